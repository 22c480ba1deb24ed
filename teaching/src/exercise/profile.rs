//! Building a profile: which columns match, and some of the states' probabilities.

use trellis_engine::model::{Alphabet, Parameter, Symbol};
use trellis_engine::profile::{AlignedRow, Alignment, Build, Convention};
use trellis_engine::train::Pseudocounts;

use super::calculation::Calculation;
use super::division::{count_name, parameter_name, quotient, share, tally, target_name};
use super::draw::{DNA, Dice};
use super::{Entry, Exercise, Kind, Level, Mistake, Table, text};
use crate::present::{Math, Notation};

const ROWS: usize = 5;
const PSEUDOCOUNT: f64 = 1.0;
/// A column with at least this share of letters is a match column.
const LEAST_LETTERS: f64 = 0.5;

/// One row of probabilities to ask for: a state's emissions, or its transitions.
#[derive(Clone, Copy)]
enum Asked {
    Emissions(&'static str),
    Transitions(&'static str),
}

pub(super) fn draw(level: Level, dice: &mut Dice, notation: &Notation) -> Option<Exercise> {
    use Asked::{Emissions, Transitions};
    // The fewest and the most gaps of each column. With three or more it is an insert column.
    let (gaps, asked): (&[[usize; 2]], &[Asked]) = level.of([
        (&[[0, 0], [1, 2], [0, 1]][..], &[Emissions("M1"), Emissions("M2"), Transitions("M1")][..]),
        (
            &[[0, 1], [3, 4], [1, 2], [0, 1]],
            &[Emissions("M2"), Transitions("M1"), Transitions("M2")],
        ),
        (
            &[[0, 1], [3, 3], [3, 4], [1, 2], [1, 2], [0, 0]],
            &[
                Emissions("I1"),
                Emissions("M3"),
                Transitions("M1"),
                Transitions("I1"),
                Transitions("D2"),
            ],
        ),
    ]);
    let alphabet = Alphabet::read(DNA).ok()?;
    let columns: Vec<_> = gaps.iter().map(|gaps| column(dice, &alphabet, gaps)).collect();
    let row = |row: usize| AlignedRow {
        name: text::row_name(row),
        cells: columns.iter().map(|column| column[row]).collect(),
    };
    let alignment = Alignment::new(alphabet, (0..ROWS).map(row).collect()).ok()?;
    let is_match = alignment.match_columns(LEAST_LETTERS, Convention::Textbook);
    let build = |is_match: &[bool]| {
        Build::new(&alignment, is_match, Pseudocounts::Each(PSEUDOCOUNT), Convention::Textbook).ok()
    };
    let (right, every_column) = (build(&is_match)?, build(&vec![true; columns.len()])?);

    let mut exercise =
        Exercise::new(Kind::Profile, text::build_profile(), vec![table_of(&alignment)]);
    let matches = is_match.iter().filter(|&&is_match| is_match).count();
    let slips = vec![(Mistake::EveryColumnMatch, columns.len() as f64)];
    let length = exercise.ask(tally(Math::variable("N"), matches, text::LENGTH_ADVICE, slips));
    exercise.tables.push(Table::new(
        text::MATCH_STATES,
        Vec::new(),
        [("N".into(), vec![Entry::Blank(length)])],
    ));
    for &asked in asked {
        ask(&mut exercise, asked, [&right, &every_column], notation)?;
    }
    Some(exercise)
}

/// A column that mostly has one letter.
fn column(dice: &mut Dice, alphabet: &Alphabet, gaps: &[usize; 2]) -> Vec<Option<Symbol>> {
    let symbols: Vec<Symbol> = alphabet.symbols().collect();
    let (usual, gaps) = (dice.pick(&symbols), dice.pick(gaps));
    let mut column: Vec<_> = (gaps..ROWS)
        .map(|_| Some(if dice.below(2) == 0 { usual } else { dice.pick(&symbols) }))
        .collect();
    (0..gaps).for_each(|_| column.insert(dice.below(column.len() + 1), None));
    column
}

fn table_of(alignment: &Alignment) -> Table {
    let entry = |cell: &Option<Symbol>| {
        Entry::text(cell.map_or("–", |symbol| alignment.alphabet().name(symbol)))
    };
    let rows = alignment
        .rows()
        .iter()
        .map(|row| (row.name.clone(), row.cells.iter().map(entry).collect()));
    Table::new(
        text::ALIGNMENT,
        (1..=alignment.width()).map(|column| column.to_string()).collect(),
        rows,
    )
}

fn counts(build: &Build, asked: Asked) -> Option<(Vec<Parameter>, Vec<Calculation>)> {
    let (Asked::Emissions(name) | Asked::Transitions(name)) = asked;
    let estimates = build.estimates(build.draft().find_state(name)?.into()).into_iter();
    let all = estimates
        .map(|estimate| (estimate.division.parameter, Calculation::number(estimate.count)));
    Some(
        all.filter(|(parameter, _)| {
            matches!(parameter, Parameter::Emission(..)) == matches!(asked, Asked::Emissions(_))
        })
        .unzip(),
    )
}

fn ask(
    exercise: &mut Exercise,
    asked: Asked,
    [right, every_column]: [&Build; 2],
    notation: &Notation,
) -> Option<()> {
    let (draft, (parameters, counted), (_, miscounted)) =
        (right.draft(), counts(right, asked)?, counts(every_column, asked)?);
    let row: Vec<_> = parameters
        .iter()
        .map(|&each| count_name(each, draft))
        .zip(counted.iter().cloned())
        .collect();
    let all = PSEUDOCOUNT * row.len() as f64;
    let (name, caption) = match asked {
        Asked::Emissions(name) => (name, text::EMISSIONS),
        Asked::Transitions(name) => (name, text::TRANSITIONS_FROM),
    };
    let entries = parameters.iter().enumerate().map(|(own, &parameter)| {
        let mut slips = vec![(
            Mistake::EveryColumnMatch,
            share(&miscounted[own], &miscounted, PSEUDOCOUNT, all),
        )];
        if name.starts_with('M') {
            let every_row = [Calculation::number(ROWS as f64)];
            slips.push((Mistake::GapsCounted, share(&counted[own], &every_row, PSEUDOCOUNT, all)));
        }
        let mut blank =
            quotient(parameter_name(parameter, draft, notation), &row, own, PSEUDOCOUNT, slips);
        blank.hints[0].text = text::profile_advice(matches!(asked, Asked::Emissions(_)), name);
        Entry::Blank(exercise.ask(blank))
    });
    let entries = entries.collect();
    let headings = parameters.iter().map(|&each| target_name(each, draft)).collect();
    let table = Table::new(caption, headings, [(name.to_owned(), entries)]);
    match exercise.tables.last_mut().filter(|last| last.columns == table.columns) {
        Some(last) => last.rows.extend(table.rows),
        None => exercise.tables.push(table),
    }
    Some(())
}

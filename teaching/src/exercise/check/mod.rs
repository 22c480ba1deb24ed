//! Checking a table from homework or from a program: its first wrong cell, and the likely cause.

mod account;
mod checker;
mod count_layouts;
mod counts;
mod dictionaries;
mod habits;
mod handwork;
mod layout;
mod markup;
mod numbers;
mod read;
mod written;

pub use counts::{CountCheck, Quantity};

use std::cmp::Reverse;

use trellis_engine::limits::CHECKED_BYTES;
use trellis_engine::model::StateId;
use trellis_engine::number::grouped;
use trellis_engine::tables::{Algorithm, Cell, Decoding};

use self::checker::{Checker, Form};
use self::layout::Layout;
use self::read::Pasted;
use self::written::Written;
use super::blank::LOGS;
use super::{Blank, Mark, Mistake, Verdict};
use crate::limits::{CHECKED_STATES, CHECKED_TERMS};
use crate::present::{Format, Notation, NumberView};

/// Every way to read the table is tried on so many cells, and the best few of them on more.
const TRIAL_CELLS: usize = 12;
const FINALISTS: usize = 8;
const FINAL_CELLS: usize = 100;
/// The points that one known mistake earns. Few tables start from the last position, and one wrong number
/// that happens to have a cause there is no reason to think that this one does.
const REVERSED_HANDICAP: usize = 6;

/// Why a table cannot be checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum CheckError {
    #[error(
        "The table has more than {} characters. Paste its first columns: the first wrong cell is all that is needed.",
        grouped(CHECKED_BYTES)
    )]
    TooLarge,
    #[error(
        "Tables are checked for models of up to {CHECKED_STATES} states, and for sequences that Tables shows whole. Use a smaller case."
    )]
    LargeCase,
    #[error(
        "The model cannot emit this sequence, so it has no posterior. Check the model and the sequence first."
    )]
    Impossible,
    #[error("Line {line} has “{cell}”, which is not a number. Correct it, or put ? in its place.")]
    NoNumber { line: usize, cell: String },
    #[error(
        "Line {0} has “…” where the print-out left numbers out. Print the whole table, or its first columns."
    )]
    Elided(usize),
    #[error(
        "No table for {states} states was found in {rows} rows of up to {columns} numbers. It needs a row or a column for each state. Is the right model open?"
    )]
    Shape { states: usize, rows: usize, columns: usize },
    #[error("The text has {found} numbers, which do not fit {wanted}. Is the right model open?")]
    Amount { found: usize, wanted: String },
    #[error(
        "Counts are checked for up to {} terms: the sequence’s length times the model’s transitions and emissions. Use a shorter sequence.",
        grouped(CHECKED_TERMS)
    )]
    ManyTerms,
    #[error(
        "The sequence has the code {0}, whose counts programs share out in different ways. Use a sequence without it."
    )]
    Ambiguous(String),
    #[error(
        "Counts and updated models are checked for models of symbols, and this one emits numbers. Its tables and ξ can be checked."
    )]
    Numbers,
}

/// A cell as it was pasted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CheckedCell {
    /// Which one it was taken for. It can be the table's result.
    pub cell: Cell,
    /// Its text.
    pub text: String,
    /// Right to its own rounding, carried on correctly from a wrong cell, or wrong. A cell that lies far
    /// behind the first wrong one is not judged, and is `Empty`. One that is right only if it is rounded
    /// further than the rest of its table is `TooRough`.
    pub verdict: Verdict,
}

/// The first cell that is wrong, in the order of filling.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its index among the cells.
    pub index: usize,
    /// Its right value and working, in the table's own view.
    pub blank: Blank,
    /// Its likely causes.
    pub mark: Mark,
}

/// How a pasted table was read, and how it compares with ours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TableCheck {
    /// What its numbers are.
    pub view: NumberView,
    /// Whether they are logarithms with their signs turned, as costs are.
    pub is_negated: bool,
    /// Whether it has a column for each state, rather than a row.
    pub is_transposed: bool,
    /// Whether it starts from the last position.
    pub is_reversed: bool,
    /// The states, in its order.
    pub states: Vec<StateId>,
    /// The cells that it has, in the order of filling.
    pub cells: Vec<CheckedCell>,
    /// How many of our cells it lacks.
    pub missing: usize,
    /// How many of its numbers belong to no cell.
    pub strays: usize,
    /// The first wrong cell, if there is one.
    pub finding: Option<Finding>,
}

/// A table's numbers, each with the cell that a layout gives it, in the order of filling.
fn placed<'a>(
    pasted: &'a Pasted,
    layout: &Layout,
    cells: &[Cell],
    length: usize,
    most: usize,
) -> Vec<(Cell, &'a Written)> {
    cells
        .iter()
        .filter_map(|&cell| Some((cell, layout.get(pasted, cell, length)?)))
        .take(most)
        .collect()
}

fn result_of<'a>(
    pasted: &'a Pasted,
    decoding: &Decoding,
    algorithm: Algorithm,
) -> Option<(Cell, &'a Written)> {
    let written = pasted.result.as_ref().filter(|_| algorithm != Algorithm::Posterior)?;
    Some((decoding.result_cell(algorithm), written))
}

/// The layout and the form that explain the numbers best. Of equals, the more usual is taken.
fn best_reading(
    checker: &mut Checker,
    pasted: &Pasted,
    cells: &[Cell],
    decoding: &Decoding,
    algorithm: Algorithm,
) -> Option<(Layout, Form)> {
    let (states, length) = (decoding.draft().state_ids().len(), decoding.length());
    let result = result_of(pasted, decoding, algorithm);
    let (layouts, mut readings) = (Layout::all(pasted, decoding, algorithm), Vec::new());
    for layout in &layouts {
        let mut numbers = placed(pasted, layout, cells, length, TRIAL_CELLS.max(2 * states));
        if numbers.is_empty() {
            continue;
        }
        numbers.extend(result);
        let strays = layout.strays(pasted, length);
        for form in Form::all(decoding) {
            let read = numbers.iter().filter_map(|(_, written)| form.reading(written));
            let possible = read.filter(|reading| reading.ln <= 0.0).count();
            readings.push((
                Reverse(checker.likeness(form, &numbers)),
                (strays, Reverse(possible)),
                readings.len(),
                layout,
                form,
            ));
        }
    }
    // Rounding or a first slip can take a table far from ours, so its plainest reading is always heard,
    // to each base if it is of logarithms.
    readings.sort_by_key(|&(_, doubts, order, ..)| (doubts, order));
    let mut plainest: Vec<usize> =
        readings.iter().take(LOGS.len()).map(|reading| reading.2).collect();
    // It can even take a posterior above 1, which then looks like a negated logarithm.
    plainest.extend(
        readings
            .iter()
            .map(|&(_, (strays, _), order, ..)| (strays, order))
            .min()
            .map(|first| first.1),
    );
    readings.sort_by_key(|&(likeness, doubts, order, ..)| (likeness, doubts, order));
    let Reverse(best) = readings.first()?.0;
    let finalists = readings.into_iter().enumerate().filter_map(|(rank, reading)| {
        let (Reverse(likeness), _, order, ..) = reading;
        ((rank < FINALISTS && 2 * likeness >= best) || plainest.contains(&order)).then_some(reading)
    });
    let ranked = finalists.map(|(_, doubts, order, layout, form)| {
        let mut numbers = placed(pasted, layout, cells, length, FINAL_CELLS.max(2 * states));
        numbers.extend(result);
        let handicap = if layout.is_reversed { REVERSED_HANDICAP } else { 0 };
        (
            (Reverse(checker.fit(form, &numbers).saturating_sub(handicap)), doubts, order),
            layout,
            form,
        )
    });
    ranked.min_by_key(|(rank, ..)| *rank).map(|(_, layout, form)| (layout.clone(), form))
}

impl TableCheck {
    /// The first cell that has fewer digits than the rest, and would be wrong if it had only lost zeros.
    pub fn first_too_rough(&self) -> Option<&CheckedCell> {
        self.cells.iter().find(|cell| cell.verdict == Verdict::TooRough)
    }

    /// Checks a table that was pasted from a spreadsheet, CSV, Markdown or LaTeX, or as NumPy, R or
    /// MATLAB print it. Its orientation, its headings and its kind of number are found by trying.
    pub fn new(
        text: &str,
        decoding: &Decoding,
        algorithm: Algorithm,
        notation: &Notation,
    ) -> Result<Self, CheckError> {
        let (states, length) = (decoding.draft().state_ids().len(), decoding.length());
        if text.len() > CHECKED_BYTES {
            return Err(CheckError::TooLarge);
        } else if states > CHECKED_STATES || !decoding.is_whole() {
            return Err(CheckError::LargeCase);
        } else if algorithm == Algorithm::Posterior && decoding.probability().is_zero() {
            return Err(CheckError::Impossible);
        }
        let pasted = Pasted::read(text, decoding.draft())?;
        let mut checker = Checker::new(decoding, algorithm, &pasted);
        let columns = pasted.rows.iter().map(Vec::len).max().unwrap_or(0);
        let reach = columns.max(pasted.rows.len());
        let is_in_reach = |cell: &Cell| cell.column <= reach || cell.column + reach >= length;
        let cells: Vec<Cell> = checker.cells().filter(is_in_reach).collect();
        let (layout, form) = best_reading(&mut checker, &pasted, &cells, decoding, algorithm)
            .ok_or(CheckError::Shape { states, rows: pasted.rows.len(), columns })?;
        let (view, is_negated) = (form.view(), form.is_negated());
        let mut numbers = placed(&pasted, &layout, &cells, length, usize::MAX);
        let missing = checker.cells().count() - numbers.len();
        numbers.extend(result_of(&pasted, decoding, algorithm));

        let judged = checker.judge_all(form, &numbers);
        let first_wrong = judged.iter().position(|judgement| judgement.verdict == Verdict::Wrong);
        let finding = first_wrong.and_then(|index| {
            let later = judged[index + 1..].iter().filter(|later| !later.is_rough);
            let seen: Vec<Mistake> = later.flat_map(|later| later.mistakes.clone()).collect();
            let (cell, written) = numbers[index];
            // It has to show where the two numbers part.
            let own = written.answer.and_then(|answer| answer.precision());
            let own = own.map_or(
                0,
                |(places, digits)| if view.log_name().is_some() { places } else { digits },
            );
            let format = Format { view, digits: own.clamp(4, 12) as usize };
            let blank = Blank::of_cell(decoding, algorithm, cell, format, notation)?;
            Some(Finding { index, blank, mark: Mark::of_judgement(judged[index].clone(), &seen) })
        });
        let checked = numbers.iter().enumerate().map(|(index, &(cell, written))| CheckedCell {
            cell,
            text: written.text.clone(),
            verdict: judged.get(index).map_or(Verdict::Empty, |judgement| judgement.verdict),
        });
        Ok(Self {
            view,
            is_negated,
            is_transposed: layout.is_transposed,
            is_reversed: layout.is_reversed,
            strays: layout.strays(&pasted, length),
            states: layout.states,
            cells: checked.collect(),
            missing,
            finding,
        })
    }
}

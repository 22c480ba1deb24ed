//! The last resort for any layout: the probabilities on each line, whatever words stand between them.
//! The user says what the lines are, and the number of transitions gives every part its shape.

use std::collections::HashSet;

use super::choices::{Block, BlockRole, Choices, Grouping};
use super::entries::{self, Entry};
use super::grid::Grid;
use super::roles::Parts;
use super::{ImportError, lines_of};
use crate::model::Probability;

/// A line's probabilities, and the two words before the first of them.
struct Found<'a> {
    line: usize,
    keys: Vec<&'a str>,
    numbers: Vec<Probability>,
}

fn found(line: usize, text: &str, grouping: Grouping) -> Found<'_> {
    let has_decimal_commas = !text.contains(['.', '/']);
    let is_in_word =
        |c: char| c.is_alphanumeric() || "._/%-−".contains(c) || (c == ',' && has_decimal_commas);
    let number = |word: &str| {
        let is_whole = word.chars().all(|c| c.is_ascii_digit());
        word.parse().ok().filter(|_| !is_whole || grouping == Grouping::LinesWithWholeNumbers)
    };
    let words = text.split(|c| !is_in_word(c)).map(|word| word.trim_end_matches(['.', ',']));
    let words = words.filter(|word| word.contains(char::is_alphanumeric) && *word != "to");
    let before: Vec<&str> = words.clone().take_while(|word| number(word).is_none()).collect();
    Found {
        line,
        keys: before[before.len().saturating_sub(2)..].into(),
        numbers: words.filter_map(number).collect(),
    }
}

/// Transitions that each name their two states, in whatever order they stand.
fn by_names(lines: &[&Found]) -> Option<Grid> {
    let entries =
        lines.iter().map(|Found { line, keys, numbers }| match (&keys[..], &numbers[..]) {
            ([_, _], [value]) => {
                Some(Entry { line: *line, keys: keys.clone(), value: value.clone() })
            }
            _ => None,
        });
    let entries: Vec<Entry> = entries.collect::<Option<_>>()?;
    let sources: HashSet<&str> = entries.iter().map(|entry| entry.keys[0]).collect();
    let pairs: HashSet<_> = entries.iter().map(|entry| &entry.keys).collect();
    let are_steps =
        pairs.len() == entries.len() && pairs.iter().all(|keys| sources.contains(keys[1]));
    are_steps.then(|| entries::matrices("", &entries).ok()?.pop())?
}

/// A line that has no role of its own goes on with that of the line above.
pub(super) fn read(text: &str, choices: &Choices) -> (Vec<Block>, Result<Parts, ImportError>) {
    let text = lines_of(text);
    let all = (1..).zip(text.lines()).map(|(line, text)| found(line, text, choices.grouping));
    let lines: Vec<Found> = all.filter(|found| !found.numbers.is_empty()).collect();
    let (mut blocks, mut role) = (Vec::new(), None);
    for (place, Found { line, numbers, .. }) in lines.iter().enumerate() {
        role = choices.roles.get(&place).copied().or(role);
        blocks.push(Block { lines: *line..=*line, size: Some((1, numbers.len())), role });
    }
    let parts = choices.check_places(blocks.len()).and_then(|()| parts(&blocks, &lines, choices));
    (blocks, parts)
}

fn parts(blocks: &[Block], lines: &[Found], choices: &Choices) -> Result<Parts, ImportError> {
    let places = |role| (0..blocks.len()).filter(move |&place| blocks[place].role == Some(role));
    let joined = |role: BlockRole| {
        Some(Grid {
            line: lines[places(role).next()?].line,
            is_turned: places(role).any(|place| choices.turned.contains(&place)),
            cells: vec![places(role).flat_map(|place| lines[place].numbers.clone()).collect()],
            ..Grid::default()
        })
    };
    let all = joined(BlockRole::Transitions).ok_or(ImportError::NoLines)?;
    let (line, count) = (all.line, all.width());
    let transitions = match by_names(&Vec::from_iter(
        places(BlockRole::Transitions).map(|place| &lines[place]),
    )) {
        Some(named) => Grid { is_turned: all.is_turned, ..named },
        None if count.isqrt().pow(2) == count => folded(all, count.isqrt())?,
        None => return Err(ImportError::NotSquare { line, count }),
    };
    let states = transitions.height();
    Ok(Parts {
        transitions: Some(transitions),
        emissions: joined(BlockRole::Emissions).map(|all| folded(all, states)).transpose()?,
        start: joined(BlockRole::Start),
        end: joined(BlockRole::End),
        sequence: joined(BlockRole::Sequence).map(|all| all.words()),
    })
}

/// One long row as a row for each state. Turned, its numbers go down the columns.
fn folded(all: Grid, states: usize) -> Result<Grid, ImportError> {
    let (line, count) = (all.line, all.width());
    if !count.is_multiple_of(states) {
        return Err(ImportError::NotRows { line, count, states });
    }
    let rows_of = |width| Grid {
        line,
        cells: all.cells[0].chunks(width).map(Vec::from).collect(),
        ..Grid::default()
    };
    Ok(match count / states {
        // The assembler turns a square by its sums, and then as the user wants.
        width if width == states => Grid { is_turned: all.is_turned, ..rows_of(width) },
        _ if all.is_turned => rows_of(states).transposed(),
        width => rows_of(width),
    })
}

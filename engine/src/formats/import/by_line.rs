//! The last resort for any layout: the probabilities on each line, whatever words stand between them.
//! The user says what the lines are, and the number of transitions gives every part its shape.

use super::choices::{Block, BlockRole, Choices, Grouping};
use super::grid::Grid;
use super::roles::Parts;
use super::{ImportError, lines_of};
use crate::model::Probability;

fn probabilities(line: &str, grouping: Grouping) -> Vec<Probability> {
    let has_decimal_commas = !line.contains(['.', '/']);
    let is_in_word =
        |c: char| c.is_alphanumeric() || "._/%-−".contains(c) || (c == ',' && has_decimal_commas);
    let counts = |word: &&str| {
        grouping == Grouping::LinesWithWholeNumbers || !word.chars().all(|c| c.is_ascii_digit())
    };
    let words = line.split(|c| !is_in_word(c)).map(|word| word.trim_end_matches(['.', ',']));
    words.filter(counts).filter_map(|word| word.parse().ok()).collect()
}

/// A line that has no role of its own goes on with that of the line above.
pub(super) fn read(text: &str, choices: &Choices) -> (Vec<Block>, Result<Parts, ImportError>) {
    let text = lines_of(text);
    let found =
        (1..).zip(text.lines()).map(|(at, line)| (at, probabilities(line, choices.grouping)));
    let (mut blocks, mut rows, mut role) = (Vec::new(), Vec::new(), None);
    for (line, row) in found.filter(|(_, row)| !row.is_empty()) {
        role = choices.roles.get(&blocks.len()).copied().or(role);
        blocks.push(Block { lines: line..=line, size: Some((1, row.len())), role });
        rows.push(row);
    }
    let parts = choices.check_places(blocks.len()).and_then(|()| parts(&blocks, &rows, choices));
    (blocks, parts)
}

fn parts(
    blocks: &[Block],
    rows: &[Vec<Probability>],
    choices: &Choices,
) -> Result<Parts, ImportError> {
    let joined = |role: BlockRole| {
        let places = (0..blocks.len()).filter(|&place| blocks[place].role == Some(role));
        Some(Grid {
            line: *blocks[places.clone().next()?].lines.start(),
            is_turned: places.clone().any(|place| choices.turned.contains(&place)),
            cells: vec![places.flat_map(|place| rows[place].clone()).collect()],
            ..Grid::default()
        })
    };
    let transitions = joined(BlockRole::Transitions).ok_or(ImportError::NoLines)?;
    let (line, count) = (transitions.line, transitions.width());
    let states = count.isqrt();
    if states * states != count {
        return Err(ImportError::NotSquare { line, count });
    }
    Ok(Parts {
        transitions: Some(folded(transitions, states)?),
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

//! The words in exported tables and slides.

use std::ops::Range;

use trellis_engine::number::grouped;
use trellis_engine::tables::Algorithm;

use crate::present::NumberView;

pub(super) const MODEL: &str = "The model";
pub(super) const PAIR_MODEL: &str = "The pair HMM";
pub(super) const TRANSITIONS: &str = "Transitions (from row to column)";
pub(super) const EMISSIONS: &str = "Emissions";
pub(super) const DISTRIBUTIONS: &str = "Distributions";
pub(super) const OBSERVATIONS: &str = "Observations of each track";
pub(super) const FILTERING: &str = "The belief in each state, predicted and then weighed";
pub(super) const BELIEF: &str = "Belief";
pub(super) const PREDICTED: &str = "predict";
pub(super) const PAIR_EMISSIONS: &str = "Aligned symbols, p";
pub(super) const GAP_EMISSIONS: &str = "Symbols against a gap";
pub(super) const PARAMETERS: &str = "Transitions";
pub(super) const SYMBOL: &str = "Symbol";
pub(super) const PATH: &str = "Path";
pub(super) const XI: &str = "The chance of each transition, at the position that it leaves";
pub(super) const COUNTS: &str = "Expected counts";
pub(super) const NO_COUNTS: &str = "The model cannot emit this sequence, so nothing is counted.";
pub(super) const COUNTS_ON_TRAIN: &str =
    "This sequence is too long to count here. Take one step on Train, and export the counts there.";

pub(super) fn title(algorithm: Algorithm, view: NumberView) -> String {
    let table = match algorithm {
        Algorithm::Viterbi => "Viterbi",
        Algorithm::Forward => "Forward",
        Algorithm::Backward => "Backward",
        _ => "Posterior",
    };
    match view {
        NumberView::Scaled if algorithm != Algorithm::Posterior => {
            format!("{table}, with scaled columns")
        }
        NumberView::Plain => format!("{table}, in 64-bit floats"),
        _ => table.into(),
    }
}

/// Which part of a table is held, if it is not all.
pub(super) fn part(rows: [&Range<usize>; 2], columns: [&Range<usize>; 2]) -> Option<String> {
    let ends = |[held, all]: [&Range<usize>; 2]| {
        let [first, last, of] = [held.start, held.end.max(1) - 1, all.end.max(1) - 1].map(grouped);
        (held != all).then(|| format!("{first}–{last} of {of}"))
    };
    match (ends(rows), ends(columns)) {
        (Some(rows), Some(columns)) => Some(format!("Rows {rows}, and columns {columns}.")),
        (Some(rows), None) => Some(format!("Rows {rows}.")),
        (None, Some(columns)) => Some(format!("Columns {columns}.")),
        (None, None) => None,
    }
}

/// The same for a table of one stretch between gaps, whose `columns` count from the stretch's start.
pub(super) fn part_between_gaps(
    rows: [&Range<usize>; 2],
    columns: &Range<usize>,
    stretch: &Range<usize>,
) -> String {
    let [first, last, start, end] = [columns.start, columns.end.max(1) - 1, 1, stretch.len()]
        .map(|column| grouped(stretch.start + column));
    let rows = part(rows, [columns; 2]).map(|sentence| sentence + " ").unwrap_or_default();
    format!("{rows}Columns {first}–{last}, of the stretch between gaps at {start}–{end}.")
}

/// A name that is short enough for a table on a page.
pub(super) fn shortened(name: &str, most: usize) -> String {
    if name.chars().nth(most).is_none() {
        return name.into();
    }
    // Long names tend to differ at their ends.
    let last = name.chars().skip(name.chars().count() - most / 3);
    name.chars().take(most - 1 - most / 3).chain(['…']).chain(last).collect()
}

pub(super) const LONG_PROFILE: &str =
    "This profile is too long to lay out. Save its model file instead.";

//! Tables as data, which each format is then written from.

use std::ops::Range;

use trellis_engine::pair::PairCell;

use super::text::shortened;
use crate::limits::{EXPORT_CELLS, EXPORT_SIDE};
use crate::present::{Format, Math, Notation, Shown, abbreviated};

/// Characters of a heading, and of a pointer, on a page.
pub(super) const HEADING_CHARS: usize = 24;
const POINTER_CHARS: usize = 12;

/// What a sheet is for, which decides how much of a large table it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// For a program: up to [`EXPORT_CELLS`] cells.
    Data,
    /// For a reader: up to [`EXPORT_SIDE`] rows and columns.
    Page,
    /// For a hall: 9 rows and 7 columns.
    Slide,
}

impl Medium {
    /// The most rows and columns, of a table with so many rows.
    pub(super) fn room(self, rows: usize) -> (usize, usize) {
        match self {
            Self::Data => (rows, EXPORT_CELLS / rows.max(1)),
            Self::Page => (EXPORT_SIDE, EXPORT_SIDE),
            Self::Slide => (9, 7),
        }
    }
}

/// How a table is being looked at.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct View<'a> {
    /// The form of its numbers.
    pub format: Format,
    /// The letters of its formulas.
    pub notation: &'a Notation,
    /// Whether column 0 is stepped through even without silent states.
    pub column_zero: bool,
    /// The number of the step that is explained.
    pub step: usize,
    /// The number of the last step that shows.
    pub revealed: usize,
    /// The cell that is looked at in a pair's posterior, which has no steps.
    pub pair_cell: Option<PairCell>,
}

impl<'a> View<'a> {
    /// A view of the finished table.
    pub fn new(format: Format, notation: &'a Notation) -> Self {
        Self {
            format,
            notation,
            column_zero: false,
            step: usize::MAX,
            revealed: usize::MAX,
            pair_cell: None,
        }
    }

    /// The same view with nothing filled after a step.
    #[must_use]
    pub fn at(self, step: usize) -> Self {
        Self { step, revealed: step, ..self }
    }
}

/// One or more tables under a title.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub(super) title: String,
    pub(super) tables: Vec<Table>,
    /// The result's name and value, once it has been worked out.
    pub(super) result: Option<(Math, Shown)>,
    pub(super) part: Option<String>,
}

impl Sheet {
    /// A sentence that says which rows and columns it holds, unless it holds them all.
    pub fn part(&self) -> Option<&str> {
        self.part.as_deref()
    }

    pub(super) fn result_line(&self) -> Option<Math> {
        self.result.as_ref().map(|(name, value)| equation(name.clone(), value))
    }
}

pub(super) fn equation(name: Math, value: &Shown) -> Math {
    Math::Row(vec![name, Math::Operator(value.relation()), Math::Number(abbreviated(&value.text))])
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Table {
    pub name: Math,
    pub columns: Vec<Heading>,
    pub rows: Vec<(Heading, Vec<Entry>)>,
}

impl Table {
    /// The columns in runs that each fit a width, given the width of each column.
    pub fn runs(&self, width: f64, room: f64) -> impl Iterator<Item = Range<usize>> + use<> {
        let count = self.columns.len().max(1);
        let even = count.div_ceil(count.div_ceil(((room / width) as usize).max(1)));
        let last = self.columns.len();
        (0..count).step_by(even).map(move |first| first..last.min(first + even))
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.rows.iter().flat_map(|(_, entries)| entries)
    }

    pub fn has_positions(&self) -> bool {
        self.columns.iter().any(|heading| heading.position.is_some())
    }
}

/// A state or a symbol, or a position with its symbol.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Heading {
    pub position: Option<usize>,
    pub name: String,
}

impl Heading {
    pub fn named(name: &str) -> Self {
        Self { position: None, name: name.into() }
    }

    pub fn at(position: usize, symbol: Option<&str>) -> Self {
        Self { position: Some(position), name: symbol.unwrap_or_default().into() }
    }

    pub fn short_name(&self) -> String {
        shortened(&self.name, HEADING_CHARS)
    }

    /// `F`, or `3 G`.
    pub fn on_one_line(&self) -> String {
        let position = self.position.map(|position| format!("{position} "));
        (position.unwrap_or_default() + &self.short_name()).trim_end().into()
    }
}

/// One cell. Without a number it is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Entry {
    pub number: Option<String>,
    /// The states that Viterbi points back to.
    pub pointers: Option<String>,
    pub is_current: bool,
    /// Whether the current cell is worked out from it.
    pub is_source: bool,
    pub is_on_path: bool,
}

impl Entry {
    pub fn of(number: impl Into<String>) -> Self {
        Self { number: Some(number.into()), ..Self::default() }
    }

    pub fn short_number(&self) -> String {
        self.number.as_deref().map(abbreviated).unwrap_or_default()
    }
}

pub(super) fn pointers<'a>(arrow: &str, names: impl Iterator<Item = &'a str>) -> Option<String> {
    const MOST: usize = 3;
    let mut names: Vec<String> =
        names.take(MOST + 1).map(|name| shortened(name, POINTER_CHARS)).collect();
    if let Some(beyond) = names.get_mut(MOST) {
        *beyond = "…".into();
    }
    (!names.is_empty()).then(|| format!("{arrow}{}", names.join(",")))
}

/// The page of `size` indices that holds `focus`. Pages overlap by one, so that a cell is on the
/// same page as the neighbour that it is worked out from.
pub(super) fn page(
    all: &Range<usize>,
    size: usize,
    focus: usize,
    looks_back: bool,
) -> Range<usize> {
    if all.len() <= size {
        return all.clone();
    }
    let (stride, offset) =
        (size.max(2) - 1, focus.saturating_sub(all.start + usize::from(looks_back)));
    let first = (all.start + offset / stride * stride).min(all.end - size);
    first..first + size
}

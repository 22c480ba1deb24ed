//! Which cell of a table goes where on the screen.

use std::ops::{Range, RangeInclusive};

use trellis_engine::model::Node;
use trellis_engine::tables::{Algorithm, Cell, Decoding};

use crate::widgets::trellis::{Place, Window};

#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub rows: Vec<Node>,
    /// The last column.
    length: usize,
    /// The column in slot 0.
    first_column: usize,
    /// Whether there is a slot for the result after the last column.
    ends_in_result: bool,
    /// The rows that have a cell in column 0, and whether Begin has one without having a row.
    at_zero: Vec<Node>,
    pub loose_begin: bool,
}

impl Grid {
    /// The grid of an algorithm's table, or without one the grid that paths are chosen in.
    pub fn new(decoding: &Decoding, algorithm: Option<Algorithm>, column_zero: bool) -> Self {
        let draft = decoding.draft();
        let from_begin = matches!(algorithm, Some(Algorithm::Viterbi | Algorithm::Forward));
        let backward = algorithm == Some(Algorithm::Backward);
        let (first, length) = decoding.columns().into_inner();
        let begin_row =
            first == 0 && (from_begin || backward) && (column_zero || draft.has_silent_states());
        let rows: Vec<Node> = draft.sources().skip(usize::from(!begin_row)).collect();
        let is_silent =
            |node: &Node| node.state().is_none_or(|state| draft.state(state).is_silent());
        let at_zero: Vec<Node> = rows
            .iter()
            .copied()
            .filter(|node| is_silent(node) || (begin_row && from_begin))
            .collect();
        Self {
            length,
            first_column: first.max(usize::from(at_zero.is_empty() && !backward)),
            ends_in_result: from_begin && length == decoding.length(),
            loose_begin: backward && !begin_row,
            at_zero,
            rows,
        }
    }

    pub fn slots(&self) -> usize {
        self.length + 1 - self.first_column + usize::from(self.ends_in_result)
    }

    /// A slot's column, unless it is the result's.
    pub fn column(&self, slot: usize) -> Option<usize> {
        Some(slot + self.first_column).filter(|&column| column <= self.length)
    }

    pub fn slot(&self, column: usize) -> usize {
        column.saturating_sub(self.first_column)
    }

    /// Where a slot begins on an axis that has each column's number at its middle.
    pub fn left_edge(&self, slot: usize) -> f64 {
        (slot + self.first_column) as f64 - 0.5
    }

    /// The positions of the sequence that some slots show.
    pub fn positions(&self, slots: &Range<usize>) -> RangeInclusive<usize> {
        (slots.start + self.first_column).max(1)
            ..=(slots.end + self.first_column).saturating_sub(1).min(self.length)
    }

    /// Where a cell is, if it is on the screen at all.
    pub fn place(&self, cell: Cell) -> Option<Place> {
        // An excerpt's outer cells have terms that are off the screen.
        if cell.column > self.length || (cell.column < self.first_column && self.first_column > 1) {
            return None;
        }
        let middle = (self.rows.len() - 1) as f64 / 2.0;
        let first_state = usize::from(self.rows[0] == Node::Begin);
        let row = match cell.node {
            Node::End => {
                return self.ends_in_result.then(|| Place { slot: self.slots() - 1, row: middle });
            }
            Node::Begin if self.loose_begin => {
                return (cell.column == 0).then_some(Place { slot: 0, row: middle });
            }
            Node::Begin => 0,
            Node::State(state) => state.0 + first_state,
        };
        let exists = if cell.column == 0 {
            self.at_zero.contains(&cell.node)
        } else {
            cell.node != Node::Begin
        };
        exists.then(|| Place { slot: self.slot(cell.column), row: row as f64 })
    }

    /// The cells in view, a column at a time.
    pub fn cells(&self, window: &Window) -> Vec<(Cell, Place)> {
        let of_slot = |slot: usize| match self.column(slot) {
            None => vec![Cell::new(Node::End, self.length)],
            Some(0) if self.loose_begin => vec![Cell::BEGIN],
            Some(column) => {
                self.rows[window.rows.clone()].iter().map(|&node| Cell::new(node, column)).collect()
            }
        };
        window
            .slots
            .clone()
            .flat_map(of_slot)
            .filter_map(|cell| Some((cell, self.place(cell)?)))
            .collect()
    }
}

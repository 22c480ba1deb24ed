use std::ops::{Index, IndexMut, RangeInclusive};

use crate::model::{Node, StateId};
use crate::number::Number;

/// Which table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// v: the probability of the best path to a cell.
    Viterbi,
    /// f: the probability of all paths to a cell.
    Forward,
    /// b: the probability of the rest of the sequence, from a cell.
    Backward,
    /// f·b / P(x): the probability that the path goes through a cell.
    Posterior,
}

/// A place in a table. Column i is where i symbols have been emitted, so there is a column 0.
///
/// Viterbi and forward have their result at End in the last column, whether or not the model has
/// an End state. Backward has its result at Begin in column 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    /// The row.
    pub node: Node,
    /// The column.
    pub column: usize,
}

impl Cell {
    /// Where every path starts.
    pub const BEGIN: Self = Self { node: Node::Begin, column: 0 };

    /// The cell of a node in a column.
    pub fn new(node: impl Into<Node>, column: usize) -> Self {
        Self { node: node.into(), column }
    }
}

/// A row of a [`Table`]: Begin, and then the states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RowIndex(pub usize);

pub(super) const BEGIN: RowIndex = RowIndex(0);

impl RowIndex {
    pub fn of(node: Node) -> Option<Self> {
        match node {
            Node::Begin => Some(BEGIN),
            Node::State(state) => Some(state.into()),
            Node::End => None,
        }
    }

    pub fn node(self) -> Node {
        self.0.checked_sub(1).map_or(Node::Begin, |index| StateId(index).into())
    }
}

impl From<StateId> for RowIndex {
    fn from(state: StateId) -> Self {
        Self(state.0 + 1)
    }
}

/// A filled table, indexed by `(row, column)`.
#[derive(Debug)]
pub(super) struct Table<N> {
    rows: usize,
    first: usize,
    cells: Vec<N>,
    pub result: N,
}

impl<N: Number> Table<N> {
    pub fn zeros(rows: usize, columns: RangeInclusive<usize>) -> Self {
        Self {
            rows,
            first: *columns.start(),
            cells: vec![N::zero(); rows * columns.count()],
            result: N::zero(),
        }
    }

    /// Sets the states' cells in one column.
    pub fn give(&mut self, column: usize, cells: &[N]) {
        for (state, cell) in cells.iter().enumerate() {
            self[(StateId(state).into(), column)] = cell.clone();
        }
    }

    /// A column's cells, by row.
    #[inline]
    pub fn column(&self, column: usize) -> &[N] {
        &self.cells[(column - self.first) * self.rows..][..self.rows]
    }

    pub fn get(&self, cell: Cell) -> &N {
        let is_cut_off = cell == Cell::BEGIN && self.first > 0;
        RowIndex::of(cell.node)
            .filter(|_| !is_cut_off)
            .map_or(&self.result, |row| &self[(row, cell.column)])
    }
}

impl<N> Index<(RowIndex, usize)> for Table<N> {
    type Output = N;

    #[inline]
    fn index(&self, (row, column): (RowIndex, usize)) -> &N {
        &self.cells[(column - self.first) * self.rows + row.0]
    }
}

impl<N> IndexMut<(RowIndex, usize)> for Table<N> {
    #[inline]
    fn index_mut(&mut self, (row, column): (RowIndex, usize)) -> &mut N {
        &mut self.cells[(column - self.first) * self.rows + row.0]
    }
}

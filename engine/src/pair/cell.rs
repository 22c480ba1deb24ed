use serde::{Deserialize, Serialize};

use crate::model::{Node, StateId};

/// One of the pair HMM's three states, and so one kind of column in an alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum PairState {
    /// A symbol of x over a symbol of y.
    M,
    /// A symbol of x over a gap.
    X,
    /// A gap over a symbol of y.
    Y,
}

impl PairState {
    /// In the order that ties are broken in.
    pub const ALL: [Self; 3] = [Self::M, Self::X, Self::Y];

    /// `M`, `X` or `Y`.
    pub fn name(self) -> &'static str {
        ["M", "X", "Y"][self as usize]
    }

    /// The state that a node of [`PairTables::draft`](super::PairTables::draft) is.
    pub fn of(node: Node) -> Option<Self> {
        Self::ALL.get(node.state()?.0).copied()
    }

    /// How many symbols of x and of y it emits.
    pub(crate) fn advance(self) -> (usize, usize) {
        (usize::from(self != Self::Y), usize::from(self != Self::X))
    }

    /// A gap in one sequence never touches a gap in the other.
    pub(super) fn leads_to(self, next: Self) -> bool {
        self == next || self == Self::M || next == Self::M
    }
}

impl From<PairState> for StateId {
    fn from(state: PairState) -> Self {
        Self(state as usize)
    }
}

impl From<PairState> for Node {
    fn from(state: PairState) -> Self {
        Self::State(state.into())
    }
}

/// A place in the three tables: a state, once i symbols of x and j of y have been emitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PairCell {
    /// The table.
    pub state: PairState,
    /// The row.
    pub i: usize,
    /// The column.
    pub j: usize,
}

impl PairCell {
    /// Begin has M's transitions, so it is kept in M's table.
    pub const BEGIN: Self = Self { state: PairState::M, i: 0, j: 0 };

    /// The cells that a path goes through after Begin.
    pub fn along(path: &[PairState]) -> impl Iterator<Item = Self> {
        path.iter().scan(Self::BEGIN, |cell, &state| {
            *cell = cell.then(state);
            Some(*cell)
        })
    }

    /// Whether its state has the symbols to emit. M has none in row 0 or column 0, save as Begin.
    pub fn is_usable(self) -> bool {
        self == Self::BEGIN || self.before().is_some()
    }

    /// The row and column of the cells that lead to it.
    pub fn before(self) -> Option<(usize, usize)> {
        let (down, across) = self.state.advance();
        self.i.checked_sub(down).zip(self.j.checked_sub(across))
    }

    pub(super) fn then(self, state: PairState) -> Self {
        let (down, across) = state.advance();
        Self { state, i: self.i + down, j: self.j + across }
    }
}

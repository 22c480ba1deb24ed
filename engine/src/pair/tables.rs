//! The whole tables of a short pair, each filled when it is first asked for.

use std::cell::OnceCell;

use super::pointers::Pointers;
use super::recurrence::{Row, backward, forward, terminate};
use super::weights::Weights;
use super::{Pair, PairCell, PairState};
use crate::job::Job;
use crate::model::{Draft, Node, Sequence};
use crate::number::{Arithmetic, Exact, IntoValue, Max, Number, Sum, Value, Wide};
use crate::tables::{Algorithm, Cell, Decoding};

/// The tables in one kind of number.
#[derive(Debug)]
struct Tables<N> {
    weights: Weights<N>,
    /// Viterbi, forward and backward.
    filled: [OnceCell<Vec<Row<N>>>; 3],
}

impl<N: Number + IntoValue> Tables<N> {
    fn new(pair: &Pair) -> Self {
        Self { weights: Weights::new(&pair.model, &pair.draft), filled: Default::default() }
    }

    /// A cell, or without one the result.
    fn get(&self, pair: &Pair, algorithm: Algorithm, cell: Option<PairCell>) -> Value {
        let (weights, x, y) = (&self.weights, &pair.x, &pair.y);
        let rows = match algorithm {
            Algorithm::Viterbi => self.filled[0].get_or_init(|| forward::<Max, N>(weights, x, y)),
            Algorithm::Forward => self.filled[1].get_or_init(|| forward::<Sum, N>(weights, x, y)),
            Algorithm::Backward => self.filled[2].get_or_init(|| backward(weights, x, y)),
            Algorithm::Posterior => {
                let [f, b] = [Algorithm::Forward, Algorithm::Backward];
                let both = self.get(pair, f, cell).times(&self.get(pair, b, cell));
                return both.over(&self.get(pair, f, None));
            }
        };
        let number = match (cell, algorithm) {
            (Some(PairCell { state, i, j }), _) => rows[i][j][state].clone(),
            (None, Algorithm::Viterbi) => terminate::<Max, N>(weights, &rows[x.len()]),
            (None, Algorithm::Forward) => terminate::<Sum, N>(weights, &rows[x.len()]),
            (None, _) => rows[0][0][PairState::M].clone(),
        };
        number.into_value()
    }
}

/// Answers every question about the cells of a short pair.
///
/// Methods that take a [`PairCell`] panic if it is outside the tables, as indexing does.
#[derive(Debug)]
pub struct PairTables {
    pair: Pair,
    /// M, X and Y on no symbols. Formulas take their names and typed numbers from it.
    pub(super) states: Decoding,
    pub(super) pointers: Pointers,
    wide: Tables<Wide>,
    exact: OnceCell<Tables<Exact>>,
    plain: OnceCell<Tables<f64>>,
}

/// Evaluates an expression with the tables of an arithmetic.
macro_rules! with_tables {
    ($self:ident, $arithmetic:expr, $tables:ident => $body:expr) => {
        match $self.usable($arithmetic) {
            Arithmetic::Exact => {
                let $tables = $self.exact.get_or_init(|| Tables::new(&$self.pair));
                $body
            }
            Arithmetic::Plain => {
                let $tables = $self.plain.get_or_init(|| Tables::new(&$self.pair));
                $body
            }
            _ => {
                let $tables = &$self.wide;
                $body
            }
        }
    };
}

impl PairTables {
    /// The tables, if the pair [`is_short`](Pair::is_short).
    pub fn new(pair: &Pair) -> Option<Self> {
        let states = pair.draft.validate().ok().filter(|_| pair.is_short())?;
        Some(Self {
            pair: pair.clone(),
            states: Decoding::new(states, Sequence::default()).ok()?,
            pointers: Job::new(0, |pace| async move { pair.pointers(&pace).await }).finish(),
            wide: Tables::new(pair),
            exact: OnceCell::new(),
            plain: OnceCell::new(),
        })
    }

    /// The sequences and the model.
    pub fn pair(&self) -> &Pair {
        &self.pair
    }

    /// Its [`draft`](Self::draft) on no symbols, for what writes about ordinary models.
    pub fn states(&self) -> &Decoding {
        &self.states
    }

    /// M, X and Y as states of an ordinary model, which the nodes of an explanation refer to.
    pub fn draft(&self) -> &Draft {
        &self.pair.draft
    }

    /// Whether an arithmetic can be used. Any other falls back on [`Arithmetic::Wide`].
    pub fn supports(&self, arithmetic: Arithmetic) -> bool {
        match arithmetic {
            Arithmetic::Exact => self.pair.is_exact && self.states.supports(arithmetic),
            Arithmetic::Scaled => false,
            Arithmetic::Wide | Arithmetic::Plain => true,
        }
    }

    pub(super) fn usable(&self, arithmetic: Arithmetic) -> Arithmetic {
        if self.supports(arithmetic) { arithmetic } else { Arithmetic::Wide }
    }

    /// What a table holds in a cell, or without one its result.
    pub fn value(
        &self,
        algorithm: Algorithm,
        cell: Option<PairCell>,
        arithmetic: Arithmetic,
    ) -> Value {
        with_tables!(self, arithmetic, tables => tables.get(&self.pair, algorithm, cell))
    }

    pub(super) fn emission(&self, cell: PairCell, arithmetic: Arithmetic) -> Value {
        let Pair { x, y, .. } = &self.pair;
        with_tables!(self, arithmetic, tables => tables.weights.emission(cell, x, y).to_owned().into_value())
    }

    /// The cells that Viterbi points back to from a cell, or without one from the end.
    pub fn pointers(&self, cell: Option<PairCell>) -> Vec<PairCell> {
        match cell {
            None => self.pointers.ends.clone(),
            _ if self.value(Algorithm::Viterbi, cell, Arithmetic::Wide).wide().is_zero() => vec![],
            Some(cell) => self.pointers.from(cell).collect(),
        }
    }

    /// What explanations call a cell: (i, j) becomes one column, counted along the rows.
    pub fn flatten(&self, PairCell { state, i, j }: PairCell) -> Cell {
        Cell::new(state, i * self.pointers.width + j)
    }

    /// The reverse of [`flatten`](Self::flatten). End is in no table.
    pub fn locate(&self, Cell { node, column }: Cell) -> Option<PairCell> {
        let width = self.pointers.width;
        Some(PairCell { state: PairState::of(node)?, i: column / width, j: column % width })
    }

    pub(super) fn end(&self) -> Cell {
        Cell::new(Node::End, self.pair.cells() - 1)
    }
}

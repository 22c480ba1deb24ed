//! Some columns of a table that is too large to fill, with the values that they have in all of it.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::recurrence::{backward_column, forward_column};
use super::table::{BEGIN, Table};
use super::weights::{Silent, Weights};
use crate::model::{Sequence, Symbol};
use crate::number::{Semiring, Wide};

/// What a [`Decoding`](super::Decoding) needs to fill a few columns in the middle of a long sequence.
/// [`Survey::excerpt`](crate::tracks::Survey::excerpt) makes one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Excerpt {
    pub(crate) length: usize,
    /// The first column that is held, and the symbols of those after it.
    pub(crate) first: usize,
    pub(crate) codes: Vec<u8>,
    #[serde(default)]
    pub(crate) numbers: Vec<f64>,
    /// By state, the first column of two tables and the last of the third. They are empty at the
    /// sequence's own ends.
    pub(crate) viterbi: Vec<Wide>,
    pub(crate) forward: Vec<Wide>,
    pub(crate) backward: Vec<Wide>,
    /// The state that emits the last symbol that is held, on the best path.
    pub(crate) last_emitter: usize,
    /// P(x, π*), P(x), and what the last forward column sums to.
    pub(crate) best: Wide,
    pub(crate) total: Wide,
    pub(crate) all_scales: Wide,
}

/// The columns of a sequence that a table holds.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    /// L, the length of the whole sequence.
    pub length: usize,
    pub first: usize,
    pub symbols: Sequence,
}

impl Stretch {
    pub fn last(&self) -> usize {
        self.first + self.symbols.len()
    }

    pub fn columns(&self) -> RangeInclusive<usize> {
        self.first..=self.last()
    }

    /// x_i.
    #[inline]
    pub fn at(&self, i: usize) -> Symbol {
        self.symbols[i - 1 - self.first]
    }
}

impl Excerpt {
    /// Columns that are held past the last that shows. That one's terms reach into the next, and in
    /// the last that is held, backward is known only for the states that can emit its symbol.
    pub(crate) const MARGIN: usize = 2;

    /// Carries Viterbi or forward on from `edge`, the first column that is held.
    pub(super) fn forward_table<S: Semiring>(
        model: &Weights<Wide>,
        silent: &[Silent<Wide>],
        x: &Stretch,
        edge: &[Wide],
        result: Wide,
    ) -> Table<Wide> {
        let mut f = Table::zeros(model.rows().len(), x.columns());
        if x.first == 0 {
            f[(BEGIN, 0)] = Wide::ONE;
        }
        f.give(x.first, edge);
        for i in x.columns() {
            forward_column::<S, Wide>(model, silent, &mut f, i, (i > x.first).then(|| x.at(i)));
        }
        f.result = result;
        f
    }

    /// Carries backward on from the last column that is held.
    pub(super) fn backward_table(
        &self,
        model: &Weights<Wide>,
        silent: &[Silent<Wide>],
        x: &Stretch,
    ) -> Table<Wide> {
        let mut b = Table::zeros(model.rows().len(), x.columns());
        if x.last() == x.length {
            backward_column(model, silent, &mut b, x.length, None);
        }
        b.give(x.last(), &self.backward);
        for i in (x.first..x.last()).rev() {
            backward_column(model, silent, &mut b, i, Some(x.at(i + 1)));
        }
        b.result = self.total;
        b
    }
}

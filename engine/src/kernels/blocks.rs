use std::ops::Range;

use super::Pooled;
use super::expected::Tally;
use crate::genome::Observed;
use crate::limits::TIE_TOLERANCE;
use crate::number::Wide;

/// A sequence cut into blocks. Each ends at the index where the next starts, so that the column
/// there is the last of one and the first of the other.
#[derive(Clone, Copy, Debug)]
pub(super) struct Blocks {
    symbols: usize,
    length: usize,
}

impl Blocks {
    pub(super) fn new(symbols: usize, length: usize) -> Self {
        Self { symbols, length }
    }

    pub fn all(self) -> Range<usize> {
        0..self.symbols.saturating_sub(1).div_ceil(self.length).max(self.symbols.min(1))
    }

    pub fn span(self, block: usize) -> Range<usize> {
        block * self.length..((block + 1) * self.length + 1).min(self.symbols)
    }

    /// The indices that a block answers for: its span, less the next block's start.
    pub fn own(self, block: usize) -> Range<usize> {
        let span = self.span(block);
        span.start..span.end - usize::from(block + 1 < self.all().end)
    }

    /// The block that answers for an index.
    pub fn at(self, index: usize) -> usize {
        (index / self.length).min(self.all().end - 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// A way to work through the symbols `x` of one block.
///
/// A column has every state, though only those that can emit its symbol count. `None` says that this
/// way cannot do this block, and then the column is as it was.
pub(super) trait Columns {
    /// Takes a forward column from the first symbol to the last, or a backward one the other way.
    fn advance(&self, direction: Direction, x: Observed, column: &mut [Wide]) -> Option<()>;

    /// Advances `f`, and fills `shares` with the pools' posteriors. `b` is for the last symbol.
    fn posterior(
        &self,
        _x: Observed,
        _f: &mut [Wide],
        _b: &[Wide],
        _pooled: &Pooled,
        _shares: &mut [f64],
    ) -> Option<()> {
        None
    }

    /// Advances `f`, and adds to `tally` how often each step is expected to be taken into the symbols
    /// after the first. `b` is for the last symbol.
    fn expect(&self, x: Observed, f: &mut [Wide], b: &[Wide], tally: &mut Tally) -> Option<()>;

    /// Moves to the tally's counts whatever `expect` has added to it in a form of its own.
    fn settle(&self, _tally: &mut Tally) {}

    /// Advances the Viterbi logarithms `v` to index `mark`, and fills `path` by tracing back from the
    /// last symbol: from the state `last`, or else from the best one there. It answers with the
    /// logarithm that it has left out of `v`.
    fn viterbi(
        &self,
        _x: Observed,
        _v: &mut [f64],
        _mark: usize,
        _last: Option<u16>,
        _path: &mut [u16],
    ) -> Option<f64> {
        None
    }
}

/// A logarithm far below 0 has fewer digits after the point, so what ties with it is this much wider.
pub(super) const TIE_WIDENING: f64 = 1.0 + 1e-14;

/// The least logarithm that ties with this one.
pub(super) fn least_tie(largest: f64) -> f64 {
    largest.min(largest * TIE_WIDENING) - TIE_TOLERANCE
}

/// The first of some logarithms that ties with the largest.
pub(super) fn first_best(logs: impl Iterator<Item = f64> + Clone) -> usize {
    let enough = least_tie(logs.clone().fold(f64::NEG_INFINITY, f64::max));
    logs.into_iter().position(|value| value >= enough).unwrap_or(0)
}

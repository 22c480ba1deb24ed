//! Forward, backward and the posterior over a whole sequence, a block at a time.

use std::ops::Range;

use super::Pooled;
use super::blocks::Direction;
use crate::genome::Observed;
use crate::job::Pace;
use crate::kernels::Kernel;
use crate::model::{Node, StateId};
use crate::number::{Number, Semiring, Sum, Wide};

/// Takes the index of a stretch's first symbol, and the pools' posteriors at each of its symbols.
type Take<'a> = &'a mut dyn FnMut(usize, &[f64]);

/// The columns from which any block can be worked again.
pub(crate) struct SumMarks {
    /// P(x).
    pub probability: Wide,
    /// For each block, f at its first symbol, and b at its last.
    forward: Vec<Wide>,
    backward: Vec<Wide>,
}

pub(super) fn product(left: &[Wide], right: &[Wide]) -> Wide {
    Sum::total(left.iter().zip(right).map(|(left, right)| left.times(right)))
}

impl Kernel {
    pub(super) fn first_column(&self, x: Observed) -> Vec<Wide> {
        let (steps, mut f) = (&self.steps, vec![Wide::ZERO; self.steps.states()]);
        if !x.is_empty() {
            let first = steps.emitters_of(&steps.sums, x.part(0..1));
            first.at(0).for_each(|(k, e)| f[k] = steps.ends.start[k].times(&e.wide()));
        }
        f
    }

    fn advance(&self, direction: Direction, x: Observed<'_>, column: &mut [Wide]) {
        self.work(x, |columns| columns.advance(direction, x, column));
    }

    /// P(x), by the forward algorithm. It counts one unit of work a symbol.
    pub(crate) async fn total(&self, x: Observed<'_>, pace: &Pace) -> Wide {
        if x.is_empty() {
            return self.steps.ends.empty;
        }
        let (blocks, mut f) = (self.blocks(x), self.first_column(x));
        for block in blocks.all() {
            self.advance(Direction::Forward, x.part(blocks.span(block)), &mut f);
            pace.did(blocks.own(block).len()).await;
        }
        product(&f, &self.steps.ends.stop)
    }

    /// b at each block's last symbol, and b at the very first. It counts a unit of work a symbol.
    pub(super) async fn backward_marks(
        &self,
        x: Observed<'_>,
        pace: &Pace,
    ) -> (Vec<Wide>, Vec<Wide>) {
        let (blocks, states) = (self.blocks(x), self.steps.states());
        let mut backward = vec![Wide::ZERO; blocks.all().len() * states];
        let mut b = self.steps.ends.stop.clone();
        for (block, kept) in backward.chunks_mut(states).enumerate().rev() {
            kept.copy_from_slice(&b);
            self.advance(Direction::Backward, x.part(blocks.span(block)), &mut b);
            pace.did(blocks.own(block).len()).await;
        }
        (backward, b)
    }

    /// Gives `take` the posteriors from left to right, unless `x` is impossible. It counts three units
    /// of work a symbol.
    pub(crate) async fn sums(
        &self,
        x: Observed<'_>,
        pooled: &Pooled,
        take: Take<'_>,
        pace: &Pace,
    ) -> Option<SumMarks> {
        let (blocks, states) = (self.blocks(x), self.steps.states());
        let (backward, b) = self.backward_marks(x, pace).await;
        let mut f = self.first_column(x);
        let probability = if x.is_empty() { self.steps.ends.empty } else { product(&f, &b) };
        if probability.is_zero() {
            return None;
        }
        let (mut forward, mut shares) = (Vec::with_capacity(backward.len()), Vec::new());
        for (block, b) in backward.chunks(states).enumerate() {
            forward.extend_from_slice(&f);
            take(blocks.own(block).start, self.shares(x, block, &mut f, b, pooled, &mut shares));
            pace.did(2 * blocks.own(block).len()).await;
        }
        Some(SumMarks { probability, forward, backward })
    }

    fn shares<'a>(
        &self,
        x: Observed<'_>,
        block: usize,
        f: &mut [Wide],
        b: &[Wide],
        pooled: &Pooled,
        shares: &'a mut Vec<f64>,
    ) -> &'a [f64] {
        let (own, x) = (self.blocks(x).own(block), x.part(self.blocks(x).span(block)));
        shares.resize(x.len() * pooled.width, 0.0);
        self.work(x, |columns| columns.posterior(x, f, b, pooled, shares));
        &shares[..own.len() * pooled.width]
    }

    fn mark(&self, columns: &[Wide], block: usize) -> Vec<Wide> {
        columns[block * self.steps.states()..][..self.steps.states()].to_vec()
    }

    /// Gives `take` the posteriors in a range that is not empty, worked again from the marks.
    pub(crate) fn shares_in(
        &self,
        x: Observed<'_>,
        marks: &SumMarks,
        range: Range<usize>,
        pooled: &Pooled,
        take: Take<'_>,
    ) {
        let (blocks, mut shares) = (self.blocks(x), Vec::new());
        for block in blocks.at(range.start)..=blocks.at(range.end - 1) {
            let (mut f, b) = (self.mark(&marks.forward, block), self.mark(&marks.backward, block));
            let (own, shares) =
                (blocks.own(block), self.shares(x, block, &mut f, &b, pooled, &mut shares));
            let [from, to] = [range.start.max(own.start), range.end.min(own.end)];
            take(from, &shares[(from - own.start) * pooled.width..(to - own.start) * pooled.width]);
        }
    }

    /// The forward column of the symbol at an index.
    pub(super) fn forward_at(&self, x: Observed<'_>, marks: &SumMarks, index: usize) -> Vec<Wide> {
        let block = self.blocks(x).at(index);
        let mut f = self.mark(&marks.forward, block);
        self.advance(
            Direction::Forward,
            x.part(self.blocks(x).span(block).start..index + 1),
            &mut f,
        );
        f
    }

    /// The backward column of the symbol at an index, for the states that can emit it.
    pub(super) fn backward_at(&self, x: Observed<'_>, marks: &SumMarks, index: usize) -> Vec<Wide> {
        let block = self.blocks(x).at(index);
        let mut b = self.mark(&marks.backward, block);
        self.advance(Direction::Backward, x.part(index..self.blocks(x).span(block).end), &mut b);
        b
    }

    /// How many symbols some path gets through, and where such paths are then.
    pub(super) fn last_alive(&self, x: Observed<'_>) -> (usize, Vec<Node>) {
        let is_alive = |f: &[Wide]| f.iter().any(|f| !f.is_zero());
        let mut f = self.first_column(x);
        if !is_alive(&f) {
            return (0, vec![Node::Begin]);
        }
        let mut index = 0;
        for stride in [self.block_length, 1] {
            while index + stride < x.len() {
                let mut next = f.clone();
                self.advance(Direction::Forward, x.part(index..index + stride + 1), &mut next);
                if !is_alive(&next) {
                    break;
                }
                (f, index) = (next, index + stride);
            }
        }
        (index + 1, (0..f.len()).filter(|&k| !f[k].is_zero()).map(|k| StateId(k).into()).collect())
    }
}

//! Forward and backward over a pair of any length, with about 2√n rows in memory.

use super::Pair;
use super::recurrence::{Row, backward_row, forward_row, terminate};
use crate::job::Pace;
use crate::number::{Sum, Wide};

/// One forward row in every `stride`. The others are worked out again when they are needed.
pub(super) struct Sweep<'a> {
    pair: &'a Pair,
    stride: usize,
    kept: Vec<Row<Wide>>,
    /// P(x, y).
    pub total: Wide,
}

impl<'a> Sweep<'a> {
    /// Units of work for each cell, where one of the Viterbi kernel's is 1.
    pub const EFFORT: usize = 4 * Self::ROW_EFFORT;
    const ROW_EFFORT: usize = 4;

    pub async fn new(pair: &'a Pair, pace: &Pace) -> Self {
        let Pair { weights, x, y, .. } = pair;
        let mut row = forward_row::<Sum, _>(weights, None, y);
        let (stride, mut kept) = (x.len().isqrt() + 1, vec![row.clone()]);
        for (i, &a) in (1..).zip(x.iter()) {
            row = forward_row::<Sum, _>(weights, Some((&row, a)), y);
            kept.extend((i % stride == 0).then(|| row.clone()));
            pace.did(Self::ROW_EFFORT * row.len()).await;
        }
        Self { pair, stride, kept, total: terminate::<Sum, _>(weights, &row) }
    }

    /// Hands over each i with its forward and backward rows, from the last to 0.
    pub async fn back(self, pace: &Pace, mut visit: impl FnMut(usize, &Row<Wide>, &Row<Wide>)) {
        let Pair { weights, x, y, .. } = self.pair;
        let mut below: Option<Row<Wide>> = None;
        for (block, first_row) in self.kept.into_iter().enumerate().rev() {
            let (first, mut rows) = (block * self.stride, vec![first_row]);
            for &a in x[first..].iter().take(self.stride - 1) {
                rows.push(forward_row::<Sum, _>(weights, rows.last().zip(Some(a)), y));
                pace.did(Self::ROW_EFFORT * (y.len() + 1)).await;
            }
            for (i, f) in (first..first + rows.len()).zip(rows).rev() {
                let b = backward_row(weights, below.as_ref().zip(x.get(i).copied()), y);
                visit(i, &f, &b);
                below = Some(b);
                pace.did(2 * Self::ROW_EFFORT * f.len()).await;
            }
        }
    }
}

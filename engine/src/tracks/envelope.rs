//! A curve at low magnification. Each column keeps its extremes, so that a narrow peak survives.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// An envelope of a whole sequence has at most this many bins.
const KEPT_BINS: usize = 1 << 18;

/// A stretch of a sequence, cut into columns of equal width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Columns {
    /// The width is a power of two, and the first column starts at a multiple of it. Finer columns
    /// then nest in coarser ones, and do not shimmer as the view moves.
    shift: u32,
    first: usize,
    count: usize,
}

impl Columns {
    /// The widest columns of which a range has at least `least`, or else single positions.
    pub fn covering(range: Range<usize>, least: usize) -> Self {
        let shift = (range.len() / least.max(1)).max(1).ilog2();
        let first = range.start >> shift;
        Self { shift, first, count: range.end.div_ceil(1 << shift).saturating_sub(first) }
    }

    /// The positions in one column.
    pub fn width(self) -> usize {
        1 << self.shift
    }

    /// The positions in all of them, as far as they are in a sequence of this length.
    pub fn range(self, length: usize) -> Range<usize> {
        (self.first << self.shift).min(length)
            ..((self.first + self.count) << self.shift).min(length)
    }

    pub(super) fn ranges(self, length: usize) -> impl Iterator<Item = Range<usize>> {
        self.range(length)
            .step_by(self.width())
            .map(move |start| start..(start + self.width()).min(length))
    }
}

/// A curve's values in one column.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bin {
    low: f32,
    high: f32,
    sum: f32,
    count: f32,
}

impl Bin {
    /// A column without a value, such as one in a gap.
    pub const EMPTY: Self =
        Self { low: f32::INFINITY, high: f32::NEG_INFINITY, sum: 0.0, count: 0.0 };

    /// The lowest value, the mean and the highest, if there is any.
    pub fn spread(self) -> Option<[f32; 3]> {
        (self.count > 0.0).then(|| [self.low, self.sum / self.count, self.high])
    }

    /// Two columns as one.
    #[must_use]
    pub fn with(self, other: Self) -> Self {
        Self {
            low: if other.low < self.low { other.low } else { self.low },
            high: if other.high > self.high { other.high } else { self.high },
            sum: self.sum + other.sum,
            count: self.count + other.count,
        }
    }
}

/// A curve along a sequence, of which each column keeps the lowest, the mean and the highest value.
pub struct Envelope {
    columns: Columns,
    pub(super) bins: Vec<Bin>,
}

impl Envelope {
    /// An empty curve in some columns.
    pub fn new(columns: Columns, length: usize) -> Self {
        Self {
            columns,
            bins: vec![Bin::EMPTY; columns.range(length).len().div_ceil(columns.width())],
        }
    }

    /// An empty curve that is fine enough to give most views of a whole sequence.
    pub fn of_whole(length: usize) -> Self {
        Self::new(Columns::covering(0..length, KEPT_BINS / 2), length)
    }

    /// Takes in the values from `start` on, of which there is one in every `stride`. NaN is no value.
    pub fn add(&mut self, mut start: usize, mut values: &[f64], stride: usize) {
        let Columns { shift, first, .. } = self.columns;
        while !values.is_empty() {
            let count = (((start >> shift) + 1) << shift) - start;
            let (own, rest) = values.split_at(values.len().min(count.saturating_mul(stride)));
            let each = own
                .iter()
                .step_by(stride)
                .map(|&value| value as f32)
                .filter(|value| !value.is_nan());
            let bin = &mut self.bins[(start >> shift) - first];
            *bin = each.fold(*bin, |bin, value| {
                bin.with(Bin { low: value, high: value, sum: value, count: 1.0 })
            });
            (start, values) = (start + count, rest);
        }
    }

    /// One for each column.
    pub fn into_bins(self) -> Vec<Bin> {
        self.bins
    }

    /// The bins of a whole sequence's envelope in other columns, unless those are finer.
    pub fn coarsened(&self, columns: Columns) -> Option<Vec<Bin>> {
        let merged = self.bins.chunks(1 << columns.shift.checked_sub(self.columns.shift)?);
        let wanted = merged.skip(columns.first).take(columns.count);
        Some(wanted.map(|bins| bins.iter().copied().fold(Bin::EMPTY, Bin::with)).collect())
    }
}

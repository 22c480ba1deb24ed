use super::Classification;

/// Scores that differ by less than this share of their size differ only by rounding.
const LEAST_SPREAD: f64 = 1e-6;

/// The scores of each class in bins of one round width.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Histogram {
    /// From left to right. There are at least two, and infinite scores are in those at the ends.
    pub bins: Vec<HistogramBin>,
    /// The width of each: 1, 2 or 5 times a power of ten.
    pub width: f64,
}

/// The scores above `low` and up to `high`, so that a threshold on an edge splits no bin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HistogramBin {
    /// Its left edge.
    pub low: f64,
    /// Its right edge.
    pub high: f64,
    /// The positives in it.
    pub positives: usize,
    /// The negatives in it.
    pub negatives: usize,
}

/// The least of 1, 2 and 5 times a power of ten that is not below `width`.
fn round_width(width: f64) -> f64 {
    let power = 10f64.powf(width.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&round| round >= width)
        .unwrap_or(10.0 * power)
}

impl Histogram {
    pub(super) fn of(classification: &Classification, bins: usize) -> Self {
        let threshold = classification.usual_threshold();
        let span = |(low, high): (f64, f64), score: f64| (low.min(score), high.max(score));
        let (low, high) = classification.finite_scores().fold((threshold, threshold), span);
        let spread = if high - low > LEAST_SPREAD * low.abs().max(1.0) {
            high - low
        } else {
            low.abs().max(1.0)
        };
        let width = round_width(spread / bins.clamp(1, 1_000) as f64);
        // A spare bin at each end leaves room for a threshold past every score.
        let numbers = (low / width).ceil() as i64 - 2..=(high / width).ceil() as i64;
        let bin = |number: i64| HistogramBin {
            low: number as f64 * width,
            high: (number + 1) as f64 * width,
            positives: 0,
            negatives: 0,
        };
        let mut bins: Vec<_> = numbers.map(bin).collect();
        for case in classification.cases() {
            let index = bins.partition_point(|bin| bin.high < case.score).min(bins.len() - 1);
            let bin = &mut bins[index];
            *if case.is_positive() { &mut bin.positives } else { &mut bin.negatives } += 1;
        }
        Self { bins, width }
    }

    /// The left edge of the first bin, and the right edge of the last.
    pub fn ends(&self) -> (f64, f64) {
        (self.bins.first().map_or(0.0, |bin| bin.low), self.bins.last().map_or(1.0, |bin| bin.high))
    }
}

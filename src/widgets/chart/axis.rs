//! One axis of a chart: its range, how values are spread along it, and what is written beside it.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// plotters looks for ticks for ever in a range that is infinite, or too narrow for its numbers'
/// precision. So the ends are no larger than this, and differ by at least this share of their size.
const LARGEST: f64 = 1e100;
const NARROWEST: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Linear,
    /// Linear, with ticks only on multiples of a whole number.
    Multiples(usize),
    /// For whole numbers from 1 up.
    Log,
    /// About linear within this distance of 0, and logarithmic beyond it on both sides.
    SignedLog(f64),
}

impl Scale {
    pub const WHOLE: Self = Self::Multiples(1);

    fn straightened(self, value: f64) -> f64 {
        match self {
            Self::Log => value.ln(),
            Self::SignedLog(even) => (value / even).asinh(),
            _ => value,
        }
    }

    fn restored(self, straight: f64) -> f64 {
        match self {
            Self::Log => straight.exp(),
            Self::SignedLog(even) => even * straight.sinh(),
            _ => straight,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Labels {
    None,
    Values,
    /// Without their signs, for counts that go both up and down from 0.
    Sizes,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub(super) scale: Scale,
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) labels: Labels,
    pub(super) has_grid: bool,
    /// Without a limit, there are as many as look well.
    pub(super) most_ticks: Option<usize>,
    pub(super) title: Option<String>,
    pub(super) is_title_in_corner: bool,
}

impl Axis {
    /// Any two numbers will do: a range that cannot be drawn is replaced by one that can.
    pub fn new(scale: Scale, low: f64, high: f64) -> Self {
        let least = if scale == Scale::Log { NARROWEST } else { -LARGEST };
        let (low, high) = if low <= high { (low, high) } else { (0.0, 1.0) };
        let (low, high) = (low.clamp(least, LARGEST), high.clamp(least, LARGEST));
        let size = low.abs().max(high.abs());
        let is_narrow = high - low <= (NARROWEST * size).max(1e-14);
        let spread = if is_narrow { (1e-3 * size).max(1.0) } else { 0.0 };
        Self {
            scale,
            low: (low - spread).max(least),
            high: high + spread,
            labels: Labels::Values,
            has_grid: false,
            most_ticks: None,
            title: None,
            is_title_in_corner: false,
        }
    }

    /// From 0 to 1, with rules at both ends and in the middle.
    pub fn probability() -> Self {
        Self::new(Scale::Linear, 0.0, 1.0).with_grid().with_most_ticks(3)
    }

    /// Around those of some values that it can show, with a little room at each end.
    pub fn around(scale: Scale, values: &[f64]) -> Self {
        let straight = values.iter().map(|&value| scale.straightened(value));
        let (low, high) = straight
            .filter(|value| value.is_finite())
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let least = if matches!(scale, Scale::Log | Scale::SignedLog(_)) { 0.2 } else { 1e-3 };
        let room = (0.05 * (high - low)).max(least);
        Self::new(scale, scale.restored(low - room), scale.restored(high + room))
    }

    pub fn with_grid(self) -> Self {
        Self { has_grid: true, ..self }
    }

    pub fn with_most_ticks(self, most: usize) -> Self {
        Self { most_ticks: Some(most), ..self }
    }

    pub fn without_labels(self) -> Self {
        Self { labels: Labels::None, ..self }
    }

    pub fn without_signs(self) -> Self {
        Self { labels: Labels::Sizes, ..self }
    }

    pub fn with_title(self, title: &str) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// For the x axis of a low chart: the title goes before the labels, and takes no line.
    pub fn with_corner_title(self, title: &str) -> Self {
        Self { is_title_in_corner: true, ..self.with_title(title) }
    }

    pub(super) fn is_labelled(&self) -> bool {
        self.labels != Labels::None
    }

    /// Where a value is between two coordinates. One that is out of range is at the nearer end.
    pub(super) fn coordinate(&self, value: f64, ends: (i32, i32)) -> i32 {
        let [low, value, high] = [self.low, value.clamp(self.low, self.high), self.high]
            .map(|value| self.scale.straightened(value));
        RangedCoordf64::from(low..high).map(&value, ends)
    }

    /// The value at a share of its length.
    pub(super) fn value_at(&self, share: f64) -> f64 {
        let [low, high] = [self.low, self.high].map(|end| self.scale.straightened(end));
        self.scale.restored(low + share.clamp(0.0, 1.0) * (high - low))
    }
}

//! The ticks of an axis, which are plotters' key points, and their labels.

use plotters::coord::combinators::{IntoLogRange, LogCoord};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::axis::{Axis, Labels, Scale};
use crate::widgets::text;

#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// At most `most` of them, unless that would leave fewer than the two that show a scale.
pub fn ticks(axis: &Axis, most: usize) -> Vec<Tick> {
    let most = most.clamp(2, 50);
    let mut values = match axis.scale {
        Scale::Linear => linear(axis.low, axis.high, most),
        Scale::Multiples(unit) => multiples(axis, unit.max(1) as f64, most),
        Scale::Log | Scale::SignedLog(_) => logarithmic(axis, most),
    };
    values.dedup();
    let step = values.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min);
    let label = |value: f64| match axis.labels {
        Labels::None => String::new(),
        Labels::Values => text::tick(value, step),
        Labels::Sizes => text::tick(value.abs(), step),
    };
    values.into_iter().map(|value| Tick { value, label: label(value) }).collect()
}

/// The distance between about `most` whole ticks. It is the same wherever a ruler is moved to.
pub fn whole_step(extent: f64, most: usize) -> usize {
    let ticks = ticks(&Axis::new(Scale::WHOLE, 0.0, extent), most);
    ticks.get(1).map_or(1, |tick| (tick.value as usize).max(1))
}

fn linear(low: f64, high: f64, most: usize) -> Vec<f64> {
    // Rounding can cost plotters a tick at the very end, so it is asked about a little more.
    let slack = 1e-6 * (high - low);
    let range = RangedCoordf64::from(low - slack..high + slack);
    let mut tries = (most..most + 4).map(|most| range.key_points(most));
    tries.find(|points| points.len() >= 2).unwrap_or_default()
}

fn multiples(axis: &Axis, unit: f64, most: usize) -> Vec<f64> {
    let points = linear(axis.low / unit, axis.high / unit, most).into_iter();
    let whole = points.filter(|point| (point - point.round()).abs() < 1e-3);
    whole.map(|point| point.round() * unit).collect()
}

/// plotters gives the powers of ten. Where there is room, round multiples go between them.
fn logarithmic(axis: &Axis, most: usize) -> Vec<f64> {
    let largest = axis.high.max(-axis.low).max(10.0);
    let powers = LogCoord::from((1.0..largest).log_scale()).key_points(most);
    let with = |digits: &[f64]| {
        let sizes = powers.iter().flat_map(|power| digits.iter().map(move |digit| digit * power));
        let mut values: Vec<f64> = sizes.collect();
        if let Scale::SignedLog(even) = axis.scale {
            values.retain(|&size| size > even / 2.0);
            let negatives = values.iter().rev().map(|size| -size);
            values = negatives.chain([0.0]).chain(values.iter().copied()).collect();
        }
        values.retain(|value| (axis.low..=axis.high).contains(value));
        values
    };
    let mut tries = [&[1.0, 2.0, 5.0][..], &[1.0, 3.0]].into_iter().map(with);
    let values = tries.find(|values| values.len() <= most).unwrap_or_else(|| with(&[1.0]));
    if values.len() >= 2 { values } else { multiples(axis, 1.0, most.min(5)) }
}

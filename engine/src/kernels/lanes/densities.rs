//! The logarithms of every state's density at a position, two states to a vector.

use std::f64::consts::TAU;

use wide::bytemuck::cast_slice_mut;
use wide::f64x2;

use super::Column;
use crate::genome::Observed;
use crate::model::{Distribution, Family, Measure, Model, ln_factorial};

/// ln n! is looked up for counts under this.
const LISTED_COUNTS: usize = 256;

/// What does not depend on x in one track's logarithms:
/// c₂ − c₁(x − c₀)² if it is normal, c₀x + c₁ for a count, and c₀ or c₁ for a yes or a no.
struct Curve<const H: usize>(Family, [Column<H>; 3]);

pub(super) struct Densities<const H: usize> {
    curves: Vec<Curve<H>>,
    /// 0, and −∞ in the lanes that have no state.
    blank: Column<H>,
    ln_factorials: Vec<f64>,
}

/// Some numbers in lanes, with `rest` in those that are left over.
pub(super) fn in_lanes<const H: usize>(numbers: impl Iterator<Item = f64>, rest: f64) -> Column<H> {
    let mut column = [f64x2::splat(rest); H];
    cast_slice_mut(&mut column).iter_mut().zip(numbers).for_each(|(lane, number)| *lane = number);
    column
}

#[inline(always)]
pub(super) fn largest<const H: usize>(column: &Column<H>) -> f64 {
    let [even, odd] =
        column[1..].iter().fold(column[0], |top, &next| top.fast_max(next)).to_array();
    if even > odd { even } else { odd }
}

fn coefficients(own: Distribution) -> [f64; 3] {
    let (mean, sd) = (own.get(Measure::Mean), own.get(Measure::Sd));
    match own.family() {
        Family::Normal => [mean, 0.5 / (sd * sd), -(sd * TAU.sqrt()).ln()],
        Family::Poisson => [mean.ln(), -mean, 0.0],
        Family::Bernoulli => [own.ln_density(1.0), own.ln_density(0.0), 0.0],
    }
}

impl<const H: usize> Densities<H> {
    pub fn new(model: &Model) -> Self {
        let (draft, states) = (model.draft(), model.emitting());
        let curves = draft.tracks().iter().enumerate().map(|(index, track)| {
            let each = states.iter().map(|&state| coefficients(draft.distributions(state)[index]));
            Curve(track.family, [0, 1, 2].map(|c| in_lanes(each.clone().map(|all| all[c]), 0.0)))
        });
        let has_counts = draft.tracks().iter().any(|track| track.family == Family::Poisson);
        let listed = if has_counts { LISTED_COUNTS } else { 0 };
        Self {
            curves: curves.collect(),
            blank: in_lanes(states.iter().map(|_| 0.0), f64::NEG_INFINITY),
            ln_factorials: (0..listed).map(|count| ln_factorial(count as f64)).collect(),
        }
    }

    /// Fills a column for each position, a track at a time.
    pub fn fill(&self, x: Observed, logs: &mut Vec<Column<H>>) {
        logs.clear();
        logs.resize(x.len(), self.blank);
        for (track, Curve(family, [c0, c1, c2])) in self.curves.iter().enumerate() {
            let rows = logs.iter_mut().zip(x.numbers.chunks_exact(x.tracks));
            let observed = rows.map(|(logs, row)| (logs, row[track])).filter(|(_, x)| !x.is_nan());
            match family {
                Family::Normal => observed.for_each(|(logs, x)| {
                    for h in 0..H {
                        let distance = f64x2::splat(x) - c0[h];
                        logs[h] += c2[h] - c1[h] * distance * distance;
                    }
                }),
                Family::Poisson => observed.for_each(|(logs, x)| {
                    let listed = self.ln_factorials.get(x as usize).copied();
                    let divisor = f64x2::splat(listed.unwrap_or_else(|| ln_factorial(x)));
                    for h in 0..H {
                        // A rate of 0 would make 0 × −∞ of this.
                        logs[h] += if x > 0.0 { c0[h] * x + c1[h] - divisor } else { c1[h] };
                    }
                }),
                Family::Bernoulli => observed.for_each(|(logs, x)| {
                    (0..H).for_each(|h| logs[h] += if x > 0.0 { c0[h] } else { c1[h] });
                }),
            }
        }
    }
}

//! The logarithms of every state's density at a position, two states to a vector.

use std::array::from_fn;
use std::f64::consts::{LN_2, LOG2_E, TAU};

use wide::bytemuck::{cast, cast_slice_mut};
use wide::{f64x2, u64x2};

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

/// eˣ for x from −700 to 0, as 2ⁿ · eʳ with eʳ from its Padé approximant of degree 5. That is right to
/// 10⁻¹⁵ for so small an r, and is much quicker than `wide`'s, which has to allow for any x.
#[inline(always)]
pub(super) fn exp(x: f64x2) -> f64x2 {
    // Adding this rounds to a whole number, and leaves the exponent of 2ⁿ in the last bits.
    const ROUNDER: f64 = (3u64 << 51) as f64 + 1023.0;
    let rounded = x * LOG2_E + ROUNDER;
    let r = x - (rounded - ROUNDER) * LN_2;
    let square = r * r;
    let even = (square * 30.0 + 3360.0) * square + 30240.0;
    let odd = ((square + 420.0) * square + 15120.0) * r;
    (even + odd) / (even - odd) * cast::<u64x2, f64x2>(cast::<f64x2, u64x2>(rounded) << 52)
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
        for (track, &Curve(family, [c0, c1, c2])) in self.curves.iter().enumerate() {
            match family {
                Family::Normal => self.add(x, track, logs, |x| {
                    from_fn(|h| {
                        let distance = f64x2::splat(x) - c0[h];
                        c2[h] - c1[h] * distance * distance
                    })
                }),
                Family::Poisson => self.add(x, track, logs, |x| {
                    let listed = self.ln_factorials.get(x as usize).copied();
                    let divisor = f64x2::splat(listed.unwrap_or_else(|| ln_factorial(x)));
                    // A rate of 0 would make 0 × −∞ of this.
                    if x > 0.0 { from_fn(|h| c0[h] * x + c1[h] - divisor) } else { c1 }
                }),
                Family::Bernoulli => self.add(x, track, logs, |x| if x > 0.0 { c0 } else { c1 }),
            }
        }
    }

    /// Adds one track's logarithms where it was observed. The first track starts the columns.
    #[inline(always)]
    fn add(
        &self,
        x: Observed,
        track: usize,
        logs: &mut Vec<Column<H>>,
        of: impl Fn(f64) -> Column<H>,
    ) {
        let plus = |so_far: Column<H>, row: &[f64]| {
            if row[track].is_nan() {
                return so_far;
            }
            let own = of(row[track]);
            from_fn(|h| so_far[h] + own[h])
        };
        let (rows, blank) = (x.numbers.chunks_exact(x.tracks), self.blank);
        if track == 0 {
            logs.resize(x.len(), blank);
            logs.iter_mut().zip(rows).for_each(|(logs, row)| *logs = plus(blank, row));
        } else {
            logs.iter_mut().zip(rows).for_each(|(logs, row)| *logs = plus(*logs, row));
        }
    }
}

#[test]
fn exp_is_the_standard_librarys() {
    for x in (0..=70_000).map(|step| f64::from(step) / -100.0) {
        let error = exp(f64x2::splat(x)).to_array()[1] / x.exp() - 1.0;
        assert!(error.abs() <= 2e-15 * (1.0 - x / 10.0), "{x}: {error}");
    }
}

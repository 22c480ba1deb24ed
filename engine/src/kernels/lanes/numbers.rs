//! Blocks of numbers worked in plain floats, with every emitting state in a lane of its own.
//!
//! Two states' densities can differ by any factor, so a column is kept as it is *before* it is weighed
//! by them: forward as the prediction, and backward as it stands. Each position's densities are divided
//! by their largest, and none that is not 0 is let under `LEAST_DENSITY`. That changes nothing while
//! every cell of the next column stays far above it. The block is given up where one does not.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use wide::bytemuck::cast_slice;
use wide::f64x2;

use super::densities::{Densities, exp, in_lanes};
use super::{Column, Matrix, largest, pointer, step, sum};
use crate::genome::Observed;
use crate::kernels::Pooled;
use crate::kernels::blocks::{Columns, Direction, first_best};
use crate::kernels::expected::Tally;
use crate::kernels::steps::Steps;
use crate::kernels::ways::Arrows;
use crate::number::{Wide, power_of_two};

/// A column is scaled until its largest cell is near 2^`TOP`. It may have sunk by 2^`RANGE` since it
/// last was, and its cells may lie that far apart.
const TOP: i64 = 300;
const RANGE: i64 = 200;
const LEAST_DENSITY: f64 = power_of_two(-600);
/// A smaller transition is raised to this, so that a cell is 0 only if it truly is.
const LEAST_TRANSITION: f64 = power_of_two(-470);
/// Above this, a sum of f·b owes nothing to a density that was raised.
const LEAST_TOTAL: f64 = power_of_two(120);

struct NumberLanes<const H: usize, const TILE: usize> {
    steps: Rc<Steps>,
    states: Vec<usize>,
    densities: Densities<H>,
    /// The transitions by direction, and as logarithms once Viterbi has asked for them.
    matrices: [Matrix<H>; 2],
    logs: OnceCell<[Matrix<H>; 2]>,
    steps_between_checks: usize,
    /// For one block: its emissions, the factors of its counts, and its f·b or Viterbi's best terms.
    emissions: RefCell<Vec<Column<H>>>,
    factors: RefCell<Vec<[Column<H>; 3]>>,
    columns: RefCell<Vec<Column<H>>>,
}

/// The narrowest lanes that hold a model's emitting states, with their width.
pub(in crate::kernels) fn for_numbers(steps: &Rc<Steps>) -> Option<(Box<dyn Columns>, usize)> {
    Some(match steps.model.emitting().len() {
        0..=2 => NumberLanes::<1, 1>::boxed(steps),
        3..=4 => NumberLanes::<2, 2>::boxed(steps),
        5..=8 => NumberLanes::<4, 4>::boxed(steps),
        9..=16 => NumberLanes::<8, 8>::boxed(steps),
        _ => return None,
    })
}

#[inline(always)]
fn times<const H: usize>(mut column: Column<H>, other: &Column<H>) -> Column<H> {
    column.iter_mut().zip(other).for_each(|(cells, &other)| *cells *= other);
    column
}

/// 1 over the sum of a column of f·b, unless that is too small to trust.
#[inline(always)]
fn normaliser<const H: usize>(both: &Column<H>) -> Option<Column<H>> {
    let total = sum(both);
    (total >= LEAST_TOTAL).then(|| [f64x2::splat(total.recip()); H])
}

/// Scales a column by a power of two, and returns its exponent, unless a cell has sunk too far.
#[inline(always)]
fn rescale<const H: usize>(column: &mut Column<H>) -> Option<i64> {
    let largest = Some(largest(column).to_array()[0])
        .filter(|&largest| largest >= power_of_two(TOP - RANGE))?;
    let exponent = TOP + 1023 - (largest.to_bits() >> 52) as i64;
    let (floor, mut behind) = (f64x2::splat(largest * power_of_two(-RANGE)), f64x2::ZERO);
    for cells in column {
        behind |= cells.simd_lt(floor) & cells.simd_gt(f64x2::ZERO);
        *cells *= f64x2::splat(power_of_two(exponent));
    }
    behind.none().then_some(exponent)
}

/// Some arrows with a row for each state that they leave, and with one for each that they reach.
fn matrices<const H: usize, N: Copy>(
    states: &[usize],
    arrows: &Arrows<N>,
    absent: f64,
    value: impl Fn(N) -> f64,
) -> [Matrix<H>; 2] {
    let entry = |k: usize, l: usize| {
        let arrow = arrows[k].iter().find(|(to, _)| usize::from(*to) == l);
        arrow.map_or(absent, |&(_, a)| value(a))
    };
    [false, true].map(|is_turned| {
        let mut matrix = [[[f64x2::splat(absent); H]; 2]; H];
        for (row, &k) in matrix.as_flattened_mut().iter_mut().zip(states) {
            let entries = states.iter().map(|&l| if is_turned { entry(l, k) } else { entry(k, l) });
            *row = in_lanes(entries, absent);
        }
        matrix
    })
}

/// f, b, and e·b.
#[derive(PartialEq)]
enum Factor {
    Forward,
    Backward,
    Ahead,
}

/// A column on its way through a block, and the power of two that it has been scaled by.
struct Sweep<const H: usize> {
    column: Column<H>,
    exponent: i64,
}

impl<const H: usize, const TILE: usize> NumberLanes<H, TILE> {
    fn boxed(steps: &Rc<Steps>) -> (Box<dyn Columns>, usize) {
        let states: Vec<usize> = steps.model.emitting().iter().map(|state| state.0).collect();
        let matrices =
            matrices::<H, _>(&states, steps.folded(), 0.0, |a| a.to_f64().max(LEAST_TRANSITION));
        let rows = || matrices[0].as_flattened()[..states.len()].iter();
        let entries = rows().flat_map(|row| &cast_slice::<_, f64>(row)[..states.len()]);
        // Where every state leads to every state, one step cannot sink a cell by more than this.
        let (fall, growth) =
            (entries.fold(0.5, |least, &a| a.min(least)), rows().map(sum).fold(1.1, f64::max));
        let safe_steps = (RANGE as f64 / 2.0 / -fall.log2()).min(20.0 / growth.log2());
        let lanes = Self {
            steps: Rc::clone(steps),
            densities: Densities::new(&steps.model),
            logs: OnceCell::new(),
            steps_between_checks: (safe_steps as usize).max(1),
            emissions: RefCell::default(),
            factors: RefCell::default(),
            columns: RefCell::default(),
            matrices,
            states,
        };
        (Box::new(lanes), 2 * H)
    }

    /// Fills `cells` with what `form` makes of the logarithms, each less the largest of its position,
    /// and returns the sum of those at 1 to `last`.
    #[inline(always)]
    fn relative(
        &self,
        x: Observed,
        last: usize,
        cells: &mut Vec<Column<H>>,
        form: impl Fn(f64x2) -> f64x2,
    ) -> Option<f64> {
        self.densities.fill(x, cells);
        let mut sums = [0.0; 3];
        for (part, total) in [0..1, 1..last + 1, last + 1..x.len()].into_iter().zip(&mut sums) {
            let mut sum = f64x2::ZERO;
            for logs in &mut cells[part] {
                let peak = largest(logs);
                logs.iter_mut().for_each(|logs| *logs = form(*logs - peak));
                sum += peak;
            }
            *total = sum.to_array()[0];
        }
        sums.iter().all(|sum| sum.is_finite()).then_some(sums[1])
    }

    fn relative_densities(&self, x: Observed, last: usize, e: &mut Vec<Column<H>>) -> Option<Wide> {
        let (least, never) = (f64x2::splat(LEAST_DENSITY.ln()), f64x2::splat(f64::NEG_INFINITY));
        let density = |logs: f64x2| exp(logs.fast_max(least)) & logs.simd_gt(never);
        self.relative(x, last, e, density).map(Wide::from_ln)
    }

    /// The emitting states' cells as shares of their largest, and that largest.
    fn shares(&self, cells: &[Wide]) -> Option<(Column<H>, Wide)> {
        let cells = self.states.iter().map(|&k| cells[k]);
        let top = cells.clone().reduce(|top, next| if next > top { next } else { top })?;
        let share = |cell: Wide| match cell.over(&top) {
            Some(share) if !cell.is_zero() => share.to_f64().max(LEAST_DENSITY),
            _ => 0.0,
        };
        (!top.is_zero()).then(|| (in_lanes(cells.map(share), 0.0), top))
    }

    /// Starts a backward sweep, and answers with what 1 in its lanes stands for too.
    fn start_backward(&self, cells: &[Wide]) -> Option<(Sweep<H>, Wide)> {
        let (shares, top) = self.shares(cells)?;
        let mut column = times(shares, &[f64x2::splat(power_of_two(TOP)); H]);
        let exponent = TOP + rescale(&mut column)?;
        Some((Sweep { column, exponent }, top))
    }

    /// The same for forward, whose first cells are in `e`'s place.
    fn start_forward(&self, cells: &[Wide], e: &mut Column<H>) -> Option<(Sweep<H>, Wide)> {
        let (shares, top) = self.shares(cells)?;
        *e = shares;
        Some((Sweep { column: [f64x2::splat(power_of_two(TOP)); H], exponent: TOP }, top))
    }

    /// Weighs a column by `e` and takes it a step on. It returns the weighed one.
    #[inline(always)]
    fn go(&self, direction: Direction, sweep: &mut Sweep<H>, e: &Column<H>) -> Column<H> {
        let (weighed, matrix) = (times(sweep.column, e), &self.matrices[direction as usize]);
        sweep.column = step::<H, TILE>(&weighed, matrix, |a, b| a * b, |a, b| a + b);
        weighed
    }

    /// Stores a sweep's last column. Forward gets the last position's true densities.
    fn store(&self, sweep: &Sweep<H>, unit: Wide, row: Option<&[f64]>, cells: &mut [Wide]) {
        let (draft, unit) =
            (self.steps.model.draft(), unit.times(&Wide::power_of_two(-sweep.exponent)));
        cells.fill(Wide::ZERO);
        for (&state, &lane) in self.steps.model.emitting().iter().zip(cast_slice(&sweep.column)) {
            let e = row.map_or(Wide::ONE, |row| Wide::from_ln(draft.ln_density(state, row)));
            cells[state.0] = Wide::from_f64(lane).times(&unit).times(&e);
        }
    }

    /// Shows `visit` f, b and e·b at each index, and returns `f` advanced. The b of one index shares
    /// a scale with the e·b of the next. Each sum of f·b has yet to be checked.
    #[inline(never)]
    fn sweep_both(
        &self,
        x: Observed,
        f: &[Wide],
        b: &[Wide],
        mut visit: impl FnMut(Factor, usize, Column<H>),
    ) -> Option<Vec<Wide>> {
        let (last, mut e) =
            (x.len().checked_sub(1).filter(|&last| last > 0)?, self.emissions.borrow_mut());
        let peaks = self.relative_densities(x, last - 1, &mut e)?;
        let ((mut forward, unit), (mut backward, _)) =
            (self.start_forward(f, &mut e[0])?, self.start_backward(b)?);
        visit(Factor::Backward, last, backward.column);
        for start in (0..last).step_by(self.steps_between_checks) {
            // A step has to wait for the one before it, so the two directions take turns.
            for i in start..last.min(start + self.steps_between_checks) {
                visit(Factor::Forward, i, self.go(Direction::Forward, &mut forward, &e[i]));
                let ahead = self.go(Direction::Backward, &mut backward, &e[last - i]);
                visit(Factor::Ahead, last - i, ahead);
                visit(Factor::Backward, last - i - 1, backward.column);
            }
            forward.exponent += rescale(&mut forward.column)?;
            rescale(&mut backward.column)?;
        }
        visit(Factor::Forward, last, times(forward.column, &e[last]));
        let mut advanced = f.to_vec();
        self.store(&forward, unit.times(&peaks), Some(x.row(last)), &mut advanced);
        Some(advanced)
    }
}

impl<const H: usize, const TILE: usize> Columns for NumberLanes<H, TILE> {
    fn advance(&self, direction: Direction, x: Observed, cells: &mut [Wide]) -> Option<()> {
        let (last, mut e) =
            (x.len().checked_sub(1).filter(|&last| last > 0)?, self.emissions.borrow_mut());
        let is_forward = direction == Direction::Forward;
        let peaks = self.relative_densities(x, last - usize::from(is_forward), &mut e)?;
        let (mut sweep, unit) = if is_forward {
            self.start_forward(cells, &mut e[0])?
        } else {
            self.start_backward(cells)?
        };
        for start in (0..last).step_by(self.steps_between_checks) {
            for i in start..last.min(start + self.steps_between_checks) {
                self.go(direction, &mut sweep, &e[if is_forward { i } else { last - i }]);
            }
            sweep.exponent += rescale(&mut sweep.column)?;
        }
        self.store(&sweep, unit.times(&peaks), is_forward.then(|| x.row(last)), cells);
        Some(())
    }

    fn posterior(
        &self,
        x: Observed,
        f: &mut [Wide],
        b: &[Wide],
        pooled: &Pooled,
        shares: &mut [f64],
    ) -> Option<()> {
        let mut table = self.columns.borrow_mut();
        table.clear();
        table.resize(x.len(), [f64x2::ONE; H]);
        let table = &mut table[..];
        let advanced = self.sweep_both(x, f, b, |factor, i, column| {
            if factor != Factor::Ahead {
                table[i] = times(table[i], &column);
            }
        })?;
        // A lane without a state holds 0, which any pool can take.
        let mut pools = [[0; 2]; H];
        pools
            .as_flattened_mut()
            .iter_mut()
            .zip(&self.states)
            .for_each(|(pool, &k)| *pool = pooled.of(k as u16));
        let rows = table.iter().copied();
        if pools.as_flattened().iter().copied().eq(0..pooled.width) {
            // Each lane is a pool of its own.
            for (both, shares) in rows.zip(shares.as_chunks_mut().0.as_chunks_mut::<H>().0) {
                *shares = times(both, &normaliser(&both)?).map(f64x2::to_array);
            }
        } else {
            shares.fill(0.0);
            for (both, shares) in rows.zip(shares.chunks_exact_mut(pooled.width)) {
                for (cells, pools) in times(both, &normaliser(&both)?).iter().zip(&pools) {
                    let [even, odd] = cells.to_array();
                    shares[pools[0]] += even;
                    shares[pools[1]] += odd;
                }
            }
        }
        f.copy_from_slice(&advanced);
        Some(())
    }

    fn expect(&self, x: Observed, f: &mut [Wide], b: &[Wide], tally: &mut Tally) -> Option<()> {
        let mut table = self.factors.borrow_mut();
        table.resize(x.len(), [[f64x2::ZERO; H]; 3]);
        let table = &mut table[..];
        let advanced =
            self.sweep_both(x, f, b, |factor, i, column| table[i][factor as usize] = column)?;
        let mut sums = [[[f64x2::ZERO; H]; 2]; H];
        for i in 0..x.len() {
            let [f, b, _] = &table[i];
            let shares = times(*f, &normaliser(&times(*f, b))?);
            if let Some([_, _, ahead]) = table.get(i + 1) {
                for (row, &share) in
                    sums.as_flattened_mut().iter_mut().zip(cast_slice::<_, f64>(&shares))
                {
                    (0..H).for_each(|h| row[h] += ahead[h] * share);
                }
            }
            table[i][0] = times(shares, b);
        }
        f.copy_from_slice(&advanced);
        let kept = tally.in_lanes.entry(0).or_insert_with(|| vec![f64x2::ZERO; 2 * H * H]);
        kept.iter_mut()
            .zip(sums.as_flattened().as_flattened())
            .for_each(|(kept, &sum)| *kept += sum);

        for (track, centre) in tally.centres.iter().enumerate() {
            let mut moments = [[f64x2::ZERO; 3]; H];
            for ([shares, ..], row) in table.iter().zip(x.numbers.chunks_exact(x.tracks)).skip(1) {
                let x = row[track] - centre;
                for ([ones, xs, squares], &share) in
                    moments.iter_mut().zip(shares).filter(|_| !x.is_nan())
                {
                    (*ones, *xs, *squares) =
                        (*ones + share, *xs + share * x, *squares + share * (x * x));
                }
            }
            for (lane, &k) in self.states.iter().enumerate() {
                let sums = tally.moments[k * x.tracks + track].iter_mut().zip(moments[lane / 2]);
                sums.for_each(|(sum, both)| *sum += both.to_array()[lane % 2]);
            }
        }
        Some(())
    }

    fn settle(&self, tally: &mut Tally) {
        let Some(sums) = tally.in_lanes.remove(&0) else { return };
        let (sums, lane): (&[f64], _) =
            (cast_slice(&sums), |k: usize| self.states.partition_point(|&other| other < k));
        let row = |(k, arrows): (usize, &Vec<(u16, Wide)>)| {
            let count = |&(l, a): &(u16, Wide)| {
                Wide::from_f64(sums[lane(k) * 2 * H + lane(l.into())]).times(&a).to_f64()
            };
            arrows.iter().map(count).collect()
        };
        self.steps
            .unfold(&self.steps.folded().iter().enumerate().map(row).collect::<Vec<_>>(), tally);
    }

    fn viterbi(
        &self,
        x: Observed,
        v: &mut [f64],
        mark: usize,
        last: Option<u16>,
        path: &mut [u16],
    ) -> Option<f64> {
        let [leaving, arriving] = self.logs.get_or_init(|| {
            matrices(
                &self.states,
                &self.steps.best().ways.folded(|ln| ln),
                f64::NEG_INFINITY,
                |ln| ln,
            )
        });
        // The emissions turn into the table.
        let mut table = self.emissions.borrow_mut();
        let left_out = self.relative(x, mark, &mut table, |logs| logs)?;
        let mut column: Column<H> = in_lanes(self.states.iter().map(|&k| v[k]), f64::NEG_INFINITY);
        table[0] = column;
        let mut best_terms = self.columns.borrow_mut();
        best_terms.resize(x.len() - 1, column);
        for (cells, best) in table[1..].iter_mut().zip(best_terms.iter_mut()) {
            column = step::<H, TILE>(&column, leaving, |a, b| a + b, f64x2::fast_max);
            *best = column;
            (0..H).for_each(|h| column[h] += cells[h]);
            *cells = column;
        }
        v.fill(f64::NEG_INFINITY);
        self.states.iter().zip(cast_slice(&table[mark])).for_each(|(&k, &lane)| v[k] = lane);

        let asked = last.and_then(|last| self.states.binary_search(&last.into()).ok());
        let mut l = asked.unwrap_or_else(|| first_best(cast_slice(&column).iter().copied()));
        let states: [[u16; 2]; H] = std::array::from_fn(|h| {
            [0, 1].map(|odd| self.states.get(2 * h + odd).map_or(0, |&k| k as u16))
        });
        for ((earlier, best), state) in
            table.iter().zip(best_terms.iter()).zip(&mut path[1..]).rev()
        {
            *state = states.as_flattened()[l];
            l = pointer([leaving, arriving], earlier, best, l) % (2 * H);
        }
        path[0] = states.as_flattened()[l];
        Some(left_out)
    }
}

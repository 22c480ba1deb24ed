//! Blocks worked in plain floats, two states to a SIMD vector.
//!
//! Scaling alone can lose a state that falls far behind and later is the only way on. So every few
//! steps the column is scaled until its largest cell is near 2^`TOP`, and the block is given up if a
//! cell that is not 0 is under 2^−`TOP`. The steps between two such checks are too few to move a cell
//! by 2^`DRIFT`, so nothing ever underflows, and neither does f·b.
//!
//! Training drives some transitions so low that one step could move a cell further. Then every step is
//! checked, and the block is given up if a cell does come out under 2^−(`TOP` + `DRIFT`).
//! `deferred.rs` makes tiny emissions as harmless as that.

mod deferred;
mod densities;
mod expected;
mod numbers;

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use wide::bytemuck::{cast, cast_slice, cast_slice_mut};
use wide::{f64x2, u64x2};

use self::deferred::{Deferred, LEAST_TOTAL, MOST_GROWTH, has_tiny_emission};
pub(super) use self::numbers::for_numbers;
use super::Pooled;
use super::blocks::{Columns, Direction, TIE_WIDENING, first_best};
use super::expected::Tally;
use super::layout::{Entry, Layout};
use super::steps::Steps;
use crate::genome::Observed;
use crate::limits::TIE_TOLERANCE;
use crate::number::{Wide, power_of_two};

const TOP: i64 = 200;
const DRIFT: i64 = 300;
/// A smaller a·e is raised to this, so that no term underflows and a cell is 0 only if it truly is. That
/// adds under 2⁻⁶¹² to a cell, which is lost in the rounding of any that passes the check.
const LEAST_PRODUCT: f64 = power_of_two(-820);
const MOST_STATES: usize = 64;
/// Numbers in one set of matrices, past which they would not stay in any cache.
const MOST_NUMBERS: usize = 1 << 20;

type Column<const H: usize> = [f64x2; H];
/// Its 2H rows, in pairs.
type Matrix<const H: usize> = [[Column<H>; 2]; H];

/// Columns of `H` vectors, of which a step works on `TILE` at a time so that they stay in registers.
struct Lanes<const H: usize, const TILE: usize> {
    steps: Rc<Steps>,
    layout: Layout,
    /// a·e, with a row for each earlier state, and with a row for each later one.
    forward: Vec<Matrix<H>>,
    backward: Vec<Matrix<H>>,
    /// With these, forward cells lack their emissions, and `forward` has those of the earlier states.
    deferred: Option<Deferred<H>>,
    /// The same two for Viterbi, as logarithms, once it has asked for them.
    logs: OnceCell<[Vec<Matrix<H>>; 2]>,
    steps_between_checks: usize,
    /// One block's columns.
    table: RefCell<Vec<Column<H>>>,
}

/// The narrowest lanes that hold the emitters of each of the first so many symbols, with their width.
/// Of ambiguity codes, they hold those that have up to `MOST_STATES`.
pub(super) fn for_symbols(symbols: usize, steps: &Rc<Steps>) -> Option<(Box<dyn Columns>, usize)> {
    let fits =
        |&(symbol, count): &(usize, usize)| symbol < steps.plain_symbols || count <= MOST_STATES;
    let counts = (0..symbols).map(|symbol| (symbol, steps.emitters(symbol).count()));
    match counts.filter(fits).map(|(_, count)| count).max()? {
        0..=2 => Lanes::<1, 1>::boxed(steps, symbols),
        3..=4 => Lanes::<2, 2>::boxed(steps, symbols),
        5..=8 => Lanes::<4, 4>::boxed(steps, symbols),
        9..=16 => Lanes::<8, 8>::boxed(steps, symbols),
        17..=24 => Lanes::<12, 6>::boxed(steps, symbols),
        25..=32 => Lanes::<16, 8>::boxed(steps, symbols),
        33..=48 => Lanes::<24, 8>::boxed(steps, symbols),
        49..=MOST_STATES => Lanes::<32, 8>::boxed(steps, symbols),
        _ => None,
    }
}

/// A column times a matrix, with `times` and `plus` those of the semiring.
#[inline(always)]
fn step<const H: usize, const TILE: usize>(
    column: &Column<H>,
    matrix: &Matrix<H>,
    times: impl Fn(f64x2, f64x2) -> f64x2,
    plus: impl Fn(f64x2, f64x2) -> f64x2,
) -> Column<H> {
    let mut next = *column;
    for (tile, next) in next.as_chunks_mut::<TILE>().0.iter_mut().enumerate() {
        let terms = |pair: usize, h: usize| {
            let ([even, odd], rows) = (column[pair].to_array(), &matrix[pair]);
            let h = tile * TILE + h;
            plus(times(f64x2::splat(even), rows[0][h]), times(f64x2::splat(odd), rows[1][h]))
        };
        let mut sums = [f64x2::ZERO; TILE];
        for (h, sum) in sums.iter_mut().enumerate() {
            *sum = terms(0, h);
        }
        for pair in 1..H {
            for (h, sum) in sums.iter_mut().enumerate() {
                *sum = plus(*sum, terms(pair, h));
            }
        }
        *next = sums;
    }
    next
}

/// A column's largest cell, in both lanes. To choose between two floats would take a branch, which
/// the data make unpredictable.
#[inline(always)]
fn largest<const H: usize>(column: &Column<H>) -> f64x2 {
    let top = column[1..].iter().fold(column[0], |top, &next| top.fast_max(next));
    let [even, odd] = top.to_array();
    top.fast_max(f64x2::from_array([odd, even]))
}

/// Scales a column by a power of two, and returns its exponent, unless a cell is too far behind.
#[inline(always)]
fn rescale<const H: usize>(column: &mut Column<H>) -> Option<i64> {
    // All in vectors, since the next step waits for the factor. A column of zeros takes the largest.
    let least = f64x2::splat(power_of_two(-TOP - DRIFT));
    let size = largest(column).fast_max(least) & f64x2::splat(f64::INFINITY);
    let factor: f64x2 =
        cast(u64x2::splat(((2 * 1023 + TOP) as u64) << 52) - cast::<_, u64x2>(size));
    let floor = (size * power_of_two(-2 * TOP)).fast_max(least);
    let mut behind = f64x2::ZERO;
    for cells in column {
        behind |= cells.simd_lt(floor) & cells.simd_gt(f64x2::ZERO);
        *cells *= factor;
    }
    behind.none().then_some((factor.to_array()[0].to_bits() >> 52) as i64 - 1023)
}

#[inline(always)]
fn sum<const H: usize>(column: &Column<H>) -> f64 {
    let [even, odd] = column[1..].iter().fold(column[0], |sum, &next| sum + next).to_array();
    even + odd
}

/// The first lane of `earlier` whose step into the lane `l` ties with the best, which is `later`'s.
#[inline(always)]
fn pointer<const H: usize>(
    [leaving, arriving]: [&Matrix<H>; 2],
    earlier: &Column<H>,
    later: &Column<H>,
    l: usize,
) -> usize {
    let least_tie = |best: f64x2| best.fast_min(best * TIE_WIDENING) - TIE_TOLERANCE;
    if H == 1 {
        // Settling both lanes first leaves only a shift waiting for `l`.
        let from_first = f64x2::splat(earlier[0].to_array()[0]) + leaving[0][0][0];
        return (!from_first.simd_ge(least_tie(later[0])).to_bitmask() >> l & 1) as usize;
    }
    let enough = least_tie(f64x2::splat(cast_slice(later)[l]));
    let into = &arriving.as_flattened()[l];
    let mut ties = 0;
    for h in 0..H {
        ties |= u64::from((earlier[h] + into[h]).simd_ge(enough).to_bitmask()) << (2 * h);
    }
    ties.trailing_zeros() as usize
}

impl<const H: usize, const TILE: usize> Lanes<H, TILE> {
    fn boxed(steps: &Rc<Steps>, symbols: usize) -> Option<(Box<dyn Columns>, usize)> {
        let deferring = has_tiny_emission(steps, symbols).then(|| Self::new(steps, symbols, true));
        let lanes = deferring.flatten().or_else(|| Self::new(steps, symbols, false))?;
        Some((Box::new(lanes), 2 * H))
    }

    fn new(steps: &Rc<Steps>, symbols: usize, defers: bool) -> Option<Self> {
        let layout = Some(Layout::new(steps, symbols, 2 * H, !defers))
            .filter(|layout| layout.size() <= MOST_NUMBERS)?;
        let e = &steps.emission;
        let arriving = layout.products(steps, LEAST_PRODUCT, |at| e[at.symbol][at.to]);
        let leaving =
            defers.then(|| layout.products(steps, LEAST_PRODUCT, |at| e[at.earlier][at.from]));
        let products = || arriving.iter().chain(leaving.iter().flatten());
        let smallest = products().filter(|&&p| p > 0.0).fold(1.0, |least, &p| p.min(least));
        let growth = products().fold(1.0, |most, &p| p.max(most)) * layout.width as f64;
        let safe_steps = |factor: f64| (DRIFT as f64 / factor.log2()) as usize;
        let steps_between_checks = if defers {
            (growth <= MOST_GROWTH).then_some(1)?
        } else {
            safe_steps(growth).min(safe_steps(smallest.recip()).max(1))
        };
        Some(Self {
            steps: Rc::clone(steps),
            forward: Self::in_vectors(leaving.as_ref().unwrap_or(&arriving)),
            backward: Self::in_vectors(&layout.transposed(&arriving)),
            deferred: defers.then(|| Deferred::new(steps, &layout)),
            logs: OnceCell::new(),
            steps_between_checks,
            table: RefCell::default(),
            layout,
        })
    }

    fn in_vectors(numbers: &[f64]) -> Vec<Matrix<H>> {
        let mut matrices: Vec<Matrix<H>> =
            vec![[[[f64x2::ZERO; H]; 2]; H]; numbers.len() / (4 * H * H)];
        let vectors = matrices.as_flattened_mut().as_flattened_mut().as_flattened_mut();
        cast_slice_mut(vectors).copy_from_slice(numbers);
        matrices
    }

    fn logs(&self) -> [&[Matrix<H>]; 2] {
        let [viterbi, traceback] = self.logs.get_or_init(|| {
            let best = self.steps.best();
            let plus = |a: f64, entry: &Entry| a + best.emission[entry.symbol][entry.to];
            let logs = self.layout.matrices(&best.ways.folded(|ln| ln), f64::NEG_INFINITY, plus);
            [Self::in_vectors(&logs), Self::in_vectors(&self.layout.transposed(&logs))]
        });
        [viterbi, traceback]
    }

    /// The emission that a state's lane lacks at a symbol, if it lacks one.
    fn lacking(&self, direction: Direction, symbol: usize, state: usize) -> Option<Wide> {
        (direction == Direction::Forward && self.deferred.is_some())
            .then(|| self.steps.emission[symbol][state])
    }

    /// A column in lanes, and the number that it has been divided by.
    fn load(&self, direction: Direction, symbol: u8, cells: &[Wide]) -> Option<(Column<H>, Wide)> {
        let cells = self.layout.lanes(symbol)?.iter().map(|&k| {
            let (cell, lacking) =
                (cells[usize::from(k)], self.lacking(direction, symbol.into(), k.into()));
            lacking.and_then(|e| cell.over(&e)).unwrap_or(cell)
        });
        let largest =
            cells.clone().fold(Wide::ZERO, |top, next| if next > top { next } else { top });
        let unit = largest.times(&Wide::power_of_two(-TOP));
        let mut column = [f64x2::ZERO; H];
        for (lane, cell) in cast_slice_mut(&mut column).iter_mut().zip(cells) {
            *lane = cell.over(&unit).map_or(0.0, Wide::to_f64);
            (cell.is_zero() || *lane >= power_of_two(-TOP)).then_some(())?;
        }
        Some((column, unit))
    }

    /// The steps of a block, in runs that need no rescaling. Step i is between `x[i]` and `x[i + 1]`.
    fn runs(&self, x: &[u8]) -> Option<impl DoubleEndedIterator<Item = Range<usize>>> {
        let (count, stride) = (x.len() - 1, self.steps_between_checks);
        let run = move |start| start..count.min(start + stride);
        (stride > 0).then(|| (0..count).step_by(stride).map(run))
    }

    /// One step of forward or of backward, by which matrices are given.
    #[inline(always)]
    fn sum_step(
        &self,
        column: &Column<H>,
        matrices: &[Matrix<H>],
        pair: &[u8],
    ) -> Option<Column<H>> {
        let matrix = matrices.get(self.layout.matrix(pair))?;
        Some(step::<H, TILE>(column, matrix, |a, b| a * b, |a, b| a + b))
    }

    /// Takes a forward column through a block.
    #[inline(never)]
    fn sweep_forward(&self, x: &[u8], cells: &mut [Wide]) -> Option<()> {
        let ((mut f, unit), mut exponent) = (self.load(Direction::Forward, x[0], cells)?, 0);
        for run in self.runs(x)? {
            for pair in x[run.start..=run.end].windows(2) {
                f = self.sum_step(&f, &self.forward, pair)?;
            }
            exponent += rescale(&mut f)?;
        }
        self.store(Direction::Forward, x[x.len() - 1], f, unit, exponent, cells);
        Some(())
    }

    /// Takes a backward column through a block.
    #[inline(never)]
    fn sweep_backward(&self, x: &[u8], cells: &mut [Wide]) -> Option<()> {
        let ((mut b, unit), mut exponent) =
            (self.load(Direction::Backward, x[x.len() - 1], cells)?, 0);
        for run in self.runs(x)?.rev() {
            for pair in x[run.start..=run.end].windows(2).rev() {
                b = self.sum_step(&b, &self.backward, pair)?;
            }
            exponent += rescale(&mut b)?;
        }
        self.store(Direction::Backward, x[0], b, unit, exponent, cells);
        Some(())
    }

    /// Shows `visit` each column of f and of b with its index, to a scale of its own, and returns the
    /// last forward column. A step has to wait for the one before it, so the two directions take turns.
    #[inline(never)]
    fn sweep_both(
        &self,
        x: &[u8],
        cells: &[Wide],
        b: &[Wide],
        mut visit: impl FnMut(Direction, usize, &Column<H>),
    ) -> Option<Vec<Wide>> {
        let last = x.len() - 1;
        let (mut f, unit) = self.load(Direction::Forward, x[0], cells)?;
        let (mut b, _) = self.load(Direction::Backward, x[last], b)?;
        visit(Direction::Forward, 0, &f);
        visit(Direction::Backward, last, &b);
        let mut exponent = 0;
        for run in self.runs(x)? {
            for i in run {
                let mirrored = last - 1 - i;
                f = self.sum_step(&f, &self.forward, &x[i..i + 2])?;
                visit(Direction::Forward, i + 1, &f);
                b = self.sum_step(&b, &self.backward, &x[mirrored..mirrored + 2])?;
                visit(Direction::Backward, mirrored, &b);
            }
            exponent += rescale(&mut f)?;
            rescale(&mut b)?;
        }
        let mut advanced = cells.to_vec();
        self.store(Direction::Forward, x[last], f, unit, exponent, &mut advanced);
        Some(advanced)
    }

    /// Undoes `load`, and the rescaling by 2^`exponent` since.
    fn store(
        &self,
        direction: Direction,
        symbol: u8,
        column: Column<H>,
        unit: Wide,
        exponent: i64,
        cells: &mut [Wide],
    ) {
        let unit = unit.times(&Wide::power_of_two(-exponent));
        cells.fill(Wide::ZERO);
        for (&k, &lane) in self.layout.states[usize::from(symbol)].iter().zip(cast_slice(&column)) {
            let lacking = self.lacking(direction, symbol.into(), k.into()).unwrap_or(Wide::ONE);
            cells[usize::from(k)] = Wide::from_f64(lane).times(&unit).times(&lacking);
        }
    }
}

impl<const H: usize, const TILE: usize> Columns for Lanes<H, TILE> {
    fn advance(
        &self,
        direction: Direction,
        Observed { codes: x, .. }: Observed,
        cells: &mut [Wide],
    ) -> Option<()> {
        match direction {
            Direction::Forward => self.sweep_forward(x, cells),
            Direction::Backward => self.sweep_backward(x, cells),
        }
    }

    fn posterior(
        &self,
        Observed { codes: x, .. }: Observed,
        f: &mut [Wide],
        b: &[Wide],
        pooled: &Pooled,
        shares: &mut [f64],
    ) -> Option<()> {
        let mut table = self.table.borrow_mut();
        table.clear();
        table.resize(x.len(), [f64x2::ONE; H]);
        let table = &mut table[..];
        let advanced = self
            .sweep_both(x, f, b, |_, i, factors| (0..H).for_each(|h| table[i][h] *= factors[h]))?;
        if let Some(deferred) = &self.deferred {
            for (both, &symbol) in table.iter_mut().zip(x) {
                deferred.emit(symbol, both);
                (sum(both) >= LEAST_TOTAL).then_some(())?;
            }
        }
        f.copy_from_slice(&advanced);

        // A lane without a state holds 0, which any pool can take.
        let pools_of = |states: &Vec<u16>| {
            let mut pools = [[0; 2]; H];
            pools
                .as_flattened_mut()
                .iter_mut()
                .zip(states)
                .for_each(|(pool, &k)| *pool = pooled.of(k));
            pools
        };
        let pools: Vec<[[usize; 2]; H]> = self.layout.states.iter().map(pools_of).collect();
        shares.fill(0.0);
        for ((both, &symbol), shares) in
            table.iter().zip(x).zip(shares.chunks_exact_mut(pooled.width))
        {
            let factor = f64x2::splat(sum(both).recip());
            for (&both, pools) in both.iter().zip(&pools[usize::from(symbol)]) {
                let [even, odd] = (both * factor).to_array();
                shares[pools[0]] += even;
                shares[pools[1]] += odd;
            }
        }
        Some(())
    }

    fn expect(
        &self,
        Observed { codes: x, .. }: Observed,
        f: &mut [Wide],
        b: &[Wide],
        tally: &mut Tally,
    ) -> Option<()> {
        self.add_steps(x, f, b, tally)
    }

    fn settle(&self, tally: &mut Tally) {
        self.move_sums(tally);
    }

    fn viterbi(
        &self,
        Observed { codes: x, .. }: Observed,
        v: &mut [f64],
        mark: usize,
        last: Option<u16>,
        path: &mut [u16],
    ) -> Option<f64> {
        let [matrices, turned] = self.logs();
        let states = |i: usize| &self.layout.states[usize::from(x[i])];
        let mut column = [f64x2::splat(f64::NEG_INFINITY); H];
        for (lane, &k) in cast_slice_mut(&mut column).iter_mut().zip(self.layout.lanes(x[0])?) {
            *lane = v[usize::from(k)];
        }
        let mut table = self.table.borrow_mut();
        table.resize(x.len(), column);
        table[0] = column;
        for (pair, kept) in x.windows(2).zip(&mut table[1..]) {
            let matrix = matrices.get(self.layout.matrix(pair))?;
            column = step::<H, TILE>(&column, matrix, |a, b| a + b, f64x2::fast_max);
            *kept = column;
        }
        v.fill(f64::NEG_INFINITY);
        for (&k, &lane) in states(mark).iter().zip(cast_slice(&table[mark])) {
            v[usize::from(k)] = lane;
        }

        let asked = last.and_then(|last| states(x.len() - 1).binary_search(&last).ok());
        let mut l = asked.unwrap_or_else(|| first_best(cast_slice(&column).iter().copied()));
        let back = x.windows(2).zip(table.windows(2)).zip(&mut path[1..]).rev();
        for ((pair, columns), state) in back {
            *state = self.layout.states[usize::from(pair[1])].get(l).copied().unwrap_or(0);
            let matrix = self.layout.matrix(pair);
            l = pointer([&matrices[matrix], &turned[matrix]], &columns[0], &columns[1], l);
        }
        path[0] = states(0).get(l).copied().unwrap_or(0);
        Some(0.0)
    }
}

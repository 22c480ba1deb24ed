//! Blocks that plain lanes give up, worked two states to a SIMD vector with an exponent for every cell.
//!
//! A tiny emission in a chain of states leaves the states after it far behind at most positions, and
//! training would then spend all its time in `careful.rs`. This does the same sums for training's two
//! passes, where a model has no silent states.

use std::cell::RefCell;

use wide::bytemuck::{cast, cast_slice};
use wide::{f64x2, u64x2};

use super::blocks::{Columns, Direction};
use super::expected::Tally;
use super::steps::Steps;
use super::sums::product;
use super::ways::Arrows;
use super::weight::{NEGLIGIBLE, Split};
use crate::genome::Observed;
use crate::number::{Wide, power_of_two};

/// Added to a small whole number, it leaves that number, biased as an exponent is, in the lowest bits.
const BIAS: f64 = power_of_two(52) + 1023.0;
const MANTISSA_BITS: u64 = (1 << 52) - 1;
/// The exponent that stands for 0. No sum of true exponents comes near half of it.
const ZERO_EXPONENT: f64 = -1e30;

/// Two [`Split`] numbers. Exponents are floats, since vectors of integers have no maximum.
#[derive(Clone, Copy)]
struct Two {
    mantissas: f64x2,
    exponents: f64x2,
}

/// For whole exponents from −1023, which gives 0, to 1023.
#[inline(always)]
fn powers_of_two(exponents: f64x2) -> f64x2 {
    cast(cast::<_, u64x2>(exponents + BIAS) << 52)
}

impl Two {
    const ZERO: Self = Self { mantissas: f64x2::ONE, exponents: f64x2::splat(ZERO_EXPONENT) };

    fn of(values: [Wide; 2]) -> Self {
        let parts = values.map(|value| match value.binary_parts() {
            _ if value.is_zero() => (1.0, ZERO_EXPONENT),
            (mantissa, exponent) => (mantissa, exponent as f64),
        });
        let (mantissas, exponents) = (parts.map(|part| part.0), parts.map(|part| part.1));
        Self { mantissas: mantissas.into(), exponents: exponents.into() }.in_form()
    }

    fn wide(self) -> [Wide; 2] {
        let (mantissas, exponents) = (self.mantissas.to_array(), self.exponents.to_array());
        [0, 1].map(|lane| match exponents[lane] {
            exponent if exponent < ZERO_EXPONENT / 2.0 => Wide::ZERO,
            exponent => Wide::from_f64(mantissas[lane]).times(&Wide::power_of_two(exponent as i64)),
        })
    }

    /// The cells of two states, out of a column.
    #[inline(always)]
    fn gather(column: &[Self], states: [u16; 2]) -> Self {
        let [first, second] = states.map(|k| (&column[usize::from(k / 2)], usize::from(k % 2)));
        let lanes = |of: fn(&Self) -> &f64x2| {
            f64x2::from_array([of(first.0).as_array()[first.1], of(second.0).as_array()[second.1]])
        };
        Self { mantissas: lanes(|two| &two.mantissas), exponents: lanes(|two| &two.exponents) }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        let mantissas = self.mantissas * other.mantissas;
        Self { mantissas, exponents: self.exponents + other.exponents }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let top = self.exponents.fast_max(other.exponents);
        let least = f64x2::splat(-NEGLIGIBLE as f64);
        let at_top =
            |two: Self| two.mantissas * powers_of_two((two.exponents - top).fast_max(least));
        Self { mantissas: at_top(self) + at_top(other), exponents: top }
    }

    /// The same numbers, with mantissas from 1 to 2.
    #[inline(always)]
    fn in_form(self) -> Self {
        let bits: u64x2 = cast(self.mantissas);
        let places = cast::<_, f64x2>(bits >> 52) | f64x2::splat(power_of_two(52));
        let mantissas = cast::<_, f64x2>(bits & u64x2::splat(MANTISSA_BITS)) | f64x2::ONE;
        Self { mantissas, exponents: self.exponents + (places - BIAS) }
    }

    /// For counts, as [`Split::to_f64`] is.
    #[inline(always)]
    fn to_f64(self) -> f64x2 {
        self.mantissas * powers_of_two(self.exponents.fast_max(f64x2::splat(-1023.0)))
    }
}

fn in_twos(cells: &[Wide]) -> Vec<Two> {
    let two = |cells: &[Wide]| Two::of([cells[0], cells.get(1).copied().unwrap_or(Wide::ZERO)]);
    cells.chunks(2).map(two).collect()
}

fn store(column: &[Two], cells: &mut [Wide]) {
    cells
        .iter_mut()
        .zip(column.iter().flat_map(|two| two.wide()))
        .for_each(|(to, from)| *to = from);
}

/// An arrow of each of two states, with the states at their other ends.
type Link = (Two, [u16; 2]);

/// For each two states, their arrows side by side. The one that has fewer is filled up with zeros.
fn links(arrows: &Arrows<Split>) -> Vec<Vec<Link>> {
    let of_two = |rows: &[Vec<(u16, Split)>]| {
        let link = |index: usize| {
            let arrows = [0, 1].map(|lane| rows.get(lane).and_then(|row| row.get(index)));
            let a = Two::of(arrows.map(|arrow| arrow.map_or(Wide::ZERO, |(_, a)| a.wide())));
            (a, arrows.map(|arrow| arrow.map_or(0, |&(other, _)| other)))
        };
        (0..rows.iter().map(Vec::len).fold(1, usize::max)).map(link).collect()
    };
    arrows.chunks(2).map(of_two).collect()
}

/// Each link times the cells at its other ends, summed. `visit` sees every term.
#[inline(always)]
fn total(links: &[Link], column: &[Two], mut visit: impl FnMut(Two)) -> Two {
    let mut term = |&(a, others): &Link| {
        let term = a.times(Two::gather(column, others));
        visit(term);
        term
    };
    let first = term(&links[0]);
    links[1..].iter().fold(first, |sum, link| sum.plus(term(link))).in_form()
}

pub(super) struct SplitLanes {
    arriving: Vec<Vec<Link>>,
    leaving: Vec<Vec<Link>>,
    /// By symbol.
    emission: Vec<Vec<Two>>,
    /// One block's forward columns.
    table: RefCell<Vec<Two>>,
}

impl SplitLanes {
    /// `None` where they would have more to do than `careful.rs`, which skips states that cannot emit.
    pub fn new(steps: &Steps) -> Option<Self> {
        let draft = steps.model.draft();
        (!draft.has_silent_states() && !draft.alphabet().is_numbers()).then_some(())?;
        let leaving = links(&steps.sums.leaving.arrows);
        (leaving.iter().map(Vec::len).sum::<usize>() <= steps.careful_terms()).then(|| Self {
            arriving: links(&steps.sums.arriving.arrows),
            leaving,
            emission: steps.emission.iter().map(|row| in_twos(row)).collect(),
            table: RefCell::default(),
        })
    }

    /// What an arrow into each state leads on to.
    #[inline(always)]
    fn fill_rest(&self, b: &[Two], symbol: u8, rest: &mut [Two]) {
        for ((rest, b), e) in rest.iter_mut().zip(b).zip(&self.emission[usize::from(symbol)]) {
            *rest = e.times(*b);
        }
    }

    /// Takes a forward column through a block, and leaves all its columns in `table`.
    #[inline(never)]
    fn sweep_forward(&self, x: &[u8], cells: &mut [Wide], table: &mut Vec<Two>) {
        let height = self.arriving.len();
        table.resize(x.len() * height, Two::ZERO);
        let mut columns = table.chunks_exact_mut(height);
        let mut f = columns.next().unwrap_or_default();
        f.copy_from_slice(&in_twos(cells));
        for (next, &symbol) in columns.zip(&x[1..]) {
            let emission = &self.emission[usize::from(symbol)];
            for ((next, links), e) in next.iter_mut().zip(&self.arriving).zip(emission) {
                *next = e.times(total(links, f, |_| {}));
            }
            f = next;
        }
        store(f, cells);
    }

    #[inline(never)]
    fn sweep_backward(&self, x: &[u8], cells: &mut [Wide]) {
        let (mut b, mut rest) = (in_twos(cells), vec![Two::ZERO; self.leaving.len()]);
        for &symbol in x[1..].iter().rev() {
            self.fill_rest(&b, symbol, &mut rest);
            for (b, links) in b.iter_mut().zip(&self.leaving) {
                *b = total(links, &rest, |_| {});
            }
        }
        store(&b, cells);
    }

    /// By link and by symbol, a block's expected counts. `b` has been divided by P(x).
    #[inline(never)]
    fn count(&self, x: &[u8], table: &[Two], mut b: Vec<Two>) -> [Vec<Vec<f64x2>>; 2] {
        let zeros = |count: usize| vec![f64x2::ZERO; count];
        let mut taken: Vec<_> = self.leaving.iter().map(|links| zeros(links.len())).collect();
        let (mut emitted, mut rest) = (vec![zeros(b.len()); self.emission.len()], b.clone());
        let mut columns = table.chunks_exact(b.len()).rev();
        let mut f = columns.next().unwrap_or_default();
        for (earlier, &symbol) in columns.zip(x.iter().rev()) {
            for ((count, f), b) in emitted[usize::from(symbol)].iter_mut().zip(f).zip(&b) {
                *count += f.times(*b).to_f64();
            }
            self.fill_rest(&b, symbol, &mut rest);
            for (((b, links), counts), f) in
                b.iter_mut().zip(&self.leaving).zip(&mut taken).zip(earlier)
            {
                let mut counts = counts.iter_mut();
                *b = total(links, &rest, |term| {
                    counts.next().into_iter().for_each(|count| *count += f.times(term).to_f64());
                });
            }
            f = earlier;
        }
        [taken, emitted]
    }
}

impl Columns for SplitLanes {
    fn advance(&self, direction: Direction, x: Observed, cells: &mut [Wide]) -> Option<()> {
        match direction {
            Direction::Forward => self.sweep_forward(x.codes, cells, &mut self.table.borrow_mut()),
            Direction::Backward => self.sweep_backward(x.codes, cells),
        }
        Some(())
    }

    fn expect(&self, x: Observed, f: &mut [Wide], b: &[Wide], tally: &mut Tally) -> Option<()> {
        let mut table = self.table.borrow_mut();
        self.sweep_forward(x.codes, f, &mut table);
        let total = product(f, b);
        let b: Vec<Wide> = b.iter().map(|b| b.over(&total).unwrap_or(Wide::ZERO)).collect();
        let [taken, emitted] = self.count(x.codes, &table, in_twos(&b));
        for (k, counts) in tally.arrows.iter_mut().enumerate() {
            counts
                .iter_mut()
                .zip(&taken[k / 2])
                .for_each(|(sum, two)| *sum += two.as_array()[k % 2]);
        }
        for (counts, emitted) in tally.emitted.iter_mut().zip(&emitted) {
            counts.iter_mut().zip(cast_slice::<_, f64>(emitted)).for_each(|(sum, own)| *sum += own);
        }
        Some(())
    }
}

//! The three kinds of number that a table can be filled with, and how they are combined and written.

mod decimal;
mod exact;
pub(crate) mod probability;
mod semiring;
mod value;
mod wide;

pub use decimal::{Decimal, TRUSTED_DIGITS, decimal_text, grouped};
pub(crate) use exact::Exact;
pub(crate) use semiring::{Max, Semiring, Sum};
pub(crate) use value::IntoValue;
pub use value::{Arithmetic, Value};
pub use wide::Wide;
pub(crate) use wide::power_of_two;

use self::probability::Probability;

/// A number that is never negative, with what the recurrences need of it.
pub(crate) trait Number: Clone + PartialOrd + 'static {
    fn zero() -> Self;
    fn one() -> Self;
    fn from_probability(probability: &Probability) -> Self;
    fn from_exact(exact: &Exact) -> Self;
    /// A density. Fractions are never used with those.
    fn from_wide(wide: Wide) -> Self;
    fn to_wide(&self) -> Wide;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// `self − other`, or 0 where that is negative.
    fn minus(&self, other: &Self) -> Self;
    /// `self / other`, unless `other` is 0.
    fn over(&self, other: &Self) -> Option<Self>;
    fn is_zero(&self) -> bool;

    /// Σ a·b
    fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        pairs.fold(Self::zero(), |sum, (a, b)| sum.plus(&a.times(b)))
    }

    /// max a·b
    fn largest_product<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        pairs.fold(Self::zero(), |best, (a, b)| larger(best, a.times(b)))
    }
}

#[inline]
pub(crate) fn larger<N: PartialOrd>(left: N, right: N) -> N {
    if right > left { right } else { left }
}

/// What a first program uses. It underflows after some hundreds of symbols.
impl Number for f64 {
    fn zero() -> Self {
        0.0
    }
    fn one() -> Self {
        1.0
    }
    fn from_probability(probability: &Probability) -> Self {
        probability.to_f64()
    }
    fn from_exact(exact: &Exact) -> Self {
        exact.to_wide().to_f64()
    }
    fn from_wide(wide: Wide) -> Self {
        wide.to_f64()
    }
    fn to_wide(&self) -> Wide {
        Wide::from_f64(*self)
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn minus(&self, other: &Self) -> Self {
        (self - other).max(0.0)
    }
    fn over(&self, other: &Self) -> Option<Self> {
        (*other != 0.0).then(|| self / other)
    }
    fn is_zero(&self) -> bool {
        *self == 0.0
    }
}

//! The two kinds of number that a block is worked in without lanes.

use crate::number::{Max, Semiring, Sum, Wide, power_of_two};

pub(super) trait Weight: Copy {
    type Semiring: Semiring;
    const ZERO: Self;
    const ONE: Self;

    fn of(value: Wide) -> Self;
    /// A density from its logarithm, where `peak` is that of the position's largest.
    fn of_density(ln: f64, peak: f64) -> Self;
    fn is_zero(self) -> bool;
    fn times(self, other: Self) -> Self;
    /// Some terms, combined by the semiring.
    fn total(terms: impl Iterator<Item = Self> + Clone) -> Self;

    /// The total of two terms.
    fn plus(self, other: Self) -> Self;
    /// The total of one.
    fn in_form(self) -> Self;
}

/// Viterbi's natural logarithms.
impl Weight for f64 {
    type Semiring = Max;
    const ZERO: Self = Self::NEG_INFINITY;
    const ONE: Self = 0.0;

    fn of(value: Wide) -> Self {
        value.ln()
    }

    fn of_density(ln: f64, peak: f64) -> Self {
        ln - peak
    }

    #[inline]
    fn is_zero(self) -> bool {
        self == Self::NEG_INFINITY
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        self + other
    }

    #[inline]
    fn total(terms: impl Iterator<Item = Self> + Clone) -> Self {
        terms.fold(Self::NEG_INFINITY, Self::plus)
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    #[inline]
    fn in_form(self) -> Self {
        self
    }
}

/// A mantissa near 1, times a power of two. A [`Wide`] is quicker where the cells of a column are of a
/// size. Here they are not, and its branches would keep going the unexpected way.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    mantissa: f64,
    exponent: i64,
}

/// A term that is this many binary places under another adds nothing to it.
pub(super) const NEGLIGIBLE: i64 = 200;

impl Split {
    #[inline]
    fn new(value: f64, exponent: i64) -> Self {
        let places = (value.to_bits() >> 52) as i64 - 1023;
        let exponent = if value > 0.0 { exponent + places } else { Self::ZERO.exponent };
        Self { mantissa: value * power_of_two(-places), exponent }
    }

    /// Its mantissa under an exponent that is no smaller than its own.
    #[inline]
    fn mantissa_at(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two((self.exponent - exponent).max(-NEGLIGIBLE))
    }

    pub fn wide(self) -> Wide {
        Wide::from_f64(self.mantissa).times(&Wide::power_of_two(self.exponent))
    }

    /// For a count or a share. It is 0 under 10⁻³⁰⁷, since subnormal floats are very slow.
    #[inline]
    pub fn to_f64(self) -> f64 {
        self.mantissa * power_of_two(self.exponent.clamp(-1023, 1023))
    }

    /// 1 ÷ `self`, which is not 0.
    pub fn inverse(self) -> Self {
        Self::new(self.mantissa.recip(), -self.exponent)
    }
}

impl Weight for Split {
    type Semiring = Sum;
    const ZERO: Self = Self { mantissa: 0.0, exponent: -(1 << 56) };
    const ONE: Self = Self { mantissa: 1.0, exponent: 0 };

    fn of(value: Wide) -> Self {
        let (mantissa, exponent) = value.binary_parts();
        Self::new(mantissa, exponent)
    }

    fn of_density(ln: f64, _: f64) -> Self {
        Self::of(Wide::from_ln(ln))
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The mantissa may double, which the next total undoes.
    #[inline]
    fn times(self, other: Self) -> Self {
        Self { mantissa: self.mantissa * other.mantissa, exponent: self.exponent + other.exponent }
    }

    #[inline]
    fn total(terms: impl Iterator<Item = Self> + Clone) -> Self {
        let top = terms.clone().fold(Self::ZERO.exponent, |top, term| top.max(term.exponent));
        Self::new(terms.fold(0.0, |sum, term| sum + term.mantissa_at(top)), top)
    }

    #[inline]
    fn plus(self, other: Self) -> Self {
        let top = self.exponent.max(other.exponent);
        Self::new(self.mantissa_at(top) + other.mantissa_at(top), top)
    }

    #[inline]
    fn in_form(self) -> Self {
        Self::new(self.mantissa, self.exponent)
    }
}

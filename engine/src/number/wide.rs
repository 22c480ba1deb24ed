use std::f64::consts::LN_2;

use super::probability::Probability;
use super::{Exact, Number, larger};

/// One step of the exponent is this many binary places.
pub(super) const STEP_BITS: i64 = 512;
const STEP: f64 = power_of_two(STEP_BITS);
const STEP_DOWN: f64 = power_of_two(-STEP_BITS);
const LOWEST: f64 = power_of_two(-STEP_BITS / 2);
const HIGHEST: f64 = power_of_two(STEP_BITS / 2);
const LN_STEP: f64 = STEP_BITS as f64 * LN_2;

/// For an exponent that `f64` has.
pub(crate) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// A probability that cannot underflow: an `f64` with an exponent of its own.
///
/// It does the job that logarithms do in most programs, but a sum needs no `exp` or `ln`, and all
/// sixteen digits survive however small the number gets.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, serde::Serialize, serde::Deserialize)]
pub struct Wide {
    // The value is mantissa × STEP^exponent, with the mantissa in LOWEST..HIGHEST. That form is
    // unique, so comparing the fields in this order compares the values.
    exponent: i64,
    mantissa: f64,
}

impl Wide {
    /// 0.
    pub const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0.0 };
    /// 1.
    pub const ONE: Self = Self { exponent: 0, mantissa: 1.0 };

    #[inline]
    pub(super) fn new(mantissa: f64, exponent: i64) -> Self {
        if (LOWEST..HIGHEST).contains(&mantissa) {
            Self { exponent, mantissa }
        } else if mantissa > 0.0 {
            Self::rescaled(mantissa, exponent)
        } else {
            Self::ZERO
        }
    }

    #[cold]
    fn rescaled(mantissa: f64, exponent: i64) -> Self {
        if mantissa < LOWEST {
            Self::new(mantissa * STEP, exponent - 1)
        } else {
            Self::new(mantissa.min(f64::MAX) * STEP_DOWN, exponent + 1)
        }
    }

    /// A float, where anything but a positive number is 0.
    pub fn from_f64(value: f64) -> Self {
        Self::new(value, 0)
    }

    pub(crate) fn power_of_two(exponent: i64) -> Self {
        Self::new(power_of_two(exponent.rem_euclid(STEP_BITS)), exponent.div_euclid(STEP_BITS))
    }

    /// A float, and the power of two that it is multiplied by. For 0 the power means nothing.
    pub(crate) fn binary_parts(self) -> (f64, i64) {
        (self.mantissa, self.exponent.saturating_mul(STEP_BITS))
    }

    /// The number with this natural logarithm.
    pub fn from_ln(ln: f64) -> Self {
        if !ln.is_finite() {
            return Self::ZERO;
        }
        let steps = (ln / LN_STEP).round();
        Self::new((ln - steps * LN_STEP).exp(), steps as i64)
    }

    /// The sum.
    #[inline]
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.mantissa_at(exponent) + other.mantissa_at(exponent), exponent)
    }

    /// The product.
    #[inline]
    #[must_use]
    pub fn times(&self, other: &Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    /// The difference, or 0 where that is negative.
    #[must_use]
    pub fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.mantissa_at(exponent) - other.mantissa_at(exponent), exponent)
    }

    /// The quotient, unless `other` is 0.
    #[inline]
    pub fn over(&self, other: &Self) -> Option<Self> {
        (other.mantissa != 0.0)
            .then(|| Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent))
    }

    /// `self` to a whole power, by repeated squaring.
    pub fn power(self, exponent: u64) -> Self {
        if exponent == 0 {
            return Self::ONE;
        }
        let half = self.power(exponent / 2);
        let even = half.times(&half);
        if exponent % 2 == 1 { even.times(&self) } else { even }
    }

    /// The natural logarithm: −∞ for 0.
    pub fn ln(self) -> f64 {
        self.mantissa.ln() + self.exponent as f64 * LN_STEP
    }

    /// The nearest `f64`, which is 0 below about 10⁻³²⁴.
    pub fn to_f64(self) -> f64 {
        let step = if self.exponent < 0 { STEP_DOWN } else { STEP };
        (0..self.exponent.abs().min(4)).fold(self.mantissa, |value, _| value * step)
    }

    /// Whether this is exactly 0.
    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The mantissa that `self` has under an exponent that is no smaller than its own.
    #[inline]
    fn mantissa_at(self, exponent: i64) -> f64 {
        match exponent - self.exponent {
            0 => self.mantissa,
            1 => self.mantissa * STEP_DOWN,
            _ => 0.0,
        }
    }

    /// Joins products by their mantissas. Those of one cell nearly always share an exponent, and are
    /// far from the ends of an `f64`, so only the result has to be brought into form.
    #[inline]
    fn of_products<'a>(
        mut pairs: impl Iterator<Item = (&'a Self, &'a Self)>,
        join: impl Fn(f64, f64) -> f64,
    ) -> Self {
        let Some((a, b)) = pairs.next() else { return Self::ZERO };
        let (mut mantissa, mut exponent) = (a.mantissa * b.mantissa, a.exponent + b.exponent);
        for (a, b) in pairs {
            let (product, its_exponent) = (a.mantissa * b.mantissa, a.exponent + b.exponent);
            if its_exponent == exponent {
                mantissa = join(mantissa, product);
            } else if mantissa == 0.0 {
                (mantissa, exponent) = (product, its_exponent);
            } else if product != 0.0 {
                let (so_far, next) =
                    (Self::new(mantissa, exponent), Self::new(product, its_exponent));
                exponent = so_far.exponent.max(next.exponent);
                mantissa = join(so_far.mantissa_at(exponent), next.mantissa_at(exponent));
            }
        }
        Self::new(mantissa, exponent)
    }
}

impl Number for Wide {
    fn zero() -> Self {
        Self::ZERO
    }
    fn one() -> Self {
        Self::ONE
    }
    fn from_probability(probability: &Probability) -> Self {
        probability.wide()
    }
    fn from_exact(exact: &Exact) -> Self {
        exact.to_wide()
    }
    fn from_wide(wide: Wide) -> Self {
        wide
    }
    fn to_wide(&self) -> Wide {
        *self
    }
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        Wide::plus(self, other)
    }
    #[inline]
    fn times(&self, other: &Self) -> Self {
        Wide::times(self, other)
    }
    #[inline]
    fn minus(&self, other: &Self) -> Self {
        Wide::minus(self, other)
    }
    #[inline]
    fn over(&self, other: &Self) -> Option<Self> {
        Wide::over(self, other)
    }
    #[inline]
    fn is_zero(&self) -> bool {
        self.mantissa == 0.0
    }
    #[inline]
    fn sum_of_products<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        Self::of_products(pairs, |sum, product| sum + product)
    }
    #[inline]
    fn largest_product<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        Self::of_products(pairs, larger)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_million_halves_keep_their_logarithm() {
        let tiny = Wide::from_f64(0.5).power(1_000_000);
        assert!((tiny.ln() / LN_2 + 1e6).abs() < 1e-8);
        assert_eq!(tiny.to_f64(), 0.0);
        assert!(tiny > Wide::ZERO);
    }

    #[test]
    fn arithmetic_agrees_with_f64_across_exponent_steps() {
        let values = [0.0, 1e-150, LOWEST * 0.99, LOWEST, 1e-70, 0.3, 1.0, HIGHEST, 1e150];
        for a in values {
            for b in values {
                let (x, y) = (Wide::from_f64(a), Wide::from_f64(b));
                assert_eq!(x.plus(&y).to_f64(), a + b);
                assert_eq!(x.times(&y).to_f64(), a * b);
                assert_eq!(x.minus(&y).to_f64(), (a - b).max(0.0));
                assert_eq!(x.over(&y).map(Wide::to_f64), (b != 0.0).then(|| a / b));
                assert_eq!(x.partial_cmp(&y), a.partial_cmp(&b));
                for c in values {
                    let z = Wide::from_f64(c);
                    let pairs = || [(&x, &y), (&z, &z), (&y, &z)].into_iter();
                    assert_eq!(Wide::sum_of_products(pairs()).to_f64(), a * b + c * c + b * c);
                    assert_eq!(
                        Wide::largest_product(pairs()).to_f64(),
                        (a * b).max(c * c).max(b * c)
                    );
                }
            }
        }
    }
}

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_ratio::RBig;

use super::probability::Probability;
use super::wide::STEP_BITS;
use super::{Number, Wide};

/// A fraction of whole numbers of any size, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Exact(RBig);

impl Exact {
    pub(crate) fn whole(number: usize) -> Self {
        Self(RBig::from(number))
    }

    /// `digits` × 10^`exponent`, where `digits` is a whole number in decimal.
    pub(crate) fn from_digits(digits: &str, exponent: i32) -> Option<Self> {
        let digits: UBig = digits.parse().ok()?;
        let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
        Some(Self(if exponent < 0 {
            RBig::from_parts(digits.into(), power)
        } else {
            RBig::from(digits * power)
        }))
    }

    /// All the decimal places, if there are at most `most`.
    pub(crate) fn as_decimal(&self, most: usize) -> Option<String> {
        let shifted = &self.0 * RBig::from(UBig::from(10u8).pow(most));
        shifted.denominator().is_one().then(|| {
            let digits = format!("{:0>width$}", shifted.numerator().to_string(), width = most + 1);
            let (whole, places) = digits.split_at(digits.len() - most);
            format!("{whole}.{places}").trim_end_matches('0').trim_end_matches('.').to_owned()
        })
    }

    /// The size of the least common denominator in bits, counted no further than `most`.
    pub(crate) fn common_denominator_bits<'a>(
        fractions: impl Iterator<Item = &'a Self>,
        most: usize,
    ) -> usize {
        let mut common = UBig::ONE;
        for fraction in fractions {
            let denominator = fraction.0.denominator();
            common = &common / (&common).gcd(denominator) * denominator;
            if common.bit_len() >= most {
                return most;
            }
        }
        common.bit_len()
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Number for Exact {
    fn zero() -> Self {
        Self(RBig::ZERO)
    }
    fn one() -> Self {
        Self(RBig::ONE)
    }
    fn from_probability(probability: &Probability) -> Self {
        probability.exact().clone()
    }
    fn from_exact(exact: &Exact) -> Self {
        exact.clone()
    }
    fn from_wide(wide: Wide) -> Self {
        Self::from_probability(&Probability::from_f64(wide.to_f64()))
    }
    fn to_wide(&self) -> Wide {
        let numerator_bits = self.0.numerator().unsigned_abs().bit_len() as i64;
        let steps = (numerator_bits - self.0.denominator().bit_len() as i64) / STEP_BITS;
        if steps == 0 {
            return Wide::from_f64(self.0.to_f64().value());
        }
        let shift = RBig::from(UBig::ONE << (steps.abs() * STEP_BITS) as usize);
        let in_range = if steps < 0 { &self.0 * shift } else { &self.0 / shift };
        Wide::new(in_range.to_f64().value(), steps)
    }
    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0)
    }
    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }
    fn minus(&self, other: &Self) -> Self {
        Self((&self.0 - &other.0).max(RBig::ZERO))
    }
    fn over(&self, other: &Self) -> Option<Self> {
        (!other.is_zero()).then(|| Self(&self.0 / &other.0))
    }
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

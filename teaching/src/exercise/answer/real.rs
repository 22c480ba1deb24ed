use trellis_engine::number::Wide;

use super::AnswerError;

/// No logarithm of a probability that we compute is larger.
const LARGEST_LN: f64 = 1e13;

/// A number of either sign and of any size, since a long table's cells are too small for `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Real {
    pub is_negative: bool,
    pub size: Wide,
}

impl Real {
    pub fn new(number: f64) -> Self {
        Self { is_negative: number < 0.0, size: Wide::from_f64(number.abs()) }
    }

    pub fn from_ln(ln: f64) -> Result<Self, AnswerError> {
        let is_usable = ln == f64::NEG_INFINITY || ln.abs() < LARGEST_LN;
        let real = || Self { is_negative: false, size: Wide::from_ln(ln) };
        is_usable.then(real).ok_or(AnswerError::NoValue)
    }

    pub fn to_f64(self) -> f64 {
        if self.is_negative { -self.size.to_f64() } else { self.size.to_f64() }
    }

    pub fn ln(self) -> Option<f64> {
        (!self.is_negative || self.size.is_zero()).then(|| self.size.ln())
    }

    pub fn negated(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        let (large, small) = if self.size >= other.size { (self, other) } else { (other, self) };
        let combine = if self.is_negative == other.is_negative { Wide::plus } else { Wide::minus };
        Self { size: combine(&large.size, &small.size), ..large }
    }

    pub fn times(self, other: Self) -> Self {
        Self {
            is_negative: self.is_negative != other.is_negative,
            size: self.size.times(&other.size),
        }
    }

    pub fn over(self, other: Self) -> Result<Self, AnswerError> {
        let size = self.size.over(&other.size).ok_or(AnswerError::NoValue)?;
        Ok(Self { is_negative: self.is_negative != other.is_negative, size })
    }
}

//! How one state emits the numbers of one track.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Family, ModelError, number_text};
use crate::limits;

/// One of the numbers that make a [`Distribution`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Measure {
    /// The mean of a normal distribution.
    Mean,
    /// Its standard deviation.
    Sd,
    /// The mean of a Poisson distribution.
    Rate,
    /// The chance of a yes.
    P,
}

impl Measure {
    /// Its name in a model file.
    pub fn key(self) -> &'static str {
        ["mean", "sd", "rate", "p"][self as usize]
    }

    /// The values that it can have.
    pub fn range(self) -> RangeInclusive<f64> {
        let most = limits::OBSERVATION;
        [-most..=most, most.recip()..=most, 0.0..=most, 0.0..=1.0][self as usize].clone()
    }

    /// Refuses a value that it cannot have.
    pub fn check(self, value: f64) -> Result<(), ModelError> {
        let text = number_text(value);
        match self {
            _ if self.range().contains(&value) => Ok(()),
            Self::Sd if value <= 0.0 => Err(ModelError::NoSpread(text)),
            Self::Rate if value < 0.0 => Err(ModelError::NegativeRate(text)),
            Self::P => Err(ModelError::NoChance(text)),
            _ => Err(ModelError::ExtremeNumber(format!("{value:e}"))),
        }
    }
}

/// A normal, a Poisson or a Bernoulli distribution.
///
/// ```
/// use trellis_engine::model::{Distribution, Family, Measure};
///
/// let reads = Distribution::standard(Family::Poisson).with(Measure::Rate, 2.0)?;
/// assert!((reads.ln_density(3.0).exp() - 8.0 / 6.0 * (-2.0f64).exp()).abs() < 1e-15);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Distribution {
    family: Family,
    mean: f64,
    /// 1 unless it is normal.
    sd: f64,
}

// Neither number is ever NaN.
impl Eq for Distribution {}

impl Distribution {
    /// A mean of 0 with a standard deviation of 1, a rate of 1, or a p of ½.
    pub fn standard(family: Family) -> Self {
        Self { family, mean: [0.0, 1.0, 0.5][family as usize], sd: 1.0 }
    }

    /// The nearest that a family has to a mean and a standard deviation.
    pub fn near(family: Family, mean: f64, sd: f64) -> Self {
        let set = |own: Self, (&measure, value): (&Measure, f64)| {
            let (least, most) = measure.range().into_inner();
            own.with(measure, value.clamp(least, most)).unwrap_or(own)
        };
        family.measures().iter().zip([mean, sd]).fold(Self::standard(family), set)
    }

    /// Its mean and its width in another family, unless that would leave it only one number to emit.
    pub(super) fn as_family(self, family: Family) -> Option<Self> {
        let near = Self::near(family, self.mean, self.get(Measure::Sd));
        let has_spread = self.get(Measure::Sd) > 0.0 && near.get(Measure::Sd) > 0.0;
        (family == self.family || has_spread).then_some(near)
    }

    /// The same with one of its numbers changed.
    pub fn with(self, measure: Measure, value: f64) -> Result<Self, ModelError> {
        self.family.measures().contains(&measure).then_some(()).ok_or(ModelError::NoSuchPart)?;
        measure.check(value)?;
        Ok(match measure {
            Measure::Sd => Self { sd: value, ..self },
            _ => Self { mean: value, ..self },
        })
    }

    /// Its kind.
    pub fn family(self) -> Family {
        self.family
    }

    /// Its mean, its rate or its p; or for [`Measure::Sd`] its standard deviation.
    pub fn get(self, measure: Measure) -> f64 {
        match (measure, self.family) {
            (Measure::Sd, Family::Normal) => self.sd,
            (Measure::Sd, Family::Poisson) => self.mean.sqrt(),
            (Measure::Sd, Family::Bernoulli) => (self.mean * (1.0 - self.mean)).sqrt(),
            _ => self.mean,
        }
    }

    /// The logarithm of its density at a number, or of a count's probability. NaN stands for a number
    /// that was not observed, and has the factor 1.
    pub fn ln_density(self, x: f64) -> f64 {
        let Self { mean, sd, .. } = self;
        match self.family {
            _ if x.is_nan() => 0.0,
            Family::Normal => -0.5 * ((x - mean) / sd).powi(2) - (sd * TAU.sqrt()).ln(),
            Family::Poisson if x == 0.0 => -mean,
            Family::Poisson => x * mean.ln() - mean - ln_factorial(x),
            Family::Bernoulli if x == 0.0 => (-mean).ln_1p(),
            Family::Bernoulli => mean.ln(),
        }
    }

    /// A draw, from a source of numbers above 0 and below 1. A normal one is rounded to a hundredth
    /// of the standard deviation or finer, so that it can be read.
    pub(crate) fn draw(self, mut uniform: impl FnMut() -> f64) -> f64 {
        let mut normal = || (-2.0 * uniform().ln()).sqrt() * (TAU * uniform()).cos();
        let value = match self.family {
            Family::Normal => {
                let places = (2.0 - self.sd.log10().floor()).max(0.0) as usize;
                format!("{:.places$}", self.mean + self.sd * normal()).parse().unwrap_or(self.mean)
            }
            // From here on, no simulation is long enough to tell the two curves apart.
            Family::Poisson if self.mean > 1e5 => (self.mean + self.mean.sqrt() * normal()).round(),
            Family::Poisson => {
                let (mut left, spread) = (uniform(), 10.0 * self.mean.sqrt() + 10.0);
                let mut count = (self.mean - spread).floor().max(0.0);
                let mut chance = self.ln_density(count).exp();
                while left > chance && count < self.mean + spread {
                    (left, count) = (left - chance, count + 1.0);
                    chance *= self.mean / count;
                }
                count
            }
            Family::Bernoulli => f64::from(uniform() < self.mean),
        };
        // Adding 0 turns −0 into 0.
        value.clamp(-limits::OBSERVATION, limits::OBSERVATION) + 0.0
    }
}

/// ln n!, by Stirling's series once that has every digit.
pub(crate) fn ln_factorial(n: f64) -> f64 {
    if n < 20.0 {
        return ((2..=n as u64).product::<u64>() as f64).ln();
    }
    let square = (n * n).recip();
    let series = 1.0 / 12.0 - square * (1.0 / 360.0 - square * (1.0 / 1260.0 - square / 1680.0));
    (n + 0.5) * n.ln() - n + 0.5 * TAU.ln() + series / n
}

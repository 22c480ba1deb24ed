//! What an expression comes to, and how a lesson prints it.

use trellis_engine::model::Probability;
use trellis_engine::number::{Wide, grouped};
use trellis_teaching::present::{Format, NumberView};

use crate::lessons::faults;

const USUAL_DIGITS: usize = 4;
const MOST_DIGITS: usize = 10;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    /// One of the model's own numbers, which is printed as it was typed.
    Typed(Probability),
    /// A probability that plain floating point cannot hold.
    Tiny(Wide),
    Text(String),
    Truth(bool),
}

impl From<Wide> for Value {
    fn from(wide: Wide) -> Self {
        let is_tiny = !wide.is_zero() && wide.to_f64() < f64::MIN_POSITIVE;
        if is_tiny { Self::Tiny(wide) } else { Self::Number(wide.to_f64()) }
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl Value {
    pub fn number(&self) -> Result<f64, String> {
        match self {
            Self::Number(number) if number.is_finite() => Ok(*number),
            Self::Number(_) => Err(faults::NOT_FINITE.into()),
            Self::Typed(probability) => Ok(probability.to_f64()),
            Self::Tiny(_) => Err(faults::TOO_SMALL.into()),
            Self::Text(_) | Self::Truth(_) => Err(faults::NO_NUMBER.into()),
        }
    }

    pub fn ln(&self) -> Result<f64, String> {
        if let Self::Tiny(wide) = self { Ok(wide.ln()) } else { self.number().map(f64::ln) }
    }

    pub fn truth(&self) -> Result<bool, String> {
        if let Self::Truth(truth) = self { Ok(*truth) } else { Err(faults::NO_CONDITION.into()) }
    }

    /// `style` is nothing, a number of digits, or `%`.
    pub fn written(&self, style: &str) -> Result<String, String> {
        let digits = match (self, style) {
            (Self::Text(text), "") => return Ok(text.clone()),
            (Self::Typed(probability), "") => return Ok(probability.to_string()),
            (_, "%") => return Ok(Self::Number(100.0 * self.number()?).written("3")? + "%"),
            (_, "") => USUAL_DIGITS,
            _ => (style.parse().ok().filter(|digits| (1..=MOST_DIGITS).contains(digits)))
                .ok_or_else(|| faults::unknown_style(style))?,
        };
        let format = Format { view: NumberView::Probability, digits };
        if let Self::Tiny(wide) = self {
            return Ok(format.show(&(*wide).into()).text);
        }
        let number = self.number()?;
        let (sign, size) = (if number < 0.0 { "−" } else { "" }, number.abs());
        let is_whole =
            size.fract() == 0.0 || size.round() >= 10f64.powi(digits as i32 - 1).max(10.0);
        Ok(if is_whole && size < 1e9 {
            format!("{sign}{}", grouped(size.round() as usize))
        } else {
            format!("{sign}{}", format.show_plain(size).text)
        })
    }
}

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, LazyLock, OnceLock};

use crate::limits::{PROBABILITY_CHARS, PROBABILITY_EXPONENT};
use crate::number::decimal::{Decimal, TRUSTED_DIGITS};
use crate::number::{Exact, Number, Wide};

/// A number from 0 to 1, kept as the fraction or the decimal that was typed.
///
/// ```
/// use trellis_engine::model::Probability;
///
/// assert_eq!("2/12".parse::<Probability>()?.to_string(), "2/12");
/// assert_eq!("0,95".parse::<Probability>()?.to_string(), "0.95");
/// assert_eq!("5%".parse::<Probability>()?.to_string(), "0.05");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probability(Arc<Forms>);

#[derive(Debug)]
struct Forms {
    /// A JSON number, or two whole numbers with a slash between them.
    text: String,
    /// Training makes many probabilities whose fractions nobody asks for, so those wait.
    exact: OnceLock<Exact>,
    wide: Wide,
}

// The text settles the other forms. With `Eq`, clones are found equal without a look inside.
impl PartialEq for Forms {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Forms {}

/// Why a text is not a probability.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProbabilityError {
    /// It is not a number at all.
    #[error("“{0}” is not a number. Write it like 0.95, 1/6, 5% or 1e-4.")]
    NotANumber(String),
    /// It is below 0.
    #[error("{0} is negative. A probability lies between 0 and 1.")]
    Negative(String),
    /// It is above 1.
    #[error("{0} is more than 1. A probability lies between 0 and 1; for a percentage, add %.")]
    AboveOne(String),
    /// It is a fraction over 0.
    #[error("{0} divides by zero. Give the fraction another denominator.")]
    DividesByZero(String),
    /// It is past a limit.
    #[error(
        "This number is too long. Use at most {PROBABILITY_CHARS} characters, \
         and no power of ten beyond ±{PROBABILITY_EXPONENT}."
    )]
    TooLong,
}

static ZERO: LazyLock<Probability> = LazyLock::new(|| Probability::new("0".into(), Exact::zero()));
static ONE: LazyLock<Probability> = LazyLock::new(|| Probability::new("1".into(), Exact::one()));

impl Probability {
    fn new(text: String, exact: Exact) -> Self {
        let wide = exact.to_wide();
        Self(Arc::new(Forms { text, exact: exact.into(), wide }))
    }

    /// 0.
    pub fn zero() -> &'static Self {
        &ZERO
    }

    /// 1.
    pub fn one() -> &'static Self {
        &ONE
    }

    /// A computed number, written the way a person would: as a short decimal or else as a
    /// fraction. It is rounded only where both would be too long to read back.
    pub(crate) fn from_exact(exact: Exact) -> Self {
        let text = exact.as_decimal(20).unwrap_or_else(|| exact.to_string());
        if text.len() <= PROBABILITY_CHARS {
            return Self::new(text, exact);
        }
        // A float would underflow, and so make impossible what is only unlikely.
        let rounded = match exact.to_wide() {
            wide if wide.to_f64() >= f64::MIN_POSITIVE => format!("{:e}", wide.to_f64()),
            wide => Decimal::new(wide, TRUSTED_DIGITS).scientific(-i64::from(PROBABILITY_EXPONENT)),
        };
        let exact = decimal(&rounded).map_or_else(|_| Exact::zero(), |(_, exact)| exact);
        Self::new(rounded, exact)
    }

    /// 1/`count` as a fraction, or 0 for a `count` of 0.
    pub fn one_in(count: usize) -> Self {
        let exact = Exact::one().over(&Exact::whole(count)).unwrap_or_else(Exact::zero);
        Self::new(exact.to_string(), exact)
    }

    /// `count` out of `total`, exactly. It is held between 0 and 1, and is 0 out of nothing.
    pub fn ratio(count: usize, total: usize) -> Self {
        let exact = Exact::whole(count.min(total)).over(&Exact::whole(total));
        Self::from_exact(exact.unwrap_or_else(Exact::zero))
    }

    /// The whole number of hundredths that is nearest to `value`, from 0 to 1.
    pub fn nearest_hundredth(value: f64) -> Self {
        let hundredths = Exact::whole((value.clamp(0.0, 1.0) * 100.0).round() as usize);
        Self::from_exact(hundredths.times(Self::one_in(100).exact()))
    }

    /// The shortest decimal that reads back as `value`, which is held between 0 and 1.
    pub fn from_f64(value: f64) -> Self {
        let text = if value < 1e-5 { format!("{value:e}") } else { value.min(1.0).to_string() };
        // A smaller float has fewer digits than a `Wide`, which would not be the one that its text gives.
        if value >= f64::MIN_POSITIVE {
            let wide = Wide::from_f64(value.min(1.0));
            return Self(Arc::new(Forms { text, exact: OnceLock::new(), wide }));
        }
        decimal(&text)
            .ok()
            .filter(|_| value > 0.0)
            .map_or_else(|| ZERO.clone(), |(text, exact)| Self::new(text, exact))
    }

    /// A density, whose text is rounded and is for reading only.
    pub(crate) fn density(wide: Wide) -> Self {
        let text = super::decimal_text(wide, 4);
        Self(Arc::new(Forms { text, exact: OnceLock::new(), wide }))
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        self.0.wide.to_f64()
    }

    /// Whether this is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.0.wide.is_zero()
    }

    /// The text, such as `1/6` or `0.95`.
    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    pub(crate) fn is_fraction(&self) -> bool {
        self.0.text.contains('/')
    }

    pub(crate) fn exact(&self) -> &Exact {
        self.0.exact.get_or_init(|| {
            decimal(&self.0.text).map_or_else(|_| Exact::zero(), |(_, exact)| exact)
        })
    }

    /// The number, which unlike an `f64` cannot have underflowed.
    pub fn wide(&self) -> Wide {
        self.0.wide
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.as_str())
    }
}

impl FromStr for Probability {
    type Err = ProbabilityError;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        let typed = typed.trim();
        if typed.chars().nth(PROBABILITY_CHARS).is_some() {
            return Err(ProbabilityError::TooLong);
        }
        let plain = plain_spelling(typed);
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
        let probability = number(unsigned).map_err(|fault| match fault {
            Fault::NotANumber => ProbabilityError::NotANumber(typed.into()),
            Fault::DividesByZero => ProbabilityError::DividesByZero(typed.into()),
            Fault::TooLong => ProbabilityError::TooLong,
        })?;
        if plain.starts_with('-') && !probability.is_zero() {
            Err(ProbabilityError::Negative(typed.into()))
        } else if *probability.exact() > Exact::one() {
            Err(ProbabilityError::AboveOne(typed.into()))
        } else if probability.as_str().len() > PROBABILITY_CHARS {
            Err(ProbabilityError::TooLong)
        } else {
            Ok(probability)
        }
    }
}

enum Fault {
    NotANumber,
    DividesByZero,
    TooLong,
}

/// Rewrites what word processors and other locales write in ASCII with a decimal point.
fn plain_spelling(typed: &str) -> String {
    const SPELLINGS: [(&str, &str); 14] = [
        (",", "."),
        ("−", "-"),
        ("⁄", "/"),
        ("×10^", "e"),
        ("½", " 1/2"),
        ("⅓", " 1/3"),
        ("⅔", " 2/3"),
        ("¼", " 1/4"),
        ("¾", " 3/4"),
        ("⅕", " 1/5"),
        ("⅙", " 1/6"),
        ("⅚", " 5/6"),
        ("⅛", " 1/8"),
        ("×10⁻", "e-"),
    ];
    if typed.is_ascii() {
        return typed.replace(',', ".");
    }
    let plain = SPELLINGS.iter().fold(typed.to_owned(), |text, (from, to)| text.replace(from, to));
    let raised_exponent = typed.contains("×10⁻");
    let lowered = plain.trim().chars().map(|character| {
        let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(raised, _)| *raised == character);
        raised.filter(|_| raised_exponent).map_or(character, |(_, digit)| digit)
    });
    lowered.collect()
}

fn number(text: &str) -> Result<Probability, Fault> {
    let (top, bottom) = match (text.strip_suffix('%'), text.split_once('/')) {
        (Some(percent), _) => (percent, "1e2"),
        (None, Some(parts)) => parts,
        (None, None) => return decimal(text).map(|(text, exact)| Probability::new(text, exact)),
    };
    let ((top, numerator), (bottom, denominator)) = (decimal(top.trim())?, decimal(bottom.trim())?);
    let exact = numerator.over(&denominator).ok_or(Fault::DividesByZero)?;
    Ok(if is_digits(&top) && is_digits(&bottom) {
        Probability::new(format!("{top}/{bottom}"), exact)
    } else {
        Probability::from_exact(exact)
    })
}

/// Reads an unsigned decimal, and spells it as a JSON number: `.50` becomes `0.50`.
fn decimal(text: &str) -> Result<(String, Exact), Fault> {
    let (mantissa, suffix) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{places}");
    let exponent = suffix.get(1..).unwrap_or("0");
    if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['-', '+']).unwrap_or(exponent)) {
        return Err(Fault::NotANumber);
    }
    let exponent =
        exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= PROBABILITY_EXPONENT);
    let exponent = exponent.ok_or(Fault::TooLong)? - places.len() as i32;
    let exact = Exact::from_digits(&digits, exponent).ok_or(Fault::NotANumber)?;
    let point = if places.is_empty() { "" } else { "." };
    Ok((format!("{:0>1}{point}{places}{suffix}", whole.trim_start_matches('0')), exact))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_float_is_the_probability_that_its_text_reads_as() {
        for value in [0.0, 5e-324, 3e-310, f64::MIN_POSITIVE, 1e-200 / 3.0, 1e-5, 0.1 + 0.2, 1.0] {
            let made = Probability::from_f64(value);
            let read: Probability = made.as_str().parse().unwrap();
            assert_eq!((made.wide(), made.exact()), (read.wide(), read.exact()), "{value}");
            assert_eq!(made.to_f64(), value);
        }
    }
}

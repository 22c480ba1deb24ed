//! Rounding to significant digits the way it is done by hand.

use std::f64::consts::LN_10;

use crate::number::Wide;

/// The digits that a computed number can be trusted to. The rest is noise from binary arithmetic,
/// and would decide whether 0.1125 rounds up or down.
pub const TRUSTED_DIGITS: usize = 13;

/// A number in decimal: `digits` with a point after the first, times 10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: String,
    exponent: i64,
    /// Whether digits were cut off.
    pub rounded: bool,
}

fn times_power_of_ten(value: Wide, exponent: i64) -> Wide {
    let power = Wide::from_f64(10.0).power(exponent.unsigned_abs());
    if exponent < 0 { value.over(&power).unwrap_or(Wide::ZERO) } else { value.times(&power) }
}

impl Decimal {
    /// Rounds half up. Trailing zeros stay only where something was cut off after them.
    pub fn new(value: Wide, significant: usize) -> Self {
        if value.is_zero() {
            return Self { digits: "0".into(), exponent: 0, rounded: false };
        }
        let magnitude = (value.ln() / LN_10) as i64;
        let shift = if magnitude.abs() > 290 { magnitude } else { 0 };
        let printed =
            format!("{:.*e}", TRUSTED_DIGITS - 1, times_power_of_ten(value, -shift).to_f64());
        let (mantissa, exponent) = printed.split_once('e').unwrap_or_default();
        let trusted: u64 = mantissa.replace('.', "").parse().unwrap_or_default();
        let significant = significant.clamp(1, TRUSTED_DIGITS);
        let unit = 10u64.pow((TRUSTED_DIGITS - significant) as u32);
        let mut digits = ((trusted + unit / 2) / unit).to_string();
        let carried = digits.len() > significant;
        let rounded = !trusted.is_multiple_of(unit);
        digits.truncate(if rounded { significant } else { digits.trim_end_matches('0').len() });
        let exponent = shift + exponent.parse::<i64>().unwrap_or_default() + i64::from(carried);
        Self { digits, exponent, rounded }
    }

    /// The value that a reader would type in.
    pub fn read_back(&self) -> Wide {
        let whole = Wide::from_f64(self.digits.parse().unwrap_or_default());
        times_power_of_ten(whole, self.exponent + 1 - self.digits.len() as i64)
    }

    /// As a JSON number, with no power of ten under `least_exponent`, to which a smaller one is raised.
    pub(crate) fn scientific(&self, least_exponent: i64) -> String {
        if self.exponent < least_exponent {
            return format!("1e{least_exponent}");
        }
        format!("{}e{}", self.with_point(1), self.exponent)
    }

    /// The digits, with a point after so many.
    fn with_point(&self, whole: usize) -> String {
        let padded = format!("{:0<whole$}", self.digits);
        let (whole, places) = padded.split_at(whole);
        if places.is_empty() { whole.to_owned() } else { format!("{whole}.{places}") }
    }

    /// `0.00209`, `12.5` or `9.113×10⁻⁴`.
    pub fn text(&self) -> String {
        match self.exponent {
            -3..0 => format!("0.{}{}", "0".repeat((-self.exponent - 1) as usize), self.digits),
            0..6 => self.with_point(self.exponent as usize + 1),
            _ => format!("{}×10{}", self.with_point(1), superscript(self.exponent)),
        }
    }
}

fn superscript(number: i64) -> String {
    let raise = |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    number.to_string().chars().map(|character| raise(character).unwrap_or('⁻')).collect()
}

/// A number rounded to some significant digits, as [`Decimal::text`] writes it.
pub fn decimal_text(value: Wide, significant: usize) -> String {
    Decimal::new(value, significant).text()
}

/// A whole number with commas between its thousands: `33,760`.
pub fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_round_as_they_do_by_hand() {
        for (value, digits, expected) in [
            (0.5 * 0.5 * 0.9 * 0.5, 3, "0.113"),
            (0.1125, 4, "0.1125"),
            (0.05, 4, "0.05"),
            (0.050_001, 4, "0.05000"),
            (0.999_96, 4, "1.000"),
            (0.000_999_96, 4, "0.001000"),
            (0.000_911_25, 4, "9.113×10⁻⁴"),
            (1e-300, 4, "1×10⁻³⁰⁰"),
            (1200.0, 4, "1200"),
            (12.5, 4, "12.5"),
            (1.0, 4, "1"),
            (0.0, 4, "0"),
        ] {
            assert_eq!(decimal_text(Wide::from_f64(value), digits), expected);
        }
    }

    #[test]
    fn numbers_below_the_range_of_f64_are_written_out() {
        assert_eq!(decimal_text(Wide::from_f64(0.1).power(500), 4), "1×10⁻⁵⁰⁰");
        // 2^-10000 = 5.0123727492…e-3011, from arbitrary-precision arithmetic.
        assert_eq!(decimal_text(Wide::from_f64(0.5).power(10_000), 10), "5.012372749×10⁻³⁰¹¹");
    }
}

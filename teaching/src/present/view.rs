use std::f64::consts::{LN_2, LN_10};

use serde::{Deserialize, Serialize};
use trellis_engine::model::{Draft, Probability};
use trellis_engine::number::{Arithmetic, Decimal, TRUSTED_DIGITS, Value, Wide};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Factor, Source};

use super::Math;

/// The form that numbers are shown in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum NumberView {
    /// Decimals, with a power of ten where they are small.
    #[default]
    Probability,
    /// Exact fractions.
    Fraction,
    /// Logarithms to base 2.
    Log2,
    /// Natural logarithms.
    Ln,
    /// Logarithms to base 10.
    Log10,
    /// Decimals, with each column divided by its scale.
    Scaled,
    /// What a program gets from plain `f64`.
    Plain,
}

impl NumberView {
    /// The arithmetic that the view shows.
    pub fn arithmetic(self) -> Arithmetic {
        match self {
            Self::Fraction => Arithmetic::Exact,
            Self::Scaled => Arithmetic::Scaled,
            Self::Plain => Arithmetic::Plain,
            Self::Probability | Self::Log2 | Self::Ln | Self::Log10 => Arithmetic::Wide,
        }
    }

    /// The logarithm's name, with its base, if the view is one.
    pub fn log_name(self) -> Option<&'static str> {
        self.logarithm().map(|(name, _)| name)
    }

    /// A probability as a term of this view.
    pub(crate) fn logged(self, quantity: Math) -> Math {
        let log = match self {
            Self::Ln => Math::name("ln"),
            Self::Log2 => Math::name("log").with_subscript(Math::number(2)),
            Self::Log10 => Math::name("log").with_subscript(Math::number(10)),
            _ => return quantity,
        };
        Math::Row(vec![log, Math::Operator(" "), quantity])
    }

    /// The probability that a term of this view stands for.
    pub(crate) fn unlogged(self, term: Math) -> Math {
        match self {
            Self::Ln => Math::name("exp").of(term),
            Self::Log2 => Math::number(2).with_superscript(term),
            Self::Log10 => Math::number(10).with_superscript(term),
            _ => term,
        }
    }

    /// The logarithm's name, and the natural log of its base.
    pub(crate) fn logarithm(self) -> Option<(&'static str, f64)> {
        match self {
            Self::Log2 => Some(("log₂", LN_2)),
            Self::Ln => Some(("ln", 1.0)),
            Self::Log10 => Some(("log₁₀", LN_10)),
            _ => None,
        }
    }
}

/// A number as text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shown {
    /// The text.
    pub text: String,
    /// Whether digits were cut off.
    pub rounded: bool,
    /// The probability that the text stands for, to someone who retypes it.
    pub(crate) reads_as: Wide,
}

impl Shown {
    /// `=`, or `≈` if the number is rounded.
    pub fn relation(&self) -> &'static str {
        relation(self.rounded)
    }
}

pub(super) fn relation(rounded: bool) -> &'static str {
    if rounded { "≈" } else { "=" }
}

/// A view, and how many digits it shows: significant digits, or a logarithm's decimal places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// The view.
    pub view: NumberView,
    /// The digits.
    pub digits: usize,
}

impl Format {
    /// The format for a result, which has enough digits to check a program against.
    pub fn for_results(self) -> Self {
        self.with_digits(self.digits.max(if self.view.logarithm().is_some() { 4 } else { 10 }))
    }

    pub(super) fn with_digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// A computed number.
    pub fn show(self, value: &Value) -> Shown {
        let wide = value.wide();
        if value.is_undefined() {
            Shown { text: "undefined".into(), rounded: false, reads_as: wide }
        } else if let Some(text) = value.fraction() {
            Shown { text, rounded: false, reads_as: wide }
        } else if let Some((_, ln_base)) = self.view.logarithm() {
            logarithm(wide, ln_base, self.digits)
        } else {
            let decimal = Decimal::new(wide, self.digits);
            Shown { text: decimal.text(), rounded: decimal.rounded, reads_as: decimal.read_back() }
        }
    }

    /// A number that is no cell of a table, such as a share or a mean. It cannot be negative.
    pub fn show_plain(self, number: f64) -> Shown {
        self.show(&Wide::from_f64(number).into())
    }

    /// A number that is known by its natural logarithm, whose last places are noise.
    pub(crate) fn show_ln(self, ln: f64) -> Shown {
        let shown = self.show(&Wide::from_ln(ln).into());
        match (shown.reads_as.ln() - ln).abs() < 1e-12 {
            true => Shown { text: without_zeros(&shown.text), rounded: false, ..shown },
            false => shown,
        }
    }

    /// A factor. The model's own numbers are shown whole, a fraction as the fraction that was typed.
    pub fn show_factor(self, factor: &Factor, draft: &Draft) -> Shown {
        let typed = match factor.source {
            _ if self.view.logarithm().is_some() || factor.value.fraction().is_some() => None,
            Source::Transition(from, to) => Some(draft.transition(from, to).clone()),
            Source::Emission(..) if draft.alphabet().is_numbers() => None,
            Source::Emission(state, symbol) => Some(draft.emission(state, symbol)),
            _ => None,
        };
        typed.map_or_else(|| self.show(&factor.value), |typed| show_typed(&typed))
    }
}

/// `0.3500` as `0.35`, and `2.00×10⁻⁵` as `2×10⁻⁵`.
fn without_zeros(text: &str) -> String {
    let (digits, power) = text.split_at(text.find('×').unwrap_or(text.len()));
    match digits.contains('.') {
        true => format!("{}{power}", digits.trim_end_matches('0').trim_end_matches('.')),
        false => text.into(),
    }
}

fn show_typed(probability: &Probability) -> Shown {
    if probability.as_str().contains('/') {
        return Shown {
            text: probability.to_string(),
            rounded: false,
            reads_as: probability.wide(),
        };
    }
    Format { view: NumberView::Probability, digits: TRUSTED_DIGITS }
        .show(&probability.wide().into())
}

fn logarithm(value: Wide, ln_base: f64, places: usize) -> Shown {
    if value.is_zero() {
        return Shown { text: "−∞".into(), rounded: false, reads_as: value };
    }
    let log = value.ln() / ln_base;
    let places = places.min(TRUSTED_DIGITS);
    let printed = format!("{log:.places$}");
    let read: f64 = printed.parse().unwrap_or(log);
    let rounded = (read - log).abs() > 1e-14 * log.abs().max(1.0);
    let digits = match printed.trim_start_matches('-') {
        digits if rounded || places == 0 => digits,
        digits => digits.trim_end_matches('0').trim_end_matches('.'),
    };
    let sign = if read < 0.0 { "−" } else { "" };
    Shown { text: format!("{sign}{digits}"), rounded, reads_as: Wide::from_ln(read * ln_base) }
}

/// A very long fraction with the middle of each number left out.
pub fn abbreviated(text: &str) -> String {
    let short = |part: &str| match part.len() {
        length if length > 21 && part.is_ascii() => {
            format!("{}…{}", &part[..9], &part[length - 9..])
        }
        _ => part.into(),
    };
    text.split('/').map(short).collect::<Vec<_>>().join("/")
}

/// A cell's size beside the largest of its column, from 0 to 1.
pub fn share_of_largest(decoding: &Decoding, algorithm: Algorithm, cell: Cell) -> f64 {
    let own = decoding.ln(algorithm, cell);
    let column = decoding.draft().state_ids().map(|state| Cell::new(state, cell.column));
    let largest = column.map(|other| decoding.ln(algorithm, other)).fold(own, f64::max);
    if own.is_finite() { (own - largest).exp() } else { 0.0 }
}

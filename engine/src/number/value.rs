use super::probability::Probability;
use super::{Exact, Number, Wide};

/// The kind of number that a table is worked in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arithmetic {
    /// [`Wide`] numbers, which never underflow.
    Wide,
    /// [`Wide`] numbers, with each column divided by its scale.
    Scaled,
    /// Exact fractions.
    Exact,
    /// Plain `f64`, underflow and all.
    Plain,
}

/// A number in any [`Arithmetic`].
#[derive(Clone, Debug, PartialEq)]
pub struct Value(Kind);

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Wide(Wide),
    Exact(Exact),
    Plain(f64),
    /// Something divided by 0.
    Undefined,
}

/// Applies a method of [`Number`] in the kind that two values share, or else in [`Wide`].
macro_rules! in_shared_kind {
    ($left:expr, $method:ident, $right:expr) => {
        match (&$left.0, &$right.0) {
            (Kind::Undefined, _) | (_, Kind::Undefined) => Value(Kind::Undefined),
            (Kind::Exact(left), Kind::Exact(right)) => left.$method(right).into_value(),
            (Kind::Plain(left), Kind::Plain(right)) => left.$method(right).into_value(),
            _ => $left.wide().$method(&$right.wide()).into_value(),
        }
    };
}

impl Value {
    /// A probability in some arithmetic.
    pub fn of(probability: &Probability, arithmetic: Arithmetic) -> Self {
        match arithmetic {
            Arithmetic::Wide | Arithmetic::Scaled => probability.wide().into_value(),
            Arithmetic::Exact => probability.exact().clone().into_value(),
            Arithmetic::Plain => probability.to_f64().into_value(),
        }
    }

    /// 0 in some arithmetic.
    pub fn zero(arithmetic: Arithmetic) -> Self {
        Self::of(Probability::zero(), arithmetic)
    }

    /// 1 in some arithmetic.
    pub fn one(arithmetic: Arithmetic) -> Self {
        Self::of(Probability::one(), arithmetic)
    }

    /// The number, with an undefined one as 0.
    pub fn wide(&self) -> Wide {
        match &self.0 {
            Kind::Wide(wide) => *wide,
            Kind::Exact(exact) => exact.to_wide(),
            Kind::Plain(plain) => plain.to_wide(),
            Kind::Undefined => Wide::ZERO,
        }
    }

    /// The fraction in lowest terms, such as `19/144`, if this value is exact.
    pub fn fraction(&self) -> Option<String> {
        match &self.0 {
            Kind::Exact(exact) => Some(exact.to_string()),
            _ => None,
        }
    }

    /// Whether this came from a division by 0.
    pub fn is_undefined(&self) -> bool {
        self.0 == Kind::Undefined
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        in_shared_kind!(self, plus, other)
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        in_shared_kind!(self, times, other)
    }

    /// The difference, or 0 where that is negative.
    pub fn minus(&self, other: &Self) -> Self {
        in_shared_kind!(self, minus, other)
    }

    /// The quotient, such as a path's share of P(x).
    #[must_use]
    pub fn over(&self, other: &Self) -> Self {
        in_shared_kind!(self, over, other)
    }
}

impl From<Wide> for Value {
    fn from(wide: Wide) -> Self {
        wide.into_value()
    }
}

pub(crate) trait IntoValue {
    fn into_value(self) -> Value;
}

impl IntoValue for Wide {
    fn into_value(self) -> Value {
        Value(Kind::Wide(self))
    }
}

impl IntoValue for Exact {
    fn into_value(self) -> Value {
        Value(Kind::Exact(self))
    }
}

impl IntoValue for f64 {
    fn into_value(self) -> Value {
        Value(if self.is_finite() { Kind::Plain(self) } else { Kind::Undefined })
    }
}

impl<N: IntoValue> IntoValue for Option<N> {
    fn into_value(self) -> Value {
        self.map_or(Value(Kind::Undefined), N::into_value)
    }
}

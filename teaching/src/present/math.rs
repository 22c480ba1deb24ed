use trellis_engine::tables::{Algorithm, Source};

/// The part that a number plays in a formula. Each has one colour everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A cell that was filled before.
    Cell,
    /// A transition.
    Transition,
    /// An emission.
    Emission,
    /// A backward cell, where it stands beside a forward one.
    BackwardCell,
    /// A scale, a total or a cycle's sum.
    Other,
    /// The number that is being worked out.
    Result,
}

impl Role {
    /// The role of a factor in an explanation of `algorithm`.
    pub fn of(source: Source, algorithm: Algorithm) -> Self {
        match source {
            Source::Cell(Algorithm::Backward, _) if algorithm == Algorithm::Posterior => {
                Self::BackwardCell
            }
            Source::Cell(..) => Self::Cell,
            Source::Transition(..) => Self::Transition,
            Source::Emission(..) | Source::PairEmission(..) => Self::Emission,
            _ => Self::Other,
        }
    }
}

/// A formula as a tree, which MathML, LaTeX or speech can be made from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Math {
    /// Parts side by side.
    Row(Vec<Math>),
    /// A variable, in italics.
    Variable(String),
    /// An upright name: a state, a symbol, a function. It can be any text that a user typed.
    Name(String),
    /// A number.
    Number(String),
    /// An operator, a bracket or punctuation.
    Operator(&'static str),
    /// A base and its subscript.
    Sub(Box<[Math; 2]>),
    /// A base and its superscript.
    Sup(Box<[Math; 2]>),
    /// A sum or a maximum, and what it ranges over.
    Under(Box<[Math; 2]>),
    /// A numerator and a denominator.
    Fraction(Box<[Math; 2]>),
    /// A letter with a hat, for a scaled table.
    Hat(Box<Math>),
    /// A part in its role's colour, with the factors that it stands for.
    Marked(Role, Vec<Source>, Box<Math>),
}

impl Math {
    pub(crate) fn variable(letter: &str) -> Self {
        Self::Variable(letter.into())
    }

    pub(crate) fn name(name: &str) -> Self {
        Self::Name(name.into())
    }

    pub(crate) fn number(number: impl ToString) -> Self {
        Self::Number(number.to_string())
    }

    pub(crate) fn with_subscript(self, subscript: Self) -> Self {
        Self::Sub(Box::new([self, subscript]))
    }

    pub(crate) fn with_superscript(self, superscript: Self) -> Self {
        Self::Sup(Box::new([self, superscript]))
    }

    pub(crate) fn bracketed(self) -> Self {
        Self::Row(vec![Self::Operator("("), self, Self::Operator(")")])
    }

    /// `self(argument)`.
    pub(crate) fn of(self, argument: Self) -> Self {
        Self::Row(vec![self, argument.bracketed()])
    }

    pub(crate) fn marked(self, role: Role, sources: Vec<Source>) -> Self {
        Self::Marked(role, sources, Box::new(self))
    }

    pub(crate) fn joined(parts: impl IntoIterator<Item = Self>, operator: &'static str) -> Self {
        let with_operators = parts.into_iter().flat_map(|part| [Self::Operator(operator), part]);
        Self::Row(with_operators.skip(1).collect())
    }

    /// The formula on one line, such as `v_L(4) = e_L(6) · max_k v_k(3) a_kL`.
    pub fn plain_text(&self) -> String {
        let pair = |parts: &[Self; 2], link: &str| {
            format!("{}{link}{}", parts[0].plain_text(), parts[1].plain_text())
        };
        match self {
            Self::Row(parts) => parts.iter().map(Self::plain_text).collect(),
            Self::Variable(text) | Self::Name(text) | Self::Number(text) => text.clone(),
            Self::Operator(sign @ ("(" | ")" | "," | "*" | "⋯" | "∑" | " ")) => (*sign).into(),
            Self::Operator(sign) => format!(" {sign} "),
            Self::Sub(parts) => pair(parts, "_"),
            Self::Sup(parts) => pair(parts, "^"),
            Self::Under(parts) => pair(parts, "_") + " ",
            Self::Fraction(parts) => pair(parts, " / "),
            Self::Hat(letter) => letter.plain_text() + "\u{302}",
            Self::Marked(_, _, part) => part.plain_text(),
        }
    }
}

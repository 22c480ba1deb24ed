//! The algorithms as pseudocode, Python and R, with the line that a step is at.
//!
//! The text comes from the programs in `listings/`. This settles their switches for the open model and
//! number view.

mod data;
mod lines;
mod moment;
mod program;
mod pseudocode;
mod source;
mod text;

pub use moment::{Moment, Variable};

use serde::{Deserialize, Serialize};
use trellis_engine::model::Model;
use trellis_engine::tables::{Algorithm, Source};

use crate::present::{Math, Notation, NumberView, Role};

/// What an algorithm is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "the names say it")]
pub enum Language {
    Pseudocode,
    #[default]
    Python,
    R,
}

/// What is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// The filling of a table.
    Table(Algorithm),
    /// One round of Baum-Welch.
    Update,
}

/// A part of a line.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// Code or words.
    Text(String),
    /// Code in its role's colour, with the factors that it stands for at this step.
    Factor(String, Role, Vec<Source>),
    /// A formula of pseudocode.
    Formula(Math),
}

/// A line of a listing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// How many levels it is indented.
    pub depth: usize,
    /// Its parts.
    pub pieces: Vec<Piece>,
    /// Whether it has a part in the step.
    pub is_in_step: bool,
    /// Whether it is the one that completes the step.
    pub is_lit: bool,
}

/// One routine in one language, for a model and a number view.
#[derive(Clone, Copy, Debug)]
pub struct Listing<'a> {
    language: Language,
    routine: Routine,
    model: &'a Model,
    view: NumberView,
    notation: &'a Notation,
    /// Whether the data of a copied program have a `?`.
    has_gaps: bool,
}

impl<'a> Listing<'a> {
    /// Probabilities stand in for fractions in R, in counts and for densities, and for logarithms in a round's pseudocode.
    pub fn new(
        language: Language,
        routine: Routine,
        model: &'a Model,
        view: NumberView,
        notation: &'a Notation,
    ) -> Self {
        let lacks_view = match (routine, language) {
            _ if model.draft().alphabet().is_numbers() && view == NumberView::Fraction => true,
            (Routine::Update, Language::Pseudocode) if view.log_name().is_some() => true,
            (Routine::Update, _) | (_, Language::R) => view == NumberView::Fraction,
            _ => false,
        };
        let view = if lacks_view { NumberView::Probability } else { view };
        Self { language, routine, model, view, notation, has_gaps: false }
    }
}

impl Routine {
    /// The name of its section, and of its function.
    fn name(self) -> &'static str {
        match self {
            Self::Table(Algorithm::Viterbi) => "viterbi",
            Self::Table(Algorithm::Forward) => "forward",
            Self::Table(Algorithm::Backward) => "backward",
            Self::Table(_) => "posterior",
            Self::Update => "update",
        }
    }
}

//! What the user can say about a text that Trellis would otherwise have to guess.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::{ImportError, Imported};

/// What a block of numbers is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockRole {
    /// From state to state.
    Transitions,
    /// From state to symbol.
    Emissions,
    /// From Begin to each state.
    Start,
    /// From each state to End.
    End,
    /// The symbols to decode.
    Sequence,
    /// No part of the model.
    Nothing,
}

/// How the first symbol's state is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StartRule {
    /// By the text's start.
    Given,
    /// Every state is as likely as any other.
    Uniform,
    /// By one transition from the text's start, or from the first state if it has none.
    StepBefore,
    /// It is always this state, counted from 0.
    InState(usize),
}

/// What makes a block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grouping {
    /// A table, a list or a literal in code.
    #[default]
    Tables,
    /// The decimals and fractions on one line. Whole numbers often name states, and are left out.
    Lines,
    /// The same with each 0 and 1.
    LinesWithWholeNumbers,
}

/// Corrections to a reading. What is left out, Trellis works out. Blocks go by their place in [`Reading::blocks`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Choices {
    /// What makes a block. Lines can share a role, and one without any has that of the line above.
    pub grouping: Grouping,
    /// What some blocks are.
    pub roles: BTreeMap<usize, BlockRole>,
    /// The blocks to take the other way round than Trellis would.
    pub turned: BTreeSet<usize>,
    /// The names of the states, in order.
    pub states: Option<Vec<String>>,
    /// The names of the symbols, in order.
    pub symbols: Option<Vec<String>>,
    /// The number that unnamed symbols count from. With it, no names are taken from comments or other lists.
    pub first_symbol: Option<usize>,
    /// How to start.
    pub start: Option<StartRule>,
    /// Whether each emission is the chance of a yes. Several columns are then several tracks.
    pub has_chances_of_yes: bool,
}

impl Choices {
    pub(super) fn check_places(&self, count: usize) -> Result<(), ImportError> {
        let missing = self.roles.keys().chain(&self.turned).find(|&&block| block >= count);
        missing.map_or(Ok(()), |block| Err(ImportError::NoSuchBlock { block: block + 1, count }))
    }
}

/// Some numbers that stand together in a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// Its lines, from 1.
    pub lines: RangeInclusive<usize>,
    /// Its rows and columns, unless it could not be read.
    pub size: Option<(usize, usize)>,
    /// What it was taken for, if that was settled.
    pub role: Option<BlockRole>,
}

/// What was found in a text, whether or not it makes a model.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of their lines. A model file has none.
    pub blocks: Vec<Block>,
    /// The number that the symbols count from, if they have no names.
    pub first_symbol: Option<usize>,
    /// The way of starting that was used.
    pub start: Option<StartRule>,
    /// The model, or what is in the way.
    pub model: Result<Imported, ImportError>,
}

impl Reading {
    /// Whether [`Choices`] can make a difference, as they cannot to a file in a format of its own.
    pub fn takes_choices(&self) -> bool {
        use ImportError as E;
        !self.blocks.is_empty()
            || self.model.as_ref().is_err_and(|error| {
                !matches!(
                    error,
                    E::TooLarge
                        | E::File(_)
                        | E::Hmmer(_)
                        | E::Rosalind
                        | E::Alignment(_)
                        | E::Model(_)
                )
            })
    }

    pub(super) fn of(model: Result<Imported, ImportError>) -> Self {
        Self { blocks: Vec::new(), first_symbol: None, start: None, model }
    }
}

/// Names as a user types them: parted by commas if there are any, and otherwise by spaces.
pub fn split_names(text: &str) -> Vec<String> {
    let parts = |c: char| if text.contains(',') { c == ',' } else { c.is_whitespace() };
    text.split(parts).map(str::trim).filter(|name| !name.is_empty()).map(String::from).collect()
}

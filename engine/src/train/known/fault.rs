use serde::{Deserialize, Serialize};

use crate::model::Parameter;
use crate::number::grouped;

/// Where a path and its model part ways.
#[derive(Clone, Debug, PartialEq, thiserror::Error, Serialize, Deserialize)]
#[error("{name}, position {}: {kind}", grouped(*position))]
#[non_exhaustive]
pub struct PathFault {
    /// The sequence's name.
    pub name: Box<str>,
    /// Its place among the sequences, from 0.
    pub record: usize,
    /// The symbol at or after which it happens, from 1.
    pub position: usize,
    /// What happens.
    pub kind: FaultKind,
    /// The transition or emission that the model lacks, if it is a single one.
    pub missing: Option<Parameter>,
}

/// What keeps a path from being counted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum FaultKind {
    #[error(
        "the path needs {from} → {to}, a transition that the model lacks. Change the path, or give the model that transition."
    )]
    NoTransition { from: String, to: String },
    #[error(
        "the path needs {label} to emit {symbol}, which the model rules out. Change the path, or give the model that emission."
    )]
    NoEmission { label: String, symbol: String },
    #[error(
        "the path has states for {} symbols, and the sequence has {}. Give one for each symbol, or ? where it is not known.",
        grouped(*labels), grouped(*symbols)
    )]
    Length { labels: usize, symbols: usize },
    #[error("the labels fit more than one state: {0}. Name the state instead of its group.")]
    SeveralStates(String),
    #[error(
        "more than one way leads from {from} to {to} through silent states. Write them in the path."
    )]
    SeveralRoutes { from: String, to: String },
    #[error("without End a path stops at its last emission. Remove the silent {0} from its end.")]
    EndsSilent(String),
    #[error("the sequence or its path was read for another model. Read it again with this one.")]
    OtherModel,
}

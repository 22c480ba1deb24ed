use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::model::{Draft, Node, Parameter, RowId, StateId, TrackParameter};

/// What is added to the counts. As a Dirichlet prior, each is α − 1, and the result is the MAP estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Pseudocounts {
    /// Nothing: the estimate of maximum likelihood.
    #[default]
    None,
    /// So much to every count.
    Each(f64),
    /// So much to every row: to emissions by the symbols' shares of the data, and to transitions evenly.
    Background(f64),
    /// So much to every row, by the model's own probabilities.
    Model(f64),
}

impl Pseudocounts {
    /// Its number.
    pub fn amount(self) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Each(amount) | Self::Background(amount) | Self::Model(amount) => amount,
        }
    }
}

/// States that share a row, and pool its counts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Tie {
    /// Their emissions.
    Emissions(Vec<StateId>),
    /// Their transitions. If they lead to the same states, each target's are pooled. Otherwise they
    /// pair off in order from the state itself on, so the loops of a chain pool, and its steps ahead.
    Transitions(Vec<StateId>),
}

impl Tie {
    pub(super) fn rows(&self) -> Vec<RowId> {
        match self {
            Self::Emissions(states) => {
                states.iter().map(|&state| RowId::Emissions(state)).collect()
            }
            Self::Transitions(states) => {
                states.iter().map(|&state| RowId::Transitions(state.into())).collect()
            }
        }
    }
}

/// How counts become probabilities.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rules {
    /// They go only on what the model has, so a zero in the model stays a zero.
    pub pseudocounts: Pseudocounts,
    /// These keep their values, and the rest of the row shares what is left.
    pub locks: BTreeSet<Parameter>,
    /// The same for the means, standard deviations, rates and p of a model of numbers.
    #[serde(default)]
    pub track_locks: BTreeSet<TrackParameter>,
    /// Tied rows start from their mean.
    pub ties: Vec<Tie>,
    /// Whether a row without any count becomes uniform, rather than keeping its values.
    pub evens_empty_rows: bool,
}

impl Rules {
    /// Locks every transition out of Begin.
    pub fn lock_start(&mut self, draft: &Draft) {
        self.locks.extend(
            draft.transitions(Node::Begin).map(|(to, _)| Parameter::Transition(Node::Begin, to)),
        );
    }

    /// Rosalind's habits: the start is not trained, and a row without counts becomes uniform.
    pub fn follow_rosalind(&mut self, draft: &Draft) {
        self.lock_start(draft);
        self.evens_empty_rows = true;
    }
}

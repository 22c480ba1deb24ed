use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::classify::Likelihoods;

use crate::Data;

/// Scores one record under the two halves of a model.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WalkPairs {
    pub data: Data,
    pub model: Rc<str>,
    /// The name of the half that gets the positive scores.
    pub favoured: String,
    /// The indices whose steps come back.
    pub kept: Range<usize>,
}

/// Counts what a chain is estimated from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CountWords {
    pub data: Data,
    pub in_all_records: bool,
    pub order: usize,
}

/// A set that is drawn from each model in turn. Scenes store this.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Simulation {
    /// The sequences from each model.
    pub count: usize,
    pub shortest: usize,
    pub longest: usize,
    pub seed: u32,
}

impl Default for Simulation {
    fn default() -> Self {
        Self { count: 200, shortest: 10, longest: 40, seed: 1 }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Set {
    Records(Data),
    Simulated(Simulation),
}

/// Works out P(x) for every sequence of a set under every model.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ScoreSet {
    pub set: Set,
    pub models: Vec<Rc<str>>,
}

/// One sequence of a set.
#[derive(Serialize, Deserialize)]
pub struct Member {
    /// A record's name and description.
    pub header: String,
    /// The model that a simulated one was drawn from.
    pub source: Option<usize>,
    pub likelihoods: Likelihoods,
}

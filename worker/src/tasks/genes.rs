use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::genes::GeneAccuracy;

use crate::Data;

/// Trains a gene finder on one record.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TrainFinder {
    pub data: Data,
    pub on_orfs: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Finder {
    /// The model file.
    pub model: String,
    pub used: usize,
    pub skipped: usize,
}

/// Runs a gene finder on every record but the one that is open, against their annotation.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CheckGenes {
    pub data: Data,
    pub model: Rc<str>,
    pub least_length: usize,
}

#[derive(Serialize, Deserialize)]
pub struct GeneCheck {
    pub records: usize,
    pub accuracy: GeneAccuracy,
}

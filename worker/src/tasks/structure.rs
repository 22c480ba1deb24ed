use serde::{Deserialize, Serialize};
use trellis_analysis::structure::{Growing, Merging, Wheel};

use crate::Data;

/// A way to learn a structure, with its settings.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Recipe {
    Merge(Merging),
    Grow(Growing),
    Wheel(Wheel),
}

/// Learns a structure from all the records.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct LearnStructure {
    pub data: Data,
    pub recipe: Recipe,
}

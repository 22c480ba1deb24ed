//! How a structure is learnt, and which step of that is looked at.

use serde::{Deserialize, Serialize};
use trellis_analysis::structure::{Growing, Merging, Wheel};

use super::Feature;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Approach {
    #[default]
    Merge,
    Grow,
    Wheel,
}

/// Scenes and examples store this. What they leave out is as it is at first. The engine checks it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Structure {
    pub method: Approach,
    /// Whether models of 1 to 8 states are compared instead, as they always are for numbers.
    pub compares_sizes: bool,
    pub merging: Merging,
    pub growing: Growing,
    pub wheel: Wheel,
    /// It can lie past the end of a search, and then means its last step.
    pub step: usize,
}

impl Structure {
    pub const LAST_STEP: usize = u32::MAX as usize;
}

impl Feature for Structure {
    fn forget_model(&mut self) {
        self.step = 0;
    }
}

//! How a structure is learnt, and which step of that is looked at.

use serde::{Deserialize, Serialize};
use trellis_analysis::structure::{Growing, Merging, Wheel};
use trellis_tasks::{Data, LearnStructure, Recipe};

use super::Workspace;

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
    pub merging: Merging,
    pub growing: Growing,
    pub wheel: Wheel,
    /// It can lie past the end of a search, and then means its last step.
    pub step: usize,
}

impl Workspace {
    /// Of the user's model only the alphabet matters, so taking the result starts no new search.
    pub fn structure_task(&self) -> LearnStructure {
        let (settings, data) = (self.settings.structure, self.document.data());
        let (recipe, annotation) = match settings.method {
            Approach::Merge => (Recipe::Merge(settings.merging), None),
            Approach::Grow => (Recipe::Grow(settings.growing), None),
            Approach::Wheel => (Recipe::Wheel(settings.wheel), data.annotation.clone()),
        };
        LearnStructure { data: Data { record: 0, annotation, ..data }, recipe }
    }
}

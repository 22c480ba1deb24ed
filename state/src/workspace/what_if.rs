//! The What if pane.

use serde::{Deserialize, Serialize};

use super::Feature;
use crate::text::shortened;

const KNOB_CHARS: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Question {
    /// When does the answer change?
    Sweep,
    /// Which observation is responsible?
    Influence,
    /// How sure is it?
    Sample,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct WhatIf {
    /// Without one, the pane is closed.
    pub question: Option<Question>,
    /// The number that is swept, by name.
    pub knob: Option<String>,
    /// The paths that have been drawn whole, and the steps of the next.
    pub paths: usize,
    pub steps: usize,
}

impl WhatIf {
    pub const MOST_PATHS: usize = 2_000;
}

impl Feature for WhatIf {
    fn limited(self) -> Self {
        let knob = self.knob.map(|name| shortened(&name, KNOB_CHARS));
        Self { knob, paths: self.paths.min(Self::MOST_PATHS), ..self }
    }

    fn forget_model(&mut self) {
        *self = Self { question: self.question, ..Self::default() };
    }

    fn forget_sequence(&mut self) {
        (self.paths, self.steps) = (0, 0);
    }
}

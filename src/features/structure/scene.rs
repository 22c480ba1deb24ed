use std::rc::Rc;

use trellis_analysis::structure::{Search, Step};
use trellis_engine::model::{Draft, StateId};
use trellis_state::shared::Shared;
use trellis_state::workspace::Structure;
use yew::prelude::*;

/// One step of a finished search.
pub struct Scene {
    pub search: Shared<Search>,
    pub settings: Structure,
    pub index: usize,
    /// Its model, and that of the step before, in whose terms its change is given.
    pub draft: Rc<Draft>,
    pub before: Rc<Draft>,
    pub selected: Option<StateId>,
    pub on_move: Callback<usize>,
}

impl Scene {
    pub fn step(&self) -> &Step {
        &self.search.steps()[self.index]
    }

    pub fn next(&self) -> Option<&Step> {
        self.search.steps().get(self.index + 1)
    }

    /// The step before, if its score can be set against this one's.
    pub fn earlier(&self) -> Option<&Step> {
        self.search.steps()[..self.index].last().filter(|_| self.step().follows_on())
    }

    pub fn last(&self) -> usize {
        self.search.steps().len() - 1
    }
}

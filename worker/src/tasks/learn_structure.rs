//! Learning a model's states and arrows.

use serde::{Deserialize, Serialize};
use trellis_analysis::structure::{Growing, Merging, Search, Wheel, grow, merge, wheel};
use trellis_state::workspace::Data;

use super::Task;
use crate::caches::entries::load;
use crate::caches::{Cache, cached};
use crate::context::{Context, Outcome, told};
use crate::text;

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

thread_local! {
    /// Someone who has been to another screen comes back to the same search.
    static LEARNT: Cache<LearnStructure, Search> = Cache::default();
}

impl Task for LearnStructure {
    type Output = Search;

    async fn work(self, context: &Context) -> Outcome<Search> {
        let loaded = load(&self.data, context).await?;
        // Without its annotation, a wheel would be trained on something else than was meant.
        loaded.annotation_fault.clone().map_or(Ok(()), Err)?;
        let (stage, job) = match self.recipe {
            Recipe::Merge(settings) => (text::MERGING, merge(&loaded.entries, settings)),
            Recipe::Grow(settings) => (text::GROWING, grow(&loaded.entries, settings)),
            Recipe::Wheel(settings) => (text::TRAINING_WHEELS, wheel(&loaded.entries, settings)),
        };
        let make = async { context.finish(stage, job).await?.map_err(told) };
        Ok(Search::clone(&*cached(&LEARNT, self, make).await?))
    }
}

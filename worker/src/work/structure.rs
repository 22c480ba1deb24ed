use trellis_analysis::structure::{Search, grow, merge, wheel};
use trellis_tasks::{LearnStructure, Recipe};

use super::cache::{Cache, cached};
use super::data::load;
use super::{Work, told};
use crate::context::{Context, Outcome};
use crate::text;

thread_local! {
    /// Someone who has been to another screen comes back to the same search.
    static LEARNT: Cache<LearnStructure, Search> = Cache::default();
}

impl Work for LearnStructure {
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

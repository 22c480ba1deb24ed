//! Training a profile on sequences that are not aligned. All the records count.

use serde::{Deserialize, Serialize};
use trellis_analysis::unaligned::{Family, Stage};
use trellis_state::workspace::Data;

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct LearnProfile {
    pub data: Data,
    /// That of the motif to look for. Without it the profile is of the whole sequences.
    pub width: Option<usize>,
    pub seed: u64,
}

impl Task for LearnProfile {
    type Output = Vec<Stage>;

    async fn work(self, context: &Context) -> Outcome<Vec<Stage>> {
        let loaded = load(&self.data, context).await?;
        let family = Family::new(&loaded.entries).map_err(told)?;
        let job = self
            .width
            .map_or_else(|| family.learn(self.seed), |width| family.find_motif(width, self.seed));
        context.finish(&text::training(1, 1), job).await?.map_err(told)
    }
}

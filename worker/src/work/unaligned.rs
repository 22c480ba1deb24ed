use trellis_analysis::unaligned::{Family, MultipleAlignment, Stage};
use trellis_tasks::{AlignAll, LearnProfile};

use super::data::load;
use super::{Work, told};
use crate::context::{Context, Outcome};
use crate::text;

impl Work for LearnProfile {
    async fn work(self, context: &Context) -> Outcome<Vec<Stage>> {
        let loaded = load(&self.data, context).await?;
        let family = Family::new(&loaded.entries).map_err(told)?;
        let job = self
            .width
            .map_or_else(|| family.learn(self.seed), |width| family.find_motif(width, self.seed));
        context.finish(&text::training(1, 1), job).await?.map_err(told)
    }
}

impl Work for AlignAll {
    async fn work(self, context: &Context) -> Outcome<MultipleAlignment> {
        let loaded = load(&self.0, context).await?;
        let family = Family::new(&loaded.entries).map_err(told)?;
        context.finish(text::ALIGNING, family.align(&self.1)).await?.map_err(told)
    }
}

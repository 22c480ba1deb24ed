use trellis_analysis::genes::{
    GeneAccuracy, compare_genes, genes_among, train_finder, train_finder_on_orfs,
};
use trellis_engine::formats::{read_model, write_model};
use trellis_engine::genome::Entry;
use trellis_engine::tracks::viterbi_segments;
use trellis_tasks::{CheckGenes, Finder, GeneCheck, TrainFinder};

use super::data::load;
use super::{Work, told};
use crate::context::{Context, Outcome};
use crate::text;

impl Work for TrainFinder {
    async fn work(self, context: &Context) -> Outcome<Finder> {
        let loaded = load(&self.data, context).await?;
        let Entry { sequence, features, .. } = loaded.entry(self.data.record);
        let trained = if self.on_orfs {
            train_finder_on_orfs(&[sequence])
        } else {
            train_finder(&[(sequence, features)])
        };
        let trained = trained.map_err(told)?;
        Ok(Finder {
            model: write_model(&trained.draft),
            used: trained.used,
            skipped: trained.skipped,
        })
    }
}

impl Work for CheckGenes {
    async fn work(self, context: &Context) -> Outcome<GeneCheck> {
        let entries = &load(&self.data, context).await?.entries;
        let model = read_model(&self.model).map_err(told)?.validate().map_err(told)?;
        let others = || {
            entries
                .iter()
                .enumerate()
                .filter(|(index, _)| *index != self.data.record)
                .map(|(_, entry)| entry)
        };
        let (total, mut done) = (others().map(|entry| entry.sequence.len()).sum::<usize>(), 0);
        let mut accuracy = GeneAccuracy::default();
        for Entry { sequence, features, .. } in others() {
            let runs = viterbi_segments(&model, sequence).map_err(told)?;
            accuracy = accuracy
                + compare_genes(&genes_among(&runs, sequence, self.least_length), features);
            done += sequence.len();
            context.reached(text::DECODING, done as f64 / total.max(1) as f64).await?;
        }
        Ok(GeneCheck { records: others().count(), accuracy })
    }
}

//! The counts behind a chain.

use serde::{Deserialize, Serialize};
use trellis_analysis::chain::Counts;
use trellis_state::workspace::Data;

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Counts what a chain is estimated from.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CountWords {
    pub data: Data,
    pub in_all_records: bool,
    pub order: usize,
}

impl Task for CountWords {
    type Output = Counts;

    async fn work(self, context: &Context) -> Outcome<Counts> {
        let loaded = load(&self.data, context).await?;
        let one = std::slice::from_ref(loaded.entry(self.data.record));
        let entries = if self.in_all_records { &loaded.entries[..] } else { one };
        let sequences: Vec<_> = entries.iter().map(|entry| &entry.sequence).collect();
        let job = Counts::of(&sequences, &self.data.alphabet, self.order).map_err(told)?;
        context.finish(text::COUNTING, job).await
    }
}

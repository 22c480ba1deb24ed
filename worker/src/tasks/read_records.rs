//! Listing a file's records. The reducer asks for this, so the message is the state's.

use trellis_engine::formats::write_sequence;
use trellis_state::workspace::{ReadRecords, Records};

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome};

/// More records than this would make no usable list.
const LISTED_RECORDS: usize = 5_000;

/// So many rows make a smooth histogram.
const SAMPLED_ROWS: usize = 10_000;

impl Task for ReadRecords {
    type Output = Records;

    async fn work(self, context: &Context) -> Outcome<Records> {
        let loaded = load(&self.data, context).await?;
        let sequence = &loaded.entry(self.data.record).sequence;
        let listed = loaded.entries.iter().take(LISTED_RECORDS);
        let rows = sequence.numbers().chunks(sequence.alphabet().tracks().len().max(1));
        Ok(Records {
            all: listed.map(|entry| (entry.name.clone(), entry.sequence.len())).collect(),
            length: sequence.len(),
            text: (sequence.len() <= self.most).then(|| {
                let (alphabet, symbols) = sequence.spelt(0..self.most);
                write_sequence(&symbols, &alphabet)
            }),
            numbers: rows.step_by(sequence.len() / SAMPLED_ROWS + 1).flatten().copied().collect(),
        })
    }
}

//! Known paths that come from an annotation, or are too long for the page.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{read_model, write_sequence};
use trellis_engine::genome::{Entry, Feature};
use trellis_engine::model::{Draft, Pooling};
use trellis_engine::train::{KnownCounts, Labelled, Labels};
use trellis_state::workspace::{AnnotatedPaths, Data, PathRecord, PathRecords};

use super::Task;
use crate::caches::annotation;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Takes the paths of every record from its annotation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CountPaths {
    pub data: Data,
    pub model: Rc<str>,
    /// The kind of feature to go by, unless it is to suit the model.
    pub kind: Option<String>,
    /// A line for each record, in place of the annotation.
    pub paths: Option<Rc<str>>,
}

/// Up to this many symbols go back to the page.
const STEPPED_SYMBOLS: usize = 100_000;

/// The kinds of feature, and the one that is wished for or else suits the model.
fn choose_kind(
    entries: &[Entry],
    task: &CountPaths,
    draft: &Draft,
) -> (Vec<String>, Option<String>) {
    let features: Vec<Feature> = entries.iter().flat_map(|entry| entry.features.clone()).collect();
    let (kinds, pools) = (annotation::kinds(&features), draft.pools(Pooling::Groups));
    let suitable = annotation::suitable_kind(&features, &pools, task.data.annotation.is_some());
    let kind = annotation::choose_kind(&kinds, [task.kind.as_deref(), suitable]);
    (kinds.into_iter().map(|(kind, _)| kind).collect(), kind)
}

impl Task for CountPaths {
    type Output = AnnotatedPaths;

    async fn work(self, context: &Context) -> Outcome<AnnotatedPaths> {
        let (loaded, draft) =
            (load(&self.data, context).await?, read_model(&self.model).map_err(told)?);
        if let Some(fault) = &loaded.annotation_fault {
            return Err(fault.clone());
        }
        let entries = &loaded.entries;
        let (kinds, kind) = choose_kind(entries, &self, &draft);
        let annotated = |entry: &Entry| match &kind {
            Some(kind) => Labels::from_annotation(entry, kind, &draft),
            None => Labels::unknown(entry.sequence.len()),
        };
        if entries.iter().map(|entry| entry.sequence.len().max(1)).sum::<usize>() <= STEPPED_SYMBOLS
        {
            let record = |entry: &Entry| PathRecord {
                name: entry.name.clone(),
                sequence: {
                    let (alphabet, symbols) = entry.sequence.spelt(0..STEPPED_SYMBOLS);
                    write_sequence(&symbols, &alphabet)
                },
                path: annotated(entry).write(&draft),
            };
            let records = PathRecords::Short(entries.iter().map(record).collect());
            return Ok(AnnotatedPaths { kinds, kind, records });
        }
        let (mut lines, mut sequences) = (self.paths.as_deref().map(str::lines), Vec::new());
        for (record, entry) in entries.iter().enumerate() {
            let mut labelled = Labelled::new(entry, record, Labels::default());
            labelled.labels = match lines.as_mut().map(|lines| lines.next().unwrap_or_default()) {
                Some(line) => Labels::read_or_unknown(line, entry.sequence.len(), &draft)
                    .map_err(|error| text::in_file(&labelled.name, &error))?,
                None => annotated(entry),
            };
            sequences.push(labelled);
            context.reached(text::READING, record as f64 / entries.len() as f64).await?;
        }
        let counted =
            context.finish(text::COUNTING, KnownCounts::count(&draft, &sequences)).await?;
        Ok(AnnotatedPaths { kinds, kind, records: PathRecords::Counted(counted) })
    }
}

use std::rc::Rc;

use trellis_engine::formats::{AnnotationReader, EntryReader};
use trellis_engine::genome::Entry;
use trellis_engine::model::Alphabet;
use trellis_state::workspace::{Data, DataFile, Source};

use super::cache::{Cache, cached};
use super::study;
use crate::context::{Context, Outcome, told};
use crate::{files, text};

thread_local! {
    static READ: Cache<(Source, Alphabet), Vec<Entry>> = Cache::default();
    static ANNOTATED: Cache<(Source, Alphabet, Option<DataFile>), Loaded> = Cache::default();
}

pub struct Loaded {
    /// There is at least one.
    pub entries: Rc<Vec<Entry>>,
    pub annotation_fault: Option<String>,
}

impl Loaded {
    pub fn entry(&self, record: usize) -> &Entry {
        &self.entries[record.min(self.entries.len() - 1)]
    }
}

async fn read(source: &Source, alphabet: &Alphabet, context: &Context) -> Outcome<Vec<Entry>> {
    study::forget();
    super::trainer::forget();
    let mut reader = EntryReader::new(alphabet);
    match source {
        Source::Text(text) => {
            reader.push(text.as_bytes()).and_then(|()| reader.finish()).map_err(told)
        }
        Source::File(file) => {
            let placed = |error| text::in_file(&file.name, &error);
            let mut take = |bytes: &[u8]| reader.push(bytes).map_err(placed);
            files::stream(&file.name, &files::find(file).await?, text::READING, context, &mut take)
                .await?;
            reader.finish().map_err(placed)
        }
    }
}

async fn annotated(entries: &[Entry], file: &DataFile, context: &Context) -> Outcome<Vec<Entry>> {
    let (mut reader, mut entries) = (AnnotationReader::new(), entries.to_vec());
    let placed = |error| text::in_file(&file.name, &error);
    let mut take = |bytes: &[u8]| reader.push(bytes).map_err(placed);
    files::stream(&file.name, &files::find(file).await?, text::READING, context, &mut take).await?;
    reader.finish().and_then(|annotation| annotation.attach(&mut entries)).map_err(placed)?;
    Ok(entries)
}

/// Every record of some data. A faulty annotation file leaves the sequences usable.
pub async fn load(data: &Data, context: &Context) -> Outcome<Rc<Loaded>> {
    let Data { source, annotation, alphabet, .. } = data;
    let make = async {
        let entries =
            cached(&READ, (source.clone(), alphabet.clone()), read(source, alphabet, context))
                .await?;
        let Some(file) = annotation else { return Ok(Loaded { entries, annotation_fault: None }) };
        let outcome = annotated(&entries, file, context).await;
        // Being cancelled is no fault of the file's, and must not be remembered as one.
        context.pause().await?;
        Ok(Loaded {
            annotation_fault: outcome.as_ref().err().cloned(),
            entries: outcome.map_or(entries, Rc::new),
        })
    };
    cached(&ANNOTATED, (source.clone(), alphabet.clone(), annotation.clone()), make).await
}

pub fn forget_annotation() {
    ANNOTATED.take();
}

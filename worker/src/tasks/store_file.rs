//! Taking in a file of the user's.

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{AnnotationReader, AnnotationSniffer};
use trellis_engine::limits;
use trellis_state::workspace::{DataFile, StoredFile, is_series, model_to_offer};
use xxhash_rust::xxh3::Xxh3Default;

use super::Task;
use crate::caches::{entries, study};
use crate::context::{Context, Outcome};
use crate::{files, text};

/// Takes in the file that comes beside the message.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StoreFile {
    pub name: String,
    /// The keys that saved work uses. Other files are removed once they are a week old.
    pub in_use: Vec<String>,
    /// That of the open model.
    pub alphabet: trellis_engine::model::Alphabet,
}

/// A model for numbers is fitted to so much of their file.
const HEAD_BYTES: usize = 300_000;

impl Task for StoreFile {
    type Output = StoredFile;

    async fn work(self, context: &Context) -> Outcome<StoredFile> {
        let file = context.upload.as_ref().ok_or_else(|| text::unreadable(&self.name))?;
        if file.size() > limits::FILE_BYTES as f64 {
            return Err(text::too_large(&self.name));
        }
        let (mut hash, mut sniffer) = (Xxh3Default::new(), AnnotationSniffer::new());
        let mut head = Vec::new();
        let mut take = |bytes: &[u8]| {
            head.extend(bytes.iter().take(HEAD_BYTES - head.len()));
            hash.update(bytes);
            sniffer.push(bytes);
            Ok(())
        };
        files::stream(&self.name, file, text::OPENING, context, &mut take).await?;
        let (mut is_annotation, head) = (sniffer.is_annotation(), String::from_utf8_lossy(&head));
        // A faulty one must not take the place of the annotation that is open.
        if is_annotation {
            let (mut reader, placed) =
                (AnnotationReader::new(), |error| text::in_file(&self.name, &error));
            let mut check = |bytes: &[u8]| reader.push(bytes).map_err(placed);
            let checked = files::stream(&self.name, file, text::OPENING, context, &mut check).await;
            // bedGraph looks like BED, and is refused as that.
            match checked.and_then(|()| reader.finish().map_err(placed)) {
                Err(fault)
                    if fault.contains("bedGraph")
                        && (self.alphabet.is_numbers() || is_series(&head, &self.alphabet)) =>
                {
                    is_annotation = false
                }
                outcome => _ = outcome?,
            }
        }
        let offer = (!is_annotation).then(|| model_to_offer(&head, &self.alphabet)).flatten();
        // This can be the annotation that was found missing.
        entries::forget_annotation();
        study::reconsider();
        let key = format!("{:032x}", hash.digest128());
        Ok(StoredFile {
            is_kept: files::keep(&key, file, &self.in_use).await,
            is_annotation,
            offer: offer.map(|draft| trellis_engine::formats::write_model(&draft)),
            file: DataFile { name: self.name, key },
        })
    }
}

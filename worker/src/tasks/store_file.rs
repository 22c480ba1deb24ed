//! Taking in a file of the user's.

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{FileKind, sniff_inside};
use trellis_engine::limits;
use trellis_state::workspace::{DataFile, StoredFile};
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
}

/// What follows this line of a GFF3 file is sequence.
const GFF3_SEQUENCES: &[u8] = b"\n##FASTA";

impl Task for StoreFile {
    type Output = StoredFile;

    async fn work(self, context: &Context) -> Outcome<StoredFile> {
        let file = context.upload.as_ref().ok_or_else(|| text::unreadable(&self.name))?;
        if file.size() > limits::FILE_BYTES as f64 {
            return Err(text::too_large(&self.name));
        }
        let (mut hash, mut kind, mut recent) = (Xxh3Default::new(), None, Vec::new());
        let mut take = |bytes: &[u8]| {
            hash.update(bytes);
            if *kind.get_or_insert_with(|| sniff_inside(bytes)) == FileKind::Gff3 {
                recent.drain(..recent.len().saturating_sub(GFF3_SEQUENCES.len()));
                recent.extend_from_slice(bytes);
                if memchr::memmem::find(&recent, GFF3_SEQUENCES).is_some() {
                    kind = Some(FileKind::Fasta);
                }
            }
            Ok(())
        };
        files::stream(&self.name, file, text::OPENING, context, &mut take).await?;
        // This can be the annotation that was found missing.
        entries::forget_annotation();
        study::reconsider();
        let key = format!("{:032x}", hash.digest128());
        Ok(StoredFile {
            is_kept: files::keep(&key, file, &self.in_use).await,
            is_annotation: matches!(kind, Some(FileKind::Bed | FileKind::Gff3)),
            file: DataFile { name: self.name, key },
        })
    }
}

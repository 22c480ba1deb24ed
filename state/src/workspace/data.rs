//! Sequences as the worker knows them. A file stays there, and the work only names it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::model::Alphabet;

use crate::text::excerpt;

const PASTED: &str = "Pasted text";
const PASTED_ENDING: &str = " (pasted)";

/// A file by name. Scenes store this.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DataFile {
    pub name: String,
    /// The hash of a user's file, or the path of one that comes with the app.
    pub key: String,
}

impl DataFile {
    /// What a paste is called in place of a file's name: by its first record, if it names one.
    pub fn name_for_paste(text: &str) -> String {
        let text = text.trim_start();
        let header = text.strip_prefix('>').or_else(|| text.strip_prefix("LOCUS "));
        let record = header.and_then(|rest| rest.lines().next()?.split_whitespace().next());
        record.map_or(PASTED.into(), |record| format!("{}{PASTED_ENDING}", excerpt(record)))
    }

    /// Whether it was pasted, and so may be on no disk.
    pub fn is_pasted(&self) -> bool {
        self.name == PASTED || self.name.ends_with(PASTED_ENDING)
    }

    /// The path of a file that comes with the app. A link cannot make it lead out of that folder.
    pub fn bundled_path(&self) -> Option<&str> {
        let is_plain = |name: &str| {
            !name.starts_with('.')
                && name.chars().all(|c| c.is_ascii_alphanumeric() || "._-".contains(c))
        };
        self.key.strip_prefix("data/").is_some_and(is_plain).then_some(&self.key)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    Text(Rc<str>),
    File(DataFile),
}

/// One record of some sequences.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Data {
    pub source: Source,
    pub annotation: Option<DataFile>,
    pub alphabet: Alphabet,
    pub record: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredFile {
    pub file: DataFile,
    pub is_annotation: bool,
    /// Whether the browser has kept it for a later visit.
    pub is_kept: bool,
    /// A model's file, if it holds numbers that the open model cannot read.
    pub offer: Option<String>,
}

use std::path::Path;

use anyhow::{Context, Result, anyhow};
use trellis_engine::formats::read_spelt;
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::Model;
use trellis_engine::tables::Decoding;

use crate::input::{is_standard_input, read_entries, title};

/// A sequence to decode.
pub struct Record {
    /// Its own name, or else its file's.
    pub name: String,
    /// What messages call it.
    pub place: String,
    pub sequence: LongSequence,
}

impl Record {
    pub fn new(entry: Entry, file: &Path) -> Self {
        let place = match &entry.name {
            Some(name) => format!("{}, record {name}", title(file)),
            None => title(file),
        };
        let stem = file.file_stem().filter(|_| !is_standard_input(file));
        let unnamed = || stem.map_or("sequence".into(), |stem| stem.to_string_lossy().into());
        Self { name: entry.name.unwrap_or_else(unnamed), place, sequence: entry.sequence }
    }

    /// Its whole tables.
    pub fn decoding(&self, model: &Model) -> Result<Decoding> {
        Decoding::of_sequence(model, &self.sequence).with_context(|| self.place.clone())
    }
}

/// The tables of a file with one sequence, or of symbols that stand in place of its name.
pub fn one_decoding(model: Model, path: &Path) -> Result<Decoding> {
    let alphabet = model.draft().alphabet();
    let typed = (!path.exists() && !is_standard_input(path))
        .then(|| read_spelt(&path.to_string_lossy(), alphabet));
    if let Some(Ok((alphabet, symbols))) = typed {
        return Ok(Decoding::new(model.with_rows_of(&alphabet), symbols)?);
    }
    let [entry] = <[_; 1]>::try_from(read_entries(path, alphabet)?).map_err(|all| {
        anyhow!(
            "{} has {} sequences, and a table is of one. Put that in a file of its own.",
            title(path),
            all.len()
        )
    })?;
    Record::new(entry, path).decoding(&model)
}

use trellis_engine::formats::EntryReader;
use trellis_engine::genome::Entry;
use trellis_engine::profile::hmmer::read_hmmer;
use trellis_engine::profile::search::{Control, Extent, Ranking, Scorer};
use wasm_bindgen::prelude::*;

/// Reads a HMMER file and a FASTA file and searches, as `hmmsearch` does. Returns the records' scores.
#[wasm_bindgen(js_name = searchProfile)]
pub fn search_profile(hmmer: &str, fasta: &str) -> Result<Vec<f64>, JsError> {
    let profile = read_hmmer(hmmer).next().ok_or_else(|| JsError::new("no profile"))??.profile;
    let mut reader = EntryReader::new(profile.alphabet());
    reader.push(fasta.as_bytes())?;
    let entries = reader.finish()?;
    let sequences: Vec<_> = entries.iter().map(|Entry { sequence, .. }| sequence).collect();
    let (scorers, mut control) = ([Scorer::new(&profile, Extent::Fragments)], Control::default());
    control.shuffles = 0;
    let mut scores = vec![0.0; sequences.len()];
    for hit in Ranking::of(&sequences, &scorers, control)?.finish().hits {
        scores[hit.index] = hit.bits();
    }
    Ok(scores)
}

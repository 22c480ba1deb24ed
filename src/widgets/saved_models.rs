//! The models of My models, as a view offers them.

use trellis_engine::formats::write_model;
use trellis_engine::model::Alphabet;
use trellis_state::workspace::{Autosave, Candidate};

use crate::browser::storage::LocalStorage;

/// Only the latest saved models are offered, since each has to be read for its alphabet.
const SAVED_OFFERED: usize = 20;

pub fn saved_models(alphabet: &Alphabet) -> Vec<Candidate> {
    let autosave = Autosave::new(LocalStorage);
    let drafts = autosave
        .list()
        .into_iter()
        .take(SAVED_OFFERED)
        .filter_map(|kept| Some(autosave.load(kept.key)?.ok()?.own().document.draft));
    drafts
        .filter(|draft| draft.alphabet() == alphabet)
        .map(|draft| Candidate::Saved(write_model(&draft).into()))
        .collect()
}

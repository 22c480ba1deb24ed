//! What tells saved models apart: their data, and what differs between those of one title.

use std::collections::BTreeMap;

use super::text;
use super::trash::Deleted;
use crate::workspace::{Autosave, Document, PairText, PairWork, SavedWork, Storage, names};

/// A model is told from the others by this many facts at most.
const FACTS_SHOWN: usize = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Summary {
    pub data: String,
    /// What it has that others of its title lack, the rarest first.
    pub differences: Vec<String>,
}

impl<S: Storage> Autosave<S> {
    /// All saved work, the latest first. This opens every entry, so it is slower than `list`.
    pub fn summaries(&self) -> Vec<(SavedWork, Summary)> {
        let all = self.list();
        let documents: Vec<Option<Document>> =
            all.iter().map(|saved| Some(self.load(saved.key)?.ok()?.own().document)).collect();
        let mut summaries = vec![Summary::default(); all.len()];
        let mut by_title = BTreeMap::<&str, Vec<(usize, &Document)>>::new();
        for (index, document) in documents.iter().enumerate() {
            let Some(document) = document else { continue };
            summaries[index].data = data(document);
            by_title.entry(&all[index].title).or_default().push((index, document));
        }
        for namesakes in by_title.values().filter(|namesakes| namesakes.len() > 1) {
            let documents: Vec<&Document> = namesakes.iter().map(|(_, it)| *it).collect();
            for ((index, _), differences) in namesakes.iter().zip(differences(&documents)) {
                summaries[*index].differences = differences;
            }
        }
        all.into_iter().zip(summaries).collect()
    }

    /// The data of a deleted model.
    pub fn data_of(&self, deleted: &Deleted) -> Option<String> {
        Some(data(&self.read(&deleted.name(), None)?.ok()?.0.own().document))
    }
}

/// Its sequence, and any pair or alignment of the user's own, of which the title says nothing.
fn data(document: &Document) -> String {
    let name = document.own_data_name().unwrap_or_else(|| text::typed(document.sequence.trim()));
    let sequence = text::annotated(name, document.annotation.as_ref().map(|file| &*file.name));
    let pair = (*document.pair != PairWork::default())
        .then(|| text::pair(document.pair.text(PairText::X), document.pair.text(PairText::Y)));
    let rows = document.own_alignment().and_then(|own| own.recipe.first_row());
    let rows = rows.map(|(first, others)| text::rows(&names::several(&first, others)));
    [Some(sequence), pair, rows].into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn differences(documents: &[&Document]) -> Vec<Vec<String>> {
    let own_facts = |document: &&Document| {
        let mut facts = facts(document);
        facts.extend(parting(document, documents));
        facts
    };
    let facts: Vec<Vec<String>> = documents.iter().map(own_facts).collect();
    let mut holders = BTreeMap::<&str, usize>::new();
    facts.iter().flatten().for_each(|fact| *holders.entry(fact).or_default() += 1);
    let rarest = |own: &Vec<String>| {
        let mut own: Vec<&String> =
            own.iter().filter(|fact| holders[fact.as_str()] < documents.len()).collect();
        own.sort_by_key(|fact| holders[fact.as_str()]);
        own.into_iter().take(FACTS_SHOWN).cloned().collect()
    };
    facts.iter().map(rarest).collect()
}

/// Where a sequence parts from the closest one that is described in the same words.
fn parting(document: &Document, others: &[&Document]) -> Option<String> {
    let (own, words) = (&document.sequence, data(document));
    let alike = others.iter().filter(|other| other.sequence != *own && data(other) == words);
    let shared = |other: &&Document| {
        own.chars().zip(other.sequence.chars()).take_while(|(own, other)| own == other).count()
    };
    let at = alike.map(shared).max()?;
    Some(text::parts_at(at + 1, &own.chars().skip(at).take(8).collect::<String>()))
}

fn facts(document: &Document) -> Vec<String> {
    let (draft, mut facts) = (&document.draft, Vec::new());
    if *document.pair != PairWork::default() {
        facts.extend(text::pair_model(&document.pair.model));
        facts.push(text::aligned_pairs(document.pair.text(PairText::Aligned)));
    }
    facts.extend(
        document.own_alignment().map(|it| text::alignment(&it.recipe.name, &it.recipe.text)),
    );
    facts.extend(document.paths.as_deref().map(text::paths));
    for from in draft.sources() {
        facts.extend(draft.transitions(from).map(|(to, probability)| {
            text::transition(draft.node_name(from), draft.node_name(to), probability)
        }));
    }
    for state in draft
        .state_ids()
        .filter(|&state| !draft.state(state).is_silent() && draft.tracks().is_empty())
    {
        facts.extend(draft.alphabet().symbols().map(|symbol| {
            let (name, letter) = (draft.state(state).name(), draft.alphabet().name(symbol));
            text::emission(name, letter, &draft.emission(state, symbol))
        }));
    }
    facts.extend(draft.track_parameters().into_iter().map(|own| {
        format!("{} = {}", draft.track_parameter_name(own), draft.track_parameter(own))
    }));
    facts.extend(draft.state_ids().filter_map(|state| {
        Some(text::label(draft.state(state).name(), draft.state(state).label()?))
    }));
    facts
}

//! A model as the three arrays that other libraries take: no End, and no silent states.

use trellis_engine::limits::TIE_TOLERANCE;
use trellis_engine::model::{FoldedTransitions, Model, Node, Probability, Symbol};
use trellis_engine::number::Wide;

use crate::limits::EXPORT_SYMBOLS;

/// Rounding leaves a sum this far from 1.
const NOISE: f64 = 1e-9;

pub(super) struct Flat {
    pub title: String,
    /// The emitting states, and then End if the model has one.
    pub states: Vec<String>,
    /// The alphabet, any ambiguity codes of the sequence, and then End's own symbol.
    pub symbols: Vec<String>,
    pub start: Vec<Probability>,
    pub transitions: Vec<Vec<Probability>>,
    pub emissions: Vec<Vec<Probability>>,
    /// Indices into `symbols`, without End's.
    pub sequence: Vec<usize>,
    pub is_cut_short: bool,
    pub has_end: bool,
    pub has_codes: bool,
    pub has_silent_states: bool,
    /// Whether some two states are joined in more than one way, so that a sum is not a maximum.
    pub joins_ways: bool,
}

impl Flat {
    pub fn new(model: &Model, sequence: &[Symbol]) -> Self {
        let (draft, alphabet) = (model.draft(), model.draft().alphabet());
        let held = &sequence[..sequence.len().min(EXPORT_SYMBOLS)];
        let mut symbols: Vec<Symbol> = alphabet.symbols().chain(held.iter().copied()).collect();
        symbols.sort();
        symbols.dedup();
        let mut names: Vec<String> =
            symbols.iter().map(|&each| alphabet.name(each).into()).collect();

        let emitting = model.emitting().iter().map(|&state| Node::State(state));
        let FoldedTransitions { targets: stops, sums, largest, .. } = model.folded_transitions();
        let row = |from: Node| -> Vec<Probability> {
            let entries = stops.iter().zip(&sums[index(from)]).map(|(&to, &sum)| {
                let typed = draft.transition(from, to);
                if typed.wide() == sum {
                    typed.clone()
                } else {
                    Probability::from_f64(sum.to_f64())
                }
            });
            entries.collect()
        };
        let mut transitions: Vec<_> = emitting.clone().map(row).collect();
        let mut emissions: Vec<Vec<Probability>> = (model.emitting().iter())
            .map(|&state| symbols.iter().map(|&symbol| draft.emission(state, symbol)).collect())
            .collect();
        if draft.has_end() {
            let mut name = String::from("<end>");
            while names.contains(&name) {
                name.push('>');
            }
            names.push(name);
            emissions.iter_mut().for_each(|row| row.push(Probability::zero().clone()));
            emissions.push(only_the_last(names.len()));
            transitions.push(only_the_last(stops.len()));
        }
        let differs = |(sum, most): (&Wide, &Wide)| sum.ln() - most.ln() > TIE_TOLERANCE;
        Self {
            title: draft.name().unwrap_or_default().into(),
            states: stops.iter().map(|&node| draft.node_name(node).into()).collect(),
            symbols: names,
            start: row(Node::Begin),
            transitions,
            emissions,
            sequence: held.iter().filter_map(|symbol| symbols.binary_search(symbol).ok()).collect(),
            is_cut_short: held.len() < sequence.len(),
            has_end: draft.has_end(),
            has_codes: symbols.len() > alphabet.symbols().len(),
            has_silent_states: draft.has_silent_states(),
            joins_ways: (emitting.chain([Node::Begin]).map(index))
                .any(|from| sums[from].iter().zip(&largest[from]).any(differs)),
        }
    }

    /// Whether every row sums to 1.
    pub fn is_even(&self) -> bool {
        let mut rows = self.transitions.iter().chain(&self.emissions).chain([&self.start]);
        rows.all(|row| (row.iter().map(Probability::to_f64).sum::<f64>() - 1.0).abs() <= NOISE)
    }

    /// End's symbol, if there is one.
    pub fn end_symbol(&self) -> Option<&String> {
        self.symbols.last().filter(|_| self.has_end)
    }

    /// The sequence's symbols by name.
    pub fn written_sequence(&self) -> impl Iterator<Item = &str> {
        self.sequence.iter().map(|&index| self.symbols[index].as_str())
    }
}

fn only_the_last(length: usize) -> Vec<Probability> {
    let mut row = vec![Probability::zero().clone(); length - 1];
    row.push(Probability::one().clone());
    row
}

/// A node's place among the draft's sources.
fn index(node: Node) -> usize {
    node.state().map_or(0, |state| state.0 + 1)
}

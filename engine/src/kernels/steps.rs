//! A model's numbers, as the kernels take them.

use std::cell::OnceCell;

use super::ways::{Arrows, Ends, Ways};
use super::weight::Split;
use crate::model::{Model, StateId, Symbol};
use crate::number::Wide;

/// Every `Vec` by state has all of the model's states.
pub(super) struct Steps {
    pub sums: Ways<Split>,
    pub ends: Ends<Wide>,
    /// By symbol, then by state.
    pub emission: Vec<Vec<Wide>>,
    /// The symbols that are no ambiguity codes.
    pub plain_symbols: usize,
    pub model: Model,
    /// Only lanes need these. A profile would have one from each position to every later one.
    folded: OnceCell<Arrows<Wide>>,
    /// Baum-Welch lays a model out in every round and never needs these, so they wait for Viterbi.
    best: OnceCell<BestSteps>,
}

/// What Viterbi needs, as natural logarithms.
pub(super) struct BestSteps {
    pub ways: Ways<f64>,
    pub ends: Ends<f64>,
    /// By symbol, then by state.
    pub emission: Vec<Vec<f64>>,
}

impl Steps {
    pub fn new(model: &Model) -> Self {
        let (draft, (alphabet, _)) =
            (model.draft(), model.draft().alphabet().with_rows(Vec::new()));
        // The ambiguity codes come after the symbols that they stand for.
        let mut emission: Vec<Vec<Wide>> = Vec::new();
        for symbol in alphabet.observable() {
            emission.push(
                if alphabet.is_ambiguous(symbol) && Some(symbol) != alphabet.unobserved() {
                    let meanings = alphabet.meanings(symbol);
                    let of = |k: usize, meaning: &Symbol| emission[meaning.index()][k];
                    let combined = |StateId(k)| {
                        draft.ambiguity().combine(meanings.iter().map(|meaning| of(k, meaning)))
                    };
                    draft.state_ids().map(combined).collect()
                } else {
                    draft.state_ids().map(|k| draft.emission(k, symbol).wide()).collect()
                },
            );
        }
        let sums = Ways::new(model, &emission);
        Self {
            ends: sums.ends(Split::wide),
            plain_symbols: alphabet.symbols().len(),
            model: model.clone(),
            folded: OnceCell::new(),
            best: OnceCell::new(),
            sums,
            emission,
        }
    }

    /// The steps from each emitting state straight to the next.
    pub fn folded(&self) -> &Arrows<Wide> {
        self.folded.get_or_init(|| self.sums.folded(Split::wide))
    }

    pub fn best(&self) -> &BestSteps {
        self.best.get_or_init(|| {
            let ways = Ways::new(&self.model, &self.emission);
            let logs = |row: &Vec<Wide>| row.iter().map(|value| value.ln()).collect();
            let emission = self.emission.iter().map(logs).collect();
            BestSteps { ends: ways.ends(|ln| ln), emission, ways }
        })
    }

    pub fn states(&self) -> usize {
        self.sums.states()
    }

    /// The states that can emit a symbol.
    pub fn emitters(&self, symbol: usize) -> impl Iterator<Item = u16> {
        self.sums.emitters[symbol].iter().map(|&(k, _)| k)
    }

    /// About the most work that a column takes without lanes.
    pub fn careful_terms(&self) -> usize {
        let arrows = |k: usize| self.sums.leaving.arrows[k].len();
        let emitting = |symbol| self.emitters(symbol).map(|k| arrows(k.into())).sum::<usize>();
        let silent =
            self.model.silent_blocks().iter().flat_map(|block| {
                block.states.iter().map(move |k| arrows(k.0) + block.states.len())
            });
        (0..self.plain_symbols).map(emitting).max().unwrap_or(0)
            + silent.sum::<usize>()
            + self.states()
    }
}

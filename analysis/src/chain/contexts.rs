use serde::{Deserialize, Serialize};
use trellis_engine::model::{Alphabet, Symbol};

/// The nᵏ words of k symbols. Each is known by the number that it spells in base n.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Contexts {
    pub alphabet: Alphabet,
    pub order: usize,
}

impl Contexts {
    /// n.
    pub fn symbols(&self) -> usize {
        self.alphabet.symbols().len()
    }

    /// nᵏ.
    pub fn count(&self) -> usize {
        self.symbols().saturating_pow(self.order as u32)
    }

    /// The context once `symbol` has come, and the oldest symbol has gone.
    pub fn after(&self, context: usize, symbol: usize) -> usize {
        (context * self.symbols() + symbol) % self.count()
    }

    /// A context's symbols, from the oldest on.
    pub fn spelling(&self, context: usize) -> impl Iterator<Item = usize> {
        let n = self.symbols();
        (0..self.order as u32).rev().map(move |place| context / n.pow(place) % n)
    }

    pub fn name(&self, context: usize) -> String {
        let names = self.spelling(context).map(|symbol| self.alphabet.name(Symbol::new(symbol)));
        names.collect::<Vec<_>>().join(if self.alphabet.has_words() { "·" } else { "" })
    }
}

use std::ops::Range;
use std::sync::Arc;

use crate::model::{Alphabet, Sequence, Symbol};

/// A sequence at one byte a symbol, with its alphabet. It is cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LongSequence {
    alphabet: Alphabet,
    /// Each symbol's index. A `Vec` moves into an `Arc` without the copy that a slice would need.
    codes: Arc<Vec<u8>>,
}

impl LongSequence {
    /// Packs symbols, unless some were read with a larger alphabet.
    pub fn new(symbols: &[Symbol], alphabet: &Alphabet) -> Option<Self> {
        let known = alphabet.observable().len();
        let codes = symbols.iter().map(|s| (s.index() < known).then_some(s.index() as u8));
        Some(Self::from_codes(codes.collect::<Option<_>>()?, alphabet))
    }

    pub(crate) fn from_codes(codes: Vec<u8>, alphabet: &Alphabet) -> Self {
        Self { alphabet: alphabet.clone(), codes: Arc::new(codes) }
    }

    /// The alphabet that it was read with.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    /// Whether it has no symbols.
    pub fn is_empty(&self) -> bool {
        self.codes.is_empty()
    }

    /// The symbols of a stretch, as far as it is inside the sequence.
    pub fn symbols(&self, range: Range<usize>) -> Sequence {
        let codes = self.codes.iter().take(range.end).skip(range.start);
        codes.map(|&code| Symbol::new(code.into())).collect()
    }

    /// A stretch as a sequence of its own. The whole is shared rather than copied.
    pub fn part(&self, range: Range<usize>) -> Self {
        if range.len() == self.len() {
            self.clone()
        } else {
            Self::from_codes(self.codes[range].to_vec(), &self.alphabet)
        }
    }

    /// Each symbol's [index](Symbol::index).
    pub fn codes(&self) -> &[u8] {
        &self.codes
    }
}

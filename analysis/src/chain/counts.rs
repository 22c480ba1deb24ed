use serde::{Deserialize, Serialize};
use trellis_engine::genome::LongSequence;
use trellis_engine::job::Job;
use trellis_engine::limits::CHAIN_ORDER;
use trellis_engine::model::Alphabet;

use super::contexts::Contexts;
use super::{ChainError, SLICE};
use crate::limits::CHAIN_ENTRIES;

/// How often each symbol follows each context in some sequences.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counts {
    pub(super) contexts: Contexts,
    /// By context, and then by the symbol that follows it.
    pub(super) following: Vec<usize>,
    /// How often each context occurs, with or without a symbol after it.
    pub(super) occurring: Vec<usize>,
    ambiguous: usize,
}

impl Counts {
    /// Counts the words of `order` + 1 symbols, in one pass. No word spans two sequences or holds an
    /// ambiguity code, so a gap of N adds nothing.
    pub fn of<'a>(
        sequences: &'a [&'a LongSequence],
        alphabet: &Alphabet,
        order: usize,
    ) -> Result<Job<'a, Self>, ChainError> {
        if sequences.iter().any(|sequence| sequence.alphabet() != alphabet) {
            return Err(ChainError::OtherAlphabet);
        }
        let mut counts = Self::empty(alphabet, order)?;
        let total = sequences.iter().map(|sequence| sequence.len()).sum();
        Ok(Job::new(total, async move |pace| {
            for sequence in sequences {
                let mut recent = Recent::default();
                for slice in sequence.codes().chunks(SLICE) {
                    counts.add(slice, &mut recent);
                    pace.did(slice.len()).await;
                }
            }
            counts
        }))
    }

    fn empty(alphabet: &Alphabet, order: usize) -> Result<Self, ChainError> {
        if order > CHAIN_ORDER {
            return Err(ChainError::HighOrder(order));
        }
        let contexts = Contexts { alphabet: alphabet.clone(), order };
        let (rows, symbols) = (contexts.count(), contexts.symbols());
        if rows.saturating_mul(symbols) > CHAIN_ENTRIES {
            return Err(ChainError::TooManyEntries { order, symbols });
        }
        let (following, occurring) = (vec![0; rows * symbols], vec![0; rows]);
        Ok(Self { contexts, following, occurring, ambiguous: 0 })
    }

    fn add(&mut self, codes: &[u8], recent: &mut Recent) {
        let (n, order, rows) = (self.contexts.symbols(), self.contexts.order, self.occurring.len());
        for symbol in codes.iter().map(|&code| usize::from(code)) {
            if symbol >= n {
                self.ambiguous += 1;
                *recent = Recent::default();
                continue;
            }
            let word = recent.context * n + symbol;
            self.following[word] += usize::from(recent.known >= order);
            *recent = Recent { context: word % rows, known: recent.known + 1 };
            self.occurring[recent.context] += usize::from(recent.known >= order);
        }
    }

    /// The words that were counted.
    pub fn words(&self) -> usize {
        self.following.iter().sum()
    }

    /// The ambiguity codes that were passed over.
    pub fn ambiguous(&self) -> usize {
        self.ambiguous
    }
}

/// The latest symbols, and how many have come since the start or the last ambiguity code.
#[derive(Default)]
struct Recent {
    context: usize,
    known: usize,
}

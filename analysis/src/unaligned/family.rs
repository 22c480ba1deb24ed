use trellis_engine::genome::Entry;
use trellis_engine::model::Alphabet;
use trellis_engine::number::grouped;
use trellis_engine::profile::ProfileError;
use trellis_engine::train::symbol_shares;

use crate::limits::{ALIGNED_CELLS, FAMILY_CELLS, PROFILE_CELLS};

/// Why some sequences cannot be aligned or learnt from.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum FamilyError {
    #[error("There are no sequences. Type or open some.")]
    Empty,
    #[error(
        "The sequences were read with another alphabet than the profile’s. Read them again with that."
    )]
    OtherAlphabet,
    #[error("{name} has {} symbols, and with this profile the limit is {}. Cut out the part that you need.", grouped(*length), grouped(*most))]
    TooLong { name: String, length: usize, most: usize },
    #[error("The sequences have {} symbols in all, and with this profile the limit is {}. Use fewer.", grouped(*length), grouped(*most))]
    TooMany { length: usize, most: usize },
    #[error(
        "The alignment would have more than {} cells. Use fewer sequences, or leave out those with long insertions.",
        grouped(ALIGNED_CELLS)
    )]
    TooWide,
    #[error(
        "The profile has no path for {0}. Build it with pseudocounts, or leave that sequence out."
    )]
    Impossible(String),
    #[error("{0} is shorter than the motif. Leave it out, or look for a narrower motif.")]
    TooShort(String),
    #[error(transparent)]
    Profile(#[from] ProfileError),
}

/// Sequences of one alphabet that are thought to have something in common.
pub struct Family<'a> {
    pub(super) entries: &'a [Entry],
    pub(super) alphabet: &'a Alphabet,
    /// Each symbol's share of them.
    pub(super) background: Vec<f64>,
}

impl<'a> Family<'a> {
    /// All the records.
    pub fn new(entries: &'a [Entry]) -> Result<Self, FamilyError> {
        let alphabet = entries
            .iter()
            .find(|entry| !entry.sequence.is_empty())
            .ok_or(FamilyError::Empty)?
            .sequence
            .alphabet();
        if entries.iter().any(|entry| entry.sequence.alphabet() != alphabet) {
            return Err(FamilyError::OtherAlphabet);
        }
        Ok(Self {
            entries,
            alphabet,
            background: symbol_shares(entries.iter().map(|entry| &entry.sequence), alphabet),
        })
    }

    pub(super) fn sequences(&self) -> impl ExactSizeIterator<Item = &'a [u8]> + Clone + use<'a> {
        self.entries.iter().map(|entry| entry.sequence.codes())
    }

    pub(super) fn name(&self, index: usize) -> String {
        self.entries[index].name.clone().unwrap_or_else(|| format!("Sequence{}", index + 1))
    }

    pub(super) fn symbols(&self) -> usize {
        self.sequences().map(<[u8]>::len).sum()
    }

    /// Their mean length, which is where a profile of them starts.
    pub(crate) fn mean_length(&self) -> usize {
        (self.symbols() as f64 / self.entries.len() as f64).round().max(1.0) as usize
    }

    /// Refuses what would take too long or too much memory with a profile of this length.
    pub(super) fn check(&self, positions: usize) -> Result<(), FamilyError> {
        let [most, most_in_all] =
            [PROFILE_CELLS, FAMILY_CELLS].map(|cells| cells / (positions + 1));
        match self.sequences().enumerate().find(|(_, x)| x.len() > most) {
            Some((index, x)) => {
                Err(FamilyError::TooLong { name: self.name(index), length: x.len(), most })
            }
            None if self.symbols() > most_in_all => {
                Err(FamilyError::TooMany { length: self.symbols(), most: most_in_all })
            }
            None => Ok(()),
        }
    }
}

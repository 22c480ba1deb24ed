use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::{Alphabet, Model, Node, Row, Sequence, StateId};
use crate::number::Wide;

/// Silent steps in one sample, beyond a generous number for each symbol.
const SPARE_SILENT_STEPS: usize = 100_000;

/// A sequence drawn from a model, with the path that made it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The symbols.
    pub sequence: Sequence,
    /// The true path, silent states included.
    pub path: Vec<StateId>,
    /// The model's alphabet, which for numbers has the [rows](Alphabet::row) that were drawn.
    pub alphabet: Alphabet,
}

/// Why a model gave no sample.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum SampleError {
    #[error("The simulation reached {0}, whose transitions are all 0. Give it a way on.")]
    NoWayOn(String),
    #[error("The simulation reached {0}, whose emissions are all 0. Give it a symbol to emit.")]
    NothingToEmit(String),
    #[error(
        "The simulation is caught in the silent states around {0}. Give them a likelier way out."
    )]
    SilentTrap(String),
    #[error("The simulation had not reached End after {0} symbols. Make End more likely.")]
    NoEnd(usize),
}

impl Sample {
    /// The state that emitted each symbol, in the model that it was drawn from.
    pub fn emitters(&self, draft: &super::Draft) -> Vec<StateId> {
        self.path.iter().copied().filter(|&state| !draft.state(state).is_silent()).collect()
    }
}

impl Model {
    /// Draws a sequence, with each row scaled to sum to 1. A seed always gives the same sample.
    ///
    /// Without End the sequence has `length` symbols. With End the model decides when to stop, and
    /// `length` is the most that is allowed.
    pub fn sample(&self, length: usize, seed: u64) -> Result<Sample, SampleError> {
        let draft = self.draft();
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let (mut symbols, mut path, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        let mut here = Node::Begin;
        let name = |node: Node| draft.node_name(node).to_owned();
        while draft.has_end() || symbols.len() < length {
            let next = draft.row(here).and_then(|row| draw(row, &mut random));
            here = next.ok_or_else(|| SampleError::NoWayOn(name(here)))?;
            let Node::State(state) = here else { break };
            path.push(state);
            if let Some(emissions) = &draft.state(state).emit {
                if symbols.len() == length {
                    return Err(SampleError::NoEnd(length));
                }
                let symbol = draw(emissions, &mut random);
                symbols.push(symbol.ok_or_else(|| SampleError::NothingToEmit(name(here)))?);
                for distribution in draft.distributions(state) {
                    rows.push(distribution.draw(|| unit(&mut random).max(f64::MIN_POSITIVE)));
                }
            } else if path.len() > SPARE_SILENT_STEPS + 20 * symbols.len() {
                return Err(SampleError::SilentTrap(name(here)));
            }
        }
        let (alphabet, codes) = draft.alphabet().with_rows(rows);
        let sequence = if alphabet.is_numbers() { codes } else { symbols.into() };
        Ok(Sample { sequence, path, alphabet })
    }
}

fn unit(random: &mut ChaCha8Rng) -> f64 {
    (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64
}

fn draw<Key: Copy>(row: &Row<Key>, random: &mut ChaCha8Rng) -> Option<Key> {
    let unit = unit(random);
    let total = row.values().fold(Wide::ZERO, |sum, entry| sum.plus(&entry.wide()));
    let target = total.times(&Wide::from_f64(unit));
    let mut passed = Wide::ZERO;
    let drawn = row.iter().find(|(_, entry)| {
        passed = passed.plus(&entry.wide());
        passed > target
    });
    drawn.or(row.iter().next_back()).map(|(key, _)| *key)
}

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use trellis_engine::genome::LongSequence;
use trellis_engine::job::Job;
use trellis_engine::limits::{SET_SEQUENCES, SET_SYMBOLS};
use trellis_engine::model::{Model, SampleError};
use trellis_engine::number::grouped;

/// The longest sequence, so that a job never goes long without a pause.
const LONGEST: usize = 100_000;

/// Why no set was simulated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum SetError {
    #[error(
        "A simulated set takes up to {} sequences and {} symbols from a model, and {} symbols in a \
         sequence. Ask for fewer or shorter sequences.",
        grouped(SET_SEQUENCES),
        grouped(SET_SYMBOLS),
        grouped(LONGEST)
    )]
    TooLarge,
    #[error("The shortest length, {0}, is above the longest, {1}. Swap them.")]
    NoLength(usize, usize),
    #[error(transparent)]
    Sample(#[from] SampleError),
}

/// Draws `count` sequences, with each of `lengths` equally likely unless the model has an End and
/// stops by itself. A seed always gives the same set.
pub fn simulate_set(
    model: &Model,
    count: usize,
    lengths: RangeInclusive<usize>,
    seed: u64,
) -> Job<'_, Result<Vec<LongSequence>, SetError>> {
    Job::new(count, async move |pace| {
        let (shortest, longest) = lengths.into_inner();
        let spread = longest.checked_sub(shortest).ok_or(SetError::NoLength(shortest, longest))?;
        if count > SET_SEQUENCES || longest > LONGEST || count * longest > SET_SYMBOLS {
            return Err(SetError::TooLarge);
        }
        let (draft, mut random) = (model.draft(), ChaCha8Rng::seed_from_u64(seed));
        let (mut set, mut symbols) = (Vec::new(), 0);
        for _ in 0..count {
            let length = shortest + (random.next_u64() % (spread as u64 + 1)) as usize;
            let sample =
                model.sample(if draft.has_end() { LONGEST } else { length }, random.next_u64())?;
            symbols += sample.sequence.len();
            if symbols > SET_SYMBOLS {
                return Err(SetError::TooLarge);
            }
            set.extend(LongSequence::new(&sample.sequence, draft.alphabet()));
            pace.did(1).await;
        }
        Ok(set)
    })
}

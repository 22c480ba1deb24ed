//! The questions that follow once a table is full: when does the answer change, which observation is
//! responsible for it, how sure is it, and how many states should there be?

mod boundaries;
mod influence;
mod sampling;
mod sizes;
mod sweep;

pub use boundaries::{CERTAINTY, end_intervals};
pub use influence::{Influence, influence};
pub use sampling::{Choice, Sampler};
pub use sizes::{Size, best_size, compare_sizes};
pub use sweep::{Knob, Sweep, sweep};
use trellis_engine::tables::Decoding;

/// Terms in one table of a sequence that is decoded again for each point of an answer.
const TERMS: usize = 1_000_000;

/// The longest sequence that is swept, or that paths are sampled for, with a decoding's model.
pub fn longest_sequence(decoding: &Decoding) -> usize {
    let draft = decoding.draft();
    let arrows: usize = draft.sources().map(|from| draft.transitions(from).count()).sum();
    TERMS / arrows.max(draft.state_ids().len() * 8)
}

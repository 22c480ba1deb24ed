//! What a long sequence is made of, window by window, to set beside what a model finds in it.

mod composition;
mod scores;

pub use composition::{Composition, Measure};
pub use scores::PairScores;

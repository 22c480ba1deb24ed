//! Markov chains, whose states are not hidden: scoring under two of them, and estimating one.
//!
//! In a chain of order k a symbol depends on the k before it, its *context*.
//!
//! ```
//! use trellis_analysis::chain::{Chain, Counts};
//! use trellis_engine::{formats::read_sequence, genome::LongSequence, model::Alphabet};
//!
//! let coin = Alphabet::read("H T")?;
//! let tosses = LongSequence::new(&read_sequence("HHHTH", &coin)?, &coin).expect("they are tosses");
//! let chain = Chain::new(Counts::of(&[&tosses], &coin, 1)?.finish(), 0.0)?;
//!
//! let after_heads = chain.row(0).expect("H is the first context");
//! assert_eq!(after_heads.counts, [2, 1]);
//! assert_eq!(after_heads.probabilities, [2.0 / 3.0, 1.0 / 3.0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod contexts;
mod counts;
mod error;
mod estimate;
mod first_order;
mod walk;

pub use counts::Counts;
pub use error::ChainError;
pub use estimate::{Chain, ChainRow};
pub use first_order::{half_as_model, uniform_model};
pub use walk::{Walk, WalkStep};

/// A job reads this many symbols between two pauses.
const SLICE: usize = 1 << 18;

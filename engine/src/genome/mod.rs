//! Sequences as long as a chromosome, and what is known about their parts.
//!
//! Every range here counts from 0 and leaves out its end, as Rust's slices and BED files do.

mod feature;
mod pir;
mod sequence;

pub use feature::{Entry, Feature, Strand};
pub(crate) use pir::pir_name;
pub use sequence::LongSequence;
pub(crate) use sequence::Observed;

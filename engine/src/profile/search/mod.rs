//! Searching sequences with a profile.
//!
//! A score is log₂ of how much likelier a sequence is under the profile than under the background.
//! `weights.rs` puts flanking states around the profile, and `recurrence.rs` fills its table in O(N·L).
//! An [`Aligner`] runs the same recurrence without the flanks, to align and to train.

mod aligner;
mod background;
mod domains;
mod ranking;
mod recurrence;
mod scorer;
mod weights;

pub use aligner::{Aligner, ProfileCounts};
pub(super) use background::background;
pub use domains::{AlignedStep, Domain};
pub(super) use ranking::below;
pub use ranking::{Control, Hit, Ranking};
pub use scorer::{Scorer, SearchError};
pub use weights::Extent;

//! Models: the [`Draft`] that is edited, and the validated [`Model`] that is computed with.

mod alphabet;
mod blocks;
mod draft;
mod edit;
mod error;
mod flaws;
mod look;
mod parameter;
mod pools;
mod repeat;
mod rows;
mod sample;
mod share;
mod silent;
mod template;
mod validated;

pub use crate::number::probability::{Probability, ProbabilityError};
pub use alphabet::{Alphabet, Ambiguity, Noun, Sequence, Symbol};
pub use blocks::Block;
pub use draft::{Draft, Node, State, StateId};
pub(crate) use draft::{Row, check_name, check_state_name, row_of, set_entry, shortlist};
pub use edit::Edit;
pub(crate) use edit::optional_name;
pub use error::ModelError;
pub use flaws::{Flaw, FlawKind};
pub use look::{Colour, Spot};
pub use parameter::Parameter;
pub use pools::{Pool, Pooling};
pub use repeat::Repetition;
pub use rows::{Fix, RowCheck, RowId, RowStatus};
pub(crate) use rows::{status, total, uniform};
pub use sample::{Sample, SampleError};
pub(crate) use silent::{SilentBlock, closure};
pub use template::Template;
pub use validated::Model;

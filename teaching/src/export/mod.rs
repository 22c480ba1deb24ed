//! Tables, slides and models, written for other programs.
//!
//! ```
//! use trellis_teaching::export::{Medium, Sheet};
//! use trellis_engine::formats::read_model;
//!
//! let coin = read_model(r#"{"format": 1, "alphabet": ["H", "T"], "start": {"F": 1},
//!     "states": [{"name": "F", "to": {"F": 1}, "emit": {"H": 0.4, "T": 0.6}}]}"#)?;
//! assert!(Sheet::of_model(&coin, Medium::Data).csv().ends_with("Emissions,H,T\r\nF,0.4,0.6\r\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod code;
mod counts;
pub(crate) mod csv;
pub mod latex;
mod latex_characters;
mod matrices;
mod pair;
mod sheet;
mod slides;
mod stepped;
pub mod svg;
mod table;
mod tabular;
mod text;

use trellis_engine::limits::STATES;
use trellis_engine::model::Draft;

pub use code::Library;
pub use sheet::{Medium, Sheet, View};
pub use slides::{Slides, TooManySteps, Words};

/// Why a model is not written as a diagram, as matrices or as code, if it is not. Only a long profile
/// has so many states that a matrix of them would have millions of cells.
pub fn too_large_to_lay_out(draft: &Draft) -> Option<&'static str> {
    (draft.state_ids().len() > STATES).then_some(text::LONG_PROFILE)
}

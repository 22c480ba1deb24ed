//! The Viterbi, forward, backward and posterior tables, and the explanation of any cell.
//!
//! `recurrence.rs` has the algorithms as a textbook prints them. A [`Decoding`] runs them for one
//! model and one sequence, and answers every question about the result.

mod compare;
mod decoding;
mod excerpt;
mod explain;
mod far_out;
mod impossible;
mod laps;
mod paths;
mod posterior;
mod recurrence;
mod schedule;
mod score;
mod silent_paths;
mod table;
mod traceback;
mod uses;
mod weights;

pub use compare::{Comparison, Shift};
pub use decoding::{Decoding, DecodingError};
pub use excerpt::Excerpt;
pub use explain::{Explanation, Factor, Rule, Source, Term};
pub(crate) use far_out::check_densities;
pub use impossible::Impossibility;
pub use laps::Laps;
pub use paths::{PathList, RankedPath, Rest};
pub use posterior::{Curve, PosteriorChoice};
pub use schedule::{Phase, Schedule, Step};
pub use score::{PathError, PathScore, PathStep};
pub use table::{Algorithm, Cell};
pub use traceback::BestPath;

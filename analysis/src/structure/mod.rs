//! Learning a model's states and arrows, and not only its numbers.
//!
//! [`merge`] starts large and shrinks, [`grow`] starts small and adds states, and [`wheel`] lets a ring
//! find a period. Each gives a [`Search`]: a list of models, each with its score and how it came about.
//!
//! ```
//! use trellis_engine::formats::read_sequence;
//! use trellis_engine::genome::{Entry, LongSequence};
//! use trellis_engine::model::Alphabet;
//! use trellis_analysis::structure::{Merging, merge};
//!
//! let alphabet = Alphabet::read("a b")?;
//! let samples = ["ab", "abab"].map(|text| {
//!     let symbols = read_sequence(text, &alphabet).expect("only a and b");
//!     Entry::new(LongSequence::new(&symbols, &alphabet).expect("the same alphabet"))
//! });
//! let search = merge(&samples, Merging::default()).finish()?;
//! assert_eq!(search.steps()[0].draft().state_ids().len(), 6);
//! assert_eq!(search.result().draft().state_ids().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod fitting;
mod growing;
mod merging;
mod period;
mod score;
mod search;
mod surgery;
mod tally;
mod wheel;

pub use error::StructureError;
pub use growing::{Growing, grow};
pub use merging::{Merging, merge};
pub use period::Rhythm;
pub use score::{Bic, CountedRow, Description, Score, Working};
pub use search::{Change, Connections, Ending, Material, Pair, Pruned, Search, Step};
pub use wheel::{Wheel, wheel};

//! Hidden Markov models whose every number can be explained.
//!
//! ```
//! use trellis_engine::{formats, tables::Decoding};
//!
//! let draft = formats::read_model(r#"{
//!     "format": 1, "alphabet": ["H", "T"], "start": {"F": "1/2", "B": "1/2"},
//!     "states": [
//!         {"name": "F", "to": {"F": 0.6, "B": 0.4}, "emit": {"H": 0.5, "T": 0.5}},
//!         {"name": "B", "to": {"F": 0.4, "B": 0.6}, "emit": {"H": 0.8, "T": 0.2}}
//!     ]}"#)?;
//! let tosses = formats::read_sequence("HH", draft.alphabet())?;
//! let decoding = Decoding::new(draft.validate()?, tosses)?;
//!
//! let best = decoding.best_path().expect("two heads are possible");
//! assert_eq!(formats::write_path(best.states(), &draft), "BB");
//! assert!((decoding.probability().to_f64() - 0.427).abs() < 1e-12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod formats;
pub mod genome;
pub mod job;
mod kernels;
pub mod limits;
pub mod model;
pub mod number;
pub mod pair;
pub mod profile;
pub mod tables;
pub mod tracks;
pub mod train;

//! What a model finds along a long sequence, and what the sequence is made of, at any magnification.
//!
//! Every range here counts from 0 and leaves out its end.
//!
//! A [`Survey`] decodes a genome in little memory, and lists the segments that it finds. A [`Kernel`]
//! is the algorithms under it: P(x), the Viterbi path and the posterior of one long sequence.
//!
//! ```
//! use trellis_engine::formats::{EntryReader, read_model};
//! use trellis_engine::tracks::{Method, Survey, SurveyOptions};
//!
//! let draft = read_model(r#"{"format": 1, "alphabet": ["A", "C", "G", "T"], "start": {"B": 1},
//!     "states": [
//!         {"name": "B", "group": "background", "to": {"B": 0.9, "I": 0.1}, "emit": {"A": 0.5, "T": 0.5}},
//!         {"name": "I", "group": "island", "to": {"B": 0.1, "I": 0.9}, "emit": {"C": 0.5, "G": 0.5}}
//!     ]}"#)?;
//! let mut reader = EntryReader::new(draft.alphabet());
//! reader.push(b">chr\nATATCGCGAT\n")?;
//! let entries = reader.finish()?;
//!
//! let options = SurveyOptions::default();
//! let survey = Survey::start(&draft.validate()?, &entries[0].sequence, &options).finish()?;
//! let islands = survey.segments(Method::Viterbi).expect("there are few");
//! assert_eq!(islands[0].range, 4..8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calls;
mod content;
mod envelope;
mod gaps;
mod mask;
mod survey;
mod truth;

pub use crate::kernels::{Kernel, LongPath};
pub use calls::{Method, Segment};
pub use content::Content;
pub use envelope::{Bin, Columns, Envelope};
pub use gaps::pieces;
pub(crate) use survey::is_background;
pub use survey::{Survey, SurveyOptions, viterbi_segments};
pub use truth::{Confusion, Truth};

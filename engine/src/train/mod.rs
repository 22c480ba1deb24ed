//! Where the probabilities come from.
//!
//! Every method counts, and then divides. An [`Estimator`] does the dividing, under some [`Rules`]. A
//! [`Trainer`] does the counting where the paths are unknown, round after round, and
//! [`KnownCounts`] where they are known.
//!
//! Values and counts are plain lists of numbers, in the order of [`Estimator::parameters`]. For a
//! model of numbers they go on with what its [`Estimator::track_parameters`] need.
//!
//! ```
//! use trellis_engine::{formats, genome::{Entry, LongSequence}, train::{Plan, Rules, Trainer, TrainingSet}};
//!
//! let draft = formats::read_model(r#"{"format": 1, "alphabet": ["H", "T"], "start": {"C": 1},
//!     "states": [{"name": "C", "to": {"C": 1}, "emit": {"H": 0.5, "T": 0.5}}]}"#)?;
//! let tosses = formats::read_sequence("HHHT", draft.alphabet())?;
//! let entry = Entry::new(LongSequence::new(&tosses, draft.alphabet()).expect("the same alphabet"));
//!
//! let trainer = Trainer::start(&draft, TrainingSet::new(&[entry]), &Rules::default()).finish()?;
//! let run = trainer.run(Plan::default()).finish()?;
//! assert_eq!(run.last().values, [1.0, 1.0, 0.75, 0.25]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod advice;
mod counts;
mod data;
mod drafts;
mod error;
mod estimator;
mod known;
mod matching;
mod moments;
mod noise;
mod rules;
mod run;
mod surface;
mod terms;
mod trainer;

pub use advice::Advice;
pub use data::{Piece, TrainingSet, symbol_shares};
pub use error::TrainError;
pub use estimator::{Basis, Division, Estimator};
pub use known::{
    CountingStep, CountingSteps, FaultKind, KnownCounts, Label, Labelled, Labels, LabelsError,
    PathFault, Trial, Verdict,
};
pub use matching::Matching;
pub use moments::Average;
pub use noise::Noise;
pub use rules::{Pseudocounts, Rules, Tie};
pub use run::{Method, Plan, Round, Run, Stop, Update};
pub use surface::Surface;
pub use terms::{Factors, Glance, Terms};
pub use trainer::Trainer;

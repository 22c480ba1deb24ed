//! Sorting whole sequences into classes, each of which has a model, and counting the mistakes.
//!
//! The first model's class is the *positive* one. A [`Rule`] gives each sequence one score, and a
//! sequence whose score is above a threshold is called positive.

mod classification;
mod headers;
mod histogram;
mod likelihood;
mod roc;
mod rule;
mod simulate;

pub use classification::{Case, Classification, Errors};
pub use headers::class_in_header;
pub use histogram::{Histogram, HistogramBin};
pub use likelihood::Likelihoods;
pub use roc::Roc;
pub use rule::Rule;
pub use simulate::{SetError, simulate_set};

use std::ops::RangeInclusive;

use trellis_engine::number::grouped;
use trellis_engine::train::TrainError;

use crate::limits::{LEARNT_STATES, MERGED_SYMBOLS};

/// Why no structure was learnt.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum StructureError {
    #[error(transparent)]
    Train(#[from] TrainError),
    #[error("{name} is {value}, but has to lie between {least} and {most}.")]
    Setting { name: &'static str, value: f64, least: f64, most: f64 },
    #[error("{0} has another alphabet than the first sequence. Read them all with the same one.")]
    OtherAlphabet(String),
    #[error(
        "{name} has {} symbols. Merging makes a state of each, and holds {LEARNT_STATES} states. Give it short samples, or grow a model instead.",
        grouped(*length)
    )]
    LongSample { name: String, length: usize },
    #[error(
        "The different samples have more than {MERGED_SYMBOLS} symbols in all, which is the most that merging takes. Give it fewer, or grow a model instead."
    )]
    ManySamples,
    #[error(
        "{name} needs {length} new states, but the samples before it have merged into {states}, and {LEARNT_STATES} is the most. Leave it out, or give the prior more weight."
    )]
    NoRoom { name: String, length: usize, states: usize },
    #[error(
        "{name} has the ambiguous symbol {symbol} at position {position}, and merging needs to know each symbol. Replace it, or leave the sample out."
    )]
    Ambiguous { name: String, symbol: String, position: usize },
}

/// Refuses a setting that is out of its range, or not a number.
pub(super) fn check(
    name: &'static str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Result<(), StructureError> {
    let (least, most) = (*range.start(), *range.end());
    range.contains(&value).then_some(()).ok_or(StructureError::Setting { name, value, least, most })
}

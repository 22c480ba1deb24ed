use crate::limits;
use crate::model::ModelError;
use crate::number::grouped;
use crate::tables::DecodingError;

/// Why there is nothing to train, or no way to.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum TrainError {
    #[error("There are no symbols to train on. Type, simulate or open some sequences.")]
    NoData,
    #[error("{name}: {cause}")]
    Sequence { name: String, cause: DecodingError },
    #[error(transparent)]
    Model(#[from] ModelError),
    #[error(
        "The rows of {0} and {1} cannot be tied, because they have different entries that are not 0. Give them the same ones, or untie them."
    )]
    UnlikeRows(String, String),
    #[error(
        "“{0}” and “{1}” are tied, but locked at different values. Unlock one, or make them equal."
    )]
    UnlikeLocks(String, String),
    #[error(
        "The rows of {0} and {1} are tied, but their locks together do not leave a row that sums to 1. Unlock one."
    )]
    CrowdedLocks(String, String),
    #[error("A lock or a tie is for a state that the model lacks. Remove it.")]
    NoSuchState,
    #[error("A pseudocount has to lie between 0 and {}.", grouped(limits::PSEUDOCOUNT as usize))]
    Pseudocount,
    #[error(
        "A model with End needs whole sequences, so part of a single one cannot be held out. Give it several, or hold nothing out."
    )]
    NothingToHoldOut,
    #[error("With this model, method and number of runs, at most {} rounds can be kept. Ask for fewer.", grouped(*.0))]
    TooManyRounds(usize),
}

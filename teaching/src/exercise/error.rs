use trellis_engine::limits::{EXERCISE_LENGTH, EXERCISES};
use trellis_engine::number::grouped;

use super::Kind;
use crate::limits::EXERCISE_STATES;

/// Why there is no exercise.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum ExerciseError {
    #[error("There is no exercise called “{0}”. The kinds are {kinds}.", kinds = Kind::ALL.map(Kind::key).join(", "))]
    UnknownKind(String),
    #[error("There is no level “{0}”. The levels are 1, 2 and 3, as in viterbi:2.")]
    UnknownLevel(String),
    #[error("A set has from 1 to {EXERCISES} exercises, as in viterbi:1,forward:2. This one has {}.", grouped(*.0))]
    SetSize(usize),
    #[error("“{}” brings its own data, and cannot be set on a model. Choose a level instead.", .0.title())]
    TakesNoModel(Kind),
    #[error("The model has {} states, and an exercise can have {EXERCISE_STATES}. Use a smaller model.", grouped(*.0))]
    ManyStates(usize),
    #[error("An exercise needs a sequence of 1 to {EXERCISE_LENGTH} symbols, and this one has {}. Type another.", grouped(*.0))]
    Length(usize),
    #[error("This kind of exercise needs a model without silent states. Choose another kind.")]
    SilentStates,
    #[error("This kind of exercise needs a sequence without ambiguity codes. Replace {0}.")]
    Ambiguous(String),
    #[error("The model cannot emit this sequence, so every answer would be 0. Type another.")]
    Impossible,
    #[error(
        "An exercise needs a model of symbols, and this one emits numbers. Choose a level, or another model."
    )]
    Numbers,
}

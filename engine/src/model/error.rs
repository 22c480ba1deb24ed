use crate::limits::{
    COORDINATE, CYCLE_EXIT, CYCLE_STATES, NAME_CHARS, OBSERVATION, STATES, SYMBOLS, TRACKS,
};

/// Why an edit is refused, or why a draft is not a model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum ModelError {
    #[error("A model needs at least one state. Add one first.")]
    NoStates,
    #[error("A model needs at least one symbol. Add one first.")]
    NoSymbols,
    #[error("That makes {0} states, and the limit is {STATES}. Use a smaller model.")]
    TooManyStates(usize),
    #[error("That makes {0} symbols, and the limit is {SYMBOLS}. Use a smaller alphabet.")]
    TooManySymbols(usize),
    #[error("A name cannot be empty. Type at least one character.")]
    EmptyName,
    #[error("The name that starts “{0}” is too long. Use at most {NAME_CHARS} characters.")]
    LongName(String),
    #[error("The name {0:?} has a line break, a tab or a space at one end. Remove it.")]
    UntidyName(String),
    #[error("“{0}” is the name of the model’s own {0} state. Choose another name.")]
    ReservedName(String),
    #[error("The symbol “{0}” has a space, and spaces separate symbols. Use _ or - in its place.")]
    SpaceInSymbol(String),
    #[error("Two states are named “{0}”. Give one of them another name.")]
    RepeatedState(String),
    #[error("The alphabet has “{0}” twice. Give one of them another name.")]
    RepeatedSymbol(String),
    #[error("The model has no such state, symbol or transition. Choose one that it has.")]
    NoSuchPart,
    #[error("This row is all zeros, so it cannot be scaled to 1. Type a probability into it.")]
    EmptyRow,
    #[error(
        "A path can go round the silent states {0} for ever, so the sum over paths has no value. \
         Lower a transition in that cycle, so that a path leaves it with probability \
         {CYCLE_EXIT:e} or more."
    )]
    EndlessCycle(String),
    #[error(
        "{0} silent states form one cycle, and the limit is {CYCLE_STATES}. \
         Remove a transition to break the cycle."
    )]
    LargeCycle(usize),
    #[error("A place in the diagram is more than {COORDINATE} pixels out. Move it nearer to 0, 0.")]
    OffThePage,
    #[error("Repeating takes at least 2 copies. Choose a larger number.")]
    TooFewCopies,
    #[error(
        "{0} is never left, so its stay has no length to change. Draw an arrow out of it first."
    )]
    NeverLeft(String),
    #[error("This template takes at most {0} states. Choose fewer.")]
    LargeTemplate(usize),
    #[error(
        "An arrow cannot lead into Begin, out of End, or from Begin straight to End. Join it to a state."
    )]
    NoSuchArrow,
    #[error("A standard deviation of {0} leaves no spread. Give it a number above 0.")]
    NoSpread(String),
    #[error("A rate is a mean count, so it cannot be {0}. Give it 0 or more.")]
    NegativeRate(String),
    #[error("p is the chance of a yes, so it cannot be {0}. Give it a number from 0 to 1.")]
    NoChance(String),
    #[error(
        "{0} is too extreme. Change the unit, so that sizes are between {least:e} and {OBSERVATION:e}.",
        least = OBSERVATION.recip()
    )]
    ExtremeNumber(String),
    #[error("A model of numbers has from 1 to {TRACKS} tracks, and that makes {0}.")]
    TrackCount(usize),
    #[error("Two tracks are named “{0}”. Give one of them another name.")]
    RepeatedTrack(String),
    #[error(
        "A track cannot be named “{0}”, since a table’s header could not hold that. \
         Use a word without commas, semicolons or quotes."
    )]
    TrackName(String),
}

use crate::formats::ModelFileError;
use crate::limits;
use crate::model::{ModelError, ProbabilityError};

/// Why a text gave no model.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum ImportError {
    #[error("This is too large: the limits are {} MB and {} states. Use a smaller model.", limits::MODEL_BYTES / 1_000_000, limits::STATES)]
    TooLarge,
    #[error(
        "There is no model here. Give a Trellis model file, matrices of probabilities, a HMMER profile, or a Rosalind problem."
    )]
    NoMatrix,
    #[error("Line {line}, {place}: {cause}")]
    Entry { line: usize, place: String, cause: ProbabilityError },
    #[error("Line {line}, under {place}: {cause}")]
    Measure { line: usize, place: String, cause: String },
    #[error(
        "Line {line} has “{found}”, so the spreadsheet has turned a fraction into a date. Type it there as a formula, such as =1/6, and save again."
    )]
    Date { line: usize, found: String },
    #[error(
        "The start at line {line} is for time 0. That can be the time of the first symbol, or one step before it. Say which start it is."
    )]
    WhenStart { line: usize },
    #[error("There is no block {block}: this text has {count}.")]
    NoSuchBlock { block: usize, count: usize },
    #[error("There is no state {state}: this model has {count}.")]
    NoSuchState { state: usize, count: usize },
    #[error(
        "Say which lines are the transitions, the emissions and the start. Each is what the one above it is, until you say otherwise."
    )]
    NoLines,
    #[error(
        "The transitions from line {line} on are {count} numbers, and K states have K × K. Say where they end, and write out any that are 0."
    )]
    NotSquare { line: usize, count: usize },
    #[error(
        "The emissions from line {line} on are {count} numbers, which do not make {states} equal rows. Say where they end, and write out any that are 0."
    )]
    NotRows { line: usize, count: usize, states: usize },
    #[error(
        "The block at line {line} holds whole numbers above 1, so it can only be the sequence, or nothing."
    )]
    NotProbabilities { line: usize },
    #[error(
        "The row at line {line} has length {found}, where those above it have {expected}. Add or remove an entry, and write a zero as 0."
    )]
    Ragged { line: usize, found: usize, expected: usize },
    #[error(
        "Line {line}: Trellis cannot read “{found}” there. It takes numbers and fractions in brackets, and works nothing out."
    )]
    Code { line: usize, found: String },
    #[error(
        "Line {line}: brackets go more than {} deep. Write the matrix out plainly.",
        limits::NESTING
    )]
    TooDeep { line: usize },
    #[error(
        "Line {line} works something out from a matrix, or changes one, and Trellis runs no code. Write the finished numbers out."
    )]
    Computed { line: usize },
    #[error("Line {line}: {count} numbers do not fill that matrix. Check nrow and ncol.")]
    Dimensions { line: usize, count: usize },
    /// [`Importer::first_square`](super::Importer::first_square) can answer this.
    #[error(
        "The square matrix at line {line} could be the transitions or the emissions, and nothing says which."
    )]
    WhichMatrix { line: usize },
    #[error(
        "These do not make a model: {0}. With K states and M symbols, give K × K transitions, K × M emissions and K start probabilities, each once."
    )]
    Shapes(String),
    #[error(
        "That is more than one block: {0}. Copy one block of cells, or use Paste for a whole model."
    )]
    NotOneBlock(String),
    #[error(
        "The table at line {line} has “{name}”, which is not a state. Use {known}, as in the transitions."
    )]
    UnknownState { line: usize, name: String, known: String },
    #[error(
        "The table at line {line} has the row “{name}”, and the columns {columns}. Transitions have the same states in both, so correct the name."
    )]
    UnmatchedRow { line: usize, name: String, columns: String },
    #[error("The table at line {line} has “{name}” twice. Remove or rename one.")]
    Repeated { line: usize, name: String },
    #[error("There are {count} names in {list}, and {expected} in its matrix. Make them agree.")]
    NameCount { list: String, count: usize, expected: usize },
    #[error(
        "The table at line {line} leads from Begin straight to End. Put a silent state between them."
    )]
    BeginToEnd { line: usize },
    #[error(
        "This looks like a Rosalind problem, but not one with a model in it. Trellis reads BA10A to K."
    )]
    Rosalind,
    #[error("{0}")]
    Alignment(String),
    #[error(transparent)]
    File(#[from] ModelFileError),
    #[error(transparent)]
    Hmmer(#[from] crate::profile::hmmer::HmmerError),
    #[error(transparent)]
    Model(#[from] ModelError),
}

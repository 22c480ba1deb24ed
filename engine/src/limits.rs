//! The sizes past which the engine refuses, and the tolerances it works to.

/// States in a model: those of a DNA chain of order 5.
pub const STATES: usize = 1_024;
/// Positions in a profile. It alone can have more than [`STATES`] states.
pub(crate) const PROFILE_POSITIONS: usize = 2_000;
/// States in one cycle of silent states.
pub const CYCLE_STATES: usize = 100;
/// Symbols in an alphabet.
pub const SYMBOLS: usize = 256;
/// Tracks in a model of numbers.
pub const TRACKS: usize = 16;
/// The size of a number that is observed, and of a mean, a standard deviation or a rate.
pub const OBSERVATION: f64 = 1e15;
/// Numbers in all the records of a file.
pub(crate) const FILE_NUMBERS: usize = 50_000_000;
/// How far below 0 the logarithms of a state's densities can add up over a sequence. One number that
/// is 40 million standard deviations from a mean reaches it.
pub(crate) const LN_DENSITIES: f64 = 1e15;
/// Training keeps a standard deviation at or above this share of that of its whole track.
pub const SD_FLOOR: f64 = 1e-3;
/// Characters in a name, a label or a symbol.
pub const NAME_CHARS: usize = 100;
/// Characters in a probability.
pub(crate) const PROBABILITY_CHARS: usize = 80;
/// The largest power of ten, up or down, that a probability can be written with.
pub(crate) const PROBABILITY_EXPONENT: u32 = 1_000;
/// Bytes in a model file.
pub const MODEL_BYTES: usize = 4_000_000;
/// States in the template that joins every state to every other.
pub(crate) const COMPLETE_STATES: usize = 200;
/// Pixels from the diagram's origin, in any direction.
pub const COORDINATE: u32 = 100_000;
/// Brackets inside brackets, in a matrix that is written as code or a feature's location.
pub(crate) const NESTING: usize = 16;
/// Cells in one table: states × symbols.
pub const CELLS: usize = 40_000_000;
/// Symbols in all the records of a file.
pub const FILE_SYMBOLS: usize = 300_000_000;
/// Cells that are kept of a long sequence's tables: states × blocks.
pub(crate) const KEPT_CELLS: usize = 6_000_000;
/// Stretches between gaps in one sequence. Each also counts as a block towards `KEPT_CELLS`.
pub(crate) const STRETCHES: usize = 1_000_000;
/// Terms in one table of a long sequence.
pub(crate) const TERMS: u64 = 300_000_000_000;
/// Segments that one method finds in one sequence, past which they are drawn but not listed.
pub const SEGMENTS: usize = 1_000_000;
/// States or groups whose segments are found at once.
pub const SHOWN_POOLS: usize = 8;
/// Symbols in a sliding window.
pub const WINDOW: usize = 100_000;
/// The order of an estimated chain.
pub const CHAIN_ORDER: usize = 5;
/// A pseudocount.
pub const PSEUDOCOUNT: f64 = 1e6;
/// Sequences in a set that is classified.
pub const SET_SEQUENCES: usize = 20_000;
/// Models that compete for the sequences of a set.
pub const SET_MODELS: usize = 6;
/// Symbols that are simulated from one model for a set.
pub const SET_SYMBOLS: usize = 5_000_000;
/// Bytes in the text of an alignment.
pub const ALIGNMENT_BYTES: usize = 2_000_000;
/// Rows in an alignment that is read.
pub(crate) const ALIGNMENT_ROWS: usize = 10_000;
/// Columns in an alignment that is read.
pub(crate) const ALIGNMENT_COLUMNS: usize = 5_000;
/// Sequences in a search with profiles, and shuffled copies too.
pub const SEARCH_SEQUENCES: usize = 100_000;
/// Symbols in one sequence of a search.
pub(crate) const SEARCH_LENGTH: usize = 1_000_000;
/// Cells in a search: symbols × positions.
pub(crate) const SEARCH_CELLS: u64 = 50_000_000_000;
/// Bytes in a file of sequences or annotation, once it is unpacked.
pub const FILE_BYTES: usize = 2_000_000_000;
/// Records in a file.
pub const FILE_RECORDS: usize = 1_000_000;
/// Features in a file, where each part of a feature counts as one.
pub(crate) const FILE_FEATURES: usize = 2_000_000;
/// Bytes in all the names, descriptions and locations of a file.
pub(crate) const FILE_NAME_BYTES: usize = 200_000_000;
/// Bytes in a line that holds anything but symbols or a comment on them.
pub const LINE_BYTES: usize = 1_000_000;
/// Bytes on end without a symbol, a record or a feature.
pub(crate) const FILLER_BYTES: usize = 16_000_000;
/// Symbols in a sequence that is worked in exact fractions. Large models get fewer.
pub(crate) const EXACT_LENGTH: usize = 100;
/// Exercises in a set.
pub const EXERCISES: usize = 30;
/// Symbols in an exercise on one's own sequence.
pub const EXERCISE_LENGTH: usize = 12;
/// Bytes in a table that is pasted to be checked.
pub const CHECKED_BYTES: usize = 200_000;
/// Symbols in each sequence of a pair.
pub(crate) const PAIR_LENGTH: usize = 10_000;
/// Cells in each table of a pair that is stepped through: 250 symbols against 250.
pub const PAIR_TABLE_CELLS: usize = 251 * 251;
/// Symbols in each sequence of a pair that is worked in exact fractions.
pub const PAIR_EXACT_LENGTH: usize = 20;
/// Tied alignments that are listed, and alignments that are sampled, for one pair.
pub const PAIR_ALIGNMENTS: usize = 1_000;
/// Bytes in the aligned pairs that a pair HMM is estimated from.
pub const PAIR_ALIGNED_BYTES: usize = 1_000_000;

/// A run of N that is this long is a gap in an assembly.
pub const GAP: usize = 10;
/// Where fractions are not used, two numbers this close, as a share of the larger, are a tie.
pub const TIE_TOLERANCE: f64 = 1e-11;
/// A row whose sum is this close to 1 counts as rounded rather than wrong.
pub(crate) const ROW_TOLERANCE: f64 = 0.01;
/// The least chance of leaving a silent cycle. It is `CYCLE_STATES` times `TIE_TOLERANCE`, so that
/// a lap of a cycle never ties with no lap, and every traceback ends.
pub(crate) const CYCLE_EXIT: f64 = 1e-9;
/// Rounds in one run of training.
pub const ROUNDS: usize = 10_000;
/// Best paths that Viterbi training counts along.
pub const TRAINING_PATHS: usize = 20;
/// Numbers that a run of training keeps for looking back: parameters × rounds.
pub(crate) const TRAINING_NUMBERS: usize = 2_000_000;
/// Variants in one worksheet.
pub const VARIANTS: usize = 1_000;

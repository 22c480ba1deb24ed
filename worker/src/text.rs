//! The sentences that the user reads.

use std::fmt::Display;

use trellis_engine::limits;
use trellis_engine::number::grouped;
use trellis_state::workspace::DataFile;

pub const OPENING: &str = "Opening";
pub const READING: &str = "Reading";
pub const DECODING: &str = "Decoding";
pub const DECODING_PINNED: &str = "Decoding with the pinned model";
pub const SLIDING: &str = "Sliding the window";
pub const COUNTING: &str = "Counting";
pub const SCORING: &str = "Scoring";
pub const SIMULATING: &str = "Simulating";
pub const CHECKING: &str = "Checking the sequences";
pub const MAPPING: &str = "Mapping";
pub const MERGING: &str = "Merging";
pub const GROWING: &str = "Growing";
pub const TRAINING_WHEELS: &str = "Training the wheels";
pub const WRITING: &str = "Writing";
pub const NOTHING_BUT_GAPS: &str =
    "This record has nothing outside its gaps of N, so it has no tables. Choose another.";
pub const NO_GENES_TO_COMPARE: &str = "The other records have no annotated genes, so there is nothing to compare with. Open their genes as BED or GFF3, and test again.";

pub fn training(run: usize, runs: usize) -> String {
    if runs == 1 { "Training".into() } else { format!("Training, run {run} of {runs}") }
}

pub fn in_file(name: &str, error: &impl Display) -> String {
    format!("{name}: {error}")
}

pub fn too_large(name: &str) -> String {
    format!(
        "{name} is larger than {} GB. Cut out the part that you need, and open that.",
        limits::FILE_BYTES / 1_000_000_000
    )
}

pub fn missing(file: &DataFile) -> String {
    let name = &file.name;
    if file.is_pasted() {
        format!(
            "This scene uses “{name}”, which is not in this browser. Paste the same text on this page, and the scene goes on."
        )
    } else {
        format!(
            "This scene uses the file {name}, which is not in this browser. Open that file, and the scene goes on."
        )
    }
}

pub fn unreadable(name: &str) -> String {
    format!("{name} could not be read. If it has been changed or moved, open it again.")
}

pub fn too_many_segments() -> String {
    format!(
        "There are more than {} segments, which is too many to list or export. Raise the least length under Options.",
        grouped(limits::SEGMENTS)
    )
}

pub const NO_CHAINS: &str = "This model is not made of two chains. Choose another.";

pub fn too_many_to_classify(records: usize) -> String {
    format!(
        "This file has {} records, and up to {} are classified. Open a part of it.",
        grouped(records),
        grouped(limits::SET_SEQUENCES)
    )
}

pub fn in_model(index: usize, error: &impl Display) -> String {
    format!("Model {}: {error}", index + 1)
}
pub const ALIGNING: &str = "Aligning";

pub const TRAINING_SIZES: &str = "Training models of 1 to 8 states";
pub const NO_SUCH_CELL: &str = "The table no longer has that cell. Choose another.";

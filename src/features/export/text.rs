//! The sentences of the Export dialog, and of the pictures that it makes.

use std::ops::Range;

use trellis_engine::number::grouped;
use trellis_engine::tables::Algorithm;
use trellis_state::text::written_range;
use trellis_teaching::narration::{Wording, wording};

pub const ON_SCREEN: &str = "On this screen";
pub const PAIR_MODEL: &str = "The pair HMM";
pub const PAIR_FILE: &str = "Pair HMM";
pub const SLIDES: &str = "The whole run, one overlay a step";
pub const POSTERIOR_PLOT: &str = "Posterior plot";
pub const COUNTS: &str = "Expected counts";
pub const DIAGRAM: &str = "Diagram";
pub const MATRICES: &str = "Matrices";
pub const CODE: &str = "Code that rebuilds it";
pub const MODEL_FILE: &str = "File that Trellis opens";
pub const FOLDED: &str =
    "Crowded arrows and their numbers are left out, as on screen. DOT has them all.";
pub const HINT: &str = "A table is exported at its current step, and a figure as it is on screen.";
pub const WORKING: &str = "Making the file…";
pub const FIGURE_GONE: &str = "That figure is no longer on the screen. Close this dialog, bring the figure back, and try again.";
pub const NO_PNG: &str = "This browser could not make the PNG, or this site's Content-Security-Policy lacks img-src blob:. Export the SVG instead.";
pub const FILTERED: &str = ", filtered";
pub const PINNED: &str = "Thin grey curves are those of the model’s copy.";

pub fn model(title: &str) -> String {
    format!("The model: {title}")
}

pub fn table(algorithm: &str) -> String {
    format!("{algorithm} table")
}

pub fn pair_tables(algorithm: &str) -> String {
    format!("{algorithm} tables")
}

pub fn slides_file(algorithm: &str) -> String {
    format!("{algorithm} slides")
}

pub fn button(name: &str, form: &str) -> String {
    format!("{name} as {form}")
}

pub fn saved(file: &str) -> String {
    format!("Downloaded “{file}”.")
}

/// `part` is a sentence such as `Columns 1–40 of 300.`
pub fn table_part(part: &str) -> String {
    format!(
        "{part} SVG, PNG and LaTeX hold this part; go to another cell for another. CSV holds more."
    )
}

pub fn matrices_part(part: &str) -> String {
    format!("{part} SVG, PNG and LaTeX hold this part, and CSV holds all.")
}

pub fn posterior_title(model: &str) -> String {
    format!("Posterior probability: {model}")
}

pub fn positions(noun: &str, first: usize, last: usize, length: usize) -> String {
    if (first, last) == (1, length) {
        noun.into()
    } else {
        format!("{noun} ({}–{} of {})", grouped(first), grouped(last), grouped(length))
    }
}

pub fn positions_between_gaps(noun: &str, stretch: &Range<usize>) -> String {
    format!("{noun} (in the stretch between gaps at {})", written_range(stretch))
}

pub fn posterior_done() -> Wording {
    wording("Done", "Each cell is the share of P(x) that comes from the paths through it.")
}

pub fn pair_done(algorithm: Algorithm) -> Wording {
    let sentence = match algorithm {
        Algorithm::Viterbi => "The boxed cells are the columns of the best alignment.",
        _ => "This is the probability of x and y, summed over all their alignments.",
    };
    wording("Done", sentence)
}

pub const TRAINED_MODEL: &str = "The trained model on the screen";

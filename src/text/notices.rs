//! Errors and notes.

use std::fmt::Display;

use trellis_engine::model::{Ambiguity, Noun, Probability};
use trellis_engine::number::grouped;
use trellis_state::text::{count, excerpt};

pub const ROUNDED_ROW: &str = "It is used as typed.";
pub const OFF_ROW: &str = "Until it sums to 1, the results are not true probabilities.";
pub const NO_SCALING: &str =
    "A column is all zeros and cannot be scaled, so the table shows probabilities.";
pub const NO_UNDERFLOW: &str = "Plain floating point copes with this table. It gives out near 10⁻³²⁴, which takes a longer sequence.";

pub fn unreadable(name: &str) -> String {
    format!("{} could not be read. If it is a folder, open a file in it.", excerpt(name))
}

pub fn too_long_to_list(most: usize, noun: &Noun) -> String {
    format!(
        "All paths is for sequences of up to {}. Type a shorter one, or use the other tabs.",
        count(most, noun)
    )
}

pub fn no_fractions(most: usize, noun: &Noun) -> String {
    format!(
        "With this model, exact fractions go up to {}. This sequence is longer, so the table shows probabilities.",
        count(most, noun)
    )
}

pub fn underflow(position: usize, truth: &str) -> String {
    format!(
        "Plain floating point first loses a cell at position {}, whose true value is about {truth}.",
        grouped(position)
    )
}

pub fn ambiguous(number: usize, rule: Ambiguity) -> String {
    let rule = if rule == Ambiguity::Sum { "the sum" } else { "the largest" };
    format!(
        "Symbols that are not known exactly, such as N in DNA: {}. Each gets {rule} of its possible emissions, \
         so the path through a long run of them means nothing. Sequences leaves a run of N out.",
        grouped(number)
    )
}

pub fn refused_entry(error: &impl Display, kept: &Probability) -> String {
    format!("{error} The model keeps {kept}.")
}

pub fn more_rows(count: usize) -> String {
    match count {
        0 => String::new(),
        1 => " One more row misses 1.".into(),
        _ => format!(" {count} more rows miss 1."),
    }
}

pub const HOW_TO_DRAW: &str = "Double-click to add a state. Drag a state to move it, its small knob to draw an arrow, and a bar to change an emission. With the keyboard: Tab to a state, then A for an arrow, Enter to select, or the arrow keys to move.";

pub fn drawing_from(name: &str) -> String {
    format!("Drawing an arrow from {name}: click where it leads, or Tab there and press Enter.")
}

pub fn folded(arrows: usize) -> String {
    format!("{} arrows are folded: step, or select a state.", grouped(arrows))
}

pub fn block_too_large(block: (usize, usize), room: (usize, usize)) -> String {
    format!(
        "The pasted block is {} × {}, and from this cell there is room for {} × {}. Start further up or to the left, or use Paste in the header for a whole model.",
        block.0, block.1, room.0, room.1
    )
}

pub const WHAT_TO_PASTE: &str = "Matrices from a spreadsheet, a slide, numpy, R or MATLAB; a Rosalind BA10 problem; a model file; a sequence; or an alignment.";

pub const STORAGE_FULL: &str = "The browser’s storage is full, so your changes are not being saved. Delete something under My models, or keep this with Export or Share.";
pub const STORAGE_BLOCKED: &str = "This browser blocks storage for Trellis, so your changes are not being saved. Keep them with Export or Share.";
pub const NOTHING_KEPT: &str =
    "Nothing is saved yet. A model appears here as soon as you make, open or change it.";
pub const WHERE_KEPT: &str =
    "These are saved in this browser only, as you work. Use Export or Share to take one elsewhere.";

pub fn kept(states: usize, time: &str, is_open: bool) -> String {
    let states = if states == 1 { "1 state".into() } else { format!("{states} states") };
    if is_open { format!("{states} · {time} · open now") } else { format!("{states} · {time}") }
}

pub const WHAT_IS_SHARED: &str = "The link holds the model, the sequence, the step and the notation. Nothing is sent to a server.";
pub const TOO_LARGE_FOR_CODE: &str =
    "This scene is too large for a QR code. Send the link, or hand out the file, which Open reads.";
pub const TOO_LARGE_FOR_LINK: &str =
    "This scene is too large for a link. Hand out the file, which Open reads.";

pub fn diagram_map(states: usize) -> String {
    format!("All {states} states from afar. Click one to come closer, or enlarge the editor.")
}

pub fn scroll_diagram(is_enlarged: bool) -> &'static str {
    if is_enlarged {
        "Scroll sideways for the rest."
    } else {
        "Scroll sideways for the rest, or enlarge the editor."
    }
}

pub fn unknown_label(label: &str) -> String {
    format!(
        "The pasted block has the label “{}”, which this matrix does not. Copy the numbers alone, or use Paste in the header for a whole model.",
        excerpt(label)
    )
}

pub fn folded_but(name: &str) -> String {
    format!("These are the arrows out of {name}. The others are folded.")
}

pub const NOT_REOPENED: &str = "Trellis stopped on the last scene, so it has opened the casino in its place. Your own work is under My models.";

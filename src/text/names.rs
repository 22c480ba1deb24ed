//! What the controls call the engine's choices.

use trellis_engine::formats::MatrixRole;
use trellis_engine::model::{Fix, Template};
use trellis_engine::tables::Phase;
use trellis_teaching::present::Letter;

pub const LETTERS: [(Letter, &str); 9] = [
    (Letter::Transition, "Transition"),
    (Letter::Emission, "Emission"),
    (Letter::Start, "Start"),
    (Letter::Viterbi, "Viterbi"),
    (Letter::Forward, "Forward"),
    (Letter::Backward, "Backward"),
    (Letter::Pointer, "Pointer"),
    (Letter::Sequence, "Sequence"),
    (Letter::Path, "Path"),
];

pub const TRY: &str = "Let me try the next cell";
pub const TRY_SHORT: &str = "Let me try";

pub const SPEEDS: [(u32, &str); 5] =
    [(2500, "Very slow"), (1000, "Slow"), (400, "Brisk"), (120, "Fast"), (25, "Very fast")];

pub const KEYS: [(&str, &str); 8] = [
    ("→ ←", "Next and back"),
    ("Shift → ←", "A whole column"),
    ("↑ ↓", "Another cell of the column"),
    ("Space or P", "Play and pause"),
    ("Home, End", "Reset and finish"),
    ("1 to 5", "Choose the algorithm"),
    ("Ctrl Z, Ctrl Y", "Undo and redo"),
    ("?", "List all the keys"),
];

pub fn phase(phase: Phase) -> &'static str {
    match phase {
        Phase::Initialise => "Initialise",
        Phase::Terminate => "Terminate",
        Phase::Traceback => "Traceback",
        Phase::Check => "Check",
        Phase::Combine => "Combine",
        Phase::Decode => "Decode",
        _ => "Recursion",
    }
}

pub fn fix(fix: Fix) -> &'static str {
    match fix {
        Fix::Uniform => "Share equally",
        Fix::AdjustSelfLoop => "Adjust the self-loop",
        Fix::Transpose => "Transpose",
        Fix::SplitSilent => "Split off a silent state",
        _ => "Normalise",
    }
}

pub const MATRIX_ROLES: [(MatrixRole, &str); 2] = [
    (MatrixRole::Transitions, "It is the transitions"),
    (MatrixRole::Emissions, "It is the emissions"),
];

pub const TEMPLATES: [(Template, &str, &str); 5] = [
    (Template::Blank, "Blank", "One state, to draw on from."),
    (Template::Complete, "Complete", "Every state leads to every state."),
    (Template::LeftToRight, "Left to right", "Stay or move on, never back, until End."),
    (Template::Wheel, "Wheel", "A ring, for a signal with a period."),
    (Template::Loop, "Loop", "A chain that repeats through a silent hub."),
];

//! The sentences of the model panel.

use trellis_analysis::behaviour::Lengths;
use trellis_engine::model::{Draft, Fix, Measure, Node, Noun};
use trellis_engine::tables::Source;

use crate::widgets::text::number;

pub fn mean(lengths: &Lengths) -> String {
    lengths.mean.map_or_else(|| "∞".into(), number)
}

pub const RESTARTS: &str = "The share is over many sequences, one after another.";
pub const SCALED_ROWS: &str = "Some rows do not sum to 1, so they are scaled to 1 here.";
pub const NEVER_ENTERED: &str = "No path enters it.";
pub const GENERATOR_READY: &str =
    "Every sequence starts in Begin. Press Step to draw a transition.";

pub fn stay(lengths: &Lengths, is_one_state: bool) -> &'static str {
    match (lengths.mean, is_one_state) {
        (None, _) => "A path can stay here for ever.",
        (_, true) => {
            "One state’s stay is geometric: the likeliest is 1. Select the state and repeat it to change that."
        }
        (_, false) => "A stay lasts from entering any of its states until leaving them all.",
    }
}

pub fn sequence_length(lengths: &Lengths, noun: &Noun) -> String {
    match lengths.mean {
        Some(mean) => format!("Mean length in {}: {}.", noun.many, number(mean)),
        None => "Some paths never reach End, so there is no mean length.".into(),
    }
}

pub fn draw(draft: &Draft, source: Source) -> String {
    let title = |node: Node| trellis_teaching::narration::title_of(draft, node);
    match source {
        Source::Emission(state, symbol) => {
            format!(
                "{} emits {}, which has {} {}.",
                title(state.into()),
                draft.alphabet().name(symbol),
                trellis_teaching::narration::probability_word(draft),
                draft.emission(state, symbol)
            )
        }
        Source::Transition(from, to) => {
            let a = draft.transition(from, to);
            match to.state().map(|state| draft.state(state).is_silent()) {
                None => format!(
                    "The path goes from {} to End, which has probability {a}, and the sequence is over.",
                    title(from)
                ),
                Some(true) => format!(
                    "The path goes to {}, which has probability {a}. It is silent, and emits nothing.",
                    title(to)
                ),
                Some(false) if from == to => {
                    format!("The path stays in {}, which has probability {a}.", title(to))
                }
                Some(false) => format!(
                    "The path goes from {} to {}, which has probability {a}.",
                    title(from),
                    title(to)
                ),
            }
        }
        _ => String::new(),
    }
}

pub fn fix(fix: Fix) -> &'static str {
    match fix {
        Fix::Uniform => "Share equally",
        Fix::AdjustSelfLoop => "Adjust the self-loop",
        Fix::MarkExcerpt => "They are an excerpt",
        Fix::Transpose => "Transpose",
        Fix::SplitSilent => "Split off a silent state",
        _ => "Normalise",
    }
}

pub const ROUNDED_ROW: &str = "That is only rounding, so the tables use it as typed.";
pub const OFF_ROW: &str = "Until it sums to 1, the results are not true probabilities.";

pub fn more_rows(count: usize) -> String {
    match count {
        0 => String::new(),
        1 => " One more row misses 1.".into(),
        _ => format!(" {count} more rows miss 1."),
    }
}

pub const HOW_TO_DRAW: &str = "Double-click to add a state. Drag a state to move it, its small knob to draw an arrow, and a bar to change an emission. With the keyboard: Tab to a state, then A for an arrow, Enter to select, or the arrow keys to move.";
pub const WHAT_A_COPY_IS_FOR: &str = "Keep a copy of the model, to see what edits change";

pub const TOO_LONG_TO_DRAW: &str =
    "This profile has too many states to draw. Its probabilities are under Numbers.";

pub fn measure(measure: Measure) -> &'static str {
    match measure {
        Measure::Mean => "mean",
        Measure::Sd => "width",
        Measure::Rate => "rate",
        _ => "chance",
    }
}

pub fn track(name: &str) -> String {
    format!("The track {name}")
}

pub fn remove_track(name: &str) -> String {
    format!("Remove the track {name}")
}

pub fn not_a_number(typed: &str) -> String {
    format!("“{}” is not a number. Write it like 0.3, -1 or 1/2.", typed.trim())
}

pub const EXCERPT: &str =
    "These symbols are an excerpt of a larger vocabulary, so a row can sum to less than 1.";

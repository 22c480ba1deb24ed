//! What the model panel says about a model that is left to run, and about a pinned copy.

use std::ops::RangeInclusive;

use trellis_analysis::behaviour::Lengths;
use trellis_engine::model::{Draft, Node, Noun};
use trellis_engine::number::grouped;
use trellis_engine::tables::{Comparison, Source};
use trellis_state::text::count;
use trellis_teaching::present::{Format, NumberView, Shown};

fn shown(number: f64) -> Shown {
    Format { view: NumberView::Probability, digits: 4 }.show_plain(number)
}

/// `20`, or `≈ 0.6667`.
pub fn number(number: f64) -> String {
    let shown = shown(number);
    if shown.rounded { format!("≈\u{a0}{}", shown.text) } else { shown.text }
}

pub fn whole(number: u64) -> String {
    usize::try_from(number).map_or_else(|_| shown(number as f64).text, grouped)
}

pub fn mean(lengths: &Lengths) -> String {
    lengths.mean.map_or_else(|| "∞".into(), number)
}

pub fn bin(range: &RangeInclusive<u64>, share: f64) -> String {
    if range.start() == range.end() {
        format!("{}: {}", whole(*range.start()), number(share))
    } else {
        format!("{} to {}: {}", whole(*range.start()), whole(*range.end()), number(share))
    }
}

pub fn axis(bin: &RangeInclusive<u64>) -> String {
    match bin.end() - bin.start() + 1 {
        1 => "length".into(),
        width => format!("length, {} to a bar", whole(width)),
    }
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
                "{} emits {}, which has probability {}.",
                title(state.into()),
                draft.alphabet().name(symbol),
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

pub const PINNED_SAME: &str = "A copy of the model is pinned. Change a number to see what that does to the path and the posterior.";
pub const PINNED_UNCOMPARED: &str =
    "There is nothing to compare with the pinned copy: one of the two cannot emit this sequence.";

pub fn comparison(comparison: &Comparison, length: usize, noun: &Noun) -> String {
    let path = match comparison.moved.len() {
        0 => "The Viterbi path is that of the pinned copy.".into(),
        moved => format!(
            "The Viterbi path differs from the pinned copy’s at {} of {}.",
            grouped(moved),
            count(length, noun)
        ),
    };
    let posterior = comparison.largest_shift.as_ref().map_or_else(
        || "No posterior of a state or group that both have has moved.".into(),
        |shift| {
            format!(
                "The posterior moves most at {} {}: {} goes from {} to {}.",
                noun.one,
                grouped(shift.position),
                shift.pool,
                number(shift.before),
                number(shift.after)
            )
        },
    );
    format!("{path} {posterior}")
}

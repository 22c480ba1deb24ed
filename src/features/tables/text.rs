//! The sentences of the Tables view.

use std::ops::Range;

use trellis_engine::model::{Ambiguity, Draft, Noun, StateId};
use trellis_engine::number::grouped;
use trellis_engine::tables::{BestPath, Comparison, Decoding};
use trellis_state::text::{count, written_range};
use trellis_state::workspace::{Tab, names};
use trellis_teaching::narration::{self, Wording, wording};
use trellis_teaching::present::{Letter, Notation, Shown};

use crate::widgets::text::number;

pub const PINNED_SAME: &str = "A copy of the model is kept. Change a number to see what that does to the path and the posterior.";
pub const PINNED_UNCOMPARED: &str =
    "There is nothing to compare with the copy: one of the two cannot emit this sequence.";

pub fn comparison(comparison: &Comparison, decoding: &Decoding) -> String {
    let (length, noun) = (decoding.sequence().len(), &decoding.draft().noun());
    let path = match comparison.moved.len() {
        0 => "The Viterbi path has not changed.".into(),
        moved => format!(
            "The Viterbi path differs from the copy’s at {} of {}.",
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
                grouped(decoding.position(shift.position)),
                shift.pool,
                number(shift.before),
                number(shift.after)
            )
        },
    );
    format!("{path} {posterior} The copy’s curves are grey.")
}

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

pub const NO_SCALING: &str =
    "A column is all zeros and cannot be scaled, so the table shows probabilities.";
pub const NO_UNDERFLOW: &str = "Plain floating point copes with this table. It gives out near 10⁻³²⁴, which takes a longer sequence.";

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
         so the path through a long run of them means nothing.",
        grouped(number)
    )
}

pub const JOINT: &str = "the sequence and the best path together";
pub const TOTAL: &str = "the sequence, summed over all paths";
pub const CONDITIONAL: &str = "the best path, given the sequence";

pub fn impossible() -> Wording {
    wording(
        "This sequence is impossible",
        "Every path has probability 0, so there is no best path and no posterior.",
    )
}

pub fn viterbi(ties: u64) -> Wording {
    let sentence = match ties {
        1 => "No other path is as probable.".into(),
        BestPath::MOST_TIES => {
            "At least 2⁵³ paths tie for best. The table shows the one that prefers earlier states."
                .into()
        }
        _ => format!(
            "{ties} paths tie for best. The table shows the one that prefers earlier states."
        ),
    };
    wording("The most probable path", sentence)
}

pub fn backward_check() -> Wording {
    wording(
        "Check: backward’s total equals forward’s",
        "Both add up the same paths, one from the left and one from the right, so they have to agree.",
    )
}

pub fn posterior(by_group: bool) -> Wording {
    let sentence = if by_group {
        "Each position takes the group whose states have the largest posterior together. Viterbi picks one whole path instead."
    } else {
        "Each position takes its own most probable state. Viterbi picks one whole path instead."
    };
    wording("Posterior decoding", sentence)
}

pub fn differences(number: usize, length: usize, noun: &Noun) -> String {
    match number {
        0 => "The Viterbi and posterior paths agree everywhere.".into(),
        _ => format!(
            "The Viterbi and posterior paths differ at {} of {}, marked ≠.",
            grouped(number),
            count(length, noun)
        ),
    }
}

pub fn forbidden(from: &str, to: &str, position: usize) -> String {
    format!(
        "The posterior path goes from {from} to {to} at position {}, marked ✗. The model forbids that step, so this path has probability 0.",
        grouped(position)
    )
}

pub fn accuracy(right: usize, length: usize, noun: &Noun) -> String {
    format!("Viterbi matches the true path at {} of {}.", grouped(right), count(length, noun))
}

pub fn work(states: usize, length: usize, paths: &Shown, terms: u64, has_silent: bool) -> String {
    let paths = format!("{} {}", paths.relation(), paths.text);
    if has_silent {
        format!(
            "With K = {states} emitting states and L = {length}, there are Kᴸ {paths} paths to try, before silent detours. A table over all states takes at most {terms} terms."
        )
    } else {
        format!(
            "With K = {states} states and L = {length}, listing means trying Kᴸ {paths} paths. A table takes L·K² = {terms} terms."
        )
    }
}

pub fn list_title(found: usize, complete: bool) -> String {
    match (found, complete) {
        (0, _) => "No path is possible".into(),
        (1, true) => "The only possible path".into(),
        (_, true) => format!("All {} possible paths, best first", grouped(found)),
        (_, false) => "The best paths, of too many to list".into(),
    }
}

pub fn rest(count: Option<usize>) -> String {
    match count {
        Some(count) => format!("the other {}", grouped(count)),
        None => "all others".into(),
    }
}

pub const NO_PATH_YET: &str = "Type a path, click one together in the trellis, or pick one from the list. It is scored here beside the best.";

pub fn path_progress(chosen: usize, length: usize, noun: &Noun) -> String {
    format!(
        "Your path has a state for {} of {}. Click a cell in each other column, or go on typing.",
        grouped(chosen),
        count(length, noun)
    )
}

pub const PATH_IS_BEST: &str = "Your path is the Viterbi path.";
pub const PATH_TIES: &str = "Your path ties with the Viterbi path.";
pub const PATH_IS_IMPOSSIBLE: &str = "Your path is impossible: one of its factors is 0.";

pub fn path_is_worse(ratio: &Shown) -> String {
    let about = if ratio.rounded { "about " } else { "" };
    format!("The Viterbi path is {about}{} times as probable as yours.", ratio.text)
}

pub fn check_underflows() -> Wording {
    wording(
        "Check: floating point has lost the total",
        "The true totals are equal, and are not 0. Switch to probabilities or to logarithms to see them.",
    )
}

pub const NOT_IN_EXCERPT: &str =
    "Fractions and plain floating point need the whole table, so this excerpt shows probabilities.";

pub fn excerpt(columns: &Range<usize>, length: usize) -> String {
    format!("Columns {} of {}.", written_range(columns), grouped(length))
}

pub fn between_gaps(stretch: &Range<usize>) -> String {
    format!(
        "Gaps of N split the sequence, as in Sequences. These tables and their P(x) are of {} alone.",
        written_range(stretch)
    )
}

pub fn excerpt_results() -> Wording {
    wording(
        "An excerpt of long tables",
        "Only these columns are held, but each number is the one that the whole table has there. Click a cell to see where it comes from.",
    )
}

pub const POSTERIOR_OF: &str = "Posterior of";
pub const POSTERIOR_PLOT: &str = "The posterior at each position";

pub const WHAT_THIS_IS: &str =
    "Trellis shows how a hidden Markov model works, one number at a time";
pub const THE_CASINO: &str = "A dealer switches between a fair die and a loaded one, and you see only the rolls. Press Next to work out which die made each roll, or begin another way.";
pub const WATCH: (&str, &str) = ("Watch the casino deal", "See the model pick a die and roll it.");
pub const PLAY: (&str, &str) = ("Play against it", "Try to spot the loaded die yourself.");
pub const LEARN: (&str, &str) = ("Take the first lesson", "Short lessons that start from nothing.");
pub const FIRST_LESSON: &str = "#/lessons/chains";

pub const FIT: &str = "Fit the whole table";
pub const HOW_FITTED: &str = "Numbers are shortened to fit, and a deeper tint is larger within its column. Click a cell for all its digits.";
pub const STOP_COMPARING: &str = "Stop comparing";

pub fn given_transition(from: &str, to: &str) -> String {
    format!("{from}→{to}")
}

pub fn given_emission(state: &str, symbol: &str) -> String {
    format!("{state} emits {symbol}")
}

pub const WHAT_SIMULATE_DOES: &str = "Let the model make a new sequence, and keep its true path";

pub const SILENT_PATHS: &str = "Sum the silent paths";
pub const STEP_BY_STEP: &str = "One step at a time";
pub const WHAT_SILENT_PATHS_ARE: &str = "The same cell from the emitting cells alone, with t^D";
pub const XI_TABLE: &str = "Table of transitions";
pub const NO_STEPS: &str = "This sequence has no step from one state to another. Type a longer one that the model can emit.";
pub const SUM: &str = "Sum";
pub const XI_PROMPT: &str = "Press Next to fill the first cell, or click any cell.";

/// The two tables of Posterior, each with its letter.
pub fn posterior_parts(notation: &Notation) -> [(Tab, String); 2] {
    [
        (Tab::Posterior, format!("States {}", notation.letter(Letter::Gamma))),
        (Tab::Xi, tab_in_list(Tab::Xi, notation)),
    ]
}

/// A phone lists the table of ξ with the tabs.
pub fn tab_in_list(tab: Tab, notation: &Notation) -> String {
    if tab == Tab::Xi {
        format!("Steps {}", notation.letter(Letter::Xi))
    } else {
        names::tab(tab).into()
    }
}

pub const PLOT_FILTERED: &str = "Plot the filtered belief too";
pub const NO_FRACTIONS_OF_NUMBERS: &str =
    "A model of numbers has no exact fractions, so the table shows decimals.";
pub const WHERE_NUMBERS_ARE: &str = "Each column of the table has its numbers above it.";
pub const WHAT_EMISSION_SHOWS: &str = "Where this cell’s emission comes from";
pub const FORMULA_HAS_IT: &str =
    "The formula beside it has the height of the curve at this number.";

pub fn observed(track: &str) -> String {
    format!("The observed {track}, coloured by the best path")
}

pub fn point_on_curve(track: &str, state: &str) -> String {
    format!("The observed {track} on the curve of {state}")
}

/// Without a `state`, it is of all that a backward cell can go on to.
pub fn emission(draft: &Draft, state: Option<StateId>, row: &str) -> Wording {
    let who = state.map_or("each state", |state| draft.state(state).title());
    let mut sentence = String::from(
        "The emission is the height of the state’s curve at the number that was observed.",
    );
    if draft.tracks().len() > 1 {
        sentence += " Tracks are independent given the state, so their heights multiply.";
    }
    if narration::has_densities(draft) {
        sentence += " A normal curve’s height is a density, not a probability, and can pass 1.";
    }
    wording(format!("How {who} emits {row}"), sentence)
}

/// What stands before the posterior plot. A phone has room for about nine letters.
pub fn plot_label(with_filtered: bool, is_phone: bool) -> &'static str {
    match (with_filtered, is_phone) {
        (true, true) => "··· so far",
        (true, false) => "Dotted: so far",
        (false, true) => "Posterior",
        (false, false) => POSTERIOR_OF,
    }
}

//! The sentences of the Known paths view.

use std::ops::Range;

use trellis_engine::model::{Draft, Node, Noun, Parameter, StateId};
use trellis_engine::number::grouped;
use trellis_engine::train::{CountingStep, KnownCounts, Label, Pseudocounts, Rules, Trial};
use trellis_state::text::{capitalised, count, shortened, written_range};
use trellis_state::workspace::PathSource;
use trellis_teaching::narration::{Wording, wording};

use crate::features::training::text::event;

pub const RESULT: &str = "The model that the counts give";
pub const TO_COUNT: &str =
    "Press Next to count the first step, or click a count to see where it comes from.";
pub const TO_DIVIDE: &str = "Press Next for the first division.";
pub const A_ZERO: &str = "It was never seen, so the model now calls it impossible. A pseudocount would keep it possible.";
pub const NO_TRIAL: &str = "These counts give a cycle of silent states with no way out, so the model cannot score a sequence. Give a path that leaves the cycle.";
pub const KEYS: &str =
    "Arrows move. 1, 2, … paint with that state, Space paints again, and Delete clears.";
const TRIAL: &str = "Try it on a sequence that was not counted";
const LISTED_ZEROS: usize = 3;

pub fn paint(title: &str) -> String {
    format!("Paint {title}")
}

pub fn path_of(name: Option<&str>) -> String {
    name.map_or("Path".into(), |name| format!("Path of {name}"))
}

pub fn path_example(draft: &Draft) -> String {
    let [inside, outside] = Label::of_cases(draft).map(|label| label.name(draft));
    format!("{outside} {outside} {inside} …, or {outside}*2 {inside}*4 …")
}

pub fn source(draft: &Draft, source: PathSource) -> String {
    match source {
        PathSource::Simulation => "From the simulation".into(),
        PathSource::Capitals(cases) => {
            let [capitals, lower] = cases.map(|label| label.name(draft));
            format!("From the text: capitals are {capitals}, the rest {lower}")
        }
        PathSource::Nothing | PathSource::Annotation => String::new(),
    }
}

pub fn back_to(source: PathSource) -> &'static str {
    match source {
        PathSource::Nothing => "Clear the paths",
        PathSource::Simulation => "Back to the simulated path",
        PathSource::Capitals(_) => "Back to the capitals",
        PathSource::Annotation => "Back to the annotation",
    }
}

pub fn cell(position: usize, symbol: Option<&str>, label: &str) -> String {
    match symbol {
        Some(symbol) => format!("Position {}: {symbol} from {label}", grouped(position)),
        None => format!("{label}, which emits nothing"),
    }
}

pub fn page(page: &Range<usize>, total: usize, noun: &Noun) -> String {
    format!("{} {} of {}", capitalised(&noun.many), written_range(page), grouped(total))
}

pub fn counted_at_once(symbols: usize, noun: &Noun) -> String {
    format!("{} are too many to step along, so they are counted all at once.", count(symbols, noun))
}

pub fn counts_title(is_whole: bool, pseudocounts: Pseudocounts) -> String {
    match (is_whole, pseudocounts.amount() > 0.0) {
        (true, true) => "Counts + pseudocounts",
        (true, false) => "Counts",
        (false, true) => "Counts so far + pseudocounts",
        (false, false) => "Counts so far",
    }
    .into()
}

pub fn no_paths(draft: &Draft, symbols: usize, is_long: bool) -> Wording {
    let Noun { one, many, .. } = draft.noun();
    let sentence = if symbols == 0 {
        format!("There are no {many} yet. Type some above, open a file, or simulate some.")
    } else if is_long {
        format!(
            "Nothing says which states emitted these {many}. Open their annotation, as a BED or GFF3 file."
        )
    } else {
        format!(
            "Counting needs the state behind each {one}. Pick a state and drag across the {many} that it emitted, or type the path. An annotated file brings its own."
        )
    };
    wording(format!("Say which state emitted each {one}"), sentence)
}

pub fn simulate(noun: &Noun) -> String {
    format!("Simulate {} with their path", noun.many)
}

pub fn outline() -> Wording {
    wording(
        "Count along the paths, then divide",
        "Where the state behind each symbol is known, training needs no guessing. It counts how often the paths use each transition and emission, and divides each count by its row’s total.",
    )
}

pub fn no_counts() -> Wording {
    wording(
        "Nothing can be counted yet",
        "The model gives the shape: counting fills in the transitions and emissions that it has, and adds none. The counts come back once the fault is mended.",
    )
}

pub fn ready(draft: &Draft, total: &KnownCounts) -> Wording {
    let mut sentence = "The paths are known, so nothing has to be guessed. Count how often they use each transition and emission, then divide each count by its row’s total. Your model gives only the shape.".to_owned();
    if total.uncounted > 0 {
        sentence += &format!(
            " Left out, for an unknown state or an ambiguity code: {}.",
            count(total.uncounted, &draft.noun())
        );
    }
    wording("Count along the paths, then divide", sentence)
}

pub fn step(draft: &Draft, step: &CountingStep, name: &str) -> Wording {
    let (noun, position) = (draft.noun().one, grouped(step.position));
    let title = match (step.node, step.symbol) {
        (Some(Node::End), _) => format!("Count: the end of {name}"),
        (_, Some(_)) => format!("Count: {noun} {position} of {name}"),
        (_, None) => format!("Count: a silent step of {name}"),
    };
    let Some(node) = step.node.map(|node| draft.node_name(node)) else {
        return wording(
            title,
            format!(
                "The state behind this {noun} is not known, so neither the {noun} nor the steps to and from it are counted."
            ),
        );
    };
    let moving = match step.transition.map(Parameter::node) {
        None => "The state before is not known, so no transition is counted.".into(),
        Some(Node::Begin) => {
            format!("The path starts in {node}, which counts as a step from Begin.")
        }
        Some(from) if Some(from) == step.node => format!("The path stays in {node}."),
        Some(from) => format!("The path goes from {} to {node}.", draft.node_name(from)),
    };
    let emitting = match step.symbol.map(|symbol| draft.alphabet().name(symbol)) {
        Some(_) if step.symbol == draft.alphabet().unobserved() => {
            "Nothing was observed there, so no emission is counted.".into()
        }
        Some(_) if draft.alphabet().is_numbers() => {
            format!("Its numbers join those that {node} has emitted.")
        }
        Some(symbol) if step.emission.is_some() => format!("There it emits {symbol}."),
        Some(symbol) => {
            format!("{symbol} could be more than one {noun}, so no emission is counted.")
        }
        None => format!("{node} emits nothing."),
    };
    wording(title, format!("{moving} {emitting}"))
}

pub fn opened_count(draft: &Draft, parameter: Parameter, times: usize, is_whole: bool) -> Wording {
    let sentence = match (times, is_whole) {
        (0, true) => "It never happens on these paths.".into(),
        (0, false) => "It has not happened yet, in the steps so far.".into(),
        (1, true) => "It happens once on these paths.".into(),
        (1, false) => "It has happened once, in the steps so far.".into(),
        (_, true) => format!("It happens {} times on these paths.", grouped(times)),
        (_, false) => format!("It has happened {} times, in the steps so far.", grouped(times)),
    };
    wording(format!("Count: how often {}", event(draft, parameter)), sentence)
}

/// `name` is the sequence's, where there are several.
pub fn place(name: Option<&str>, step: &CountingStep) -> String {
    let position = if step.node == Some(Node::End) { "end".into() } else { grouped(step.position) };
    name.map_or(position.clone(), |name| format!("{}: {position}", shortened(name, 10)))
}

pub fn more(places: usize) -> String {
    format!("and {} more", grouped(places))
}

pub fn unvisited(draft: &Draft, states: &[StateId], rules: &Rules) -> String {
    let names = draft.list_names(states.iter().copied());
    let outcome = if rules.pseudocounts.amount() > 0.0 {
        "Those rows come from the pseudocounts alone."
    } else if rules.evens_empty_rows {
        "Those rows have nothing to divide, and become uniform."
    } else {
        "Those rows have nothing to divide, and keep your model’s numbers."
    };
    format!("No path visits {names}. {outcome}")
}

pub fn zeros(draft: &Draft, zeros: &[Parameter]) -> String {
    let mut names: Vec<String> =
        zeros.iter().take(LISTED_ZEROS).map(|&zero| draft.parameter_name(zero)).collect();
    names.extend((zeros.len() > LISTED_ZEROS).then(|| more(zeros.len() - LISTED_ZEROS)));
    format!(
        "Never seen, and so 0: {}. Once you use this model, pseudocounts cannot bring a 0 back.",
        names.join(", ")
    )
}

pub fn with_pseudocounts(pseudocounts: Pseudocounts) -> String {
    match pseudocounts {
        Pseudocounts::Each(amount) => format!("With +{amount}"),
        _ => "With your prior".into(),
    }
}

pub fn trial_length(most: usize, noun: &Noun) -> String {
    format!("Type a sequence of up to {}.", count(most, noun))
}

pub fn trial_refused(reason: String) -> Wording {
    wording(TRIAL, reason)
}

/// `has_zeros` says whether the counts alone make anything 0 that pseudocounts do not.
pub fn trial(draft: &Draft, trial: &Trial, has_zeros: bool) -> Wording {
    let zero = trial.zero.map(|(zero, position)| (draft.parameter_name(zero), grouped(position)));
    let sentence = match (zero, &trial.plain.path, &trial.smoothed.path) {
        (_, _, None) => "No path can produce this sequence, even with pseudocounts: they go only on what your model has.".into(),
        (Some((zero, position)), None, _) => format!("By the counts alone this sequence is impossible: every path needs something that was never seen, such as “{zero}” at position {position}. One zero makes a whole product 0, and pseudocounts prevent that."),
        (Some((zero, position)), Some(_), _) => format!("With pseudocounts, the best path uses “{zero}” at position {position}. That was never seen, so by the counts alone this path has probability 0, and another has to stand in."),
        (None, ..) if has_zeros => "The best path needs nothing that was never seen, so no zero stops this sequence. Type one that needs a count of 0.".into(),
        (None, ..) => "No probability came out as 0, so pseudocounts only pull the numbers a little. Count fewer or shorter paths to see what a zero does.".into(),
    };
    wording(TRIAL, sentence)
}

pub fn repeats(draft: &Draft) -> String {
    let [_, name] = Label::of_cases(draft).map(|label| label.name(draft));
    format!("{name}*3 means {name} {name} {name}.")
}

pub fn numbers_done() -> Wording {
    wording(
        "The model is counted",
        "Each transition is a share of its row’s counts, and each curve fits the numbers that its state has emitted. Press Use this model to decode with it.",
    )
}

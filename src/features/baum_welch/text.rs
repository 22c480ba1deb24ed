//! The sentences of the Unknown paths view.

use trellis_engine::model::{Draft, Parameter};
use trellis_engine::number::grouped;
use trellis_engine::train::{Matching, Method, Plan, Stop, Update};
use trellis_state::text::{sequences, shortened};
use trellis_teaching::narration::{Wording, wording};
use trellis_teaching::present::{Format, NumberView};

use crate::features::training::text::{event, signed};
use crate::widgets::text::listed;

pub fn curve(title: &str, first: usize, values: impl Iterator<Item = f64>) -> String {
    let points = (first..)
        .zip(values)
        .map(|(position, value)| format!("{value:.2} at {}", grouped(position)));
    format!("{title}: {}. ", listed(points))
}

/// The heading of the posterior, where it has one curve.
pub fn chance_of(title: &str) -> String {
    format!("Posterior: the chance of {title}")
}

pub fn truth(title: &str) -> String {
    format!("Grey: truly {title}")
}

pub fn round(number: usize, height: f64) -> String {
    format!("{height:.4} in round {number}")
}

pub fn trail(names: [String; 2], points: impl Iterator<Item = [f64; 2]>) -> String {
    let [across, up] = names;
    let points = points.map(|[x, y]| format!("{x:.3} and {y:.3}"));
    format!("{across} and {up}, round by round: {}", listed(points))
}

pub const PROMPT: &str = "Press Next for the first E-step, or click the curve to go to any round.";
pub const HIDE_ABOUT: &str =
    "Simulate plenty of data, forget the numbers, and train from random starts.";
pub const STOP_ABOUT: &str = "A run stops at whichever comes first. 0 turns a test off.";
pub const SURFACE_ABOUT: &str = "The other probabilities are as at the end of the chosen run, and the rest of each row is scaled to fit.";
pub const TOO_FEW_AXES: &str = "A map needs two probabilities that are free to change.";

pub fn left_out(reasons: &[String], number: usize) -> String {
    let more = if number > reasons.len() { " …" } else { "" };
    format!(
        "Training leaves out {} that the model cannot produce. {}{more}",
        sequences(number),
        reasons.join(" ")
    )
}

fn small(number: f64) -> String {
    Format { view: NumberView::Probability, digits: 2 }.show_plain(number.abs()).text
}

pub fn method(method: Method) -> String {
    match method {
        Method::BaumWelch => "Baum-Welch".into(),
        Method::Online => "Online Baum-Welch".into(),
        Method::Viterbi(1) => "Viterbi training".into(),
        Method::Viterbi(paths) => format!("Viterbi training, best {paths}"),
        _ => "Simulated annealing".into(),
    }
}

pub fn run(plan: &Plan) -> String {
    if plan.is_random {
        format!("{} from seed {}", method(plan.method), plan.seed)
    } else {
        format!("{} from your model", method(plan.method))
    }
}

/// `3 rounds`, or in online mode `2.4 rounds`.
pub fn rounds(passes: f64) -> String {
    format!("{} round{}", (passes * 100.0).round() / 100.0, if passes == 1.0 { "" } else { "s" })
}

pub fn model_title(passes: f64) -> String {
    if passes == 0.0 {
        "The model at the start".into()
    } else {
        format!("The model after {}", rounds(passes))
    }
}

/// `divided` is the update whose counts the M-step is dividing, if it is.
pub fn counts_title(method: Method, divided: Option<&Update>) -> String {
    match (method, divided) {
        (Method::Viterbi(_), _) => "Counts along the best paths",
        (Method::Online, Some(_)) => "Running counts",
        (_, Some(update)) if update.weight > 0.0 => "Shaken counts",
        _ => "Expected counts",
    }
    .into()
}

pub fn stop(stop: Stop, passes: f64) -> String {
    let rounds = rounds(passes);
    match stop {
        Stop::Gain(gain) => {
            format!("This run stops after {rounds}: the last moves ln P by only {}.", small(gain))
        }
        Stop::Change(change) => format!(
            "This run stops after {rounds}: the last changes no probability by more than {}.",
            small(change)
        ),
        Stop::SamePaths => {
            format!("This run stops after {rounds}: the best paths no longer change.")
        }
        _ => format!("This run stops at the limit of {rounds}."),
    }
}

pub fn surface_scale([low, high]: [f64; 2]) -> String {
    format!("ln P rises from {} to {} as the colour strengthens.", signed(low, 1), signed(high, 1))
}

pub fn held_out(best: f64, last: f64) -> String {
    if best >= last {
        " The held-out data gains to the end.".into()
    } else {
        format!(" The held-out data is likeliest after {}; the rest is overfitting.", rounds(best))
    }
}

pub fn ready(method: Method) -> Wording {
    let counting = if matches!(method, Method::Viterbi(_)) {
        "training counts each transition and emission along the best paths"
    } else {
        "training counts each transition and emission along every path, weighted by that path’s probability"
    };
    wording(
        "Count with the model you have, then divide",
        format!(
            "The paths are unknown, so each round has two steps. In the E-step {counting}. In the M-step it divides those counts, which gives a better model to count with."
        ),
    )
}

/// `piece` names the one sequence that an online update counts.
pub fn e_step(draft: &Draft, parameter: Parameter, method: Method, piece: Option<&str>) -> Wording {
    let event = event(draft, parameter);
    let sentence = match (method, parameter) {
        (Method::Viterbi(1), _) => "Viterbi training takes the best path for the true one, and counts 1 wherever that happens on it.".into(),
        (Method::Viterbi(paths), _) => format!("Each of the {paths} best paths counts wherever that happens on it, by its share of their probability."),
        (_, Parameter::Transition(..)) => "Each bar is the chance that the path takes this step from that position.".into(),
        _ => "Each bar is the chance of this state, at a position that has this symbol.".to_owned(),
    };
    let counted = match (method, piece) {
        (Method::Viterbi(_), _) => format!("how often {event} on the best paths"),
        (_, Some(name)) => format!("the expected number of times that {event} in {name}"),
        _ => format!("the expected number of times that {event}"),
    };
    wording(format!("E-step: {counted}"), sentence)
}

/// The parts of a count, each already written as a number. Those that are 0 are `None`.
pub fn parts([shown, rest, others]: [Option<String>; 3], total: &str) -> String {
    let named = [
        shown.or(Some("0".into())).map(|sum| sum + " in these bars"),
        rest.map(|sum| sum + " elsewhere in this sequence"),
        others.map(|sum| sum + " in the others"),
    ];
    match named.into_iter().flatten().collect::<Vec<_>>() {
        parts if parts.len() == 1 => format!("The bars add up to {total}."),
        parts => format!("{} make {total}.", parts.join(" + ")),
    }
}

/// What has been done to the E-step's count before it is divided. The numbers are already written.
pub fn adjustment(update: &Update, pieces: usize, [own, divided]: [String; 2]) -> Option<String> {
    let weight = small(update.weight);
    match update.piece {
        Some(_) => Some(format!(
            "This sequence’s count, {own}, stands for all {} and is blended into the running count with weight {weight}, which makes that {divided}.",
            grouped(pieces)
        )),
        None => (update.weight > 0.0).then(|| {
            format!("At temperature {weight}, the count {own} has been shaken to {divided}.")
        }),
    }
}

pub fn comparison(draft: &Draft, matching: &Matching) -> Wording {
    let name = |state| draft.state(state).name();
    let swaps: Vec<String> = draft
        .state_ids()
        .zip(&matching.parts)
        .filter(|(own, part)| own != *part)
        .map(|(own, &part)| format!("its {} plays your {}", name(part), name(own)))
        .collect();
    let parts = if swaps.is_empty() {
        "Each learnt state plays the part of its namesake.".into()
    } else {
        format!(
            "Training cannot know what the states are called: {}. They are matched before they are compared.",
            shortened(&swaps.join(", and "), 160)
        )
    };
    let furthest = matching.furthest.map(|(parameter, gap)| {
        format!(" The largest difference is {}, in “{}”. That leaves out the start, which each sequence shows only once.", small(gap), draft.parameter_name(parameter))
    });
    wording("What was learnt, against your model", parts + &furthest.unwrap_or_default())
}

pub const ROUND_AXIS: &str = "Round";
pub const LIKELIHOOD_CHART: &str = "The likelihood, round by round";
pub const SURFACE_CHART: &str = "The likelihood surface";
pub const GLANCE_CHART: &str = "The posterior";

pub fn values_title(draft: &Draft, is_new: bool) -> &'static str {
    match (draft.alphabet().is_numbers(), is_new) {
        (false, false) => "Probabilities",
        (false, true) => "New probabilities",
        (true, false) => "Values",
        (true, true) => "New values",
    }
}

pub const BELOW_AXIS: &str = "↓ starts below the axis";

//! The sentences of the What if pane.

use trellis_analysis::what_if::{Choice, Influence, Sweep};
use trellis_engine::model::{Draft, Node, Noun, Pool, StateId};
use trellis_engine::number::grouped;
use trellis_engine::tables::{Cell, Decoding};
use trellis_state::text::{capitalised, count};
use trellis_state::workspace::Question;
use trellis_teaching::present::signed;

/// So many changes are written out, and a path of so many runs.
const WRITTEN: usize = 4;

pub const QUESTIONS: [(Question, &str); 3] = [
    (Question::Sweep, "When does the answer change?"),
    (Question::Influence, "Which observation is responsible?"),
    (Question::Sample, "How sure is it?"),
];
pub const WHAT_IT_IS: &str = "Turn a number, hide an observation, or draw paths at random";
pub const NO_POSTERIOR: &str =
    "These questions are about the posterior, so they need a sequence that the model can emit.";
pub const NO_KNOB: &str = "Every number of this model is alone in its row, so none can change.";
pub const NO_GAP: &str =
    "A position is hidden by a ?, which this alphabet has as a symbol. Rename that symbol.";
pub const SENTENCE_HAS_IT: &str = "The sentence below says where the best path changes.";
pub const PILE_CHART: &str = "The sampled paths and the posterior";

pub fn too_long(most: usize, noun: &Noun) -> String {
    format!(
        "These questions decode the sequence again and again, so with this model they take up to {}. Use a shorter stretch.",
        count(most, noun)
    )
}

pub fn value(value: f64) -> String {
    // A change is placed to a ten-millionth, which must not show as a last digit.
    signed(format!("{value:.3e}").parse().unwrap_or(value), 4)
}

fn place(decoding: &Decoding, column: usize) -> String {
    format!("{} {}", decoding.draft().noun().one, grouped(decoding.position(column)))
}

pub fn posterior(decoding: &Decoding, pool: &Pool, position: usize) -> String {
    format!("the posterior of {} at {}", pool.title, place(decoding, position))
}

pub fn sweep_chart(subject: &str, knob: &str) -> String {
    format!("{} as {knob} changes", capitalised(subject))
}

fn path(runs: &[(StateId, usize)], draft: &Draft) -> Option<String> {
    let run = |&(state, length): &(StateId, usize)| match length {
        1 => draft.state(state).name().into(),
        _ => format!("{}×{length}", draft.state(state).name()),
    };
    (1..=WRITTEN).contains(&runs.len()).then(|| runs.iter().map(run).collect::<Vec<_>>().join(" "))
}

/// Each stretch of the knob's range, with its best path.
pub fn spans(sweep: &Sweep, [low, high]: [f64; 2], draft: &Draft) -> Vec<([f64; 2], String)> {
    let ends = [&[low][..], &sweep.changes, &[high]].concat();
    let name =
        |runs: &Vec<_>| path(runs, draft).unwrap_or_else(|| format!("{} segments", runs.len()));
    let all = ends.windows(2).zip(&sweep.paths).filter(|(_, runs)| !runs.is_empty());
    all.map(|(ends, runs)| ([ends[0], ends[1]], name(runs))).collect()
}

/// It speaks of the change that is nearest to the knob's `current` value.
pub fn changes(sweep: &Sweep, current: f64, subject: &str, draft: &Draft) -> String {
    let distance = |&index: &usize| (sweep.changes[index] - current).abs();
    let Some(nearest) =
        (0..sweep.changes.len()).min_by(|one, other| distance(one).total_cmp(&distance(other)))
    else {
        return format!("The best path is the same all along. The curve is {subject}.");
    };
    let paths = path(&sweep.paths[nearest], draft).zip(path(&sweep.paths[nearest + 1], draft));
    let how =
        paths.map(|(before, after)| format!(", from {before} to {after}")).unwrap_or_default();
    let others = match sweep.changes.len() - 1 {
        0 => String::new(),
        1 => ", and once more".into(),
        more => format!(", and {more} more times"),
    };
    format!(
        "The best path changes at {}{how}{others}. The curve is {subject}.",
        value(sweep.changes[nearest])
    )
}

pub fn influence_chart(subject: &str) -> String {
    format!("What each position adds to {subject}")
}

pub fn shift(decoding: &Decoding, column: usize, shift: f64) -> String {
    format!(
        "{} ({}): {}",
        place(decoding, column),
        decoding.draft().alphabet().name(decoding.symbol(column)),
        signed(shift, 2)
    )
}

pub fn influence(decoding: &Decoding, influence: &Influence, subject: &str) -> String {
    let strongest = influence.strongest().map(|(column, without)| {
        let seen = decoding.draft().alphabet().name(decoding.symbol(column));
        format!(
            " Without the {seen} at {} it would be {}.",
            place(decoding, column),
            signed(without, 3)
        )
    });
    format!(
        "Each bar is what its position adds to {subject}, which is {}.{} Click a cell to ask about it.",
        signed(influence.posterior, 3),
        strongest.unwrap_or_default()
    )
}

pub fn pile(paths: usize, title: &str) -> String {
    match paths {
        0 => format!(
            "The line is the posterior of {title}. Draw paths, and their shares pile up to it."
        ),
        1 => format!(
            "The shade is where one drawn path is in {title}, and the line is the posterior."
        ),
        _ => format!(
            "The shade is the share of {} drawn paths that are in {title}, and the line is the posterior.",
            grouped(paths)
        ),
    }
}

pub fn choice(
    decoding: &Decoding,
    Choice { from, drawn }: &Choice,
    chances: &[(Cell, f64)],
) -> String {
    let (draft, mut likeliest) = (decoding.draft(), chances.to_vec());
    likeliest.sort_by(|one, other| other.1.total_cmp(&one.1));
    let odds = likeliest
        .iter()
        .take(WRITTEN)
        .map(|(cell, chance)| format!("{} {}", draft.node_name(cell.node), signed(*chance, 2)));
    let (odds, name) = (odds.collect::<Vec<_>>().join(", "), draft.node_name(drawn.node));
    match from.node {
        Node::End => format!("The last state is drawn by its share of P(x): {odds}. It is {name}."),
        node => format!(
            "What came before {} at {}? Forward’s terms give {odds}. It is {name}.",
            draft.node_name(node),
            place(decoding, from.column)
        ),
    }
}

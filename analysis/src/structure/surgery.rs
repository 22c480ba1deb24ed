//! Changes to the shape of a model whose states all emit, and that has no End.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use trellis_engine::model::{Draft, Node, Parts, Probability, Row, StateId};

use super::Pruned;

/// The distance between neighbours on a ring, in pixels.
const SPACING: f64 = 125.0;
const LEAST_RADIUS: f64 = 100.0;
/// A row that has lost an arrow is written in so many equal parts.
const PARTS: f64 = 10_000.0;

/// Scales a row to sum to 1. Its largest entry takes what rounding leaves over.
fn normalise(row: &mut Row<Node>) {
    let sum: f64 = row.values().map(Probability::to_f64).sum();
    let mut parts: Vec<f64> =
        row.values().map(|value| (value.to_f64() / sum * PARTS).round().max(1.0)).collect();
    let over = PARTS - parts.iter().sum::<f64>();
    if let Some(largest) = parts.iter_mut().max_by(|left, right| left.total_cmp(right)) {
        *largest += over;
    }
    row.values_mut()
        .zip(parts)
        .for_each(|(value, parts)| *value = Probability::from_f64(parts / PARTS));
}

fn rows(parts: &mut Parts) -> impl Iterator<Item = &mut Row<Node>> {
    std::iter::once(&mut parts.start).chain(parts.states.iter_mut().map(|state| &mut state.to))
}

/// Puts the states on a ring, clockwise from the top, and gives its radius. Begin is in the middle.
pub(super) fn place_on_ring(parts: &mut Parts) -> i32 {
    let count = parts.states.len() as f64;
    let radius = (SPACING * count / TAU).max(LEAST_RADIUS);
    for (index, state) in parts.states.iter_mut().enumerate() {
        let (sine, cosine) = (TAU * index as f64 / count).sin_cos();
        state.at = Some([radius * sine, -radius * cosine].map(|at| at.round() as i32));
    }
    parts.begin_at = Some([0, 0]);
    radius as i32
}

/// The model after a change to its shape.
pub(super) fn assembled(parts: Parts) -> Draft {
    parts
        .draft()
        .expect("each change keeps the names apart, and renumbers the arrows with the states")
}

/// The arrows below a probability. A row's strongest is never among them.
pub(super) fn weak_arrows(draft: &Draft, least: f64) -> Vec<Pruned> {
    let of_row = |from: Node| {
        let arrows = move || {
            draft.transitions(from).map(move |(to, value)| Pruned {
                from,
                to,
                probability: value.to_f64(),
            })
        };
        let strongest = arrows().map(|arrow| arrow.probability).fold(0.0, f64::max);
        arrows().filter(move |arrow| arrow.probability < least.min(strongest))
    };
    draft.sources().flat_map(of_row).collect()
}

/// The model without some arrows, and without the states that no path reaches then.
pub(super) fn pruned(draft: &Draft, arrows: &[Pruned]) -> Draft {
    let mut pruned = Parts::of(draft);
    for (from, row) in draft.sources().zip(rows(&mut pruned)) {
        let entries = row.len();
        row.retain(|&to, _| !arrows.iter().any(|arrow| (arrow.from, arrow.to) == (from, to)));
        if row.len() < entries {
            normalise(row);
        }
    }
    let (mut reached, mut waiting) = (BTreeSet::new(), vec![Node::Begin]);
    while let Some(node) = waiting.pop() {
        let row = node.state().map_or(&pruned.start, |state| &pruned.states[state.0].to);
        waiting.extend(row.keys().filter(|&&to| reached.insert(to)));
    }
    let states = draft.state_ids().zip(std::mem::take(&mut pruned.states));
    pruned.states =
        states.filter(|(id, _)| reached.contains(&(*id).into())).map(|(_, state)| state).collect();
    for row in rows(&mut pruned) {
        let renumbered = |(to, value)| (StateId(reached.range(..to).count()).into(), value);
        *row = std::mem::take(row).into_iter().map(renumbered).collect();
    }
    assembled(pruned)
}

/// The model with a copy of a state right after it. The two share every arrow that led to it, so
/// each sequence is as probable as before.
pub(super) fn split(draft: &Draft, state: StateId, name: String) -> Draft {
    let (mut split, copy) = (Parts::of(draft), StateId(state.0 + 1));
    split.states.insert(copy.0, draft.state(state).clone());
    split.states[copy.0].name = name;
    for row in rows(&mut split) {
        for (to, value) in std::mem::take(row) {
            match to.state() {
                Some(target) if target == state => {
                    let half = Probability::from_f64(value.to_f64() / 2.0);
                    row.extend([(to, half.clone()), (copy.into(), half)]);
                }
                Some(target) if target > state => {
                    _ = row.insert(StateId(target.0 + 1).into(), value)
                }
                _ => _ = row.insert(to, value),
            }
        }
    }
    assembled(split)
}

/// The model in which two states have each other's numbers, and keep their names.
pub(super) fn exchanged(draft: &Draft, [one, other]: [StateId; 2]) -> Draft {
    let mut exchanged = Parts::of(draft);
    for (state, source) in [(one, other), (other, one)] {
        exchanged.states[state.0] = draft.state(source).clone();
        exchanged.states[state.0].name = draft.state(state).name.clone();
    }
    for row in rows(&mut exchanged) {
        let moved = [(one, other), (other, one)]
            .map(|(from, to)| Some((Node::State(to), row.remove(&from.into())?)));
        row.extend(moved.into_iter().flatten());
    }
    assembled(exchanged)
}

/// How far round the ring the arrows lead, clockwise, each weighted by its probability.
pub(super) fn winding(draft: &Draft) -> f64 {
    let count = draft.state_ids().len();
    let of_state = |from: StateId| {
        draft.state_ids().map(move |to| {
            ((to.0 + count - from.0) % count) as f64
                * draft.transition(from.into(), to.into()).to_f64()
        })
    };
    draft.state_ids().flat_map(of_state).sum()
}

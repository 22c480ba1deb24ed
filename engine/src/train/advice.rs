//! The ways in which training surprises people.

use serde::{Deserialize, Serialize};

use super::{Round, Trainer};
use crate::limits::SD_FLOOR;
use crate::model::{Draft, Node, Parameter, StateId, TrackParameter};

/// Probabilities that differ by less than this are alike.
const ALIKE: f64 = 1e-9;
/// A state that is expected fewer times than this is not visited.
const UNVISITED: f64 = 1e-9;
/// A start that is as sure as this has collapsed, if it rests on no more sequences than these.
const SURE: f64 = 0.99;
const FEW_SEQUENCES: usize = 3;

/// Something about a run that needs explaining.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Advice {
    /// Two states emitted alike at the start, and no round has told them apart.
    Symmetric(StateId, StateId),
    /// Nearly all of the start has gone to one node.
    StartCollapsed {
        /// That node.
        onto: Node,
        /// The first of the run's rounds in which it has.
        round: usize,
    },
    /// No path goes through these states.
    Unvisited(Vec<StateId>),
    /// Some of the model's rows miss 1, and training has started from them normalised.
    UnevenStart,
    /// A standard deviation has ended at its floor.
    Collapsing(TrackParameter),
}

impl Advice {
    /// What has happened, why, and what can be done.
    pub fn describe(&self, draft: &Draft) -> String {
        match self {
            Self::Symmetric(one, other) => format!(
                "{} and {} start alike, so each round gives them counts in the same proportions, and they stay alike. A random start breaks the symmetry.",
                draft.state(*one).name(),
                draft.state(*other).name()
            ),
            Self::StartCollapsed { onto, .. } => format!(
                "The start has collapsed onto {}. A sequence starts only once, so the best fit is to be sure of that one start. Lock the start, or give more sequences.",
                draft.node_name(*onto)
            ),
            Self::Unvisited(states) => format!(
                "No path goes through {}, so the data says nothing about those probabilities.",
                draft.list_names(states.iter().copied())
            ),
            Self::Collapsing(parameter) => format!(
                "{} is collapsing onto one value of {}. Its density there would grow without end, so its standard deviation is held at {SD_FLOOR} of the data’s. Lock it, use fewer states, or try another start.",
                draft.state(parameter.state).name(),
                draft.tracks()[parameter.track].name
            ),
            Self::UnevenStart => {
                "Some rows of the model do not sum to 1. Training starts from them normalised."
                    .into()
            }
        }
    }
}

pub(super) fn about(trainer: &Trainer, rounds: &[Round], counts: &[f64]) -> Vec<Advice> {
    let [first, .., last] = rounds else { return Vec::new() };
    let (estimator, draft) = (&trainer.estimator, trainer.estimator.model());
    let all = || estimator.parameters().iter().copied().enumerate();

    let mut visits = vec![0.0; draft.state_ids().len()];
    let mut emissions = vec![Vec::new(); visits.len()];
    for (index, parameter) in all() {
        match parameter {
            Parameter::Transition(_, Node::State(to)) => visits[to.0] += counts[index],
            Parameter::Emission(state, symbol) if estimator.is_free(parameter) => {
                emissions[state.0].push((symbol.index(), index))
            }
            _ => {}
        }
    }
    let measures = || (estimator.parameters().len()..).zip(estimator.measures.iter().copied());
    for (index, own) in measures().filter(|&(_, own)| estimator.lock_of(own).is_none()) {
        emissions[own.state.0]
            .push((2 * own.track + usize::from(own.measure == crate::model::Measure::Sd), index));
    }
    let is_tied = |i: usize, j: usize| match i.checked_sub(estimator.parameters().len()) {
        Some(place) => [place, place + j - i]
            .map(|own| estimator.tie_of[estimator.measures[own].state.0])
            .is_sorted_by(|one, other| one == other),
        None => estimator.place(i).1.indices.contains(&j),
    };
    let collapsing = measures().map(|(_, own)| own).find(|&own| {
        estimator.average(own, counts, &last.values).is_some_and(|average| average.is_at_floor)
    });
    let unvisited: Vec<StateId> =
        draft.state_ids().filter(|state| visits[state.0] < UNVISITED).collect();

    let are_alike = |&(one, other): &(StateId, StateId)| {
        let (one, other) = (&emissions[one.0], &emissions[other.0]);
        let is_alike = |(&(b, i), &(c, j)): (&(_, usize), &(_, usize))| {
            b == c
                && [first, last]
                    .iter()
                    .all(|round| (round.values[i] - round.values[j]).abs() < ALIKE)
                && !is_tied(i, j)
        };
        !one.is_empty() && one.len() == other.len() && one.iter().zip(other).all(is_alike)
    };
    let visited = || draft.state_ids().filter(|state| visits[state.0] >= UNVISITED);
    let twins = visited()
        .flat_map(|one| visited().filter(move |&other| one < other).map(move |other| (one, other)))
        .find(are_alike);

    let collapsed = all().find_map(|(index, parameter)| match parameter {
        Parameter::Transition(Node::Begin, to)
            if first.values[index] < SURE && last.values[index] >= SURE =>
        {
            rounds
                .iter()
                .position(|round| round.values[index] >= SURE)
                .map(|round| Advice::StartCollapsed { onto: to, round })
        }
        _ => None,
    });
    let advice = [
        twins.map(|(one, other)| Advice::Symmetric(one, other)),
        (!unvisited.is_empty()).then_some(Advice::Unvisited(unvisited)),
        collapsed.filter(|_| trainer.set.training.len() <= FEW_SEQUENCES),
        collapsing.map(Advice::Collapsing),
        (!draft.uneven_rows().is_empty()).then_some(Advice::UnevenStart),
    ];
    advice.into_iter().flatten().collect()
}

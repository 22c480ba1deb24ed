//! Training cannot know what the states are called, so they are matched before two models are compared.

use std::collections::BTreeSet;

use super::{Advice, Estimator, Run};
use crate::model::{Node, Parameter, StateId, TrackParameter};

/// Up to this many states, every order is tried. Past it, pairs are swapped while that helps.
const TRIED_STATES: usize = 6;
/// A search of more states than this would keep the user waiting, and they keep their names.
const MATCHED_STATES: usize = 50;

/// Learnt values, with their states renamed to come closest to the model's own.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Matching {
    /// For each of the model's states, the learnt state that plays its part.
    pub parts: Vec<StateId>,
    /// For each parameter and then each track parameter, the model's value and the learnt one.
    pub pairs: Vec<[f64; 2]>,
    /// The parameter that differs the most, and by how much. The start is left out, because a few
    /// sequences say little about it.
    pub furthest: Option<(Parameter, f64)>,
}

impl Estimator {
    /// The index of the learnt parameter that plays the part of one of the model's.
    fn part_of(&self, parts: &[StateId], parameter: Parameter) -> Option<usize> {
        let node = |node: Node| node.state().map_or(node, |state| parts[state.0].into());
        self.index(match parameter {
            Parameter::Transition(from, to) => Parameter::Transition(node(from), node(to)),
            Parameter::Emission(state, symbol) => Parameter::Emission(parts[state.0], symbol),
        })
    }

    fn track_part_of(&self, parts: &[StateId], parameter: TrackParameter) -> Option<usize> {
        self.track_index(TrackParameter { state: parts[parameter.state.0], ..parameter })
    }

    /// Renames the states in every round of a run, so that its result is matched to the model. Where zeros,
    /// locks or ties tell those states apart, that would be another run, and it stays as it is.
    pub fn match_run(&self, run: &mut Run) {
        let parts = self.matching(&run.last().values).parts;
        let sources = self.parameters().iter().map(|&parameter| self.part_of(&parts, parameter));
        let Some(sources) = sources.collect::<Option<Vec<usize>>>() else { return };
        let slots = |rename: &dyn Fn(usize) -> usize| -> BTreeSet<(BTreeSet<usize>, Option<u64>)> {
            let all = self.rows.iter().flat_map(|row| &row.0);
            all.map(|slot| {
                (
                    slot.indices.iter().map(|&index| rename(index)).collect(),
                    slot.lock.map(f64::to_bits),
                )
            })
            .collect()
        };
        if slots(&|index| sources[index]) != slots(&|index| index) {
            return;
        }
        let is_same_rule = |&own: &TrackParameter| {
            let part = TrackParameter { state: parts[own.state.0], ..own };
            self.lock_of(own) == self.lock_of(part)
                && parts[self.tie_of[own.state.0].0] == self.tie_of[part.state.0]
        };
        if !self.measures.iter().all(is_same_rule) {
            return;
        }
        let of_values = self.measures.iter().filter_map(|&own| self.track_part_of(&parts, own));
        let (first, width) = (sources.len(), 3 * self.spreads.len());
        let of_counts =
            parts.iter().flat_map(|part| first + part.0 * width..first + (part.0 + 1) * width);
        let (of_values, of_counts): (Vec<usize>, Vec<usize>) =
            (of_values.collect(), of_counts.collect());
        for round in &mut run.rounds {
            let counts = round
                .update
                .iter_mut()
                .flat_map(|update| update.adjusted.iter_mut().chain([&mut update.counts]));
            for (numbers, rest) in
                counts.map(|counts| (counts, &of_counts)).chain([(&mut round.values, &of_values)])
            {
                *numbers = sources.iter().chain(rest).map(|&index| numbers[index]).collect();
            }
        }
        let rename = |state: &mut StateId| {
            *state = parts.iter().position(|part| part == state).map_or(*state, StateId)
        };
        for advice in &mut run.advice {
            match advice {
                Advice::Symmetric(one, other) => [one, other].into_iter().for_each(rename),
                Advice::StartCollapsed { onto: Node::State(state), .. } => rename(state),
                Advice::Unvisited(states) => states.iter_mut().for_each(rename),
                Advice::Collapsing(parameter) => rename(&mut parameter.state),
                Advice::StartCollapsed { .. } | Advice::UnevenStart => {}
            }
        }
    }

    /// Sets learnt values against the model's own. Only states that can emit the same symbols swap.
    pub fn matching(&self, learnt: &[f64]) -> Matching {
        let renamed = |parts: &[StateId], parameter| {
            self.part_of(parts, parameter).map_or(0.0, |index| learnt[index])
        };
        let compared = || {
            self.parameters()
                .iter()
                .copied()
                .zip(&self.given)
                .filter(|(parameter, _)| parameter.node() != Node::Begin)
        };
        let track_pairs = |parts: &[StateId]| -> Vec<[f64; 2]> {
            let learnt = |own| self.track_part_of(parts, own).map_or(0.0, |index| learnt[index]);
            self.measures
                .iter()
                .map(|&own| [self.draft.track_parameter(own), learnt(own)])
                .collect()
        };
        let distance =
            |parts: &[StateId]| {
                let gaps =
                    compared().map(|(parameter, given)| (renamed(parts, parameter) - given).abs());
                let in_spreads = track_pairs(parts).into_iter().zip(&self.measures);
                gaps.chain(in_spreads.map(|([given, learnt], own)| {
                    (learnt - given).abs() / self.spreads[own.track][1]
                }))
                .sum::<f64>()
            };
        let symbols =
            |state: StateId| self.draft.state(state).emit.iter().flat_map(|row| row.keys());
        let can_swap = |one: StateId, other: StateId| symbols(one).eq(symbols(other));

        let mut parts: Vec<StateId> = self.draft.state_ids().collect();
        let mut best = (distance(&parts), parts.clone());
        if parts.len() <= TRIED_STATES {
            each_order(&mut parts, 0, &can_swap, &mut |order| {
                _ = improve(&mut best, distance(order), order)
            });
        } else if parts.len() <= MATCHED_STATES {
            let pairs: Vec<_> = (0..parts.len())
                .flat_map(|one| (0..one).map(move |other| (one, other)))
                .filter(|&(one, other)| can_swap(StateId(one), StateId(other)))
                .collect();
            let mut try_swap = |&&(one, other): &&(usize, usize)| {
                let mut order = best.1.clone();
                order.swap(one, other);
                improve(&mut best, distance(&order), &order)
            };
            while pairs.iter().filter(&mut try_swap).count() > 0 {}
        }

        let parts = best.1;
        let gaps = compared()
            .map(|(parameter, given)| (parameter, (renamed(&parts, parameter) - given).abs()));
        Matching {
            furthest: gaps.max_by(|left, right| left.1.total_cmp(&right.1)),
            pairs: self
                .parameters()
                .iter()
                .zip(&self.given)
                .map(|(&parameter, &given)| [given, renamed(&parts, parameter)])
                .chain(track_pairs(&parts))
                .collect(),
            parts,
        }
    }
}

fn improve(best: &mut (f64, Vec<StateId>), distance: f64, order: &[StateId]) -> bool {
    let is_better = distance < best.0 - 1e-12;
    if is_better {
        *best = (distance, order.to_vec());
    }
    is_better
}

fn each_order(
    order: &mut [StateId],
    fixed: usize,
    can_swap: &impl Fn(StateId, StateId) -> bool,
    visit: &mut impl FnMut(&[StateId]),
) {
    if fixed == order.len() {
        return visit(order);
    }
    for other in fixed..order.len() {
        if can_swap(order[fixed], order[other]) {
            order.swap(fixed, other);
            each_order(order, fixed + 1, can_swap, visit);
            order.swap(fixed, other);
        }
    }
}

//! The order in which silent states are filled, and the sums round their cycles.

use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Draft, ModelError, Node, StateId};
use crate::limits;
use crate::number::{Exact, Number, Semiring, Sum, Wide};

/// Up to this size a cycle is solved in fractions, so that 1 − (nearly 1) loses no digits.
const EXACT_CYCLE_STATES: usize = 6;

/// Silent states that are filled together: one state, or all those on a cycle.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SilentBlock {
    pub states: Vec<StateId>,
    pub is_cycle: bool,
}

/// The silent states in blocks, each after every block that leads into it.
pub(super) fn silent_blocks(draft: &Draft) -> Result<Vec<SilentBlock>, ModelError> {
    let is_silent = |state: &StateId| draft.state(*state).is_silent();
    let mut reversed = DiGraph::<(), ()>::new();
    for _ in draft.state_ids() {
        reversed.add_node(());
    }
    for from in draft.state_ids().rev().filter(is_silent) {
        for to in draft.transitions(from.into()).filter_map(|(to, _)| to.state()).filter(is_silent)
        {
            reversed.add_edge(NodeIndex::new(to.0), NodeIndex::new(from.0), ());
        }
    }
    // Tarjan's algorithm lists what a component leads to first, which is why the arrows are reversed.
    let mut blocks = Vec::new();
    for component in tarjan_scc(&reversed) {
        let mut states: Vec<StateId> = component.iter().map(|node| StateId(node.index())).collect();
        states.sort();
        let first = Node::State(states[0]);
        if is_silent(&states[0]) {
            if states.len() > limits::CYCLE_STATES {
                return Err(ModelError::LargeCycle(states.len()));
            }
            if closure::<Sum, Wide>(draft, &states).is_none() {
                return Err(ModelError::EndlessCycle(draft.list_names(states)));
            }
            let is_cycle = states.len() > 1 || !draft.transition(first, first).is_zero();
            blocks.push(SilentBlock { states, is_cycle });
        }
    }
    Ok(blocks)
}

/// `ways[m][l]` combines every way from the m-th of `states` to the l-th that stays among them.
/// For sums that is I + A + A² + … = (I − A)⁻¹, and `None` if the series does not converge.
pub(crate) fn closure<S: Semiring, N: Number>(
    draft: &Draft,
    states: &[StateId],
) -> Option<Vec<Vec<N>>> {
    if states.len() > EXACT_CYCLE_STATES {
        return kleene::<S, N>(draft, states);
    }
    let exact = kleene::<S, Exact>(draft, states)?;
    Some(exact.iter().map(|row| row.iter().map(N::from_exact).collect()).collect())
}

/// Kleene's algorithm: allow each state in turn as a stop on the way, any number of times.
fn kleene<S: Semiring, N: Number>(draft: &Draft, states: &[StateId]) -> Option<Vec<Vec<N>>> {
    let a = |m: StateId, l: StateId| N::from_probability(draft.transition(m.into(), l.into()));
    let mut ways: Vec<Vec<N>> =
        states.iter().map(|&m| states.iter().map(|&l| a(m, l)).collect()).collect();
    for stop in 0..states.len() {
        let laps = S::repeated(&ways[stop][stop])?;
        let onward = ways[stop].clone();
        for row in &mut ways {
            let to_stop = row[stop].times(&laps);
            for (way, from_stop) in row.iter_mut().zip(&onward) {
                *way = S::combine(way.clone(), to_stop.times(from_stop));
            }
        }
    }
    for (m, row) in ways.iter_mut().enumerate() {
        row[m] = S::combine(N::one(), row[m].clone());
    }
    Some(ways)
}

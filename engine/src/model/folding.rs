//! A model without its silent states, as programs that have none need it.

use super::{Model, Node, closure};
use crate::number::{Max, Semiring, Sum, Wide};

/// The ways from Begin and each state, in the order of [`Draft::sources`](super::Draft::sources), to
/// each emitting state and then End, through silent states only.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoldedTransitions {
    /// The emitting states, and then End if the model has one.
    pub targets: Vec<Node>,
    /// All the ways added up, as forward takes them.
    pub sums: Vec<Vec<Wide>>,
    /// The best way, as Viterbi takes it.
    pub largest: Vec<Vec<Wide>>,
}

impl Model {
    /// Folds the silent states into the transitions between the others.
    pub fn folded_transitions(&self) -> FoldedTransitions {
        let emitting = self.emitting().iter().map(|&state| Node::State(state));
        let targets: Vec<Node> =
            emitting.chain(self.draft().has_end().then_some(Node::End)).collect();
        let (sums, largest) = (ways::<Sum>(self, &targets), ways::<Max>(self, &targets));
        FoldedTransitions { targets, sums, largest }
    }
}

/// A node's place among the draft's sources.
fn index(node: Node) -> usize {
    node.state().map_or(0, |state| state.0 + 1)
}

/// From each source, the ways to each of `stops` through silent states only, combined.
fn ways<S: Semiring>(model: &Model, stops: &[Node]) -> Vec<Vec<Wide>> {
    let draft = model.draft();
    let nothing = vec![Wide::ZERO; stops.len()];
    let add = |row: &mut Vec<Wide>, weight: Wide, onward: &[Wide]| {
        for (way, further) in row.iter_mut().zip(onward).filter(|(_, further)| !further.is_zero()) {
            *way = S::combine(*way, weight.times(further));
        }
    };
    // The rows of a block are still 0 when it is reached, so its own arrows add nothing here.
    let leaving = |from: Node, known: &[Vec<Wide>]| {
        let mut row = nothing.clone();
        for (to, a) in draft.transitions(from) {
            match stops.binary_search(&to) {
                Ok(stop) => row[stop] = S::combine(row[stop], a.wide()),
                Err(_) => add(&mut row, a.wide(), &known[index(to)]),
            }
        }
        row
    };
    let mut known = vec![nothing.clone(); draft.sources().count()];
    for block in model.silent_blocks().iter().rev() {
        let exits: Vec<_> = block.states.iter().map(|&l| leaving(l.into(), &known)).collect();
        let within = closure::<S, Wide>(draft, &block.states).unwrap_or_default();
        for (&state, laps) in block.states.iter().zip(&within) {
            for (&lap, exit) in laps.iter().zip(&exits) {
                add(&mut known[index(state.into())], lap, exit);
            }
        }
    }
    for from in draft.sources().filter(|&from| from == Node::Begin || model.emits(from)) {
        known[index(from)] = leaving(from, &known);
    }
    known
}

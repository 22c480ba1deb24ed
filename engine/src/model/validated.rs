use std::sync::Arc;

use super::silent::silent_blocks;
use super::{Alphabet, Draft, ModelError, Node, SilentBlock, StateId};

/// A model that tables can be filled for. Its numbers are used as typed. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Model(Arc<Parts>);

#[derive(Debug, PartialEq)]
struct Parts {
    draft: Draft,
    emitting: Vec<StateId>,
    silent: Vec<SilentBlock>,
}

impl Draft {
    /// The model, unless a cycle of silent states keeps its sums from converging.
    pub fn validate(&self) -> Result<Model, ModelError> {
        let emitting = self.state_ids().filter(|&state| !self.state(state).is_silent()).collect();
        Ok(Model(Arc::new(Parts { draft: self.clone(), emitting, silent: silent_blocks(self)? })))
    }
}

impl Model {
    /// Its names and numbers.
    pub fn draft(&self) -> &Draft {
        &self.0.draft
    }

    /// The same model, whose symbols stand for the rows that another copy of its alphabet has.
    #[must_use]
    pub fn with_rows_of(&self, alphabet: &Alphabet) -> Self {
        let Parts { draft, emitting, silent } = &*self.0;
        if !alphabet.is_numbers() {
            return self.clone();
        }
        let (emitting, silent) = (emitting.clone(), silent.clone());
        Self(Arc::new(Parts { draft: draft.with_rows_of(alphabet), emitting, silent }))
    }

    /// The states that emit, in order.
    pub fn emitting(&self) -> &[StateId] {
        &self.0.emitting
    }

    /// The states of the silent cycle that `state` is on, if it is on one.
    pub fn cycle_of(&self, state: StateId) -> Option<&[StateId]> {
        let mut cycles = self.0.silent.iter().filter(|block| block.is_cycle);
        cycles.find(|block| block.states.contains(&state)).map(|block| &block.states[..])
    }

    pub(crate) fn silent_blocks(&self) -> &[SilentBlock] {
        &self.0.silent
    }

    /// Whether a node is a state that is not silent.
    pub fn emits(&self, node: Node) -> bool {
        node.state().is_some_and(|state| !self.draft().state(state).is_silent())
    }

    /// The emitting states, and End, that can come next after `from`, silent steps allowed.
    pub(crate) fn next_stops(&self, from: &[Node]) -> Vec<Node> {
        let mut seen = std::collections::BTreeSet::new();
        let mut waiting = from.to_vec();
        while let Some(node) = waiting.pop() {
            for (to, _) in self.draft().transitions(node) {
                if seen.insert(to) && !self.emits(to) {
                    waiting.push(to);
                }
            }
        }
        seen.into_iter().filter(|&node| node == Node::End || self.emits(node)).collect()
    }
}

use serde::{Deserialize, Serialize};

use super::{Draft, Node, Probability, RowId, StateId, Symbol, set_entry};

/// One of a model's probabilities. They sort row by row, with the transitions first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Parameter {
    /// The transition from one node to another.
    Transition(Node, Node),
    /// A state's emission of a symbol.
    Emission(StateId, Symbol),
}

impl Parameter {
    /// The row that it shares a sum of 1 with.
    pub fn row(self) -> RowId {
        match self {
            Self::Transition(from, _) => RowId::Transitions(from),
            Self::Emission(state, _) => RowId::Emissions(state),
        }
    }

    /// The node whose row that is.
    pub fn node(self) -> Node {
        match self {
            Self::Transition(from, _) => from,
            Self::Emission(state, _) => state.into(),
        }
    }
}

impl Draft {
    /// The transitions and emissions that are not 0, in order. Training changes only these, and
    /// the [`track_parameters`](Self::track_parameters).
    pub fn parameters(&self) -> Vec<Parameter> {
        let transitions = self.sources().flat_map(|from| {
            self.transitions(from).map(move |(to, _)| Parameter::Transition(from, to))
        });
        let symbols = |state| self.state(state).emit.iter().flat_map(|row| row.keys());
        let emissions = self.state_ids().flat_map(|state| {
            symbols(state).map(move |&symbol| Parameter::Emission(state, symbol))
        });
        transitions.chain(emissions.filter(|_| !self.alphabet.is_numbers())).collect()
    }

    /// A parameter's probability.
    pub fn parameter(&self, parameter: Parameter) -> Probability {
        match parameter {
            Parameter::Transition(from, to) => self.transition(from, to).clone(),
            Parameter::Emission(state, symbol) => self.emission(state, symbol),
        }
    }

    /// `F → L`, or `L emits 6`.
    pub fn parameter_name(&self, parameter: Parameter) -> String {
        match parameter {
            Parameter::Transition(from, to) => {
                format!("{} → {}", self.node_name(from), self.node_name(to))
            }
            Parameter::Emission(state, symbol) => {
                format!("{} emits {}", self.state(state).name(), self.alphabet.name(symbol))
            }
        }
    }

    /// The same states with other numbers, which no longer follow from two blocks.
    pub(crate) fn with_parameters(
        &self,
        values: impl Iterator<Item = (Parameter, Probability)>,
    ) -> Self {
        let mut draft = Self { blocks: None, ..self.clone() };
        for (parameter, value) in values {
            match parameter {
                Parameter::Transition(Node::State(from), to) => {
                    set_entry(&mut draft.states[from.0].to, to, value)
                }
                Parameter::Transition(_, to) => set_entry(&mut draft.start, to, value),
                Parameter::Emission(state, symbol) => {
                    set_entry(draft.states[state.0].emit.get_or_insert_default(), symbol, value)
                }
            }
        }
        draft
    }
}

use std::collections::BTreeMap;

use super::{
    Alphabet, Ambiguity, Block, Colour, Distribution, ModelError, Noun, Probability, Spot, Symbol,
};
use crate::limits;
use crate::number::Wide;

/// A state's place in its model, from 0.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub struct StateId(pub usize);

/// Something that a transition can leave or reach.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub enum Node {
    /// Where every path starts. It is silent and never re-entered.
    Begin,
    /// One of the model's states.
    State(StateId),
    /// Where every path stops.
    End,
}

impl Node {
    /// The state, unless this is Begin or End.
    pub fn state(self) -> Option<StateId> {
        match self {
            Self::State(state) => Some(state),
            Self::Begin | Self::End => None,
        }
    }
}

impl From<StateId> for Node {
    fn from(state: StateId) -> Self {
        Self::State(state)
    }
}

/// Probabilities by target or by symbol. Zeros are left out.
pub type Row<Key> = BTreeMap<Key, Probability>;

pub(crate) fn set_entry<Key: Ord>(row: &mut Row<Key>, key: Key, value: Probability) {
    if value.is_zero() {
        row.remove(&key);
    } else {
        row.insert(key, value);
    }
}

/// A row from its keys and their probabilities.
pub fn row_of<Key: Ord>(keys: impl Iterator<Item = Key>, values: &[Probability]) -> Row<Key> {
    keys.zip(values.iter().cloned()).filter(|(_, value)| !value.is_zero()).collect()
}

/// One hidden state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// The short name that formulas use.
    pub name: String,
    /// The longer name for sentences.
    pub label: Option<String>,
    /// The group that pools it with other states.
    pub group: Option<String>,
    pub(crate) colour: Option<Colour>,
    /// Its place in the diagram.
    pub at: Option<Spot>,
    /// Its transitions.
    pub to: Row<Node>,
    /// Its emissions, unless it is silent.
    pub emit: Option<Row<Symbol>>,
    /// In a model of numbers, one for each track, unless it is silent.
    pub(crate) distributions: Vec<Distribution>,
}

impl State {
    /// A silent state without transitions.
    pub fn named(name: String) -> Self {
        Self {
            name,
            label: None,
            group: None,
            colour: None,
            at: None,
            to: Row::new(),
            emit: None,
            distributions: Vec::new(),
        }
    }

    /// The short name that formulas use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The longer name for sentences, if it has one.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The label, or else the name.
    pub fn title(&self) -> &str {
        self.label().unwrap_or(&self.name)
    }

    /// The group that pools it with other states.
    pub fn group(&self) -> Option<&str> {
        self.group.as_deref()
    }

    /// The colour that was chosen for it, if one was.
    pub fn colour(&self) -> Option<Colour> {
        self.colour
    }

    /// Whether it emits nothing.
    pub fn is_silent(&self) -> bool {
        self.emit.is_none()
    }
}

/// A model as it is being edited. Every entry is a probability, but rows need not sum to 1.
///
/// Methods that take a [`StateId`] panic if it is from a larger model, as indexing does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    pub(crate) name: Option<String>,
    pub(crate) alphabet: Alphabet,
    pub(crate) noun: Option<Noun>,
    pub(crate) ambiguity: Ambiguity,
    pub(crate) start: Row<Node>,
    pub(crate) states: Vec<State>,
    pub(crate) has_end: bool,
    pub(crate) is_excerpt: bool,
    pub(crate) blocks: Option<[Block; 2]>,
    pub(crate) begin_at: Option<Spot>,
    pub(crate) end_at: Option<Spot>,
}

impl Draft {
    /// A model without a name, a start or an End.
    pub(crate) fn new(alphabet: Alphabet, states: Vec<State>) -> Self {
        Self {
            name: None,
            alphabet,
            noun: None,
            ambiguity: Ambiguity::Sum,
            start: Row::new(),
            states,
            has_end: false,
            is_excerpt: false,
            blocks: None,
            begin_at: None,
            end_at: None,
        }
    }

    /// The model's title.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The symbols that it can emit.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// What one symbol of a sequence is called.
    pub fn noun(&self) -> Noun {
        self.noun.clone().unwrap_or_else(|| self.alphabet.usual_noun())
    }

    /// How ambiguity codes are emitted.
    pub fn ambiguity(&self) -> Ambiguity {
        self.ambiguity
    }

    /// Every state, in order.
    pub fn state_ids(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        (0..self.states.len()).map(StateId)
    }

    /// One state.
    pub fn state(&self, state: StateId) -> &State {
        &self.states[state.0]
    }

    /// The state with exactly this name.
    pub fn find_state(&self, name: &str) -> Option<StateId> {
        self.states.iter().position(|state| state.name == name).map(StateId)
    }

    /// A state's name, or `Begin` or `End`.
    pub fn node_name(&self, node: Node) -> &str {
        match node {
            Node::Begin => "Begin",
            Node::State(state) => self.state(state).name(),
            Node::End => "End",
        }
    }

    /// Whether paths have to finish with a transition to End.
    pub fn has_end(&self) -> bool {
        self.has_end
    }

    /// Whether its symbols are an excerpt of a larger vocabulary, so that emissions can sum to under 1.
    pub fn is_excerpt(&self) -> bool {
        self.is_excerpt
    }

    /// Whether some state emits nothing.
    pub fn has_silent_states(&self) -> bool {
        self.states.iter().any(State::is_silent)
    }

    /// Begin, and then every state: all that a transition can leave.
    pub fn sources(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        std::iter::once(Node::Begin).chain(self.state_ids().map(Node::State))
    }

    /// Every state, and then End if the model has one: all that a transition can reach.
    pub fn targets(&self) -> impl Iterator<Item = Node> + Clone + use<> {
        self.state_ids().map(Node::State).chain(self.has_end.then_some(Node::End))
    }

    /// The probability of going from one node to another.
    pub fn transition(&self, from: Node, to: Node) -> &Probability {
        self.row(from).and_then(|row| row.get(&to)).unwrap_or(Probability::zero())
    }

    /// The transitions out of a node that are not 0.
    pub fn transitions(&self, from: Node) -> impl Iterator<Item = (Node, &Probability)> {
        self.row(from).into_iter().flatten().map(|(to, probability)| (*to, probability))
    }

    /// The probability that a state emits a symbol. For an ambiguity code that follows
    /// [`ambiguity`](Self::ambiguity), and a sum can pass 1 by as much as the row does. For `?` it is 1.
    /// For a [row of numbers](Alphabet::row) it is a density, which can pass 1 too.
    pub fn emission(&self, state: StateId, symbol: Symbol) -> Probability {
        if let Some(row) = self.alphabet.row(symbol) {
            return Probability::density(Wide::from_ln(self.ln_density(state, row)));
        }
        if Some(symbol) == self.alphabet.unobserved() && !self.state(state).is_silent() {
            return Probability::one().clone();
        }
        if self.alphabet.is_ambiguous(symbol) {
            let meanings = self.alphabet.meanings(symbol).into_iter();
            let each = meanings.map(|meaning| self.emission(state, meaning).exact().clone());
            return Probability::from_exact(self.ambiguity.combine(each));
        }
        let row = self.state(state).emit.as_ref();
        row.and_then(|row| row.get(&symbol)).unwrap_or(Probability::zero()).clone()
    }

    /// The names of some nodes, with commas between them and a long list cut short.
    pub fn list_names(&self, nodes: impl IntoIterator<Item = impl Into<Node>>) -> String {
        shortlist(nodes.into_iter().map(|node| self.node_name(node.into())))
    }

    pub(crate) fn row(&self, from: Node) -> Option<&Row<Node>> {
        match from {
            Node::Begin => Some(&self.start),
            Node::State(state) => Some(&self.state(state).to),
            Node::End => None,
        }
    }
}

/// Names with commas between them. A long list keeps its start and its last name.
pub(crate) fn shortlist<'a>(names: impl Iterator<Item = &'a str>) -> String {
    const MOST: usize = 8;
    let mut names: Vec<&str> = names.collect();
    if names.len() > MOST {
        names.splice(MOST - 2..names.len() - 1, ["…"]);
    }
    names.join(", ")
}

/// Only a model whose states are all named as a profile's can have more than [`limits::STATES`].
pub(crate) fn check_state_count<'a>(
    mut names: impl ExactSizeIterator<Item = &'a str>,
) -> Result<(), ModelError> {
    let is_of_profile = |name: &str| {
        name.strip_prefix(['M', 'I', 'D']).is_some_and(|position| position.parse::<usize>().is_ok())
    };
    match names.len() {
        0 => Err(ModelError::NoStates),
        count if count <= limits::STATES => Ok(()),
        count if count <= 3 * limits::PROFILE_POSITIONS + 1 && names.all(is_of_profile) => Ok(()),
        count => Err(ModelError::TooManyStates(count)),
    }
}

pub(crate) fn check_name(name: &str) -> Result<(), ModelError> {
    if name.trim().is_empty() {
        Err(ModelError::EmptyName)
    } else if name.chars().nth(limits::NAME_CHARS).is_some() {
        Err(ModelError::LongName(name.chars().take(20).collect()))
    } else if name.trim() != name || name.contains(char::is_control) {
        Err(ModelError::UntidyName(name.into()))
    } else {
        Ok(())
    }
}

pub(crate) fn check_state_name(name: &str) -> Result<(), ModelError> {
    if ["Begin", "End"].contains(&name) {
        Err(ModelError::ReservedName(name.into()))
    } else {
        check_name(name)
    }
}

use super::{
    Alphabet, Ambiguity, Block, Colour, Draft, Fix, ModelError, Node, Probability, Repetition, Row,
    RowId, Spot, State, StateId, Symbol, TrackParameter, check_name, check_state_name, set_entry,
    uniform,
};
use crate::limits;

/// One change to a [`Draft`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// Sets the transition from one node to another, and no other.
    SetTransition(Node, Node, Probability),
    /// Sets one emission, and no other.
    SetEmission(StateId, Symbol, Probability),
    /// Sets p (half 0) or q (half 1) of a two-block model.
    SetStay(usize, Probability),
    /// Sets an entry of the table behind a two-block model, by the states that it joins.
    SetBlockEntry(StateId, StateId, Probability),
    /// Adds a state that loops on itself and emits every symbol alike.
    AddState,
    /// Gives a state another name.
    RenameState(StateId, String),
    /// Gives a state a label; an empty one removes it.
    SetLabel(StateId, String),
    /// Removes a state, and the transitions into it.
    RemoveState(StateId),
    /// Adds a symbol that no state emits yet.
    AddSymbol,
    /// Gives a symbol another name.
    RenameSymbol(Symbol, String),
    /// Removes a symbol, and its emissions.
    RemoveSymbol(Symbol),
    /// Adds End, or removes it with the transitions into it.
    SetEnd(bool),
    /// Mends a row that does not sum to 1.
    Fix(RowId, Fix),
    /// Draws an arrow. It gets what its row lacks of 1, or else an equal share.
    Connect(Node, Node),
    /// Sets a transition, and scales the rest of its row to what is left.
    ShareTransition(Node, Node, Probability),
    /// Sets an emission, and scales the rest of its row to what is left.
    ShareEmission(StateId, Symbol, Probability),
    /// Makes a state silent, or has it emit every symbol alike.
    SetSilent(StateId, bool),
    /// Gives Begin the transitions of a state.
    CopyToBegin(StateId),
    /// Puts so many copies of a state in its place, all in one group.
    Repeat(StateId, usize, Repetition),
    /// Puts a state in a group; an empty name takes it out.
    SetGroup(StateId, String),
    /// Chooses a state's colour, or leaves it to the drawing.
    SetColour(StateId, Option<Colour>),
    /// Puts a node somewhere in the diagram, or leaves that to the drawing.
    Place(Node, Option<Spot>),
    /// Replaces the symbols. Those that stay keep their emissions, and a state that is left with
    /// none emits all alike. In the same way it replaces the tracks, or one kind by the other.
    SetAlphabet(Alphabet),
    /// Chooses how ambiguity codes are emitted.
    SetAmbiguity(Ambiguity),
    /// Gives the model a title; an empty one removes it.
    SetName(String),
    /// Sets a mean, a standard deviation, a rate or a p.
    SetTrackParameter(TrackParameter, f64),
    /// Says whether the symbols are an excerpt of a larger vocabulary.
    SetExcerpt(bool),
    /// Several edits, of which all or none are made.
    All(Vec<Edit>),
}

impl Draft {
    /// The draft after an edit.
    pub fn edited(&self, edit: &Edit) -> Result<Self, ModelError> {
        let mut draft = self.clone();
        draft.apply(edit.clone())?;
        Ok(draft)
    }

    fn apply(&mut self, edit: Edit) -> Result<(), ModelError> {
        let (before, is_several) = (self.alphabet.clone(), matches!(edit, Edit::All(_)));
        match edit {
            Edit::SetTransition(from, to, value) => self.set_transition(from, to, value)?,
            Edit::SetEmission(state, symbol, value) => {
                self.check_symbol(symbol)?;
                set_entry(self.emissions_mut(state)?, symbol, value);
            }
            Edit::SetStay(half, value) => {
                self.block_mut(half)?.stay = value;
                self.follow_blocks();
            }
            Edit::SetBlockEntry(from, to, value) => {
                let size = self.states.len() / 2;
                if to.0.checked_div(size) != from.0.checked_div(size) {
                    return Err(ModelError::NoSuchPart);
                }
                *self.block_row_mut(from)?.get_mut(to.0 % size).ok_or(ModelError::NoSuchPart)? =
                    value;
                self.follow_blocks();
            }
            Edit::AddState => self.add_state()?,
            Edit::RenameState(state, name) => self.rename_state(state, name.trim())?,
            Edit::SetLabel(state, label) => self.state_mut(state)?.label = optional_name(&label)?,
            Edit::RemoveState(state) => self.remove_state(state)?,
            Edit::AddSymbol => {
                self.check_symbol(Symbol::new(0))?;
                let name = self.unused_symbol();
                self.change_alphabet(|names| names.push(name))?;
            }
            Edit::RenameSymbol(symbol, name) => {
                self.check_symbol(symbol)?;
                self.change_alphabet(|names| names[symbol.index()] = name.trim().into())?;
            }
            Edit::RemoveSymbol(symbol) => self.remove_symbol(symbol)?,
            Edit::SetEnd(has_end) => self.set_end(has_end),
            Edit::Fix(row, fix) => self.fix(row, fix)?,
            Edit::Connect(from, to) => self.connect(from, to)?,
            Edit::ShareTransition(from, to, value) => self.share_transition(from, to, value)?,
            Edit::ShareEmission(state, symbol, value) => {
                self.share_emission(state, symbol, value)?
            }
            Edit::SetSilent(state, silent) => {
                let alike = uniform(self.alphabet.symbols().collect());
                let emit = &mut self.state_mut(state)?.emit;
                *emit = emit.take().or(Some(alike)).filter(|_| !silent);
            }
            Edit::CopyToBegin(state) => self.copy_to_begin(state)?,
            Edit::Repeat(state, count, kind) => self.repeat(state, count, kind)?,
            Edit::SetGroup(state, group) => self.state_mut(state)?.group = optional_name(&group)?,
            Edit::SetColour(state, colour) => self.state_mut(state)?.colour = colour,
            Edit::Place(node, spot) => self.place(node, spot)?,
            Edit::SetAlphabet(alphabet) => self.set_alphabet(alphabet),
            Edit::SetAmbiguity(ambiguity) => self.ambiguity = ambiguity,
            Edit::SetName(name) => self.name = optional_name(&name)?,
            Edit::All(edits) => edits.into_iter().try_for_each(|edit| self.apply(edit))?,
            Edit::SetTrackParameter(parameter, value) => {
                self.set_track_parameter(parameter, value)?
            }
            Edit::SetExcerpt(is_excerpt) => self.is_excerpt = is_excerpt,
        }
        if !is_several && (before.is_numbers() || self.alphabet.is_numbers()) {
            self.is_excerpt = false;
            self.follow_tracks(before.tracks());
        }
        Ok(())
    }

    pub(crate) fn state_mut(&mut self, state: StateId) -> Result<&mut State, ModelError> {
        self.states.get_mut(state.0).ok_or(ModelError::NoSuchPart)
    }

    pub(super) fn emissions_mut(&mut self, state: StateId) -> Result<&mut Row<Symbol>, ModelError> {
        self.state_mut(state)?.emit.as_mut().ok_or(ModelError::NoSuchPart)
    }

    /// A row to change directly, which detaches a state's transitions from the blocks.
    pub(super) fn transitions_mut(&mut self, from: Node) -> Result<&mut Row<Node>, ModelError> {
        match from {
            Node::Begin => Ok(&mut self.start),
            Node::State(state) => {
                self.blocks = None;
                Ok(&mut self.state_mut(state)?.to)
            }
            Node::End => Err(ModelError::NoSuchPart),
        }
    }

    fn block_mut(&mut self, half: usize) -> Result<&mut Block, ModelError> {
        self.blocks.as_mut().and_then(|blocks| blocks.get_mut(half)).ok_or(ModelError::NoSuchPart)
    }

    pub(super) fn block_row_mut(
        &mut self,
        from: StateId,
    ) -> Result<&mut Vec<Probability>, ModelError> {
        let size = self.block_mut(0)?.table.len();
        Ok(&mut self.block_mut(from.0 / size)?.table[from.0 % size])
    }

    pub(super) fn check_symbol(&self, symbol: Symbol) -> Result<(), ModelError> {
        if self.alphabet.is_ambiguous(symbol) || self.alphabet.is_numbers() {
            Err(ModelError::NoSuchPart)
        } else {
            Ok(())
        }
    }

    pub(super) fn check_arrow(&self, from: Node, to: Node) -> Result<(), ModelError> {
        let exists = |node: Node| {
            node.state()
                .map_or(node == Node::Begin || self.has_end, |state| state.0 < self.states.len())
        };
        match (from, to) {
            _ if !exists(from) || !exists(to) => Err(ModelError::NoSuchPart),
            (Node::End, _) | (_, Node::Begin) | (Node::Begin, Node::End) => {
                Err(ModelError::NoSuchArrow)
            }
            _ => Ok(()),
        }
    }

    fn set_transition(
        &mut self,
        from: Node,
        to: Node,
        value: Probability,
    ) -> Result<(), ModelError> {
        self.check_arrow(from, to)?;
        set_entry(self.transitions_mut(from)?, to, value);
        Ok(())
    }

    /// `stem` or, if that is taken, `stem` and a number.
    pub(super) fn unused_name(&self, stem: &str) -> Result<String, ModelError> {
        let mut names =
            std::iter::once(stem.to_owned()).chain((2..).map(|number| format!("{stem}{number}")));
        let name = names.find(|name| self.find_state(name).is_none()).unwrap_or_default();
        check_name(&name).map(|()| name)
    }

    pub(super) fn push_state(&mut self, mut state: State) -> Result<StateId, ModelError> {
        if self.states.len() >= limits::STATES {
            return Err(ModelError::TooManyStates(self.states.len() + 1));
        }
        state.name = self.unused_name(&state.name)?;
        self.blocks = None;
        self.states.push(state);
        Ok(StateId(self.states.len() - 1))
    }

    fn add_state(&mut self) -> Result<(), ModelError> {
        let count = self.states.len();
        let mut names = (count + 1..).map(|number| format!("S{number}"));
        let name = names.find(|name| self.find_state(name).is_none()).unwrap_or_default();
        let mut state = State::named(name);
        state.emit = Some(uniform(self.alphabet.symbols().collect()));
        state.to.insert(StateId(count).into(), Probability::one().clone());
        self.push_state(state).map(drop)
    }

    fn rename_state(&mut self, state: StateId, name: &str) -> Result<(), ModelError> {
        check_state_name(name)?;
        if self.find_state(name).is_some_and(|other| other != state) {
            return Err(ModelError::RepeatedState(name.into()));
        }
        self.state_mut(state)?.name = name.into();
        Ok(())
    }

    fn remove_state(&mut self, gone: StateId) -> Result<(), ModelError> {
        self.state_mut(gone)?;
        if self.states.len() == 1 {
            return Err(ModelError::NoStates);
        }
        self.states.remove(gone.0);
        self.renumber_targets(|state| {
            (state != gone).then(|| StateId(state.0 - usize::from(state > gone)))
        });
        Ok(())
    }

    /// Points every transition at its target's new number, or drops it where there is none.
    pub(super) fn renumber_targets(&mut self, renumber: impl Fn(StateId) -> Option<StateId>) {
        self.blocks = None;
        for row in self.states.iter_mut().map(|state| &mut state.to).chain([&mut self.start]) {
            let entries = std::mem::take(row).into_iter();
            row.extend(entries.filter_map(|(to, value)| match to {
                Node::State(state) => Some((renumber(state)?.into(), value)),
                other => Some((other, value)),
            }));
        }
    }

    fn change_alphabet(&mut self, change: impl FnOnce(&mut Vec<String>)) -> Result<(), ModelError> {
        let mut names = self.alphabet.names().to_vec();
        change(&mut names);
        self.alphabet = Alphabet::new(names)?;
        Ok(())
    }

    fn set_alphabet(&mut self, alphabet: Alphabet) {
        for row in self.states.iter_mut().filter_map(|state| state.emit.as_mut()) {
            let entries = std::mem::take(row).into_iter();
            row.extend(entries.filter_map(|(symbol, value)| {
                Some((alphabet.find(self.alphabet.name(symbol))?, value))
            }));
            if row.is_empty() || alphabet.is_numbers() {
                *row = uniform(alphabet.symbols().collect());
            }
        }
        if self.alphabet.names().iter().all(|name| alphabet.find(name).is_none()) {
            self.noun = None;
        }
        self.alphabet = alphabet;
    }

    /// The next free digit or letter, so that a sequence of single characters stays readable.
    fn unused_symbol(&self) -> String {
        let last = self.alphabet.names().last().and_then(|name| name.chars().next_back());
        let ordinary = ('0'..='9').chain('A'..='Z').chain('a'..='z');
        let following = ordinary.clone().filter(|&character| Some(character) > last);
        let characters = following.chain(ordinary).map(String::from);
        let mut names = characters.chain((1..).map(|number| format!("s{number}")));
        names.find(|name| self.alphabet.recognise(name).is_none()).unwrap_or_default()
    }

    fn remove_symbol(&mut self, gone: Symbol) -> Result<(), ModelError> {
        self.check_symbol(gone)?;
        self.change_alphabet(|names| drop(names.remove(gone.index())))?;
        for row in self.states.iter_mut().filter_map(|state| state.emit.as_mut()) {
            let kept = std::mem::take(row).into_iter().filter(|(symbol, _)| *symbol != gone);
            row.extend(kept.map(|(symbol, value)| {
                (Symbol::new(symbol.index() - usize::from(symbol > gone)), value)
            }));
        }
        Ok(())
    }

    fn set_end(&mut self, has_end: bool) {
        self.has_end = has_end;
        if has_end {
            self.blocks = None;
        } else {
            for state in &mut self.states {
                state.to.remove(&Node::End);
            }
        }
    }
}

pub(crate) fn optional_name(typed: &str) -> Result<Option<String>, ModelError> {
    match typed.trim() {
        "" => Ok(None),
        name => check_name(name).map(|()| Some(name.into())),
    }
}

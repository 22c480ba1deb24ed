use trellis_engine::model::{Edit, Node, StateId, Symbol};

use super::Document;

/// Undo goes back this many steps.
const DEPTH: usize = 200;

/// A place where changes come a keystroke at a time, and are undone together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Sequence,
    Paths,
    Transition(Node, Node),
    Emission(StateId, Symbol),
    Stay(usize),
    BlockEntry(StateId, StateId),
    /// A slider or a bar, which rescales the rest of its row.
    Slider(Node, Node),
    Bar(StateId, Symbol),
    PairNumber(trellis_engine::pair::PairParameter),
    PairText(super::PairText),
}

impl Field {
    pub fn of(edit: &Edit) -> Option<Self> {
        match *edit {
            Edit::SetTransition(from, to, _) => Some(Self::Transition(from, to)),
            Edit::SetEmission(state, symbol, _) => Some(Self::Emission(state, symbol)),
            Edit::SetStay(half, _) => Some(Self::Stay(half)),
            Edit::SetBlockEntry(from, to, _) => Some(Self::BlockEntry(from, to)),
            Edit::ShareTransition(from, to, _) => Some(Self::Slider(from, to)),
            Edit::ShareEmission(state, symbol, _) => Some(Self::Bar(state, symbol)),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    past: Vec<Document>,
    future: Vec<Document>,
    typing_in: Option<Field>,
}

impl History {
    /// Notes a change from `before` to `after`.
    pub fn record(&mut self, before: &Document, after: &Document, field: Option<Field>) {
        self.future.clear();
        if field.is_none() || field != self.typing_in {
            self.past.push(before.clone());
            self.past.drain(..self.past.len().saturating_sub(DEPTH));
            self.typing_in = field;
        } else if self.past.last() == Some(after) {
            // The typing has come back to where it started, which leaves nothing to undo.
            self.past.pop();
            self.typing_in = None;
        }
    }

    /// What a slider or a bar that is still held started from. Each of its values is applied to
    /// that, or a drag to 1 and back would lose the rest of the row.
    pub fn before_drag(&self, field: Option<Field>) -> Option<&Document> {
        self.past.last().filter(|_| {
            field == self.typing_in && matches!(field, Some(Field::Slider(..) | Field::Bar(..)))
        })
    }

    /// The edits that bring back what a switch threw away when it was last turned off: a state's
    /// emissions, or the transitions to End.
    pub fn recalled(&self, edit: &Edit, present: &Document) -> Vec<Edit> {
        let now = &present.draft;
        let mut earlier =
            self.past.iter().rev().take_while(|past| past.id == present.id).map(|past| &past.draft);
        let recalled = match *edit {
            Edit::SetSilent(state, false) if state.0 < now.state_ids().len() => {
                earlier.find_map(|then| {
                    let twin = now.counterpart(state, then).filter(|&twin| {
                        !then.state(twin).is_silent() && then.alphabet() == now.alphabet()
                    })?;
                    Some(
                        now.alphabet()
                            .symbols()
                            .map(|symbol| {
                                Edit::SetEmission(state, symbol, then.emission(twin, symbol))
                            })
                            .collect(),
                    )
                })
            }
            // A row that has been changed since has no room for its old share.
            Edit::SetEnd(true) => earlier.find(|then| then.has_end()).map(|then| {
                let kept = now
                    .state_ids()
                    .filter_map(|state| Some((state.into(), now.counterpart(state, then)?.into())));
                let kept = kept.filter(|&(own, twin): &(Node, Node)| {
                    now.transitions(own)
                        .eq(then.transitions(twin).filter(|(to, _)| *to != Node::End))
                });
                kept.map(|(own, twin)| {
                    Edit::SetTransition(own, Node::End, then.transition(twin, Node::End).clone())
                })
                .collect()
            }),
            _ => None,
        };
        recalled.unwrap_or_default()
    }

    pub fn finish_typing(&mut self) {
        self.typing_in = None;
    }

    pub fn undo(&mut self, present: &Document) -> Option<Document> {
        self.typing_in = None;
        self.past.pop().inspect(|_| self.future.push(present.clone()))
    }

    pub fn redo(&mut self, present: &Document) -> Option<Document> {
        self.typing_in = None;
        self.future.pop().inspect(|_| self.past.push(present.clone()))
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}

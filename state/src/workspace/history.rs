use std::rc::Rc;

use trellis_engine::model::{Draft, Edit, Node, StateId, Symbol};

use super::{Action, Document, PairEdit, Parts, Setting, Snapshot};

/// Undo goes back this many steps.
const DEPTH: usize = 200;

/// A place where changes come a keystroke at a time, and are undone together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Sequence,
    Paths,
    TypedPath,
    Transition(Node, Node),
    Emission(StateId, Symbol),
    Stay(usize),
    BlockEntry(StateId, StateId),
    /// A slider or a bar, which rescales the rest of its row.
    Slider(Node, Node),
    Bar(StateId, Symbol),
    Curve(trellis_engine::model::TrackParameter),
    PairNumber(trellis_engine::pair::PairParameter),
    PairText(super::PairText),
}

impl Field {
    pub fn of_action(action: &Action) -> Option<Self> {
        match action {
            Action::Edit(edit) => Self::of(edit),
            Action::EditPair(PairEdit::Numbers(numbers)) => match numbers[..] {
                [(only, _)] => Some(Self::PairNumber(only)),
                _ => None,
            },
            Action::EditPair(PairEdit::Type(which, _)) => Some(Self::PairText(*which)),
            Action::TypeSequence(_) => Some(Self::Sequence),
            Action::SetPaths { is_typing: true, .. } => Some(Self::Paths),
            Action::Set(Setting::Path(_)) => Some(Self::TypedPath),
            _ => None,
        }
    }

    pub fn of(edit: &Edit) -> Option<Self> {
        match *edit {
            Edit::SetTransition(from, to, _) => Some(Self::Transition(from, to)),
            Edit::SetEmission(state, symbol, _) => Some(Self::Emission(state, symbol)),
            Edit::SetStay(half, _) => Some(Self::Stay(half)),
            Edit::SetTrackParameter(parameter, _) => Some(Self::Curve(parameter)),
            Edit::SetBlockEntry(from, to, _) => Some(Self::BlockEntry(from, to)),
            Edit::ShareTransition(from, to, _) => Some(Self::Slider(from, to)),
            Edit::ShareEmission(state, symbol, _) => Some(Self::Bar(state, symbol)),
            _ => None,
        }
    }
}

/// A scene to go back to, and the parts of it that are to be taken.
#[derive(Debug, PartialEq)]
pub struct Step {
    pub scene: Snapshot,
    pub parts: Parts,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    past: Vec<Rc<Step>>,
    future: Vec<Rc<Step>>,
    typing_in: Option<Field>,
}

impl History {
    /// Notes what an action has changed, if any of that is the user's work.
    pub fn record(&mut self, before: Snapshot, after: &Snapshot, field: Option<Field>) {
        let mut parts = Parts::between(&before, after);
        // A view's example comes and goes without a step, so a step beside one holds the whole scene.
        if before.example_of.or(after.example_of).is_some() {
            if !before.differs_in_work(after) {
                return;
            }
            parts = parts | Parts::LENT;
        }
        if !parts.meets(Parts::WORK) {
            return;
        }
        self.future.clear();
        let is_same_typing = field.is_some() && field == self.typing_in;
        let mut step = Step { scene: before, parts };
        if let Some(earlier) = self.past.pop_if(|_| is_same_typing) {
            earlier.parts.copy(&earlier.scene, &mut step.scene);
            step.parts = step.parts | earlier.parts;
        }
        // Typing that has come back to where it started leaves nothing to undo.
        let is_change = Parts::between(&step.scene, after).meets(Parts::WORK);
        self.typing_in = field.filter(|_| is_change);
        self.past.extend(is_change.then(|| Rc::new(step)));
        self.past.drain(..self.past.len().saturating_sub(DEPTH));
    }

    /// The model before the typing or the drag that is still going on. Each value is applied to that,
    /// or a drag to 1 and back would lose the rest of the row, and Escape the blocks behind a cell.
    pub fn before_typing(&self, field: Option<Field>) -> Option<&Rc<Draft>> {
        let step = self.past.last().filter(|_| field.is_some() && field == self.typing_in)?;
        Some(&step.scene.document.draft)
    }

    /// The edits that bring back what a switch threw away when it was last turned off: a state's
    /// emissions, or the transitions to End.
    pub fn recalled(&self, edit: &Edit, present: &Document) -> Vec<Edit> {
        let now = &present.draft;
        let mut earlier = self
            .past
            .iter()
            .rev()
            .map(|step| &step.scene.document)
            .take_while(|past| past.id == present.id)
            .map(|past| &past.draft);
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

    pub fn undo(&mut self, present: Snapshot) -> Option<Rc<Step>> {
        self.typing_in = None;
        let step = self.past.pop()?;
        self.future.push(Rc::new(Step { scene: present, parts: step.parts }));
        Some(step)
    }

    pub fn redo(&mut self, present: Snapshot) -> Option<Rc<Step>> {
        self.typing_in = None;
        let step = self.future.pop()?;
        self.past.push(Rc::new(Step { scene: present, parts: step.parts }));
        Some(step)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}

//! The open exercise with the answers to it, and what can be done to them.

use std::cell::RefCell;
use std::rc::Rc;

use trellis_engine::model::{Draft, Node};
use trellis_engine::tables::{Algorithm, Cell, Source};
use trellis_state::shared::Shared;
use trellis_state::workspace::practice::answers::{Answers, Response, Round};
use trellis_state::workspace::{Action, Notice};
use trellis_teaching::exercise::{Exercise, Kind, Mark, Uses};
use yew::prelude::*;

use crate::browser::events::focus_within;
use crate::browser::storage::LocalStorage;
use crate::features::exercises::set::Slot;

/// What outlives a drawing. Several events can come between two, so it is changed in place.
#[derive(Default)]
struct State {
    answers: Answers,
    /// The blank that the card is about, and the one that was answered last.
    current: Option<usize>,
    answered: Option<usize>,
    /// Text that is still being typed, and so is not marked.
    typing: Option<(usize, String)>,
    has_failed: bool,
    /// Whether the answers are someone else's, and so are not stored.
    is_borrowed: bool,
    /// Nor are those that are given during a presentation.
    is_presented: bool,
}

impl State {
    /// At the last of some answers.
    fn showing(slot: &Slot, texts: &[String]) -> Self {
        let mut state = Self { is_borrowed: true, ..Self::default() };
        if let Ok(exercise) = slot.exercise(0) {
            state.answers.round = Round::of_tries(&exercise, texts);
            state.current = texts.len().min(exercise.blanks.len()).checked_sub(1);
        }
        state
    }
}

pub struct Work {
    pub name: String,
    pub exercise: Shared<Exercise>,
    pub model: Option<Rc<Draft>>,
    pub round: Round,
    pub marks: Vec<Mark>,
    pub current: usize,
    pub answered: Option<usize>,
    pub sheet: NodeRef,
    state: Rc<RefCell<State>>,
    redraw: UseForceUpdateHandle,
    send: Callback<Action>,
}

#[hook]
pub fn use_work(
    slot: &Slot,
    is_presented: bool,
    send: &Callback<Action>,
) -> Result<Shared<Work>, String> {
    let (name, sheet, redraw) =
        (use_memo(slot.clone(), Slot::name), use_node_ref(), use_force_update());
    let state =
        use_memo((Rc::clone(&name), slot.shown.clone(), is_presented), |(name, shown, _)| {
            RefCell::new(match shown {
                Some(texts) => State::showing(slot, texts),
                None => State {
                    answers: Answers::load(&LocalStorage, name),
                    is_presented,
                    ..State::default()
                },
            })
        });
    let number = state.borrow().answers.open_number();
    let exercise =
        use_memo((slot.clone(), number), |(slot, round)| slot.exercise(*round).map(Shared::new));
    let model = use_memo(Rc::clone(&exercise), |exercise| {
        Result::as_ref(exercise).ok()?.model.clone().map(Rc::new)
    });
    (*exercise).clone().map(|exercise| {
        let State { answers, current, answered, .. } = &*state.borrow();
        let marks = exercise.mark(&answers.open().texts());
        let open = marks.iter().position(|mark| !mark.verdict.earns());
        Shared::new(Work {
            name: (*name).clone(),
            round: answers.open().clone(),
            current: current.or(open).unwrap_or(0),
            answered: *answered,
            state: Rc::clone(&state),
            send: send.clone(),
            model: (*model).clone(),
            exercise,
            marks,
            sheet,
            redraw,
        })
    })
}

/// A callback that does something with the work.
pub fn on<T>(work: &Shared<Work>, act: impl Fn(&Work, T) + 'static) -> Callback<T> {
    let work = work.clone();
    Callback::from(move |input| act(&work, input))
}

impl Work {
    /// Whether it shows a mistake from the class.
    pub fn is_borrowed(&self) -> bool {
        self.state.borrow().is_borrowed
    }

    pub fn answers(&self) -> Answers {
        self.state.borrow().answers.clone()
    }

    /// Changes the answers, and keeps them.
    pub fn change(&self, change: impl FnOnce(&mut Answers)) {
        let mut state = self.state.borrow_mut();
        let (number, is_kept) =
            (state.answers.open_number(), !(state.is_borrowed || state.is_presented));
        // Another tab may have answered since. If it has gone on to new numbers, so does this one.
        if is_kept && !state.has_failed {
            state.answers = Answers::load(&LocalStorage, &self.name);
        }
        if state.answers.open_number() == number {
            change(&mut state.answers);
        }
        if state.answers.open_number() != number {
            (state.current, state.answered) = (None, None);
        }
        let saved = if is_kept { state.answers.save(&LocalStorage, &self.name) } else { Ok(()) };
        let had_failed = std::mem::replace(&mut state.has_failed, saved.is_err());
        drop(state);
        if let (Err(message), false) = (saved, had_failed) {
            self.send.emit(Action::Notify(Some(Notice::Lasting(message))));
        }
        self.redraw.force_update();
    }

    /// Going on to another blank gives the last one's draft as its answer.
    pub fn select(&self, blank: usize) {
        let left = self.state.borrow().current.filter(|&left| left != blank);
        if let Some((left, draft)) =
            left.and_then(|left| Some((left, self.answers().open().response(left).draft?)))
        {
            self.answer(left, &draft);
        }
        self.state.borrow_mut().current = Some(blank);
        self.redraw.force_update();
    }

    /// What a blank's field holds.
    pub fn typed(&self, blank: usize) -> String {
        let typing = self.state.borrow().typing.clone().filter(|(index, _)| *index == blank);
        let Response { draft, text, .. } = self.state.borrow().answers.open().response(blank);
        typing.map(|(_, text)| text).or(draft).unwrap_or(text)
    }

    /// What stands in a blank: the learner's text, or the answer once the solution is shown.
    pub fn written(&self, blank: usize) -> String {
        if self.round.is_shown {
            self.exercise.blanks[blank].answer.clone()
        } else {
            self.typed(blank)
        }
    }

    /// The cell that a traceback's blank names. Its blanks go from the last position to the first.
    pub fn traced(&self, blank: usize) -> Option<Cell> {
        let state = self.model.as_ref()?.find_state(self.written(blank).trim())?;
        Some(Cell::new(state, self.exercise.sequence.len() - blank))
    }

    /// The numbers that go into the current blank. A traceback goes on from the learner's own last state.
    pub fn uses(&self) -> Uses {
        let mut uses = self.exercise.blanks[self.current].uses();
        if let (Kind::Traceback, Some(draft)) = (self.exercise.kind, &self.model) {
            let later = match self.current.checked_sub(1) {
                Some(before) => self.traced(before).map(|cell| cell.node),
                None => draft.has_end().then_some(Node::End),
            };
            for state in draft.state_ids() {
                let cell = Cell::new(state, self.exercise.sequence.len() - self.current);
                uses.sources.push(Source::Cell(Algorithm::Viterbi, cell));
                uses.sources.extend(later.map(|later| Source::Transition(cell.node, later)));
            }
        }
        uses
    }

    pub fn note_typing(&self, blank: usize, text: String) {
        self.state.borrow_mut().typing = Some((blank, text));
        self.redraw.force_update();
    }

    /// The focus may be going to Hint, so this is no answer yet.
    pub fn finish_typing(&self) {
        let typing = self.state.borrow_mut().typing.take();
        typing.into_iter().for_each(|(blank, text)| {
            self.change(|answers| answers.open_mut().keep_draft(blank, &text))
        });
    }

    fn answer(&self, blank: usize, text: &str) -> bool {
        let mut is_sound = false;
        self.state.borrow_mut().answered = Some(blank);
        self.change(|answers| {
            is_sound = answers.open_mut().answer(&self.exercise, blank, text.trim())
        });
        is_sound
    }

    /// Marks an answer, and if it is sound goes on to the next blank that is not.
    pub fn enter(&self, blank: usize, text: &str) {
        self.state.borrow_mut().typing = None;
        let is_sound = self.answer(blank, text);
        let marks = self.exercise.mark(&self.answers().open().texts());
        let next =
            (blank..marks.len()).chain(0..blank).find(|&index| !marks[index].verdict.earns());
        let (next, sheet) = (next.filter(|_| is_sound).unwrap_or(blank), self.sheet.clone());
        self.select(next);
        // The focus has events of its own, which cannot be handled in the middle of this one.
        yew::platform::spawn_local(async move {
            focus_within(&sheet, &format!("[data-blank='{next}']"))
        });
    }
}

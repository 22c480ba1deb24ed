//! Lessons and presentations are visits: they work on a copy, and the user's own work waits for them.

use std::rc::Rc;

use super::{Action, OpenPage, Origin, Parts, Reading, Screen, Snapshot, Workspace};

impl Workspace {
    /// Whether a lesson has put the user's work aside, and whether a presentation has.
    pub(super) fn away(&self) -> (bool, bool) {
        (self.aside.is_some(), self.show.is_some())
    }

    /// The user's own work, which is not on the screen during a lesson or a presentation.
    pub fn own_work(&self) -> &Self {
        let behind = self.show.as_ref().map(|show| &show.work).or(self.aside.as_ref());
        behind.map_or(self, |work| work.own_work())
    }

    /// Whether a lesson's model is on the screen in place of the user's.
    pub fn shows_lesson(&self) -> bool {
        self.aside.is_some()
    }

    fn open_page(&self) -> Option<&OpenPage> {
        let is_read =
            self.reading.as_ref().and_then(Reading::name).is_some() && self.show.is_none();
        self.open_page.as_ref().filter(|_| is_read)
    }

    /// The parts of the view that a lesson's page has chosen, for a view that has to make room for them.
    pub fn lesson_parts(&self) -> Option<Rc<[&'static str]>> {
        self.open_page()?.parts.clone()
    }

    /// Where the learner is, such as "Viterbi, 2 of 6".
    pub fn lesson_label(&self) -> Option<&str> {
        self.open_page().map(|page| &*page.label)
    }

    /// Whether the current cell is the one that a lesson's open question is about.
    pub(super) fn hides_lesson_cell(&self) -> bool {
        self.open_page().and_then(|page| page.asked.as_ref()).is_some_and(|asked| {
            self.settings.place() == asked.settings.place()
                && self.cursors == asked.cursors
                && self.settings.pair_view.steps == asked.settings.pair_view.steps
        })
    }

    pub(super) fn show_lesson_cell(&mut self) {
        self.open_page.iter_mut().for_each(|page| page.asked = None);
    }

    /// Whether an action only derives another model from a lesson's own, which leaves no entry.
    pub(super) fn is_a_try(&self, action: &Action) -> bool {
        use Action as A;
        self.aside.is_some()
            && self.document.origin == Origin::Borrowed
            && matches!(
                action,
                A::UseTrained { .. }
                    | A::UseFinder(..)
                    | A::ChooseModel(_)
                    | A::BuildProfile(_)
                    | A::UseProfile(_)
                    | A::DecodeRow(..)
            )
    }

    pub(super) fn read(&mut self, reading: Option<Reading>) {
        let is_lesson = reading.as_ref().and_then(Reading::name).is_some();
        if let Some(own) = self.aside.take_if(|_| !is_lesson) {
            *self = Self { attempt: self.attempt, last_id: self.last_id, ..Self::clone(&own) };
        }
        let is_same_lesson = reading.as_ref().and_then(Reading::name)
            == self.reading.as_ref().and_then(Reading::name);
        self.open_page.take_if(|_| !is_same_lesson);
        (self.reading, self.playing) = (reading, false);
    }

    pub(super) fn show_lesson_scene(&mut self, scene: &Snapshot) {
        // A page can ask for its scene just as the lesson is closed.
        if self.reading.as_ref().and_then(Reading::name).is_none() {
            return;
        }
        if self.aside.is_none() {
            self.aside = Some(Rc::new(Self { reading: None, notice: None, ..self.clone() }));
            self.forget_history();
        }
        self.restore(scene.clone());
    }

    /// Closes the lesson, and takes its model along as a new entry.
    pub(super) fn keep_lesson_scene(&mut self) {
        if self.aside.is_some() {
            self.keep_as_new_entry();
        }
    }

    /// A lesson ends once the model on the screen is the user's own. Of the lesson's scene, that brings
    /// along the `changed` parts and what is in sight, and the rest of the user's work is as it was.
    pub(super) fn leave_lesson_with_own_model(&mut self, changed: Parts) {
        if self.away() != (true, false) || self.document.origin == Origin::Borrowed {
            return;
        }
        let (scene, notice) = (self.saved(), self.notice.take());
        let in_sight = match scene.settings.screen {
            Screen::Pair => Parts::PAIR | Parts::PAIR_VIEW,
            _ if self.uses_profile() => Parts::ALIGNMENT | Parts::PROFILE,
            _ => Parts::NONE,
        };
        self.read(None);
        self.leave_example();
        let before = self.saved();
        self.take_parts(Parts::BORROWED | in_sight | changed, &scene);
        let after = self.saved();
        self.history.record(before, &after, None);
        self.notice = notice;
    }
}

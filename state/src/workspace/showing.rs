//! What a view opens on: the user's work if that is worth seeing there, or else a visit to the view's
//! own example.
//!
//! Such a visit is only a look. It is no step for Undo, and it never holds any work, because the first
//! change makes the example a model of the user's own.

use std::rc::Rc;

use trellis_engine::model::Draft;
use trellis_engine::profile::Profile;

use super::examples::Example;
use super::reducer::Outcome;
use super::{
    Action, Cursor, Document, Notice, Origin, Parts, Reading, Screen, Setting, Settings, Snapshot,
    Tab, TwoChains, Workspace, notices,
};

/// With fewer symbols, tracks are slabs, and training learns the sequence by heart.
const ENOUGH_SYMBOLS: usize = 100;

impl Snapshot {
    /// Whether two scenes differ in the user's work, of which a view's example is no part.
    pub(crate) fn differs_in_work(&self, other: &Self) -> bool {
        let behind =
            |scene: &Self| if scene.example_of.is_some() { scene.own() } else { scene.clone() };
        Parts::between(&behind(self), &behind(other)).meets(Parts::WORK)
    }
}

impl Workspace {
    /// The view whose example is on the screen in place of the user's work.
    pub fn example_of(&self) -> Option<Screen> {
        self.example_of
    }

    /// The model that a file or a paste is read for.
    pub fn draft_for_opening(&self) -> &Rc<Draft> {
        let home = self.home.as_ref().filter(|_| self.example_of.is_some());
        &home.map_or(&self.document, |home| &home.document).draft
    }

    pub(super) fn go_to_view(&mut self, view: Screen) {
        self.playing = false;
        // The visit to a model of Train's ends in the view that it started from.
        if self.example_of.is_none() && self.is_visiting() && view.home() == Screen::Training {
            return self.end_visit();
        }
        if self.example_of != Some(view) {
            self.leave_example();
        }
        self.settings.screen = view;
        self.show_example_if_needed();
    }

    /// A link that names only a view goes there as its tab does. Any other shows what it says.
    pub(super) fn follow_link(&mut self, link: &str) -> Outcome {
        self.open_link(link)?;
        if !link.contains('?') && Reading::of_link(link).is_none() {
            self.show_example_if_needed();
        }
        Ok(())
    }

    /// Brings the user's work back, in the open view.
    pub(super) fn leave_example(&mut self) {
        if self.example_of.is_some() {
            let place = self.settings.place();
            self.end_visit();
            self.settings.set(place);
        }
    }

    pub(super) fn carry_out_on_example(&mut self, action: Action) -> Outcome {
        use Action as A;
        let visit = self.saved();
        match &action {
            A::Undo | A::Redo | A::Set(Setting::Screen(_)) => self.carry_out(action),
            // Only Back and Forward lead straight to a table of another screen.
            A::Set(Setting::Tab(_)) if self.settings.screen != Screen::Tables => {
                self.leave_example();
                self.carry_out(action)
            }
            A::OpenFile { .. }
            | A::OpenText { .. }
            | A::OpenFiles(_)
            | A::OpenLink(_)
            | A::UseFile(_)
            | A::ChooseExample(_)
            | A::ChooseModel(_)
            | A::FitNumbers
            | A::NewModel(_) => {
                self.leave_example();
                let outcome = self.carry_out(action);
                // A file that is refused, or holds a lesson, leaves the screen as it was.
                if self.example_of.is_none()
                    && self.settings.place() == visit.settings.place()
                    && !visit.differs_in_work(&self.saved())
                {
                    self.take_parts(Parts::LENT, &visit);
                }
                outcome
            }
            _ => {
                let was_away = self.away();
                let outcome = self.carry_out(action);
                if self.example_of.is_some()
                    && (self.away(), self.document.id) == (was_away, visit.document.id)
                    && Parts::between(&visit, &self.saved()).meets(Parts::WORK)
                {
                    self.keep_changed_example(&visit);
                }
                outcome
            }
        }
    }

    fn keep_changed_example(&mut self, visit: &Snapshot) {
        // A lock or a pseudocount alone makes no entry in My models, as with any example.
        let origin = if self.document == visit.document { Origin::Borrowed } else { Origin::Own };
        let notice = self.notice.take();
        self.start_entry(Document { origin, ..self.document.clone() });
        let had_work = !visit.own().document.is_untouched();
        self.notice = notice.or(had_work.then(|| Notice::Info(notices::EXAMPLE_KEPT.into())));
    }

    /// Runs after every action.
    pub(super) fn note_what_shows(&mut self) {
        let shown = (self.document.id, self.settings.screen);
        if self.away() != (false, false) {
            // A lesson and a presentation work on a copy, which has nothing to go back to.
            if self.example_of.take().is_some() {
                self.home = None;
            }
        } else if !self.is_visiting() && !self.shown.contains(&shown) {
            self.shown.push(shown);
        }
    }

    fn show_example_if_needed(&mut self) {
        let view = self.settings.screen;
        let example = Example::of_view(view).filter(|example| example.is_at_hand());
        let is_free = self.away() == (false, false) && !self.is_visiting();
        let Some(example) = example.filter(|_| is_free && !self.is_worth_seeing(view)) else {
            return;
        };
        let (home, own) = (Rc::new(self.saved()), &self.document);
        let document = Document { id: own.id, origin: own.origin, ..own.with_example(example) };
        let mut settings = Settings {
            screen: view,
            tab: self.settings.tab,
            code: self.settings.code,
            ..Settings::default()
        };
        settings.take_example(example);
        self.history.finish_typing();
        self.change(document.clone());
        let cursors = [Cursor::READY; Tab::ALL.len()];
        let visit =
            Snapshot { document, settings, cursors, home: Some(home), example_of: Some(view) };
        self.take_parts(Parts::LENT, &visit);
        if let Some(left) = self.left_examples.iter().find(|left| left.example_of == Some(view)) {
            self.take_parts(Parts::LENT - Parts::WORK - Parts::PLACE, &Rc::clone(left));
        }
    }

    /// Whether the user would rather see the open work in a view than its example.
    fn is_worth_seeing(&self, view: Screen) -> bool {
        let Self { document, run, .. } = self;
        let is_meant =
            |example: &Example| example.screen == Some(view) || example.shown_on.contains(&view);
        if self.shown.contains(&(document.id, view))
            || document.example.is_some_and(is_meant)
            || self.has_settings_for(view)
        {
            return true;
        }
        let (is_own, is_profile) = (!document.is_untouched(), Profile::of(&document.draft).is_ok());
        let is_long = document.file.is_some() || run.length() >= Some(ENOUGH_SYMBOLS);
        let is_dna = document.draft.alphabet().is_nucleotides();
        match view {
            _ if view.needs_symbols() && document.draft.alphabet().is_numbers() => false,
            Screen::Structure if document.draft.alphabet().is_numbers() => true,
            Screen::Tracks | Screen::Training => is_own || (is_long && !is_profile),
            Screen::Chains => document.has_own_data() || ((is_own || is_dna) && self.has_chains()),
            Screen::Classify => is_own || (is_dna && self.has_chains()),
            Screen::Counting => is_own || self.has_paths(),
            Screen::Structure => document.has_own_data(),
            Screen::Profile => is_own || document.alignment.is_some(),
            Screen::Unaligned => {
                document.has_own_file() || (is_own && (is_profile || run.records.len() > 1))
            }
            Screen::Search => {
                document.has_own_file() || (is_own && (is_profile || document.alignment.is_some()))
            }
            _ => true,
        }
    }

    /// Whether the user has set a view up for the open model.
    fn has_settings_for(&self, view: Screen) -> bool {
        let mut usual = self.snapshot();
        usual.settings = Settings::default();
        self.document.example.into_iter().for_each(|example| usual.settings.take_example(example));
        let parts = match view {
            Screen::Tracks => Parts::TRACKS | Parts::PIN,
            Screen::Training => Parts::TRAINING | Parts::RULES,
            Screen::Counting => Parts::COUNTING,
            _ => Parts::NONE,
        };
        Parts::between(&usual, &self.snapshot()).meets(parts)
    }

    fn has_chains(&self) -> bool {
        TwoChains::new(&self.document.draft, None, false).is_some()
    }

    /// A file that comes with an example has an annotation, which gives the paths.
    fn has_paths(&self) -> bool {
        let Document { true_path, paths, file, .. } = &self.document;
        true_path.is_some() || paths.is_some() || file.is_some()
    }

    /// Where to show an example that has just been chosen, and that names no view itself.
    pub(super) fn view_for_choice(&self) -> Screen {
        let can_stay = match self.settings.screen {
            view if view.needs_symbols() && self.document.draft.alphabet().is_numbers() => false,
            Screen::Chains => self.has_chains(),
            Screen::Counting => self.has_paths(),
            Screen::Structure => false,
            view if view.home() == Screen::Pair => false,
            _ => true,
        };
        match self.run.length() {
            _ if can_stay => self.settings.screen,
            Some(..ENOUGH_SYMBOLS) => Screen::Tables,
            _ => Screen::Tracks,
        }
    }
}

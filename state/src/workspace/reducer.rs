use std::rc::Rc;

use trellis_engine::formats::{PathSketch, write_path, write_sequence};
use trellis_engine::model::{Draft, Edit};
use trellis_engine::tables::Cell;

use super::history::{Field, History, Step};
use super::{
    Action, Cursor, Document, Move, Notice, Origin, Parts, Plot, Screen, Setting, Settings,
    Snapshot, Workspace, notices,
};
use crate::workspace::examples::Example;

/// An action that fails says why, and leaves the user's work as it was.
pub(super) type Outcome = Result<(), String>;

impl Workspace {
    pub fn apply(&mut self, action: Action) {
        let goes_on = matches!(action, Action::Set(Setting::Screen(_) | Setting::Tab(_)));
        let is_undoable = !matches!(action, Action::Undo | Action::Redo | Action::Present(_));
        let (before, field, named) = (self.saved(), Field::of_action(&action), action.parts());
        let named = if self.example_of.is_some() { named | Parts::LENT } else { named };
        let (was_away, is_a_try) = (self.away(), self.is_a_try(&action));
        let is_whole_scene = matches!(action, Action::Restore(_));
        let (is_replacing, simulated) = (self.is_replacing(&action), self.simulated.clone());
        let outcome = if self.example_of.is_some() {
            self.carry_out_on_example(action)
        } else {
            self.carry_out(action)
        };
        if let Err(message) = outcome {
            self.notice = Some(Notice::Error(message));
        }
        if is_replacing {
            self.keep_what_was_replaced(&before, &simulated);
        }
        self.turn_to_stretch();
        if is_a_try {
            self.document.origin = Origin::Borrowed;
        }
        if self.shows_lesson() {
            let changed =
                if is_whole_scene { Parts::ALL } else { Parts::between(&before, &self.saved()) };
            self.leave_lesson_with_own_model(changed);
        }
        let is_other_model = self.document.id != before.document.id && self.away() == was_away;
        if goes_on || is_other_model {
            self.reading.take_if(|reading| *reading == super::Reading::List);
        }
        self.note_what_shows();
        let after = self.saved();
        if cfg!(test) && self.away() == was_away {
            let unnamed = (Parts::between(&before, &after) - named).names();
            assert!(
                unnamed.is_empty(),
                "the action has changed {unnamed:?}, which it does not name"
            );
        }
        // A lesson and a presentation each have a history of their own.
        if is_undoable && self.away() == was_away {
            self.history.record(before, &after, field);
        }
    }

    pub(super) fn carry_out(&mut self, action: Action) -> Outcome {
        match action {
            Action::Edit(edit) => self.edit(&edit)?,
            Action::EditPair(edit) => self.edit_pair(edit)?,
            Action::TypeSequence(text) | Action::SetSequences(text) => self.type_sequence(&text)?,
            Action::FinishTyping => self.history.finish_typing(),
            Action::ChooseRecord(record) => {
                self.change(Document { record, ..self.document.clone() })
            }
            Action::Simulate { seed } => self.simulate(seed)?,
            Action::ChooseExample(name) => self.choose_example(find_example(&name)?),
            Action::ChooseModel(name) => self.choose_model(find_example(&name)?),
            Action::UseFile(file) => self.use_file(file),
            Action::FitNumbers => self.fit_numbers()?,
            Action::RemoveAnnotation => {
                self.change(Document { annotation: None, ..self.document.clone() });
                self.settings.tracks.forget_annotation();
            }
            Action::TakeRecords(task, records) => self.take_records(&task, &records),
            Action::TakeCut(task, cut) => self.take_cut(&task, &cut),
            Action::UseFinder(model, note) => self.use_finder(&model, note)?,
            Action::SimulateSet { seed } => self.simulate_set(seed)?,
            Action::UseTrained { draft, has_same_states } => {
                self.use_trained(draft, has_same_states)
            }
            Action::Visit(visit) => self.visit(visit),
            Action::EndVisit if self.example_of.is_some() => self.leave_example(),
            Action::EndVisit => self.end_visit(),
            Action::KeepVisit => self.keep_visit(),
            Action::PlantMotif(text, seed) => self.plant_motif(&text, seed)?,
            Action::VisitTrial(draft, sequence) => self.visit_trial(draft, &sequence),
            Action::SetPaths { paths, .. } => self.set_paths(paths)?,
            Action::BuildProfile(recipe) => self.build_profile(recipe)?,
            Action::UseProfile(recipe) => self.use_profile(recipe, None)?,
            Action::DecodeRow(recipe, row) => self.use_profile(recipe, Some(row))?,
            Action::GoTo(position) => self.go_to(position),
            Action::OpenFile { name, bytes } => self.open_file(&name, &bytes)?,
            Action::OpenText { name, text, choices } => {
                self.open_text(name, text, choices.as_ref())?
            }
            Action::OpenFiles(files) => self.open_files(&files)?,
            Action::TakeIn(files) => self.take_in(files),
            Action::ForgetClass => self.handed_in = Rc::default(),
            Action::ChooseClassSet(set) => self.class_set = set,
            Action::ShowMistake(example) => self.show_mistake(example)?,
            Action::ShowSource(is_shown) => {
                self.source.iter_mut().for_each(|source| source.is_shown = is_shown)
            }
            Action::NewModel(draft) => _ = self.start_own(draft, None),
            Action::Restore(snapshot) => self.restore(*snapshot),
            Action::Pin(pinned) => self.pin(pinned.then(|| self.document.draft.clone())),
            Action::OpenLink(link) => self.follow_link(&link)?,
            Action::Read(reading) => self.read(reading),
            Action::ShowLessonScene(scene) => self.show_lesson_scene(&scene),
            Action::OpenLessonPage(page) => self.open_page = Some(page),
            Action::Present(super::Cue::Answer) if self.hides_lesson_cell() => {
                self.show_lesson_cell()
            }
            Action::KeepLessonScene => self.keep_lesson_scene(),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Set(Setting::Screen(view)) => self.go_to_view(view),
            Action::Set(setting) => {
                self.playing &= !matches!(setting, Setting::Tab(_));
                self.settings.set(setting);
            }
            Action::ChooseCell(cell) => self.choose_cell(cell),
            Action::Move(movement) => {
                self.playing &= !matches!(movement, Move::Inspect(_) | Move::Look(_));
                self.move_cursor(movement);
            }
            Action::Present(cue) => self.cue(cue)?,
            Action::Play(playing) => self.playing = playing,
            Action::Notify(notice) => self.notice = notice,
        }
        Ok(())
    }

    pub(super) fn change(&mut self, document: Document) {
        self.notice.take_if(|notice| !matches!(notice, Notice::Lasting(_)));
        if document != self.document {
            self.show(document);
        }
    }

    /// Goes on in a new entry of My models. The one before stays as it is.
    pub(super) fn start_entry(&mut self, document: Document) {
        self.last_id += 1;
        (self.home, self.example_of) = (None, None);
        self.change(Document { id: self.last_id, ..document });
    }

    /// Makes what is on the screen an entry of the user's own.
    pub(super) fn keep_as_new_entry(&mut self) {
        self.start_entry(Document { origin: Origin::Own, ..self.document.clone() });
    }

    /// Changes to another model, and starts its tables afresh.
    pub(super) fn start_on(&mut self, document: Document, plot: Plot) {
        self.reset_for(&document.draft, plot);
        self.start_entry(document);
    }

    /// Lets go of all that was about the model that `draft` takes the place of.
    pub(super) fn reset_for(&mut self, draft: &Draft, plot: Plot) {
        if self.settings.pinned.as_ref().is_some_and(|pinned| pinned.alphabet() != draft.alphabet())
        {
            self.pin(None);
        }
        self.settings.forget_model();
        self.settings.plot = plot;
        self.put_cursors(Cursor::READY);
    }

    /// Someone who has opened their own DNA on Sequences wants to try the example's model on that.
    fn choose_example(&mut self, example: &'static Example) {
        if self.settings.screen.home() == Screen::Tracks
            && self.document.has_own_file()
            && example.draft().alphabet().is_nucleotides()
        {
            return self.choose_model(example);
        }
        self.start_on_example(self.document.with_example(example), example);
        self.settings.screen = example.screen.unwrap_or_else(|| self.view_for_choice());
    }

    fn choose_model(&mut self, example: &'static Example) {
        let draft = Rc::new(example.draft());
        let document = Document {
            draft,
            example: Some(example),
            alignment: super::Aligned::of_example(example)
                .or_else(|| self.document.own_alignment()),
            true_path: None,
            origin: Origin::Own,
            ..self.document.clone()
        };
        let task = self.settings.unaligned;
        self.start_on_example(document, example);
        // There the model only says how to read the sequences.
        if self.settings.screen == Screen::Unaligned {
            self.settings.unaligned = task;
        }
    }

    pub(super) fn start_on_example(&mut self, document: Document, example: &Example) {
        self.start_on(document, Plot::for_example(example));
        self.settings.take_example(example);
    }

    pub(super) fn put_cursors(&mut self, cursor: Cursor) {
        self.playing = false;
        self.cursors.fill(cursor);
    }

    pub(super) fn show(&mut self, document: Document) {
        self.run = self.run.updated(&self.document, &document);
        let same_sequence = document.has_same_sequence(&self.document);
        self.document = document;
        if !same_sequence {
            self.settings.forget_sequence();
            self.wanted_cell = None;
            self.pin(self.settings.pinned.clone());
        }
    }

    pub(super) fn pin(&mut self, pinned: Option<Rc<Draft>>) {
        let run =
            |draft| self.run.updated(&self.document, &Document { draft, ..self.document.clone() });
        self.pinned_run = pinned.clone().map(run);
        // The worker cuts out the columns of both models together.
        if self.run.is_cut() {
            self.run = self.run.with_model(&self.document.draft);
        }
        self.settings.pinned = pinned;
    }

    fn travel(&mut self, travel: fn(&mut History, Snapshot) -> Option<Rc<Step>>) {
        // A step in the user's own work is taken there, and not in the example that stands before it.
        if self.example_of.is_some()
            && travel(&mut self.history.clone(), self.saved())
                .is_some_and(|step| Parts::LENT - step.parts != Parts::NONE)
        {
            self.end_visit();
        }
        let present = self.saved();
        if let Some(step) = travel(&mut self.history, present) {
            self.notice.take_if(|notice| !matches!(notice, Notice::Lasting(_)));
            self.take_parts(step.parts, &step.scene);
            if !step.parts.meets(Parts::shown_on(self.settings.screen)) {
                self.notice.get_or_insert(Notice::Info(notices::changed_elsewhere(step.parts)));
            }
        }
    }

    /// Takes some parts of a scene, and leaves the others as they are.
    pub(super) fn take_parts(&mut self, parts: Parts, from: &Snapshot) {
        let merged = |workspace: &Self| {
            let mut scene = workspace.saved();
            parts.copy(from, &mut scene);
            scene
        };
        // What points into a sequence goes with it, unless it is among the parts.
        let document = merged(self).document;
        if document != self.document {
            self.show(document);
        }
        let Snapshot { settings, cursors, home, example_of, .. } = merged(self);
        if settings.pinned != self.settings.pinned {
            self.pin(settings.pinned.clone());
        }
        self.playing &= !parts.meets(Parts::CURSORS | Parts::PLACE);
        (self.settings, self.cursors, self.home) = (settings, cursors, home);
        self.example_of = example_of;
    }

    fn edit(&mut self, edit: &Edit) -> Outcome {
        let before =
            Rc::clone(self.history.before_typing(Field::of(edit)).unwrap_or(&self.document.draft));
        let edits = [vec![edit.clone()], self.history.recalled(edit, &self.document)].concat();
        let edited = before.edited(&Edit::All(edits)).map_err(|error| error.to_string())?;
        // Any edit of a cell of a full matrix would undo its blocks, even one that changes nothing.
        let is_same = matches!(edit, Edit::SetTransition(from, to, value) if before.transition(*from, *to) == value);
        let draft = if is_same { Rc::clone(&before) } else { Rc::new(edited) };
        let mut document = Document { draft: Rc::clone(&draft), ..self.document.clone() };
        // A true path names its states by number, so it holds only while those mean the same.
        let is_appended =
            *edit == Edit::AddState || draft.state_ids().len() == before.state_ids().len();
        if !is_appended || matches!(edit, Edit::SetSilent(..)) {
            document.true_path = None;
        }
        self.follow_names(edit, &before, &mut document);
        let note = matches!(edit, Edit::SetAlphabet(_))
            .then(|| super::retracking::follow_tracks(before.alphabet(), &mut document));
        self.change(document);
        if let Some(note) = note.flatten() {
            self.notice = Some(Notice::Info(note.into()));
        }
        Ok(())
    }

    fn type_sequence(&mut self, text: &str) -> Outcome {
        super::open::check_size(text.len())?;
        self.change(self.document.with_edited_sequence(text));
        Ok(())
    }

    fn simulate(&mut self, seed: u64) -> Outcome {
        let draft = Rc::clone(&self.document.draft);
        let Settings { screen, simulated_length, tracks, .. } = &self.settings;
        let length =
            if *screen == Screen::Tables { *simulated_length } else { tracks.simulated_length };
        let sample = super::sample(&draft, length, seed)?;
        let document =
            self.document.with_sequence(&write_sequence(&sample.sequence, &sample.alphabet));
        // A true path leaves out the silent states, which counting needs.
        let paths = draft.has_silent_states().then(|| write_path(&sample.path, &draft).into());
        self.take_simulated(Document {
            true_path: Some(sample.emitters(&draft).into()),
            paths,
            ..document
        });
        self.put_cursors(Cursor::DONE);
        if !draft.uneven_rows().is_empty() {
            self.notice = Some(Notice::Info(notices::SIMULATED_NORMALISED.into()));
        }
        Ok(())
    }

    fn choose_cell(&mut self, cell: Cell) {
        let draft = &self.document.draft;
        if let Some(state) = cell.node.state() {
            let mut sketch = PathSketch::read(&self.settings.path, draft).unwrap_or_default();
            sketch.choose(state, cell.column, draft);
            self.settings.path = sketch.write(draft);
        }
    }

    pub(super) fn move_cursor(&mut self, movement: Move) {
        let movement = match movement {
            Move::Next if self.settings.by_column => Move::NextColumn,
            Move::Back if self.settings.by_column => Move::BackColumn,
            other => other,
        };
        self.cursors[self.settings.tab as usize] = match (self.schedule(), self.xi_table()) {
            (Some(schedule), _) => self.cursor().moved(movement, &schedule),
            (_, Some(table)) if !matches!(movement, Move::Inspect(_)) => {
                self.cursor().moved(movement, &table)
            }
            _ if let Some(table) = self.filter_table() => self.cursor().moved(movement, &table),
            _ => return,
        };
    }
}

pub(super) fn find_example(name: &str) -> Result<&'static Example, String> {
    let example = Example::named(name).ok_or_else(|| notices::no_such_example(name))?;
    example.is_at_hand().then_some(example).ok_or_else(|| notices::example_not_fetched(example))
}

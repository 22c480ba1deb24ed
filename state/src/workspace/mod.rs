//! The app's one state, and the pure reducer that changes it.

mod action;
mod autosave;
#[cfg(test)]
pub(crate) mod autosave_tests;
mod away;
#[cfg(test)]
mod away_tests;
mod chains;
mod class;
mod classify;
mod code;
mod compression;
mod counting;
#[cfg(test)]
mod counting_tests;
mod cursor;
mod data;
mod document;
mod embedding;
pub mod example_files;
pub mod examples;
mod fields;
mod files;
mod game;
mod history;
mod incoming;
mod known;
mod large_model;
mod link;
mod long_sequences;
#[cfg(test)]
mod long_sequences_tests;
pub mod names;
pub mod notices;
mod numbers;
#[cfg(test)]
mod numbers_tests;
mod open;
mod pair;
#[cfg(test)]
mod pair_tests;
mod parts;
mod place;
mod plot;
pub mod practice;
pub mod present;
mod preview;
mod profile;
#[cfg(test)]
mod profile_tests;
mod reading;
mod reducer;
mod renaming;
mod replacing;
#[cfg(test)]
mod replacing_tests;
mod retracking;
mod rules;
mod run;
mod search;
mod settings;
mod showing;
#[cfg(test)]
mod showing_tests;
mod snapshot;
pub mod stored;
mod stretch;
mod structure;
#[cfg(test)]
mod tests;
mod tracks;
mod training;
#[cfg(test)]
mod training_tests;
mod unaligned;
mod visit;
mod what_if;
#[cfg(test)]
mod work_tests;
mod worksheet;

pub use action::Action;
pub use autosave::{Autosave, SavedWork, Storage};
pub use chains::{Chains, TwoChains};
pub use classify::{Candidate, Classify, Entrant, Rival, Simulation};
pub use code::{CodePane, Yours};
pub use counting::{Counting, Opened};
pub use cursor::{Cursor, Move};
pub use data::{Data, DataFile, Source, StoredFile};
pub use document::{Document, Origin};
pub use embedding::Embedding;
pub use game::Play;
pub use incoming::{alphabet_name, looks_like_dna};
pub use known::{AnnotatedPaths, Known, PathRecord, PathRecords, PathSource, Spot, Trouble};
pub use large_model::{LARGE_PASTE, ModelText, ReadModel};
pub use link::{home_of, place_of};
pub use long_sequences::{Cut, CutOut, ReadRecords, Records};
pub use numbers::{is_series, model_to_offer};
pub use open::{FILE_BYTES, is_for_worker};
pub use pair::{PairEdit, PairTab, PairText, PairView, PairWork};
pub use parts::Parts;
pub use place::{Screen, Tab};
pub use plot::Plot;
pub use practice::Practice;
pub use present::{Cue, Lecture, Show, Slide, Staging};
pub use preview::{OpenedText, Preview};
pub use profile::{Aligned, Built, Chosen, Recipe, holds_alignment};
pub use reading::{OpenPage, Reading};
pub use rules::{NamedRules, TiedRow};
pub use run::{Problem, Run, longest_sequence, sample};
pub use search::Search;
pub use settings::{Feature, Setting, Settings};
pub use snapshot::Snapshot;
pub use stretch::Part;
pub use structure::{Approach, Structure};
pub use tracks::{SortKey, Study, Track, Tracks, finds_genes};
pub use training::{Course, Training};
pub use unaligned::{Aim, PLANTED, Unaligned};
pub use visit::Visit;
pub use what_if::{Question, WhatIf};
pub use worksheet::SheetPlan;

use trellis_engine::model::Node;
use trellis_engine::tables::Schedule;
use trellis_teaching::present::{FilterTable, XiTable};

use self::examples::Example;
use history::History;

#[derive(Clone, Debug, PartialEq)]
pub struct Workspace {
    /// The model and its data.
    pub document: Document,
    /// How they are being looked at, and worked on.
    pub settings: Settings,
    /// What the engine makes of the document.
    pub run: Run,
    /// The pinned model on the same sequence.
    pub pinned_run: Option<Run>,
    /// Whether only the table and its explanation show, as in someone else's page.
    pub embedded: bool,
    pub embedding: Embedding,
    /// The presentation, while the rest is the copy that it works on.
    pub show: Option<std::rc::Rc<Show>>,
    pub planner: Option<present::Planner>,
    /// The list of lessons, which stands in place of the screen, or a lesson, which stands beside it.
    pub reading: Option<Reading>,
    open_page: Option<OpenPage>,
    /// The user's own work, while a lesson's scenes are in its place.
    aside: Option<std::rc::Rc<Workspace>>,
    /// Whether the open view's steps are being played.
    pub playing: bool,
    pub notice: Option<Notice>,
    /// A class's records, for as long as the page is open.
    pub handed_in: std::rc::Rc<Vec<trellis_teaching::class::File>>,
    /// The index of the set that is marked, where they are of several.
    pub class_set: usize,
    /// The text of matrices that was opened last, or that could not be.
    source: Option<OpenedText>,
    offer: Option<numbers::Offer>,
    simulated: replacing::Simulated,
    /// Counts the files that have been opened. Tasks start again with each, which can be a missing one.
    pub attempt: u32,
    /// The cell to go to once the worker has sent its column. Without a row, it is the best path's.
    wanted_cell: Option<(Option<Node>, usize)>,
    /// The user's own scene, while another model is being visited.
    home: Option<std::rc::Rc<Snapshot>>,
    /// The view whose example is being visited.
    example_of: Option<Screen>,
    /// The views that have shown a document, by its id. They go on showing it in place of their example.
    shown: Vec<(u32, Screen)>,
    /// How each view's example was left, for as long as the page is open.
    left_examples: Vec<std::rc::Rc<Snapshot>>,
    /// Each tab keeps its own place.
    cursors: [Cursor; Tab::ALL.len()],
    history: History,
    /// The id of the document that was opened last.
    last_id: u32,
}

/// A message about the last thing that the user did.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    Info(String),
    Error(String),
    /// A warning about saving, which edits do not clear.
    Lasting(String),
}

impl Default for Workspace {
    fn default() -> Self {
        let example = &Example::all()[0];
        let document = Document::from_example(example);
        Self {
            run: Run::new(&document),
            document,
            settings: Settings { plot: Plot::for_example(example), ..Settings::default() },
            pinned_run: None,
            embedded: false,
            embedding: Embedding::default(),
            show: None,
            planner: None,
            reading: None,
            open_page: None,
            aside: None,
            last_id: 0,
            playing: false,
            notice: None,
            handed_in: Default::default(),
            class_set: 0,
            source: None,
            offer: None,
            simulated: Default::default(),
            attempt: 0,
            wanted_cell: None,
            home: None,
            example_of: None,
            shown: Vec::new(),
            left_examples: Vec::new(),
            cursors: [Cursor::READY; Tab::ALL.len()],
            history: History::default(),
        }
    }
}

impl Workspace {
    pub fn cursor(&self) -> Cursor {
        self.cursors[self.settings.tab as usize]
    }

    /// The steps of the open tab, if it has any.
    pub fn schedule(&self) -> Option<Schedule> {
        let decoding = self.run.decoding.as_ref().ok()?;
        Some(Schedule::new(decoding, self.settings.tab.algorithm()?, self.settings.column_zero))
    }

    /// The table of ξ, if that is open.
    pub fn xi_table(&self) -> Option<XiTable> {
        let decoding = self.run.decoding.as_ref().ok().filter(|_| self.settings.tab == Tab::Xi)?;
        Some(XiTable::new(decoding))
    }

    /// The table of filtering, if that is open.
    pub fn filter_table(&self) -> Option<FilterTable> {
        let decoding =
            self.run.decoding.as_ref().ok().filter(|_| self.settings.tab == Tab::Filter)?;
        Some(FilterTable::new(decoding))
    }

    /// What the example says to look for. One that was made for Tables says nothing about training.
    pub fn hint(&self) -> Option<&'static str> {
        let (own, open) =
            (self.document.example?.screen.map(Screen::home), self.settings.screen.home());
        self.document
            .hint()
            .filter(|_| !self.is_visiting() || self.example_of.is_some())
            .filter(|_| own == Some(open) || matches!(open, Screen::Tables | Screen::Tracks))
    }

    /// What the app opens on is no change of the user's.
    pub fn forget_history(&mut self) {
        self.history = History::default();
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }
}

use std::rc::Rc;

use trellis_engine::formats::Choices;
use trellis_engine::model::{Draft, Edit};
use trellis_engine::tables::Cell;
use trellis_teaching::class::{Example, File};

use super::{Move, Notice, Setting, Snapshot, Visit};
use crate::shared::Shared;
use crate::workspace::data::StoredFile;
use crate::workspace::long_sequences::{Cut, CutOut, ReadRecords, Records};

/// Everything that can happen to the workspace.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Edit(Edit),
    EditPair(super::PairEdit),
    TypeSequence(String),
    /// All the sequences at once, from a dialog or from the button that clears them.
    SetSequences(String),
    /// The field has lost the focus, so the next change is a step of its own for Undo.
    FinishTyping,
    ChooseRecord(usize),
    Simulate {
        seed: u64,
    },
    ChooseExample(String),
    /// An example's model, on the sequence that is open.
    ChooseModel(String),
    OpenFile {
        name: String,
        bytes: Vec<u8>,
    },
    /// A model, a sequence or a scene, from a file if it has a `name`.
    OpenText {
        name: Option<String>,
        text: Rc<str>,
        /// What the user has said about it, if they have seen its preview.
        choices: Option<Choices>,
    },
    /// The files of one gesture, each with its name. They are opened together, or not at all.
    OpenFiles(Vec<(String, Vec<u8>)>),
    /// A class's records, or zips of them. They join those that are there.
    TakeIn(Vec<File>),
    ForgetClass,
    ChooseClassSet(usize),
    /// Opens an exercise at someone's wrong answer.
    ShowMistake(Example),
    /// Shows the text that was opened last with what was read in it, or closes that.
    ShowSource(bool),
    /// A sequence or annotation file that the worker has taken in.
    UseFile(StoredFile),
    RemoveAnnotation,
    /// Takes the model that is offered for some numbers.
    FitNumbers,
    /// The worker's answers, each with the task that it is for.
    TakeRecords(ReadRecords, Shared<Records>),
    TakeCut(Cut, Shared<CutOut>),
    /// A trained gene finder's model file, and what to say about it.
    UseFinder(Rc<str>, String),
    /// Opens a position of the whole sequence, from 1, in Tables.
    GoTo(usize),
    /// Simulates the sequences to train on.
    SimulateSet {
        seed: u64,
    },
    /// Takes a trained model, whose states may no longer play the parts that they did.
    UseTrained {
        draft: Rc<Draft>,
        has_same_states: bool,
    },
    /// Changes the alignment. The model follows if it is that alignment's profile.
    BuildProfile(super::Recipe),
    /// Makes the profile of an alignment the model.
    UseProfile(super::Recipe),
    /// The same, and opens one of its rows in Tables.
    DecodeRow(super::Recipe, usize),
    Visit(Visit),
    /// Goes back to the user's own model.
    EndVisit,
    /// Makes the visited model one of the user's own.
    KeepVisit,
    /// Simulates sequences that each have a copy of this text, from a seed.
    PlantMotif(String, u64),
    /// Opens a counted model and a new sequence in Tables.
    VisitTrial(Rc<Draft>, String),
    /// Without any, the paths are those that come with the sequences.
    SetPaths {
        paths: Option<Rc<str>>,
        is_typing: bool,
    },
    NewModel(Rc<Draft>),
    Restore(Box<Snapshot>),
    /// Keeps a copy of the model to compare with, or lets it go.
    Pin(bool),
    /// The part of an address from `#` on.
    OpenLink(String),
    /// Opens the lessons or one of them, or closes them.
    Read(Option<super::Reading>),
    /// Shows a scene of the open lesson. The user's own work is put aside until the lesson is closed.
    ShowLessonScene(Rc<Snapshot>),
    /// Says which page of the lesson shows, and what it keeps hidden.
    OpenLessonPage(super::OpenPage),
    /// Closes the lesson, and makes what it shows a new entry of the user's.
    KeepLessonScene,
    Undo,
    Redo,
    Set(Setting),
    /// Puts the user's own path through a cell.
    ChooseCell(Cell),
    Move(Move),
    Present(super::Cue),
    /// Starts or stops the playing of the open view's steps.
    Play(bool),
    Notify(Option<Notice>),
}

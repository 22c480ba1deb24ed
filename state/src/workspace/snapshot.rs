//! A scene as data. Links, scene files and the browser's storage all hold this one format.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use trellis_engine::formats::{read_model, write_model};
use trellis_engine::model::{Draft, Node, Pooling, StateId};
use trellis_engine::tables::{Cell, Step};
use trellis_teaching::present::{Letter, Notation, NumberView};

use super::pair::{PairFile, PairView, PairWork};
use super::reducer::find_example;
use super::{
    Chains, Classify, Counting, Cursor, Document, NamedRules, Origin, Plot, Screen, Search,
    Setting, Settings, Structure, Tab, Tracks, Training, Unaligned, Workspace, notices,
};
use crate::workspace::data::DataFile;

/// The version that this release writes, and the newest that it reads.
const FORMAT: u64 = 1;

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub document: Document,
    pub settings: Settings,
    pub cursors: [Cursor; Tab::ALL.len()],
    /// The user's own scene, if the rest is a visit to another model.
    pub home: Option<Rc<Snapshot>>,
}

#[derive(Deserialize)]
struct Version {
    trellis_scene: u64,
}

/// What is left out is the example's, or the default. That keeps a QR code coarse.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    trellis_scene: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    example: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alignment: Option<super::Recipe>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sequence: Option<Rc<str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<DataFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    annotation: Option<DataFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    record: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    true_path: Option<Vec<usize>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paths: Option<Rc<str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pinned: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    screen: Option<Screen>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tracks: Option<Tracks>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chains: Option<Chains>,
    #[serde(skip_serializing_if = "Option::is_none")]
    classify: Option<Classify>,
    #[serde(skip_serializing_if = "Option::is_none")]
    search: Option<Search>,
    #[serde(skip_serializing_if = "Option::is_none")]
    training: Option<Training>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counting: Option<Counting>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rules: Option<NamedRules>,
    #[serde(skip_serializing_if = "Option::is_none")]
    structure: Option<Structure>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pair: Option<PairFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pair_view: Option<PairView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unaligned: Option<Unaligned>,
    #[serde(skip_serializing_if = "Option::is_none")]
    practice: Option<super::Practice>,
    #[serde(skip_serializing_if = "Option::is_none")]
    worksheet: Option<super::SheetPlan>,
    #[serde(skip_serializing_if = "Option::is_none")]
    game: Option<super::Play>,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<super::Chosen>,
    #[serde(skip_serializing_if = "Option::is_none")]
    around: Option<usize>,
    tab: String,
    /// For each tab that has been stepped: the step that is explained, and the last that shows.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    steps: BTreeMap<String, (Mark, Mark)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    numbers: Option<NumberView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    notation: Option<String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    letters: BTreeMap<Letter, String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    column_zero: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    plot: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    by_state: bool,
    #[serde(skip_serializing_if = "String::is_empty")]
    path: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    by_column: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    step_millis: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    simulated_length: Option<usize>,
    /// The scene that is being visited. The rest is then the one to go back to.
    #[serde(skip_serializing_if = "Option::is_none")]
    visit: Option<Box<RawValue>>,
}

/// A step. A cell has its state's number, or none for Begin, and its column.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Mark {
    Ready,
    Cell(Option<usize>, usize),
    Terminate,
    Trace(usize),
    End,
}

impl From<Step> for Mark {
    fn from(step: Step) -> Self {
        match step {
            Step::Ready => Self::Ready,
            Step::Fill(cell) => Self::Cell(cell.node.state().map(|state| state.0), cell.column),
            Step::Terminate => Self::Terminate,
            Step::Trace(back) => Self::Trace(back),
            _ => Self::End,
        }
    }
}

impl From<Mark> for Step {
    fn from(mark: Mark) -> Self {
        match mark {
            Mark::Ready => Self::Ready,
            Mark::Cell(state, column) => Self::Fill(Cell::new(
                state.map_or(Node::Begin, |state| StateId(state).into()),
                column,
            )),
            Mark::Terminate => Self::Terminate,
            Mark::Trace(back) => Self::Trace(back),
            Mark::End => Self::Done,
        }
    }
}

fn unless<T: PartialEq>(value: T, usual: T) -> Option<T> {
    (value != usual).then_some(value)
}

impl Snapshot {
    pub fn is_scene(text: &str) -> bool {
        // A scene that is cut short is no JSON, but still starts as one.
        text.trim_start().starts_with(r#"{"trellis_scene""#)
            || serde_json::from_str::<Version>(text).is_ok()
    }

    pub fn write(&self) -> String {
        let visit = self.home.as_ref().map(|_| Self { home: None, ..self.clone() }.write());
        let (Self { document, settings, cursors, .. }, usual) = (&self.own(), Settings::default());
        let model = |draft: &Rc<Draft>| RawValue::from_string(write_model(draft)).ok();
        let (example, aligned) = (document.example, document.alignment.as_ref());
        let file = File {
            trellis_scene: FORMAT,
            example: example.map(|example| example.name.clone()),
            model: Some(&document.draft)
                .filter(|draft| match aligned.and_then(|aligned| aligned.draft.as_ref()) {
                    Some(built) => built != *draft,
                    None => example.is_none_or(|example| example.draft() != ***draft),
                })
                .and_then(model),
            alignment: aligned.map(|aligned| aligned.recipe.clone()).filter(|recipe| {
                example.and_then(|example| example.recipe()).as_ref() != Some(recipe)
            }),
            sequence: Some(document.sequence.clone())
                .filter(|text| example.is_none_or(|example| example.sequence() != &**text)),
            file: document.file.clone(),
            annotation: document.annotation.clone(),
            screen: unless(settings.screen, usual.screen),
            tracks: unless(&settings.tracks, &usual.tracks).cloned(),
            chains: unless(settings.chains, usual.chains),
            classify: unless(&settings.classify, &usual.classify).cloned(),
            search: unless(&settings.search, &usual.search).cloned(),
            training: unless(&settings.training, &usual.training).cloned(),
            counting: unless(&settings.counting, &usual.counting).cloned(),
            rules: unless(&settings.rules, &usual.rules).cloned(),
            structure: unless(settings.structure, usual.structure),
            pair: document.pair.write(),
            pair_view: unless(settings.pair, usual.pair),
            unaligned: unless(settings.unaligned, usual.unaligned),
            worksheet: unless(&settings.worksheet, &usual.worksheet).cloned(),
            practice: unless(&settings.practice, &usual.practice).cloned(),
            game: unless(&settings.game, &usual.game).cloned(),
            profile: unless(settings.profile, usual.profile),
            around: unless(settings.around, usual.around),
            record: unless(document.record, 0),
            true_path: document
                .true_path
                .as_ref()
                .map(|path| path.iter().map(|state| state.0).collect()),
            paths: document.paths.clone(),
            pinned: settings.pinned.as_ref().and_then(model),
            tab: settings.tab.key().into(),
            steps: (Tab::ALL.iter().zip(cursors).filter(|(_, cursor)| **cursor != Cursor::READY))
                .map(|(tab, cursor)| {
                    (tab.key().into(), (cursor.step.into(), cursor.revealed.into()))
                })
                .collect(),
            numbers: unless(settings.numbers, usual.numbers),
            digits: unless(settings.digits, usual.digits),
            notation: unless(settings.notation.key(), usual.notation.key()).map(String::from),
            letters: settings
                .notation
                .changes()
                .map(|(letter, text)| (letter, text.into()))
                .collect(),
            column_zero: settings.column_zero,
            plot: settings.plot.only.clone(),
            by_state: settings.plot.pooling == Pooling::States,
            path: settings.path.clone(),
            by_column: settings.by_column,
            step_millis: unless(settings.step_millis, usual.step_millis),
            simulated_length: unless(settings.simulated_length, usual.simulated_length),
            visit: visit.and_then(|scene| RawValue::from_string(scene).ok()),
        };
        serde_json::to_string(&file).unwrap_or_default()
    }

    pub fn read(text: &str) -> Result<Self, String> {
        Ok(match Self::read_own(text)? {
            (own, None) => own,
            (own, Some(visit)) => {
                Self { home: Some(Rc::new(own)), ..Self::read_own(visit.get())?.0 }
            }
        })
    }

    /// Sets where it came from, and which piece of work it is. A visit shares both with its home.
    pub(super) fn set_entry(&mut self, id: u32, origin: Origin) {
        (self.document.id, self.document.origin) = (id, origin);
        self.home.iter_mut().for_each(|home| Rc::make_mut(home).set_entry(id, origin));
    }

    /// The scene without its visit, and the text of that.
    fn read_own(text: &str) -> Result<(Self, Option<Box<RawValue>>), String> {
        let damaged = |error: serde_json::Error| notices::damaged_scene(&error);
        // The version comes first, or a newer scene's fields would be reported as damage.
        let version = serde_json::from_str::<Version>(text).map_err(damaged)?.trellis_scene;
        if version > FORMAT {
            return Err(notices::newer_scene(version));
        }
        let file: File = serde_json::from_str(text).map_err(damaged)?;
        let model = |raw: Box<RawValue>| {
            read_model(raw.get()).map(Rc::new).map_err(|error| error.to_string())
        };
        let example = file.example.as_deref().map(find_example).transpose()?;
        let alignment = file
            .alignment
            .map(super::Aligned::read)
            .transpose()?
            .or_else(|| super::Aligned::of_example(example?));
        let draft =
            file.model.map(model).transpose()?.or_else(|| alignment.as_ref()?.draft.clone());
        let draft = draft.or_else(|| Some(Rc::new(example?.draft())));
        let draft = draft.ok_or_else(|| notices::damaged_scene(&"it has no model"))?;
        if file.true_path.iter().flatten().any(|&state| state >= draft.state_ids().len()) {
            return Err(notices::damaged_scene(&"its true path has a state that its model lacks"));
        }

        let mut notation =
            file.notation.as_deref().map_or(Ok(Notation::default()), super::link::find_notation)?;
        file.letters.iter().for_each(|(letter, text)| notation.set_letter(*letter, text));
        let mut settings = Settings {
            tab: Tab::with_key(&file.tab).ok_or_else(|| notices::unknown_screen(&file.tab))?,
            screen: file.screen.unwrap_or(Screen::Tables),
            around: file.around.unwrap_or(1),
            numbers: file.numbers.unwrap_or_default(),
            notation,
            column_zero: file.column_zero,
            plot: Plot {
                pooling: if file.by_state { Pooling::States } else { Pooling::Groups },
                only: file.plot,
            },
            by_column: file.by_column,
            pinned: file.pinned.map(model).transpose()?,
            ..Settings::default()
        };
        let limited = [
            file.digits.map(Setting::Digits),
            Some(Setting::Path(file.path)),
            file.tracks.map(Setting::Tracks),
            file.chains.map(Setting::Chains),
            file.classify.map(Setting::Classify),
            file.search.map(Setting::Search),
            file.training.map(Setting::Training),
            file.counting.map(Setting::Counting),
            file.rules.map(Setting::Rules),
            file.structure.map(Setting::Structure),
            file.pair_view.map(Setting::Pair),
            file.unaligned.map(Setting::Unaligned),
            file.practice.map(Setting::Practice),
            file.worksheet.map(Setting::Worksheet),
            file.game.map(Setting::Game),
            file.profile.map(Setting::Profile),
            file.step_millis.map(Setting::StepMillis),
            file.simulated_length.map(Setting::SimulatedLength),
        ];
        limited.into_iter().flatten().for_each(|setting| settings.set(setting));
        let document = Document {
            draft,
            sequence: file
                .sequence
                .unwrap_or_else(|| example.map_or("", |example| example.sequence()).into()),
            file: file.file,
            annotation: file.annotation,
            record: file.record.unwrap_or(0),
            true_path: file.true_path.map(|path| path.into_iter().map(StateId).collect()),
            paths: file.paths,
            alignment,
            pair: PairWork::read(file.pair)?,
            example,
            id: 0,
            origin: Origin::Borrowed,
        };
        let cursors = Tab::ALL.map(|tab| {
            file.steps.get(tab.key()).map_or(Cursor::READY, |&(step, revealed)| Cursor {
                step: step.into(),
                revealed: revealed.into(),
            })
        });
        Ok((Self { document, settings, cursors, home: None }, file.visit))
    }
}

impl Workspace {
    /// The scene on the screen, as others are to see it.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            document: self.document.clone(),
            settings: self.settings.clone(),
            cursors: self.cursors,
            home: None,
        }
    }

    /// All that a reload has to bring back.
    pub fn saved(&self) -> Snapshot {
        Snapshot { home: self.home.clone(), ..self.snapshot() }
    }

    pub(super) fn restore(&mut self, mut scene: Snapshot) {
        self.start_on(scene.document.clone(), scene.settings.plot.clone());
        scene.set_entry(self.document.id, self.document.origin);
        self.pin(scene.settings.pinned.clone());
        (self.settings, self.cursors, self.home) = (scene.settings, scene.cursors, scene.home);
    }
}

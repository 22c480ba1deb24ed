//! A scene as data. Links, scene files and the browser's storage all hold this one format.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{read_model, write_model};
use trellis_engine::model::{Draft, Node, Pooling, StateId};
use trellis_engine::tables::{Cell, Step};
use trellis_teaching::present::{Letter, Notation};

use super::examples::Example;
use super::fields::{FieldReader, FieldWriter};
use super::reducer::find_example;
use super::{
    Aligned, Cursor, Document, Origin, PairWork, Plot, Screen, Settings, Tab, Unaligned, Workspace,
    notices,
};

/// The version that this release writes, and the newest that it reads.
const FORMAT: u64 = 1;

type Cursors = [Cursor; Tab::ALL.len()];

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub document: Document,
    pub settings: Settings,
    pub cursors: Cursors,
    /// The scene to go back to, if the rest is a visit to another model. That can be a visit too.
    pub home: Option<Rc<Snapshot>>,
    /// The view whose example the visit is to.
    pub example_of: Option<Screen>,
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
    /// In the table of ξ: the numbers of two states, and a column.
    Weigh(usize, usize, usize),
    /// In filtering: a state's number, and a column.
    Predict(usize, usize),
}

impl From<Step> for Mark {
    fn from(step: Step) -> Self {
        match step {
            Step::Ready => Self::Ready,
            Step::Fill(cell) => Self::Cell(cell.node.state().map(|state| state.0), cell.column),
            Step::Terminate => Self::Terminate,
            Step::Trace(back) => Self::Trace(back),
            Step::Weigh(from, to, column) => Self::Weigh(from.0, to.0, column),
            Step::Predict(Cell { node: Node::State(state), column }) => {
                Self::Predict(state.0, column)
            }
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
            Mark::Predict(state, column) => Self::Predict(Cell::new(StateId(state), column)),
            Mark::Weigh(from, to, column) => Self::Weigh(StateId(from), StateId(to), column),
        }
    }
}

impl Snapshot {
    pub fn is_scene(text: &str) -> bool {
        // A scene that is cut short is no JSON, but still starts as one.
        text.trim_start().starts_with(r#"{"trellis_scene""#)
            || FieldReader::new(text).is_ok_and(|scene| scene.has("trellis_scene"))
    }

    /// What is left out is the example's, or as it is at first.
    pub fn write(&self) -> String {
        self.write_around(None)
    }

    /// The user's own scene is outermost, and holds the text of its visit.
    fn write_around(&self, visit: Option<String>) -> String {
        let (Self { document, settings, cursors, .. }, mut scene) = (self, FieldWriter::default());
        scene.put("trellis_scene", Some(FORMAT));
        write_document(document, &mut scene);
        settings.write(&mut scene);
        let is_usual_many =
            settings.screen == Screen::Unaligned && settings.unaligned == Unaligned::default();
        scene.put("unaligned", is_usual_many.then_some(settings.unaligned));
        write_tables(settings, cursors, &mut scene);
        scene.put("example_of", self.example_of);
        scene.put_json("visit", visit);
        let text = serde_json::to_string(&scene).unwrap_or_default();
        if self.home.is_some() { self.after_visit().write_around(Some(text)) } else { text }
    }

    pub fn read(text: &str) -> Result<Self, String> {
        let (own, mut visit) = Self::read_own(text)?;
        let mut scene = Self { example_of: None, ..own };
        // At most a view's example, and from there a model that training has come by.
        for _ in 0..2 {
            let Some(text) = visit else { break };
            let (visited, further) = Self::read_own(text)?;
            let example_of = visited.example_of.filter(|_| scene.home.is_none());
            (scene, visit) = (Self { home: Some(Rc::new(scene)), example_of, ..visited }, further);
        }
        Ok(scene)
    }

    /// Sets where it came from, and which piece of work it is. A visit shares both with its home.
    pub(super) fn set_entry(&mut self, id: u32, origin: Origin) {
        (self.document.id, self.document.origin) = (id, origin);
        self.home.iter_mut().for_each(|home| Rc::make_mut(home).set_entry(id, origin));
    }

    /// The scene without its visit, and the text of that.
    fn read_own(text: &str) -> Result<(Self, Option<&str>), String> {
        let mut scene = FieldReader::new(text)?;
        // The version comes first, or a newer scene's fields would be reported as damage.
        let version: Option<u64> = scene.take("trellis_scene")?;
        let version = version.ok_or_else(|| notices::damaged_scene(&"it has no version"))?;
        if version > FORMAT {
            return Err(notices::newer_scene(version));
        }
        let names_stage = scene.has("unaligned");
        let (document, mut settings) = (read_document(&mut scene)?, Settings::read(&mut scene)?);
        // In format 1, a scene of Many that names no stage is at the first.
        if settings.screen == Screen::Unaligned && !names_stage {
            settings.unaligned.step = Some(0);
        }
        let (cursors, visit) = (read_tables(&mut settings, &mut scene)?, scene.take_json("visit"));
        let example_of = scene.take("example_of")?;
        scene.finish()?;
        Ok((Self { document, settings, cursors, home: None, example_of }, visit))
    }
}

fn write_document(document: &Document, scene: &mut FieldWriter) {
    let (example, aligned) = (document.example, document.alignment.as_ref());
    let has_own_model = match aligned.and_then(|aligned| aligned.draft.as_ref()) {
        Some(built) => *built != document.draft,
        None => example.is_none_or(|example| example.draft() != *document.draft),
    };
    scene.put("example", example.map(|example| &example.name));
    scene.put_json("model", has_own_model.then(|| write_model(&document.draft)));
    let (recipe, given) =
        (aligned.map(|aligned| &aligned.recipe), example.and_then(Example::recipe));
    scene.put("alignment", recipe.filter(|recipe| Some(*recipe) != given.as_ref()));
    scene.put_unless("sequence", Some(&*document.sequence), example.map(Example::sequence));
    scene.put("file", document.file.as_ref());
    scene.put("annotation", document.annotation.as_ref());
    scene.put_unless("record", document.record, 0);
    let numbers = |path: &Rc<[StateId]>| Vec::from_iter(path.iter().map(|state| state.0));
    scene.put("true_path", document.true_path.as_ref().map(numbers));
    scene.put("paths", document.paths.as_ref());
    scene.put("pair", document.pair.write());
}

fn read_document(scene: &mut FieldReader) -> Result<Document, String> {
    let example = scene.take::<String>("example")?.as_deref().map(find_example).transpose()?;
    let alignment = scene.take("alignment")?.map(Aligned::read).transpose()?;
    let alignment = alignment.or_else(|| Aligned::of_example(example?));
    let draft = take_model(scene, "model")?
        .or_else(|| alignment.as_ref()?.draft.clone())
        .or_else(|| Some(Rc::new(example?.draft())))
        .ok_or_else(|| notices::damaged_scene(&"it has no model"))?;
    let true_path: Option<Vec<usize>> = scene.take("true_path")?;
    if true_path.iter().flatten().any(|&state| state >= draft.state_ids().len()) {
        return Err(notices::damaged_scene(&"its true path has a state that its model lacks"));
    }
    Ok(Document {
        draft,
        sequence: (scene.take("sequence")?)
            .unwrap_or_else(|| example.map_or("", Example::sequence).into()),
        file: scene.take("file")?,
        annotation: scene.take("annotation")?,
        record: scene.take("record")?.unwrap_or(0),
        true_path: true_path.map(|path| path.into_iter().map(StateId).collect()),
        paths: scene.take("paths")?,
        alignment,
        pair: PairWork::read(scene.take("pair")?)?,
        example,
        id: 0,
        origin: Origin::Borrowed,
    })
}

fn take_model(scene: &mut FieldReader, name: &str) -> Result<Option<Rc<Draft>>, String> {
    let draft = scene.take_json(name).map(read_model).transpose();
    Ok(draft.map_err(|error| error.to_string())?.map(Rc::new))
}

/// For each tab that has been stepped: the step that is explained, and the last that shows.
type Steps = BTreeMap<String, (Mark, Mark)>;

/// The settings that are made of the engine's types, and so have a form of their own in a scene.
fn write_tables(settings: &Settings, cursors: &Cursors, scene: &mut FieldWriter) {
    let Settings { tab, notation, plot, pinned, .. } = settings;
    let stepped = Tab::ALL.iter().zip(cursors).filter(|(_, cursor)| **cursor != Cursor::READY);
    let steps: Steps = stepped
        .map(|(tab, cursor)| (tab.key().into(), (cursor.step.into(), cursor.revealed.into())))
        .collect();
    scene.put_json("pinned", pinned.as_deref().map(write_model));
    scene.put("tab", Some(tab.key()));
    scene.put("steps", Some(steps).filter(|steps| !steps.is_empty()));
    scene.put_unless("notation", notation.key(), Notation::default().key());
    scene.put_unless("letters", notation.changes().collect(), BTreeMap::new());
    scene.put("plot", plot.only.as_ref());
    scene.put_unless("by_state", plot.pooling == Pooling::States, false);
}

fn read_tables(settings: &mut Settings, scene: &mut FieldReader) -> Result<Cursors, String> {
    settings.pinned = take_model(scene, "pinned")?;
    let tab: String = scene.take("tab")?.unwrap_or_default();
    settings.tab = Tab::with_key(&tab).ok_or_else(|| notices::unknown_screen(&tab))?;
    if let Some(key) = scene.take::<String>("notation")? {
        settings.notation = super::link::find_notation(&key)?;
    }
    let letters: BTreeMap<Letter, String> = scene.take("letters")?.unwrap_or_default();
    letters.iter().for_each(|(letter, text)| settings.notation.set_letter(*letter, text));
    let by_state = scene.take("by_state")?.unwrap_or(false);
    let pooling = if by_state { Pooling::States } else { Pooling::Groups };
    settings.plot = Plot { pooling, only: scene.take("plot")? };
    let steps: Steps = scene.take("steps")?.unwrap_or_default();
    Ok(Tab::ALL.map(|tab| {
        steps.get(tab.key()).map_or(Cursor::READY, |&(step, revealed)| Cursor {
            step: step.into(),
            revealed: revealed.into(),
        })
    }))
}

impl Workspace {
    /// The scene on the screen, as others are to see it.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            document: self.document.clone(),
            settings: self.settings.clone(),
            cursors: self.cursors,
            home: None,
            example_of: None,
        }
    }

    /// All that a reload has to bring back.
    pub fn saved(&self) -> Snapshot {
        Snapshot { home: self.home.clone(), example_of: self.example_of, ..self.snapshot() }
    }

    pub(super) fn restore(&mut self, mut scene: Snapshot) {
        self.start_on(scene.document.clone(), scene.settings.plot.clone());
        scene.set_entry(self.document.id, self.document.origin);
        self.pin(scene.settings.pinned.clone());
        (self.settings, self.cursors, self.home) = (scene.settings, scene.cursors, scene.home);
        self.example_of = scene.example_of;
    }
}

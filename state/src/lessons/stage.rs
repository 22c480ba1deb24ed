//! The workspace on which a lesson's scenes are set and its values are worked out.

use std::rc::Rc;

use percent_encoding::percent_decode_str;
use trellis_engine::formats::{Choices, Importer};
use trellis_engine::model::Draft;
use trellis_engine::tables::Step;

use super::Files;
use super::change::Change;
use super::expression::evaluate;
use super::facts::{Budget, Facts, Memory, told};
use super::value::Value;
use crate::lessons::faults;
use crate::workspace::examples::Example;
use crate::workspace::{Action, Notice, Origin, Problem, Screen, Snapshot, Workspace, place_of};

/// What setting a scene costs at the least, in the budget's terms.
const SCENE_TERMS: usize = 200_000;

pub struct Stage<'a> {
    pub workspace: Workspace,
    /// The lesson's own model, for scenes that name no example.
    model: Option<Rc<Draft>>,
    memory: Memory,
    files: &'a Files,
    budget: Budget,
}

/// A link's place, if it has one, and its parts. A whole address will do.
fn split(link: &str) -> (Option<&str>, Vec<Change>) {
    let link = link.split_once("#/").map_or(link, |(_, rest)| rest);
    let (place, query) = match link.split_once('?') {
        Some((place, query)) if !place.contains('=') => (Some(place), query),
        _ if link.contains('=') => (None, link),
        _ => (Some(link), ""),
    };
    let change = |part: &str| {
        let (key, value) = part.split_once('=').unwrap_or((part, ""));
        let [key, value] =
            [key, value].map(|text| percent_decode_str(text.trim()).decode_utf8_lossy().into());
        Change { key, value }
    };
    (
        place.map(str::trim),
        query.split('&').filter(|part| !part.trim().is_empty()).map(change).collect(),
    )
}

impl<'a> Stage<'a> {
    pub fn new(files: &'a Files) -> Self {
        let (workspace, memory, budget) = Default::default();
        Self { workspace, model: None, memory, files, budget }
    }

    pub fn take_model(&mut self, text: &str) -> Result<(), String> {
        // A lesson's text names the symbols as they were when it was written.
        let mut choices = Choices::default();
        choices.first_symbol = Some(1);
        let draft = Importer::default().with_choices(&choices).read(text).map_err(told)?.draft;
        draft.validate().map_err(told)?;
        self.model = Some(Rc::new(draft));
        Ok(())
    }

    /// Starts afresh, as a link does.
    pub fn set(&mut self, link: &str) -> Result<(), String> {
        let (place, mut changes) = split(link);
        let start =
            changes.iter().position(|change| ["example", "scene"].contains(&&change.key[..]));
        self.workspace = Workspace::default();
        match (start.map(|index| changes.remove(index)), self.model.clone()) {
            (Some(Change { key, value }), _) => {
                self.act(Action::OpenLink(format!("{}?{key}={value}", place.unwrap_or_default())))?
            }
            (None, Some(model)) => self.act(Action::NewModel(model))?,
            (None, None) => self.act(Action::ChooseExample(Example::all()[0].name.clone()))?,
        }
        // As in a link, the order of the parts must not matter: the cursor needs its table first.
        changes.sort_by_key(|change| match &change.key[..] {
            "step" => 1,
            "cell" | "view" | "count" | "estimate" => 2,
            _ => 0,
        });
        self.make(place, &changes)
    }

    /// Changes the scene that is set, and answers with the changes.
    pub fn amend(&mut self, link: &str) -> Result<Vec<Change>, String> {
        let (place, changes) = split(link);
        self.make(place, &changes).map(|()| changes)
    }

    fn make(&mut self, place: Option<&str>, changes: &[Change]) -> Result<(), String> {
        self.memory = Memory::default();
        if let Some(place) = place {
            self.workspace.settings.set(place_of(place)?);
        }
        for change in changes {
            self.act(change.action(&self.workspace)?)?;
        }
        match &self.workspace.run.decoding {
            Err(Problem::Sequence(error)) => Err(told(error)),
            _ => Ok(()),
        }
    }

    fn act(&mut self, action: Action) -> Result<(), String> {
        self.workspace.apply(action);
        self.workspace.forget_history();
        if let Some(Notice::Error(message)) = self.workspace.notice.take() {
            return Err(message);
        }
        self.workspace.reading.is_none().then_some(()).ok_or(faults::NO_SCENE)?;
        let document = &self.workspace.document;
        self.budget.spend(SCENE_TERMS)?;
        self.budget.spend_on(&document.draft, document.sequence.len())
    }

    /// The scene, as something that is saved only once the learner changes it.
    pub fn scene(&self) -> Rc<Snapshot> {
        let mut scene = self.workspace.snapshot();
        scene.document.origin = Origin::Borrowed;
        Rc::new(scene)
    }

    /// Whether the scene is of a table in which a cell has just been filled.
    pub fn is_at_cell(&self) -> bool {
        let (cursor, view) = (self.workspace.cursor(), &self.workspace.settings.pair_view);
        match self.workspace.settings.screen {
            Screen::Tables => {
                matches!(cursor.step, Step::Fill(_) | Step::Predict(_)) && cursor.is_at_front()
            }
            Screen::Pair => view
                .steps
                .get(view.tab as usize)
                .is_some_and(|&(step, last)| step > 0 && step == last),
            _ => false,
        }
    }

    pub fn evaluate(&self, expression: &str) -> Result<Value, String> {
        let Self { workspace, memory, files, budget, .. } = self;
        evaluate(expression, &Facts { workspace, memory, files, budget })
    }
}

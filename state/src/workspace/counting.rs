//! How the Known paths view looks at its counts, and what it does to the workspace.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::model::{Draft, Node, Parameter};
use trellis_engine::train::Labels;

use super::history::Field;
use super::reducer::Outcome;
use super::{
    Cursor, Document, NamedRules, Notice, Origin, Screen, Setting, Tab, Workspace, notices,
};

/// A longer text is counted in the worker.
const PAGE_BYTES: usize = 300_000;

/// Scenes store this. What they leave out is as it is at first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Counting {
    /// The step, unless it is the last.
    pub step: Option<usize>,
    /// A number that is explained in place of the step, with its parameter's name.
    pub opened: Option<(Opened, String)>,
    /// The kind of feature that gives the paths, unless it is to suit the model.
    pub kind: Option<String>,
    /// The new sequence that the result is tried on, unless one is to be suggested.
    pub trial: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Opened {
    Count,
    Probability,
}

impl Default for Counting {
    fn default() -> Self {
        Self { step: Some(0), opened: None, kind: None, trial: None }
    }
}

/// Paths go by name, so they have to follow a state to its new one.
pub(super) fn renamed_paths(paths: &Rc<str>, before: &Draft, after: &Draft) -> Rc<str> {
    let line =
        |line: &str| Labels::read(line, before).map_or(line.into(), |labels| labels.write(after));
    paths.lines().map(line).collect::<Vec<String>>().join("\n").into()
}

impl Document {
    /// Its paths outlast an edit of its sequences, as long as those stay as many.
    pub(super) fn with_edited_sequence(&self, text: &str) -> Self {
        let records = |text: &str| text.lines().filter(|line| line.starts_with('>')).count().max(1);
        let stay =
            self.file.is_none() && !text.is_empty() && records(text) == records(&self.sequence);
        Self { paths: self.paths.clone().filter(|_| stay), ..self.with_sequence(text) }
    }
}

impl Workspace {
    /// Whether the sequences are more than the page can read itself.
    pub fn is_counted_by_worker(&self) -> bool {
        let Document { file, annotation, sequence, .. } = &self.document;
        file.is_some() || annotation.is_some() || sequence.len() > PAGE_BYTES
    }

    pub(super) fn set_paths(&mut self, paths: Option<Rc<str>>, is_typing: bool) -> Outcome {
        super::open::check_size(paths.as_deref().map_or(0, str::len))?;
        self.change(Document { paths, ..self.document.clone() }, is_typing.then_some(Field::Paths));
        Ok(())
    }

    /// Rosalind's answer follows from its own habits, so they come with its problem.
    pub(super) fn count_as_rosalind(&mut self) {
        let rules = NamedRules { evens_empty_rows: true, ..NamedRules::default() };
        let is_start = |parameter: Parameter| parameter.node() == Node::Begin;
        self.settings.rules = rules.with_locks(&self.document.draft, is_start, true);
        self.settings.screen = Screen::Counting;
    }

    /// Opens the forward table of a new sequence on a borrowed document, as a visit from training does.
    pub(super) fn visit_trial(&mut self, draft: Rc<Draft>, sequence: &str) {
        let settings = self.settings.clone();
        let document = self.document.with_sequence(sequence);
        self.start_on(
            Document { draft, origin: Origin::Borrowed, ..document },
            settings.plot.clone(),
        );
        self.settings.set(Setting::Tab(Tab::Forward));
        self.put_cursors(Cursor::DONE);
        self.visited = Some(Rc::new((self.document.clone(), settings)));
        self.notice = Some(Notice::Info(notices::VISITING.into()));
    }
}

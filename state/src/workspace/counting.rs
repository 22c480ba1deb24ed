//! How the Known paths view looks at its counts, and what it does to the workspace.

use std::collections::HashSet;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{Record, split_records};
use trellis_engine::model::{Draft, Node, Parameter};

use super::reducer::Outcome;
use super::{Document, Feature, NamedRules, Screen, Workspace};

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

impl Feature for Counting {
    fn forget_model(&mut self) {
        *self = Self::default();
    }
}

/// A record's symbols as they were typed, without its header and its spaces.
fn bodies(text: &str, draft: &Draft) -> Vec<(Option<String>, String)> {
    let body = |record: &Record| {
        let lines = record.text().lines().filter(|line| !line.trim_start().starts_with('>'));
        (record.name().map(String::from), lines.flat_map(str::split_whitespace).collect())
    };
    split_records(text, draft.alphabet()).iter().map(body).collect()
}

/// Whether two texts are the same but for one stretch, which is the smaller part of each.
fn is_edit_of(old: &str, new: &str) -> bool {
    let same = |(old, new): &(u8, u8)| old == new;
    let start = old.bytes().zip(new.bytes()).take_while(same).count();
    let end = old.bytes().rev().zip(new.bytes().rev()).take_while(same).count();
    2 * (start + end) > old.len().max(new.len())
}

impl Document {
    /// Whether one of its sequences is among those of a text, as it is or corrected.
    pub(super) fn keeps_a_sequence_in(&self, text: &str) -> bool {
        let (old, new) = (bodies(&self.sequence, &self.draft), bodies(text, &self.draft));
        let known: HashSet<&str> = old.iter().map(|(_, body)| &**body).collect();
        new.iter().any(|(_, body)| !body.is_empty() && known.contains(&**body))
            || old.iter().zip(&new).any(|((_, old), (_, new))| is_edit_of(old, new))
    }

    /// A path stays with its sequence, wherever that moves among the others.
    pub(super) fn with_edited_sequence(&self, text: &str) -> Self {
        let paths = self.paths.as_ref().filter(|_| self.file.is_none() && !text.is_empty());
        let paths = paths.and_then(|paths| {
            let (old, new) = (bodies(&self.sequence, &self.draft), bodies(text, &self.draft));
            // A lone sequence is typed a key at a time.
            if old.len() == 1 && new.len() == 1 {
                return Some(Rc::clone(paths));
            }
            let mut left: Vec<_> = old.iter().zip(paths.lines()).collect();
            let mut lines = vec![None; new.len()];
            for is_exact in [true, false] {
                for ((name, body), line) in
                    new.iter().zip(&mut lines).filter(|(_, line)| line.is_none())
                {
                    let found = left.iter().position(|((old_name, old_body), _)| {
                        if is_exact {
                            old_body == body
                        } else {
                            old_name == name && is_edit_of(old_body, body)
                        }
                    });
                    *line = found.map(|index| left.remove(index).1);
                }
            }
            let lines: Vec<&str> = lines.into_iter().map(Option::unwrap_or_default).collect();
            lines.iter().any(|line| !line.is_empty()).then(|| {
                lines
                    .join(
                        "
",
                    )
                    .into()
            })
        });
        Self { paths, ..self.with_sequence(text) }
    }
}

impl Workspace {
    /// Whether the sequences are more than the page can read itself.
    pub fn is_counted_by_worker(&self) -> bool {
        let Document { file, annotation, sequence, .. } = &self.document;
        file.is_some() || annotation.is_some() || sequence.len() > PAGE_BYTES
    }

    pub(super) fn set_paths(&mut self, paths: Option<Rc<str>>) -> Outcome {
        super::open::check_size(paths.as_deref().map_or(0, str::len))?;
        self.change(Document { paths, ..self.document.clone() });
        Ok(())
    }

    /// Rosalind's answer follows from its own habits, so they come with its problem.
    pub(super) fn count_as_rosalind(&mut self) {
        let rules = NamedRules { evens_empty_rows: true, ..NamedRules::default() };
        let is_start = |parameter: Parameter| parameter.node() == Node::Begin;
        self.settings.rules = rules.with_locks(&self.document.draft, is_start, true);
        self.settings.screen = Screen::Counting;
    }
}

//! Locks, ties, paths and the pinned copy name their states, so they follow them through an edit.

use std::collections::BTreeMap;
use std::rc::Rc;

use trellis_engine::formats::{PathSketch, write_sequence};
use trellis_engine::model::{Draft, Edit, Parameter};
use trellis_engine::train::Labels;

use super::{Document, Workspace};

/// Every parameter that a model could have, since a lock outlasts a moment at 0.
fn possible_parameters(draft: &Draft) -> impl Iterator<Item = Parameter> {
    let transitions = draft
        .sources()
        .flat_map(|from| draft.targets().map(move |to| Parameter::Transition(from, to)));
    let symbols = draft.alphabet().symbols();
    let emissions = draft.state_ids().flat_map(move |state| {
        symbols.clone().map(move |symbol| Parameter::Emission(state, symbol))
    });
    transitions.chain(emissions)
}

fn has_same_families(before: &Draft, after: &trellis_engine::model::Alphabet) -> bool {
    let mut both = before.tracks().iter().zip(after.tracks());
    after.is_numbers()
        && before.tracks().len() == after.tracks().len()
        && both.all(|(old, new)| old.family == new.family)
}

/// The names that locks and choices go by, in an order that renaming does not change.
fn possible_names(draft: &Draft) -> impl Iterator<Item = String> {
    let of_tracks = draft.track_parameters().into_iter().map(|own| draft.track_parameter_name(own));
    possible_parameters(draft).map(|own| draft.parameter_name(own)).chain(of_tracks)
}

impl Workspace {
    /// `document` has the model after the edit.
    pub(super) fn follow_names(&mut self, edit: &Edit, before: &Draft, document: &mut Document) {
        let after = Rc::clone(&document.draft);
        match edit {
            Edit::RenameState(state, _) => {
                let (old, new) = (before.state(*state).name(), after.state(*state).name());
                self.rename_parameters(before, &after);
                self.rename_in_pinned(|pinned| {
                    Some(Edit::RenameState(pinned.find_state(old)?, new.into()))
                });
                let settings = &mut self.settings;
                let tied = settings.rules.ties.iter_mut().flat_map(|(_, names)| names);
                tied.chain(&mut settings.plot.only)
                    .filter(|name| *name == old)
                    .for_each(|name| *name = new.into());
                if let Ok(path) = PathSketch::read(&settings.path, before) {
                    settings.path = path.write(&after);
                }
                let line = |line: &str| {
                    Labels::read(line, before).map_or(line.into(), |labels| labels.write(&after))
                };
                let renamed =
                    |paths: &Rc<str>| paths.lines().map(line).collect::<Vec<_>>().join("\n").into();
                document.paths = document.paths.as_ref().map(renamed);
            }
            Edit::RenameSymbol(..) => {
                self.rename_parameters(before, &after);
                self.rename_in_pinned(|pinned| {
                    (pinned.alphabet() == before.alphabet()).then(|| edit.clone())
                });
                // A typed sequence follows its symbols. A file is left as it is.
                if let Ok(symbols) = &self.run.symbols
                    && document.file.is_none()
                    && *self.run.records == [(None, 0)]
                    && !symbols.iter().any(|&symbol| before.alphabet().is_ambiguous(symbol))
                {
                    document.sequence = write_sequence(symbols, after.alphabet()).into();
                }
            }
            Edit::SetAlphabet(alphabet) if has_same_families(before, alphabet) => {
                self.rename_parameters(before, &after)
            }
            // A later state or symbol of the same name must not inherit the rules of this one.
            Edit::RemoveState(_)
            | Edit::RemoveSymbol(_)
            | Edit::Repeat(..)
            | Edit::SetAlphabet(_) => {
                let rules = &mut self.settings.rules;
                if !rules.locks.is_empty() {
                    let names = possible_names(&after);
                    rules.locks = names.filter(|name| rules.locks.contains(name)).collect();
                }
                rules.ties.retain_mut(|(_, names)| {
                    names.retain(|name| after.find_state(name).is_some());
                    names.len() > 1
                });
            }
            _ => {}
        }
    }

    fn rename_parameters(&mut self, before: &Draft, after: &Draft) {
        let settings = &mut self.settings;
        let mut locks = Vec::from_iter(settings.rules.locks.clone());
        let opened = settings.counting.opened.iter_mut().map(|(_, name)| name);
        let chosen = settings
            .training
            .axes
            .iter_mut()
            .chain([&mut settings.training.parameter, &mut settings.what_if.knob])
            .flatten();
        let mut names: BTreeMap<String, Vec<&mut String>> = BTreeMap::new();
        for name in locks.iter_mut().chain(opened).chain(chosen) {
            names.entry(name.clone()).or_default().push(name);
        }
        // A large model has a million of them.
        let is_wanted = !names.is_empty();
        for (old, new) in
            possible_names(before).zip(possible_names(after)).take_while(|_| is_wanted)
        {
            names.remove(&old).into_iter().flatten().for_each(|name| name.clone_from(&new));
        }
        settings.rules.locks = locks.into_iter().collect();
    }

    fn rename_in_pinned(&mut self, edit: impl FnOnce(&Draft) -> Option<Edit>) {
        let renamed =
            self.settings.pinned.as_ref().and_then(|pinned| pinned.edited(&edit(pinned)?).ok());
        if let Some(renamed) = renamed {
            self.pin(Some(Rc::new(renamed)));
        }
    }
}

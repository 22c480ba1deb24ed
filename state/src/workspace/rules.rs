//! Priors, locks and ties. They go by name, so that they outlast edits to other states.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use trellis_engine::model::{Draft, Parameter, TrackParameter};
use trellis_engine::train::{Pseudocounts, Rules, Tie};

use super::Feature;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct NamedRules {
    pub pseudocounts: Pseudocounts,
    /// As `Draft::parameter_name` gives them.
    pub locks: BTreeSet<String>,
    pub ties: Vec<(TiedRow, Vec<String>)>,
    pub evens_empty_rows: bool,
}

impl Feature for NamedRules {
    fn forget_model(&mut self) {
        *self = Self::default();
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TiedRow {
    Emissions,
    Transitions,
}

impl NamedRules {
    /// The rules for a model, without what it no longer has.
    pub fn for_draft(&self, draft: &Draft) -> Rules {
        let mut rules = Rules::default();
        (rules.pseudocounts, rules.evens_empty_rows) = (self.pseudocounts, self.evens_empty_rows);
        if !self.locks.is_empty() {
            rules.locks = draft
                .parameters()
                .into_iter()
                .filter(|&parameter| self.locks(draft, parameter))
                .collect();
            let is_locked = |own: &_| self.locks.contains(&draft.track_parameter_name(*own));
            rules.track_locks = draft.track_parameters().into_iter().filter(is_locked).collect();
        }
        for (row, names) in &self.ties {
            let states: Vec<_> = names.iter().filter_map(|name| draft.find_state(name)).collect();
            rules.ties.extend((states.len() > 1).then(|| {
                if *row == TiedRow::Emissions {
                    Tie::Emissions(states)
                } else {
                    Tie::Transitions(states)
                }
            }));
        }
        rules
    }

    pub fn locks(&self, draft: &Draft, parameter: Parameter) -> bool {
        self.locks.contains(&draft.parameter_name(parameter))
    }

    /// The same with some numbers of distributions locked, or unlocked.
    pub fn with_track_locks(&self, draft: &Draft, meant: &[TrackParameter], locked: bool) -> Self {
        self.with_names(meant.iter().map(|&own| draft.track_parameter_name(own)).collect(), locked)
    }

    fn with_names(&self, meant: BTreeSet<String>, locked: bool) -> Self {
        Self {
            locks: if locked { &self.locks | &meant } else { &self.locks - &meant },
            ..self.clone()
        }
    }

    /// The same with the parameters that `is_meant` locked, or unlocked.
    pub fn with_locks(
        &self,
        draft: &Draft,
        is_meant: impl Fn(Parameter) -> bool,
        locked: bool,
    ) -> Self {
        let meant: BTreeSet<String> = draft
            .parameters()
            .into_iter()
            .filter(|&parameter| is_meant(parameter))
            .map(|parameter| draft.parameter_name(parameter))
            .collect();
        self.with_names(meant, locked)
    }
}

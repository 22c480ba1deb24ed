//! How a model is trained where the paths are unknown, and how the runs are looked at.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{write_model, write_path, write_sequence};
use trellis_engine::limits;
use trellis_engine::model::{Draft, Edit};
use trellis_engine::train::{Method, Plan, Rules};

use super::examples::Example;
use super::reducer::Outcome;
use super::{
    Document, Feature, Notice, Origin, Screen, Settings, Workspace, names, notices, sample,
};
use crate::workspace::data::Data;

/// Scenes and examples store this. What they leave out is as it is at first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Training {
    /// Each of these runs from each start.
    pub methods: Vec<Method>,
    pub from_model: bool,
    pub restarts: usize,
    pub seed: u64,
    pub rounds: usize,
    pub least_gain: f64,
    pub least_change: f64,
    pub held_out_percent: usize,
    /// How many sequences Simulate makes, and how long.
    pub simulated: [usize; 2],
    /// The run that is looked at, unless it is the best, and its step, unless it is the last.
    pub run: Option<usize>,
    pub step: Option<usize>,
    /// The parameter that is explained, by name, and the piece and the column of its term.
    pub parameter: Option<String>,
    pub piece: usize,
    pub first_column: usize,
    pub column: Option<usize>,
    pub shows_surface: bool,
    pub axes: [Option<String>; 2],
    /// Whether the learnt model is set against the user's own.
    pub compares: bool,
}

impl Default for Training {
    fn default() -> Self {
        Self {
            methods: vec![Method::BaumWelch],
            from_model: true,
            restarts: 0,
            seed: 1,
            rounds: 200,
            least_gain: 0.001,
            least_change: 0.0,
            held_out_percent: 0,
            simulated: [1, 300],
            run: None,
            step: Some(0),
            parameter: None,
            piece: 0,
            first_column: 0,
            column: None,
            shows_surface: false,
            axes: [None, None],
            compares: false,
        }
    }
}

impl Feature for Training {
    fn limited(mut self) -> Self {
        let limit = |method| {
            if let Method::Viterbi(paths) = method {
                Method::Viterbi(paths.clamp(1, limits::TRAINING_PATHS))
            } else {
                method
            }
        };
        self.methods = self.methods.into_iter().map(limit).collect();
        self.methods.sort();
        self.methods.dedup_by_key(|method| std::mem::discriminant(method));
        self.methods.extend(self.methods.is_empty().then_some(Method::BaumWelch));
        Self {
            restarts: self.restarts.clamp(usize::from(!self.from_model), Self::RESTARTS),
            rounds: self.rounds.clamp(1, limits::ROUNDS),
            least_gain: self.least_gain.abs(),
            least_change: self.least_change.abs(),
            held_out_percent: self.held_out_percent.min(90),
            simulated: self.simulated.map(|number| number.clamp(1, Self::SIMULATED)),
            first_column: self.first_column.min(limits::FILE_SYMBOLS),
            ..self
        }
    }

    fn forget_model(&mut self) {
        *self = Self::default();
    }
}

impl Training {
    const RESTARTS: usize = 30;
    /// Symbols in all the sequences of one simulation, which are kept as text.
    const SIMULATED: usize = 100_000;

    /// What it takes to learn a model back from its own output. Half of all random starts can end in
    /// a local optimum, so there are several.
    pub fn learning_back() -> Self {
        Self {
            from_model: false,
            restarts: 8,
            rounds: 500,
            simulated: [1, 30_000],
            step: None,
            ..Self::default()
        }
    }

    fn plans(&self) -> Vec<Plan> {
        let starts = usize::from(!self.from_model)..=self.restarts;
        let plan = |method, start: usize| {
            let mut plan = Plan::default();
            (plan.method, plan.is_random, plan.seed) =
                (method, start > 0, self.seed.wrapping_add(start.saturating_sub(1) as u64));
            (plan.rounds, plan.least_gain, plan.least_change) =
                (self.rounds, self.least_gain, self.least_change);
            plan
        };
        starts
            .flat_map(|start| self.methods.iter().map(move |&method| plan(method, start)))
            .collect()
    }
}

impl Workspace {
    /// What is trained, and how each run goes.
    pub fn training_course(&self) -> (Rc<Course>, Vec<Plan>) {
        let (Document { draft, .. }, Settings { training, rules, .. }) =
            (&self.document, &self.settings);
        let course = Course {
            data: Data { record: 0, annotation: None, ..self.document.data() },
            model: write_model(draft).into(),
            rules: rules.for_draft(draft),
            held_out: training.held_out_percent as f64 / 100.0,
        };
        (Rc::new(course), training.plans())
    }

    pub(super) fn simulate_set(&mut self, seed: u64) -> Outcome {
        let (draft, [count, length]) =
            (Rc::clone(&self.document.draft), self.settings.training.simulated);
        let (mut text, mut symbols, mut true_path) = (String::new(), 0, None);
        let mut lines = Vec::new();
        for number in 1..=count {
            let sample = sample(&draft, length, seed.wrapping_add(number as u64))?;
            symbols += sample.sequence.len().max(1);
            if symbols > Training::SIMULATED {
                return Err(notices::simulation_too_large(Training::SIMULATED, &draft.noun()));
            }
            let line = write_sequence(&sample.sequence, &sample.alphabet);
            text += &if count == 1 { line } else { format!(">Sample{number}\n{line}\n") };
            lines.push(write_path(&sample.path, &draft));
            true_path = (count == 1).then(|| sample.emitters(&draft).into());
        }
        let paths = (count > 1 || draft.has_silent_states()).then(|| lines.join("\n").into());
        self.take_simulated(Document { true_path, paths, ..self.document.with_sequence(&text) });
        Ok(())
    }

    /// The entry that a trained model makes, under the name that it is taken or exported with.
    pub fn with_trained(&self, draft: Rc<Draft>, has_same_states: bool) -> Document {
        let before = &self.document;
        // A true path names states by number, so it holds only while those mean what they did.
        let true_path = before.true_path.clone().filter(|_| has_same_states);
        // New states owe nothing to an example, unless it is the example of learning them.
        let is_meant = |example: &Example| {
            example.screen == Some(self.settings.screen) && before.has_sequence_of(example)
        };
        let example = before.example.filter(|example| has_same_states || is_meant(example));
        let is_examples =
            |name| example.is_some_and(|example| example.draft().name() == Some(name));
        let has_own_data = before.has_other_data() && before.true_path.is_none();
        let name = match draft.name() {
            None if !has_same_states && example.is_none() => {
                let is_motif = self.settings.screen == Screen::Unaligned
                    && self.settings.unaligned.aim == Some(super::Aim::Motif);
                let name = if is_motif { names::motif_in } else { names::learnt_from };
                Some(name(&before.data_name()))
            }
            Some(name) if has_own_data && is_examples(name) => {
                Some(names::trained_on(name, &before.data_name()))
            }
            _ => None,
        };
        let named = name.and_then(|name| draft.edited(&Edit::SetName(name)).ok());
        let draft = named.map_or(draft, Rc::new);
        Document { draft, true_path, example, origin: Origin::Own, ..before.clone() }
    }

    pub(super) fn use_trained(&mut self, draft: Rc<Draft>, has_same_states: bool) {
        self.start_entry(self.with_trained(draft, has_same_states));
        self.notice = Some(Notice::Info(notices::TAKEN.into()));
        let training = &mut self.settings.training;
        training.step = Some(0);
        // The view goes on to show the model that was taken, and not a random start.
        if self.settings.screen == Screen::Training && training.restarts > 0 {
            (training.from_model, training.run) = (true, Some(0));
        }
    }
}

/// A model's shape, its rules and its data. All the records count.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Course {
    pub data: Data,
    pub model: Rc<str>,
    pub rules: Rules,
    /// The share that is held out.
    pub held_out: f64,
}

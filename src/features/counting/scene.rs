//! The counts, their divisions, and the step that is looked at. Step 0 is the start. Then come a step
//! for each move of the paths, one for each division, and the trial of the result.

use std::rc::Rc;

use crate::widgets::view::on_setting;
use trellis_engine::model::{Draft, Parameter};
use trellis_engine::train::{
    Average, CountingStep, Division, Estimator, KnownCounts, Pseudocounts, Rules,
};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Counting, Known, Opened, Workspace};
use yew::Callback;

/// What the counts come to under some rules.
pub struct Divided {
    pub total: KnownCounts,
    pub rules: Rules,
    pub estimator: Estimator,
    pub parameters: Rc<[Parameter]>,
    pub divisions: Vec<Division>,
    /// Those of a model of numbers, which come after.
    pub averages: Vec<Average>,
    pub result: Rc<Draft>,
}

impl Divided {
    pub fn new(draft: &Draft, total: &KnownCounts, rules: Rules) -> Result<Self, String> {
        let estimator =
            Estimator::new(draft, &rules, &total.background).map_err(|error| error.to_string())?;
        let (parameters, before): (Rc<[Parameter]>, _) =
            (estimator.parameters().into(), estimator.start());
        let divide = |&parameter| estimator.division(parameter, &total.counts, &before);
        let divisions = parameters.iter().filter_map(divide).collect();
        let average = |&parameter| estimator.average(parameter, &total.counts, &before);
        let averages = estimator.track_parameters().iter().filter_map(average).collect();
        let result = Rc::new(estimator.counted_draft(&total.counts));
        Ok(Self { total: total.clone(), rules, estimator, parameters, divisions, averages, result })
    }

    /// The result with other pseudocounts.
    pub fn with(&self, pseudocounts: Pseudocounts) -> Option<Rc<Draft>> {
        let mut rules = self.rules.clone();
        rules.pseudocounts = pseudocounts;
        Self::new(self.estimator.model(), &self.total, rules).ok().map(|other| other.result)
    }
}

/// What the explanation is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    Ready,
    Move(CountingStep),
    /// Each of these two has its parameter's index.
    Count(usize),
    Division(usize),
    Average(usize),
    Trial,
}

#[derive(Clone, PartialEq)]
pub struct Scene {
    pub known: Shared<Known>,
    pub divided: Shared<Divided>,
    pub store: Shared<Workspace>,
    pub send: Callback<Action>,
}

impl Scene {
    pub fn on<T>(&self, change: impl Fn(&mut Counting, T) + 'static) -> Callback<T> {
        on_setting(&self.store.settings.counting, &self.send, change)
    }

    pub fn on_move(&self) -> Callback<usize> {
        let last = self.last_step();
        self.on(move |counting, step| {
            (counting.step, counting.opened) = ((step < last).then_some(step), None)
        })
    }

    pub fn first_division(&self) -> usize {
        self.known.steps().len() + 1
    }

    pub fn last_step(&self) -> usize {
        self.first_division() + self.divided.parameters.len() + self.divided.averages.len()
    }

    pub fn step(&self) -> usize {
        self.store.settings.counting.step.unwrap_or(usize::MAX).min(self.last_step())
    }

    /// The moves that have been counted so far.
    pub fn moves(&self) -> &[CountingStep] {
        let steps = self.known.steps();
        &steps[..steps.len().min(self.step())]
    }

    /// How many probabilities have been worked out so far.
    pub fn divisions_done(&self) -> usize {
        (self.step() + 1).saturating_sub(self.first_division())
    }

    pub fn topic(&self) -> Topic {
        let (draft, step) = (&self.store.document.draft, self.step());
        let opened = self.store.settings.counting.opened.as_ref().and_then(|(opened, name)| {
            let mut parameters = self.divided.parameters.iter();
            Some((*opened, parameters.position(|&other| draft.parameter_name(other) == *name)?))
        });
        match opened {
            Some((Opened::Count, index)) => Topic::Count(index),
            Some((Opened::Probability, index)) if index < self.divisions_done() => {
                Topic::Division(index)
            }
            _ if step == 0 => Topic::Ready,
            _ if step < self.first_division() => Topic::Move(self.known.steps()[step - 1]),
            _ if step < self.last_step() => {
                let index = step - self.first_division();
                index
                    .checked_sub(self.divided.parameters.len())
                    .map_or(Topic::Division(index), Topic::Average)
            }
            _ => Topic::Trial,
        }
    }

    /// The parameters that the topic is about.
    pub fn lit(&self) -> Vec<Parameter> {
        match self.topic() {
            Topic::Move(step) => step.uses().collect(),
            Topic::Count(index) | Topic::Division(index) => vec![self.divided.parameters[index]],
            Topic::Ready | Topic::Average(_) | Topic::Trial => Vec::new(),
        }
    }
}

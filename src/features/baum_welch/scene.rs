//! The runs, and the step of one that is looked at. Step 0 is the start, and then each round has its
//! E-step and its M-step.

use std::rc::Rc;

use crate::widgets::view::on_setting;
use trellis_engine::formats::read_model;
use trellis_engine::model::{Draft, Node, Parameter};
use trellis_engine::train::{Average, Estimator, Round, Run, Update};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Course, Training, Workspace};
use trellis_worker::tasks::{Train, Trained};
use yew::Callback;

pub struct Runs {
    pub course: Rc<Course>,
    pub trained: Shared<Trained>,
    pub estimator: Estimator,
    pub parameters: Rc<[Parameter]>,
    /// Those that training can change, with the start last.
    pub free: Vec<Parameter>,
}

impl Runs {
    pub fn new((Train(course, _), trained): &(Train, Shared<Trained>)) -> Option<Shared<Self>> {
        let estimator =
            Estimator::new(&read_model(&course.model).ok()?, &course.rules, &trained.background)
                .ok()?;
        let parameters: Rc<[Parameter]> = estimator.parameters().into();
        let mut free: Vec<Parameter> =
            parameters.iter().copied().filter(|&parameter| estimator.is_free(parameter)).collect();
        free.sort_by_key(|parameter| parameter.node() == Node::Begin);
        Some(Shared::new(Self {
            course: Rc::clone(course),
            trained: trained.clone(),
            estimator,
            parameters,
            free,
        }))
    }

    /// Whether its states and symbols are all in a model, so that it can be shown with that one's names.
    pub fn fits(&self, draft: &Draft) -> bool {
        let own = self.estimator.model();
        own.alphabet() == draft.alphabet() && own.state_ids().len() == draft.state_ids().len()
    }

    pub fn named(&self, name: Option<&str>) -> Option<Parameter> {
        let name = name?;
        self.parameters
            .iter()
            .copied()
            .find(|&parameter| self.estimator.model().parameter_name(parameter) == name)
    }
}

#[derive(Clone, PartialEq)]
pub struct Scene {
    pub runs: Shared<Runs>,
    /// Whether the worker has gone on to other runs, and should not be asked about these.
    pub is_stale: bool,
    pub store: Shared<Workspace>,
    pub send: Callback<Action>,
}

impl Scene {
    pub fn training(&self) -> &Training {
        &self.store.settings.training
    }

    pub fn on<T>(&self, change: impl Fn(&mut Training, T) + 'static) -> Callback<T> {
        on_setting(self.training(), &self.send, change)
    }

    /// From the end of one run, the choice of another goes to its end, however long that is.
    pub fn on_run(&self) -> Callback<usize> {
        let is_finished = self.step() == self.last_step();
        self.on(move |training, run| {
            training.run = Some(run);
            training.step.take_if(|_| is_finished);
        })
    }

    pub fn all_runs(&self) -> &[Run] {
        &self.runs.trained.runs
    }

    pub fn run_index(&self) -> usize {
        self.training()
            .run
            .filter(|&run| run < self.all_runs().len())
            .or_else(|| Run::best_of(self.all_runs()))
            .unwrap_or(0)
    }

    pub fn run(&self) -> &Run {
        &self.all_runs()[self.run_index()]
    }

    pub fn last_step(&self) -> usize {
        2 * (self.run().rounds().len() - 1)
    }

    pub fn step(&self) -> usize {
        self.training().step.unwrap_or(usize::MAX).min(self.last_step())
    }

    /// The model that the step counts with.
    pub fn counted_with(&self) -> &Round {
        &self.run().rounds()[self.step().saturating_sub(1) / 2]
    }

    /// The latest model so far.
    pub fn shown(&self) -> &Round {
        &self.run().rounds()[self.step() / 2]
    }

    pub fn update(&self) -> Option<&Update> {
        self.counted_with().update.as_ref().filter(|_| self.step() > 0)
    }

    /// The probabilities beside the counts. An M-step's are those of its own division, even where
    /// online mode makes more updates before the next round that it keeps.
    pub fn values(&self) -> Vec<f64> {
        let before = &self.counted_with().values;
        self.update().filter(|_| self.step().is_multiple_of(2)).map_or_else(
            || before.clone(),
            |update| self.runs.estimator.estimate(update.divided(), before),
        )
    }

    pub fn is_own_model(&self) -> bool {
        self.step() < 2 && !self.run().plan.is_random
    }

    pub fn parameter(&self) -> Option<Parameter> {
        let is_switch = |parameter: &&Parameter| matches!(parameter, Parameter::Transition(from, to) if from != to && *from != Node::Begin);
        let usual = self
            .runs
            .free
            .iter()
            .find(is_switch)
            .or(self.runs.free.first())
            .or(self.runs.parameters.first());
        self.runs.named(self.training().parameter.as_deref()).or(usual.copied())
    }

    /// The number of a distribution that is explained, if that is what has been chosen.
    pub fn average(&self) -> Option<Average> {
        let (estimator, name) = (&self.runs.estimator, self.training().parameter.as_ref()?);
        let mut all = estimator.track_parameters().iter();
        let &parameter = all.find(|&&own| estimator.model().track_parameter_name(own) == *name)?;
        estimator.average(parameter, self.update()?.divided(), &self.counted_with().values)
    }

    /// An online update counts only its own.
    pub fn piece(&self) -> usize {
        self.update()
            .and_then(|update| update.piece)
            .unwrap_or(self.training().piece)
            .min(self.runs.trained.pieces.len() - 1)
    }
}

#[derive(PartialEq, yew::Properties)]
pub struct SceneProps {
    pub scene: Scene,
    #[prop_or_default]
    pub children: yew::Html,
}

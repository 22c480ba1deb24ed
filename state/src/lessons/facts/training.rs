//! Counts and estimates: along known paths, in a profile, and by Baum-Welch.

use trellis_engine::model::Parameter;
use trellis_engine::train::{Division, Estimator, Round, Run, Trainer, TrainingSet};

use super::{Facts, Found, parameter, told, whole};
use crate::lessons::faults;
use crate::lessons::value::Value;
use crate::workspace::{Known, Screen};

pub struct Trained {
    parameters: Vec<Parameter>,
    runs: Vec<Run>,
}

impl Trained {
    /// The run that the screen shows at first.
    fn best(&self) -> &Run {
        &self.runs[Run::best_of(&self.runs).unwrap_or(0)]
    }

    fn round(&self, text: &str) -> Result<&Round, String> {
        let rounds = self.best().rounds();
        let found = if text == "last" { rounds.last() } else { rounds.get(whole(text)?) };
        found.ok_or(faults::NO_ROUND.into())
    }
}

impl Facts<'_> {
    pub(super) fn of_training(&self, name: &str, arguments: &[&str]) -> Found {
        let index = |text: &str| {
            let wanted = parameter(self.draft(), text)?;
            let index = self.trained()?.parameters.iter().position(|&other| other == wanted);
            index.ok_or_else(|| faults::no_parameter(text))
        };
        Ok(Some(Value::Number(match (name, arguments) {
            ("count", [text]) => self.division(text)?.count,
            ("row_total", [text]) => self.division(text)?.total,
            ("estimate", [text]) => self.division(text)?.result,
            ("likelihood", [round]) => self.trained()?.round(round)?.ln_likelihood,
            ("held_out", [round]) => {
                self.trained()?.round(round)?.held_out_per_symbol.ok_or(faults::NO_ROUND)?
            }
            ("trained", [text, round]) => self.trained()?.round(round)?.values[index(text)?],
            ("expected", [text, round]) => {
                // Round n counts with the model that round n − 1 left.
                let before = self.trained()?.best().rounds().get(whole(round)?.wrapping_sub(1));
                let update = before.and_then(|before| before.update.as_ref());
                update.ok_or(faults::NO_ROUND)?.counts[index(text)?]
            }
            ("rounds", []) => (self.trained()?.best().rounds().len() - 1) as f64,
            ("lowest_run", []) => {
                let ends = self.trained()?.runs.iter().filter_map(|run| run.rounds().last());
                ends.map(|end| end.ln_likelihood).fold(f64::INFINITY, f64::min)
            }
            _ => return Ok(None),
        })))
    }

    fn division(&self, text: &str) -> Result<Division, String> {
        let (workspace, draft) = (self.workspace, self.draft());
        let wanted = parameter(draft, text)?;
        self.budget.spend_on(draft, workspace.document.sequence.len())?;
        let division = if workspace.settings.screen == Screen::Profile {
            let build = workspace.recipe().built().and_then(|built| built.build).map_err(told)?;
            workspace.uses_profile().then_some(()).ok_or(faults::NO_COUNTS)?;
            let mut divisions = build.estimates(wanted.node()).into_iter().map(|one| one.division);
            divisions.find(|division| division.parameter == wanted)
        } else {
            (!workspace.is_counted_by_worker()).then_some(()).ok_or(faults::NO_COUNTS)?;
            let known = Known::new(&workspace.document, None);
            let total = known.total().map_err(|_| faults::NO_COUNTS)?;
            let rules = workspace.settings.rules.for_draft(draft);
            let estimator = Estimator::new(draft, &rules, &total.background).map_err(told)?;
            estimator.division(wanted, &total.counts, &estimator.start())
        };
        division.ok_or_else(|| faults::no_parameter(text))
    }

    fn trained(&self) -> Result<&Trained, String> {
        let trained = self.memory.trained.get_or_init(|| {
            let ((course, plans), draft) = (self.workspace.training_course(), self.draft());
            let set = TrainingSet::new(&self.entries()?)
                .hold_out(course.held_out, draft)
                .map_err(told)?;
            let rounds: usize = plans.iter().map(|plan| plan.rounds).sum();
            self.budget.spend_on(
                draft,
                rounds.saturating_mul(set.lengths().iter().sum::<usize>() + 100),
            )?;
            let trainer = Trainer::start(draft, set, &course.rules).finish().map_err(told)?;
            let runs = plans.into_iter().map(|plan| trainer.run(plan).finish().map_err(told));
            let runs = runs.collect::<Result<Vec<Run>, String>>()?;
            Ok(Trained { parameters: trainer.estimator().parameters().into(), runs })
        });
        trained.as_ref().map_err(Clone::clone)
    }
}

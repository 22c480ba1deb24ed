//! Scoring a set of sequences, to classify them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::classify::{Likelihoods, simulate_set};
use trellis_engine::formats::read_model;
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::limits;
use trellis_engine::tracks::Kernel;
use trellis_state::workspace::{Data, Simulation};

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Set {
    Records(Data),
    Simulated(Simulation),
}

/// Works out P(x) for every sequence of a set under every model.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ScoreSet {
    pub set: Set,
    pub models: Vec<Rc<str>>,
}

/// One sequence of a set.
#[derive(Serialize, Deserialize)]
pub struct Member {
    /// A record's name and description.
    pub header: String,
    /// The model that a simulated one was drawn from.
    pub source: Option<usize>,
    pub likelihoods: Likelihoods,
}

impl Task for ScoreSet {
    type Output = Vec<Member>;

    async fn work(self, context: &Context) -> Outcome<Vec<Member>> {
        let kernel = |model: &str| {
            Ok(Kernel::new(&read_model(model).map_err(told)?.validate().map_err(told)?))
        };
        let each = self.models.iter().enumerate();
        let kernels = each.map(|(index, model)| {
            kernel(model).map_err(|error: String| text::in_model(index, &error))
        });
        let kernels = kernels.collect::<Outcome<Vec<_>>>()?;
        match self.set {
            Set::Records(data) => score_records(&data, &kernels, context).await,
            Set::Simulated(simulation) => score_simulated(simulation, &kernels, context).await,
        }
    }
}

async fn score(
    sequences: impl Iterator<Item = &LongSequence>,
    kernels: &[Kernel],
    context: &Context,
) -> Outcome<Vec<Likelihoods>> {
    let sequences: Vec<_> = sequences.collect();
    context.finish(text::SCORING, Likelihoods::of(&sequences, kernels).map_err(told)?).await
}

async fn score_records(data: &Data, kernels: &[Kernel], context: &Context) -> Outcome<Vec<Member>> {
    let entries = &load(data, context).await?.entries;
    if entries.len() > limits::SET_SEQUENCES {
        return Err(text::too_many_to_classify(entries.len()));
    }
    let scored = score(entries.iter().map(|entry| &entry.sequence), kernels, context).await?;
    let member = |(Entry { name, description, .. }, likelihoods): (&Entry, _)| Member {
        header: format!("{} {description}", name.as_deref().unwrap_or_default()).trim().into(),
        source: None,
        likelihoods,
    };
    Ok(entries.iter().zip(scored).map(member).collect())
}

async fn score_simulated(
    simulation: Simulation,
    kernels: &[Kernel],
    context: &Context,
) -> Outcome<Vec<Member>> {
    let (Simulation { count, shortest, longest, seed }, mut members) = (simulation, Vec::new());
    for (index, kernel) in kernels.iter().enumerate() {
        let job = simulate_set(
            kernel.model(),
            count,
            shortest..=longest,
            u64::from(seed) << 8 | index as u64,
        );
        let drawn = context
            .finish(text::SIMULATING, job)
            .await?
            .map_err(|error| text::in_model(index, &error))?;
        let member =
            |likelihoods| Member { header: String::new(), source: Some(index), likelihoods };
        members.extend(score(drawn.iter(), kernels, context).await?.into_iter().map(member));
    }
    Ok(members)
}

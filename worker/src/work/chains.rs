use trellis_analysis::chain::{Counts, Walk};
use trellis_analysis::classify::{Likelihoods, simulate_set};
use trellis_analysis::tracks::PairScores;
use trellis_engine::formats::read_model;
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::limits;
use trellis_engine::model::Pooling;
use trellis_engine::tracks::Kernel;
use trellis_tasks::{CountWords, Data, Member, ScoreSet, Set, Simulation, WalkPairs};

use super::data::load;
use super::{Work, told};
use crate::context::{Context, Outcome};
use crate::text;

impl Work for WalkPairs {
    async fn work(self, context: &Context) -> Outcome<Walk> {
        let loaded = load(&self.data, context).await?;
        let draft = read_model(&self.model).map_err(told)?;
        let favoured =
            draft.pools(Pooling::Groups).into_iter().find(|pool| pool.name == self.favoured);
        let scores = PairScores::of_halves(&draft, favoured.as_ref()).ok_or(text::NO_CHAINS)?;
        let sequence = &loaded.entry(self.data.record).sequence;
        context
            .finish(text::SCORING, Walk::along(&scores, sequence, self.kept).map_err(told)?)
            .await
    }
}

impl Work for CountWords {
    async fn work(self, context: &Context) -> Outcome<Counts> {
        let loaded = load(&self.data, context).await?;
        let one = std::slice::from_ref(loaded.entry(self.data.record));
        let entries = if self.in_all_records { &loaded.entries[..] } else { one };
        let sequences: Vec<_> = entries.iter().map(|entry| &entry.sequence).collect();
        let job = Counts::of(&sequences, &self.data.alphabet, self.order).map_err(told)?;
        context.finish(text::COUNTING, job).await
    }
}

impl Work for ScoreSet {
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

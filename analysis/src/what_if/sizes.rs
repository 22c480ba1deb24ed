//! Models of 1 to 8 states, trained on the same data.

use serde::{Deserialize, Serialize};
use trellis_engine::formats::write_model;
use trellis_engine::genome::Entry;
use trellis_engine::job::{Job, Pace};
use trellis_engine::model::{Alphabet, Draft, Template};
use trellis_engine::train::{
    Advice, Plan, Pseudocounts, Rules, Run, TrainError, Trainer, TrainingSet,
};

const MOST_STATES: usize = 8;
const STARTS: u64 = 5;
const ROUNDS: usize = 200;
const LEAST_GAIN: f64 = 0.01;
const HELD_OUT: f64 = 0.2;
/// Without this, one symbol that training never saw would make the held-out score −∞.
const PSEUDOCOUNT: f64 = 0.01;
const KEPT_DIGITS: usize = 4;

/// The best that some starts have found with one number of states.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Size {
    /// The states, each of which can lead to each.
    pub states: usize,
    /// The numbers that are free to change.
    pub free: usize,
    /// ln P of all the data.
    pub ln_likelihood: f64,
    /// ln P − (free / 2) ln L.
    pub bic: f64,
    /// ln P of the last fifth, for each position, after training on the rest alone.
    pub held_out: Option<f64>,
    /// Whether even the best start has a state that is collapsing onto one number.
    pub is_collapsing: bool,
    /// The model's file.
    pub model: String,
}

/// The number of states that some score likes best. A state that collapses earns any likelihood, so
/// those sizes do not count.
pub fn best_size(sizes: &[Size], score: impl Fn(&Size) -> Option<f64>) -> Option<usize> {
    let sound = sizes.iter().rev().filter(|size| !size.is_collapsing || size.states == 1);
    let scores = sound.filter_map(|size| Some((size.states, score(size)?)));
    scores.max_by(|one, other| one.1.total_cmp(&other.1)).map(|(states, _)| states)
}

/// Trains each size from several random starts.
pub fn compare_sizes<'a>(
    entries: &'a [Entry],
    alphabet: &'a Alphabet,
    seed: u64,
) -> Job<'a, Result<Vec<Size>, TrainError>> {
    Job::new(2 * MOST_STATES * STARTS as usize, async move |pace| {
        let codes = entries.iter().flat_map(|entry| entry.sequence.codes());
        let gap = alphabet.unobserved().map(|gap| gap.index() as u8);
        let length = codes.filter(|&&code| Some(code) != gap).count().max(1) as f64;
        let (mut sizes, mut smoothed) = (Vec::new(), Rules::default());
        smoothed.pseudocounts = Pseudocounts::Each(PSEUDOCOUNT);
        for states in 1..=MOST_STATES {
            let draft = Template::Complete.draft(states, alphabet.clone())?;
            let set = TrainingSet::new(entries);
            let part = set.clone().hold_out(HELD_OUT, &draft)?;
            let (_, tried) = best_run(&draft, part, &smoothed, seed, &pace).await?;
            let (trainer, run) = best_run(&draft, set, &Rules::default(), seed, &pace).await?;
            let estimator = trainer.estimator();
            let rows = estimator.parameters().chunk_by(|one, other| one.row() == other.row());
            let free =
                rows.map(|row| row.len() - 1).sum::<usize>() + estimator.track_parameters().len();
            let ln_likelihood = run.last().ln_likelihood;
            sizes.push(Size {
                states,
                free,
                ln_likelihood,
                bic: ln_likelihood - free as f64 / 2.0 * length.ln(),
                held_out: tried.last().held_out_per_symbol,
                is_collapsing: is_collapsing(&run),
                model: write_model(&estimator.rounded_draft(&run.last().values, KEPT_DIGITS)),
            });
        }
        Ok(sizes)
    })
}

fn is_collapsing(run: &Run) -> bool {
    run.advice.iter().any(|advice| matches!(advice, Advice::Collapsing(_)))
}

async fn best_run(
    draft: &Draft,
    set: TrainingSet,
    rules: &Rules,
    seed: u64,
    pace: &Pace,
) -> Result<(Trainer, Run), TrainError> {
    let (trainer, mut runs) = (Trainer::start(draft, set, rules).within(pace).await?, Vec::new());
    for start in 0..STARTS {
        let mut plan = Plan::default();
        (plan.is_random, plan.seed, plan.keeps_rounds) = (true, seed.wrapping_add(start), false);
        (plan.rounds, plan.least_gain) = (ROUNDS, LEAST_GAIN);
        runs.push(trainer.run(plan).within(pace).await?);
        pace.did(1).await;
    }
    if !runs.iter().all(is_collapsing) {
        runs.retain(|run| !is_collapsing(run));
    }
    Ok((trainer, runs.swap_remove(Run::best_of(&runs).unwrap_or(0))))
}

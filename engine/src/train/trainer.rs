//! Count, divide, and count again.

use super::counts::{Counter, named};
use super::{
    Estimator, Method, Noise, Plan, Round, Rules, Run, Stop, TrainError, TrainingSet, Update,
    advice,
};
use crate::job::{Job, Pace};
use crate::kernels::Kernel;
use crate::limits;
use crate::model::Draft;

/// The likelihood of all the data costs as much as a pass, so online mode looks this often in one.
const ONLINE_LOOKS: usize = 20;
/// The n-th online update has the weight (n + 1)^−this. Between ½ and 1, the counts converge.
const FORGETTING: f64 = 0.6;
/// Annealing cools from the first of these to the second, times the number of symbols: the gaps
/// between optima grow with the data. It is hot for this share of the rounds.
const TEMPERATURES: [f64; 2] = [0.005, 0.001];
const HOT_SHARE: f64 = 0.6;

/// A model's shape and the data that it can produce.
pub struct Trainer {
    pub(super) estimator: Estimator,
    pub(super) set: TrainingSet,
    background: Vec<f64>,
    left_out: Vec<TrainError>,
}

impl Trainer {
    /// Checks the data against the model. Sequences that it cannot produce are left out, unless all are.
    pub fn start<'a>(
        draft: &'a Draft,
        mut set: TrainingSet,
        rules: &'a Rules,
    ) -> Job<'a, Result<Self, TrainError>> {
        Job::new(set.lengths().iter().sum(), async move |pace| {
            let (kernel, mut left_out) = (Kernel::new(&draft.validate()?), Vec::new());
            for pieces in [&mut set.training, &mut set.held_out] {
                for (piece, sequence) in std::mem::take(pieces) {
                    kernel.check(&sequence).map_err(named(&piece))?;
                    if kernel.total(sequence.observed(), &pace).await.is_zero() {
                        left_out.push(named(&piece)(
                            kernel.impossibility(sequence.observed(), piece.range.start),
                        ));
                    } else {
                        pieces.push((piece, sequence));
                    }
                }
            }
            if set.lengths()[0] == 0 {
                return Err(left_out.into_iter().next().unwrap_or(TrainError::NoData));
            }
            let background = set.background(draft);
            Ok(Self {
                estimator: Estimator::new(draft, rules, &background)?,
                set,
                background,
                left_out,
            })
        })
    }

    /// What does its M-steps.
    pub fn estimator(&self) -> &Estimator {
        &self.estimator
    }

    /// The background that its estimator was made with.
    pub fn background(&self) -> &[f64] {
        &self.background
    }

    /// Its data, without what is left out.
    pub fn set(&self) -> &TrainingSet {
        &self.set
    }

    /// The sequences that the model cannot produce, each with the reason.
    pub fn left_out(&self) -> &[TrainError] {
        &self.left_out
    }

    /// The most rounds that so many runs of a method can keep.
    pub fn most_rounds(&self, method: Method, runs: usize) -> usize {
        let looks =
            if method == Method::Online { self.set.training.len().min(ONLINE_LOOKS) } else { 1 };
        (limits::TRAINING_NUMBERS / (self.estimator.counts_length() * looks * runs).max(1))
            .min(limits::ROUNDS)
    }

    /// Trains. Its progress counts rounds, so a run that stops early ends before the bar is full.
    pub fn run(&self, plan: Plan) -> Job<'_, Result<Run, TrainError>> {
        Job::new(plan.rounds, async move |pace| {
            let most =
                if plan.keeps_rounds { self.most_rounds(plan.method, 1) } else { limits::ROUNDS };
            if plan.rounds > most {
                return Err(TrainError::TooManyRounds(most));
            }
            let mut noise = Noise::new(plan.seed);
            let values =
                if plan.is_random { noise.values(&self.estimator) } else { self.estimator.start() };
            let mut course =
                Course { trainer: self, plan, noise, rounds: Vec::new(), values, pace };
            let (stop, counts) = if plan.method == Method::Online {
                course.online().await?
            } else {
                course.batch().await?
            };
            let advice = advice::about(self, &course.rounds, &counts);
            Ok(Run { plan, rounds: course.rounds, stop, advice })
        })
    }
}

/// A run that is under way. Both ways of going on return why they stopped, and the last counts.
struct Course<'a> {
    trainer: &'a Trainer,
    plan: Plan,
    noise: Noise,
    rounds: Vec<Round>,
    values: Vec<f64>,
    pace: Pace,
}

impl Course<'_> {
    async fn round(&self, counter: &Counter<'_>, passes: f64, ln_likelihood: f64) -> Round {
        let Trainer { estimator, set, .. } = self.trainer;
        let [symbols, held_out] = set.lengths().map(|length| length as f64);
        let held_out_per_symbol = if held_out > 0.0 {
            Some(counter.ln_likelihood(&set.held_out, &self.pace).await / held_out)
        } else {
            None
        };
        let objective = ln_likelihood + estimator.ln_prior(&self.values);
        Round {
            passes,
            values: self.values.clone(),
            ln_likelihood,
            objective,
            per_symbol: ln_likelihood / symbols,
            held_out_per_symbol,
            update: None,
        }
    }

    fn keep(&mut self, round: Round) {
        self.rounds.truncate(if self.plan.keeps_rounds { usize::MAX } else { 1 });
        self.rounds.push(round);
    }

    /// `before` is the model of one pass earlier, if the two can be compared.
    fn stop(&self, before: Option<&Round>, now: &Round) -> Option<Stop> {
        let settled = before.and_then(|before| {
            let gain = now.objective - before.objective;
            let change = now
                .values
                .iter()
                .zip(&before.values)
                .map(|(now, before)| (now - before).abs())
                .fold(0.0, f64::max);
            (gain.abs() < self.plan.least_gain)
                .then_some(Stop::Gain(gain))
                .or((change < self.plan.least_change).then_some(Stop::Change(change)))
        });
        settled.or((now.passes >= self.plan.rounds as f64).then_some(Stop::Rounds))
    }

    fn temperature(&self, pass: usize) -> f64 {
        let ([first, last], gone) =
            (TEMPERATURES, pass as f64 / (HOT_SHARE * self.plan.rounds as f64));
        let is_hot = self.plan.method == Method::Annealing && gone < 1.0;
        if is_hot {
            self.trainer.set.lengths()[0] as f64 * first * (last / first).powf(gone)
        } else {
            0.0
        }
    }

    async fn batch(&mut self) -> Result<(Stop, Vec<f64>), TrainError> {
        let Trainer { estimator, set, .. } = self.trainer;
        let (mut pass, mut paths) = (0, None);
        loop {
            let counter = Counter::new(estimator, &self.values)?;
            let counted = counter.count(self.plan.method, &set.training, &self.pace).await?;
            let round = self.round(&counter, pass as f64, counted.ln_likelihood).await;
            let before = self.rounds.last().filter(|before| {
                before.update.as_ref().is_some_and(|update| update.adjusted.is_none())
            });
            let has_same_paths = std::mem::replace(&mut paths, counted.paths)
                .is_some_and(|before| Some(before) == counted.paths);
            if let Some(stop) =
                has_same_paths.then_some(Stop::SamePaths).or(self.stop(before, &round))
            {
                self.keep(round);
                return Ok((stop, counted.counts));
            }
            let weight = self.temperature(pass);
            let adjusted =
                (weight > 0.0).then(|| self.noise.shaken(estimator, &counted.counts, weight));
            let update = Update { counts: counted.counts, adjusted, piece: None, weight };
            self.values = estimator.estimate(update.divided(), &self.values);
            self.keep(Round { update: Some(update), ..round });
            pass += 1;
            self.pace.did(1).await;
        }
    }

    async fn online(&mut self) -> Result<(Stop, Vec<f64>), TrainError> {
        let Trainer { estimator, set, .. } = self.trainer;
        let (pieces, count) = (&set.training, set.training.len());
        let mut running = Counter::new(estimator, &self.values)?
            .count(Method::BaumWelch, pieces, &self.pace)
            .await?
            .counts;
        let (mut updates, mut pass_start) = (0, None);
        loop {
            for (place, piece) in self.noise.order(count).into_iter().enumerate() {
                let counter = Counter::new(estimator, &self.values)?;
                let mut round = None;
                if place % count.div_ceil(ONLINE_LOOKS) == 0 {
                    let ln_likelihood = counter.ln_likelihood(pieces, &self.pace).await;
                    round = Some(
                        self.round(&counter, updates as f64 / count as f64, ln_likelihood).await,
                    );
                }
                if let Some(now) = round.clone().filter(|_| place == 0) {
                    if let Some(stop) = self.stop(pass_start.as_ref(), &now) {
                        self.keep(now);
                        return Ok((stop, running));
                    }
                    pass_start = Some(now);
                }
                let counts = counter
                    .count(Method::BaumWelch, &pieces[piece..=piece], &self.pace)
                    .await?
                    .counts;
                updates += 1;
                let weight = (updates as f64 + 1.0).powf(-FORGETTING);
                running.iter_mut().zip(&counts).for_each(|(kept, own)| {
                    *kept = (1.0 - weight) * *kept + weight * count as f64 * own
                });
                self.values = estimator.estimate(&running, &self.values);
                if let Some(round) = round {
                    self.keep(Round {
                        update: Some(Update {
                            counts,
                            adjusted: Some(running.clone()),
                            piece: Some(piece),
                            weight,
                        }),
                        ..round
                    });
                }
            }
            self.pace.did(1).await;
        }
    }
}

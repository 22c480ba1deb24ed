//! All that is known of a pair as a whole: its probabilities, alignments and posterior.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde::{Deserialize, Serialize};

use super::recurrence::Row;
use super::sweep::Sweep;
use super::{LogOdds, Pair, PairCell, PairState};
use crate::job::{Job, Pace};
use crate::limits::PAIR_ALIGNMENTS;
use crate::number::{Max, Semiring, Sum, Wide};

/// How much a report holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReportOptions {
    /// The most tied alignments to list, from 1 to [`PAIR_ALIGNMENTS`].
    pub ties: usize,
    /// Alignments to draw from the posterior, up to [`PAIR_ALIGNMENTS`].
    pub samples: usize,
    /// A seed always gives the same samples.
    pub seed: u64,
    /// The most rows and columns in the map of the posterior.
    pub map_side: usize,
}

impl Default for ReportOptions {
    fn default() -> Self {
        Self { ties: 20, samples: 0, seed: 1, map_side: 300 }
    }
}

/// One alignment, and how good it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Alignment {
    /// The state of each column.
    pub path: Vec<PairState>,
    /// P(x, y, π).
    pub probability: Wide,
    /// P(π | x, y).
    pub share: Wide,
    /// Against the random model, unless that cannot emit the pair.
    pub log_odds: Option<LogOdds>,
    /// For each column, the posterior probability of its cell.
    pub reliability: Vec<f64>,
}

/// The posterior probability that x_i is aligned to y_j.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PosteriorMap {
    /// An entry is the largest in a square of this many positions each way.
    pub block: usize,
    /// From x₁ and y₁ on.
    pub rows: Vec<Vec<f64>>,
}

/// The results for a pair that the model can emit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PairReport {
    /// P(x, y), over all alignments.
    pub probability: Wide,
    /// P(x, y | R), under the random model.
    pub random: Wide,
    /// The one against the other, unless the second is 0.
    pub log_odds: Option<LogOdds>,
    /// The first of the best alignments. There is at least one.
    pub best: Vec<Alignment>,
    /// How many share first place, up to 2⁵³.
    pub tied: u64,
    /// Alignments drawn in proportion to their probabilities.
    pub samples: Vec<Alignment>,
    /// Which positions are aligned.
    pub map: PosteriorMap,
}

/// Goes through an alignment from its end, as the sweep hands over the rows.
struct Walker {
    /// The row and column that it has reached, until it is at Begin.
    at: Option<(usize, usize)>,
    /// Chooses a sample's states.
    random: Option<ChaCha8Rng>,
    /// The states that are still to come, if the path is given.
    ahead: Vec<PairState>,
    /// The columns passed, with their posteriors.
    passed: Vec<(PairState, f64)>,
}

impl Walker {
    fn cross(
        &mut self,
        pair: &Pair,
        i: usize,
        f: &Row<Wide>,
        share: impl Fn(usize, PairState) -> f64,
    ) {
        while let Some((_, j)) = self.at.filter(|&at| at.0 == i && at != (0, 0)) {
            let later = self.passed.last().map(|(state, _)| *state);
            let weight = |k| {
                f[j][k].times(&later.map_or(Wide::ONE, |later| pair.weights.transition(k, later)))
            };
            let drawn = self.random.as_mut().map(|random| draw(PairState::ALL.map(weight), random));
            let Some(state) = drawn.or_else(|| self.ahead.pop()) else { return };
            self.passed.push((state, share(j, state)));
            self.at = PairCell { state, i, j }.before();
        }
    }
}

fn draw(weights: [Wide; 3], random: &mut ChaCha8Rng) -> PairState {
    let unit = (random.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
    let target = Sum::total(weights.into_iter()).times(&Wide::from_f64(unit));
    let (mut passed, mut drawn) = (Wide::ZERO, PairState::M);
    for (state, weight) in PairState::ALL.into_iter().zip(weights) {
        if passed <= target && !weight.is_zero() {
            drawn = state;
        }
        passed = passed.plus(&weight);
    }
    drawn
}

impl Pair {
    /// The report, unless every alignment has probability 0.
    pub fn report(&self, options: ReportOptions) -> Job<'_, Option<PairReport>> {
        Job::new(self.cells() * (1 + Sweep::EFFORT), move |pace| self.survey(options, pace))
    }

    async fn survey(&self, options: ReportOptions, pace: Pace) -> Option<PairReport> {
        let pointers = self.pointers(&pace).await;
        let (paths, tied) =
            (pointers.paths(options.ties.clamp(1, PAIR_ALIGNMENTS)), pointers.count());
        drop(pointers);
        let listed = Some(paths.len()).filter(|&listed| listed > 0)?;

        let walker =
            |random, ahead| Walker { at: Some(self.lengths()), random, ahead, passed: vec![] };
        let mut seeds = ChaCha8Rng::seed_from_u64(options.seed);
        let samplers = (0..options.samples.min(PAIR_ALIGNMENTS))
            .map(|_| walker(Some(ChaCha8Rng::seed_from_u64(seeds.next_u64())), Vec::new()));
        let mut walkers: Vec<_> =
            paths.into_iter().map(|path| walker(None, path)).chain(samplers).collect();

        let (n, m) = self.lengths();
        let block = n.max(m).div_ceil(options.map_side.max(1)).max(1);
        let mut rows = vec![vec![0.0; m.div_ceil(block)]; n.div_ceil(block)];
        let sweep = Sweep::new(self, &pace).await;
        let (probability, scale) = (sweep.total, Wide::ONE.over(&sweep.total)?);
        let visit = |i: usize, f: &Row<Wide>, b: &Row<Wide>| {
            let share = |j: usize, k| f[j][k].times(&b[j][k]).times(&scale);
            walkers
                .iter_mut()
                .for_each(|w| w.cross(self, i, f, |j, k| share(j, k).to_f64().min(1.0)));
            let Some(above) = i.checked_sub(1) else { return };
            for (entry, first) in rows[above / block].iter_mut().zip((1..).step_by(block)) {
                let square = (first..=m).take(block).map(|j| share(j, PairState::M));
                *entry = Max::total(square).to_f64().clamp(*entry, 1.0);
            }
        };
        sweep.back(&pace, visit).await;

        let random = self.random_probability();
        let alignment = |walker: Walker| {
            let (path, reliability): (Vec<_>, _) = walker.passed.into_iter().rev().unzip();
            let probability = self.path_probability(&path);
            let (share, log_odds) = (probability.times(&scale), self.log_odds(probability, random));
            Alignment { path, probability, share, log_odds, reliability }
        };
        let mut best: Vec<Alignment> = walkers.into_iter().map(alignment).collect();
        let (samples, log_odds) = (best.split_off(listed), self.log_odds(probability, random));
        let map = PosteriorMap { block, rows };
        Some(PairReport { probability, random, log_odds, best, tied, samples, map })
    }

    fn path_probability(&self, path: &[PairState]) -> Wide {
        let steps = [PairState::M].iter().chain(path).zip(PairCell::along(path));
        steps.fold(self.weights.stop, |product, (&from, cell)| {
            let emission = self.weights.emission(cell, &self.x, &self.y);
            product.times(&self.weights.transition(from, cell.state)).times(emission)
        })
    }
}

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::decoding::Tables;
use super::table::RowIndex;
use super::traceback::clear_winner;
use super::{Algorithm, Decoding};
use crate::model::{Node, Pool};
use crate::number::{Number, Semiring, Sum, Wide, larger};

/// A pool's posterior at every position.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve(Vec<f64>);

impl Curve {
    /// The values, with position 1 first.
    pub fn values(&self) -> &[f64] {
        &self.0
    }

    /// The lowest and the highest value in each of at most `bins` equal stretches, so that a narrow
    /// peak survives in a small plot.
    pub fn envelope(&self, bins: usize) -> Vec<RangeInclusive<f64>> {
        let bins = bins.min(self.0.len());
        let edge = |bin: usize| (bin as u64 * self.0.len() as u64 / bins as u64) as usize;
        let extremes = (0..bins).map(|bin| {
            let stretch = self.0[edge(bin)..edge(bin + 1)].iter().copied();
            let lowest =
                stretch.clone().fold(1.0, |low, value| if value < low { value } else { low });
            lowest..=stretch.fold(0.0, larger)
        });
        extremes.collect()
    }
}

/// What posterior decoding picks at one position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PosteriorChoice {
    /// The most probable pools, as indices: all that tie, the earliest first.
    pub winners: Vec<usize>,
    /// Whether the model has no way from the previous position's first winner to this one's.
    pub forbidden: bool,
    /// Whether the Viterbi path is in none of the winners.
    pub differs: bool,
}

/// Σ f_k(i) b_k(i) over a pool.
#[inline(always)]
fn through<N: Number>(tables: &Tables<N>, pool: &Pool, position: usize) -> N {
    let (f, b) = (tables.forward().column(position), tables.backward().column(position));
    let rows = pool.states.iter().map(|&state| RowIndex::from(state).0);
    match pool.states[..] {
        [state] => f[RowIndex::from(state).0].times(&b[RowIndex::from(state).0]),
        _ => Sum::of_products(rows.map(|k| (&f[k], &b[k]))),
    }
}

impl Decoding {
    /// The probability that a pool emitted the symbol at a position, given the whole sequence.
    /// It is 0 where the sequence is impossible.
    #[inline]
    pub fn posterior(&self, pool: &Pool, position: usize) -> Wide {
        let share =
            through(&self.wide, pool, position).over(&self.probability()).unwrap_or(Wide::ZERO);
        // Rounding can leave a certain state a hair above 1.
        if share > Wide::ONE { Wide::ONE } else { share }
    }

    /// The probability of a pool at a position, given only the sequence up to there: the filtered
    /// belief. At a `?` it is a prediction. It is 0 from where the sequence is impossible.
    pub fn filtered(&self, pool: &Pool, position: usize) -> Wide {
        let f = self.wide.forward().column(position);
        let own = Sum::total(pool.states.iter().map(|&state| f[RowIndex::from(state).0]));
        let share =
            own.over(&self.scale_product(Algorithm::Forward, position)).unwrap_or(Wide::ZERO);
        if share > Wide::ONE { Wide::ONE } else { share }
    }

    /// [`posterior`](Self::posterior) at each of its positions.
    pub fn posterior_curve(&self, pool: &Pool) -> Curve {
        Curve(self.positions().map(|position| self.posterior(pool, position).to_f64()).collect())
    }

    fn posterior_winners(&self, pools: &[Pool], position: usize) -> Vec<usize> {
        let candidates = pools.iter().map(|pool| through(&self.wide, pool, position)).enumerate();
        if let Some(winner) = clear_winner(candidates.clone()) {
            return vec![winner];
        }
        self.winners(candidates.collect(), |&index| through(self.exact(), &pools[index], position))
    }

    /// Posterior decoding at some positions. An impossible sequence has no choices.
    pub fn posterior_path(
        &self,
        pools: &[Pool],
        positions: RangeInclusive<usize>,
    ) -> Vec<PosteriorChoice> {
        let Some(best) = self.best_path() else { return Vec::new() };
        let first_winner = |position| self.posterior_winners(pools, position).first().copied();
        let mut before = (positions.start() > self.positions().start() && !positions.is_empty())
            .then(|| first_winner(positions.start() - 1))
            .flatten();
        let mut allowed = BTreeMap::new();
        let choices = positions.map(|position| {
            let winners = self.posterior_winners(pools, position);
            let step = before.zip(winners.first().copied());
            before = winners.first().copied();
            PosteriorChoice {
                forbidden: step.is_some_and(|(from, to)| {
                    !*allowed
                        .entry((from, to))
                        .or_insert_with(|| self.can_follow(&pools[from], &pools[to]))
                }),
                differs: !winners
                    .iter()
                    .any(|&index| pools[index].states.contains(&best.emitter(position))),
                winners,
            }
        });
        choices.collect()
    }

    fn can_follow(&self, from: &Pool, to: &Pool) -> bool {
        let from: Vec<Node> = from.states.iter().map(|&state| state.into()).collect();
        let next = self.model().next_stops(&from);
        to.states.iter().any(|&state| next.contains(&state.into()))
    }
}

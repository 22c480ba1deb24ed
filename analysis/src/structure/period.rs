//! The period that a model gives to its sequences.
//!
//! A lap of a wheel is not the period: a wheel of six can hold two codons, and one of four can skip a
//! state. So the period is read from what the model emits.

use serde::{Deserialize, Serialize};
use trellis_engine::model::{Draft, Node, StateId};

/// Steps from Begin, over which each state's share is averaged.
const SETTLING: usize = 600;
/// The echo is worked out this far at least.
const LEAST_DISTANCES: usize = 12;
/// The first peak that reaches this share of the highest is the period, and the others its multiples.
const PEAK_SHARE: f64 = 0.5;

/// How a model repeats itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rhythm {
    /// For the distances 1, 2, …: the probability that two symbols so far apart are the same, less
    /// that for two independent ones.
    pub echo: Vec<f64>,
    /// The model's score less that of a single state, which knows only how common each symbol is.
    pub lead: f64,
    /// The distance of the echo's first clear peak, if there is one again at twice that distance, and
    /// the lead is above 0.
    pub period: Option<usize>,
    /// For each state, the place in the alphabet of the symbol that it emits furthest above its overall share.
    pub favourites: Vec<usize>,
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// A model's numbers, state by state.
struct Chain {
    /// The transitions into each state.
    columns: Vec<Vec<f64>>,
    /// The emissions of each symbol.
    emissions: Vec<Vec<f64>>,
    /// Each state's share of a long sequence.
    shares: Vec<f64>,
}

impl Chain {
    fn new(draft: &Draft) -> Self {
        let each =
            |value: &dyn Fn(StateId) -> f64| draft.state_ids().map(value).collect::<Vec<f64>>();
        let into = |to: StateId| each(&|from| draft.transition(from.into(), to.into()).to_f64());
        let of = |symbol| each(&|state| draft.emission(state, symbol).to_f64());
        let chain = Self {
            columns: draft.state_ids().map(into).collect(),
            emissions: draft.alphabet().symbols().map(of).collect(),
            shares: Vec::new(),
        };
        let start = each(&|state| draft.transition(Node::Begin, state.into()).to_f64());
        let visits: Vec<Vec<f64>> = chain.onward(start).take(SETTLING).collect();
        let shares =
            each(&|state| visits.iter().map(|now| now[state.0]).sum::<f64>() / SETTLING as f64);
        Self { shares, ..chain }
    }

    /// Some weights on the states, and what becomes of them with each step.
    fn onward(&self, first: Vec<f64>) -> impl Iterator<Item = Vec<f64>> {
        std::iter::successors(Some(first), |now| {
            Some(self.columns.iter().map(|column| dot(now, column)).collect())
        })
    }

    /// Σ_b Σ_kl π_k e_k(b) (Aᵈ)_kl e_l(b) − Σ_b P(b)², for d from 1 to `distances`.
    fn echo(&self, distances: usize) -> Vec<f64> {
        let mut echo = vec![0.0; distances];
        for emits in &self.emissions {
            let first = self.shares.iter().zip(emits).map(|(share, emit)| share * emit).collect();
            let chance = dot(&self.shares, emits);
            for (sum, later) in echo.iter_mut().zip(self.onward(first).skip(1)) {
                *sum += dot(&later, emits) - chance * chance;
            }
        }
        echo
    }

    fn favourite(&self, state: usize) -> usize {
        let excess = self.emissions.iter().map(|emits| emits[state] - dot(&self.shares, emits));
        excess
            .enumerate()
            .max_by(|left, right| left.1.total_cmp(&right.1))
            .map_or(0, |(symbol, _)| symbol)
    }
}

impl Rhythm {
    /// Measures a model without silent states or End. It looks for periods up to its number of states.
    pub(super) fn of(draft: &Draft, lead: f64) -> Self {
        let longest = draft.state_ids().len().max(LEAST_DISTANCES / 2);
        let chain = Chain::new(draft);
        let echo = chain.echo(2 * longest + 1);
        let at = |distance: usize| echo[distance - 1];
        let is_peak =
            |distance: usize| at(distance) > at(distance - 1).max(at(distance + 1)).max(0.0);
        let peaks = || (2..=longest).filter(|&distance| is_peak(distance));
        let highest = peaks().map(at).fold(0.0, f64::max);
        let first = peaks().find(|&distance| at(distance) >= PEAK_SHARE * highest);
        let period = first.filter(|&distance| lead > 0.0 && is_peak(2 * distance));
        let favourites = draft.state_ids().map(|state| chain.favourite(state.0)).collect();
        Self { echo, lead, period, favourites }
    }
}

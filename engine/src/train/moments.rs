//! The M-step for numbers: from weighted sums to means and standard deviations.

use super::{Basis, Estimator};
use crate::kernels::add_moments;
use crate::limits;
use crate::model::{Distribution, Measure, StateId, TrackParameter};

/// How one [`TrackParameter`] is estimated: `sum` / `weight`, or for a standard deviation the root of that.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Average {
    /// Which number it is.
    pub parameter: TrackParameter,
    /// Whether that formula applies.
    pub basis: Basis,
    /// Σ γ over the positions that were observed: how many of them the state has emitted.
    pub weight: f64,
    /// Σ γ·x, or for a standard deviation Σ γ·(x − mean)².
    pub sum: f64,
    /// Whether a standard deviation has been raised to its [floor](limits::SD_FLOOR).
    pub is_at_floor: bool,
    /// The estimate.
    pub result: f64,
}

impl Estimator {
    /// What is estimated of a model of numbers, beside its transitions. In a list of values they come
    /// after the [`parameters`](Self::parameters).
    pub fn track_parameters(&self) -> &[TrackParameter] {
        &self.measures
    }

    /// The place of one of them in a list of values, if the model has it.
    pub fn track_index(&self, parameter: TrackParameter) -> Option<usize> {
        Some(self.parameters().len() + self.measures.binary_search(&parameter).ok()?)
    }

    /// How long a list of counts is. After those of the parameters come three sums for each state and
    /// track, which [`average`](Self::average) reads.
    pub fn counts_length(&self) -> usize {
        self.parameters().len() + 3 * self.draft.state_ids().len() * self.spreads.len()
    }

    /// Each track's mean. The sums count from there, so that a small spread keeps its digits.
    pub(super) fn centres(&self) -> Vec<f64> {
        self.spreads.iter().map(|[mean, _]| *mean).collect()
    }

    pub(super) fn moments_mut<'a>(&self, counts: &'a mut [f64]) -> &'a mut [[f64; 3]] {
        counts[self.parameters().len()..].as_chunks_mut().0
    }

    /// Counts a row of numbers for a state.
    pub(super) fn add_row(&self, counts: &mut [f64], state: StateId, row: &[f64], weight: f64) {
        add_moments(
            &mut self.moments_mut(counts)[state.0 * row.len()..],
            row,
            &self.centres(),
            weight,
        );
    }

    /// The states whose sums are pooled with a state's: those that it is tied to, and itself.
    fn tied_to(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.draft.state_ids().filter(move |other| self.tie_of[other.0] == self.tie_of[state.0])
    }

    /// The value that a parameter is locked at, be it by a lock on a state that it is tied to.
    pub(super) fn lock_of(&self, parameter: TrackParameter) -> Option<f64> {
        let mut all =
            self.tied_to(parameter.state).map(|state| TrackParameter { state, ..parameter });
        all.find(|own| self.track_locks.contains(own)).map(|own| self.draft.track_parameter(own))
    }

    /// How [`estimate`](Self::estimate) gets one number of a distribution, if the model has it.
    pub fn average(
        &self,
        parameter: TrackParameter,
        counts: &[f64],
        before: &[f64],
    ) -> Option<Average> {
        let (index, TrackParameter { state, track, measure }) =
            (self.track_index(parameter)?, parameter);
        let moments = counts.get(self.parameters().len()..self.counts_length())?.as_chunks::<3>().0;
        let pooled = |power: usize| {
            self.tied_to(state)
                .map(|k| moments[k.0 * self.spreads.len() + track][power])
                .sum::<f64>()
        };
        let ([weight, first, second], [centre, spread]) =
            ([0, 1, 2].map(pooled), self.spreads[track]);
        let (sum, estimate, floor) = if measure == Measure::Sd {
            let locked = self.lock_of(TrackParameter { measure: Measure::Mean, ..parameter });
            let mean = locked.map_or(first / weight.max(f64::MIN_POSITIVE), |mean| mean - centre);
            let sum = (second - 2.0 * mean * first + mean * mean * weight).max(0.0);
            (sum, (sum / weight).sqrt(), limits::SD_FLOOR * spread)
        } else {
            (first + centre * weight, centre + first / weight, f64::MIN)
        };
        let (least, most) = measure.range().into_inner();
        let (basis, result) = match self.lock_of(parameter) {
            Some(lock) => (Basis::Lock, lock),
            None if weight.is_normal() => (Basis::Counts, estimate.max(floor).clamp(least, most)),
            None => (Basis::Kept, before[index]),
        };
        let is_at_floor = basis == Basis::Counts && estimate <= floor;
        Some(Average { parameter, basis, weight, sum, is_at_floor, result })
    }

    /// Sets every distribution from a mean and a standard deviation, as far as locks and ties allow.
    pub(super) fn set_distributions(
        &self,
        values: &mut [f64],
        mut choose: impl FnMut(StateId, usize) -> [f64; 2],
    ) {
        let mut own = None;
        for (index, &parameter) in (self.parameters().len()..).zip(&self.measures) {
            let TrackParameter { state, track, measure } = parameter;
            if measure != Measure::Sd {
                let [mean, sd] = choose(state, track);
                own = Some(Distribution::near(self.draft.tracks()[track].family, mean, sd));
            }
            let first =
                self.track_index(TrackParameter { state: self.tie_of[state.0], ..parameter });
            let tied = first.filter(|&first| first < index).map(|first| values[first]);
            values[index] = self
                .lock_of(parameter)
                .or(tied)
                .or(own.map(|own| own.get(measure)))
                .unwrap_or_default();
        }
    }

    /// The mean of the model's own distributions over the states that are tied to one.
    pub(super) fn tied_mean(&self, state: StateId, track: usize) -> [f64; 2] {
        let all = || self.tied_to(state).map(|other| self.draft.distributions(other)[track]);
        [Measure::Mean, Measure::Sd]
            .map(|measure| all().map(|own| own.get(measure)).sum::<f64>() / all().count() as f64)
    }
}

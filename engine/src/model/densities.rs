//! The emissions of a model of numbers.

use serde::{Deserialize, Serialize};

use super::{Alphabet, Distribution, Draft, Family, Measure, ModelError, StateId, Track};

/// One of the numbers by which a state emits on a track, such as the mean of its ratios.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct TrackParameter {
    /// The state.
    pub state: StateId,
    /// The track's place among the model's, from 0.
    pub track: usize,
    /// Which number of the distribution.
    pub measure: Measure,
}

impl Draft {
    /// What it observes at each position. A model of symbols has no tracks.
    pub fn tracks(&self) -> &[Track] {
        self.alphabet.tracks()
    }

    /// How a state emits on each track. A silent state has none.
    pub fn distributions(&self, state: StateId) -> &[Distribution] {
        &self.state(state).distributions
    }

    /// The likelihood of one position's numbers in a state, as a logarithm. Tracks are independent
    /// given the state, so their densities multiply.
    pub fn ln_density(&self, state: StateId, row: &[f64]) -> f64 {
        if self.state(state).is_silent() {
            return f64::NEG_INFINITY;
        }
        self.distributions(state).iter().zip(row).map(|(own, &x)| own.ln_density(x)).sum()
    }

    /// Every number of every distribution: by state, then by track.
    pub fn track_parameters(&self) -> Vec<TrackParameter> {
        let of_state = |state| {
            self.distributions(state).iter().enumerate().flat_map(move |(track, own)| {
                let measures = own.family().measures().iter();
                measures.map(move |&measure| TrackParameter { state, track, measure })
            })
        };
        self.state_ids().flat_map(of_state).collect()
    }

    /// The value of one of them.
    pub fn track_parameter(&self, TrackParameter { state, track, measure }: TrackParameter) -> f64 {
        self.distributions(state)[track].get(measure)
    }

    /// Such as `mean of ratio in loss`.
    pub fn track_parameter_name(&self, parameter: TrackParameter) -> String {
        let (track, state) = (&self.tracks()[parameter.track], self.state(parameter.state));
        format!("{} of {} in {}", parameter.measure.key(), track.name, state.name)
    }

    /// The same model, whose symbols stand for the rows that another copy of its alphabet has.
    #[must_use]
    pub fn with_rows_of(&self, alphabet: &Alphabet) -> Self {
        let alphabet = if *alphabet == self.alphabet { alphabet } else { &self.alphabet };
        Self { alphabet: alphabet.clone(), ..self.clone() }
    }

    pub(crate) fn set_track_parameter(
        &mut self,
        TrackParameter { state, track, measure }: TrackParameter,
        value: f64,
    ) -> Result<(), ModelError> {
        let all = &mut self.state_mut(state)?.distributions;
        let own = all.get_mut(track).ok_or(ModelError::NoSuchPart)?;
        *own = own.with(measure, value)?;
        Ok(())
    }

    /// Gives each emitting state a distribution for each track. A track keeps those of the earlier
    /// one with its name, or after a change of name those of the one in its place.
    pub(crate) fn follow_tracks(&mut self, before: &[Track]) {
        let tracks = self.alphabet.tracks();
        let earlier = |(place, track): (usize, &Track)| {
            let named = before.iter().position(|old| old.name == track.name);
            (named.or((before.len() == tracks.len()).then_some(place)), track.family)
        };
        let count = self.states.len();
        for (index, state) in self.states.iter_mut().enumerate() {
            let (old, emits) = (std::mem::take(&mut state.distributions), !state.is_silent());
            let each = tracks.iter().enumerate().filter(|_| emits).map(earlier);
            state.distributions.extend(each.map(|(place, family)| {
                let old = place.and_then(|place| old.get(place));
                old.and_then(|old| old.as_family(family))
                    .unwrap_or_else(|| apart(family, index, count))
            }));
        }
    }
}

/// A first distribution for one of `count` states, which differs from the others'.
fn apart(family: Family, state: usize, count: usize) -> Distribution {
    let mean = match family {
        Family::Normal => 3.0 * state as f64,
        Family::Poisson => 1.0 + 5.0 * state as f64,
        Family::Bernoulli => (100.0 * (state + 1) as f64 / (count + 1) as f64).round() / 100.0,
    };
    Distribution::near(family, mean, 1.0)
}

//! One number of the model across its whole range.

use serde::{Deserialize, Serialize};
use trellis_engine::job::Job;
use trellis_engine::model::{
    Draft, Edit, Measure, Node, Parameter, Pool, Probability, StateId, TrackParameter,
};
use trellis_engine::tables::Decoding;

const GRID: usize = 50;
/// A change is placed to this share of the range. The grid stops as far short of its ends, where a
/// probability of 0 would make another model of it.
const PRECISION: f64 = 1e-7;
/// Past this many changes, the rest are placed only as finely as the grid is.
const PLACED_CHANGES: usize = 40;

/// A number of the model that can be turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Knob {
    /// A transition or an emission. The rest of its row is rescaled.
    Probability(Parameter),
    /// A mean, a standard deviation, a rate or a p.
    Track(TrackParameter),
}

impl Knob {
    /// All that a model has. The only entry of a row is 1 whatever happens, and is left out.
    pub fn all(draft: &Draft) -> Vec<Self> {
        let parameters = draft.parameters();
        let rows = parameters.chunk_by(|one, other| one.row() == other.row());
        let free = rows.filter(|row| row.len() > 1).flatten().copied().map(Self::Probability);
        free.chain(draft.track_parameters().into_iter().map(Self::Track)).collect()
    }

    /// Such as `F → L`.
    pub fn name(self, draft: &Draft) -> String {
        match self {
            Self::Probability(parameter) => draft.parameter_name(parameter),
            Self::Track(parameter) => draft.track_parameter_name(parameter),
        }
    }

    /// The node that it belongs to.
    pub fn node(self) -> Node {
        match self {
            Self::Probability(parameter) => parameter.node(),
            Self::Track(parameter) => parameter.state.into(),
        }
    }

    /// Its value in a model.
    pub fn value(self, draft: &Draft) -> f64 {
        match self {
            Self::Probability(parameter) => draft.parameter(parameter).to_f64(),
            Self::Track(parameter) => draft.track_parameter(parameter),
        }
    }

    /// From 0 to 1, or else as far as the numbers of a decoding's sequence reach.
    pub fn range(self, decoding: &Decoding) -> [f64; 2] {
        let Self::Track(TrackParameter { track, measure, .. }) = self else { return [0.0, 1.0] };
        let rows = decoding.sequence().iter().filter_map(|&x| decoding.draft().alphabet().row(x));
        let widen =
            |[low, high]: [f64; 2], row: &[f64]| [low.min(row[track]), high.max(row[track])];
        let [low, high] = match rows.fold([f64::MAX, f64::MIN], widen) {
            [low, high] if low < high => [low, high],
            [low, high] if low == high => [low - 1.0, high + 1.0],
            _ => [-1.0, 1.0],
        };
        match measure {
            Measure::Mean => [low, high],
            Measure::Sd => [0.01 * (high - low), high - low],
            Measure::Rate => [0.0, high],
            _ => [0.0, 1.0],
        }
    }

    /// The edit that turns it to a value.
    pub fn edit(self, draft: &Draft, value: f64) -> Edit {
        let share = Probability::from_f64(value);
        match self {
            Self::Track(parameter) => Edit::SetTrackParameter(parameter, value),
            Self::Probability(Parameter::Transition(from, to)) => {
                Edit::ShareTransition(from, to, share)
            }
            Self::Probability(Parameter::Emission(state, symbol)) if draft.is_excerpt() => {
                Edit::SetEmission(state, symbol, share)
            }
            Self::Probability(Parameter::Emission(state, symbol)) => {
                Edit::ShareEmission(state, symbol, share)
            }
        }
    }
}

/// What becomes of the answers as a knob is turned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    /// Some values of the knob, each with the posterior there. Those that leave no path are left out.
    pub posterior: Vec<(f64, f64)>,
    /// The values at which the best path changes, in order.
    pub changes: Vec<f64>,
    /// The best path before the first change and after each: as runs of the states that emit.
    pub paths: Vec<Vec<(StateId, usize)>>,
}

/// Turns a knob, and watches the best path and one pool's posterior at a position.
pub fn sweep<'a>(
    decoding: &'a Decoding,
    knob: Knob,
    pool: &'a Pool,
    position: usize,
) -> Job<'a, Sweep> {
    let (draft, [low, high]) = (decoding.draft(), knob.range(decoding));
    let at = move |value: f64| {
        let model = draft.edited(&knob.edit(draft, value)).ok()?.validate().ok()?;
        Decoding::new(model, decoding.sequence().into()).ok()
    };
    Job::new(GRID + 1, async move |pace| {
        let mut found = Sweep { posterior: Vec::new(), changes: Vec::new(), paths: Vec::new() };
        let mut passed = low;
        for point in 0..=GRID {
            let share = (point as f64 / GRID as f64).clamp(PRECISION, 1.0 - PRECISION);
            let value = low + share * (high - low);
            let here = at(value).filter(|here| here.best_path().is_some());
            found
                .posterior
                .extend(here.as_ref().map(|here| (value, here.posterior(pool, position).to_f64())));
            let path = runs(here);
            found.paths.extend((point == 0).then(|| path.clone()));
            // Between two points of the grid the path can change several times.
            while found.paths.last() != Some(&path) {
                let (mut beyond, mut next) = (value, path.clone());
                while found.changes.len() < PLACED_CHANGES
                    && beyond - passed > PRECISION * (high - low)
                {
                    let middle = passed.midpoint(beyond);
                    match runs(at(middle)) {
                        _ if middle <= passed || middle >= beyond => break,
                        same if found.paths.last() == Some(&same) => passed = middle,
                        other => (beyond, next) = (middle, other),
                    }
                    pace.did(0).await;
                }
                found.changes.push(passed.midpoint(beyond));
                found.paths.push(next);
                passed = beyond;
            }
            passed = value;
            pace.did(1).await;
        }
        found
    })
}

fn runs(decoding: Option<Decoding>) -> Vec<(StateId, usize)> {
    let emitters = decoding.iter().flat_map(|decoding| {
        decoding.positions().filter_map(|position| Some(decoding.best_path()?.emitter(position)))
    });
    emitters.collect::<Vec<_>>().chunk_by(PartialEq::eq).map(|run| (run[0], run.len())).collect()
}

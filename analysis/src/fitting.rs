//! A first model for some numbers, and what a track's numbers look like.

use trellis_engine::formats::{guess_tracks, read_numbers};
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::{
    Distribution, Draft, Edit, Family, Measure, Probability, StateId, Template, TrackParameter,
};
use trellis_engine::train::{Plan, Pseudocounts, Rules, Trainer, TrainingSet};

/// So many positions are trained on, for so many rounds, which takes no time to speak of.
const POSITIONS: usize = 20_000;
const ROUNDS: usize = 20;
const NAMES: [&str; 2] = ["low", "high"];
const STAY: f64 = 0.9;
const MOST_BINS: usize = 30;

/// A model of two states that has been trained on a text, if that is of numbers.
pub fn model_for_numbers(text: &str) -> Option<Draft> {
    let alphabet = guess_tracks(text)?;
    let whole = &read_numbers(text, &alphabet).ok()?[0].sequence;
    let sequence = whole.part(0..whole.len().min(POSITIONS));
    let set = TrainingSet::new(&[Entry::new(sequence.clone())]);
    let blank = Template::Complete.draft(NAMES.len(), alphabet).ok()?;
    let spreads = set.background(&blank);
    // The states start half a standard deviation below and above the mean.
    let start = |parameter: TrackParameter| {
        let ([mean, sd], family) =
            (spreads.as_chunks().0[parameter.track], blank.tracks()[parameter.track].family);
        let shifted = mean + (parameter.state.0 as f64 - 0.5) * sd;
        let mean = match family {
            Family::Normal => shifted,
            Family::Bernoulli => shifted.clamp(0.1, 0.9),
            _ => shifted.max(mean / 2.0),
        };
        Edit::SetTrackParameter(
            parameter,
            Distribution::near(family, mean, sd).get(parameter.measure),
        )
    };
    let states = blank.state_ids().flat_map(|state| {
        let stay = Edit::ShareTransition(state.into(), state.into(), Probability::from_f64(STAY));
        [stay, Edit::RenameState(state, NAMES[state.0].into())]
    });
    let draft = blank
        .edited(&Edit::All(blank.track_parameters().into_iter().map(start).chain(states).collect()))
        .ok()?;
    let (mut rules, mut plan) = (Rules::default(), Plan::default());
    (rules.pseudocounts, plan.rounds) = (Pseudocounts::Each(1.0), ROUNDS);
    rules.lock_start(&draft);
    let trainer = Trainer::start(&draft, set, &rules).finish().ok()?;
    let run = trainer.run(plan).finish().ok()?;
    Some(trainer.estimator().rounded_draft(&run.last().values, 3))
}

/// One track's numbers in bins, on the scale of its densities.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Histogram {
    /// Each bin's two ends, and its height. Their areas add up to 1.
    pub bars: Vec<([f64; 2], f64)>,
}

impl Histogram {
    /// The lowest and the highest 1 in 200 are left out, so that an outlier does not flatten the rest.
    pub fn new(sequence: &LongSequence, track: usize) -> Self {
        let mut values: Vec<f64> = sequence.track(track).filter(|value| !value.is_nan()).collect();
        values.sort_unstable_by(f64::total_cmp);
        let kept = &values[values.len() / 200..values.len() - values.len() / 200];
        let (Some(&low), Some(&high)) = (kept.first(), kept.last()) else { return Self::default() };
        let bins = (2 * kept.len().isqrt()).clamp(4, MOST_BINS) as f64;
        let (start, width) = match sequence.alphabet().tracks()[track].family {
            Family::Normal if high > low => (low, (high - low) / bins * (1.0 + 1e-9)),
            _ => (low - 0.5, ((high - low + 1.0) / MOST_BINS as f64).ceil()),
        };
        let bin = |value: &f64| ((value - start) / width).floor();
        let bars = kept.chunk_by(|one, other| bin(one) == bin(other)).map(|own| {
            let left = start + bin(&own[0]) * width;
            ([left, left + width], own.len() as f64 / (values.len() as f64 * width))
        });
        Self { bars: bars.collect() }
    }

    /// A range that holds its bars and the bulk of every state's curve.
    pub fn range(&self, draft: &Draft, track: usize) -> [f64; 2] {
        let own = |state: StateId| draft.distributions(state).get(track).map(|&own| bulk(own));
        let ends = self.bars.iter().map(|(ends, _)| *ends).chain(draft.state_ids().filter_map(own));
        ends.reduce(|all, own| [all[0].min(own[0]), all[1].max(own[1])]).unwrap_or([0.0, 1.0])
    }
}

/// The range in which nearly all of a distribution lies.
pub fn bulk(own: Distribution) -> [f64; 2] {
    let [low, high] = [-3.0, 3.0].map(|sds| own.get(Measure::Mean) + sds * own.get(Measure::Sd));
    match own.family() {
        Family::Normal => [low, high],
        Family::Bernoulli => [-0.5, 1.5],
        _ => [low.max(0.0) - 0.5, high + 0.5],
    }
}

/// Points of a distribution's density within a range. Those of a count are at whole numbers.
pub fn curve(own: Distribution, [low, high]: [f64; 2]) -> Vec<(f64, f64)> {
    const POINTS: usize = 48;
    let spread = |[low, high]: [f64; 2]| {
        (0..=POINTS).map(move |point| low + (high - low) * point as f64 / POINTS as f64)
    };
    let places = spread([low, high]).chain(spread(bulk(own)));
    let places = places.map(|x| if own.family() == Family::Normal { x } else { x.round() + 0.0 });
    let mut places: Vec<f64> =
        places.filter(|&x| (low..=high).contains(&x) && own.family().allows(x)).collect();
    places.sort_unstable_by(f64::total_cmp);
    places.dedup();
    places.into_iter().map(|x| (x, own.ln_density(x).exp())).collect()
}

/// The point of a curve that stands for one of its numbers: its top, or its right flank for the width.
pub fn grip(own: Distribution, measure: Measure) -> (f64, f64) {
    let x =
        own.get(Measure::Mean) + if measure == Measure::Sd { own.get(Measure::Sd) } else { 0.0 };
    match own.family() {
        Family::Normal => (x, own.ln_density(x).exp()),
        Family::Bernoulli => (x, x * x + (1.0 - x) * (1.0 - x)),
        _ => (x, own.ln_density(x.floor()).exp()),
    }
}

/// The value that puts that point at `x`, with no more digits than steps of `least` can tell apart.
pub fn dragged(own: Distribution, measure: Measure, x: f64, least: f64) -> f64 {
    let value = if measure == Measure::Sd { (x - own.get(Measure::Mean)).max(least) } else { x };
    let (low, high) = measure.range().into_inner();
    rounded(value, least).clamp(low, high)
}

/// A number to the decimal place of `step`.
pub fn rounded(value: f64, step: f64) -> f64 {
    let places = (-step.log10().floor()).clamp(0.0, 17.0) as usize;
    format!("{value:.places$}").parse().unwrap_or(value) + 0.0
}

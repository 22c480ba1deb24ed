//! What a screen reader says in the place of a plot.

use std::ops::RangeInclusive;

use trellis_engine::number::grouped;

/// A longer list is thinned out evenly.
const MOST_LISTED: usize = 60;

pub const TRACK: &str = "The list of segments has the same findings. In the tracks, Shift and the arrow keys read out every value at one position.";
pub const SCORES: &str = "The ranked list has each sequence with its score and its length.";
pub const PAIR_MAP: &str = "The alignment below has the probability of each of its pairs.";
pub const ROC: &str = "Move the threshold to hear the errors at each point of the curve.";

pub fn listed(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect();
    let stride = items.len().div_ceil(MOST_LISTED).max(1);
    let kept = items.iter().step_by(stride).cloned().collect::<Vec<_>>().join("; ");
    if stride == 1 { kept } else { format!("One in every {stride}: {kept}") }
}

pub fn curve(title: &str, first: usize, values: impl Iterator<Item = f64>) -> String {
    let points = (first..)
        .zip(values)
        .map(|(position, value)| format!("{value:.2} at {}", grouped(position)));
    format!("{title}: {}. ", listed(points))
}

pub fn segments(segments: &[RangeInclusive<usize>]) -> String {
    let ranges =
        segments.iter().map(|run| format!("{} to {}", grouped(*run.start()), grouped(*run.end())));
    let list = if segments.is_empty() {
        String::new()
    } else {
        format!("Viterbi’s segments: {}. ", listed(ranges))
    };
    format!("{list}Go to a position to hear its posterior in the plot above.")
}

pub fn round(number: usize, height: f64) -> String {
    format!("{height:.4} in round {number}")
}

pub fn trail(names: [String; 2], points: impl Iterator<Item = [f64; 2]>) -> String {
    let [across, up] = names;
    let points = points.map(|[x, y]| format!("{x:.3} and {y:.3}"));
    format!("{across} and {up}, round by round: {}", listed(points))
}

pub fn stack(likeliest: &str, bits: f64) -> String {
    format!("{likeliest}, {bits:.2} bits")
}

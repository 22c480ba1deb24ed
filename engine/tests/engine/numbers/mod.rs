//! Models of numbers, and positions that were not observed.

mod decoding;
mod files;
mod training;

use serde_json::{Value, json};
use trellis_engine::formats::{read_model, read_numbers};
use trellis_engine::genome::LongSequence;
use trellis_engine::model::Draft;

pub fn numbers(draft: &Draft, text: &str) -> LongSequence {
    read_numbers(text, draft.alphabet()).unwrap().remove(0).sequence
}

fn tracks() -> Value {
    json!([
        {"name": "ratio", "family": "normal"},
        {"name": "reads", "family": "poisson"},
        {"name": "mark", "family": "bernoulli"},
    ])
}

fn three_tracks() -> Draft {
    let file = json!({"format": 2, "tracks": tracks(), "start": {"loss": 0.1, "two": 0.9}, "states": [
        {"name": "loss", "to": {"loss": 0.9, "two": 0.1},
         "emit": {"ratio": {"mean": -1, "sd": 0.3}, "reads": {"rate": 15}, "mark": {"p": 0.2}}},
        {"name": "two", "to": {"loss": 0.01, "two": 0.99},
         "emit": {"ratio": {"mean": 0, "sd": 0.2}, "reads": {"rate": 30}, "mark": {"p": 0.7}}}]});
    read_model(&file.to_string()).unwrap()
}

/// A track `x` with a state for each distribution, each of which stays with 0.9.
fn one_track(family: &str, emit: &[Value]) -> Draft {
    let share = |own: usize, to: usize| if own == to { 0.9 } else { 0.1 / (emit.len() - 1) as f64 };
    let row = |own| Value::from_iter((0..emit.len()).map(|to| (format!("S{to}"), share(own, to))));
    let state = |(k, emit)| json!({"name": format!("S{k}"), "to": row(k), "emit": {"x": emit}});
    let states: Vec<Value> = emit.iter().enumerate().map(state).collect();
    let file = json!({"format": 2, "tracks": [{"name": "x", "family": family}], "start": row(0), "states": states});
    read_model(&file.to_string()).unwrap()
}

fn normal(curves: &[(f64, f64)]) -> Draft {
    one_track(
        "normal",
        &Vec::from_iter(curves.iter().map(|(mean, sd)| json!({"mean": mean, "sd": sd}))),
    )
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    let is_near =
        actual == expected || (actual - expected).abs() <= tolerance * expected.abs().max(1.0);
    assert!(is_near, "{actual} is not {expected}");
}

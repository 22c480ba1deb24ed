//! A model of DNA, given as counts.

use serde_json::{Map, Value, json};
use trellis_engine::formats::read_model;
use trellis_engine::model::{Draft, Spot};

use crate::Result;
use crate::coding::{Base, letter};
use crate::rounding::decimal_shares;

pub const END: &str = "End";

pub type Counts = Vec<(String, f64)>;

pub struct Sketch {
    pub name: String,
    pub label: String,
    pub group: &'static str,
    pub at: Spot,
    /// By the name of a state, or by [`END`].
    pub to: Counts,
    pub emit: [f64; 4],
}

/// The emissions of a state that has one base.
pub fn only(base: Base) -> [f64; 4] {
    [0, 1, 2, 3].map(|other| f64::from(other == base))
}

/// A model with End. `ends` says where Begin and End are drawn.
pub fn draft(name: &str, start: Counts, states: Vec<Sketch>, ends: [Spot; 2]) -> Result<Draft> {
    let state = |Sketch { name, label, group, at, to, emit }| {
        let mut to = row(to);
        let end = to.remove(END).unwrap_or(json!(0));
        let emit = row((0..).map(|base| letter(base).into()).take(4).zip(emit).collect());
        json!({"name": name, "label": label, "group": group, "at": at, "to": to, "end": end,
               "emit": emit})
    };
    let file = json!({
        "format": 1, "name": name, "alphabet": ["A", "C", "G", "T"], "start": row(start),
        "states": states.into_iter().map(state).collect::<Vec<_>>(),
        "begin_at": ends[0], "end_at": ends[1],
    });
    Ok(read_model(&file.to_string())?)
}

fn row(counts: Counts) -> Map<String, Value> {
    let (names, counts): (Vec<_>, Vec<_>) = counts.into_iter().unzip();
    names.into_iter().zip(decimal_shares(&counts).into_iter().map(Value::from)).collect()
}

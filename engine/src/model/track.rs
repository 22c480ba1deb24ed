//! What a model of numbers observes at each position.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::Measure;
use crate::limits;

/// The kind of number on a track, and of the distributions that emit it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Family {
    /// Any number, around a mean.
    Normal,
    /// A count.
    Poisson,
    /// Yes or no, written as 1 or 0.
    Bernoulli,
}

impl Family {
    pub(crate) const ALL: [Self; 3] = [Self::Normal, Self::Poisson, Self::Bernoulli];

    /// Its name in a model file.
    pub fn key(self) -> &'static str {
        ["normal", "poisson", "bernoulli"][self as usize]
    }

    /// The numbers that make one of its distributions.
    pub fn measures(self) -> &'static [Measure] {
        match self {
            Self::Normal => &[Measure::Mean, Measure::Sd],
            Self::Poisson => &[Measure::Rate],
            Self::Bernoulli => &[Measure::P],
        }
    }

    /// Whether a track of this kind can hold a number.
    pub fn allows(self, value: f64) -> bool {
        value.abs() <= limits::OBSERVATION
            && match self {
                Self::Normal => true,
                Self::Poisson => value >= 0.0 && value.fract() == 0.0,
                Self::Bernoulli => value == 0.0 || value == 1.0,
            }
    }
}

/// One column of the observations.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = r#"a track like {"name": "ratio", "family": "normal"}"#)]
#[non_exhaustive]
pub struct Track {
    /// What the header of a table calls it.
    pub name: String,
    /// What it holds.
    pub family: Family,
}

impl Track {
    /// A track. Its name is checked once it is in an [`Alphabet`](super::Alphabet).
    pub fn new(name: &str, family: Family) -> Self {
        Self { name: name.trim().into(), family }
    }
}

/// The tracks of an alphabet, and the rows of numbers that its later symbols stand for.
#[derive(Debug)]
pub(super) struct Numbers {
    pub tracks: Vec<Track>,
    pub rows: Vec<f64>,
    names: OnceLock<Vec<String>>,
}

// The rows belong to one sequence, and any sequence of these tracks is of the same alphabet.
impl PartialEq for Numbers {
    fn eq(&self, other: &Self) -> bool {
        self.tracks == other.tracks
    }
}

impl Eq for Numbers {}

impl Numbers {
    pub fn new(tracks: Vec<Track>, rows: Vec<f64>) -> Self {
        Self { tracks, rows, names: OnceLock::new() }
    }

    pub fn row(&self, index: usize) -> Option<&[f64]> {
        self.rows.chunks_exact(self.tracks.len()).nth(index)
    }

    pub fn row_name(&self, index: usize) -> Option<&str> {
        let all = || self.rows.chunks_exact(self.tracks.len()).map(row_text).collect();
        self.names.get_or_init(all).get(index).map(String::as_str)
    }
}

/// A row for people to read, such as `−0.31, 28`.
pub(crate) fn row_text(row: &[f64]) -> String {
    let cells: Vec<String> = row.iter().map(|&value| number_text(value)).collect();
    cells.join(", ").replace('-', "−")
}

/// The shortest text that reads back as this number, or `?` for NaN.
pub(crate) fn number_text(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => "?".into(),
        0.0 => "0".into(),
        size if size < 1e-5 => format!("{value:e}"),
        _ => value.to_string(),
    }
}

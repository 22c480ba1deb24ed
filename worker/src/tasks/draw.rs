//! The tracks of the part that is in view.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::genes::{CodonMark, Orf, mark_codons};
use trellis_analysis::tracks::Measure;
use trellis_engine::genome::Feature;
use trellis_engine::tracks::{Bin, Columns, Envelope, Method};
use trellis_state::workspace::Study;

use super::Task;
use crate::caches::annotation::Annotated;
use crate::caches::study::{Studied, studied};
use crate::context::{Context, Outcome};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draw(pub Rc<Study>, pub Columns);

/// Every track in some columns. A lane has the share of each column that is covered.
#[derive(Serialize, Deserialize)]
pub struct Tile {
    pub columns: Columns,
    /// These are by pool.
    pub posterior: Vec<Vec<Bin>>,
    pub viterbi: Vec<Vec<f32>>,
    pub pinned: Vec<Vec<f32>>,
    pub winners: Vec<Vec<f32>>,
    pub truth: Vec<Vec<f32>>,
    pub gaps: Vec<f32>,
    pub measures: Vec<(Measure, Vec<Bin>)>,
    /// The numbers of each track.
    pub observed: Vec<Vec<Bin>>,
    /// These are left out, or thinned, where there would be too many to see.
    pub letters: Vec<String>,
    pub features: Vec<Feature>,
    pub orfs: Vec<Orf>,
    pub codons: Vec<CodonMark>,
}

/// Past these, a tile's details could not be told apart on the screen.
const MOST_LETTERS: usize = 1_000;
const MOST_FEATURES: usize = 600;
const MOST_ORFS: usize = 1_500;
const MOST_BASES_WITH_CODONS: usize = 12_000;

pub fn tile(studied: &Studied, columns: Columns, has_orfs: bool) -> Tile {
    let (Studied { survey, pinned, annotated, .. }, entry) = (studied, studied.entry());
    let Annotated { truth, kind, .. } = annotated;
    let range = columns.range(entry.sequence.len());
    let touches = |other: Range<usize>| other.start < range.end && range.start < other.end;
    let letters = if range.len() <= MOST_LETTERS { range.clone() } else { 0..0 };
    let features = || {
        entry
            .features
            .iter()
            .filter(|feature| Some(&feature.kind) == kind.as_ref() && touches(feature.span()))
    };
    let mut orfs: Vec<_> = studied.orfs.iter().filter(|orf| touches(orf.range.clone())).collect();
    if orfs.len() > MOST_ORFS {
        orfs.select_nth_unstable_by_key(MOST_ORFS, |orf| std::cmp::Reverse(orf.codons));
        orfs.truncate(MOST_ORFS);
    }
    let has_codons = has_orfs && range.len() <= MOST_BASES_WITH_CODONS;
    let (alphabet, symbols) = entry.sequence.spelt(letters);
    let observed = |(track, whole): (usize, &Envelope)| {
        whole.coarsened(columns).unwrap_or_else(|| {
            crate::caches::study::envelope(
                &entry.sequence,
                track,
                Envelope::new(columns, entry.sequence.len()),
                range.clone(),
            )
            .into_bins()
        })
    };
    Tile {
        columns,
        posterior: survey.curves(columns),
        viterbi: survey.coverage(Method::Viterbi, columns),
        pinned: pinned
            .as_ref()
            .map(|pinned| pinned.coverage(Method::Viterbi, columns))
            .unwrap_or_default(),
        winners: survey.coverage(Method::Posterior, columns),
        truth: truth.as_ref().map(|truth| truth.coverage(columns)).unwrap_or_default(),
        gaps: survey.gap_coverage(columns),
        measures: studied.composition.curves(columns),
        observed: studied.observed.iter().enumerate().map(observed).collect(),
        letters: symbols.iter().map(|&symbol| alphabet.name(symbol).into()).collect(),
        features: if features().nth(MOST_FEATURES).is_none() {
            features().cloned().collect()
        } else {
            Vec::new()
        },
        orfs: orfs.into_iter().cloned().collect(),
        codons: if has_codons { mark_codons(&entry.sequence, range) } else { Vec::new() },
    }
}

impl Task for Draw {
    type Output = Tile;

    async fn work(self, context: &Context) -> Outcome<Tile> {
        Ok(tile(&*studied(&self.0, context).await?, self.1, self.0.least_orf.is_some()))
    }
}

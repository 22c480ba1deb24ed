//! A model run on a record: its tracks, its segments and its exports.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::genes::{CodonMark, GeneAccuracy, Matches, Orf};
use trellis_analysis::tracks::Measure;
use trellis_engine::genome::Feature;
use trellis_engine::model::StateId;
use trellis_engine::number::Wide;
use trellis_engine::tables::Excerpt;
use trellis_engine::tracks::{Bin, Columns, Confusion, Method, Segment, SurveyOptions};

use crate::Data;

/// All that the tracks depend on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Study {
    pub data: Data,
    /// Model files.
    pub model: Rc<str>,
    pub pinned: Option<Rc<str>>,
    pub options: SurveyOptions,
    pub true_path: Option<Rc<[StateId]>>,
    pub window: usize,
    /// The kind of feature to show, and whether it is the truth. `None` leaves each to the names.
    pub kind: Option<String>,
    pub is_truth: Option<bool>,
    /// The codons of the shortest ORF to show, if any are to be.
    pub least_orf: Option<usize>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Decode(pub Rc<Study>);

#[derive(Serialize, Deserialize)]
pub struct Report {
    pub length: usize,
    pub description: String,
    pub gap_length: usize,
    pub probability: Wide,
    pub best_probability: Wide,
    pub findings: Vec<Findings>,
    /// Each kind of feature with its count, the one that is shown, and whether it is the truth.
    pub kinds: Vec<(String, usize)>,
    pub kind: Option<String>,
    pub is_truth: bool,
    /// Why the annotation file could not be used.
    pub annotation_fault: Option<String>,
    pub overview: Rc<Tile>,
}

/// What one method finds.
#[derive(Serialize, Deserialize)]
pub struct Findings {
    pub method: Method,
    /// For each pool that is shown, its segments and their positions.
    pub totals: Vec<(usize, usize)>,
    pub confusion: Option<Confusion>,
    pub genes: Option<GeneAccuracy>,
    pub exons: Option<Matches>,
}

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
    /// These are left out, or thinned, where there would be too many to see.
    pub letters: Vec<String>,
    pub features: Vec<Feature>,
    pub orfs: Vec<Orf>,
    pub codons: Vec<CodonMark>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SortKey {
    #[default]
    Start,
    Pool,
    Length,
    Posterior,
    Gc,
    CpgRatio,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct List {
    pub study: Rc<Study>,
    pub method: Method,
    pub key: SortKey,
    pub is_descending: bool,
    pub rows: Range<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Page {
    pub total: usize,
    pub segments: Vec<Segment>,
}

/// Asks for the tables' columns around an index. Only the study's data and models count.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    pub study: Rc<Study>,
    pub index: usize,
    pub reach: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CutOut {
    pub excerpt: Excerpt,
    pub pinned: Option<Excerpt>,
    /// The stretch between gaps that the tables are of.
    pub stretch: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum ExportFormat {
    Bed(Method),
    Gff3(Method),
    /// The posterior of one of the pools that are shown.
    BedGraph(usize),
}

/// Its answer has the file beside it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Export(pub Rc<Study>, pub ExportFormat);

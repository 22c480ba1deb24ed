//! Running a model on a record.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::genes::{GeneAccuracy, Matches, compare_exons, compare_genes};
use trellis_engine::number::Wide;
use trellis_engine::tracks::{Columns, Confusion, Method};
use trellis_state::workspace::Study;

use super::Task;
use super::draw::{Tile, tile};
use crate::caches::study::{Studied, studied};
use crate::context::{Context, Outcome};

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

const OVERVIEW_COLUMNS: usize = 2_000;

fn findings(studied: &Studied, method: Method) -> Findings {
    let (survey, annotated) = (&studied.survey, &studied.entry().features);
    let truth =
        studied.truth.as_ref().filter(|(_, is_by_pool)| *is_by_pool).map(|(truth, _)| truth);
    let is_coding = truth.is_some() && studied.kind.as_deref() == Some("CDS");
    let predicted =
        |applies: bool| (is_coding && applies).then(|| survey.features(method)).flatten();
    let strands = survey.shown().iter().filter(|pool| pool.strand().is_some()).count();
    Findings {
        method,
        totals: survey.totals(method),
        confusion: truth.map(|truth| survey.confusion(method, truth)),
        genes: predicted(strands == 2).map(|predicted| compare_genes(&predicted, annotated)),
        exons: predicted(survey.shown().iter().any(|pool| pool.name == "exon"))
            .map(|predicted| compare_exons(&predicted, annotated)),
    }
}

impl Task for Decode {
    type Output = Report;

    async fn work(self, context: &Context) -> Outcome<Report> {
        let studied = studied(&self.0, context).await?;
        let (survey, length) = (&studied.survey, studied.entry().sequence.len());
        Ok(Report {
            length,
            description: studied.entry().description.clone(),
            gap_length: survey.gap_length(),
            probability: survey.probability(),
            best_probability: survey.best_probability(),
            findings: [Method::Viterbi, Method::Posterior]
                .map(|method| findings(&studied, method))
                .into(),
            kinds: studied.kinds.clone(),
            kind: studied.kind.clone(),
            is_truth: studied.truth.as_ref().is_some_and(|(_, is_by_pool)| *is_by_pool),
            annotation_fault: studied.loaded.annotation_fault.clone(),
            overview: Rc::new(tile(
                &studied,
                Columns::covering(0..length, OVERVIEW_COLUMNS),
                self.0.least_orf.is_some(),
            )),
        })
    }
}

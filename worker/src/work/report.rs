use std::ops::Range;
use std::rc::Rc;

use trellis_analysis::genes::{compare_exons, compare_genes, mark_codons};
use trellis_engine::tracks::{Columns, Method};
use trellis_tasks::{Decode, Draw, Findings, Report, Tile};

use super::Work;
use super::study::{Studied, studied};
use crate::context::{Context, Outcome};

const OVERVIEW_COLUMNS: usize = 2_000;
/// Past these, a tile's details could not be told apart on the screen.
const MOST_LETTERS: usize = 1_000;
const MOST_FEATURES: usize = 600;
const MOST_ORFS: usize = 1_500;
const MOST_BASES_WITH_CODONS: usize = 12_000;

fn tile(studied: &Studied, columns: Columns, has_orfs: bool) -> Tile {
    let (Studied { survey, pinned, truth, kind, .. }, entry) = (studied, studied.entry());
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
    Tile {
        columns,
        posterior: survey.curves(columns),
        viterbi: survey.coverage(Method::Viterbi, columns),
        pinned: pinned
            .as_ref()
            .map(|pinned| pinned.coverage(Method::Viterbi, columns))
            .unwrap_or_default(),
        winners: survey.coverage(Method::Posterior, columns),
        truth: truth.as_ref().map(|(truth, _)| truth.coverage(columns)).unwrap_or_default(),
        gaps: survey.gap_coverage(columns),
        measures: studied.composition.curves(columns),
        letters: entry
            .sequence
            .symbols(letters)
            .iter()
            .map(|&symbol| entry.sequence.alphabet().name(symbol).into())
            .collect(),
        features: if features().nth(MOST_FEATURES).is_none() {
            features().cloned().collect()
        } else {
            Vec::new()
        },
        orfs: orfs.into_iter().cloned().collect(),
        codons: if has_codons { mark_codons(&entry.sequence, range) } else { Vec::new() },
    }
}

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

impl Work for Decode {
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

impl Work for Draw {
    async fn work(self, context: &Context) -> Outcome<Tile> {
        Ok(tile(&*studied(&self.0, context).await?, self.1, self.0.least_orf.is_some()))
    }
}

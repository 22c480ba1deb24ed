//! One record's segments, for a program or for a person.

use std::io;
use std::io::Write;

use anyhow::{Context, Result};
use serde::Serialize;
use trellis_engine::genome::Feature;
use trellis_engine::limits;
use trellis_engine::model::Draft;
use trellis_engine::number::{Wide, grouped};
use trellis_engine::tables::Impossibility;
use trellis_engine::tracks::{Method, Survey};

use crate::record::Record;
use crate::report;

/// All that is printed of a survey, which is far smaller than the survey.
pub struct Findings<'a> {
    pub record: &'a Record,
    method: Method,
    outcome: Result<Found, Impossibility>,
}

struct Found {
    probability: Wide,
    best_probability: Wide,
    gap_length: usize,
    features: Vec<Feature>,
}

#[derive(Serialize)]
struct JsonRecord<'a> {
    name: &'a str,
    length: usize,
    gap_length: Option<usize>,
    log_probability: Option<f64>,
    viterbi: Option<JsonViterbi>,
    segments: Option<Vec<JsonSegment<'a>>>,
}

#[derive(Serialize)]
struct JsonViterbi {
    log_probability: f64,
}

/// From 1 and with both ends.
#[derive(Serialize)]
struct JsonSegment<'a> {
    name: &'a str,
    start: usize,
    end: usize,
    mean_posterior: Option<f64>,
}

impl<'a> Findings<'a> {
    pub fn new(
        record: &'a Record,
        survey: Result<Survey, Impossibility>,
        method: Method,
    ) -> Result<Self> {
        let too_many = || {
            let (place, most) = (&record.place, grouped(limits::SEGMENTS));
            format!(
                "{place}: There are more than {most} segments. Raise --min-length, or pass --only."
            )
        };
        let outcome = match survey {
            Ok(survey) => Ok(Found {
                probability: survey.probability(),
                best_probability: survey.best_probability(),
                gap_length: survey.gap_length(),
                features: survey.features(method).with_context(too_many)?,
            }),
            Err(why) => Err(why),
        };
        Ok(Self { record, method, outcome })
    }

    pub fn features(&self) -> &[Feature] {
        self.outcome.as_ref().map_or(&[], |found| &found.features)
    }

    pub fn json(&self, output: &mut impl Write) -> io::Result<()> {
        let found = self.outcome.as_ref().ok();
        let segments = self.features().iter().map(|feature| JsonSegment {
            name: &feature.kind,
            start: feature.span().start + 1,
            end: feature.span().end,
            mean_posterior: feature.score,
        });
        let record = JsonRecord {
            name: &self.record.name,
            length: self.record.sequence.len(),
            gap_length: found.map(|found| found.gap_length),
            log_probability: found.map(|found| found.probability.ln()),
            viterbi: found
                .map(|found| JsonViterbi { log_probability: found.best_probability.ln() }),
            segments: found.map(|_| segments.collect()),
        };
        Ok(serde_json::to_writer(output, &record)?)
    }

    pub fn text(&self, draft: &Draft, output: &mut impl Write) -> io::Result<()> {
        report::heading(&self.record.name, self.record.sequence.len(), draft, output)?;
        let found = match &self.outcome {
            Ok(found) => found,
            Err(why) => return report::impossible(why, output),
        };
        if found.gap_length > 0 {
            let count = grouped(found.gap_length);
            writeln!(
                output,
                "  Gaps of N take up {count}. Each side of a gap is decoded on its own."
            )?;
        }
        report::probabilities(found.probability, found.best_probability, output)?;
        let method = if self.method == Method::Viterbi { "Viterbi" } else { "Posterior" };
        if found.features.is_empty() {
            return writeln!(output, "  {method} segments: none");
        }
        writeln!(output, "  {method} segments, from 1 and with both ends:")?;
        found.features.iter().try_for_each(|feature| {
            let span = feature.span();
            writeln!(output, "    {}–{}  {}", span.start + 1, span.end, feature.kind)
        })
    }
}

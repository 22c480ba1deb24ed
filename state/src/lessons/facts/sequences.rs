//! What the Sequences screen shows: chains, segments and genes.

use trellis_analysis::chain::Walk;
use trellis_analysis::genes::compare_genes;
use trellis_engine::formats::{EntryReader, read_sequence};
use trellis_engine::genome::Entry;
use trellis_engine::tracks::{Method, Segment, Survey};

use super::{Facts, Found, symbol, told, whole};
use crate::lessons::faults;
use crate::lessons::value::Value;
use crate::workspace::TwoChains;

pub struct Surveyed {
    entry: Entry,
    survey: Survey,
}

impl Facts<'_> {
    pub(super) fn of_sequence(&self, name: &str, arguments: &[&str]) -> Found {
        Ok(Some(match (name, arguments) {
            ("length", []) => self.entry()?.sequence.len().into(),
            ("occurrences", [word]) => {
                let word = read_sequence(word, self.draft().alphabet()).map_err(told)?;
                let sequence = self.entry()?.sequence;
                let symbols = sequence.symbols(0..sequence.len());
                symbols.windows(word.len().max(1)).filter(|found| **found == *word).count().into()
            }
            ("score", []) => {
                let (chains, sequence) = (self.chains()?, self.entry()?.sequence);
                Value::Number(
                    Walk::along(&chains.scores, &sequence, 0..0).map_err(told)?.finish().bits,
                )
            }
            ("inside" | "outside" | "bits", [from, to]) => {
                let TwoChains { draft, scores, .. } = self.chains()?;
                let (from, to) = (symbol(&draft, from)?, symbol(&draft, to)?);
                let entry =
                    || Some(scores.probabilities(from, to)?[usize::from(name == "outside")]);
                let number = if name == "bits" { scores.bits(from, to) } else { entry() };
                Value::Number(number.ok_or(faults::NO_CHAINS)?)
            }
            ("segments", []) => self.segments()?.len().into(),
            ("covered", []) => {
                self.segments()?.iter().map(|segment| segment.range.len()).sum::<usize>().into()
            }
            ("segment", [number, what]) => {
                let found = self.segments()?.get(whole(number)?.wrapping_sub(1));
                return Ok(about_segment(found.ok_or(faults::NO_SEGMENT)?, what));
            }
            ("genes", [what]) => {
                let Surveyed { entry, survey } = self.surveyed()?;
                let predicted = survey.features(Method::Viterbi).ok_or(faults::NO_SEGMENT)?;
                let accuracy = compare_genes(&predicted, &entry.features);
                match *what {
                    "annotated" => accuracy.all.annotated.into(),
                    "complete" => accuracy.complete.annotated.into(),
                    "found" => accuracy.complete.correct.into(),
                    "starts" => accuracy.exact_starts.into(),
                    _ => return Ok(None),
                }
            }
            _ => return Ok(None),
        }))
    }

    /// Every record of the scene.
    pub(super) fn entries(&self) -> Result<Vec<Entry>, String> {
        let document = &self.workspace.document;
        let bytes = match &document.file {
            Some(file) => &self.files.get(&file.key).ok_or(faults::NO_FILE)?[..],
            None => document.sequence.as_bytes(),
        };
        self.budget.spend(bytes.len().saturating_mul(10))?;
        let mut reader = EntryReader::new(document.draft.alphabet());
        reader.push(bytes).map_err(told)?;
        reader.finish().map_err(told)
    }

    fn entry(&self) -> Result<Entry, String> {
        self.entries()?
            .into_iter()
            .nth(self.workspace.document.record)
            .ok_or(faults::NO_FILE.into())
    }

    fn chains(&self) -> Result<TwoChains, String> {
        let (draft, favoured, prefers_published) = self.workspace.chain_inputs();
        TwoChains::new(&draft, favoured.as_deref(), prefers_published)
            .ok_or(faults::NO_CHAINS.into())
    }

    fn surveyed(&self) -> Result<&Surveyed, String> {
        let surveyed = self.memory.surveyed.get_or_init(|| {
            let (entry, model) = (self.entry()?, self.draft().validate().map_err(told)?);
            self.budget.spend_on(self.draft(), entry.sequence.len())?;
            let options = self.workspace.survey_options();
            let survey = Survey::start(&model, &entry.sequence, &options).finish().map_err(told)?;
            Ok(Surveyed { entry, survey })
        });
        surveyed.as_ref().map_err(Clone::clone)
    }

    fn segments(&self) -> Result<&[Segment], String> {
        self.surveyed()?.survey.segments(Method::Viterbi).ok_or(faults::NO_SEGMENT.into())
    }
}

fn about_segment(segment: &Segment, what: &str) -> Option<Value> {
    Some(match what {
        "start" => (segment.range.start + 1).into(),
        "end" => segment.range.end.into(),
        "length" => segment.range.len().into(),
        "gc" => Value::Number(segment.content?.gc()?),
        "cpg" => Value::Number(segment.content?.cpg_ratio()?),
        _ => return None,
    })
}

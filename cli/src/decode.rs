use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use trellis_engine::formats::{Imported, PathSketch};
use trellis_engine::limits;
use trellis_engine::model::{Ambiguity, Edit, Model, Pooling, StateId};
use trellis_engine::number::{Arithmetic, grouped};
use trellis_engine::tables::{Decoding, DecodingError, PathScore};
use trellis_engine::tracks::Kernel;

use crate::input::{entries_in, is_standard_input, read_entries, title};
use crate::model::ModelOptions;
use crate::record::Record;
use crate::report;
use crate::segments::SegmentOptions;

/// Tables with more cells than this would keep a person waiting.
const QUICK_CELLS: usize = 1_000_000;

#[derive(Clone, Copy, clap::ValueEnum)]
enum AmbiguityRule {
    /// The sum over the symbols that it can mean.
    Sum,
    /// That of the meaning which the state is most likely to emit.
    MostProbable,
}

#[derive(clap::Args)]
pub struct Options {
    /// A model file, matrices or a Rosalind problem.
    model: PathBuf,
    /// FASTA, GenBank, EMBL or plain text; for a model of numbers a list, a table or bedGraph. It can
    /// be packed with gzip, or be - for standard input. A Rosalind problem has its own.
    sequences: Option<PathBuf>,
    /// Print JSON, with every number at full precision.
    #[arg(long, conflicts_with = "track")]
    json: bool,
    /// Add the filtered belief in each state, given only the sequence so far. At a ? it is a prediction.
    #[arg(long, conflicts_with = "SegmentOptions")]
    filtered: bool,
    /// A path to score as well, such as FFLL.
    #[arg(long, conflicts_with = "SegmentOptions")]
    path: Option<String>,
    /// The emission of an ambiguity code such as N. Without this, as the model says.
    #[arg(long, value_name = "RULE")]
    ambiguity: Option<AmbiguityRule>,
    #[command(flatten)]
    reading: ModelOptions,
    #[command(flatten)]
    segments: SegmentOptions,
}

// Whatever can fail is done for every record before any is printed, so that bad input leaves no
// half of a result.
pub fn run(options: &Options, output: &mut impl Write) -> Result<()> {
    ensure!(
        !(is_standard_input(&options.model)
            && options.sequences.as_deref().is_some_and(is_standard_input)),
        "The model and the sequences cannot both come from standard input. Put one in a file."
    );
    let imported = options
        .reading
        .read_beside(std::slice::from_ref(&options.model), options.sequences.as_deref())?;
    let model = options.model(&imported)?;
    let (records, path) = options.records(&imported)?;
    if options.segments.are_asked_for() {
        // Segments come from the kernels, which take no long profile.
        return options.segments.print(&model.draft().validate()?, &records, options.json, output);
    }
    let score = |record: &Record| -> Result<Option<PathScore>> {
        let Some(path) = &path else { return Ok(None) };
        let score = record.decoding(&model)?.score(path, Arithmetic::Wide);
        Ok(Some(score.with_context(|| record.place.clone())?))
    };
    let scores = records.iter().map(score).collect::<Result<Vec<_>>>()?;
    if options.json {
        print_json(&model, &records, &scores, options.filtered, output)
    } else {
        options.print_text(&model, &records, &scores, output)
    }
}

impl Options {
    fn model(&self, Imported { draft, .. }: &Imported) -> Result<Model> {
        let rule = match self.ambiguity {
            Some(AmbiguityRule::Sum) => Ambiguity::Sum,
            Some(AmbiguityRule::MostProbable) => Ambiguity::MostProbable,
            None => return Ok(draft.validate()?),
        };
        Ok(draft.edited(&Edit::SetAmbiguity(rule))?.validate()?)
    }

    /// The sequences, and the path to score.
    fn records(&self, imported: &Imported) -> Result<(Vec<Record>, Option<Vec<StateId>>)> {
        let (alphabet, source) =
            (imported.draft.alphabet(), self.sequences.as_ref().unwrap_or(&self.model));
        let own = imported
            .sequence
            .as_ref()
            .map(|text| entries_in(&self.model, text.as_bytes(), alphabet));
        let (entries, is_own) = match (&self.sequences, own) {
            (Some(file), own) => {
                let entries = read_entries(file, alphabet)?;
                let is_own = own.is_some_and(|own| own.is_ok_and(|own| own == entries));
                (entries, is_own)
            }
            (None, own) => {
                let missing = || {
                    format!("{} has no sequence. Name a file of sequences after it.", title(source))
                };
                (own.with_context(missing)??, true)
            }
        };
        let path = self.path.as_ref().or(imported.path.as_ref().filter(|_| is_own)).map(|path| {
            let sketch = PathSketch::read(path, &imported.draft)?;
            sketch.complete().context("The path has a gap. Put a state in place of each ?.")
        });
        Ok((
            entries.into_iter().map(|entry| Record::new(entry, source)).collect(),
            path.transpose()?,
        ))
    }

    fn print_text(
        &self,
        model: &Model,
        records: &[Record],
        scores: &[Option<PathScore>],
        output: &mut impl Write,
    ) -> Result<()> {
        if let Some(long) = records
            .iter()
            .find(|own| self.filtered && own.sequence.len() > report::LISTED_POSITIONS)
        {
            bail!(
                "{} is too long to list its filtered beliefs for a person. Add --json.",
                long.place
            );
        }
        let for_kernels = records.iter().filter(|record| needs_kernels(model, record));
        let mut findings = match for_kernels.clone().next() {
            Some(first) => {
                let model = model.draft().validate().with_context(|| {
                    format!("{} has a gap or is very long, so it needs segments", first.place)
                })?;
                self.segments.find(&model, for_kernels)?.into_iter()
            }
            None => Vec::new().into_iter(),
        };
        for (index, (record, score)) in records.iter().zip(scores).enumerate() {
            output.write_all(if index == 0 { b"" } else { b"\n" })?;
            match needs_kernels(model, record).then(|| findings.next()).flatten() {
                Some(findings) => findings.text(model.draft(), output)?,
                None => {
                    report::text(&record.name, &record.decoding(model)?, self.filtered, output)?
                }
            }
            score.iter().try_for_each(|score| report::given_path(score, output))?;
        }
        Ok(())
    }
}

/// The tables count ties and list the runs of any number of states, but they know nothing of gaps.
fn needs_kernels(model: &Model, record: &Record) -> bool {
    let states = model.draft().state_ids().len();
    let cells = record.sequence.len().saturating_mul(states);
    let has_few_pools = || model.draft().pools(Pooling::Groups).len() <= limits::SHOWN_POOLS;
    let is_quicker = cells > QUICK_CELLS && has_few_pools();
    cells > limits::CELLS || is_quicker || record.sequence.has_gap()
}

fn print_json(
    model: &Model,
    records: &[Record],
    scores: &[Option<PathScore>],
    filtered: bool,
    output: &mut impl Write,
) -> Result<()> {
    for Record { place, sequence, .. } in records {
        if let Err(DecodingError::TooLong { length, most }) =
            Decoding::check_length(model, sequence.len())
        {
            bail!(
                "{place}: {} symbols are too many to print every state at every position. \
                 The limit for this model is {}. Add --segments, or use --bed or --bedgraph.",
                grouped(length),
                grouped(most)
            );
        }
    }
    // Only numbers can still be refused: for lying too far out.
    let mut of_numbers = records.iter().filter(|record| record.sequence.alphabet().is_numbers());
    of_numbers.try_for_each(|record| {
        Kernel::new(model).check(&record.sequence).with_context(|| record.place.clone())
    })?;
    for (index, (record, score)) in records.iter().zip(scores).enumerate() {
        output.write_all(if index == 0 { b"[" } else { b",\n " })?;
        report::json(&record.name, &record.decoding(model)?, score.as_ref(), filtered, output)?;
    }
    Ok(output.write_all(b"]\n")?)
}

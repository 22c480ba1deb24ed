use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use trellis_engine::limits;
use trellis_engine::tables::Decoding;
use trellis_teaching::exercise::{ExerciseError, Kind, Level, Topic};
use trellis_teaching::present::Notation;
use trellis_teaching::worksheet::{Part, USUAL_KINDS, Worksheet};

use crate::folder::write_files;
use crate::input::{entries_in, is_standard_input, read_entries, title};
use crate::model::ModelOptions;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Solutions {
    /// On pages of their own after all the exercises, or with --output in files of their own.
    Apart,
    /// Leave them out.
    None,
    /// Leave out the exercises.
    Only,
}

#[derive(clap::Args)]
pub struct Options {
    /// The seed of the first variant. The same seed always gives the same exercises.
    #[arg(long, value_name = "N", default_value_t = 1, conflicts_with = "model")]
    seed: u64,
    /// How many variants to make. Their seeds count up from the first.
    #[arg(long, value_name = "COUNT", default_value_t = 1, conflicts_with = "model")]
    variants: usize,
    #[arg(long, value_name = "LIST", help = kinds_help())]
    kinds: Option<String>,
    /// The level, from 1 to 3, of each kind that names none [default: 1].
    #[arg(long, conflicts_with = "model")]
    level: Option<Level>,
    /// Make one worksheet from your own model: a model file, matrices or a Rosalind problem.
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// The file with its one sequence, or - for standard input. A Rosalind problem has its own.
    #[arg(long, value_name = "FILE", requires = "model")]
    sequence: Option<PathBuf>,
    /// Where the worked solutions go.
    #[arg(long, value_name = "WHERE", default_value = "apart")]
    solutions: Solutions,
    /// Print Moodle XML, with a cloze question for each variant, in place of LaTeX.
    #[arg(long, conflicts_with_all = ["output", "solutions", "site"])]
    moodle: bool,
    /// Write a document for each variant into this folder, and print the files' names.
    #[arg(long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// Replace files of the same names in that folder.
    #[arg(long, requires = "output")]
    force: bool,
    /// The heading of every variant.
    #[arg(long)]
    title: Option<String>,
    /// The address of the Trellis that your students use, to print each variant's link.
    #[arg(long, value_name = "ADDRESS", conflicts_with = "model")]
    site: Option<String>,
    /// Whose letters to use in formulas.
    #[arg(long, value_name = "WHOSE", default_value = Notation::default().key(),
        value_parser = Notation::presets().map(|preset| preset.key()).collect::<Vec<_>>())]
    notation: String,
    #[command(flatten)]
    reading: ModelOptions,
}

fn kinds_help() -> String {
    let keys =
        |kinds: &[Kind], gap| kinds.iter().map(|kind| kind.key()).collect::<Vec<_>>().join(gap);
    format!(
        "The exercises, such as viterbi,forward:2, or all. The kinds are {} [default: {}]",
        keys(&Kind::ALL, ", "),
        keys(&USUAL_KINDS, ",")
    )
}

pub fn run(options: &Options, output: &mut impl Write) -> Result<()> {
    let notation =
        Notation::presets().find(|preset| preset.key() == options.notation).unwrap_or_default();
    let topics = options.topics()?;
    let mut sheet = match &options.model {
        Some(model) => {
            let kinds: Vec<Kind> = topics.iter().map(|topic| topic.kind).collect();
            Worksheet::of_model(&kinds, &options.decoding(model)?, &notation)?
        }
        None => Worksheet::generate(&topics, options.seed, options.variants, &notation)?,
    };
    sheet.title = options.title.clone().unwrap_or(sheet.title);
    sheet.site = options.site.clone();
    let parts: &[Part] = match options.solutions {
        Solutions::Apart => &[Part::Exercises, Part::Solutions],
        Solutions::None => &[Part::Exercises],
        Solutions::Only => &[Part::Solutions],
    };
    match &options.output {
        Some(folder) => write_files(folder, &documents(sheet, parts), options.force, output),
        None if options.moodle => Ok(output.write_all(sheet.moodle().as_bytes())?),
        None => Ok(output.write_all(sheet.latex(parts).as_bytes())?),
    }
}

impl Options {
    fn topics(&self) -> Result<Vec<Topic>> {
        let is_possible = |kind: &&Kind| self.model.is_none() || kind.takes_model();
        let names: Vec<&str> = match self.kinds.as_deref() {
            None => USUAL_KINDS.iter().map(|kind| kind.key()).collect(),
            Some("all") => Kind::ALL.iter().filter(is_possible).map(|kind| kind.key()).collect(),
            Some(list) => list.split(',').map(str::trim).filter(|name| !name.is_empty()).collect(),
        };
        let levelled = names.into_iter().map(|name| match self.level {
            Some(level) if !name.contains(':') => format!("{name}:{level}"),
            _ => name.into(),
        });
        Topic::read_list(&levelled.collect::<Vec<_>>().join(",")).context("--kinds")
    }

    fn decoding(&self, model: &Path) -> Result<Decoding> {
        ensure!(
            !(is_standard_input(model) && self.sequence.as_deref().is_some_and(is_standard_input)),
            "The model and the sequence cannot both come from standard input. Put one in a file."
        );
        let imported = self.reading.read(&[model.into()])?;
        let alphabet = imported.draft.alphabet();
        let (source, entries) = match (&self.sequence, &imported.sequence) {
            (Some(file), _) => (&**file, read_entries(file, alphabet)?),
            (None, own) => {
                let own = own
                    .as_ref()
                    .context("The model has no sequence. Name a file with --sequence.")?;
                (model, entries_in(model, own.as_bytes(), alphabet)?)
            }
        };
        ensure!(
            entries.len() == 1,
            "{} has {} sequences, and a worksheet is about one. Give a file with only that.",
            title(source),
            entries.len()
        );
        let sequence = &entries[0].sequence;
        ensure!(sequence.len() <= limits::EXERCISE_LENGTH, ExerciseError::Length(sequence.len()));
        Ok(Decoding::of_sequence(&imported.draft.validate()?, sequence)?)
    }
}

/// A document for each part of each variant, with its file's name.
fn documents(mut sheet: Worksheet, parts: &[Part]) -> Vec<(String, String)> {
    let mut files = Vec::new();
    for variant in std::mem::take(&mut sheet.variants) {
        let stem = variant.seed.map_or("worksheet".into(), |seed| format!("variant-{seed}"));
        sheet.variants = vec![variant];
        for &part in parts {
            let ending = if part == Part::Solutions { "-solutions.tex" } else { ".tex" };
            files.push((format!("{stem}{ending}"), sheet.latex(&[part])));
        }
    }
    files
}

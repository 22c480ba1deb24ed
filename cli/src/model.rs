//! The model that a subcommand works with.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use trellis_analysis::workbook::{is_workbook, workbook_text};
use trellis_engine::formats::{
    ImportError, Imported, Importer, MatrixRole, decode_text, decode_text_as, is_encoding_guessed,
    join_parts,
};
use trellis_engine::limits;
use trellis_engine::model::{Draft, RowStatus};

use crate::corrections::{Corrections, blocks};
use crate::input::{is_standard_input, read_bytes, read_text, title};

/// A sequence file up to this size is looked at for a 0.
const GLANCE_BYTES: usize = 1_000_000;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Square {
    Transitions,
    Emissions,
}

#[derive(clap::Args)]
pub struct ModelOptions {
    /// Use the model's numbers even where a row is far from summing to 1.
    #[arg(long)]
    as_typed: bool,
    /// What the first square matrix is, where nothing in the file says so.
    #[arg(long, value_name = "MATRIX")]
    first: Option<Square>,
    /// The encoding of the model's file, such as windows-1250, if it is not UTF-8 or UTF-16.
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[command(flatten)]
    corrections: Corrections,
}

fn is_spoilt(text: &str) -> bool {
    let blocks = Importer::default().look(text).blocks;
    blocks.is_empty() || blocks.iter().any(|block| block.size.is_none())
}

impl ModelOptions {
    /// Reads a model from files, in any order. What was understood goes to standard error.
    pub fn read(&self, files: &[PathBuf]) -> Result<Imported> {
        self.read_beside(files, None)
    }

    /// The same, with the file of sequences that it is for.
    pub fn read_beside(&self, files: &[PathBuf], sequences: Option<&Path>) -> Result<Imported> {
        let last = files.last().context("Name a file with a model in it.")?;
        let texts = files.iter().map(|file| self.text(file)).collect::<Result<Vec<_>>>()?;
        let names: Vec<_> = files
            .iter()
            .map(|file| file.file_name().unwrap_or_default().to_string_lossy())
            .collect();
        // A pipe can be read only once.
        let plain = sequences.filter(|file| !is_standard_input(file) && file.is_file());
        let beside = plain.and_then(|file| read_text(file, GLANCE_BYTES).ok());
        let one = |base: Option<&Draft>, name: &str, text: &str| {
            self.import(base, name, text, beside.as_deref())
        };

        // Each file can replace a part of those before it. Otherwise they are the parts of one text.
        let mut notes = Vec::new();
        let in_turn = (0..files.len()).try_fold(None, |so_far: Option<Imported>, index| {
            let read =
                one(so_far.as_ref().map(|so_far| &so_far.draft), &names[index], &texts[index]);
            let read = read.with_context(|| title(&files[index]))?;
            notes.extend(read.notes.clone());
            anyhow::Ok(Some(read))
        });
        let imported = match in_turn {
            Err(error) if files.len() > 1 => {
                let joined = join_parts(
                    names.iter().map(AsRef::as_ref).zip(texts.iter().map(String::as_str)),
                );
                // A file that makes no model alone is not at fault if another cannot be read at all.
                let spoilt = || {
                    (0..files.len()).filter(|&index| is_spoilt(&texts[index])).find_map(|index| {
                        one(None, &names[index], &texts[index]).context(title(&files[index])).err()
                    })
                };
                one(None, "", &joined)
                    .map_err(|_| spoilt().unwrap_or(error))
                    .inspect(|whole| notes.clone_from(&whole.notes))?
            }
            other => other?.context("Name a file with a model in it.")?,
        };
        notes.iter().for_each(|note| eprintln!("Note: {note}"));
        self.check(&imported).with_context(|| title(last))?;
        Ok(imported)
    }

    fn text(&self, file: &Path) -> Result<String> {
        let (bytes, name) = (read_bytes(file, limits::MODEL_BYTES)?, title(file));
        if is_workbook(&name) {
            return workbook_text(&name, &bytes).context(name);
        }
        if let Some(encoding) = &self.encoding {
            return Ok(decode_text_as(&bytes, encoding)?);
        }
        let text = decode_text(&bytes).with_context(|| title(file))?;
        if is_encoding_guessed(&bytes) {
            eprintln!(
                "Note: {name} is not UTF-8, so Windows-1252 was assumed. If names look wrong, pass --encoding."
            );
        }
        Ok(text)
    }

    fn import(
        &self,
        base: Option<&Draft>,
        name: &str,
        text: &str,
        beside: Option<&str>,
    ) -> Result<Imported> {
        let first = self.first.map(|square| match square {
            Square::Transitions => MatrixRole::Transitions,
            Square::Emissions => MatrixRole::Emissions,
        });
        let choices = self.corrections.choices();
        let importer = Importer::default().onto(base).first_square(first).with_choices(&choices);
        let reading = importer.of_file(name).beside_sequence(beside).look(text);
        reading.model.map_err(|error| match error {
            ImportError::WhichMatrix { .. } => {
                anyhow!("{error} Pass --first transitions or --first emissions.")
            }
            ImportError::WhenStart { .. } => {
                anyhow!("{error} Pass --start given or --start step-before.")
            }
            _ if reading.blocks.len() > 1 => anyhow!("{error}\n{}", blocks(&reading.blocks)),
            ImportError::Code { .. } | ImportError::Ragged { .. } => {
                anyhow!("{error} Or pass --by-line fractions, and say what each line is.")
            }
            _ => error.into(),
        })
    }

    /// Reads a model that is all in one text.
    pub fn read_whole(&self, text: &str) -> Result<Imported> {
        let imported = Importer::default().read(text)?;
        self.check(&imported).map(|()| imported)
    }

    fn check(&self, Imported { draft, .. }: &Imported) -> Result<()> {
        for check in draft.uneven_rows() {
            let fault = draft.describe_row(check.row);
            ensure!(
                self.as_typed || check.status != RowStatus::Off,
                "{fault} Make it sum to 1, or pass --as-typed to use the numbers as they are."
            );
            eprintln!("Note: {fault} Its numbers are used as typed.");
        }
        draft.flaws().iter().for_each(|flaw| eprintln!("Note: {}", draft.describe_flaw(flaw)));
        draft.validate()?;
        Ok(())
    }
}

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use trellis_engine::formats::{Imported, read_spelt};
use trellis_engine::tables::{Algorithm, Decoding};
use trellis_teaching::export::{Library, Medium, Sheet, View, too_large_to_lay_out};
use trellis_teaching::present::{Format, Notation, NumberView};

use crate::model::ModelOptions;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Form {
    Csv,
    Latex,
    Svg,
    /// Python, for hmmlearn.
    Hmmlearn,
    /// R, for the package HMM.
    R,
    Matlab,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Table {
    Viterbi,
    Forward,
    Backward,
    Posterior,
    /// The chance of each transition at each position.
    Xi,
    /// The expected counts of Baum-Welch.
    Counts,
    /// The belief in each state, predicted and then weighed.
    Filtering,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Numbers {
    Probability,
    Fraction,
    Log2,
    Ln,
    Log10,
    Scaled,
    Plain,
}

#[derive(clap::Args)]
pub struct Options {
    /// A model file, matrices or a Rosalind problem, or - for standard input.
    model: PathBuf,
    /// What to print.
    #[arg(long, value_name = "FORMAT")]
    to: Form,
    /// The symbols themselves, such as 316666, for the table or for the code to decode.
    #[arg(long, value_name = "SYMBOLS", allow_hyphen_values = true)]
    sequence: Option<String>,
    /// The table to print. Without this, the model's matrices.
    #[arg(long, requires = "sequence")]
    table: Option<Table>,
    /// Fill the table only as far as this step.
    #[arg(long, requires = "table")]
    step: Option<usize>,
    /// The form of the table's numbers.
    #[arg(long, requires = "table", default_value = "probability")]
    numbers: Numbers,
    /// Significant digits, or a logarithm's decimal places.
    #[arg(long, requires = "table", default_value_t = 4, value_parser = clap::value_parser!(u8).range(1..=13))]
    digits: u8,
    #[command(flatten)]
    reading: ModelOptions,
}

pub fn run(options: &Options, output: &mut impl Write) -> Result<()> {
    let Imported { draft, .. } = options.reading.read(std::slice::from_ref(&options.model))?;
    let typed = options.sequence.as_deref().unwrap_or_default();
    let (alphabet, sequence) = read_spelt(typed, draft.alphabet()).context("--sequence")?;
    let draft = draft.with_rows_of(&alphabet);
    let library = match options.to {
        Form::Hmmlearn => Some(Library::Hmmlearn),
        Form::R => Some(Library::R),
        Form::Matlab => Some(Library::Matlab),
        Form::Csv | Form::Latex | Form::Svg => None,
    };
    if let (None, Some(refusal)) = (options.table, too_large_to_lay_out(&draft)) {
        bail!(refusal);
    }
    if let Some(library) = library {
        if let Some(refusal) = library.refusal(&draft) {
            bail!(refusal);
        }
        ensure!(
            options.table.is_none(),
            "Code has no table. Leave out --table, or use --to csv, latex or svg."
        );
        return Ok(output.write_all(library.program(&draft.validate()?, &sequence).as_bytes())?);
    }
    let medium = if options.to == Form::Csv { Medium::Data } else { Medium::Page };
    let sheet = match options.table {
        Some(table) => {
            options.sheet(&Decoding::new(draft.validate()?, sequence)?, table, medium)?
        }
        None => {
            ensure!(
                options.sequence.is_none(),
                "Say which table of the sequence to print, as in --table viterbi."
            );
            Sheet::of_model(draft.validate()?.draft(), medium)
        }
    };
    sheet.part().iter().for_each(|part| eprintln!("Note: This is a part of the table. {part}"));
    let text = match options.to {
        Form::Csv => sheet.csv(),
        Form::Latex => sheet.latex(),
        _ => sheet.svg(),
    };
    Ok(output.write_all(text.as_bytes())?)
}

impl Options {
    fn sheet(&self, decoding: &Decoding, table: Table, medium: Medium) -> Result<Sheet> {
        let view = match self.numbers {
            Numbers::Probability => NumberView::Probability,
            Numbers::Fraction => NumberView::Fraction,
            Numbers::Log2 => NumberView::Log2,
            Numbers::Ln => NumberView::Ln,
            Numbers::Log10 => NumberView::Log10,
            Numbers::Scaled => NumberView::Scaled,
            Numbers::Plain => NumberView::Plain,
        };
        ensure!(
            decoding.supports(view.arithmetic()),
            "The sequence is of numbers or too long for fractions, or impossible and so cannot be scaled. Use --numbers ln."
        );
        let notation = Notation::default();
        let view = View::new(Format { view, digits: self.digits.into() }, &notation);
        let view = self.step.map_or(view, |step| view.at(step));
        let of = |algorithm| Sheet::of_table(decoding, algorithm, view, medium);
        Ok(match table {
            Table::Viterbi => of(Algorithm::Viterbi),
            Table::Forward => of(Algorithm::Forward),
            Table::Backward => of(Algorithm::Backward),
            Table::Posterior => of(Algorithm::Posterior),
            _ if decoding.probability().is_zero() => {
                bail!("The model cannot emit this sequence, so nothing is counted.")
            }
            Table::Xi => Sheet::of_xi(decoding, view, medium),
            Table::Filtering => Sheet::of_filter(decoding, view, medium),
            Table::Counts => Sheet::of_expected_counts(decoding),
        })
    }
}

//! Models from anywhere: our own file, tables, code, and Rosalind's problems.
//!
//! `table.rs`, `entries.rs` and `code.rs` only find blocks of numbers. `roles.rs` says what each is, and
//! `assemble.rs` makes the model. What they cannot settle, the user does with [`Choices`].

mod asides;
mod assemble;
mod by_line;
mod choices;
mod clues;
mod code;
mod edges;
mod emissions;
mod entries;
mod error;
mod grid;
mod hints;
mod hmmer;
mod lines;
mod lists;
mod literal;
mod naming;
mod roles;
mod rosalind;
mod table;
mod tokens;
mod tracks;
mod transitions;
mod words;

pub use choices::{Block, BlockRole, Choices, Grouping, Reading, StartRule, split_names};
pub use error::ImportError;
pub use rosalind::rosalind_sequence;

use self::grid::{Grid, Sheet};
use super::{read_model, read_sequence};
use crate::limits;
use crate::model::{Alphabet, Draft, Probability};
use crate::profile::hmmer::is_hmmer;

/// What a square matrix without labels is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixRole {
    /// From state to state.
    Transitions,
    /// From state to symbol.
    Emissions,
}

/// A model that was read, with whatever came with it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// The model.
    pub draft: Draft,
    /// A sequence, as text.
    pub sequence: Option<String>,
    /// A path to score, as text.
    pub path: Option<String>,
    /// Whether the model is only a shape, whose numbers are to be counted along that path.
    pub is_for_counting: bool,
    /// How many iterations of training it asks for, as text.
    pub iterations: Option<String>,
    /// What was understood and what was assumed, a sentence each. A model file needs none.
    pub notes: Vec<String>,
}

impl Imported {
    fn new(draft: Draft, notes: Vec<String>) -> Self {
        Self { draft, sequence: None, path: None, is_for_counting: false, iterations: None, notes }
    }
}

/// Reads a model in any of the forms that `docs/formats.md` lists.
///
/// ```
/// use trellis_engine::formats::Importer;
///
/// let imported = Importer::default().read("TRANS = [.9 .1; .2 .8]  EMIS = [1/2 1/2; .9 .1]")?;
/// assert_eq!(imported.draft.state_ids().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Importer<'a> {
    base: Option<&'a Draft>,
    first_square: Option<MatrixRole>,
    choices: Option<&'a Choices>,
    beside: Option<&'a str>,
    file_name: &'a str,
}

impl<'a> Importer<'a> {
    /// Takes what a text lacks from a model with the same states.
    pub fn onto(self, base: Option<&'a Draft>) -> Self {
        Self { base, ..self }
    }

    /// Answers [`ImportError::WhichMatrix`]: what the first square matrix is.
    pub fn first_square(self, role: Option<MatrixRole>) -> Self {
        Self { first_square: role, ..self }
    }

    /// Follows the user's corrections.
    pub fn with_choices(self, choices: &'a Choices) -> Self {
        Self { choices: Some(choices), ..self }
    }

    /// Tells it the sequence that comes in another file. If that has a 0, unnamed symbols count from 0.
    pub fn beside_sequence(self, sequence: Option<&'a str>) -> Self {
        Self { beside: sequence, ..self }
    }

    /// Tells it the file's name, which can say what a lone matrix is, as `emissions.csv` does.
    pub fn of_file(self, file_name: &'a str) -> Self {
        Self { file_name, ..self }
    }

    /// Reads a text.
    pub fn read(self, text: &str) -> Result<Imported, ImportError> {
        self.look(text).model
    }

    /// Reads a text, and says what its blocks were taken for.
    pub fn look(self, text: &str) -> Reading {
        let text = text.trim_start_matches('\u{feff}');
        let of_file = || {
            Some(
                read_model(model_file(text)?)
                    .map(|draft| Imported::new(draft, Vec::new()))
                    .map_err(Into::into),
            )
        };
        if let Some(model) = hmmer::read(text).or_else(of_file).or_else(|| rosalind::read(text)) {
            return Reading::of(model);
        }
        let unaided = Choices::default();
        let (clues, choices) = (clues::Clues::of(text), self.choices.unwrap_or(&unaided));
        if choices.grouping != Grouping::Tables && text.len() <= limits::MODEL_BYTES {
            return assemble::read_by_line(text, clues, self, choices);
        }
        match sheet(text) {
            Ok(mut sheet) => {
                if let ([only], Some(title)) = (&mut sheet.grids[..], title_of(self.file_name))
                    && only.part().is_none()
                {
                    only.title = title.into();
                }
                assemble::read(sheet, clues, self, choices)
            }
            Err(error) => Reading::of(Err(error)),
        }
    }
}

/// The part of a model that a file's or a sheet's name stands for, as a title.
fn title_of(name: &str) -> Option<&'static str> {
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let is_one_of = |test: fn(&str) -> bool| stem.split(|c: char| !c.is_alphanumeric()).any(test);
    match words::matrix_part(stem) {
        Some(words::Part::Transitions) => Some("Transition matrix"),
        Some(_) => Some("Emission matrix"),
        None => is_one_of(words::is_start).then_some("Start vector:"),
    }
}

/// Several files or sheets, each with its name, as one text that [`Importer`] reads as one model.
pub fn join_parts<'a>(parts: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let titled = |(name, text): (&str, &str)| {
        let text = text.trim_start_matches('\u{feff}').trim_end();
        title_of(name).map_or_else(|| text.to_owned(), |title| format!("{title}\n\n{text}"))
    };
    parts.into_iter().map(titled).collect::<Vec<_>>().join("\n\n")
}

/// A model file, also where it was copied with a code fence or a line of comment around it.
fn model_file(text: &str) -> Option<&str> {
    let (start, end) = (text.find('{')?, text.rfind('}').map_or(0, |end| end + 1));
    if text[..start].trim().is_empty() {
        return Some(text);
    }
    text.get(start..end).filter(|file| file.contains("\"format\"") && file.contains("\"states\""))
}

fn lines_of(text: &str) -> String {
    text.replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{2028}'], "\n")
}

fn sheet(text: &str) -> Result<Sheet, ImportError> {
    if text.len() > limits::MODEL_BYTES {
        return Err(ImportError::TooLarge);
    }
    let text = lines_of(text);
    let literals = if text.contains(['[', '(', '{']) {
        code::read(&lists::quoted(&text))
    } else {
        Ok(Sheet::default())
    };
    match literals.as_ref().map(|sheet| (&sheet.grids[..], sheet.others.is_empty())) {
        Ok(([], true)) => table::read(&text),
        // Plain tables can have their start in brackets, or a formula beside them.
        Ok(([] | [_], _)) | Err(_) if text.matches('[').count() <= 1 => {
            table::read(&text).ok().filter(|tables| tables.grids.len() > 1).map_or(literals, Ok)
        }
        _ => literals,
    }
}

/// Whether a text is meant as a model, rather than as a sequence in `alphabet`.
pub fn holds_model(text: &str, alphabet: &Alphabet) -> bool {
    let text = text.trim_start();
    if model_file(text).is_some() || rosalind::is_problem(text) || is_hmmer(text) {
        return true;
    }
    let is_fraction = |word: &str| {
        word.trim_matches(',')
            .parse::<Probability>()
            .is_ok_and(|p| !p.is_zero() && p.to_f64() < 1.0)
    };
    let is_decimal =
        |word: &str| word.contains(['.', '/', '%']) && word.split(',').any(is_fraction);
    let mut words =
        text.split(|c: char| c.is_whitespace() || ";|&[](){}=:\"".contains(c)).take(10_000);
    // A console's prompt looks like a FASTA header.
    let is_console =
        text.starts_with(">>") || text.lines().next().is_some_and(|line| line.contains("<-"));
    (is_console || !text.starts_with('>'))
        && words.any(|word| is_fraction(word) || is_decimal(word))
        && !read_sequence(text, alphabet).is_ok_and(|symbols| !symbols.is_empty())
}

/// A block of cells that was copied.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CopiedBlock {
    /// Its numbers, a row at a time. There is at least one.
    pub cells: Vec<Vec<Probability>>,
    /// The labels of its rows, if it has any.
    pub rows: Option<Vec<String>>,
    /// The labels of its columns, if it has any.
    pub columns: Option<Vec<String>>,
}

/// A spreadsheet's cells without labels. Those that are empty are 0, even a whole column of them.
fn bare_cells(text: &str) -> Option<Vec<Vec<Probability>>> {
    let cell = |text: &str| if text.trim().is_empty() { "0" } else { text }.parse().ok();
    let rows = text
        .trim_end_matches(['\r', '\n'])
        .lines()
        .map(|line| line.split('\t').map(cell).collect());
    let rows: Vec<Vec<Probability>> = rows.take(limits::STATES + 2).collect::<Option<_>>()?;
    let width = rows.first()?.len();
    (width > 1 && rows.iter().all(|row| row.len() == width)).then_some(rows)
}

/// Reads one block of cells.
pub fn read_block(text: &str) -> Result<CopiedBlock, ImportError> {
    if let Some(cells) = bare_cells(text) {
        return Ok(CopiedBlock { cells, rows: None, columns: None });
    }
    let sheet = sheet(text)?;
    if let Some(other) = sheet.others.first() {
        return Err(other.fault());
    }
    match <[Grid; 1]>::try_from(sheet.grids) {
        Ok([Grid { cells, rows, columns, .. }]) => Ok(CopiedBlock { cells, rows, columns }),
        Err(grids) if grids.is_empty() => Err(ImportError::NoMatrix),
        Err(grids) => Err(ImportError::NotOneBlock(grid::shapes(&grids))),
    }
}

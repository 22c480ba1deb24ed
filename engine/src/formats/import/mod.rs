//! Models from anywhere: our own file, tables, code, and Rosalind's problems.
//!
//! `table.rs` and `code.rs` find the matrices in a text, and `assemble.rs` works out what each is.

mod assemble;
mod code;
mod emissions;
mod error;
mod grid;
mod hmmer;
mod lines;
mod lists;
mod literal;
mod rosalind;
mod table;
mod tokens;
mod transitions;
mod words;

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

    /// Reads a text.
    pub fn read(self, text: &str) -> Result<Imported, ImportError> {
        let text = text.trim_start_matches('\u{feff}');
        if let Some(imported) = hmmer::read(text) {
            return imported;
        }
        if let Some(file) = model_file(text) {
            return Ok(Imported::new(read_model(file)?, Vec::new()));
        }
        if let Some(imported) = rosalind::read(text) {
            return imported;
        }
        let mentions_start =
            |line: &str| line.split(|c: char| !c.is_alphanumeric()).take(3).any(words::is_start);
        let start_line = text.lines().position(mentions_start).map(|index| index + 1);
        assemble::model(Sheet { start_line, ..sheet(text)? }, self.base, self.first_square)
    }
}

/// A model file, also where it was copied with a code fence or a line of comment around it.
fn model_file(text: &str) -> Option<&str> {
    let (start, end) = (text.find('{')?, text.rfind('}').map_or(0, |end| end + 1));
    if text[..start].trim().is_empty() {
        return Some(text);
    }
    text.get(start..end).filter(|file| file.contains("\"format\"") && file.contains("\"states\""))
}

fn sheet(text: &str) -> Result<Sheet, ImportError> {
    if text.len() > limits::MODEL_BYTES {
        return Err(ImportError::TooLarge);
    }
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{b}', '\u{2028}'], "\n");
    let literals = if text.contains(['[', '(', '{']) {
        code::read(&lists::quoted(&text))
    } else {
        Ok(Sheet::default())
    };
    match literals.as_ref().map(|sheet| &sheet.grids[..]) {
        Ok([]) => table::read(&text),
        // Plain tables can have their start in brackets.
        Ok([_]) | Err(_) if text.matches('[').count() <= 1 => {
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
    let mut words = text.split(|c: char| c.is_whitespace() || ";|&[]()\"".contains(c)).take(10_000);
    !text.starts_with('>')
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

/// Reads one block of cells.
pub fn read_block(text: &str) -> Result<CopiedBlock, ImportError> {
    match <[Grid; 1]>::try_from(sheet(text)?.grids) {
        Ok([Grid { cells, rows, columns, .. }]) => Ok(CopiedBlock { cells, rows, columns }),
        Err(grids) if grids.is_empty() => Err(ImportError::NoMatrix),
        Err(grids) => Err(ImportError::NotOneBlock(grid::shapes(&grids))),
    }
}

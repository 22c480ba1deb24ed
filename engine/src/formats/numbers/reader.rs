//! What a line of numbers means, whether it comes from a string or from a stream.

use super::cell::{cells, items, number, separator, value};
use crate::formats::SequenceError;
use crate::formats::sniff::{is_track_line, whole_number};
use crate::genome::{Entry, LongSequence};
use crate::model::{Alphabet, Family, shortlist};

const BLOCK_NUMBERS: usize = 64 * 1024;
const BED_GRAPH: &str =
    "Each row of the bedGraph is one observation, so positions count rows and not bases.";
const DECIMAL_COMMAS: &str = "A comma between two digits is read as a decimal comma.";

const SPREADSHEET_ERRORS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

enum Layout {
    Bare,
    BedGraph,
    /// With the column of each track, and the number of columns in the header.
    Table {
        separator: Option<char>,
        columns: Vec<usize>,
        width: usize,
    },
}

pub(in crate::formats) struct NumberReader {
    alphabet: Alphabet,
    layout: Option<Layout>,
    entries: Vec<Entry>,
    name: Option<String>,
    notes: Vec<String>,
    /// Blocks that are joined once take less memory than a vector that doubles.
    blocks: Vec<Vec<f64>>,
    latest: Vec<f64>,
    /// The numbers in this record, and in all of them.
    count: usize,
    pub total: usize,
    /// Empty lines since the last number. In a single column they are empty cells.
    blanks: usize,
    is_column: bool,
    /// Bare lines with two numbers each, for as long as there are no others.
    pairs: Option<usize>,
    /// What is wrong if no row follows a header.
    lone_header: Option<SequenceError>,
    /// A line of words that names no track. It is a title if a header follows.
    title: Option<String>,
}

/// Whether a line is a row of bedGraph: a sequence's name, a start, an end and a value.
pub(super) fn is_bed_graph(line: &str) -> bool {
    let [name, start, end, last] = line.split_whitespace().take(5).collect::<Vec<_>>()[..] else {
        return false;
    };
    let span = whole_number(start).zip(whole_number(end)).filter(|(start, end)| start < end);
    // Ensembl numbers its chromosomes.
    let is_named = number(name).is_none()
        || (line.contains('\t') && name.len() <= 2 && span.is_some_and(|(_, end)| end >= 100));
    span.is_some() && is_named && number(last).is_some()
}

/// A header has no number in it, though it can have an empty cell.
pub(super) fn is_header(line: &str) -> bool {
    let mut names = cells(line, separator(line)).filter(|name| !name.is_empty()).peekable();
    names.peek().is_some()
        && names.all(|name| {
            items(name, Family::Normal).next().is_none_or(|word| number(word).is_none())
        })
        && line.contains(char::is_alphabetic)
}

pub(super) fn is_comment(line: &str) -> bool {
    let is_setting = || is_track_line(line) && (line.contains('=') || line.starts_with("browser"));
    let is_error = || SPREADSHEET_ERRORS.iter().any(|error| line.starts_with(error));
    (line.starts_with('#') && !is_error())
        || line.starts_with("```")
        || (line.starts_with(['t', 'b']) && is_setting())
}

impl NumberReader {
    pub fn new(alphabet: &Alphabet) -> Self {
        Self {
            alphabet: alphabet.clone(),
            layout: None,
            entries: Vec::new(),
            name: None,
            notes: Vec::new(),
            blocks: Vec::new(),
            latest: Vec::new(),
            count: 0,
            total: 0,
            blanks: 0,
            is_column: true,
            pairs: Some(0),
            lone_header: None,
            title: None,
        }
    }

    pub fn records(&self) -> usize {
        self.entries.len()
    }

    /// Takes a line, or a piece of a long one.
    pub fn line(&mut self, line: &str) -> Result<(), SequenceError> {
        let text = line.trim_start_matches('\u{feff}');
        if let Some(header) = text.trim_start().strip_prefix('>') {
            self.start_record(header.split_whitespace().next());
            self.layout = None;
        } else if text.trim_matches(' ').is_empty() {
            self.blanks += usize::from(self.count > 0);
        } else if !is_comment(text) {
            // What was taken for the only column's name was a title.
            if self.lone_header.is_some() && is_header(text) && self.names_a_track(text) {
                (self.layout, self.lone_header, self.title) = (None, None, None);
                self.notes.clear();
            }
            match self.layout.take() {
                Some(layout) => self.row(line, text, layout)?,
                None if self.alphabet.tracks().len() > 1
                    || self.title.is_some()
                    || is_header(text) =>
                {
                    self.header(line, text)?
                }
                None if is_bed_graph(text) => self.row(line, text, Layout::BedGraph)?,
                None => self.row(line, text, Layout::Bare)?,
            }
        }
        Ok(())
    }

    /// The records, of which there is at least one.
    pub fn finish(mut self) -> Result<Vec<Entry>, SequenceError> {
        if let Some(error) = self.lone_header.take() {
            return Err(error);
        }
        self.close();
        Ok(self.entries)
    }

    /// `part` is a slice of `line`.
    fn fault(&self, line: &str, part: &str, cause: String) -> SequenceError {
        let start = part.as_ptr().addr() - line.as_ptr().addr();
        let position =
            self.layout.as_ref().map_or(0, |_| self.count / self.alphabet.tracks().len() + 1);
        SequenceError::among_numbers(line, start..start + part.len(), position, cause)
    }

    fn names_a_track(&self, text: &str) -> bool {
        let is_track = |name: &str| {
            self.alphabet
                .tracks()
                .iter()
                .any(|track| track.name.to_lowercase() == name.to_lowercase())
        };
        cells(text, separator(text)).any(is_track)
    }

    fn header(&mut self, line: &str, text: &str) -> Result<(), SequenceError> {
        let (alphabet, mut separator) = (self.alphabet.clone(), separator(text));
        let tracks = alphabet.tracks();
        // One column's name can have spaces in it.
        if tracks.len() == 1
            && cells(text, None).all(|name| !name.eq_ignore_ascii_case(&tracks[0].name))
        {
            separator = separator.or(Some('\t'));
        }
        let names: Vec<&str> = cells(text, separator).collect();
        let mut columns = Vec::new();
        for track in tracks {
            let wanted = track.name.to_lowercase();
            match names.iter().position(|name| name.to_lowercase() == wanted) {
                Some(column) => columns.push(column),
                None if names.len() == 1 && tracks.len() == 1 && is_header(text) => {
                    let cause = "is not a number, and no numbers follow it. Give numbers, or open a model of symbols.";
                    self.lone_header = Some(self.fault(line, names[0], cause.into()));
                    self.notes
                        .push(format!("The only column is taken as the track {}.", track.name));
                    columns.push(0);
                }
                None => {
                    let all = shortlist(tracks.iter().map(|track| &track.name[..]));
                    let fault = format!(
                        "has no column named {}. A header has to name the model’s tracks ({all}): add that column, or rename or remove the track.",
                        track.name
                    );
                    let above = self.title.take().filter(|_| !is_header(text));
                    let cause = match above {
                        Some(above) => format!("is under “{above}”, which {fault}"),
                        None if is_header(text) => fault,
                        None => format!(
                            "has no header above it, and the model has {} tracks. Give a column for each, under a line that names them ({all}).",
                            tracks.len()
                        ),
                    };
                    let error = self.fault(line, text.trim(), cause);
                    if !is_header(text) || self.names_a_track(text) {
                        return Err(error);
                    }
                    self.title =
                        Some(text.trim().chars().take(crate::limits::NAME_CHARS).collect());
                    self.lone_header = Some(error);
                    return Ok(());
                }
            }
        }
        self.layout = Some(match names.len() {
            1 => Layout::Bare,
            width => Layout::Table { separator, columns, width },
        });
        Ok(())
    }

    fn row(&mut self, line: &str, text: &str, layout: Layout) -> Result<(), SequenceError> {
        self.lone_header = None;
        let outcome = match &layout {
            Layout::Bare => self.list(text),
            Layout::BedGraph => self.bed_graph(text),
            Layout::Table { separator, columns, width } => {
                let cells: Vec<&str> = cells(text, *separator).collect();
                match cells.len().checked_sub(*width) {
                    // Where only the tracks' cells are empty, nothing was observed. This row is a spacer.
                    _ if *width > columns.len() && cells.iter().all(|cell| cell.is_empty()) => {
                        Ok(())
                    }
                    // R writes each row's name first, and has no heading for that.
                    Some(extra) if extra == 0 || (extra == 1 && text.starts_with('"')) => (0..)
                        .zip(columns)
                        .try_for_each(|(track, column)| self.take(cells[extra + column], track)),
                    _ => Err((
                        text.trim(),
                        format!(
                            "has {} cells, and the header has {width}. Give every row as many, with ? for what was not observed.",
                            cells.len()
                        ),
                    )),
                }
            }
        };
        self.layout = Some(layout);
        outcome.map_err(|(part, cause)| self.fault(line, part, cause))
    }

    fn list<'t>(&mut self, text: &'t str) -> Result<(), (&'t str, String)> {
        const TELLING_PAIRS: usize = 4;
        let family = self.alphabet.tracks()[0].family;
        // Most lines of a long file are one plain number, and need no splitting.
        let plain = text.parse::<f64>().ok().filter(|&value| family.allows(value));
        let length = if plain.is_some() { 1 } else { items(text, family).count() };
        self.is_column &= length <= 1;
        for _ in 0..std::mem::take(&mut self.blanks) * usize::from(self.is_column) {
            self.push(f64::NAN);
        }
        self.pairs = self.pairs.filter(|_| length == 2).map(|pairs| pairs + 1);
        match plain {
            Some(value) => self.push(value),
            None if self.pairs == Some(TELLING_PAIRS) => {
                let name = &self.alphabet.tracks()[0].name;
                return Err((
                    text.trim(),
                    format!(
                        "is in a table of two columns without a header. Add a first line that names them, and call one {name}."
                    ),
                ));
            }
            None if text.trim() == "\"\"" => self.push(f64::NAN),
            None => {
                for item in items(text, family) {
                    if item.contains(',') && !self.notes.iter().any(|note| note == DECIMAL_COMMAS) {
                        self.notes.push(DECIMAL_COMMAS.into());
                    }
                    self.take(item, 0)?;
                }
            }
        }
        Ok(())
    }

    fn bed_graph<'t>(&mut self, text: &'t str) -> Result<(), (&'t str, String)> {
        let [name, _, _, cell] = text.split_whitespace().take(5).collect::<Vec<_>>()[..] else {
            return Err((
                text.trim(),
                "is no row of bedGraph, which has a name, a start, an end and a value.".into(),
            ));
        };
        if self.name.as_deref() != Some(name) {
            self.start_record(Some(name));
            self.notes.extend(self.entries.is_empty().then(|| BED_GRAPH.into()));
        }
        self.take(cell, 0)
    }

    fn take<'t>(&mut self, cell: &'t str, track: usize) -> Result<(), (&'t str, String)> {
        self.push(value(cell, &self.alphabet.tracks()[track]).map_err(|cause| (cell, cause))?);
        Ok(())
    }

    fn push(&mut self, value: f64) {
        self.latest.push(value);
        (self.count, self.total) = (self.count + 1, self.total + 1);
        if self.latest.len() == BLOCK_NUMBERS {
            self.blocks.push(std::mem::take(&mut self.latest));
        }
    }

    fn start_record(&mut self, name: Option<&str>) {
        if self.name.is_some() || self.count > 0 {
            self.close();
        }
        self.name = name.map(|name| name.chars().take(crate::limits::NAME_CHARS).collect());
    }

    fn close(&mut self) {
        let mut numbers = Vec::with_capacity(std::mem::take(&mut self.count));
        self.blocks.drain(..).for_each(|block| numbers.extend(block));
        numbers.append(&mut self.latest);
        (self.blanks, self.is_column, self.pairs) = (0, true, Some(0));
        self.entries.push(Entry {
            name: self.name.take(),
            notes: std::mem::take(&mut self.notes),
            ..Entry::new(LongSequence::from_numbers(numbers, &self.alphabet))
        });
    }
}

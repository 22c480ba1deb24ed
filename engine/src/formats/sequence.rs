use std::ops::Range;

use super::SequenceError;
use super::sniff::{FileKind, sniff};
use super::symbols::{Header, SymbolReader};
use crate::model::{Alphabet, Draft, Sequence, Symbol};
use crate::train::{Label, Labels};

/// One sequence of a file, not yet read against an alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record<'a> {
    name: Option<&'a str>,
    file: &'a str,
    /// Where its header starts, and where its symbols are.
    start: usize,
    body: Range<usize>,
    /// Whether a line that starts with `;` is a comment.
    is_fasta: bool,
    is_pir: bool,
}

/// The lines of a text with their offsets, whichever of CR and LF ends them.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.split_inclusive(['\n', '\r']).scan(0, |offset, line| {
        *offset += line.len();
        Some((*offset - line.len(), line))
    })
}

/// Where the line after the one that starts at `start` ends.
fn end_of_next_line(text: &str, start: usize) -> usize {
    let end = |from: usize| text[from..].find(['\n', '\r']).map_or(text.len(), |at| from + at);
    let first = end(start);
    let line_end = if text[first..].starts_with("\r\n") { 2 } else { 1 };
    end(text.len().min(first + line_end))
}

/// The records of a FASTA or PIR file. Text without a header is one record, so there is at least one.
pub fn split_records<'a>(file: &'a str, alphabet: &Alphabet) -> Vec<Record<'a>> {
    let is_fasta = file.contains(';') && sniff(file.as_bytes()) == FileKind::Fasta;
    let mut records =
        vec![Record { name: None, file, start: 0, body: 0..file.len(), is_fasta, is_pir: false }];
    let reader = SymbolReader::new(alphabet);
    for (start, line) in lines(file) {
        let Some(Header { name, is_pir, .. }) = reader.header(line) else { continue };
        // A title of PIR can look like a header.
        let Some(previous) = records.last_mut().filter(|last| last.body.start <= start) else {
            continue;
        };
        previous.body.end = start;
        let body = if is_pir { end_of_next_line(file, start) } else { start + line.len() };
        records.push(Record {
            name,
            file,
            start,
            body: body..file.len(),
            is_fasta: name.is_some(),
            is_pir,
        });
    }
    if records.len() > 1 && records[0].read(alphabet).is_ok_and(|symbols| symbols.is_empty()) {
        records.remove(0);
    }
    records
}

/// Reads the first record of a text.
///
/// Spaces, line ends, commas and semicolons are skipped, and so are digits in DNA and protein.
/// So are the brackets and quotes of a list such as `['walk', 'shop']`, and a line such as `T= 4`.
/// Case matters only where it tells two symbols apart. `?` is a position that was not observed.
/// For an alphabet of numbers, use [`read_numbers`](super::read_numbers).
pub fn read_sequence(text: &str, alphabet: &Alphabet) -> Result<Sequence, SequenceError> {
    split_records(text, alphabet)[0].read(alphabet)
}

/// The first record of a text of symbols or of numbers, as [`LongSequence::spelt`] gives it.
///
/// [`LongSequence::spelt`]: crate::genome::LongSequence::spelt
pub fn read_spelt(text: &str, alphabet: &Alphabet) -> Result<(Alphabet, Sequence), SequenceError> {
    if alphabet.is_numbers() {
        return Ok(super::read_numbers(text, alphabet)?[0].sequence.spelt(0..usize::MAX));
    }
    Ok((alphabet.clone(), read_sequence(text, alphabet)?))
}

/// A sequence as text, with spaces only where its symbols are words. Several tracks make a table.
pub fn write_sequence(sequence: &[Symbol], alphabet: &Alphabet) -> String {
    if alphabet.is_numbers() {
        return super::numbers::write_numbers(sequence, alphabet);
    }
    let names: Vec<&str> = sequence.iter().map(|&symbol| alphabet.name(symbol)).collect();
    names.join(if alphabet.has_words() { " " } else { "" })
}

impl<'a> Record<'a> {
    /// The first word of its FASTA header.
    pub fn name(&self) -> Option<&'a str> {
        self.name
    }

    /// Its text, header included.
    pub fn text(&self) -> &'a str {
        &self.file[self.start..self.body.end]
    }

    /// Whether each of its symbols is typed with a capital.
    pub fn capitals(&self, alphabet: &Alphabet) -> Vec<bool> {
        let (mut reader, mut codes, mut capitals) =
            (SymbolReader::new(alphabet), Vec::new(), Vec::new());
        let has_words = alphabet.has_words();
        for (_, line) in lines(&self.file[self.body.clone()]) {
            if reader.is_comment(line, self.is_fasta) {
                continue;
            }
            for typed in
                reader.without_call(line).split_inclusive(|c: char| !has_words || c.is_whitespace())
            {
                if reader.read(typed, &mut codes).is_ok() {
                    capitals.resize(codes.len(), typed.contains(char::is_uppercase));
                }
            }
        }
        capitals
    }

    /// Its symbols, read as [`read_sequence`] describes.
    pub fn read(&self, alphabet: &Alphabet) -> Result<Sequence, SequenceError> {
        if alphabet.is_numbers() {
            let entries = super::read_numbers(self.text(), alphabet)?;
            return Ok(entries[0].sequence.symbols(0..usize::MAX));
        }
        let (mut reader, mut codes) = (SymbolReader::new(alphabet), Vec::new());
        reader.is_pir = self.is_pir;
        for (offset, line) in lines(&self.file[self.body.clone()]) {
            if reader.is_comment(line, self.is_fasta) {
                continue;
            }
            reader.read(line, &mut codes).map_err(|span| {
                SequenceError::new(line, span, codes.len() + 1, alphabet)
                    .after(&self.file[..self.body.start + offset])
            })?;
        }
        Ok(codes.into_iter().map(|code| Symbol::new(code.into())).collect())
    }
}

impl Labels {
    /// One label for the symbols of a record that are typed as capitals, and another for the rest.
    pub fn from_cases(record: &Record, [capital, lower]: [Label; 2], draft: &Draft) -> Self {
        let capitals = record.capitals(draft.alphabet());
        capitals.into_iter().map(|is_capital| if is_capital { capital } else { lower }).collect()
    }
}

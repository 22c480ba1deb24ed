//! What a line of plain text or FASTA means, whether it comes from a string or from a stream.

use std::ops::Range;

use crate::genome::pir_name;
use crate::model::Alphabet;

/// What a byte can be besides a symbol's index, which is below 256.
const SKIPPED: u16 = 256;
const UNSEEN: u16 = 257;

pub(super) struct SymbolReader {
    alphabet: Alphabet,
    has_words: bool,
    /// Which of the marks `>`, `#` and `;` start no symbol, and so are free to mark a line.
    has_headers: bool,
    has_hash_comments: bool,
    has_semicolon_comments: bool,
    /// Whether no symbol has the `=` or `:` of a line such as `T= 4`.
    has_length_lines: bool,
    /// What each byte has turned out to be, since a genome repeats a few of them.
    bytes: [u16; 256],
    /// Whether a `*` has ended the protein that is being read.
    has_stopped: bool,
    /// Whether the record is PIR, which ends even DNA with a `*`.
    pub is_pir: bool,
    /// Whether `?` is refused. A search would have to guess what it is worth against the background.
    pub needs_all: bool,
}

/// The line that opens a record.
pub(super) struct Header<'t> {
    pub name: Option<&'t str>,
    pub description: &'t str,
    /// In PIR the next line is a title, and holds no symbols.
    pub is_pir: bool,
}

/// Whether a line only says how long its sequence is, as `T= 4` does.
fn gives_length(line: &str) -> bool {
    let before_number = line.trim_end().trim_end_matches(|c: char| c.is_ascii_digit());
    let Some(name) = before_number.trim_end().strip_suffix(['=', ':']) else { return false };
    before_number.len() < line.trim_end().len()
        && ["T", "N", "L", "len", "length"].iter().any(|key| name.trim().eq_ignore_ascii_case(key))
}

fn is_bracket(character: char) -> bool {
    matches!(character, '[' | ']' | '(' | ')' | '{' | '}')
}

fn is_quote(character: char) -> bool {
    matches!(character, '\'' | '"' | '‘' | '’' | '“' | '”')
}

/// What code puts around a list and its items.
fn is_wrapping(character: char) -> bool {
    is_bracket(character) || is_quote(character)
}

pub(super) fn is_separator(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '\u{200b}' | '\u{feff}')
}

impl SymbolReader {
    pub fn new(alphabet: &Alphabet) -> Self {
        let is_free = |mark| alphabet.names().iter().all(|name| !name.starts_with(mark));
        let mut bytes = [UNSEEN; 256];
        // A character of several bytes is read at its first.
        bytes[0x80..0xc0].fill(SKIPPED);
        Self {
            alphabet: alphabet.clone(),
            has_words: alphabet.has_words(),
            has_headers: is_free('>'),
            has_hash_comments: is_free('#'),
            has_semicolon_comments: is_free(';'),
            has_length_lines: alphabet.names().iter().all(|name| !name.contains(['=', ':'])),
            bytes,
            has_stopped: false,
            is_pir: false,
            needs_all: false,
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// What the line says, if it is a header of FASTA or PIR.
    pub fn header<'t>(&self, line: &'t str) -> Option<Header<'t>> {
        let header = line.trim_start().strip_prefix('>').filter(|_| self.has_headers)?.trim();
        if let Some(name) = pir_name(header) {
            return Some(Header { name: Some(name), description: "", is_pir: true });
        }
        let (name, description) = header.split_once(char::is_whitespace).unwrap_or((header, ""));
        let name = (!name.is_empty()).then_some(name);
        Some(Header { name, description: description.trim_start(), is_pir: false })
    }

    /// Outside FASTA, a line that starts with `;` is a row of a spreadsheet with an empty first cell.
    pub fn is_comment(&self, line: &str, is_fasta: bool) -> bool {
        (self.has_hash_comments && line.starts_with('#'))
            || (self.has_semicolon_comments && is_fasta && line.starts_with(';'))
            || (self.has_length_lines && gives_length(line))
    }

    /// The line without the `c` of R's `c(…)`, which would pass for a base.
    pub fn without_call<'t>(&self, line: &'t str) -> &'t str {
        let is_call = |rest: &&str| {
            rest.starts_with('(') && self.alphabet.names().iter().all(|name| !name.contains('('))
        };
        line.trim_start().strip_prefix('c').filter(is_call).unwrap_or(line)
    }

    /// Appends the index of each symbol, up to anything else, whose place in the line is the error.
    pub fn read(&mut self, line: &str, codes: &mut Vec<u8>) -> Result<(), Range<usize>> {
        let rest = self.without_call(line);
        let outcome = if self.alphabet.is_protein() {
            self.residues(rest, codes)
        } else if self.has_words {
            self.words(rest, codes)
        } else if self.is_pir {
            self.letters(rest.trim_end().trim_end_matches('*'), codes)
        } else {
            self.letters(rest, codes)
        };
        let skipped = line.len() - rest.len();
        outcome.map_err(|span| span.start + skipped..span.end + skipped)
    }

    pub fn start_record(&mut self) {
        self.has_stopped = false;
    }

    /// A protein can end in `*`, its stop codon. If it goes on from an earlier line's, the error is empty.
    fn residues(&mut self, line: &str, codes: &mut Vec<u8>) -> Result<(), Range<usize>> {
        let line = line.trim_end_matches(is_separator);
        if self.has_stopped && !line.is_empty() {
            return Err(0..0);
        }
        self.has_stopped |= line.ends_with('*');
        self.letters(line.strip_suffix('*').unwrap_or(line), codes)
    }

    fn letters(&mut self, line: &str, codes: &mut Vec<u8>) -> Result<(), Range<usize>> {
        for (offset, byte) in line.bytes().enumerate() {
            let mut meaning = self.bytes[usize::from(byte)];
            if meaning == UNSEEN {
                meaning = self.look_up(line, offset)?;
            }
            if let Ok(code) = u8::try_from(meaning) {
                codes.push(code);
            }
        }
        Ok(())
    }

    #[cold]
    fn look_up(&mut self, line: &str, offset: usize) -> Result<u16, Range<usize>> {
        let span = offset..line.ceil_char_boundary(offset + 1);
        let typed = &line[span.clone()];
        let meaning = match self.alphabet.recognise(typed) {
            Some(symbol) if self.needs_all && Some(symbol) == self.alphabet.unobserved() => {
                return Err(span);
            }
            Some(symbol) => symbol.index() as u16,
            // After a letter it opens a call or a pattern, as in `array(…)` and `TATA[AT]`. So its
            // meaning depends on its place, and is not remembered.
            None if matches!(typed, "[" | "(" | "{") => {
                let follows_letter = line[..offset].ends_with(char::is_alphabetic);
                return if follows_letter { Err(span) } else { Ok(SKIPPED) };
            }
            None if typed.starts_with(|c| is_separator(c) || is_wrapping(c)) => SKIPPED,
            None if self.alphabet.skips_digits() && typed.as_bytes()[0].is_ascii_digit() => SKIPPED,
            None => return Err(span),
        };
        if let &[byte] = typed.as_bytes() {
            self.bytes[usize::from(byte)] = meaning;
        }
        Ok(meaning)
    }

    fn words(&self, line: &str, codes: &mut Vec<u8>) -> Result<(), Range<usize>> {
        for run in line.split_whitespace() {
            // A symbol can have a comma in it, so the whole run gets the first try.
            if let Some(symbol) = self.alphabet.find(run) {
                codes.push(symbol.index() as u8);
                continue;
            }
            for word in run.split(is_separator).filter(|word| !word.is_empty()) {
                // A symbol can have brackets or quotes of its own, so they come off in layers.
                let (item, bare) = (word.trim_matches(is_bracket), word.trim_matches(is_wrapping));
                let unquoted = item.strip_prefix(is_quote).and_then(|s| s.strip_suffix(is_quote));
                let mut layers = [word, item].into_iter().chain(unquoted).chain([bare]);
                match layers.find_map(|layer| self.alphabet.recognise(layer)) {
                    Some(symbol) => codes.push(symbol.index() as u8),
                    None if bare.is_empty() => {}
                    None => {
                        let start = bare.as_ptr().addr() - line.as_ptr().addr();
                        return Err(start..start + bare.len());
                    }
                }
            }
        }
        Ok(())
    }
}

use std::fmt;
use std::ops::Range;

use crate::model::{Alphabet, shortlist};
use crate::number::grouped;

/// Something in a sequence that is not in the alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SequenceError {
    /// What was found.
    pub found: String,
    /// The position that it would have in the sequence, from 1, or 0 in a table's header.
    pub position: usize,
    /// Where it is in the text, in bytes.
    pub span: Range<usize>,
    line: usize,
    known: String,
    suspect: Option<Suspect>,
}

/// What a text seems to be, when it is more than a slip of the finger.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Suspect {
    Protein,
    Fastq,
    Alignment,
    Stop,
    /// It is among numbers, and this is the rest of the sentence.
    Number(String),
}

impl SequenceError {
    /// The error for `span` of a text that is only this line.
    pub(super) fn new(line: &str, span: Range<usize>, position: usize, of: &Alphabet) -> Self {
        let suspect = match &line[span.clone()] {
            _ if !of.is_nucleotides() && !of.is_protein() => None,
            "@" if position == 1 && span.start == 0 => Some(Suspect::Fastq),
            _ if of.is_nucleotides() && is_protein(line, span.start) => Some(Suspect::Protein),
            "*" | "" if of.is_protein() => Some(Suspect::Stop),
            "-" => Some(Suspect::Alignment),
            "." if !line[span.end..].trim().is_empty() => Some(Suspect::Alignment),
            _ => None,
        };
        let known = shortlist(of.names().iter().map(String::as_str));
        Self { found: excerpt(&line[span.clone()]), position, span, line: 1, known, suspect }
    }

    /// The same for a sequence of numbers. `cause` follows what was found and its place.
    pub(super) fn among_numbers(
        line: &str,
        span: Range<usize>,
        position: usize,
        cause: String,
    ) -> Self {
        let (found, suspect) = (excerpt(&line[span.clone()]), Some(Suspect::Number(cause)));
        Self { found, position, span, line: 1, known: String::new(), suspect }
    }

    /// The same error, where the text has `before` ahead of the line.
    pub(super) fn after(self, before: &str) -> Self {
        let span = before.len() + self.span.start..before.len() + self.span.end;
        let line = 1 + before.matches('\n').count().max(before.matches('\r').count());
        Self { span, line, ..self }
    }
}

/// The start of a text, fit to be quoted in a message.
pub(super) fn excerpt(text: &str) -> String {
    let visible = |c: char| if c.is_control() { c.escape_unicode().to_string() } else { c.into() };
    text.chars().take(30).map(visible).collect()
}

/// Whether the line reads as protein around `offset`. Fourteen of the twenty amino acids are also
/// bases or ambiguity codes, so one letter says little. But DNA is nearly all bases, and prose has
/// short words, both cases and the letter O.
fn is_protein(line: &str, offset: usize) -> bool {
    let around = offset.saturating_sub(30)..line.len().min(offset + 60);
    let sample = &line.as_bytes()[around];
    let words = || sample.split(|byte| byte.is_ascii_whitespace() || byte.is_ascii_digit());
    let residues = || words().flatten().filter(|byte| !b"-.*".contains(byte));
    let among = |set: &[u8]| residues().filter(|r| set.contains(&r.to_ascii_uppercase())).count();
    let count = residues().count();
    count >= 4
        && among(b"ACDEFGHIKLMNPQRSTVWYBUXZ") == count
        && among(b"EFILPQ") > 0
        && 3 * among(b"ACGTUNX") < 2 * count
        && words().any(|word| word.len() >= count.min(10))
        && (residues().all(u8::is_ascii_uppercase) || residues().all(u8::is_ascii_lowercase))
}

impl fmt::Display for SequenceError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { found, known, .. } = self;
        let line =
            if self.line > 1 { format!(" (line {})", grouped(self.line)) } else { String::new() };
        let advice = match &self.suspect {
            Some(Suspect::Number(cause)) => {
                return match self.position {
                    0 => write!(formatter, "“{found}”{line} {cause}"),
                    position => write!(
                        formatter,
                        "“{found}” at position {}{line} {cause}",
                        grouped(position)
                    ),
                };
            }
            Some(Suspect::Stop) => {
                let line = if self.span.is_empty() { "" } else { &line };
                return write!(
                    formatter,
                    "“*” at position {}{line} is a stop, and the protein goes on after it. Write X for an unknown residue, or cut the sequence there.",
                    grouped(self.position)
                );
            }
            None => "Correct it, or add it to the model as a symbol.",
            Some(Suspect::Protein) => {
                "This looks like protein, and the model reads DNA. \
                 Open the nucleotide sequence instead, or a model of protein."
            }
            Some(Suspect::Fastq) => {
                "This looks like FASTQ, which holds reads and their qualities. Convert it to FASTA."
            }
            Some(Suspect::Alignment) => {
                "This looks like a gap in an alignment. Remove the gaps, or open the unaligned \
                 sequence."
            }
        };
        write!(
            formatter,
            "“{found}” at position {}{line} is not in the model’s alphabet ({known}). {advice}",
            grouped(self.position),
        )
    }
}

impl std::error::Error for SequenceError {}

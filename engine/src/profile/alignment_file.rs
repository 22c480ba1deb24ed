//! Reading an alignment: aligned FASTA, A2M, A3M, PIR, Stockholm, Clustal, PHYLIP, plain rows, or a
//! Rosalind problem.

use std::borrow::Cow;
use std::collections::HashMap;

use super::alignment_error::row_title;
use super::alignment_layouts::{Layout, PHYLIP, is_gap};
use super::{AlignedRow, Alignment, AlignmentError, alignment_a3m};
use crate::limits;
use crate::model::{Alphabet, Symbol, shortlist};

/// How much of a text tells whether it is an alignment.
const HEAD_BYTES: usize = 64 * 1024;

/// What Rosalind's BA10E, BA10F and BA10G give besides the alignment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RosalindProblem {
    /// The share of gaps that makes an insert column.
    pub threshold: f64,
    /// What is added to each frequency.
    pub pseudocount: f64,
    /// The sequence to align to the profile.
    pub sequence: Option<String>,
}

/// How much a text looks like an alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    /// It is something else.
    None,
    /// It is rows of letters without a gap, which could as well be sequences.
    Possible,
    /// It says that it is one, or it has several rows with gaps.
    Sure,
}

/// An alignment, with what else its file says.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AlignmentFile {
    /// The alignment.
    pub alignment: Alignment,
    /// Its name, from Stockholm's `#=GF ID`.
    pub name: Option<String>,
    /// The match columns that Stockholm's `#=GC RF` marks, or the capitals of A2M and A3M.
    pub marked_columns: Option<Vec<bool>>,
    /// Whether lower case marks insertions. The marked columns then hold unless others are asked for.
    pub has_insertions_by_case: bool,
    /// The problem, if it is one of Rosalind's.
    pub problem: Option<RosalindProblem>,
    /// What was understood, in sentences. The first sums it up.
    pub notes: Vec<String>,
}

impl AlignmentFile {
    /// The text of a file with what its name says about it. A `.a2m` or `.a3m` file gains the line
    /// `#A3M#`, so that it reads the same wherever the text is kept without the name.
    pub fn text_of_file<'t>(name: &str, text: &'t str) -> Cow<'t, str> {
        let name = name.to_ascii_lowercase();
        let is_a3m = [".a2m", ".a3m"].iter().any(|end| name.trim_end_matches(".gz").ends_with(end));
        if is_a3m && !alignment_a3m::is_declared(text) && text.contains('>') {
            format!("{}\n{text}", alignment_a3m::MARK).into()
        } else {
            text.into()
        }
    }

    /// Whether a text is an alignment, going by its start. One with a fault in it still is.
    pub fn likeness(text: &str) -> Likeness {
        let head = &text[..text.floor_char_boundary(HEAD_BYTES)];
        if Layout::is_declared(head) || alignment_a3m::is_declared(head) {
            return Likeness::Sure;
        }
        // Only the whole of PHYLIP has the sizes that it states.
        let needs_all = text.len() <= limits::ALIGNMENT_BYTES && Layout::has_sizes(head);
        let Layout { rows, format, .. } = match Layout::of(if needs_all { text } else { head }) {
            Ok(layout) => layout,
            Err(AlignmentError::Phylip { .. }) => return Likeness::Possible,
            Err(_) => return Likeness::None,
        };
        let characters = || rows.iter().flat_map(|(_, row)| row.chars());
        // Rosalind's other problems have lines of dashes between their sections.
        let is_rule = |(_, row): &(String, String)| row.len() >= 4 && row.chars().all(is_gap);
        if rows.get(1).is_some_and(is_rule) && rows.get(3).is_some_and(is_rule) {
            return Likeness::None;
        }
        let others =
            characters().filter(|&c| !c.is_ascii_alphabetic() && !is_gap(c) && c != '*').count();
        // A full stop at the end of a sequence is no gap.
        let has_gap =
            rows.iter().any(|(_, row)| row.strip_suffix('.').unwrap_or(row).contains(is_gap));
        // The points of decimals in a sentence are no gaps.
        let is_decimal = |three: &[u8]| {
            three[1] == b'.' && three[0].is_ascii_digit() && three[2].is_ascii_digit()
        };
        let has_decimals = rows.iter().any(|(_, row)| row.as_bytes().windows(3).any(is_decimal));
        if has_decimals
            || 10 * others > characters().count()
            || !characters().any(|c| c.is_ascii_alphabetic())
        {
            Likeness::None
        } else if (has_gap || format == PHYLIP) && rows.len() > 1 {
            Likeness::Sure
        } else {
            Likeness::Possible
        }
    }

    pub(crate) fn is_rosalind(text: &str) -> bool {
        Layout::is_rosalind(&text[..text.floor_char_boundary(HEAD_BYTES)])
    }

    /// Reads any of the formats. Without an alphabet, the letters decide between DNA, RNA and protein.
    pub fn read(text: &str, alphabet: Option<&Alphabet>) -> Result<Self, AlignmentError> {
        if text.len() > limits::ALIGNMENT_BYTES {
            return Err(AlignmentError::TooLarge);
        }
        let mut layout = Layout::of(text)?;
        let is_cased = |alphabet: &Alphabet| {
            alphabet.names().iter().any(|name| name.contains(char::is_lowercase))
        };
        let can_be_a3m = layout.reference.is_none()
            && layout.problem.is_none()
            && !alphabet.is_some_and(is_cased);
        let has_insertions_by_case = alignment_a3m::is_declared(text)
            || (can_be_a3m && alignment_a3m::is_only_reading(&layout));
        if has_insertions_by_case {
            alignment_a3m::spread(&mut layout)?;
        }
        let is_long = |(_, row): &(String, String)| row.chars().count() > limits::ALIGNMENT_COLUMNS;
        if layout.rows.len() > limits::ALIGNMENT_ROWS || layout.rows.iter().any(is_long) {
            return Err(AlignmentError::TooLarge);
        }
        let alphabet = match (alphabet, &layout.problem) {
            (Some(alphabet), _) => alphabet.clone(),
            (None, Some((_, letters))) => Alphabet::read(letters)?,
            (None, None) => Alphabet::read(likely_alphabet(&layout.rows))?,
        };
        if alphabet.has_words() {
            return Err(AlignmentError::Words);
        }
        let has_stops = alphabet.is_protein() && drop_stops(&mut layout.rows);
        let mut meanings = HashMap::new();
        let rows = layout
            .rows
            .iter()
            .enumerate()
            .map(|(index, row)| read_row(index, row, &alphabet, &mut meanings));
        let alignment = Alignment::new(alphabet.clone(), rows.collect::<Result<_, _>>()?)?;
        let marks = layout
            .reference
            .as_ref()
            .map(|marks| marks.chars().map(|mark| !is_gap(mark)).collect::<Vec<_>>());
        if let Some(marks) = marks.as_ref().filter(|marks| marks.len() != alignment.width()) {
            return Err(AlignmentError::Reference {
                found: marks.len(),
                expected: alignment.width(),
            });
        }
        let mut notes = notes(&alignment, &layout, has_stops);
        notes.extend(has_insertions_by_case.then(|| {
            "Lower case is an insertion, and the other columns are the match columns.".into()
        }));
        let problem = layout.problem.map(|(problem, _)| problem);
        if let Some(problem) =
            problem.as_ref().filter(|problem| !(0.0..=1.0).contains(&problem.threshold))
        {
            return Err(AlignmentError::Threshold(problem.threshold));
        }
        Ok(Self {
            alignment,
            name: layout.name,
            marked_columns: marks,
            has_insertions_by_case,
            problem,
            notes,
        })
    }
}

/// Most amino acids are also codes for bases, but DNA is nearly all bases.
fn likely_alphabet(rows: &[(String, String)]) -> &'static str {
    let mut counts = [0; 128];
    for letter in rows.iter().flat_map(|(_, row)| row.bytes()).filter(u8::is_ascii_alphabetic) {
        counts[usize::from(letter.to_ascii_uppercase())] += 1;
    }
    let among = |set: &str| set.bytes().map(|letter| counts[usize::from(letter)]).sum::<usize>();
    let has_amino_acids = among("EFILPQZ") > 0;
    // X masks DNA too, so by itself it tells nothing.
    let all = counts.iter().sum::<usize>() - if has_amino_acids { 0 } else { among("X") };
    let bases = among("ACGTUN");
    if 10 * bases < 9 * all && (4 * bases < 3 * all || has_amino_acids) {
        "A C D E F G H I K L M N P Q R S T V W Y"
    } else if among("U") > among("T") {
        "A C G U"
    } else {
        "A C G T"
    }
}

/// A `*` after a protein's last residue is its stop codon, and no residue. It becomes a gap, unless it
/// sticks out of the alignment.
fn drop_stops(rows: &mut [(String, String)]) -> bool {
    let stop = |row: &str| row.trim_end_matches(is_gap).strip_suffix('*').map(str::len);
    let width =
        rows.iter().map(|(_, row)| row.strip_suffix('*').unwrap_or(row).chars().count()).max();
    let mut has_stops = false;
    for (_, row) in rows {
        let Some(offset) = stop(row) else { continue };
        let sticks_out = Some(row[..offset].chars().count()) == width;
        row.replace_range(offset..=offset, if sticks_out { "" } else { "-" });
        has_stops = true;
    }
    has_stops
}

fn read_row(
    index: usize,
    (name, text): &(String, String),
    alphabet: &Alphabet,
    meanings: &mut HashMap<char, Option<Symbol>>,
) -> Result<AlignedRow, AlignmentError> {
    let name: String = if name.is_empty() {
        (index + 1).to_string()
    } else {
        name.chars().take(limits::NAME_CHARS).collect()
    };
    let cell =
        |(column, character): (usize, char)| match *meanings.entry(character).or_insert_with(|| {
            alphabet
                .recognise(&character.to_string())
                .filter(|&symbol| Some(symbol) != alphabet.unobserved())
        }) {
            _ if is_gap(character) => Ok(None),
            Some(symbol) => Ok(Some(symbol)),
            None if character == '*' && alphabet.is_protein() => {
                Err(AlignmentError::Stop { row: row_title(index, &name), column })
            }
            None => Err(AlignmentError::Stranger {
                row: row_title(index, &name),
                column,
                found: character.escape_debug().to_string(),
                known: shortlist(alphabet.names().iter().map(String::as_str)),
            }),
        };
    let cells = (1..).zip(text.chars()).map(cell).collect::<Result<_, _>>()?;
    Ok(AlignedRow { name, cells })
}

fn notes(alignment: &Alignment, layout: &Layout, has_stops: bool) -> Vec<String> {
    let (alphabet, rows, width) = (alignment.alphabet(), alignment.rows(), alignment.width());
    let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let mut notes = vec![format!(
        "Read as {}: {} of {}, in {}.",
        layout.format,
        count(rows.len(), "row"),
        alphabet.usual_noun().many,
        count(width, "column")
    )];
    let empty: Vec<String> = (1..=width)
        .filter(|column| alignment.filled(column - 1) == 0)
        .map(|column| column.to_string())
        .collect();
    let code = rows.iter().enumerate().find_map(|(index, row)| {
        let column = row.cells.iter().position(|cell| cell.is_some_and(|symbol| alphabet.is_ambiguous(symbol) && alphabet.meanings(symbol).len() > 1))?;
        Some(format!(
            "Row {}, column {}: {} stands for several {}, which share its count evenly. So does any other such code.",
            row_title(index, &row.name), column + 1, alphabet.name(row.cells[column]?), alphabet.usual_noun().many
        ))
    });
    notes.extend(code);
    match &empty[..] {
        [] => {}
        [column] => notes.push(format!("Column {column} has only gaps, so no row’s path uses it.")),
        _ => notes.push(format!(
            "Columns {} have only gaps, so no row’s path uses them.",
            shortlist(empty.iter().map(String::as_str))
        )),
    }
    notes.extend(has_stops.then(|| "A “*” at the end of a row is a stop, and is left out.".into()));
    notes.extend(
        layout.has_more.then(|| "The file has several alignments, and this is the first.".into()),
    );
    notes
}

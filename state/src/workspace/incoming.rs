//! Whether a text that is no model is a sequence at all, before it takes the place of the user's own.

use trellis_engine::formats::{holds_model, read_sequence, split_records};
use trellis_engine::model::Alphabet;

use super::reducer::Outcome;
use super::{Reading, notices};

const AMINO_ACIDS: &str = "A C D E F G H I K L M N P Q R S T V W Y";
/// So many letters tell DNA from a peptide that happens to have only its letters.
const LEAST_DNA: usize = 12;
const SAMPLED_LETTERS: usize = 2_000;

pub(super) fn dna() -> Alphabet {
    Alphabet::read("A C G T").expect("these are four names")
}

fn protein() -> Alphabet {
    Alphabet::read(AMINO_ACIDS).expect("these are twenty names")
}

/// `DNA`, `protein`, or the first few symbols.
pub fn alphabet_name(alphabet: &Alphabet) -> String {
    let names: Vec<&str> = alphabet.symbols().map(|symbol| alphabet.name(symbol)).collect();
    match names.len() {
        _ if alphabet.is_numbers() => "numbers".into(),
        _ if alphabet.is_nucleotides() => "DNA".into(),
        _ if alphabet.is_protein() => "protein".into(),
        ..=8 => format!("the symbols {}", names.join(", ")),
        _ => format!("the symbols {}, …", names[..8].join(", ")),
    }
}

/// A file with an odd residue here and there is still one to search.
pub(super) fn is_mostly_readable(text: &str, alphabet: &Alphabet) -> bool {
    let records = split_records(text, alphabet);
    let readable =
        records.iter().filter(|record| record.read(alphabet).is_ok_and(|x| !x.is_empty()));
    2 * readable.count() >= records.len().max(1)
}

fn letters(text: &str) -> impl Iterator<Item = char> {
    let body = text.lines().filter(|line| !line.starts_with(['>', ';', '#']));
    body.flat_map(str::chars).filter(|letter| letter.is_alphabetic()).take(SAMPLED_LETTERS)
}

fn has_only_bases(text: &str) -> bool {
    letters(text).all(|letter| "ACGTUNacgtun".contains(letter))
}

/// Whether a sequence, or a FASTA text, has only bases, and enough of them to tell.
pub fn looks_like_dna(text: &str) -> bool {
    has_only_bases(text) && letters(text).count() >= LEAST_DNA
}

/// Nearly every letter is an amino acid, and most are codes for bases. A sequence comes in runs of one length.
fn is_prose(text: &str) -> bool {
    let lengths: Vec<usize> = text
        .split_whitespace()
        .filter(|word| word.contains(char::is_alphabetic))
        .map(str::len)
        .take(50)
        .collect();
    let is_uneven = lengths
        .split_last()
        .is_some_and(|(_, most)| most.windows(2).any(|pair| pair[0] != pair[1]));
    !text.trim_start().starts_with('>')
        && is_uneven
        && lengths.iter().all(|&length| length < 20)
        && !has_only_bases(text)
}

pub(super) fn is_mostly_unknown(text: &str, alphabet: &Alphabet) -> bool {
    let words = || text.split_whitespace().take(SAMPLED_LETTERS);
    2 * words().filter(|word| read_sequence(word, alphabet).is_err()).count() > words().count()
}

/// DNA and protein pass whatever the model, since the views then offer a model that reads them.
pub(super) fn check_sequence(text: &str, alphabet: &Alphabet) -> Outcome {
    let is_biological = alphabet.is_nucleotides() || alphabet.is_protein();
    if is_prose(text) && (is_biological || is_mostly_unknown(text, alphabet)) {
        return Err(notices::PROSE.into());
    }
    let is_fasta = text.trim_start().starts_with('>');
    let is_other = |other: Alphabet| is_mostly_readable(text, &other);
    if is_mostly_readable(text, alphabet)
        || ((is_fasta || has_only_bases(text)) && is_other(dna()))
        || (is_fasta && is_other(protein()))
    {
        return Ok(());
    }
    Err(read_sequence(text, alphabet)
        .map_or_else(|error| notices::neither(&error), |_| notices::NO_SYMBOLS.into()))
}

/// A file's sequence as FASTA, under the file's name if it has no header.
pub(super) fn as_fasta(name: &str, text: &str) -> String {
    if text.trim_start().starts_with('>') {
        format!("{}\n", text.trim())
    } else {
        format!(">{name}\n{}\n", text.trim())
    }
}

/// A Markdown file can also be a model's tables. A lesson starts with its title.
pub(super) fn is_lesson(name: &str, text: &str) -> bool {
    let has_title = || text.lines().any(|line| line.starts_with("# ") || line.starts_with('@'));
    Reading::is_lesson_file(name) && (has_title() || !holds_model(text, &dna()))
}

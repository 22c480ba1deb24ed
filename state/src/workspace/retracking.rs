//! Keeps a typed sequence readable through an edit of what the model emits.

use trellis_engine::formats::{read_numbers, read_sequence};
use trellis_engine::model::{Alphabet, Track};

use super::open::stand_in;
use super::{Document, notices};

/// The same numbers under other tracks. A track goes by its name, or after a renaming by its place,
/// and a new one was not observed. A table with more in it than the tracks is the user's to mend.
fn retracked(text: &str, before: &Alphabet, after: &Alphabet) -> Option<String> {
    let [entry] = &read_numbers(text, before).ok()?[..] else { return None };
    let (old, new, numbers) = (before.tracks(), after.tracks(), entry.sequence.numbers());
    let cells = text.split([' ', '\t', '\r', '\n', ',', ';']).filter(|cell| !cell.is_empty());
    if entry.name.is_some() || cells.count() > numbers.len() + old.len() {
        return None;
    }
    let source = |(place, track): (usize, &Track)| {
        let named = old.iter().position(|known| known.name == track.name);
        named.or((old.len() == new.len()).then_some(place))
    };
    let sources: Vec<Option<usize>> = new.iter().enumerate().map(source).collect();
    let line = |row: &[f64]| {
        let values = sources.iter().map(|source| source.map(|at| row[at]).filter(|x| !x.is_nan()));
        values
            .map(|value| value.map_or("?".into(), |x| x.to_string()))
            .collect::<Vec<_>>()
            .join(",")
    };
    let header = new.iter().map(|track| &track.name[..]).collect::<Vec<_>>().join(",");
    Some(numbers.chunks(old.len()).map(line).fold(header, |all, line| all + "\n" + &line))
}

/// `document` has the model after the edit. Answers with what the user should know.
pub(super) fn follow_tracks(before: &Alphabet, document: &mut Document) -> Option<&'static str> {
    let after = document.draft.alphabet().clone();
    if document.file.is_some() || !(before.is_numbers() || after.is_numbers()) {
        return None;
    }
    if before.is_numbers() != after.is_numbers() {
        // Rolls without spaces would pass as one large number.
        if read_sequence(&document.sequence, &after).is_ok_and(|x| x.len() > 1) {
            return None;
        }
        *document = document.with_sequence(&stand_in(&document.draft));
        return Some(notices::STAND_IN);
    }
    read_numbers(&document.sequence, &after).err().filter(|error| error.position == 0)?;
    document.sequence = retracked(&document.sequence, before, &after)?.into();
    (after.tracks().len() > before.tracks().len()).then_some(notices::TRACK_UNOBSERVED)
}

//! Sequences of numbers: a bare list, a table whose header names the tracks, or bedGraph.

mod cell;
mod reader;

pub(super) use self::reader::NumberReader;
use self::reader::{is_bed_graph, is_comment, is_header};
use super::SequenceError;
use super::sequence::lines;
use crate::genome::Entry;
use crate::limits;
use crate::model::{Alphabet, Family, Symbol, Track, number_text};

/// Reads the records of a text of numbers, of which there is at least one. For a file, use an
/// [`EntryReader`](super::EntryReader).
///
/// ```
/// use trellis_engine::formats::read_numbers;
/// use trellis_engine::model::{Alphabet, Family, Track};
///
/// let alphabet = Alphabet::of_tracks(vec![Track::new("reads", Family::Poisson)])?;
/// let entries = read_numbers("window,reads\n1,28\n2,NA\n3,31", &alphabet)?;
/// assert_eq!(format!("{:?}", entries[0].sequence.numbers()), "[28.0, NaN, 31.0]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// If the alphabet is one of symbols.
pub fn read_numbers(text: &str, alphabet: &Alphabet) -> Result<Vec<Entry>, SequenceError> {
    assert!(alphabet.is_numbers(), "the alphabet has no tracks");
    let (mut reader, mut last) = (NumberReader::new(alphabet), 0);
    for (start, line) in lines(text) {
        if line == "\n" && text[..start].ends_with('\r') {
            continue;
        }
        let line = line.trim_end_matches(['\n', '\r']);
        reader.line(line).map_err(|error| error.after(&text[..start]))?;
        if is_header(line) && !is_comment(line) && !line.starts_with('>') {
            last = start;
        }
    }
    reader.finish().map_err(|error| error.after(&text[..last]))
}

/// The tracks that a text seems to have, if it is of numbers. Columns of words are left out, and so
/// are those that only count the rows, such as years.
pub fn guess_tracks(text: &str) -> Option<Alphabet> {
    let rows = text.trim_start_matches('\u{feff}').lines();
    let mut rows =
        rows.filter(|line| !line.trim().is_empty() && !is_comment(line) && !line.starts_with('>'));
    let top = rows.next()?;
    // Titles can stand above the header.
    let first = rows.take_while(|line| is_header(top) && is_header(line)).last().unwrap_or(top);
    let names: Vec<&str> = match cell::separator(first) {
        _ if is_bed_graph(first) || !is_header(first) => vec!["value"],
        separator => cell::cells(first, separator).take(4 * limits::TRACKS).collect(),
    };
    let column = |name: &&str| {
        let alone = Alphabet::of_tracks(vec![Track::new(name, Family::Normal)]).ok()?;
        let entries = read_numbers(text, &alone).ok()?;
        let all = entries.iter().flat_map(|entry| entry.sequence.track(0));
        let values: Vec<f64> = all.filter(|value| !value.is_nan()).collect();
        let step = values.get(1)? - values[0];
        let counts_rows = step > 0.0 && values.windows(2).all(|pair| pair[1] - pair[0] == step);
        (names.len() == 1 || !counts_rows).then(|| Track::new(name, family_of(&values)))
    };
    Alphabet::of_tracks(names.iter().filter_map(column).take(limits::TRACKS).collect()).ok()
}

/// Whole numbers are counts, unless neighbours differ far more than counts of one rate would.
fn family_of(values: &[f64]) -> Family {
    let allows = |family: Family| values.iter().all(|&value| family.allows(value));
    let jumps: f64 = values.windows(2).map(|pair| (pair[1] - pair[0]).powi(2) / 2.0).sum();
    match values.iter().sum::<f64>() {
        _ if allows(Family::Bernoulli) => Family::Bernoulli,
        sum if allows(Family::Poisson) && jumps < 5.0 * sum => Family::Poisson,
        _ => Family::Normal,
    }
}

/// One track as a list, and several as a table.
pub(super) fn write_numbers(sequence: &[Symbol], alphabet: &Alphabet) -> String {
    let tracks = alphabet.tracks();
    let row = |&symbol: &Symbol| {
        let cell = |track| alphabet.row(symbol).map_or(f64::NAN, |row: &[f64]| row[track]);
        (0..tracks.len()).map(cell).map(number_text).collect::<Vec<_>>().join(",")
    };
    let rows: Vec<String> = sequence.iter().map(row).collect();
    let names: Vec<&str> = tracks.iter().map(|track| &track.name[..]).collect();
    match names[..] {
        [_] => rows.join(" "),
        _ => format!("{}\n{}", names.join(","), rows.join("\n")),
    }
}

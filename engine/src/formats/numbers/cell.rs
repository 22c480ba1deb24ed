//! The cells of a line of numbers, and what each holds.

use crate::limits;
use crate::model::{Family, Track};

/// What people and programs write for a number that was not observed.
const GAPS: [&str; 9] = ["", "?", "NA", "N/A", "#N/A", "NaN", "None", "null", "."];

/// A cell's number, or NaN if it was not observed. A comma is a decimal one.
pub(super) fn number(cell: &str) -> Option<f64> {
    if let Some(value) = cell.parse().ok().filter(|value: &f64| value.is_finite()) {
        return Some(value);
    }
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    match cell {
        _ if is_among(&GAPS) => Some(f64::NAN),
        _ if is_among(&["yes", "true"]) => Some(1.0),
        _ if is_among(&["no", "false"]) => Some(0.0),
        _ => cell.replace(',', ".").replace('−', "-").parse().ok().filter(|x: &f64| x.is_finite()),
    }
}

/// A cell's number for a track, or else the rest of a sentence that says why it has none.
pub(super) fn value(cell: &str, Track { name, family }: &Track) -> Result<f64, String> {
    let is_answer = || cell.starts_with(char::is_alphabetic) && *family != Family::Bernoulli;
    // In a count, a comma can only stand between thousands.
    let is_grouped =
        || *family == Family::Poisson && cell.len() > 4 && cell.rfind(',') == Some(cell.len() - 4);
    let read = if is_grouped() { number(&cell.replace(',', "")) } else { number(cell) };
    match read {
        Some(value) if value.is_nan() || (family.allows(value) && !is_answer()) => Ok(value),
        Some(value) if value.abs() > limits::OBSERVATION => {
            Err(format!("is larger than {:e}. Use a larger unit.", limits::OBSERVATION))
        }
        Some(_) if *family == Family::Bernoulli => Err(format!(
            "is neither 1 nor 0, and {name} holds a yes or a no. Correct it, or make that track normal."
        )),
        Some(_) if !is_answer() => Err(format!(
            "is not a count, and {name} holds counts: 0, 1, 2 and so on. Correct it, or make that track normal."
        )),
        _ => Err("is not a number. Correct it, or write ? if nothing was observed there.".into()),
    }
}

/// What stands between the cells of a header, unless that is only spaces.
pub(super) fn separator(header: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|&separator| header.contains(separator))
}

/// The cells of a table's row, without their quotes.
pub(super) fn cells(line: &str, separator: Option<char>) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let parts = line.split(move |character: char| {
        is_quoted ^= character == '"';
        !is_quoted && separator.map_or(character.is_whitespace(), |own| character == own)
    });
    let kept = parts.filter(move |part| separator.is_some() || !part.is_empty());
    kept.map(|part| part.trim().trim_matches('"').trim())
}

/// The items of a bare list. Where there can be decimals, `0,5` is one item and `0,5,2` are three.
pub(super) fn items(line: &str, family: Family) -> impl Iterator<Item = &str> {
    let is_wrapping =
        |c: char| matches!(c, '[' | ']' | '(' | ')' | '"' | '\'' | '\u{feff}' | '\u{200b}');
    let line = line.trim_start().strip_prefix("c(").unwrap_or(line);
    let words = line.split(|c: char| c.is_whitespace() || c == ';');
    let parts = words.flat_map(move |word| {
        let word = word.trim_matches(|c| c == ',' || is_wrapping(c));
        let is_decimal = family == Family::Normal
            && word.contains(',')
            && !word.contains('.')
            && number(word).is_some();
        word.split(move |c| c == ',' && !is_decimal)
    });
    parts.map(move |part| part.trim_matches(is_wrapping)).filter(|part| !part.is_empty())
}

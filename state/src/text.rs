//! Counts, ranges and quotations, as sentences have them and as people type them.

use std::ops::Range;

use trellis_engine::model::Noun;
use trellis_engine::number::grouped;

/// `1 roll`, `33,760 bases`.
pub fn count(number: usize, noun: &Noun) -> String {
    counted(number, &noun.one, &noun.many)
}

pub fn counted(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", grouped(number), if number == 1 { one } else { many })
}

pub fn capitalised(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// The start of something that a user typed, short enough to quote.
pub fn excerpt(text: &str) -> String {
    shortened(text, 40)
}

pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        text.into()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

/// A whole number, which may have its thousands marked.
pub fn read_number(text: &str) -> Option<usize> {
    text.replace([',', ' ', '_'], "").parse().ok()
}

/// Any finite number, with a point or a comma, or as a fraction or a percentage.
pub fn read_decimal(text: &str) -> Option<f64> {
    let plain = |text: &str| text.trim().replace(',', ".").replace('−', "-").parse::<f64>().ok();
    let number = match (text.split_once('/'), text.trim().strip_suffix('%')) {
        (Some((top, bottom)), _) => plain(top)? / plain(bottom)?,
        (None, Some(percent)) => plain(percent)? / 100.0,
        (None, None) => plain(text)?,
    };
    number.is_finite().then_some(number)
}

/// `1,001–2,000` or `chr1:1001-2000`, which count from 1 and have both ends, as indices.
pub fn read_range(text: &str) -> Option<Range<usize>> {
    let text = text.rsplit(':').next()?.replace("..", "-");
    let (first, last) = text.split_once(['-', '–'])?;
    Some(read_number(first)?.checked_sub(1)?..read_number(last)?).filter(|range| !range.is_empty())
}

/// The reverse of [`read_range`].
pub fn written_range(range: &Range<usize>) -> String {
    format!("{}–{}", grouped(range.start + 1), grouped(range.end))
}

pub fn sequences(number: usize) -> String {
    counted(number, "sequence", "sequences")
}

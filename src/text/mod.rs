//! The sentences that the user reads. Each is whole, so that it can be translated.

pub mod casino;
pub mod cells;
pub mod chains;
pub mod classify;
pub mod counting;
pub mod explore;
pub mod export;
pub mod keys;
pub mod lessons;
pub mod names;
pub mod notices;
pub mod pair;
pub mod plots;
pub mod practice;
pub mod present;
pub mod profile;
pub mod results;
pub mod search;
pub mod sequences;
pub mod structure;
pub mod training;
pub mod unaligned;
pub mod worksheet;

use std::ops::Range;

use trellis_engine::model::Noun;
use trellis_engine::number::grouped;

/// `1 roll`, `33,760 bases`.
pub fn count(number: usize, noun: &Noun) -> String {
    format!("{} {}", grouped(number), if number == 1 { &noun.one } else { &noun.many })
}

pub fn capitalised(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// The start of something that a user typed, short enough to quote.
fn excerpt(text: &str) -> String {
    shortened(text, 40)
}

pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        text.into()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

/// About how wide a number is in the table's type.
pub fn text_width(text: &str) -> f64 {
    let width = |character: char| match character {
        '.' | '/' => 3.8,
        '0'..='9' | '×' | '−' | '…' => 7.9,
        'a'..='z' => 7.2,
        _ => 5.5,
    };
    text.chars().map(width).sum()
}

/// A whole number, which may have its thousands marked.
pub fn read_number(text: &str) -> Option<usize> {
    text.replace([',', ' ', '_'], "").parse().ok()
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

//! The sentences that the user reads. Each is whole, so that it can be translated.

pub mod casino;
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

use crate::limits::{PAIR_ALIGNED_BYTES, PAIR_LENGTH};
use crate::number::grouped;

/// Why a pair cannot be aligned, or a pair HMM read or estimated. Rows and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum PairError {
    #[error("2δ + τ is more than 1, which leaves less than nothing for M → M. Lower δ or τ.")]
    MatchRow,
    #[error(
        "ε + τ is more than 1, which leaves less than nothing for closing a gap. Lower ε or τ."
    )]
    GapRow,
    #[error("“{found}” at position {} of {sequence} is not {expected}. {}", grouped(*position), advice(found))]
    Symbol { sequence: char, position: usize, found: String, expected: &'static str },
    #[error("{0} holds {1} records. Keep one of them.")]
    Records(char, usize),
    #[error(
        "{0} has {length} symbols, and the most is {most}. Align a part of it.",
        length = grouped(*.1), most = grouped(PAIR_LENGTH)
    )]
    TooLong(char, usize),
    #[error("The pair HMM’s file cannot be read: {0}")]
    File(String),
    #[error("There are no aligned pairs. Give two rows a pair, with - or . for a gap.")]
    NoRows,
    #[error("The aligned pairs take more than {} MB. Use fewer of them.", PAIR_ALIGNED_BYTES / 1_000_000)]
    TooManyRows,
    #[error("Row {0} has no partner. Rows are taken two at a time: add one, or remove it.")]
    OddRow(usize),
    #[error(
        "Row {short} ends after column {}, but its partner, row {long}, has {} columns. \
         Add the missing gaps, as - or .",
        grouped(*ends), grouped(*columns)
    )]
    UnequalRows { short: usize, long: usize, ends: usize, columns: usize },
    #[error("“{found}” in row {row}, column {}, is not {expected} or a gap. {}", grouped(*column), advice(found))]
    AlignedSymbol { row: usize, column: usize, found: String, expected: &'static str },
}

fn advice(found: &str) -> &'static str {
    match found {
        "*" => "It marks a stop codon, which is no residue. Remove it.",
        "-" | "." => "The model finds the gaps itself. Remove them.",
        _ => "Correct it, or change between DNA and protein.",
    }
}

//! The sentences of the Pair view.

use trellis_engine::limits;
use trellis_engine::number::grouped;
use trellis_engine::pair::{LogOdds, Pair, PairCell, PairParameter, PairState, Preset, Quotient};
use trellis_engine::tables::{Algorithm, Explanation, Rule};
use trellis_state::text::capitalised;
use trellis_state::workspace::{PairTab, PairWork};
use trellis_teaching::narration::{Wording, wording};
use trellis_teaching::present::{Format, NumberView, PAIR_LETTERS};

pub const EXAMPLES: [&str; PairWork::EXAMPLES] =
    ["A first pair", "A tie: GATTACA", "Human α and β globin"];

pub const OWN_PAIR: &str = "Your own pair";
pub const PRESETS: [(Preset, &str); 2] =
    [(Preset::Dna, "DNA"), (Preset::Protein, "Protein, BLOSUM62")];

pub const TABS: [(PairTab, &str); 6] = [
    (PairTab::Viterbi, "Viterbi"),
    (PairTab::Forward, "Forward"),
    (PairTab::Backward, "Backward"),
    (PairTab::Posterior, "Posterior"),
    (PairTab::Alignments, "Alignments"),
    (PairTab::Estimate, "Estimate"),
];

/// The letter and the meaning of each of `PairParameter::TRANSITIONS`.
pub fn transitions() -> impl Iterator<Item = (&'static str, &'static str)> {
    PAIR_LETTERS.into_iter().zip(["open a gap", "extend it", "end", "random end"])
}

pub const STATES: [&str; 3] = ["x over y", "x over a gap", "a gap over y"];

pub const DIAGRAM: &str =
    "M leads to itself, X and Y. X and Y each lead to themselves and back to M.";
pub const WITH_END: &str = "Begin acts as M, and every state ends with τ.";
pub const WITHOUT_END: &str = "Begin acts as M. With τ = 0 there is no End.";
pub const PROMPT: &str =
    "Press Next to fill the first cell, or click any cell to see where its number comes from.";
pub const IMPOSSIBLE: &str = "Every alignment of x and y has probability 0: each needs a transition or an emission that is 0. Raise δ, ε or the emissions that are 0.";
pub const NO_SCORES: &str =
    "There are no affine scores while 1 − 2δ − τ, 1 − ε − τ, 1 − η or any q is 0.";
pub const MAP: &str =
    "The probability that each position of x, downwards, is aligned to each position of y";
pub const ALIGNED_HELP: &str = "Two rows a pair, plain or as aligned FASTA, with - or . for a gap.";
pub const ESTIMATE_HELP: &str = "Each division includes the pseudocounts. All three states share τ, so δ and ε divide up the 1 − τ that is left.";
pub const PAIR_COUNTS: &str = "Aligned symbols";
pub const GAP_COUNTS: &str = "Symbols against a gap";
pub const STRIP_KEY: &str = "Reliability is the share of P(x, y) from alignments that have the same column in the same place.";

/// A count, which an ambiguity code or a pseudocount can make fractional.
pub fn amount(count: f64) -> String {
    Format { view: NumberView::Probability, digits: 7 }.show_plain(count).text
}

/// What P(x, y), P(x, y, π), P(π | x, y) and P(x, y | R) are.
pub fn meanings(all: Option<LogOdds>, one: Option<LogOdds>, is_sample: bool) -> [String; 4] {
    let which = if is_sample { "This alignment" } else { "The best alignment" };
    [
        format!("All alignments together. Log-odds against R: {}", log_odds(all)),
        format!("{which}. Log-odds against R: {}", log_odds(one)),
        "Its share of them all".into(),
        "The random model R, in which x and y are unrelated".into(),
    ]
}

pub fn impossible() -> Wording {
    wording("No alignment is possible", IMPOSSIBLE)
}

fn log_odds(odds: Option<LogOdds>) -> String {
    odds.map_or_else(
        || "undefined: the random model cannot emit x and y".into(),
        |odds| {
            format!("{} bits, or {} a position", signed(odds.bits, 3), signed(odds.per_position, 3))
        },
    )
}

pub fn ending(bits: f64) -> String {
    format!("The columns’ scores and {} for the ending add up to the log-odds.", self::bits(bits))
}

pub fn uneven(table: &str, sum: &str) -> String {
    format!("{table} sums to {sum}, not 1. It is used as typed.")
}

pub fn too_long_to_step() -> String {
    let side = limits::PAIR_TABLE_CELLS.isqrt() - 1;
    format!(
        "Tables can be stepped through up to {side} symbols against {side}. This pair is longer, so here are its results."
    )
}

pub fn view_unavailable(view: NumberView) -> String {
    if view == NumberView::Fraction {
        let most = limits::PAIR_EXACT_LENGTH;
        format!(
            "Exact fractions need sequences of at most {most} symbols, and short numbers in the model. These are probabilities."
        )
    } else {
        "This view of the numbers does not apply here. These are probabilities.".into()
    }
}

pub fn window((n, m): (usize, usize)) -> String {
    format!("The tables have rows 0–{n} and columns 0–{m}, and follow the chosen cell.")
}

pub fn map_key(block: usize) -> String {
    match block {
        1 => "The stronger the colour, the likelier that two positions are aligned.".into(),
        _ => format!(
            "The stronger the colour, the likelier that two positions are aligned. A dot is the largest of {block} × {block}."
        ),
    }
}

pub fn column(index: usize, reliability: Option<f64>, score: Option<f64>) -> String {
    let reliability =
        reliability.map(|share| format!(", reliability {share:.3}")).unwrap_or_default();
    let score = score.map(|score| format!(", {} bits", bits(score))).unwrap_or_default();
    format!("Column {}{reliability}{score}", index + 1)
}

pub fn listed(is_sample: bool, index: usize, listed: usize, tied: u64) -> String {
    match (is_sample, tied) {
        (true, _) => format!("Sample {} of {listed}", index + 1),
        (false, 1) => "The one best alignment".into(),
        _ if tied > listed as u64 => {
            format!("Tie {} of {}; the first {listed} are listed", index + 1, ties(tied))
        }
        _ => format!("Tie {} of {tied}", index + 1),
    }
}

fn ties(tied: u64) -> String {
    usize::try_from(tied)
        .ok()
        .filter(|&tied| tied < 1_000_000_000)
        .map_or_else(|| "a billion or more".into(), grouped)
}

pub fn ready(algorithm: Algorithm) -> Wording {
    match algorithm {
        Algorithm::Viterbi => wording(
            "Viterbi finds the most probable alignment",
            "Row i and column j stand for the first i symbols of x and the first j of y. Each table holds the best alignment of those that ends in its own kind of column.",
        ),
        Algorithm::Forward => wording(
            "Forward adds up all alignments",
            "It is Viterbi with a sum in place of the maximum. Its result, P(x, y), is the probability of x and y as related sequences, however they line up.",
        ),
        _ => wording(
            "Backward adds up all ways to finish",
            "It starts in the last corner. Each cell holds the probability of what is left of x and y, after a column of its own kind.",
        ),
    }
}

/// A column in words, such as “x₂ = A over a gap”.
fn emitted(pair: &Pair, cell: PairCell) -> String {
    let [i, j] = [cell.i, cell.j].map(|index| -> String {
        let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
        index.to_string().chars().filter_map(lowered).collect()
    });
    match pair.column(cell) {
        [Some(a), Some(b)] => format!("x{i} = {a} over y{j} = {b}"),
        [Some(a), None] => format!("x{i} = {a} over a gap"),
        [None, Some(b)] => format!("a gap over y{j} = {b}"),
        [None, None] => "nothing".into(),
    }
}

fn either(cells: &[PairCell]) -> String {
    cells.iter().map(|cell| cell.state.name()).collect::<Vec<_>>().join(" and ")
}

/// `cell` is none for a table's result. `pointers` are Viterbi's.
pub fn cell(
    pair: &Pair,
    cell: Option<PairCell>,
    explanation: &Explanation,
    pointers: &[PairCell],
) -> Wording {
    let Some(cell) = cell else { return result(explanation, pointers) };
    let (PairCell { state, i, j }, column) = (cell, emitted(pair, cell));
    let source = match state {
        PairState::M => {
            "M uses a symbol of each sequence, so it comes from one row up and one column left."
        }
        PairState::X => {
            "X uses a symbol of x only, so it comes from one row up: from M if the gap opens here, from X if it goes on."
        }
        PairState::Y => {
            "Y uses a symbol of y only, so it comes from one column left: from M if the gap opens here, from Y if it goes on."
        }
    };
    match (explanation.algorithm, explanation.rule) {
        (Algorithm::Posterior, _) => wording(
            format!("How likely is {column}?"),
            "Forward has all ways to reach this cell, and backward all ways to go on from it. Their product, as a share of P(x, y), is the probability that the alignment has this column here.",
        ),
        (Algorithm::Backward, Rule::Given) => wording(
            format!("Nothing is left after {column}"),
            "Both sequences are used up and the model has no End, so the rest has probability 1.",
        ),
        (Algorithm::Backward, Rule::Last) => wording(
            format!("Only End is left after {column}"),
            "Both sequences are used up, and every state ends with probability τ.",
        ),
        (Algorithm::Backward, _) => wording(
            format!("All ways to finish after {column}"),
            format!(
                "The first {i} of x and the first {j} of y are used up. Each term takes one step, emits the next column, and has all that follows from there. A gap in one sequence cannot lead straight to a gap in the other."
            ),
        ),
        (_, Rule::Given) => wording(
            "Every alignment starts here",
            "Nothing has been emitted, so the probability is 1. Begin has the transitions of M, and is kept in its table. The other faint cells are 0: their states would have no symbol to emit.",
        ),
        (Algorithm::Forward, _) => wording(format!("All alignments that end in {column}"), source),
        _ => wording(
            format!("The best alignment that ends in {column}"),
            match pointers {
                [] => format!("{source} No alignment can get here, so the cell has no pointer."),
                [_] => format!("{source} The cell points back to {}.", either(pointers)),
                _ => {
                    format!("{source} {} tie, and the cell points back to each.", either(pointers))
                }
            },
        ),
    }
}

fn result(explanation: &Explanation, pointers: &[PairCell]) -> Wording {
    match explanation.algorithm {
        Algorithm::Viterbi if pointers.is_empty() => impossible(),
        Algorithm::Viterbi => wording(
            "The best alignment of all",
            format!(
                "It uses up both sequences, so it ends in the last corner of a table. That is best in {}, where the traceback starts.",
                either(pointers)
            ),
        ),
        Algorithm::Forward => wording(
            "All alignments together",
            "Every alignment ends in the last corner of one of the tables, so those three cells add up to P(x, y).",
        ),
        _ => wording(
            "Back at Begin",
            "All of x and y is still to come, so this cell is P(x, y): the same number that forward ends with.",
        ),
    }
}

pub fn trace(pair: &Pair, cell: PairCell, pointers: &[PairCell]) -> Wording {
    let onward = match pointers {
        [PairCell::BEGIN] => "It points back to Begin, so the alignment is complete.".into(),
        [PairCell { state, i, j }] => {
            format!("It points back to {} at row {i}, column {j}.", state.name())
        }
        _ => format!(
            "It points back to {}, which tie. The traceback takes the first; Alignments lists the others.",
            either(pointers)
        ),
    };
    let PairCell { state, i, j } = cell;
    wording(
        format!("The traceback adds {}", emitted(pair, cell)),
        format!("The path is in {} at row {i}, column {j}. {onward}", state.name()),
    )
}

pub fn results(is_sample: bool, tied: u64) -> Wording {
    match (is_sample, tied) {
        (true, _) => wording(
            "An alignment drawn from the posterior",
            "The traceback goes through the forward tables, and picks each step at random in proportion to its term. Where samples differ, the alignment is uncertain.",
        ),
        (false, 1) => wording(
            "The best alignment, and all of them",
            "The smaller its share, the less the best alignment can be trusted as a whole. Log-odds above 0 say that x and y are likelier under the pair HMM than as two unrelated sequences.",
        ),
        _ => wording(
            format!("{} alignments tie for first place", capitalised(&ties(tied))),
            "Each is as probable as the others, and Alignments lists them. Log-odds above 0 say that x and y are likelier under the pair HMM than as two unrelated sequences.",
        ),
    }
}

pub fn division(
    parameter: PairParameter,
    Quotient { part, whole, .. }: Quotient,
) -> (&'static str, String) {
    let quotient = format!("{} ÷ {}", amount(part), amount(whole));
    match parameter {
        _ if whole == 0.0 => ("Nothing is counted for it", "its old value".into()),
        PairParameter::Delta => {
            ("Gaps opened, over twice the steps on from M", format!("(1 − τ) × {quotient}"))
        }
        PairParameter::Epsilon => {
            ("Gaps extended, over the steps on from X and Y", format!("(1 − τ) × {quotient}"))
        }
        PairParameter::Tau => ("Ends, over all steps", quotient),
        _ => ("Sequences, over sequences and symbols", quotient),
    }
}

pub fn shares(Quotient { whole, .. }: Quotient) -> String {
    if whole == 0.0 {
        "Nothing is counted, so these keep their old values.".into()
    } else {
        format!("= (count + pseudocount) ÷ {}", amount(whole))
    }
}

pub fn empty_columns(places: &[(usize, usize)]) -> Option<String> {
    let ((row, column), all) = (places.first()?, places.len());
    Some(format!(
        "Columns of two gaps are passed over: {all}, the first in rows {row} and {}, column {column}.",
        row + 1
    ))
}

pub fn touching_gaps(places: &[(usize, usize)]) -> Option<String> {
    let ((row, column), all) = (places.first()?, places.len());
    Some(format!(
        "The model has no step between X and Y, so those are not counted: {all}, the first in rows {row} and {}, column {column}.",
        row + 1
    ))
}

pub const PAIR_MAP: &str = "The alignment below has the probability of each of its pairs.";

fn signed(number: f64, places: usize) -> String {
    format!("{number:+.places$}").replace('-', "−").replace("inf", "∞")
}

pub fn bits(number: f64) -> String {
    signed(number, 2)
}

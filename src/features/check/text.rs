//! The sentences of Check my table. What it finds is worded in the teaching crate, for the command too.

pub const PASTE_LABEL: &str = "Your table";
pub const PASTE_EXAMPLE: &str = "Paste your table here: cells from a spreadsheet, CSV or LaTeX, or what NumPy, R or MATLAB printed.";
pub const CHECK_TITLE: &str = "Where does my table go wrong?";
pub const CHECK_HELP: &str = "Enter your model and your sequence, choose the algorithm, and paste your table. States can be rows or columns, with or without headings and column 0. It can hold probabilities, scaled columns or logarithms, and it need not be finished.";
pub const ROUND_HELP: &str = "Enter the model that the round starts from and its one sequence, and paste your numbers. ξ can be an array, or a row for each transition. Counts and a model can be the start, the transitions and the emissions, or any of them. There are no pseudocounts.";
pub const OTHER_NAMES: &str =
    "In other books Viterbi’s table is δ, forward’s α, backward’s β and the posterior γ.";
pub const SAMPLE: &str =
    "This is an example with one slip in it. Paste your own table in its place.";
pub const YOURS: &str = "As read";
pub const RESULT: &str = "Result";

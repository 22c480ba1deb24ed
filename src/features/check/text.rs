//! The sentences of Check my table.

use trellis_engine::model::{Draft, Node};
use trellis_engine::number::grouped;
use trellis_engine::tables::Cell;
use trellis_teaching::exercise::TableCheck;
use trellis_teaching::present::NumberView;

pub const PASTE_LABEL: &str = "Your table";
pub const PASTE_EXAMPLE: &str =
    "Paste cells from a spreadsheet, CSV or LaTeX, or what NumPy, R or MATLAB printed.";
pub const CHECK_TITLE: &str = "Where does my table go wrong?";
pub const CHECK_HELP: &str = "Enter your model and your sequence, choose the algorithm, and paste your table. States can be rows or columns, with or without headings and column 0. It can hold probabilities, scaled columns or logarithms, and it need not be finished.";
pub const OTHER_NAMES: &str =
    "In other books Viterbi’s table is δ, forward’s α, backward’s β and the posterior γ.";
pub const UNKNOWN_CAUSE: &str = "None of the usual mistakes gives your number. Compare the factors below with yours, and check that the model and the sequence here are the ones that you used.";

/// How a pasted table was read.
pub fn reading(check: &TableCheck, draft: &Draft) -> String {
    let numbers = match (check.view.log_name(), check.is_negated) {
        (Some(log), false) => log.into(),
        (Some(log), true) => format!("−{log}"),
        _ if check.view == NumberView::Scaled => "probabilities scaled by column".into(),
        _ => "probabilities".into(),
    };
    let states = draft.list_names(check.states.iter().copied());
    let mut sentences = vec![if check.is_transposed {
        format!("Read as {numbers}, with a column for each of {states}.")
    } else {
        format!("Read as {numbers}, with a row for each of {states}.")
    }];
    sentences.extend(check.is_reversed.then(|| "It starts from the last position.".into()));
    sentences.extend(
        (check.missing > 0).then(|| format!("Cells that it lacks: {}.", grouped(check.missing))),
    );
    sentences.extend((check.strays > 0).then(|| {
        format!("Numbers that belong to no cell and were not checked: {}.", grouped(check.strays))
    }));
    sentences.join(" ")
}

pub fn all_agree(cells: usize) -> String {
    match cells {
        1 => "Your one cell agrees".into(),
        _ => format!("All {} of your cells agree", grouped(cells)),
    }
}

pub const AGREES: &str = "Each is the right number, as far as its own rounding goes.";

pub fn first_wrong(cell: Cell, draft: &Draft) -> String {
    match cell.node {
        Node::State(state) => format!(
            "The first wrong cell is {} at position {}",
            draft.state(state).name(),
            grouped(cell.column)
        ),
        _ => "The cells agree, but the result is wrong".into(),
    }
}

pub fn yours_and_ours(yours: &str, ours: &str) -> String {
    format!("You have {yours}, and it should be {ours}.")
}

//! The sentences of the Practice screen, and of trying a cell.

use trellis_engine::model::{Draft, Node};
use trellis_engine::number::grouped;
use trellis_engine::tables::Cell;
use trellis_teaching::exercise::{Level, TableCheck, Topic, Verdict};
use trellis_teaching::present::NumberView;

pub const NO_EXAM: &str = "This is practice, and no secure exam: the answers are worked out in this page, and a record of yours can be edited.";
pub const HOW_TO_ANSWER: &str = "Type a decimal, a fraction or a calculation such as 0.5*0.9*1/6, and press Enter. Three significant digits are enough.";
pub const HOW_TO_ANSWER_IN_LOGS: &str = "Type a number or a calculation such as -3 + log2(0.9), and press Enter. Two decimal places are enough.";
pub const HOW_TO_CHOOSE: &str = "Choose a state, or type its name and press Enter.";
pub const OVERTAKEN: &str = "This followed from an earlier answer that you have changed since. Work it again from the new one.";
pub const SOLUTION: &str = "The worked solution";
pub const AFTER_SOLUTION: &str = "Your next try has fresh numbers.";
pub const OWN_MODEL: &str = "The open model";
pub const SET_HELP: &str = "Everyone who opens this link gets the same exercises with the same numbers. It holds no answers.";
pub const SET_WITHOUT_MODEL: &str =
    "The link has generated exercises only. To hand out one on the open model, use Share.";
pub const YOUR_TURN: &str = "Your turn: work out the next cell";
pub const YOUR_TRACE: &str = "Your turn: which state does the traceback go to?";
pub const PASTE_LABEL: &str = "Your table";
pub const PASTE_EXAMPLE: &str =
    "Paste cells from a spreadsheet, CSV or LaTeX, or what NumPy, R or MATLAB printed.";
pub const CHECK_TITLE: &str = "Where does my table go wrong?";
pub const CHECK_HELP: &str = "Enter your model and your sequence, choose the algorithm, and paste your table. States can be rows or columns, with or without headings and column 0. It can hold probabilities, scaled columns or logarithms, and it need not be finished.";
pub const OTHER_NAMES: &str =
    "In other books Viterbi’s table is δ, forward’s α, backward’s β and the posterior γ.";
pub const UNKNOWN_CAUSE: &str = "None of the usual mistakes gives your number. Compare the factors below with yours, and check that the model and the sequence here are the ones that you used.";

pub fn level(level: Level) -> String {
    format!("Level {level}")
}

pub fn topic(topic: Topic) -> String {
    format!("{}, level {}", topic.kind.title(), topic.level)
}

pub fn how_to_answer(is_choice: bool, is_log: bool) -> &'static str {
    match (is_choice, is_log) {
        (true, _) => HOW_TO_CHOOSE,
        (false, true) => HOW_TO_ANSWER_IN_LOGS,
        (false, false) => HOW_TO_ANSWER,
    }
}

/// A verdict's class, its sign, and its name.
pub fn verdict(verdict: Verdict) -> (&'static str, &'static str, &'static str) {
    match verdict {
        Verdict::Empty => ("unanswered", "", "no answer"),
        Verdict::Right => ("is-right", "✓", "right"),
        Verdict::Carried => ("is-carried", "→", "carried on correctly"),
        Verdict::Wrong => ("is-wrong", "✗", "wrong"),
        _ => ("is-unsure", "?", "not marked"),
    }
}

pub fn hint_button(taken: usize, all: usize) -> String {
    if taken == 0 { "Hint".into() } else { format!("Hint {} of {all}", (taken + 1).min(all)) }
}

pub fn progress(sound: usize, blanks: usize) -> String {
    format!("{sound} of {blanks} done")
}

pub fn finished(score: usize, blanks: usize) -> String {
    format!("Finished, with {score} of {blanks} at the first try")
}

pub fn you_wrote(text: &str) -> String {
    format!("You wrote {text}")
}

pub fn record_head(name: &str, date: &str, link: &str) -> String {
    format!("Trellis: a record of practice\nName: {name}\nSaved: {date}\nSet: {link}\n{NO_EXAM}\n")
}

pub fn record_round(
    number: usize,
    title: &str,
    score: usize,
    blanks: usize,
    is_shown: bool,
) -> String {
    let shown = if is_shown { " The solution was shown." } else { "" };
    format!("\n{number}. {title}\n{score} of {blanks} at the first try.{shown}")
}

pub fn record_title(topic: Topic, seed: Option<u64>) -> String {
    match seed {
        Some(seed) => format!("{} (set={topic}&seed={seed})", self::topic(topic)),
        None => format!("{}, on the open model", topic.kind.title()),
    }
}

pub fn record_line(
    label: &str,
    answer: &str,
    verdict: Verdict,
    first: Option<&str>,
    hints: usize,
) -> String {
    let first = first.map(|first| format!("; first tried {first}")).unwrap_or_default();
    let hints = if hints > 0 { format!("; hints: {hints}") } else { String::new() };
    format!("  {label}: {answer} [{}{first}{hints}]", self::verdict(verdict).2)
}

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

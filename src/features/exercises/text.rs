//! The sentences of the Exercises view.

use trellis_teaching::exercise::{Table, TableRow, Topic};

pub const NOTHING_TYPED: &str = "Type your answer into the box with the question mark first.";
pub const NO_EXAM: &str = "This is practice, and no secure exam: the answers are worked out in this page, and a file of your answers can be edited.";
pub const OVERTAKEN: &str = "This followed from an earlier answer that you have changed since. Work it again from the new one.";
pub const DEMONSTRATION: &str = "A mistake from the class. Nothing that you type here is kept.";
pub const FIND: &str = "Find";
pub const PATH: &str = "The path";
pub const BEST_PATH: &str = "Best path";
pub const SOLUTION: &str = "The worked solution";
pub const AFTER_SOLUTION: &str = "Your next try has fresh numbers.";
pub const FURTHER_GO: &str = "Only the set’s own numbers are marked.";
pub const SET_CHANGED: &str =
    "This changes the set. Your answers are kept. To hand in homework, open its link again.";
pub const OWN_MODEL: &str = "The open model";
pub const SET_HELP: &str = "Everyone who opens this link gets the same exercises with the same numbers. It holds no answers.";
pub const SET_WITHOUT_MODEL: &str =
    "The link has generated exercises only. To hand out one on the open model, use Share.";

pub fn topic(topic: Topic) -> String {
    format!("{}, level {}", topic.kind.title(), topic.level)
}

pub fn progress(sound: usize, blanks: usize) -> String {
    format!("{sound} of {blanks} done")
}

pub fn finished(score: usize, blanks: usize) -> String {
    format!("Finished, with {score} of {blanks} at the first try")
}

/// Where a number stands in a table, such as `Forward (R, 2)`.
pub fn place(table: &Table, row: &TableRow, column: usize) -> String {
    let short = |heading: &str| heading.split(':').next().unwrap_or_default().to_owned();
    match table.columns.get(column) {
        Some(heading) => {
            format!("{} ({}, {})", short(&table.caption), short(&row.heading), short(heading))
        }
        None => row.heading.clone(),
    }
}

pub fn you_wrote(text: &str, feedback: &str) -> String {
    format!("You wrote {text}. {feedback}")
}

/// It has the learner's name, so that a class's files do not overwrite each other.
pub fn record_file(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    ["trellis-record"].into_iter().chain(words.take(4)).collect::<Vec<_>>().join("-") + ".json"
}

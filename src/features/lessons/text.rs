//! The sentences of the lessons' frame.

use trellis_state::text::shortened;
use trellis_state::workspace::Reading;

pub const ABOUT: &str = "Each takes five to ten minutes. You predict or try something, and then see why. With only twenty minutes, take 2 and 3.";
pub const OWN_ABOUT: &str = "A lesson is a Markdown file. Open yours, or drop it on this page, and it stays in this browser. You can then share it as a link.";
pub const WHAT_IS_SHARED: &str = "The link holds the whole lesson, without your answers, and opens in any browser. After you change the lesson, share it again.";
pub const LOADING: &str = "Loading…";
pub const RIGHT: &str = "Right.";
pub const NOT_THAT: &str = "Not this time.";
pub const THE_CHOICE: &str = "That is the answer.";
pub const TRY_AGAIN: &str = "Not quite. Try again, or ask for the answer.";
pub const MORE_DIGITS: &str = "That is too rounded to tell. Give another digit or two.";
pub const HOW_TO_TYPE: &str = "such as 0.25 or 1/2*1/6";
pub const DONE: &str = "Done.";
pub const DONE_FOR_YOU: &str = "Done for you.";
pub const VISITING: &str = "The lesson’s model.";
pub const BACK_TO_SCENE: &str = "Show this page’s example again";

pub fn the_answer(written: &str) -> String {
    format!("The answer is {written}.")
}

pub fn right_number(written: &str) -> String {
    format!("Right: {written}.")
}

pub fn page(page: usize, pages: usize) -> String {
    format!("Page {} of {pages}", page + 1)
}

pub fn place(lesson: &str, page: usize, pages: usize) -> String {
    format!("{lesson}, {} of {pages}", page + 1)
}

/// "Week 3" of "Week 3: a friend's days".
pub fn short_title(title: &str) -> String {
    shortened(title.split(':').next().unwrap_or(title).trim(), 14).to_string()
}

pub fn done(question: usize) -> String {
    format!("Task {question} of this page is done.")
}

pub fn damaged(path: &str) -> String {
    format!("{path} is damaged on the server. Whoever runs this site has to copy it there again.")
}

pub fn no_such_lesson(name: &str) -> String {
    format!("There is no lesson “{}”. Choose one from the list.", shortened(name, 40))
}

pub fn not_here(name: &str) -> String {
    format!(
        "The lesson “{}” is not in this browser. Open its file, or ask its author for the link that “Share this lesson” gives.",
        shortened(name, 40)
    )
}

pub fn fault(line: usize, message: &str) -> String {
    format!("Line {line} of the lesson: {message}")
}

/// Tells lessons of one title apart, by the name of their file or link.
pub fn opened_from(name: &str) -> String {
    format!("From “{}”", name.strip_prefix(Reading::OWN).unwrap_or(name))
}

//! What a lesson's author is told. Each follows the number of the line.

use trellis_engine::model::Draft;
use trellis_engine::number::grouped;

use crate::text::excerpt;

pub const NO_TITLE: &str = "A lesson starts with its title, as in “# My lesson”.";
pub const SECOND_TITLE: &str = "A lesson has one title. Start a page with “## ”.";
pub const NO_PAGES: &str =
    "The lesson has no text. Start a page with “## ” and its heading, and write under that.";
pub const NO_TASK: &str =
    "Follow @ask with @number, with @do, or with two or more lines of @option.";
pub const BAD_OPTION: &str =
    "Write an option as “@option condition :: text”. The condition can be yes or no.";
pub const BAD_SLIP: &str = "Write a known mistake as “@slip expression :: reply”.";
pub const DONE_ALREADY: &str = "The scene is like this already, so the learner has nothing to do. Change the @scene or the @do.";
pub const NEVER_DONE: &str = "This @do does not meet its own @until. Give a change that does.";
pub const NO_SCENE: &str = "A scene cannot be a lesson. Link to that in the text instead.";
pub const TOO_DEEP: &str = "This is nested too deeply. Write it with fewer levels.";
pub const TOO_MUCH_WORK: &str = "The lesson takes too long to work out by here. Use shorter sequences, fewer rounds or fewer scenes.";
pub const NOT_FINITE: &str =
    "This has no finite value. Look for a division by 0, or the logarithm of 0.";
pub const TOO_SMALL: &str =
    "This probability is too small to calculate with. Take its ln or log2 first.";
pub const NO_NUMBER: &str = "A number is needed here, not a text or a condition.";
pub const NO_CONDITION: &str =
    "A condition is needed here: yes, no, or a comparison such as v(F,1) > v(L,1).";
pub const NO_TABLE: &str = "This scene has no table. Give it a valid model and a shorter sequence.";
pub const NO_TRACK: &str =
    "That state emits on no such track. Give a state and a track, as in mean(loss,ratio).";
pub const NO_CELL: &str =
    "The table has no such cell. Give a state and a position within the sequence.";
pub const NO_PATH: &str = "There is no such path in this scene. Check the model and the sequence.";
pub const NO_UNDERFLOW: &str = "Nothing underflows in this table. Use a longer sequence.";
pub const NO_BLOCKS: &str = "Only a model of two blocks, such as the example cpg, has p and q.";
pub const NO_CHAINS: &str =
    "This scene has no two chains. Use a model of DNA, or one of two states.";
pub const NO_SEGMENT: &str = "Viterbi finds no such segment. They are numbered from 1.";
pub const NO_FILE: &str =
    "This scene’s sequence is a file that the lesson does not have. Use an example, or seq=.";
pub const NO_COUNTS: &str =
    "This scene has nothing to count. Give it known paths with paths=, or an alignment.";
pub const NO_ROUND: &str = "Training has no such result. Give a round that it reaches, or “last”.";

pub const BAD_PARTS: &str = "List the parts to show, as in “@parts table buttons”. Those that a phone can do without come last, in brackets.";
pub const NOTHING_TO_HIDE: &str =
    "@hide needs a scene that is at a cell. Put “@show cell=L,2”, or the like, before it.";

// Why a formula cannot be read.
pub const FORMULA_TOO_LONG: &str = "it is longer than 1,000 bytes";
pub const FORMULA_TOO_DEEP: &str = "it is nested too deeply";
pub const FORMULA_STOPS: &str = "it stops short";
pub const BARE_SIGN: &str = "% and # have to be written as \\% and \\#";
pub const NOT_IN_LESSONS: &str = "a lesson cannot define commands, or use \\char or alignat";

pub fn bad_formula(tex: &str, reason: &str) -> String {
    format!(
        "The formula “{}” cannot be read: {reason}. For a plain dollar sign, write \\$.",
        excerpt(tex)
    )
}

pub fn too_long(bytes: usize) -> String {
    format!("A lesson can have {} bytes. Split this one.", grouped(bytes))
}

pub fn too_many_pages(pages: usize) -> String {
    format!("A lesson can have {pages} pages. Split this one.")
}

pub fn unknown_directive(name: &str) -> String {
    match name {
        "option" | "number" | "do" | "hint" => {
            format!("@{name} has to follow its @ask, with no text between them.")
        }
        "slip" => "@slip has to come straight after its @number.".into(),
        "until" => "@until has to come straight after its @do.".into(),
        _ => format!(
            "There is no directive @{}. There are @scene, @show, @parts, @point, @hide, @panel, @check and @ask. For a plain @, write \\@.",
            excerpt(name)
        ),
    }
}

pub fn right_options(right: usize) -> String {
    format!("In this scene {right} of the options are right. Exactly one has to be.")
}

pub fn false_claim(claim: &str) -> String {
    format!("“{}” does not hold in this scene.", excerpt(claim))
}

pub fn unknown_change(key: &str, value: &str) -> String {
    format!(
        "“{}={}” means nothing on this screen. The guide to lessons lists the parts of a scene.",
        excerpt(key),
        excerpt(value)
    )
}

pub fn unknown_part(name: &str, known: &[&str]) -> String {
    format!(
        "There is no part “{}”. There are {}. You can also point at a cell, as in “cell L,4”.",
        excerpt(name),
        known.join(", ")
    )
}

pub fn unknown_term(term: &str) -> String {
    format!(
        "The glossary has no “{}”. Write a term with hyphens for spaces, as in #silent-state.",
        excerpt(term)
    )
}

pub fn unknown_value(name: &str, arguments: &[&str]) -> String {
    let call =
        if arguments.is_empty() { name.into() } else { format!("{name}({})", arguments.join(",")) };
    format!(
        "This scene has no value “{}”. The guide to lessons lists the values and their arguments.",
        excerpt(&call)
    )
}

pub fn unknown_style(style: &str) -> String {
    format!(
        "“{}” is no way to show this value. After the colon, write % or from 1 to 10 digits.",
        excerpt(style)
    )
}

pub fn unexpected(rest: &str) -> String {
    match rest.trim() {
        "" => "The expression stops short. Finish it with a number or a value.".into(),
        rest => format!("“{}” cannot be read as part of an expression.", excerpt(rest)),
    }
}

pub fn unclosed(sign: &str) -> String {
    format!("The closing {sign} is missing.")
}

pub fn not_whole(text: &str) -> String {
    format!("“{}” should be a whole number.", excerpt(text))
}

pub fn no_such_state(name: &str, draft: &Draft) -> String {
    format!(
        "This scene’s model has no state “{}”. It has {}.",
        excerpt(name),
        draft.list_names(draft.state_ids())
    )
}

pub fn no_such_symbol(name: &str) -> String {
    format!("This scene’s model has no symbol “{}”.", excerpt(name))
}

pub fn no_parameter(text: &str) -> String {
    format!(
        "“{}” is no transition or emission of this model. Write one as “F to L” or “L emits 6”.",
        excerpt(text)
    )
}

//! The sentences of taking records in.

use trellis_state::workspace::FILE_BYTES;
use trellis_teaching::class::Exclusion;
use trellis_teaching::exercise::Topic;

pub const DROP_HERE: &str = "Drop a class’s records here, or a zip of them";
pub const HOW_TO_COLLECT: [&str; 3] = [
    "Send your students a link to a set of exercises, or to their variant of a worksheet.",
    "Each chooses Save or share, gives a name, and presses Download my answers.",
    "They hand that file in as they do any other.",
];
pub const WHAT_YOU_SEE: &str =
    "You will see the mistakes by frequency, the cells that went wrong, and everyone’s marks.";
pub const TRY_EXAMPLE: &str = "Try it on a made-up class";
pub const NO_EXAM: &str = "The records stay in this browser, and a reload forgets them. Answers are marked again, so an edited score counts for nothing. Still, this is no secure exam: an answer can be edited too.";
pub const NO_RECORD: &str =
    "None of these files is a record that can be marked. The list of files says why.";
pub const UNREADABLE: &str =
    "It cannot be read. If it is a folder, choose the files in it, or zip it.";
pub const MISTAKES: &str = "What went wrong";
pub const ABOUT_MISTAKES: &str = "Students who made each mistake. Click one to show it.";
pub const NO_MISTAKE: &str = "No first try was wrong.";
pub const CELLS: &str = "Where it went wrong";
pub const ABOUT_CELLS: &str =
    "Wrong at the first try, of those who tried. A slip that is only carried on is not counted.";
pub const COLUMNS: [&str; 4] = ["Student", "Score", "Hints", "Mistakes"];

pub fn zip_too_large() -> String {
    format!(
        "It is larger than {} MB. Unzip it, and choose the records in it.",
        FILE_BYTES / 1_000_000
    )
}

pub fn marked(count: usize) -> String {
    format!("Records marked: {count}")
}

pub fn set(title: &str, records: usize) -> String {
    format!("{records} × {title}")
}

pub fn left_out(kind: Exclusion, count: usize) -> String {
    let name = match kind {
        Exclusion::Duplicate => "Duplicates",
        Exclusion::OtherSet => "Of other sets",
        Exclusion::Unreadable => "Unreadable",
    };
    format!("{name}: {count}")
}

pub fn exercise(place: usize, topic: &str) -> String {
    format!("{place}. {}", topic.parse::<Topic>().map_or(topic, |topic| topic.kind.title()))
}

pub fn share(part: usize, all: usize) -> String {
    format!("{part} of {all}")
}

pub fn answers(count: usize) -> String {
    format!("Answers with this mistake: {count}")
}

pub fn cell(label: &str, share: &str, commonest: &str) -> String {
    format!("{label}: {share} wrong, most often by {commonest}")
}

//! The sentences of the header, its dialogs and the list of keys.

use trellis_engine::model::Template;
use trellis_state::text::excerpt;
use trellis_state::workspace::stored::summary::Summary;

use crate::features::present::text as present_text;
use crate::features::tables::text as tables_text;
use crate::features::tracks::text as tracks_text;

pub const TAGLINE: &str = "A workbench for hidden Markov models";
pub const SKIP: &str = "Skip to the steps";
pub const ALL_COMMANDS: &str = "File, Share and Help";
pub const SCENES: &str = "Scenes to present";
pub const WHAT_TO_OPEN: &str = "Open a model, matrices, a sequence, its annotation or a scene";
pub const WHAT_PRESENT_DOES: &str = "Fill the screen with this scene, in large type";
pub const ABOUT: &str = "Trellis shows how hidden Markov models work, one number at a time. It runs in your browser, and sends nothing anywhere.";
pub const LESSONS_PURPOSE: &str = "A course in short pages, each with a question. Begin here.";

pub type Keys = &'static [(&'static str, &'static str)];

pub const SINGLE_KEYS: &str =
    "Letters, digits and ? work as shortcuts. Ctrl / always opens this list.";
pub const SECTIONS: [(&str, Keys); 7] = [
    ("Stepping", &tables_text::KEYS),
    ("Tracks", &tracks_text::KEYS),
    (
        "The diagram",
        &[
            ("Arrows", "Move the state"),
            ("Enter", "Edit the state or the arrow"),
            ("Escape", "Go back to it from its form"),
            ("A, Tab, Enter", "Draw an arrow to another state"),
            ("Delete", "Remove it"),
        ],
    ),
    (
        "Matrices and bars",
        &[
            ("Arrows", "Another cell or bar; ↑ ↓ move a bar"),
            ("Shift and arrows", "Select a block to copy or paste over"),
        ],
    ),
    (
        "Painting a known path",
        &[
            ("Arrows", "Another position"),
            ("1, 2, …", "Paint it with that state"),
            ("Space, Delete", "Paint it again, or clear it"),
        ],
    ),
    ("Presenting", &present_text::KEYS),
    (
        "Anywhere",
        &[
            ("Tab, Shift Tab", "The next or previous control"),
            ("Ctrl V", "Open what is on the clipboard"),
            ("Escape", "Close a menu or a dialog"),
        ],
    ),
];

pub const TEMPLATES: [(Template, &str, &str); 5] = [
    (Template::Blank, "Blank", "One state, to draw on from."),
    (Template::Complete, "Complete", "Every state leads to every state."),
    (Template::LeftToRight, "Left to right", "Stay or move on, never back, until End."),
    (Template::Wheel, "Wheel", "A ring, for a signal with a period."),
    (Template::Loop, "Loop", "A chain that repeats through a silent hub."),
];

pub fn unreadable(name: &str) -> String {
    format!("{} could not be read. If it is a folder, open a file in it.", excerpt(name))
}

pub const WHAT_TO_PASTE: &str = "Matrices from a spreadsheet, a slide, numpy, R or MATLAB; a Rosalind BA10 problem; a model file; a sequence; or an alignment.";

pub const NOTHING_KEPT: &str =
    "Nothing is saved yet. A model appears here as soon as you make, open or change it.";
pub const WHERE_KEPT: &str = "Your models are saved in this browser only, as you work. Use File → Export, or Share, to take one elsewhere.";

pub const NOT_PERSISTENT: &str = "Your work is saved in this browser only, which has not agreed to keep it for good. It may clear it when the disk is full, and Safari does after seven days without a visit.";
pub const WHAT_IS_BACKED_UP: &str = "One file of all your work. Open restores it.";
pub const NO_BACKUP: &str =
    "The browser could not make the backup. Free some disk space, and try again.";
pub const UNREADABLE: &str =
    "The file could not be read. If it has been changed or moved, open it again.";

pub fn backup_name(date: &str) -> String {
    format!("Trellis {date}.trellis-backup")
}

pub fn backup_lacks(files: usize) -> String {
    format!(
        "Data files that your models name are no longer in this browser, so the backup lacks them: {files}. Keep your own copies with it."
    )
}

pub fn files_not_restored(restored: &str, files: usize) -> String {
    format!(
        "{restored} Data files that the browser had no room for: {files}. Free some disk space, and open the backup again."
    )
}

/// A saved model's data, and how it differs from others of its title.
pub fn apart(Summary { data, differences }: &Summary) -> String {
    if differences.is_empty() {
        data.clone()
    } else {
        format!("{data} · {}", differences.join(", "))
    }
}

pub fn kept(states: usize, time: &str, is_open: bool) -> String {
    let states = if states == 1 { "1 state".into() } else { format!("{states} states") };
    if is_open { format!("{states} · {time} · open now") } else { format!("{states} · {time}") }
}

pub const WHAT_IS_SHARED: &str = "The link holds the model, the sequence, the step and the notation. Nothing is sent to a server.";
pub const TOO_LARGE_FOR_CODE: &str =
    "This scene is too large for a QR code. Send the link, or hand out the file, which Open reads.";
pub const TOO_LARGE_FOR_LINK: &str =
    "This scene is too large for a link. Hand out the file, which Open reads.";
pub const NOT_REOPENED: &str = "Trellis stopped on the last scene, so it has opened the casino in its place. Your own work is under My models.";
pub const ONE_WORKBOOK: &str =
    "Trellis reads one workbook at a time. Put the sheets into one, or save each as CSV.";
pub const FILE_NOT_SHARED: &str = "A link does not hold your sequence or annotation file. Send the file with it: whoever opens the link is asked for it.";
pub const PASTE_NOT_SHARED: &str = "A link does not hold a long or annotated text that you pasted. Send that text with it: whoever opens the link is asked to paste it.";

pub const EXAMPLE_VISIT: &str =
    "It shows what this view is for. Your own model and data are kept as they were.";
pub const VISITING: &str = "You are looking at a model from Train. Your own is kept as it was.";

pub fn what_was_read(name: Option<&str>) -> String {
    format!(
        "What Trellis read in {}",
        name.map_or("this text".into(), |name| trellis_state::text::shortened(name, 40)
            .to_string())
    )
}

pub const NEEDS_SYMBOLS: &str = "This view needs a model of symbols";
pub const WHERE_NUMBERS_WORK: &str =
    "The open model emits numbers. Those work in Tables, in Tracks and on Train.";
pub const EXAMPLE_FOR_NUMBERS: &str = "This view needs symbols, and your model emits numbers.";

pub const TRY_LINES: &str =
    "If the numbers stand in sentences or in calls to a library, read them line by line.";

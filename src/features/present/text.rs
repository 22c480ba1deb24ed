//! The sentences of presenting.

use trellis_state::text::{counted, shortened};
use trellis_state::workspace::Lecture;

pub const KEYS: [(&str, &str); 8] = [
    ("Page Down or →", "A step on, then down a long list, then the next scene"),
    ("Page Up or ←", "The same, backwards"),
    ("Shift + Page Down, Up", "The next or previous scene at once"),
    ("H", "Hide the answers, or stop hiding them"),
    ("M", "Hide or show the model"),
    ("+ and −", "Larger or smaller type"),
    ("B or a full stop", "A black screen"),
    ("Escape", "Leave, with your work as it was"),
];

pub const QUESTION: &str = "What goes in this cell?";
pub const NO_SCENES: &str =
    "Set up a scene, add it here, and repeat. Or start from a ready-made lecture.";
pub const WHERE_KEPT: &str =
    "Your lists are kept in this browser. Save one as a file to take it to the hall’s computer.";
pub const READY_MADE: &str = "This list comes with Trellis. A change makes a copy of your own.";
pub const FILE_STAYS: &str = "This scene names a file of yours, which is not part of the list. Take that file to the hall too.";
pub const PASTE_STAYS: &str = "This scene names a text that you pasted, which is not part of the list. Take that text to the hall too.";

fn size(lecture: &Lecture) -> String {
    counted(lecture.scenes.len(), "scene", "scenes")
}

pub fn namesake(lecture: &Lecture, time: &str) -> String {
    format!("{} ({}, {time})", lecture.title, size(lecture))
}

pub fn scenes_of(lecture: &Lecture) -> String {
    let names: Vec<&str> = lecture.scenes.iter().map(|scene| &*scene.name).collect();
    shortened(format!("{}: {}", size(lecture), names.join(", ")).trim_end_matches(": "), 80)
}

pub fn copy_of(title: &str) -> String {
    format!("{title} (my copy)")
}

pub fn removed(name: &str) -> String {
    format!("“{name}” is removed.")
}

//! The errors and notes that actions give.

use std::fmt::Display;

use trellis_engine::limits;
use trellis_engine::model::{Draft, Noun};
use trellis_engine::number::grouped;
use trellis_teaching::present::Notation;

use super::{FILE_BYTES, Tab};
use crate::text::{count, excerpt};
use crate::workspace::examples::Example;

pub const SIMULATED_NORMALISED: &str =
    "Some rows do not sum to 1, so the simulation scaled them to 1. The tables use them as typed.";

pub fn in_file(name: &str, error: &impl Display) -> String {
    format!("{}: {error}", excerpt(name))
}

pub fn file_too_large() -> String {
    format!(
        "That is more than {} MB. Cut out the part that you need, and open that.",
        FILE_BYTES / 1_000_000
    )
}

pub fn simulation_too_long(length: usize, most: usize, noun: &Noun) -> String {
    format!(
        "A simulation can have {} with this model, not {}. Lower the length under Options.",
        count(most, noun),
        grouped(length)
    )
}

pub fn no_such_example(name: &str) -> String {
    let names: Vec<&str> = Example::all().iter().map(|example| example.name.as_str()).collect();
    format!("There is no example “{}”. Use one of {}.", excerpt(name), names.join(", "))
}

pub fn example_not_fetched(example: &Example) -> String {
    format!(
        "The files of the example “{}” have not been fetched. Choose it in the list of examples, and try again.",
        example.title
    )
}

pub fn unknown_screen(path: &str) -> String {
    let tabs = Tab::ALL.map(|tab| format!("tables/{}", tab.key()));
    let views = super::Screen::ALL.iter().map(|(_, path)| *path);
    let screen = path.split('/').next();
    let all = tabs.iter().map(String::as_str).chain(views.clone().skip(1));
    let mut near: Vec<&str> = all.filter(|own| own.split('/').next() == screen).collect();
    if near.is_empty() {
        near = views.filter(|own| !own.contains('/')).chain(["lessons"]).collect();
    }
    let near = near.join(", ");
    format!(
        "The link asks for “{}”, which Trellis does not have. After #/ use one of {near}.",
        excerpt(path)
    )
}

pub fn no_such_step(text: &str) -> String {
    format!(
        "The link asks for the cell “{}”, which this table lacks. Name the two states of a transition and the position that it leaves, as in cell=F,L,3.",
        excerpt(text)
    )
}

pub fn unknown_link_part(part: &str) -> String {
    format!(
        "The link has “{}”, which Trellis does not know. Use example=, seq=, cell=, step=end, view=, notation=, numbers= or code=. If it is a shared link, it may have been cut off.",
        excerpt(part)
    )
}

pub fn no_such_cell(text: &str, draft: &Draft) -> String {
    format!(
        "The link asks for the cell “{}”, which is not in the table. Give a state ({}), a comma and a position.",
        excerpt(text),
        draft.list_names(draft.state_ids())
    )
}

pub const FOUND_SCENE: &str = "This is a Trellis scene.";
pub const FOUND_FOR_PAIR: &str = "This is for the Pair view.";
pub const FOUND_OTHER_SEQUENCE: &str = "This is DNA or protein, which the open model cannot read. It opens, and you can then choose a model for it.";
pub const NOTHING_TO_OPEN: &str = "This is empty, so nothing was opened.";
pub const NO_SYMBOLS: &str = "There is no model and no symbol here, so nothing was opened.";
pub const PROSE: &str = "This looks like words, and not like a model or a sequence, so nothing was opened. If it is a sequence, put a line such as >name above it.";
pub const NOT_ALIGNED: &str = "These sequences are not aligned, so they have opened under Unaligned. The alignment on Profile is as it was.";
pub const ENCODING_GUESSED: &str = "The file is not UTF-8, so Windows-1252 was assumed.";

pub fn dna_read_as(alphabet: &trellis_engine::model::Alphabet) -> String {
    let name = super::alphabet_name(alphabet);
    format!(
        "This looks like DNA, but it is read as {name}, as the open model has it. To read it as DNA, choose a model of DNA."
    )
}

pub fn trains_as_rosalind(rounds: usize, is_viterbi: bool) -> String {
    let method = if is_viterbi { "Viterbi training" } else { "Baum-Welch" };
    format!("It is trained by Rosalind’s rules, with {rounds} rounds of {method}.")
}

pub const TRACK_UNOBSERVED: &str =
    "The new track has a ? at every position. Open data that have it, or press Simulate.";

pub fn read_by_digit(noun: &Noun) -> String {
    format!("Each digit was read as one {}. The lines may be whole numbers instead.", noun.one)
}

pub const STAND_IN: &str =
    "The sequence that was open does not suit this model, so a short one was simulated.";

pub fn found_sequence(length: usize, noun: &Noun) -> String {
    format!("This is a sequence of {} for the open model.", count(length, noun))
}

pub fn found_model_file(draft: &Draft) -> String {
    format!("This is a Trellis model file. States: {}.", draft.list_names(draft.state_ids()))
}

pub fn neither(error: &impl Display) -> String {
    format!("There are no probabilities here, so this was taken for a sequence. {error}")
}

pub fn no_such_notation(key: &str) -> String {
    let keys: Vec<&str> = Notation::presets().map(|preset| preset.key()).collect();
    format!("There is no notation “{}”. Use one of {}.", excerpt(key), keys.join(", "))
}

pub const LINK_CUT_OFF: &str = "This link is cut off or damaged. Copy all of it, or ask for it again. Mail programs sometimes break a long link in two.";
pub const SAVED_ELSEWHERE: &str = "This address works only in the tab that it came from. If the work is yours, look under My models. If not, ask for a link from Share.";

pub fn link_too_large(bytes: usize) -> String {
    format!(
        "This link holds more than a link may, which is {} MB once unpacked. Ask for the scene as a file.",
        bytes / 1_000_000
    )
}

pub fn newer_scene(format: u64) -> String {
    format!("This scene has format {format}, from a newer Trellis. Update Trellis to open it.")
}

pub fn damaged_scene(cause: &impl Display) -> String {
    format!(
        "This scene is cut off or damaged: {}. Ask for it again.",
        crate::text::shortened(&cause.to_string(), 120)
    )
}

pub const SAVED_APART: &str =
    "This model was also changed in another tab. Both versions are under My models.";
pub const ROSALIND_PATH: &str = "The problem asks for its sequence’s Viterbi path, which is here. The alignment is under Align, in Profile.";

pub fn too_much_text() -> String {
    format!(
        "This is more than {} MB of text. Use a part of it.",
        limits::PAIR_ALIGNED_BYTES / 1_000_000
    )
}

pub fn not_two_sequences(found: usize) -> String {
    format!(
        "A pair is two sequences, and this has {found}. Open two FASTA records at once, or paste each into its field."
    )
}

pub const NEWER_ANSWERS: &str = "A newer Trellis has saved answers to this exercise, so these are not kept. Use “Save a record” before you leave.";
pub const ANSWERS_NOT_KEPT: &str = "The browser does not keep your answers: its storage is full or blocked. Use “Save a record” before you leave.";
pub const NO_DECODING: &str = "The open model and sequence have no table yet. Tables says why.";
pub const FOUND_FILE: &str = "A long or annotated sequence, which opens in Sequences.";

pub fn file_not_kept(name: &str) -> String {
    format!("This browser had no room to keep {name}. After a reload, open it again.")
}

pub const PROFILE_TAKEN: &str =
    "The profile is now your model. Your earlier one is under File → My models.";
pub const EXAMPLE_KEPT: &str =
    "You have changed the example, so it is now your model. Your earlier one is under My models.";

pub const TAKEN: &str = "This is now your model. Undo brings the earlier one back.";

pub fn simulation_too_large(most: usize, noun: &Noun) -> String {
    format!(
        "A simulation can have {} in all. Ask for fewer sequences, or shorter ones.",
        count(most, noun)
    )
}

pub fn in_a_gap(position: usize, shown: usize) -> String {
    let [position, shown] = [position, shown].map(grouped);
    format!(
        "Position {position} is in a gap of N, which has no cells. The tables are at {shown} instead."
    )
}

pub fn model_too_large() -> String {
    format!(
        "As a model file this would have more than {} MB, so it could not be saved. Use a smaller model, or shorter names and numbers.",
        limits::MODEL_BYTES / 1_000_000
    )
}

pub const NO_NUMBERS: &str =
    "The sequence is not a list or a table of numbers, so there is nothing to fit a model to.";
pub const FITTED: &str = "This model has two states, and has been trained on your numbers. Train can tell how many states they call for.";

pub fn numbers_offer(
    name: Option<&str>,
    tracks: &[trellis_engine::model::Track],
    open: &trellis_engine::model::Alphabet,
    cause: Option<String>,
) -> String {
    let names: Vec<&str> = tracks.iter().map(|track| &track.name[..]).collect();
    let numbers = if name.is_some_and(|name| name.to_lowercase().contains(".bedgraph")) {
        "numbers in bedGraph".into()
    } else if names == ["value"] {
        "numbers".into()
    } else {
        format!("numbers ({})", names.join(", "))
    };
    let subject =
        name.map_or(format!("These are {numbers}"), |name| format!("{name} holds {numbers}"));
    match cause {
        Some(cause) => {
            format!("{subject}, but not those of the open model. {cause} They were not opened.")
        }
        None => format!(
            "{subject}, and the open model reads {}. They were not opened.",
            super::alphabet_name(open)
        ),
    }
}

pub fn annotation_waits(name: &str) -> String {
    format!("{name} is kept. If it is for another sequence, open that now, and it will go with it.")
}

/// For an Undo or a Redo that leaves the screen as it was.
pub fn changed_elsewhere(parts: super::Parts) -> String {
    use super::Parts as P;
    let (what, place) = match parts {
        _ if parts.meets(P::MODEL) => ("model", "Tables"),
        _ if parts.meets(P::ALIGNMENT) => ("alignment", "Profile, under Align"),
        _ if parts.meets(P::PAIR) => ("pair", "Pair, under Align"),
        _ if parts.meets(P::RULES | P::KNOWN_PATHS) => ("training set-up", "Train"),
        _ => ("work", "Tables"),
    };
    format!("That has changed your {what}, which this view does not show. See it on {place}.")
}

pub fn left_out(names: &[&str]) -> String {
    format!(
        "Not opened: {}. Trellis opens one model, alignment, scene or lesson at a time, and took the last. Open the others one by one.",
        crate::text::shortened(&names.join(", "), 120)
    )
}

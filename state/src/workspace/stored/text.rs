//! What is said of saved work and of backups.

use std::fmt::Display;

use trellis_engine::model::Probability;
use trellis_engine::number::grouped;
use trellis_engine::pair::{PairModel, PairParameter};

use super::backup::Restored;
use trellis_teaching::present::{Format, NumberView, PAIR_LETTERS};

use crate::text::{counted, excerpt, shortened};

/// The start of a text, on one line.
fn start(text: &str, most: usize) -> String {
    let words: Vec<&str> = text.split_whitespace().take(most).collect();
    shortened(&words.join(" "), most)
}

pub(super) fn typed(sequence: &str) -> String {
    if sequence.is_empty() { "No sequence".into() } else { start(sequence, 24) }
}

pub(super) fn annotated(data: String, annotation: Option<&str>) -> String {
    annotation.map_or(data.clone(), |annotation| format!("{data} with {annotation}"))
}

pub(super) fn parts_at(character: usize, rest: &str) -> String {
    match rest {
        "" => format!("ends after {}", counted(character - 1, "character", "characters")),
        _ => format!("{} from character {}", start(rest, 9), grouped(character)),
    }
}

pub(super) fn pair(x: &str, y: &str) -> String {
    format!("pair {} / {}", start(x, 12), start(y, 12))
}

pub(super) fn pair_model(model: &PairModel) -> impl Iterator<Item = String> {
    let numbers = PAIR_LETTERS.into_iter().zip(PairParameter::TRANSITIONS);
    let kind = format!("pair model for {}", crate::workspace::alphabet_name(model.alphabet()));
    numbers.map(|(name, parameter)| format!("{name} = {}", model.get(parameter))).chain([kind])
}

pub(super) fn aligned_pairs(text: &str) -> String {
    format!("aligned pairs {}", start(text, 12))
}

pub(super) fn alignment(name: &str, text: &str) -> String {
    format!("alignment “{}” of {}", excerpt(name), counted(text.lines().count(), "line", "lines"))
}

pub(super) fn rows(rows: &str) -> String {
    format!("alignment of {rows}")
}

pub(super) fn paths(paths: &str) -> String {
    format!("path {}", start(paths, 16))
}

pub(super) fn transition(from: &str, to: &str, probability: &Probability) -> String {
    format!("{from} → {to} {}", brief(probability))
}

pub(super) fn emission(state: &str, symbol: &str, probability: &Probability) -> String {
    format!("{state} emits {symbol} with {}", brief(probability))
}

pub(super) fn label(state: &str, label: &str) -> String {
    format!("{state} is “{}”", excerpt(label))
}

pub fn data_gone(title: &str) -> String {
    format!(
        "The large data of “{}” are no longer in this browser’s storage. Open a backup to bring them back, or choose the model under My models to go on without them.",
        excerpt(title)
    )
}

pub const OPENED_WITHOUT_DATA: &str = "The large data of this model are no longer in this browser’s storage, so this is a copy without them. Open their file again, or a backup.";
pub const NOT_IN_STORAGE: &str = "The work that this tab showed is not in the browser’s storage. It was deleted, or the storage was full, blocked or cleared. Look under My models, or open a backup.";

pub(super) fn damaged_backup(cause: &impl Display) -> String {
    format!(
        "This backup is cut off or damaged: {}. Nothing was changed. Copy the file again, or make a new backup.",
        shortened(&cause.to_string(), 120)
    )
}

pub(super) fn foreign_entry(name: &str) -> String {
    damaged_backup(&format!("“{}” is nothing that Trellis stores", excerpt(name)))
}

pub(super) fn wrong_size(size: u64, listed: u64) -> String {
    damaged_backup(&format!("it has {size} bytes, and should have {listed}"))
}

pub fn wrong_hash(number: usize) -> String {
    damaged_backup(&format!("file {number} in it is not as it was saved"))
}

pub(super) fn newer_backup(format: u64) -> String {
    format!("This backup has format {format}, from a newer Trellis. Update Trellis to open it.")
}

pub fn restored(restored: &Restored) -> String {
    let kinds = [
        (restored.models, "model", "models"),
        (restored.lists, "list of scenes", "lists of scenes"),
        (restored.exercises, "exercise", "exercises"),
        (restored.lessons, "lesson", "lessons"),
    ];
    let added: Vec<String> = kinds
        .iter()
        .filter(|kind| kind.0 > 0)
        .map(|&(n, one, many)| counted(n, one, many))
        .collect();
    let mut sentences = vec![if added.is_empty() {
        "Nothing was added from this backup.".into()
    } else {
        format!("Restored from the backup: {}.", added.join(", "))
    }];
    let remarks = [
        (restored.doubled, "Kept beside this browser’s own version"),
        (restored.passed_over, "Left as it is here, with newer or other answers"),
        (restored.without_room, "Left out, as the storage is full or blocked"),
    ];
    let remarks = remarks.iter().filter(|(number, _)| *number > 0);
    sentences.extend(remarks.map(|(number, remark)| format!("{remark}: {}.", grouped(*number))));
    if restored.without_room > 0 {
        sentences.push("Make room under My models, and open the backup again.".into());
    } else if restored.models > 0 {
        sentences.push("The models are under My models.".into());
    } else if sentences.len() == 1 && added.is_empty() {
        sentences.push("This browser has all of it already.".into());
    }
    sentences.join(" ")
}

/// A long number is rounded, since to cut it off could take its exponent.
fn brief(probability: &Probability) -> String {
    let rounded = || {
        Format { view: NumberView::Probability, digits: 6 }.show(&probability.wide().into()).text
    };
    Some(probability.to_string()).filter(|typed| typed.len() <= 9).unwrap_or_else(rounded)
}

//! Deleted models, lists and lessons. Each is kept for a while under another name, and can be brought back.

use std::fmt::Display;

use serde::Deserialize;

use super::{OURS, free_name};
use crate::workspace::Storage;

/// The time of the deletion follows, and then the entry's own name: `trellis.deleted.1798231911648.work.7`.
pub(super) const PREFIX: &str = "trellis.deleted.";
pub const DAYS_KEPT: u64 = 30;
const DAY_MILLIS: u64 = 24 * 3600 * 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Model,
    List,
    Lesson,
}

impl Kind {
    fn word(self) -> &'static str {
        match self {
            Self::Model => "work",
            Self::List => "lecture",
            Self::Lesson => "lesson",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Deleted {
    pub title: String,
    pub deleted_at: u64,
    kind: Kind,
    /// A number, or a lesson's name.
    pub key: String,
}

fn name_in_use(kind: Kind, key: &impl Display) -> String {
    format!("{OURS}{}.{key}", kind.word())
}

fn name_in_trash(kind: Kind, key: &impl Display, deleted_at: u64) -> String {
    format!("{PREFIX}{deleted_at}.{}.{key}", kind.word())
}

/// The names in the trash with the times of their deletion, the earliest first.
fn dated_names(storage: &impl Storage) -> Vec<(u64, String)> {
    let dated =
        |name: String| Some((name.strip_prefix(PREFIX)?.split('.').next()?.parse().ok()?, name));
    let mut all: Vec<_> = storage.names().into_iter().filter_map(dated).collect();
    all.sort();
    all
}

pub(in crate::workspace) fn names(storage: &impl Storage) -> Vec<String> {
    dated_names(storage).into_iter().map(|(_, name)| name).collect()
}

/// Moves an entry to the trash. Answers false if the storage was too full even for its longer name.
#[must_use]
pub fn delete(storage: &impl Storage, kind: Kind, key: impl Display) -> bool {
    let name = name_in_use(kind, &key);
    let Some(text) = storage.get(&name) else { return true };
    // There may be no room for two copies.
    storage.remove(&name);
    put_making_room(storage, &name_in_trash(kind, &key, storage.now()), &text).is_ok()
}

/// What can be brought back, the latest first.
pub fn list(storage: &impl Storage, kind: Kind) -> Vec<Deleted> {
    #[derive(Deserialize)]
    struct Titled {
        title: String,
    }
    let deleted = |(deleted_at, name): (u64, String)| {
        let key = name.rsplit('.').next()?.to_owned();
        (name == name_in_trash(kind, &key, deleted_at)).then_some(())?;
        let Titled { title } = serde_json::from_str(&storage.get(&name)?).ok()?;
        Some(Deleted { title, deleted_at, kind, key })
    };
    dated_names(storage).into_iter().rev().filter_map(deleted).collect()
}

/// Lets go of what was deleted long ago.
pub fn drop_expired(storage: &impl Storage) {
    for (deleted_at, name) in dated_names(storage) {
        if storage.now().saturating_sub(deleted_at) > DAYS_KEPT * DAY_MILLIS {
            storage.remove(&name);
        }
    }
}

/// Stores a text, if need be in the place of what was deleted longest ago.
/// The trash stays as it is if all of it would not make enough room.
pub(in crate::workspace) fn put_making_room(
    storage: &impl Storage,
    name: &str,
    text: &str,
) -> Result<(), String> {
    let Err(refusal) = storage.put(name, text) else { return Ok(()) };
    let mut dropped = Vec::new();
    for other in names(storage) {
        dropped.extend(storage.get(&other).map(|text| (other.clone(), text)));
        storage.remove(&other);
        if storage.put(name, text).is_ok() {
            return Ok(());
        }
    }
    dropped.iter().for_each(|(name, text)| _ = storage.put(name, text));
    Err(refusal)
}

impl Deleted {
    pub(super) fn name(&self) -> String {
        name_in_trash(self.kind, &self.key, self.deleted_at)
    }

    pub fn text(&self, storage: &impl Storage) -> Option<String> {
        storage.get(&self.name())
    }

    /// Puts it back beside anything that has taken its place since, and gives its key if that is a number.
    pub fn bring_back(&self, storage: &impl Storage) -> Option<u64> {
        let text = self.text(storage)?;
        let name = free_name(storage, &name_in_use(self.kind, &self.key));
        storage.remove(&self.name());
        if storage.put(&name, &text).is_err() {
            _ = storage.put(&self.name(), &text);
            return None;
        }
        name.rsplit('.').next()?.parse().ok()
    }

    pub fn delete_for_good(&self, storage: &impl Storage) {
        storage.remove(&self.name());
    }
}

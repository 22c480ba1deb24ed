//! Saving work as it changes. Each piece of work has an entry of its own, and an entry is only ever
//! replaced by a tab that has seen its latest revision.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::open::SEQUENCE_BYTES;
use super::{DataFile, Document, Origin, Snapshot, example_files, notices};

const PREFIX: &str = "trellis.work.";

/// Texts by name, as a browser stores them.
pub trait Storage {
    fn names(&self) -> Vec<String>;
    fn get(&self, name: &str) -> Option<String>;
    /// The error is the message for the user.
    fn put(&self, name: &str, text: &str) -> Result<(), String>;
    fn remove(&self, name: &str);
    /// Milliseconds since 1970.
    fn now(&self) -> u64;
    /// A number that no other tab will pick.
    fn unique(&self) -> u64;
}

#[derive(Serialize, Deserialize)]
struct Entry<'a> {
    title: String,
    states: usize,
    saved_at: u64,
    revision: u64,
    #[serde(borrow)]
    scene: &'a RawValue,
}

/// An entry, as the list of one's own models shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedWork {
    pub key: u64,
    pub title: String,
    pub states: usize,
    pub saved_at: u64,
}

/// What this tab knows of one document's entry.
struct Slot {
    key: u64,
    revision: Option<u64>,
    /// The document as it was opened or last saved. A model of one's own starts with none.
    unchanged: Option<Document>,
    /// Whether this tab wrote that revision.
    wrote: bool,
}

pub struct Autosave<S> {
    storage: S,
    slots: BTreeMap<u32, Slot>,
}

fn name(key: u64) -> String {
    format!("{PREFIX}{key}")
}

impl<S: Storage> Autosave<S> {
    pub fn new(storage: S) -> Self {
        Self { storage, slots: BTreeMap::new() }
    }

    /// The key that a document is or will be saved under. It has to be asked for before the
    /// document changes, and can then be given as `wish`.
    pub fn key(&mut self, document: &Document, wish: Option<u64>) -> u64 {
        let slot = self.slots.entry(document.id).or_insert_with(|| {
            let (key, revision) = match document.origin {
                Origin::Saved { key, revision } => (key, Some(revision)),
                Origin::Borrowed | Origin::Own => {
                    (wish.unwrap_or_else(|| self.storage.unique()), None)
                }
            };
            Slot {
                key,
                revision,
                unchanged: Some(document.clone()).filter(|_| document.origin != Origin::Own),
                wrote: false,
            }
        });
        slot.key
    }

    /// An entry's revision and time. One that cannot be read matches no revision, and so is left alone.
    fn stamp(&self, key: u64) -> Option<(u64, u64)> {
        let text = self.storage.get(&name(key))?;
        Some(
            serde_json::from_str::<Entry>(&text)
                .map_or((0, 0), |entry| (entry.revision, entry.saved_at)),
        )
    }

    /// Whether another tab has replaced what this one saved of a document.
    pub fn was_overwritten(&self, document: &Document) -> bool {
        let slot = self.slots.get(&document.id).filter(|slot| slot.wrote);
        slot.is_some_and(|slot| {
            self.stamp(slot.key).is_some_and(|(revision, _)| Some(revision) != slot.revision)
        })
    }

    /// Saves a scene if it is the user's work. Answers with anything that they should be told.
    pub fn save(&mut self, snapshot: &Snapshot) -> Result<Option<&'static str>, String> {
        let own = snapshot.own();
        let document = &own.document;
        let key = self.key(document, None);
        let stored = self.stamp(key);
        let Some(slot) = self.slots.get_mut(&document.id) else { return Ok(None) };
        let is_same =
            |known: &Document| Document { origin: document.origin, ..known.clone() } == *document;
        let is_changed = !slot.unchanged.as_ref().is_some_and(is_same);
        let is_overtaken = stored.is_some_and(|(revision, _)| Some(revision) != slot.revision);
        let (revision, saved_at) = match stored {
            _ if is_changed || (is_overtaken && slot.wrote) => {
                (self.storage.unique(), self.storage.now())
            }
            Some(stamp) if !is_overtaken => stamp,
            _ => return Ok(None),
        };
        let key = if is_overtaken { self.storage.unique() } else { slot.key };

        let is_whole = document.sequence.len() <= SEQUENCE_BYTES;
        let scene = if is_whole && snapshot.document.sequence.len() <= SEQUENCE_BYTES {
            snapshot.write()
        } else if is_whole {
            own.write()
        } else {
            Snapshot { document: document.with_sequence(""), ..own.clone() }.write()
        };
        let scene = RawValue::from_string(scene).map_err(|error| error.to_string())?;
        let entry = Entry {
            title: document.title().into(),
            states: document.draft.state_ids().len(),
            saved_at,
            revision,
            scene: &scene,
        };
        self.storage
            .put(&name(key), &serde_json::to_string(&entry).map_err(|error| error.to_string())?)?;
        let is_new_sequence =
            slot.unchanged.as_ref().is_none_or(|before| before.sequence != document.sequence);
        (slot.key, slot.wrote) = (key, slot.wrote || is_changed);
        // An entry that has been opened twice has two slots, and Undo can lead from one to the other.
        for (&id, slot) in self.slots.iter_mut().filter(|(_, slot)| slot.key == key) {
            slot.revision = Some(revision);
            slot.unchanged = Some(Document { id, ..document.clone() });
        }
        Ok(is_overtaken
            .then_some(notices::SAVED_APART)
            .or((!is_whole && is_new_sequence).then_some(notices::SEQUENCE_NOT_SAVED)))
    }

    /// A saved scene, if there is one under the key.
    pub fn load(&self, key: u64) -> Option<Result<Snapshot, String>> {
        let text = self.storage.get(&name(key))?;
        Some(
            serde_json::from_str::<Entry>(&text)
                .map_err(|error| notices::damaged_scene(&error))
                .and_then(|entry| {
                    let mut snapshot = Snapshot::read(entry.scene.get())?;
                    snapshot.set_entry(0, Origin::Saved { key, revision: entry.revision });
                    Ok(snapshot)
                }),
        )
    }

    /// The examples' files that have to be fetched before all saved work can be loaded.
    pub fn missing_files(&self) -> Vec<&'static str> {
        let names = self.storage.names().into_iter().filter(|name| name.starts_with(PREFIX));
        let entries = names.filter_map(|name| self.storage.get(&name));
        entries.flat_map(|entry| example_files::missing_for(&entry)).collect()
    }

    /// All saved work, the latest first.
    pub fn list(&self) -> Vec<SavedWork> {
        let kept = |name: String| {
            let (key, text) = (name.strip_prefix(PREFIX)?.parse().ok()?, self.storage.get(&name)?);
            let Entry { title, states, saved_at, .. } = serde_json::from_str(&text).ok()?;
            Some(SavedWork { key, title, states, saved_at })
        };
        let mut all: Vec<SavedWork> = self.storage.names().into_iter().filter_map(kept).collect();
        all.sort_by_key(|kept| std::cmp::Reverse(kept.saved_at));
        all
    }

    /// The keys of the files that saved work names.
    pub fn files_in_use(&self) -> Vec<String> {
        // A scene that cannot be opened just now still has a claim on its files.
        #[derive(Deserialize)]
        struct Named {
            file: Option<DataFile>,
            annotation: Option<DataFile>,
        }
        let named = |saved: SavedWork| {
            let text = self.storage.get(&name(saved.key))?;
            serde_json::from_str::<Named>(serde_json::from_str::<Entry>(&text).ok()?.scene.get())
                .ok()
        };
        let files = self
            .list()
            .into_iter()
            .filter_map(named)
            .flat_map(|named| [named.file, named.annotation]);
        files.flatten().map(|file| file.key).collect()
    }

    pub fn remove(&self, key: u64) {
        self.storage.remove(&name(key));
    }
}

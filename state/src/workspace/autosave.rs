//! Saving work as it changes. Each piece of work has an entry of its own, and an entry is only ever
//! replaced by a tab that has seen its latest revision.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::stored::backup::Backup;
use super::stored::{keys_in_use, large_data, text, trash};
use super::{Document, Origin, Snapshot, example_files, notices};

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
    /// The scenes that the storage has refused, by their keys.
    unsaved: BTreeMap<u64, Snapshot>,
    /// The large values that have been met, and are not yet stored as files.
    unstored: BTreeSet<Rc<str>>,
}

/// The text of a scene's entry.
fn entry(
    document: &Document,
    scene: String,
    revision: u64,
    saved_at: u64,
) -> Result<String, String> {
    let scene = RawValue::from_string(scene).map_err(|error| error.to_string())?;
    let (title, states) = (document.title().into(), document.draft.state_ids().len());
    serde_json::to_string(&Entry { title, states, saved_at, revision, scene: &scene })
        .map_err(|error| error.to_string())
}

fn name(key: u64) -> String {
    format!("{PREFIX}{key}")
}

impl<S: Storage> Autosave<S> {
    pub fn new(storage: S) -> Self {
        Self {
            storage,
            slots: BTreeMap::new(),
            unsaved: BTreeMap::new(),
            unstored: BTreeSet::new(),
        }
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

    /// Has a document saved even though it is unchanged, if it never has been.
    pub fn insist_on(&mut self, document: &Document) {
        self.key(document, None);
        if let Some(slot) = self.slots.get_mut(&document.id).filter(|slot| slot.revision.is_none())
        {
            slot.unchanged = None;
        }
    }

    /// Saves a scene if it is the user's work, and any that were refused before.
    /// Answers with anything that they should be told.
    pub fn save(&mut self, snapshot: &Snapshot) -> Result<Option<&'static str>, String> {
        large_data::forget_unused(&self.storage);
        let key = self.key(&snapshot.own().document, None);
        self.unsaved.insert(key, snapshot.clone());
        self.save_unsaved()
    }

    fn save_unsaved(&mut self) -> Result<Option<&'static str>, String> {
        let mut outcome = Ok(None);
        for (key, snapshot) in std::mem::take(&mut self.unsaved) {
            let saved = self.write(&snapshot);
            if saved.is_err() {
                self.unsaved.insert(key, snapshot);
            }
            outcome = outcome.and_then(|earlier: Option<_>| Ok(earlier.or(saved?)));
        }
        outcome
    }

    /// Whether there is work that closing the tab would lose.
    pub fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }

    /// The large values that the page has to store as files, and then give to [`Self::use_stored`].
    pub fn take_unstored(&mut self) -> Vec<Rc<str>> {
        std::mem::take(&mut self.unstored).into_iter().collect()
    }

    /// Takes values that are now files out of the entries, and saves what had no room before.
    pub fn use_stored(&mut self, values: Vec<Rc<str>>) -> Result<Option<&'static str>, String> {
        values.into_iter().for_each(large_data::supply);
        self.shrink_entries();
        self.save_unsaved()
    }

    /// Takes the stored values out of every entry, and notes those that have yet to be stored.
    /// The work is the same, so its revision stays.
    pub fn shrink_entries(&mut self) {
        for name in self.names() {
            let text = self.storage.get(&name).filter(|text| text.len() > large_data::BYTES);
            let Some(text) = text else { continue };
            let Ok(Entry { scene, .. }) = serde_json::from_str(&text) else { continue };
            let (small, unstored) = large_data::take_out(scene.get());
            self.unstored.extend(unstored);
            if small.len() < scene.get().len() {
                let start = scene.get().as_ptr().addr() - text.as_ptr().addr();
                let end = start + scene.get().len();
                _ = self.storage.put(&name, &[&text[..start], &small, &text[end..]].concat());
            }
        }
    }

    fn names(&self) -> impl Iterator<Item = String> + use<S> {
        self.storage.names().into_iter().filter(|name| name.starts_with(PREFIX))
    }

    fn write(&mut self, snapshot: &Snapshot) -> Result<Option<&'static str>, String> {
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

        let (scene, unstored) = large_data::take_out(&snapshot.write());
        let entry = entry(document, scene, revision, saved_at)?;
        if unstored.is_empty() {
            trash::put_making_room(&self.storage, &name(key), &entry)?;
        } else {
            // It is large only for a moment, which is no reason to empty the trash.
            self.unstored.extend(unstored);
            self.storage.put(&name(key), &entry)?;
        }
        (slot.key, slot.wrote) = (key, slot.wrote || is_changed);
        // An entry that has been opened twice has two slots, and Undo can lead from one to the other.
        for (&id, slot) in self.slots.iter_mut().filter(|(_, slot)| slot.key == key) {
            slot.revision = Some(revision);
            slot.unchanged = Some(Document { id, ..document.clone() });
        }
        Ok(is_overtaken.then_some(notices::SAVED_APART))
    }

    /// The scene of an entry, and its revision. `stand_in` takes the place of large data that are gone.
    pub(super) fn read(
        &self,
        name: &str,
        stand_in: Option<&str>,
    ) -> Option<Result<(Snapshot, u64), String>> {
        let text = self.storage.get(name)?;
        let entry = serde_json::from_str::<Entry>(&text);
        Some(entry.map_err(|error| notices::damaged_scene(&error)).and_then(|entry| {
            let scene = large_data::put_in(entry.scene.get(), stand_in);
            let scene = scene.ok_or_else(|| text::data_gone(&entry.title))?;
            Ok((Snapshot::read(&scene)?, entry.revision))
        }))
    }

    /// A saved scene, if there is one under the key.
    pub fn load(&self, key: u64) -> Option<Result<Snapshot, String>> {
        Some(self.read(&name(key), None)?.map(|(mut snapshot, revision)| {
            snapshot.set_entry(0, Origin::Saved { key, revision });
            snapshot
        }))
    }

    /// A copy of a scene whose large data are gone. Its entry stays, for a backup to make whole.
    pub fn load_without_data(&self, key: u64) -> Option<Snapshot> {
        let read = |stand_in| Some(self.read(&name(key), Some(stand_in))?.ok()?.0);
        [r#""""#, "null"].into_iter().find_map(read)
    }

    /// The examples' files that have to be fetched before all saved work can be loaded.
    pub fn missing_files(&self) -> Vec<&'static str> {
        let names = self.names().chain(trash::names(&self.storage));
        let entries = names.filter_map(|name| self.storage.get(&name));
        entries.flat_map(|entry| example_files::missing_for(&entry)).collect()
    }

    /// The same for its large values, by their keys.
    pub fn missing_data(&self) -> BTreeSet<String> {
        let is_missing =
            |key: &String| key.starts_with(large_data::KEY_PREFIX) && !large_data::is_at_hand(key);
        keys_in_use(&self.storage).into_iter().filter(is_missing).collect()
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

    /// All that the storage has, and the work that it has refused.
    pub fn backup(&self) -> Backup {
        let unsaved = self.unsaved.iter().filter_map(|(&key, snapshot)| {
            let (revision, now) = (self.storage.unique(), self.storage.now());
            let entry = entry(&snapshot.own().document, snapshot.write(), revision, now);
            // What is stored under its key can be another tab's version.
            let is_taken = self.storage.get(&name(key)).is_some();
            Some((name(if is_taken { revision } else { key }), entry.ok()?))
        });
        Backup::of(&self.storage, unsaved.collect())
    }
}

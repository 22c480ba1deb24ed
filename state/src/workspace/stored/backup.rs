//! One file of all that the browser keeps: a line of JSON, and then the bytes of the files that it lists.
//! The files can be far larger than the app's memory, so only that line is read and written here.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{OURS, free_name, keys_in, large_data, text, trash};
use crate::workspace::Storage;

/// The version that this release writes, and the newest that it reads.
const FORMAT: u64 = 1;
/// The first line is within this many bytes, which is several times what a browser lets a site store.
pub const HEAD_BYTES: u64 = 40_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Backup {
    trellis_backup: u64,
    /// The texts of the storage, by their names.
    entries: BTreeMap<String, String>,
    /// In the order in which they follow the first line.
    pub files: Vec<ListedFile>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ListedFile {
    pub key: String,
    pub bytes: u64,
}

impl ListedFile {
    /// What its bytes have to hash to.
    pub fn hash(&self) -> &str {
        self.key.strip_prefix(large_data::KEY_PREFIX).unwrap_or(&self.key)
    }
}

/// What became of a backup's entries.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Restored {
    pub models: usize,
    pub lists: usize,
    pub exercises: usize,
    pub lessons: usize,
    /// Models and lists that the browser has in another version, and now has in both.
    pub doubled: usize,
    /// Exercises and lessons in which the browser has work that the backup lacks.
    pub passed_over: usize,
    pub without_room: usize,
}

/// What to do with an entry of a backup.
enum Plan {
    Skip,
    PassOver,
    Put,
    PutBeside,
}

impl Backup {
    pub fn is_backup(head: &[u8]) -> bool {
        head.starts_with(br#"{"trellis_backup""#)
    }

    /// All the entries but for the trash, with any that could not be stored. It lists no files yet.
    pub fn of(storage: &impl Storage, unsaved: Vec<(String, String)>) -> Self {
        let names = storage.names().into_iter().filter(|name| is_backed_up(name));
        let stored = names.filter_map(|name| storage.get(&name).map(|text| (name, text)));
        Self { trellis_backup: FORMAT, entries: stored.chain(unsaved).collect(), files: Vec::new() }
    }

    /// The keys of the files that its entries name.
    pub fn keys(&self) -> BTreeSet<String> {
        self.entries.values().flat_map(|entry| keys_in(entry)).collect()
    }

    pub fn first_line(&self) -> String {
        serde_json::to_string(self).unwrap_or_default() + "\n"
    }

    /// Reads the start of a file of `size` bytes. Also gives the place where its files begin.
    pub fn read(head: &[u8], size: u64) -> Result<(Self, u64), String> {
        #[derive(Deserialize)]
        struct Version {
            trellis_backup: u64,
        }
        let line = head.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let damaged = |error: serde_json::Error| text::damaged_backup(&error);
        let version = serde_json::from_slice::<Version>(line).map_err(damaged)?.trellis_backup;
        if version > FORMAT {
            return Err(text::newer_backup(version));
        }
        let backup: Self = serde_json::from_slice(line).map_err(damaged)?;
        let names = backup.entries.keys().filter(|name| !is_backed_up(name));
        let files = backup.files.iter().filter(|file| !large_data::is_hash(file.hash()));
        if let Some(name) = names.chain(files.map(|file| &file.key)).next() {
            return Err(text::foreign_entry(name));
        }
        let start = line.len() as u64 + 1;
        let whole = backup.files.iter().fold(start, |sum, file| sum.saturating_add(file.bytes));
        if size != whole {
            return Err(text::wrong_size(size, whole));
        }
        Ok((backup, start))
    }

    /// Adds its entries to the storage. It replaces only what holds no work that the backup lacks.
    pub fn restore(&self, storage: &impl Storage) -> Restored {
        let (here, mut restored) = (Self::of(storage, Vec::new()), Restored::default());
        let known: BTreeSet<_> = here.entries.iter().filter_map(identity).collect();
        for entry @ (name, text) in &self.entries {
            let plan = match storage.get(name) {
                _ if identity(entry).is_some_and(|identity| known.contains(&identity)) => {
                    Plan::Skip
                }
                None => Plan::Put,
                Some(present) => plan(kind(name), &json(text), &json(&present)),
            };
            let place = match plan {
                Plan::Skip => continue,
                Plan::PassOver => {
                    restored.passed_over += 1;
                    continue;
                }
                Plan::Put => name.clone(),
                Plan::PutBeside => free_name(storage, name),
            };
            if storage.put(&place, text).is_err() {
                restored.without_room += 1;
                continue;
            }
            restored.doubled += usize::from(place != *name);
            match kind(name) {
                "work" => restored.models += 1,
                "lecture" => restored.lists += 1,
                "practice" => restored.exercises += 1,
                "lesson" => restored.lessons += 1,
                _ => {}
            }
        }
        restored
    }
}

fn is_backed_up(name: &str) -> bool {
    name.starts_with(OURS) && !name.starts_with(trash::PREFIX)
}

/// `work` for `trellis.work.7`.
fn kind(name: &str) -> &str {
    name.split('.').nth(1).unwrap_or_default()
}

fn json(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_default()
}

/// What shows that the browser has an entry already, even under another name.
fn identity((name, text): (&String, &String)) -> Option<String> {
    match kind(name) {
        "work" => Some(json(text)["revision"].as_u64().map_or(text.clone(), |it| it.to_string())),
        "lecture" => Some(text.clone()),
        "lesson" => json(text)["text"].is_string().then(|| text.clone()),
        _ => None,
    }
}

fn plan(kind: &str, brought: &Value, present: &Value) -> Plan {
    let (has_all, is_further) = match kind {
        "work" | "lecture" => return Plan::PutBeside,
        "lesson" if brought["text"] != present["text"] => return Plan::PutBeside,
        _ if brought == present => return Plan::Skip,
        "lesson" => (
            covers(&brought["answers"], &present["answers"]),
            brought["answers"] != present["answers"]
                || brought["page"].as_u64() > present["page"].as_u64(),
        ),
        "practice" => {
            let brought_tries = tries(brought);
            (
                tries(present).iter().all(|tried| brought_tries.contains(tried)),
                brought["saved_at"].as_u64() > present["saved_at"].as_u64(),
            )
        }
        _ => return Plan::Skip,
    };
    if has_all && is_further { Plan::Put } else { Plan::PassOver }
}

/// Whether `more` is `less` with nothing changed, and perhaps something added.
fn covers(more: &Value, less: &Value) -> bool {
    match less {
        Value::Array(items) => items.iter().enumerate().all(|(at, item)| covers(&more[at], item)),
        Value::Object(members) => members.iter().all(|(key, member)| covers(&more[key], member)),
        _ => more == less,
    }
}

/// Every answer that was tried in an exercise, in any round.
fn tries(answers: &Value) -> Vec<&Value> {
    match answers {
        Value::Array(items) => items.iter().flat_map(tries).collect(),
        Value::Object(members) => match members.get("tries") {
            Some(Value::Array(tried)) => tried.iter().collect(),
            _ => members.values().flat_map(tries).collect(),
        },
        _ => Vec::new(),
    }
}

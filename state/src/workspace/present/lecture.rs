//! A list of scenes. A file and the browser's storage hold it in the same format.

use serde::{Deserialize, Serialize};
use trellis_engine::limits::NAME_CHARS;

use super::text;
use crate::text::shortened;
use crate::workspace::{Snapshot, Storage, place_of};

/// The version that this release writes, and the newest that it reads.
const FORMAT: u64 = 1;
const PREFIX: &str = "trellis.lecture.";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Slide {
    pub name: String,
    /// From `#` on.
    pub link: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lecture {
    pub(super) trellis_lecture: u64,
    pub title: String,
    pub scenes: Vec<Slide>,
}

#[derive(Deserialize)]
struct Version {
    trellis_lecture: u64,
}

impl Default for Lecture {
    fn default() -> Self {
        Self { trellis_lecture: FORMAT, title: text::NEW_LIST.into(), scenes: Vec::new() }
    }
}

impl Lecture {
    pub const SCENES: usize = 100;
    pub const BYTES: usize = 1_000_000;

    /// Those of the guide for lecturers.
    pub fn ready_made() -> Vec<Self> {
        serde_json::from_str(include_str!("../../../../static/lectures.json")).unwrap_or_default()
    }

    pub fn is_lecture(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains("\"trellis_lecture\"")
    }

    pub fn read(text: &str) -> Result<Self, String> {
        if text.len() > Self::BYTES {
            return Err(text::too_large());
        }
        let damaged = |error: serde_json::Error| text::damaged(&error);
        let version = serde_json::from_str::<Version>(text).map_err(damaged)?.trellis_lecture;
        if version > FORMAT {
            return Err(text::newer(version));
        }
        let mut lecture: Self = serde_json::from_str(text).map_err(damaged)?;
        if lecture.scenes.len() > Self::SCENES {
            return Err(text::too_large());
        }
        lecture.title = shortened(&lecture.title, NAME_CHARS);
        for (number, slide) in (1..).zip(&mut lecture.scenes) {
            // A whole address will do, whichever site it was copied from.
            let start =
                slide.link.find('#').ok_or_else(|| text::faulty_scene(number, text::NO_LINK))?;
            slide.link.drain(..start);
            place_of(&slide.link).map_err(|cause| text::faulty_scene(number, &cause))?;
            slide.name = shortened(&slide.name, NAME_CHARS);
        }
        Ok(lecture)
    }

    pub fn write(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub fn add(&mut self, scene: &Snapshot) -> Result<(), String> {
        let link = scene.link().ok_or(text::SCENE_TOO_LARGE)?;
        let name = shortened(&text::scene_name(&scene.document, &scene.settings), NAME_CHARS);
        self.scenes.push(Slide { name, link });
        // Room is left for every name to grow to its limit.
        let bytes: usize = self.scenes.iter().map(|slide| slide.link.len() + 8 * NAME_CHARS).sum();
        if self.scenes.len() > Self::SCENES || bytes + 8 * NAME_CHARS > Self::BYTES {
            self.scenes.pop();
            return Err(text::too_large());
        }
        Ok(())
    }

    /// The user's lists with their keys, the last to be changed first.
    pub fn kept(storage: &impl Storage) -> Vec<(u64, Self)> {
        let load = |name: String| {
            Some((name.strip_prefix(PREFIX)?.parse().ok()?, Self::read(&storage.get(&name)?).ok()?))
        };
        let mut all: Vec<(u64, Self)> = storage.names().into_iter().filter_map(load).collect();
        all.sort_by_key(|(key, _)| std::cmp::Reverse(*key));
        all
    }

    /// Every change has a new key, so that two tabs which change one list end up with a list each.
    pub fn keep(&self, storage: &impl Storage, replaced: Option<u64>) -> Result<u64, String> {
        let name = |key: u64| format!("{PREFIX}{key}");
        let mut key = storage.now();
        while storage.get(&name(key)).is_some() {
            key += 1;
        }
        storage.put(&name(key), &self.write()).map_err(|_| text::NOT_KEPT)?;
        replaced.into_iter().for_each(|key| storage.remove(&name(key)));
        Ok(key)
    }
}

//! Fetching the list of lessons, the glossary and a lesson.

use std::rc::Rc;

use trellis_state::lessons::{Fault, Files, Glossary, Lesson, Listed, Progress, files_needed};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Reading, example_files};
use yew::prelude::*;

use super::text;
use crate::browser::assets::{fetch, fetch_examples};
use crate::browser::storage::LocalStorage;

pub async fn fetch_text(file: &str) -> Result<String, String> {
    Ok(String::from_utf8_lossy(&fetch(&format!("lessons/{file}")).await?).into())
}

/// The text of a lesson from a file or a link: the one that has just come, or else the one that is kept.
pub fn own_text(name: &str, brought: Option<Rc<str>>) -> Option<Rc<str>> {
    brought.or_else(|| Progress::load(&LocalStorage, name)?.text)
}

pub struct Library {
    pub contents: Vec<Listed>,
    pub glossary: Glossary,
}

impl Library {
    pub async fn fetch() -> Result<Self, String> {
        let contents = serde_json::from_str(&fetch_text("contents.json").await?);
        let contents = contents.map_err(|_| text::damaged("lessons/contents.json"))?;
        Ok(Self { contents, glossary: Glossary::read(&fetch_text("glossary.md").await?) })
    }
}

pub struct Opened {
    pub name: Rc<str>,
    /// What a phone's header calls it.
    pub short: String,
    pub lesson: Lesson,
    /// The text of one that came from a file or a link.
    pub own: Option<Rc<str>>,
}

impl Opened {
    pub async fn fetch(
        library: &Library,
        name: Rc<str>,
        own: Option<Rc<str>>,
    ) -> Result<Self, String> {
        let own = own_text(&name, own);
        let source: Rc<str> = match (&own, name.strip_prefix(Reading::OWN)) {
            (Some(own), _) => own.clone(),
            (None, Some(file)) => return Err(text::not_here(file)),
            _ if library.contents.iter().any(|listed| listed.name == *name) => {
                fetch_text(&format!("{name}.md")).await?.into()
            }
            _ => return Err(text::no_such_lesson(&name)),
        };
        fetch_examples(example_files::missing_for(&source)).await?;
        let mut files = Files::new();
        for path in files_needed(&source) {
            if !files.contains_key(&path) {
                files.insert(path.clone(), fetch(&path).await?);
            }
        }
        let lesson = Lesson::read(&source, &library.glossary, &files);
        let lesson = lesson.map_err(|Fault { line, message }| text::fault(line, &message))?;
        let listed = library.contents.iter().find(|listed| listed.name == *name);
        let short =
            listed.map_or_else(|| text::short_title(&lesson.title), |own| own.short.clone());
        Ok(Self { name, short, lesson, own })
    }
}

/// What `load` gives for the key, once it has. What it gives for an earlier key is dropped.
#[hook]
pub fn use_loaded<K, T, F, L>(key: K, load: L) -> Option<Result<Shared<T>, String>>
where
    K: Clone + PartialEq + 'static,
    T: 'static,
    F: Future<Output = Result<T, String>> + 'static,
    L: FnOnce(K) -> F + 'static,
{
    let (slot, redraw) =
        (use_memo(key.clone(), |_| std::cell::OnceCell::new()), use_force_update());
    let filled = Rc::downgrade(&slot);
    use_effect_with(key, move |key| {
        let loading = load(key.clone());
        yew::platform::spawn_local(async move {
            let loaded = loading.await.map(Shared::new);
            if let Some(slot) = filled.upgrade() {
                _ = slot.set(loaded);
                redraw.force_update();
            }
        });
    });
    slot.get().cloned()
}

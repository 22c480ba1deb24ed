use std::cell::RefCell;
use std::collections::BTreeSet;

use js_sys::Promise;
use trellis_state::workspace::Storage;
use wasm_bindgen::prelude::*;

use super::text;

/// `localStorage`, which a browser can refuse at any time.
pub struct LocalStorage;

fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok()?
}

#[wasm_bindgen]
extern "C" {
    /// Throws where the page is not served securely.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<Promise, JsValue>;
}

thread_local! {
    /// The answers, lessons and lists whose last change was refused. `Autosave` knows that of models.
    static REFUSED: RefCell<BTreeSet<String>> = RefCell::default();
    /// Firefox puts the question to the user, so it is asked once, and not before there is a reason.
    static PERSISTENCE: Option<Promise> = persist().ok();
}

/// Whether the browser has promised not to clear the storage of its own accord.
pub async fn is_persistent() -> bool {
    let Some(answer) = PERSISTENCE.with(Clone::clone) else { return false };
    answer.await.is_ok_and(|is_granted| is_granted.is_truthy())
}

/// Whether closing the tab would lose answers, progress in a lesson or a list of scenes.
pub fn has_refused_work() -> bool {
    REFUSED.with_borrow(|refused| !refused.is_empty())
}

/// Stores what the user also has elsewhere, so that a refusal loses nothing.
pub fn without_warning<T>(store: impl FnOnce() -> T) -> T {
    let (before, outcome) = (REFUSED.take(), store());
    REFUSED.set(before);
    outcome
}

fn note_outcome(name: &str, is_stored: bool) {
    let work = match name.split('.').nth(1) {
        Some("practice" | "lesson") => name,
        // A list has a new name after every change.
        Some(kind @ "lecture") => kind,
        _ => return,
    };
    REFUSED.with_borrow_mut(|refused| {
        if is_stored { refused.remove(work) } else { refused.insert(work.into()) }
    });
}

fn set_item(name: &str, text: &str) -> Result<(), &'static str> {
    storage().ok_or(text::STORAGE_BLOCKED)?.set_item(name, text).map_err(|error| {
        let kind = js_sys::Reflect::get(&error, &"name".into()).ok().and_then(|it| it.as_string());
        match kind.as_deref() {
            Some("SecurityError") => text::STORAGE_BLOCKED,
            _ => text::STORAGE_FULL,
        }
    })
}

impl Storage for LocalStorage {
    fn names(&self) -> Vec<String> {
        let Some(storage) = storage() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, name: &str) -> Option<String> {
        storage()?.get_item(name).ok()?
    }

    fn put(&self, name: &str, text: &str) -> Result<(), String> {
        let outcome = set_item(name, text);
        note_outcome(name, outcome.is_ok());
        if outcome.is_ok() {
            yew::platform::spawn_local(async { _ = is_persistent().await });
        }
        Ok(outcome?)
    }

    fn remove(&self, name: &str) {
        storage().into_iter().for_each(|storage| _ = storage.remove_item(name));
    }

    fn now(&self) -> u64 {
        js_sys::Date::now() as u64
    }

    fn unique(&self) -> u64 {
        super::random_seed()
    }
}

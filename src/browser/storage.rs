use trellis_state::workspace::Storage;

use super::text;

/// `localStorage`, which a browser can refuse at any time.
pub struct LocalStorage;

fn storage() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok()?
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
        storage().ok_or(text::STORAGE_BLOCKED)?.set_item(name, text).map_err(|error| {
            let kind =
                js_sys::Reflect::get(&error, &"name".into()).ok().and_then(|name| name.as_string());
            if kind.as_deref() == Some("SecurityError") {
                text::STORAGE_BLOCKED
            } else {
                text::STORAGE_FULL
            }
            .into()
        })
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

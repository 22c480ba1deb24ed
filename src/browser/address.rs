//! The address bar and the history. Each entry carries the key of the work that it shows.

use gloo::utils::window;
use wasm_bindgen::JsValue;

/// The address from `#` on.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

const UNWRITTEN: &str = "trellis.unwritten";

/// Keeps an address that was not written in time. To write it as a reload starts loses the entry's key.
pub fn leave_unwritten(latest: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        _ = storage.set_item(UNWRITTEN, &format!("{}\n{latest}", fragment()));
    }
}

/// That address, if this page was left at the one that it has now.
pub fn take_unwritten() -> Option<String> {
    let storage = window().session_storage().ok()??;
    let left = storage.get_item(UNWRITTEN).ok()??;
    _ = storage.remove_item(UNWRITTEN);
    left.split_once('\n').filter(|(old, _)| *old == fragment()).map(|(_, latest)| latest.into())
}

/// The whole address of this page with another fragment.
pub fn absolute(fragment: &str) -> String {
    let page = window().location().href().unwrap_or_default();
    format!("{}{fragment}", page.split('#').next().unwrap_or_default())
}

/// What an entry of the history remembers beside its address. A reload keeps it.
#[derive(Default)]
pub struct Entry {
    /// The key that the user's own work is saved under.
    pub key: Option<u64>,
    /// The address of that work, while the entry's own is a lesson's or a presentation's.
    pub home: Option<String>,
    /// The whole link to a presentation, which can be too long for the address bar.
    pub show: Option<String>,
}

impl Entry {
    pub fn open() -> Self {
        let state = window().history().and_then(|history| history.state());
        let text = state.ok().and_then(|state| state.as_string()).unwrap_or_default();
        let mut lines = text.lines().map(String::from);
        Self {
            key: lines.next().and_then(|key| key.parse().ok()),
            home: lines.next(),
            show: lines.next(),
        }
    }

    pub fn all_links(&self) -> String {
        self.home.iter().chain(&self.show).fold(fragment(), |all, link| all + "\n" + link)
    }

    fn state(self) -> JsValue {
        let lines = [self.key.map(|key| key.to_string()), self.home, self.show];
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n").into()
    }

    // A browser can refuse either of these, and the app works on without its history.

    pub fn push(self, fragment: &str) {
        _ = window()
            .history()
            .and_then(|history| history.push_state_with_url(&self.state(), "", Some(fragment)));
    }

    /// Without a fragment, the address stays as it is.
    pub fn replace(self, fragment: Option<&str>) {
        _ = window()
            .history()
            .and_then(|history| history.replace_state_with_url(&self.state(), "", fragment));
    }
}

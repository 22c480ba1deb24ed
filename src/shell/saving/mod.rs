//! Keeps the browser's storage in step with the workspace. `navigation` does the same for its history.

mod navigation;

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use trellis_state::shared::Shared;
use trellis_state::workspace::stored::backup::Backup;
use trellis_state::workspace::stored::{keys_in_use, text as stored_text, trash};
use trellis_state::workspace::{Action, Autosave, Notice, Screen, Snapshot, Workspace};
use yew::prelude::*;

use self::navigation::needs_storage;
use crate::browser::events::use_window_event;
use crate::browser::guard::Rescued;
use crate::browser::storage::{LocalStorage, has_refused_work};
use crate::browser::{address, guard, large_data};

/// Saving waits for this long a pause, so that it costs a step or a keystroke nothing.
const PAUSE_MILLIS: u32 = 350;

struct State {
    autosave: Autosave<LocalStorage>,
    /// The latest workspace, and whether it still has to be written.
    latest: Option<Shared<Workspace>>,
    is_pending: bool,
    timer: Option<Timeout>,
    /// Set while the scene changes because the address did, with the key of that entry.
    arrival: Option<Option<u64>>,
    /// The key of what was open when saving last failed. A failure is reported once for each, since
    /// going on to other work leaves this behind, and is taken back when saving works again.
    failed_at: Option<u64>,
    /// How many lots of large data are on their way to IndexedDB.
    storing: usize,
    send: Callback<Action>,
}

impl State {
    /// The key that the user's own work in a workspace is saved under.
    fn key(&mut self, workspace: &Workspace, wish: Option<u64>) -> u64 {
        self.autosave.key(&workspace.own_work().saved().own().document, wish)
    }

    fn open_key(&mut self) -> Option<u64> {
        self.latest.clone().map(|latest| self.key(&latest, None))
    }
}

/// A handle on the saved work.
#[derive(Clone)]
pub struct Saving(Rc<RefCell<State>>);

impl PartialEq for Saving {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

fn restoring(loaded: Result<Snapshot, String>) -> Action {
    loaded.map_or_else(
        |message| Action::Notify(Some(Notice::Error(message))),
        |snapshot| Action::Restore(Box::new(snapshot)),
    )
}

impl Saving {
    pub fn new() -> Self {
        let autosave = Autosave::new(LocalStorage);
        Self(Rc::new(RefCell::new(State {
            autosave,
            latest: None,
            is_pending: false,
            timer: None,
            arrival: None,
            failed_at: None,
            storing: 0,
            send: Callback::noop(),
        })))
    }

    /// Saves at once, and gives the scene as a file's text.
    pub fn rescue(&self) -> Rescued {
        self.flush();
        let state = self.0.borrow();
        Rescued {
            is_saved: !state.autosave.has_unsaved(),
            scene: state.latest.as_ref().map(|latest| latest.own_work().saved().write()),
        }
    }

    /// Saves at once, and gives the key of what is open.
    pub fn open_key(&self) -> Option<u64> {
        self.flush();
        let mut state = self.0.borrow_mut();
        let shows_lesson = state.latest.as_ref().is_some_and(|latest| latest.shows_lesson());
        state.open_key().filter(|_| !shows_lesson)
    }

    pub fn open(&self, key: u64) -> Option<Action> {
        let autosave = &self.0.borrow().autosave;
        let loaded = autosave.load(key)?.or_else(|message| {
            let copy = autosave.load_without_data(key).ok_or(message)?;
            self.notify(Some(Notice::Error(stored_text::OPENED_WITHOUT_DATA.into())));
            Ok(copy)
        });
        Some(restoring(loaded.map(|scene| scene.own())))
    }

    pub fn files_in_use(&self) -> Vec<String> {
        keys_in_use(&LocalStorage)
    }

    pub fn backup(&self) -> Backup {
        self.flush();
        self.0.borrow().autosave.backup()
    }

    /// Writes what is pending to the storage and to the address.
    fn flush(&self) {
        if std::mem::take(&mut self.0.borrow_mut().is_pending) {
            self.save();
            self.write_address();
        }
    }

    fn save(&self) {
        let mut state = self.0.borrow_mut();
        let Some(latest) = state.latest.clone() else { return };
        let own = latest.own_work().saved();
        // Even unchanged, a scene that no address can hold has to be there after a reload,
        // and one with a table to check after the tab is closed.
        let has_table =
            own.settings.screen == Screen::Check && !own.settings.practice.table.is_empty();
        if own.home.is_none() && (has_table || needs_storage(&own.address())) {
            state.autosave.insist_on(&own.document);
        }
        let saved = state.autosave.save(&own);
        drop(state);
        self.store_large_data();
        self.report(saved);
    }

    /// Moves the large values that saving has met to IndexedDB, which makes room in the entries.
    fn store_large_data(&self) {
        let values = self.0.borrow_mut().autosave.take_unstored();
        if values.is_empty() {
            return;
        }
        self.0.borrow_mut().storing += 1;
        let this = self.clone();
        yew::platform::spawn_local(async move {
            let stored = large_data::store(values).await;
            let mut state = this.0.borrow_mut();
            state.storing -= 1;
            let saved = state.autosave.use_stored(stored);
            // What is left has been refused or is on its way, and the next save meets it again.
            state.autosave.take_unstored();
            drop(state);
            this.report(saved);
        });
    }

    fn report(&self, saved: Result<Option<&str>, String>) {
        let mut state = self.0.borrow_mut();
        // There may be room in a moment.
        if saved.is_err() && state.storing > 0 {
            return;
        }
        let failing_at = if saved.is_err() { state.open_key() } else { None };
        let failed_at = std::mem::replace(&mut state.failed_at, failing_at);
        match saved {
            Ok(None) if failed_at.is_some() => self.notify(None),
            Ok(Some(note)) => self.notify(Some(Notice::Lasting(note.into()))),
            Err(message) if failed_at != failing_at => self.notify(Some(Notice::Lasting(message))),
            _ => {}
        }
    }

    /// This can be in the middle of another action, which has to finish first.
    fn notify(&self, notice: Option<Notice>) {
        let this = self.clone();
        yew::platform::spawn_local(async move {
            let send = this.0.borrow().send.clone();
            send.emit(Action::Notify(notice));
        });
    }

    /// Drops what was deleted long ago, and moves out the large data that entries still hold.
    fn tidy(&self) {
        trash::drop_expired(&LocalStorage);
        self.0.borrow_mut().autosave.shrink_entries();
        self.store_large_data();
    }

    /// Makes a last try at saving, since room may have been made.
    fn would_lose_work(&self) -> bool {
        let has_unsaved = || self.0.borrow().autosave.has_unsaved();
        if self.0.borrow().is_pending || has_unsaved() {
            self.save();
        }
        let state = self.0.borrow();
        if let Some(latest) = state.latest.as_ref().filter(|_| state.is_pending) {
            address::leave_unwritten(&latest.address());
        }
        has_unsaved() || has_refused_work()
    }

    /// Another tab may have replaced what this one wrote, which then gets an entry of its own.
    fn save_if_overwritten(&self) {
        let mut state = self.0.borrow_mut();
        let own = state.latest.as_ref().map(|latest| latest.own_work().saved().own());
        if own.is_some_and(|own| state.autosave.was_overwritten(&own.document)) {
            state.is_pending = true;
            drop(state);
            self.flush();
        }
    }
}

/// Listens for what the browser does to the history, the page and the storage.
#[hook]
pub fn use_saving(saving: &Saving, send: &Callback<Action>) {
    saving.0.borrow_mut().send = send.clone();
    // By the time of the timer, the first scene has been drawn.
    use_effect_with((), |()| _ = Timeout::new(PAUSE_MILLIS, guard::end_opening).forget());
    use_effect_with(saving.clone(), Saving::tidy);
    let on = |handle: fn(&Saving)| {
        let saving = saving.clone();
        Callback::from(move |_: Event| handle(&saving))
    };
    use_window_event("popstate", on(Saving::travel));
    let leaving = saving.clone();
    let on_leave = move |event: Event| {
        if leaving.would_lose_work() {
            event.prevent_default();
        }
    };
    use_window_event("beforeunload", Callback::from(on_leave));
    use_window_event("pagehide", on(Saving::flush));
    use_window_event("visibilitychange", on(Saving::flush));
    use_window_event("storage", on(Saving::save_if_overwritten));
}

//! Keeps the browser's storage and its history in step with the workspace.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::stored::backup::Backup;
use trellis_state::workspace::stored::{keys_in_use, text as stored_text, trash};
use trellis_state::workspace::{
    Action, Autosave, Cue, Notice, Origin, Reading, Setting, Snapshot, Tab, Workspace, place_of,
};
use yew::prelude::*;

use super::text;
use crate::browser::events::use_window_event;
use crate::browser::guard::Rescued;
use crate::browser::storage::{LocalStorage, has_refused_work};
use crate::browser::{address, guard, large_data};

/// Saving waits for this long a pause, so that it costs a step or a keystroke nothing.
const PAUSE_MILLIS: u32 = 350;

struct State {
    autosave: Autosave<LocalStorage>,
    /// The latest scene, and whether it still has to be written.
    latest: Option<Snapshot>,
    is_pending: bool,
    /// While the lessons are open, the address is theirs.
    reading: Option<Reading>,
    timer: Option<Timeout>,
    /// Set while the scene changes because the address did, with the key of that entry.
    arrival: Option<Option<u64>>,
    /// A failure is reported once, and taken back when saving works again.
    has_failed: bool,
    /// How many lots of large data are on their way to IndexedDB.
    storing: usize,
    send: Callback<Action>,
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

/// Whether an address holds no scene, and leaves that to the storage.
fn needs_storage(link: &str) -> bool {
    link.ends_with("?saved")
}

/// Opens an address that has no saved work. With a `key`, this tab has been there before.
fn following(link: String, key: Option<u64>) -> Action {
    if key.is_some() && needs_storage(&link) {
        Action::Notify(Some(Notice::Error(stored_text::NOT_IN_STORAGE.into())))
    } else {
        Action::OpenLink(link)
    }
}

impl Saving {
    pub fn new() -> Self {
        let autosave = Autosave::new(LocalStorage);
        Self(Rc::new(RefCell::new(State {
            autosave,
            latest: None,
            is_pending: false,
            reading: None,
            timer: None,
            arrival: None,
            has_failed: false,
            storing: 0,
            send: Callback::noop(),
        })))
    }

    /// What the page opens on: this tab's work after a reload, or the link, or the latest work.
    pub fn opening(&self) -> Action {
        if guard::begin_opening() {
            // A key of its own, so that the saved work stays as it is.
            self.0.borrow_mut().arrival = Some(None);
            return Action::Notify(Some(Notice::Error(text::NOT_REOPENED.into())));
        }
        let (mut state, link, key) =
            (self.0.borrow_mut(), address::fragment(), address::entry_key());
        if Reading::of_link(&link).is_some() {
            state.arrival = Some(None);
            return Action::OpenLink(link);
        }
        state.arrival = Some(key);
        let latest =
            || link.is_empty().then(|| state.autosave.list())?.first().map(|kept| kept.key);
        key.or_else(latest)
            .and_then(|key| state.autosave.load(key))
            .map_or(following(link.clone(), key), restoring)
    }

    /// Saves at once, and gives the scene as a file's text.
    pub fn rescue(&self) -> Rescued {
        self.flush(true);
        let state = self.0.borrow();
        Rescued {
            is_saved: !state.autosave.has_unsaved(),
            scene: state.latest.as_ref().map(Snapshot::write),
        }
    }

    /// Saves at once, and gives the key of what is open.
    pub fn open_key(&self) -> Option<u64> {
        self.flush(true);
        let state = &mut *self.0.borrow_mut();
        state.latest.as_ref().map(|latest| state.autosave.key(&latest.own().document, None))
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
        self.flush(true);
        self.0.borrow().autosave.backup()
    }

    fn flush(&self, owns_entry: bool) {
        let mut state = self.0.borrow_mut();
        let Some(latest) = state.latest.clone().filter(|_| std::mem::take(&mut state.is_pending))
        else {
            return;
        };
        let fragment = state.reading.as_ref().map_or_else(|| latest.address(), Reading::address);
        // Even unchanged, a scene that no address can hold has to be there after a reload.
        if needs_storage(&fragment) && latest.home.is_none() {
            state.autosave.insist_on(&latest.document);
        }
        // What a learner tries in a lesson's scene is no work of theirs, unless they leave with it.
        let is_lessons = state.reading.is_some() && latest.document.origin == Origin::Borrowed;
        let saved = if is_lessons { Ok(None) } else { state.autosave.save(&latest) };
        if owns_entry {
            address::replace(state.autosave.key(&latest.own().document, None), Some(&fragment));
        }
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
        let had_failed = std::mem::replace(&mut state.has_failed, saved.is_err());
        match saved {
            Ok(None) if had_failed => self.notify(None),
            Ok(Some(note)) => self.notify(Some(Notice::Lasting(note.into()))),
            Err(message) if !had_failed => self.notify(Some(Notice::Lasting(message))),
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
        let is_pending = self.0.borrow().is_pending || has_unsaved();
        self.0.borrow_mut().is_pending = is_pending;
        // The address waits for a later save: changing it as a reload starts loses the entry's key.
        self.flush(false);
        self.0.borrow_mut().is_pending = is_pending;
        has_unsaved() || has_refused_work()
    }

    /// Another model or another tab is a new entry of the history. Anything else amends the entry.
    /// An embedded view is a guest in someone else's page, and leaves no trace. Nor does a presentation.
    pub fn follow(&self, workspace: &Workspace) {
        let (snapshot, arrival) = (workspace.saved(), self.0.borrow_mut().arrival.take());
        let reading = workspace.reading.as_ref();
        let is_same_reading = self.0.borrow().reading.as_ref() == reading;
        if workspace.embedded
            || workspace.show.is_some()
            || (arrival.is_none()
                && is_same_reading
                && self.0.borrow().latest.as_ref() == Some(&snapshot))
        {
            return;
        }
        let place = |snapshot: &Snapshot| (snapshot.document.id, snapshot.settings.place());
        let has_moved =
            self.0.borrow().latest.as_ref().is_some_and(|latest| place(latest) != place(&snapshot));
        // A lesson is one entry, whatever its pages and scenes.
        let is_other_lesson =
            self.0.borrow().reading.as_ref().map(Reading::name) != reading.map(Reading::name);
        if has_moved || is_other_lesson {
            self.flush(true);
        }
        let (this, mut state) = (self.clone(), self.0.borrow_mut());
        let key = state.autosave.key(&snapshot.own().document, arrival.flatten());
        match arrival {
            // The address stays as it was typed, so that a faulty one can be corrected.
            Some(_) => address::replace(key, None),
            None if is_other_lesson || (has_moved && reading.is_none()) => {
                address::push(key, &reading.map_or_else(|| snapshot.address(), Reading::address))
            }
            None => {}
        }
        // Back and Forward within one piece of work can come to an address that is out of date.
        let is_same_work = arrival.flatten().is_some()
            && state
                .latest
                .as_ref()
                .is_some_and(|latest| latest.document.id == snapshot.document.id);
        (state.latest, state.reading) = (Some(snapshot), reading.cloned());
        state.is_pending = arrival.is_none() || is_same_work;
        state.timer = Some(Timeout::new(PAUSE_MILLIS, move || this.flush(true)));
    }

    /// Back, Forward, or a new link in the address bar.
    fn travel(&self) {
        let send = self.0.borrow().send.clone();
        send.emit(Action::Present(Cue::Leave));
        self.flush(false);
        let (link, key) = (address::fragment(), address::entry_key());
        let reading = Reading::of_link(&link);
        if reading.is_some() || self.0.borrow().reading.is_some() {
            self.0.borrow_mut().arrival = Some(None);
            send.emit(Action::Read(reading.clone()));
        }
        if reading.is_some() {
            return;
        }
        let mut borrowed = self.0.borrow_mut();
        let state = &mut *borrowed;
        let is_open = key.is_some()
            && key
                == state
                    .latest
                    .as_ref()
                    .map(|latest| state.autosave.key(&latest.own().document, None));
        let place = place_of(&link).unwrap_or(Setting::Tab(Tab::Viterbi));
        let action = match key.and_then(|key| state.autosave.load(key)) {
            _ if is_open => Action::Set(place),
            Some(loaded) => restoring(loaded.map(|mut snapshot| {
                snapshot.settings.set(place);
                snapshot
            })),
            None if link.is_empty() => {
                Action::OpenLink(format!("?example={}", Example::all()[0].name))
            }
            None => following(link, key),
        };
        state.arrival = Some(key);
        drop(borrowed);
        send.emit(action);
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
    use_window_event("pagehide", on(|saving| saving.flush(true)));
    use_window_event("visibilitychange", on(|saving| saving.flush(true)));
    // Another tab may have replaced what this one wrote, which then gets an entry of its own.
    use_window_event(
        "storage",
        on(|saving| {
            let state = saving.0.borrow();
            let is_overtaken = state
                .latest
                .as_ref()
                .is_some_and(|latest| state.autosave.was_overwritten(&latest.own().document));
            drop(state);
            if is_overtaken {
                saving.0.borrow_mut().is_pending = true;
                saving.flush(true);
            }
        }),
    );
}

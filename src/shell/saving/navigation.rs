//! Keeps the address and the browser's history in step with the workspace, in both directions.

use gloo::timers::callback::Timeout;
use trellis_state::shared::Shared;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::stored::text as stored_text;
use trellis_state::workspace::{
    Action, Cue, Notice, Reading, Screen, Setting, Settings, Tab, Workspace, home_of, place_of,
};

use super::{PAUSE_MILLIS, Saving, State, restoring};
use crate::browser::address::{self, Entry};
use crate::browser::guard;
use crate::shell::text;

/// Whether an address holds no scene, and leaves that to the storage.
pub fn needs_storage(link: &str) -> bool {
    link.ends_with("?saved")
}

/// Opens an address that has no saved work. With a `key`, this tab has been there before.
fn following(link: String, key: Option<u64>) -> Action {
    if key.is_some() && needs_storage(&link) {
        Action::Notify(Some(Notice::Error(stored_text::NOT_IN_STORAGE.into())))
    } else if link.is_empty() {
        Action::OpenLink(format!("?example={}", Example::WELCOME))
    } else {
        Action::OpenLink(link)
    }
}

/// What has an entry of the history to itself.
#[derive(PartialEq)]
enum Page<'a> {
    /// The list, or a lesson with all its pages and scenes.
    Lessons(Option<&'a str>),
    Presentation,
    /// A document by its id, and the view of it.
    Work(u32, Screen, Option<Tab>),
}

impl<'a> Page<'a> {
    fn of(workspace: &'a Workspace) -> Self {
        match &workspace.reading {
            _ if workspace.show.is_some() => Self::Presentation,
            Some(reading) => Self::Lessons(reading.name()),
            None => {
                let Settings { screen, tab, .. } = workspace.settings;
                Self::Work(workspace.document.id, screen, (screen == Screen::Tables).then_some(tab))
            }
        }
    }
}

/// Whether two workspaces are saved alike, and have the same address.
fn is_same(one: &Workspace, other: &Workspace) -> bool {
    let stage =
        |workspace: &Workspace| workspace.show.as_ref().map(|show| (show.index, show.staging));
    one.reading == other.reading && stage(one) == stage(other) && one.saved() == other.saved()
}

impl State {
    fn entry(&mut self, workspace: &Workspace) -> Entry {
        let is_away = workspace.reading.is_some() || workspace.show.is_some();
        Entry {
            key: Some(self.key(workspace, None)),
            home: is_away.then(|| workspace.own_work().saved().address()),
            show: workspace.show_link(),
        }
    }
}

impl Saving {
    /// What the page opens on: this tab's work after a reload, or the link, or the latest work. A lesson
    /// or a presentation then opens over that.
    pub fn opening(&self) -> Vec<Action> {
        let mut state = self.0.borrow_mut();
        if guard::begin_opening() {
            // A key of its own, so that the saved work stays as it is.
            state.arrival = Some(None);
            return vec![Action::Notify(Some(Notice::Error(text::NOT_REOPENED.into())))];
        }
        let Entry { key, home, show } = Entry::open();
        let unwritten = address::take_unwritten().filter(|_| key.is_some());
        let link = show.or(unwritten).unwrap_or_else(address::fragment);
        let (home, away) = match home_of(&link) {
            Some(usual) => (home.unwrap_or(usual), Some(Action::OpenLink(link))),
            None => (link, None),
        };
        state.arrival = Some(key);
        let latest =
            || home.is_empty().then(|| state.autosave.list())?.first().map(|kept| kept.key);
        let saved = key.or_else(latest).and_then(|key| state.autosave.load(key));
        [saved.map_or_else(|| following(home, key), restoring)].into_iter().chain(away).collect()
    }

    pub(super) fn write_address(&self) {
        let mut state = self.0.borrow_mut();
        if let Some(latest) = state.latest.clone() {
            state.entry(&latest).replace(Some(&latest.address()));
        }
    }

    /// Another model, another tab, a lesson or a presentation is a new entry of the history. Anything else amends
    /// the entry. An embedded view is a guest in someone else's page, and leaves no trace.
    pub fn follow(&self, workspace: &Shared<Workspace>) {
        let arrival = self.0.borrow_mut().arrival.take();
        let before = self.0.borrow().latest.clone();
        let was = |test: &dyn Fn(&Workspace) -> bool| before.as_deref().is_some_and(test);
        if workspace.embedded || (arrival.is_none() && was(&|before| is_same(before, workspace))) {
            return;
        }
        let has_moved = was(&|before| Page::of(before) != Page::of(workspace));
        if has_moved {
            self.flush();
        }
        let (this, mut state) = (self.clone(), self.0.borrow_mut());
        state.key(workspace, arrival.flatten());
        match arrival {
            // The address stays as it was typed, so that a faulty one can be corrected.
            Some(_) => state.entry(workspace).replace(None),
            None if has_moved => state.entry(workspace).push(&workspace.address()),
            None => {}
        }
        // Back and Forward within one piece of work can come to an address that is out of date.
        let is_same_work = arrival.flatten().is_some()
            && was(&|before| before.document.id == workspace.document.id);
        state.latest = Some(workspace.clone());
        state.is_pending = arrival.is_none() || is_same_work;
        state.timer = Some(Timeout::new(PAUSE_MILLIS, move || this.flush()));
    }

    /// Back, Forward, or a new link in the address bar.
    pub(super) fn travel(&self) {
        let Entry { key, show, .. } = Entry::open();
        let link = show.unwrap_or_else(address::fragment);
        // The address is the next entry's already, so only the storage is written.
        if std::mem::take(&mut self.0.borrow_mut().is_pending) {
            self.save();
        }
        let arrive = |action: Action, key: Option<u64>| {
            self.0.borrow_mut().arrival = Some(key);
            let send = self.0.borrow().send.clone();
            send.emit(action);
        };
        let latest = self.0.borrow().latest.clone();
        if latest.as_ref().is_some_and(|latest| latest.show.is_some()) {
            arrive(Action::Present(Cue::Leave), None);
        }
        if latest.is_some_and(|latest| latest.reading.is_some())
            && Reading::of_link(&link).is_none()
        {
            arrive(Action::Read(None), None);
        }
        if home_of(&link).is_some() {
            return arrive(Action::OpenLink(link), None);
        }
        let place = place_of(&link).unwrap_or(Setting::Tab(Tab::Viterbi));
        let is_open = key.is_some() && key == self.0.borrow_mut().open_key();
        let saved = key.and_then(|key| self.0.borrow().autosave.load(key));
        let action = match saved {
            _ if is_open => Action::Set(place),
            Some(loaded) => restoring(loaded.map(|mut snapshot| {
                snapshot.settings.set(place);
                snapshot
            })),
            None => following(link, key),
        };
        arrive(action, key);
    }
}

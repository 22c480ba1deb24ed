//! Holds an action back until the large examples that it needs have been fetched.

use trellis_state::workspace::{Action, Autosave, Notice};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::browser::assets::fetch_examples;
use crate::browser::events::use_window_event;
use crate::browser::storage::LocalStorage;

/// Takes the place of `send`. `document` is the id of the open one.
#[hook]
pub fn use_example_files(document: u32, send: &Callback<Action>) -> Callback<Action> {
    let open = use_mut_ref(|| document);
    open.replace(document);
    // Another tab has saved work, which can now be opened here.
    let on_storage = |_: Event| {
        let missing = Autosave::new(LocalStorage).missing_files();
        spawn_local(async move { _ = fetch_examples(missing).await });
    };
    use_window_event("storage", Callback::from(on_storage));
    use_callback(send.clone(), move |action: Action, send| {
        let missing = action.missing_files();
        if missing.is_empty() {
            return send.emit(action);
        }
        let (send, open, before) = (send.clone(), open.clone(), *open.borrow());
        spawn_local(async move {
            match fetch_examples(missing).await {
                // The user has gone on to something else, which a late example must not replace.
                _ if *open.borrow() != before => {}
                Ok(()) => send.emit(action),
                Err(cause) => send.emit(Action::Notify(Some(Notice::Error(cause)))),
            }
        });
    })
}

//! Holds an action back until the large examples that it needs have been fetched.

use trellis_state::workspace::{Action, Autosave, Notice};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::browser::assets::fetch_examples;
use crate::browser::events::use_window_event;
use crate::browser::large_data;
use crate::browser::storage::LocalStorage;

/// Fetches the examples and the large data that saved work needs, and these files of examples too.
pub async fn fetch_for_saved_work(mut files: Vec<&'static str>) -> Result<(), String> {
    let autosave = Autosave::new(LocalStorage);
    large_data::fetch(autosave.missing_data()).await;
    files.extend(autosave.missing_files());
    fetch_examples(files).await
}

/// Takes the place of `send`. `document` is the id of the open one.
#[hook]
pub fn use_example_files(document: u32, send: &Callback<Action>) -> Callback<Action> {
    let open = use_mut_ref(|| document);
    open.replace(document);
    // Another tab has saved work, which can now be opened here.
    let on_storage = |_: Event| spawn_local(async { _ = fetch_for_saved_work(Vec::new()).await });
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

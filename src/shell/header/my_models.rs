use std::rc::Rc;

use trellis_engine::limits::NAME_CHARS;
use trellis_engine::model::{Draft, Edit};
use trellis_state::workspace::stored::summary::Summary;
use trellis_state::workspace::stored::trash::{self, Kind};
use trellis_state::workspace::{Action, Autosave, SavedWork};
use yew::prelude::*;

use super::super::text;
use super::safekeeping::Safekeeping;
use crate::browser::callbacks::FilterMap;
use crate::browser::local_time;
use crate::browser::storage::LocalStorage;
use crate::shell::saving::Saving;
use crate::widgets::delete_button::DeleteButton;
use crate::widgets::dialog::Dialog;
use crate::widgets::recently_deleted::RecentlyDeleted;
use crate::widgets::text::NO_COPY_KEPT;
use crate::widgets::text_field::TextField;

#[derive(PartialEq, Properties)]
pub struct MyModelsProps {
    pub draft: Rc<Draft>,
    pub title: String,
    /// Whether the open model is a lesson's or a training round's, and so has no entry to name.
    pub is_visited: bool,
    pub saving: Saving,
    pub send: Callback<Action>,
    pub on_done: Callback<Action>,
    pub on_close: Callback<()>,
}

#[component]
pub fn MyModels(
    MyModelsProps { draft, title, is_visited, saving, send, on_done, on_close }: &MyModelsProps,
) -> Html {
    let (changes, has_no_copy) = (use_state(|| 0), use_state(|| false));
    let listed = use_memo((draft.clone(), *changes), |_| {
        let (open, autosave) = (saving.open_key(), Autosave::new(LocalStorage));
        let deleted = trash::list(&LocalStorage, Kind::Model).into_iter();
        let deleted: Vec<_> = deleted.map(|it| (it.clone(), autosave.data_of(&it))).collect();
        (autosave.summaries(), open, deleted)
    });
    let (all, open, deleted) = &*listed;
    let on_change = Callback::from(move |_| changes.set(*changes + 1));
    let line = |(kept, summary): &(SavedWork, Summary)| {
        let (key, saving, has_no_copy) = (kept.key, saving.clone(), has_no_copy.setter());
        // The second click of a double click on "Yes, delete" falls on the entry that has moved up.
        let on_open = on_done.filter_map(move |event: MouseEvent| {
            (event.detail() <= 1).then(|| saving.open(key))?
        });
        let on_delete = on_change.reform(move |()| {
            has_no_copy.set(!trash::delete(&LocalStorage, Kind::Model, key));
            None
        });
        html! {
            <li {key}>
                { entry(kept, summary, *open == Some(key), on_open) }
                <DeleteButton label="Delete" {on_delete} />
            </li>
        }
    };
    html! {
        <Dialog title="My models" {on_close}>
            if !is_visited {
                <label class="field">
                    { "Title of the open model" }
                    <TextField
                        value={draft.name().map(|_| title.clone()).unwrap_or_default()}
                        maxlength={NAME_CHARS.to_string()}
                        placeholder="Untitled model"
                        on_change={send.reform(|title| Action::Edit(Edit::SetName(title)))}
                    />
                </label>
            }
            <ul
                class="kept"
            >
                { for all.iter().map(line) }
            </ul>
            <>
                if all.is_empty() { <p class="caption">{ text::NOTHING_KEPT }</p> }
                if *has_no_copy {
                    <p class="note warning" role="alert"><span>{ NO_COPY_KEPT }</span></p>
                }
            </>
            <RecentlyDeleted items={deleted.clone()} on_change={&on_change} />
            <Safekeeping saving={saving.clone()} />
        </Dialog>
    }
}

fn entry(
    kept: &SavedWork,
    summary: &Summary,
    is_open: bool,
    on_open: Callback<MouseEvent>,
) -> Html {
    html! {
        <button class="work" aria-current={is_open.then_some("true")} onclick={on_open}>
            <b>{ &kept.title }</b>
            <span class="caption apart">{ text::apart(summary) }</span>
            <span class="caption">
                { text::kept(kept.states, &local_time(kept.saved_at), is_open) }
            </span>
        </button>
    }
}

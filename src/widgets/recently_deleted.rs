use trellis_state::workspace::stored::trash::Deleted;
use yew::prelude::*;

use super::delete_button::DeleteButton;
use super::text;
use crate::browser::local_time;
use crate::browser::storage::LocalStorage;

#[derive(PartialEq, Properties)]
pub struct RecentlyDeletedProps {
    /// Each with a few words on what it holds.
    pub items: Vec<(Deleted, Option<String>)>,
    /// Gets the key of what was brought back, if anything was.
    pub on_change: Callback<Option<u64>>,
}

/// Deleted models, lists or lessons, each with a way to bring it back.
#[component]
pub fn RecentlyDeleted(RecentlyDeletedProps { items, on_change }: &RecentlyDeletedProps) -> Html {
    let line = |(deleted, content): &(Deleted, Option<String>)| {
        let (wanted, unwanted) = (deleted.clone(), deleted.clone());
        let on_delete = on_change.reform(move |()| {
            unwanted.delete_for_good(&LocalStorage);
            None
        });
        html! {
            <li key={format!("{deleted:?}")}>
                <span class="what">
                    <b>{ &deleted.title }</b>
                    <span class="caption">
                        { text::deleted(content.as_deref(), &local_time(deleted.deleted_at)) }
                    </span>
                </span>
                <button
                    class="small"
                    onclick={on_change.reform(move |_| wanted.bring_back(&LocalStorage))}
                >
                    { text::BRING_BACK }
                </button>
                <DeleteButton label={text::DELETE_FOR_GOOD} {on_delete} />
            </li>
        }
    };
    html! {
        if !items.is_empty() {
            <details class="deleted">
                <summary>{ text::recently_deleted(items.len()) }</summary>
                <p class="caption">{ text::how_long_kept() }</p>
                <ul>{ for items.iter().map(line) }</ul>
            </details>
        }
    }
}

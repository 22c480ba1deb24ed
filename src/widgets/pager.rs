use yew::prelude::*;

use crate::browser::callbacks::FilterMap;

/// A small button that turns to a page, if there is one. It is only dimmed, so that it keeps the focus.
pub fn pager(
    text: &'static str,
    label: &'static str,
    to: Option<usize>,
    on_turn: Callback<usize>,
) -> Html {
    html! {
        <button
            class="small"
            aria-label={label}
            aria-disabled={to.is_none().to_string()}
            onclick={on_turn.filter_map(move |_| to)}
        >
            { text }
        </button>
    }
}

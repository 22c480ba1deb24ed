//! How do HMMs align sequences? Each view draws the whole screen, and starts its toolbar with the tabs.

mod pair;
mod profile;
mod search;
mod unaligned;

use trellis_state::workspace::{Action, Screen, Setting};
use yew::prelude::*;

use super::sequences::ViewProps;

const VIEWS: [(Screen, &str); 4] = [
    (Screen::Pair, "Pair"),
    (Screen::Profile, "Profile"),
    (Screen::Unaligned, "Many"),
    (Screen::Search, "Search"),
];

#[component]
pub fn AlignScreen(ViewProps { store, send }: &ViewProps) -> Html {
    match store.settings.screen {
        Screen::Profile => html! { <profile::ProfileView {store} {send} /> },
        Screen::Unaligned => html! { <unaligned::UnalignedView {store} {send} /> },
        Screen::Search => html! { <search::SearchView {store} {send} /> },
        _ => html! { <pair::PairScreen {store} {send} /> },
    }
}

fn tabs(open: Screen, send: &Callback<Action>) -> Html {
    let tabs = VIEWS.map(|(view, name)| html! {
        <button aria-pressed={(view == open).to_string()} onclick={send.reform(move |_| Action::Set(Setting::Screen(view)))}>{ name }</button>
    });
    html! { <div class="tabs" role="group" aria-label="View">{ for tabs }</div> }
}

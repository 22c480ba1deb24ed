//! Where do the probabilities come from? Its views share a toolbar, tables of counts and a preview.

mod count_tables;
mod counting;
pub mod data;
mod division;
mod preview;
mod rules_menu;
mod structure;
mod unknown;

use trellis_state::workspace::{Action, Screen, Setting, Training};
use yew::prelude::*;

use super::sequences::ViewProps;

const VIEWS: [(Screen, &str); 3] = [
    (Screen::Counting, "Known paths"),
    (Screen::Training, "Unknown paths"),
    (Screen::Structure, "Structure"),
];

/// Each view draws the whole screen, since each decides what the panel on the left shows.
#[component]
pub fn TrainScreen(ViewProps { store, send }: &ViewProps) -> Html {
    match store.settings.screen {
        Screen::Counting => html! { <counting::CountingView {store} {send} /> },
        Screen::Structure => html! { <structure::StructureView {store} {send} /> },
        _ => html! { <unknown::UnknownView {store} {send} /> },
    }
}

/// A view's panel, the controls for its toolbar, and its cards, of which the first carries on from that.
fn screen(open: Screen, send: &Callback<Action>, panel: Html, controls: Html, cards: Html) -> Html {
    let tabs = VIEWS.map(|(view, name)| html! {
        <button aria-pressed={(view == open).to_string()} onclick={send.reform(move |_| Action::Set(Setting::Screen(view)))}>{ name }</button>
    });
    html! {
        <main class="screen">
            { panel }
            <div class="work sequences train">
                <div class="toolbar"><div class="tabs" role="group" aria-label="View">{ for tabs }</div>{ controls }</div>
                { cards }
            </div>
        </main>
    }
}

/// A callback that changes something about the training.
fn on_training<T>(
    training: &Training,
    send: &Callback<Action>,
    change: impl Fn(&mut Training, T) + 'static,
) -> Callback<T> {
    let training = training.clone();
    send.reform(move |value| {
        let mut training = training.clone();
        change(&mut training, value);
        Action::Set(Setting::Training(training))
    })
}

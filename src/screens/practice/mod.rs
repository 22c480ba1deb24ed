//! Can I do it myself? Its views share a toolbar.

mod casino;
mod check;
mod exercises;
mod feedback;
mod record;
mod set;
mod sheet;
pub mod trial;
mod worksheets;

use trellis_state::workspace::{Action, Practice, Screen, Setting};
use yew::prelude::*;

use super::sequences::ViewProps;

const VIEWS: [(Screen, &str); 4] = [
    (Screen::Practice, "Exercises"),
    (Screen::Check, "Check my table"),
    (Screen::Casino, "Casino"),
    (Screen::Worksheets, "Worksheets"),
];

/// Each view draws the whole screen, since each decides what the panel on the left shows.
#[component]
pub fn PracticeScreen(ViewProps { store, send }: &ViewProps) -> Html {
    match store.settings.screen {
        Screen::Check => html! { <check::CheckView {store} {send} /> },
        Screen::Casino => html! { <casino::CasinoView {store} {send} /> },
        Screen::Worksheets => html! { <worksheets::WorksheetsView {store} {send} /> },
        _ => html! { <exercises::ExercisesView {store} {send} /> },
    }
}

/// A view's panel, the controls for its toolbar, and its cards, of which the first carries on from that.
fn screen(open: Screen, send: &Callback<Action>, panel: Html, controls: Html, cards: Html) -> Html {
    let tabs = VIEWS.map(|(view, name)| html! {
        <button aria-pressed={(view == open).to_string()} onclick={send.reform(move |_| Action::Set(Setting::Screen(view)))}>{ name }</button>
    });
    html! {
        <main class={classes!("screen", (open == Screen::Practice).then_some("practice-exercises"), (open == Screen::Worksheets).then_some("worksheet-screen"))}>
            { panel }
            <div class="work sequences practice">
                <div class="toolbar"><div class="tabs" role="group" aria-label="View">{ for tabs }</div>{ controls }</div>
                { cards }
            </div>
        </main>
    }
}

/// A callback that changes something about the practice.
fn on_practice<T>(
    practice: &Practice,
    send: &Callback<Action>,
    change: impl Fn(&mut Practice, T) + 'static,
) -> Callback<T> {
    let practice = practice.clone();
    send.reform(move |value| {
        let mut practice = practice.clone();
        change(&mut practice, value);
        Action::Set(Setting::Practice(practice))
    })
}

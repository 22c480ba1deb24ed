//! What the views of Train share: a frame, their data and rules, tables of counts and a preview.

pub mod count_tables;
pub mod data;
pub mod division;
pub mod preview;
pub mod rules_menu;
pub mod text;

use trellis_state::workspace::{Action, Screen, Setting, Training};
use yew::prelude::*;

use crate::widgets::view::view_tabs;

/// A view's panel, the controls for its toolbar, and its cards, of which the first carries on from that.
pub fn screen(
    open: Screen,
    send: &Callback<Action>,
    panel: Html,
    controls: Html,
    cards: Html,
) -> Html {
    html! {
        <main class="screen">
            { panel }
            <div class="work sequences train">
                <div class="toolbar">{ view_tabs(open, send) }{ controls }</div>
                { cards }
            </div>
        </main>
    }
}

/// A callback that changes something about the training.
pub fn on_training<T>(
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

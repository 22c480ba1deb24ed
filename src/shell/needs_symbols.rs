//! What stands in for a view of symbols while a model of numbers is open.

use std::rc::Rc;

use trellis_state::workspace::examples::Example;
use trellis_state::workspace::{Action, Screen, Setting, Workspace};
use yew::prelude::*;

use super::text;
use crate::features::model::model_panel;
use crate::widgets::empty_view::empty_view;
use crate::widgets::view::view_tabs;

pub fn screen(store: &Workspace, send: &Callback<Action>) -> Html {
    let view = store.settings.screen;
    // Going to the view afresh brings its example, and leaves the user's model as it is.
    let example = Example::of_view(view).map(|_| {
        html! {
            <button
                class="primary"
                onclick={send.reform(move |_| Action::Set(Setting::Screen(view)))}
            >
                { "Show an example" }
            </button>
        }
    });
    let tracks = send.reform(|_| Action::Set(Setting::Screen(Screen::Tracks)));
    let actions =
        html! { <>{ example }<button onclick={tracks}>{ "See my numbers as tracks" }</button></> };
    html! {
        <main class="screen">
            { model_panel(store, Rc::default(), send) }
            <div class="work">
                <div class="card table-card">
                    <div class="toolbar">{ view_tabs(view, send) }</div>
                    { empty_view(text::NEEDS_SYMBOLS, text::WHERE_NUMBERS_WORK, actions) }
                </div>
            </div>
        </main>
    }
}

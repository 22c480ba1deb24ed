use trellis_state::workspace::{Action, Notice, Setting, Structure, Workspace};
use yew::prelude::*;

use super::text;
use crate::jobs::rescue;

/// The message about the last thing that the user did.
pub fn notice_banner(notice: &Notice, store: &Workspace, send: &Callback<Action>) -> Html {
    let (class, role, message, answers) = match notice {
        Notice::Info(message) => ("note", "status", message, None),
        Notice::Error(message) => ("note error", "alert", message, Some(rescue::offer(message))),
        Notice::Lasting(message) => ("note warning", "alert", message, None),
    };
    html! {
        <div class={classes!("banner", class)} {role}>
            <span>{ message }</span>
            { answers }
            if store.has_offer() { { crate::widgets::problem::fit_button(send) } }
            if store.is_notice_about_source() {
                <button class="small" onclick={send.reform(|_| Action::ShowSource(true))}>
                    { "See what was read" }
                </button>
            }
            <button
                class="small"
                onclick={send.reform(|_| Action::Notify(None))}
            >
                { "Dismiss" }
            </button>
        </div>
    }
}

/// Says that the model on the screen is not the user's own, and offers the way back.
pub fn visit_bar(store: &Workspace, send: &Callback<Action>) -> Html {
    let (keep, end) = (send.reform(|_| Action::KeepVisit), send.reform(|_| Action::EndVisit));
    let lacks_symbols =
        store.settings.screen.needs_symbols() && store.draft_for_opening().alphabet().is_numbers();
    if store.example_of().is_some() {
        // The question goes along to the user's own data.
        let asked = store
            .settings
            .structure
            .compares_sizes
            .then(|| Structure { compares_sizes: true, ..store.saved().own().settings.structure });
        let send = send.clone();
        let end = move |_| {
            send.emit(Action::EndVisit);
            if let Some(structure) = asked {
                send.emit(Action::Set(Setting::Structure(structure)));
            }
        };
        return html! {
            <div class="example-bar" role="status">
                <b>{ "An example" }</b>
                <span>
                    { if lacks_symbols { text::EXAMPLE_FOR_NUMBERS } else { text::EXAMPLE_VISIT } }
                </span>
                <button class="small" onclick={end}>{ "Use my model here" }</button>
                <button class="small" onclick={keep}>{ "Keep the example" }</button>
            </div>
        };
    }
    let is_from_example = store.saved().home.is_some_and(|home| home.example_of.is_some());
    html! {
        <div class="banner note" role="status">
            <span>{ text::VISITING }</span>
            <button class="small" onclick={keep}>{ "Keep this model too" }</button>
            <button class="small primary" onclick={end}>
                { if is_from_example { "Back to the example" } else { "Back to my model" } }
            </button>
        </div>
    }
}

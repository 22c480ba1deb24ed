use std::rc::Rc;

use trellis_engine::model::Draft;
use trellis_state::workspace::{Action, Screen, preview};
use yew::prelude::*;

use super::super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::shell::notice::matrix_answers;
use crate::widgets::dialog::Dialog;

const SAMPLE: &str = "      Rainy Sunny\nRainy 0.7   0.3\nSunny 0.4   0.6\n\n      walk shop clean\nRainy 0.1  0.4  0.5\nSunny 0.6  0.3  0.1";

#[derive(PartialEq, Properties)]
pub struct PasteProps {
    pub draft: Rc<Draft>,
    pub screen: Screen,
    pub on_done: Callback<Action>,
    pub on_close: Callback<()>,
}

/// A text, and what Trellis makes of it while it can still be corrected.
#[component]
pub fn Paste(PasteProps { draft, screen, on_done, on_close }: &PasteProps) -> Html {
    let (text, answer) = (use_state(|| Rc::<str>::from("")), use_state(|| None));
    let found = (!text.trim().is_empty()).then(|| preview(&text, draft, *answer, *screen));
    let (is_ready, pasted, first_square) = (matches!(found, Some(Ok(_))), (*text).clone(), *answer);
    let on_open = on_done.filter_map(move |_| {
        is_ready.then(|| Action::OpenText { name: None, text: pasted.clone(), first_square })
    });
    let on_answer = use_callback(answer.setter(), |role, answer| answer.set(Some(role)));
    let verdict = match found {
        None => html! { <p class="caption">{ text::WHAT_TO_PASTE }</p> },
        Some(Ok(notes)) => {
            html! {
                <ul class="understood" aria-live="polite">
                    { for notes.into_iter().map(|note| html! { <li>{ note }</li> }) }
                </ul>
            }
        }
        Some(Err((message, true))) => {
            html! {
                <p class="note warning" role="alert">
                    <span>{ message }</span>
                    { matrix_answers(&on_answer) }
                </p>
            }
        }
        Some(Err((message, false))) => {
            html! { <p class="note error" role="alert"><span>{ message }</span></p> }
        }
    };
    let value = text.to_string();
    let oninput = move |event: InputEvent| {
        text.set(target_value(&event).into());
        answer.set(None);
    };
    html! {
        <Dialog title="Paste a model or a sequence" {on_close}>
            <textarea
                class="pasted"
                data-first=""
                aria-label="Pasted text"
                wrap="off"
                spellcheck="false"
                placeholder={SAMPLE}
                {value}
                {oninput}
            />
            { verdict }
            <div class="buttons">
                <button
                    class="primary last"
                    aria-disabled={(!is_ready).to_string()}
                    onclick={on_open}
                >
                    { "Use this" }
                </button>
            </div>
        </Dialog>
    }
}

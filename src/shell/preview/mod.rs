//! The user's text with its blocks outlined, beside the model that they make, while it can be corrected.

mod assumptions;
mod blocks;
mod result;

use std::rc::Rc;

use trellis_engine::formats::{Choices, Grouping, Reading, decode_text_as};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, LARGE_PASTE, OpenedText, Workspace};
use wasm_bindgen::JsCast;
use web_sys::ClipboardEvent;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::widgets::dialog::Dialog;

const SAMPLE: &str = "      Rainy Sunny\nRainy 0.7   0.3\nSunny 0.4   0.6\n\n      walk shop clean\nRainy 0.1  0.4  0.5\nSunny 0.6  0.3  0.1";

#[derive(PartialEq, Properties)]
pub struct PreviewProps {
    pub store: Shared<Workspace>,
    /// Without one, the user pastes a text.
    pub source: Option<OpenedText>,
    pub on_done: Callback<Action>,
    pub on_close: Callback<()>,
}

/// A callback that changes one of the choices.
fn on_choice<T>(
    choices: &UseStateHandle<Choices>,
    change: impl Fn(&mut Choices, T) + 'static,
) -> Callback<T> {
    let choices = choices.clone();
    Callback::from(move |value| {
        let mut changed = (*choices).clone();
        change(&mut changed, value);
        choices.set(changed);
    })
}

#[component]
pub fn PreviewDialog(PreviewProps { store, source, on_done, on_close }: &PreviewProps) -> Html {
    let text =
        use_state(|| source.as_ref().map_or_else(Rc::default, |source| Rc::clone(&source.text)));
    let (choices, encoding) = (use_state(Choices::default), use_state(|| assumptions::GUESSED));
    let name = source.as_ref().and_then(|source| source.name.clone());
    let preview = use_memo(((*text).clone(), (*choices).clone()), |(text, choices)| {
        (!text.trim().is_empty()).then(|| store.preview(name.as_deref(), text, choices))
    });
    let (preview, reading) =
        ((*preview).as_ref(), (*preview).as_ref().and_then(|preview| preview.reading.as_ref()));
    let is_ready = preview.is_some_and(|preview| preview.verdict.is_ok());
    let action = Action::OpenText {
        name: name.clone(),
        text: (*text).clone(),
        choices: Some((*choices).clone()),
    };
    let on_open = on_done.filter_map(move |_| is_ready.then(|| action.clone()));
    let oninput = {
        // Other blocks may now stand in the places of those that were chosen for.
        let (text, forget) = (
            text.setter(),
            on_choice(&choices, |choices, ()| (choices.roles, choices.turned) = Default::default()),
        );
        move |event: InputEvent| {
            text.set(target_value(&event).into());
            forget.emit(());
        }
    };
    let onpaste = on_done.filter_map(|event: Event| {
        let pasted =
            event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?.get_data("text/plain").ok();
        let text = pasted.filter(|text| text.len() > LARGE_PASTE)?.into();
        event.prevent_default();
        Some(Action::OpenText { name: None, text, choices: None })
    });
    let encodings = source.as_ref().and_then(|source| source.bytes.clone()).map(|bytes| {
        let (text, chosen) = (text.setter(), encoding.setter());
        let on_choose = Callback::from(move |name: &'static str| {
            chosen.set(name);
            decode_text_as(&bytes, name).into_iter().for_each(|decoded| text.set(decoded.into()));
        });
        assumptions::encoding(*encoding, on_choose)
    });
    let of_blocks = reading.filter(|reading| !reading.blocks.is_empty());
    let title = match source {
        Some(_) => text::what_was_read(name.as_deref()),
        None => "Paste a model or a sequence".into(),
    };
    html! {
        <div class={classes!("preview-frame", of_blocks.map(|_| "has-blocks"))}>
            <Dialog {title} {on_close}>
                <div class="preview-halves">
                    <div>
                        <details
                            open={source.is_none() || of_blocks.is_none()}
                            class={classes!(source.is_none().then_some("fixed"))}
                        >
                            <summary>{ "Edit the text" }</summary>
                            <textarea
                                class="pasted"
                                data-first={source.is_none().then_some("")}
                                aria-label="Pasted text"
                                wrap="off"
                                spellcheck="false"
                                placeholder={SAMPLE}
                                value={AttrValue::from((*text).clone())}
                                {oninput}
                                {onpaste}
                            />
                        </details>
                        { of_blocks.map(|reading| blocks::outlined(&text, &reading.blocks, &choices)).unwrap_or_default() }
                    </div>
                    <div>
                        { preview.map_or_else(|| html! { <p class="caption">{ text::WHAT_TO_PASTE }</p> }, result::result) }
                        <div class="assumptions">
                            if reading.is_some_and(Reading::takes_choices) {
                                if !is_ready && choices.grouping == Grouping::Tables {
                                    <p class="caption">{ text::TRY_LINES }</p>
                                }
                                { assumptions::grouping(&choices) }
                            }
                            { of_blocks.map(|reading| assumptions::of_reading(reading, &choices)).unwrap_or_default() }
                            { encodings.unwrap_or_default() }
                        </div>
                    </div>
                </div>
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
        </div>
    }
}

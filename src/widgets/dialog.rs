use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::browser::events::focus_within;

#[derive(PartialEq, Properties)]
pub struct DialogProps {
    pub title: AttrValue,
    pub on_close: Callback<()>,
    pub children: Html,
}

/// A modal dialog, open for as long as it is drawn. The focus starts on its `data-first`.
#[component]
pub fn Dialog(DialogProps { title, on_close, children }: &DialogProps) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |node| {
        let opener = gloo::utils::document().active_element();
        node.cast::<HtmlDialogElement>().into_iter().for_each(|dialog| _ = dialog.show_modal());
        focus_within(node, "[data-first]");
        // The browser gives the focus back when a dialog closes, but not when it is removed.
        move || {
            let opener = opener.and_then(|opener| {
                wasm_bindgen::JsCast::dyn_into::<web_sys::HtmlElement>(opener).ok()
            });
            yew::platform::spawn_local(async move {
                opener.into_iter().for_each(|opener| _ = opener.focus())
            });
        }
    });
    html! {
        <dialog ref={dialog} aria-label={title} onclose={on_close.reform(|_| ())}>
            <header>
                <h2>{ title }</h2>
                <button class="link" aria-label="Close" onclick={on_close.reform(|_| ())}>
                    { "×" }
                </button>
            </header>
            { children.clone() }
        </dialog>
    }
}

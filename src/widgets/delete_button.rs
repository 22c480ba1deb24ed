use yew::prelude::*;

use super::text;

#[derive(PartialEq, Properties)]
pub struct DeleteButtonProps {
    pub label: &'static str,
    pub on_delete: Callback<()>,
}

/// Asks before it deletes. Cancel takes the button's place and the answer comes beside it, so that
/// neither a double click, a double tap nor a key that is held down can give that answer.
#[component]
pub fn DeleteButton(DeleteButtonProps { label, on_delete }: &DeleteButtonProps) -> Html {
    let is_asking = use_state(|| false);
    let on_toggle = {
        let is_asking = is_asking.clone();
        move |event: MouseEvent| {
            if event.detail() <= 1 {
                is_asking.set(!*is_asking);
            }
        }
    };
    let on_yes = {
        let is_asking = is_asking.setter();
        on_delete.reform(move |_| is_asking.set(false))
    };
    html! {
        <span class="delete">
            <button class="small" data-label={*label} onclick={on_toggle}>
                { if *is_asking { text::CANCEL } else { label } }
            </button>
            if *is_asking {
                <button class="small danger" onclick={on_yes}>{ text::CONFIRM_DELETE }</button>
            }
        </span>
    }
}

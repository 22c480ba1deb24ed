use yew::prelude::*;

use crate::browser::events::target_value;

#[derive(PartialEq, Properties)]
pub struct TextFieldProps {
    pub value: AttrValue,
    /// Gets the text once it is entered or left. Unless that changes `value`, the old one comes back.
    pub on_change: Callback<String>,
    /// For a field that is not inside its label.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub inputmode: Option<AttrValue>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub maxlength: Option<AttrValue>,
}

/// A field that counts once it is left. Yew sets a plain one back to its value whenever the view is
/// drawn, as when a result arrives, so this one remembers what is being typed.
#[component]
pub fn TextField(props: &TextFieldProps) -> Html {
    let (typed, redraw) = (use_mut_ref(|| None::<String>), use_force_update());
    let value = typed.borrow().clone().map_or(props.value.clone(), AttrValue::from);
    let oninput = {
        let typed = typed.clone();
        move |event: InputEvent| _ = typed.replace(Some(target_value(&event)))
    };
    // Typing that has come back to the old text ends without a change.
    let onblur = {
        let typed = typed.clone();
        move |_| _ = typed.take()
    };
    let onchange = props.on_change.reform(move |event: Event| {
        let text = target_value(&event);
        typed.take();
        redraw.force_update();
        text
    });
    html! {
        <input
            class={props.class.clone()}
            aria-label={&props.label}
            inputmode={&props.inputmode}
            placeholder={&props.placeholder}
            maxlength={&props.maxlength}
            autocomplete="off"
            spellcheck="false"
            {value}
            {oninput}
            {onblur}
            {onchange}
        />
    }
}

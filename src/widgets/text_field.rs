use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::decimal_comma::DecimalComma;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;

#[derive(PartialEq, Properties)]
pub struct TextFieldProps {
    pub value: AttrValue,
    /// Gets the text once it is entered or left. Unless that changes `value`, the old one comes back.
    pub on_change: Callback<String>,
    /// Says what is wrong with a text, which then stays in the field to be corrected.
    #[prop_or_default]
    pub fault_of: Option<Callback<String, Option<String>>>,
    /// For a field that is not inside its label.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
    /// Whether it follows the reader's choice of a decimal comma.
    #[prop_or_default]
    pub is_decimal: bool,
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
    let comma = use_context::<DecimalComma>().filter(|_| props.is_decimal);
    let before = comma.map_or(props.value.clone(), |comma| comma.in_field(&props.value).into());
    let value = typed.borrow().clone().map_or(before.clone(), AttrValue::from);
    let oninput = {
        let typed = typed.clone();
        move |event: InputEvent| {
            event.target_unchecked_into::<HtmlInputElement>().set_custom_validity("");
            typed.replace(Some(target_value(&event)));
        }
    };
    // Typing that has come back to the old text ends without a change.
    let onblur = {
        let typed = typed.clone();
        move |_| _ = typed.take()
    };
    let onkeydown = {
        let typed = typed.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" && typed.take().is_some() {
                event.target_unchecked_into::<HtmlInputElement>().set_value(&before);
            }
        }
    };
    let fault_of = props.fault_of.clone();
    let onchange = props.on_change.filter_map(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let text = input.value();
        if let Some(fault) = fault_of.as_ref().and_then(|fault_of| fault_of.emit(text.clone())) {
            input.set_custom_validity(&fault);
            input.report_validity();
            return None;
        }
        typed.take();
        redraw.force_update();
        Some(text)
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
            {onkeydown}
            {onchange}
        />
    }
}

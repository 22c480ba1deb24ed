use trellis_engine::model::{Probability, ProbabilityError};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::decimal_comma::DecimalComma;
use super::text;
use crate::browser::events::target_value;

#[derive(PartialEq, Properties)]
pub struct ProbabilityFieldProps {
    pub label: AttrValue,
    pub value: Probability,
    pub on_change: Callback<Probability>,
    pub on_finish: Callback<()>,
    /// Gets this field's label, with why its text is refused or with `None` once it no longer is.
    pub on_refusal: Callback<(AttrValue, Option<String>)>,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub factor: Option<AttrValue>,
    /// Whether it is plain text, once it has lost the focus. A hundred inputs take too long to paint.
    #[prop_or_default]
    pub rests: bool,
    /// What it shows while it rests, if its number is too long to show whole.
    #[prop_or_default]
    pub rounded: Option<AttrValue>,
    /// Its place in a matrix: `data-at`, and the inline style that puts it there.
    #[prop_or_default]
    pub place: Option<(AttrValue, AttrValue)>,
    /// Whether it takes the focus when it appears.
    #[prop_or_default]
    pub autofocus: bool,
}

/// Text that is being typed, or was refused.
#[derive(Clone, PartialEq)]
struct Typing {
    text: String,
    /// The model goes back to this while the text is no probability. Otherwise typing 1.5 would
    /// leave it at the 1 that came first.
    before: Probability,
    /// What the model should hold now. If it does not, Undo or a fix has overtaken the typing.
    sent: Probability,
    refusal: Option<String>,
}

/// A field whose every valid keystroke reaches the model at once.
#[component]
pub fn ProbabilityField(props: &ProbabilityFieldProps) -> Html {
    let state = use_state_eq(|| None::<Typing>);
    let (input, has_focus) = (use_node_ref(), use_state_eq(|| false));
    use_effect_with((props.autofocus, input.clone()), |(autofocus, input)| {
        if let Some(input) = input.cast::<HtmlInputElement>().filter(|_| *autofocus) {
            _ = input.focus();
        }
    });
    let typing = (*state).clone().filter(|typing| typing.sent == props.value);
    let refusal = typing.as_ref().and_then(|typing| typing.refusal.clone());
    use_effect_with((props.label.clone(), refusal.clone()), {
        let report = props.on_refusal.clone();
        move |(label, refusal): &(AttrValue, Option<String>)| {
            let label = refusal.is_some().then(|| label.clone());
            label.iter().for_each(|label| report.emit((label.clone(), refusal.clone())));
            move || label.into_iter().for_each(|label| report.emit((label, None)))
        }
    });
    use_effect_with(state.is_some() && typing.is_none(), {
        let state = state.setter();
        move |&overtaken| {
            if overtaken {
                state.set(None)
            }
        }
    });

    // A field that is removed loses the focus before it has been drawn again.
    let is_settled = use_mut_ref(|| true);
    let comma = use_context::<DecimalComma>().expect("the app provides the choice");
    let text = typing
        .as_ref()
        .map_or_else(|| comma.in_field(props.value.as_str()), |typing| typing.text.clone());
    let class = classes!("probability", props.class.clone(), (text == "0").then_some("zero"));
    let (at, style) = props.place.clone().unzip();
    if props.rests && !*has_focus && refusal.is_none() {
        return html! {
            <div
                {class}
                {style}
                data-at={at}
                role="textbox"
                tabindex="0"
                aria-label={&props.label}
                title={props.rounded.as_ref().map(|_| text.clone())}
                data-factor={props.factor.clone()}
            >
                { props.rounded.clone().unwrap_or(text.into()) }
            </div>
        };
    }

    let before = typing.as_ref().map_or(&props.value, |typing| &typing.before).clone();
    let take = {
        let is_settled = is_settled.clone();
        let (state, on_change, on_finish) =
            (state.setter(), props.on_change.clone(), props.on_finish.clone());
        Callback::from(move |(text, finished): (String, bool)| {
            is_settled.replace(finished);
            let parsed = if finished && text.trim().is_empty() {
                Ok(Probability::zero().clone())
            } else {
                text.parse()
            };
            let refusal = match &parsed {
                // “1/” and “1e” are on their way to being numbers.
                Err(ProbabilityError::NotANumber(_) | ProbabilityError::DividesByZero(_))
                    if !finished =>
                {
                    None
                }
                Err(error) => Some(text::refused_entry(error, &before)),
                Ok(_) => None,
            };
            let value: Probability = parsed.unwrap_or_else(|_| before.clone());
            // The model keeps no spelling of zero.
            let sent = if value.is_zero() { Probability::zero().clone() } else { value };
            on_change.emit(sent.clone());
            state.set((!finished || refusal.is_some()).then(|| Typing {
                text,
                before: before.clone(),
                sent,
                refusal,
            }));
            if finished {
                on_finish.emit(());
            }
        })
    };
    let finish = {
        let (take, typing) = (take.clone(), typing.clone());
        move |keep: bool| {
            if let Some(typing) = &typing {
                take.emit((
                    if keep { typing.text.clone() } else { typing.before.to_string() },
                    true,
                ));
            }
        }
    };
    let onkeydown = {
        let finish = finish.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            "Enter" => finish(true),
            "Escape" => finish(false),
            _ => {}
        }
    };
    let onfocus = {
        let has_focus = has_focus.setter();
        move |event: FocusEvent| {
            event.target_unchecked_into::<HtmlInputElement>().select();
            has_focus.set(true);
        }
    };
    html! {
        <input
            ref={input}
            {style}
            data-at={at}
            {class}
            aria-label={&props.label}
            aria-invalid={refusal.is_some().to_string()}
            title={refusal.unwrap_or_else(|| format!("{}: {text}", props.label))}
            data-factor={props.factor.clone()}
            autocomplete="off"
            spellcheck="false"
            value={text.clone()}
            oninput={take.reform(|event: InputEvent| (target_value(&event), false))}
            {onfocus}
            onblur={move |_| { if !*is_settled.borrow() { finish(true); } has_focus.set(false) }}
            {onkeydown}
        />
    }
}

/// Collects the refusals of some fields: the callback to give them, and the messages to show.
#[hook]
pub fn use_refusals() -> (Callback<(AttrValue, Option<String>)>, Html) {
    let refusals = use_mut_ref(Vec::<(AttrValue, String)>::new);
    let redraw = use_force_update();
    let on_refusal = use_callback((), {
        let refusals = refusals.clone();
        move |(label, message): (AttrValue, Option<String>), ()| {
            refusals.borrow_mut().retain(|(other, _)| *other != label);
            refusals.borrow_mut().extend(message.map(|message| (label, message)));
            redraw.force_update();
        }
    });
    let note = |(label, message): &(AttrValue, String)| {
        html! {
            <p class="note error" role="alert"><span>{ format!("{label}: {message}") }</span></p>
        }
    };
    let notes = refusals.borrow().iter().map(note).collect();
    (on_refusal, notes)
}

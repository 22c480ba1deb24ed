use std::rc::Rc;

use trellis_engine::model::{Alphabet, Edit, Family, Template, Track};
use trellis_state::workspace::Action;
use yew::prelude::*;

use super::super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::widgets::alphabet_field::{READY_ALPHABETS, alphabet_field};
use crate::widgets::dialog::Dialog;

#[derive(PartialEq, Properties)]
pub struct NewModelProps {
    pub on_done: Callback<Action>,
    pub on_close: Callback<()>,
}

#[component]
pub fn NewModel(NewModelProps { on_done, on_close }: &NewModelProps) -> Html {
    let (template, count) = (use_state(|| Template::Blank), use_state(|| String::from("4")));
    let (name, symbols) =
        (use_state(String::new), use_state(|| String::from(READY_ALPHABETS[0].1)));
    let (refusal, emits_numbers) = (use_state(|| None::<String>), use_state(|| false));
    let is_numbers = *emits_numbers;
    let is_blank = *template == Template::Blank;
    let onsubmit = {
        let (template, count) = (*template, if is_blank { 1 } else { count.parse().unwrap_or(0) });
        let (name, symbols, refusal) = ((*name).clone(), (*symbols).clone(), refusal.setter());
        on_done.filter_map(move |event: SubmitEvent| {
            event.prevent_default();
            let alphabet = if is_numbers {
                Alphabet::of_tracks(vec![Track::new("value", Family::Normal)])
            } else {
                Alphabet::read(&symbols)
            };
            let draft = alphabet.and_then(|alphabet| {
                template.draft(count, alphabet)?.edited(&Edit::SetName(name.clone()))
            });
            draft
                .map(|draft| Action::NewModel(Rc::new(draft)))
                .map_err(|error| refusal.set(Some(error.to_string())))
                .ok()
        })
    };
    let choices = text::TEMPLATES.map(|(each, title, meaning)| {
        let (is_chosen, template) = (each == *template, template.setter());
        html! {
            <label class="template">
                <input
                    type="radio"
                    name="template"
                    checked={is_chosen}
                    data-first={is_chosen.then_some("")}
                    onchange={move |_| template.set(each)}
                />
                <b>{ title }</b>
                <span class="caption">{ meaning }</span>
            </label>
        }
    });
    let typed = |state: &UseStateHandle<String>| {
        let state = state.setter();
        Callback::from(move |text: String| state.set(text))
    };
    html! {
        <Dialog title="New model" {on_close}>
            <form {onsubmit}>
                <div role="radiogroup" aria-label="Template">{ for choices }</div>
                <div class="fields">
                    <label class="field">
                        { "Title" }
                        <input
                            value={(*name).clone()}
                            placeholder="Untitled model"
                            oninput={typed(&name).reform(|event: InputEvent| target_value(&event))}
                        />
                    </label>
                    if !is_blank {
                        <label class="field">
                            { "States" }
                            <input
                                type="number"
                                min="1"
                                value={(*count).clone()}
                                oninput={typed(&count).reform(|event: InputEvent| target_value(&event))}
                            />
                        </label>
                    }
                </div>
                if !is_numbers { { alphabet_field(&symbols, &typed(&symbols)) } }
                <label>
                    <input
                        type="checkbox"
                        checked={is_numbers}
                        onchange={move |_| emits_numbers.set(!is_numbers)}
                    />
                    { " The states emit numbers, not symbols" }
                </label>
                if let Some(message) = &*refusal {
                    <p class="note error" role="alert"><span>{ message }</span></p>
                }
                <div
                    class="buttons"
                >
                    <button class="primary last">{ "Create" }</button>
                </div>
            </form>
        </Dialog>
    }
}

use trellis_engine::model::{Edit, Repetition, StateId};
use yew::prelude::*;

use super::Form;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::widgets::choice::choice_of;
use crate::widgets::palette::{COLOURS, colour_of, colour_style};

const REPETITIONS: [(Repetition, &str); 3] = [
    (Repetition::Looped, "with loops"),
    (Repetition::AtLeast, "minimum"),
    (Repetition::AtMost, "maximum"),
];

#[derive(PartialEq, Properties)]
pub(super) struct StateFormProps {
    pub form: Form,
    pub state: StateId,
}

#[component]
pub(super) fn StateForm(StateFormProps { form, state }: &StateFormProps) -> Html {
    let (id, draft) = (*state, &form.draft);
    let (state, colour) = (draft.state(id), colour_of(draft, id));
    let (copies, kind) = (use_state(|| String::from("3")), use_state(|| Repetition::Looped));
    let swatches = COLOURS.map(|(each, name)| {
        html! {
            <button
                class="swatch"
                style={colour_style(each)}
                aria-label={name}
                title={name}
                aria-pressed={(each == colour).to_string()}
                onclick={form.on(move |_| Edit::SetColour(id, Some(each)))}
            />
        }
    });
    let (is_silent, count, chosen, all) =
        (state.is_silent(), copies.parse().unwrap_or(0), *kind, draft.clone());
    // The copies make a group, which would otherwise shift every automatic colour.
    let attempt = form.attempt.clone();
    let repeat = form.on_select.filter_map(move |_| {
        let colours =
            all.state_ids().map(|state| Edit::SetColour(state, Some(colour_of(&all, state))));
        attempt
            .emit(Edit::All(colours.chain([Edit::Repeat(id, count, chosen)]).collect()))
            .then_some(None)
    });
    html! {
        <>
            <div class="fields">
                { form.field("Name", state.name(), move |name| Edit::RenameState(id, name)) }
                { form.field("Label", state.label().unwrap_or_default(), move |label| Edit::SetLabel(id, label)) }
                { form.field("Group", state.group().unwrap_or_default(), move |group| Edit::SetGroup(id, group)) }
            </div>
            <div class="buttons">
                <span class="swatches" role="group" aria-label="Colour">{ for swatches }</span>
                <label class="check last">
                    <input
                        type="checkbox"
                        checked={is_silent}
                        onchange={form.on(move |_| Edit::SetSilent(id, !is_silent))}
                    />
                    { "Silent" }
                </label>
            </div>
            <div class="buttons">
                { form.arrow_to(id.into()) }
                <button class="small" onclick={form.on(move |_| Edit::CopyToBegin(id))}>
                    { "Copy row to Begin" }
                </button>
            </div>
            if !is_silent {
                <div class="buttons">
                    <button class="small" onclick={repeat}>{ "Repeat" }</button>
                    <input
                        class="small"
                        type="number"
                        min="2"
                        aria-label="Copies"
                        value={(*copies).clone()}
                        oninput={move |event: InputEvent| copies.set(target_value(&event))}
                    />
                    <span>{ "times," }</span>
                    { choice_of("Kind of repeat", &REPETITIONS, chosen, Callback::from(move |chosen| kind.set(chosen))) }
                </div>
            }
            <div
                class="buttons"
            >
                { form.closing(Some(("Remove state", Edit::RemoveState(id)))) }
            </div>
        </>
    }
}

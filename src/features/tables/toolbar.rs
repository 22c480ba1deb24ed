use std::rc::Rc;

use trellis_state::workspace::{Action, Document, Setting, Settings, Tab, names};
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::widgets::choice::{Choice, choice_of};
use crate::widgets::key_list::key_list;
use crate::widgets::menu::Menu;
use crate::widgets::sequence_field::SequenceField;

#[derive(PartialEq, Properties)]
pub struct ToolbarProps {
    pub document: Document,
    pub records: Rc<[(Option<String>, usize)]>,
    pub length: Option<usize>,
    pub settings: Settings,
    pub send: Callback<Action>,
}

#[component]
pub fn Toolbar(ToolbarProps { document, records, length, settings, send }: &ToolbarProps) -> Html {
    let set = send.reform(Action::Set);
    let tabs = Tab::ALL.map(|tab| {
        html! {
            <button
                aria-pressed={(tab == settings.tab).to_string()}
                onclick={set.reform(move |_| Setting::Tab(tab))}
            >
                { names::tab(tab) }
            </button>
        }
    });
    let simulate = send.reform(|_| Action::Simulate { seed: crate::browser::random_seed() });
    html! {
        <div class="toolbar">
            <div class="tabs" role="group" aria-label="Algorithm">{ for tabs }</div>
            <SequenceField
                document={document.clone()}
                records={records.clone()}
                length={*length}
                {send}
            />
            <button onclick={simulate}>{ "Simulate" }</button>
            { choice_of("Numbers", &names::NUMBER_VIEWS, settings.numbers, set.reform(Setting::Numbers)) }
            <Menu label="Options">{ options(document, settings, &set) }</Menu>
        </div>
    }
}

fn options(document: &Document, settings: &Settings, set: &Callback<Setting>) -> Html {
    let (fewest, shown, has_silent) =
        (*Settings::DIGITS.start(), settings.column_zero, document.draft.has_silent_states());
    let digits: Vec<String> = Settings::DIGITS.map(|digits| digits.to_string()).collect();
    let on_length = set.filter_map(|event: InputEvent| {
        target_value(&event).parse().ok().map(Setting::SimulatedLength)
    });
    html! {
        <>
            <label>
                { "Digits" }
                <Choice
                    label="Digits"
                    options={digits}
                    chosen={settings.digits - fewest}
                    on_choose={set.reform(move |index| Setting::Digits(fewest + index))}
                />
            </label>
            <label>
                { "Show Begin and column 0" }
                <input
                    type="checkbox"
                    checked={shown || has_silent}
                    disabled={has_silent}
                    onchange={set.reform(move |_| Setting::ColumnZero(!shown))}
                />
            </label>
            if document.draft.has_end() {
                <p class="caption">{ "A simulation runs until it reaches End." }</p>
            } else {
                <label>
                    { "Length to simulate" }
                    <input
                        type="number"
                        min="1"
                        value={settings.simulated_length.to_string()}
                        oninput={on_length}
                    />
                </label>
            }
            { key_list(&text::KEYS) }
        </>
    }
}

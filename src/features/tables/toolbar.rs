use std::rc::Rc;

use trellis_state::workspace::{Action, Document, Setting, Settings, Tab, names};
use yew::prelude::*;

use super::scene::MOST_FITTED_SLOTS;
use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::browser::viewport::use_media;
use crate::widgets::choice::{Choice, choice_of};
use crate::widgets::decimal_comma::DecimalCommaSwitch;
use crate::widgets::menu::Menu;
use crate::widgets::notation_menu::NotationMenu;
use crate::widgets::sequence_field::SequenceField;
use crate::widgets::text::SPEEDS;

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
    let tabs = Tab::IN_TOOLBAR.map(|tab| {
        html! {
            <button
                aria-pressed={(tab == settings.tab.heading()).to_string()}
                onclick={set.reform(move |_| Setting::Tab(tab))}
            >
                { names::tab(tab) }
            </button>
        }
    });
    let is_narrow = use_media("screen and (width < 600px)");
    let simulate = html! {
        <button
            class="closes"
            data-part="controls"
            title={text::WHAT_SIMULATE_DOES}
            onclick={send.reform(|_| Action::Simulate { seed: crate::browser::random_seed() })}
        >
            { "Simulate" }
        </button>
    };
    html! {
        <div class="toolbar">
            if is_narrow {
                <span data-part="tabs">
                    <Choice
                        label="Algorithm"
                        options={Vec::from(Tab::ALL.map(|tab| text::tab_in_list(tab, &settings.notation)))}
                        chosen={settings.tab as usize}
                        on_choose={set.reform(|index: usize| Setting::Tab(Tab::ALL[index]))}
                    />
                </span>
            } else {
                <div class="tabs" role="group" aria-label="Algorithm" data-part="tabs">
                    { for tabs }
                </div>
            }
            <SequenceField
                document={document.clone()}
                records={records.clone()}
                length={*length}
                {send}
            />
            if !is_narrow { { simulate.clone() } }
            <span data-part="view numbers">
                <Menu label="View">
                    { options(document, *length, settings, &set) }
                    if is_narrow {
                        <NotationMenu
                            notation={settings.notation.clone()}
                            on_change={set.reform(Setting::Notation)}
                        />
                        { simulate }
                    }
                </Menu>
            </span>
        </div>
    }
}

/// The choice between the two tables of Forward, or of Posterior, where either is open.
pub fn part_switch(settings: &Settings, send: &Callback<Action>) -> Html {
    let part = |(tab, name): (Tab, String)| {
        let onclick = send.reform(move |_| Action::Set(Setting::Tab(tab)));
        html! {
            <button aria-pressed={(tab == settings.tab).to_string()} {onclick}>{ name }</button>
        }
    };
    html! {
        if settings.tab.heading() == Tab::Posterior {
            <div class="tabs posterior-parts" role="group" aria-label="Posterior of">
                { for text::posterior_parts(&settings.notation).map(part) }
            </div>
        } else if settings.tab.heading() == Tab::Forward {
            <div class="tabs posterior-parts" role="group" aria-label="Read forward as">
                { for [(Tab::Forward, "Sums"), (Tab::Filter, "Filtering")].map(|(tab, name)| part((tab, name.into()))) }
            </div>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct SpeedMenuProps {
    pub by_column: bool,
    pub step_millis: u32,
    pub send: Callback<Action>,
}

#[component]
pub fn SpeedMenu(&SpeedMenuProps { by_column, step_millis, ref send }: &SpeedMenuProps) -> Html {
    const STRIDES: [(bool, &str); 2] = [(false, "One cell"), (true, "A whole column")];
    let set = send.reform(Action::Set);
    html! {
        <Menu label="Speed">
            <label>
                { "Next fills" }
                { choice_of("Next fills", &STRIDES, by_column, set.reform(Setting::ByColumn)) }
            </label>
            <label>
                { "Speed of Play" }
                { choice_of("Speed of Play", &SPEEDS, step_millis, set.reform(Setting::StepMillis)) }
            </label>
        </Menu>
    }
}

fn options(
    document: &Document,
    length: Option<usize>,
    settings: &Settings,
    set: &Callback<Setting>,
) -> Html {
    let (fewest, shown, has_silent) =
        (*Settings::DIGITS.start(), settings.column_zero, document.draft.has_silent_states());
    let digits: Vec<String> = Settings::DIGITS.map(|digits| digits.to_string()).collect();
    let on_length = set.filter_map(|event: InputEvent| {
        target_value(&event).parse().ok().map(Setting::SimulatedLength)
    });
    let (fits, plots_filtered) = (settings.fits_table, settings.plots_filtered);
    html! {
        <>
            <label>
                { "Numbers" }
                { choice_of("Numbers", &names::NUMBER_VIEWS, settings.numbers, set.reform(Setting::Numbers)) }
            </label>
            <label>
                { "Digits" }
                <Choice
                    label="Digits"
                    options={digits}
                    chosen={settings.digits - fewest}
                    on_choose={set.reform(move |index| Setting::Digits(fewest + index))}
                />
            </label>
            <DecimalCommaSwitch />
            <label>
                { text::FIT }
                <input
                    type="checkbox"
                    checked={fits}
                    disabled={!fits && length.is_some_and(|length| length >= MOST_FITTED_SLOTS)}
                    onchange={set.reform(move |_| Setting::FitsTable(!fits))}
                />
            </label>
            <label>
                { text::PLOT_FILTERED }
                <input
                    type="checkbox"
                    checked={plots_filtered}
                    onchange={set.reform(move |_| Setting::PlotsFiltered(!plots_filtered))}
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
        </>
    }
}

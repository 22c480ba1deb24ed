//! Pseudocounts, locks and ties.

use trellis_engine::limits;
use trellis_engine::model::{Node, Parameter, StateId, Symbol};
use trellis_engine::train::Pseudocounts;
use trellis_state::workspace::{Action, NamedRules, Setting, TiedRow};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::widgets::choice::{Choice, choice_of};
use crate::widgets::menu::Menu;
use crate::widgets::number_field::decimal_field;
use crate::widgets::view::ViewProps;

type Prior = fn(f64) -> Pseudocounts;
type Lockable = fn(Parameter) -> bool;

const PRIORS: [(Prior, &str); 4] = [
    (|_| Pseudocounts::None, "None"),
    (Pseudocounts::Each, "Added to each count"),
    (Pseudocounts::Background, "Spread by the data’s frequencies"),
    (Pseudocounts::Model, "Spread by your model"),
];
const LOCKS: [(Lockable, &str); 3] = [
    (is_start, "Lock the start"),
    (
        |parameter| matches!(parameter, Parameter::Transition(Node::State(_), _)),
        "Lock the other transitions",
    ),
    (|parameter| matches!(parameter, Parameter::Emission(..)), "Lock the emissions"),
];
const TIED_ROWS: [(TiedRow, &str); 2] =
    [(TiedRow::Emissions, "Tie emissions"), (TiedRow::Transitions, "Tie transitions")];

pub fn is_start(parameter: Parameter) -> bool {
    parameter.node() == Node::Begin
}

#[component]
pub fn RulesMenu(ViewProps { store, send }: &ViewProps) -> Html {
    html! {
        <div data-part="controls">
            <Menu label="Priors and locks" class="narrow rules"><Rules {store} {send} /></Menu>
        </div>
    }
}

#[component]
fn Rules(ViewProps { store, send }: &ViewProps) -> Html {
    let (rules, draft) = (&store.settings.rules, &store.document.draft);
    let set = send.reform(|rules| Action::Set(Setting::Rules(rules)));
    let on_prior = set.reform({
        let rules = rules.clone();
        move |pseudocounts| NamedRules { pseudocounts, ..rules.clone() }
    });
    let amount = rules.pseudocounts.amount();
    let chosen =
        PRIORS.iter().position(|(prior, _)| prior(amount) == rules.pseudocounts).unwrap_or(0);
    let options: Vec<String> = PRIORS.iter().map(|(_, name)| (*name).into()).collect();
    let on_choose = on_prior
        .reform(move |index: usize| PRIORS[index].0(if chosen == 0 { 1.0 } else { amount }));
    let on_amount = on_prior
        .reform(move |amount: f64| PRIORS[chosen].0(amount.clamp(0.0, limits::PSEUDOCOUNT)));

    let (parameters, trellis_engine::train::Rules { locks, track_locks, .. }) =
        (draft.parameters(), rules.for_draft(draft));
    let lock = |(is_meant, name): (Lockable, &'static str)| {
        let of_tracks = if is_meant(Parameter::Emission(StateId(0), Symbol::new(0))) {
            draft.track_parameters()
        } else {
            Vec::new()
        };
        let checked =
            parameters.iter().all(|&parameter| !is_meant(parameter) || locks.contains(&parameter))
                && of_tracks.iter().all(|own| track_locks.contains(own));
        let (rules, draft) = (rules.clone(), draft.clone());
        html! {
            <label>
                { name }
                <input
                    type="checkbox"
                    {checked}
                    onchange={set.reform(move |_| rules.with_locks(&draft, is_meant, !checked).with_track_locks(&draft, &of_tracks, !checked))}
                />
            </label>
        }
    };
    let becoming = |changed: NamedRules| set.reform(move |_: MouseEvent| changed.clone());
    let ties = rules.ties.iter().enumerate().map(|(index, (row, names))| {
        let mut without = rules.clone();
        without.ties.remove(index);
        html! {
            <p class="choices">
                <span>
                    { if *row == TiedRow::Emissions { "Emissions of " } else { "Transitions of " } }
                    { names.join(", ") }
                </span>
                <button class="small" onclick={becoming(without)}>{ "Untie" }</button>
            </p>
        }
    });
    let row = use_state_eq(|| TiedRow::Emissions);
    let on_tie = set.filter_map({
        let (rules, draft, row) = (rules.clone(), draft.clone(), *row);
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let text = input.value();
            let separator = if text.contains(',') { ',' } else { ' ' };
            let names: Vec<String> = text
                .split(separator)
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .map(String::from)
                .collect();
            let unknown = names.iter().find(|name| draft.find_state(name).is_none());
            let is_faulty = unknown.is_some() || names.len() == 1;
            input.set_custom_validity(&if is_faulty {
                text::tie_fault(unknown.map(String::as_str))
            } else {
                String::new()
            });
            (input.report_validity() && !names.is_empty()).then(|| {
                input.set_value("");
                NamedRules {
                    ties: [rules.ties.clone(), vec![(row, names)]].concat(),
                    ..rules.clone()
                }
            })
        }
    });
    let evened = NamedRules { evens_empty_rows: !rules.evens_empty_rows, ..rules.clone() };
    let example: Vec<&str> =
        draft.state_ids().take(2).map(|state| draft.state(state).name()).collect();
    html! {
        <>
            <label>
                { "Pseudocounts" }
                <Choice label="Pseudocounts" {options} {chosen} {on_choose} />
            </label>
            <>
                if chosen > 0 {
                    <label>
                        { "How many" }
                        { decimal_field("How many", amount.to_string(), on_amount) }
                    </label>
                }
            </>
            <hr />
            <>{ for LOCKS.map(lock) }</>
            <p class="choices caption">
                <span>{ text::LOCK_ABOUT }</span>
                if locks.len() + track_locks.len() > 0 {
                    <button
                        class="small"
                        onclick={becoming(NamedRules { locks: Default::default(), ..rules.clone() })}
                    >
                        { "Unlock all" }
                    </button>
                }
            </p>
            <hr />
            <>{ for ties }</>
            <p class="choices">
                { choice_of("Row to tie", &TIED_ROWS, *row, Callback::from({ let row = row.setter(); move |chosen| row.set(chosen) })) }
                <input
                    class="tied"
                    aria-label="States to tie"
                    placeholder={format!("of {}", example.join(" "))}
                    onchange={on_tie}
                />
            </p>
            <hr />
            <label>
                { "A row without counts turns uniform" }
                <input type="checkbox" checked={rules.evens_empty_rows} onclick={becoming(evened)} />
            </label>
            <button
                class="wraps"
                onclick={becoming(NamedRules { evens_empty_rows: true, ..NamedRules::default() }.with_locks(draft, is_start, true))}
            >
                { "Do that, and lock the start, as Rosalind does" }
            </button>
        </>
    }
}

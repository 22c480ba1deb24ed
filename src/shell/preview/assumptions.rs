//! What Trellis has assumed, each with a way to say otherwise.

use trellis_engine::formats::{Choices, Grouping, Reading, StartRule, split_names};
use yew::prelude::*;

use super::on_choice;
use super::result::observed;
use crate::widgets::choice::{Choice, choice_of};
use crate::widgets::text_field::TextField;

pub const GUESSED: &str = "windows-1252";
const ENCODINGS: [(&str, &str); 9] = [
    (GUESSED, "Western (Windows-1252)"),
    ("windows-1250", "Central European (Windows-1250)"),
    ("windows-1251", "Cyrillic (Windows-1251)"),
    ("windows-1253", "Greek (Windows-1253)"),
    ("windows-1254", "Turkish (Windows-1254)"),
    ("windows-1257", "Baltic (Windows-1257)"),
    ("macintosh", "Mac Roman"),
    ("gbk", "Chinese (GBK)"),
    ("shift_jis", "Japanese (Shift JIS)"),
];
const STARTS: [(Option<StartRule>, &str); 4] = [
    (None, "Not chosen"),
    (Some(StartRule::Given), "As the text gives it"),
    (Some(StartRule::Uniform), "Every state alike"),
    (Some(StartRule::StepBefore), "One step before the first symbol"),
];
const GROUPINGS: [(Grouping, &str); 3] = [
    (Grouping::Tables, "As tables and lists"),
    (Grouping::Lines, "Line by line: decimals and fractions"),
    (Grouping::LinesWithWholeNumbers, "Line by line: 0 and 1 too"),
];
const EMISSIONS: [(bool, &str); 2] =
    [(false, "A chance for each symbol"), (true, "The chance of a yes")];
const FIRST_SYMBOLS: [(usize, &str); 2] = [(0, "0"), (1, "1")];

pub fn encoding(chosen: &'static str, on_choose: Callback<&'static str>) -> Html {
    html! { <label>{ "Encoding" }{ choice_of("Encoding", &ENCODINGS, chosen, on_choose) }</label> }
}

/// The way out for a layout that Trellis does not know.
pub fn grouping(choices: &UseStateHandle<Choices>) -> Html {
    let on_choose = on_choice(choices, |choices, grouping| {
        choices.grouping = grouping;
        (choices.roles, choices.turned) = Default::default();
    });
    html! {
        <label>
            { "Read the numbers" }
            { choice_of("Read the numbers", &GROUPINGS, choices.grouping, on_choose) }
        </label>
    }
}

fn start(chosen: Option<StartRule>, states: &[&str], choices: &UseStateHandle<Choices>) -> Html {
    let in_state = |(state, name)| (Some(StartRule::InState(state)), format!("Always in {name}"));
    let usual = STARTS.iter().map(|&(rule, name)| (rule, name.to_owned()));
    let (rules, options): (Vec<_>, Vec<_>) =
        usual.chain(states.iter().enumerate().map(in_state)).unzip();
    let chosen = rules.iter().position(|rule| *rule == chosen).unwrap_or(0);
    let on_choose = on_choice(choices, move |choices, option: usize| choices.start = rules[option]);
    html! { <Choice label="The start is" {options} {chosen} {on_choose} /> }
}

pub fn of_reading(reading: &Reading, choices: &UseStateHandle<Choices>) -> Html {
    let draft = reading.model.as_ref().ok().map(|model| &model.draft);
    let names = |label: &'static str,
                 chosen: &Option<Vec<String>>,
                 found: Option<Vec<&str>>,
                 set: fn(&mut Choices, Option<Vec<String>>)| {
        let value =
            chosen.as_ref().map(|names| names.join(", ")).or(found.map(|names| names.join(", ")));
        let on_change = on_choice(choices, move |choices, text: String| {
            set(choices, Some(split_names(&text)).filter(|names| !names.is_empty()))
        });
        html! {
            <label>
                { label }
                <TextField
                    {label}
                    placeholder="As in the text"
                    value={value.unwrap_or_default()}
                    {on_change}
                />
            </label>
        }
    };
    let states: Option<Vec<&str>> =
        draft.map(|draft| draft.state_ids().map(|state| draft.state(state).name()).collect());
    let symbols = draft.map(observed);
    let of_symbols = if draft.is_some_and(|draft| draft.alphabet().is_numbers()) {
        "Track names"
    } else {
        "Symbol names"
    };
    html! {
        <>
            <label>
                { "The start is" }
                { start(reading.start.or(choices.start), states.as_deref().unwrap_or_default(), choices) }
            </label>
            <label>
                { "Emissions give" }
                { choice_of("Emissions give", &EMISSIONS, choices.has_chances_of_yes, on_choice(choices, |choices, is_so| choices.has_chances_of_yes = is_so)) }
            </label>
            if let Some(first) = reading.first_symbol.or(choices.first_symbol) {
                <label>
                    { "Symbols count from" }
                    { choice_of("Symbols count from", &FIRST_SYMBOLS, first, on_choice(choices, |choices, first| choices.first_symbol = Some(first))) }
                </label>
            }
            { names("State names", &choices.states, states, |choices, names| choices.states = names) }
            { names(of_symbols, &choices.symbols, symbols, |choices, names| choices.symbols = names) }
        </>
    }
}

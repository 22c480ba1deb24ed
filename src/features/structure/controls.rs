//! The toolbar: the data, the method and its settings.

use trellis_state::shared::Shared;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::{Action, Approach, Screen, Structure, Workspace};
use yew::prelude::*;

use super::text;
use crate::features::training::data::Data;
use crate::widgets::choice::choice_of;
use crate::widgets::menu::Menu;
use crate::widgets::number_field::{decimal_field, number_field};
use crate::widgets::view::on_setting;

/// Only the first works on numbers too.
const METHODS: [(Option<Approach>, &str); 4] = [
    (None, "How many states?"),
    (Some(Approach::Merge), "Merge states"),
    (Some(Approach::Grow), "Grow a model"),
    (Some(Approach::Wheel), "Train a wheel"),
];

pub fn controls(store: &Shared<Workspace>, send: &Callback<Action>) -> Html {
    let settings @ Structure { method, merging, growing, wheel, .. } = store.settings.structure;
    let number = |label: &'static str, value: usize, change: fn(&mut Structure, usize)| {
        html! {
            <label>
                { label }
                { number_field(label, value, on_setting(&settings, send, change)) }
            </label>
        }
    };
    let decimal = |label: &'static str, value: f64, change: fn(&mut Structure, f64)| {
        html! {
            <label>
                { label }
                { decimal_field(label, value.to_string(), on_setting(&settings, send, change)) }
            </label>
        }
    };
    let is_numbers = store.document.draft.alphabet().is_numbers();
    let method = Some(method).filter(|_| !settings.compares_sizes && !is_numbers);
    let options = match method {
        None => {
            vec![number("Seed", growing.seed as usize, |all, seed| all.growing.seed = seed as u64)]
        }
        Some(Approach::Merge) => vec![
            decimal("Weight of the prior", merging.prior_weight, |all, weight| {
                all.merging.prior_weight = weight
            }),
            number("Lookahead", merging.lookahead, |all, merges| all.merging.lookahead = merges),
        ],
        Some(Approach::Grow) => vec![
            decimal("Prune arrows below", growing.prune_below, |all, least| {
                all.growing.prune_below = least
            }),
            number("Most states", growing.most_states, |all, states| {
                all.growing.most_states = states
            }),
            number("Lookahead", growing.lookahead, |all, splits| all.growing.lookahead = splits),
            number("Seed", growing.seed as usize, |all, seed| all.growing.seed = seed as u64),
        ],
        Some(Approach::Wheel) => vec![
            number("States", wheel.states, |all, states| all.wheel.states = states),
            number("Seed", wheel.seed as usize, |all, seed| all.wheel.seed = seed as u64),
        ],
    };
    let examples =
        Example::all().iter().filter(|example| example.screen == Some(Screen::Structure));
    let examples = examples.map(|example| {
        let onclick = send.reform(|_| Action::ChooseExample(example.name.clone()));
        html! { <button class="closes" {onclick}>{ &example.title }</button> }
    });
    let on_choose = on_setting(&settings, send, |all, method: Option<Approach>| {
        (all.method, all.compares_sizes, all.step) =
            (method.unwrap_or(all.method), method.is_none(), 0)
    });
    html! {
        <>
            <Data {store} {send}>
                <hr />
                <p class="caption">{ "Or open an example for each method:" }</p>
                <>{ for examples }</>
            </Data>
            <div class="buttons" data-part="controls">
                { choice_of("Method", if is_numbers { &METHODS[..1] } else { &METHODS }, method, on_choose) }
                <Menu label="How to search" class="narrow">
                    <>{ for options }</>
                    <p class="caption">{ method.map_or(text::ABOUT_SIZES, text::about_options) }</p>
                </Menu>
            </div>
        </>
    }
}

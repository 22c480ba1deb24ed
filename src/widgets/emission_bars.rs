use std::rc::Rc;

use trellis_engine::model::{Draft, Edit, Probability, StateId, Symbol};
use trellis_engine::tables::Source;
use yew::prelude::*;

use super::lighting::{Lighting, factor_key};
use super::palette::badge;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::{bounds_of, target_within};

#[derive(PartialEq, Properties)]
pub struct EmissionBarsProps {
    pub draft: Rc<Draft>,
    pub lighting: Rc<Lighting>,
    pub states: Vec<StateId>,
    /// Whether there is room for the whole scale from 0 to 1.
    pub tall: bool,
    pub on_edit: Callback<Edit>,
    pub on_finish: Callback<()>,
}

/// A bar that is held. The scale stays as it was, so that the bar follows the pointer.
#[derive(Clone, Copy, PartialEq)]
struct Hold {
    bar: (StateId, Symbol),
    pressed_at: i32,
    floor: f64,
    pixels_for_one: f64,
    tallest: f64,
}

impl Hold {
    /// In hundredths, but drawn to a twentieth that is within a pixel or so.
    fn value_at(self, y: i32) -> Probability {
        let value = (self.floor - f64::from(y)) / self.pixels_for_one;
        let twentieth = (value * 20.0).round() / 20.0;
        Probability::nearest_hundredth(if (value - twentieth).abs() * self.pixels_for_one < 1.3 {
            twentieth
        } else {
            value
        })
    }
}

fn nudged(value: f64, key: &str) -> Option<Probability> {
    let moved = match key {
        "ArrowUp" => value + 0.01,
        "ArrowDown" => value - 0.01,
        "PageUp" => value + 0.1,
        "PageDown" => value - 0.1,
        "Home" => 0.0,
        "End" => 1.0,
        _ => return None,
    };
    Some(Probability::nearest_hundredth(moved))
}

/// A bar chart of each state's emissions, all on one scale. Dragging a bar rescales its row.
#[component]
pub fn EmissionBars(props: &EmissionBarsProps) -> Html {
    let EmissionBarsProps { draft, lighting, states, tall, on_edit, on_finish } = props;
    let (held, has_moved) = (use_state_eq(|| None::<Hold>), use_mut_ref(|| false));
    let symbols = || draft.alphabet().symbols();
    let all = states
        .iter()
        .flat_map(|&state| symbols().map(move |symbol| draft.emission(state, symbol).to_f64()));
    let tallest = held
        .map_or_else(|| all.fold(if *tall { 1.0 } else { 0.25 }, f64::max), |hold| hold.tallest);

    let chosen = use_state_eq(|| 0);
    let on_hold = use_callback((held.setter(), chosen.setter()), {
        let has_moved = has_moved.clone();
        move |hold: Hold, (held, chosen)| {
            chosen.set(hold.bar.1.index());
            has_moved.replace(false);
            held.set(Some(hold));
        }
    });
    let (hold, has_moved) = (*held, has_moved.clone());
    let onpointermove = on_edit.filter_map(move |event: PointerEvent| {
        let hold = hold
            .filter(|hold| *has_moved.borrow() || event.client_y().abs_diff(hold.pressed_at) > 2)?;
        has_moved.replace(true);
        Some(Edit::ShareEmission(hold.bar.0, hold.bar.1, hold.value_at(event.client_y())))
    });
    let setter = held.setter();
    let release = on_finish.reform(move |_: PointerEvent| setter.set(None));
    let chart = |&state: &StateId| {
        let lights = symbols().map(|symbol| lighting.class(Source::Emission(state, symbol)));
        html! {
            <BarChart
                {draft}
                {state}
                {tallest}
                lights={lights.collect::<Vec<_>>()}
                held={held.filter(|hold| hold.bar.0 == state).map(|hold| hold.bar.1)}
                chosen={chosen.clone()}
                on_hold={&on_hold}
                {on_edit}
                {on_finish}
            />
        }
    };
    let has_words = symbols().any(|symbol| draft.alphabet().name(symbol).chars().count() > 1);
    html! {
        <div
            class={classes!("emission-bars", tall.then_some("tall"), (states.len() > 4).then_some("many"), has_words.then_some("words"))}
            role="group"
            aria-label="Emission bars"
            data-figure="Emission bars"
            {onpointermove}
            onpointerup={&release}
            onpointercancel={release}
        >
            { for states.iter().map(chart) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct BarChartProps {
    draft: Rc<Draft>,
    state: StateId,
    tallest: f64,
    /// One for each symbol.
    lights: Vec<Option<&'static str>>,
    held: Option<Symbol>,
    /// The place of the bar that the keys move.
    chosen: UseStateHandle<usize>,
    on_hold: Callback<Hold>,
    on_edit: Callback<Edit>,
    on_finish: Callback<()>,
}

/// A bar is too narrow to be a control of its own, so its chart takes the focus and the keys.
#[component]
fn BarChart(props: &BarChartProps) -> Html {
    let BarChartProps { ref draft, state, ref lights, ref on_edit, .. } = *props;
    let last = lights.len().saturating_sub(1);
    let place = last.min(*props.chosen);
    let Some(symbol) = draft.alphabet().symbols().nth(place) else { return Html::default() };
    let (value, chosen) = (draft.emission(state, symbol), props.chosen.setter());
    let now = value.to_f64();
    let onkeydown = on_edit.filter_map(move |event: KeyboardEvent| {
        let moved = match event.key().as_str() {
            "ArrowLeft" => {
                chosen.set(place.saturating_sub(1));
                None
            }
            "ArrowRight" => {
                chosen.set(last.min(place + 1));
                None
            }
            key => Some(nudged(now, key)?),
        };
        event.prevent_default();
        Some(Edit::ShareEmission(state, symbol, moved?))
    });
    let bars = draft.alphabet().symbols().zip(lights);
    html! {
        <div
            class="bar-row"
            role="slider"
            tabindex="0"
            aria-orientation="vertical"
            aria-label={format!("Bars of {}", draft.state(state).name())}
            aria-valuemin="0"
            aria-valuemax="1"
            aria-valuenow={now.to_string()}
            aria-valuetext={format!("{}: {value}", draft.alphabet().name(symbol))}
            {onkeydown}
            onblur={props.on_finish.reform(|_| ())}
        >
            { badge(draft, state.into()) }
            { for bars.map(|(each, &light)| bar(props, each, light, each == symbol)) }
        </div>
    }
}

fn bar(
    props: &BarChartProps,
    symbol: Symbol,
    light: Option<&'static str>,
    is_chosen: bool,
) -> Html {
    let BarChartProps { ref draft, state, tallest, held, .. } = *props;
    let (value, name) = (draft.emission(state, symbol), draft.alphabet().name(symbol));
    let now = value.to_f64();
    let onpointerdown = props.on_hold.filter_map(move |event: PointerEvent| {
        let element = target_within(&event, ".emission").filter(|_| event.button() == 0)?;
        _ = element.set_pointer_capture(event.pointer_id());
        let track = bounds_of(&element.first_element_child()?);
        Some(Hold {
            bar: (state, symbol),
            pressed_at: event.client_y(),
            floor: track.bottom(),
            pixels_for_one: track.height() / tallest,
            tallest,
        })
    });
    html! {
        <div
            class={classes!("emission", light, (held == Some(symbol)).then_some("held"), is_chosen.then_some("chosen"))}
            data-factor={factor_key(Source::Emission(state, symbol))}
            data-value={value.to_string()}
            {onpointerdown}
        >
            <span class="track">
                <span class="bar" style={format!("height:{:.1}%", 100.0 * now / tallest)} />
            </span>
            <span class="symbol">{ name }</span>
        </div>
    }
}

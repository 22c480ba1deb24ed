//! The buttons, the keys and the playback that move through some steps.

use std::ops::RangeInclusive;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::browser::callbacks::{FilterMap, use_stable};
use crate::browser::events::{target_within, use_window_event};
use crate::widgets::transport::{Control, Transport};

#[derive(PartialEq, Properties)]
pub struct SteppingProps {
    pub position: usize,
    pub positions: RangeInclusive<usize>,
    pub step_millis: u32,
    pub on_move: Callback<usize>,
    /// Each phase's name and first step.
    #[prop_or_default]
    pub phases: Vec<(&'static str, usize)>,
    /// Further controls, after the buttons.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Stepping(props: &SteppingProps) -> Html {
    let (position, (first, last)) = (props.position, props.positions.clone().into_inner());
    let (wants_play, on_move) = (use_state_eq(|| false), use_stable(props.on_move.clone()));
    let playing = *wants_play && position < last;
    use_effect_with((playing, position, props.step_millis), {
        let (wants_play, on_move) = (wants_play.setter(), on_move.clone());
        move |&(playing, position, millis)| {
            wants_play.set(playing);
            let beat = playing.then(|| Timeout::new(millis, move || on_move.emit(position + 1)));
            move || drop(beat)
        }
    });
    let on_control = Callback::from(move |control| {
        let target = match control {
            Control::Reset => first,
            Control::Back => position.saturating_sub(1),
            Control::Next => position + 1,
            Control::TogglePlay if position == last => first,
            Control::TogglePlay => position,
            Control::Finish => last,
            Control::Scrub(step) => first + step,
        };
        on_move.emit(target.clamp(first, last));
        wants_play.set(control == Control::TogglePlay && !playing);
    });
    use_window_event("keydown", on_control.filter_map(|event| control_for(&event)));
    html! {
        <Transport
            step={position - first}
            last={last - first}
            {playing}
            phases={props.phases.clone()}
            {on_control}
        >
            { props.children.clone() }
        </Transport>
    }
}

/// A control that has the focus keeps the keys that it needs.
fn control_for(event: &KeyboardEvent) -> Option<Control> {
    let is_taken =
        event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key();
    if is_taken || target_within(event, "dialog, input, textarea, select").is_some() {
        return None;
    }
    let control = match event.key().as_str() {
        "ArrowRight" => Control::Next,
        "ArrowLeft" => Control::Back,
        "Home" => Control::Reset,
        "End" => Control::Finish,
        " " if target_within(event, "button").is_some() => return None,
        " " | "p" => Control::TogglePlay,
        _ => return None,
    };
    event.prevent_default();
    Some(control)
}

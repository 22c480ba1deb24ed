//! The dialog that `?` opens, with its switch for those whom single keys get in the way of.

use gloo::events::{EventListener, EventListenerOptions};
use trellis_state::workspace::Storage;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::text;
use crate::browser::events::{target_within, use_window_event};
use crate::browser::storage::LocalStorage;
use crate::widgets::dialog::Dialog;
use crate::widgets::key_list::key_list;

/// Single keys are off while something is stored under this name.
const TURNED_OFF: &str = "trellis.single-keys-off";
const FIELDS: &str = "input:not([type=checkbox], [type=range]), textarea";
/// These take single keys only while they have the focus.
const OWN_KEYS: &str = "select, .lanes, .path-strip, .diagram, .matrix";

#[component]
pub fn KeyHelp() -> Html {
    let (is_open, is_off) =
        (use_state_eq(|| false), use_state_eq(|| LocalStorage.get(TURNED_OFF).is_some()));
    let on_key = use_callback(is_open.setter(), |event: KeyboardEvent, is_open| {
        let is_asked = match event.key().as_str() {
            "?" => target_within(&event, FIELDS).is_none(),
            key => key == "/" && (event.ctrl_key() || event.meta_key()),
        };
        if is_asked {
            event.prevent_default();
            is_open.set(true);
        }
    });
    use_window_event("keydown", on_key);
    use_effect_with(*is_off, |&is_off| {
        let silencer = is_off.then(silence_single_keys);
        move || drop(silencer)
    });
    let on_close = use_callback(is_open.setter(), |(), is_open| is_open.set(false));
    let on_switch = use_callback(is_off.setter(), |turns_off, is_off| {
        if turns_off {
            _ = LocalStorage.put(TURNED_OFF, "1")
        } else {
            LocalStorage.remove(TURNED_OFF)
        }
        is_off.set(turns_off);
    });
    html! { if *is_open { <KeyDialog is_off={*is_off} {on_switch} {on_close} /> } }
}

fn silence_single_keys() -> EventListener {
    let first = EventListenerOptions::run_in_capture_phase();
    EventListener::new_with_options(&gloo::utils::window(), "keydown", first, |event| {
        let is_single = |event: &KeyboardEvent| {
            event.key().trim().chars().count() == 1 && !event.ctrl_key() && !event.meta_key()
        };
        let is_for_control =
            [FIELDS, OWN_KEYS].iter().any(|controls| target_within(event, controls).is_some());
        if event.dyn_ref().is_some_and(is_single) && !is_for_control {
            event.stop_immediate_propagation();
        }
    })
}

#[derive(PartialEq, Properties)]
struct KeyDialogProps {
    is_off: bool,
    on_switch: Callback<bool>,
    on_close: Callback<()>,
}

#[component]
fn KeyDialog(&KeyDialogProps { is_off, ref on_switch, ref on_close }: &KeyDialogProps) -> Html {
    let sections = text::SECTIONS
        .map(|(title, keys)| html! { <section><h3>{ title }</h3>{ key_list(keys) }</section> });
    html! {
        <Dialog title="Keys" {on_close}>
            <div class="key-help">{ for sections }</div>
            <label class="key-switch">
                <input
                    type="checkbox"
                    checked={!is_off}
                    onchange={on_switch.reform(move |_| !is_off)}
                />
                { text::SINGLE_KEYS }
            </label>
        </Dialog>
    }
}

use trellis_state::workspace::Action;
use yew::prelude::*;

use crate::browser::callbacks::FilterMap;
use crate::browser::events::{target_within, use_window_event};

/// Fields whose text is not yet in the workspace keep the browser's own Undo.
const OWN_UNDO: &str = "dialog, input:not(.probability, [type=range], [type=checkbox])";

#[hook]
pub fn use_undo_keys(send: &Callback<Action>) {
    let handler = send.filter_map(|event: KeyboardEvent| {
        let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
        let action = match event.key().to_lowercase().as_str() {
            _ if !is_command
                || event.default_prevented()
                || target_within(&event, OWN_UNDO).is_some() =>
            {
                None
            }
            "z" if !event.shift_key() => Some(Action::Undo),
            "z" | "y" => Some(Action::Redo),
            _ => None,
        };
        action.inspect(|_| event.prevent_default())
    });
    use_window_event("keydown", handler);
}

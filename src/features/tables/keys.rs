use trellis_engine::tables::Cell;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Move, Setting, Tab};
use yew::prelude::*;

use super::scene::Scene;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::{target_within, use_window_event};

/// The keys that `text::names::KEYS` lists. A control that has the focus keeps those that it needs.
#[hook]
pub fn use_keys(scene: Option<Shared<Scene>>, send: Callback<Action>) {
    let handler = send.filter_map(move |event: KeyboardEvent| {
        let action = action_for(&event, scene.as_deref())
            .filter(|_| !event.default_prevented() && !event.alt_key())?;
        event.prevent_default();
        Some(action)
    });
    use_window_event("keydown", handler);
}

fn action_for(event: &KeyboardEvent, scene: Option<&Scene>) -> Option<Action> {
    let (key, shift) = (event.key().to_lowercase(), event.shift_key());
    let is_in = |selector: &str| target_within(event, selector).is_some();
    if event.ctrl_key() || event.meta_key() || is_in("dialog, input:not(.scrubber), textarea") {
        return None;
    }
    let movement = match key.as_str() {
        "arrowright" => {
            if shift {
                Move::NextColumn
            } else {
                Move::Next
            }
        }
        "arrowleft" => {
            if shift {
                Move::BackColumn
            } else {
                Move::Back
            }
        }
        _ if is_in("select") => return None,
        "arrowup" | "arrowdown" if !is_in("input, .model-panel, .explanation") => {
            Move::Inspect(neighbour(scene?, key == "arrowdown")?)
        }
        "home" => Move::Reset,
        "end" => Move::Finish,
        " " if is_in("button") => return None,
        " " | "p" => return scene.map(|_| Action::TogglePlay),
        digit => {
            return Tab::ALL
                .get(digit.parse::<usize>().ok()?.checked_sub(1)?)
                .map(|&tab| Action::Set(Setting::Tab(tab)));
        }
    };
    scene.map(|_| Action::Move(movement))
}

/// The cell above or below the current one.
fn neighbour(scene: &Scene, below: bool) -> Option<Cell> {
    let current = scene.current?;
    let column = scene.grid.rows.iter().map(|&node| Cell::new(node, current.column));
    let cells: Vec<Cell> =
        column.filter(|&cell| scene.schedule.filled_at(cell).is_some()).collect();
    let index = cells.iter().position(|&cell| cell == current)?;
    cells.get(if below { index + 1 } else { index.checked_sub(1)? }).copied()
}

//! Getting the user's work out after the worker has crashed.

use std::cell::Cell;

use yew::prelude::*;

use crate::browser::files::download;
use crate::browser::guard::Rescued;
use crate::jobs::text::WORKER_LOST;

thread_local! {
    static RESCUE: Cell<fn() -> Rescued> = Cell::new(Rescued::default);
}

pub fn stand_by(rescue: fn() -> Rescued) {
    RESCUE.set(rescue);
}

/// The button that goes beside an error, if the error is the worker's death.
pub fn offer(message: &str) -> Html {
    let onclick =
        |_| _ = RESCUE.get()().scene.and_then(|scene| download("Trellis scene.json", &scene));
    html! {
        if message == WORKER_LOST { <button class="small" {onclick}>{ "Download my work" }</button> }
    }
}

//! How much larger than usual a scene is drawn.

use gloo::utils::{document_element, window};
use trellis_state::workspace::{Screen, Tab, Workspace};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::browser::events::use_window_event;
use crate::widgets::overview::MAPPED_LENGTH;

/// The window that the screens are laid out for, in pixels.
const USUAL: (f64, f64) = (1366.0, 768.0);
/// Under this width the panels stack, and nothing is enlarged.
const NARROW: f64 = 900.0;
const SIZE_STEP: f64 = 1.08;
/// Up to this many rows, a table leaves room under it for the model.
const FEW_ROWS: usize = 3;
/// More rows than this scroll at any size.
const MANY_ROWS: usize = 8;

fn rows(store: &Workspace) -> usize {
    let draft = &store.document.draft;
    draft.state_ids().len() + usize::from(draft.has_silent_states() || store.settings.column_zero)
}

pub fn is_stepped_table(store: &Workspace) -> bool {
    store.settings.screen == Screen::Tables && store.settings.tab.algorithm().is_some()
}

/// Whether a screen's left panel shows at first, where it can do without.
fn usual_panel(store: &Workspace) -> Option<bool> {
    use Screen::{Chains, Classify, Counting, Pair, Profile, Structure, Tables, Tracks, Training};
    match store.settings.screen {
        Tables => Some(rows(store) <= FEW_ROWS),
        Structure | Screen::Unaligned => Some(true),
        Tracks | Chains | Classify | Training | Counting | Pair | Profile => Some(false),
        _ => None,
    }
}

pub fn shows_model(store: &Workspace) -> bool {
    let chosen = store.show.as_ref().and_then(|show| show.staging.shows_model);
    usual_panel(store).is_none_or(|usual| chosen.unwrap_or(usual || !store.is_bare()))
}

/// Whether the table takes the whole width, with the model under it.
pub fn is_model_below(store: &Workspace) -> bool {
    store.is_bare() && is_stepped_table(store) && rows(store) <= FEW_ROWS
}

/// The most that a scene can be enlarged in the usual window, and still be in view.
fn enlargement(store: &Workspace) -> f64 {
    match (is_stepped_table(store), shows_model(store)) {
        _ if !store.is_bare() => 1.0,
        (true, _) if store.run.length().is_some_and(|length| length >= MAPPED_LENGTH) => 1.3,
        (true, _) if rows(store) <= 2 && store.settings.tab == Tab::Posterior => 1.4,
        (true, _) if rows(store) <= 2 => 1.5,
        (true, _) if rows(store) > MANY_ROWS => 1.2,
        (true, false) => 1.4,
        (true, true) => 1.3,
        _ if matches!(store.settings.screen, Screen::Profile | Screen::Search) => 1.08,
        (false, true) => 1.15,
        (false, false) if store.settings.screen == Screen::Counting => 1.4,
        (false, false) => 1.25,
    }
}

/// Sets the two factors that `present.css` zooms by: the frame's, and the scene's.
#[hook]
pub fn use_scale(store: &Workspace) {
    let size = store.show.as_ref().map_or(0, |show| show.staging.size);
    let wanted = enlargement(store) * SIZE_STEP.powi(size.into());
    use_window_event("resize", Callback::from(move |_: Event| _ = apply(wanted)));
    use_effect_with(wanted, |&wanted| _ = apply(wanted));
}

fn apply(wanted: f64) -> Option<()> {
    let (width, height) =
        (window().inner_width().ok()?.as_f64()?, window().inner_height().ok()?.as_f64()?);
    let fit = (width / USUAL.0).min(height / USUAL.1);
    let (frame, scene) = if width < NARROW { (1.0, 1.0) } else { (fit.max(1.0), fit * wanted) };
    let style = document_element().dyn_into::<HtmlElement>().ok()?.style();
    style.set_property("--present-frame", &format!("{frame:.3}")).ok()?;
    style.set_property("--present-scene", &format!("{scene:.3}")).ok()
}

//! The app's side of `static/start/guard.js`, which takes over the page after a crash.

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// Answers whether this address crashed the app, or never finished opening, the last time.
    #[wasm_bindgen(js_namespace = trellisGuard, js_name = beginOpening)]
    pub fn begin_opening() -> bool;

    #[wasm_bindgen(js_namespace = trellisGuard, js_name = endOpening)]
    pub fn end_opening();
}

/// The user's work after something has gone wrong.
#[derive(Default)]
pub struct Rescued {
    pub is_saved: bool,
    pub scene: Option<String>,
}

/// Leaves the guard a way to get at the work. A crash ends one call into the app, and its memory stays.
pub fn on_crash(rescue: fn() -> Rescued) {
    let call = Closure::<dyn Fn() -> Object>::new(move || {
        let (Rescued { is_saved, scene }, answer) = (rescue(), Object::new());
        _ = Reflect::set(&answer, &"isSaved".into(), &is_saved.into());
        _ = Reflect::set(&answer, &"scene".into(), &scene.into());
        answer
    });
    _ = Reflect::set(&js_sys::global(), &"trellisRescue".into(), &call.into_js_value());
}

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::callbacks::use_stable;

/// Listens on the window for as long as the component lives, always with the latest handler.
#[hook]
pub fn use_window_event<E: JsCast + 'static>(name: &'static str, handler: Callback<E>) {
    let handler = use_stable(handler);
    use_effect_with(name, move |&name| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener =
            EventListener::new_with_options(&gloo::utils::window(), name, options, move |event| {
                if let Ok(event) = event.clone().dyn_into::<E>() {
                    handler.emit(event);
                }
            });
        move || drop(listener)
    });
}

/// The text of the field or the list that an event came from.
pub fn target_value(event: &Event) -> String {
    let input = event.target_dyn_into::<HtmlInputElement>().map(|input| input.value());
    let area = || event.target_dyn_into::<HtmlTextAreaElement>().map(|area| area.value());
    let select = || event.target_dyn_into::<HtmlSelectElement>().map(|select| select.value());
    input.or_else(area).or_else(select).unwrap_or_default()
}

/// The event's target, or its nearest ancestor, that matches a selector.
pub fn target_within(event: &Event, selector: &str) -> Option<Element> {
    event.target_dyn_into::<Element>()?.closest(selector).ok()?
}

/// Gives the focus to the first element inside `parent` that matches a selector.
pub fn focus_within(parent: &NodeRef, selector: &str) {
    let found = parent.cast::<Element>().and_then(|parent| parent.query_selector(selector).ok()?);
    // An SVG element has the same method.
    found
        .into_iter()
        .for_each(|element| _ = element.unchecked_into::<web_sys::HtmlElement>().focus());
}

/// How many pixels of the window one of an element's own takes. A presentation enlarges them.
pub fn zoom_of(element: &Element) -> f64 {
    let zoom = js_sys::Reflect::get(element, &"currentCSSZoom".into());
    zoom.ok().and_then(|zoom| zoom.as_f64()).unwrap_or(1.0)
}

/// Where the pointer is, in an element's own pixels from its top left corner.
pub fn point_in(element: &Element, event: &MouseEvent) -> (f64, f64) {
    let (bounds, zoom) = (element.get_bounding_client_rect(), zoom_of(element));
    (
        (f64::from(event.client_x()) - bounds.left()) / zoom,
        (f64::from(event.client_y()) - bounds.top()) / zoom,
    )
}

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{DomRect, Element, Event, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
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

/// Scrolls a box down until the field that has the focus in it shows whole.
pub fn keep_focus_in_view(scroller: &NodeRef) -> Option<()> {
    let scroller = scroller.cast::<Element>()?;
    let field = scroller.query_selector("input:focus").ok()??;
    let is_hidden =
        field.get_bounding_client_rect().bottom() > scroller.get_bounding_client_rect().bottom();
    is_hidden.then(|| field.scroll_into_view_with_bool(false))
}

/// Gives the focus to the first element of the page that the first matching selector finds.
pub fn move_focus_to(selectors: &[&str]) {
    let is_drawn = |element: &Element| element.client_width() > 0;
    let found = selectors.iter().find_map(|selector| {
        gloo::utils::document().query_selector(selector).ok()?.filter(is_drawn)
    });
    if let Some(element) = found.map(JsCast::unchecked_into::<web_sys::HtmlElement>) {
        if element.tab_index() < 0 {
            element.set_tab_index(-1);
        }
        _ = element.focus();
    }
}

/// What browsers with the standard `zoom` know, and Safari before 26.4 and Chrome before 128 do not.
fn standard_zoom(element: &Element) -> Option<f64> {
    js_sys::Reflect::get(element, &"currentCSSZoom".into()).ok()?.as_f64()
}

/// How many pixels of the window one of an element's own takes. Large windows enlarge them.
pub fn zoom_of(element: &Element) -> f64 {
    let own_zoom = |element: Element| {
        let style = gloo::utils::window().get_computed_style(&element).ok()??;
        style.get_property_value("zoom").ok()?.parse::<f64>().ok()
    };
    standard_zoom(element).unwrap_or_else(|| {
        std::iter::successors(Some(element.clone()), |element| element.parent_element())
            .filter_map(own_zoom)
            .product()
    })
}

/// An element's box in the window's pixels, which are those of a pointer's events. Without the
/// standard `zoom`, a browser gives the box in the element's own.
pub fn bounds_of(element: &Element) -> DomRect {
    let bounds = element.get_bounding_client_rect();
    if standard_zoom(element).is_none() {
        let zoom = zoom_of(element);
        bounds.set_x(bounds.x() * zoom);
        bounds.set_y(bounds.y() * zoom);
        bounds.set_width(bounds.width() * zoom);
        bounds.set_height(bounds.height() * zoom);
    }
    bounds
}

/// Where the pointer is, in an element's own pixels from its top left corner.
pub fn point_in(element: &Element, event: &MouseEvent) -> (f64, f64) {
    let (bounds, zoom) = (bounds_of(element), zoom_of(element));
    (
        (f64::from(event.client_x()) - bounds.left()) / zoom,
        (f64::from(event.client_y()) - bounds.top()) / zoom,
    )
}

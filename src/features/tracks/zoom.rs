//! The controls above the tracks.

use trellis_state::text::{read_number, read_range, written_range};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::gestures::{Gesture, MOVE_STEP, ZOOM_STEP};
use super::span::Span;
use super::text;

pub fn controls(span: Span, on_gesture: &Callback<Gesture>) -> Html {
    let button = |text: &'static str, label: &'static str, gesture: Gesture, changed: Span| {
        html! {
            <button
                class="small"
                aria-label={label}
                title={label}
                aria-disabled={(changed == span).to_string()}
                onclick={on_gesture.reform(move |_| gesture)}
            >
                { text }
            </button>
        }
    };
    let moving = |text, label, share| button(text, label, Gesture::Move(share), span.moved(share));
    let zooming =
        |text, label, factor| button(text, label, Gesture::zoom(factor), span.zoomed(factor, 0.5));
    let on_typed = on_gesture.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let index = read_number(&input.value())
            .and_then(|position| position.checked_sub(1))
            .filter(|&index| index < span.length);
        let range = read_range(&input.value()).filter(|range| range.start < span.length);
        match index
            .map(Gesture::GoTo)
            .or(range.map(|range| Gesture::Show { start: range.start, end: range.end }))
        {
            Some(gesture) => on_typed.emit(gesture),
            None => {
                input.set_custom_validity(&text::range_form(span.length));
                input.report_validity();
            }
        }
    };
    let oninput = |event: InputEvent| {
        event.target_unchecked_into::<HtmlInputElement>().set_custom_validity("")
    };
    html! {
        <>
            <span class="buttons">
                { moving("←", "Move left", -2.0 * MOVE_STEP) }
                { moving("→", "Move right", 2.0 * MOVE_STEP) }
                { zooming("−", "Zoom out", 1.0 / ZOOM_STEP) }
                { zooming("+", "Zoom in", ZOOM_STEP) }
                { button("All", "Show all", Gesture::ALL, Span::new(None, span.length)) }
            </span>
            <input
                class="range"
                aria-label="Positions in view"
                spellcheck="false"
                value={written_range(&span.range())}
                {onchange}
                {oninput}
            />
        </>
    }
}

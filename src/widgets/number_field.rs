use trellis_state::text::read_number;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// A field for a whole number, which counts once it is left. Anything else puts the old one back.
pub fn number_field(label: &'static str, value: usize, on_change: Callback<usize>) -> Html {
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let number = read_number(&input.value());
        // The number may be clamped to the old one, and then nothing is drawn again.
        input.set_value(&value.to_string());
        number.into_iter().for_each(|number| on_change.emit(number));
    };
    html! {
        <input
            class="number"
            aria-label={label}
            inputmode="numeric"
            value={value.to_string()}
            {onchange}
        />
    }
}

/// The same for any finite number, with a point or a comma. `shown` is how the old one is written.
pub fn decimal_field(label: &'static str, shown: String, on_change: Callback<f64>) -> Html {
    let old = shown.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let number = input.value().trim().replace(',', ".").replace('−', "-").parse::<f64>();
        input.set_value(&old);
        number
            .into_iter()
            .filter(|number| number.is_finite())
            .for_each(|number| on_change.emit(number));
    };
    html! { <input class="number" aria-label={label} value={shown} {onchange} /> }
}

use trellis_state::text::{read_decimal, read_number};
use yew::prelude::*;

use super::text_field::TextField;
use crate::browser::callbacks::FilterMap;

/// A field for a whole number, which counts once it is left. Anything else puts the old one back.
pub fn number_field(label: &'static str, value: usize, on_change: Callback<usize>) -> Html {
    let on_change = on_change.filter_map(|text: String| read_number(&text));
    html! {
        <TextField
            class="number"
            {label}
            inputmode="numeric"
            value={value.to_string()}
            {on_change}
        />
    }
}

/// The same for any finite number, or a fraction. `shown` is how the old one is written.
pub fn decimal_field(label: &'static str, shown: String, on_change: Callback<f64>) -> Html {
    let on_change = on_change.filter_map(|text: String| read_decimal(&text));
    html! { <TextField class="number" {label} is_decimal=true value={shown} {on_change} /> }
}

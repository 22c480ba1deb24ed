use yew::prelude::*;

/// Keys, each with what it does.
pub fn key_list(keys: &[(&'static str, &'static str)]) -> Html {
    html! {
        <dl class="keys">
            { for keys.iter().map(|&(keys, effect)| html! { <><dt>{ keys }</dt><dd>{ effect }</dd></> }) }
        </dl>
    }
}

//! What is wrong with a path, and what is worth knowing about the result.

use trellis_engine::model::{Edit, Parameter, Probability};
use trellis_state::workspace::{Action, Trouble};
use yew::prelude::*;

use super::scene::Scene;
use super::text;

/// Any share would do, since counting replaces it.
const NEW_SHARE: &str = "0.01";

/// `on_show` goes to the place, where the sequences are in view.
pub fn about_trouble(
    trouble: &Trouble,
    send: &Callback<Action>,
    on_show: Option<Callback<()>>,
) -> Html {
    let (message, missing) = match trouble {
        Trouble::Text { message, .. } => (message.clone(), None),
        Trouble::Fault(fault) => (fault.to_string(), fault.missing),
    };
    let edit =
        missing.zip(NEW_SHARE.parse::<Probability>().ok()).map(|(missing, share)| match missing {
            Parameter::Transition(from, to) => Edit::ShareTransition(from, to, share),
            Parameter::Emission(state, symbol) => Edit::ShareEmission(state, symbol, share),
        });
    html! {
        <p class="note error" role="alert">
            <span>{ message }</span>
            if let Some(on_show) = on_show {
                <button class="small" onclick={on_show.reform(|_| ())}>{ "Show" }</button>
            }
            if let Some(edit) = edit {
                <button class="small" onclick={send.reform(move |_| Action::Edit(edit.clone()))}>
                    { "Add it to the model" }
                </button>
            }
        </p>
    }
}

/// The parameters that come out as 0.
pub fn zeros(scene: &Scene) -> Vec<Parameter> {
    let divisions = scene.divided.divisions.iter();
    divisions.filter(|division| division.result == 0.0).map(|division| division.parameter).collect()
}

pub fn about_result(scene: &Scene) -> Html {
    let (draft, total, zeros) = (&scene.store.document.draft, &scene.divided.total, zeros(scene));
    let unvisited = total.unvisited(draft);
    let notes = [
        (!unvisited.is_empty()).then(|| text::unvisited(draft, &unvisited, &scene.divided.rules)),
        (!zeros.is_empty()).then(|| text::zeros(draft, &zeros)),
    ];
    notes
        .into_iter()
        .flatten()
        .map(|note| html! { <p class="note warning"><span>{ note }</span></p> })
        .collect()
}

//! The model's numbers that a cell needs, for whoever has to work it out.

use trellis_engine::tables::{Algorithm, Factor, Source};
use trellis_teaching::present::Role;
use yew::prelude::*;

use super::scene::Scene;
use super::text;
use crate::widgets::lighting::{factor_key, role_class};

/// More than this are better read from the matrices.
const MOST_GIVENS: usize = 17;

pub fn givens(scene: &Scene) -> Option<Html> {
    let cell = scene.current.filter(|_| scene.is_asking || scene.is_tried)?;
    if scene.is_tried && !scene.is_next_a_cell() {
        return None;
    }
    let (explanation, draft) =
        (scene.decoding.explain(scene.algorithm, cell, scene.arithmetic()), scene.draft());
    let mut factors: Vec<&Factor> = Vec::new();
    for factor in explanation.used_factors() {
        if factors.iter().all(|known| known.source != factor.source) {
            factors.push(factor);
        }
    }
    factors.sort_by_key(|factor| matches!(factor.source, Source::Emission(..)));
    let given = |factor: &Factor| {
        let (label, role) = match factor.source {
            Source::Transition(from, to) => (
                text::given_transition(draft.node_name(from), draft.node_name(to)),
                "as-transition",
            ),
            Source::Emission(state, symbol) => {
                let (state, symbol) = (draft.state(state).name(), draft.alphabet().name(symbol));
                (text::given_emission(state, symbol), "as-emission")
            }
            _ if factor.divides() && scene.algorithm == Algorithm::Posterior => (
                scene.formulas().total().plain_text(),
                role_class(Role::of(factor.source, scene.algorithm)),
            ),
            _ => return None,
        };
        Some(html! {
            <span>
                { label }
                { " " }
                <span class={classes!("chip", role)} data-factor={factor_key(factor.source)}>
                    { scene.format.show_factor(factor, draft).text }
                </span>
            </span>
        })
    };
    let all: Vec<Html> = factors.into_iter().filter_map(given).collect();
    (1..=MOST_GIVENS)
        .contains(&all.len())
        .then(|| html! { <p class="givens" data-part="givens">{ for all }</p> })
}

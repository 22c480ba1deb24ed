//! A cell's emission of numbers, opened: the point on each curve, and the formula with its numbers.

use trellis_analysis::fitting::{bulk, curve};
use trellis_engine::model::{Distribution, Draft, StateId, Symbol};
use trellis_engine::tables::{Explanation, Source};
use trellis_state::text::shortened;
use trellis_state::workspace::{Action, Setting, Settings};
use trellis_teaching::present::Formulas;
use yew::prelude::*;

use super::text;
use crate::widgets::chart::{Axis, FittedChart, Mark, Scale, Series};
use crate::widgets::curves;
use crate::widgets::explanation::Page;
use crate::widgets::formula::formula;

/// A backward cell has an emission for every state.
const MOST_STATES: usize = 6;

fn emissions(explanation: &Explanation, draft: &Draft) -> Vec<(StateId, Symbol)> {
    let factors =
        explanation.outer.iter().chain(explanation.used_terms().flat_map(|term| &term.factors));
    let of_numbers = factors.filter_map(|factor| match factor.source {
        Source::Emission(state, symbol) => draft.alphabet().row(symbol).map(|_| (state, symbol)),
        _ => None,
    });
    of_numbers.take(MOST_STATES).collect()
}

/// The button that opens it, where there is one to open.
pub fn switch(
    explanation: Option<&Explanation>,
    draft: &Draft,
    settings: &Settings,
    send: &Callback<Action>,
) -> Html {
    let is_open = settings.opens_emission;
    html! {
        if explanation.is_some_and(|explanation| !emissions(explanation, draft).is_empty()) {
            <button
                class="small code-switch"
                aria-pressed={is_open.to_string()}
                title={text::WHAT_EMISSION_SHOWS}
                onclick={send.reform(move |_| Action::Set(Setting::OpensEmission(!is_open)))}
            >
                { "Emission" }
            </button>
        }
    }
}

/// The page that stands in for the cell's own while it is open.
pub fn page(
    explanation: &Explanation,
    draft: &Draft,
    formulas: &Formulas,
    settings: &Settings,
) -> Option<Page> {
    let all = Some(emissions(explanation, draft)).filter(|_| settings.opens_emission)?;
    let &(first, symbol) = all.first()?;
    let of_state = |&(state, symbol): &(StateId, Symbol)| {
        let tracks =
            draft.distributions(state).iter().zip(draft.alphabet().row(symbol).unwrap_or_default());
        let observed = tracks.enumerate().filter(|(_, (_, x))| !x.is_nan());
        html! {
            <>
                <div class="numbers" data-result="emission">
                    { formula(&formulas.product_of_tracks(state, symbol, settings.digits)) }
                </div>
                <div class="emission-tracks">
                    { for observed.map(|(index, (&own, &x))| track(draft, (state, index), own, x, settings.digits)) }
                </div>
            </>
        }
    };
    let main = html! { <div data-part="formula">{ for all.iter().map(of_state) }</div> };
    let wording =
        text::emission(draft, (all.len() == 1).then_some(first), draft.alphabet().name(symbol));
    Some(Page { wording, main, beside: Html::default() })
}

fn track(
    draft: &Draft,
    (state, track): (StateId, usize),
    own: Distribution,
    x: f64,
    digits: usize,
) -> Html {
    let (name, [low, high]) = (&draft.tracks()[track].name, bulk(own));
    let (range, point) = ([low.min(x), high.max(x)], (x, own.ln_density(x).exp()));
    let top = curve(own, range).into_iter().map(|(_, height)| height).fold(0.0, f64::max);
    let marks =
        vec![Mark::line(vec![(x, 0.0), point, (range[0], point.1)]), Mark::Dots(vec![point], 4.0)];
    html! {
        <div class="emission-track">
            <FittedChart
                x={curves::axis(own.family(), range).with_corner_title(&shortened(name, 8))}
                y={Axis::new(Scale::Linear, 0.0, top).with_most_ticks(3)}
                series={vec![curves::series(draft, state, own, range), Series::new("here", marks)]}
                label={text::point_on_curve(name, draft.state(state).name())}
                description={text::FORMULA_HAS_IT}
            />
            <div class="numbers">{ for Formulas::density(own, x, digits).iter().map(formula) }</div>
        </div>
    }
}

//! The ROC curve, with the threshold's point on it.

use yew::prelude::*;

use super::results::Outcome;
use super::text;

/// The side of the square, in the drawing's units.
const SIDE: f64 = 200.0;

pub fn roc(outcome: &Outcome, threshold: f64) -> Html {
    let errors = outcome.classification.errors_at(threshold);
    let rates = errors.false_positive_rate().zip(errors.true_positive_rate());
    let Some((roc, rates)) = outcome.roc.as_ref().zip(rates) else {
        return html! { <p class="note no-roc">{ text::no_roc(outcome.has_truth) }</p> };
    };
    let place =
        |(x, y): (f64, f64)| (format!("{:.1}", SIDE * x), format!("{:.1}", SIDE * (1.0 - y)));
    let curve: String =
        roc.points.iter().map(|&point| place(point)).map(|(x, y)| format!("{x},{y} ")).collect();
    let (cx, cy) = place(rates);
    let ticks = [0.0, 0.5, 1.0].map(|rate| {
        let (x, y) = place((rate, rate));
        html! { <><text {x} y="214">{ rate }</text><text x="-14" {y} dy="4">{ rate }</text></> }
    });
    html! {
        <svg class="roc" data-figure="ROC curve" viewBox="-42 -8 252 242" role="img" aria-label={text::roc(roc.area, &errors)} aria-description={text::ROC}>
            <polygon points={format!("{curve}200,200")} />
            <path class="frame" d="M0 0H200V200H0Z" />
            <path class="chance" d="M0 200L200 0" />
            <polyline points={curve} />
            <circle {cx} {cy} r="5" />
            { for ticks }
            <text x="100" y="230">{ "False positive rate" }</text>
            <text transform="translate(-31 100) rotate(-90)">{ "True positive rate" }</text>
            <text class="area" x="192" y="190" data-result="area">{ text::area(roc.area) }</text>
        </svg>
    }
}

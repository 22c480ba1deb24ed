//! The user's path and the best one, factor by factor.

use trellis_engine::formats::PathSketch;
use trellis_engine::model::Node;
use trellis_engine::number::{Arithmetic, Value};
use trellis_engine::tables::{Algorithm, Decoding, PathScore, PathStep};
use trellis_state::workspace::Settings;
use trellis_teaching::present::{Format, Formulas, NumberView, Shown};
use yew::prelude::*;

use super::super::text;
use crate::widgets::alignment::path_alignment;
use crate::widgets::formula::formula;
use crate::widgets::terms::product;

/// The user's path, or what keeps it from being scored and whether that is an error.
fn own_path(
    decoding: &Decoding,
    typed: &str,
) -> Result<Vec<trellis_engine::model::StateId>, (String, bool)> {
    let draft = decoding.draft();
    let sketch = PathSketch::read(typed, draft).map_err(|error| (error.to_string(), true))?;
    let cells = sketch.cells(draft);
    let chosen = cells
        .iter()
        .flatten()
        .filter(|cell| cell.node.state().is_some_and(|state| !draft.state(state).is_silent()))
        .count();
    match sketch.complete() {
        _ if cells.is_empty() => Err((text::NO_PATH_YET.into(), false)),
        Some(path) if chosen >= decoding.length() => Ok(path),
        _ => Err((
            text::path_progress(chosen.min(decoding.length()), decoding.length(), &draft.noun()),
            false,
        )),
    }
}

pub fn comparison(
    decoding: &Decoding,
    settings: &Settings,
    format: Format,
    compares: bool,
) -> Html {
    let arithmetic = format.view.arithmetic();
    let path = own_path(decoding, &settings.path);
    let own = path.clone().and_then(|path| {
        decoding.score(&path, arithmetic).map_err(|error| (error.to_string(), true))
    });
    let best = decoding.best_path().filter(|_| compares);
    let best = best.and_then(|best| decoding.score(best.states(), arithmetic).ok());
    let message = match (&own, &path) {
        (Err((message, true)), _) => {
            html! { <p class="note error" role="alert"><span>{ message }</span></p> }
        }
        (Err((message, false)), _) => html! { <p class="sentence">{ message }</p> },
        (Ok(_), _) if !compares => Html::default(),
        (Ok(_), path) => {
            html! {
                <p class="verdict" role="status">
                    { path.as_ref().ok().map(|path| verdict(decoding, path)) }
                </p>
            }
        }
    };
    let scores: Vec<(&str, &PathScore)> =
        [("Yours", own.as_ref().ok()), ("Viterbi", best.as_ref())]
            .into_iter()
            .filter_map(|(name, score)| Some((name, score?)))
            .collect();
    html! {
        <div class="path-score" data-part="factors">
            <h2>{ "Factor by factor" }</h2>
            { message }
            <>
                { for path.ok().and_then(|path| path_alignment(decoding.draft(), &path, decoding.sequence())) }
            </>
            if !scores.is_empty() {
                { factors(decoding, &scores, [format, if compares { format.for_results() } else { format }], &Formulas::new(decoding, &settings.notation, format.view)) }
            }
        </div>
    }
}

fn verdict(decoding: &Decoding, path: &[trellis_engine::model::StateId]) -> String {
    let best = decoding.best_path().map(|best| best.states());
    let ratio = best.and_then(|best| {
        Some(
            decoding
                .score(best, Arithmetic::Wide)
                .ok()?
                .ratio_to(&decoding.score(path, Arithmetic::Wide).ok()?),
        )
    });
    match ratio.filter(|ratio| !ratio.is_undefined()) {
        None => text::PATH_IS_IMPOSSIBLE.into(),
        Some(_) if best == Some(path) => text::PATH_IS_BEST.into(),
        Some(_) if decoding.ties_with_best(path) => text::PATH_TIES.into(),
        Some(ratio) => {
            text::path_is_worse(&Format { view: NumberView::Probability, digits: 4 }.show(&ratio))
        }
    }
}

fn factors(
    decoding: &Decoding,
    scores: &[(&str, &PathScore)],
    [format, of_totals]: [Format; 2],
    formulas: &Formulas,
) -> Html {
    let draft = decoding.draft();
    // A row has the steps that end in one column, and End has a row of its own.
    let row_of = |step: &PathStep| step.cell.column + usize::from(step.cell.node == Node::End);
    let step = |step: &PathStep| {
        let shown: Vec<Shown> =
            step.factors.iter().map(|factor| format.show_factor(factor, draft)).collect();
        html! {
            <div>
                <b>{ draft.node_name(step.cell.node) }</b>
                { for product(step.factors.iter().zip(&shown), Algorithm::Viterbi, formulas) }
            </div>
        }
    };
    let rows = (0..=decoding.length() + 1).filter_map(|row| {
        let steps: Vec<Vec<&PathStep>> = scores.iter().map(|(_, score)| score.steps.iter().filter(|step| row_of(step) == row).collect()).collect();
        let sources = |steps: &[&PathStep]| steps.iter().flat_map(|step| &step.factors).map(|factor| factor.source).collect::<Vec<_>>();
        let differs = steps.iter().any(|other| sources(other) != sources(&steps[0]));
        let symbol = row.checked_sub(1).and_then(|index| decoding.sequence().get(index)).map(|&symbol| draft.alphabet().name(symbol));
        steps.iter().any(|steps| !steps.is_empty()).then(|| html! {
            <tr class={classes!(differs.then_some("differs"))}>
                <th scope="row">
                    if let Some(symbol) = symbol {
                        <small>{ decoding.position(row) }</small>
                        { symbol }
                    }
                </th>
                { for steps.iter().map(|steps| html! { <td>{ for steps.iter().copied().map(step) }</td> }) }
            </tr>
        })
    });
    let total =
        |name: &'static str, label: Html, words: &'static str, value: fn(&PathScore) -> &Value| {
            html! {
                <tr data-result={name}>
                    <th scope="row">{ label }<small>{ words }</small></th>
                    { for scores.iter().map(|(_, score)| {
                    let shown = of_totals.show(value(score));
                    html! { <td>{ format!("{} {}", shown.relation(), shown.text) }</td> }
                }) }
                </tr>
            }
        };
    html! {
        <div class="scrolls">
            <table>
                <thead>
                    <tr>
                        <td />
                        { for scores.iter().map(|(name, _)| html! { <th>{ *name }<small>{ " transition, emission" }</small></th> }) }
                    </tr>
                </thead>
                <tbody>{ for rows }</tbody>
                <tfoot>
                    { total("transitions", formula(&formulas.prior()), " transitions", |score| &score.transitions) }
                    { total("emissions", formula(&formulas.likelihood()), " emissions", |score| &score.emissions) }
                    { total("score", formula(&formulas.joint(false)), " both", |score| &score.joint) }
                </tfoot>
            </table>
        </div>
    }
}

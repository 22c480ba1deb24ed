//! The card that says why the current number is what it is, or what the results mean.

use trellis_engine::number::{Arithmetic, Value};
use trellis_engine::pair::{Alignment, PairReport, PairStep};
use trellis_engine::tables::Algorithm;
use trellis_teaching::narration::{Wording, underflow_note};
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::scene::Scene;
use super::{steps, strip, text};
use crate::features::present::question::Question;
use crate::widgets::explanation::{Page, explanation_card};
use crate::widgets::formula::formula;
use crate::widgets::terms::{TermList, terms};

fn card(scene: &Scene, wording: Wording, main: Html, beside: Html) -> Html {
    explanation_card(
        Page { wording, main, beside },
        &scene.store.settings.notation,
        true,
        &scene.send,
    )
}

/// The alignment as far as the traceback has come.
fn traced(scene: &Scene) -> Html {
    match steps::traced(scene) {
        (first, cells @ [_, ..]) if scene.algorithm == Algorithm::Viterbi => {
            strip::growing(scene, first, cells)
        }
        _ => Html::default(),
    }
}

pub fn of_step(scene: &Scene) -> Html {
    let Some((tables, explanation)) = scene.tables.as_ref().zip(scene.explanation.as_ref()) else {
        return match (scene.step, scene.report()) {
            (PairStep::Ready, _) => card(
                scene,
                text::ready(scene.algorithm),
                html! { <p class="prompt">{ text::PROMPT }</p> },
                Html::default(),
            ),
            (_, Some(report)) => of_results(scene, report, None),
            (_, None) => card(scene, text::impossible(), Html::default(), Html::default()),
        };
    };
    let (algorithm, formulas) = (scene.algorithm, scene.formulas(tables));
    let cell = scene.current.filter(|_| scene.step != PairStep::Terminate);
    let (worked, pointers) =
        (formulas.work(explanation, scene.format.digits), tables.pointers(cell));
    let competes = explanation.terms.len() > 1;
    let beside = competes.then(|| {
        terms(&worked, algorithm, formulas.common(), tables.draft(), &TermList::default())
    });
    let mut wording = match (scene.step, cell) {
        (PairStep::Trace(_), Some(cell)) => text::trace(&scene.pair, cell, &pointers),
        _ => text::cell(&scene.pair, cell, explanation, &pointers),
    };
    if scene.is_asking {
        let (title, formulas, draft) = (wording.title, formulas.common(), tables.draft());
        let question = Question { title, worked: &worked, explanation, formulas, draft };
        let Page { wording, main, beside } = question.page(&scene.send);
        return card(scene, wording, main, beside);
    }
    let truth = tables.value(algorithm, cell, Arithmetic::Wide);
    if explanation.value.wide().is_zero() && !truth.wide().is_zero() {
        wording.sentence = underflow_note(
            &Format { view: NumberView::Probability, ..scene.format }.show(&truth).text,
        );
    }
    if matches!(scene.step, PairStep::Trace(_)) {
        let main = html! { <div data-part="formula">{ traced(scene) }</div> };
        return card(scene, wording, main, beside.unwrap_or_default());
    }
    let is_given = explanation.terms.is_empty();
    let main = html! {
        <>
            <div class="general" data-part={is_given.then_some("formula")}>
                { formula(&worked.formula) }
                { for worked.stages.first().filter(|_| is_given).map(formula) }
            </div>
            if !is_given {
                <div class="numbers" data-part="formula">
                    { for worked.stages.iter().map(formula) }
                </div>
            }
        </>
    };
    card(scene, wording, main, beside.unwrap_or_default())
}

/// The figures of all alignments, beside those of a sample or else of the best.
pub fn of_results(scene: &Scene, report: &PairReport, sample: Option<&Alignment>) -> Html {
    let one = sample.unwrap_or(&report.best[0]);
    let exact = scene
        .tables
        .as_ref()
        .filter(|_| scene.format.view == NumberView::Fraction && sample.is_none());
    let [all, own] =
        [(Algorithm::Forward, report.probability), (Algorithm::Viterbi, one.probability)].map(
            |(algorithm, wide)| {
                exact.map_or(wide.into(), |tables| tables.value(algorithm, None, Arithmetic::Exact))
            },
        );
    let log = scene.format.view.log_name().map(|name| format!("{name} ")).unwrap_or_default();
    let row = |name: &'static str, symbol: &str, value: &Value, meaning: String| {
        let shown = scene.format.show(value);
        html! {
            <tr>
                <th scope="row">{ format!("{log}P({symbol})") }</th>
                <td class="value long" data-result={name}>
                    { format!("{} {}", shown.relation(), shown.text) }
                </td>
                <td class="meaning">{ meaning }</td>
            </tr>
        }
    };
    let path = if sample.is_some() { "π" } else { "π*" };
    let [of_all, of_one, of_share, of_random] =
        text::meanings(report.log_odds, one.log_odds, sample.is_some());
    let totals = html! {
        <table class="totals">
            { row("total", "x, y", &all, of_all) }
            { row("joint", &format!("x, y, {path}"), &own, of_one) }
            { row("share", &format!("{path} | x, y"), &own.over(&all), of_share) }
            { row("random", "x, y | R", &report.random.into(), of_random) }
        </table>
    };
    card(scene, text::results(sample.is_some(), report.tied), totals, traced(scene))
}

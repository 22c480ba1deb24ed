//! The card that says why the current number is what it is.

use super::emission;
use crate::features::what_if;
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Explanation, Rule, Source, Step};
use trellis_state::shared::Shared;
use trellis_state::workspace::Action;
use trellis_teaching::narration;
use trellis_teaching::present::{Format, NumberView, Worked};
use yew::prelude::*;

use super::scene::Scene;
use super::toolbar::part_switch;
use super::{code, summary, text};
use crate::browser::viewport::use_media;
use crate::features::present::question::Question;
use crate::widgets::explanation::{Page, explanation_card_with};
use crate::widgets::formula::formula;
use crate::widgets::terms::{TermList, terms};

/// Up to this many terms stand within the working. More stand beside it.
const TERMS_WITHIN: usize = 3;
/// This many of a cycle's sums are worked out beside the terms.
const WRITTEN_LAPS: usize = 4;

#[derive(PartialEq, Properties)]
pub struct ExplanationCardProps {
    pub scene: Shared<Scene>,
    pub send: Callback<Action>,
}

/// Lists a worked formula's terms.
type Lister<'a> = &'a dyn Fn(&Worked) -> Html;

#[component]
pub fn ExplanationCard(ExplanationCardProps { scene, send }: &ExplanationCardProps) -> Html {
    let unfolded_at = use_state_eq(|| None::<Step>);
    let (step, shows_all) = (scene.step, *unfolded_at == Some(scene.step));
    let term_list = TermList {
        on_unfold: (!shows_all).then(|| Callback::from(move |()| unfolded_at.set(Some(step)))),
        widths: use_mut_ref(Vec::new),
    };
    let list = |worked: &Worked| {
        terms(worked, scene.algorithm, &scene.formulas(), scene.draft(), &term_list)
    };
    let (is_wide, skips_silent) =
        (use_media("screen and (width >= 1320px)"), use_state_eq(|| false));
    let at_once = scene.explanation.as_ref().and_then(|usual| {
        scene.decoding.explain_by_silent_paths(usual.algorithm, usual.cell, usual.arithmetic)
    });
    let is_at_once = *skips_silent;
    let switch = at_once.as_ref().filter(|_| !scene.is_asking).map(|_| {
        html! {
            <button
                class="small"
                aria-pressed={is_at_once.to_string()}
                title={text::WHAT_SILENT_PATHS_ARE}
                onclick={move |_| skips_silent.set(!is_at_once)}
            >
                { if is_at_once { text::STEP_BY_STEP } else { text::SILENT_PATHS } }
            </button>
        }
    });
    let mut page = match (scene.step, &scene.explanation) {
        (Step::Ready, _) => ready(scene),
        (_, Some(explanation)) if scene.is_asking => asked(scene, explanation, send),
        (Step::Trace(_), Some(later)) => trace(scene, later, &list),
        (_, Some(own))
            if let Some(page) =
                emission::page(own, scene.draft(), &scene.formulas(), &scene.settings) =>
        {
            page
        }
        _ if let Some(at_once) = at_once.filter(|_| is_at_once) => {
            let mut page = cell(scene, &at_once, &list);
            page.wording.sentence = narration::SILENT_PATHS.into();
            page
        }
        (_, Some(explanation)) => cell(scene, explanation, &list),
        (_, None) => summary::page(scene),
    };
    let yours = code::yours(scene);
    let is_numbers = scene.draft().alphabet().is_numbers();
    let mut aside = code::aside(scene, is_wide && yours.is_none() && !is_numbers, send);
    let (asked, is_telling) = (
        what_if::Place {
            decoding: scene.decoding.clone(),
            cell: scene.current,
            pools: scene.pools.clone(),
        },
        scene.is_asking || scene.is_tried,
    );
    if !is_telling && scene.shows("what-if") {
        aside = what_if::with_aside(aside, asked, &scene.settings, send);
    }
    let opened = scene
        .explanation
        .as_ref()
        .filter(|_| !scene.is_asking && matches!(scene.step, Step::Fill(_)));
    let switch =
        html! { <>{ switch }{ emission::switch(opened, scene.draft(), &scene.settings, send) }</> };
    aside.buttons = html! {
        <>
            { switch }
            { part_switch(&scene.settings, send) }
            <span class="pane-switches">{ aside.buttons }</span>
        </>
    };
    if let Some(yours) = yours {
        page.main = html! { <>{ yours }{ page.main }</> };
    }
    explanation_card_with(page, aside, &scene.settings.notation, scene.is_crowded(), send)
}

fn ready(scene: &Scene) -> Page {
    let main = html! {
        <p class="prompt">
            { "Press " }
            <b>{ "Next" }</b>
            { " to fill the first cell, or click any cell to see where its number comes from." }
        </p>
    };
    let order = scene.schedule.order_in_column();
    let main = html! {
        <>
            { main }
            if scene.draft().has_silent_states() && !order.is_empty() {
                <p class="order">
                    { narration::filling_order(scene.algorithm, order, scene.draft()) }
                </p>
            }
        </>
    };
    let beside = html! {
        <p class="lessons-invitation">
            { "New to hidden Markov models? " }
            <a href="#/lessons">{ "Start with the lessons." }</a>
        </p>
    };
    Page { wording: narration::ready(scene.algorithm, scene.draft()), main, beside }
}

fn asked(scene: &Scene, explanation: &Explanation, send: &Callback<Action>) -> Page {
    let formulas = &scene.formulas();
    let question = Question {
        title: narration::cell(&scene.decoding, explanation).title,
        worked: &formulas.work(explanation, scene.format.digits),
        explanation,
        formulas,
        draft: scene.draft(),
    };
    question.page(send)
}

fn cell(scene: &Scene, explanation: &Explanation, list: Lister) -> Page {
    let (formulas, decoding) = (scene.formulas(), &scene.decoding);
    let worked = match scene.algorithm {
        Algorithm::Posterior => {
            formulas.work_as(formulas.gamma(explanation.cell), explanation, scene.format.digits)
        }
        _ => formulas.work(explanation, scene.format.digits),
    };
    let mut wording = narration::cell(decoding, explanation);
    if scene.format.view == NumberView::Scaled {
        wording.sentence =
            format!("{} {}", wording.sentence, narration::scaling_note(scene.algorithm));
    } else if scene.format.view == NumberView::Plain
        && decoding.underflows(scene.algorithm, explanation.cell)
    {
        let truth = decoding.value(scene.algorithm, explanation.cell, Arithmetic::Wide);
        let truth = Format { view: NumberView::Probability, ..scene.format }.show(&truth);
        wording.sentence = narration::underflow_note(&truth.text);
    }
    let competes = explanation.terms.len() > 1;
    let is_within = competes && worked.terms.len() <= TERMS_WITHIN;
    // The first stage has every factor, which the list of terms has too.
    let is_tight = explanation.outer.is_empty() && (scene.is_crowded() || scene.is_phone);
    let least_stages = if is_tight { 2 } else { 3 };
    let stages = &worked.stages[usize::from(competes && worked.stages.len() >= least_stages)..];
    let main = html! {
        <div class="worked" data-part="formula">
            <div class="general">
                { formula(&worked.formula) }
                { for stages.first().filter(|_| explanation.terms.is_empty()).map(formula) }
            </div>
            if is_within { { list(&worked) } }
            if !explanation.terms.is_empty() {
                <div
                    class={classes!("numbers", (scene.algorithm == Algorithm::Posterior).then_some("across"))}
                >
                    { for stages.iter().map(formula) }
                    { tie(scene, explanation) }
                </div>
            }
        </div>
    };
    let laps = explanation.used_factors().filter_map(|factor| match factor.source {
        Source::Cycle(from, to) => Some((from, to)),
        _ => None,
    });
    let mut laps: Vec<_> = laps.collect();
    laps.dedup();
    let laps = laps
        .into_iter()
        .take(WRITTEN_LAPS)
        .filter_map(|(from, to)| formulas.laps(from, to, scene.format.digits));
    let terms = html! {
        <>
            if competes && !is_within { { list(&worked) } }
            if explanation.rule == Rule::Cycle {
                <div class="laps">
                    { for laps.map(|line| formula(&line)) }
                    <p class="caption">{ narration::LAPS }</p>
                </div>
            }
        </>
    };
    // Forward ends with its termination, so that step has the results too.
    if scene.step == Step::Terminate && scene.algorithm == Algorithm::Forward {
        return Page {
            wording,
            main: html! { <>{ main }{ summary::totals(scene) }</> },
            beside: terms,
        };
    }
    Page { wording, main, beside: terms }
}

fn tie(scene: &Scene, explanation: &Explanation) -> Option<Html> {
    let set = scene.formulas().tied_pointers(explanation)?;
    Some(html! { <span class="tie" data-result="pointers">{ formula(&set) }</span> })
}

fn trace(scene: &Scene, later: &Explanation, list: Lister) -> Page {
    let (formulas, earlier) = (scene.formulas(), scene.current.unwrap_or(later.cell));
    let worked = formulas.work(later, scene.format.digits);
    let (within, beside) = match list(&worked) {
        terms if worked.terms.len() <= TERMS_WITHIN => (terms, Html::default()),
        terms => (Html::default(), terms),
    };
    let main = html! {
        <div class="worked" data-part="formula">
            <div class="general">
                { tie(scene, later).unwrap_or_else(|| formula(&formulas.trace(later.cell, earlier))) }
            </div>
            { within }
        </div>
    };
    Page { wording: narration::trace(&scene.decoding, later, earlier), main, beside }
}

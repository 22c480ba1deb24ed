//! Training where the paths are unknown: the runs, one round's counts, and where each comes from.

mod chart;
mod code;
mod count;
mod glance;
mod menus;
mod notes;
mod scene;
mod surface;
pub mod text;

use std::rc::Rc;

use trellis_analysis::what_if::Knob;
use trellis_engine::model::TrackParameter;
use trellis_state::workspace::{Screen, Training, Workspace};
use trellis_teaching::code::Moment;
use trellis_teaching::export::Sheet;
use trellis_teaching::present::{TrainingFormulas, brief_measure};
use trellis_worker::tasks::Train;
use yew::prelude::*;

use self::scene::{Runs, Scene};
use super::training::count_tables::{CountTables, Half};
use super::training::division::{average_page, card, card_with, division_page};
use super::training::preview::Preview;
use super::training::{Frame, data, screen, waiting, with_counts};
use crate::browser::viewport::use_is_phone;
use crate::features::model::model_panel;
use crate::jobs::{Stage, status, use_job};
use crate::widgets::explanation::Page;
use crate::widgets::lighting::Lighting;
use crate::widgets::shown_model::use_shown_counts;
use crate::widgets::stepper::{Stepper, Stride};
use crate::widgets::view::ViewProps;

/// Playing a whole run takes no longer than this.
const PLAY_MILLIS: u32 = 20_000;
const TAKEN_DIGITS: usize = 4;

#[component]
pub fn UnknownView(ViewProps { store, send }: &ViewProps) -> Html {
    let course = data::is_ready(store).then(|| store.training_course());
    let job = use_job(course.map(|(course, plans)| Train(course, plans)), store.attempt, None);
    let runs = use_memo(job.latest.clone(), |latest| latest.as_ref().and_then(Runs::new));
    let is_stale = job.stage != Stage::Done;
    // Stale runs stay in sight while they are replaced, as long as their parameters are the model's.
    let runs = (*runs).as_ref().filter(|runs| {
        matches!(job.stage, Stage::Done | Stage::Working(_)) && runs.fits(&store.document.draft)
    });
    let scene = runs.map(|runs| Scene {
        runs: runs.clone(),
        is_stale,
        store: store.clone(),
        send: send.clone(),
    });

    let edits_at = use_state_eq(|| None);
    let place = (store.document.id, store.settings.training.run, store.settings.training.step);
    let lighting = Rc::new(Lighting::of_sources(
        scene
            .iter()
            .filter(|scene| scene.step() > 0 && scene.average().is_none())
            .filter_map(Scene::parameter)
            .map(Into::into),
    ));
    let panel =
        match scene.as_ref().filter(|scene| !scene.is_own_model() && *edits_at != Some(place)) {
            Some(scene) => {
                preview(scene, lighting, Callback::from(move |()| edits_at.set(Some(place))))
            }
            None => model_panel(store, lighting, send),
        };
    use_shown_counts(
        scene.clone().filter(|scene| !scene.is_stale && scene.counted_with().update.is_some()).map(
            |scene| {
                Callback::from(move |()| {
                    let (estimator, update) =
                        (&scene.runs.estimator, scene.counted_with().update.as_ref());
                    let count = |parameter| Some(update?.counts[estimator.index(parameter)?]);
                    let weight = |state, track: usize| {
                        let measure = estimator.model().tracks()[track].family.measures()[0];
                        let own = TrackParameter { state, track, measure };
                        estimator.average(own, &update?.counts, &scene.counted_with().values)
                    };
                    Sheet::of_counts(
                        estimator.model(),
                        |parameter| count(parameter).unwrap_or(0.0),
                        |state, track| weight(state, track).map_or(0.0, |average| average.weight),
                    )
                })
            },
        ),
    );
    let is_phone = use_is_phone();
    let (picture, below) = match &scene {
        Some(scene) => cards(scene, status(&job), is_phone),
        None => (waiting(store, send, status(&job)), Html::default()),
    };
    let controls = menus::controls(store, send);
    screen(Screen::Training, send, Frame { panel, controls, picture, below })
}

/// The picture, and what goes below it. A phone has room for the plots or the counts above the
/// explanation: the plots at the start, and the counts once a step explains one.
fn cards(scene: &Scene, status: Html, is_phone: bool) -> (Html, Html) {
    let (plots, counts) = (plots(scene), tables(scene));
    let (first, later) = match (is_phone, scene.step()) {
        (false, _) => (with_counts(plots, counts), None),
        (true, 0) => (plots, Some(counts)),
        (true, _) => (counts, Some(plots)),
    };
    let picture = html! {
        <section class="runs" aria-label="Runs" aria-busy={scene.is_stale.to_string()}>
            { first }
            { transport(scene) }
            <div class="run-notes">{ notes::about_run(scene) }</div>
            <div class="errand">{ status }</div>
        </section>
    };
    let later = later.map(|later| html! { <div class="card table-card later">{ later }</div> });
    (picture, html! { <>{ explanation(scene) }{ later.unwrap_or_default() }</> })
}

fn preview(scene: &Scene, lighting: Rc<Lighting>, on_edit: Callback<()>) -> Html {
    let (round, runs, is_random) = (scene.shown(), scene.runs.clone(), scene.run().plan.is_random);
    let values = round.values.clone();
    let is_matched = || runs.estimator.matching(&values).parts.is_sorted();
    let has_same_states = !is_random || (scene.step() == scene.last_step() && is_matched());
    let draft = Rc::new(runs.estimator.sketched_draft(&values));
    let result = (!scene.is_stale).then(|| {
        Callback::from(move |()| Rc::new(runs.estimator.rounded_draft(&values, TAKEN_DIGITS)))
    });
    html! {
        <Preview
            store={&scene.store}
            send={&scene.send}
            title={text::model_title(round.passes)}
            {draft}
            {lighting}
            {result}
            {has_same_states}
            is_finished={scene.step() == scene.last_step()}
            {on_edit}
        >
            { notes::about_model(scene) }
        </Preview>
    }
}

fn plots(scene: &Scene) -> Html {
    let shows_surface = scene.training().shows_surface;
    let switch = html! {
        <button
            class="small"
            onclick={scene.on(move |training, _| training.shows_surface = !shows_surface)}
        >
            { if shows_surface { "Back to the curve" } else { "Map the likelihood" } }
        </button>
    };
    html! {
        <div class={classes!("plots", shows_surface.then_some("mapped"))}>
            if shows_surface {
                <surface::SurfacePlot scene={scene.clone()}>{ switch }</surface::SurfacePlot>
            } else {
                <chart::LikelihoodChart scene={scene.clone()}>{ switch }</chart::LikelihoodChart>
                <glance::GlancePlot scene={scene.clone()} />
            }
        </div>
    }
}

fn transport(scene: &Scene) -> Html {
    let (settings, last) = (&scene.store.settings, scene.last_step());
    let e_step = scene.step().saturating_sub(1) / 2 * 2 + 1;
    html! {
        <Stepper
            position={scene.step()}
            positions={0..=last}
            step_millis={settings.step_millis.min(PLAY_MILLIS / last.max(1) as u32).max(30)}
            phases={vec![("E-step", e_step), ("M-step", e_step + 1)]}
            on_move={scene.on(|training, stride: Stride| training.step = stride.unless_last())}
        />
    }
}

fn tables(scene: &Scene) -> Html {
    let (Workspace { document, settings, .. }, estimator, step) =
        (&*scene.store, &scene.runs.estimator, scene.step());
    let formulas = TrainingFormulas::new(&document.draft, &settings.notation, 3);
    let half = |title: String,
                [noun, word]: [&'static str; 2],
                numbers: &[f64],
                to_step: usize,
                compares| {
        let draft = Rc::clone(&document.draft);
        let on_choose = scene.on(move |training: &mut Training, knob: Knob| {
            (training.parameter, training.column) = (Some(knob.name(&draft)), None);
            training.step = if compares { training.step } else { Some(to_step) };
        });
        let texts = (0..estimator.parameters().len()).map(|index| {
            numbers.get(index).map_or(String::new(), |&number| formulas.brief(number))
        });
        let of_tracks = estimator.track_parameters().iter().map(|&own| match noun {
            "Count" => estimator
                .average(own, numbers, &scene.counted_with().values)
                .map(|average| formulas.brief(average.weight)),
            _ => estimator.track_index(own).map(|index| brief_measure(numbers[index])),
        });
        let texts = texts.chain(of_tracks.map(Option::unwrap_or_default));
        Half {
            title,
            noun,
            word,
            texts: texts.collect(),
            is_current: step == to_step && !compares,
            shows_locks: noun != "Count",
            on_choose,
        }
    };
    let (e_step, compares) = (step.saturating_sub(1) / 2 * 2 + 1, settings.training.compares);
    let halves = if compares {
        let (own, learnt): (Vec<f64>, Vec<f64>) = estimator
            .matching(&scene.shown().values)
            .pairs
            .into_iter()
            .map(|[own, learnt]| (own, learnt))
            .unzip();
        [
            half("Your model".into(), ["Your value", "yours"], &own, 0, true),
            half("Learnt".into(), ["Learnt value", "learnt"], &learnt, 0, true),
        ]
    } else {
        let counts = scene.update().map_or(&[][..], |update| {
            if step == e_step { &update.counts } else { update.divided() }
        });
        [
            half(
                text::counts_title(
                    scene.run().plan.method,
                    scene.update().filter(|_| step != e_step),
                ),
                ["Count", "count"],
                counts,
                e_step,
                false,
            ),
            half(
                text::values_title(&document.draft, step > e_step).into(),
                if document.draft.tracks().is_empty() {
                    ["Probability", "probability"]
                } else {
                    ["Value", "value"]
                },
                &scene.values(),
                e_step + 1,
                false,
            ),
        ]
    };
    html! {
        <CountTables
            draft={&document.draft}
            parameters={&scene.runs.parameters}
            {halves}
            selected={scene.average().map(|own| Knob::Track(own.parameter)).or(scene.parameter().map(Knob::Probability)).filter(|_| step > 0)}
            rules={scene.runs.course.rules.clone()}
        >
            if compares || step == scene.last_step() {
                <button
                    class="small"
                    aria-pressed={compares.to_string()}
                    onclick={scene.on(move |training, _| training.compares = !compares)}
                >
                    { "Compare with your model" }
                </button>
            }
        </CountTables>
    }
}

fn explanation(scene: &Scene) -> Html {
    let (store, send, estimator) = (&scene.store, &scene.send, &scene.runs.estimator);
    if store.settings.training.compares {
        let wording =
            text::comparison(estimator.model(), &estimator.matching(&scene.shown().values));
        return card(store, send, wording, Html::default(), notes::about_end(scene));
    }
    if let Some(average) = scene.average() {
        let step = if scene.step().is_multiple_of(2) { "M-step" } else { "The next M-step" };
        let page = average_page(store, send, &average, step, notes::about_end(scene));
        return card_with(
            store,
            send,
            page,
            code::aside(scene, |listing| listing.at_average(&average, store.settings.digits)),
        );
    }
    let Some((update, parameter)) = scene.update().zip(scene.parameter()) else {
        let prompt = html! { <p class="prompt">{ text::PROMPT }</p> };
        let wording = text::ready(scene.run().plan.method);
        let page = Page { wording, main: prompt, beside: notes::about_end(scene) };
        return card_with(store, send, page, code::aside(scene, |_| Moment::READY));
    };
    match estimator
        .division(parameter, update.divided(), &scene.counted_with().values)
        .zip(estimator.index(parameter))
    {
        Some((division, index)) if scene.step().is_multiple_of(2) => {
            let formulas = TrainingFormulas::new(
                estimator.model(),
                &store.settings.notation,
                store.settings.digits,
            );
            let numbers =
                [update.counts[index], update.divided()[index]].map(|count| formulas.number(count));
            let name = estimator.model().parameter_name(parameter);
            let yours = code::yours(scene, &name, division.result);
            // A lock would otherwise move the card on to the next probability that is free.
            let stay = scene.on(move |training, ()| training.parameter = Some(name.clone()));
            let lock = send.reform(move |action| {
                stay.emit(());
                action
            });
            let mut page = division_page(
                store,
                &lock,
                &division,
                "M-step",
                text::adjustment(update, scene.runs.trained.pieces.len(), numbers),
                notes::about_end(scene),
            );
            page.main = html! { <>{ yours }{ page.main }</> };
            card_with(
                store,
                send,
                page,
                code::aside(scene, |listing| listing.at_division(&division, store.settings.digits)),
            )
        }
        _ => html! { <count::CountCard scene={scene.clone()} {parameter} /> },
    }
}

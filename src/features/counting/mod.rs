//! Training where the paths are known: count along them, then divide.

mod explanation;
mod notes;
mod paths;
mod scene;
mod strip;
mod tables;
pub mod text;
mod trial;

use std::rc::Rc;

use trellis_engine::formats::write_model;
use trellis_engine::model::Draft;
use trellis_state::shared::Shared;
use trellis_state::workspace::{AnnotatedPaths, Known, PathRecords, Screen, Trouble};
use trellis_worker::tasks::CountPaths;
use yew::prelude::*;

use self::scene::{Divided, Scene};
use super::training::preview::Preview;
use super::training::rules_menu::RulesMenu;
use super::training::{Frame, data, screen, waiting, with_counts};
use crate::features::model::model_panel;
use crate::jobs::{Job, Stage, status, use_job};
use crate::widgets::lighting::Lighting;
use crate::widgets::stepper::{Stepper, Stride};
use crate::widgets::view::ViewProps;

/// Playing every step takes no longer than this, unless there are very many.
const PLAY_MILLIS: u32 = 90_000;
/// Fractions of larger counts are too wide for the diagram.
const FRACTION_TOTAL: f64 = 1_000.0;

/// Short records hold while the worker catches up with an edit, and counts do not.
fn answer(job: &Job<CountPaths>, task: &CountPaths) -> Option<Shared<AnnotatedPaths>> {
    let (asked, answer) = job.latest.as_ref()?;
    let holds = matches!((&job.stage, &answer.records), (Stage::Working(_), PathRecords::Short(_)))
        && asked.data == task.data;
    (job.stage == Stage::Done || holds).then(|| answer.clone())
}

#[component]
pub fn CountingView(ViewProps { store, send }: &ViewProps) -> Html {
    let (document, is_ready) = (&store.document, data::is_ready(store));
    let task = (is_ready && store.is_counted_by_worker()).then(|| CountPaths {
        data: store.document.all_records(),
        model: write_model(&store.document.draft).into(),
        kind: store.settings.counting.kind.clone(),
        paths: store.document.paths.clone(),
    });
    let job = use_job(task.clone(), store.attempt, None);
    let answer = task.as_ref().and_then(|task| answer(&job, task));
    let has_data = is_ready && task.is_some() == answer.is_some();
    let known =
        use_memo((document.clone(), answer.clone(), has_data), |(document, answer, has_data)| {
            has_data.then(|| Shared::new(Known::new(document, answer.as_deref())))
        });
    let known = (*known).clone();
    let divided = use_memo((known.clone(), store.settings.rules.clone()), |(known, rules)| {
        let total = known.as_ref()?.total().ok()?;
        Some(
            Divided::new(&document.draft, total, rules.for_draft(&document.draft)).map(Shared::new),
        )
    });
    let (divided, refusal) = match (*divided).clone().transpose() {
        Ok(divided) => (divided, None),
        Err(refusal) => (None, Some(refusal)),
    };
    let scene = known
        .clone()
        .zip(divided)
        .filter(|(_, divided)| divided.total.uncounted < divided.total.symbols);
    let scene = scene.map(|(known, divided)| Scene {
        known,
        divided,
        store: store.clone(),
        send: send.clone(),
    });

    let missing = known.as_ref().and_then(|known| match known.total() {
        Err(Trouble::Fault(fault)) => fault.missing,
        _ => None,
    });
    let lit = scene.iter().flat_map(Scene::lit).chain(missing);
    let lighting = Rc::new(Lighting::of_sources(lit.map(Into::into)));
    let (edits_at, place) = (use_state_eq(|| None), (document.id, store.settings.counting.step));
    let shows_result = |scene: &&Scene| {
        scene.divisions_done() > 0
            && scene.divided.result != document.draft
            && *edits_at != Some(place)
    };
    let panel = match scene.as_ref().filter(shows_result) {
        Some(scene) => {
            preview(scene, lighting, Callback::from(move |()| edits_at.set(Some(place))))
        }
        None => model_panel(store, lighting, send),
    };

    let (picture, below) = match known {
        Some(known) => {
            let paths = html! {
                <section class="known-paths" aria-label="Paths">
                    <paths::Paths known={&known} scene={scene.clone()} {answer} {store} {send} />
                    { refusal.map(|message| html! { <p class="note error" role="alert"><span>{ message }</span></p> }).unwrap_or_default() }
                </section>
            };
            let counts = scene.as_ref().map(tables::tables);
            let counts = counts.unwrap_or_else(|| tables::no_counts(&known, store, send));
            let transport = scene.as_ref().map(transport).unwrap_or_default();
            let below = scene.as_ref().map(explanation::explanation);
            (
                html! { <>{ with_counts(paths, counts) }{ transport }</> },
                below.unwrap_or_else(|| explanation::outline(store, send)),
            )
        }
        None => (waiting(store, send, status(&job)), Html::default()),
    };
    let controls = html! { <><data::Data {store} {send} /><RulesMenu {store} {send} /></> };
    screen(Screen::Counting, send, Frame { panel, controls, picture, below })
}

fn transport(scene: &Scene) -> Html {
    let (last, first_division) = (scene.last_step(), scene.first_division());
    let phases = vec![
        ("Count", usize::from(first_division > 1)),
        ("Divide", first_division),
        ("Try it", last),
    ];
    let step_millis = scene.store.settings.step_millis.min(PLAY_MILLIS / last as u32).max(30);
    html! {
        <Stepper
            position={scene.step()}
            positions={0..=last}
            {step_millis}
            {phases}
            on_move={scene.on_move().reform(|stride: Stride| stride.to)}
        />
    }
}

fn preview(scene: &Scene, lighting: Rc<Lighting>, on_edit: Callback<()>) -> Html {
    let Divided { estimator, divisions, averages, result, .. } = &*scene.divided;
    let has_short_fractions = divisions.iter().all(|division| {
        division.total < FRACTION_TOTAL
            && division.room == 1.0
            && division.pseudocount.fract() == 0.0
    });
    let draft: Rc<Draft> = if has_short_fractions {
        Rc::clone(result)
    } else {
        let values: Vec<f64> = divisions
            .iter()
            .map(|division| division.result)
            .chain(averages.iter().map(|own| own.result))
            .collect();
        Rc::new(estimator.sketched_draft(&values))
    };
    let result = Rc::clone(result);
    let result = Callback::from(move |()| Rc::clone(&result));
    html! {
        <Preview
            store={&scene.store}
            send={&scene.send}
            title={text::RESULT}
            {draft}
            {lighting}
            {result}
            has_same_states=true
            is_finished={scene.step() == scene.last_step()}
            {on_edit}
        >
            { notes::about_result(scene) }
        </Preview>
    }
}

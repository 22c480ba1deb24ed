//! Where does this number come from? The trellis, its transport, and the explanation of a step.

mod cell;
mod code;
mod emission;
mod excerpt;
mod explanation;
mod filter;
mod givens;
mod grid;
mod headings;
mod keys;
mod map;
mod motion;
mod notes;
mod observed;
mod paths;
mod pinned;
mod posterior;
mod profile;
mod scene;
mod summary;
mod table;
pub mod text;
mod toolbar;
mod tracks;
mod welcome;
mod xi;

use std::rc::Rc;

use trellis_engine::tables::{Decoding, Step};
use trellis_state::shared::Shared;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::{Action, Move, Tab, Workspace};
use yew::prelude::*;

use self::paths::AllPaths;
use self::pinned::PinnedNote;
use self::scene::Scene;
use self::toolbar::{SpeedMenu, Toolbar};
use super::model::model_panel_with;
use super::practice::trial::TrialCard;
use crate::browser::viewport::{use_is_phone, use_media};
use crate::widgets::lighting::Lighting;
use crate::widgets::problem::problem;
use crate::widgets::stepper::{Stepper, Stride};
use crate::widgets::text as widgets_text;
use crate::widgets::try_cell::use_trying;

pub use self::posterior::Curve;

#[derive(PartialEq, Properties)]
pub struct TablesScreenProps {
    pub store: Shared<Workspace>,
    pub send: Callback<Action>,
}

#[component]
pub fn TablesScreen(TablesScreenProps { store, send }: &TablesScreenProps) -> Html {
    let (is_phone, is_low) = (use_is_phone(), use_media("screen and (height < 730px)"));
    let scene = Scene::new(store).map(|scene| scene.in_window(is_phone, is_low));
    let place = (store.settings.tab as usize, scene.as_ref().map_or(0, |scene| scene.number));
    let (trying, is_watched) = (use_trying(place), motion::use_is_watched(place));
    let scene = scene.map(|scene| Scene { is_watched, ..scene });
    let question = scene.as_ref().filter(|_| trying.is_on).and_then(Scene::question);
    let scene =
        scene.map(|scene| Shared::new(if question.is_some() { scene.tried() } else { scene }));
    let go = send.reform(|number| Action::Move(Move::Scrub(number)));
    keys::use_keys(scene.clone(), send.clone());

    let Workspace { document, settings, run, .. } = &**store;
    let decoding: Option<&Shared<Decoding>> = run.decoding.as_ref().ok();
    let listing = decoding.filter(|_| settings.tab == Tab::Paths);
    let xi = xi::XiScene::new(store);
    let filter = filter::FilterScene::new(store);
    let lighting = match (&scene, listing) {
        _ if let Some(filter) = &filter => filter.lighting(),
        _ if let Some(xi) = &xi => xi.lighting(),
        (Some(scene), _) => scene.lighting.clone(),
        (None, Some(decoding)) if decoding.is_whole() => {
            Rc::new(paths::lighting(decoding, &settings.path))
        }
        (None, _) => Rc::new(Lighting::default()),
    };
    let compares = store.lesson_parts().is_none_or(|parts| parts.contains(&"best"));
    let (table, below) = match (&scene, listing) {
        _ if let Some(xi) = &xi => xi::cards(xi, send),
        _ if let Some(filter) = &filter => filter::cards(filter, send),
        (Some(scene), _) => (
            html! {
                <>
                    { observed::observed(scene, send) }
                    <table::Table {scene} {send} />
                    { givens::givens(scene).unwrap_or_default() }
                    { stepper(scene, trying.button(question.is_some(), scene.has_more(), go.clone()), send) }
                </>
            },
            match question {
                Some(blank) => html! { <TrialCard {blank} on_outcome={trying.on_outcome(go)} /> },
                None if is_welcome(store, scene) => html! { <welcome::Welcome {send} /> },
                None => html! { <explanation::ExplanationCard {scene} {send} /> },
            },
        ),
        (None, Some(decoding)) => (
            paths::chooser(decoding, settings, compares, send),
            html! { <AllPaths {decoding} settings={settings.clone()} {compares} {send} /> },
        ),
        (None, None) => (problem(store, send), Html::default()),
    };
    let comparison = decoding.zip(store.pinned_run.as_ref()).map(|(decoding, pinned)| {
        html! {
            <PinnedNote
                {decoding}
                pinned={pinned.decoding.clone().ok()}
                pooling={settings.plot.pooling}
                {send}
            />
        }
    });
    // What edits have changed stands beside them, where it takes no rows from the table.
    let is_fitted = scene.as_ref().is_some_and(|scene| scene.is_fitted());
    let has_panel = !(store.embedded || store.show.is_some() || is_fitted);
    let (beside, above) = if has_panel { (comparison, None) } else { (None, comparison) };
    let is_crowded = scene.as_ref().is_some_and(|scene| scene.is_crowded());
    html! {
        <main
            class={classes!("screen", "tables", is_crowded.then_some("crowded"), is_fitted.then_some("fitted"))}
        >
            { model_panel_with(store, lighting, beside.unwrap_or_default(), send) }
            <div class="work">
                <section class="card table-card" aria-label="Table">
                    <Toolbar
                        document={document.clone()}
                        records={run.records.clone()}
                        length={run.length()}
                        settings={settings.clone()}
                        {send}
                    />
                    if let Some(decoding) = decoding {
                        <notes::Notes
                            {decoding}
                            tab={settings.tab}
                            numbers={settings.numbers}
                            {send}
                        />
                    }
                    { above.unwrap_or_default() }
                    { table }
                </section>
                { below }
            </div>
        </main>
    }
}

fn is_welcome(store: &Workspace, scene: &Scene) -> bool {
    store.document.example.is_some_and(|example| example.name == Example::WELCOME)
        && (scene.step, store.settings.tab) == (Step::Ready, Tab::Viterbi)
        && scene.is_own_screen
        && store.settings.code.is_shown != Some(true)
}

fn stepper(scene: &Scene, try_next: Html, send: &Callback<Action>) -> Html {
    let phases: Vec<_> = scene
        .schedule
        .phases()
        .into_iter()
        .map(|(phase, first)| (widgets_text::phase(phase), first))
        .collect();
    let settings = &scene.settings;
    html! {
        <Stepper
            position={scene.number}
            positions={0..=scene.schedule.last()}
            step_millis={settings.step_millis}
            is_asking={scene.is_asking && !scene.is_tried}
            {phases}
            on_move={send.reform(|stride: Stride| Action::Move(stride.movement))}
        >
            <SpeedMenu by_column={settings.by_column} step_millis={settings.step_millis} {send} />
            { try_next }
        </Stepper>
    }
}

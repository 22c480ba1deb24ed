//! Learning the states and arrows: a large diagram that is stepped through, and the score beside it.

mod charts;
mod controls;
mod explanation;
mod panel;
mod scene;
mod sizes;
pub mod text;
mod working;

use std::rc::Rc;

use trellis_analysis::structure::{Change, Step};
use trellis_engine::model::StateId;
use trellis_state::workspace::{Approach, Screen, Structure, Workspace};
use trellis_worker::tasks::{LearnStructure, Recipe};
use yew::prelude::*;

use self::scene::Scene;
use super::training::{Frame, data, screen, waiting};
use crate::features::model::model_panel;
use crate::jobs::{Stage, status, use_job};
use crate::widgets::diagram::{Still, symbol_style};
use crate::widgets::lighting::Lighting;
use crate::widgets::shown_model::use_shown_model;
use crate::widgets::stepper::{Stepper, Stride};
use crate::widgets::view::{ViewProps, on_setting};

pub use self::sizes::SizesView;

/// States need this long to glide to their places, and to be seen there.
const LEAST_STEP_MILLIS: u32 = 900;
/// The colours repeat after so many symbols.
const LEGEND_SYMBOLS: usize = 8;

#[component]
pub fn StructureView(ViewProps { store, send }: &ViewProps) -> Html {
    let (is_ready, settings) = (data::is_ready(store), store.settings.structure);
    let job = use_job(is_ready.then(|| task(store)), store.attempt, None);
    let (is_editing, selected) = (use_state_eq(|| false), use_state_eq(|| None::<String>));
    let drafts = use_memo((job.output().cloned(), settings.step), |(search, step)| {
        let steps = search.as_ref()?.steps();
        let index = (*step).min(steps.len() - 1);
        Some((index, [index.saturating_sub(1), index].map(|index| Rc::new(steps[index].draft()))))
    });
    let scene =
        job.output().cloned().zip((*drafts).clone()).map(|(search, (index, [before, draft]))| {
            Scene {
                selected: selected.as_deref().and_then(|name| draft.find_state(name)),
                on_move: on_setting(&settings, send, |settings, step| settings.step = step),
                search,
                index,
                before,
                draft,
                settings,
            }
        });
    let edit = |is_wanted: bool| {
        let is_editing = is_editing.setter();
        Callback::from(move |_: MouseEvent| is_editing.set(is_wanted))
    };
    // The editor gives way to the score again as soon as the search is stepped through.
    use_effect_with(settings, {
        let is_editing = is_editing.setter();
        move |_| is_editing.set(false)
    });
    use_effect_with(job.output().cloned(), {
        let selected = selected.setter();
        move |_| selected.set(None)
    });
    let shown = scene.as_ref().filter(|_| !*is_editing).map(|scene| Rc::clone(&scene.draft));
    use_shown_model(shown.map(|draft| Callback::from(move |()| Rc::clone(&draft))), false);
    let panel = if *is_editing || !is_ready {
        model_panel(store, Rc::new(Lighting::default()), send)
    } else {
        panel::panel(store, send, scene.as_ref(), edit(true))
    };
    let (picture, below) = match &scene {
        Some(scene) => {
            let draft = Rc::clone(&scene.draft);
            let on_select = Callback::from(move |state| {
                let name = draft.state(state).name().to_owned();
                selected.set(Some(name).filter(|name| selected.as_ref() != Some(name)))
            });
            let on_back = is_editing.then(|| edit(false));
            (stage(scene, store, on_select, on_back), explanation::card(scene))
        }
        None => {
            let is_refused =
                matches!(job.stage, Stage::Failed(_)) && settings.method == Approach::Merge;
            let on_grow =
                on_setting(&settings, send, |all, _| (all.method, all.step) = (Approach::Grow, 0));
            let status = html! {
                <>
                    { status(&job) }
                    if is_refused {
                        <p>
                            <button class="primary" onclick={on_grow}>
                                { "Grow a model instead" }
                            </button>
                        </p>
                    }
                </>
            };
            (waiting(store, send, status), Html::default())
        }
    };
    let controls = controls::controls(store, send);
    screen(Screen::Structure, send, Frame { panel, controls, picture, below })
}

/// The diagram, with what the next step will change marked on it.
fn stage(
    scene: &Scene,
    store: &Workspace,
    on_select: Callback<StateId>,
    on_back: Option<Callback<MouseEvent>>,
) -> Html {
    let (marked, doomed) = match scene.next().map(|Step { change, .. }| change) {
        Some(Change::Merge(pairs)) => {
            (pairs.iter().take(1).flat_map(|pair| pair.states).collect(), Vec::new())
        }
        Some(Change::Split(states)) => {
            (states.iter().take(1).map(|most| most.state).collect(), Vec::new())
        }
        Some(Change::Prune(arrows)) => {
            (Vec::new(), arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect())
        }
        _ => Default::default(),
    };
    let favourites =
        scene.step().rhythm.iter().flat_map(|rhythm| rhythm.favourites.clone()).collect::<Vec<_>>();
    let alphabet = scene.draft.alphabet();
    let symbols = alphabet.symbols().filter(|_| alphabet.symbols().len() <= LEGEND_SYMBOLS);
    let legend = symbols.map(|symbol| {
        html! { <span class="swatch" style={symbol_style(symbol)}>{ alphabet.name(symbol) }</span> }
    });
    html! {
        <section class="structure-stage" aria-label="Search">
            <Still
                draft={&scene.draft}
                {marked}
                {doomed}
                {favourites}
                selected={scene.selected}
                {on_select}
            />
            <p class="pool-legend caption">
                <span>{ text::RIMS }</span>
                <>{ for legend }</>
                if scene.step().rhythm.is_some() { <span>{ text::FAVOURITES }</span> }
                if let Some(onclick) = on_back {
                    <button class="small" {onclick}>{ "Back to the score" }</button>
                }
                <span
                    class="material"
                >
                    { text::material(&scene.search.material, &store.document.draft.noun()) }
                </span>
            </p>
            <Stepper
                position={scene.index}
                positions={0..=scene.last()}
                step_millis={store.settings.step_millis.max(LEAST_STEP_MILLIS)}
                on_move={scene.on_move.reform(|stride: Stride| stride.unless_last().unwrap_or(Structure::LAST_STEP))}
            />
        </section>
    }
}

/// Of the user's model only the alphabet matters, so taking the result starts no new search.
fn task(store: &Workspace) -> LearnStructure {
    let (settings, mut data) = (store.settings.structure, store.document.all_records());
    let recipe = match settings.method {
        Approach::Merge => Recipe::Merge(settings.merging),
        Approach::Grow => Recipe::Grow(settings.growing),
        Approach::Wheel => Recipe::Wheel(settings.wheel),
    };
    data.annotation.take_if(|_| settings.method != Approach::Wheel);
    LearnStructure { data, recipe }
}

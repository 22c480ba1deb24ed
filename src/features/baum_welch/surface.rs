//! The likelihood over two parameters, with the trails that the runs have left on it.

use std::rc::Rc;

use trellis_engine::model::{Node, Parameter};
use trellis_engine::train::{Round, Surface};
use trellis_worker::tasks::MapSurface;
use yew::prelude::*;

use super::chart::method_style;
use super::scene::{Runs, SceneProps};
use super::text;
use crate::jobs::{Stage, status, use_job};
use crate::widgets::choice::Choice;

const SHADES: usize = 14;
/// A list of more parameters than this is of no use.
const LISTED: usize = 300;

/// The two that were chosen, or else the switches between the first states.
fn axes(runs: &Runs, names: &[Option<String>; 2]) -> Option<[Parameter; 2]> {
    let is_switch = |parameter: &Parameter| matches!(parameter, Parameter::Transition(from, to) if from != to && *from != Node::Begin);
    let [x, y] = names
        .each_ref()
        .map(|name| runs.named(name.as_deref()).filter(|parameter| runs.free.contains(parameter)));
    let usual = || runs.free.iter().copied().filter(is_switch).chain(runs.free.iter().copied());
    let x = x.or_else(|| usual().next())?;
    Some([
        x,
        y.or_else(|| usual().find(|other| other.row() != x.row()))
            .or_else(|| usual().find(|&other| other != x))?,
    ])
}

/// One path for each shade. The bands narrow towards the top, which is where the runs end.
fn shading(surface: &Surface) -> Html {
    let (size, mut paths) = (surface.size, vec![String::new(); SHADES]);
    for (cell, rank) in surface.ranks().into_iter().enumerate() {
        if let Some(rank) = rank {
            paths[((1.0 - (1.0 - rank).sqrt()) * SHADES as f64) as usize] +=
                &format!("M{},{}h1v1h-1z", cell % size, size - 1 - cell / size);
        }
    }
    let bands = paths.into_iter().enumerate().map(|(shade, d)| html! { <path {d} opacity={format!("{:.2}", 0.06 + 0.6 * shade as f64 / SHADES as f64)} /> });
    html! { <g class="shades" transform={format!("scale({})", 100.0 / size as f64)}>{ for bands }</g> }
}

#[component]
pub fn SurfacePlot(SceneProps { scene, children }: &SceneProps) -> Html {
    let (runs, estimator) = (&scene.runs, &scene.runs.estimator);
    let axes = axes(runs, &scene.training().axes);
    let task = axes.filter(|_| !scene.is_stale).map(|axes| MapSurface {
        course: Rc::clone(&runs.course),
        values: scene.run().last().values.clone(),
        axes,
    });
    let job = use_job(task, 0, None);
    let shades = use_memo(job.output().cloned(), |surface| {
        surface.as_deref().map(shading).unwrap_or_default()
    });
    let indices = axes.and_then(|[x, y]| Some([estimator.index(x)?, estimator.index(y)?]));
    let spot = move |round: &Round| {
        indices
            .map_or([0.0; 2], |[x, y]| [100.0 * round.values[x], 100.0 * (1.0 - round.values[y])])
    };
    let trails = use_memo((runs.clone(), scene.run_index(), indices), |(runs, chosen, _)| {
        let trails = runs.trained.runs.iter().enumerate().map(|(index, run)| {
            let points: String = run.rounds().iter().map(spot).map(|[x, y]| format!("{x:.2},{y:.2} ")).collect();
            html! { <g class={classes!("run", (index == *chosen).then_some("chosen"))} style={method_style(run.plan.method)}><polyline {points} />{ dot(spot(run.last()), "end") }</g> }
        });
        trails.collect::<Html>()
    });
    let Some(axes) = axes else {
        return html! { <div class="plot-half"><header>{ children.clone() }</header><p class="caption">{ text::TOO_FEW_AXES }</p></div> };
    };
    let choice = |axis: usize, label: &'static str| {
        let mut listed: Vec<Parameter> = runs.free.iter().copied().take(LISTED).collect();
        listed.extend((!listed.contains(&axes[axis])).then_some(axes[axis]));
        let options: Vec<String> =
            listed.iter().map(|&parameter| estimator.model().parameter_name(parameter)).collect();
        let (names, chosen) = (
            options.clone(),
            listed.iter().position(|&parameter| parameter == axes[axis]).unwrap_or(0),
        );
        let on_choose = scene
            .on(move |training, index: usize| training.axes[axis] = Some(names[index].clone()));
        html! { <span>{ label }{ " " }<Choice {label} class="bare" {options} {chosen} {on_choose} /></span> }
    };
    let visited = scene
        .run()
        .rounds()
        .iter()
        .map(|round| indices.map_or([0.0; 2], |axes| axes.map(|axis| round.values[axis])));
    let words = text::trail(axes.map(|axis| estimator.model().parameter_name(axis)), visited);
    let extremes = job.output().and_then(|surface| surface.extremes());
    html! {
        <div class="plot-half" data-figure="Likelihood surface">
            <header>{ children.clone() }{ choice(0, "Across") }{ choice(1, "Up") }</header>
            <div class="plot-area surface">
                <svg role="img" aria-label="The likelihood surface" aria-description={words} preserveAspectRatio="none" viewBox="0 0 100 100">
                    { (*shades).clone() }{ (*trails).clone() }{ dot(spot(scene.shown()), "here") }
                </svg>
                <span class="origin">{ "0" }</span><span class="across">{ "1" }</span><span class="up">{ "1" }</span>
                if job.stage != Stage::Done { { status(&job) } }
            </div>
            <p class="caption" title={text::SURFACE_ABOUT}>{ extremes.map(text::surface_scale) }</p>
        </div>
    }
}

/// A line without length, whose round cap stays round however the plot is stretched.
fn dot([x, y]: [f64; 2], class: &'static str) -> Html {
    html! { <path {class} d={format!("M{x:.2},{y:.2}h0")} /> }
}

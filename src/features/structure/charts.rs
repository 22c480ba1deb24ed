//! The score from step to step, and a wheel's echo.

use trellis_analysis::structure::{Change, Rhythm, Step};
use yew::prelude::*;

use super::scene::Scene;
use super::text;
use crate::widgets::chart::{Axis, FittedChart, Mark, Point, Scale, Series};
use crate::widgets::text::listed;

/// More dots than this would hide the line.
const MOST_DOTS: usize = 60;
/// The echo's axis reaches this far at least, so that a flat one looks flat.
const LEAST_ECHO: f64 = 0.01;

fn figure(title: &'static str, chart: Html) -> Html {
    html! {
        <figure class="small-chart" data-figure={title}>
            <figcaption>{ title }</figcaption>
            { chart }
        </figure>
    }
}

/// The whole height of a chart, at an x.
fn column(x: usize) -> [Point; 2] {
    [(x as f64 - 0.5, f64::NEG_INFINITY), (x as f64 + 0.5, f64::INFINITY)]
}

fn point(&(index, step): &(usize, &Step)) -> Point {
    (index as f64, step.score.total)
}

/// The line breaks where a step does not follow from the one before it.
fn trail(class: &'static str, steps: &[(usize, &Step)], has_dots: bool) -> Series {
    let stretches = steps.chunk_by(|_, (_, step)| step.follows_on());
    let lines = stretches.map(|stretch| Mark::line(stretch.iter().map(point).collect()));
    let dots = has_dots.then(|| Mark::Dots(steps.iter().map(point).collect(), 2.5));
    Series::new(class, lines.chain(dots).collect())
}

/// A click goes to a step. A random start is so far down that it would flatten the rest, and is left out.
pub fn scores(scene: &Scene) -> Html {
    let all = scene.search.steps().iter().enumerate();
    let steps: Vec<_> = all.filter(|(_, step)| step.change != Change::Start).collect();
    let taken = &steps[..steps.partition_point(|&(index, _)| index <= scene.index)];
    let here = taken.last().filter(|(index, _)| *index == scene.index).map(point);
    let tips: Vec<_> = steps.iter().map(|&(index, step)| text::point(index, step)).collect();
    let (description, has_dots) = (listed(tips.iter().cloned()), scene.last() <= MOST_DOTS);
    let series = vec![
        trail("later", &steps, has_dots),
        trail("chosen", taken, has_dots),
        Series::new("chosen", vec![Mark::Dots(Vec::from_iter(here), 5.0)]),
        Series::targets(steps.iter().map(|&(index, _)| column(index)).collect(), tips),
    ];
    let totals: Vec<_> = steps.iter().map(|(_, step)| step.score.total).collect();
    let x = Axis::new(Scale::WHOLE, 0.0, scene.last().max(1) as f64);
    let (x, y) = (x.with_corner_title(text::STEP_AXIS), Axis::around(Scale::Linear, &totals));
    let last = scene.last();
    let on_click = scene.on_move.reform(move |(x, _): Point| (x.round() as usize).min(last));
    let (label, y) = (text::SCORE_CHART, y.with_grid());
    figure(
        label,
        html! { <FittedChart class="scores" {x} {y} {series} {label} {description} {on_click} /> },
    )
}

/// All the wheels of a search share one axis.
pub fn echo(scene: &Scene, Rhythm { echo, period, .. }: &Rhythm) -> Html {
    let all =
        scene.search.steps().iter().flat_map(|step| &step.rhythm).flat_map(|rhythm| &rhythm.echo);
    let most = all.fold(LEAST_ECHO, |most, value| value.abs().max(most));
    let echoes = || (1_usize..).zip(echo.iter().copied());
    let bars = |class, on_beat: bool| {
        let is_on_beat = |distance: usize| period.is_some_and(|by| distance.is_multiple_of(by));
        let bars = echoes()
            .filter(|&(distance, _)| is_on_beat(distance) == on_beat)
            .map(|(at, value)| [(at as f64 - 0.42, 0.0), (at as f64 + 0.42, value)]);
        Series::new(class, vec![Mark::Bars(bars.collect())])
    };
    let tips: Vec<_> = echoes().map(|(distance, value)| text::echo_at(distance, value)).collect();
    let description = listed(tips.iter().cloned());
    let columns = echoes().map(|(distance, _)| column(distance)).collect();
    let series = vec![bars("other", false), bars("chosen", true), Series::targets(columns, tips)];
    let x = Axis::new(Scale::Multiples(period.unwrap_or(1)), 0.5, echo.len() as f64 + 0.5);
    let x = x.with_corner_title(text::DISTANCE_AXIS).with_most_ticks(8);
    let (label, y) = (text::ECHO_CHART, Axis::new(Scale::Linear, -most, most).with_grid());
    figure(
        label,
        html! { <FittedChart {x} y={y.with_most_ticks(5)} {series} {label} {description} /> },
    )
}

//! The score from step to step, and a wheel's echo.

use trellis_analysis::structure::{Change, Rhythm};
use yew::prelude::*;

use super::scene::Scene;
use super::text;
use crate::features::training::text::signed;
use crate::widgets::text as widgets_text;

const SIZE: [f64; 2] = [296.0, 130.0];
/// The room around a chart: left, top, right and bottom.
const MARGINS: [f64; 4] = [50.0, 10.0, 8.0, 20.0];
/// More dots than this would hide the line.
const MOST_DOTS: usize = 60;
/// The echo's axis reaches this far at least, so that a flat one looks flat.
const LEAST_ECHO: f64 = 0.01;
const ECHO_LABELS: usize = 10;

fn x(share: f64) -> f64 {
    MARGINS[0] + share * (SIZE[0] - MARGINS[0] - MARGINS[2])
}

fn y(value: f64, [low, high]: [f64; 2]) -> f64 {
    MARGINS[1]
        + ((high - value) / (high - low).max(1e-9)).clamp(0.0, 1.0)
            * (SIZE[1] - MARGINS[1] - MARGINS[3])
}

fn rule(value: f64, range: [f64; 2], places: usize) -> Html {
    let y = format!("{:.1}", y(value, range));
    html! { <><line x1={x(0.0).to_string()} x2={x(1.0).to_string()} y1={y.clone()} y2={y.clone()} /><text class="left" x={(x(0.0) - 6.0).to_string()} {y}>{ signed(value, places) }</text></> }
}

fn tick(share: f64, label: String) -> Html {
    html! { <text x={format!("{:.1}", x(share))} y={(SIZE[1] - 7.0).to_string()}>{ label }</text> }
}

fn chart(title: &'static str, points: impl Iterator<Item = String>, content: Html) -> Html {
    html! {
        <figure class="small-chart" data-figure={title}>
            <figcaption>{ title }</figcaption>
            <svg role="img" aria-label={title} aria-description={widgets_text::listed(points)} viewBox={format!("0 0 {} {}", SIZE[0], SIZE[1])}>{ content }</svg>
        </figure>
    }
}

/// A click goes to a step. A random start is so far down that it would flatten the rest, and is left out.
pub fn scores(scene: &Scene) -> Html {
    let steps =
        || scene.search.steps().iter().enumerate().filter(|(_, step)| step.change != Change::Start);
    let totals = || steps().map(|(_, step)| step.score.total);
    let range = [totals().fold(f64::MAX, f64::min), totals().fold(f64::MIN, f64::max)];
    let share = |index: usize| index as f64 / scene.last().max(1) as f64;
    let line = |last: usize| -> String {
        let shown = steps().take_while(|&(index, _)| index <= last).enumerate();
        shown
            .map(|(place, (index, step))| {
                let pen = if place > 0 && step.follows_on() { 'L' } else { 'M' };
                format!("{pen}{:.1},{:.1}", x(share(index)), y(step.score.total, range))
            })
            .collect()
    };
    let width = x(share(1)) - x(0.0);
    let dots = steps().map(|(index, step)| html! {
        <g class={classes!("dot", (index > scene.index).then_some("later"), (index == scene.index).then_some("chosen"))} onclick={scene.on_move.reform(move |_| index)}>
            <title>{ text::point(index, step) }</title>
            <rect x={format!("{:.1}", x(share(index)) - width / 2.0)} width={format!("{width:.1}")} height={SIZE[1].to_string()} />
            if scene.last() <= MOST_DOTS || index == scene.index {
                <circle cx={format!("{:.1}", x(share(index)))} cy={format!("{:.1}", y(step.score.total, range))} r={if index == scene.index { "5" } else { "2.5" }} />
            }
        </g>
    });
    let places = usize::from(range[1] - range[0] < 100.0);
    chart(
        text::SCORE_CHART,
        steps().map(|(index, step)| text::point(index, step)),
        html! {
            <>
                { for range.map(|value| rule(value, range, places)) }
                { tick(0.0, "0".into()) }{ tick(0.5, "Step".into()) }{ tick(1.0, scene.last().to_string()) }
                <path class="later" d={line(scene.last())} /><path d={line(scene.index)} />
                <>{ for dots }</>
            </>
        },
    )
}

/// All the wheels of a search share one axis.
pub fn echo(scene: &Scene, Rhythm { echo, period, .. }: &Rhythm) -> Html {
    let all =
        scene.search.steps().iter().flat_map(|step| &step.rhythm).flat_map(|rhythm| &rhythm.echo);
    let most = all.fold(LEAST_ECHO, |most, value| value.abs().max(most));
    let (range, slot) = ([-most, most], 1.0 / echo.len() as f64);
    let spacing =
        period.unwrap_or(1) * echo.len().div_ceil(ECHO_LABELS).div_ceil(period.unwrap_or(1));
    let bars = (1..).zip(echo).map(|(distance, &value): (usize, _)| {
        let (share, [top, bottom]) = ((distance as f64 - 0.5) * slot, [value.max(0.0), value.min(0.0)].map(|end| y(end, range)));
        html! {
            <>
                <rect class={classes!("bar", period.is_some_and(|period| distance.is_multiple_of(period)).then_some("chosen"))}
                    x={format!("{:.1}", x(share - 0.38 * slot))} width={format!("{:.1}", x(0.76 * slot) - x(0.0))} y={format!("{top:.1}")} height={format!("{:.1}", bottom - top)}>
                    <title>{ text::echo_at(distance, value) }</title>
                </rect>
                if distance.is_multiple_of(spacing) { { tick(share, distance.to_string()) } }
            </>
        }
    });
    chart(
        text::ECHO_CHART,
        (1..).zip(echo).map(|(distance, &value)| text::echo_at(distance, value)),
        html! { <>{ for [-most, 0.0, most].map(|value| rule(value, range, 3)) }{ tick(-0.12, "Distance".into()) }{ for bars }</> },
    )
}

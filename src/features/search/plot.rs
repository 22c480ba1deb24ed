//! Score against length, for the sequences and their shuffled copies, with the threshold.

use trellis_engine::profile::search::{Hit, Ranking};
use trellis_state::shared::Shared;
use trellis_worker::tasks::Searched;
use web_sys::Element;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::{point_in, target_within};
use crate::browser::viewport::use_viewport;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Point, Scale, Series};

/// How far a click can be from a dot.
const REACH: f64 = 20.0;
/// The score axis is about even within this many bits of 0, and logarithmic beyond.
const EVEN_BITS: f64 = 4.0;

fn point(hit: &Hit) -> Point {
    (hit.length as f64, hit.bits())
}

/// The first `above` hits are those above the threshold.
fn chart(ranking: &Ranking, above: usize, size: [f64; 2], length_axis: &str) -> Chart {
    let lengths: Vec<f64> = ranking.hits.iter().map(|hit| hit.length as f64).collect();
    let all = ranking.hits.iter().chain(&ranking.shuffled);
    let scores: Vec<f64> = all.map(Hit::bits).chain([0.0]).collect();
    let x = Axis::around(Scale::Log, &lengths).with_title(length_axis);
    let y = Axis::around(Scale::SignedLog(EVEN_BITS), &scores).with_title(text::SCORE_AXIS);
    let cloud = |class, hits: &[Hit]| {
        let points = hits.iter().filter(|hit| hit.bits().is_finite()).map(point);
        Series::new(class, vec![Mark::Cloud(points.collect())])
    };
    let (above, below) = ranking.hits.split_at(above);
    Chart {
        frame: Frame::new(size, x.with_grid(), y.with_grid()),
        series: vec![
            cloud("shuffled", &ranking.shuffled),
            cloud("below", below),
            cloud("hole", below),
            cloud("above", above),
        ],
    }
}

/// The hit that a click means.
fn nearest(frame: &Frame, hits: &[Hit], (x, y): Point) -> Option<usize> {
    let distances = hits.iter().filter(|hit| hit.bits().is_finite()).map(|hit| {
        let pixel = frame.pixel(point(hit));
        (hit.index, (pixel.0 - x).hypot(pixel.1 - y))
    });
    let near = distances.filter(|&(_, distance)| distance <= REACH);
    Some(near.min_by(|left, right| left.1.total_cmp(&right.1))?.0)
}

fn px(pixels: f64) -> String {
    pixels.round().to_string()
}

#[derive(PartialEq, Properties)]
pub struct ScorePlotProps {
    pub found: Shared<Searched>,
    pub threshold: f64,
    pub chosen: Hit,
    pub length_axis: String,
    pub on_move: Callback<f64>,
    pub on_choose: Callback<usize>,
}

#[component]
pub fn ScorePlot(
    ScorePlotProps { found, threshold, chosen, length_axis, on_move, on_choose }: &ScorePlotProps,
) -> Html {
    let (node, threshold, ranking) = (use_node_ref(), *threshold, &found.ranking);
    let (size, above) = (use_viewport(&node).get().size(), ranking.hits_above(threshold).len());
    let chart = use_memo((found.clone(), above, size, length_axis.clone()), |_| {
        chart(ranking, above, size, length_axis)
    });
    let frame = &chart.frame;

    let spot = {
        let node = node.clone();
        move |event: &MouseEvent| Some(point_in(&node.cast::<Element>()?, event))
    };
    let onclick = on_choose.filter_map({
        let (found, spot, frame) = (found.clone(), spot.clone(), frame.clone());
        move |event: MouseEvent| {
            let is_on_chart = target_within(&event, ".chart").is_some();
            nearest(&frame, &found.ranking.hits, spot(&event).filter(|_| is_on_chart)?)
        }
    });
    // Adding 0 turns −0 into 0.
    let on_move = on_move.reform(|bits: f64| (10.0 * bits).round() / 10.0 + 0.0);
    let dragged = frame.clone();
    let on_pointer = on_move.filter_map(move |event: PointerEvent| {
        let handle: Element = event.target_dyn_into()?;
        if event.type_() == "pointerdown" {
            _ = handle.set_pointer_capture(event.pointer_id());
            return None;
        }
        handle.has_pointer_capture(event.pointer_id()).then_some(dragged.point_at(spot(&event)?).1)
    });
    let onkeydown = on_move.filter_map(move |event: KeyboardEvent| {
        let stride = match event.key().as_str() {
            "ArrowUp" | "ArrowRight" => 1.0,
            "ArrowDown" | "ArrowLeft" => -1.0,
            "PageUp" => 10.0,
            "PageDown" => -10.0,
            _ => return None,
        };
        event.prevent_default();
        Some(threshold + stride)
    });
    let (level, ring) = (frame.pixel((1.0, threshold)).1, frame.pixel(point(chosen)));
    let [least, most] = [frame.bottom, frame.top].map(|y| px(frame.point_at((0.0, y)).1));
    html! {
        <>
            <p class="search-legend" data-figure="Score against length" aria-hidden="true">
                <span class="above">{ text::ABOVE }</span>
                <span class="below">{ text::BELOW }</span>
                if !ranking.shuffled.is_empty() { <span class="shuffled">{ text::SHUFFLED }</span> }
            </p>
            <div ref={node} class="search-plot" data-figure="Score against length" {onclick}>
                <ChartView chart={&chart} label={text::SCORE_CHART} description={text::SCORES}>
                    <path class="threshold" d={format!("M{} {level}H{}", frame.left, frame.right)} />
                    if chosen.bits().is_finite() { <circle cx={px(ring.0)} cy={px(ring.1)} r="8" /> }
                </ChartView>
                <span
                    class="handle"
                    role="slider"
                    tabindex="0"
                    aria-label="Threshold"
                    aria-orientation="vertical"
                    style={format!("top:{level:.1}px")}
                    aria-valuemin={least}
                    aria-valuemax={most}
                    aria-valuenow={threshold.to_string()}
                    onpointerdown={&on_pointer}
                    onpointermove={on_pointer}
                    {onkeydown}
                >
                    { "↕" }
                </span>
            </div>
        </>
    }
}

//! Score against length, for the sequences and their shuffled copies, with the threshold.

use std::collections::BTreeSet;

use trellis_engine::number::grouped;
use trellis_engine::profile::search::{Hit, Ranking};
use trellis_state::shared::Shared;
use trellis_worker::tasks::Searched;
use web_sys::Element;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::point_in;
use crate::browser::viewport::use_viewport;

/// The room for the axes, in pixels.
const LEFT: f64 = 58.0;
const BOTTOM: f64 = 34.0;
/// How far a click can be from a dot.
const REACH: f64 = 20.0;
/// The score axis is about even within this many bits of 0, and logarithmic beyond.
const EVEN_BITS: f64 = 4.0;

/// Where a length and a score are drawn.
#[derive(Clone, Copy, PartialEq)]
struct Frame {
    width: f64,
    floor: f64,
    /// The ends of each axis, after its logarithm.
    lengths: (f64, f64),
    scores: (f64, f64),
}

fn squeezed(bits: f64) -> f64 {
    (bits / EVEN_BITS).asinh()
}

fn padded(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let span = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    let (low, high) = values.filter(|value| value.is_finite()).fold((f64::MAX, f64::MIN), span);
    let pad = (0.06 * (high - low)).max(0.2);
    (low - pad, high + pad)
}

impl Frame {
    fn new(ranking: &Ranking, width: f64, height: f64) -> Self {
        let all = ranking.hits.iter().chain(&ranking.shuffled);
        Self {
            width: width.max(2.0 * LEFT),
            floor: (height - BOTTOM).max(BOTTOM),
            lengths: padded(ranking.hits.iter().map(|hit| (hit.length as f64).ln())),
            scores: padded(all.map(Hit::bits).chain([0.0]).map(squeezed)),
        }
    }

    fn x(self, length: usize) -> f64 {
        let (low, high) = self.lengths;
        LEFT + (self.width - LEFT) * ((length as f64).ln() - low) / (high - low)
    }

    fn y(self, bits: f64) -> f64 {
        let (low, high) = self.scores;
        self.floor * (high - squeezed(bits)) / (high - low)
    }

    fn bits_at(self, y: f64) -> f64 {
        let (low, high) = self.scores;
        EVEN_BITS * (high - (y / self.floor).clamp(0.0, 1.0) * (high - low)).sinh()
    }

    /// A path of dots, with at most one to a pixel.
    fn dots(self, hits: &[Hit]) -> String {
        let drawn = hits.iter().filter(|hit| hit.bits().is_finite());
        let spots: BTreeSet<_> =
            drawn.map(|hit| (self.x(hit.length) as i32, self.y(hit.bits()) as i32)).collect();
        spots.into_iter().map(|(x, y)| format!("M{x} {y}h0")).collect()
    }

    fn axes(self, length_axis: &str) -> Html {
        let round = |digits: &'static [usize]| {
            (0..7).flat_map(move |power| digits.iter().map(move |digit| digit * 10usize.pow(power)))
        };
        let is_roomy =
            |pixels: f64, (low, high): (f64, f64), least: f64| pixels / (high - low) > least;
        let lengths =
            round(if is_roomy(self.width, self.lengths, 70.0) { &[1, 2, 5] } else { &[1] });
        let lengths = lengths.filter(|&length| (LEFT..self.width - 16.0).contains(&self.x(length))).map(|length| {
            let x = self.x(length);
            html! { <><path d={format!("M{x:.0} 0V{}", self.floor)} /><text x={px(x)} y={px(self.floor + 14.0)}>{ grouped(length) }</text></> }
        });
        let sizes = round(if is_roomy(self.floor, self.scores, 24.0) { &[3, 10] } else { &[10] });
        let scores = sizes.flat_map(|size| [size as f64, -(size as f64)]).chain([0.0]);
        let scores = scores.filter(|&bits| (5.0..self.floor).contains(&self.y(bits))).map(|bits| {
            let y = self.y(bits);
            html! { <><path d={format!("M{LEFT} {y:.0}H{}", self.width)} /><text class="level" x={px(LEFT - 5.0)} y={px(y + 4.0)}>{ text::number(bits) }</text></> }
        });
        html! {
            <g class="axes">
                <path class="edge" d={format!("M{LEFT} 0V{}H{}", self.floor, self.width)} />
                { for lengths }{ for scores }
                <text x={px((LEFT + self.width) / 2.0)} y={px(self.floor + 30.0)}>{ length_axis }</text>
                <text transform={format!("translate(10 {:.0}) rotate(-90)", self.floor / 2.0)}>{ text::SCORE_AXIS }</text>
            </g>
        }
    }
}

fn px(pixels: f64) -> String {
    format!("{pixels:.0}")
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
    let room = use_viewport(&node).get();
    let frame = *use_memo((found.clone(), room), |_| Frame::new(ranking, room.width, room.height));
    let above = ranking.hits_above(threshold).len();
    let shuffled = use_memo((found.clone(), frame), |_| frame.dots(&ranking.shuffled));
    let dots = use_memo((found.clone(), frame, above), |_| {
        [&ranking.hits[..above], &ranking.hits[above..]].map(|hits| frame.dots(hits))
    });

    let spot = {
        let node = node.clone();
        move |event: &MouseEvent| Some(point_in(&node.cast::<Element>()?, event))
    };
    let onclick = on_choose.filter_map({
        let (found, spot) = (found.clone(), spot.clone());
        move |event: MouseEvent| {
            let (x, y) = spot(&event)?;
            let distance = |hit: &Hit| (frame.x(hit.length) - x).hypot(frame.y(hit.bits()) - y);
            let near = found.ranking.hits.iter().filter(|hit| distance(hit) <= REACH);
            Some(near.min_by(|a, b| distance(a).total_cmp(&distance(b)))?.index)
        }
    });
    // Adding 0 turns −0 into 0.
    let on_move = on_move.reform(|bits: f64| (10.0 * bits).round() / 10.0 + 0.0);
    let on_pointer = on_move.filter_map(move |event: PointerEvent| {
        let handle: Element = event.target_dyn_into()?;
        if event.type_() == "pointerdown" {
            _ = handle.set_pointer_capture(event.pointer_id());
            return None;
        }
        handle.has_pointer_capture(event.pointer_id()).then_some(frame.bits_at(spot(&event)?.1))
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
    let level = frame.y(threshold).clamp(0.0, frame.floor);
    html! {
        <>
            <p class="search-legend" data-figure="Score against length" aria-hidden="true">
                <span class="above">{ text::ABOVE }</span><span class="below">{ text::BELOW }</span>
                if !ranking.shuffled.is_empty() { <span class="shuffled">{ text::SHUFFLED }</span> }
            </p>
            <div ref={node} class="search-plot" data-figure="Score against length">
                <svg role="img" aria-label="Score against length" aria-description={text::SCORES} {onclick}>
                    { frame.axes(length_axis) }
                    <path class="shuffled" d={(*shuffled).clone()} />
                    <path class="below" d={dots[1].clone()} /><path class="hole" d={dots[1].clone()} />
                    <path class="above" d={dots[0].clone()} />
                    <path class="threshold" d={format!("M{LEFT} {level:.1}H{}", frame.width)} />
                    if chosen.bits().is_finite() { <circle cx={px(frame.x(chosen.length).floor())} cy={px(frame.y(chosen.bits()).floor())} r="8" /> }
                </svg>
                <span
                    class="handle" role="slider" tabindex="0" aria-label="Threshold" aria-orientation="vertical" style={format!("top:{level:.1}px")}
                    aria-valuemin={px(frame.bits_at(frame.floor))} aria-valuemax={px(frame.bits_at(0.0))} aria-valuenow={threshold.to_string()}
                    onpointerdown={&on_pointer} onpointermove={on_pointer} {onkeydown}
                >{ "↕" }</span>
            </div>
        </>
    }
}

//! The scores of the positives above an axis and of the negatives below it, with the threshold.

use trellis_analysis::classify::HistogramBin;
use trellis_engine::number::grouped;
use trellis_state::shared::Shared;
use web_sys::Element;
use yew::prelude::*;

use super::results::Outcome;
use super::{class_style, text};
use crate::browser::callbacks::FilterMap;
use crate::browser::events::bounds_of;
use crate::browser::viewport::use_viewport;
use crate::widgets::text as widgets_text;

/// The threshold stops at this many places in a bin.
const STOPS: f64 = 10.0;
const TICK_PIXELS: f64 = 60.0;

#[derive(PartialEq, Properties)]
pub struct ScoreHistogramProps {
    pub outcome: Shared<Outcome>,
    pub threshold: f64,
    pub axis: String,
    pub on_move: Callback<f64>,
}

#[component]
pub fn ScoreHistogram(
    ScoreHistogramProps { outcome, threshold, axis, on_move }: &ScoreHistogramProps,
) -> Html {
    let (node, threshold, histogram) = (use_node_ref(), *threshold, &outcome.histogram);
    let room = use_viewport(&node).get().width;
    let ((low, high), stop) = (histogram.ends(), histogram.width / STOPS);
    let percent =
        |score: f64| format!("{:.3}%", 100.0 * ((score - low) / (high - low)).clamp(0.0, 1.0));
    // Going through its text keeps a threshold of 0.3 from being stored as 0.30000000000000004.
    let on_move = on_move.filter_map(move |score: f64| {
        format!("{:.9e}", (score.clamp(low, high) / stop).round() * stop).parse().ok()
    });
    let on_pointer = on_move.filter_map({
        let node = node.clone();
        move |event: PointerEvent| {
            let element: Element = node.cast()?;
            if event.type_() == "pointerdown" && event.button() == 0 {
                _ = element.set_pointer_capture(event.pointer_id());
            }
            let frame = bounds_of(&element);
            let share = (f64::from(event.client_x()) - frame.left()) / frame.width();
            element.has_pointer_capture(event.pointer_id()).then_some(low + share * (high - low))
        }
    });
    let onkeydown = on_move.filter_map(move |event: KeyboardEvent| {
        let stride = if event.shift_key() { STOPS * stop } else { stop };
        let score = match event.key().as_str() {
            "ArrowRight" | "ArrowUp" => threshold + stride,
            "ArrowLeft" | "ArrowDown" => threshold - stride,
            "PageUp" => threshold + STOPS * stop,
            "PageDown" => threshold - STOPS * stop,
            "Home" => low,
            "End" => high,
            _ => return None,
        };
        event.prevent_default();
        Some(score)
    });
    let ticks = histogram.ticks((room / TICK_PIXELS) as usize).into_iter().map(|tick| html! { <span style={format!("left:{}", percent(tick))}>{ text::threshold(tick) }</span> });
    let bins = histogram.bins.iter().filter(|bin| bin.positives + bin.negatives > 0);
    let words = widgets_text::listed(bins.map(|bin| text::bin(bin, bin.positives + bin.negatives)));
    html! {
        <figure class="score-histogram" data-figure="Histogram of scores">
            <div
                ref={node} class="halves" role="slider" tabindex="0" aria-label="Threshold" aria-description={words} style={format!("--threshold:{}", percent(threshold))}
                aria-valuemin={low.to_string()} aria-valuemax={high.to_string()} aria-valuenow={threshold.to_string()}
                onpointerdown={&on_pointer} onpointermove={on_pointer} {onkeydown}
            >
                { halves(outcome, threshold) }
                <span class="threshold" />
            </div>
            <div class="score-ticks" aria-hidden="true">{ for ticks }</div>
            <figcaption class="caption">{ axis }</figcaption>
        </figure>
    }
}

fn halves(outcome: &Outcome, threshold: f64) -> Html {
    let (bins, errors) = (&outcome.histogram.bins, outcome.classification.errors_at(threshold));
    let tallest = bins.iter().map(|bin| bin.positives.max(bin.negatives)).max().unwrap_or(1).max(1);
    let half = |class: &'static str,
                title: String,
                mistakes: Option<String>,
                count: fn(&HistogramBin) -> usize| {
        let bars = bins.iter().map(|bin| html! {
            <i title={text::bin(bin, count(bin))} class={classes!((count(bin) > 0).then_some("filled"))} style={format!("height:{:.1}%", 100.0 * count(bin) as f64 / tallest as f64)} />
        });
        html! {
            <div class={classes!("half", class)} style={class_style(class == "positives")}>
                <p><b>{ title }</b><span class="mistakes">{ mistakes }</span></p>
                <div class="bars"><small>{ grouped(tallest) }</small>{ for bars }</div>
            </div>
        }
    };
    if !outcome.has_truth {
        return half("unsorted", text::ALL_SEQUENCES.into(), None, |bin| bin.negatives);
    }
    html! {
        <>
            { half("positives", outcome.titles[0].clone(), Some(text::false_negatives(errors.false_negatives)), |bin| bin.positives) }
            { half("negatives", outcome.negative_title(), Some(text::false_positives(errors.false_positives)), |bin| bin.negatives) }
        </>
    }
}

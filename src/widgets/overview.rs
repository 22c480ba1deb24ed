//! The posterior of a whole sequence, which serves as a map of its table.

use std::fmt::Write;
use std::ops::RangeInclusive;

use trellis_engine::number::grouped;
use trellis_engine::tables::Curve;
use trellis_state::shared::Shared;
use web_sys::Element;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::bounds_of;

const BINS: usize = 900;
const HEIGHT: f64 = 200.0;
/// A click this near to a segment, in pixels, means that segment.
const SNAP: f64 = 5.0;

pub struct Map {
    pub length: usize,
    /// Each curve with its inline style.
    pub curves: Vec<(String, Curve)>,
    /// The pinned copy's curve, if there is one to set against a single other.
    pub pinned: Option<Curve>,
    /// Where the Viterbi path is in the first curve's pool, if there is only that one.
    pub segments: Vec<RangeInclusive<usize>>,
}

#[derive(PartialEq, Properties)]
pub struct OverviewProps {
    pub map: Shared<Map>,
    /// The positions that the table has in view.
    pub window: RangeInclusive<usize>,
    pub on_go: Callback<usize>,
}

impl Map {
    /// The position for a click at `fraction` of the map's `width`.
    fn position_at(&self, fraction: f64, width: f64) -> usize {
        let clicked = ((fraction * self.length as f64) as usize + 1).clamp(1, self.length);
        let inside =
            self.segments.iter().map(|segment| clicked.clamp(*segment.start(), *segment.end()));
        let nearest = inside.min_by_key(|position| position.abs_diff(clicked));
        nearest
            .filter(|position| {
                position.abs_diff(clicked) as f64 <= SNAP * self.length as f64 / width
            })
            .unwrap_or(clicked)
    }

    /// The drawing is in whole numbers, which print quickly, with the segments in a strip under it.
    fn drawing(&self) -> Html {
        let outline = |curve: &Curve| -> String {
            // Several curves are a tangle at any resolution, and every edit draws them again.
            let bins = curve.envelope(if self.curves.len() > 2 { BINS / 2 } else { BINS });
            let mut points = String::new();
            for (bin, range) in bins.iter().enumerate() {
                let (x, y) = ((2 * bin + 1) * BINS / bins.len(), HEIGHT * (1.0 - range.end()));
                _ = write!(points, "{x},{} ", y as u32);
            }
            points
        };
        let curves = self.curves.iter().map(|(style, curve)| {
            let line = outline(curve);
            let ends = [line.split(',').next(), line.trim_end().rsplit([',', ' ']).nth(1)]
                .map(Option::unwrap_or_default);
            let area = (self.curves.len() == 1)
                .then(|| format!("{},{HEIGHT} {line}{},{HEIGHT}", ends[0], ends[1]));
            html! {
                <g style={style.clone()}>
                    if let Some(points) = area { <polygon {points} /> }
                    <polyline points={line} />
                </g>
            }
        });
        let x = |position: usize| 2.0 * BINS as f64 * position as f64 / self.length as f64;
        let strip: String = self
            .segments
            .iter()
            .map(|run| format!("M{:.1},216H{:.1}v28H{0:.1}z", x(run.start() - 1), x(*run.end())))
            .collect();
        html! {
            <svg
                viewBox={format!("0 -8 {} 256", 2 * BINS)}
                preserveAspectRatio="none"
                aria-hidden="true"
            >
                { for curves }
                if let Some(curve) = &self.pinned {
                    <g class="pinned"><polyline points={outline(curve)} /></g>
                }
                <path
                    class="segments"
                    d={strip}
                    style={self.curves.first().map(|(style, _)| style.clone())}
                />
            </svg>
        }
    }
}

#[component]
pub fn Overview(OverviewProps { map, window, on_go }: &OverviewProps) -> Html {
    let frame = use_node_ref();
    let drawing = use_memo(map.clone(), |map| map.drawing());
    let words = use_memo(map.clone(), |map| AttrValue::from(text::segments(&map.segments)));
    let onclick = {
        let (map, frame) = (map.clone(), frame.clone());
        on_go.filter_map(move |event: MouseEvent| {
            let bounds = bounds_of(&frame.cast::<Element>()?);
            Some(map.position_at(
                (f64::from(event.client_x()) - bounds.left()) / bounds.width(),
                bounds.width(),
            ))
        })
    };
    let percent = |positions: usize| 100.0 * positions as f64 / map.length as f64;
    let (left, width) = (
        percent(window.start().saturating_sub(1)),
        percent((window.end() + 1).saturating_sub(*window.start())),
    );
    html! {
        <div
            ref={frame}
            class="overview"
            data-figure="The map of the sequence"
            role="img"
            {onclick}
            title="Click to go there"
            aria-label={format!("The posterior over all {} positions", grouped(map.length))}
            aria-description={&*words}
        >
            { (*drawing).clone() }
            <span class="window" style={format!("left:{left:.3}%;width:{width:.3}%")} />
        </div>
    }
}

/// From this length on, the whole sequence is shown as a map too.
pub const MAPPED_LENGTH: usize = 16;

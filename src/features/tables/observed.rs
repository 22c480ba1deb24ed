//! The numbers above a table, each in the colour of its state on the best path once that is known.

use std::collections::BTreeMap;
use std::rc::Rc;

use trellis_engine::model::StateId;
use trellis_engine::tables::{Algorithm, Decoding};
use trellis_state::shared::Shared;
use trellis_state::text::shortened;
use trellis_state::workspace::Action;
use web_sys::Element;
use yew::prelude::*;

use super::scene::Scene;
use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::point_in;
use crate::browser::viewport::use_viewport;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Point, Scale, Series};
use crate::widgets::palette::colour_of;

const MOST_TRACKS: usize = 4;
/// More points than this are drawn small, as one shape.
const MOST_DOTS: usize = 60;

pub fn observed(scene: &Scene, send: &Callback<Action>) -> Html {
    let (decoding, tracks) = (&scene.decoding, scene.draft().tracks().len().min(MOST_TRACKS));
    // While Viterbi is worked through, the colours would give its answer away.
    let first_known = match decoding.best_path() {
        Some(best) if scene.algorithm == Algorithm::Viterbi && decoding.is_whole() => {
            let traced = (scene.traced_from()..best.states().len()).map(|index| best.cell(index));
            traced.filter(|cell| decoding.model().emits(cell.node)).map(|cell| cell.column).next()
        }
        _ => Some(0),
    };
    let here = scene.current.map(|cell| cell.column);
    let plot = |track| html! { <TrackPlot {decoding} {track} {first_known} {here} {send} /> };
    html! {
        if tracks > 0 && decoding.length() > 0 && scene.shows("observed") {
            <div class="observed" data-part="observed" data-figure="Observations">
                { for (0..tracks).map(plot) }
            </div>
        }
    }
}

#[derive(PartialEq, Properties)]
struct TrackPlotProps {
    decoding: Shared<Decoding>,
    track: usize,
    first_known: Option<usize>,
    here: Option<usize>,
    send: Callback<Action>,
}

#[component]
fn TrackPlot(
    &TrackPlotProps { ref decoding, track, first_known, here, ref send }: &TrackPlotProps,
) -> Html {
    let area = use_node_ref();
    let size = use_viewport(&area).get().size();
    let chart = use_memo((decoding.clone(), track, first_known, size), |_| {
        chart(decoding, track, first_known, size)
    });
    let onclick = send.filter_map({
        let (area, chart) = (area.clone(), Rc::clone(&chart));
        move |event| {
            Some(Action::GoTo(
                chart.frame.point_at(point_in(&area.cast::<Element>()?, &event)).0.round().max(1.0)
                    as usize,
            ))
        }
    });
    let cursor = here.filter(|&column| column > 0).map(|column| {
        let (x, frame) =
            (chart.frame.pixel((decoding.position(column) as f64, 0.0)).0, &chart.frame);
        html! {
            <g class="series here">
                <polyline points={format!("{x},{} {x},{}", frame.top, frame.bottom)} />
            </g>
        }
    });
    html! {
        <div ref={area} class="chart-box" {onclick}>
            <ChartView
                chart={&chart}
                label={text::observed(&decoding.draft().tracks()[track].name)}
                description={text::WHERE_NUMBERS_ARE}
            >
                { cursor }
            </ChartView>
        </div>
    }
}

fn chart(decoding: &Decoding, track: usize, first_known: Option<usize>, size: [f64; 2]) -> Chart {
    let (draft, mut by_state) = (decoding.draft(), BTreeMap::<Option<StateId>, Vec<Point>>::new());
    for column in decoding.positions() {
        let value = draft.alphabet().row(decoding.symbol(column)).map(|row| row[track]);
        let best =
            decoding.best_path().filter(|_| first_known.is_some_and(|first| column >= first));
        let point = value
            .filter(|value| !value.is_nan())
            .map(|value| (decoding.position(column) as f64, value));
        by_state.entry(best.map(|best| best.emitter(column))).or_default().extend(point);
    }
    let values: Vec<f64> = by_state.values().flatten().map(|(_, value)| *value).collect();
    let series = by_state.into_iter().map(|(state, points)| {
        let marks = vec![if values.len() > MOST_DOTS {
            Mark::Cloud(points)
        } else {
            Mark::Dots(points, 3.5)
        }];
        match state {
            Some(state) => Series::new("decoded", marks).with_colour(colour_of(draft, state)),
            None => Series::new("undecoded", marks),
        }
    });
    let [first, last] = [decoding.positions().start(), decoding.positions().end()]
        .map(|&column| decoding.position(column) as f64);
    let x = Axis::new(Scale::WHOLE, first - 0.5, last + 0.5)
        .with_corner_title(&shortened(&draft.tracks()[track].name, 8));
    let frame =
        Frame::new(size, x, Axis::around(Scale::Linear, &values).with_grid().with_most_ticks(3));
    Chart { frame, series: series.collect() }
}

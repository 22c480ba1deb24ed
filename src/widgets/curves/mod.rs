//! Each state's distribution on a track, over a histogram of the data.

mod handles;
pub mod text;

use std::rc::Rc;

use trellis_analysis::fitting::{Histogram, curve};
use trellis_engine::genome::LongSequence;
use trellis_engine::model::{Distribution, Draft, Edit, Family, StateId};
use trellis_state::shared::Shared;
use yew::prelude::*;

use self::handles::Handles;
use crate::browser::viewport::use_viewport;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Scale, Series};
use crate::widgets::palette::colour_of;

/// More curves than this cannot be told apart.
const MOST_STATES: usize = 12;

/// One state's curve within a range. That of a count is a dot at each whole number.
pub fn series(draft: &Draft, state: StateId, own: Distribution, range: [f64; 2]) -> Series {
    let points = curve(own, range);
    let dots = (own.family() != Family::Normal)
        .then(|| Mark::Dots(points.clone(), if points.len() > 25 { 1.8 } else { 3.0 }));
    let marks = [Mark::Area(points.clone()), Mark::line(points)].into_iter().chain(dots);
    Series::new("curve", marks.collect()).with_colour(colour_of(draft, state))
}

pub fn axis(family: Family, [low, high]: [f64; 2]) -> Axis {
    Axis::new(if family == Family::Normal { Scale::Linear } else { Scale::WHOLE }, low, high)
}

#[derive(PartialEq, Properties)]
pub struct CurvesProps {
    pub draft: Rc<Draft>,
    pub data: Option<Shared<LongSequence>>,
    /// Without these, the curves have no handles.
    #[prop_or_default]
    pub editing: Option<(Callback<Edit>, Callback<()>)>,
}

#[component]
pub fn Curves(CurvesProps { draft, data, editing }: &CurvesProps) -> Html {
    let data = data.clone().filter(|data| data.alphabet() == draft.alphabet());
    let track = |track| {
        html! { <TrackCurves {draft} {track} data={data.clone()} editing={editing.clone()} /> }
    };
    html! {
        <div class="curves" data-part="curves">{ for (0..draft.tracks().len()).map(track) }</div>
    }
}

#[derive(PartialEq, Properties)]
struct TrackCurvesProps {
    draft: Rc<Draft>,
    track: usize,
    data: Option<Shared<LongSequence>>,
    editing: Option<(Callback<Edit>, Callback<()>)>,
}

#[component]
fn TrackCurves(
    &TrackCurvesProps { ref draft, track, ref data, ref editing }: &TrackCurvesProps,
) -> Html {
    let (area, held) = (use_node_ref(), use_state_eq(|| None::<([f64; 2], f64)>));
    let histogram = use_memo((data.clone(), track), |(data, track)| {
        data.as_ref().map(|data| Histogram::new(data, *track)).unwrap_or_default()
    });
    let own = |state| Some((state, *draft.distributions(state).get(track)?));
    let states: Vec<(StateId, Distribution)> =
        draft.state_ids().filter_map(own).take(MOST_STATES).collect();
    // The axes stand still during a drag, so that the handle follows the pointer.
    let (range, top) = held.unwrap_or_else(|| {
        let range = histogram.range(draft, track);
        let peaks = states.iter().flat_map(|&(_, own)| curve(own, range)).map(|(_, height)| height);
        (range, peaks.chain(histogram.bars.iter().map(|(_, height)| *height)).fold(0.0, f64::max))
    });
    let bars = histogram.bars.iter().map(|&([left, right], height)| [(left, 0.0), (right, height)]);
    let data = Series::new("data", vec![Mark::Bars(bars.collect())]);
    let curves = states.iter().map(|&(state, own)| series(draft, state, own, range));
    let named = &draft.tracks()[track];
    let x = axis(named.family, range)
        .with_corner_title(&trellis_state::text::shortened(&named.name, 8));
    let frame = Frame::new(
        use_viewport(&area).get().size(),
        x,
        Axis::new(Scale::Linear, 0.0, top).without_labels(),
    );
    let chart =
        Rc::new(Chart { frame: frame.clone(), series: [data].into_iter().chain(curves).collect() });
    let on_hold = Callback::from(move |is_held: bool| held.set(is_held.then_some((range, top))));
    html! {
        <div ref={&area} class="chart-box track-curves" data-figure={text::figure(&named.name)}>
            <ChartView
                {chart}
                label={text::figure(&named.name)}
                description={text::described(draft, track)}
            >
                if let Some((on_edit, on_finish)) = editing {
                    <Handles
                        {draft}
                        {track}
                        {states}
                        {frame}
                        {area}
                        {on_hold}
                        {on_edit}
                        {on_finish}
                    />
                }
            </ChartView>
        </div>
    }
}

//! The knobs by which a curve is dragged: its peak for the mean, and its flank for the width.

use std::rc::Rc;

use trellis_analysis::fitting::{dragged, grip};
use trellis_engine::model::{Distribution, Draft, Edit, Measure, StateId, TrackParameter};
use web_sys::Element;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::point_in;
use crate::widgets::chart::Frame;
use crate::widgets::palette::state_style;

#[derive(PartialEq, Properties)]
pub struct HandlesProps {
    pub draft: Rc<Draft>,
    pub track: usize,
    pub states: Vec<(StateId, Distribution)>,
    pub frame: Frame,
    /// The element that the frame's pixels count from.
    pub area: NodeRef,
    pub on_hold: Callback<bool>,
    pub on_edit: Callback<Edit>,
    pub on_finish: Callback<()>,
}

#[component]
pub fn Handles(props: &HandlesProps) -> Html {
    let HandlesProps { draft, frame, area, on_hold, on_edit, on_finish, .. } = props;
    let handle = |state: StateId, own: Distribution, measure: Measure| {
        let parameter = TrackParameter { state, track: props.track, measure };
        let (x, y) = frame.pixel(grip(own, measure));
        let onpointerdown = on_hold.reform(|event: PointerEvent| {
            event.prevent_default();
            event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).is_ok()
        });
        let (frame, area) = (frame.clone(), area.clone());
        let onpointermove = on_edit.filter_map(move |event: PointerEvent| {
            event
                .target_unchecked_into::<Element>()
                .has_pointer_capture(event.pointer_id())
                .then_some(())?;
            let (left, _) = point_in(&area.cast()?, &event);
            let [at, first, second] =
                [left, frame.left, frame.left + 1.0].map(|x| frame.point_at((x, 0.0)).0);
            Some(Edit::SetTrackParameter(parameter, dragged(own, measure, at, second - first)))
        });
        let (on_hold, on_finish) = (on_hold.clone(), on_finish.clone());
        html! {
            <circle
                class={classes!("curve-handle", (measure == Measure::Sd).then_some("width"))}
                style={state_style(draft, state.into())}
                data-handle={draft.track_parameter_name(parameter)}
                cx={x.to_string()}
                cy={y.to_string()}
                r={if measure == Measure::Sd { "4.5" } else { "6" }}
                {onpointerdown}
                {onpointermove}
                onlostpointercapture={move |_| { on_hold.emit(false); on_finish.emit(()) }}
            >
                <title>{ text::drag(&draft.track_parameter_name(parameter)) }</title>
            </circle>
        }
    };
    let all = props.states.iter().flat_map(|&(state, own)| {
        own.family().measures().iter().map(move |&measure| (state, own, measure))
    });
    all.map(|(state, own, measure)| handle(state, own, measure)).collect()
}

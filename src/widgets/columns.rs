//! Lanes that share one axis of columns and scroll sideways together. Only what is in view is drawn.

use std::ops::Range;

use web_sys::Element;
use yew::prelude::*;

use crate::browser::viewport::{items_in_view, use_viewport};

const NARROW_SCREEN: f64 = 520.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// The slots in view.
    pub slots: Range<usize>,
    /// The width of one, in pixels.
    pub width: f64,
}

impl Axis {
    /// The x of a slot's middle.
    pub fn x(&self, slot: usize) -> f64 {
        (slot as f64 + 0.5) * self.width
    }

    /// The style that puts an element in a slot.
    pub fn style(&self, slot: usize) -> String {
        format!("left:{}px;", slot as f64 * self.width)
    }
}

pub struct Lane {
    pub class: Classes,
    pub height: f64,
    pub label: Html,
    pub body: Html,
}

#[derive(PartialEq, Properties)]
pub struct ColumnsProps {
    pub label: AttrValue,
    pub slots: usize,
    /// The least and the greatest width of a slot.
    pub widths: (f64, f64),
    /// The slot that is brought into view when it changes.
    #[prop_or_default]
    pub focus: Option<usize>,
    pub lanes: Callback<Axis, Vec<Lane>>,
}

#[component]
pub fn Columns(props: &ColumnsProps) -> Html {
    let frame = use_node_ref();
    let viewport = use_viewport(&frame).get();
    let gutter = if viewport.width < NARROW_SCREEN { 64.0 } else { 112.0 };
    let room = viewport.width - gutter;
    let width = (room / props.slots.max(1) as f64).floor().clamp(props.widths.0, props.widths.1);
    use_effect_with((props.focus, width, room > 0.0), {
        let frame = frame.clone();
        move |&(focus, width, is_measured)| {
            let Some((slot, frame)) = focus.zip(frame.cast::<Element>()) else { return };
            let (x, left) = (slot as f64 * width, f64::from(frame.scroll_left()));
            if is_measured && (x < left || x + 2.0 * width > left + room) {
                frame.set_scroll_left((x - (room - width) / 2.0) as i32);
            }
        }
    });
    let axis =
        Axis { slots: items_in_view(viewport.left, room.max(0.0), width, props.slots), width };
    let lanes = props.lanes.emit(axis).into_iter().map(|Lane { class, height, label, body }| {
        let figure = class.contains("stacks").then_some("Sequence logo");
        html! {
            <div
                class={classes!("column-lane", class)}
                data-figure={figure}
                style={format!("height:{height}px")}
            >
                <div class="lane-name">{ label }</div>
                <div class="lane-body">{ body }</div>
            </div>
        }
    });
    let style = format!(
        "width:{}px;--gutter:{gutter}px;--slot:{width}px",
        gutter + props.slots as f64 * width
    );
    html! {
        <div
            ref={frame}
            class="column-frame"
            data-figure={&props.label}
            tabindex="0"
            role="group"
            aria-label={&props.label}
        >
            <div {style}>{ for lanes }</div>
        </div>
    }
}

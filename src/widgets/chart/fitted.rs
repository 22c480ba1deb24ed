//! A chart without a layer on top, which fills a box whose size the stylesheet gives.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::{Axis, Chart, ChartView, Frame, Point, Series};
use crate::browser::callbacks::FilterMap;
use crate::browser::events::point_in;
use crate::browser::viewport::use_viewport;
use crate::widgets::text::text_width;

#[derive(PartialEq, Properties)]
pub struct FittedChartProps {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub label: AttrValue,
    pub description: AttrValue,
    #[prop_or_default]
    pub class: Classes,
    /// Names of stretches of x, which stand above the axis where they have room.
    #[prop_or_default]
    pub spans: Vec<([f64; 2], String)>,
    /// Gets the point that was clicked, in the units of the axes.
    #[prop_or_default]
    pub on_click: Callback<Point>,
}

#[component]
pub fn FittedChart(props: &FittedChartProps) -> Html {
    let node = use_node_ref();
    let frame = Frame::new(use_viewport(&node).get().size(), props.x.clone(), props.y.clone());
    let chart = Rc::new(Chart { frame, series: props.series.clone() });
    let onclick = props.on_click.filter_map({
        let (node, chart) = (node.clone(), chart.clone());
        move |event| Some(chart.frame.point_at(point_in(&node.cast::<Element>()?, &event)))
    });
    let span = |(ends, name): &([f64; 2], String)| {
        let [left, right] = ends.map(|x| chart.frame.pixel((x, 0.0)).0);
        let (x, y) = (left.midpoint(right).to_string(), (chart.frame.bottom - 6.0).to_string());
        (text_width(name) < right - left)
            .then(|| html! { <text class="span" {x} {y}>{ name }</text> })
    };
    let spans: Html = props.spans.iter().filter_map(span).collect();
    html! {
        <div ref={node} class={classes!("chart-box", props.class.clone())} {onclick}>
            <ChartView {chart} label={&props.label} description={&props.description}>
                { spans }
            </ChartView>
        </div>
    }
}

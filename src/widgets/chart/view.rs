//! A chart on the page, as nodes that `chart.css` and the views' stylesheets paint.

use std::rc::Rc;

use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::Chart;
use super::backend::Shape;
use super::draw::{Group, draw};

#[derive(PartialEq, Properties)]
pub struct ChartViewProps {
    pub chart: Rc<Chart>,
    /// Its name for a screen reader, which passes over a chart that has none.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    /// Its values in words, or where to find them.
    #[prop_or_default]
    pub description: Option<AttrValue>,
    #[prop_or_default]
    pub part: Option<AttrValue>,
    /// The layer on top, in the pixels of the chart's frame.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn ChartView(
    ChartViewProps { chart, label, description, part, children }: &ChartViewProps,
) -> Html {
    let [width, height] = chart.frame.size.map(|side| side.max(0.0).to_string());
    let view = format!("0 0 {width} {height}");
    html! {
        <svg
            class="chart"
            {width}
            {height}
            viewBox={view}
            data-part={part}
            role={label.as_ref().map(|_| "img")}
            aria-label={label}
            aria-description={description}
            aria-hidden={label.is_none().then_some("true")}
        >
            <Drawing {chart} />
            if chart.frame.has_room() { { children.clone() } }
        </svg>
    }
}

#[derive(PartialEq, Properties)]
struct DrawingProps {
    chart: Rc<Chart>,
}

/// A component of its own, so that plotters runs only when the chart has changed.
#[component]
fn Drawing(DrawingProps { chart }: &DrawingProps) -> Html {
    draw(chart).into_iter().map(group).collect()
}

fn group(Group { series, class, shapes }: Group) -> Html {
    let style = series.map(|series| series.style.clone()).filter(|style| !style.is_empty());
    let class = classes!(series.map(|_| "series"), class);
    html! { <g {class} {style}>{ for shapes.into_iter().map(node) }</g> }
}

fn node(Shape { tag, attributes, words }: Shape) -> Html {
    let mut node = VTag::new(tag);
    for (name, value) in attributes {
        node.add_attribute(name, value);
    }
    match words {
        Some(words) if tag == "text" => node.add_child(words.into()),
        Some(tip) => node.add_child(html! { <title>{ tip }</title> }),
        None => {}
    }
    node.into()
}

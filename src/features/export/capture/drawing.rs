//! An `svg` on the page, with what its style sheets say written into its elements.

use trellis_teaching::export::svg::escaped;
use wasm_bindgen::JsCast;
use web_sys::Element;

use super::css::{Colour, Style};
use super::words::font;
use super::{Tracing, children, placed};
use crate::widgets::diagram::geometry::Frame;

const GEOMETRY: [&str; 20] = [
    "viewBox",
    "preserveAspectRatio",
    "transform",
    "d",
    "points",
    "x",
    "y",
    "x1",
    "x2",
    "y1",
    "y2",
    "cx",
    "cy",
    "r",
    "rx",
    "width",
    "height",
    "dx",
    "dy",
    "pathLength",
];

/// Each property that is copied, unless it has the value beside it.
const PAINTING: [(&str, &str); 11] = [
    ("opacity", "1"),
    ("stroke-width", "1px"),
    ("stroke-dasharray", "none"),
    ("stroke-dashoffset", "0px"),
    ("stroke-linecap", "butt"),
    ("stroke-linejoin", "miter"),
    ("paint-order", "normal"),
    ("vector-effect", "none"),
    ("shape-rendering", "auto"),
    ("text-anchor", "start"),
    ("dominant-baseline", "auto"),
];

impl Tracing {
    pub(super) fn drawing(
        &mut self,
        svg: &Element,
        style: &Style,
        own: Frame,
        clip: Option<Frame>,
    ) {
        let (view, overflow) = (attributes(svg, &GEOMETRY[..2]), style.get("overflow-x"));
        let overflow = if overflow == "visible" { "visible" } else { "hidden" };
        let copy =
            format!(r#"<svg {}{view} overflow="{overflow}">{}</svg>"#, placed(own), inside(svg));
        self.add(&copy, own, clip);
        // Its labels may stand outside it.
        let labels = svg.query_selector_all("text").ok().filter(|_| overflow == "visible");
        for label in
            labels.iter().flat_map(|all| (0..all.length()).filter_map(|index| all.item(index)))
        {
            let place = super::frame(&label.unchecked_ref::<Element>().get_bounding_client_rect());
            self.inked.extend(super::within(place, clip));
        }
    }
}

fn attributes(element: &Element, names: &[&str]) -> String {
    let copied =
        |name: &&str| Some(format!(r#" {name}="{}""#, escaped(&element.get_attribute(name)?)));
    names.iter().filter_map(copied).collect()
}

fn inside(element: &Element) -> String {
    let copies = children(element).filter_map(|node| match node.dyn_ref() {
        Some(child) => shape(child),
        None => node.node_value().as_deref().map(escaped),
    });
    copies.collect()
}

fn shape(element: &Element) -> Option<String> {
    let (name, style) = (element.local_name(), Style::of(element).filter(Style::shows)?);
    if name == "title" {
        return None;
    }
    let mut written = attributes(element, &GEOMETRY[2..]);
    let moved = style.get("transform");
    if !element.has_attribute("transform") && moved.starts_with("matrix(") {
        written += &format!(r#" transform="{moved}""#);
    }
    // A group passes nothing down: each shape's computed style has all that it inherits.
    let properties = if name == "g" { &PAINTING[..1] } else { &PAINTING[..] };
    for (property, usual) in properties {
        let value = style.get(property);
        if value != *usual && !value.is_empty() {
            written += &format!(
                r#" {property}="{}""#,
                escaped(&value.replace("px", "").replace("calc(", "").replace(')', ""))
            );
        }
    }
    for paint in ["fill", "stroke"].into_iter().filter(|_| name != "g") {
        let share = style.get(&format!("{paint}-opacity")).parse().unwrap_or(1.0);
        let colour =
            style.colour(paint).map(|colour| Colour { opacity: colour.opacity * share, ..colour });
        written += &format!(
            " {}",
            colour.map_or_else(|| format!(r#"{paint}="none""#), |c| c.paint(paint))
        );
    }
    if name == "text" || name == "tspan" {
        written += &format!(" {}", font(&style));
    }
    Some(format!("<{name}{written}>{}</{name}>", inside(element)))
}

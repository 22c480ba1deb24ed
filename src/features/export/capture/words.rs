//! Text, line by line.

use trellis_teaching::export::svg::escaped;
use wasm_bindgen::prelude::*;
use web_sys::{DomRect, Element, HtmlInputElement, HtmlSelectElement, Node};

use super::css::Style;
use super::{Tracing, frame};
use crate::widgets::diagram::geometry::{Frame, Point};

/// How far a line's baseline is below its middle, in ems.
const BASELINE: f64 = 0.36;

#[wasm_bindgen]
extern "C" {
    type Range;
    #[wasm_bindgen(constructor)]
    fn new() -> Range;
    #[wasm_bindgen(method, js_name = setStart)]
    fn set_start(this: &Range, node: &Node, offset: usize);
    #[wasm_bindgen(method, js_name = setEnd)]
    fn set_end(this: &Range, node: &Node, offset: usize);
    #[wasm_bindgen(method, js_name = getBoundingClientRect)]
    fn bounds(this: &Range) -> DomRect;
}

impl Tracing {
    pub(super) fn words(&mut self, node: &Node, style: &Style, clip: Option<Frame>) -> Option<()> {
        let content = node.node_value().filter(|_| node.node_type() == Node::TEXT_NODE)?;
        // The letters of an alignment keep their own places, so that they stay in their columns.
        let is_spaced =
            style.get("font-family").contains("monospace") || style.pixels("letter-spacing") > 0.0;
        let (range, mut offset) = (Range::new(), 0);
        let mut lines: Vec<Vec<(char, Frame)>> = Vec::new();
        for character in content.chars() {
            range.set_start(node, offset);
            offset += character.len_utf16();
            range.set_end(node, offset);
            let place = frame(&range.bounds());
            match lines.last_mut().filter(|line| (line[0].1.corner.y - place.corner.y).abs() < 2.0)
            {
                _ if place.size.y == 0.0 || (is_spaced && character == ' ') => {}
                Some(line) => line.push((character, place)),
                None => lines.extend((character != ' ').then(|| vec![(character, place)])),
            }
        }
        for line in lines {
            let text: String = line.iter().map(|(character, _)| character).collect();
            let starts = line.iter().take(if is_spaced { line.len() } else { 1 });
            let starts: Vec<String> =
                starts.map(|(_, place)| format!("{:.1}", place.corner.x)).collect();
            let whole =
                Frame::around(line.iter().map(|(_, place)| (place.centre(), place.size * 0.5)));
            self.add(&written(&text, &starts.join(" "), whole.centre().y, style), whole, clip);
        }
        Some(())
    }

    /// What a list or a field says, without the control around it.
    pub(super) fn field(
        &mut self,
        element: &Element,
        style: &Style,
        own: Frame,
        clip: Option<Frame>,
    ) {
        let text = match element.dyn_ref::<HtmlSelectElement>() {
            Some(select) => select.value(),
            None => element.unchecked_ref::<HtmlInputElement>().value(),
        };
        let start = own.corner + Point::new(style.pixels("padding-left"), own.size.y / 2.0);
        self.add(&written(&text, &format!("{:.1}", start.x), start.y, style), own, clip);
    }
}

fn written(text: &str, x: &str, middle: f64, style: &Style) -> String {
    let size = style.pixels("font-size");
    let colour =
        style.colour("color").map_or(r#"fill="none""#.into(), |colour| colour.paint("fill"));
    format!(
        r#"<text x="{x}" y="{:.1}" {colour} {}>{}</text>"#,
        middle + BASELINE * size,
        font(style),
        escaped(text)
    )
}

pub(super) fn font(style: &Style) -> String {
    let [size, weight, slant] =
        ["font-size", "font-weight", "font-style"].map(|name| style.get(name));
    let extras = [
        (slant == "italic", r#" font-style="italic""#),
        (style.get("font-family").contains("monospace"), r#" font-family="monospace""#),
        (
            style.get("font-variant-numeric") == "tabular-nums",
            r#" style="font-variant-numeric:tabular-nums""#,
        ),
    ];
    let extras: String =
        extras.iter().filter(|(holds, _)| *holds).map(|(_, extra)| *extra).collect();
    format!(r#"font-size="{size}" font-weight="{weight}"{extras}"#)
}

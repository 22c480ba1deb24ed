//! A chart for a file, which has no stylesheet: each shape carries its paint, in the light theme.

use std::fmt::Write;

use trellis_teaching::export::svg::{LINE, MUTED, escaped};

use super::Chart;
use super::backend::Shape;
use super::draw::{Group, draw};
use crate::widgets::palette::hex;

/// The colour of a series that is no state's.
const GREY: &str = "9aa1b4";

impl Chart {
    /// Its elements, for the body of an SVG document.
    pub fn svg(&self) -> String {
        let mut body = String::new();
        for group in draw(self) {
            for Shape { tag, attributes, words } in &group.shapes {
                _ = write!(body, "<{tag} {}", paint(&group, tag));
                for (name, value) in attributes.iter().filter(|(name, _)| *name != "class") {
                    _ = write!(body, r#" {name}="{value}""#);
                }
                _ = match words.as_deref().filter(|_| *tag == "text") {
                    Some(words) => writeln!(body, ">{}</text>", escaped(words)),
                    None => writeln!(body, "/>"),
                };
            }
        }
        body
    }
}

fn paint(group: &Group, tag: &str) -> String {
    let colour = group.series.map(|series| series.colour.map_or((GREY, 1), |own| (hex(own), 2)));
    match (colour, tag) {
        (None, "text") => format!(r#"font-size="12" fill="{MUTED}""#),
        (None, _) => format!(r#"fill="none" stroke="{LINE}""#),
        (Some((colour, width)), "polyline") => format!(
            r##"fill="none" stroke="#{colour}" stroke-width="{width}" stroke-linejoin="round""##
        ),
        (Some((colour, _)), "polygon") => format!(r##"fill="#{colour}" fill-opacity="0.14""##),
        (Some((colour, _)), _) => format!(r##"fill="#{colour}""##),
    }
}

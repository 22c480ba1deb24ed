use trellis_teaching::export::svg::{LINE, MUTED, document, escaped};

use super::{Arrow, Drawing, Group, State};
use crate::widgets::diagram::geometry::{Curve, Frame, Point};
use crate::widgets::diagram::layout::Shape;

fn at(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}

/// A line of text with its middle at a point.
fn text(Point { x, y }: Point, size: f64, attributes: &str, text: &str) -> String {
    let (y, text) = (y + 0.36 * size, escaped(text));
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size:.1}\" text-anchor=\"middle\" {attributes}>{text}</text>\n"
    )
}

pub fn picture(drawing: &Drawing) -> String {
    let hairlines = drawing
        .hairlines
        .iter()
        .map(|&[from, to]| format!("<path d=\"M{}L{}\" stroke=\"{LINE}\"/>\n", at(from), at(to)));
    // Each number is written twice, first in white, so that a line does not run through it.
    let labels =
        drawing.arrows.iter().filter_map(|arrow| arrow.label.as_ref()).map(|(spot, label)| {
            text(*spot, 12.0, r##"stroke="#fff" stroke-width="3" aria-hidden="true""##, label)
                + &text(*spot, 12.0, "", label)
        });
    let body: String = (hairlines.chain(drawing.groups.iter().map(group)))
        .chain(drawing.arrows.iter().map(arrow))
        .chain(drawing.states.iter().map(state))
        .chain(labels)
        .collect();
    let Frame { corner, size } = drawing.frame();
    document(&drawing.title, [corner.x, corner.y, size.x, size.y], &body)
}

fn group(Group { title, frame: Frame { corner, size }, colour }: &Group) -> String {
    let (width, height) = (size.x, size.y);
    format!(
        "<g transform=\"translate({})\" fill=\"#{colour}\">\
         <rect width=\"{width:.1}\" height=\"{height:.1}\" rx=\"14\" fill-opacity=\"0.07\"/>\
         <text x=\"10\" y=\"{:.1}\" font-size=\"12\" font-weight=\"600\">{}</text></g>\n",
        at(*corner),
        height - 8.0,
        escaped(title)
    )
}

fn arrow(&Arrow { curve, width, head, .. }: &Arrow) -> String {
    let (Curve(shaft), head) = curve.shaft_and_head(head);
    let ([a, b, c, d], [tip, left, right]) = (shaft.map(at), head.map(at));
    format!(
        "<path d=\"M{a}C{b} {c} {d}\" fill=\"none\" stroke=\"{MUTED}\" stroke-width=\"{width:.1}\"/>\
         <path d=\"M{tip}L{left}L{right}z\" fill=\"{MUTED}\"/>\n"
    )
}

fn state(state: &State) -> String {
    let (Point { x, y }, colour) = (state.half_size, format!("#{}", state.colour));
    let outline = match state.shape {
        Shape::Circle => format!(r#"circle r="{x}""#),
        Shape::Diamond => format!(r#"path d="M-{x:.1},0L0,-{y:.1}L{x:.1},0L0,{y:.1}z""#),
        shape => {
            let (width, height, corner) =
                (2.0 * x, 2.0 * y, if shape == Shape::Pill { y } else { 3.0 });
            format!(r#"rect x="-{x}" y="-{y}" width="{width}" height="{height}" rx="{corner}""#)
        }
    };
    let (fill, ink) = if state.is_hollow { ("#fff", &colour[..]) } else { (&colour[..], "#fff") };
    let (line, weight) = if state.shape == Shape::Pill { (1, 400) } else { (2, 650) };
    let (name, size) = state.caption();
    format!(
        "<g transform=\"translate({})\"><{outline} fill=\"{fill}\" stroke=\"{colour}\" stroke-width=\"{line}\"/>{}</g>\n",
        at(state.centre),
        text(Point::default(), size, &format!(r#"font-weight="{weight}" fill="{ink}""#), &name)
            .trim_end()
    )
}

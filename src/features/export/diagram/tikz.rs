use std::collections::BTreeSet;

use trellis_teaching::export::latex;
use trellis_teaching::export::latex::PREAMBLE;

use super::{Drawing, State};
use crate::widgets::diagram::geometry::{Frame, Point};
use crate::widgets::diagram::layout::Shape;

/// TeX cannot count past 16,384 points, nor can every reader show a larger page.
const MOST_POINTS: f64 = 14_000.0;
const POINTS_IN_PIXEL: f64 = 0.75;

const STYLES: &str = r"\usepackage{tikz}
\usetikzlibrary{arrows.meta,shapes.geometric}
\tikzset{
  hmm state/.style={draw=#1, fill=#1, text=white, line width=1.2pt, inner sep=0pt},
  hmm silent/.style={hmm state=#1, fill=white, text=#1},
  hmm arrow/.style={draw=black!60, line width=#1, -{Triangle[length=4pt 2, width=4pt 2]}},
  hmm number/.style={fill=white, inner sep=0.5pt, font=\sffamily\small},
}
";

/// A page that is just as large as the picture.
pub fn document(drawing: &Drawing) -> String {
    let Frame { corner, size } = drawing.frame();
    let scale = POINTS_IN_PIXEL.min(MOST_POINTS / size.x.max(size.y));
    let at = |Point { x, y }: Point| {
        format!("({:.1}, {:.1})", (x - corner.x) * scale, (corner.y + size.y - y) * scale)
    };
    let mut lines =
        vec![format!(r"\useasboundingbox {} rectangle {};", at(corner), at(corner + size))];
    lines.extend(
        drawing
            .hairlines
            .iter()
            .map(|&[from, to]| format!(r"\draw[black!15] {} -- {};", at(from), at(to))),
    );
    for group in &drawing.groups {
        let (Frame { corner, size }, colour) = (group.frame, group.colour);
        let (from, to) = (at(corner), at(corner + size));
        lines.push(format!(r"\fill[hmm{colour}!7, rounded corners=10pt] {from} rectangle {to};"));
        lines.push(format!(
            r"\node[hmm{colour}, anchor=south west, font=\sffamily\small\bfseries] at {} {{{}}};",
            at(corner + Point::new(5.0, size.y)),
            latex::text(&group.title)
        ));
    }
    for arrow in &drawing.arrows {
        let ([a, b, c, d], width) = (arrow.curve.0.map(at), 0.6 * arrow.width);
        lines.push(format!(r"\draw[hmm arrow={width:.1}pt] {a} .. controls {b} and {c} .. {d};"));
    }
    lines.extend(drawing.states.iter().enumerate().map(|(index, state)| {
        format!(
            r"\node[{}] (s{index}) at {} {{{}}};",
            options(state, scale),
            at(state.centre),
            name(state, scale)
        )
    }));
    lines.extend(drawing.arrows.iter().filter_map(|arrow| arrow.label.as_ref()).map(
        |(spot, label)| format!(r"\node[hmm number] at {} {{{}}};", at(*spot), latex::text(label)),
    ));
    let colours: BTreeSet<&str> = drawing.states.iter().map(|state| state.colour).collect();
    let colours = colours
        .iter()
        .map(|hex| format!("\\definecolor{{hmm{hex}}}{{HTML}}{{{}}}\n", hex.to_uppercase()));
    format!(
        "\\documentclass{{article}}\n{PREAMBLE}\
         \\usepackage[papersize={{{:.0}pt,{:.0}pt}},margin=0pt]{{geometry}}\n\\pagestyle{{empty}}\n\
         {STYLES}{}\\begin{{document}}\n\\noindent\n\\begin{{tikzpicture}}[x=1pt, y=1pt]\n  {}\n\
         \\end{{tikzpicture}}\n\\end{{document}}\n",
        size.x * scale + 2.0,
        size.y * scale + 2.0,
        colours.collect::<String>(),
        lines.join("\n  ")
    )
}

fn options(state: &State, scale: f64) -> String {
    let Point { x: width, y: height } = state.half_size * (2.0 * scale);
    let shape = match state.shape {
        Shape::Circle => "circle",
        Shape::Diamond => "diamond",
        Shape::Square => "rounded corners=2pt",
        Shape::Pill => "rounded corners=8.5pt, thin",
    };
    let (style, colour) = (if state.is_hollow { "silent" } else { "state" }, state.colour);
    format!(
        "hmm {style}=hmm{colour}, {shape}, minimum width={width:.1}pt, minimum height={height:.1}pt"
    )
}

/// The name takes no room, so that it cannot swell the shape past its arrows' ends.
fn name(state: &State, scale: f64) -> String {
    let (name, size) = state.caption();
    let weight = if state.shape == Shape::Pill { "" } else { r"\bfseries" };
    format!(
        r"\makebox[0pt]{{\scalebox{{{:.2}}}{{\sffamily{weight} {}}}}}",
        size * scale / 10.0,
        latex::text(&name)
    )
}

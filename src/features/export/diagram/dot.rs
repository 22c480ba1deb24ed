use super::{Drawing, State};
use crate::widgets::diagram::layout::Shape;

/// Graphviz's arrows and labels take more room than those on screen.
const PIXELS_IN_INCH: f64 = 64.0;

/// Graphviz reads `&…;` as an entity even between quotes.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
}

pub fn graph(drawing: &Drawing) -> String {
    let states = drawing.states.iter().enumerate().map(|(index, state)| node(index, state));
    let transitions = drawing.transitions.iter().map(|(from, to, probability)| {
        format!("  s{from} -> s{to} [label={}];\n", quoted(probability))
    });
    format!(
        "// The states are pinned where Trellis has them. Without the layout line, dot places them itself.\n\
         digraph {} {{\n  layout=neato;\n  splines=true;\n  rankdir=LR;\n  \
         node [fontname=Helvetica, fontsize=12, style=filled, margin=0.03];\n  \
         edge [fontname=Helvetica, fontsize=10, color=\"#5d6478\", arrowsize=0.7];\n{}}}\n",
        quoted(&drawing.title),
        states.chain(transitions).collect::<String>()
    )
}

fn node(index: usize, state: &State) -> String {
    let shape = match state.shape {
        Shape::Circle => "circle",
        Shape::Diamond => "diamond",
        Shape::Square => "square",
        Shape::Pill => "box, style=rounded, height=0.3",
    };
    let colour = state.colour;
    let (fill, ink) = if state.is_hollow { ("ffffff", colour) } else { (colour, "ffffff") };
    format!(
        "  s{index} [label={}, shape={shape}, pos=\"{:.2},{:.2}!\", color=\"#{colour}\", \
         fillcolor=\"#{fill}\", fontcolor=\"#{ink}\"];\n",
        quoted(&state.name),
        state.centre.x / PIXELS_IN_INCH,
        (0.0 - state.centre.y) / PIXELS_IN_INCH,
    )
}

//! The posterior plot on its own, with the axis that on screen it shares with the table.

use std::ops::RangeInclusive;

use trellis_engine::tables::{Decoding, Step};
use trellis_state::shared::Shared;
use trellis_state::text::{capitalised, shortened};
use trellis_state::workspace::Workspace;
use trellis_teaching::export::svg::{MUTED, document, escaped, text_width};

use super::text;
use crate::features::tables::Curve;
use crate::widgets::chart::{Axis, Chart, Frame, Scale};
use crate::widgets::palette::{colour_of, hex};

/// Of a longer sequence, this many positions around the current cell are drawn.
const MOST_POSITIONS: usize = 2_000;
/// Up to this many have their dots and their symbols.
const FEW_POSITIONS: usize = 60;
const SIZE: [f64; 2] = [840.0, 214.0];
const MARGIN: f64 = 18.0;
const LINE_HEIGHT: f64 = 20.0;

pub fn svg(store: &Workspace, decoding: &Shared<Decoding>) -> String {
    let (positions, curves) = (positions(store, decoding), Curve::on_screen(store, decoding));
    let (first, last) = positions.clone().into_inner();
    let [first, last] = [first, last].map(|column| decoding.position(column));
    let are_few = last + 1 - first <= FEW_POSITIONS;

    let noun = capitalised(&decoding.draft().noun().one);
    let x =
        Axis::new(Scale::WHOLE, first as f64 - 0.5, last as f64 + 0.5).with_title(&match decoding
            .stretch()
        {
            Some(stretch) => text::positions_between_gaps(&noun, &stretch),
            None => text::positions(&noun, first, last, decoding.length()),
        });
    let series = curves.iter().map(|curve| curve.series(positions.clone(), are_few));
    let chart = Chart { frame: Frame::new(SIZE, x, Axis::probability()), series: series.collect() };

    let title = text::posterior_title(&shortened(store.document.title(), 60));
    let top = if are_few { -44.0 } else { -24.0 };
    let mut body = label(chart.frame.left, top + 14.0, r#"font-weight="650""#, &title);
    if are_few && !decoding.draft().alphabet().is_numbers() {
        body += &symbols(decoding, positions, &chart.frame);
    }
    let (legend, bottom) = legend(decoding, &curves, &chart.frame);
    let page = [-MARGIN, top - MARGIN, SIZE[0] + 2.0 * MARGIN, bottom - top + 2.0 * MARGIN];
    document(&title, page, &(body + &chart.svg() + &legend))
}

fn positions(store: &Workspace, decoding: &Decoding) -> RangeInclusive<usize> {
    let (first, last) = decoding.positions().into_inner();
    let here = match store.schedule().map(|steps| steps.step(store.cursor().numbers(&steps).0)) {
        Some(Step::Fill(cell)) => cell.column,
        _ => first,
    };
    let latest = (last + 1).saturating_sub(MOST_POSITIONS);
    let first = here.saturating_sub(MOST_POSITIONS / 2).min(latest).max(first);
    first..=last.min(first + MOST_POSITIONS - 1)
}

fn label(x: f64, y: f64, attributes: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escaped(text))
}

/// The sequence, above the plot as it is above the table.
fn symbols(decoding: &Decoding, positions: RangeInclusive<usize>, frame: &Frame) -> String {
    let column = (frame.right - frame.left) / positions.clone().count() as f64;
    let symbol = |position: usize| {
        let name = decoding.draft().alphabet().name(decoding.symbol(position));
        let name: String = name.chars().take((column / 9.0).max(1.0) as usize).collect();
        label(
            frame.pixel((decoding.position(position) as f64, 1.0)).0,
            -4.0,
            r#"text-anchor="middle""#,
            &name,
        )
    };
    positions.map(symbol).collect()
}

/// The lines under the plot that name its curves, and the y of the last.
fn legend(decoding: &Decoding, curves: &[Curve], frame: &Frame) -> (String, f64) {
    let (mut body, mut x, mut y) = (String::new(), frame.left, SIZE[1] + LINE_HEIGHT);
    for Curve { pool, dashes, is_filtered, .. } in curves.iter().filter(|curve| !curve.is_pinned) {
        let name = shortened(&pool.title, 30) + if *is_filtered { text::FILTERED } else { "" };
        let width = 48.0 + text_width(&name);
        if x + width > frame.right {
            (x, y) = (frame.left, y + LINE_HEIGHT);
        }
        let colour = hex(colour_of(decoding.draft(), pool.states[0]));
        let pen = format!(r##"stroke="#{colour}" stroke-width="2" stroke-dasharray="{dashes}""##);
        body += &format!("<path d=\"M{x:.1} {}h26\" {pen}/>\n", y - 5.0);
        body += &label(x + 32.0, y, "", &name);
        x += width;
    }
    if curves.iter().any(|curve| curve.is_pinned) {
        y += LINE_HEIGHT;
        body += &label(frame.left, y, &format!(r#"font-size="12" fill="{MUTED}""#), text::PINNED);
    }
    (body, y)
}

//! The posterior plot on its own, with the axis that on screen it shares with the table.

use trellis_engine::model::Pool;
use trellis_engine::number::grouped;
use trellis_engine::tables::{Decoding, Step};
use trellis_state::text::{capitalised, shortened};
use trellis_state::workspace::Workspace;
use trellis_teaching::export::svg::{LINE, MUTED, document, escaped, text_width};

use super::diagram::hex;
use super::text;
use crate::features::tables::plotted_curves;
use crate::widgets::palette::colour_of;
use crate::widgets::plot::dashes;

/// Of a longer sequence, this many positions around the current cell are drawn.
const MOST_POSITIONS: usize = 2_000;
/// Up to this many have their dots and their symbols.
const FEW_POSITIONS: usize = 60;
const WIDTH: f64 = 800.0;
const HEIGHT: f64 = 170.0;

pub fn svg(store: &Workspace, decoding: &Decoding) -> String {
    let (draft, (first, last)) = (decoding.draft(), decoding.positions().into_inner());
    let here = match store.schedule().map(|steps| steps.step(store.cursor().numbers(&steps).0)) {
        Some(Step::Fill(cell)) => cell.column,
        _ => first,
    };
    let latest = (last + 1).saturating_sub(MOST_POSITIONS);
    let first = here.saturating_sub(MOST_POSITIONS / 2).min(latest).max(first);
    let last = last.min(first + MOST_POSITIONS - 1);
    let count = last + 1 - first;
    let x = |position: usize| ((position - first) as f64 + 0.5) * WIDTH / count as f64;
    let y = |value: f64| (1.0 - value) * HEIGHT;
    let label = |x: f64, y: f64, attributes: &str, text: &str| {
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escaped(text))
    };
    let small = |anchor: &str| format!(r#"text-anchor="{anchor}" font-size="12" fill="{MUTED}""#);

    let title = text::posterior_title(&shortened(store.document.title(), 60));
    let mut body = label(0.0, -18.0, r#"font-weight="650""#, &title);
    for level in [0.0, 0.5, 1.0] {
        body += &format!("<path d=\"M0 {}H{WIDTH}\" stroke=\"{LINE}\"/>\n", y(level));
        body += &label(-8.0, y(level) + 4.0, &small("end"), &level.to_string());
    }
    let has_symbols = count <= FEW_POSITIONS;
    let strides = [1, 2, 5, 10, 20, 50, 100, 200, 500].into_iter();
    let room = text_width(&grouped(last)) + 16.0;
    let stride =
        strides.into_iter().find(|&by| by as f64 * WIDTH / count as f64 >= room).unwrap_or(1);
    let ticks = HEIGHT + if has_symbols { 38.0 } else { 20.0 };
    for position in first..=last {
        if has_symbols {
            let fitting = (WIDTH / count as f64 / 9.0).max(1.0) as usize;
            let symbol = draft.alphabet().name(decoding.symbol(position));
            let symbol: String = symbol.chars().take(fitting).collect();
            body += &label(x(position), HEIGHT + 22.0, r#"text-anchor="middle""#, &symbol);
        }
        if position.is_multiple_of(stride) {
            body += &label(x(position), ticks, &small("middle"), &grouped(position));
        }
    }
    let axis = text::positions(&capitalised(&draft.noun().one), first, last, decoding.length());
    body += &label(WIDTH / 2.0, ticks + 20.0, &small("middle"), &axis);

    let points = |decoding: &Decoding, pool: &Pool| -> Vec<(f64, f64)> {
        (first..=last).map(|at| (x(at), y(decoding.posterior(pool, at).to_f64()))).collect()
    };
    let curve = |points: &[(f64, f64)], pen: &str| {
        let line: String = points.iter().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
        format!("<polyline points=\"{line}\" fill=\"none\" stroke-linejoin=\"round\" {pen}/>\n")
    };
    let (pools, pinned) = plotted_curves(store, decoding);
    for (pinned, pool) in &pinned {
        body += &curve(&points(pinned, pool), r##"stroke="#9aa1b4""##);
    }
    let (mut left, mut line) = (0.0, ticks + 44.0);
    for (index, pool) in pools.iter().enumerate() {
        let colour = hex(colour_of(draft, pool.states[0]));
        let pen = format!(
            r##"stroke="#{colour}" stroke-width="2" stroke-dasharray="{}""##,
            dashes(index)
        );
        let points = points(decoding, pool);
        body += &curve(&points, &pen);
        for (x, y) in points.iter().filter(|_| has_symbols) {
            body += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\" fill=\"#{colour}\"/>\n");
        }
        let name = shortened(&pool.title, 30);
        let width = 48.0 + text_width(&name);
        if left + width > WIDTH {
            (left, line) = (0.0, line + 20.0);
        }
        body += &curve(&[(left, line - 5.0), (left + 26.0, line - 5.0)], &pen);
        body += &label(left + 32.0, line, "", &name);
        left += width;
    }
    if !pinned.is_empty() {
        line += 20.0;
        body += &label(0.0, line, &small("start"), text::PINNED);
    }
    document(&title, [-44.0, -44.0, WIDTH + 76.0, line + 58.0], &body)
}

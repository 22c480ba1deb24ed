//! A table's columns and cells. Both are components, so that a step draws only the few that it changes.

use trellis_engine::model::Node;
use trellis_engine::tables::{Algorithm, Cell, Decoding, Source};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Move};
use trellis_teaching::present::{
    Format, Formulas, Notation, NumberView, abbreviated, share_of_largest,
};
use yew::prelude::*;

use crate::widgets::lighting::factor_key;
use crate::widgets::text::text_width;

pub const PADDING: f64 = 8.0;

/// What all cells of a table share.
#[derive(PartialEq)]
pub struct Style {
    pub decoding: Shared<Decoding>,
    pub algorithm: Algorithm,
    pub format: Format,
    pub notation: Notation,
    /// A cell's width and height.
    pub size: (f64, f64),
    /// Whether the cells are too narrow for their numbers.
    pub is_squeezed: bool,
    pub send: Callback<Action>,
}

/// What a step can change about one cell.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub cell: Cell,
    /// Its left and its top, in pixels.
    pub corner: (i32, i32),
    pub is_filled: bool,
    pub is_current: bool,
    pub is_on_path: bool,
    /// Whether it stands outside the rows, as the table's result.
    pub is_result: bool,
    pub light: Option<&'static str>,
    /// The lights of its forward and backward cells, if it shows them.
    pub parts: Option<[Option<&'static str>; 2]>,
}

pub fn text(decoding: &Decoding, format: Format, algorithm: Algorithm, cell: Cell) -> String {
    abbreviated(&format.show(&decoding.value(algorithm, cell, format.view.arithmetic())).text)
}

/// A number in a narrow cell: on one line or on two, with fewer digits, or else not at all.
fn squeezed(style: &Style, cell: Cell) -> String {
    let (width, height) = style.size;
    let digits = if style.format.view.log_name().is_some() { [1, 0] } else { [2, 1] };
    let fits = |text: &String| {
        text.lines().count() as f64 * 13.0 <= height
            && text.lines().all(|line| 0.92 * text_width(line) <= width - 4.0)
    };
    let forms = digits.into_iter().flat_map(|digits| {
        let view = if style.format.view == NumberView::Fraction {
            NumberView::Probability
        } else {
            style.format.view
        };
        let line = text(&style.decoding, Format { view, digits }, style.algorithm, cell);
        let broken = line.replace('×', "×\n");
        [line, broken]
    });
    forms.into_iter().find(fits).unwrap_or_default()
}

#[derive(PartialEq, Properties)]
pub struct TableColumnProps {
    pub style: Shared<Style>,
    pub looks: Vec<Look>,
}

#[component]
pub fn TableColumn(TableColumnProps { style, looks }: &TableColumnProps) -> Html {
    let cell = |&look: &Look| {
        let node = look.cell.node;
        let row = node.state().map_or(usize::from(node == Node::End), |state| state.0 + 2);
        html! { <TableCell key={row} {style} {look} /> }
    };
    html! { <div class="cells">{ for looks.iter().map(cell) }</div> }
}

#[derive(PartialEq, Properties)]
struct TableCellProps {
    style: Shared<Style>,
    look: Look,
}

#[component]
fn TableCell(props @ TableCellProps { look, .. }: &TableCellProps) -> Html {
    let Look { cell, corner: (left, top), is_current, is_result, .. } = *look;
    let Style { ref decoding, algorithm, format, ref notation, size, is_squeezed, ref send } =
        *props.style;
    let (name, formulas) =
        (decoding.draft().node_name(cell.node), Formulas::new(decoding, notation, format.view));
    let onclick = send.reform(move |_| Action::Move(Move::Inspect(cell)));
    let part = |(table, light): (Algorithm, Option<&'static str>)| {
        html! {
            <span
                class={classes!("part", light)}
                data-factor={factor_key(Source::Cell(table, cell))}
            >
                <i>{ formulas.table_letter(table) }</i>
                { text(decoding, format, table, cell) }
            </span>
        }
    };
    let parts = look.parts.map(|lights| {
        [Algorithm::Forward, Algorithm::Backward]
            .into_iter()
            .zip(lights)
            .map(part)
            .collect::<Html>()
    });
    let (mut style, triple) =
        (format!("left:{left}px;top:{top}px;"), parts.is_some().then_some("triple"));
    let part = is_current.then_some("current");
    if !look.is_filled {
        return html! {
            <div
                class={classes!("cell", "empty", triple, is_current.then_some("asked"))}
                data-part={part}
                data-empty={format!("{name},{}", decoding.position(cell.column))}
                {style}
                {onclick}
            >
                { parts }
            </div>
        };
    }
    let (mut text, ln) = (text(decoding, format, algorithm, cell), decoding.ln(algorithm, cell));
    let mut title = formulas.cell(algorithm, cell).plain_text();
    let excess = text_width(&text) / (size.0 - PADDING + 2.0);
    if is_squeezed {
        style += &format!("--share:{:.2}", share_of_largest(decoding, algorithm, cell));
        title = format!("{title}: {text}");
        text = squeezed(&props.style, cell);
    } else if excess > 1.0 {
        style += &format!("font-size:{:.1}px", 13.0 / excess);
    }
    let class = classes!(
        "cell",
        triple,
        (!ln.is_finite()).then_some("zero"),
        (format.view == NumberView::Plain && decoding.underflows(algorithm, cell))
            .then_some("lost"),
        look.is_on_path.then_some("on-path"),
        if is_current { Some("current") } else { look.light },
    );
    let data_cell = (!is_result).then(|| format!("{name},{}", decoding.position(cell.column)));
    let data_ln = if ln.is_finite() { ln.to_string() } else { "-inf".into() };
    // A cell's own element holds its number and nothing else.
    match parts {
        Some(parts) => html! {
            <div {class} {style} {onclick} {title} data-part={part}>
                { parts }
                <span class="own" data-cell={data_cell} data-ln={data_ln}>{ text }</span>
            </div>
        },
        None => html! {
            <div
                {class}
                {style}
                {onclick}
                {title}
                data-part={part}
                data-cell={data_cell}
                data-result={is_result.then_some("")}
                data-ln={data_ln}
                data-factor={factor_key(Source::Cell(algorithm, cell))}
                aria-current={is_current.then_some("step")}
            >
                { text }
            </div>
        },
    }
}

//! A table's columns and cells. Both are components, so that a step draws only the few that it changes.

use std::iter::successors;

use trellis_engine::model::Node;
use trellis_engine::tables::{Algorithm, Cell, Decoding, Source};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Move};
use trellis_teaching::present::{
    Format, Formulas, Notation, NumberView, abbreviated, share_of_largest,
};
use web_sys::Element;
use yew::prelude::*;

use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_within;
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

impl Style {
    fn formulas(&self) -> Formulas<'_> {
        Formulas::new(&self.decoding, &self.notation, self.format.view)
    }
}

/// What a step can change about one cell.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub cell: Cell,
    /// The height of the rows without a cell that lie between it and the one above.
    pub skipped: f64,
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
    /// The left and the top of the first cell, in pixels.
    pub corner: (i32, i32),
    pub height: f64,
    pub looks: Vec<Look>,
}

/// The cells follow each other down the column. With no style or listener of their own, they are
/// quick to make when the page turns.
#[component]
pub fn TableColumn(
    TableColumnProps { style, corner: (left, top), height, looks }: &TableColumnProps,
) -> Html {
    let cells: Vec<Cell> = looks.iter().map(|look| look.cell).collect();
    let onclick = style.send.filter_map(move |event: MouseEvent| {
        let clicked = target_within(&event, ".cell")?;
        let above =
            successors(clicked.previous_element_sibling(), Element::previous_element_sibling);
        Some(Action::Move(Move::Inspect(*cells.get(above.count())?)))
    });
    let cell = |&look: &Look| {
        let node = look.cell.node;
        let row = node.state().map_or(usize::from(node == Node::End), |state| state.0 + 2);
        if look.is_filled {
            return html! { <FilledCell key={row} {style} {look} /> };
        }
        html! {
            <div
                key={row}
                class={classes!("cell", "empty", look.parts.map(|_| "triple"), look.is_current.then_some("asked"))}
                style={margin(look)}
                data-part={look.is_current.then_some("current")}
                data-empty={address(&style.decoding, look.cell)}
            >
                { parts(style, look) }
            </div>
        }
    };
    html! {
        <div
            class="cells"
            style={format!("left:{left}px;top:{top}px;height:{height:.0}px")}
            {onclick}
        >
            { for looks.iter().map(cell) }
        </div>
    }
}

/// A cell as a link names it, such as `L,4`.
pub fn address(decoding: &Decoding, cell: Cell) -> String {
    format!("{},{}", decoding.draft().node_name(cell.node), decoding.position(cell.column))
}

fn margin(look: Look) -> Option<String> {
    (look.skipped > 0.0).then(|| format!("margin-top:calc({}px + var(--row-gap));", look.skipped))
}

/// A posterior's forward and backward cells, if it shows them.
fn parts(style: &Style, Look { cell, parts, .. }: Look) -> Option<Html> {
    let part = |(table, light): (Algorithm, Option<&'static str>)| {
        html! {
            <span
                class={classes!("part", light)}
                data-factor={factor_key(Source::Cell(table, cell))}
            >
                <i>{ style.formulas().table_letter(table) }</i>
                { text(&style.decoding, style.format, table, cell) }
            </span>
        }
    };
    Some([Algorithm::Forward, Algorithm::Backward].into_iter().zip(parts?).map(part).collect())
}

/// What a filled cell shows whatever the step.
struct Number {
    text: AttrValue,
    title: AttrValue,
    ln: AttrValue,
    /// The inline style that a narrow cell needs.
    fit: Option<String>,
    flaw: [Option<&'static str>; 2],
}

impl Number {
    fn new(style: &Style, cell: Cell) -> Self {
        let Style { ref decoding, algorithm, format, size, is_squeezed, .. } = *style;
        let (text, ln) = (text(decoding, format, algorithm, cell), decoding.ln(algorithm, cell));
        let name = style.formulas().cell(algorithm, cell).plain_text();
        let (text, title, fit) = if is_squeezed {
            let share = format!("--share:{:.2}", share_of_largest(decoding, algorithm, cell));
            (squeezed(style, cell), format!("{name}: {text}"), Some(share))
        } else {
            let excess = text_width(&text) / (size.0 - PADDING + 2.0);
            (text, name, (excess > 1.0).then(|| format!("font-size:{:.1}px", 13.0 / excess)))
        };
        let is_lost = format.view == NumberView::Plain && decoding.underflows(algorithm, cell);
        Self {
            text: text.into(),
            title: title.into(),
            ln: if ln.is_finite() { ln.to_string().into() } else { "-inf".into() },
            fit,
            flaw: [(!ln.is_finite()).then_some("zero"), is_lost.then_some("lost")],
        }
    }
}

#[derive(PartialEq, Properties)]
struct FilledCellProps {
    style: Shared<Style>,
    look: Look,
}

#[component]
fn FilledCell(props: &FilledCellProps) -> Html {
    let look @ Look { cell, is_current, is_result, .. } = props.look;
    let number = use_memo((props.style.clone(), cell), |(style, cell)| Number::new(style, *cell));
    let Number { text, title, ln, fit, flaw: [zero, lost] } = &*number;
    let class = classes!(
        "cell",
        look.parts.map(|_| "triple"),
        *zero,
        *lost,
        look.is_on_path.then_some("on-path"),
        if is_current { Some("current") } else { look.light },
    );
    let style = margin(look).into_iter().chain(fit.clone()).reduce(|one, next| one + &next);
    let data_cell = (!is_result).then(|| address(&props.style.decoding, cell));
    let part = is_current.then_some("current");
    // A cell's own element holds its number and nothing else.
    match parts(&props.style, look) {
        Some(parts) => html! {
            <div {class} {style} {title} data-part={part}>
                { parts }
                <span class="own" data-cell={data_cell} data-ln={ln}>{ text }</span>
            </div>
        },
        None => html! {
            <div
                {class}
                {style}
                {title}
                data-part={part}
                data-cell={data_cell}
                data-result={is_result.then_some("")}
                data-ln={ln}
                data-factor={factor_key(Source::Cell(props.style.algorithm, cell))}
                aria-current={is_current.then_some("step")}
            >
                { text }
            </div>
        },
    }
}

//! A matrix of probabilities with its row sums. Only the part in view is drawn.

mod cell;
mod sheet;

use std::rc::Rc;

use trellis_engine::model::{Probability, RowCheck, RowStatus};
use trellis_engine::tables::Source;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use self::cell::{Cell, Cells};
use self::sheet::{At, Selection, Sheet, cell_of, use_selection};
use super::lighting::{Lighting, factor_key};
use super::probability_field::use_refusals;
use super::text::{briefly, some_columns};
use crate::browser::callbacks::use_stable;
use crate::browser::events::focus_within;
use crate::browser::viewport::{items_in_view, use_snapping, use_viewport};

const ROW_HEIGHT: f64 = 28.0;
const HEAD_HEIGHT: f64 = 22.0;
/// A longer number is shown rounded until it has the focus.
const MOST_CHARACTERS: usize = 10;
/// The same for a matrix of many columns, and how many those are.
const MOST_WHEN_BROAD: (usize, usize) = (7, 6);
/// A digit's width at the matrix's type size.
const DIGIT_WIDTH: f64 = 7.6;
/// A matrix with more rows than this scrolls.
const MOST_ROWS: usize = 12;
/// In a matrix with more entries than this, only the one with the focus is an input.
const MOST_INPUTS: usize = 24;

/// New values, each with its row and column.
pub type Changes = Vec<(usize, usize, Probability)>;

#[derive(Clone, PartialEq)]
pub struct Heading {
    pub text: String,
    /// What a click does, if anything.
    pub on_click: Option<Callback<()>>,
}

#[derive(Clone, PartialEq)]
pub struct Entry {
    pub label: String,
    pub value: Probability,
    /// The factors that it stands for.
    pub sources: Vec<Source>,
}

impl Entry {
    /// The class that colours it, if any of its factors is lit.
    pub fn light(&self, lighting: &Lighting) -> Option<&'static str> {
        self.sources.iter().find_map(|&source| lighting.class(source))
    }

    /// What goes in `data-factor`.
    pub fn factor(&self) -> String {
        self.sources.iter().copied().map(factor_key).collect::<Vec<_>>().join(" ")
    }
}

#[derive(PartialEq, Properties)]
pub struct MatrixProps {
    pub label: AttrValue,
    pub rows: Vec<Heading>,
    pub columns: Vec<Heading>,
    /// The entry in a row and a column, unless the model can have none there.
    pub entry: Callback<At, Option<Entry>>,
    /// A table whose rows need not sum to 1 has none.
    #[prop_or_default]
    pub sum: Option<Callback<usize, RowCheck>>,
    pub on_change: Callback<Changes>,
    pub on_finish: Callback<()>,
}

fn heading(heading: &Heading, index: usize, style: String) -> Html {
    match &heading.on_click {
        Some(on_click) => html! {
            <button
                key={index}
                class="heading"
                {style}
                title={format!("Change {}", heading.text)}
                onclick={on_click.reform(|_| ())}
            >
                { &heading.text }
            </button>
        },
        None => html! { <span key={index} class="heading" {style}>{ &heading.text }</span> },
    }
}

fn sum(check: &RowCheck, row: usize) -> Html {
    let (class, mark) = match check.status {
        RowStatus::One => ("sum", " ✓"),
        RowStatus::Rounded => ("sum rounded", ""),
        RowStatus::Off => ("sum off", " !"),
    };
    html! {
        <span key={row} {class} title={check.sum.clone()}>{ format!("{}{mark}", check.sum) }</span>
    }
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>, most: usize) -> f64 {
    texts.map(|text| text.chars().count()).max().unwrap_or(0).min(most) as f64 * DIGIT_WIDTH
}

/// The widths of a matrix's parts.
struct Widths {
    head: f64,
    column: f64,
    sum: f64,
}

impl Widths {
    /// Those that show every number and most of each name.
    fn needed(props: &MatrixProps) -> Self {
        let (rows, columns) =
            (props.rows.len().min(MOST_ROWS), props.columns.len().min(2 * MOST_ROWS));
        let corner = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let sample: Vec<Probability> =
            corner.filter_map(|at| props.entry.emit(at)).map(|entry| entry.value).collect();
        let most = if columns < MOST_WHEN_BROAD.1 { MOST_CHARACTERS } else { MOST_WHEN_BROAD.0 };
        let numbers = widest(sample.iter().map(Probability::as_str), most);
        let names = widest(props.columns.iter().map(|column| column.text.as_str()), 5);
        let sums: Vec<String> =
            props.sum.iter().flat_map(|sum| (0..rows).map(|row| sum.emit(row).sum)).collect();
        let sum = (widest(sums.iter().map(String::as_str), 14) + 10.0).max(30.0);
        Self {
            head: (widest(props.rows.iter().map(|row| row.text.as_str()), 12) + 6.0)
                .ceil()
                .max(24.0),
            column: (numbers.max(names) + 7.0).ceil().max(32.0),
            sum: if sums.is_empty() { 0.0 } else { sum.ceil() },
        }
    }

    fn total(&self, columns: usize) -> f64 {
        self.head + self.column * columns as f64 + self.sum
    }

    /// The names give way first. If the columns still do not fit, a whole number of them does.
    fn within(self, room: f64, columns: usize) -> Self {
        let head = (self.head + room - self.total(columns)).clamp(self.head.min(52.0), self.head);
        let room = room - head - self.sum;
        let column = match (room / self.column).floor() {
            shown if shown < 1.0 => self.column,
            shown if shown < columns as f64 => room / shown,
            _ => (room / columns as f64).floor().min(self.column.max(84.0)),
        };
        Self { head, column, ..self }
    }
}

/// The width in which none of a matrix's columns is out of view.
pub fn needed_width(props: &MatrixProps) -> f64 {
    Widths::needed(props).total(props.columns.len())
}

/// Its entries are lit by the `Rc<Lighting>` of the context.
#[component]
pub fn Matrix(props: &MatrixProps) -> Html {
    let frame = use_node_ref();
    let viewport = use_viewport(&frame).get();
    let (on_change, on_finish) =
        (use_stable(props.on_change.clone()), use_stable(props.on_finish.clone()));
    let (on_refusal, refusals) = use_refusals();
    let fault = use_state_eq(|| None::<String>);
    let size @ (row_count, column_count) = (props.rows.len(), props.columns.len());
    let sheet = Sheet {
        size,
        labels: Rc::new(
            [&props.rows, &props.columns]
                .map(|headings| headings.iter().map(|heading| heading.text.clone()).collect()),
        ),
        entry: props.entry.clone(),
        selection: use_selection(),
        fault: fault.setter(),
        on_change: on_change.clone(),
        on_finish: on_finish.clone(),
    };
    let selection = sheet.selected();
    use_effect_with(
        (selection.map(|selection| selection.focus), frame.clone()),
        |(focus, frame)| {
            focus.iter().for_each(|(row, column)| {
                focus_within(frame, &format!("[data-at='{row},{column}']"))
            });
        },
    );

    let known_columns = use_mut_ref(|| column_count);
    use_effect_with((column_count, frame.clone()), move |(count, frame)| {
        let is_added = known_columns.replace(*count) + 1 == *count;
        frame
            .cast::<web_sys::Element>()
            .filter(|_| is_added)
            .into_iter()
            .for_each(|frame| frame.set_scroll_left(frame.scroll_width()));
    });

    let Widths { head: head_width, column: width, sum: sum_width } =
        Widths::needed(props).within(viewport.width, column_count);
    use_snapping(&frame, width);
    let is_tall = row_count > MOST_ROWS;
    let rows = if is_tall {
        items_in_view(viewport.top, viewport.height.max(240.0), ROW_HEIGHT, row_count)
    } else {
        0..row_count
    };
    let columns = items_in_view(
        viewport.left,
        viewport.width.max(280.0) - head_width - sum_width,
        width,
        column_count,
    );
    let room = viewport.width - head_width - sum_width;
    let is_broad = width * column_count as f64 > room + 1.0;
    let rests = row_count * column_count > MOST_INPUTS;

    let place = |(row, column): At| {
        format!("left:{:.1}px;top:{}px;", column as f64 * width, row as f64 * ROW_HEIGHT)
    };
    // The cell with the focus stays when it scrolls out of view, or the keyboard would lose its place.
    let mut places: Vec<At> =
        rows.clone().flat_map(|row| columns.clone().map(move |column| (row, column))).collect();
    if let Some(Selection { focus, .. }) = selection
        && let Err(index) = places.binary_search(&focus)
    {
        places.insert(index, focus);
    }
    let cell = |at: At| {
        let entry = props.entry.emit(at)?;
        let is_long = widest([entry.value.as_str()].into_iter(), usize::MAX) + 6.0 > width;
        Some(Rc::new(Cell {
            at,
            rounded: is_long.then(|| briefly(&entry.value, width - 8.0).into()),
            entry,
            style: place(at).into(),
            rests: (rests || is_long) && selection.is_none_or(|selection| selection.focus != at),
            on_change: on_change.clone(),
            on_finish: on_finish.clone(),
            on_refusal: on_refusal.clone(),
        }))
    };
    let cells: Vec<_> = places.into_iter().filter_map(cell).collect();
    let block = selection.filter(|selection| selection.is_block()).map(|block| {
        let extent = format!(
            "width:{}px;height:{}px",
            block.columns().count() as f64 * width,
            block.rows().count() as f64 * ROW_HEIGHT
        );
        html! {
            <span
                class="block"
                style={place((*block.rows().start(), *block.columns().start())) + &extent}
            />
        }
    });
    let skipped = format!("padding-top:{}px", rows.start as f64 * ROW_HEIGHT);
    let style = format!(
        "--head:{head_width}px;--column:{width}px;--entries:{}px;--height:{}px;--top:{HEAD_HEIGHT}px;--sum:{sum_width}px",
        width * column_count as f64,
        ROW_HEIGHT * row_count as f64
    );
    html! {
        <>
            <div
                ref={frame}
                class={classes!("matrix", is_tall.then_some("tall"), is_broad.then_some("broad"))}
                role="group"
                aria-label={&props.label}
                {style}
            >
                <div class="sheet">
                    <span class="corner" />
                    <div class="columns">
                        { for columns.clone().map(|column| heading(&props.columns[column], column, place((0, column)))) }
                    </div>
                    <span class="corner sum">{ props.sum.as_ref().map(|_| "sum") }</span>
                    <div class="rows" style={skipped.clone()}>
                        { for rows.clone().map(|row| heading(&props.rows[row], row, String::new())) }
                    </div>
                    { entries(&sheet, html! { <><Cells {cells} />{ block.unwrap_or_default() }</> }) }
                    <div class="sums" style={skipped}>
                        { for rows.filter_map(|row| Some(sum(&props.sum.as_ref()?.emit(row), row))) }
                    </div>
                </div>
            </div>
            if is_broad && room >= width {
                <p class="caption">
                    { some_columns((room / width).round() as usize, column_count) }
                </p>
            }
            { refusals }
            if let Some(message) = &*fault {
                <p class="note error" role="alert"><span>{ message }</span></p>
            }
        </>
    }
}

fn entries(sheet: &Sheet, children: Html) -> Html {
    fn on<E: 'static>(sheet: &Sheet, handle: fn(&Sheet, &E) -> Option<()>) -> Callback<E> {
        let sheet = sheet.clone();
        Callback::from(move |event: E| _ = handle(&sheet, &event))
    }
    let onfocusin = on(sheet, |sheet, event: &FocusEvent| {
        let at = cell_of(event)
            .filter(|&at| sheet.selected().is_none_or(|selection| selection.focus != at))?;
        sheet.fault.set(None);
        sheet.selection.set(Some(Selection::of(at)));
        None
    });
    // A resting cell loses the focus to its own input, which is no leaving.
    let onfocusout = on(sheet, |sheet, event: &FocusEvent| {
        let next = event.related_target().and_then(|next| next.dyn_into::<web_sys::Element>().ok());
        let leaves = event.target_dyn_into::<web_sys::HtmlInputElement>().is_some()
            && cell_of(event) == sheet.selected().map(|selection| selection.focus)
            && next.is_none_or(|next| !next.has_attribute("data-at"));
        leaves.then(|| sheet.selection.set(None))
    });
    let onmousedown = on(sheet, |sheet, event: &MouseEvent| {
        let at = cell_of(event)?;
        if event.shift_key() && sheet.selected().is_some() {
            event.prevent_default();
            sheet.reach(at);
        } else if sheet.selected().is_some_and(|selection| selection.focus == at) {
            sheet.reach(at);
        }
        None
    });
    let onmouseover = on(sheet, |sheet, event: &MouseEvent| {
        cell_of(event).filter(|_| event.buttons() == 1).map(|at| sheet.reach(at))
    });
    html! {
        <div
            class="entries"
            {onfocusin}
            {onfocusout}
            {onmousedown}
            {onmouseover}
            onkeydown={on(sheet, Sheet::key)}
            oncopy={on(sheet, |sheet, event: &Event| sheet.copy(event.dyn_ref()?, false))}
            oncut={on(sheet, |sheet, event: &Event| sheet.copy(event.dyn_ref()?, true))}
            onpaste={on(sheet, |sheet, event: &Event| sheet.paste(event.dyn_ref()?))}
        >
            { children }
        </div>
    }
}

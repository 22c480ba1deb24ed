use trellis_engine::number::grouped;
use trellis_state::shared::Shared;
use trellis_state::workspace::Action;
use trellis_teaching::narration;
use trellis_teaching::present::{Arrow, XiTable, abbreviated};
use yew::prelude::*;

use super::super::cell::PADDING;
use super::super::text;
use super::{XiScene, look};
use crate::widgets::palette::state_style;
use crate::widgets::text::text_width;
use crate::widgets::trellis::{Content, Place, Trellis, Window};

/// The width of a cell is set by so many rows, at both ends of the table.
const SAMPLED_ROWS: usize = 16;

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub scene: Shared<XiScene>,
    pub send: Callback<Action>,
}

#[component]
pub fn Table(TableProps { scene, send }: &TableProps) -> Html {
    let sums = use_memo((scene.decoding.clone(), scene.format), |(decoding, format)| {
        let sum = |&arrow: &Arrow| {
            let count =
                decoding.expected_count(XiTable::parameter(arrow), format.view.arithmetic());
            abbreviated(&format.for_counts().show(&count).text)
        };
        scene.table.rows.iter().filter(|_| scene.table.has_sums).map(sum).collect::<Vec<_>>()
    });
    let (table, columns) = (&scene.table, &scene.table.columns);
    let ends = table.rows.iter().take(SAMPLED_ROWS).flat_map(|&arrow| {
        [columns.start, columns.end - 1].map(|column| text_width(&number(scene, arrow, column)))
    });
    let widest =
        ends.chain(sums.iter().map(|sum| text_width(sum))).fold(text_width("0.000×10⁻⁴"), f64::max);
    let content = {
        let (scene, send) = (scene.clone(), send.clone());
        move |window: Window| content(&scene, &sums, &window, &send)
    };
    html! {
        <Trellis
            label={text::XI_TABLE}
            slots={table.slots()}
            rows={table.rows.len()}
            cell_width={widest + PADDING}
            lines=1
            focus={table.place(scene.number).map(|(row, slot)| Place { slot, row: row as f64 })}
            looks_ahead=true
            corner={html! { <span class="unit">{ scene.format.view.log_name().map(|_| narration::unit(scene.format.view)) }</span> }}
            {content}
        />
    }
}

fn number(scene: &XiScene, arrow: Arrow, column: usize) -> String {
    abbreviated(
        &scene.format.show(&XiTable::value(&scene.decoding, arrow, column, scene.format.view)).text,
    )
}

fn content(scene: &XiScene, sums: &[String], window: &Window, send: &Callback<Action>) -> Content {
    let (decoding, draft, table) = (&scene.decoding, scene.decoding.draft(), &scene.table);
    // Two rows of numbers would not fit above a cell.
    let symbol = |column: usize| {
        if draft.tracks().is_empty() { draft.alphabet().name(decoding.symbol(column)) } else { "" }
    };
    let head = |slot| match table.column(slot) {
        None => html! { <span class="edge">{ text::SUM }</span> },
        Some(column) => {
            // With silent states a step may stay in its column.
            let next = Some(column + 1).filter(|_| !draft.has_silent_states());
            let position = |column| grouped(decoding.position(column));
            html! {
                <>
                    <span class="position">
                        { position(column) }
                        { next.map(|next| format!(" → {}", position(next))) }
                    </span>
                    <span class={if column == 0 { "edge" } else { "symbol" }}>
                        { if column == 0 { "start" } else { symbol(column) } }
                        { next.map(|next| format!(" {}", symbol(next))) }
                    </span>
                </>
            }
        }
    };
    let label = |&(from, to): &Arrow| {
        let name =
            |state| html! { <b style={state_style(draft, state)}>{ draft.node_name(state) }</b> };
        html! {
            <span class="arrow-name" title={draft.parameter_name(XiTable::parameter((from, to)))}>
                { name(from.into()) }
                { "→" }
                { name(to.into()) }
            </span>
        }
    };
    let cell = |(slot, row): (usize, usize)| {
        let (step, arrow) = (table.filled_at(row, slot), table.rows[row]);
        let (left, top) = window.corner(Place { slot, row: row as f64 });
        let (is_filled, is_current) = (step <= scene.revealed, step == scene.number);
        let text = is_filled.then(|| {
            table
                .column(slot)
                .map_or_else(|| sums[row].clone(), |column| number(scene, arrow, column))
        });
        let is_term = scene.current == Some((arrow, None));
        let class = match (is_filled, is_current) {
            (false, _) => classes!("empty", is_current.then_some("asked")),
            (true, true) => classes!("current"),
            (true, false) => classes!(is_term.then_some("lit as-cell")),
        };
        let position =
            table.column(slot).map_or("sum".into(), |column| decoding.position(column).to_string());
        let name =
            format!("{},{},{position}", draft.state(arrow.0).name(), draft.state(arrow.1).name());
        html! {
            <div
                key={step}
                class={classes!("cell", class)}
                style={format!("left:{left}px;top:{top}px")}
                data-part={is_current.then_some("current")}
                data-cell={is_filled.then_some(name)}
                aria-current={is_current.then_some("step")}
                onclick={look(step, send)}
            >
                { text }
            </div>
        }
    };
    let places =
        window.slots.clone().flat_map(|slot| window.rows.clone().map(move |row| (slot, row)));
    Content {
        heads: window.heads(head),
        labels: window.labels(|row| label(&table.rows[row])),
        cells: places.map(cell).collect(),
        ..Content::default()
    }
}

use std::rc::Rc;

use trellis_engine::number::grouped;
use trellis_engine::tables::{Algorithm, Cell, Source};
use trellis_state::shared::Shared;
use trellis_state::text::shortened;
use trellis_state::workspace::{Action, Move};
use trellis_teaching::present::{FilterTable, Half};
use yew::prelude::*;

use super::{FilterScene, text};
use crate::features::tables::cell::{PADDING, address};
use crate::features::tables::headings::label;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Scale, Series};
use crate::widgets::palette::colour_of;
use crate::widgets::text::text_width;
use crate::widgets::trellis::{Arrow, Content, Place, Track, Trellis, Window};

const PLOT_HEIGHT: f64 = 56.0;
/// The width of a cell is set by so many positions.
const SAMPLED_POSITIONS: usize = 40;

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub scene: Shared<FilterScene>,
    pub send: Callback<Action>,
}

#[component]
pub fn Table(TableProps { scene, send }: &TableProps) -> Html {
    let (table, decoding) = (&scene.table, &scene.decoding);
    let width = use_memo((decoding.clone(), scene.format), |_| {
        let slots = 0..table.slots().min(2 * SAMPLED_POSITIONS);
        let cells =
            slots.clone().flat_map(|slot| (0..table.rows.len().min(8)).map(move |row| (row, slot)));
        let names = slots.map(|slot| {
            1.3 * text_width(
                decoding.draft().alphabet().name(decoding.symbol(table.column(slot).0)),
            )
        });
        cells
            .map(|(row, slot)| text_width(&number(scene, row, slot)))
            .chain(names)
            .fold(text_width("predict"), f64::max)
    });
    let content = {
        let (scene, send) = (scene.clone(), send.clone());
        move |window: Window| content(&scene, &window, &send)
    };
    html! {
        <Trellis
            label={text::TABLE}
            slots={table.slots()}
            rows={table.rows.len()}
            cell_width={*width + PADDING}
            lines=1
            focus={table.place(scene.number).map(|(row, slot)| Place { slot, row: row as f64 })}
            looks_ahead=false
            corner={Html::default()}
            {content}
        />
    }
}

fn value(scene: &FilterScene, row: usize, slot: usize) -> trellis_engine::number::Value {
    let (position, half) = scene.table.column(slot);
    FilterTable::explain(&scene.decoding, Cell::new(scene.table.rows[row], position), half).value
}

fn number(scene: &FilterScene, row: usize, slot: usize) -> String {
    scene.format.show(&value(scene, row, slot)).text
}

/// The rows of the column before that the current cell comes from.
fn sources(scene: &FilterScene, row: usize) -> Vec<usize> {
    let Some((Half::Predict, explanation)) = &scene.current else { return vec![row] };
    let factors = explanation.used_terms().flat_map(|term| &term.factors);
    let earlier = factors.filter_map(|factor| match factor.source {
        Source::Cell(Algorithm::Forward, cell) => {
            scene.table.rows.binary_search(&cell.node.state()?).ok()
        }
        _ => None,
    });
    earlier.collect()
}

fn content(scene: &FilterScene, window: &Window, send: &Callback<Action>) -> Content {
    let (decoding, draft, table) = (&scene.decoding, scene.decoding.draft(), &scene.table);
    let head = |slot| {
        let (position, half) = table.column(slot);
        html! {
            <>
                <span class="position">{ grouped(decoding.position(position)) }</span>
                if half == Half::Predict {
                    <span class="edge">{ text::half(half) }</span>
                } else {
                    <span
                        class={classes!("symbol", draft.alphabet().is_numbers().then_some("row"))}
                    >
                        { draft.alphabet().name(decoding.symbol(position)) }
                    </span>
                }
            </>
        }
    };
    let place = |row: usize, slot| Place { slot, row: row as f64 };
    let current = table.place(scene.number).filter(|&(_, slot)| slot > 0);
    let lit: Vec<(usize, usize)> = current
        .iter()
        .flat_map(|&(row, slot)| sources(scene, row).into_iter().map(move |from| (from, slot - 1)))
        .collect();
    let arrows = current.iter().flat_map(|&(row, slot)| {
        let class = if table.column(slot).1 == Half::Predict { "term" } else { "pointer" };
        lit.iter().map(move |&(from, before)| Arrow {
            from: place(from, before),
            to: place(row, slot),
            class,
            factor: None,
        })
    });
    let cell = |(slot, row): (usize, usize)| {
        let (step, (position, half), (left, top)) =
            (table.filled_at(row, slot), table.column(slot), window.corner(place(row, slot)));
        let (is_filled, is_current) = (step <= scene.revealed, step == scene.number);
        let class = match (is_filled, is_current) {
            (false, _) => classes!("empty", is_current.then_some("asked")),
            (true, true) => classes!("current"),
            (true, false) => classes!(
                lit.contains(&(row, slot)).then_some("lit as-cell"),
                (half == Half::Predict).then_some("predicted")
            ),
        };
        let name = address(decoding, Cell::new(table.rows[row], position));
        html! {
            <div
                key={step}
                class={classes!("cell", class)}
                style={format!("left:{left}px;top:{top}px")}
                data-part={is_current.then_some("current")}
                data-cell={(is_filled && half == Half::Weigh).then(|| name.clone())}
                data-predicted={(is_filled && half == Half::Predict).then_some(name)}
                data-ln={is_filled.then(|| value(scene, row, slot).wide().ln().to_string())}
                aria-current={is_current.then_some("step")}
                onclick={send.reform(move |_| Action::Move(Move::Look(step)))}
            >
                { is_filled.then(|| number(scene, row, slot)) }
            </div>
        }
    };
    let places =
        window.slots.clone().flat_map(|slot| window.rows.clone().map(move |row| (slot, row)));
    Content {
        heads: window.heads(head),
        labels: window.labels(|row| label(draft, table.rows[row].into())),
        cells: places.map(cell).collect(),
        arrows: arrows.collect(),
        tracks: Vec::from_iter(scene.has_plot.then(|| plot(scene, window))),
        ..Content::default()
    }
}

/// One pool's belief as far as it is filled, with rings for what the whole sequence says.
fn plot(scene: &FilterScene, window: &Window) -> Track {
    let (decoding, table) = (&scene.decoding, &scene.table);
    let pools = decoding.draft().pools(scene.settings.plot.pooling);
    let pool = scene.settings.plot.single(&pools).unwrap_or(&pools[0]);
    let rows = || pool.states.iter().filter_map(|state| table.rows.binary_search(state).ok());
    let filled = window
        .slots
        .clone()
        .filter(|&slot| rows().all(|row| table.filled_at(row, slot) <= scene.revealed));
    let beliefs: Vec<_> = filled
        .clone()
        .map(|slot| (slot as f64, rows().map(|row| value(scene, row, slot).wide().to_f64()).sum()))
        .collect();
    let weighed = filled.filter(|&slot| table.column(slot).1 == Half::Weigh);
    let smoothed =
        weighed.map(|slot| (slot as f64, decoding.posterior(pool, table.column(slot).0).to_f64()));
    let colour = colour_of(decoding.draft(), pool.states[0]);
    let series = vec![
        Series::new("smoothed", vec![Mark::Dots(smoothed.collect(), 5.5)]).with_colour(colour),
        Series::new("curve", vec![Mark::line(beliefs.clone()), Mark::Dots(beliefs, 3.0)])
            .with_colour(colour),
    ];
    let x = Axis::new(Scale::WHOLE, window.origin() as f64 - 0.5, window.slots.end as f64 - 0.5)
        .without_labels();
    let frame = Frame::new([window.width(), PLOT_HEIGHT], x, Axis::probability().without_labels());
    Track {
        label: html! {
            <div class="plot-label">
                <span>{ shortened(&pool.title, 10) }</span>
                <span>{ text::RINGS }</span>
                <crate::features::tables::posterior::PosteriorScale height={PLOT_HEIGHT} />
            </div>
        },
        height: PLOT_HEIGHT,
        body: html! {
            <ChartView
                chart={Rc::new(Chart { frame, series })}
                part="posterior"
                label={text::PLOT}
                description={text::PLOT_ABOUT}
            />
        },
    }
}

//! The cells and arrows of an algorithm's table.

use std::cell::RefCell;

use trellis_engine::model::Node;
use trellis_engine::tables::{Algorithm, Cell, Rule, Source, Step};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Setting, names};
use trellis_teaching::narration;
use trellis_teaching::present::NumberView;
use yew::prelude::*;

use super::cell::{Look, PADDING, Style, TableColumn, text};
use super::excerpt::excerpt_bar;
use super::headings::{heads, labels};
use super::map::SequenceMap;
use super::motion::travellers;
use super::scene::Scene;
use super::tracks::tracks;
use crate::widgets::text::text_width;
use crate::widgets::trellis::{Arrow, Content, Place, Trellis, Window};

/// Up to this many rows, a posterior cell has room for its forward and backward cells.
const ROWS_WITH_FACTORS: usize = 3;

/// Numbers are longest near the ends of a table, and the width of a cell is set by so many columns.
const SAMPLED_COLUMNS: usize = 12;
/// The heading of a column of numbers is as wide as the widest of so many.
const SAMPLED_ROWS: usize = 500;
/// A symbol that is a word is this wide a letter, up to so many.
const SYMBOL_LETTER: (f64, usize) = (10.5, 12);

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub scene: Shared<Scene>,
    pub send: Callback<Action>,
}

#[component]
pub fn Table(TableProps { scene, send }: &TableProps) -> Html {
    let look = (scene.decoding.clone(), scene.format, scene.algorithm, shows_factors(scene));
    let (width, style) = (use_memo(look, |_| cell_width(scene)), use_mut_ref(|| None));
    let content = {
        let (scene, send, width) = (scene.clone(), send.clone(), *width);
        move |window: Window| content(&scene, &window, width, &style, &send)
    };
    let fits = scene.is_fitted();
    let switch = html! {
        if scene.can_be_fitted() {
            <button
                class="small fit"
                title={if fits { super::text::HOW_FITTED } else { super::text::FIT }}
                onclick={send.reform(move |_| Action::Set(Setting::FitsTable(!fits)))}
            >
                { if fits { "Zoom in" } else { "Show all" } }
            </button>
        }
    };
    html! {
        <Trellis
            label={format!("{} table", names::tab(scene.settings.tab))}
            slots={scene.grid.slots()}
            rows={scene.grid.rows.len()}
            cell_width={*width}
            lines={if shows_factors(scene) { 3 } else { 1 }}
            {fits}
            focus={scene.current.and_then(|cell| scene.grid.place(cell))}
            looks_ahead={scene.algorithm == Algorithm::Backward}
            corner={html! { <span class="unit">{ narration::unit(scene.format.view) }</span> }}
            when_wide={switch}
            {content}
        />
    }
}

fn shows_factors(scene: &Scene) -> bool {
    // A low window has room for a row less, and a plot of numbers takes another. A phone has the
    // factors in the working only.
    let lost = usize::from(scene.is_low && scene.is_own_screen)
        * (1 + usize::from(scene.draft().alphabet().is_numbers()));
    scene.algorithm == Algorithm::Posterior
        && scene.grid.rows.len() + lost <= ROWS_WITH_FACTORS
        && !scene.is_fitted()
        && !(scene.is_phone && scene.is_own_screen)
}

/// A cell that is wider than those sampled gets smaller type.
fn cell_width(scene: &Scene) -> f64 {
    let ((first, last), with_factors) =
        (scene.decoding.positions().into_inner(), shows_factors(scene));
    let tables = if with_factors {
        vec![Algorithm::Forward, Algorithm::Backward, scene.algorithm]
    } else {
        vec![scene.algorithm]
    };
    let stride = last.saturating_sub(first).div_ceil(SAMPLED_COLUMNS).max(1);
    let columns = (first..last).step_by(stride).chain([last]);
    let ends = columns.flat_map(|column| {
        scene.draft().state_ids().take(32).map(move |state| Cell::new(state, column))
    });
    let results = (tables.iter().filter(|&&table| table != Algorithm::Posterior))
        .filter(|_| scene.decoding.is_whole())
        .map(|&table| {
            text_width(&text(
                &scene.decoding,
                scene.format,
                table,
                scene.decoding.result_cell(table),
            ))
        });
    let alphabet = scene.draft().alphabet();
    let rows =
        scene.decoding.sequence().iter().take(SAMPLED_ROWS).filter(|_| alphabet.is_numbers());
    let rows = rows.map(|&row| text_width(alphabet.name(row)));
    let symbols = alphabet.symbols().filter(|_| !alphabet.is_numbers()).map(|symbol| {
        alphabet.name(symbol).chars().count().min(SYMBOL_LETTER.1) as f64 * SYMBOL_LETTER.0
            - PADDING
    });
    let widths = ends.flat_map(|cell| {
        tables
            .iter()
            .map(move |&table| text_width(&text(&scene.decoding, scene.format, table, cell)))
    });
    let has_exponents =
        scene.format.view.log_name().is_none() && scene.format.view != NumberView::Fraction;
    let least = if has_exponents {
        text_width(&format!("{}.×10⁻⁴", "0".repeat(scene.format.digits)))
    } else {
        44.0
    };
    widths.chain(results).chain(symbols).chain(rows).fold(least, f64::max)
        + PADDING
        + if with_factors { 10.0 } else { 0.0 }
}

/// `known` is the cells' last style. While it stays, a cell tells at a glance that it has not changed.
fn content(
    scene: &Shared<Scene>,
    window: &Window,
    full_width: f64,
    known: &RefCell<Option<Shared<Style>>>,
    send: &Callback<Action>,
) -> Content {
    let Scene { grid, decoding, .. } = &**scene;
    let in_view = grid.cells(window);
    let emitted =
        scene.explanation.as_ref().filter(|_| !matches!(scene.step, Step::Trace(_))).and_then(
            |explanation| {
                let emits = explanation
                    .used_factors()
                    .any(|factor| matches!(factor.source, Source::Emission(..)));
                emits.then_some(
                    explanation.cell.column + usize::from(scene.algorithm == Algorithm::Backward),
                )
            },
        );

    let inner_slots = window.slots.start + usize::from(window.slots.start > 0)
        ..window.slots.end - usize::from(window.slots.end < grid.slots());
    let style = Style {
        decoding: decoding.clone(),
        algorithm: scene.algorithm,
        format: scene.format,
        notation: scene.settings.notation.clone(),
        size: (window.cell_width, window.cell_height),
        is_squeezed: window.cell_width < full_width.floor(),
        send: send.clone(),
    };
    let style = known.take().filter(|known| **known == style).unwrap_or_else(|| Shared::new(style));
    known.replace(Some(style.clone()));
    Content {
        heads: heads(decoding, grid, window, emitted),
        labels: labels(decoding, grid, window),
        cells: in_view
            .chunk_by(|(_, one), (_, next)| one.slot == next.slot)
            .map(|cells| column(scene, &style, cells, window))
            .chain(super::profile::bands(scene.draft(), grid, window))
            .chain(travellers(scene, window))
            .collect(),
        arrows: pointers(scene, &in_view).into_iter().chain(term_arrows(scene)).collect(),
        tracks: tracks(scene, window, send),
        footer: html! {
            if scene.part.is_some() {
                { excerpt_bar(scene, &grid.positions(&inner_slots), send) }
            } else if scene.is_fitted() && style.is_squeezed {
                <p class="caption how-fitted">{ super::text::HOW_FITTED }</p>
            } else if scene.is_mapped() && !scene.hides_posterior() && scene.draft().tracks().is_empty() {
                <SequenceMap
                    {decoding}
                    pinned={scene.pinned.clone()}
                    plot={scene.settings.plot.clone()}
                    letter={scene.formulas().sequence().plain_text()}
                    window={grid.positions(&inner_slots)}
                    {send}
                />
            }
        },
    }
}

fn is_filled(scene: &Scene, cell: Cell) -> bool {
    // The zeros of column 0 come with Begin's 1, and a silent cycle's cells come when they are used.
    let filled_at =
        scene.schedule.filled_at(cell).or_else(|| scene.schedule.filled_at(Cell::BEGIN));
    filled_at.is_some_and(|number| number <= scene.revealed)
        || scene.lighting.get(Source::Cell(scene.algorithm, cell)).is_some()
}

/// The cell's index on the part of the Viterbi path that has been traced.
fn traced_index(scene: &Scene, cell: Cell) -> Option<usize> {
    let best = scene.decoding.best_path().filter(|_| scene.algorithm == Algorithm::Viterbi)?;
    let index =
        best.indices_in(cell.column).find(|&index| cell.node == best.states()[index].into())?;
    (index >= scene.traced_from()).then_some(index)
}

fn column(scene: &Scene, style: &Shared<Style>, cells: &[(Cell, Place)], window: &Window) -> Html {
    let look = |(index, &(cell, place)): (usize, &(Cell, Place))| {
        let above = index.checked_sub(1).map_or(place.row - 1.0, |above| cells[above].1.row);
        let light = |table| scene.lighting.class(Source::Cell(table, cell));
        Look {
            cell,
            skipped: (place.row - above - 1.0) * window.row_height,
            is_filled: is_filled(scene, cell),
            is_current: scene.current == Some(cell),
            is_on_path: traced_index(scene, cell).is_some(),
            is_result: cell.node == Node::End
                || (cell == Cell::BEGIN && scene.grid.rows[0] != Node::Begin),
            light: light(scene.algorithm),
            parts: shows_factors(scene)
                .then(|| [Algorithm::Forward, Algorithm::Backward].map(light)),
        }
    };
    let looks: Vec<Look> = cells.iter().enumerate().map(look).collect();
    let (first, last) = (cells[0].1, cells[cells.len() - 1].1);
    let height = (last.row - first.row) * window.row_height + window.cell_height;
    html! { <TableColumn key={first.slot} {style} corner={window.corner(first)} {height} {looks} /> }
}

/// Viterbi's pointers, back from each filled cell. Those of the traced path are heavy.
fn pointers(scene: &Scene, in_view: &[(Cell, Place)]) -> Vec<Arrow> {
    if scene.algorithm != Algorithm::Viterbi {
        return Vec::new();
    }
    let being_filled =
        scene.current.filter(|_| scene.is_tried || !matches!(scene.step, Step::Trace(_)));
    let filled =
        in_view.iter().filter(|(cell, _)| is_filled(scene, *cell) && Some(*cell) != being_filled);
    let mut arrows: Vec<Arrow> = filled
        .flat_map(|&(cell, from)| {
            let leads_path = cell.node == Node::End || traced_index(scene, cell).is_some();
            scene.decoding.pointers(cell).into_iter().enumerate().filter_map(
                move |(rank, target)| {
                    let is_path = leads_path
                        && rank == 0
                        && (target == Cell::BEGIN || traced_index(scene, target).is_some());
                    Some(Arrow {
                        from,
                        to: scene.grid.place(target)?,
                        class: if is_path { "path" } else { "pointer" },
                        factor: None,
                    })
                },
            )
        })
        .collect();
    arrows.sort_by_key(|arrow| arrow.class == "path");
    arrows
}

/// The transitions of the current cell's terms, in the direction that a path takes them.
fn term_arrows(scene: &Scene) -> Vec<Arrow> {
    let is_filling = |rule: Rule| rule != Rule::Share && !matches!(scene.step, Step::Trace(_));
    let Some(explanation) =
        scene.explanation.as_ref().filter(|explanation| is_filling(explanation.rule))
    else {
        return Vec::new();
    };
    let arrows = explanation.used_terms().filter_map(|term| {
        let (own, other) = (scene.grid.place(explanation.cell)?, scene.grid.place(term.cell)?);
        let (from, to) =
            if scene.algorithm == Algorithm::Backward { (own, other) } else { (other, own) };
        let transition = term
            .factors
            .iter()
            .map(|factor| factor.source)
            .find(|source| matches!(source, Source::Transition(..)));
        let loses = scene.algorithm == Algorithm::Viterbi && !term.chosen && !scene.is_asking;
        let class = match (transition.is_some(), loses) {
            (true, false) => "term",
            (true, true) => "term loses",
            (false, false) => "path",
            (false, true) => "pointer loses",
        };
        Some(Arrow { from, to, class, factor: transition })
    });
    let mut arrows: Vec<Arrow> = arrows.collect();
    arrows.sort_by_key(|arrow| !arrow.class.ends_with("loses"));
    arrows
}

//! The trellis of Tables, with a learner's own numbers in its cells.

use std::rc::Rc;

use trellis_engine::model::{Draft, Node, StateId, Symbol};
use trellis_engine::tables::{Algorithm, Cell, Source};
use trellis_teaching::exercise::Uses;
use yew::prelude::*;

use crate::widgets::palette::badge;
use crate::widgets::trellis::{Arrow, Content, Place, Track, Trellis, Window};

/// The most that the trellis takes for its row labels, and the room for arrows between cells.
const GUTTER: f64 = 100.0;
const GAP: f64 = 30.0;
const FOOT_HEIGHT: f64 = 42.0;

pub struct Column {
    /// Its number among the cells, and in the whole sequence.
    pub index: usize,
    pub position: usize,
    /// Column 0 has none.
    pub symbol: Option<Symbol>,
    pub is_emitted: bool,
}

pub struct Square {
    pub cell: Cell,
    pub class: Classes,
    /// What goes in `data-factor`.
    pub factors: Option<String>,
    pub body: Html,
    pub onclick: Option<Callback<MouseEvent>>,
}

/// An arrow from one cell to another, with its class.
pub struct Link(pub Cell, pub Cell, pub &'static str);

pub struct Board {
    pub label: String,
    pub draft: Rc<Draft>,
    pub rows: Vec<StateId>,
    /// Without a gap between them.
    pub columns: Vec<Column>,
    /// One at Begin or at End gets a slot of its own, before or after the columns.
    pub squares: Vec<Square>,
    /// The heading of that slot, where it holds a result.
    pub result: Option<String>,
    pub links: Vec<Link>,
    pub focus: Option<Cell>,
    /// A further row under the table: its name, and something for each column.
    pub foot: Option<(String, Vec<Html>)>,
    pub cell_width: f64,
    /// Whether it shares its room with other tables.
    pub is_tight: bool,
}

/// The steps that lead to a cell, in the direction that a path takes them.
pub fn links_of(algorithm: Algorithm, cell: Cell, uses: &Uses) -> Vec<Link> {
    let link = |source: &Source| {
        let &Source::Cell(table, other) = source else { return None };
        let (from, to) =
            if algorithm == Algorithm::Backward { (cell, other) } else { (other, cell) };
        let has_transition = uses.sources.contains(&Source::Transition(from.node, to.node));
        (table == algorithm).then_some(Link(from, to, if has_transition { "term" } else { "path" }))
    };
    uses.sources.iter().filter_map(link).collect()
}

/// The column whose symbol a cell emits, if it emits one.
pub fn emitted_by(algorithm: Algorithm, cell: Cell, uses: &Uses) -> Option<usize> {
    let emits = uses.sources.iter().any(|source| matches!(source, Source::Emission(..)));
    emits.then_some(cell.column + usize::from(algorithm == Algorithm::Backward))
}

impl Board {
    fn slots_at(&self, node: Node) -> usize {
        usize::from(self.squares.iter().any(|square| square.cell.node == node))
    }

    fn slots(&self) -> usize {
        self.slots_at(Node::Begin) + self.columns.len() + self.slots_at(Node::End)
    }

    fn place(&self, cell: Cell) -> Option<Place> {
        let middle = (self.rows.len() as f64 - 1.0) / 2.0;
        let Node::State(state) = cell.node else {
            let slot = if cell.node == Node::Begin { 0 } else { self.slots() - 1 };
            return (self.slots_at(cell.node) > 0).then_some(Place { slot, row: middle });
        };
        let column = self.columns.iter().position(|column| column.index == cell.column)?;
        let row = self.rows.iter().position(|&other| other == state)?;
        Some(Place { slot: self.slots_at(Node::Begin) + column, row: row as f64 })
    }

    fn head(&self, slot: usize) -> Html {
        let column = slot.checked_sub(self.slots_at(Node::Begin));
        let Some(column) = column.and_then(|column| self.columns.get(column)) else {
            return html! { <span class="edge">{ self.result.clone() }</span> };
        };
        html! {
            <>
                <span class="position">{ column.position }</span>
                if let Some(symbol) = column.symbol {
                    <span class={classes!("symbol", column.is_emitted.then_some("emitted"))}>
                        { self.draft.alphabet().name(symbol) }
                    </span>
                } else {
                    <span class="edge">{ "start" }</span>
                }
            </>
        }
    }

    /// Every square is drawn, in view or not, so that Tab and Enter can reach it.
    fn content(&self, window: &Window) -> Content {
        let square = |square: &Square| {
            let (left, top) = window.corner(self.place(square.cell)?);
            Some(html! {
                <div
                    class={classes!("cell", square.class.clone())}
                    style={format!("left:{left}px;top:{top}px")}
                    data-factor={square.factors.clone()}
                    onclick={square.onclick.clone()}
                >
                    { square.body.clone() }
                </div>
            })
        };
        let arrow = |&Link(from, to, class): &Link| {
            let factor = (class == "term").then_some(Source::Transition(from.node, to.node));
            Some(Arrow { from: self.place(from)?, to: self.place(to)?, class, factor })
        };
        let foot = |(name, bodies): &(String, Vec<Html>)| {
            let under = |(slot, body): (usize, &Html)| {
                let left = window.corner(Place { slot, row: 0.0 }).0;
                html! {
                    <div class="practice-foot" style={format!("left:{left}px")}>
                        { body.clone() }
                    </div>
                }
            };
            Track {
                label: html! { <span class="practice-foot-name">{ name }</span> },
                height: FOOT_HEIGHT,
                body: bodies.iter().enumerate().rev().map(under).collect(),
            }
        };
        Content {
            heads: window.heads(|slot| self.head(slot)),
            labels: window.labels(|row| badge(&self.draft, self.rows[row].into())),
            cells: self.squares.iter().filter_map(square).collect(),
            arrows: self.links.iter().filter_map(arrow).collect(),
            tracks: self.foot.iter().map(foot).collect(),
            ..Content::default()
        }
    }

    pub fn draw(self) -> Html {
        let (slots, rows, cell_width) = (self.slots(), self.rows.len(), self.cell_width);
        let foot = if self.foot.is_some() { FOOT_HEIGHT } else { 0.0 };
        let (label, focus) = (self.label.clone(), self.focus.and_then(|cell| self.place(cell)));
        let width = GUTTER + slots as f64 * (cell_width + GAP);
        let corner = html! { <span class="unit">{ label.clone() }</span> };
        html! {
            <div
                class={classes!("practice-board", self.is_tight.then_some("is-tight"))}
                style={format!("width:{width}px;--rows:{rows};--foot:{foot}px")}
            >
                <Trellis
                    {label}
                    {slots}
                    {rows}
                    {cell_width}
                    lines=1
                    {focus}
                    {corner}
                    content={move |window: Window| self.content(&window)}
                />
            </div>
        }
    }
}

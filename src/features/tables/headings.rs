//! What stands over a table's columns and before its rows. Most steps draw neither again.

use trellis_engine::model::{Draft, Node};
use trellis_engine::number::grouped;
use trellis_engine::tables::Decoding;
use trellis_state::shared::Shared;
use yew::prelude::*;

use super::grid::Grid;
use crate::widgets::palette::badge;
use crate::widgets::trellis::Window;

#[derive(PartialEq, Properties)]
struct HeadingsProps {
    decoding: Shared<Decoding>,
    grid: Grid,
    window: Window,
    #[prop_or_default]
    emitted: Option<usize>,
}

/// Each slot's position and symbol. The symbol in column `emitted` is lit.
pub fn heads(
    decoding: &Shared<Decoding>,
    grid: &Grid,
    window: &Window,
    emitted: Option<usize>,
) -> Html {
    html! { <Heads {decoding} grid={grid.clone()} window={window.clone()} {emitted} /> }
}

#[component]
fn Heads(HeadingsProps { decoding, grid, window, emitted }: &HeadingsProps) -> Html {
    let (draft, alphabet) = (decoding.draft(), decoding.draft().alphabet());
    window.heads(|slot| {
        let Some(column) = grid.column(slot) else {
            return html! {
                <span class="edge">{ if draft.has_end() { "End" } else { "Result" } }</span>
            };
        };
        let (class, name) = match column {
            0 => (classes!("edge"), if grid.loose_begin { "Begin" } else { "start" }),
            _ => (
                classes!(
                    "symbol",
                    alphabet.is_numbers().then_some("row"),
                    (*emitted == Some(column)).then_some("emitted")
                ),
                alphabet.name(decoding.symbol(column)),
            ),
        };
        html! {
            <>
                <span class="position">{ grouped(decoding.position(column)) }</span>
                <span {class}>{ name }</span>
            </>
        }
    })
}

pub fn labels(decoding: &Shared<Decoding>, grid: &Grid, window: &Window) -> Html {
    // Without the slots, a turn of the page leaves the labels alone.
    let window = Window { slots: 0..0, ..window.clone() };
    html! { <Labels {decoding} grid={grid.clone()} {window} /> }
}

#[component]
fn Labels(HeadingsProps { decoding, grid, window, .. }: &HeadingsProps) -> Html {
    window.labels(|row| label(decoding.draft(), grid.rows[row]))
}

/// What stands before a node's row.
pub fn label(draft: &Draft, node: Node) -> Html {
    let label =
        node.state().and_then(|state| draft.state(state).label().or(draft.state(state).group()));
    html! {
        <>
            { badge(draft, node) }
            <span class="label" title={label.map(String::from)}>{ label }</span>
        </>
    }
}

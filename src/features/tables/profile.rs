//! What a profile adds to a table: its positions, its path in the drawing, and curves by kind.

use trellis_engine::model::{Draft, Node, Pool};
use trellis_engine::profile::{Kind, Place};
use trellis_engine::tables::{Algorithm, Decoding};
use trellis_state::workspace::Plot;
use yew::prelude::*;

use super::grid::Grid;
use crate::features::profile::text as profile_text;
use crate::widgets::trellis;
use crate::widgets::trellis::Window;

/// The Viterbi path's last `traced` states with End, and with Begin once that is all of them. Other
/// models' paths go round and round, and would light everything.
pub fn traced_path(
    decoding: &Decoding,
    algorithm: Algorithm,
    traced: impl FnOnce() -> usize,
) -> Vec<Node> {
    let is_shown = algorithm == Algorithm::Viterbi
        && decoding.is_whole()
        && Place::all(decoding.draft()).is_some();
    let Some(best) = is_shown.then(|| decoding.best_path()).flatten() else { return Vec::new() };
    let first = best.states().len().saturating_sub(traced());
    let states = best.states()[first..].iter().map(|&state| state.into());
    (first == 0).then_some(Node::Begin).into_iter().chain(states).chain([Node::End]).collect()
}

/// A tint behind the rows of every other position.
pub fn bands(draft: &Draft, grid: &Grid, window: &Window) -> Vec<Html> {
    let position = |row: usize| Some(Place::of(draft, grid.rows[row].state()?)?.position);
    let top = |row: usize| {
        window.corner(trellis::Place { slot: window.slots.start, row: row as f64 - 0.5 }).1
    };
    let rows: Vec<(usize, Option<usize>)> =
        window.rows.clone().map(|row| (row, position(row))).collect();
    let runs = rows
        .chunk_by(|above, below| above.1 == below.1)
        .filter(|run| run[0].1.is_some_and(|position| position % 2 == 1));
    runs.map(|run| {
        let (start, end) = (top(run[0].0), top(run[0].0 + run.len()));
        html! {
            <div
                key={format!("band {}", run[0].0)}
                class="position-band"
                style={format!("top:{start}px;height:{}px", end - start)}
            />
        }
    })
    .collect()
}

/// The pools that a plot chooses from. All of a profile's states are plotted as two: match and insert.
pub fn plotted_pools(draft: &Draft, plot: &Plot) -> Vec<Pool> {
    let pools = draft.pools(plot.pooling);
    let places = Place::all(draft).filter(|_| {
        plot.single(&pools).is_none() && pools.iter().all(|pool| pool.states.len() == 1)
    });
    let Some(places) = places else { return pools };
    let merged = |kind: Kind| {
        let own = || pools.iter().filter(|pool| places[pool.states[0].0].kind == kind);
        let mut merged = own().next()?.clone();
        (merged.title, merged.states) =
            (profile_text::kind_title(kind).into(), own().map(|pool| pool.states[0]).collect());
        Some(merged)
    };
    Kind::ALL.into_iter().filter_map(merged).collect()
}

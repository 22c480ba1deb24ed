use std::ops::RangeInclusive;

use trellis_engine::number::grouped;
use trellis_engine::tables::{Cell, Decoding};
use trellis_state::shared::Shared;
use trellis_state::text::read_number;
use trellis_state::workspace::{Action, Move, Plot};
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::posterior::{plotted, twins};
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::widgets::overview::{Map, Overview};
use crate::widgets::palette::pool_style;

/// Segments that get a button. The map has them all.
const LISTED_SEGMENTS: usize = 7;

#[derive(PartialEq, Properties)]
pub struct SequenceMapProps {
    pub decoding: Shared<Decoding>,
    pub pinned: Option<Shared<Decoding>>,
    pub plot: Plot,
    /// What the notation calls the sequence.
    pub letter: String,
    pub window: RangeInclusive<usize>,
    pub send: Callback<Action>,
}

pub fn go_to_field(on_go: &Callback<usize>) -> Html {
    let onchange = on_go.filter_map(|event: Event| read_number(&target_value(&event)));
    html! {
        <input
            class="go-to"
            aria-label="Go to position"
            placeholder="Go to…"
            inputmode="numeric"
            {onchange}
        />
    }
}

/// The whole sequence's posterior and Viterbi segments, each a way to its columns.
#[component]
pub fn SequenceMap(
    SequenceMapProps { decoding, pinned, plot, letter, window, send }: &SequenceMapProps,
) -> Html {
    let memo =
        use_memo((decoding.clone(), pinned.clone(), plot.clone()), |(decoding, pinned, plot)| {
            let pools = super::profile::plotted_pools(decoding.draft(), plot);
            let curves = plotted(plot, &pools)
                .into_iter()
                .map(|pool| (pool_style(decoding.draft(), pool), decoding.posterior_curve(pool)));
            let segments = plot
                .single(&pools)
                .zip(decoding.best_path())
                .map(|(pool, best)| best.segments(pool));
            let map = Map {
                length: decoding.length(),
                curves: curves.collect(),
                pinned: pinned
                    .iter()
                    .flat_map(|pinned| {
                        twins(decoding.draft(), pinned, plot.single(&pools).as_slice(), plot)
                            .into_iter()
                            .map(|pool| pinned.posterior_curve(&pool))
                    })
                    .next(),
                segments: segments.unwrap_or_default(),
            };
            (Shared::new(map), plot.single(&pools).map(|pool| pool.title.clone()))
        });
    let (map, title) = &*memo;
    let on_go = {
        let decoding = decoding.clone();
        send.filter_map(move |position: usize| {
            let position = position.clamp(1, decoding.length());
            Some(Action::Move(Move::Inspect(Cell::new(
                decoding.best_path()?.emitter(position),
                position,
            ))))
        })
    };
    let buttons = map.segments.iter().take(LISTED_SEGMENTS).map(|segment| {
        let start = *segment.start();
        html! {
            <button class="link" onclick={on_go.reform(move |_| start)}>
                { format!("{}–{}", grouped(start), grouped(*segment.end())) }
            </button>
        }
    });
    let unlisted = map.segments.len().saturating_sub(LISTED_SEGMENTS);
    let total = Format { view: NumberView::Ln, digits: 4 }.show(&decoding.probability().into());
    html! {
        <div class="map">
            { go_to_field(&on_go) }
            <Overview {map} window={window.clone()} on_go={&on_go} />
            <p class="legend">
                if let Some(title) = title {
                    <span>{ format!("Viterbi in {title}:") }</span>
                    { for buttons }
                    if map.segments.is_empty() { <span>{ "nowhere" }</span> }
                    if unlisted > 0 { <span>{ format!("+{}", grouped(unlisted)) }</span> }
                }
                <span
                    class="total"
                >
                    { format!("ln P({letter}) {} {}", total.relation(), total.text) }
                </span>
            </p>
        </div>
    }
}

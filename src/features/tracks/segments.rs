//! One method's segments, a page at a time.

use std::ops::RangeInclusive;
use std::rc::Rc;

use trellis_analysis::tracks::Measure;
use trellis_engine::number::grouped;
use trellis_engine::tracks::{Content, Method, Segment};
use trellis_state::shared::Shared;
use trellis_state::text::written_range;
use trellis_state::workspace::{Action, SortKey, Track, Tracks};
use trellis_worker::tasks::{List, PlaceEnds};
use yew::prelude::*;

use super::{Found, text};
use crate::jobs::{Stage, status, use_job};
use crate::widgets::pager::pager;
use crate::widgets::palette::pool_style;
use crate::widgets::view::on_setting;

const PAGE_ROWS: usize = 100;
const COLUMNS: [(SortKey, &str); 6] = [
    (SortKey::Start, "Positions"),
    (SortKey::Pool, "In"),
    (SortKey::Length, "Length"),
    (SortKey::Posterior, "Mean posterior"),
    (SortKey::Gc, "GC"),
    (SortKey::CpgRatio, "CpG o/e"),
];

#[derive(PartialEq, Properties)]
pub struct SegmentsProps {
    pub found: Shared<Found>,
    pub is_stale: bool,
    pub method: Method,
    pub tracks: Tracks,
    pub send: Callback<Action>,
}

#[component]
pub fn Segments(SegmentsProps { found, is_stale, method, tracks, send }: &SegmentsProps) -> Html {
    let (method, Tracks { sort, is_descending, .. }) = (*method, tracks.clone());
    // Another list starts on its first page.
    let (listed, turned) = ((found.clone(), method, sort, is_descending), use_state(|| None));
    let first = turned.as_ref().filter(|(list, _)| *list == listed).map_or(0, |(_, first)| *first);
    let task = List {
        study: Rc::clone(&found.study),
        method,
        key: sort,
        is_descending,
        rows: first..first + PAGE_ROWS,
    };
    let job = use_job((!is_stale).then_some(task), 0, None);

    let page = job
        .latest
        .as_ref()
        .filter(|(list, _)| tracks.lists_intervals && !is_stale && list.study == found.study);
    let ends = page.map(|(list, page)| PlaceEnds {
        study: Rc::clone(&found.study),
        method: list.method,
        segments: page.segments.iter().map(|segment| segment.range.clone()).collect(),
    });
    let ends = use_job(ends, 0, None);
    let totals = found
        .report
        .findings
        .iter()
        .filter(|findings| findings.method == method)
        .flat_map(|findings| &findings.totals);
    let (total, positions) = totals
        .fold((0, 0), |(total, positions), (count, length)| (total + count, positions + length));
    let tabs = text::METHODS
        .into_iter()
        .filter(|(own, _)| tracks.shows(Track::of_method(*own)))
        .map(|(own, name)| {
            html! {
                <button
                    aria-pressed={(own == method).to_string()}
                    onclick={on_setting(tracks, send, move |tracks, _| tracks.method = own)}
                >
                    { name }
                </button>
            }
        });
    let turn = |text, label, to| {
        let (turned, listed) = (turned.setter(), listed.clone());
        pager(text, label, to, Callback::from(move |to| turned.set(Some((listed.clone(), to)))))
    };
    let body = match (&job.stage, &job.latest) {
        (Stage::Failed(_), _) => status(&job),
        _ if total == 0 => html! { <p class="caption">{ text::NO_SEGMENTS }</p> },
        (_, Some((list, page))) if list.study == found.study => {
            table(found, &page.segments, ends.output().map_or(&[], |all| all), tracks, send)
        }
        _ => Html::default(),
    };
    html! {
        <div class="segments" data-part="segments">
            <div class="segments-head">
                <div class="tabs" role="group" aria-label="Method">{ for tabs }</div>
                <span data-result="segments">
                    { text::totals(total, positions, &found.draft.noun()) }
                </span>
                if total > 0 && tracks.shows(Track::Posterior) {
                    <button
                        class="small code-switch"
                        data-part="controls"
                        aria-pressed={tracks.lists_intervals.to_string()}
                        aria-busy={matches!(ends.stage, Stage::Working(_)).to_string()}
                        title={text::about_intervals()}
                        onclick={on_setting(tracks, send, |tracks, _| tracks.lists_intervals ^= true)}
                    >
                        { "How sure?" }
                    </button>
                    if tracks.lists_intervals { <span class="caption">{ text::IF_REAL }</span> }
                }
                if total > PAGE_ROWS {
                    <span class="buttons">
                        <span class="caption">
                            { written_range(&(first..total.min(first + PAGE_ROWS))) }
                        </span>
                        { turn("←", "Previous page", first.checked_sub(PAGE_ROWS)) }
                        { turn("→", "Next page", Some(first + PAGE_ROWS).filter(|&next| next < total)) }
                    </span>
                }
            </div>
            <div class="whole-rows"><div class="segment-list">{ body }</div></div>
        </div>
    }
}

fn table(
    found: &Found,
    segments: &[Segment],
    ends: &[Option<[RangeInclusive<usize>; 2]>],
    tracks: &Tracks,
    send: &Callback<Action>,
) -> Html {
    let applies = |key| match key {
        SortKey::Pool => found.pools.len() > 1,
        SortKey::Start => true,
        _ if tracks.lists_intervals => false,
        SortKey::Posterior => tracks.shows(Track::Posterior),
        SortKey::Gc => found.draft.alphabet().is_nucleotides(),
        SortKey::CpgRatio => found.draft.alphabet().is_nucleotides() && found.pools.len() == 1,
        _ => true,
    };
    let columns = || COLUMNS.into_iter().filter(|(key, _)| applies(*key));
    let heading = |(key, name): (SortKey, &'static str)| {
        let is_descending = if key == tracks.sort {
            !tracks.is_descending
        } else {
            !matches!(key, SortKey::Start | SortKey::Pool)
        };
        let onclick = on_setting(tracks, send, move |tracks, _| {
            (tracks.sort, tracks.is_descending) = (key, is_descending)
        });
        let order = (key == tracks.sort).then_some(if tracks.is_descending {
            "descending"
        } else {
            "ascending"
        });
        html! {
            <th
                scope="col"
                class={classes!((key == SortKey::Pool).then_some("named"))}
                aria-sort={order}
            >
                <button class="link" {onclick}>{ name }</button>
            </th>
        }
    };
    let cell = |segment: &Segment, key| match key {
        SortKey::Start => {
            let (range, margin) = (segment.range.clone(), segment.range.len() / 2 + 10);
            let view = range.start.saturating_sub(margin)..range.end + margin;
            let onclick =
                on_setting(tracks, send, move |tracks, _| tracks.view = Some(view.clone()));
            html! {
                <button class="link" title="Zoom to it" {onclick}>{ written_range(&range) }</button>
            }
        }
        SortKey::Pool => {
            let pool = &found.pools[segment.pool];
            html! {
                <span class="swatch" style={pool_style(&found.draft, pool)}>{ &pool.title }</span>
            }
        }
        SortKey::Length => grouped(segment.range.len()).into(),
        SortKey::Posterior => text::posterior(Some(segment.mean_posterior)).into(),
        SortKey::Gc => text::measured(Measure::Gc, segment.content.and_then(Content::gc)).into(),
        SortKey::CpgRatio => {
            text::measured(Measure::CpgRatio, segment.content.and_then(Content::cpg_ratio)).into()
        }
    };
    let sides = || (0..2).filter(|_| tracks.lists_intervals);
    let row = |(index, segment): (usize, &Segment)| {
        let interval = |side: usize| {
            ends.get(index).and_then(Option::as_ref).map(|both| text::interval(&both[side]))
        };
        html! {
            <tr>
                { for columns().map(|(key, _)| html! { <td>{ cell(segment, key) }</td> }) }
                { for sides().map(|side| html! { <td data-result="interval">{ interval(side) }</td> }) }
            </tr>
        }
    };
    html! {
        <table>
            <thead>
                <tr>
                    { for columns().map(heading) }
                    { for sides().map(|side| html! { <th scope="col">{ text::interval_heading(side) }</th> }) }
                </tr>
            </thead>
            <tbody>{ for segments.iter().enumerate().map(row) }</tbody>
        </table>
    }
}

//! What lines up under the table's columns: the posterior plot and the paths.

use trellis_engine::model::Node;
use trellis_engine::tables::Algorithm;
use trellis_state::workspace::Action;
use yew::prelude::*;

use super::posterior;
use super::scene::Scene;
use crate::widgets::palette::{badge, pool_style};
use crate::widgets::trellis::{Track, Window};

const STRIP_HEIGHT: f64 = 19.0;
/// A longer run of silent states shows only its last.
const MOST_BADGES: usize = 3;

pub fn tracks(scene: &Scene, window: &Window, send: &Callback<Action>) -> Vec<Track> {
    if scene.decoding.best_path().is_none()
        || scene.decoding.length() == 0
        || scene.hides_posterior()
    {
        return Vec::new();
    }
    let height = match (scene.grid.rows.len(), scene.is_mapped()) {
        _ if scene.is_bare
            || scene.is_phone
            || (scene.is_low && scene.draft().alphabet().is_numbers()) =>
        {
            42.0
        }
        (..=2, false) if !scene.is_low => 88.0,
        (..=2, false) if scene.algorithm != Algorithm::Posterior => 68.0,
        (..=2, _) | (3, false) => 52.0,
        _ => 40.0,
    };
    let has_posterior = !scene.is_bare || scene.algorithm == Algorithm::Posterior;
    let has_plot = has_posterior && scene.shows("posterior");
    let mut tracks =
        Vec::from_iter(has_plot.then(|| posterior::track(scene, window, height, send)));
    if !scene.shows("decodings") {
        return tracks;
    }
    if matches!(scene.algorithm, Algorithm::Viterbi | Algorithm::Posterior)
        || scene.true_path.is_some()
        || scene.pinned.is_some()
    {
        tracks.push(viterbi_path(scene, window));
        tracks.extend(pinned_path(scene, window));
        let has_second_path = match scene.algorithm {
            Algorithm::Viterbi => scene.is_finished() && scene.shows("posterior"),
            _ => has_posterior || scene.is_finished(),
        };
        tracks.extend(has_second_path.then(|| posterior_path(scene, window)));
    }
    if let Some(truth) = &scene.true_path {
        let marks = scene.grid.positions(&window.slots).filter_map(|position| {
            Some((
                position,
                badge(scene.draft(), (*truth.get(scene.decoding.position(position) - 1)?).into()),
            ))
        });
        tracks.push(strip(scene, window, ["True path", "Truth"], "true", marks));
    }
    tracks
}

fn strip(
    scene: &Scene,
    window: &Window,
    [label, short]: [&'static str; 2],
    name: &'static str,
    marks: impl Iterator<Item = (usize, Html)>,
) -> Track {
    let marks = marks.map(|(column, mark)| html! {
        <div
            key={column}
            class="mark"
            data-position={column.to_string()}
            style={format!("left:{}px", window.x(scene.grid.slot(column)) - window.slot_width / 2.0)}
        >
            { mark }
        </div>
    });
    Track {
        label: html! {
            <span class="strip-label">{ if scene.is_phone { short } else { label } }</span>
        },
        height: STRIP_HEIGHT,
        body: html! { <div class="strip" data-path={name} data-part="decodings">{ for marks }</div> },
    }
}

fn viterbi_path(scene: &Scene, window: &Window) -> Track {
    let columns = window.slots.clone().filter_map(|slot| scene.grid.column(slot));
    let marks = columns.filter_map(|column| {
        let best = scene.decoding.best_path()?;
        let traced = best
            .indices_in(column)
            .filter(|&index| index >= scene.traced_from() || scene.pinned.is_some());
        let mut badges: Vec<Html> =
            traced.map(|index| badge(scene.draft(), Node::State(best.states()[index]))).collect();
        if badges.len() > MOST_BADGES {
            badges.splice(1..badges.len() - 1, [html! { <span>{ "…" }</span> }]);
        }
        (!badges.is_empty()).then(|| (column, badges.into_iter().collect()))
    });
    strip(scene, window, ["Viterbi path", "Viterbi"], "viterbi", marks)
}

fn pinned_path(scene: &Scene, window: &Window) -> Option<Track> {
    let pinned = scene.pinned.as_ref()?;
    let (then, now) = (pinned.best_path()?, scene.decoding.best_path()?);
    let marks = scene.grid.positions(&window.slots).map(|position| {
        let state = then.emitter(position);
        let differs =
            scene.draft().counterpart(now.emitter(position), pinned.draft()) != Some(state);
        (
            position,
            html! {
                <>
                    { badge(pinned.draft(), state.into()) }
                    if differs {
                        <span class="differs" title="The edits have changed the path here">
                            { "≠" }
                        </span>
                    }
                </>
            },
        )
    });
    Some(strip(scene, window, ["Copy’s path", "Copy"], "pinned", marks))
}

fn posterior_path(scene: &Scene, window: &Window) -> Track {
    let is_known = |position: usize| {
        scene.algorithm != Algorithm::Posterior
            || scene.schedule.column_end(position) <= scene.revealed
    };
    let positions = scene.grid.positions(&window.slots);
    let choices = positions.clone().zip(scene.decoding.posterior_path(&scene.pools, positions));
    let marks = choices.filter(|(position, _)| is_known(*position)).map(|(position, choice)| {
        let winners = choice.winners.iter().map(|&index| &scene.pools[index]).map(|pool| html! {
            <span class="badge" style={pool_style(scene.draft(), pool)} title={pool.title.clone()}>
                { &pool.name }
            </span>
        });
        let mark = html! {
            <>
                if choice.forbidden {
                    <span class="forbidden" title="The model forbids this step">{ "✗" }</span>
                }
                { for winners }
                if choice.differs {
                    <span class="differs" title="The Viterbi path differs here">{ "≠" }</span>
                }
            </>
        };
        (position, mark)
    });
    strip(scene, window, ["Posterior path", "Post. path"], "posterior", marks)
}

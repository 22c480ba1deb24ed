//! What lines up under the table's columns: the posterior plot and the paths.

use trellis_engine::model::{Draft, Node, Pool};
use trellis_engine::tables::{Algorithm, Decoding};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Plot, Workspace};
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::grid::Grid;
use super::scene::Scene;
use crate::widgets::palette::{badge, pool_style};
use crate::widgets::plot::{Series, plot};
use crate::widgets::plot_choice::PlotChoice;
use crate::widgets::trellis::{Track, Window};

const STRIP_HEIGHT: f64 = 20.0;
/// A longer run of silent states shows only its last.
const MOST_BADGES: usize = 3;
/// More curves than this cannot be told apart.
const MOST_CURVES: usize = 12;

/// The pools whose curves are drawn.
pub fn plotted<'a>(plot: &Plot, pools: &'a [Pool]) -> Vec<&'a Pool> {
    plot.single(pools).map_or_else(|| pools.iter().take(MOST_CURVES).collect(), |pool| vec![pool])
}

/// The pinned model's counterparts of some plotted pools.
pub fn twins(draft: &Draft, pinned: &Decoding, plotted: &[&Pool], plot: &Plot) -> Vec<Pool> {
    let pools = pinned.draft().pools(plot.pooling);
    plotted
        .iter()
        .filter_map(|pool| draft.counterpart_pool(pool, pinned.draft(), &pools).cloned())
        .collect()
}

/// The pools that the plot has, and the pinned model's counterparts with their decoding.
pub fn plotted_curves(
    store: &Workspace,
    decoding: &Decoding,
) -> (Vec<Pool>, Vec<(Shared<Decoding>, Pool)>) {
    let (draft, choice) = (decoding.draft(), &store.settings.plot);
    let all = super::profile::plotted_pools(draft, choice);
    let pools = plotted(choice, &all);
    let pinned = Scene::new(store).and_then(|scene| scene.pinned);
    let ghosts = pinned.iter().flat_map(|pinned| {
        twins(draft, pinned, &pools, choice).into_iter().map(|pool| (pinned.clone(), pool))
    });
    (pools.iter().copied().cloned().collect(), ghosts.collect())
}

pub fn tracks(scene: &Scene, window: &Window, send: &Callback<Action>) -> Vec<Track> {
    if scene.decoding.best_path().is_none()
        || scene.decoding.length() == 0
        || scene.hides_posterior()
    {
        return Vec::new();
    }
    let height = match (scene.grid.rows.len() > 4, scene.is_mapped()) {
        _ if scene.is_bare => 42.0,
        (true, true) => 42.0,
        (true, false) | (false, true) => 58.0,
        (false, false) => 76.0,
    };
    let has_posterior = !scene.is_bare || scene.algorithm == Algorithm::Posterior;
    let mut tracks =
        Vec::from_iter(has_posterior.then(|| posterior_plot(scene, window, height, send)));
    if matches!(scene.algorithm, Algorithm::Viterbi | Algorithm::Posterior)
        || scene.true_path.is_some()
        || scene.pinned.is_some()
    {
        tracks.push(viterbi_path(scene, window));
        tracks.extend(pinned_path(scene, window));
        tracks
            .extend((has_posterior || scene.is_finished()).then(|| posterior_path(scene, window)));
    }
    if let Some(truth) = &scene.true_path {
        let marks = scene.grid.positions(&window.slots).filter_map(|position| {
            Some((
                position,
                badge(scene.draft(), (*truth.get(scene.offset() + position - 1)?).into()),
            ))
        });
        tracks.push(strip(scene, window, "True path", "true", marks));
    }
    tracks
}

#[derive(PartialEq, Properties)]
struct CurvesProps {
    decoding: Shared<Decoding>,
    pinned: Option<Shared<Decoding>>,
    choice: Plot,
    digits: usize,
    grid: Grid,
    window: Window,
    height: f64,
}

/// The curves do not depend on the step, and are not drawn again for one.
#[component]
fn Curves(
    CurvesProps { decoding, pinned, choice, digits, grid, window, height }: &CurvesProps,
) -> Html {
    let curve = |decoding: &Decoding, pool: &Pool, is_pinned: bool| {
        let points = grid.positions(&window.slots).map(|position| {
            let value = decoding.posterior(pool, position);
            let shown =
                Format { view: NumberView::Probability, digits: *digits }.show(&value.into());
            (
                window.x(grid.slot(position)),
                value.to_f64(),
                format!("{} {} {}", pool.title, shown.relation(), shown.text),
            )
        });
        Series { style: pool_style(decoding.draft(), pool), points: points.collect(), is_pinned }
    };
    let all = super::profile::plotted_pools(decoding.draft(), choice);
    let pools = plotted(choice, &all);
    let ghosts = pinned.iter().flat_map(|pinned| {
        twins(decoding.draft(), pinned, &pools, choice)
            .into_iter()
            .map(|pool| curve(pinned, &pool, true))
    });
    let series: Vec<Series> =
        pools.iter().map(|pool| curve(decoding, pool, false)).chain(ghosts).collect();
    plot(&series, window.width(), *height)
}

fn posterior_plot(scene: &Scene, window: &Window, height: f64, send: &Callback<Action>) -> Track {
    let label = html! {
        <div class="plot-label">
            <span>{ "Posterior of" }</span>
            <PlotChoice draft={&scene.document_draft} plot={scene.settings.plot.clone()} {send} />
            <span class="tick top">{ "1" }</span><span class="tick bottom">{ "0" }</span>
        </div>
    };
    let body = html! {
        <Curves decoding={&scene.decoding} pinned={scene.pinned.clone()} choice={scene.settings.plot.clone()} digits={scene.format.digits} grid={scene.grid.clone()} window={window.clone()} {height} />
    };
    Track { label, height, body }
}

fn strip(
    scene: &Scene,
    window: &Window,
    label: &'static str,
    name: &'static str,
    marks: impl Iterator<Item = (usize, Html)>,
) -> Track {
    let marks = marks.map(|(column, mark)| html! {
        <div key={column} class="mark" data-position={column.to_string()} style={format!("left:{}px", window.x(scene.grid.slot(column)) - window.slot_width / 2.0)}>{ mark }</div>
    });
    Track {
        label: html! { <span class="strip-label">{ label }</span> },
        height: STRIP_HEIGHT,
        body: html! { <div class="strip" data-path={name}>{ for marks }</div> },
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
    strip(scene, window, "Viterbi path", "viterbi", marks)
}

fn pinned_path(scene: &Scene, window: &Window) -> Option<Track> {
    let pinned = scene.pinned.as_ref()?;
    let (then, now) = (pinned.best_path()?, scene.decoding.best_path()?);
    let marks = scene.grid.positions(&window.slots).map(|position| {
        let state = then.emitter(position);
        let differs = scene.draft().counterpart(now.emitter(position), pinned.draft()) != Some(state);
        (position, html! { <>{ badge(pinned.draft(), state.into()) }if differs { <span class="differs" title="The edits have changed the path here">{ "≠" }</span> }</> })
    });
    Some(strip(scene, window, "Pinned path", "pinned", marks))
}

fn posterior_path(scene: &Scene, window: &Window) -> Track {
    let is_known = |position: usize| match scene.algorithm {
        Algorithm::Viterbi => scene.is_finished(),
        Algorithm::Posterior => scene.schedule.column_end(position) <= scene.revealed,
        _ => true,
    };
    let positions = scene.grid.positions(&window.slots);
    let choices = positions.clone().zip(scene.decoding.posterior_path(&scene.pools, positions));
    let marks = choices.filter(|(position, _)| is_known(*position)).map(|(position, choice)| {
        let winners = choice.winners.iter().map(|&index| &scene.pools[index]).map(|pool| html! {
            <span class="badge" style={pool_style(scene.draft(), pool)} title={pool.title.clone()}>{ &pool.name }</span>
        });
        let mark = html! {
            <>
                if choice.forbidden { <span class="forbidden" title="The model forbids this step">{ "✗" }</span> }
                { for winners }
                if choice.differs { <span class="differs" title="The Viterbi path differs here">{ "≠" }</span> }
            </>
        };
        (position, mark)
    });
    strip(scene, window, "Posterior path", "posterior", marks)
}

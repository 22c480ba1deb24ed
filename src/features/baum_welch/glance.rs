//! The posterior under the latest model, along a stretch of one sequence.

use std::rc::Rc;

use trellis_engine::model::{Pool, Pooling};
use trellis_state::text::{shortened, written_range};
use trellis_worker::tasks::TakeGlance;
use yew::prelude::*;

use super::scene::SceneProps;
use super::text;
use crate::jobs::use_job;
use crate::widgets::chart::{Axis, FittedChart, Mark, Point, Scale, Series};
use crate::widgets::pager::pager;
use crate::widgets::palette::pool_style;

const POSITIONS: usize = 300;
const MOST_CURVES: usize = 4;
/// The bars of the true path are under the curves, between these heights.
const TRUTH: [f64; 2] = [-0.14, -0.05];

/// The left and the right end of a position, at two heights.
fn ends(position: usize, [left, right]: [f64; 2]) -> [Point; 2] {
    [(position as f64 - 0.5, left), (position as f64 + 0.5, right)]
}

#[component]
pub fn GlancePlot(SceneProps { scene, children }: &SceneProps) -> Html {
    let (course, piece, first) = (
        &scene.runs.course,
        scene.piece(),
        scene.training().first_column / POSITIONS * POSITIONS + 1,
    );
    let task = TakeGlance {
        course: Rc::clone(course),
        values: scene.shown().values.clone(),
        piece,
        positions: first..first + POSITIONS,
    };
    let job = use_job((!scene.is_stale).then_some(task), 0, None);
    let glance = job.latest.filter(|(asked, _)| asked.course == *course).map(|(_, glance)| glance);

    let draft = scene.runs.estimator.model();
    let pools = draft.pools(Pooling::Groups);
    let only = scene.store.settings.plot.single(&pools);
    let shown: Vec<(usize, &Pool)> = pools
        .iter()
        .enumerate()
        .filter(|(_, pool)| only.is_none_or(|only| only == *pool))
        .take(MOST_CURVES)
        .collect();
    let positions = glance.as_ref().map_or(1..1, |glance| glance.positions.clone());
    let curve = |&(index, pool): &(usize, &Pool)| {
        let values = glance.iter().flat_map(|glance| &glance.posteriors[index]);
        let steps = positions.clone().zip(values).flat_map(|(at, &value)| ends(at, [value; 2]));
        let steps: Vec<Point> = steps.collect();
        Series::new("curve", vec![Mark::Area(steps.clone()), Mark::line(steps)])
            .with_style(pool_style(draft, pool))
    };
    let words = shown.iter().map(|&(index, pool)| {
        let values = glance.iter().flat_map(|glance| &glance.posteriors[index]);
        text::curve(&pool.title, positions.start, values.copied())
    });
    let words: String = words.collect();
    let (own, all) = (&scene.runs.trained.pieces[piece], &scene.runs.trained.pieces);
    let truth = scene.store.document.true_path.as_ref().zip(only).map(|(path, pool)| {
        let is_in = |position: &usize| {
            path.get(own.range.start + position - 1)
                .is_some_and(|state| pool.states.contains(state))
        };
        let bars = positions.clone().filter(is_in).map(|position| ends(position, TRUTH));
        Series::new("truth", vec![Mark::Tiles(bars.collect())])
    });
    let series: Vec<Series> = shown.iter().map(curve).chain(truth.clone()).collect();
    let x = Axis::new(Scale::WHOLE, positions.start as f64 - 0.5, positions.end as f64 - 0.5);
    let y = Axis::new(Scale::Linear, if truth.is_some() { TRUTH[0] } else { 0.0 }, 1.0);
    let y = y.with_grid().with_most_ticks(3);
    let turn = |text, label, to| {
        pager(text, label, to, scene.on(|training, first| training.first_column = first))
    };
    html! {
        <div class="plot-half" data-figure="Posterior in this round">
            <header>
                { children.clone() }
                <span class="pool-legend">
                    { for shown.iter().map(|(_, pool)| html! { <span class="swatch" style={pool_style(draft, pool)}>{ shortened(&pool.title, 12) }</span> }) }
                </span>
                if own.range.len() > POSITIONS {
                    <span class="buttons">
                        { turn("←", "Earlier posterior", (first - 1).checked_sub(POSITIONS)) }
                        { turn("→", "Later posterior", Some(first - 1 + POSITIONS).filter(|&next| next < own.range.len())) }
                    </span>
                }
            </header>
            <FittedChart
                class="plot-area glance"
                {x}
                {y}
                {series}
                label={text::GLANCE_CHART}
                description={words}
            />
            <p class="caption">
                { (all.len() > 1).then(|| format!("{}: ", shortened(&own.name, 24))) }
                { (!positions.is_empty()).then(|| format!("Positions {}", written_range(&(positions.start - 1..positions.end - 1)))) }
                { truth.zip(only).map(|(_, pool)| format!("; the bars are truly {}", pool.title)) }
            </p>
        </div>
    }
}

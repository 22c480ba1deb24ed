//! The posterior under the latest model, along a stretch of one sequence.

use std::rc::Rc;

use trellis_engine::model::{Pool, Pooling};
use trellis_state::text::{shortened, written_range};
use trellis_worker::tasks::TakeGlance;
use yew::prelude::*;

use super::scene::SceneProps;
use super::text;
use crate::jobs::use_job;
use crate::widgets::pager::pager;
use crate::widgets::palette::pool_style;

const POSITIONS: usize = 300;
const MOST_CURVES: usize = 4;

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
        let steps: String = values
            .enumerate()
            .map(|(x, value)| format!("V{:.1}H{}", 100.0 * (1.0 - value), x + 1))
            .collect();
        html! { <path style={pool_style(draft, pool)} d={format!("M0,100{steps}V100")} /> }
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
        let marks: String = positions
            .clone()
            .filter(is_in)
            .map(|position| format!("M{},104h1v8h-1z", position - positions.start))
            .collect();
        html! { <path class="truth" d={marks} /> }
    });
    let turn = |text, label, to| {
        pager(text, label, to, scene.on(|training, first| training.first_column = first))
    };
    html! {
        <div class="plot-half" data-figure="Posterior in this round">
            <header>
                { children.clone() }
                <span class="pool-legend">{ for shown.iter().map(|(_, pool)| html! { <span class="swatch" style={pool_style(draft, pool)}>{ shortened(&pool.title, 12) }</span> }) }</span>
                if own.range.len() > POSITIONS {
                    <span class="buttons">
                        { turn("←", "Earlier posterior", (first - 1).checked_sub(POSITIONS)) }
                        { turn("→", "Later posterior", Some(first - 1 + POSITIONS).filter(|&next| next < own.range.len())) }
                    </span>
                }
            </header>
            <div class="plot-area glance">
                <svg role="img" aria-label="The posterior" aria-description={words} preserveAspectRatio="none" viewBox={format!("0 -2 {} {}", positions.len().max(1), if truth.is_some() { 114 } else { 104 })}>
                    <rect width="100%" height="100" /><line x2="100%" y1="50" y2="50" />
                    { for shown.iter().map(curve) }{ truth.clone() }
                </svg>
            </div>
            <p class="caption">
                { (all.len() > 1).then(|| format!("{}: ", shortened(&own.name, 24))) }
                { (!positions.is_empty()).then(|| format!("Positions {}", written_range(&(positions.start - 1..positions.end - 1)))) }
                { truth.zip(only).map(|(_, pool)| format!("; the bars are truly {}", pool.title)) }
            </p>
        </div>
    }
}

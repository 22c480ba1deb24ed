//! The posterior under the latest model, along a stretch of one sequence.

use std::ops::Range;
use std::rc::Rc;

use trellis_engine::model::{Pool, Pooling};
use trellis_state::text::{capitalised, shortened};
use trellis_worker::tasks::TakeGlance;
use yew::prelude::*;

use super::scene::{Scene, SceneProps};
use super::text;
use crate::browser::viewport::use_viewport;
use crate::jobs::use_job;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Point, Scale, Series};
use crate::widgets::pager::pager;
use crate::widgets::palette::pool_style;

const POSITIONS: usize = 300;
const MOST_CURVES: usize = 4;
/// The symbols and the true path lie under the curves, in a lane of so many pixels.
const LANE: f64 = 17.0;
/// What the axes take of the chart's height, and what a letter needs of its width.
const MARGINS: f64 = 25.0;
const LETTER: f64 = 8.0;

/// The left and the right end of a position, at two heights.
fn ends(position: usize, [left, right]: [f64; 2]) -> [Point; 2] {
    [(position as f64 - 0.5, left), (position as f64 + 0.5, right)]
}

#[component]
pub fn GlancePlot(SceneProps { scene, .. }: &SceneProps) -> Html {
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

    let area = use_node_ref();
    let size = use_viewport(&area).get().size();
    let lane = -LANE / (size[1] - MARGINS - LANE).max(LANE);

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
        let bars =
            positions.clone().filter(is_in).map(|position| ends(position, [lane, 0.1 * lane]));
        Series::new("truth", vec![Mark::Tiles(bars.collect())])
    });
    let series: Vec<Series> = shown.iter().map(curve).chain(truth.clone()).collect();
    let x = Axis::new(Scale::WHOLE, positions.start as f64 - 0.5, positions.end as f64 - 0.5);
    let y = Axis::new(Scale::Linear, lane, 1.0).with_grid().with_most_ticks(3);
    let frame = Frame::new(size, x.with_corner_title(&capitalised(&draft.noun().one)), y);
    let letters = letters(scene, &frame, positions.clone(), lane / 2.0);
    let chart = Rc::new(Chart { frame, series });
    let turn = |text, label, to| {
        pager(text, label, to, scene.on(|training, first| training.first_column = first))
    };
    html! {
        <div class="plot-half" data-part="posterior" data-figure="Posterior in this round">
            <header>
                if let Some(pool) = only {
                    <span>{ text::chance_of(&shortened(&pool.title, 16)) }</span>
                } else {
                    <span>{ "Posterior" }</span>
                    { for shown.iter().map(|(_, pool)| html! { <span class="swatch" style={pool_style(draft, pool)}>{ shortened(&pool.title, 12) }</span> }) }
                }
                if let Some(pool) = only.filter(|_| truth.is_some()) {
                    <span>{ text::truth(&shortened(&pool.name, 12)) }</span>
                }
                if all.len() > 1 {
                    <span>{ shortened(&own.name, 16) }</span>
                }
                if own.range.len() > POSITIONS {
                    <span class="buttons">
                        { turn("←", "Earlier posterior", (first - 1).checked_sub(POSITIONS)) }
                        { turn("→", "Later posterior", Some(first - 1 + POSITIONS).filter(|&next| next < own.range.len())) }
                    </span>
                }
            </header>
            <div ref={area} class="plot-area glance">
                <ChartView {chart} label={text::GLANCE_CHART} description={words}>
                    { letters }
                </ChartView>
            </div>
        </div>
    }
}

/// The symbols at some positions, if the page has them and they fit side by side.
fn letters(scene: &Scene, frame: &Frame, positions: Range<usize>, height: f64) -> Html {
    let (store, piece) = (&scene.store, &scene.runs.trained.pieces[scene.piece()]);
    let symbols = store.run.symbols.as_ref().ok().filter(|_| piece.record == store.document.record);
    let symbols = symbols.and_then(|symbols| symbols.get(piece.range.clone())).unwrap_or_default();
    let alphabet = &store.run.alphabet;
    let named = positions.filter_map(|at| Some((at, alphabet.name(*symbols.get(at - 1)?))));
    let named: Vec<(usize, &str)> = named.collect();
    let longest = named.iter().map(|(_, name)| name.chars().count()).max().unwrap_or(0);
    if (longest * named.len()) as f64 * LETTER > frame.right - frame.left {
        return Html::default();
    }
    let letter = |(at, name): (usize, &str)| {
        let (x, y) = frame.pixel((at as f64, height));
        html! { <text class="letter" x={x.to_string()} y={y.to_string()}>{ name }</text> }
    };
    named.into_iter().map(letter).collect()
}

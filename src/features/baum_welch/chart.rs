//! The likelihood of every run, round by round. It is also the scrubber.

use std::mem::discriminant;
use std::rc::Rc;

use trellis_engine::train::{Method, Round, Run};
use web_sys::Element;
use yew::prelude::*;

use super::menus::METHODS;
use super::scene::{Scene, SceneProps};
use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::point_in;
use crate::browser::viewport::use_viewport;
use crate::features::training::text as training_text;
use crate::widgets::chart::{Axis, Chart, ChartView, Frame, Mark, Point, Scale, Series};
use crate::widgets::choice::Choice;
use crate::widgets::text as widgets_text;

/// Sets `--state` to a method's colour.
pub fn method_style(method: Method) -> String {
    let place =
        METHODS.iter().position(|known| discriminant(known) == discriminant(&method)).unwrap_or(0);
    format!("--state:var({})", ["--cell", "--state-2", "--state-6", "--state-3"][place])
}

/// With held-out data, two sets of different sizes share the chart, so it goes by symbol.
fn height_of(round: &Round) -> f64 {
    if round.held_out_per_symbol.is_some() { round.per_symbol } else { round.objective }
}

fn point(round: &Round) -> Point {
    (round.passes, height_of(round))
}

/// A random start is so far down that it would flatten the rest, and is cut off.
fn frame_around(runs: &[Run], size: [f64; 2]) -> Frame {
    let framed = runs.iter().flat_map(|run| {
        run.rounds().iter().filter(|round| !run.plan.is_random || round.passes >= 1.0)
    });
    let heights = framed.flat_map(|round| [Some(height_of(round)), round.held_out_per_symbol]);
    let heights: Vec<f64> = heights.flatten().collect();
    let passes = runs.iter().map(|run| run.last().passes).fold(1.0, f64::max);
    let x = Axis::new(Scale::WHOLE, 0.0, passes).with_corner_title(text::ROUND_AXIS);
    Frame::new(size, x, Axis::around(Scale::Linear, &heights).with_grid())
}

/// A series for each run, with the chosen one on top.
pub fn run_series(runs: &[Run], chosen: usize, marks: &dyn Fn(&Run) -> Vec<Mark>) -> Vec<Series> {
    let series = |index: usize| {
        let (run, class) = (&runs[index], if index == chosen { "run chosen" } else { "run" });
        Series::new(class, marks(run)).with_style(method_style(run.plan.method))
    };
    (0..runs.len()).filter(|&index| index != chosen).chain([chosen]).map(series).collect()
}

fn curves(run: &Run) -> Vec<Mark> {
    let held_out = |round: &Round| Some((round.passes, round.held_out_per_symbol?));
    vec![
        Mark::line(run.rounds().iter().map(point).collect()),
        Mark::Line(run.rounds().iter().filter_map(held_out).collect(), "5 4"),
        Mark::Dots(vec![point(run.last())], 2.5),
    ]
}

/// A run's round that is nearest to a pixel, with how far it is.
fn nearest(frame: &Frame, run: &Run, (x, y): Point) -> (usize, f64) {
    let pixels = run.rounds().iter().map(|round| frame.pixel(point(round)));
    let misses = pixels.map(|pixel| ((pixel.0 - x).abs(), pixel.1 - y)).enumerate();
    let nearest = misses.min_by(|(_, left), (_, right)| left.0.total_cmp(&right.0));
    nearest.map_or((0, 0.0), |(index, (across, down))| (index, across.hypot(down)))
}

fn cursor(frame: &Frame, round: &Round) -> Html {
    let (x, y) = frame.pixel(point(round));
    html! {
        <g class="cursor">
            <line x1={x.to_string()} x2={x.to_string()} y1="0" y2={frame.bottom.to_string()} />
            <circle cx={x.to_string()} cy={y.to_string()} r="4.5" />
            if y >= frame.bottom {
                <text x={(x + 9.0).to_string()} y={(y - 5.0).to_string()}>
                    { text::BELOW_AXIS }
                </text>
            }
        </g>
    }
}

/// The value in the round on show, and the choice among the runs. `more` goes at its end.
pub fn heading(scene: &Scene, more: &Html) -> Html {
    let (runs, round) = (scene.all_runs(), scene.shown());
    let name = if round.held_out_per_symbol.is_some() {
        format!("ln P per {}", scene.runs.estimator.model().noun().one)
    } else if scene.runs.course.rules.pseudocounts.amount() > 0.0 {
        "ln P + ln prior".into()
    } else {
        "ln P".into()
    };
    let options: Vec<String> = runs
        .iter()
        .map(|run| {
            format!("{}: {}", text::run(&run.plan), training_text::signed(run.last().objective, 1))
        })
        .collect();
    html! {
        <header>
            <span>
                { name }
                { " = " }
                <b data-result="likelihood">{ training_text::signed(height_of(round), 4) }</b>
            </span>
            if let Some(held_out) = round.held_out_per_symbol {
                <span class="dashed">
                    { "held out " }
                    <b data-result="held-out">{ training_text::signed(held_out, 4) }</b>
                </span>
            }
            <span
                class="buttons"
                data-part="controls"
            >
                { more.clone() }
            </span>
            if runs.len() > 1 {
                <span class="swatch run-choice" style={method_style(scene.run().plan.method)}>
                    <Choice
                        label="Run"
                        class="bare"
                        {options}
                        chosen={scene.run_index()}
                        on_choose={scene.on_run()}
                    />
                </span>
            }
        </header>
    }
}

#[component]
pub fn LikelihoodChart(SceneProps { scene, children }: &SceneProps) -> Html {
    let area = use_node_ref();
    let viewport = use_viewport(&area).get();
    let drawn = use_memo(
        (scene.runs.clone(), scene.run_index(), viewport.size()),
        |(runs, chosen, size)| {
            let frame = frame_around(&runs.trained.runs, *size);
            let series = run_series(&runs.trained.runs, *chosen, &curves);
            let rounds = runs.trained.runs[*chosen].rounds().iter().enumerate();
            let words = widgets_text::listed(
                rounds.map(|(number, round)| text::round(number, height_of(round))),
            );
            (Rc::new(Chart { frame, series }), AttrValue::from(words))
        },
    );
    let (chart, description) = &*drawn;
    // A press chooses the nearest run, and a drag stays on it.
    let on_pointer = scene
        .on(|training, (run, round)| (training.run, training.step) = (Some(run), Some(2 * round)))
        .filter_map({
            let (scene, area, chart) = (scene.clone(), area.clone(), chart.clone());
            move |event: PointerEvent| {
                let area = area.cast::<Element>().filter(|_| event.buttons() == 1)?;
                let is_press = event.type_() == "pointerdown";
                let pixel = point_in(&area, &event);
                let candidates = scene
                    .all_runs()
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| is_press || *index == scene.run_index());
                let misses =
                    candidates.map(|(index, run)| (index, nearest(&chart.frame, run, pixel)));
                misses
                    .min_by(|left, right| left.1.1.total_cmp(&right.1.1))
                    .map(|(run, (round, _))| (run, round))
            }
        });
    let methods = &scene.training().methods;
    let legend = methods.iter().filter(|_| methods[..] != [Method::BaumWelch]).map(|&method| {
        html! { <span class="swatch" style={method_style(method)}>{ text::method(method) }</span> }
    });
    html! {
        <div class="plot-half" data-part="curve" data-figure="Training curve">
            { heading(scene, children) }
            <div
                ref={area}
                class="plot-area likelihoods"
                onpointerdown={&on_pointer}
                onpointermove={on_pointer}
            >
                <ChartView {chart} label={text::LIKELIHOOD_CHART} {description}>
                    { cursor(&chart.frame, scene.shown()) }
                </ChartView>
            </div>
            <p class="pool-legend caption">{ for legend }</p>
        </div>
    }
}

//! The likelihood of every run, round by round. It is also the scrubber.

use std::mem::discriminant;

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
use crate::widgets::choice::Choice;
use crate::widgets::text as widgets_text;

/// The room around the curves: left, top, right and bottom.
const MARGINS: [f64; 4] = [58.0, 6.0, 10.0, 17.0];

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

#[derive(Clone, Copy, PartialEq)]
struct Frame {
    size: [f64; 2],
    passes: f64,
    low: f64,
    high: f64,
}

impl Frame {
    /// A random start is so far down that it would flatten the rest, and is cut off.
    fn around(runs: &[Run], size: [f64; 2]) -> Self {
        let framed = runs.iter().flat_map(|run| {
            run.rounds().iter().filter(|round| !run.plan.is_random || round.passes >= 1.0)
        });
        let heights = || {
            framed
                .clone()
                .flat_map(|round| [Some(height_of(round)), round.held_out_per_symbol])
                .flatten()
                .filter(|height| height.is_finite())
        };
        let (low, high) =
            (heights().reduce(f64::min).unwrap_or(-1.0), heights().reduce(f64::max).unwrap_or(0.0));
        let margin = (0.04 * (high - low)).max(1e-3);
        Self {
            size,
            passes: runs.iter().map(|run| run.last().passes).fold(1.0, f64::max),
            low: low - margin,
            high: high + margin,
        }
    }

    fn x(self, passes: f64) -> f64 {
        MARGINS[0] + passes / self.passes * (self.size[0] - MARGINS[0] - MARGINS[2])
    }

    fn y(self, height: f64) -> f64 {
        MARGINS[1]
            + ((self.high - height) / (self.high - self.low)).clamp(0.0, 1.0)
                * (self.size[1] - MARGINS[1] - MARGINS[3])
    }

    /// Each run's round that is nearest to a point, with how far it is.
    fn nearest(self, run: &Run, [x, y]: [f64; 2]) -> (usize, f64) {
        let miss = |round: &Round| (self.x(round.passes) - x).abs();
        let nearest = run
            .rounds()
            .iter()
            .enumerate()
            .min_by(|left, right| miss(left.1).total_cmp(&miss(right.1)));
        nearest.map_or((0, 0.0), |(index, round)| {
            (index, miss(round).hypot(self.y(height_of(round)) - y))
        })
    }
}

/// About three round numbers in a range, and the decimal places that they need.
fn ticks(low: f64, high: f64, least_step: f64) -> (Vec<f64>, usize) {
    let unit = 10f64.powf(((high - low) / 4.0).log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|digit| digit * unit)
        .into_iter()
        .find(|step| 4.5 * step >= high - low)
        .unwrap_or(unit)
        .max(least_step);
    let ticks = (0..6)
        .map(|index| ((low / step).ceil() + f64::from(index)) * step + 0.0)
        .filter(|&tick| tick <= high);
    (ticks.collect(), (-step.log10().floor()).max(0.0) as usize)
}

fn drawing(runs: &[Run], chosen: usize, frame: Frame) -> Html {
    let line = |run: &Run, height: fn(&Round) -> Option<f64>| -> String {
        run.rounds()
            .iter()
            .filter_map(|round| {
                Some(format!("{:.1},{:.1} ", frame.x(round.passes), frame.y(height(round)?)))
            })
            .collect()
    };
    let curve = |index: usize| {
        let (run, last) = (&runs[index], runs[index].last());
        html! {
            <g class={classes!("run", (index == chosen).then_some("chosen"))} style={method_style(run.plan.method)}>
                <polyline points={line(run, |round| Some(height_of(round)))} />
                <polyline class="held-out" points={line(run, |round| round.held_out_per_symbol)} />
                <circle cx={frame.x(last.passes).to_string()} cy={frame.y(height_of(last)).to_string()} r="2.5" />
            </g>
        }
    };
    let (heights, places) = ticks(frame.low, frame.high, 0.0);
    let rules = heights.into_iter().map(|height| {
        let y = format!("{:.1}", frame.y(height));
        html! { <><line x1={MARGINS[0].to_string()} x2={frame.x(frame.passes).to_string()} y1={y.clone()} y2={y.clone()} /><text class="left" x={(MARGINS[0] - 5.0).to_string()} {y}>{ training_text::signed(height, places) }</text></> }
    });
    let floor = (frame.size[1] - 7.0).to_string();
    let marks = ticks(0.0, frame.passes, 1.0).0.into_iter().map(|passes| html! { <text x={frame.x(passes).to_string()} y={floor.clone()}>{ passes }</text> });
    html! {
        <>
            <g class="axes">{ for rules }{ for marks }<text class="left" x={(MARGINS[0] - 12.0).to_string()} y={floor.clone()}>{ "Round" }</text></g>
            { for (0..runs.len()).filter(|&index| index != chosen).chain([chosen]).map(curve) }
        </>
    }
}

fn heading(scene: &Scene) -> Html {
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
            <span>{ name }{ " = " }<b data-result="likelihood">{ training_text::signed(height_of(round), 4) }</b></span>
            if let Some(held_out) = round.held_out_per_symbol { <span class="dashed">{ "held out " }<b data-result="held-out">{ training_text::signed(held_out, 4) }</b></span> }
            <span class="swatch run-choice" style={method_style(scene.run().plan.method)}>
                if runs.len() > 1 {
                    <Choice label="Run" class="bare" {options} chosen={scene.run_index()} on_choose={scene.on(|training, run| training.run = Some(run))} />
                } else {
                    { text::method(scene.run().plan.method) }
                }
            </span>
        </header>
    }
}

#[component]
pub fn Chart(SceneProps { scene, .. }: &SceneProps) -> Html {
    let area = use_node_ref();
    let viewport = use_viewport(&area).get();
    let drawn = use_memo(
        (scene.runs.clone(), scene.run_index(), [viewport.width, viewport.height]),
        |(runs, chosen, size)| {
            let frame = Frame::around(&runs.trained.runs, *size);
            let rounds = runs.trained.runs[*chosen].rounds().iter().enumerate();
            let words = widgets_text::listed(
                rounds.map(|(number, round)| text::round(number, height_of(round))),
            );
            (frame, drawing(&runs.trained.runs, *chosen, frame), AttrValue::from(words))
        },
    );
    let (frame, round) = (drawn.0, scene.shown());
    // A press chooses the nearest run, and a drag stays on it.
    let on_pointer = scene
        .on(|training, (run, round)| (training.run, training.step) = (Some(run), Some(2 * round)))
        .filter_map({
            let (scene, area) = (scene.clone(), area.clone());
            move |event: PointerEvent| {
                let area = area.cast::<Element>().filter(|_| event.buttons() == 1)?;
                let is_press = event.type_() == "pointerdown";
                let point: [f64; 2] = point_in(&area, &event).into();
                let candidates = scene
                    .all_runs()
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| is_press || *index == scene.run_index());
                let misses = candidates.map(|(index, run)| (index, frame.nearest(run, point)));
                misses
                    .min_by(|left, right| left.1.1.total_cmp(&right.1.1))
                    .map(|(run, (round, _))| (run, round))
            }
        });
    let (x, methods) = (frame.x(round.passes).to_string(), &scene.training().methods);
    let legend = methods.iter().filter(|_| methods.len() > 1).map(|&method| html! { <span class="swatch" style={method_style(method)}>{ text::method(method) }</span> });
    html! {
        <div class="plot-half" data-figure="Training curve">
            { heading(scene) }
            <div ref={area} class="plot-area likelihoods" onpointerdown={&on_pointer} onpointermove={on_pointer}>
                <svg role="img" aria-label="The likelihood, round by round" aria-description={&drawn.2}>
                    if viewport.width > 0.0 {
                        { drawn.1.clone() }
                        <g class="cursor"><line x1={x.clone()} x2={x.clone()} y1="0" y2={frame.y(frame.low).to_string()} /><circle cx={x} cy={frame.y(height_of(round)).to_string()} r="4.5" /></g>
                    }
                </svg>
            </div>
            <p class="pool-legend caption">{ for legend }</p>
        </div>
    }
}

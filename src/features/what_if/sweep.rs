//! When does the answer change? One number across its range.

use std::rc::Rc;

use trellis_analysis::fitting::rounded;
use trellis_analysis::what_if::{Knob, Sweep};
use trellis_engine::model::{Node, Parameter};
use trellis_state::workspace::Action;
use trellis_worker::tasks::{Subject, SweepKnob};
use yew::prelude::*;

use super::{AskedProps, text};
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::jobs::{Stage, status, use_job};
use crate::widgets::chart::{Axis, FittedChart, Mark, Point, Scale, Series};
use crate::widgets::choice::Choice;
use crate::widgets::palette::colour_of;
use crate::widgets::view::on_setting;

const SLIDER_STEPS: f64 = 1_000.0;
const LISTED_KNOBS: usize = 3_000;

#[component]
pub fn SweepPane(AskedProps { decoding, pool, position, settings, send }: &AskedProps) -> Html {
    let draft = decoding.draft();
    let knobs = use_memo(decoding.clone(), |decoding| {
        Knob::all(decoding.draft()).into_iter().take(LISTED_KNOBS).collect::<Vec<_>>()
    });
    let names: Vec<String> = knobs.iter().map(|knob| knob.name(draft)).collect();
    let is_switch = |knob: &Knob| matches!(knob, Knob::Probability(Parameter::Transition(from @ Node::State(_), to)) if from != to);
    let chosen = names.iter().position(|name| Some(name) == settings.knob.as_ref());
    let chosen = chosen.or_else(|| knobs.iter().position(is_switch)).unwrap_or(0);
    let knob = knobs.get(chosen).copied();
    let [low, high] = knob.map_or([0.0, 1.0], |knob| knob.range(decoding));
    // The sweep is the same wherever the knob stands, so turning it asks for no other.
    let task = knob.and_then(|knob| {
        let centred = draft.edited(&knob.edit(draft, low.midpoint(high))).ok()?;
        Some(SweepKnob(Subject::new(&centred, decoding, pool, *position), knob))
    });
    let job = use_job(task.clone(), 0, None);
    let Some(knob) = knob else { return html! { <p class="caption">{ text::NO_KNOB }</p> } };
    let (value, found) = (knob.value(draft), job.output());
    let shown = job.latest.as_ref().filter(|(asked, _)| asked.1 == knob).map(|(_, sweep)| sweep);

    let turn = send.reform({
        let decoding = decoding.clone();
        // At 0 or 1 an arrow would be gone from the model, and its knob with it.
        let edge = if matches!(knob, Knob::Probability(_)) { 1.0 / SLIDER_STEPS } else { 0.0 };
        move |value: f64| {
            let (step, draft) = ((high - low) / SLIDER_STEPS, decoding.draft());
            Action::Edit(knob.edit(draft, rounded(value.clamp(low + edge, high - edge), step)))
        }
    });
    let share = |value: f64| ((value - low) / (high - low)).clamp(0.0, 1.0);
    let oninput = turn.filter_map(move |event: InputEvent| {
        Some(low + target_value(&event).parse::<f64>().ok()? / SLIDER_STEPS * (high - low))
    });
    let marks = shown
        .iter()
        .flat_map(|sweep| &sweep.changes)
        .map(|&change| html! { <i style={format!("--at:{:.4}", share(change))} /> });
    let here = (value, decoding.posterior(pool, *position).to_f64());
    let on_knob = on_setting(settings, send, {
        let names = Rc::<[String]>::from(names.clone());
        move |pane, index: usize| pane.knob = Some(names[index].clone())
    });
    let subject = text::posterior(decoding, pool, *position);
    html! {
        <>
            <div class="buttons knob">
                <Choice label="Number to change" options={names} {chosen} on_choose={on_knob} />
                <span class="marked-slider">
                    <input
                        type="range"
                        min="0"
                        max={SLIDER_STEPS.to_string()}
                        value={(share(value) * SLIDER_STEPS).round().to_string()}
                        style={format!("--progress:{:.1}%", 100.0 * share(value))}
                        aria-label={knob.name(draft)}
                        aria-valuetext={text::value(value)}
                        {oninput}
                        onchange={send.reform(|_| Action::FinishTyping)}
                    />
                    { for marks }
                </span>
                <b>{ text::value(value) }</b>
            </div>
            <FittedChart
                x={Axis::new(Scale::Linear, low, high)}
                y={Axis::probability()}
                series={series(shown.map(|sweep| &**sweep), here).map(|series| series.with_colour(colour_of(draft, pool.states[0]))).to_vec()}
                label={text::sweep_chart(&subject, &knob.name(draft))}
                description={text::SENTENCE_HAS_IT}
                spans={shown.map(|sweep| text::spans(sweep, [low, high], draft)).unwrap_or_default()}
                on_click={turn.reform(|(x, _): Point| x)}
            />
            if matches!(job.stage, Stage::Done | Stage::Working(None)) {
                <p class="sentence" data-result="changes" aria-busy={found.is_none().to_string()}>
                    { shown.map(|sweep| text::changes(sweep, value, &subject, draft)) }
                </p>
            } else {
                { status(&job) }
            }
        </>
    }
}

fn series(sweep: Option<&Sweep>, here: Point) -> [Series; 3] {
    let changes = sweep
        .iter()
        .flat_map(|sweep| &sweep.changes)
        .map(|&at| Mark::Line(vec![(at, 0.0), (at, 1.0)], "3 3"));
    [
        Series::new("changes", changes.collect()),
        Series::new(
            "curve",
            Vec::from_iter(sweep.map(|sweep| Mark::line(sweep.posterior.clone()))),
        ),
        Series::new("curve", vec![Mark::Dots(vec![here], 4.5)]),
    ]
}

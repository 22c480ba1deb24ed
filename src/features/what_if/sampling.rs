//! How sure is it? Paths drawn from the posterior, a step at a time or by the hundred.

use trellis_analysis::what_if::Sampler;
use trellis_state::workspace::WhatIf;
use yew::prelude::*;

use super::{AskedProps, text};
use crate::widgets::chart::{Axis, FittedChart, Mark, Point, Scale, Series};
use crate::widgets::palette::{badge, colour_of};
use crate::widgets::view::on_setting;

const SEED: u64 = 1;
/// Steps in all the paths of a pile, which is drawn again for each click.
const MOST_STEPS: usize = 400_000;
const SHOWN_STATES: usize = 14;
const MANY: usize = 100;

#[component]
pub fn SamplingPane(AskedProps { decoding, pool, settings, send, .. }: &AskedProps) -> Html {
    let draft = decoding.draft();
    let most =
        (MOST_STEPS / decoding.length().max(draft.state_ids().len())).min(WhatIf::MOST_PATHS);
    let paths = settings.paths.min(most);
    let drawn = use_memo((decoding.clone(), pool.clone(), paths), |(decoding, pool, paths)| {
        let mut sampler = Sampler::new(decoding, SEED);
        (sampler.pile(*paths, pool), sampler.path(), decoding.posterior_curve(pool))
    });
    let (shares, next, posterior) = &*drawn;
    // The last step back only reaches Begin.
    let length = next.len().saturating_sub(1);
    let (taken, is_spent) = (&next[..settings.steps.min(length)], paths == most);
    let button = |name: &'static str, [paths, steps]: [usize; 2], is_idle: bool| {
        let onclick = (!is_idle).then(|| {
            on_setting(settings, send, move |pane, _| (pane.paths, pane.steps) = (paths, steps))
        });
        html! {
            <button class="small" aria-disabled={is_idle.to_string()} {onclick}>{ name }</button>
        }
    };
    let is_whole = taken.len() == length;
    let step = if is_whole { [paths + 1, 1] } else { [paths, taken.len() + 1] };

    let along = |values: &[f64]| -> Vec<Point> {
        (1..)
            .zip(values)
            .map(|(column, &value)| (decoding.position(column) as f64, value))
            .collect()
    };
    let steps =
        along(shares).into_iter().flat_map(|(at, share)| [(at - 0.5, share), (at + 0.5, share)]);
    let series = [
        Series::new("pile", vec![Mark::Area(steps.collect())]),
        Series::new("curve", vec![Mark::line(along(posterior.values()))]),
    ];
    let [first, last] = [1, decoding.length()].map(|column| decoding.position(column) as f64);
    let sentence = match taken.last() {
        Some(choice) => {
            text::choice(decoding, choice, Sampler::new(decoding, SEED).chances(choice.from))
        }
        None => text::pile(paths, &pool.title),
    };
    html! {
        <>
            <div class="buttons">
                { button("Draw a step", step, is_spent && is_whole) }
                { button("+ 1 path", [paths + 1, 0], is_spent) }
                { button("+ 100", [paths + MANY, 0], is_spent) }
                { button("Clear", [0, 0], paths + taken.len() == 0) }
            </div>
            <FittedChart
                x={Axis::new(Scale::WHOLE, first - 0.5, last + 0.5)}
                y={Axis::probability()}
                series={series.map(|series| series.with_colour(colour_of(draft, pool.states[0]))).to_vec()}
                label={text::PILE_CHART}
                description={text::pile(paths, &pool.title)}
            />
            <p class="sentence" data-result="sample" aria-live="polite">
                <span class="drawn">
                    { for taken.iter().rev().take(SHOWN_STATES).map(|choice| badge(draft, choice.drawn.node)) }
                </span>
                { sentence }
            </p>
        </>
    }
}

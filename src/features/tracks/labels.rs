//! What stands to the left of each lane.

use std::rc::Rc;

use trellis_analysis::tracks::Measure;
use trellis_engine::number::grouped;
use trellis_state::shared::Shared;
use trellis_state::text::capitalised;
use trellis_state::workspace::{Action, Plot, Tracks};
use yew::prelude::*;

use super::lanes::Lane;
use super::{Found, text};
use crate::widgets::choice::Choice;
use crate::widgets::palette::pool_style;
use crate::widgets::plot_choice::PlotChoice;
use crate::widgets::view::on_setting;

/// The name that a screen reader and a test know a lane by.
pub fn name(lane: Lane, found: &Found) -> String {
    match lane {
        Lane::Overview => "Whole sequence".into(),
        Lane::Ruler => "Position".into(),
        Lane::Letters | Lane::Text => capitalised(&found.draft.noun().many),
        Lane::Observed(track, _) => found.draft.tracks()[track].name.clone(),
        Lane::Posterior => "Posterior".into(),
        Lane::Calls(method) => format!("{} segments", text::method(method)),
        Lane::Pinned => text::COPY.into(),
        Lane::Truth => if found.report.kind.is_some() { "Annotation" } else { "True path" }.into(),
        Lane::Orfs => "ORFs".into(),
        Lane::Measure(measure, _) => text::measure(measure).into(),
    }
}

#[derive(PartialEq, Properties)]
pub struct LabelProps {
    pub lane: Lane,
    pub found: Shared<Found>,
    pub tracks: Tracks,
    pub plot: Plot,
    pub send: Callback<Action>,
}

#[component]
pub fn Label(LabelProps { lane, found, tracks, plot, send }: &LabelProps) -> Html {
    let ticks = |texts: &[&str]| {
        html! {
            <span class="ticks">
                { for texts.iter().map(|text| html! { <span>{ *text }</span> }) }
            </span>
        }
    };
    let (plain, report) = (html! { <span>{ name(*lane, found) }</span> }, &found.report);
    let (text, beside) = match (*lane, &report.kind) {
        (Lane::Posterior, _) => (
            html! {
                <span>
                    { "Posterior of " }
                    <PlotChoice draft={Rc::clone(&found.draft)} plot={plot.clone()} {send} />
                </span>
            },
            ticks(&["1", "0"]),
        ),
        (Lane::Truth, Some(kind)) => {
            let (kinds, options): (Vec<_>, Vec<_>) = report
                .kinds
                .iter()
                .map(|(kind, count)| (kind.clone(), format!("{kind} ({})", grouped(*count))))
                .unzip();
            let chosen = kinds.iter().position(|known| known == kind).unwrap_or(0);
            let on_choose = on_setting(tracks, send, move |tracks, index: usize| {
                (tracks.kind, tracks.is_truth) = (Some(kinds[index].clone()), None)
            });
            (
                html! {
                    <span>
                        { "Annotated " }
                        <Choice
                            label="Kind of feature"
                            class="bare"
                            {options}
                            {chosen}
                            {on_choose}
                        />
                    </span>
                },
                Html::default(),
            )
        }
        (Lane::Observed(_, scale), _) => {
            let [high, low] = [scale.high, scale.low]
                .map(|value| trellis_teaching::present::signed(value.into(), 3));
            (plain, ticks(&[&high, &low]))
        }
        (Lane::Orfs, _) => (
            html! { <span>{ "ORFs, and their chance at random" }</span> },
            ticks(&["+1", "+2", "+3", "−1", "−2", "−3"]),
        ),
        (Lane::Measure(measure, scale), _) => {
            let halves = found.scores.as_ref().map(|scores| scores.halves());
            let about =
                text::about_measure(measure, found.study.window, &found.draft.noun(), halves);
            let favoured = halves.filter(|_| measure == Measure::LogOdds);
            let favoured = favoured.map(|[first, _]| format!(" for {}", first.title));
            let [high, low] =
                [scale.high, scale.low].map(|value| text::tick(measure, value.into()));
            (
                html! { <span title={about}>{ name(*lane, found) }{ favoured }</span> },
                ticks(&[&high, &low]),
            )
        }
        _ => (plain, Html::default()),
    };
    html! { <div class="lane-label">{ text }{ beside }</div> }
}

/// The pools in the order of their rows, where there are several.
pub fn legend(found: &Found) -> Html {
    let pools = found.pools.iter().filter(|_| found.pools.len() > 1);
    html! {
        <span class="pool-legend">
            { for pools.map(|pool| html! { <span class="swatch" style={pool_style(&found.draft, pool)}>{ &pool.title }</span> }) }
        </span>
    }
}

//! Which observation is responsible? What each position adds to one posterior.

use trellis_worker::tasks::{FindInfluence, Subject};
use yew::prelude::*;

use super::{AskedProps, text};
use crate::jobs::{Stage, status, use_job};
use crate::widgets::chart::{Axis, FittedChart, Mark, Scale, Series};
use crate::widgets::palette::colour_of;

#[component]
pub fn InfluencePane(AskedProps { decoding, pool, position, .. }: &AskedProps) -> Html {
    let draft = decoding.draft();
    let job = use_job(Some(FindInfluence(Subject::new(draft, decoding, pool, *position))), 0, None);
    let Some(influence) = job.output().filter(|influence| !influence.without.is_empty()) else {
        return if job.stage == Stage::Done {
            html! { <p class="caption">{ text::NO_GAP }</p> }
        } else {
            status(&job)
        };
    };
    let shifts =
        influence.shifts().map(|(column, shift)| (column, decoding.position(column) as f64, shift));
    let bars = |class, is_for: bool| {
        let own = shifts.clone().filter(|&(.., shift)| (shift >= 0.0) == is_for);
        let tips = own.clone().map(|(column, _, shift)| text::shift(decoding, column, shift));
        let bars = own.map(|(_, at, shift)| [(at - 0.4, 0.0), (at + 0.4, shift)]);
        Series::new(class, vec![Mark::Tiles(bars.collect())]).with_tips(tips.collect())
    };
    let series = vec![
        bars("for", true).with_colour(colour_of(draft, pool.states[0])),
        bars("against", false),
    ];
    let description = crate::widgets::text::listed(series.iter().flat_map(Series::tips).cloned());
    let [places, heights]: [Vec<f64>; 2] = [
        shifts.clone().flat_map(|(_, at, _)| [at - 0.5, at + 0.5]).collect(),
        shifts.map(|(.., shift)| shift).chain([0.0]).collect(),
    ];
    let subject = text::posterior(decoding, pool, *position);
    html! {
        <>
            <FittedChart
                x={Axis::around(Scale::WHOLE, &places)}
                y={Axis::around(Scale::Linear, &heights).with_grid()}
                {series}
                label={text::influence_chart(&subject)}
                {description}
            />
            <p class="sentence" data-result="influence">
                { text::influence(decoding, influence, &subject) }
            </p>
        </>
    }
}

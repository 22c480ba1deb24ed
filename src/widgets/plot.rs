//! Curves between 0 and 1, drawn over the columns of a table.

use yew::prelude::*;

use super::text;

/// Room for a dot at 0 or at 1.
const MARGIN: f64 = 6.0;

pub struct Series {
    /// An inline style that sets `--state`.
    pub style: String,
    /// Each point's x in pixels, its value, and its tooltip.
    pub points: Vec<(f64, f64, String)>,
    /// Whether it is the pinned copy's, which is drawn faintly.
    pub is_pinned: bool,
}

/// Colour is never the only signal, so curves differ in their dashes too.
pub fn dashes(index: usize) -> &'static str {
    ["none", "6 3", "2 3", "8 3 2 3"][index % 4]
}

pub fn plot(series: &[Series], width: f64, height: f64) -> Html {
    let y = |value: f64| MARGIN + (1.0 - value) * (height - 2.0 * MARGIN);
    let rule = |value: f64| {
        html! {
            <line class={classes!("rule", (value == 0.5).then_some("half"))} x1="0" x2={width.to_string()} y1={y(value).to_string()} y2={y(value).to_string()} />
        }
    };
    let curve = |(index, one): (usize, &Series)| {
        let line: String =
            one.points.iter().map(|(x, value, _)| format!("{x:.1},{:.1} ", y(*value))).collect();
        let ends = one.points.first().zip(one.points.last()).filter(|_| {
            !one.is_pinned && series.iter().filter(|other| !other.is_pinned).count() == 1
        });
        let area = ends.map(|(first, last)| {
            format!("{line}{:.1},{floor} {:.1},{floor}", last.0, first.0, floor = y(0.0))
        });
        let dots = one.points.iter().map(|(x, value, tip)| html! {
            <circle key={*x as i64} cx={format!("{x:.1}")} cy={format!("{:.1}", y(*value))} r="3"><title>{ tip }</title></circle>
        });
        html! {
            <g style={one.style.clone()} class={classes!(one.is_pinned.then_some("pinned"))}>
                if let Some(points) = area { <polygon {points} /> }
                <polyline points={line} stroke-dasharray={dashes(index)} />
                <>{ for dots }</>
            </g>
        }
    };
    let tips = series.iter().flat_map(|one| &one.points).map(|(_, _, tip)| tip.clone());
    html! {
        <svg class="plot" role="img" aria-label="The posterior at each position" aria-description={text::listed(tips)} width={width.to_string()} height={height.to_string()}>
            { for [0.0, 0.5, 1.0].map(rule) }
            { for series.iter().enumerate().map(curve) }
        </svg>
    }
}

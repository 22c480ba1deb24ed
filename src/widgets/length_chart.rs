use trellis_analysis::behaviour::Lengths;
use yew::prelude::*;

use super::chart::{Axis, FittedChart, Mark, Scale, Series};
use super::text;

/// The distribution of a length as bars. `style` sets `--state`.
pub fn length_chart(lengths: &Lengths, label: String, style: String) -> Html {
    let tallest = lengths.bins.iter().map(|(_, share)| *share).fold(0.0, f64::max);
    let Some((last, _)) = lengths.bins.last().filter(|_| tallest > 0.0) else {
        return Html::default();
    };
    // A bin for 0 holds one length, and is drawn as wide as the others so that it can be seen.
    let width = (last.end() - last.start() + 1) as f64;
    let bar = |end: u64, height: f64| [(end as f64 + 0.5 - width, 0.0), (end as f64 + 0.5, height)];
    let (bars, columns): (Vec<_>, Vec<_>) = (lengths.bins.iter())
        .map(|(range, share)| (bar(*range.end(), *share), bar(*range.end(), tallest)))
        .unzip();
    let tips: Vec<_> = lengths.bins.iter().map(|(range, share)| text::bin(range, *share)).collect();
    let description = text::listed(tips.iter().cloned());

    let x = Axis::new(Scale::WHOLE, bars[0][0].0, *last.end() as f64 + 0.5);
    let x = x.with_title(&text::axis(last));
    let y = Axis::new(Scale::Linear, 0.0, tallest).with_grid().with_most_ticks(4);
    let series = vec![
        Series::new("shares", vec![Mark::Bars(bars)]).with_style(style),
        Series::targets(columns, tips),
    ];
    html! {
        <figure class="lengths" data-figure={label.clone()}>
            <FittedChart {x} {y} {series} {label} {description} />
        </figure>
    }
}

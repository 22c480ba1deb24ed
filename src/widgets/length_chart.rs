use trellis_analysis::behaviour::Lengths;
use yew::prelude::*;

use crate::text::{explore, plots};

/// The distribution of a length as bars. `style` sets `--state`.
pub fn length_chart(lengths: &Lengths, label: String, style: String) -> Html {
    if lengths.bins.iter().all(|(_, share)| *share == 0.0) {
        return Html::default();
    }
    let tallest = lengths.bins.iter().map(|(_, share)| *share).fold(0.0, f64::max);
    let bars = lengths.bins.iter().map(|(range, share)| html! {
        <span title={explore::bin(range, *share)}><span style={format!("height:{:.1}%", 100.0 * share / tallest)} /></span>
    });
    let words =
        plots::listed(lengths.bins.iter().map(|(range, share)| explore::bin(range, *share)));
    let ends = lengths.bins.first().zip(lengths.bins.last());
    html! {
        <figure class="lengths" data-figure={label.clone()} {style} role="img" aria-label={label} aria-description={words}>
            <span class="peak">{ explore::number(tallest) }</span>
            <div class="bars">{ for bars }</div>
            if let Some(((first, _), (last, _))) = ends {
                <figcaption><span>{ first.start() }</span><span>{ explore::axis(last) }</span><span>{ explore::whole(*last.end()) }</span></figcaption>
            }
        </figure>
    }
}

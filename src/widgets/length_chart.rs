use trellis_analysis::behaviour::Lengths;
use yew::prelude::*;

use super::text;

/// The distribution of a length as bars. `style` sets `--state`.
pub fn length_chart(lengths: &Lengths, label: String, style: String) -> Html {
    if lengths.bins.iter().all(|(_, share)| *share == 0.0) {
        return Html::default();
    }
    let tallest = lengths.bins.iter().map(|(_, share)| *share).fold(0.0, f64::max);
    let bars = lengths.bins.iter().map(|(range, share)| html! {
        <span title={text::bin(range, *share)}><span style={format!("height:{:.1}%", 100.0 * share / tallest)} /></span>
    });
    let words = text::listed(lengths.bins.iter().map(|(range, share)| text::bin(range, *share)));
    let ends = lengths.bins.first().zip(lengths.bins.last());
    html! {
        <figure class="lengths" data-figure={label.clone()} {style} role="img" aria-label={label} aria-description={words}>
            <span class="peak">{ text::number(tallest) }</span>
            <div class="bars">{ for bars }</div>
            if let Some(((first, _), (last, _))) = ends {
                <figcaption><span>{ first.start() }</span><span>{ text::axis(last) }</span><span>{ text::whole(*last.end()) }</span></figcaption>
            }
        </figure>
    }
}

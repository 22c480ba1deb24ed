//! A step's score, whose two parts open to show where they come from.

use trellis_analysis::structure::Working;
use yew::prelude::*;

use super::scene::Scene;
use super::text;

pub fn score(scene: &Scene) -> Html {
    let score = &scene.step().score;
    let gains = scene.earlier().map(|earlier| score.gains(&earlier.score));
    let line = |place: usize, name: &'static str, key: &'static str, value: f64| {
        html! {
            <>
                <span>{ name }</span>
                <b data-result={key}>{ text::number(value) }</b>
                <small title="The change from the step before">
                    { gains.map(|gains| text::gain(gains[place])).unwrap_or_default() }
                </small>
            </>
        }
    };
    let (names, prior, likelihood) = match &score.working {
        Working::Posterior(description, rows) => (
            ["Prior (ln)", "Likelihood (ln)"],
            text::description(description, score.ln_prior),
            std::iter::once(text::COUNTED_ROWS.into())
                .chain(rows.iter().map(|row| text::counted_row(&scene.draft, row)))
                .collect(),
        ),
        Working::Bic(bic) => (
            ["Penalty for size", "Likelihood (ln)"],
            text::penalty(bic, score.ln_prior),
            vec![text::FORWARD.to_owned()],
        ),
        _ => return Html::default(),
    };
    let lines = |lines: Vec<String>| lines.into_iter().map(|line| html! { <p>{ line }</p> });
    html! {
        <div class="score-parts">
            <details>
                <summary>{ line(0, names[0], "prior", score.ln_prior) }</summary>
                { for lines(prior) }
            </details>
            <details>
                <summary>{ line(1, names[1], "likelihood", score.ln_likelihood) }</summary>
                { for lines(likelihood) }
            </details>
            <p class="total">{ line(2, "Score", "score", score.total) }</p>
        </div>
    }
}

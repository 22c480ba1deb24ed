//! How probable the sequence is, and how well each method finds the truth.

use trellis_engine::model::Pooling;
use trellis_engine::number::{Wide, grouped};
use trellis_engine::tracks::Confusion;
use trellis_state::workspace::{Action, Track, Tracks};
use trellis_teaching::present::{Format, NumberView};
use trellis_worker::tasks::{Findings, Scoring};
use yew::prelude::*;

use super::{Found, text};
use crate::widgets::text as widgets_text;
use crate::widgets::view::on_setting;

pub fn accuracy(found: &Found, tracks: &Tracks, send: &Callback<Action>) -> Html {
    let (report, is_truth) = (&found.report, found.report.is_truth());
    let total = |key: &'static str, name: &'static str, probability: Wide| {
        html! {
            <span>
                { name }
                { " =\u{a0}" }
                <b data-result={key}>
                    { Format { view: NumberView::Ln, digits: 4 }.show(&probability.into()).text }
                </b>
            </span>
        }
    };
    // A method is scored only while its track and the truth are both in view. Where two matrices
    // do not fit, the list's tabs choose one.
    let (shows_truth, listed) = (tracks.shows(Track::Truth), tracks.listed_method());
    let shown = || {
        report.findings.iter().filter(|Findings { method, .. }| {
            shows_truth
                && tracks.shows(Track::of_method(*method))
                && (found.pools.len() == 1 || Some(*method) == listed)
        })
    };
    let matrices = shown().filter_map(|findings| {
        Some(matrix(found, findings, findings.confusion.as_ref()?, Some(findings.method) == listed))
    });
    let sentences = shown().flat_map(|Findings { method, genes, exons, .. }| {
        let name = text::method(*method);
        [
            genes.as_ref().map(|genes| text::genes(name, genes)),
            exons.as_ref().map(|exons| text::exons(name, exons)),
        ]
    });
    html! {
        <div class="accuracy" data-part="accuracy" role="group" aria-label="Accuracy" tabindex="0">
            <p class="totals">
                { total("ln-total", "ln P(x)", report.probability) }
                if tracks.shows(Track::Viterbi) {
                    { total("ln-best", "ln P(x, best path)", report.best_probability) }
                }
            </p>
            <div class="confusions">
                { for matrices }
                { for sentences.flatten().map(|sentence| html! { <p data-result="genes">{ sentence }</p> }) }
            </div>
            if !shows_truth {
                if report.kind.is_some() { <p class="caption">{ text::TRUTH_HIDDEN }</p> }
            } else if let (Some(kind), Scoring::Impossible) = (&report.kind, report.scoring) {
                <p class="caption">
                    { text::cannot_score(kind, found.pools.iter().any(|pool| pool.strand().is_some())) }
                </p>
            } else if let Some(kind) = &report.kind {
                <label>
                    <input
                        type="checkbox"
                        checked={is_truth}
                        onchange={on_setting(tracks, send, move |tracks, _| tracks.is_truth = Some(!is_truth))}
                    />
                    { text::use_as_truth(kind) }
                </label>
                if is_truth && report.kinds.contains(&(kind.clone(), 0)) {
                    <p class="caption">{ text::none_in_record(kind) }</p>
                }
            } else if !is_truth {
                <p class="caption">{ text::NO_TRUTH }</p>
            }
            if report.gap_length > 0 {
                <p class="caption">{ text::gaps(report.gap_length, &found.draft.noun()) }</p>
            }
        </div>
    }
}

/// The pools that are shown, and the rest under its own name if it is just one pool.
fn class_names(found: &Found, pooling: Pooling) -> Vec<String> {
    let mut rest = found.draft.pools(pooling);
    rest.retain(|pool| !found.pools.contains(pool));
    let rest = match &rest[..] {
        [] => None,
        [only] => Some(only.title.clone()),
        _ => Some("other".into()),
    };
    found.pools.iter().map(|pool| pool.title.clone()).chain(rest).collect()
}

fn matrix(found: &Found, findings: &Findings, confusion: &Confusion, is_listed: bool) -> Html {
    let (mut names, rows, method) = (
        class_names(found, found.study.options.pooling),
        confusion.rows(),
        text::method(findings.method),
    );
    // Segments that are dropped as too short are in no pool, even where every pool is shown.
    let is_used = |class: usize| {
        rows.iter().any(|row| row[class] > 0) || rows[class].iter().any(|&count| count > 0)
    };
    if names.len() < rows.len() && is_used(names.len()) {
        names.push("none".into());
    }
    let classes = || 0..names.len();
    let row = |class: usize| {
        html! {
            <tr>
                <th scope="row">{ &names[class] }</th>
                { for classes().map(|called| html! { <td class={classes!((called == class).then_some("right"))}>{ grouped(rows[class][called]) }</td> }) }
                <td class="share">{ widgets_text::percent(confusion.sensitivity(class)) }</td>
            </tr>
        }
    };
    html! {
        <table
            class={classes!("confusion", (!is_listed).then_some("second"))}
            aria-label={format!("{method} against the truth")}
        >
            <thead>
                <tr>
                    <td />
                    <th scope="colgroup" colspan={names.len().to_string()} class="method">
                        { method }
                        { " says" }
                    </th>
                    <td />
                </tr>
                <tr>
                    <th scope="col">{ "Truly" }</th>
                    { for names.iter().map(|name| html! { <th scope="col">{ name }</th> }) }
                    <th scope="col" title={text::SENSITIVITY}>{ "Sensitivity" }</th>
                </tr>
            </thead>
            <tbody>
                { for classes().map(row) }
                <tr>
                    <th scope="row" title={text::PRECISION}>{ "Precision" }</th>
                    { for classes().map(|class| html! { <td class="share">{ widgets_text::percent(confusion.precision(class)) }</td> }) }
                    <td />
                </tr>
            </tbody>
        </table>
    }
}

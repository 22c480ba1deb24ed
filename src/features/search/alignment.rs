//! Where one sequence matches the profile, and how.

use trellis_engine::model::{Alphabet, Noun};
use trellis_engine::number::grouped;
use trellis_engine::profile::search::{AlignedStep, Domain};
use trellis_state::text::count;
use trellis_worker::tasks::FindDomains;
use yew::prelude::*;

use super::text;
use crate::jobs::{Stage, status, use_job};

/// Columns that stay together when the alignment wraps.
const GROUP: usize = 10;
const MOST_COLUMNS: usize = 3_000;
const MOST_DOMAINS: usize = 100;

#[derive(PartialEq, Properties)]
pub struct HitAlignmentProps {
    pub task: FindDomains,
    pub length: usize,
    pub noun: Noun,
    /// A record, and where its open domain starts.
    pub opened: Option<(usize, usize)>,
    pub on_open: Callback<Option<(usize, usize)>>,
}

#[component]
pub fn HitAlignment(
    HitAlignmentProps { task, length, noun, opened, on_open }: &HitAlignmentProps,
) -> Html {
    let job = use_job(Some(task.clone()), 0, None);
    let Some(domains) = job.output() else {
        return if job.stage == Stage::Working(None) { Html::default() } else { status(&job) };
    };
    let mut shown: Vec<&Domain> = domains.iter().collect();
    shown.sort_by(|a, b| b.bits.total_cmp(&a.bits));
    shown.truncate(MOST_DOMAINS);
    let key = |domain: &Domain| Some((task.data.record, domain.symbols.start));
    let Some(&open) = shown.iter().find(|domain| key(domain) == *opened).or(shown.first()) else {
        return html! { <p class="note"><span>{ text::NO_PATH }</span></p> };
    };
    shown.sort_by_key(|domain| domain.symbols.start);
    let block = |domain: &&Domain| {
        let percent = |symbols: usize| 100.0 * symbols as f64 / *length as f64;
        let style = format!(
            "left:{:.2}%;width:{:.2}%",
            percent(domain.symbols.start),
            percent(domain.symbols.len())
        );
        let (key, label) = (key(domain), text::map_label(&domain.symbols));
        html! {
            <button
                {style}
                aria-label={format!("{label}: {}", text::bits(domain.bits))}
                title={label}
                aria-pressed={(*domain == open).to_string()}
                onclick={on_open.reform(move |_| key)}
            >
                { text::bits(domain.bits) }
            </button>
        }
    };
    html! {
        <>
            <div class="domain-map">
                <span>{ "1" }</span>
                <div>{ for shown.iter().map(block) }</div>
                <span>{ count(*length, noun) }</span>
            </div>
            <div class="chain-head">
                <p data-result="domain">{ text::domain(open, noun) }</p>
                <span class="caption marks">{ text::MARKS }</span>
            </div>
            <div
                class="domain-columns"
                tabindex="0"
                role="group"
                aria-label="Profile above sequence"
            >
                { columns(open, &task.data.alphabet) }
                if open.steps.len() > MOST_COLUMNS {
                    <p class="caption">{ text::left_out(open.steps.len() - MOST_COLUMNS) }</p>
                }
            </div>
            if domains.len() > shown.len() {
                <p class="caption">{ text::strongest(shown.len(), domains.len()) }</p>
            }
        </>
    }
}

/// Each group has the position in the profile above it, and that in the sequence below.
fn columns(domain: &Domain, alphabet: &Alphabet) -> Html {
    let mut next = domain.symbols.start + 1;
    let group = |steps: &[AlignedStep]| {
        let written: Vec<_> = steps.iter().map(|step| step.written(alphabet)).collect();
        let line = |row: usize| written.iter().map(|column| &column[row][..]).collect::<String>();
        let first = steps[0].symbol.map(|_| grouped(next));
        next += steps.iter().filter(|step| step.symbol.is_some()).count();
        html! {
            <div>
                <small>{ steps[0].kind.name(steps[0].position) }</small>
                <span>{ line(0) }</span>
                <i>{ line(1) }</i>
                <b>{ line(2) }</b>
                <small>{ first }</small>
            </div>
        }
    };
    domain.steps.chunks(GROUP).take(MOST_COLUMNS / GROUP).map(group).collect()
}

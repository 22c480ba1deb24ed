//! The What if pane: three questions about the posterior of the chosen cell.

mod influence;
mod sampling;
mod sweep;
mod text;

use trellis_analysis::what_if::longest_sequence;
use trellis_engine::model::{Pool, Pooling};
use trellis_engine::tables::{Cell, Decoding};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Question, Settings, WhatIf};
use yew::prelude::*;

use crate::widgets::choice::choice_of;
use crate::widgets::explanation::Aside;
use crate::widgets::view::on_setting;

/// Where in the tables the questions are asked.
pub struct Place {
    pub decoding: Shared<Decoding>,
    pub cell: Option<Cell>,
    pub pools: Vec<Pool>,
}

#[derive(Clone, PartialEq, Properties)]
pub struct AskedProps {
    decoding: Shared<Decoding>,
    pool: Pool,
    position: usize,
    settings: WhatIf,
    send: Callback<Action>,
}

/// Adds the pane's button to an aside, and while it is open takes that aside's place.
pub fn with_aside(
    other: Aside,
    place: Place,
    settings: &Settings,
    send: &Callback<Action>,
) -> Aside {
    let question = settings.what_if.question;
    let onclick = on_setting(&settings.what_if, send, move |pane, _| {
        pane.question = question.xor(Some(Question::Sweep))
    });
    let buttons = html! {
        <>
            { other.buttons }
            <button
                class="small code-switch"
                data-part="what-if"
                aria-pressed={question.is_some().to_string()}
                title={text::WHAT_IT_IS}
                {onclick}
            >
                { "What if" }
            </button>
        </>
    };
    Aside {
        buttons,
        pane: question.map(|question| pane(question, place, settings, send)).or(other.pane),
    }
}

fn pane(question: Question, place: Place, settings: &Settings, send: &Callback<Action>) -> Html {
    let Place { decoding, cell, pools } = place;
    let (draft, most) = (decoding.draft(), longest_sequence(&decoding));
    // Without a chosen cell it is about the curve that is plotted, in the middle of the sequence.
    let cell = cell.filter(|cell| cell.column > 0 && decoding.model().emits(cell.node));
    let own = |state| draft.pools(Pooling::States).into_iter().find(|pool| pool.states == [state]);
    let pool = cell
        .and_then(|cell| own(cell.node.state()?))
        .or_else(|| settings.plot.single(&pools).or(pools.first()).cloned());
    let position = cell.map_or(decoding.length().div_ceil(2), |cell| cell.column);
    let body = match pool.filter(|_| position > 0 && decoding.best_path().is_some()) {
        _ if !decoding.is_whole() || decoding.length() > most => {
            html! { <p class="caption">{ text::too_long(most, &draft.noun()) }</p> }
        }
        None => html! { <p class="caption">{ text::NO_POSTERIOR }</p> },
        Some(pool) => {
            let asked = AskedProps {
                decoding: decoding.clone(),
                pool,
                position,
                settings: settings.what_if.clone(),
                send: send.clone(),
            };
            match question {
                Question::Sweep => html! { <sweep::SweepPane ..asked /> },
                Question::Influence => html! { <influence::InfluencePane ..asked /> },
                Question::Sample => html! { <sampling::SamplingPane ..asked /> },
            }
        }
    };
    let on_question =
        on_setting(&settings.what_if, send, |pane, question| pane.question = Some(question));
    html! {
        <section class="code-pane what-if" aria-label="What if" data-part="what-if">
            { choice_of("Question", &text::QUESTIONS, question, on_question) }
            { body }
        </section>
    }
}

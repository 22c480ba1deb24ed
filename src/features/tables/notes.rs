//! What the user has to know before trusting the table.

use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Cell, Decoding};
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Move, Tab};
use trellis_teaching::present::{Format, NumberView};
use yew::prelude::*;

use super::text;

#[derive(PartialEq, Properties)]
pub struct NotesProps {
    pub decoding: Shared<Decoding>,
    pub tab: Tab,
    pub numbers: NumberView,
    pub send: Callback<Action>,
}

#[component]
pub fn Notes(NotesProps { decoding, tab, numbers, send }: &NotesProps) -> Html {
    let draft = decoding.draft();
    let note = |class: &'static str, message: String, cell: Option<Cell>| {
        html! {
            <p class={classes!("note", class)} role="status">
                <span>{ message }</span>
                if let Some(cell) = cell {
                    <button
                        class="small"
                        onclick={send.reform(move |_| Action::Move(Move::Inspect(cell)))}
                    >
                        { "Go there" }
                    </button>
                }
            </p>
        }
    };
    let impossible = decoding.impossibility().map(|why| {
        let place = why
            .position
            .zip(decoding.model().emitting().last())
            .filter(|_| matches!(tab, Tab::Viterbi | Tab::Forward));
        note(
            "warning",
            why.to_string(),
            place.map(|(position, &state)| Cell::new(state, position - decoding.position(0))),
        )
    });
    let about_view = match (numbers.arithmetic(), tab.heading().algorithm()) {
        _ if *tab == Tab::Filter => None,
        (Arithmetic::Exact | Arithmetic::Plain, _) if !decoding.is_whole() => {
            Some(note("", text::NOT_IN_EXCERPT.into(), None))
        }
        (Arithmetic::Plain, Some(algorithm)) => Some(match decoding.first_underflow(algorithm) {
            None => note("quiet", text::NO_UNDERFLOW.into(), None),
            Some(cell) => {
                let truth = Format { view: NumberView::Probability, digits: 4 }
                    .show(&decoding.value(algorithm, cell, Arithmetic::Wide));
                note(
                    "warning",
                    text::underflow(decoding.position(cell.column), &truth.text),
                    Some(cell).filter(|_| *tab != Tab::Xi),
                )
            }
        }),
        (arithmetic, _) if decoding.supports(arithmetic) => None,
        (Arithmetic::Exact, _) if draft.alphabet().is_numbers() => {
            Some(note("", text::NO_FRACTIONS_OF_NUMBERS.into(), None))
        }
        (Arithmetic::Exact, _) => {
            Some(note("", text::no_fractions(decoding.exact_limit(), &draft.noun()), None))
        }
        _ => Some(note("", text::NO_SCALING.into(), None)),
    };
    let alphabet = draft.alphabet();
    let is_code =
        |&&symbol: &&_| alphabet.is_ambiguous(symbol) && Some(symbol) != alphabet.unobserved();
    let ambiguous =
        if alphabet.is_numbers() { 0 } else { decoding.sequence().iter().filter(is_code).count() };
    html! {
        <>
            { decoding.stretch().map(|stretch| note("quiet", text::between_gaps(&stretch), None)) }
            { impossible }
            { about_view }
            if ambiguous > 0 {
                { note("quiet", text::ambiguous(ambiguous, draft.ambiguity()), None) }
            }
        </>
    }
}

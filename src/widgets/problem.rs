//! Why there is nothing to show yet.

use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Problem, Workspace};
use yew::prelude::*;

use super::loading::{Loading, offer_dna_model};

/// Characters shown on each side of an unknown symbol.
const CONTEXT: usize = 20;

pub fn problem(workspace: &Shared<Workspace>, send: &Callback<Action>) -> Html {
    let Err(problem) = &workspace.run.decoding else { return Html::default() };
    let (message, pointer) = match problem {
        Problem::Model(error) => (error.to_string(), Html::default()),
        Problem::Decoding(error) => (error.to_string(), Html::default()),
        Problem::Numbers => (super::text::ONLY_NUMBERS.into(), Html::default()),
        Problem::Unread | Problem::TooLong { .. } => {
            return html! { <div class="problem"><Loading store={workspace} {send} /></div> };
        }
        Problem::Sequence(error) => {
            let text = &workspace.document.sequence;
            let on_line = |character: &char| !matches!(character, '\n' | '\r');
            let before: Vec<char> =
                text[..error.span.start].chars().rev().take_while(on_line).take(CONTEXT).collect();
            let after: String =
                text[error.span.end..].chars().take_while(on_line).take(CONTEXT).collect();
            let before: String = before.into_iter().rev().collect();
            (
                error.to_string(),
                html! { <p class="excerpt">{ before }<mark>{ &error.found }</mark>{ after }</p> },
            )
        }
    };
    let (text, alphabet) = (&workspace.document.sequence, workspace.document.draft.alphabet());
    let could_fit = match problem {
        Problem::Model(_) => false,
        // A slip among the model's own numbers is to be corrected, and needs no other model.
        Problem::Sequence(error) if alphabet.is_numbers() && error.position > 0 => false,
        _ => trellis_state::workspace::is_series(text, alphabet),
    };
    html! {
        <div class="problem">
            { pointer }
            <p class="note error" role="alert"><span>{ message }</span></p>
            if could_fit {
                <p class="buttons">{ fit_button(send) }</p>
            } else {
                { offer_dna_model(workspace, send) }
            }
        </div>
    }
}

pub fn fit_button(send: &Callback<Action>) -> Html {
    html! {
        <button class="small primary" onclick={send.reform(|_| Action::FitNumbers)}>
            { super::text::FIT_NUMBERS }
        </button>
    }
}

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
    html! {
        <div class="problem">
            { pointer }
            <p class="note error" role="alert"><span>{ message }</span></p>
            { offer_dna_model(workspace, send) }
        </div>
    }
}

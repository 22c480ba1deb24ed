//! The sequences to train on, which are all the records of the document.

use trellis_state::shared::Shared;
use trellis_state::text::sequences;
use trellis_state::workspace::{Action, Problem, Workspace};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::random_seed;
use crate::widgets::dialog::Dialog;
use crate::widgets::menu::Menu;
use crate::widgets::number_field::number_field;
use crate::widgets::sequence_field::{SequenceField, clear_button};
use crate::widgets::view::{ViewProps, on_setting};

/// A longer text is not offered for editing.
const EDITABLE_BYTES: usize = 150_000;

/// Whether the model and the sequences can be read, and so be handed to the worker.
pub fn is_ready(store: &Workspace) -> bool {
    matches!(store.run.decoding, Ok(_) | Err(Problem::TooLong { .. }))
}

#[derive(PartialEq, Properties)]
pub struct DataProps {
    pub store: Shared<Workspace>,
    pub send: Callback<Action>,
    /// More for its menu.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Data(DataProps { store, send, children }: &DataProps) -> Html {
    let (Workspace { document, run, settings, .. }, is_typing) = (&**store, use_state_eq(|| false));
    let show = |shown: bool| {
        let is_typing = is_typing.setter();
        Callback::from(move |()| is_typing.set(shown))
    };
    let number = |label: &'static str, place: usize| {
        html! {
            <label>
                { label }
                { number_field(label, settings.training.simulated[place], on_setting(&settings.training, send, move |training, number| training.simulated[place] = number)) }
            </label>
        }
    };
    let field = if run.records.len() > 1 {
        html! {
            <div class="sequence opened" data-part="sequence">
                <b>{ sequences(run.records.len()) }</b>
                { clear_button("Clear the sequences", send) }
            </div>
        }
    } else {
        html! {
            <SequenceField
                document={document.clone()}
                records={run.records.clone()}
                length={run.length()}
                {send}
            />
        }
    };
    let dialog = is_typing.then(|| html! {
        <Typing
            {store}
            send={send.reform({ let close = show(false); move |action| { close.emit(()); action } })}
        />
    });
    html! {
        <>
            { field }
            <div data-part="controls">
                <Menu label="Data" class="narrow">
                    <button class="closes" onclick={show(true).reform(|_| ())}>
                        { "Type several sequences" }
                    </button>
                    { number("Sequences to simulate", 0) }
                    if !document.draft.has_end() { { number("Length of each", 1) } }
                    <button
                        class="closes"
                        onclick={send.reform(|_| Action::SimulateSet { seed: random_seed() })}
                    >
                        { "Simulate" }
                    </button>
                    { children.clone() }
                </Menu>
            </div>
            { dialog.unwrap_or_default() }
        </>
    }
}

/// Lines without FASTA headers get some.
fn as_records(text: &str) -> String {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    if lines.len() < 2 || lines[0].starts_with('>') {
        return text.trim().into();
    }
    (1..).zip(lines).map(|(number, line)| format!(">Line{number}\n{line}\n")).collect()
}

/// The lines as they were typed, so that one more is a sequence too, and not the end of the last.
fn as_typed(records: &str) -> String {
    let lines = records.lines().skip(1).step_by(2).collect::<Vec<_>>().join("\n");
    if as_records(&lines) == records { lines + "\n" } else { records.into() }
}

/// It sends one action, which also closes it.
#[component]
fn Typing(ViewProps { store, send }: &ViewProps) -> Html {
    let area = use_node_ref();
    use_effect_with((area.clone(), store.document.sequence.clone()), |(area, text)| {
        area.cast::<HtmlTextAreaElement>()
            .into_iter()
            .filter(|_| text.len() <= EDITABLE_BYTES)
            .for_each(|area| area.set_value(&as_typed(text)));
    });
    let is_numbers = store.document.draft.alphabet().is_numbers();
    let onclick = send.filter_map({
        let area = area.clone();
        move |_| {
            {
                let text = area.cast::<HtmlTextAreaElement>()?.value();
                // The lines of a table are its rows.
                let is_table = is_numbers
                    && text.lines().next().is_some_and(|first| {
                        first.contains(char::is_alphabetic) || !first.trim().contains(' ')
                    });
                Some(Action::SetSequences(if is_table { text } else { as_records(&text) }))
            }
        }
    });
    html! {
        <Dialog title="Sequences to train on" on_close={send.reform(|()| Action::FinishTyping)}>
            <p class="caption">
                { if is_numbers { text::NUMBERS_A_LINE } else { text::ONE_A_LINE } }
            </p>
            <textarea
                ref={area}
                class="several"
                aria-label="Sequences"
                data-first=""
                spellcheck="false"
                wrap="off"
            />
            <p class="buttons"><button class="primary last" {onclick}>{ "Use them" }</button></p>
        </Dialog>
    }
}

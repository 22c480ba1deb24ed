use std::rc::Rc;

use trellis_engine::number::grouped;
use trellis_state::text::{capitalised, count};
use trellis_state::workspace::{Action, Document};
use yew::prelude::*;

use crate::browser::events::target_value;
use crate::widgets::choice::Choice;

/// A longer text is shown by its name and length.
const EDITABLE_BYTES: usize = 3_000;
const LISTED_RECORDS: usize = 5_000;

#[derive(PartialEq, Properties)]
pub struct SequenceFieldProps {
    pub document: Document,
    pub records: Rc<[(Option<String>, usize)]>,
    /// The number of symbols, if they could be read.
    pub length: Option<usize>,
    pub send: Callback<Action>,
}

#[component]
pub fn SequenceField(
    SequenceFieldProps { document, records, length, send }: &SequenceFieldProps,
) -> Html {
    let noun = document.draft.noun();
    let is_typed = document.sequence.len() <= EDITABLE_BYTES
        && document.file.is_none()
        && **records == [(None, 0)]
        && (document.draft.tracks().is_empty()
            || length.is_none()
            || !document.sequence.trim().contains('\n'));
    if is_typed {
        // An input would strip the line ends out of a pasted FASTA record.
        return html! {
            <label class="sequence" data-part="sequence">
                <span>{ capitalised(&noun.many) }</span>
                <textarea
                    rows="1"
                    wrap="off"
                    aria-label="Sequence"
                    spellcheck="false"
                    autocapitalize="off"
                    autocomplete="off"
                    aria-invalid={length.is_none().to_string()}
                    value={document.sequence.to_string()}
                    oninput={send.reform(|event: InputEvent| Action::TypeSequence(target_value(&event)))}
                    onblur={send.reform(|_| Action::FinishTyping)}
                    onkeydown={|event: KeyboardEvent| if event.key() == "Enter" { event.prevent_default() }}
                />
            </label>
        };
    }
    let names = records.iter().take(LISTED_RECORDS).enumerate().map(|(index, (name, length))| {
        let name = name.clone().unwrap_or_else(|| format!("Sequence {}", index + 1));
        if *length > 0 && index != document.record {
            format!("{name} ({})", grouped(*length))
        } else {
            name
        }
    });
    let options: Vec<String> = names.collect();
    html! {
        <div class="sequence opened" data-part="sequence">
            if options.len() > 1 {
                <Choice
                    label="Which sequence"
                    class="bare"
                    {options}
                    chosen={document.record}
                    on_choose={send.reform(Action::ChooseRecord)}
                />
            } else if let Some(name) = records.first().and_then(|(name, _)| name.as_ref()).or(document.file.as_ref().map(|file| &file.name)) {
                <b title={name.clone()}>{ name }</b>
            }
            <span>
                { length.map(|length| count(length, &noun)) }
            </span>
            { clear_button("Clear the sequence", send) }
        </div>
    }
}

pub fn clear_button(label: &'static str, send: &Callback<Action>) -> Html {
    let onclick = send.reform(|_| Action::SetSequences(String::new()));
    html! { <button class="link" aria-label={label} title={label} {onclick}>{ "×" }</button> }
}

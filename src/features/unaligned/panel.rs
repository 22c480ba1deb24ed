//! The sequences as they were given, and what is to be done with them.

use trellis_analysis::unaligned::{MultipleAlignment, WrittenRow};
use trellis_state::text::sequences;
use trellis_state::workspace::{Action, Aim, Workspace};
use yew::prelude::*;

use super::text;
use crate::browser::events::target_value;
use crate::browser::random_seed;
use crate::features::model::picker::picker;
use crate::widgets::alphabet_field::alphabet_note;
use crate::widgets::number_field::number_field;
use crate::widgets::view::on_setting;

const LISTED: usize = 50;
/// More of a sequence than this would not be seen.
const FIRST_LETTERS: usize = 40;

pub fn panel(
    store: &Workspace,
    aim: Aim,
    alignment: Option<&MultipleAlignment>,
    send: &Callback<Action>,
) -> Html {
    let (document, settings) = (&store.document, &store.settings.unaligned);
    let on_plant =
        send.reform(|event: Event| Action::PlantMotif(target_value(&event), random_seed()));
    html! {
        <aside class="card model-panel" aria-label="Sequences and settings" data-part="model">
            { picker(store, send) }
            <div class="model-body given-settings">
                <section>
                    <p>{ text::about(aim) }</p>
                    { alphabet_note(document.draft.alphabet()) }
                    if aim == Aim::Motif {
                        <label class="setting">
                            { "Width of the motif" }
                            { number_field("Width", settings.width, on_setting(settings, send, |settings, width| settings.width = width)) }
                        </label>
                    }
                    <details>
                        <summary>{ "Try another start, or other sequences" }</summary>
                        <label class="setting">
                            { "Seed" }
                            { number_field("Seed", settings.seed as usize, on_setting(settings, send, |settings, seed| settings.seed = seed as u64)) }
                        </label>
                        <p class="caption">{ text::ABOUT_SEED }</p>
                        <label class="setting">
                            { "Plant a motif" }
                            <input
                                class="motif"
                                aria-label="Motif to plant"
                                spellcheck="false"
                                onchange={on_plant}
                            />
                        </label>
                        <p class="caption">{ text::planting() }</p>
                        <p class="buttons">
                            { super::offers(text::EXAMPLES, Action::ChooseExample, false, send) }
                        </p>
                    </details>
                </section>
                { alignment.map(|alignment| as_given(&alignment.rows)).unwrap_or_default() }
            </div>
        </aside>
    }
}

/// The start of each sequence, which shows that they do not line up by themselves.
fn as_given(rows: &[WrittenRow]) -> Html {
    let row = |WrittenRow { name, letters, .. }: &WrittenRow| {
        let letters = letters.chars().filter(|letter| letter.is_alphanumeric());
        let start: String = letters.take(FIRST_LETTERS).flat_map(char::to_uppercase).collect();
        html! {
            <li><span class="one-line">{ name }</span><code class="one-line">{ start }</code></li>
        }
    };
    html! {
        <section data-part="sequence">
            <h2>{ sequences(rows.len()) }{ " " }<small>{ "before aligning" }</small></h2>
            <ol class="given-rows">{ for rows.iter().take(LISTED).map(row) }</ol>
            if rows.len() > LISTED { <p class="caption">{ text::more(rows.len() - LISTED) }</p> }
        </section>
    }
}

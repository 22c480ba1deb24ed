//! The alignment as text, with what Trellis makes of it while it can still be corrected.

use std::rc::Rc;

use trellis_engine::model::Alphabet;
use trellis_engine::profile::AlignmentFile;
use trellis_state::workspace::Recipe;
use yew::prelude::*;

use super::text;
use crate::browser::callbacks::FilterMap;
use crate::browser::events::target_value;
use crate::widgets::dialog::Dialog;

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub recipe: Recipe,
    pub on_build: Callback<Recipe>,
    pub on_close: Callback<()>,
}

fn edited(recipe: &Recipe, rows: &str, symbols: &str) -> Result<(Recipe, Vec<String>), String> {
    let alphabet = (!symbols.trim().is_empty())
        .then(|| Alphabet::read(symbols))
        .transpose()
        .map_err(|error| error.to_string())?;
    let file = AlignmentFile::read(rows, alphabet.as_ref()).map_err(|error| error.to_string())?;
    Ok((Recipe { alphabet, ..recipe.with_text(rows, &file) }, file.notes))
}

#[component]
pub fn Editor(EditorProps { recipe, on_build, on_close }: &EditorProps) -> Html {
    let rows = use_state(|| Rc::<str>::from(&*recipe.text));
    let symbols = use_state(|| {
        recipe.alphabet.clone().map(|alphabet| Vec::from(alphabet).join(" ")).unwrap_or_default()
    });
    let found = edited(recipe, &rows, &symbols);
    let verdict = match &found {
        Ok((_, notes)) => {
            html! {
                <ul class="understood" aria-live="polite">
                    { for notes.iter().map(|note| html! { <li>{ note }</li> }) }
                </ul>
            }
        }
        Err(message) => html! { <p class="note error" role="alert"><span>{ message }</span></p> },
    };
    let (is_ready, on_build) = (found.is_ok(), on_build.clone());
    let onclick =
        on_close.filter_map(move |_| found.clone().ok().map(|(recipe, _)| on_build.emit(recipe)));
    let (rows_text, symbols_text) = (rows.to_string(), (*symbols).clone());
    html! {
        <Dialog title="Edit the alignment" {on_close}>
            <p class="caption">{ text::WHAT_TO_TYPE }</p>
            <textarea
                class="pasted"
                data-first=""
                aria-label="Rows"
                wrap="off"
                spellcheck="false"
                value={rows_text}
                oninput={move |event: InputEvent| rows.set(target_value(&event).into())}
            />
            <label class="field">
                { "Symbols, such as A B C. Left empty, the letters decide." }
                <input
                    autocomplete="off"
                    spellcheck="false"
                    value={symbols_text}
                    oninput={move |event: InputEvent| symbols.set(target_value(&event))}
                />
            </label>
            { verdict }
            <div class="buttons">
                <button class="primary last" aria-disabled={(!is_ready).to_string()} {onclick}>
                    { "Use this" }
                </button>
            </div>
        </Dialog>
    }
}

//! Write it yourself: the dialog that hands out a starter file and its tests.

use gloo::file::Blob;
use trellis_engine::formats::{write_model, write_sequence};
use trellis_engine::tables::Decoding;
use trellis_state::shared::Shared;
use trellis_teaching::code::Language;
use trellis_teaching::kit::check_case;
use trellis_worker::tasks::WriteKit;
use yew::prelude::*;

use super::text;
use crate::browser::address;
use crate::browser::files::download_file;
use crate::jobs::{Delivery, use_request};
use crate::widgets::dialog::Dialog;

#[derive(Clone, PartialEq, Properties)]
pub struct KitProps {
    pub language: Language,
    pub decoding: Option<Shared<Decoding>>,
    #[prop_or_default]
    pub on_close: Callback<()>,
}

#[component]
pub fn KitButton(props: &KitProps) -> Html {
    let is_open = use_state_eq(|| false);
    // The second half gives way where there is little room.
    let (deed, rest) = text::WRITE_IT.split_at(text::WRITE_IT.find(',').unwrap_or(0));
    let (shows, on_open) = (*is_open, Callback::from(move |open| is_open.set(open)));
    html! {
        <>
            <button
                class="link code-kit"
                aria-haspopup="dialog"
                aria-label={text::WRITE_IT}
                onclick={on_open.reform(|_| true)}
            >
                { deed }
                <span>{ rest }</span>
            </button>
            if shows { <KitDialog on_close={on_open.reform(|()| false)} ..props.clone() /> }
        </>
    }
}

#[component]
fn KitDialog(KitProps { language, decoding, on_close }: &KitProps) -> Html {
    let chosen =
        use_state_eq(|| if *language == Language::R { Language::R } else { Language::Python });
    let (language, adds_own) = (*chosen, use_state_eq(|| false));
    let (start, errand) =
        use_request(Callback::from(|Delivery::<WriteKit> { task, output, .. }| {
            download_file(&format!("{}.zip", task.folder), Blob::new(&output[..]));
        }));
    let refusal = decoding.as_ref().and_then(|decoding| check_case(decoding).err());
    let own = decoding.clone().filter(|_| refusal.is_none());
    let on_download = start.reform({
        let own = own.clone().filter(|_| *adds_own);
        move |_| WriteKit {
            language,
            folder: text::kit_folder(language).into(),
            site: address::absolute(""),
            own: own.as_ref().map(|own| {
                (write_model(own.draft()), write_sequence(own.sequence(), own.draft().alphabet()))
            }),
        }
    });
    let tab = |&(language, name): &(Language, &'static str)| {
        let (is_chosen, chosen) = (language == *chosen, chosen.setter());
        html! {
            <button aria-pressed={is_chosen.to_string()} onclick={move |_| chosen.set(language)}>
                { name }
            </button>
        }
    };
    let (file, command) = text::kit_steps(language);
    let is_added = *adds_own && own.is_some();
    html! {
        <Dialog title={text::WRITE_IT} {on_close}>
            <p>{ text::ABOUT_KIT }</p>
            <div class="tabs" role="group" aria-label="Language">
                { for text::LANGUAGES[1..].iter().map(tab) }
            </div>
            <ol class="code-steps">
                <li>{ "Download the kit, and unzip it." }</li>
                <li>
                    { "Write a function in " }
                    <code>{ file }</code>
                    { ". Start with " }
                    <code>{ "viterbi" }</code>
                    { "." }
                </li>
                <li>{ "Run " }<code>{ command }</code>{ " in that folder." }</li>
            </ol>
            <p class="caption">{ text::ABOUT_TESTS }</p>
            <label class="code-choice">
                <input
                    type="checkbox"
                    checked={is_added}
                    disabled={own.is_none()}
                    onchange={move |_| adds_own.set(!is_added)}
                />
                { text::ADD_OWN }
            </label>
            if let Some(refusal) = refusal { <p class="caption">{ refusal.to_string() }</p> }
            <div class="buttons">
                <button class="primary last" data-first="" onclick={on_download}>
                    { "Download the kit" }
                </button>
            </div>
            { errand }
        </Dialog>
    }
}

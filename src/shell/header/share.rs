use trellis_state::workspace::{Document, Screen, Snapshot};
use yew::prelude::*;

use super::super::text;
use crate::browser::address;
use crate::browser::files::download;
use crate::features::code::text::WITHOUT_CODE;
use crate::shell::embedded::snippet::Snippet;
use crate::widgets::copyable::Copyable;
use crate::widgets::dialog::Dialog;
use crate::widgets::qr::{QrFrame, qr_code};

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub snapshot: Snapshot,
    pub on_close: Callback<()>,
}

#[component]
pub fn Share(ShareProps { snapshot, on_close }: &ShareProps) -> Html {
    // The scene as it was when the dialog opened, even if the table plays on behind it.
    let opened = use_state(|| snapshot.clone());
    let is_off = opened.settings.code.is_off;
    let scene = use_memo(is_off, |_| {
        let link = opened.link().map(|fragment| address::absolute(&fragment));
        ((*opened).clone(), link.as_deref().and_then(qr_code), link)
    });
    let has_code = matches!(opened.settings.screen, Screen::Tables | Screen::Training);
    let on_code = move |_| {
        let mut scene = (*opened).clone();
        scene.settings.code.is_off = !is_off;
        opened.set(scene);
    };
    let (snapshot, code, link) = &*scene;
    let on_download = {
        let snapshot = snapshot.clone();
        move |_| {
            _ = download(&format!("{}.scene.json", snapshot.document.title()), &snapshot.write())
        }
    };
    let fields = link.as_ref().map(|link| {
        html! {
            <>
                <Copyable label="Link" text={link.clone()} />
                <Snippet link={link.clone()} title={snapshot.document.title().to_owned()} />
            </>
        }
    });
    html! {
        <Dialog title="Share this scene" {on_close}>
            <p class="caption">
                { if link.is_some() { text::WHAT_IS_SHARED } else { text::TOO_LARGE_FOR_LINK } }
            </p>
            { for left_out(&snapshot.document).map(|note| html! { <p class="note"><span>{ note }</span></p> }) }
            if has_code {
                <label class="code-choice">
                    <input type="checkbox" checked={is_off} onchange={on_code} />
                    { WITHOUT_CODE }
                </label>
            }
            { fields }
            if let Some(code) = code {
                <QrFrame>{ code.clone() }</QrFrame>
                <p class="caption centred">{ "Click the code to fill the screen with it." }</p>
            } else if link.is_some() {
                <p class="note"><span>{ text::TOO_LARGE_FOR_CODE }</span></p>
            }
            <div class="buttons">
                <button
                    class={classes!("last", code.is_none().then_some("primary"))}
                    onclick={on_download}
                >
                    { "Download the scene as a file" }
                </button>
            </div>
        </Dialog>
    }
}

/// What to say of the files and the pastes that a link only names.
fn left_out(document: &Document) -> impl Iterator<Item = &'static str> {
    let has = |is_pasted: bool| document.own_files().any(|file| file.is_pasted() == is_pasted);
    [has(false).then_some(text::FILE_NOT_SHARED), has(true).then_some(text::PASTE_NOT_SHARED)]
        .into_iter()
        .flatten()
}

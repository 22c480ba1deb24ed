//! A lecturer's own lesson as a link.

use std::rc::Rc;

use trellis_state::workspace::{Reading, Workspace};
use yew::prelude::*;

use super::library::own_text;
use super::text;
use crate::browser::address;
use crate::browser::files::download;
use crate::widgets::copyable::Copyable;
use crate::widgets::dialog::Dialog;
use crate::widgets::qr::{QrFrame, qr_code};

#[derive(PartialEq, Properties)]
pub struct ShareProps {
    pub name: Rc<str>,
    pub source: Rc<str>,
    pub on_close: Callback<()>,
}

#[component]
pub fn ShareLesson(ShareProps { name, source, on_close }: &ShareProps) -> Html {
    let shared = use_memo((name.clone(), source.clone()), |(name, source)| {
        let link = Reading::link_with_text(name, source).map(|link| address::absolute(&link));
        (link.as_deref().and_then(qr_code), link)
    });
    let (code, link) = &*shared;
    let (file, source) = (format!("{}.md", name.trim_start_matches(Reading::OWN)), source.clone());
    html! {
        <Dialog title="Share this lesson" {on_close}>
            <p class="caption">{ text::WHAT_IS_SHARED }</p>
            if let Some(link) = link { <Copyable label="Link" text={link.clone()} /> }
            if let Some(code) = code { <QrFrame>{ code.clone() }</QrFrame> }
            <div class="buttons">
                <button class="last" onclick={move |_| _ = download(&file, &source)}>
                    { "Download the lesson as a file" }
                </button>
            </div>
        </Dialog>
    }
}

/// The dialog for the open lesson, if that came from a file or a link.
pub fn own_lesson(store: &Workspace, on_close: &Callback<()>) -> Option<Html> {
    let Some(Reading::Lesson { name, text, .. }) = &store.reading else { return None };
    let source = own_text(name, text.clone())?;
    Some(html! { <ShareLesson name={name.clone()} {source} {on_close} /> })
}

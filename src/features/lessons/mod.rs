//! Where do I start? The list of lessons, and a column of text beside the live screen.

mod column;
pub mod library;
mod list;
mod marks;
mod page;
pub mod prose;
mod question;
pub mod share;
mod sight;
pub mod text;
mod tools;

use trellis_state::lessons::Progress;
use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Reading};
use yew::prelude::*;

use self::column::Column;
use self::library::{Library, Opened, use_loaded};
use self::list::List;
use crate::browser::storage::LocalStorage;
use crate::widgets::view::ViewProps;

#[component]
pub fn Lessons(ViewProps { store, send }: &ViewProps) -> Html {
    let attempt = use_state(|| 0);
    let library = use_loaded(*attempt, |_| Library::fetch());
    let (wanted, page) = match &store.reading {
        Some(Reading::Lesson { name, page, text }) => (Some((name.clone(), text.clone())), *page),
        _ => (None, None),
    };
    // Another file of the same name may be kept already.
    let free = use_memo(wanted.clone(), |wanted| match wanted.clone()? {
        (name, Some(text)) => {
            Some((Progress::free_name(&LocalStorage, &name, &text).into(), Some(text)))
        }
        bundled => Some(bundled),
    });
    let renamed = (*free).clone().filter(|_| *free != wanted);
    use_effect_with((renamed, send.clone()), move |(renamed, send)| {
        if let Some((name, text)) = renamed.clone() {
            send.emit(Action::Read(Some(Reading::Lesson { name, page, text })));
        }
    });
    let wanted = (*free).clone();
    let ready: Option<Shared<Library>> = library.clone().and_then(Result::ok);
    let opened =
        use_loaded((ready.clone().zip(wanted.clone()), *attempt), |(wanted, _)| async move {
            match wanted {
                Some((library, (name, text))) => Opened::fetch(&library, name, text).await,
                None => std::future::pending().await,
            }
        });
    let failure = library.and_then(Result::err).or(opened.clone().and_then(Result::err));
    let waiting = html! {
        if let Some(message) = failure {
            <p class="note error" role="alert"><span>{ message }</span></p>
            <div class="buttons">
                <button onclick={move |_| attempt.set(*attempt + 1)}>{ "Try again" }</button>
                if wanted.is_some() {
                    <button onclick={send.reform(|_| Action::Read(Some(Reading::List)))}>
                        { "All lessons" }
                    </button>
                }
            </div>
        } else {
            <p class="note working" role="status">{ text::LOADING }</p>
        }
    };
    match (ready, wanted, opened.and_then(Result::ok)) {
        (Some(library), None, _) => html! { <List {library} {send} /> },
        (None, None, _) => {
            html! { <main class="screen lessons-list"><div>{ waiting }</div></main> }
        }
        (Some(library), _, Some(opened)) => {
            html! { <Column {library} {opened} {page} {store} {send} /> }
        }
        _ => {
            html! {
                <section class="card lesson-column waits" aria-label="Lesson">{ waiting }</section>
            }
        }
    }
}

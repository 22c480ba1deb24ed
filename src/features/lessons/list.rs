//! All the lessons, with how far the learner has come in each, and the glossary.

use trellis_state::lessons::Progress;
use trellis_state::shared::Shared;
use trellis_state::workspace::stored::trash::{self, Kind};
use trellis_state::workspace::{Action, Notice, Reading};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::library::{Library, fetch_text};
use super::prose::prose;
use super::share::ShareLesson;
use super::text;
use crate::browser::files::download;
use crate::browser::storage::LocalStorage;
use crate::widgets::dialog::Dialog;
use crate::widgets::recently_deleted::RecentlyDeleted;
use crate::widgets::text::NO_COPY_KEPT;

#[derive(PartialEq, Properties)]
pub struct ListProps {
    pub library: Shared<Library>,
    pub send: Callback<Action>,
}

#[component]
pub fn List(ListProps { library, send }: &ListProps) -> Html {
    let (redraw, shows_glossary) = (use_force_update(), use_state_eq(|| false));
    let (all, shared) = (Progress::all(&LocalStorage), use_state_eq(|| None::<String>));
    let is_finished = |name: &str| all.get(name).is_some_and(|progress| progress.is_finished);
    let next = library.contents.iter().position(|listed| !is_finished(&listed.name));
    let bundled = library.contents.iter().enumerate().map(|(index, listed)| {
        let heading = format!("{}. {}", index + 1, listed.title);
        html! {
            <li>
                { card(&listed.name, heading, &listed.about, all.get(&listed.name), next == Some(index), send) }
            </li>
        }
    });
    let own = all.iter().filter(|(_, progress)| progress.text.is_some()).map(|(name, progress)| {
        let (redraw, removed, send_notice) = (redraw.clone(), name.clone(), send.clone());
        // The second click of a double click falls on the lesson that has moved up.
        let onclick = move |event: MouseEvent| {
            if event.detail() <= 1 && !trash::delete(&LocalStorage, Kind::Lesson, &removed) {
                send_notice.emit(Action::Notify(Some(Notice::Error(NO_COPY_KEPT.into()))));
            }
            redraw.force_update();
        };
        let (shared, own) = (shared.setter(), name.clone());
        let on_share = move |_| shared.set(Some(own.clone()));
        let title = &progress.title;
        html! {
            <li>
                { card(name, title.clone(), &text::opened_from(name), Some(progress), false, send) }
                <div class="buttons">
                    <button class="small" aria-label={format!("Share {title}")} onclick={on_share}>
                        { "Share" }
                    </button>
                    <button class="small" aria-label={format!("Remove {title}")} {onclick}>
                        { "Remove" }
                    </button>
                </div>
            </li>
        }
    });
    let removed: Vec<_> = (trash::list(&LocalStorage, Kind::Lesson).into_iter())
        .map(|lesson| (lesson.clone(), Some(text::opened_from(&lesson.key))))
        .collect();
    let on_change = Callback::from({
        let redraw = redraw.clone();
        move |_| redraw.force_update()
    });
    let sharing = shared.as_deref().and_then(|name| {
        let (source, shared) = (all.get(name)?.text.clone()?, shared.setter());
        let name = std::rc::Rc::from(name);
        Some(html! { <ShareLesson {name} {source} on_close={move |()| shared.set(None)} /> })
    });
    let on_template = {
        let send = send.clone();
        move |_| {
            let send = send.clone();
            yew::platform::spawn_local(async move {
                match fetch_text("template.md").await {
                    Ok(template) => _ = download("my-lesson.md", &template),
                    Err(message) => send.emit(Action::Notify(Some(Notice::Error(message)))),
                }
            })
        }
    };
    let [on_glossary, on_close] = [true, false].map(|is_shown| {
        let shows_glossary = shows_glossary.setter();
        Callback::from(move |()| shows_glossary.set(is_shown))
    });
    let terms = library.glossary.0.iter().map(|(term, meaning)| {
        html! { <><dt>{ term }</dt><dd>{ prose(meaning, &Callback::noop()) }</dd></> }
    });
    html! {
        <main class="screen lessons-list">
            <div>
                <header>
                    <div><h2>{ "Lessons" }</h2><p>{ text::ABOUT }</p></div>
                    <button aria-haspopup="dialog" onclick={on_glossary.reform(|_| ())}>
                        { "Glossary" }
                    </button>
                </header>
                <ol class="lessons-grid">{ for bundled }</ol>
                <header>
                    <div><h3>{ "Your own" }</h3><p>{ text::OWN_ABOUT }</p></div>
                    <button onclick={on_template}>{ "Download a template" }</button>
                    <button onclick={|_| choose_file()}>{ "Open a lesson" }</button>
                </header>
                <ul class="lessons-grid">{ for own }</ul>
                <RecentlyDeleted items={removed} {on_change} />
                { sharing }
                if *shows_glossary {
                    <Dialog title="Glossary" {on_close}>
                        <dl class="lesson-text lessons-glossary" tabindex="0">{ for terms }</dl>
                    </Dialog>
                }
            </div>
        </main>
    }
}

/// Files come in by the header's one picker.
fn choose_file() {
    let picker = gloo::utils::document().query_selector("input[type=file]").ok().flatten();
    picker
        .and_then(|picker| picker.dyn_into::<HtmlElement>().ok())
        .iter()
        .for_each(HtmlElement::click);
}

fn card(
    name: &str,
    heading: String,
    about: &str,
    progress: Option<&Progress>,
    is_next: bool,
    send: &Callback<Action>,
) -> Html {
    let (status, share) = match progress {
        Some(progress) if progress.is_finished => ("Finished ✓".into(), 1.0),
        Some(progress) => (
            text::page(progress.page, progress.pages),
            progress.page as f64 / progress.pages.max(1) as f64,
        ),
        None => (if is_next { "Start here" } else { "Not started" }.into(), 0.0),
    };
    let reading = Reading::lesson(name);
    let href = reading.address();
    let onclick = send.reform(move |event: MouseEvent| {
        event.prevent_default();
        Action::Read(Some(reading.clone()))
    });
    html! {
        <a class={classes!("card", "lesson-card", is_next.then_some("next"))} {href} {onclick}>
            <b>{ heading }</b>
            <span>{ about }</span>
            <small><i style={format!("--progress:{:.0}%", 100.0 * share)} />{ status }</small>
        </a>
    }
}

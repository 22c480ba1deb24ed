//! The header, and the dialogs behind its buttons.

mod commands;
mod my_models;
mod new_model;
mod places;
mod safekeeping;
mod share;

use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Screen, Workspace};
use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

use self::commands::{Command, Commands};
use self::my_models::MyModels;
use self::new_model::NewModel;
use self::places::Places;
use self::share::Share;
use crate::browser::events::move_focus_to;
use crate::features::export::Export;
use crate::features::lessons::share::own_lesson;
use crate::shell::preview::PreviewDialog;
use crate::shell::saving::Saving;
use crate::shell::text;
use crate::widgets::view::question;

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub store: Shared<Workspace>,
    pub saving: Saving,
    pub on_files: Callback<Option<FileList>>,
    pub on_help: Callback<()>,
    pub send: Callback<Action>,
}

#[component]
pub fn Header(HeaderProps { store, saving, on_files, on_help, send }: &HeaderProps) -> Html {
    let (picker, opened) = (use_node_ref(), use_state_eq(|| None::<Command>));
    let on_command = use_callback(
        (picker.clone(), opened.setter(), on_help.clone()),
        |command, (picker, opened, on_help)| match command {
            Command::Open => {
                picker.cast::<HtmlInputElement>().iter().for_each(|input| input.click())
            }
            Command::Help => on_help.emit(()),
            dialog => opened.set(Some(dialog)),
        },
    );
    let on_chosen = use_callback(on_files.clone(), |event: Event, on_files| {
        let input: HtmlInputElement = event.target_unchecked_into();
        on_files.emit(input.files());
        // Or choosing the same file again would not count as a change.
        input.set_value("");
    });
    let on_close = use_callback(opened.setter(), |(), opened| opened.set(None));
    let on_done = use_callback((send.clone(), on_close.clone()), |action, (send, on_close)| {
        send.emit(action);
        on_close.emit(());
    });
    let draft = store.document.draft.clone();
    let dialog = opened.map(|dialog| match dialog {
        Command::NewModel => html! { <NewModel {on_done} {on_close} /> },
        Command::Paste => {
            html! { <PreviewDialog {store} source={None} {on_done} {on_close} /> }
        }
        Command::MyModels => {
            html! {
                <MyModels
                    {draft}
                    title={store.document.title().to_owned()}
                    is_visited={store.shows_lesson() || store.is_visiting()}
                    saving={saving.clone()}
                    {send}
                    {on_done}
                    {on_close}
                />
            }
        }
        Command::Export => html! { <Export {store} {on_close} /> },
        Command::Share if let Some(dialog) = own_lesson(store, &on_close) => dialog,
        Command::Share => html! { <Share snapshot={store.snapshot()} {on_close} /> },
        Command::Open | Command::Help => Html::default(),
    });
    let skip = |event: MouseEvent| {
        // The address holds the scene, so it cannot point into the page.
        event.prevent_default();
        move_focus_to(&["[data-part~=question]", "[data-part~=next]", ".screen .work", "main"]);
    };
    html! {
        <header class="header">
            <a class="skip" href="#" onclick={skip}>{ text::SKIP }</a>
            <h1>{ "Trellis" }</h1>
            <Places
                lesson={store.lesson_label().map(|label| AttrValue::from(label.to_owned()))}
                screen={store.settings.screen}
                reading={store.reading.clone()}
                {send}
            />
            if store.reading.is_some() || store.settings.screen == Screen::Tables {
                <p class="tagline">{ text::TAGLINE }</p>
            } else {
                <p class="tagline question">{ question(store.settings.screen) }</p>
            }
            <Commands {on_command} {send} />
            <input ref={picker} type="file" multiple=true hidden=true onchange={on_chosen} />
            { dialog.unwrap_or_default() }
        </header>
    }
}

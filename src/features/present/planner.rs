//! The dialog that lists of scenes are chosen, made and saved in.

use std::rc::Rc;

use trellis_engine::limits::NAME_CHARS;
use trellis_state::shared::Shared;
use trellis_state::text::shortened;
use trellis_state::workspace::stored::trash::{self, Deleted, Kind};
use trellis_state::workspace::{Action, Cue, Lecture, Notice, Workspace};
use web_sys::{FileList, HtmlInputElement};
use yew::prelude::*;

use super::slides::Slides;
use super::text;
use crate::browser::events::target_value;
use crate::browser::files::download;
use crate::browser::local_time;
use crate::browser::storage::LocalStorage;
use crate::widgets::choice::Choice;
use crate::widgets::delete_button::DeleteButton;
use crate::widgets::dialog::Dialog;
use crate::widgets::recently_deleted::RecentlyDeleted;
use crate::widgets::text::NO_COPY_KEPT;

/// A list, and its key if it is in the browser's storage.
#[derive(Clone, Default, PartialEq)]
struct Listed {
    key: Option<u64>,
    lecture: Rc<Lecture>,
}

/// The user's lists, the ready-made ones, and a new one.
fn all_lists() -> Vec<Listed> {
    let own = Lecture::kept(&LocalStorage).into_iter().map(|(key, lecture)| (Some(key), lecture));
    let others =
        Lecture::ready_made().into_iter().chain([Lecture::default()]).map(|new| (None, new));
    own.chain(others).map(|(key, lecture)| Listed { key, lecture: Rc::new(lecture) }).collect()
}

/// The user's lists of one title are told apart by their size and the time of their last change.
fn titles(all: &[Listed]) -> Vec<String> {
    let named = &all[..all.len() - 1];
    let title = |Listed { key, lecture }: &Listed| {
        let namesakes = named.iter().filter(|other| other.lecture.title == lecture.title).count();
        match key.filter(|_| namesakes > 1) {
            Some(changed_at) => text::namesake(lecture, &local_time(changed_at)),
            None => lecture.title.clone(),
        }
    };
    named.iter().map(title).chain(["A new list".into()]).collect()
}

#[derive(PartialEq, Properties)]
pub struct ScenePlannerProps {
    pub store: Shared<Workspace>,
    pub on_files: Callback<Option<FileList>>,
    pub send: Callback<Action>,
}

#[component]
pub fn ScenePlanner(ScenePlannerProps { store, on_files, send }: &ScenePlannerProps) -> Html {
    let open = use_state(|| {
        let all = all_lists();
        let is_shown = |listed: &&Listed| {
            store.show.as_ref().is_some_and(|show| {
                !show.lecture.scenes.is_empty() && show.lecture == listed.lecture
            })
        };
        let latest = all.first().filter(|listed| listed.key.is_some());
        all.iter().find(is_shown).or(latest).cloned().unwrap_or_default()
    });
    let (warning, picker) = (use_state(|| None::<String>), use_node_ref());
    let choose =
        use_callback((open.setter(), warning.setter()), |(listed, note), (open, warning)| {
            open.set(listed);
            warning.set(note);
        });
    let keep = choose.reform(|(lecture, replaced): (Lecture, Option<u64>)| {
        let kept = lecture.keep(&LocalStorage, replaced);
        (Listed { key: kept.clone().ok().or(replaced), lecture: Rc::new(lecture) }, kept.err())
    });
    use_effect_with(store.planner.as_ref().and_then(|planner| planner.brought.clone()), {
        let keep = keep.clone();
        move |brought| {
            if let Some(lecture) = brought {
                let twin = all_lists().into_iter().find(|listed| listed.lecture == *lecture);
                keep.emit((Lecture::clone(lecture), twin.and_then(|twin| twin.key)));
            }
        }
    });

    let mut all = all_lists();
    let chosen = all.iter().position(|listed| *listed == *open).unwrap_or_else(|| {
        all.insert(0, Listed::clone(&open));
        0
    });
    let Listed { key, lecture } = Listed::clone(&open);
    let is_ready_made = key.is_none() && Lecture::ready_made().contains(&lecture);
    let on_change = {
        let (title, scenes) = (lecture.title.clone(), lecture.scenes.len());
        keep.reform(move |mut changed: Lecture| {
            // The list as it was goes to Recently deleted, if there is room.
            if let Some(key) = key.filter(|_| changed.scenes.len() < scenes) {
                _ = trash::delete(&LocalStorage, Kind::List, key);
            }
            if is_ready_made && changed.title == title {
                changed.title = shortened(&text::copy_of(&title), NAME_CHARS);
            }
            (changed, key)
        })
    };
    let on_title = {
        let lecture = Lecture::clone(&lecture);
        on_change.reform(move |event: Event| {
            let mut changed = lecture.clone();
            changed.title = target_value(&event);
            changed
        })
    };
    let on_add = {
        let (lecture, store, on_change, warning) =
            (lecture.clone(), store.clone(), on_change.clone(), warning.setter());
        move |_| {
            let (mut changed, document) = (Lecture::clone(&lecture), &store.document);
            match changed.add(&store.snapshot()) {
                Ok(()) => on_change.emit(changed),
                Err(message) => return warning.set(Some(message)),
            }
            if let Some(file) = document.own_files().next() {
                let note = if file.is_pasted() { text::PASTE_STAYS } else { text::FILE_STAYS };
                warning.set(Some(note.into()));
            }
        }
    };
    let on_delete = choose.reform(move |()| {
        let has_copy = key.is_none_or(|key| trash::delete(&LocalStorage, Kind::List, key));
        (Listed::default(), (!has_copy).then(|| NO_COPY_KEPT.into()))
    });
    let with_scenes = |list: Deleted| {
        let lecture = list.text(&LocalStorage).and_then(|text| Lecture::read(&text).ok());
        (list, lecture.as_ref().map(text::scenes_of))
    };
    let deleted: Vec<_> =
        trash::list(&LocalStorage, Kind::List).into_iter().map(with_scenes).collect();
    let on_trash = {
        let open = Listed::clone(&open);
        choose.reform(move |key: Option<u64>| {
            let back = all_lists().into_iter().find(|listed| key.is_some() && listed.key == key);
            (back.unwrap_or_else(|| open.clone()), None)
        })
    };
    let on_save = {
        let lecture = lecture.clone();
        move |_| _ = download(&format!("{}.scenes.json", lecture.title), &lecture.write())
    };
    let on_open = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|input| input.click())
    };
    let on_chosen =
        on_files.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().files());
    let on_present = {
        let lecture = lecture.clone();
        send.reform(move |index| Action::Present(Cue::StartList(lecture.clone(), index)))
    };
    let options = titles(&all);
    // The page's own banner is behind the dialog.
    let refusal = match &store.notice {
        Some(Notice::Error(message)) => Some(message),
        _ => None,
    };
    let has_scenes = !lecture.scenes.is_empty();
    let offers = all
        .iter()
        .filter(|listed| !has_scenes && listed.key.is_none() && !listed.lecture.scenes.is_empty());
    let offers: Html = offers.map(|listed| {
        let (title, listed) = (listed.lecture.title.clone(), listed.clone());
        html! { <button onclick={choose.reform(move |_| (listed.clone(), None))}>{ title }</button> }
    }).collect();
    html! {
        <Dialog
            title="Scenes to present"
            on_close={send.reform(|()| Action::Present(Cue::Plan(false)))}
        >
            <div class="fields present-lists">
                <label class="field">
                    { "List" }
                    <Choice
                        label="List"
                        {options}
                        {chosen}
                        on_choose={choose.reform(move |index: usize| (all[index].clone(), None))}
                    />
                </label>
                <label class="field">
                    { "Its title" }
                    <input
                        value={lecture.title.clone()}
                        maxlength={NAME_CHARS.to_string()}
                        onchange={on_title}
                    />
                </label>
            </div>
            <Slides lecture={&lecture} {on_change} on_present={&on_present} />
            { offers }
            <>
                { for warning.iter().chain(refusal).map(|message| html! { <p class="note warning" role="alert"><span>{ message }</span></p> }) }
            </>
            <div class="buttons">
                <button data-first="" onclick={on_add}>{ "Add the current scene" }</button>
                if has_scenes {
                    <button class="primary last" onclick={on_present.reform(|_| 0)}>
                        { "Present the list" }
                    </button>
                }
            </div>
            <p class="caption">
                { if is_ready_made { text::READY_MADE } else { text::WHERE_KEPT } }
            </p>
            <div class="buttons">
                <button class="small" onclick={on_open}>{ "Open a file" }</button>
                <input
                    ref={picker}
                    type="file"
                    hidden=true
                    onchange={on_chosen}
                    onclick={|event: MouseEvent| event.target_unchecked_into::<HtmlInputElement>().set_value("")}
                />
                if has_scenes {
                    <button class="small" onclick={on_save}>{ "Save as a file" }</button>
                }
                if let Some(key) = key {
                    <DeleteButton {key} label="Delete the list" {on_delete} />
                }
            </div>
            <RecentlyDeleted items={deleted} on_change={on_trash} />
        </Dialog>
    }
}

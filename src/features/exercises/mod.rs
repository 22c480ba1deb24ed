//! An exercise: what is given on the left, tables with blanks, and feedback below them.

mod boards;
mod card;
mod field;
pub mod record;
pub mod set;
mod tables;
pub mod text;
mod work;

use trellis_state::shared::Shared;
use trellis_state::workspace::practice::answers::Answers;
use trellis_state::workspace::{Action, Notice, Practice, Screen, Setting, Workspace};
use yew::prelude::*;

use self::record::record;
use self::set::Slot;
use self::work::{Work, on, use_work};
use super::practice::Frame;
use crate::browser::events::target_value;
use crate::browser::files::download;
use crate::browser::random_seed;
use crate::browser::storage::LocalStorage;
use crate::features::model::model_panel;
use crate::widgets::lighting::Lighting;
use crate::widgets::menu::Menu;
use crate::widgets::sequence_field::SequenceField;
use crate::widgets::view::{ViewProps, on_setting};

/// Fresh seeds are short enough to read out.
const SEEDS: u64 = 100_000;

#[component]
pub fn ExercisesView(ViewProps { store, send }: &ViewProps) -> Html {
    match set::slots(store) {
        Ok((slots, at)) => html! { <OpenSet {store} {send} {slots} {at} /> },
        Err(error) => {
            let onclick = on_setting(&store.settings.practice, send, |practice, _| {
                (practice.set, practice.demonstration) = (Practice::default().set, None)
            });
            let picture = html! {
                <div class="problem">
                    <p class="note error" role="alert"><span>{ error.to_string() }</span></p>
                    <p class="buttons">
                        <button {onclick}>{ "Choose an exercise instead" }</button>
                    </p>
                </div>
            };
            let (controls, below) = Default::default();
            Frame {
                class: "",
                label: "Exercise",
                panel: html! { <div /> },
                controls,
                picture,
                below,
            }
            .draw(Screen::Practice, send)
        }
    }
}

#[derive(PartialEq, Properties)]
struct OpenSetProps {
    store: Shared<Workspace>,
    send: Callback<Action>,
    slots: Vec<Slot>,
    at: usize,
}

#[component]
fn OpenSet(OpenSetProps { store, send, slots, at }: &OpenSetProps) -> Html {
    let (practice, slot) = (&store.settings.practice, &slots[*at]);
    let (work, is_editing, name) = (
        use_work(slot, store.show.is_some(), send),
        use_state_eq(|| false),
        use_state_eq(String::new),
    );
    let is_own = slot.seed(0).is_none();
    // Alone, an exercise takes a new seed, so that its link has what is on the screen.
    let on_close = on_setting(practice, send, |practice, _| practice.demonstration = None);
    let on_fresh = match &work {
        _ if slot.shown.is_some() => on_close.clone(),
        Ok(work) if slots.len() > 1 && !is_own => {
            on(work, |work, _| work.change(Answers::start_round))
        }
        _ if slots.len() > 1 => on_setting(practice, send, |practice, _| practice.on_model = false),
        _ => {
            let slot = slot.clone();
            on_setting(practice, send, move |practice, _| {
                let before = std::mem::replace(&mut practice.seed, random_seed() % SEEDS);
                slot.link_seeds(before, practice.seed);
                practice.on_model = false;
            })
        }
    };
    let on_record = {
        let (slots, name, work) = (slots.clone(), name.clone(), work.clone());
        move |_| {
            let answers = |slot: &Slot| match &work {
                Ok(work) if work.name == slot.name() => work.answers(),
                _ => Answers::load(&LocalStorage, &slot.name()),
            };
            download(&text::record_file(&name), &record(&name, &slots, answers).write());
        }
    };
    let on_edit = Callback::from({
        let is_editing = is_editing.setter();
        move |is_open| is_editing.set(is_open)
    });
    let on_choice = {
        let (send, is_in_set) = (send.clone(), slots.len() > 1);
        Callback::from(move |action| {
            send.emit(action);
            if is_in_set {
                send.emit(Action::Notify(Some(Notice::Info(text::SET_CHANGED.into()))));
            }
        })
    };
    let controls = html! {
        <>
            { set::choosers(slot, *at, practice, &on_choice) }
            <Menu label="Save or share" class="narrow">
                <label class="field">
                    { "Your name" }
                    <input
                        class="practice-name"
                        value={(*name).clone()}
                        oninput={move |event: InputEvent| name.set(target_value(&event))}
                    />
                </label>
                <button class="closes" onclick={on_record}>{ "Download my answers" }</button>
                <p class="caption">{ text::NO_EXAM }</p>
                <hr />
                <button class="closes" aria-haspopup="dialog" onclick={on_edit.reform(|_| true)}>
                    { "Make a set of exercises" }
                </button>
            </Menu>
            { is_editing.then(|| set::dialog(slots, practice, send, on_edit.reform(|()| false))).unwrap_or_default() }
        </>
    };
    let on_back = {
        let (send, is_visiting) = (send.clone(), store.is_visiting());
        let closed = Practice { demonstration: None, ..practice.clone() };
        move |_| {
            let actions = [
                Action::Set(closed.clone().into()),
                Action::Set(Setting::Screen(Screen::Worksheets)),
            ];
            (is_own && is_visiting)
                .then_some(Action::EndVisit)
                .into_iter()
                .chain(actions)
                .for_each(|action| send.emit(action));
        }
    };
    let controls = match slot.shown {
        None => controls,
        Some(_) => html! {
            <>
                if !store.handed_in.is_empty() {
                    <button onclick={on_back}>{ "Back to the class" }</button>
                }
                <button
                    onclick={on_close}
                >
                    { "Close" }
                </button>
            </>
        },
    };
    let lead = html! {
        <div class="practice-lead">
            if slot.shown.is_some() {
                <p class="caption" data-part="controls">{ text::DEMONSTRATION }</p>
            }
            { set::pages(slots, *at, practice, send) }
            { for work.iter().filter(|work| work.answers().open_number() > 0).map(way_back) }
            if is_own && slot.shown.is_none() {
                <SequenceField
                    document={store.document.clone()}
                    records={store.run.records.clone()}
                    length={store.run.length()}
                    {send}
                />
            }
        </div>
    };
    let has_panel = is_own && !store.embedded;
    let (given, body, below) = match &work {
        Ok(work) => (
            tables::given(work, has_panel),
            html! { <tables::Tables {work} has_notes={has_panel} /> },
            html! {
                <card::Card {work} notation={store.settings.notation.clone()} {send} {on_fresh} />
            },
        ),
        Err(message) => (
            Html::default(),
            html! { <p class="note error" role="alert"><span>{ message }</span></p> },
            Html::default(),
        ),
    };
    let model = has_panel.then(|| {
        let used = work.iter().flat_map(|work| work.uses().sources);
        model_panel(store, Lighting::of_sources(used).into(), send)
    });
    let (panel, picture) = (html! { <>{ model }{ given }</> }, html! { <>{ lead }{ body }</> });
    Frame { class: "practice-exercises", label: "Exercise", panel, controls, picture, below }
        .draw(Screen::Practice, send)
}

fn way_back(work: &Shared<Work>) -> Html {
    let onclick = on(work, |work, _| work.change(|answers| answers.is_back_at_first = true));
    html! {
        <p class="practice-further">
            <span class="caption">{ text::FURTHER_GO }</span>
            <button class="small" {onclick}>{ "Back to the set’s numbers" }</button>
        </p>
    }
}

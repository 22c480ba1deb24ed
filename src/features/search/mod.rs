//! Searching the document's records with its profile.

mod alignment;
mod e_value;
mod list;
mod menus;
mod panel;
mod plot;
mod results;
pub mod text;

use std::rc::Rc;

use trellis_engine::formats::write_model;
use trellis_engine::profile::search::EValue;
use trellis_engine::profile::{Profile, ProfileError};
use trellis_state::shared::Shared;
use trellis_state::workspace::{
    Action, Candidate, Data, Rival, Screen, Setting, Workspace, looks_like_dna,
};
use trellis_worker::tasks::SearchRecords;
use yew::prelude::*;

use self::e_value::e_value_dialog;
use self::menus::{HmmerMenu, RivalChoices};
use crate::jobs::{status, use_job};
use crate::widgets::empty_view::empty_view;
use crate::widgets::menu::Menu;
use crate::widgets::view::{ViewProps, view_tabs};

const EXAMPLE: &str = "globin-search";

/// The open profile, and then those of its rivals that are at hand.
#[hook]
fn use_profiles(store: &Workspace) -> Rc<Result<Shared<Vec<Rival>>, ProfileError>> {
    let Workspace { document, settings, .. } = store;
    let inputs = (document.draft.clone(), settings.pinned.clone(), settings.search.rivals.clone());
    use_memo(inputs, |(draft, pinned, rivals)| {
        Profile::of(draft)?;
        let (title, file) = (document.title().into(), write_model(draft).into());
        let mut all = vec![Rival { candidate: Candidate::Open, title, file }];
        for rival in rivals.iter().filter_map(|rival| rival.resolve(draft, pinned.as_deref(), None))
        {
            if all.iter().all(|known| known.file != rival.file) {
                all.push(rival);
            }
        }
        Ok(Shared::new(all))
    })
}

#[component]
pub fn SearchView(ViewProps { store, send }: &ViewProps) -> Html {
    let (document, search) = (&store.document, &store.settings.search);
    let profiles = use_profiles(store);
    let task = (*profiles).as_ref().ok().map(|profiles| SearchRecords {
        data: Data { record: 0, annotation: None, ..document.data() },
        profiles: profiles.iter().map(|rival| rival.file.clone()).collect(),
        extent: search.extent,
        both_strands: search.both_strands,
        control: search.control,
    });
    let job = use_job(task, store.attempt, None);
    let explained = use_state_eq(|| None::<EValue>);
    let on_explained = {
        let explained = explained.setter();
        Callback::from(move |e_value| explained.set(e_value))
    };
    let on_explain = on_explained.reform(Some);

    let toolbar = html! {
        <div class="toolbar">
            { view_tabs(store.settings.screen, send) }
            if let Ok(profiles) = &*profiles {
                <div class="buttons" data-part="controls">
                    <Menu label="Other profiles" class="narrow">
                        <RivalChoices {store} {profiles} {send} />
                    </Menu>
                    <HmmerMenu {profiles} {send} />
                </div>
            }
        </div>
    };
    let (upper, lower) = match (&*profiles, job.output()) {
        (Err(error), _) => (welcome(store, error, send), Html::default()),
        (Ok(profiles), Some(found)) => results::cards(store, profiles, found, &on_explain, send),
        _ => (html! { <div class="search-waiting">{ status(&job) }</div> }, Html::default()),
    };
    let count = job.output().map(|found| found.headers.len());
    html! {
        <main class="screen search">
            { panel::panel(store, profiles.is_ok(), count, send) }
            <div class="work"><div class="card table-card">{ toolbar }{ upper }</div>{ lower }</div>
            <>
                if let Some(e_value) = &*explained {
                    { e_value_dialog(e_value, on_explained.reform(|()| None)) }
                }
            </>
        </main>
    }
}

fn welcome(store: &Workspace, error: &ProfileError, send: &Callback<Action>) -> Html {
    let Workspace { document, run, .. } = store;
    let has_several = document.has_own_file() && run.records.len() > 1;
    let could_be_protein = document.has_own_file() && !looks_like_dna(&document.sequence);
    let offers = [
        (document.alignment.is_some(), text::USE_ALIGNMENT, Action::UseProfile(store.recipe())),
        (has_several, text::TRAIN_PROFILE, Action::Set(Setting::Screen(Screen::Unaligned))),
        (could_be_protein, text::GLOBINS_ON_OWN, Action::ChooseModel(EXAMPLE.into())),
        (true, text::TRY_GLOBINS, Action::ChooseExample(EXAMPLE.into())),
    ];
    let offers = offers.into_iter().filter(|(suits, ..)| *suits).enumerate();
    let actions = offers.map(|(place, (_, label, action))| {
        let onclick = send.reform(move |_| action.clone());
        html! {
            <button class={classes!((place == 0).then_some("primary"))} {onclick}>{ label }</button>
        }
    });
    // What a model lacks helps only someone who meant it to be a profile.
    let is_meant = document.draft.state_ids().any(|k| document.draft.state(k).name() == "M1");
    let cause = if is_meant { error.to_string() } else { text::no_profile(document.title()) };
    empty_view(text::WELCOME, &format!("{} {cause}", text::INVITATION), actions.collect())
}

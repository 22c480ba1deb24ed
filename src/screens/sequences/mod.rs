//! What does the model find in real data? Its views share the model panel and the toolbar.

mod chains;
mod classify;
mod export;
mod genes;
mod options;
mod tracks;

use std::rc::Rc;

use trellis_state::shared::Shared;
use trellis_state::workspace::{Action, Screen, Setting, Tracks, Workspace};
use yew::prelude::*;

use self::export::ExportMenu;
use self::genes::GenesMenu;
use self::tracks::TracksView;
use super::model_panel::model_panel;
use super::sequence_field::SequenceField;
use crate::browser::random_seed;
use crate::widgets::lighting::Lighting;
use crate::widgets::menu::Menu;

pub use self::classify::saved_models;

const VIEWS: [(Screen, &str); 3] =
    [(Screen::Tracks, "Tracks"), (Screen::Chains, "Chains"), (Screen::Classify, "Classify")];

#[derive(PartialEq, Properties)]
pub struct ViewProps {
    pub store: Shared<Workspace>,
    pub send: Callback<Action>,
}

#[component]
pub fn SequencesScreen(ViewProps { store, send }: &ViewProps) -> Html {
    let unlit = use_memo((), |()| Lighting::default());
    let Workspace { document, settings, run, .. } = &**store;
    let tabs = VIEWS.map(|(view, name)| html! {
        <button aria-pressed={(view == settings.screen).to_string()} onclick={send.reform(move |_| Action::Set(Setting::Screen(view)))}>{ name }</button>
    });
    // A view's first card carries on from the toolbar.
    let (controls, view) = match settings.screen {
        Screen::Chains => {
            (chains::controls(store, send), html! { <chains::ChainsView {store} {send} /> })
        }
        Screen::Classify => {
            (classify::controls(store, send), html! { <classify::ClassifyView {store} {send} /> })
        }
        _ => (track_controls(store, send), html! { <TracksView {store} {send} /> }),
    };
    html! {
        <main class="screen">
            { model_panel(store, Rc::clone(&unlit), send) }
            <div class="work sequences">
                <div class="toolbar">
                    <div class="tabs" role="group" aria-label="View">{ for tabs }</div>
                    <SequenceField document={document.clone()} records={run.records.clone()} length={run.length()} {send} />
                    { controls }
                </div>
                { view }
            </div>
        </main>
    }
}

fn track_controls(store: &Shared<Workspace>, send: &Callback<Action>) -> Html {
    html! {
        <>
            <button onclick={send.reform(|_| Action::Simulate { seed: random_seed() })}>{ "Simulate" }</button>
            <GenesMenu {store} {send} />
            <ExportMenu {store} {send} />
            <Menu label="Options">{ options::options(store, send) }</Menu>
        </>
    }
}

/// A callback that changes something about the tracks.
fn on_tracks<T>(
    tracks: &Tracks,
    send: &Callback<Action>,
    change: impl Fn(&mut Tracks, T) + 'static,
) -> Callback<T> {
    let tracks = tracks.clone();
    send.reform(move |value| {
        let mut tracks = tracks.clone();
        change(&mut tracks, value);
        Action::Set(Setting::Tracks(tracks))
    })
}

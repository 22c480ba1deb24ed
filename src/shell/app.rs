use std::cell::RefCell;

use trellis_state::shared::Shared;
use trellis_state::workspace::example_files::missing_for;
use trellis_state::workspace::{Action, Notice, Reading, Screen, Workspace};
use yew::prelude::*;

use super::example_files::{fetch_for_saved_work, use_example_files};
use super::notice::visit_bar;
use crate::browser::address;
use crate::features::lessons::Lessons;
use crate::features::present::Presenter;
use crate::features::{
    baum_welch, casino, check, class, counting, exercises, pair, present, profile, search,
    structure, tables, unaligned, worksheets,
};
use crate::shell::header::Header;
use crate::shell::help::{Help, Topic};
use crate::shell::notice::notice_banner;
use crate::shell::opening::{Opening, use_opening};
use crate::shell::preview::PreviewDialog;
use crate::shell::rescue;
use crate::shell::saving::{Saving, use_saving};
use crate::shell::sequences::SequencesScreen;
use crate::shell::undo_keys::use_undo_keys;
use crate::widgets::decimal_comma::{DecimalComma, use_decimal_comma};
use crate::widgets::pointing::Pointing;
use crate::widgets::side_panel::SidePanel;
use crate::widgets::stepper::Player;

#[derive(PartialEq, Properties)]
struct AppProps {
    /// Why the examples that the link or the saved work names could not be fetched.
    fetch_failure: Option<String>,
}

pub async fn start() {
    let fetch_failure =
        fetch_for_saved_work(missing_for(&address::Entry::open().all_links())).await.err();
    yew::Renderer::<App>::with_props(AppProps { fetch_failure }).render();
}

#[component]
fn App(AppProps { fetch_failure }: &AppProps) -> Html {
    let saving = (*use_memo((), |()| Saving::new())).clone();
    let latest = use_mut_ref(|| {
        rescue::stand_by(&saving);
        let mut workspace = Workspace::default();
        // After each, since a presentation puts the work aside with its history.
        for action in saving.opening() {
            workspace.apply(action);
            workspace.forget_history();
        }
        workspace.notice = fetch_failure.clone().map(Notice::Error).or(workspace.notice);
        let workspace = Shared::new(workspace);
        saving.follow(&workspace);
        workspace
    });
    // Drawing can lag behind and skip states, so saving follows the actions themselves.
    let redraw = use_force_update();
    let send = use_callback((), {
        let (latest, saving) = (latest.clone(), saving.clone());
        move |action, ()| {
            let mut workspace = Workspace::clone(&latest.borrow());
            workspace.apply(action);
            let workspace = Shared::new(workspace);
            latest.replace(workspace.clone());
            saving.follow(&workspace);
            redraw.force_update();
        }
    });
    let store = latest.borrow().clone();
    let send = use_example_files(store.document.id, &send);
    use_saving(&saving, &send);
    let Opening { send, on_files, status } = use_opening(&store, &saving, &send);
    use_undo_keys(&send);
    let remote = (*use_memo((), |()| Shared::new(RefCell::new(None)))).clone();
    let player = Player { playing: store.playing, send: send.clone(), remote };

    let (comma, side_panel, topic) =
        (use_decimal_comma(), use_state_eq(|| None), use_state_eq(|| None));
    let on_help = use_callback(topic.setter(), |(), topic| topic.set(Some(Topic::Views)));
    let shows_panel = side_panel.is_some().then_some("shows-panel");

    // Yew matches children from the end, so a child that came and went would rebuild those before it.
    let notice = match (store.shown_source(), &store.notice) {
        (Some(source), _) => {
            let on_close = send.reform(|()| Action::ShowSource(false));
            html! {
                <PreviewDialog store={&store} source={source.clone()} on_done={&send} {on_close} />
            }
        }
        (None, Some(notice)) => notice_banner(notice, &store, &send),
        (None, None) => Html::default(),
    };
    let reading = store.reading.as_ref().filter(|_| store.show.is_none());
    let screen =
        if reading == Some(&Reading::List) { Html::default() } else { view(&store, &send) };
    let lessons = reading.map(|_| html! { <Lessons store={&store} send={&send} /> });
    let shows_visit =
        store.is_visiting() && store.show.is_none() && reading != Some(&Reading::List);
    let visit = shows_visit.then(|| visit_bar(&store, &send));
    let in_lesson = reading.and_then(Reading::name).map(|_| "in-lesson");
    html! {
        <ContextProvider<Player> context={player}>
            <ContextProvider<DecimalComma> context={comma}>
                <ContextProvider<SidePanel> context={SidePanel(side_panel)}>
                    <div
                        class={classes!("app", in_lesson, shows_panel, store.embedded.then_some("embedded"), present::root_classes(&store))}
                    >
                        if store.embedded {
                            <super::embedded::Credit store={&store} send={&send} />
                        } else if store.show.is_some() {
                            <Presenter store={&store} send={&send} />
                        } else {
                            <Header
                                store={&store}
                                {saving}
                                on_files={&on_files}
                                {on_help}
                                send={&send}
                            />
                        }
                        { lessons.unwrap_or_default() }
                        { screen }
                        { present::planner(&store, &on_files, &send) }
                        { status }
                        { visit.unwrap_or_default() }
                        { notice }
                        <Pointing />
                        <Help {topic} send={&send} />
                    </div>
                </ContextProvider<SidePanel>>
            </ContextProvider<DecimalComma>>
        </ContextProvider<Player>>
    }
}

fn view(store: &Shared<Workspace>, send: &Callback<Action>) -> Html {
    let is_numbers = store.document.draft.alphabet().is_numbers();
    match store.settings.screen {
        view if view.needs_symbols() && is_numbers => super::needs_symbols::screen(store, send),
        Screen::Structure if store.settings.structure.compares_sizes || is_numbers => {
            html! { <structure::SizesView {store} {send} /> }
        }
        Screen::Tables => html! { <tables::TablesScreen {store} {send} /> },
        Screen::Counting => html! { <counting::CountingView {store} {send} /> },
        Screen::Training => html! { <baum_welch::UnknownView {store} {send} /> },
        Screen::Structure => html! { <structure::StructureView {store} {send} /> },
        Screen::Pair => html! { <pair::PairScreen {store} {send} /> },
        Screen::Profile => html! { <profile::ProfileView {store} {send} /> },
        Screen::Unaligned => html! { <unaligned::UnalignedView {store} {send} /> },
        Screen::Search => html! { <search::SearchView {store} {send} /> },
        Screen::Practice => html! { <exercises::ExercisesView {store} {send} /> },
        Screen::Check => html! { <check::CheckView {store} {send} /> },
        Screen::Casino => html! { <casino::CasinoView {store} {send} /> },
        Screen::Worksheets if store.settings.worksheet.takes_in => {
            html! { <class::ClassView {store} {send} /> }
        }
        Screen::Worksheets => html! { <worksheets::WorksheetsView {store} {send} /> },
        Screen::Tracks | Screen::Chains | Screen::Classify => {
            html! { <SequencesScreen {store} {send} /> }
        }
    }
}

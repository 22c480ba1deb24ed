//! The visits that views make to their examples.

use super::autosave_tests::{Memory, Window};
use super::examples::Example;
use super::tests::{after, link, set_switch};
use super::*;

fn go(view: Screen) -> Action {
    Action::Set(Setting::Screen(view))
}

fn open(name: &str, text: &str) -> Action {
    Action::OpenFile { name: name.into(), bytes: text.into() }
}

fn name(workspace: &Workspace) -> &str {
    workspace.document.example.map_or("", |example| &example.name)
}

#[test]
fn a_tour_of_the_views_shows_their_examples_and_leaves_no_trace() {
    let mut window = Window::new(&Memory::default());
    let own = window.0.saved();
    let views = Screen::ALL.map(|(view, _)| view);
    let examples = views.into_iter().filter_map(|view| Some((view, Example::of_view(view)?)));
    assert_eq!(examples.clone().count(), 9);
    for (view, example) in examples {
        window.act(go(view));
        assert_eq!((window.0.example_of(), name(&window.0)), (Some(view), &example.name[..]));
        let reloaded = after([link(&window.0.address())]);
        assert_eq!((reloaded.example_of(), name(&reloaded)), (Some(view), &example.name[..]));
        assert_eq!(after([link(&format!("#/{}", <&str>::from(view)))]).example_of(), Some(view));
    }
    window.act(go(Screen::Tables));
    assert_eq!(window.0.saved(), own);
    assert!(!window.0.can_undo() && window.1.list().is_empty());
}

#[test]
fn work_that_was_typed_named_or_asked_for_is_shown() {
    for actions in [
        vec![set_switch("0.2"), go(Screen::Training)],
        vec![Action::TypeSequence("66".into()), go(Screen::Tracks)],
        vec![link("#/tables?example=cpg-human"), go(Screen::Tracks)],
        vec![link("#/train?example=ice-cream"), go(Screen::Tables), go(Screen::Training)],
        vec![go(Screen::Tracks), Action::EndVisit, go(Screen::Training), go(Screen::Tracks)],
    ] {
        assert!(!after(actions.clone()).is_visiting(), "{actions:?}");
    }
}

#[test]
fn a_changed_example_becomes_an_entry_beside_the_users_own() {
    let mut window = Window::new(&Memory::default());
    for action in [set_switch("0.2"), go(Screen::Search), Action::TypeSequence("MKV".into())] {
        window.act(action);
    }
    assert_eq!(window.0.notice, Some(Notice::Info(notices::EXAMPLE_KEPT.into())));
    assert_eq!((window.0.is_visiting(), window.1.list().len()), (false, 2));
    window.act(Action::Undo);
    assert_eq!(window.0.example_of(), Some(Screen::Search));
    window.act(Action::Undo);
    assert_eq!(window.0.document, Workspace::default().document);
    window.act(Action::Redo);
    window.act(Action::Redo);
    assert_eq!((name(&window.0), &*window.0.document.sequence), ("globin-search", "MKV"));
}

#[test]
fn a_file_opens_in_the_users_own_work_unless_it_is_refused() {
    let mut workspace = after([set_switch("0.2"), go(Screen::Search)]);
    let own = workspace.saved().own().document.draft;
    workspace.apply(open("bad.json", r#"{"trellis_scene""#));
    assert_eq!(workspace.example_of(), Some(Screen::Search));
    workspace.apply(open("rolls.txt", "666"));
    assert_eq!((workspace.document.draft, &*workspace.document.sequence), (own, "666"));
}

#[test]
fn tables_opened_from_an_example_lead_back_to_it() {
    let mut workspace = after([go(Screen::Counting)]);
    let example = workspace.document.clone();
    workspace.apply(Action::VisitTrial(example.draft.clone(), "44".into()));
    let mut workspace = after([link(&workspace.address()), Action::EndVisit]);
    assert_eq!(workspace.document.sequence, example.sequence);
    workspace.apply(Action::GoTo(3));
    workspace.apply(Action::Set(Setting::Tab(Tab::Forward)));
    assert_eq!(workspace.example_of(), Some(Screen::Counting));
    workspace.apply(go(Screen::Tables));
    assert_eq!(workspace.document.sequence, Workspace::default().document.sequence);
}

#[test]
fn a_chosen_example_leads_to_a_view_that_can_show_it() {
    for (from, example, to) in [
        (Screen::Structure, "cpg-human", Screen::Tracks),
        (Screen::Search, "cpg", Screen::Tables),
        (Screen::Counting, "gattaca", Screen::Tables),
        (Screen::Training, "ice-cream", Screen::Training),
    ] {
        let workspace = after([go(from), Action::ChooseExample(example.into())]);
        assert_eq!((workspace.settings.screen, workspace.is_visiting()), (to, false));
    }
}

#[test]
fn an_example_is_found_as_it_was_left() {
    let mut workspace = after([go(Screen::Tracks)]);
    let tracks = Tracks { least_length: 12, ..workspace.settings.tracks.clone() };
    for action in [Action::Set(Setting::Tracks(tracks)), go(Screen::Tables)] {
        workspace.apply(action);
    }
    assert_eq!(workspace.settings.tracks.least_length, 1);
    workspace.apply(go(Screen::Tracks));
    assert_eq!(workspace.example_of(), Some(Screen::Tracks));
    assert_eq!(workspace.settings.tracks.least_length, 12);
}

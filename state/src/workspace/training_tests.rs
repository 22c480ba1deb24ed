use std::rc::Rc;

use serde_json::{Value, json};
use trellis_engine::model::{Edit, Parameter, StateId};
use trellis_engine::tables::{Cell, Step};

use super::autosave_tests::{Memory, Window};
use super::tests::{after, link, set_switch};
use super::*;

fn visit(end: usize) -> Action {
    let piece = serde_json::from_value(
        json!({"name": "x", "record": 0, "range": {"start": 0, "end": end}}),
    )
    .unwrap();
    Action::Visit(Visit {
        draft: after([set_switch("0.3")]).document.draft,
        piece,
        node: StateId(0).into(),
        column: 4,
    })
}

#[test]
fn a_scene_with_training_opens_whole() {
    let sample = include_str!("../../tests/samples/scene-1-training.json");
    let workspace = after([Action::Restore(Box::new(Snapshot::read(sample).unwrap()))]);
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(json(&workspace.snapshot().write()), json(sample));
    assert_eq!(workspace.training_course().1.len(), 16);
}

#[test]
fn a_visit_to_tables_leaves_the_model_and_the_runs_as_they_were() {
    let before = after([link("#/train?example=casino-overfit"), set_switch("0.2")]);
    let mut workspace = before.clone();
    workspace.apply(visit(100));
    assert_eq!((workspace.settings.screen, workspace.run.length()), (Screen::Tables, Some(100)));
    assert_eq!(workspace.cursor().step, Step::Fill(Cell::new(StateId(0), 4)));
    workspace.apply(Action::Set(Setting::Screen(Screen::Training)));
    assert_eq!((workspace.document, workspace.settings), (before.document, before.settings));
}

#[test]
fn a_visit_that_is_edited_and_reloaded_still_comes_back() {
    let before = after([link("#/train?example=casino-overfit"), set_switch("0.2")]);
    let mut workspace = before.clone();
    for action in [visit(100), set_switch("0.4"), Action::TypeSequence("66".into())] {
        workspace.apply(action);
    }
    let mut reloaded = after([link(&workspace.saved().address())]);
    assert!(reloaded.is_visiting());
    assert_eq!(reloaded.snapshot().write(), workspace.snapshot().write());
    reloaded.apply(Action::EndVisit);
    assert_eq!(reloaded.saved().write(), before.saved().write());
    reloaded.apply(Action::Undo);
    assert_eq!(reloaded.saved().write(), workspace.saved().write());
}

#[test]
fn a_visit_leaves_no_entry_unless_its_model_is_kept() {
    let mut window = Window::new(&Memory::default());
    for action in [set_switch("0.2"), visit(8), set_switch("0.4")] {
        window.act(action);
    }
    assert_eq!(window.saved_switches(), ["0.2"]);
    window.act(Action::KeepVisit);
    assert_eq!(window.saved_switches(), ["0.4", "0.2"]);
}

#[test]
fn a_trained_model_is_taken_and_undone() {
    let draft = after([set_switch("0.3")]).document.draft;
    let mut workspace =
        after([Action::UseTrained { draft: Rc::clone(&draft), has_same_states: true }]);
    assert_eq!(workspace.document.draft, draft);
    workspace.apply(Action::Undo);
    assert_eq!(workspace.document, Workspace::default().document);
}

#[test]
fn a_lock_follows_its_state_when_another_is_removed() {
    let draft = Workspace::default().document.draft;
    let rules = NamedRules::default().with_locks(
        &draft,
        |parameter| draft.parameter_name(parameter) == "L → L",
        true,
    );
    let locks = rules.for_draft(&draft.edited(&Edit::RemoveState(StateId(0))).unwrap()).locks;
    assert_eq!(locks, [Parameter::Transition(StateId(0).into(), StateId(0).into())].into());
}

#[test]
fn a_simulated_set_has_its_records_or_is_refused() {
    let simulating = |simulated| {
        after([
            Action::Set(Setting::Training(Training { simulated, ..Training::default() })),
            Action::SimulateSet { seed: 1 },
        ])
    };
    let workspace = simulating([3, 20]);
    assert_eq!((workspace.run.records.len(), workspace.run.length()), (3, Some(20)));
    assert!(tests::error(&simulating([1_000, 1_000])).contains("100,000"));
}

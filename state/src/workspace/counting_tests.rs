use serde_json::Value;
use trellis_engine::model::{Edit, StateId};
use trellis_engine::train::Label;

use super::tests::after;
use super::*;

fn typed(text: &str) -> Action {
    Action::SetPaths { paths: Some(text.into()), is_typing: true }
}

fn known(workspace: &Workspace) -> Known {
    Known::new(&workspace.document, None)
}

#[test]
fn a_scene_with_paths_opens_whole() {
    let sample = include_str!("../../tests/samples/scene-1-counting.json");
    let workspace = after([Action::Restore(Box::new(Snapshot::read(sample).unwrap()))]);
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(json(&workspace.snapshot().write()), json(sample));
    assert_eq!(known(&workspace).total().unwrap().uncounted, 1);
}

#[test]
fn paths_travel_in_the_address_and_are_undone_together() {
    let mut workspace = after([typed("F"), typed("F*2 L*6")]);
    let opened = after([Action::OpenLink(workspace.snapshot().address())]);
    assert_eq!(opened.document.paths.as_deref(), Some("F*2 L*6"));
    workspace.apply(Action::Undo);
    assert_eq!(workspace.document.paths, None);
}

#[test]
fn paths_follow_a_renamed_state_and_outlast_an_edit_of_the_sequence() {
    let rename = Action::Edit(Edit::RenameState(StateId(0), "ok".into()));
    let mut workspace = after([typed("FFLLLLFF"), rename, Action::TypeSequence("11666611".into())]);
    assert_eq!(workspace.document.paths.as_deref(), Some("ok*2 L*4 ok*2"));
    workspace.apply(Action::TypeSequence(">a\n1\n>b\n6".into()));
    assert_eq!(workspace.document.paths, None);
}

#[test]
fn paint_and_pasted_lines_run_on_into_the_next_sequence() {
    let known = known(&after([Action::TypeSequence(">a\n123\n>b\n456".into())]));
    assert_eq!(&*known.with_painted((0, 2)..=(1, 1), Label::State(StateId(1))), "??L\nLL?");
    assert_eq!(&*known.with_typed(0, "FFF\nL\nLL\n"), "FFF\nL LL");
    assert_eq!(&*known.with_typed(1, "L*3"), "\nL*3");
}

#[test]
fn a_simulation_keeps_its_whole_paths() {
    for (example, count) in [("casino", 1), ("casino", 3), ("silent-loop", 1)] {
        let training = Training { simulated: [count, 20], ..Training::default() };
        let workspace = after([
            Action::ChooseExample(example.into()),
            Action::Set(Setting::Training(training)),
            Action::SimulateSet { seed: 3 },
        ]);
        let known = known(&workspace);
        assert_eq!(
            (known.sequences.len(), known.total().unwrap().uncounted),
            (count, 0),
            "{example}"
        );
    }
}

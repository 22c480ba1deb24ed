use std::rc::Rc;

use serde_json::Value;

use super::tests::{after, link};
use super::*;
use crate::shared::Shared;
use crate::workspace::data::{DataFile, StoredFile};
use crate::workspace::long_sequences::Records;

fn opened(name: &str) -> Action {
    let file = DataFile { name: name.into(), key: name.into() };
    Action::UseFile(StoredFile { file, is_annotation: name.ends_with(".bed"), is_kept: true })
}

#[test]
fn a_scene_with_files_and_tracks_opens_whole() {
    let sample = include_str!("../../tests/samples/scene-1-tracks.json");
    let workspace = after([Action::Restore(Box::new(Snapshot::read(sample).unwrap()))]);
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    assert_eq!(json(&workspace.snapshot().write()), json(sample));
}

#[test]
fn a_view_in_a_link_counts_from_one() {
    let text = "#/sequences?example=cpg-human&view=101-200";
    let workspace = after([link(text)]);
    assert_eq!(workspace.settings.tracks.view, Some(100..200));
    assert_eq!(workspace.snapshot().address(), text);
}

#[test]
fn another_sequence_shows_whole() {
    let zoomed = || link("#/sequences?example=cpg-human&view=101-200");
    for action in
        [opened("a.fa"), Action::Simulate { seed: 1 }, Action::ChooseExample("casino".into())]
    {
        assert_eq!(after([zoomed(), action]).settings.tracks.view, None);
    }
    assert_eq!(after([zoomed(), opened("a.bed")]).settings.tracks.view, Some(100..200));
}

#[test]
fn a_late_answer_about_another_file_is_dropped() {
    let mut workspace = after([opened("a.fa")]);
    let earlier = workspace.wanted_records().unwrap();
    let records =
        Shared::new(Records { all: Rc::new([(None, 3)]), length: 3, text: Some("316".into()) });
    workspace.apply(opened("b.fa"));
    workspace.apply(Action::TakeRecords(earlier, records.clone()));
    assert_eq!(workspace.run.length(), None);
    workspace.apply(Action::TakeRecords(workspace.wanted_records().unwrap(), records));
    assert_eq!(workspace.run.length(), Some(3));
}

#[test]
fn opening_a_file_can_be_undone() {
    assert_eq!(after([opened("a.fa"), Action::Undo]).document, Workspace::default().document);
}

#[test]
fn a_scene_cannot_fetch_outside_the_data_folder() {
    for key in ["data/../index.html", "data/..", "//example.org/x", "data/a/b", "data/%2e%2e"] {
        assert_eq!(DataFile { name: "x".into(), key: key.into() }.bundled_path(), None);
    }
}

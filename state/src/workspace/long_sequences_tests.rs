use std::rc::Rc;

use serde_json::Value;
use trellis_engine::tables::Step;

use super::tests::{after, link};
use super::*;
use crate::shared::Shared;
use crate::workspace::data::{DataFile, StoredFile};
use crate::workspace::long_sequences::Records;

fn opened(name: &str) -> Action {
    let file = DataFile { name: name.into(), key: name.into() };
    Action::UseFile(StoredFile {
        file,
        is_annotation: name.ends_with(".bed"),
        is_kept: true,
        offer: None,
    })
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
    let records = Shared::new(Records {
        all: Rc::new([(None, 3)]),
        length: 3,
        numbers: Vec::new(),
        text: Some("316".into()),
    });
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

#[test]
fn what_is_scored_against_goes_with_its_file() {
    let chosen = Tracks { kind: Some("exon".into()), is_truth: Some(true), ..Tracks::default() };
    for action in [opened("b.fa"), opened("b.bed"), Action::RemoveAnnotation] {
        let choose = Action::Set(chosen.clone().into());
        let workspace = after([opened("a.fa"), opened("a.bed"), choose, action]);
        assert_eq!(workspace.settings.tracks, Tracks::default());
    }
}

/// Gaps at 1–10, 15–24 and 28–37.
fn gapped(more: &str) -> Action {
    let sequence = ["", "CGCG", "ATA", "CGTA"].join("NNNNNNNNNN");
    link(&format!("#/tables/forward?example=cpg&seq={sequence}{more}"))
}

#[test]
fn tables_are_of_the_nearest_stretch_between_gaps() {
    let alone = |text: &str| {
        after([link(&format!("#/tables?example=cpg&seq={text}"))]).run.decoding.unwrap()
    };
    for (position, stretch, text, beyond) in [
        (1, 10..14, "CGCG", [None, Some(25)]),
        (23, 24..27, "ATA", [Some(14), Some(38)]),
        (99, 37..41, "CGTA", [Some(27), None]),
    ] {
        let workspace = after([gapped(""), Action::Pin(true), Action::GoTo(position)]);
        let restored = after([Action::Restore(Box::new(workspace.snapshot()))]);
        for run in [workspace.run, workspace.pinned_run.unwrap(), restored.run] {
            assert_eq!(run.part, Some(Part { stretch: stretch.clone(), length: 41, beyond }));
            assert_eq!(run.decoding.unwrap().probability(), alone(text).probability());
        }
    }
}

#[test]
fn a_cell_in_a_link_has_its_position_in_the_whole_sequence() {
    for position in [12, 26] {
        let workspace = after([gapped(&format!("&cell=T-,{position}"))]);
        for workspace in [after([link(&workspace.snapshot().address())]), workspace] {
            let Step::Fill(cell) = workspace.cursor().step else { panic!("no cell at {position}") };
            assert_eq!(workspace.run.decoding.unwrap().position(cell.column), position);
        }
    }
}

#[test]
fn a_chain_keeps_the_pseudocount_that_it_uses() {
    for (typed, used) in [(0.0004, 0.001), (0.12345, 0.123), (0.0, 0.0)] {
        let chains = Chains { pseudocount: typed, ..Chains::default() };
        assert_eq!(after([Action::Set(chains.into())]).settings.chains.pseudocount, used);
    }
}

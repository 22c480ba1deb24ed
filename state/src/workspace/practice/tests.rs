use trellis_teaching::exercise::Exercise;

use super::answers::{Answers, KEPT, Round};
use crate::workspace::autosave_tests::Memory;
use crate::workspace::tests::after;
use crate::workspace::{Action, Screen, Snapshot, Storage};

fn exercise() -> Exercise {
    Exercise::generate("viterbi:1".parse().unwrap(), 7, &Default::default())
}

#[test]
fn a_set_travels_as_a_link_that_can_be_written_by_hand() {
    let link = "#/practice?set=viterbi:1,baum-welch:2&seed=7&exercise=2";
    let workspace = after([Action::OpenLink(link.into())]);
    let practice = &workspace.settings.practice;
    assert_eq!((workspace.settings.screen, practice.seed, practice.at), (Screen::Practice, 7, 1));
    assert_eq!(workspace.snapshot().address(), link);
    assert_eq!(practice.link(), "#/practice?set=viterbi:1,baum-welch:2&seed=7");
    assert!(after([Action::OpenLink("#/practice?seed=x".into())]).notice.is_some());
}

#[test]
fn a_scene_of_the_first_release_opens_with_its_set_and_its_table() {
    let scene =
        Snapshot::read(include_str!("../../../tests/samples/scene-1-practice.json")).unwrap();
    let practice = &scene.settings.practice;
    assert_eq!(
        (practice.set.as_str(), practice.seed, practice.table.as_str()),
        ("forward:2,pair:1", 7, "0.08 0.01")
    );
    assert_eq!(Snapshot::read(&scene.write()).unwrap().settings, scene.settings);
}

#[test]
fn only_the_first_marked_try_scores_and_none_after_the_solution() {
    let (exercise, mut round) = (exercise(), Round::default());
    let right = |blank: usize| exercise.blanks[blank].answer.as_str();
    assert!(!round.answer(&exercise, 0, "0.5*"));
    assert!(round.answer(&exercise, 0, right(0)));
    assert!(!round.answer(&exercise, 1, "0.999"));
    assert!(round.answer(&exercise, 1, right(1)));
    round.is_shown = true;
    assert!(!round.answer(&exercise, 2, right(2)));
    assert_eq!(round.score(), 1);
}

#[test]
fn answers_of_the_first_release_open_and_newer_ones_are_left_alone() {
    let storage = Memory::default();
    storage
        .put("trellis.practice.old", include_str!("../../../tests/samples/answers-1.json"))
        .unwrap();
    let answers = Answers::load(&storage, "old");
    assert_eq!(
        (answers.earlier.len(), answers.round.texts(), answers.round.score()),
        (1, vec!["0.5*0.2", "0.3"], 1)
    );

    let newer = r#"{"trellis_practice":2}"#;
    storage.put("trellis.practice.new", newer).unwrap();
    assert!(answers.save(&storage, "new").is_err());
    assert_eq!(storage.get("trellis.practice.new").as_deref(), Some(newer));
}

#[test]
fn the_oldest_answers_make_room() {
    let storage = Memory::default();
    (0..=KEPT).for_each(|name| Answers::default().save(&storage, &name.to_string()).unwrap());
    assert_eq!((storage.names().len(), storage.get("trellis.practice.0")), (KEPT, None));
}

use trellis_teaching::present::Notation;

use super::*;
use crate::workspace::autosave_tests::Memory;
use crate::workspace::tests::{after, error, link, set_switch};
use crate::workspace::{Action, Move, Setting, Storage, Tab};

const LECTURE_1: &str = include_str!("../../../tests/samples/lecture-1.json");

fn cue(cue: Cue) -> Action {
    Action::Present(cue)
}

fn sample() -> Lecture {
    Lecture::read(LECTURE_1).unwrap()
}

fn present(lecture: Lecture) -> Action {
    cue(Cue::StartList(Rc::new(lecture), 0))
}

#[test]
fn leaving_finds_the_work_and_its_undo_as_they_were() {
    let before = after([set_switch("0.2"), Action::Move(Move::Next)]);
    let mut workspace = before.clone();
    let in_the_hall = [
        cue(Cue::Start),
        set_switch("0.3"),
        present(sample()),
        Action::Move(Move::Finish),
        cue(Cue::Scene(1)),
        Action::Undo,
    ];
    in_the_hall.into_iter().for_each(|action| workspace.apply(action));
    assert_ne!(workspace.document, before.document);
    workspace.apply(cue(Cue::Leave));
    assert_eq!(workspace, before);
}

#[test]
fn the_first_format_still_opens_and_is_what_we_write() {
    assert_eq!(sample().write(), LECTURE_1);
    let mut workspace = after([present(sample())]);
    assert_eq!((workspace.settings.tab, &*workspace.document.sequence), (Tab::Forward, "66"));
    workspace.apply(cue(Cue::Scene(1)));
    assert_eq!((workspace.settings.tab, &workspace.notice), (Tab::Backward, &None));
}

#[test]
fn every_ready_made_scene_opens_in_the_lecturers_notation() {
    let (lectures, notation) = (Lecture::ready_made(), Notation::presets().nth(1).unwrap());
    assert_eq!(lectures.len(), 2);
    for lecture in lectures {
        assert_eq!(Lecture::read(&lecture.write()).as_ref(), Ok(&lecture));
        let mut workspace =
            after([Action::Set(Setting::Notation(notation.clone())), present(lecture.clone())]);
        for (index, slide) in lecture.scenes.iter().enumerate() {
            workspace.apply(cue(Cue::Scene(index)));
            assert_eq!(workspace.notice, None, "{}", slide.name);
            assert_eq!(workspace.settings.notation, notation);
        }
    }
}

#[test]
fn an_added_scene_comes_back_exactly_and_an_earlier_one_as_it_was_left() {
    let scene = after([link("/tables/forward?example=gattaca&cell=Z2,3")]);
    let mut lecture = sample();
    lecture.add(&scene.snapshot()).unwrap();
    let mut workspace = after([present(lecture), Action::Move(Move::Next)]);
    let left = workspace.cursor();
    workspace.apply(cue(Cue::Scene(2)));
    assert_eq!(workspace.snapshot().write(), scene.snapshot().write());
    assert!(workspace.is_at_scene_start());
    workspace.apply(cue(Cue::Scene(0)));
    assert_eq!(workspace.cursor(), left);
    assert!(!workspace.is_at_scene_start());
}

#[test]
fn each_step_hides_its_answer_afresh() {
    let hiding = Staging { hides_answers: true, ..Staging::default() };
    let mut workspace = after([cue(Cue::Start), cue(Cue::Stage(hiding)), Action::Move(Move::Next)]);
    assert!(workspace.hides_answer());
    workspace.apply(cue(Cue::Answer));
    assert!(!workspace.hides_answer() && workspace.hides_outlook());
    workspace.apply(Action::Move(Move::Next));
    assert!(workspace.hides_answer());
    workspace.apply(Action::Move(Move::Finish));
    assert!(!workspace.hides_outlook());
}

#[test]
fn a_faulty_scene_is_named_and_can_be_passed() {
    let mut lecture = sample();
    lecture.scenes.insert(1, Slide { name: "Lost".into(), link: "#/tables?example=nil".into() });
    let mut workspace = after([present(lecture), cue(Cue::Scene(1))]);
    assert!(error(&workspace).starts_with("Scene 2 of the list cannot be opened."));
    assert_eq!(workspace.show.as_ref().unwrap().index, 1);
    workspace.apply(cue(Cue::Scene(2)));
    assert_eq!(workspace.notice, None);
}

#[test]
fn a_faulty_file_says_what_is_wrong_and_changes_nothing() {
    let many = Lecture { scenes: vec![sample().scenes[0].clone(); 101], ..sample() };
    for (text, message) in [
        (LECTURE_1[..90].into(), "is damaged"),
        (LECTURE_1.replace(": 1,", r#": 2, "more": 0,"#), "newer Trellis"),
        (LECTURE_1.replace("\"name\"", "\"nmae\""), "nmae"),
        (LECTURE_1.replace("#/tables/forward", "forward"), "Scene 1"),
        (LECTURE_1.replace("tables/backward", "tabels"), "Scene 2"),
        (many.write(), "100 scenes"),
    ] {
        let workspace = after([Action::OpenFile { name: "week.json".into(), bytes: text.into() }]);
        assert!(error(&workspace).contains(message), "{}", error(&workspace));
        assert_eq!((workspace.document, workspace.planner), (after([]).document, None));
    }
}

#[test]
fn a_file_opens_whatever_its_line_ends_and_the_site_of_its_links() {
    let text = LECTURE_1.replace("\"#/", "\"https://example.org/hmm/#/").replace('\n', "\r\n");
    let bytes = format!("\u{feff}{text}").into();
    let workspace = after([Action::OpenFile { name: "week.json".into(), bytes }]);
    assert_eq!(workspace.planner.unwrap().brought.as_deref(), Some(&sample()));
}

#[test]
fn two_tabs_that_change_one_list_lose_nothing() {
    let storage = Memory::default();
    storage.put("trellis.lecture.0", LECTURE_1).unwrap();
    for title in ["First", "Second"] {
        Lecture { title: title.into(), ..sample() }.keep(&storage, Some(0)).unwrap();
    }
    let titles: Vec<String> =
        Lecture::kept(&storage).into_iter().map(|(_, kept)| kept.title).collect();
    assert_eq!(titles, ["Second", "First"]);
}

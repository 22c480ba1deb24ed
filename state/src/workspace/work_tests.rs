//! The user's work, as one feature is used after another.

use std::rc::Rc;

use trellis_engine::model::{Edit, Node, Parameter, StateId};
use trellis_engine::profile::hmmer::write_hmmer;
use trellis_engine::profile::{AlignmentFile, Profile};

use super::autosave_tests::{Memory, Window};
use super::examples::Example;
use super::tests::{after, link, set_switch};
use super::*;

const FASTA: &str = ">mine\nMKVLAAGI\n>other\nMKVLSAGI\n";
const ROWS: &str = "MKV-A\nMRVLA\nMKV-S";

fn open(name: &str, text: &str) -> Action {
    Action::OpenFile { name: name.into(), bytes: text.into() }
}

fn click_a_heading(workspace: &Workspace) -> Action {
    let recipe = workspace.recipe();
    let width = AlignmentFile::read(&recipe.text, None).unwrap().alignment.width();
    Action::BuildProfile(recipe.with_columns((0..width).map(|column| column > 0)))
}

fn rename(state: usize, name: &str) -> Action {
    Action::Edit(Edit::RenameState(StateId(state), name.into()))
}

fn with_rules(workspace: &mut Workspace) {
    let is_emission = |parameter| matches!(parameter, Parameter::Emission(..));
    let mut rules = NamedRules::default().with_locks(&workspace.document.draft, is_emission, true);
    let names = workspace
        .document
        .draft
        .state_ids()
        .map(|k| workspace.document.draft.state(k).name().into());
    rules.ties.push((TiedRow::Transitions, names.collect()));
    workspace.apply(Action::Set(Setting::Rules(rules)));
}

#[test]
fn the_pair_outlasts_a_click_on_profile() {
    let mut workspace = after([Action::EditPair(PairEdit::Type(PairText::X, "GGGG".into()))]);
    workspace.apply(click_a_heading(&workspace));
    assert!(workspace.uses_profile());
    assert_eq!(&**workspace.document.pair.text(PairText::X), "GGGG");
}

#[test]
fn an_alignment_outlasts_a_trained_profile_an_example_and_a_new_model() {
    let learnt = Rc::new(Example::named("profile").unwrap().draft());
    for action in [
        Action::UseTrained { draft: Rc::clone(&learnt), has_same_states: false },
        Action::ChooseExample("cpg".into()),
        Action::ChooseModel("cpg".into()),
        Action::NewModel(learnt),
    ] {
        let workspace = after([open("mine.aln", ROWS), action]);
        let reloaded = after([link(&workspace.saved().link().unwrap())]);
        assert_eq!(&*reloaded.recipe().text, ROWS);
    }
}

#[test]
fn a_model_that_takes_the_place_of_another_is_a_new_entry() {
    let mut window = Window::new(&Memory::default());
    window.act(set_switch("0.2"));
    window.act(Action::UseTrained {
        draft: after([set_switch("0.3")]).document.draft,
        has_same_states: true,
    });
    assert_eq!(window.saved_switches(), ["0.3", "0.2"]);
}

#[test]
fn sequences_to_search_outlast_an_alignment() {
    let workspace = after([link("#/align/search"), open("mine.fa", FASTA), open("mine.aln", ROWS)]);
    assert!(workspace.uses_profile());
    assert_eq!(&*workspace.document.sequence, FASTA);
}

#[test]
fn a_hmmer_profile_and_its_sequences_outlast_a_click_on_profile() {
    let profile = Profile::of(&after([open("mine.aln", ROWS)]).document.draft).unwrap();
    let file = write_hmmer("mine", &profile).unwrap().finish().text;
    let before = after([open("mine.hmm", &file), open("mine.fa", FASTA)]);
    let mut workspace = before.clone();
    workspace.apply(click_a_heading(&before));
    assert_eq!(Parts::between(&before.saved(), &workspace.saved()), Parts::ALIGNMENT);

    workspace.apply(Action::UseProfile(workspace.recipe()));
    assert!(workspace.uses_profile() && workspace.document.id != before.document.id);
    assert_eq!(&*workspace.document.sequence, FASTA);
}

#[test]
fn locks_ties_the_pin_and_a_typed_path_follow_a_new_name() {
    let mut workspace = after([link("#/train?example=ice-cream&seq=231"), Action::Pin(true)]);
    with_rules(&mut workspace);
    workspace.apply(Action::Set(Setting::Path("HHC".into())));
    let rules = |workspace: &Workspace| workspace.training_course().0.rules.clone();
    let (before, hot) = (rules(&workspace), workspace.document.draft.find_state("H").unwrap());
    let three = workspace.document.draft.alphabet().find("3").unwrap();
    workspace.apply(rename(hot.0, "Warm"));
    workspace.apply(Action::Edit(Edit::RenameSymbol(three, "many".into())));
    assert_eq!((before.locks.len(), before.ties.len()), (6, 1));
    assert_eq!(rules(&workspace), before);
    assert_eq!(workspace.settings.path, "Warm Warm C");
    assert_eq!(workspace.settings.pinned.as_ref(), Some(&workspace.document.draft));
}

#[test]
fn a_new_state_does_not_inherit_the_rules_of_one_that_was_removed() {
    let mut workspace = Workspace::default();
    with_rules(&mut workspace);
    for action in
        [Action::Edit(Edit::RemoveState(StateId(1))), Action::Edit(Edit::AddState), rename(1, "L")]
    {
        workspace.apply(action);
    }
    let NamedRules { locks, ties, .. } = &workspace.settings.rules;
    assert!(locks.len() == 6 && locks.iter().all(|name| name.starts_with("F emits")));
    assert!(ties.is_empty());
}

#[test]
fn a_path_stays_with_its_sequence() {
    let paths = Action::SetPaths { paths: Some("FFFF\nLLLL".into()), is_typing: false };
    for (text, expected) in [
        (">a\n5555\n>b\n2222", None),
        (">a\n1234\n>b\n6666\n>c\n11", Some("FFFF\nLLLL\n")),
        (">a\n6666\n>b\n1234", Some("LLLL\nFFFF")),
        (">a\n1235\n>b\n2222", Some("FFFF\n")),
        ("6666", Some("LLLL")),
    ] {
        let typed = |text: &str| Action::TypeSequence(text.into());
        let workspace = after([typed(">a\n1234\n>b\n6666"), paths.clone(), typed(text)]);
        assert_eq!(workspace.document.paths.as_deref(), expected, "{text}");
    }
}

#[test]
fn typing_a_cell_back_to_its_value_keeps_the_blocks() {
    let before = after([Action::ChooseExample("cpg".into())]);
    let [from, to] = [0, 1].map(|state| Node::State(StateId(state)));
    let mut workspace = before.clone();
    for value in ["0.5".parse().unwrap(), before.document.draft.transition(from, to).clone()] {
        workspace.apply(Action::Edit(Edit::SetTransition(from, to, value)));
    }
    assert!(workspace.document.draft.blocks().is_some());
    assert_eq!(workspace.document, before.document);
}

#[test]
fn undoing_an_example_brings_back_the_pin_the_path_the_locks_and_the_training() {
    let training = Training { restarts: 3, ..Training::default() };
    let mut before = after([
        Action::Pin(true),
        Action::Set(Setting::Path("FFL".into())),
        Action::Set(Setting::Training(training)),
    ]);
    with_rules(&mut before);
    let mut workspace = before.clone();
    workspace.apply(Action::ChooseExample("structure-grow".into()));
    workspace.apply(Action::Set(Setting::Digits(7)));
    workspace.apply(Action::Undo);
    assert_eq!(Parts::between(&before.saved(), &workspace.saved()), Parts::DIGITS);
    assert!(workspace.pinned_run.is_some());
}

#[test]
fn redoing_a_gene_finder_keeps_its_shortest_segment() {
    let model =
        trellis_engine::formats::write_model(&Example::named("gene-finder").unwrap().draft());
    let finder = Action::UseFinder(model.into(), String::new());
    let workspace =
        after([Action::ChooseExample("cpg".into()), finder, Action::Undo, Action::Redo]);
    assert_eq!(workspace.settings.tracks.least_length, 120);
}

#[test]
fn undoing_past_a_reopened_model_is_no_conflict_with_another_tab() {
    let mut window = Window::new(&Memory::default());
    window.act(set_switch("0.2"));
    window.open_latest();
    for action in [set_switch("0.3"), Action::Undo, Action::Undo, set_switch("0.4")] {
        assert_eq!(window.act(action), None);
    }
    assert_eq!(window.saved_switches(), ["0.4"]);
}

#[test]
fn what_is_learnt_from_own_sequences_is_not_named_after_an_example() {
    let learnt = Profile::of(&Example::named("profile-globins").unwrap().draft()).unwrap().draft();
    let mut workspace = after([Action::ChooseExample("flavodoxins".into())]);
    assert!(workspace.document.hint().is_some());
    workspace.apply(open("globins.fa", FASTA));
    assert_eq!(workspace.document.hint(), None);
    workspace.apply(Action::UseTrained { draft: Rc::new(learnt), has_same_states: false });
    assert_eq!(workspace.document.title(), "Learnt from mine and 1 more");
}

#[test]
fn new_states_are_named_after_their_data() {
    let learnt = Example::named("coins").unwrap().draft().edited(&Edit::SetName(String::new()));
    let take = Action::UseTrained { draft: Rc::new(learnt.unwrap()), has_same_states: false };
    for (address, title) in [
        ("#/train/structure?example=casino-first&seq=1122666", "Learnt from your data"),
        ("#/train/structure?example=casino-first", "Learnt from Casino: a change of dice"),
        ("#/train/structure?example=structure-merge&seq=abab", "Learnt from your data"),
    ] {
        let Document { example, draft, .. } = after([link(address), take.clone()]).document;
        assert_eq!((draft.name(), example), (Some(title), None));
    }
}

#[test]
fn an_examples_model_on_own_data_is_not_titled_after_the_examples_data() {
    let mut workspace =
        after([link("#/train?example=nile"), Action::TypeSequence("3.1 3.3 7.7".into())]);
    for _ in 0..2 {
        let draft = Rc::clone(&workspace.document.draft);
        workspace.apply(Action::UseTrained { draft, has_same_states: true });
        assert_eq!(workspace.document.title(), "The Nile’s flow, trained on your data");
    }
    let workspace = after([link("#/align/search?example=globin-search"), open("mine.fa", FASTA)]);
    assert_eq!(workspace.document.title(), "A profile of seven globins");
}

#[test]
fn a_hint_about_an_examples_data_goes_with_them() {
    let (typed, simulate) = (Action::TypeSequence("1231".into()), Action::Simulate { seed: 1 });
    for (example, action, has_hint) in [
        ("casino-300", open("rolls.txt", "1231"), false),
        ("casino-300", typed.clone(), false),
        ("ice-cream-summer", typed.clone(), false),
        ("casino-first", simulate.clone(), false),
        ("casino-300", simulate, true),
        ("casino", typed, true),
    ] {
        let workspace = after([Action::ChooseExample(example.into()), action]);
        assert_eq!(workspace.hint().is_some(), has_hint, "{example}");
        assert!(workspace.document.has_other_data());
    }
}

#[test]
fn a_stored_visit_opens_with_its_way_back() {
    let scene = Snapshot::read(include_str!("../../tests/samples/scene-1-visit.json")).unwrap();
    let mut workspace = after([Action::Restore(Box::new(scene))]);
    assert_eq!((&*workspace.document.sequence, workspace.settings.tab), ("123", Tab::Forward));
    workspace.apply(Action::EndVisit);
    let Settings { screen, game, profile, .. } = &workspace.settings;
    assert_eq!((&*workspace.document.sequence, *screen), ("66", Screen::Training));
    assert_eq!((game.seed, &game.guesses[..]), (Some(7), &[StateId(1), StateId(0)][..]));
    assert_eq!((profile.row, profile.position), (2, 3));
}

#[test]
fn own_rows_that_are_typed_over_an_example_lose_its_name_and_its_caption() {
    let mut workspace = after([Action::ChooseExample("profile-globins".into())]);
    let recipe = workspace.recipe().with_text(ROWS, &AlignmentFile::read(ROWS, None).unwrap());
    workspace.apply(Action::BuildProfile(recipe));
    assert!(workspace.uses_profile());
    assert_eq!((workspace.document.title(), workspace.document.hint()), (names::UNNAMED, None));
}

#[test]
fn an_example_that_is_tried_on_own_dna_does_not_caption_it() {
    let human =
        Example::all().iter().find(|example| example.title == "CpG islands in human DNA").unwrap();
    let workspace = after([
        link("#/sequences?example=cpg"),
        open("mine.fa", ">mine\nACGCGT\n"),
        Action::ChooseExample(human.name.clone()),
    ]);
    assert_eq!((&*workspace.document.sequence, workspace.hint()), (">mine\nACGCGT\n", None));
}

#[test]
fn many_opens_trained_but_a_stored_scene_keeps_its_stage() {
    let fresh = after([link("#/align/many?example=flavodoxins")]).saved();
    assert_eq!(Snapshot::read(&fresh.write()).unwrap().settings.unaligned.step, None);
    let stored =
        r#"{"trellis_scene":1,"example":"flavodoxins","screen":"align/many","tab":"viterbi"}"#;
    assert_eq!(Snapshot::read(stored).unwrap().settings.unaligned.step, Some(0));
}

#[test]
fn going_to_a_position_in_a_gap_says_so() {
    let mut workspace =
        after([link("#/tables?example=cpg&seq=ACGNNNNNNNNNNNNCG"), Action::GoTo(5)]);
    assert_eq!(workspace.notice, Some(Notice::Info(notices::in_a_gap(5, 3))));
    workspace.apply(Action::GoTo(17));
    assert_eq!(workspace.notice, None);
}

#[test]
fn undo_says_so_when_it_changes_what_the_view_does_not_show() {
    let typed = Action::EditPair(PairEdit::Type(PairText::X, "GGGG".into()));
    let mut workspace = after([link("#/align"), typed, Action::Undo]);
    assert_eq!(workspace.notice, None);
    workspace.apply(Action::Set(Setting::Screen(Screen::Tables)));
    workspace.apply(Action::Redo);
    assert_eq!(&**workspace.document.pair.text(PairText::X), "GGGG");
    assert!(matches!(&workspace.notice, Some(Notice::Info(said)) if said.contains("your pair")));
}

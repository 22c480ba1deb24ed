//! What is left in My models when something takes the place of the user's work.

use trellis_engine::model::Edit;
use trellis_engine::pair::{PairModel, PairParameter, Preset};
use trellis_engine::profile::AlignmentFile;

use super::autosave_tests::{Memory, Window};
use super::tests::{link, set_switch};
use super::*;

const ROLLS: &str = "1122334455666";
const PROTEINS: &str = ">mine\nMKVLAAGI\n>other\nMKVLSAGI\n";

fn open(name: &str, text: &str) -> Action {
    Action::OpenFile { name: name.into(), bytes: text.into() }
}

fn go(view: Screen) -> Action {
    Action::Set(Setting::Screen(view))
}

fn window_after(actions: impl IntoIterator<Item = Action>) -> Window {
    let mut window = Window::new(&Memory::default());
    actions.into_iter().for_each(|action| _ = window.act(action));
    window
}

/// The latest first.
fn entries(window: &Window) -> Vec<Document> {
    let load = |entry: SavedWork| window.1.load(entry.key).unwrap().unwrap().own().document;
    window.1.list().into_iter().map(load).collect()
}

#[test]
fn typed_rolls_and_their_path_outlast_whatever_replaces_them() {
    let paths = Action::SetPaths { paths: Some("F*10 L*3".into()), is_typing: false };
    let numbers = examples::Example::named("nile").unwrap().draft().alphabet().clone();
    for replacing in [
        vec![go(Screen::Search), open("mine.fa", PROTEINS)],
        vec![go(Screen::Unaligned), open("mine.fa", PROTEINS)],
        vec![open("rolls.txt", "6161")],
        vec![Action::OpenFiles(vec![("a".into(), "61".into()), ("b".into(), "62".into())])],
        vec![Action::SetSequences(">a\n5555\n>b\n4141".into())],
        vec![Action::SetSequences(String::new())],
        vec![Action::Simulate { seed: 1 }],
        vec![Action::SimulateSet { seed: 1 }],
        vec![Action::PlantMotif("666".into(), 1)],
        vec![Action::Edit(Edit::SetAlphabet(numbers.clone()))],
    ] {
        let typed = [Action::TypeSequence(ROLLS.into()), paths.clone()];
        let mut window = window_after(typed.into_iter().chain(replacing.clone()));
        let [new, old] = &entries(&window)[..] else { panic!("{replacing:?}") };
        assert_ne!(&*new.sequence, ROLLS);
        assert_eq!((&*old.sequence, old.paths.as_deref()), (ROLLS, Some("F*10 L*3")));

        window.act(Action::Undo);
        assert_eq!(&*window.0.saved().own().document.sequence, ROLLS);
        assert_eq!(entries(&window).len(), 2);
    }
}

#[test]
fn a_path_outlasts_the_example_or_simulation_that_it_was_typed_for() {
    let paths = Action::SetPaths { paths: Some("F*8".into()), is_typing: false };
    for first in
        [Action::FinishTyping, Action::Simulate { seed: 2 }, Action::SimulateSet { seed: 2 }]
    {
        let window = window_after([first, paths.clone(), Action::Simulate { seed: 1 }]);
        assert_eq!(entries(&window)[1].paths.as_deref(), Some("F*8"));
    }
}

#[test]
fn rows_with_nothing_in_common_are_another_alignment() {
    let own = "GGAT-CTA\nGGATCCTA";
    for (rows, name, count) in
        [("TTTTAAAA\nTTT-AAAA", names::UNNAMED, 2), ("GGAT-CTA\nGGATCCTT", "Profile of mine", 1)]
    {
        let mut window = window_after([open("mine.aln", own)]);
        let recipe = window.0.recipe().with_text(rows, &AlignmentFile::read(rows, None).unwrap());
        window.act(Action::BuildProfile(recipe));
        let entries = entries(&window);
        assert_eq!((entries[0].title(), entries.len()), (name, count));
        let oldest = &entries[count - 1].alignment.as_ref().unwrap().recipe.text;
        assert_eq!(&**oldest, if count == 2 { own } else { rows });
        let summary = &window.1.summaries()[0].1;
        let first = if count == 2 { "TTTTAAAA" } else { "GGATCTA" };
        assert_eq!(summary.data, format!("{first} · alignment of {first} and 1 more"));
    }
}

#[test]
fn work_behind_a_views_example_is_kept_even_if_it_was_simulated() {
    let mut window = window_after([Action::Simulate { seed: 1 }]);
    let rolls = window.0.document.sequence.clone();
    window.act(go(Screen::Search));
    window.act(open("mine.fa", PROTEINS));
    assert_eq!(entries(&window)[1].sequence, rolls);
}

#[test]
fn own_proteins_outlast_the_decoding_of_rows_which_adds_one_entry() {
    let mut window = window_after([
        open("mine.aln", "MKV-A\nMRVLA\nMKV-S"),
        go(Screen::Search),
        open("mine.fa", PROTEINS),
    ]);
    for row in 0..3 {
        window.act(Action::DecodeRow(window.0.recipe(), row));
    }
    let sequences: Vec<_> = entries(&window).into_iter().map(|entry| entry.sequence).collect();
    assert_eq!(sequences, ["MKVS", PROTEINS].map(Into::into));
}

#[test]
fn what_trellis_made_up_is_replaced_without_an_entry() {
    let window = window_after([
        set_switch("0.2"),
        Action::Simulate { seed: 1 },
        Action::Simulate { seed: 2 },
        Action::Set(Setting::Training(Training { simulated: [3, 5], ..Training::default() })),
        Action::SimulateSet { seed: 3 },
        Action::PlantMotif("666".into(), 4),
        open("rolls.txt", ROLLS),
    ]);
    assert_eq!(entries(&window).len(), 1);

    let coins = std::rc::Rc::new(examples::Example::named("coins").unwrap().draft());
    let window = window_after([Action::NewModel(coins), open("tosses.txt", "HHTTH")]);
    assert_eq!(entries(&window).len(), 1);
    assert_eq!(&*window.0.document.sequence, "HHTTH");
}

#[test]
fn an_own_pair_outlasts_an_example_a_preset_and_a_file() {
    let own = [
        go(Screen::Pair),
        Action::EditPair(PairEdit::Type(PairText::X, "GGGGAAC".into())),
        Action::EditPair(PairEdit::Numbers(vec![(PairParameter::Delta, "0.11".parse().unwrap())])),
    ];
    let pair = window_after(own.clone()).0.document.pair;
    for replacing in [
        Action::EditPair(PairEdit::Example(1)),
        Action::EditPair(PairEdit::UseModel(PairModel::preset(Preset::Protein))),
        open("two.fa", ">a\nACGT\n>b\nAGT\n"),
    ] {
        let window = window_after(own.clone().into_iter().chain([replacing]));
        let [new, old] = &entries(&window)[..] else { panic!("one entry") };
        assert!(new.pair != pair && old.pair == pair);
        let summaries = window.1.summaries();
        assert_ne!(summaries[0].1, summaries[1].1);
    }
}

#[test]
fn a_tour_of_the_example_pairs_and_normalising_add_no_entry() {
    let tour = [1, 2, 0, 1].map(|index| Action::EditPair(PairEdit::Example(index)));
    let mut window = window_after([link("#/align")].into_iter().chain(tour));
    let base = window.0.document.pair.model.alphabet().find("A").unwrap();
    let uneven = vec![(PairParameter::Q(base), "0.5".parse().unwrap())];
    window.act(Action::EditPair(PairEdit::Numbers(uneven)));
    let before = window.0.document.pair.clone();
    window.act(Action::EditPair(PairEdit::Normalise));
    assert_ne!(window.0.document.pair, before);
    assert_eq!(entries(&window).len(), 1);
}

#[test]
fn sequences_that_are_added_to_or_corrected_stay_in_their_entry() {
    let set = |text: &str| Action::SetSequences(text.into());
    let paths = Action::SetPaths { paths: Some("FFFFFL\nLLLL".into()), is_typing: false };
    for text in [">a\n123456\n>b\n6666\n>c\n11", ">b\n6666", ">a\n123455\n>b\n6661"] {
        let window = window_after([set(">a\n123456\n>b\n6666"), paths.clone(), set(text)]);
        assert_eq!(entries(&window).len(), 1, "{text}");
    }
}

fn stored(name: String, key: &str, is_annotation: bool) -> Action {
    let file = DataFile { name, key: key.repeat(32) };
    Action::UseFile(StoredFile { file, is_annotation, is_kept: true, offer: None })
}

#[test]
fn a_paste_that_the_worker_holds_outlasts_what_replaces_it_and_a_file_does_not() {
    for (name, listed) in [
        (DataFile::name_for_paste(">chrA first\nACGT"), Some("chrA (pasted)")),
        (DataFile::name_for_paste("LOCUS       MYGENE  60 bp"), Some("MYGENE (pasted)")),
        (DataFile::name_for_paste("ACGT"), Some("Pasted text")),
        ("chrA.fa".into(), None),
    ] {
        for replacing in [
            Action::Simulate { seed: 1 },
            Action::SetSequences(String::new()),
            stored("chrB.fa".into(), "b", false),
        ] {
            let cpg = Action::ChooseExample("cpg".into());
            let window = window_after([cpg, stored(name.clone(), "a", false), replacing]);
            assert_eq!(window.1.summaries().get(1).map(|(_, it)| &*it.data), listed);
        }
    }
}

#[test]
fn pasted_annotation_outlasts_its_removal_and_another() {
    for replacing in [Action::RemoveAnnotation, stored("other.bed".into(), "c", true)] {
        let window = window_after([
            Action::ChooseExample("cpg".into()),
            stored("chrA.fa".into(), "a", false),
            stored(DataFile::name_for_paste("chrA\t1\t9"), "b", true),
            replacing,
        ]);
        assert_eq!(window.1.summaries()[1].1.data, "chrA.fa with Pasted text");
    }
}

#[test]
fn a_lone_entry_names_its_pair() {
    let window = window_after([Action::EditPair(PairEdit::Type(PairText::X, "GGGAAAT".into()))]);
    assert_eq!(window.1.summaries()[0].1.data, "31666621 · pair GGGAAAT / CGT");
}

#[test]
fn a_model_that_is_trained_on_several_sequences_is_named_after_them_all() {
    let mut window = window_after([Action::SetSequences(">mon\n12\n>tue\n66\n>wed\n3".into())]);
    let draft = window.0.document.draft.clone();
    window.act(Action::UseTrained { draft, has_same_states: true });
    assert_eq!(window.0.document.title(), "Dishonest casino, trained on mon and 2 more");
}

#[test]
fn paths_outlast_the_button_that_clears_them() {
    let set =
        |paths: Option<&str>| Action::SetPaths { paths: paths.map(Into::into), is_typing: false };
    let window = window_after([
        Action::TypeSequence("166".into()),
        set(Some("FFL")),
        set(Some("FLL")),
        set(None),
    ]);
    let paths: Vec<_> = entries(&window).into_iter().map(|entry| entry.paths).collect();
    assert_eq!(paths, [None, Some("FLL".into())]);
}

#[test]
fn a_file_that_another_of_its_kind_displaces_is_named() {
    let model = |name| {
        trellis_engine::formats::write_model(&examples::Example::named(name).unwrap().draft())
    };
    for texts in [[model("coins"), model("casino")], ["AC-T\nACGT".into(), "GG-A\nGGTA".into()]] {
        let files = ["first".into(), "second".into()].into_iter().zip(texts.map(Into::into));
        let notice = window_after([Action::OpenFiles(files.collect())]).0.notice;
        assert_eq!(notice, Some(Notice::Info(notices::left_out(&["first"]))));
    }
}

#[test]
fn reading_sequences_as_dna_keeps_the_task_and_a_motif_is_named_as_one() {
    let dna = open("mine.fa", ">a\nACGTAC\n>b\nACGAC\n");
    let mut window =
        window_after([go(Screen::Unaligned), dna, Action::ChooseModel("planted-motif".into())]);
    assert_eq!(window.0.settings.unaligned.aim, None);
    window.act(Action::Set(Unaligned { aim: Some(Aim::Motif), ..Unaligned::default() }.into()));
    let profile = examples::Example::named("profile").unwrap().draft();
    let draft = trellis_engine::profile::Profile::of(&profile).unwrap().draft().into();
    window.act(Action::UseTrained { draft, has_same_states: false });
    assert_eq!(window.0.document.title(), "Motif in a and 1 more");
}

use trellis_engine::model::{Edit, Measure, StateId, TrackParameter};

use super::{Action, Notice, Problem, Setting, Snapshot, Workspace};

const NILE: &str = include_str!("../../../static/data/nile.txt");

fn on(example: &str) -> Workspace {
    let mut workspace = Workspace::default();
    workspace.apply(Action::ChooseExample(example.into()));
    workspace
}

fn paste(workspace: &mut Workspace, text: &str) {
    workspace.apply(Action::OpenText { name: None, text: text.into(), choices: None });
}

#[test]
fn numbers_for_a_model_of_symbols_change_nothing_until_the_offer_is_taken() {
    let texts = [
        (NILE, 100),
        ("0.1\n0.7\n-2\n0.4\n", 4),
        ("12 15 30 31 28", 5),
        ("chr1 0 9 1.5\nchr1 9 18 2", 2),
    ];
    for (example, (text, length)) in
        ["casino", "cpg"].into_iter().flat_map(|name| texts.map(|text| (name, text)))
    {
        let mut workspace = on(example);
        let before = workspace.saved();
        paste(&mut workspace, text);
        assert!(workspace.has_offer() && workspace.saved() == before, "{example}: {text}");
        workspace.apply(Action::FitNumbers);
        assert_eq!(workspace.run.decoding.as_ref().unwrap().length(), length);
        assert_eq!(
            Snapshot::read(&workspace.saved().write()).unwrap().document.draft,
            workspace.document.draft
        );
        workspace.apply(Action::Undo);
        assert_eq!(workspace.saved(), before);
    }
}

#[test]
fn rolls_and_matrices_are_not_taken_for_numbers() {
    for text in
        ["3 1 6 6 2 1", "3\n1\n6\n6\n2", "3 1 7 6 5", "0.9 0.1\n0.2 0.8", "0.25 0.25 0.25 0.25"]
    {
        let mut workspace = on("casino");
        paste(&mut workspace, text);
        assert!(!workspace.has_offer(), "{text}");
    }
}

#[test]
fn typed_numbers_are_no_sequence_of_0_bases() {
    let mut workspace = on("cpg");
    workspace.apply(Action::TypeSequence("12 15 30 31 28".into()));
    assert_eq!(workspace.run.symbols, Err(Problem::Numbers));
    workspace.apply(Action::FitNumbers);
    assert_eq!(workspace.run.length(), Some(5));
}

#[test]
fn a_bad_number_is_refused_at_its_place_and_the_work_stays() {
    let mut workspace = on("copy-number");
    let before = workspace.saved();
    paste(&mut workspace, "ratio,reads\n0.1,20\n0.2,2.5\n");
    assert!(
        matches!(&workspace.notice, Some(Notice::Error(said)) if said.contains("“2.5” at position 2"))
    );
    assert_eq!(workspace.saved(), before);
}

#[test]
fn a_model_and_its_short_table_open_together_in_either_order() {
    let model = include_str!("../../../static/examples/copy-number.json");
    let mut files = vec![
        ("m.json".into(), model.into()),
        ("x.csv".into(), "ratio,reads\n0.1,20\n0.2,18\n".into()),
    ];
    for _ in 0..2 {
        let mut workspace = on("casino");
        workspace.apply(Action::OpenFiles(files.clone()));
        assert_eq!(workspace.run.numbers.as_ref().unwrap().numbers(), [0.1, 20.0, 0.2, 18.0]);
        files.reverse();
    }
}

#[test]
fn a_drag_of_a_mean_is_one_step_and_its_lock_follows_a_rename() {
    let (mut workspace, mean) =
        (on("nile"), TrackParameter { state: StateId(0), track: 0, measure: Measure::Mean });
    let rules = workspace.settings.rules.with_track_locks(&workspace.document.draft, &[mean], true);
    workspace.apply(Action::Set(Setting::Rules(rules)));
    workspace.apply(Action::Edit(Edit::RenameState(StateId(0), "Wet".into())));
    let before = workspace.saved();
    assert!(before.settings.rules.for_draft(&before.document.draft).track_locks.contains(&mean));
    [1110.0, 1150.0]
        .into_iter()
        .for_each(|value| workspace.apply(Action::Edit(Edit::SetTrackParameter(mean, value))));
    workspace.apply(Action::Undo);
    assert_eq!(workspace.saved(), before);
}

#[test]
fn a_sequence_that_was_chosen_with_a_model_waits_for_the_preview() {
    let mut workspace = on("casino");
    let text = "transitions\n,A,B\nA,0.9,0.3\nB,0.2,0.8\n\nemissions\n,x,y\nA,0.5,0.5\nB,0.1,0.9\n";
    workspace.apply(Action::OpenFiles(vec![
        ("m.csv".into(), text.into()),
        ("s.fa".into(), ">s\nxyyx\n".into()),
    ]));
    assert!(workspace.shown_source().is_some());
    workspace.apply(Action::OpenText {
        name: None,
        text: text.into(),
        choices: Some(Default::default()),
    });
    assert_eq!(&*workspace.document.sequence, ">s\nxyyx\n");
}

#[test]
fn a_column_of_counts_opens_as_rolls_with_an_offer_and_one_with_a_word_is_refused_there() {
    let mut workspace = on("casino");
    paste(&mut workspace, "1.2\n0.9\nfoo\n5.2\n4.8\n5.1");
    assert!(
        matches!(&workspace.notice, Some(Notice::Error(message)) if message.contains("“foo” at position 3"))
    );
    paste(&mut workspace, "12\n15\n11\n32\n41\n35\n13");
    assert_eq!((workspace.run.length(), workspace.has_offer()), (Some(14), true));
    workspace.apply(Action::FitNumbers);
    assert_eq!(workspace.run.length(), Some(7));
}

#[test]
fn the_data_stay_readable_while_the_tracks_change() {
    use trellis_engine::model::{Alphabet, Family, Track};
    let mut workspace = on("casino");
    let mut emit = |tracks: &[(&str, Family)]| {
        let tracks = tracks.iter().map(|&(name, family)| Track::new(name, family));
        workspace
            .apply(Action::Edit(Edit::SetAlphabet(Alphabet::of_tracks(tracks.collect()).unwrap())));
        let draft = &workspace.document.draft;
        let means = [0, 1].map(|state| draft.distributions(StateId(state))[0].get(Measure::Mean));
        assert!(means[0] != means[1], "{means:?}");
        (workspace.run.length(), workspace.document.sequence.to_string())
    };
    let (length, list) = emit(&[("x", Family::Normal)]);
    assert_eq!(length, Some(8));
    let first = list.split(' ').next().unwrap();
    for name in ["y", "z"] {
        let (length, table) = emit(&[("x", Family::Normal), (name, Family::Poisson)]);
        assert!(
            length == Some(8) && table.starts_with(&format!("x,{name}\n{first},?\n")),
            "{table}"
        );
    }
    emit(&[("x", Family::Bernoulli)]);
    assert_eq!(emit(&[("x", Family::Normal)]).0, Some(8));
}

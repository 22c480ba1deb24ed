use trellis_engine::formats::read_model;
use trellis_state::shared::Shared;
use trellis_state::workspace::examples::Example;
use trellis_state::workspace::{Action, Recipe, Screen, Setting, Workspace};

use super::diagram::Drawing;
use super::file::Form;
use super::offers::{Item, Source};
use crate::widgets::palette::{COLOURS, colour_variable, hex};

fn source(actions: impl IntoIterator<Item = Action>) -> Source {
    let mut workspace = Workspace::default();
    actions.into_iter().for_each(|action| workspace.apply(action));
    Source::new(Shared::new(workspace), None, false)
}

#[test]
fn every_offer_of_every_example_has_its_file() {
    let examples = Example::all().iter().map(|example| Action::ChooseExample(example.name.clone()));
    for action in examples.chain([Action::Set(Setting::Screen(Screen::Pair))]) {
        let source = source([action]);
        for offer in source.offers(Vec::new()).iter().flat_map(|(_, offers)| offers) {
            assert!(!offer.forms.is_empty() || offer.note.is_some());
            for &form in offer.forms.iter().filter(|&&form| form != Form::Png) {
                let text = source.text(offer.item, form).unwrap();
                assert!(!text.contains("NaN"), "{} as {form:?}", source.stem(offer));
            }
        }
    }
}

#[test]
fn the_pair_view_offers_the_pair_model() {
    let pair = source([Action::Set(Setting::Screen(Screen::Pair))]);
    assert!(pair.text(Item::ModelFile, Form::Json).unwrap().contains("delta"));
    assert!(pair.offers(Vec::new())[1].1.iter().all(|offer| offer.item != Item::Code));
}

fn exported_name(source: &Source) -> String {
    let draft = read_model(&source.text(Item::ModelFile, Form::Json).unwrap()).unwrap();
    let name = draft.name().unwrap();
    assert_eq!(source.stem(&source.offers(Vec::new())[1].1[0]), name);
    name.into()
}

fn typed(text: &str) -> Action {
    Action::TypeSequence(text.into())
}

#[test]
fn the_profile_view_offers_its_profile_and_not_the_open_model() {
    let recipe = Recipe { name: "Mine".into(), text: "ACG\nA-G\nACT".into(), ..Recipe::default() };
    let source = source([
        Action::ChooseExample("casino".into()),
        typed("666666555"),
        Action::BuildProfile(recipe),
        Action::Set(Setting::Screen(Screen::Profile)),
    ]);
    assert_eq!(exported_name(&source), "Mine");
    // The rolls are no sequence for it.
    assert!(source.text(Item::Code, Form::Python).unwrap().contains("M3"));
}

#[test]
fn a_model_file_has_the_name_that_its_model_is_listed_under() {
    let source = source([Action::ChooseExample("globin-search".into()), typed(">mine\nMKVLA")]);
    assert_eq!(exported_name(&source), "A profile of seven globins");
}

#[test]
fn a_learnt_model_is_exported_under_the_name_that_it_would_be_taken_with() {
    let mut workspace = Workspace::default();
    workspace.apply(Action::ChooseExample("casino".into()));
    workspace.apply(typed(">table4\n666666555"));
    let file = r#"{"format": 1, "alphabet": ["5", "6"], "start": {"S": 1},
        "states": [{"name": "S", "to": {"S": 1}, "emit": {"5": 0.5, "6": 0.5}}]}"#;
    let learnt = Some((read_model(file).unwrap().into(), false));
    let source = Source::new(Shared::new(workspace), learnt, false);
    assert_eq!(exported_name(&source), "Learnt from table4");

    let example = Example::of_view(Screen::Unaligned).unwrap();
    let mut workspace = Workspace::default();
    workspace.apply(Action::ChooseExample(example.name.clone()));
    let learnt = Some((read_model(file).unwrap().into(), false));
    assert_eq!(exported_name(&Source::new(Shared::new(workspace), learnt, false)), example.title);
}

#[test]
fn a_diagram_keeps_its_places_and_its_names() {
    let file = r#"{"format": 1, "alphabet": ["a"], "start": {"\"5%&": 1},
        "states": [{"name": "\"5%&", "at": [128, -64], "to": {"\"5%&": 1}, "emit": {"a": 1}}]}"#;
    let drawing = Drawing::new(&read_model(file).unwrap(), false);
    assert!(
        drawing.text(Form::Dot).contains(r#"label="\"5%&amp;", shape=circle, pos="2.00,1.00!""#)
    );
    assert!(drawing.text(Form::Svg).contains("translate(128.0,-64.0)"));
    assert!(drawing.text(Form::Tikz).contains(r"5\%\&"));
}

#[test]
fn exported_states_have_the_light_themes_colours() {
    let light = include_str!("../../../static/styles/base.css").split("@media").next().unwrap();
    for (colour, _) in COLOURS {
        assert!(light.contains(&format!("{}: #{};", colour_variable(colour), hex(colour))));
    }
}

#[test]
fn files_are_named_so_that_their_programs_open_them() {
    assert_eq!(Form::Matlab.file_name("2 dés: 50%"), "hmm_2_d_s_50.m");
    assert_eq!(Form::Latex.file_name("../Casino Viterbi table"), "casino-viterbi-table.tex");
}

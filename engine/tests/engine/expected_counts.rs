//! The kernels' E-step against the terms that the readable tables give.

use serde_json::json;
use trellis_engine::formats::read_model;
use trellis_engine::genome::Entry;
use trellis_engine::model::{Ambiguity, Draft, Edit, Parameter};
use trellis_engine::train::{Method, Plan, Rules, Trainer, TrainingSet};

use crate::kernels::{
    narrow_passes, needed_emissions, random_text, rough_file, rough_model, specialised_models,
    specialised_rings, worn_models,
};
use crate::random::{Case, Dice};
use crate::support::{example, long};

/// Each parameter's terms take whole tables, so only about this many are looked at.
const PARAMETERS: usize = 12;

/// Answers whether any sequence was possible. Counts agree relatively, however small they are, since a
/// row of small counts is divided like any other.
fn assert_agrees(draft: &Draft, texts: &[String], what: &str) -> bool {
    let entries: Vec<Entry> = texts.iter().map(|text| Entry::new(long(draft, text))).collect();
    let rules = Rules::default();
    let Ok(trainer) = Trainer::start(draft, TrainingSet::new(&entries), &rules).finish() else {
        return false;
    };
    let mut plan = Plan::default();
    plan.rounds = 1;
    let run = trainer.run(plan).finish().unwrap();
    let (values, counts) =
        (&run.rounds()[0].values, &run.rounds()[0].update.as_ref().unwrap().counts);
    assert!(counts.iter().all(|count| count.is_finite()), "{what}");

    let all = || trainer.estimator().parameters().iter().zip(counts);
    let emissions = all().filter(|(parameter, _)| matches!(parameter, Parameter::Emission(..)));
    let (emitted, symbols) =
        (emissions.map(|(_, count)| count).sum::<f64>(), trainer.set().lengths()[0]);
    assert!((emitted / symbols as f64 - 1.0).abs() < 1e-10, "{what}: {emitted} of {symbols}");

    for (&parameter, count) in all().step_by(counts.len().div_ceil(PARAMETERS)) {
        let terms = trainer.set().pieces().enumerate().flat_map(|(index, piece)| {
            let columns = 0..piece.range.len() + 1;
            trainer
                .terms(values, Method::BaumWelch, parameter, index, columns)
                .finish()
                .unwrap()
                .values
        });
        let expected: f64 = terms.sum();
        assert!(
            (count - expected).abs() <= 1e-10 * expected + 1e-300,
            "{what}, {}: {count:e} is not {expected:e}",
            draft.parameter_name(parameter)
        );
    }
    true
}

#[test]
fn every_width_agrees_with_zeros_tiny_probabilities_and_ambiguity_codes() {
    let mut possible = 0;
    for (seed, states) in (0..).zip([1, 2, 3, 4, 7, 16, 20, 32, 40, 64, 70]) {
        let mut dice = Dice::new(seed);
        for (zeros, tiny, letters) in
            [(0, 0, "ACGT"), (4, 0, "ACGTACGTACGTNRY"), (0, 3, "ACGT"), (3, 4, "ACGTN")]
        {
            let rule = [Ambiguity::Sum, Ambiguity::MostProbable][dice.below(2)];
            let draft = rough_model(&mut dice, states, zeros, tiny);
            let draft = draft.edited(&Edit::SetAmbiguity(rule)).unwrap();
            let length = if states <= 16 { 2100 } else { 300 };
            let texts =
                [random_text(&mut dice, letters, length), random_text(&mut dice, "ACGT", 9)];
            possible += usize::from(assert_agrees(
                &draft,
                &texts,
                &format!("{states} states, {zeros}, {tiny}"),
            ));
        }
    }
    assert!(possible > 35, "{possible}");
}

/// These are small enough for a rescaling after every step or every few, in emissions too.
#[test]
fn small_probabilities_that_lanes_can_hold_agree() {
    for (seed, states) in (0..).zip([2, 4, 7, 16, 20, 32, 40, 64]) {
        for small in ["e-9\"", "e-20\"", "e-40\""] {
            let mut dice = Dice::new(seed);
            let file = rough_file(&mut dice, states, 0, 4).to_string();
            let file = ["e-20\"", "e-60\"", "e-150\"", "e-299\"", "e-305\""]
                .iter()
                .fold(file, |file, tiny| file.replace(tiny, small));
            let texts = [random_text(&mut dice, "ACGT", 150)];
            assert!(assert_agrees(
                &read_model(&file).unwrap(),
                &texts,
                &format!("{states}, {small}")
            ));
        }
    }
}

#[test]
fn tiny_transitions_agree_whether_or_not_a_path_needs_them() {
    let texts = [random_text(&mut Dice::new(1), "ACGT", 150)];
    assert!(worn_models().filter(|(what, draft)| assert_agrees(draft, &texts, what)).count() > 24);
    assert!(narrow_passes().all(|(what, draft)| assert_agrees(
        &draft,
        &["xxxzxxzx".into()],
        &what
    )));
}

#[test]
fn tiny_emissions_agree_whether_or_not_a_path_needs_them() {
    let mut dice = Dice::new(1);
    let texts = [random_text(&mut dice, "ACGT", 150), random_text(&mut dice, "ACGTNR", 20)];
    let possible = specialised_models().filter(|(what, draft)| assert_agrees(draft, &texts, what));
    assert!(possible.count() > 12);
    let texts = [random_text(&mut dice, "ACGT", 2100), random_text(&mut dice, "ACGTNR", 20)];
    assert!(specialised_rings().all(|(what, draft)| assert_agrees(&draft, &texts, &what)));
    let texts = ["xxzx", "xzzx", "zxz"].map(String::from);
    assert!(needed_emissions().all(|(what, draft)| assert_agrees(&draft, &texts, &what)));
}

#[test]
fn silent_states_cycles_and_end_agree_across_blocks() {
    let mut possible = 0;
    for seed in 0..60 {
        let (draft, mut dice) = (read_model(&Case::new(seed).file()).unwrap(), Dice::new(seed));
        let texts = [1, 2, [2049, 2050, 4200][dice.below(3)]]
            .map(|length| random_text(&mut dice, "xy", length));
        possible += usize::from(assert_agrees(&draft, &texts, &format!("seed {seed}")));
    }
    assert!(possible > 30, "{possible}");
}

#[test]
fn silent_states_agree_among_zeros_and_tiny_probabilities() {
    let mut possible = 0;
    for seed in 0..20 {
        let mut dice = Dice::new(seed);
        let (states, zeros, tiny) = (3 + dice.below(22), dice.below(4), dice.below(2));
        let mut file = rough_file(&mut dice, states, zeros, tiny);
        for k in 0..states / 3 {
            file["states"][3 * k].as_object_mut().unwrap().remove("emit");
        }
        let (draft, texts) =
            (read_model(&file.to_string()).unwrap(), [random_text(&mut dice, "ACGT", 300)]);
        possible += usize::from(assert_agrees(&draft, &texts, &format!("seed {seed}")));
    }
    assert!(possible > 15, "{possible}");
}

#[test]
fn blocks_with_and_without_ambiguity_codes_add_up() {
    let mut dice = Dice::new(1);
    let texts = [[2500, 2500].map(|length| random_text(&mut dice, "ACGT", length)).join("NRY")];
    for name in ["cpg", "cpg-two-state"] {
        assert!(assert_agrees(&example(name), &texts, name));
    }
}

#[test]
fn a_state_that_falls_far_behind_keeps_its_counts() {
    for slow in ["0.05", "1e-3", "1e-30", "1e-300"] {
        let file = json!({"format": 1, "alphabet": ["x", "y", "z"], "start": {"fast": 0.5, "slow": 0.5}, "states": [
            {"name": "fast", "to": {"fast": 1}, "emit": {"x": 0.9, "y": slow}},
            {"name": "slow", "to": {"slow": 1}, "emit": {"x": slow, "y": 0.9, "z": 0.05}}]});
        let draft = read_model(&file.to_string()).unwrap();
        for length in [3, 30, 90, 3000] {
            let (x, y) = ("x".repeat(length), "y".repeat(length + 1));
            for text in [format!("{x}z"), format!("z{x}"), format!("{x}{y}"), format!("{y}{x}xx")] {
                assert!(assert_agrees(&draft, &[text], &format!("{slow}, {length}")));
            }
        }
    }
}

/// The dead end leads in f and has b = 0, while the only path sinks in both.
#[test]
fn a_dead_end_that_is_far_ahead_counts_for_nothing() {
    for slow in ["1e-5", "1e-20", "1e-44", "1e-89"] {
        let file = json!({"format": 1, "alphabet": ["x", "y", "z"], "start": {"dead": 0.5, "slow": 0.5}, "states": [
            {"name": "dead", "to": {"dead": 1}, "emit": {"x": 1}},
            {"name": "slow", "to": {"slow": 1}, "emit": {"x": slow, "y": 1}},
            {"name": "unreached", "to": {"unreached": 1}, "emit": {"x": 0.5, "y": 0.5}}]});
        let draft = read_model(&file.to_string()).unwrap();
        for length in 1..30 {
            let text = format!("{}y", "x".repeat(length));
            assert!(assert_agrees(&draft, &[text], &format!("{slow}, {length}")));
        }
    }
}

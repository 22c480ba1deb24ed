//! The tuned kernels against the readable recurrences, which other tests hold to enumeration.

use serde_json::{Map, Value, json};
use trellis_engine::formats::{read_model, read_sequence, write_sequence};
use trellis_engine::genome::LongSequence;
use trellis_engine::model::{Ambiguity, Draft, Edit, Pooling};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding, DecodingError, Schedule, Step};
use trellis_engine::tracks::{Kernel, Survey, SurveyOptions};

use crate::random::{Case, Dice};
use crate::support::{TABLES, decode, example, long};

#[track_caller]
fn assert_same_ln(actual: f64, expected: f64, what: &str) {
    let is_close = (actual - expected).abs() <= 1e-9 * expected.abs().max(1e-3);
    assert!(actual == expected || is_close, "{what}: {actual} is not {expected}");
}

/// Answers whether the sequence was possible.
fn assert_agrees(draft: &Draft, text: &str, what: &str) -> bool {
    let (tables, sequence) = (decode(draft, text), long(draft, text));
    let kernel = Kernel::new(tables.model());
    assert_same_ln(kernel.probability(&sequence).unwrap().ln(), tables.probability().ln(), what);
    let mut shares = Vec::new();
    let total = kernel.posterior(&sequence, &mut |block| shares.extend_from_slice(block));
    let path = kernel.viterbi(&sequence);
    if let Some(why) = tables.impossibility() {
        assert_eq!(total, Err(DecodingError::Impossible(why.clone())), "{what}");
        assert_eq!(path, Err(DecodingError::Impossible(why)), "{what}");
        return false;
    }
    assert_same_ln(total.unwrap().ln(), tables.probability().ln(), what);
    let pools = draft.pools(Pooling::States);
    assert_eq!(shares.len(), pools.len() * sequence.len());
    for (index, share) in shares.iter().enumerate() {
        let expected =
            tables.posterior(&pools[index % pools.len()], index / pools.len() + 1).to_f64();
        assert!(
            (share - expected).abs() <= 1e-9,
            "{what}, value {index}: {share} is not {expected}"
        );
    }

    let (path, best) = (path.unwrap(), tables.best_path().unwrap());
    assert_same_ln(path.probability().ln(), best.probability().ln(), what);
    // Tied paths can differ, but every step of one has to be a pointer of the table.
    let emitters: Vec<_> = path.emitters().collect();
    let mut later = tables.result_cell(Algorithm::Viterbi);
    for (index, &state) in emitters.iter().enumerate().rev() {
        let (wanted, mut waiting) = (Cell::new(state, index + 1), tables.pointers(later));
        while !waiting.contains(&wanted) {
            let cell = waiting.pop().unwrap_or_else(|| panic!("{what}: no pointer to {wanted:?}"));
            if cell.node.state().is_some_and(|state| draft.state(state).is_silent()) {
                waiting.extend(tables.pointers(cell));
            }
        }
        later = wanted;
    }
    if !draft.has_silent_states() {
        assert!(emitters == best.states(), "{what}: the ties are not broken alike");
    }
    true
}

pub fn random_text(dice: &mut Dice, letters: &str, length: usize) -> String {
    (0..length).map(|_| letters.as_bytes()[dice.below(letters.len())] as char).collect()
}

/// Of ten entries, about `zeros` are 0, and about `tiny` are 10⁻²⁰ to 10⁻³⁰⁵.
pub fn rough_model(dice: &mut Dice, states: usize, zeros: usize, tiny: usize) -> Draft {
    read_model(&rough_file(dice, states, zeros, tiny).to_string()).unwrap()
}

pub fn rough_file(dice: &mut Dice, states: usize, zeros: usize, tiny: usize) -> Value {
    let names: Vec<String> = (0..states).map(|k| format!("S{k}")).collect();
    let bases = ["A", "C", "G", "T"].map(String::from);
    let mut row = |keys: &[String]| -> Map<String, Value> {
        let entry = |key: &String| {
            let value = match dice.below(10) {
                roll if roll < zeros => "0".into(),
                roll if roll < zeros + tiny => {
                    format!("3e-{}", [20, 60, 150, 299, 305][dice.below(5)])
                }
                _ => format!("{}/{}", 1 + dice.below(999), 1000 * keys.len() / 2),
            };
            (key.clone(), if keys.len() == 1 { "1".into() } else { value.into() })
        };
        keys.iter().map(entry).collect()
    };
    let states: Vec<Value> = names
        .iter()
        .map(|name| json!({"name": name, "to": row(&names), "emit": row(&bases)}))
        .collect();
    json!({"format": 1, "alphabet": bases, "start": row(&names), "states": states})
}

/// Models like those that long training leaves, with tiny transitions and ordinary emissions.
pub fn worn_models() -> impl Iterator<Item = (String, Draft)> {
    let shapes = [2, 3, 4, 7, 16, 20, 32, 40, 64]
        .map(|states| [(states, 0, 2), (states, 2, 3), (states, 1, 6)]);
    (0..).zip(shapes.into_iter().flatten()).map(|(seed, (states, zeros, tiny))| {
        let mut dice = Dice::new(seed);
        let mut file = rough_file(&mut dice, states, 0, 0);
        let mut worn = rough_file(&mut dice, states, zeros, tiny);
        (0..states).for_each(|k| file["states"][k]["to"] = worn["states"][k]["to"].take());
        (format!("{states} states, {zeros}, {tiny}"), read_model(&file.to_string()).unwrap())
    })
}

/// Dense models with tiny emissions, which in some are all that can emit a base.
pub fn specialised_models() -> impl Iterator<Item = (String, Draft)> {
    let shapes = [2, 3, 7, 16, 20].map(|states| [(states, 0, 2), (states, 2, 3), (states, 0, 7)]);
    (0..).zip(shapes.into_iter().flatten()).map(|(seed, (states, zeros, tiny))| {
        let mut dice = Dice::new(seed);
        let mut file = rough_file(&mut dice, states, 0, 0);
        let mut worn = rough_file(&mut dice, states, zeros, tiny);
        (0..states).for_each(|k| file["states"][k]["emit"] = worn["states"][k]["emit"].take());
        (format!("{states} states, {zeros}, {tiny}"), read_model(&file.to_string()).unwrap())
    })
}

/// Rings with tiny emissions, where most states have one way in, and so fall far behind.
pub fn specialised_rings() -> impl Iterator<Item = (String, Draft)> {
    (0..).zip([3, 4, 7, 8, 13]).map(|(seed, states)| {
        let mut file = rough_file(&mut Dice::new(seed), states, 0, 4);
        for k in 0..states {
            let name = |k: usize| file["states"][k % states]["name"].as_str().unwrap();
            file["states"][k]["to"] = match k {
                0 => json!({name(k): 0.7, name(k + 1): 0.2, name(k + 2): 0.1}),
                _ => json!({name(k + 1): 1}),
            };
        }
        (format!("a ring of {states}"), read_model(&file.to_string()).unwrap())
    })
}

/// Every path through `xzzx` needs B's tiny emission, though C would emit z well if it could go on.
pub fn needed_emissions() -> impl Iterator<Item = (String, Draft)> {
    ["1e-50", "1e-110", "1e-130", "1e-200", "1e-250", "1e-305"].into_iter().map(|tiny| {
        let file = json!({"format": 1, "alphabet": ["x", "z"], "start": {"A": 0.5, "B": 0.5}, "states": [
            {"name": "A", "to": {"A": 0.5, "B": 0.3, "C": 0.2}, "emit": {"x": 1}},
            {"name": "B", "to": {"A": 0.4, "B": 0.5, "C": 0.1}, "emit": {"x": 1, "z": tiny}},
            {"name": "C", "to": {"C": 1}, "emit": {"z": 1}}]});
        (tiny.into(), read_model(&file.to_string()).unwrap())
    })
}

#[test]
fn tiny_emissions_agree_whether_or_not_a_path_needs_them() {
    let text = random_text(&mut Dice::new(1), "ACGT", 2100) + "NRY";
    let possible = specialised_models().filter(|(what, draft)| assert_agrees(draft, &text, what));
    assert!(possible.count() > 12);
    assert!(specialised_rings().all(|(what, draft)| assert_agrees(&draft, &text, &what)));
    for text in ["xxzx", "xzzx", "zxz"] {
        assert!(needed_emissions().all(|(what, draft)| assert_agrees(&draft, text, &what)));
    }
}

/// Only a tiny transition leads to the one state that can finish, with or without a detour beside it.
pub fn narrow_passes() -> impl Iterator<Item = (String, Draft)> {
    let sizes = ["0", "1e-80", "1e-115", "1e-145", "1e-155", "1e-240", "1e-250", "1e-305"];
    let pairs = sizes.into_iter().skip(1).flat_map(move |pass| sizes.map(|detour| (pass, detour)));
    pairs.map(|(pass, detour)| {
        let file = json!({"format": 1, "alphabet": ["x", "z"], "start": {"A": 0.5, "B": 0.5}, "states": [
            {"name": "A", "to": {"A": 0.7, "B": 0.3, "C": pass}, "emit": {"x": 1}},
            {"name": "B", "to": {"A": 0.4, "B": 0.6, "C": detour}, "emit": {"x": 1}},
            {"name": "C", "to": {"A": 1}, "emit": {"z": 1}}]});
        (format!("{pass}, {detour}"), read_model(&file.to_string()).unwrap())
    })
}

#[test]
fn tiny_transitions_agree_whether_or_not_a_path_needs_them() {
    let text = random_text(&mut Dice::new(1), "ACGT", 300);
    assert!(worn_models().filter(|(what, draft)| assert_agrees(draft, &text, what)).count() > 24);
    assert!(narrow_passes().all(|(what, draft)| assert_agrees(&draft, "xxxzxxzx", &what)));
}

#[test]
fn small_models_with_silent_states_cycles_ties_and_end_agree() {
    let mut possible = 0;
    for seed in 0..400 {
        let (case, mut dice) = (Case::new(seed), Dice::new(seed));
        let draft = read_model(&case.file()).unwrap();
        assert_agrees(&draft, &case.sequence(), &format!("seed {seed}"));
        let length = [40, 2048, 2049, 2050, 4500][dice.below(5)];
        possible += usize::from(assert_agrees(
            &draft,
            &random_text(&mut dice, "xy", length),
            &format!("seed {seed}, long"),
        ));
    }
    assert!((100..390).contains(&possible), "{possible}");
}

#[test]
fn every_width_agrees_with_zeros_tiny_probabilities_and_ambiguity_codes() {
    let mut possible = 0;
    for (seed, states) in (0..).zip([1, 2, 3, 4, 5, 8, 9, 16, 20, 32, 40, 64, 70]) {
        let mut dice = Dice::new(seed);
        for (zeros, tiny, letters) in
            [(0, 0, "ACGT"), (4, 0, "ACGTACGTACGTNRY"), (0, 3, "ACGT"), (3, 4, "ACGTN")]
        {
            let draft = rough_model(&mut dice, states, zeros, tiny);
            let rule = [Ambiguity::Sum, Ambiguity::MostProbable][dice.below(2)];
            let (draft, text) = (
                draft.edited(&Edit::SetAmbiguity(rule)).unwrap(),
                random_text(&mut dice, letters, 2300),
            );
            possible += usize::from(assert_agrees(
                &draft,
                &text,
                &format!("{states} states, {zeros}, {tiny}"),
            ));
        }
    }
    assert!(possible > 40, "{possible}");
}

#[test]
fn silent_states_agree_among_zeros_and_tiny_probabilities() {
    let mut possible = 0;
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let (states, zeros, tiny) = (3 + dice.below(22), dice.below(4), dice.below(5));
        let mut file = rough_file(&mut dice, states, zeros, tiny);
        // A third of a row sums to less than 1, so every silent cycle is left.
        for k in 0..states / 3 {
            file["states"][3 * k].as_object_mut().unwrap().remove("emit");
        }
        let (draft, text) =
            (read_model(&file.to_string()).unwrap(), random_text(&mut dice, "ACGT", 2300));
        possible += usize::from(assert_agrees(&draft, &text, &format!("seed {seed}")));
    }
    assert!(possible > 30, "{possible}");
}

#[test]
fn a_state_that_falls_far_behind_comes_back() {
    for slow in ["0.4", "1e-3", "1e-30", "1e-300"] {
        let draft = read_model(&format!(
            r#"{{"format": 1, "alphabet": ["x", "y", "z"], "start": {{"fast": 0.5, "slow": 0.5}}, "states": [
                {{"name": "fast", "to": {{"fast": 1}}, "emit": {{"x": 0.9, "y": {slow}}}}},
                {{"name": "slow", "to": {{"slow": 1}}, "emit": {{"x": {slow}, "y": 0.9, "z": 0.05}}}}]}}"#
        ))
        .unwrap();
        let (x, y) = ("x".repeat(3000), "y".repeat(3001));
        for text in [format!("{x}z"), format!("z{x}"), format!("{x}{y}"), format!("{y}{x}xx")] {
            assert!(assert_agrees(&draft, &text, slow));
        }
    }
}

#[test]
fn the_cpg_model_agrees_where_a_code_needs_more_lanes_than_a_base() {
    let mut text = random_text(&mut Dice::new(1), "ACGT", 9000);
    for (index, code) in [(0, "N"), (2048, "R"), (8999, "S")] {
        text.replace_range(index..=index, code);
    }
    assert!(assert_agrees(&example("cpg"), &text, "cpg"));
}

#[test]
fn an_ambiguity_code_is_summed_or_taken_as_its_most_probable_meaning() {
    let summed = example("cpg-two-state");
    let likeliest = summed.edited(&Edit::SetAmbiguity(Ambiguity::MostProbable)).unwrap();
    let stored = read_model(&trellis_engine::formats::write_model(&likeliest)).unwrap();
    let code = read_sequence("R", summed.alphabet()).unwrap()[0];
    for state in summed.state_ids() {
        let [a, g] = ["A", "G"]
            .map(|base| summed.emission(state, summed.alphabet().find(base).unwrap()).to_f64());
        assert!((summed.emission(state, code).to_f64() - (a + g)).abs() < 1e-15);
        assert_eq!(stored.emission(state, code).to_f64(), a.max(g));
    }
    assert!(decode(&stored, "ARN").probability() < decode(&summed, "ARN").probability());
}

fn assert_excerpt_agrees(whole: &Decoding, survey: &Survey, index: usize) {
    let excerpt = survey.excerpt(index, 5).unwrap().0;
    let part = Decoding::of_excerpt(whole.model(), &excerpt).unwrap();
    assert!(part.positions().contains(&(index + 1)) && !part.is_whole());
    for table in TABLES {
        let (schedule, what) =
            (Schedule::new(&part, table, true), format!("{table:?} near {index}"));
        assert_same_ln(
            part.ln(table, part.result_cell(table)),
            whole.ln(table, whole.result_cell(table)),
            &what,
        );
        let cells = (0..=schedule.last()).filter_map(|number| match schedule.step(number) {
            Step::Fill(cell) => {
                Some(cell).inspect(|&cell| assert_eq!(schedule.filled_at(cell), Some(number)))
            }
            Step::Terminate => Some(part.result_cell(table)),
            _ => None,
        });
        let cells: Vec<Cell> = cells.collect();
        assert!(cells.len() >= 6 * whole.draft().state_ids().len());
        for (cell, arithmetic) in cells
            .into_iter()
            .flat_map(|cell| [(cell, Arithmetic::Wide), (cell, Arithmetic::Scaled)])
        {
            let numbers = |decoding: &Decoding| {
                let explanation = decoding.explain(table, cell, arithmetic);
                let factors = explanation
                    .terms
                    .iter()
                    .flat_map(|term| &term.factors)
                    .chain(&explanation.outer);
                factors
                    .map(|factor| &factor.value)
                    .chain([&explanation.value])
                    .map(|value| value.wide().ln())
                    .collect::<Vec<_>>()
            };
            assert_eq!(numbers(&part).len(), numbers(whole).len());
            for (actual, expected) in numbers(&part).into_iter().zip(numbers(whole)) {
                assert!(
                    actual == expected || (actual - expected).abs() < 1e-8,
                    "{what}, {cell:?}: {actual} is not {expected}"
                );
            }
        }
    }
    for position in part.positions() {
        assert_eq!(part.symbol(position), whole.symbol(position));
        assert_eq!(
            part.best_path().unwrap().emitter(position),
            whole.best_path().unwrap().emitter(position)
        );
    }
}

#[test]
fn an_excerpt_has_the_cells_terms_and_path_of_the_whole_table() {
    for name in ["cpg", "casino", "gene-intergenic", "silent-loop"] {
        let draft = example(name);
        let mut dice = Dice::new(7);
        let symbols: Vec<_> = draft.alphabet().symbols().collect();
        let text = write_sequence(
            &(0..5000).map(|_| symbols[dice.below(symbols.len())]).collect::<Vec<_>>(),
            draft.alphabet(),
        );
        let whole = decode(&draft, &text);
        let survey = Survey::start(whole.model(), &long(&draft, &text), &SurveyOptions::default())
            .finish()
            .unwrap();
        for index in [0, 5, 6, 7, 2041, 2048, 2054, 3000, 4991, 4992, 4993, 4999] {
            assert_excerpt_agrees(&whole, &survey, index);
        }
    }
}

#[test]
fn a_sequence_that_would_take_too_long_is_refused_at_once() {
    let draft = rough_model(&mut Dice::new(0), 200, 0, 0);
    let symbols = vec![draft.alphabet().find("A").unwrap(); 10_000_000];
    let sequence = LongSequence::new(&symbols, draft.alphabet()).unwrap();
    let refusal = Kernel::new(&draft.validate().unwrap()).probability(&sequence).unwrap_err();
    assert!(matches!(refusal, DecodingError::TooLong { length: 10_000_000, .. }));
}

#[test]
fn a_sequence_with_too_many_gaps_is_refused() {
    let draft = example("cpg");
    let sequence = long(&draft, &"ANNNNNNNNNN".repeat(750_001));
    let survey = Survey::start(&draft.validate().unwrap(), &sequence, &SurveyOptions::default());
    let refusal = DecodingError::TooManyGaps { count: 750_001, most: 750_000 };
    assert_eq!(survey.finish().err(), Some(refusal));
}

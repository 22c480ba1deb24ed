//! The engine against enumeration, on seeded random models.

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use trellis_engine::formats::{read_model, write_sequence};
use trellis_engine::model::{Pooling, StateId};
use trellis_engine::number::{Arithmetic, Value};
use trellis_engine::tables::{Algorithm, Cell, Rule};

use crate::enumeration::Path;
use crate::random::Case;
use crate::support::*;

fn cases() -> impl Iterator<Item = Case> {
    (0..600).map(Case::new).inspect(|case| println!("seed {}", case.seed))
}

fn ids(path: &[usize]) -> Vec<StateId> {
    path.iter().copied().map(StateId).collect()
}

fn fraction(value: &Value) -> BigRational {
    value.fraction().unwrap().parse().unwrap()
}

fn winners(paths: &[Path]) -> Vec<&Path> {
    let best = paths.iter().map(|(_, p)| p).max();
    paths.iter().filter(|(_, p)| Some(p) == best).collect()
}

#[test]
fn the_cases_have_every_feature() {
    let count = |has: &dyn Fn(&Case) -> bool| cases().filter(has).count();
    let has_cycle = |case: &Case| {
        let decoding = case.decoding();
        decoding
            .draft()
            .state_ids()
            .any(|k| decoding.model().cycle_of(k).is_some_and(|cycle| cycle.len() > 1))
    };
    assert!(count(&has_cycle) > 15);
    assert!(count(&|case| winners(&case.paths(1)).len() > 1) > 40);
    assert!(count(&|case| case.paths(1).is_empty()) > 40);
    assert!(count(&|case| case.paths(1).len() > 20) > 40);
    assert!(count(&|case| case.x.is_empty() && case.has_end && !case.paths(1).is_empty()) > 5);
}

#[test]
fn forward_backward_and_posterior_cells_equal_enumeration() {
    for case in cases() {
        let (decoding, hops) = (case.decoding(), case.hops());
        let total = case.backward(&hops, case.states(), 0);
        assert_close(decoding.probability().to_f64(), total);
        assert_close(value(&decoding, Algorithm::Backward, Cell::BEGIN), total);
        assert_eq!(decoding.impossibility().is_some(), total == 0.0);
        for k in 0..case.states() {
            for i in usize::from(case.e[k].is_some())..=case.x.len() {
                let (f, b, cell) = (
                    case.forward(&hops, k, i),
                    case.backward(&hops, k, i),
                    Cell::new(StateId(k), i),
                );
                assert_close(value(&decoding, Algorithm::Forward, cell), f);
                assert_close(value(&decoding, Algorithm::Backward, cell), b);
                if total > 0.0 {
                    assert_close(value(&decoding, Algorithm::Posterior, cell), f * b / total);
                }
            }
        }
    }
}

#[test]
fn exact_totals_and_posteriors_equal_sums_over_listed_paths() {
    for case in cases().filter(|case| !case.has_cycles) {
        let (decoding, paths) = (case.decoding(), case.paths(1));
        let total: BigRational = paths.iter().map(|(_, p)| p).sum();
        for algorithm in [Algorithm::Forward, Algorithm::Backward] {
            assert_eq!(fraction(&decoding.result(algorithm, Arithmetic::Exact)), total);
        }
        let pools = decoding.draft().pools(Pooling::States);
        for position in (1..=case.x.len()).filter(|_| !total.is_zero()) {
            let emitter = |path: &[usize]| {
                path.iter().copied().filter(|&k| case.e[k].is_some()).nth(position - 1)
            };
            let masses = pools.iter().map(|pool| {
                let through =
                    paths.iter().filter(|(path, _)| emitter(path) == Some(pool.states[0].0));
                let share = through.map(|(_, p)| p).sum::<BigRational>() / &total;
                assert_close(decoding.posterior(pool, position).to_f64(), share.to_f64().unwrap());
                share
            });
            let masses: Vec<BigRational> = masses.collect();
            let largest: Vec<usize> =
                (0..pools.len()).filter(|&i| Some(&masses[i]) == masses.iter().max()).collect();
            assert_eq!(decoding.posterior_path(&pools, position..=position)[0].winners, largest);
        }
    }
}

#[test]
fn viterbi_finds_the_best_path_and_counts_every_tie() {
    for case in cases() {
        let (decoding, paths) = (case.decoding(), case.paths(1));
        let winners = winners(&paths);
        assert_eq!(decoding.tied_paths(), winners.len() as u64);
        // The earlier state wins from the end back, and Begin comes before every state.
        let first = winners.iter().min_by_key(|(path, _)| path.iter().rev().collect::<Vec<_>>());
        assert_eq!(
            decoding.best_path().map(|best| best.states().to_vec()),
            first.map(|(path, _)| ids(path))
        );
        let expected = first.map_or_else(BigRational::zero, |(_, p)| p.clone());
        assert_eq!(fraction(&decoding.result(Algorithm::Viterbi, Arithmetic::Exact)), expected);
        assert_close(
            decoding.result(Algorithm::Viterbi, Arithmetic::Wide).wide().to_f64(),
            expected.to_f64().unwrap(),
        );
    }
}

#[test]
fn a_path_scores_the_product_of_its_factors() {
    for case in cases() {
        let decoding = case.decoding();
        for (path, p) in case.paths(1).iter().step_by(7) {
            let score = decoding.score(&ids(path), Arithmetic::Exact).unwrap();
            assert_eq!(fraction(&score.joint), *p);
            assert_eq!(fraction(&score.transitions) * fraction(&score.emissions), *p);
        }
    }
}

#[test]
fn the_list_of_paths_is_complete_and_in_order() {
    for case in cases().filter(|case| !case.has_cycles) {
        let mut expected: Vec<_> =
            case.paths(1).into_iter().map(|(path, p)| (ids(&path), p)).collect();
        let list = case.decoding().list_paths(Arithmetic::Exact);
        assert_eq!(list.complete, expected.len() <= 4096);
        let mut listed: Vec<_> = list
            .paths
            .iter()
            .map(|path| (path.states.clone(), fraction(&path.probability)))
            .collect();
        assert!(listed.is_sorted_by(|earlier, later| earlier.1 >= later.1));
        assert!(
            list.paths
                .iter()
                .zip(&listed)
                .all(|(path, (_, p))| path.is_best == (*p == listed[0].1))
        );
        let rest = list.rest(3).map_or_else(BigRational::zero, |rest| fraction(&rest.probability));
        let shown: BigRational = listed.iter().take(3).map(|(_, p)| p).sum();
        assert_eq!(shown + rest, expected.iter().map(|(_, p)| p).sum());
        if list.complete {
            listed.sort();
            expected.sort();
            assert_eq!(listed, expected);
        }
    }
}

#[test]
fn the_best_few_paths_can_go_round_a_cycle() {
    // A lap lowers a path's probability, so the third best has at most two laps.
    for case in cases().filter(|case| case.has_cycles && case.x.len() <= 2 && case.states() <= 3) {
        let decoding = case.decoding();
        let mut expected: Vec<BigRational> = case.paths(3).into_iter().map(|(_, p)| p).collect();
        expected.sort_by(|a, b| b.cmp(a));
        expected.truncate(3);
        let found = decoding.best_paths(3);
        let scores = found
            .iter()
            .map(|path| fraction(&decoding.score(path, Arithmetic::Exact).unwrap().joint));
        assert_eq!(scores.collect::<Vec<_>>(), expected);
        assert!((1..found.len()).all(|i| !found[..i].contains(&found[i])));
    }
}

#[test]
fn every_explanation_adds_up_to_its_cell() {
    for case in cases().take(300) {
        let decoding = case.decoding();
        for (algorithm, cell) in crate::support::filled_cells(&decoding) {
            for arithmetic in
                [Arithmetic::Wide, Arithmetic::Scaled, Arithmetic::Exact, Arithmetic::Plain]
            {
                let explanation = decoding.explain(algorithm, cell, arithmetic);
                let number = |value: &Value| value.wide().to_f64();
                let product = |start: f64, factors: &[trellis_engine::tables::Factor]| {
                    factors.iter().fold(start, |p, f| {
                        if f.divides() { p / number(&f.value) } else { p * number(&f.value) }
                    })
                };
                let products = explanation.terms.iter().map(|term| product(1.0, &term.factors));
                let combined = match algorithm {
                    _ if explanation.rule == Rule::Given => continue,
                    Algorithm::Viterbi => products.fold(0.0, f64::max),
                    Algorithm::Posterior => {
                        product(1.0, &explanation.used_terms().next().unwrap().factors)
                    }
                    _ => products.sum(),
                };
                assert_close(number(&explanation.combined), combined);
                assert_close(number(&explanation.value), product(combined, &explanation.outer));
            }
        }
    }
}

#[test]
fn scaled_forward_columns_sum_to_one() {
    for decoding in
        cases().map(|case| case.decoding()).filter(|decoding| decoding.supports(Arithmetic::Scaled))
    {
        for column in 1..=decoding.length() {
            let scaled = |&k: &StateId| {
                decoding.value(Algorithm::Forward, Cell::new(k, column), Arithmetic::Scaled)
            };
            assert_close(
                decoding.model().emitting().iter().map(|k| scaled(k).wide().to_f64()).sum(),
                1.0,
            );
        }
    }
}

#[test]
fn a_long_wheel_of_silent_states_sums_as_a_geometric_series() {
    let states = (0..12)
        .map(|k| format!(r#"{{"name": "S{k}", "to": {{"S{}": 0.5, "E": 0.5}}}}"#, (k + 1) % 12));
    let states = states.collect::<Vec<_>>().join(",");
    let file = format!(
        r#"{{"format": 1, "alphabet": ["x"], "start": {{"S0": 1}},
            "states": [{states}, {{"name": "E", "to": {{"E": 1}}, "emit": {{"x": 1}}}}]}}"#
    );
    let decoding = decode(&read_model(&file).unwrap(), "x");
    assert_close(decoding.probability().to_f64(), 1.0);
    assert_close(
        value(&decoding, Algorithm::Forward, cell(&decoding, "S3", 0)),
        0.125 * 4096.0 / 4095.0,
    );
}

#[test]
fn ties_are_exact_in_short_tables_and_within_a_tolerance_in_long_ones() {
    let even = [("F", "F", "0.5"), ("F", "B", "0.5"), ("B", "F", "0.5"), ("B", "B", "0.5")];
    let alike = with_emissions(&with_transitions(&example("coins"), &even), &[("B", "H", "1/2")]);
    assert_eq!(decode(&alike, &"H".repeat(40)).tied_paths(), 1 << 40);
    assert_eq!(decode(&alike, &"H".repeat(500)).tied_paths(), 1 << 53);
    let hair = decode(&with_emissions(&alike, &[("B", "H", "0.50000000000000000001")]), "HHH");
    assert_eq!((best(&hair).as_str(), hair.tied_paths()), ("BBB", 1));
}

#[test]
fn samples_repeat_with_their_seed_and_follow_the_model() {
    let draft = example("silent-loop");
    let model = draft.validate().unwrap();
    assert_eq!(model.sample(1000, 7), model.sample(1000, 7));
    let draws = 20_000;
    let samples: Vec<_> = (0..draws).map(|seed| model.sample(10_000, seed).unwrap()).collect();
    for text in ["", "A", "AT", "ATG"] {
        let expected = decode(&draft, text).probability().to_f64() * draws as f64;
        let seen = samples
            .iter()
            .filter(|s| write_sequence(&s.sequence, draft.alphabet()) == text)
            .count();
        assert!(
            (seen as f64 - expected).abs() < 4.0 * expected.sqrt(),
            "{text}: {seen} for {expected}"
        );
    }
    for sample in &samples[..100] {
        let decoding = decode(&draft, &write_sequence(&sample.sequence, draft.alphabet()));
        assert!(!decoding.score(&sample.path, Arithmetic::Wide).unwrap().joint.wide().is_zero());
    }
}

#[test]
fn sampling_stops_with_a_reason_where_the_model_cannot_go_on() {
    let fault = |draft: trellis_engine::model::Draft| {
        draft.validate().unwrap().sample(50, 1).unwrap_err().to_string()
    };
    let stuck = [("Begin", "L", "0"), ("F", "F", "0"), ("F", "L", "0")];
    assert!(
        fault(with_transitions(&example("casino"), &stuck))
            .contains("reached F, whose transitions are all 0")
    );
    let endless = [("Z1", "End", "0"), ("Z2", "End", "0")];
    assert!(
        fault(with_transitions(&example("gattaca"), &endless)).contains("not reached End after 50")
    );
    let trapped = [("S1", "W1", "0"), ("S1", "S2", "0"), ("S1", "S1", "0.5")];
    assert!(
        fault(with_transitions(&example("silent-loop"), &trapped))
            .contains("caught in the silent states")
    );
}

/// The oracle is a Python program that is kept outside the project: see `docs/development.md`.
#[test]
#[ignore = "needs TRELLIS_REFERENCE"]
fn the_outside_oracle_agrees() {
    let file = format!("{}/oracle-model.json", env!("CARGO_TARGET_TMPDIR"));
    let examples = [
        ("casino", "316664"),
        ("gattaca", "GATTACA"),
        ("silent-loop", "ATGGA"),
        ("cpg", "CGCGTA"),
        ("gene-intergenic", "ATGAC"),
    ];
    let examples =
        examples.map(|(name, x)| (bundled(&format!("examples/{name}.json")), x.to_owned()));
    for (model, x) in cases().take(120).map(|case| (case.file(), case.sequence())).chain(examples) {
        std::fs::write(&file, &model).unwrap();
        let oracle = reference("oracle/oracle.py");
        let printed =
            std::process::Command::new("python3").args([&oracle, &file, &x]).output().unwrap();
        let answer: serde_json::Value = serde_json::from_slice(&printed.stdout).unwrap();
        let decoding = decode(&read_model(&model).unwrap(), &x);
        let exact = |algorithm| decoding.result(algorithm, Arithmetic::Exact).fraction().unwrap();
        assert_eq!(answer["probability"], exact(Algorithm::Forward));
        let Some(best) = decoding.best_path() else { continue };
        assert_eq!(answer["viterbi"]["probability"], exact(Algorithm::Viterbi));
        assert_eq!(answer["viterbi"]["tied_paths"], decoding.tied_paths());
        let names: Vec<&str> =
            best.states().iter().map(|&k| decoding.draft().state(k).name()).collect();
        assert!(answer["viterbi"]["paths"].as_array().unwrap().contains(&names.into()));
        for pool in decoding.draft().pools(Pooling::States) {
            for (i, &share) in decoding.posterior_curve(&pool).values().iter().enumerate() {
                assert_close(share, answer["posterior"][&pool.name][i].as_f64().unwrap());
            }
        }
    }
}

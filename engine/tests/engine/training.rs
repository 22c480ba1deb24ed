use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use trellis_engine::formats::read_model;
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::{Ambiguity, Draft, Edit, Node, Parameter, StateId};
use trellis_engine::train::{
    Advice, Basis, Estimator, Method, Plan, Pseudocounts, Rules, Run, Stop, Tie, TrainError,
    Trainer, TrainingSet,
};

use crate::random::{Case, Dice};
use crate::support::*;

fn set(draft: &Draft, sequences: &[&str]) -> TrainingSet {
    TrainingSet::new(
        &sequences.iter().map(|text| Entry::new(long(draft, text))).collect::<Vec<_>>(),
    )
}

fn sampled(draft: &Draft, count: u64, length: usize, seed: u64) -> TrainingSet {
    let model = draft.validate().unwrap();
    let samples = (0..count).filter_map(|index| model.sample(length, 1_000 * seed + index).ok());
    let entries = samples
        .map(|sample| Entry::new(LongSequence::new(&sample.sequence, draft.alphabet()).unwrap()));
    TrainingSet::new(&entries.collect::<Vec<_>>())
}

fn trainer(draft: &Draft, set: TrainingSet, rules: &Rules) -> Trainer {
    Trainer::start(draft, set, rules).finish().unwrap()
}

fn run(trainer: &Trainer, change: impl FnOnce(&mut Plan)) -> Run {
    let mut plan = Plan::default();
    change(&mut plan);
    trainer.run(plan).finish().unwrap()
}

fn first_counts(trainer: &Trainer, method: Method) -> Vec<f64> {
    run(trainer, |plan| (plan.method, plan.rounds) = (method, 1)).rounds()[0]
        .update
        .clone()
        .unwrap()
        .counts
}

fn learnt(trainer: &Trainer, run: &Run, name: &str) -> f64 {
    let estimator = trainer.estimator();
    run.last().values[estimator.index(parameter(estimator.model(), name)).unwrap()]
}

/// Where a parameter is in a case: whether it is an emission, its row and its column.
fn place(case: &Case, parameter: Parameter) -> (bool, usize, usize) {
    let index = |node: Node| node.state().map_or(case.states(), |state| state.0);
    match parameter {
        Parameter::Transition(from, to) => (false, index(from), index(to)),
        Parameter::Emission(state, symbol) => (true, state.0, symbol.index()),
    }
}

/// Each use along some paths, by their shares of their probability, with its place and its column.
fn counts_along(
    case: &Case,
    paths: &[(Vec<usize>, BigRational)],
) -> BTreeMap<((bool, usize, usize), usize), f64> {
    let (total, mut counts) = (paths.iter().map(|(_, p)| p).sum::<BigRational>(), BTreeMap::new());
    for (path, p) in paths {
        let (mut here, mut column) = (case.states(), 0);
        let mut add = |place, column| {
            *counts.entry((place, column)).or_insert(0.0) += (p / &total).to_f64().unwrap()
        };
        for next in path.iter().copied().chain(case.has_end.then_some(case.states())) {
            add((false, here, next), column);
            if case.e.get(next).is_some_and(Option::is_some) {
                add((true, next, case.x[column]), column + 1);
                column += 1;
            }
            here = next;
        }
    }
    counts
}

fn possible_cases(seeds: u64) -> impl Iterator<Item = (Case, Trainer)> {
    (0..seeds).map(Case::new).filter(|case| !case.x.is_empty() && !case.paths(1).is_empty()).map(
        |case| {
            let draft = read_model(&case.file()).unwrap();
            let trainer = trainer(&draft, set(&draft, &[&case.sequence()]), &Rules::default());
            (case, trainer)
        },
    )
}

#[track_caller]
fn assert_counts(
    case: &Case,
    trainer: &Trainer,
    method: Method,
    paths: &[(Vec<usize>, BigRational)],
) {
    let (expected, estimator) = (counts_along(case, paths), trainer.estimator());
    for (&parameter, count) in estimator.parameters().iter().zip(first_counts(trainer, method)) {
        let each: Vec<f64> = (0..=case.x.len())
            .map(|column| expected.get(&(place(case, parameter), column)).copied().unwrap_or(0.0))
            .collect();
        assert!(
            (count - each.iter().sum::<f64>()).abs() < 1e-12,
            "seed {}: {parameter:?}",
            case.seed
        );
        let terms =
            trainer.terms(&estimator.start(), method, parameter, 0, 0..10).finish().unwrap();
        assert_eq!(terms.values.len(), each.len());
        assert!(
            terms.values.iter().zip(&each).all(|(term, each)| (term - each).abs() < 1e-12),
            "seed {}: {parameter:?}",
            case.seed
        );
    }
}

#[test]
fn expected_counts_and_their_terms_are_those_of_all_paths() {
    let mut kinds = [0; 4];
    for (case, trainer) in possible_cases(400).filter(|(case, _)| !case.has_cycles) {
        assert_counts(&case, &trainer, Method::BaumWelch, &case.paths(1));
        kinds[2 * usize::from(case.has_end) + usize::from(case.e.contains(&None))] += 1;
    }
    assert!(kinds.iter().all(|&count| count > 10), "{kinds:?}");
}

/// A cycle has endless paths, but an expected count is also ∂ ln P / ∂ ln θ.
#[test]
fn expected_counts_go_round_silent_cycles() {
    let mut checked = 0;
    for (case, trainer) in
        possible_cases(300).filter(|(case, _)| case.has_cycles && case.e.contains(&None))
    {
        for (&parameter, count) in
            trainer.estimator().parameters().iter().zip(first_counts(&trainer, Method::BaumWelch))
        {
            let ln_total = |millionths: i32| {
                let (mut case, (is_emission, row, column)) =
                    (Case::new(case.seed), place(&case, parameter));
                let row =
                    if is_emission { case.e[row].as_mut().unwrap() } else { &mut case.a[row] };
                row[column] *= BigRational::new((1_000_000 + millionths).into(), 1_000_000.into());
                case.backward(&case.hops(), case.states(), 0).ln()
            };
            assert!(
                (count - (ln_total(1) - ln_total(-1)) / 2e-6).abs() < 1e-7,
                "seed {}: {parameter:?}",
                case.seed
            );
            checked += 1;
        }
    }
    assert!(checked > 300);
}

#[test]
fn viterbi_training_counts_along_the_best_paths() {
    let mut checked = 0;
    for (case, trainer) in possible_cases(400).filter(|(case, _)| !case.has_cycles) {
        let mut paths = case.paths(1);
        paths.sort_by(|left, right| right.1.cmp(&left.1));
        for most in [1, 3]
            .into_iter()
            .filter(|&most| paths.get(most).is_none_or(|next| next.1 < paths[most - 1].1))
        {
            assert_counts(&case, &trainer, Method::Viterbi(most), &paths[..most.min(paths.len())]);
            checked += 1;
        }
    }
    assert!(checked > 100);
}

fn random_rules(draft: &Draft, dice: &mut Dice) -> Rules {
    let mut rules = Rules::default();
    rules.pseudocounts = [
        Pseudocounts::None,
        Pseudocounts::Each(0.7),
        Pseudocounts::Background(3.0),
        Pseudocounts::Model(5.0),
    ][dice.below(4)];
    rules.locks = draft.parameters().into_iter().filter(|_| dice.below(6) == 0).collect();
    for tie in [Tie::Emissions, Tie::Transitions, Tie::Transitions] {
        rules.ties.push(tie([(); 2].map(|()| StateId(dice.below(draft.state_ids().len()))).into()));
        if Estimator::new(draft, &rules, &[0.5; 2]).is_err() {
            rules.ties.pop();
        }
    }
    rules
}

#[test]
fn batch_baum_welch_never_lowers_its_objective() {
    let (mut rises, mut ties) = (0, 0);
    for seed in 0..300 {
        let draft = read_model(&Case::new(seed).file()).unwrap();
        let rules = random_rules(&draft, &mut Dice::new(seed));
        let Ok(trainer) = Trainer::start(&draft, sampled(&draft, 4, 25, seed), &rules).finish()
        else {
            continue;
        };
        let (run, estimator) = (
            run(&trainer, |plan| {
                (plan.is_random, plan.seed, plan.rounds) = (seed % 2 == 0, seed, 12)
            }),
            trainer.estimator(),
        );
        for pair in run.rounds().windows(2) {
            assert!(pair[1].objective >= pair[0].objective - 1e-9, "seed {seed}");
            rises += usize::from(pair[1].objective > pair[0].objective + 1e-6);
        }
        let (values, counts) =
            (&run.last().values, &run.rounds()[0].update.as_ref().unwrap().counts);
        assert!(
            estimator.draft(values).uneven_rows().is_empty()
                && estimator.rounded_draft(values, 3).uneven_rows().is_empty(),
            "seed {seed}"
        );
        for (index, &parameter) in estimator.parameters().iter().enumerate() {
            let division = estimator.division(parameter, counts, &run.rounds()[0].values).unwrap();
            assert!((division.result - run.rounds()[1].values[index]).abs() < 1e-15, "seed {seed}");
            assert!(
                division
                    .tied
                    .iter()
                    .all(|&other| values[estimator.index(other).unwrap()] == values[index])
            );
            assert!(
                !rules.locks.contains(&parameter)
                    || values[index] == draft.parameter(parameter).to_f64()
            );
            ties += division.tied.len();
        }
    }
    assert!(rises > 1_000 && ties > 200, "{rises} {ties}");
}

#[test]
fn ambiguity_codes_count_for_their_meanings() {
    let draft = example("cpg-two-state");
    for rule in [Ambiguity::Sum, Ambiguity::MostProbable] {
        let draft = draft.edited(&Edit::SetAmbiguity(rule)).unwrap();
        let trainer = trainer(&draft, set(&draft, &["ACNNGRYTCGCGSWATATNAT"]), &Rules::default());
        let run = run(&trainer, |plan| plan.rounds = 20);
        assert!(run.rounds().windows(2).all(|pair| pair[1].objective >= pair[0].objective - 1e-9));
        let emissions = trainer
            .estimator()
            .parameters()
            .iter()
            .zip(first_counts(&trainer, Method::BaumWelch))
            .filter(|(parameter, _)| matches!(parameter, Parameter::Emission(..)));
        let mut total = 0.0;
        for (&parameter, count) in emissions {
            let terms = trainer
                .terms(&run.rounds()[0].values, Method::BaumWelch, parameter, 0, 0..30)
                .finish()
                .unwrap();
            assert_close(terms.values.iter().sum(), count);
            total += count;
        }
        assert_close(total, 21.0);
    }
}

#[test]
fn a_long_sequence_has_the_counts_of_the_readable_tables() {
    let draft = example("casino");
    let trainer = trainer(&draft, sampled(&draft, 1, 5_000, 1), &Rules::default());
    let start = trainer.estimator().start();
    for (&parameter, count) in
        draft.parameters().iter().zip(first_counts(&trainer, Method::BaumWelch))
    {
        let terms = |columns| {
            trainer.terms(&start, Method::BaumWelch, parameter, 0, columns).finish().unwrap()
        };
        let whole = terms(0..5_001).values;
        assert_close(whole.iter().sum(), count);
        for window in [0..40, 2_030..2_070, 4_990..5_030].map(terms) {
            window
                .values
                .iter()
                .zip(&whole[window.columns.clone()])
                .for_each(|(term, expected)| assert_close(*term, *expected));
        }
    }
}

#[test]
fn locks_ties_and_pseudocounts_divide_as_by_hand() {
    let draft = example("casino");
    let mut rules = Rules::default();
    (rules.pseudocounts, rules.ties) =
        (Pseudocounts::Each(1.0), vec![Tie::Transitions(vec![StateId(0), StateId(1)])]);
    rules.locks.insert(parameter(&draft, "L emits 6"));
    let estimator = Estimator::new(&draft, &rules, &[]).unwrap();
    let counts = [1, 0, 7, 1, 2, 3, 0, 0, 0, 0, 0, 0, 4, 1, 0, 0, 0, 9].map(f64::from);
    let counted = estimator.counted_draft(&counts);
    let value = |name| counted.parameter(parameter(&draft, name)).to_string();
    assert_eq!(
        ["Begin → F", "F → F", "L → F", "F emits 1", "L emits 1", "L emits 6"].map(value),
        ["2/3", "10/15", "10/15", "1/6", "0.25", "0.5"]
    );
}

#[test]
fn a_chain_ties_its_loops_and_its_steps() {
    let draft = read_model(
        r#"{"format": 1, "alphabet": ["x"], "start": {"A": 1}, "states": [
        {"name": "A", "to": {"A": 0.5, "B": 0.5}, "emit": {"x": 1}},
        {"name": "B", "to": {"B": 0.5}, "end": 0.5, "emit": {"x": 1}}]}"#,
    )
    .unwrap();
    let mut rules = Rules::default();
    rules.ties.push(Tie::Transitions(vec![StateId(0), StateId(1)]));
    let trainer = trainer(&draft, set(&draft, &["xxxxxxxxxx"]), &rules);
    let run = run(&trainer, |plan| plan.rounds = 1);
    ["A → A", "B → B"].into_iter().for_each(|name| assert_close(learnt(&trainer, &run, name), 0.8));
}

#[test]
fn each_way_of_stopping_says_which_it_was() {
    let draft = example("casino");
    let trainer = trainer(&draft, sampled(&draft, 5, 200, 1), &Rules::default());
    let rounds = run(&trainer, |plan| plan.rounds = 7);
    assert_eq!((rounds.stop, rounds.rounds().len()), (Stop::Rounds, 8));
    let gain = run(&trainer, |plan| plan.least_gain = 0.1);
    let gains: Vec<f64> = gain
        .rounds()
        .windows(2)
        .map(|pair| pair[1].ln_likelihood - pair[0].ln_likelihood)
        .collect();
    assert_eq!(
        (gain.stop, gains.iter().position(|&gain| gain < 0.1)),
        (Stop::Gain(gains[gains.len() - 1]), Some(gains.len() - 1))
    );
    assert!(
        matches!(run(&trainer, |plan| plan.least_change = 0.005).stop, Stop::Change(change) if change < 0.005)
    );
    assert_eq!(run(&trainer, |plan| plan.method = Method::Viterbi(1)).stop, Stop::SamePaths);
    assert_eq!(
        run(&trainer, |plan| (plan.rounds, plan.keeps_rounds) = (7, false)).last(),
        rounds.last()
    );
}

#[test]
fn online_mode_jumps_about_and_ends_near_batch() {
    let draft = example("casino");
    let trainer = trainer(&draft, sampled(&draft, 10, 300, 2), &Rules::default());
    let online = run(&trainer, |plan| (plan.method, plan.rounds) = (Method::Online, 30));
    assert_eq!((online.rounds().len(), online.last().passes), (301, 30.0));
    assert!(online.rounds().windows(2).any(|pair| pair[1].ln_likelihood < pair[0].ln_likelihood));
    assert!((online.last().ln_likelihood - run(&trainer, |_| ()).last().ln_likelihood).abs() < 1.5);
}

/// Mistake 15.
#[test]
fn a_uniform_start_stays_symmetric_and_says_so() {
    let draft = read_model(
        r#"{"format": 1, "alphabet": ["0", "1"], "start": {"A": 0.5, "B": 0.5}, "states": [
        {"name": "A", "to": {"A": 0.5, "B": 0.5}, "emit": {"0": 0.5, "1": 0.5}},
        {"name": "B", "to": {"A": 0.5, "B": 0.5}, "emit": {"0": 0.5, "1": 0.5}}]}"#,
    )
    .unwrap();
    let trainer = trainer(&draft, set(&draft, &["0000000111"]), &Rules::default());
    let stuck = run(&trainer, |_| ());
    ["A emits 0", "B emits 0"]
        .into_iter()
        .for_each(|name| assert_close(learnt(&trainer, &stuck, name), 0.7));
    assert_eq!(stuck.advice, [Advice::Symmetric(StateId(0), StateId(1))]);
    let restarts: Vec<Run> = (1..=4)
        .map(|seed| run(&trainer, |plan| (plan.is_random, plan.seed) = (true, seed)))
        .collect();
    let freed = &restarts[Run::best_of(&restarts).unwrap()];
    // One state for the 0s and one for the 1s.
    assert!((freed.last().ln_likelihood - (6.0 * (6.0f64 / 7.0).ln() - 7.0f64.ln())).abs() < 1e-6);
    assert!(!matches!(freed.advice[..], [Advice::Symmetric(..), ..]));
}

/// Mistake 16.
#[test]
fn a_collapsed_start_is_explained_and_a_lock_holds_it() {
    let (draft, mut rules) = (example("casino"), Rules::default());
    let free = trainer(&draft, set(&draft, &["6666123451"]), &rules);
    assert!(
        matches!(run(&free, |_| ()).advice[..], [Advice::StartCollapsed { onto, .. }] if onto == node(&draft, "L"))
    );
    rules.lock_start(&draft);
    let locked = trainer(&draft, set(&draft, &["6666123451"]), &rules);
    let run = run(&locked, |_| ());
    assert_eq!((learnt(&locked, &run, "Begin → L"), run.advice), (0.5, vec![]));
}

#[test]
fn restarts_give_the_casino_back_whichever_way_round() {
    let (draft, mut swaps) = (example("casino"), Vec::new());
    for data in 1..=3 {
        let trainer = trainer(&draft, sampled(&draft, 1, 30_000, data), &Rules::default());
        let restart = |seed| {
            run(&trainer, |plan| {
                (plan.is_random, plan.seed, plan.rounds, plan.least_gain) = (true, seed, 500, 1e-3)
            })
        };
        let runs: Vec<Run> = (0..8).map(|seed| restart(10 * data + seed)).collect();

        let matching =
            trainer.estimator().matching(&runs[Run::best_of(&runs).unwrap()].last().values);
        assert!(
            matching.pairs[2..].iter().all(|[truth, learnt]| (truth - learnt).abs() < 0.03),
            "{matching:?}"
        );
        swaps.push(matching.parts[0]);
    }
    assert!(swaps.contains(&StateId(1)));
}

#[test]
fn annealing_leaves_a_local_optimum_more_often() {
    let draft = example("casino");
    let trainer = trainer(&draft, sampled(&draft, 1, 2_000, 4), &Rules::default());
    let ends = |method| -> Vec<f64> {
        (0..20)
            .map(|seed| {
                run(&trainer, |plan| {
                    (plan.method, plan.is_random, plan.seed, plan.rounds) =
                        (method, true, seed, 300)
                })
                .last()
                .ln_likelihood
            })
            .collect()
    };
    let (plain, annealed) = (ends(Method::BaumWelch), ends(Method::Annealing));
    let top = plain.iter().chain(&annealed).copied().fold(f64::MIN, f64::max);
    let [plain, annealed] =
        [plain, annealed].map(|ends| ends.iter().filter(|&&end| end > top - 3.0).count());
    assert!(annealed > plain, "{annealed} against {plain}");
}

#[test]
fn held_out_data_shows_overfitting() {
    let draft = example("casino");
    let data = sampled(&draft, 1, 120, 1).hold_out(0.5, &draft).unwrap();
    assert_eq!(data.lengths(), [60, 60]);
    let run = run(&trainer(&draft, data, &Rules::default()), |_| ());
    let (first, last) = (&run.rounds()[0], run.last());
    assert!(
        last.per_symbol > first.per_symbol && last.held_out_per_symbol < first.held_out_per_symbol
    );
    let with_end = example("gattaca");
    assert_eq!(
        set(&with_end, &["GATTACA"]).hold_out(0.3, &with_end),
        Err(TrainError::NothingToHoldOut)
    );
}

#[test]
fn an_impossible_sequence_is_named_and_an_unvisited_state_is_reported() {
    let casino = with_emissions(
        &example("casino"),
        &[("F", "1", "0"), ("F", "2", "2/6"), ("L", "1", "0"), ("L", "2", "0.2")],
    );
    let draft = with_transitions(
        &casino,
        &[("Begin", "F", "1"), ("Begin", "L", "0"), ("F", "F", "1"), ("F", "L", "0")],
    );
    let trainer = trainer(&draft, set(&draft, &["2346", "6616"]), &Rules::default());
    assert!(matches!(trainer.left_out(), [error] if error.to_string().starts_with("Sequence 2: ")));
    let run = run(&trainer, |_| ());
    assert_eq!(
        (&run.advice[..], learnt(&trainer, &run, "L emits 6")),
        (&[Advice::Unvisited(vec![StateId(1)])][..], 0.5)
    );
    let counts = first_counts(&trainer, Method::BaumWelch);
    assert_eq!(
        trainer
            .estimator()
            .division(parameter(&draft, "L → F"), &counts, &run.last().values)
            .unwrap()
            .basis,
        Basis::Kept
    );
    assert!(
        Trainer::start(&draft, set(&draft, &["1"]), &Rules::default())
            .finish()
            .is_err_and(|error| error.to_string().starts_with("Sequence 1: "))
    );
}

#[test]
fn the_surface_is_the_likelihood_of_each_changed_model() {
    let draft = example("casino");
    let trainer = trainer(&draft, set(&draft, &["31666621"]), &Rules::default());
    let (start, axes) =
        (trainer.estimator().start(), |names: [&str; 2]| names.map(|name| parameter(&draft, name)));
    let surface = trainer.surface(&start, axes(["F → L", "L → F"]), 2).finish();
    let changed = with_transitions(
        &draft,
        &[("F", "L", "0.75"), ("F", "F", "0.25"), ("L", "F", "0.25"), ("L", "L", "0.75")],
    );
    assert_close(
        surface.ln_likelihoods[1].unwrap(),
        decode(&changed, "31666621").probability().ln(),
    );
    let one_row = trainer.surface(&start, axes(["L emits 1", "L emits 6"]), 3).finish();
    assert!(one_row.ln_likelihoods[0].is_some() && one_row.ln_likelihoods[8].is_none());
}

#[test]
fn an_empty_sequence_counts_its_way_from_begin_to_end() {
    let has_empty_way = |case: &Case| {
        case.has_end
            && !case.has_cycles
            && case.x.is_empty()
            && case.paths(1).iter().any(|(_, p)| !p.is_zero())
    };
    let mut checked = 0;
    for case in (0..1_500).map(Case::new).filter(has_empty_way) {
        let draft = read_model(&case.file()).unwrap();
        let counts = |sequences: &[&str]| {
            Trainer::start(&draft, set(&draft, sequences), &Rules::default())
                .finish()
                .ok()
                .map(|trainer| first_counts(&trainer, Method::BaumWelch))
        };
        let Some((with, without)) = counts(&["", "x"]).zip(counts(&["x"])) else { continue };
        let expected = counts_along(&case, &case.paths(1));
        for (index, parameter) in draft.parameters().into_iter().enumerate() {
            assert!(
                (with[index]
                    - without[index]
                    - expected.get(&(place(&case, parameter), 0)).unwrap_or(&0.0))
                .abs()
                    < 1e-12
            );
        }
        checked += 1;
    }
    assert!(checked > 5);
}

#[test]
fn training_starts_from_normalised_rows() {
    let draft = with_emissions(&example("casino"), &[("L", "6", "1")]);
    let run = run(&trainer(&draft, set(&draft, &["6"]), &Rules::default()), |plan| plan.rounds = 1);
    assert_close(run.rounds()[0].ln_likelihood, (0.5 / 6.0 + 0.5 / 1.5f64).ln());
    assert!(run.advice.contains(&Advice::UnevenStart));
}

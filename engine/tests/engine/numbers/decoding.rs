use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use serde_json::{Value, json};
use trellis_engine::formats::{read_model, read_sequence};
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::{Alphabet, Draft, Parameter, Pooling, StateId};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding};
use trellis_engine::tracks::{Kernel, Survey, SurveyOptions};
use trellis_engine::train::{Plan, Rules, Trainer, TrainingSet};

use super::{assert_near, normal, numbers, tracks};
use crate::random::{Case, Dice};
use crate::support::{best, decode, example, long, value};

/// A case's shape with three tracks. For enumeration, each position is a symbol of its own.
fn with_numbers(mut case: Case) -> (Case, Draft, LongSequence) {
    let mut dice = Dice::new(case.seed + 1_000_000);
    let mut file: Value = serde_json::from_str(&case.file()).unwrap();
    file.as_object_mut().unwrap().remove("alphabet");
    (file["format"], file["tracks"]) = (json!(2), tracks());
    let mut cell =
        |most: usize, unit: f64| (dice.below(4) > 0).then(|| dice.below(most) as f64 * unit);
    let rows: Vec<_> = case.x.iter().map(|_| [cell(9, 0.25), cell(5, 1.0), cell(2, 1.0)]).collect();
    for (k, emit) in case.e.iter_mut().enumerate().filter_map(|(k, e)| Some((k, e.as_mut()?))) {
        let [mean, sd, rate, p] = [(3, 1.0), (3, 0.4), (6, 0.7), (9, 0.125)]
            .map(|(most, unit)| dice.below(most) as f64 * unit);
        let sd = sd + 0.2;
        file["states"][k]["emit"] =
            json!({"ratio": {"mean": mean, "sd": sd}, "reads": {"rate": rate}, "mark": {"p": p}});
        let density = |[ratio, reads, mark]: &[Option<f64>; 3]| {
            let bell = |x: f64| {
                (-(x - mean).powi(2) / (2.0 * sd * sd)).exp() / (sd * std::f64::consts::TAU.sqrt())
            };
            let count = |n: f64| {
                (1..=n as u32).map(|j| rate / f64::from(j)).product::<f64>() * (-rate).exp()
            };
            let factors = [
                ratio.map(bell),
                reads.map(count),
                mark.map(|x| if x == 1.0 { p } else { 1.0 - p }),
            ];
            BigRational::from_float(factors.into_iter().flatten().product::<f64>()).unwrap()
        };
        *emit = rows.iter().map(density).collect();
    }
    case.x = (0..rows.len()).collect();
    let draft = read_model(&file.to_string()).unwrap();
    let flat = rows.iter().flatten().map(|cell| cell.unwrap_or(f64::NAN));
    let sequence = LongSequence::of_numbers(flat.collect(), draft.alphabet()).unwrap();
    (case, draft, sequence)
}

/// A case with a third of its symbols hidden, which enumeration takes as a symbol that all emit surely.
fn with_gaps(mut case: Case) -> (Case, Draft, LongSequence) {
    let (mut dice, draft) = (Dice::new(case.seed + 1_000_000), read_model(&case.file()).unwrap());
    case.x.iter_mut().filter(|_| dice.below(3) == 0).for_each(|symbol| *symbol = 2);
    case.e.iter_mut().flatten().for_each(|row| row.push(BigRational::one()));
    let sequence = long(&draft, &case.x.iter().map(|&b| ["x", "y", "?"][b]).collect::<String>());
    (case, draft, sequence)
}

fn cases(seeds: u64) -> impl Iterator<Item = (Case, Draft, LongSequence)> {
    (0..seeds).flat_map(|seed| [with_numbers(Case::new(seed)), with_gaps(Case::new(seed))])
}

#[test]
fn tables_and_kernels_agree_with_enumeration_for_numbers_and_gaps() {
    let mut possible = 0;
    for (case, draft, sequence) in cases(250) {
        let model = draft.validate().unwrap();
        let (decoding, hops) = (Decoding::of_sequence(&model, &sequence).unwrap(), case.hops());
        let total = case.backward(&hops, case.states(), 0);
        let kernel = Kernel::new(&model);
        for ours in [decoding.probability(), kernel.probability(&sequence).unwrap()] {
            assert_near(ours.ln(), total.ln(), 1e-10);
        }
        let Some(best) = case.paths(1).into_iter().map(|(_, p)| p).max() else { continue };
        for ours in [
            decoding.best_path().unwrap().probability(),
            kernel.viterbi(&sequence).unwrap().probability(),
        ] {
            assert_near(ours.ln(), best.to_f64().unwrap().ln(), 1e-10);
        }
        let (pools, mut shares) = (draft.pools(Pooling::States), Vec::new());
        kernel.posterior(&sequence, &mut |more| shares.extend_from_slice(more)).unwrap();
        for (i, shares) in (1..).zip(shares.chunks(pools.len())) {
            let f = |pool: &trellis_engine::model::Pool| case.forward(&hops, pool.states[0].0, i);
            for (pool, &share) in pools.iter().zip(shares) {
                let posterior = f(pool) * case.backward(&hops, pool.states[0].0, i) / total;
                assert_near(share, posterior, 1e-10);
                assert_near(decoding.posterior(pool, i).to_f64(), posterior, 1e-10);
                assert_near(
                    decoding.filtered(pool, i).to_f64(),
                    f(pool) / pools.iter().map(f).sum::<f64>(),
                    1e-10,
                );
                possible += 1;
            }
        }
    }
    assert!(possible > 1_000, "{possible}");
}

#[test]
fn a_round_of_training_counts_as_enumeration_does_and_a_gap_counts_for_no_emission() {
    let mut checked = 0;
    for (case, draft, sequence) in
        cases(200).filter(|(case, ..)| !case.has_cycles && !case.x.is_empty())
    {
        let (paths, set) = (case.paths(1), TrainingSet::new(&[Entry::new(sequence.clone())]));
        let Ok(trainer) = Trainer::start(&draft, set, &Rules::default()).finish() else { continue };
        let mut plan = Plan::default();
        plan.rounds = 1;
        let (run, estimator) = (trainer.run(plan).finish().unwrap(), trainer.estimator());
        let (first, total) = (&run.rounds()[0], paths.iter().map(|(_, p)| p).sum::<BigRational>());
        let counts = &first.update.as_ref().unwrap().counts;
        let expected = |count: &dyn Fn(&[usize]) -> f64| {
            paths.iter().map(|(path, p)| (p / &total).to_f64().unwrap() * count(path)).sum::<f64>()
        };
        let emitted = |path: &[usize], state: StateId| {
            let emitters = path.iter().filter(|&&k| case.e[k].is_some());
            Vec::from_iter((0..).zip(emitters).filter(|&(_, &k)| k == state.0).map(|(i, _)| i))
        };
        for (&parameter, &count) in estimator.parameters().iter().zip(counts) {
            let uses = |path: &[usize]| match parameter {
                Parameter::Emission(state, b) => emitted(path, state)
                    .iter()
                    .filter(|&&i: &&usize| case.x[i] == b.index())
                    .count(),
                Parameter::Transition(from, to) => {
                    let walk = [&[case.states()], path, &[case.states()]].concat();
                    let step =
                        [from, to].map(|node| node.state().map_or(case.states(), |state| state.0));
                    walk.windows(2).filter(|pair| **pair == step).count()
                }
            };
            assert_near(count, expected(&|path| uses(path) as f64), 1e-10);
        }
        for &parameter in estimator.track_parameters() {
            let average = estimator.average(parameter, counts, &first.values).unwrap();
            let xs: Vec<f64> = sequence.track(parameter.track).collect();
            let sum = |of: &dyn Fn(f64) -> f64| {
                let observed = |path: &[usize]| {
                    emitted(path, parameter.state)
                        .into_iter()
                        .map(|i| xs[i])
                        .filter(|x| !x.is_nan())
                };
                expected(&|path| observed(path).map(of).sum())
            };
            let (weight, is_sd) = (sum(&|_| 1.0), parameter.measure.key() == "sd");
            let mean = sum(&|x| x) / weight.max(1e-300);
            assert_near(average.weight, weight, 1e-10);
            assert_near(average.sum, sum(&|x| if is_sd { (x - mean).powi(2) } else { x }), 1e-10);
            checked += 1;
        }
    }
    assert!(checked > 300, "{checked}");
}

/// Sequences of several blocks, under models whose lanes have to give up some of them.
#[test]
fn kernels_agree_with_the_tables_on_long_sequences_of_numbers() {
    let wide = Vec::from_iter((0..17).map(|k| (f64::from(k), 0.7)));
    let dense =
        [&wide[..2], &wide[..3], &wide[..7], &wide[..12], &wide, &[(0.0, 0.01), (5.0, 0.01)]]
            .map(normal);
    let sparse =
        (0..60).map(|seed| with_numbers(Case::new(seed)).1).filter(|draft| !draft.has_end());
    for (seed, draft) in (0..).zip(dense.into_iter().chain(sparse.take(12))) {
        let model = draft.validate().unwrap();
        let Ok(sample) = model.sample(4_200, seed) else { continue };
        let mut values =
            LongSequence::new(&sample.sequence, &sample.alphabet).unwrap().numbers().to_vec();
        values[2_048 * draft.tracks().len()] = 300.0;
        values[3_000..3_040].fill(f64::NAN);
        let sequence = LongSequence::of_numbers(values, draft.alphabet()).unwrap();
        let (decoding, kernel) =
            (Decoding::of_sequence(&model, &sequence).unwrap(), Kernel::new(&model));
        let (pools, mut shares) = (draft.pools(Pooling::States), Vec::new());
        let total =
            kernel.posterior(&sequence, &mut |more| shares.extend_from_slice(more)).unwrap();
        assert_near(total.ln(), decoding.probability().ln(), 1e-12);
        for (i, shares) in (1..).zip(shares.chunks(pools.len())) {
            pools.iter().zip(shares).for_each(|(pool, &share)| {
                assert_near(share, decoding.posterior(pool, i).to_f64(), 1e-7)
            });
        }
        let (path, best) = (kernel.viterbi(&sequence).unwrap(), decoding.best_path().unwrap());
        assert_near(path.probability().ln(), best.probability().ln(), 1e-12);
        assert!(
            draft.has_silent_states() || path.emitters().eq(best.states().iter().copied()),
            "{seed}"
        );

        let survey = Survey::start(&model, &sequence, &SurveyOptions::default()).finish().unwrap();
        let part = Decoding::of_excerpt(&model, &survey.excerpt(3_500, 5).unwrap().0).unwrap();
        for table in [Algorithm::Viterbi, Algorithm::Forward, Algorithm::Backward] {
            let cell = Cell::new(best.emitter(3_500), 3_500);
            assert_near(part.ln(table, cell), decoding.ln(table, cell), 1e-11);
        }
    }
}

#[test]
fn an_outlier_keeps_its_ln_p_and_its_posterior_and_one_past_the_limit_is_named() {
    let model = normal(&[(0.0, 1.0), (1.0, 1.0)]).validate().unwrap();
    let decode = |text| Decoding::of_sequence(&model, &numbers(model.draft(), text));
    let decoding = decode("1001").unwrap();
    assert_near(
        decoding.probability().ln(),
        0.1f64.ln() - 500_000.0 - 0.918_938_533_204_672_7,
        1e-14,
    );
    assert_near(value(&decoding, Algorithm::Posterior, Cell::new(StateId(1), 1)), 1.0, 1e-15);
    assert!(!decoding.supports(Arithmetic::Exact));

    let message = decode("0 1 1e12 1").unwrap_err().to_string();
    assert!(message.contains("1000000000000 at position 3"), "{message}");
    let far = numbers(model.draft(), "0 1 1e12 1");
    assert_eq!(Kernel::new(&model).probability(&far).unwrap_err().to_string(), message);
}

#[test]
fn the_umbrella_has_the_numbers_of_russell_and_norvig() {
    let decoding = decode(&example("umbrella"), &format!("UU{}", "?".repeat(40)));
    let rain = &decoding.draft().pools(Pooling::States)[0];
    let filtered = [1, 2, 3, 42].map(|day| format!("{:.3}", decoding.filtered(rain, day).to_f64()));
    assert_eq!(filtered, ["0.818", "0.883", "0.653", "0.500"]);
    assert_eq!(format!("{:.3}", decoding.posterior(rain, 1).to_f64()), "0.883");
}

#[test]
fn the_splice_site_has_the_numbers_of_eddys_primer() {
    let decoding = decode(&example("splice-site"), "CTTCATGTGAAAGCAGACGTAAGTCA");
    assert_eq!(best(&decoding), "EEEEEEEEEEEEEEEEEE5IIIIIII");
    assert_eq!(format!("{:.2}", decoding.best_path().unwrap().probability().ln()), "-41.22");
    assert_eq!(
        format!("{:.2}", value(&decoding, Algorithm::Posterior, Cell::new(StateId(1), 19))),
        "0.46"
    );
}

#[test]
fn the_tagger_takes_back_for_a_verb_and_its_short_rows_as_typed() {
    let draft = example("tagger");
    assert!(draft.is_excerpt() && draft.uneven_rows().is_empty());
    assert_eq!(best(&decode(&draft, "they can back the plan")), "Pron Aux Verb Det Noun");
    assert_eq!(best(&decode(&draft, "the back can fly")), "Det Noun Aux Verb");
}

#[test]
fn a_question_mark_is_a_symbol_where_the_alphabet_has_it() {
    let alphabet = Alphabet::read("! ?").unwrap();
    assert_eq!(alphabet.unobserved(), None);
    assert_eq!(read_sequence("?", &alphabet).unwrap()[0], alphabet.find("?").unwrap());
}

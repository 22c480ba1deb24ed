use serde::Deserialize;
use serde_json::value::RawValue;
use trellis_engine::formats::{read_model, read_numbers};
use trellis_engine::model::{Draft, Measure, StateId, TrackParameter};
use trellis_engine::tracks::Kernel;
use trellis_engine::train::{
    Advice, Estimator, KnownCounts, Labelled, Labels, Method, Plan, Rules, Run, Tie, Trainer,
    TrainingSet,
};

use super::{assert_near, normal};

fn train(
    draft: &Draft,
    text: &str,
    rules: &Rules,
    change: impl FnOnce(&mut Plan),
) -> (Trainer, Run) {
    let set = TrainingSet::new(&read_numbers(text, draft.alphabet()).unwrap());
    let (trainer, mut plan) =
        (Trainer::start(draft, set, rules).finish().unwrap(), Plan::default());
    change(&mut plan);
    let run = trainer.run(plan).finish().unwrap();
    (trainer, run)
}

fn curves(draft: &Draft) -> Vec<f64> {
    draft
        .track_parameters()
        .into_iter()
        .map(|own| (draft.track_parameter(own) * 1e6).round() / 1e6)
        .collect()
}

/// What `bench/fixture_numbers.py` has stored of hmmlearn's `GaussianHMM` and `PoissonHMM`.
#[derive(Deserialize)]
struct Peer {
    text: String,
    before: Box<RawValue>,
    after: Box<RawValue>,
    ln_likelihoods: Vec<f64>,
    /// Of the first sequence, before training. The posterior is of every tenth position.
    ln_best: f64,
    path: Vec<usize>,
    posterior: Vec<Vec<f64>>,
}

#[test]
fn decoding_and_ten_rounds_agree_with_hmmlearn() {
    let cases: Vec<Peer> =
        serde_json::from_str(include_str!("../../samples/hmmlearn-numbers.json")).unwrap();
    assert_eq!(cases.len(), 4);
    let agree =
        |ours: f64, theirs: f64| assert!((ours - theirs).abs() < 1e-8, "{ours} is not {theirs}");
    for case in cases {
        let [before, after] = [case.before, case.after].map(|file| read_model(file.get()).unwrap());
        let (trainer, run) = train(&before, &case.text, &Rules::default(), |plan| plan.rounds = 10);
        let (kernel, first) =
            (Kernel::new(&before.validate().unwrap()), trainer.set().sequences().next().unwrap());
        let (best, mut shares) = (kernel.viterbi(first).unwrap(), Vec::new());
        agree(best.probability().ln(), case.ln_best);
        assert!(best.emitters().map(|state| state.0).eq(case.path));
        kernel.posterior(first, &mut |more| shares.extend_from_slice(more)).unwrap();
        let tenths = shares.chunks(before.state_ids().len()).step_by(10).flatten();
        tenths.zip(case.posterior.concat()).for_each(|(&ours, theirs)| agree(ours, theirs));

        assert_eq!(case.ln_likelihoods.len(), 10);
        run.rounds()
            .iter()
            .zip(case.ln_likelihoods)
            .for_each(|(round, theirs)| agree(round.ln_likelihood, theirs));
        let ours = trainer.estimator().draft(&run.last().values);
        before
            .parameters()
            .into_iter()
            .for_each(|own| agree(ours.parameter(own).to_f64(), after.parameter(own).to_f64()));
        before
            .track_parameters()
            .into_iter()
            .for_each(|own| agree(ours.track_parameter(own), after.track_parameter(own)));
    }
}

const TWO_LEVELS: &str = "1 3 ? 1 3 100 104 100 104";

#[test]
fn known_paths_give_each_states_mean_and_standard_deviation() {
    let draft = normal(&[(0.0, 1.0), (1.0, 1.0)]);
    let entry = &read_numbers(TWO_LEVELS, draft.alphabet()).unwrap()[0];
    let sequences = [Labelled::new(entry, 0, Labels::read("S0*5 S1*4", &draft).unwrap())];
    let known = KnownCounts::count(&draft, &sequences).finish().unwrap();
    let estimator = Estimator::new(&draft, &Rules::default(), &known.background).unwrap();
    assert_eq!(curves(&estimator.counted_draft(&known.counts)), [2.0, 1.0, 102.0, 2.0]);
    assert_eq!(known.uncounted, 1);
}

#[test]
fn every_method_and_a_matched_random_start_find_two_levels() {
    let draft = normal(&[(10.0, 20.0), (90.0, 20.0)]);
    let methods = [
        Method::BaumWelch,
        Method::Viterbi(1),
        Method::Viterbi(3),
        Method::Online,
        Method::Annealing,
    ];
    for (method, seed) in methods
        .map(|method| (method, 0))
        .into_iter()
        .chain([1, 2, 3].map(|seed| (Method::BaumWelch, seed)))
    {
        let (trainer, mut run) = train(&draft, TWO_LEVELS, &Rules::default(), |plan| {
            (plan.method, plan.is_random, plan.seed, plan.rounds) = (method, seed > 0, seed, 500)
        });
        trainer.estimator().match_run(&mut run);
        let learnt = curves(&trainer.estimator().draft(&run.last().values));
        // Online updates never quite forget their first counts, in which the levels were mixed. Three
        // best paths stop as soon as they repeat, with the weights that the first model gave them.
        let (compared, tolerance) = match method {
            Method::Online => (&[0, 2][..], 0.05),
            Method::Viterbi(3) => (&[0, 2][..], 1e-3),
            _ => (&[0, 1, 2, 3][..], 1e-5),
        };
        compared
            .iter()
            .for_each(|&at| assert_near(learnt[at], [2.0, 1.0, 102.0, 2.0][at], tolerance));
        let [.., before, last] = run.rounds() else { panic!("{method:?} has no round") };
        let again =
            trainer.estimator().estimate(before.update.as_ref().unwrap().divided(), &before.values);
        again.iter().zip(&last.values).for_each(|(&again, &kept)| assert_near(again, kept, 1e-9));
    }
}

#[test]
fn a_locked_mean_stays_and_tied_states_share_a_distribution() {
    let (draft, mut rules) = (normal(&[(0.0, 5.0), (90.0, 5.0), (110.0, 5.0)]), Rules::default());
    rules.track_locks.insert(TrackParameter {
        state: StateId(0),
        track: 0,
        measure: Measure::Mean,
    });
    rules.ties.push(Tie::Emissions(vec![StateId(1), StateId(2)]));
    let (trainer, run) = train(&draft, TWO_LEVELS, &rules, |_| {});
    // Around 0, the squares of 1 and 3 have the mean 5.
    assert_eq!(
        curves(&trainer.estimator().draft(&run.last().values)),
        [0.0, 2.236068, 102.0, 2.0, 102.0, 2.0]
    );
}

#[test]
fn a_state_that_collapses_stops_at_the_floor_and_is_reported() {
    let draft = normal(&[(0.0, 1.0), (8.0, 1.0)]);
    let (trainer, run) = train(&draft, "-2 0 8 -4 -2", &Rules::default(), |_| {});
    let sd = TrackParameter { state: StateId(1), track: 0, measure: Measure::Sd };
    assert!(run.advice.contains(&Advice::Collapsing(sd)));
    assert_near(
        trainer.estimator().draft(&run.last().values).track_parameter(sd),
        1e-3 * 17.6f64.sqrt(),
        1e-12,
    );
}

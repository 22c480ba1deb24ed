use trellis_analysis::behaviour::{Behaviour, Lengths};
use trellis_engine::formats::read_model;
use trellis_engine::model::{Draft, Edit, Pooling, Repetition, StateId};

use crate::random::Case;
use crate::support::*;

fn behaviour(draft: &Draft) -> Behaviour {
    Behaviour::of(&draft.validate().unwrap()).unwrap()
}

fn stay(draft: &Draft, pool: usize) -> Lengths {
    behaviour(draft).stay(&draft.pools(Pooling::Groups)[pool]).unwrap()
}

#[track_caller]
fn assert_distribution(lengths: &Lengths, mean: f64, chance: impl Fn(i32) -> f64) {
    assert_close(lengths.mean.unwrap(), mean);
    for (range, share) in &lengths.bins {
        assert!(
            (share - range.clone().map(|n| chance(n as i32)).sum::<f64>()).abs() < 1e-11,
            "{range:?}"
        );
    }
    assert_close(lengths.bins.iter().map(|(_, share)| share).sum::<f64>() + lengths.beyond, 1.0);
    assert!(lengths.beyond < 0.005);
}

#[test]
fn the_casino_is_fair_two_thirds_of_the_time_in_geometric_stays() {
    let casino = example("casino");
    assert_close(behaviour(&casino).stationary(&casino.pools(Pooling::States)[0]), 2.0 / 3.0);
    assert_distribution(&stay(&casino, 0), 20.0, |n| 0.95f64.powi(n - 1) * 0.05);
}

#[test]
fn a_group_stays_as_long_as_its_block() {
    assert_distribution(&stay(&example("cpg"), 1), 10_000.0, |n| 0.9999f64.powi(n - 1) * 1e-4);
}

#[test]
fn repeating_a_state_reshapes_its_stay() {
    let repeated = |kind| {
        let draft = example("casino").edited(&Edit::Repeat(StateId(0), 3, kind)).unwrap();
        assert_eq!(draft.uneven_rows(), []);
        assert_distribution(&stay(&draft, 1), 10.0, |n| 0.9f64.powi(n - 1) * 0.1);
        stay(&draft, 0)
    };
    let ways = |n: i32| f64::from((n - 1) * (n - 2) / 2);
    assert_distribution(&repeated(Repetition::Looped), 60.0, |n| {
        ways(n) * 0.95f64.powi(n - 3) * 0.05f64.powi(3)
    });
    assert_distribution(&repeated(Repetition::AtLeast), 22.0, |n| {
        if n < 3 { 0.0 } else { 0.95f64.powi(n - 3) * 0.05 }
    });
    assert_distribution(&repeated(Repetition::AtMost), 2.8525, |n| {
        [0.0, 0.05, 0.0475, 0.9025].get(n as usize).copied().unwrap_or(0.0)
    });
}

#[test]
fn a_run_that_settles_is_shared_by_where_it_can_settle() {
    let file = r#"{"format": 1, "alphabet": ["x"], "start": {"A": 1}, "states": [
        {"name": "A", "to": {"A": 0.6, "B": 0.1, "C": 0.3}, "emit": {"x": 1}},
        {"name": "B", "to": {"B": 1}, "emit": {"x": 1}}, {"name": "C", "to": {"C": 1}, "emit": {"x": 1}}]}"#;
    let draft = read_model(file).unwrap();
    for (pool, expected) in draft.pools(Pooling::States).iter().zip([0.0, 0.25, 0.75]) {
        assert_close(behaviour(&draft).stationary(pool), expected);
    }
    assert_close(stay(&draft, 0).mean.unwrap(), 2.5);
    assert_eq!((stay(&draft, 1).mean, stay(&draft, 1).beyond), (None, 1.0));
}

#[test]
fn a_length_is_as_probable_as_all_sequences_of_that_length() {
    let mut checked = 0;
    for mut case in (0..300).map(Case::new).filter(|case| case.has_end) {
        let Ok(behaviour) = Behaviour::of(case.decoding().model()) else { continue };
        let (lengths, hops) = (behaviour.sequence_length().unwrap(), case.hops());
        for (range, share) in lengths.bins.iter().filter(|(range, _)| *range.end() <= 4) {
            let sequences = range.clone().flat_map(|n| {
                (0..1usize << n).map(move |bits| (0..n).map(|i| bits >> i & 1).collect())
            });
            let each = sequences.map(|x| {
                case.x = x;
                case.backward(&hops, case.states(), 0)
            });
            assert_close(*share, each.sum());
            checked += 1;
        }
    }
    assert!(checked > 200);
}

#[test]
fn shares_and_mean_stays_are_those_of_a_long_simulation() {
    let draft = example("silent-loop");
    let model = draft.validate().unwrap();
    let runs: Vec<Vec<StateId>> = (0..20_000)
        .map(|seed| {
            model
                .sample(10_000, seed)
                .unwrap()
                .path
                .into_iter()
                .filter(|k| model.emitting().contains(k))
                .collect()
        })
        .collect();
    let total = runs.iter().map(Vec::len).sum::<usize>() as f64;
    for (index, pool) in draft.pools(Pooling::Groups).iter().enumerate() {
        let stays: Vec<usize> = runs
            .iter()
            .flat_map(|run| run.chunk_by(|a, b| a == b))
            .filter(|stay| stay[0] == pool.states[0])
            .map(<[_]>::len)
            .collect();
        let time = stays.iter().sum::<usize>() as f64;
        assert!((behaviour(&draft).stationary(pool) - time / total).abs() < 0.003);
        assert!((stay(&draft, index).mean.unwrap() - time / stays.len() as f64).abs() < 0.003);
    }
}

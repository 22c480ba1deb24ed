use std::collections::BTreeMap;

use trellis_analysis::fitting::{Histogram, model_for_numbers};
use trellis_analysis::what_if::{
    Knob, Sampler, best_size, compare_sizes, end_intervals, influence, sweep,
};
use trellis_engine::formats::{read_numbers, read_spelt};
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::{Draft, Measure, Pooling, StateId};
use trellis_engine::tables::Decoding;
use trellis_engine::tracks::{Method, Survey, SurveyOptions};

use crate::random::Case;
use crate::support::{bundled, decode, example, long};

fn knob(draft: &Draft, name: &str) -> Knob {
    Knob::all(draft).into_iter().find(|knob| knob.name(draft) == name).unwrap()
}

#[test]
fn the_casinos_best_path_changes_where_its_two_candidates_are_equal() {
    let decoding = decode(&example("casino"), "31666621");
    let loaded = &decoding.draft().pools(Pooling::States)[1];
    let found = sweep(&decoding, knob(decoding.draft(), "F → L"), loaded, 1).finish();
    // Starting in F costs θ/6 where staying in L costs 0.1 × 0.9.
    assert_eq!(found.changes.len(), 1);
    assert!((found.changes[0] - 0.54).abs() < 1e-6);
    assert_eq!(found.paths, [vec![(StateId(1), 8)], vec![(StateId(0), 1), (StateId(1), 7)]]);
    assert!(found.posterior.first().unwrap().1 > found.posterior.last().unwrap().1);
}

#[test]
fn a_mean_is_swept_across_the_data() {
    let draft = example("nile");
    let (alphabet, x) = read_spelt("1000 ? 500 1300", draft.alphabet()).unwrap();
    let decoding = Decoding::new(draft.validate().unwrap().with_rows_of(&alphabet), x).unwrap();
    let found =
        sweep(&decoding, knob(&draft, "mean of flow in H"), &draft.pools(Pooling::States)[0], 1)
            .finish();
    // With equal widths H wins while its mean is nearer than 850 to the data's, which is 933⅓.
    let changes: Vec<String> = found.changes.iter().map(|change| format!("{change:.1}")).collect();
    assert!(changes.contains(&"850.0".into()) && changes.contains(&"1016.7".into()), "{changes:?}");
}

#[test]
fn hiding_the_second_umbrella_takes_the_first_day_back_to_its_filtered_belief() {
    let decoding = decode(&example("umbrella"), "UU?");
    let found = influence(&decoding, &decoding.draft().pools(Pooling::States)[0], 1).finish();
    let shown: Vec<String> =
        found.without.iter().map(|(day, rain)| format!("{day}: {rain:.3}")).collect();
    assert_eq!(shown, ["1: 0.627", "2: 0.818", "3: 0.883"]);
    assert_eq!(found.strongest().unwrap().0, 1);
}

#[test]
fn sampled_paths_have_the_enumerated_frequencies() {
    const DRAWS: usize = 4_000;
    let mut compared = 0;
    for case in (0..80).map(Case::new) {
        let (decoding, hops, outside) = (case.decoding(), case.hops(), case.states());
        let total = case.backward(&hops, outside, 0);
        let (mut sampler, mut counts) = (Sampler::new(&decoding, case.seed), BTreeMap::new());
        for _ in (0..DRAWS).filter(|_| total > 0.0) {
            let states =
                sampler.path().into_iter().rev().filter_map(|choice| choice.drawn.node.state());
            *counts
                .entry(Vec::from_iter(states.map(|k| k.0).filter(|&k| case.e[k].is_some())))
                .or_insert(0.0) += 1.0;
        }
        for (path, count) in counts {
            let emission = |k: usize, b: usize| {
                num_traits::ToPrimitive::to_f64(&case.e[k].as_ref().unwrap()[b]).unwrap()
            };
            let steps = [outside]
                .iter()
                .chain(&path)
                .zip(&path)
                .zip(&case.x)
                .map(|((&k, &l), &b)| hops[k][l] * emission(l, b))
                .product::<f64>();
            let chance = steps
                * case.backward(&hops, path.last().copied().unwrap_or(outside), case.x.len())
                / total;
            let expected = chance * DRAWS as f64;
            assert!(
                chance > 0.0 && (count - expected).abs() < 4.5 * expected.sqrt() + 2.0,
                "seed {}: {count} for {expected}",
                case.seed
            );
            compared += 1;
        }
    }
    assert!(compared > 200, "{compared}");
}

#[test]
fn each_end_of_the_splice_sites_intron_gets_the_interval_of_its_posterior() {
    let (draft, text) = (example("splice-site"), "CTTCATGTGAAAGCAGACGTAAGTCA");
    let (model, decoding) = (draft.validate().unwrap(), decode(&draft, text));
    let survey =
        Survey::start(&model, &long(&draft, text), &SurveyOptions::default()).finish().unwrap();
    // The intron starts just after the site, as far as its own middle, and runs to the end.
    let site = decoding.posterior_curve(&draft.pools(Pooling::States)[1]).values()[..22].to_vec();
    let tail = 0.05 * site.iter().sum::<f64>();
    let first = (1..=22).find(|&at| site[..at].iter().sum::<f64>() > tail).unwrap();
    let last = (1..=22).rfind(|&at| site[at - 1..].iter().sum::<f64>() > tail).unwrap();
    assert_eq!(
        end_intervals(&survey, &model, Method::Viterbi, &(19..26)),
        Some([first + 1..=last + 1, 26..=26])
    );
}

#[test]
fn bic_finds_three_copy_numbers_and_one_state_is_the_plain_average() {
    let draft = example("copy-number");
    let sample = draft.validate().unwrap().sample(300, 3).unwrap();
    let entries = [Entry::new(LongSequence::new(&sample.sequence, &sample.alphabet).unwrap())];
    let sizes = compare_sizes(&entries, draft.alphabet(), 1).finish().unwrap();
    assert_eq!(best_size(&sizes, |size| Some(size.bic)), Some(3));
    assert_eq!(Vec::from_iter(sizes.iter().map(|size| size.free)), [3, 9, 17, 27, 39, 53, 69, 87]);

    let coins = example("coins");
    let entries = [Entry::new(long(&coins, "HHHT?"))];
    let one = &compare_sizes(&entries, coins.alphabet(), 1).finish().unwrap()[0];
    assert!((one.bic - (0.75f64.powi(3) * 0.25 / 2.0).ln()).abs() < 1e-12);
}

#[test]
fn the_model_that_is_offered_for_the_nile_finds_the_change_of_1899() {
    let text = bundled("data/nile.txt");
    let draft = model_for_numbers(&text).unwrap();
    let sequence = &read_numbers(&text, draft.alphabet()).unwrap()[0].sequence;
    let decoding = Decoding::of_sequence(&draft.validate().unwrap(), sequence).unwrap();
    assert_eq!(
        decoding.best_path().unwrap().states(),
        [[StateId(1); 28].as_slice(), &[StateId(0); 72]].concat()
    );
    assert!((draft.distributions(StateId(0))[0].get(Measure::Mean) - 850.0).abs() < 5.0);
    let area: f64 = Histogram::new(sequence, 0)
        .bars
        .iter()
        .map(|([left, right], height)| (right - left) * height)
        .sum();
    assert!((area - 1.0).abs() < 1e-9);
}

#[test]
fn the_bundled_counts_are_those_of_the_bundled_dna() {
    let dna: String = bundled("data/Z69719.fa").lines().skip(1).collect::<String>().to_uppercase();
    let pairs: Vec<bool> = dna.as_bytes().windows(2).map(|pair| pair == b"CG").collect();
    let counts = pairs
        .chunks_exact(100)
        .map(|window| window.iter().filter(|&&is_cg| is_cg).count().to_string());
    assert!(counts.eq(bundled("data/cpg-counts.txt").lines().skip(1)));
}

//! The pair HMM: against enumeration, its kernel against its recurrence, and its estimates.

mod enumeration;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use trellis_engine::number::Arithmetic::{Exact, Wide};
use trellis_engine::pair::PairParameter::{Delta, Epsilon, Eta, P, Q, Tau};
use trellis_engine::pair::*;
use trellis_engine::tables::Algorithm::{Backward, Forward, Posterior, Viterbi};

use self::enumeration::{Case, visits};

fn report(pair: &Pair, samples: usize) -> Option<PairReport> {
    let mut options = ReportOptions::default();
    (options.ties, options.samples) = (1_000, samples);
    pair.report(options).finish()
}

fn cells(pair: &Pair) -> impl Iterator<Item = PairCell> + use<> {
    let (n, m) = pair.lengths();
    let places = (0..=n).flat_map(move |i| (0..=m).map(move |j| (i, j)));
    places.flat_map(|(i, j)| PairState::ALL.map(|state| PairCell { state, i, j }))
}

fn dna(x: &str, y: &str) -> Pair {
    Pair::read(&PairModel::preset(Preset::Dna), x, y).unwrap()
}

#[track_caller]
fn assert_near(got: f64, wanted: f64) {
    assert!(
        got == wanted || (got - wanted).abs() <= 1e-9 * wanted.abs().max(1.0),
        "{got} is not {wanted}"
    );
}

#[test]
fn viterbi_forward_backward_and_posterior_equal_enumeration() {
    let (mut impossible, mut tied) = (0, 0);
    for seed in 0..300 {
        let case = Case::new(seed, 4);
        let (pair, all) = (case.pair(), case.alignments());
        let tables = PairTables::new(&pair).unwrap();
        let total: BigRational = all.iter().map(|(_, p)| p).sum();
        let best = all.iter().map(|(_, p)| p).max().cloned().unwrap_or_default();
        for (algorithm, wanted) in [(Viterbi, &best), (Forward, &total), (Backward, &total)] {
            assert_eq!(
                tables.value(algorithm, None, Exact).fraction(),
                Some(wanted.to_string()),
                "seed {seed}"
            );
        }
        let Some(report) = report(&pair, 0) else {
            assert!(total.is_zero(), "seed {seed}");
            impossible += 1;
            continue;
        };
        let posterior = |PairCell { state, i, j }| {
            let through = all.iter().filter(|(path, _)| visits(path, state.name(), i, j));
            through.map(|(_, p)| p).sum::<BigRational>() / &total
        };
        let number = |fraction: &BigRational| fraction.to_f64().unwrap();
        for cell in cells(&pair).skip(1) {
            assert_eq!(
                tables.value(Posterior, Some(cell), Exact).fraction(),
                Some(posterior(cell).to_string())
            );
            if cell.state == PairState::M && cell.is_usable() {
                assert_near(report.map.rows[cell.i - 1][cell.j - 1], number(&posterior(cell)));
            }
        }
        let mut winners: Vec<_> =
            all.iter().filter(|(_, p)| *p == best).map(|(path, _)| path.clone()).collect();
        winners.sort_by_key(|path| path.chars().rev().collect::<String>());
        assert_eq!(
            report.best.iter().map(|best| pair.rows(&best.path)[2].clone()).collect::<Vec<_>>(),
            winners
        );
        assert_eq!(report.tied, winners.len() as u64, "seed {seed}");
        tied += usize::from(report.tied > 1);
        assert_near(report.probability.ln(), number(&total).ln());
        assert_near(report.random.ln(), number(&case.random()).ln());
        for alignment in &report.best {
            assert_near(alignment.share.to_f64(), number(&(&best / &total)));
            for (cell, reliability) in PairCell::along(&alignment.path).zip(&alignment.reliability)
            {
                assert_near(*reliability, number(&posterior(cell)));
            }
        }
    }
    assert!(impossible > 5 && tied > 15, "{impossible} impossible, {tied} tied");
}

#[test]
fn kernel_and_checkpoints_agree_with_the_recurrence() {
    let mut compared = 0;
    for seed in 0..60 {
        let pair = Case::new(seed, 60).pair();
        let tables = PairTables::new(&pair).unwrap();
        for cell in cells(&pair).filter(|_| !tables.supports(Exact)).step_by(5) {
            let explanation = tables.explain(Viterbi, Some(cell), Wide);
            for term in explanation.terms.iter().filter(|_| !explanation.value.wide().is_zero()) {
                let largest = explanation
                    .terms
                    .iter()
                    .map(|term| term.product.wide().ln())
                    .fold(f64::MIN, f64::max);
                assert_eq!(
                    term.chosen,
                    largest - term.product.wide().ln() < 1e-9,
                    "seed {seed}, {cell:?}"
                );
                compared += 1;
            }
        }
        let result = |algorithm| tables.value(algorithm, None, Wide).wide();
        let Some(report) = report(&pair, 0) else {
            assert!(result(Forward).is_zero());
            continue;
        };
        assert_eq!(report.tied.min(1_000), report.best.len() as u64);
        report
            .best
            .iter()
            .for_each(|best| assert_near(best.probability.ln(), result(Viterbi).ln()));
        for cell in
            cells(&pair).skip(1).filter(|cell| cell.state == PairState::M && cell.is_usable())
        {
            let wanted = tables.value(Posterior, Some(cell), Wide).wide().to_f64();
            assert_near(report.map.rows[cell.i - 1][cell.j - 1], wanted);
        }
    }
    assert!(compared > 10_000);
}

#[test]
fn a_gap_in_a_long_run_ties_in_every_place() {
    let report =
        report(&dna(&format!("C{}G", "A".repeat(400)), &format!("C{}G", "A".repeat(399))), 0)
            .unwrap();
    assert_eq!((report.tied, report.map.block), (400, 2));
    assert!(report.probability.to_f64() == 0.0 && report.probability.ln().is_finite());
}

#[test]
fn affine_scores_add_up_to_the_log_odds() {
    let mut checked = 0;
    for pair in (0..100).map(|seed| Case::new(seed, 8).pair()) {
        let Some((scores, report)) = pair.affine_scores().zip(report(&pair, 5)) else { continue };
        for alignment in report.best.iter().chain(&report.samples) {
            let columns: f64 = pair.column_scores(&scores, &alignment.path).iter().sum();
            assert_near(columns + scores.ending(&alignment.path), alignment.log_odds.unwrap().bits);
            checked += 1;
        }
    }
    assert!(checked > 300);
}

#[test]
fn samples_come_as_often_as_their_posterior_says() {
    let pair = dna("GATC", "GCA");
    let samples = report(&pair, 1_000).unwrap().samples;
    for sample in &samples {
        let (times, share) = (
            samples.iter().filter(|other| other.path == sample.path).count(),
            sample.share.to_f64(),
        );
        assert!(
            (times as f64 - 1e3 * share).abs() < 2.0 + 4.0 * (1e3 * share).sqrt(),
            "{times} for {share}"
        );
    }
    assert_eq!(samples, report(&pair, 1_000).unwrap().samples);
}

#[test]
fn steps_fill_every_usable_cell_once_and_from_filled_ones() {
    for (seed, algorithm) in
        (0..40).flat_map(|seed| [Viterbi, Forward, Backward].map(|of| (seed, of)))
    {
        let tables = PairTables::new(&Case::new(seed, 3).pair()).unwrap();
        let schedule = PairSchedule::new(&tables, algorithm);
        for cell in cells(tables.pair()).filter(|cell| cell.is_usable()) {
            let number = schedule.filled_at(cell).unwrap();
            let is_result = algorithm == Backward && cell == PairCell::BEGIN;
            assert_eq!(
                schedule.step(number),
                if is_result { PairStep::Terminate } else { PairStep::Fill(cell) }
            );
            let explanation = tables.explain(algorithm, Some(cell), Exact);
            let used = explanation.terms.iter().filter_map(|term| tables.locate(term.cell));
            assert!(
                used.filter_map(|cell| schedule.filled_at(cell)).all(|earlier| earlier < number)
            );
            let fraction = |value: &trellis_engine::number::Value| {
                value.fraction().unwrap().parse::<BigRational>().unwrap()
            };
            let outer: BigRational =
                explanation.outer.iter().map(|factor| fraction(&factor.value)).product();
            assert_eq!(fraction(&explanation.combined) * outer, fraction(&explanation.value));
        }
    }
}

#[test]
fn the_protein_preset_gives_blosum62_back() {
    let model = PairModel::preset(Preset::Protein);
    assert!(model.sums().iter().all(|check| check.sum == "1"));
    for (a, b, score) in
        [("W", "W", 11.0), ("A", "A", 4.0), ("D", "L", -4.0), ("K", "R", 2.0), ("C", "W", -2.0)]
    {
        let [a, b] = [a, b].map(|name| model.alphabet().find(name).unwrap());
        let [p, q_a, q_b] = [P(a, b), Q(a), Q(b)].map(|parameter| model.get(parameter).to_f64());
        assert!(((p / q_a / q_b).ln() / 0.324 - score).abs() < 0.02);
    }
}

#[test]
fn an_ambiguity_code_has_the_sum_over_its_meanings() {
    let model = PairModel::preset(Preset::Protein);
    let total = |x| report(&Pair::read(&model, x, "wdk").unwrap(), 0).unwrap().probability.to_f64();
    assert_near(total("WB") / (total("WD") + total("WN")), 1.0);
}

#[test]
fn estimates_are_the_counts_divided() {
    let model = PairModel::preset(Preset::Dna);
    let counts =
        PairCounts::read(">a\nAC.-g\ntt\n>b\nA--.GT-\n>c\n--A\n>d\nCCA\n", &model).unwrap();
    assert_eq!(counts.transitions, [[2, 2, 1, 1], [1, 0, 0, 1], [1, 0, 1, 0]]);
    assert_eq!(counts.empty_columns, [(1, 3), (1, 4)]);
    let (estimate, a) = (counts.estimate(0.0), model.alphabet().find("A").unwrap());
    let got = [Delta, Epsilon, Tau, Eta, P(a, a), Q(a)]
        .map(|parameter| estimate.get(parameter).to_string());
    assert_eq!(got, ["0.24", "4/15", "0.2", "0.25", "0.5", "0"]);
    assert_eq!(counts.estimate(1.0).get(P(a, a)).as_str(), "0.15");
    assert_eq!(PairModel::read(&estimate.write()), Ok(estimate));
    assert_eq!(PairCounts::read("A-C\n-AC", &model).unwrap().touching_gaps, [(1, 2)]);
}

#[test]
fn x_b_and_z_share_their_counts() {
    let model = PairModel::preset(Preset::Protein);
    let counts = PairCounts::read("BZx\nDQ-", &model).unwrap();
    let [d, n] = ["D", "N"].map(|name| model.alphabet().find(name).unwrap());
    let [same, other, gap] =
        [P(d, d), P(n, d), Q(d)].map(|parameter| counts.quotient(parameter, 0.0));
    assert_near(same.part + other.part, 1.0);
    assert_near(same.part / other.part, model.get(P(d, d)).to_f64() / model.get(P(n, d)).to_f64());
    assert_near(gap.part, model.get(Q(d)).to_f64());
    assert!(Pair::read(&counts.estimate(0.5), "WD", "W").is_ok());
}

#[test]
fn bad_input_is_named_with_its_place() {
    let mut model = PairModel::preset(Preset::Protein);
    let long = "A".repeat(10_001);
    let mut faults = vec![
        (
            PairCounts::read("AC\nAC\nWWK\nW-", &model).err(),
            "Row 4 ends after column 2, but its partner, row 3, has 3",
        ),
        (PairCounts::read("AC\nA*", &model).err(), "“*” in row 2, column 2, is not an amino acid"),
        (PairCounts::read("AC\nAC\nW", &model).err(), "Row 3 has no partner"),
        (PairCounts::read("\n", &model).err(), "There are no aligned pairs"),
        (Pair::read(&model, "AC", "A-C").err(), "“-” at position 2 of y"),
        (Pair::read(&model, ">a\nA\n>b\nC", "A").err(), "x holds 2 records"),
        (Pair::read(&model, "A", &long).err(), "y has 10,001 symbols, and the most is 10,000"),
        (
            PairModel::read(r#"{"trellis_pair": 1, "preset": "dna", "q": [1]}"#).err(),
            "q has 1 entries",
        ),
        (PairModel::read(r#"{"trellis_pair": 1, "preset": "dna", "detla": 0}"#).err(), "detla"),
    ];
    model.set(Delta, "1/2".parse().unwrap());
    faults.push((Pair::read(&model, "A", "A").err(), "2δ + τ is more than 1"));
    for (error, wanted) in faults {
        let message = error.unwrap().to_string();
        assert!(message.contains(wanted), "{message}");
    }
}

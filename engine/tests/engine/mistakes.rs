//! Known answers: the small cases that people get wrong, and figures from other programs.

use trellis_engine::model::{Edit, Fix, Node, Pooling, RowId, RowStatus};
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Decoding};

use crate::support::*;

fn posterior_path(decoding: &Decoding) -> String {
    let pools = decoding.draft().pools(Pooling::States);
    let choices = decoding.posterior_path(&pools, 1..=decoding.length());
    choices.iter().map(|choice| pools[choice.winners[0]].name.as_str()).collect()
}

#[test]
fn gattaca_gives_the_worked_example() {
    let decoding = decode(&example("gattaca"), "GATTACA");
    for (algorithm, column, expected) in [
        (Algorithm::Viterbi, 3, [0.00144, 0.00216]),
        (Algorithm::Forward, 3, [0.0036, 0.004644]),
        (Algorithm::Backward, 6, [0.028, 0.039]),
    ] {
        for (name, expected) in ["Z1", "Z2"].into_iter().zip(expected) {
            assert_close(value(&decoding, algorithm, cell(&decoding, name, column)), expected);
        }
    }
    assert_eq!(best(&decoding), "Z1 Z1 Z2 Z2 Z1 Z2 Z1");
    assert_close(decoding.probability().to_f64(), 2.826687456e-6);
}

#[test]
fn the_traceback_can_leave_a_columns_largest_cell() {
    let decoding = decode(&example("casino"), "16");
    assert_eq!(decoding.largest_in_column(1), [state(decoding.draft(), "F")]);
    assert_eq!(best(&decoding), "LL");
}

#[test]
fn posterior_decoding_is_not_viterbi() {
    let decoding = decode(&example("casino"), "161");
    assert_eq!((best(&decoding), posterior_path(&decoding)), ("FFF".into(), "LLF".into()));
    let long = decode(&example("casino"), "126416235626156366123413122654155241");
    assert_eq!(best(&long), "F".repeat(36));
    assert_eq!(posterior_path(&long), "F".repeat(9) + &"L".repeat(9) + &"F".repeat(18));
}

#[test]
fn posterior_path_can_be_impossible() {
    let decoding = decode(&example("impossible-posterior"), "xx");
    let pools = decoding.draft().pools(Pooling::States);
    assert_eq!(posterior_path(&decoding), "AB");
    assert_eq!([1, 2].map(|i| decoding.posterior_path(&pools, i..=i)[0].forbidden), [false, true]);
}

#[test]
fn viterbi_is_one_term_of_forward() {
    let decoding = decode(&example("casino"), "66");
    let [joint, total] = [Algorithm::Viterbi, Algorithm::Forward]
        .map(|table| decoding.result(table, Arithmetic::Exact));
    assert_eq!(
        (joint.fraction().unwrap(), total.fraction().unwrap()),
        ("9/80".into(), "19/144".into())
    );
    assert_eq!(decoding.given_sequence(&joint, Arithmetic::Exact).fraction().unwrap(), "81/95");
}

#[test]
fn a_score_starts_with_the_transition_from_begin() {
    let decoding = decode(&example("casino"), "16");
    let score = decoding.score(&path(decoding.draft(), "fl"), Arithmetic::Exact).unwrap();
    let factors =
        score.steps.iter().flat_map(|step| &step.factors).map(|f| f.value.fraction().unwrap());
    assert_eq!(factors.collect::<Vec<_>>(), ["1/2", "1/6", "1/20", "1/2"]);
    let short = decoding.score(&path(decoding.draft(), "F"), Arithmetic::Wide).unwrap_err();
    assert!(short.to_string().contains("the sequence has 2, and the path has 1"));
}

#[test]
fn floating_point_underflows_and_the_engine_does_not() {
    let decoding = decode(&example("coins"), &bundled("data/tosses.txt"));
    assert_eq!(decoding.length(), 1100);
    assert_eq!(
        format!("{:.3}", decoding.best_path().unwrap().probability().ln() / 2f64.ln()),
        "-1824.403"
    );
    assert!(decoding.result(Algorithm::Viterbi, Arithmetic::Plain).wide().is_zero());
    let lost = decoding.first_underflow(Algorithm::Viterbi).unwrap();
    assert!(
        (-747.0..-744.0).contains(&decoding.ln(Algorithm::Viterbi, lost)),
        "the least f64 is e^-744.4"
    );
}

#[test]
fn the_start_distribution_can_change_the_path() {
    assert_eq!(best(&decode(&example("casino"), "66")), "LL");
    let honest =
        with_transitions(&example("casino"), &[("Begin", "F", "0.95"), ("Begin", "L", "0.05")]);
    assert_eq!(best(&decode(&honest, "66")), "FF");
}

#[test]
fn a_transposed_matrix_is_noticed_and_turned_back() {
    let turned = with_transitions(&example("casino"), &[("F", "L", "0.1"), ("L", "F", "0.05")]);
    let row = turned.uneven_rows()[0].row;
    assert_eq!(
        turned.describe_row(row),
        "Row F of the transitions sums to 1.05. Its column sums to 1: is the matrix transposed?"
    );
    assert_eq!(turned.fixes(row)[0], Fix::Transpose);
    assert_eq!(turned.edited(&Edit::Fix(row, Fix::Transpose)).unwrap(), example("casino"));
}

#[test]
fn rounded_rows_are_used_as_typed_and_can_be_normalised() {
    let rounded = with_emissions(
        &example("casino"),
        &["1", "2", "3", "4", "5", "6"].map(|face| ("F", face, "0.167")),
    );
    let check = &rounded.uneven_rows()[0];
    assert_eq!((check.sum.as_str(), check.status), ("1.002", RowStatus::Rounded));
    assert_close(decode(&rounded, "1").probability().to_f64(), 0.5 * 0.167 + 0.05);
    assert_eq!(rounded.edited(&Edit::Fix(check.row, Fix::Normalise)).unwrap(), example("casino"));
    let cpg = example("cpg");
    let island_c = state(&cpg, "C+");
    assert_eq!(cpg.uneven_rows(), [cpg.check_row(RowId::Block(island_c))]);
    assert_eq!(cpg.uneven_rows()[0].sum, "1.001");
    assert_eq!(cpg.check_row(RowId::Transitions(Node::State(island_c))).status, RowStatus::Rounded);
}

#[test]
fn normalising_keeps_an_entry_that_is_too_small_for_a_float() {
    // The last is under the smallest power of ten that can be written.
    for (typed, expected) in [("3e-900", "1.5e-900"), ("4e-320", "2e-320"), ("1e-1000", "1e-1000")]
    {
        let entries = ["1", "1", typed, "0", "0", "0"];
        let faces = ["1", "2", "3", "4", "5", "6"].into_iter().zip(entries);
        let faces: Vec<_> = faces.map(|(face, entry)| ("F", face, entry)).collect();
        let doubled = with_emissions(&example("casino"), &faces);
        let fair = state(&doubled, "F");
        let mended = doubled.edited(&Edit::Fix(RowId::Emissions(fair), Fix::Normalise)).unwrap();
        assert_eq!(mended.emission(fair, mended.alphabet().find("3").unwrap()).as_str(), expected);
    }
}

#[test]
fn an_impossible_sequence_names_its_position_and_cause() {
    let why = |draft, sequence| decode(draft, sequence).impossibility().unwrap().to_string();
    let no_six = with_emissions(&example("casino"), &[("F", "6", "0"), ("L", "6", "0")]);
    assert!(
        why(&no_six, "1261").starts_with("The last path dies at position 3: no state emits “6”.")
    );
    let cut_off = with_transitions(
        &with_emissions(&example("casino"), &[("F", "6", "0")]),
        &[("Begin", "L", "0"), ("F", "L", "0")],
    );
    assert!(
        why(&cut_off, "16").contains("position 2: “6” is emitted only by L, which cannot follow F")
    );
    let endless = with_transitions(&example("gattaca"), &[("Z1", "End", "0"), ("Z2", "End", "0")]);
    assert!(why(&endless, "GA").contains("none can go on to End"));
    assert!(why(&endless, "").starts_with("The sequence is empty"));
}

/// The expected figures are from hmmlearn 0.3.3.
#[test]
fn z69719_has_six_islands() {
    let decoding = decode(&example("cpg"), &bundled("data/Z69719.fa"));
    let best = decoding.best_path().unwrap();
    assert_eq!(
        format!("{:.4} {:.4}", decoding.probability().ln(), best.probability().ln()),
        "-45304.1727 -45354.3708"
    );
    let island = &decoding.draft().pools(Pooling::Groups)[0];
    assert_eq!(
        best.segments(island),
        [6859..=7001, 15777..=16924, 23625..=26592, 27047..=27740, 28513..=28683, 30559..=31631]
    );
    let curve = decoding.posterior_curve(island);
    let highest = |values: &mut dyn Iterator<Item = f64>| values.fold(0.0, f64::max);
    assert_eq!(
        highest(&mut curve.envelope(7).iter().map(|bin| *bin.end())),
        highest(&mut curve.values().iter().copied())
    );
}

#[test]
#[ignore = "needs TRELLIS_REFERENCE"]
fn the_textbooks_300_rolls_decode_as_printed() {
    let rolls = std::fs::read_to_string(reference("data/casino-300.txt")).unwrap();
    let decoding = decode(&example("casino"), &rolls);
    let best = decoding.best_path().unwrap();
    assert_eq!(
        format!("{:.5} {:.5}", decoding.probability().ln(), best.probability().ln()),
        "-516.92771 -539.49400"
    );
    assert_eq!(
        best.segments(&decoding.draft().pools(Pooling::States)[1]),
        [49..=66, 79..=112, 180..=192, 271..=289]
    );
}

use trellis_engine::tables::{Algorithm, Phase, Schedule, Source, Step};

use crate::random::Case;
use crate::support::*;

#[test]
fn steps_and_their_numbers_are_inverse() {
    for decoding in (0..200).map(|seed| Case::new(seed).decoding()) {
        for (algorithm, with_zero) in
            TABLES.into_iter().flat_map(|table| [(table, false), (table, true)])
        {
            let schedule = Schedule::new(&decoding, algorithm, with_zero);
            for number in 0..=schedule.last() {
                assert_eq!(schedule.number(schedule.step(number)), number);
                assert!(schedule.next_column(number) > number || number == schedule.last());
                assert!(schedule.next_column(number) <= schedule.last());
                assert!(schedule.previous_column(number) < number.max(1));
            }
            assert!(
                schedule.phases().iter().all(|(_, first)| (1..=schedule.last()).contains(first))
            );
            assert!(schedule.number(Step::Fill(cell(&decoding, "S0", 99))) <= schedule.last());
        }
    }
}

#[test]
fn a_cell_uses_only_cells_that_were_filled_before_it() {
    for decoding in (0..200).map(|seed| Case::new(seed).decoding()) {
        for (algorithm, cell) in filled_cells(&decoding) {
            let schedule = Schedule::new(&decoding, algorithm, true);
            let on_cycle =
                cell.node.state().is_some_and(|k| decoding.model().cycle_of(k).is_some());
            let explanation =
                decoding.explain(algorithm, cell, trellis_engine::number::Arithmetic::Wide);
            for factor in explanation.used_factors() {
                // Viterbi solves a cycle's cells together.
                if let Source::Cell(table, source) = factor.source
                    && table == algorithm
                    && !(on_cycle && algorithm == Algorithm::Viterbi)
                {
                    assert!(
                        schedule.filled_at(source).unwrap() < schedule.filled_at(cell).unwrap()
                    );
                }
            }
        }
    }
}

#[test]
fn backward_fills_from_the_right_then_terminates_then_checks() {
    let decoding = decode(&example("casino"), "16");
    let schedule = Schedule::new(&decoding, Algorithm::Backward, false);
    let fill = |name, column| Step::Fill(cell(&decoding, name, column));
    let steps: Vec<Step> = (0..=schedule.last()).map(|number| schedule.step(number)).collect();
    assert_eq!(
        steps,
        [
            Step::Ready,
            fill("F", 2),
            fill("L", 2),
            fill("F", 1),
            fill("L", 1),
            Step::Terminate,
            Step::Done
        ]
    );
    assert_eq!(
        schedule.phases(),
        [(Phase::Initialise, 1), (Phase::Recursion, 3), (Phase::Terminate, 5), (Phase::Check, 6)]
    );
}

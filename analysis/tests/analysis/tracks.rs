use crate::support::{example, long};
use trellis_analysis::tracks::{Composition, Measure, PairScores};
use trellis_engine::model::Draft;
use trellis_engine::tracks::Columns;

fn measured(
    draft: &Draft,
    text: &str,
    width: usize,
    index: usize,
    measure: Measure,
) -> Option<f32> {
    let scores = PairScores::of_halves(draft, None);
    let composition = Composition::start(&long(draft, text), width, scores.as_ref()).finish();
    let curves = composition.curves(Columns::covering(index..index + 1, 1));
    Some(curves.iter().find(|(own, _)| *own == measure)?.1[0].spread()?[1])
}

#[test]
fn a_window_has_the_content_and_the_log_odds_that_counting_gives() {
    let (cpg, text) = (example("cpg"), "AAAACGCGTTNNNNNNAA");
    let at = |index, measure| measured(&cpg, text, 6, index, measure);
    // The window around index 6 is ACGCGT, and the one around index 0 is AAA.
    assert_eq!(at(6, Measure::Gc), Some(4.0 / 6.0));
    assert_eq!(at(6, Measure::CpgRatio), Some(2.0 * 6.0 / (2.0 * 2.0)));
    let odds: f32 =
        (0.274 / 0.205) * (0.274 / 0.078) * (0.339 / 0.246) * (0.274 / 0.078) * (0.125 / 0.208);
    assert!((at(6, Measure::LogOdds).unwrap() - odds.log2() / 5.0).abs() < 1e-6);
    assert_eq!((at(0, Measure::Gc), at(0, Measure::CpgRatio)), (Some(0.0), None));
    assert_eq!((at(10, Measure::Gc), at(11, Measure::Gc)), (Some(1.0 / 3.0), None));

    let casino = example("casino");
    let expected = ((1.0f32 / 6.0 / 0.5).log2() + (1.0f32 / 6.0 / 0.1).log2()) / 2.0;
    assert!((measured(&casino, "2613", 3, 1, Measure::LogOdds).unwrap() - expected).abs() < 1e-6);
    assert_eq!(measured(&casino, "2613", 3, 1, Measure::Gc), None);
}

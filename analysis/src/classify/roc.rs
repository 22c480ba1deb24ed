use super::Classification;

/// The receiver operating characteristic: what each threshold finds, against what it wrongly calls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roc {
    /// The false and the true positive rate, from (0, 0) to (1, 1) as the threshold falls.
    pub points: Vec<(f64, f64)>,
    /// The area under it: the chance that a positive outscores a negative, with a tie as half.
    pub area: f64,
}

impl Roc {
    pub(super) fn of(classification: &Classification) -> Option<Self> {
        let (mut negatives, mut positives, mut passed) = (0, 0, vec![(0, 0)]);
        for tied in classification.ties() {
            let found = tied.iter().filter(|case| case.is_positive()).count();
            (negatives, positives) = (negatives + tied.len() - found, positives + found);
            passed.push((negatives, positives));
        }
        if negatives == 0 || positives == 0 {
            return None;
        }
        let rates =
            |(x, y): (usize, usize)| (x as f64 / negatives as f64, y as f64 / positives as f64);
        let points: Vec<_> = passed.into_iter().map(rates).collect();
        let trapezium =
            |side: &[(f64, f64)]| (side[1].0 - side[0].0) * side[0].1.midpoint(side[1].1);
        Some(Self { area: points.windows(2).map(trapezium).sum(), points })
    }
}

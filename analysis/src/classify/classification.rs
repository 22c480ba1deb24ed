use super::{Histogram, Likelihoods, Roc, Rule};

/// Scores are rounded to one of these parts of a bit, or the noise of binary arithmetic would rank
/// sequences that tie, such as the same rolls in another order.
const PARTS_OF_A_BIT: f64 = 1e9;

/// One sequence with its score.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// Its place in the set.
    pub index: usize,
    /// Its score in bits. It can be infinite, but is never NaN.
    pub score: f64,
    /// The model of its true class. Any but the first, or none, makes it a negative.
    pub class: Option<usize>,
    rival: Option<usize>,
}

impl Case {
    /// Whether its true class is the first.
    pub fn is_positive(&self) -> bool {
        self.class == Some(0)
    }

    /// The model whose class it is given: the first if its score is above the threshold, and else
    /// the rule's best rival, if there is one that can give the sequence.
    pub fn call(&self, threshold: f64) -> Option<usize> {
        if self.score > threshold { Some(0) } else { self.rival }
    }
}

/// How the calls at one threshold compare with the truth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Errors {
    /// Positives above the threshold.
    pub true_positives: usize,
    /// Negatives above it: errors of the first kind.
    pub false_positives: usize,
    /// Positives at or below it: errors of the second kind.
    pub false_negatives: usize,
    /// Negatives at or below it.
    pub true_negatives: usize,
}

fn share(part: usize, rest: usize) -> Option<f64> {
    (part + rest > 0).then(|| part as f64 / (part + rest) as f64)
}

impl Errors {
    /// The share of the positives that are found, if there are any: the sensitivity.
    pub fn true_positive_rate(&self) -> Option<f64> {
        share(self.true_positives, self.false_negatives)
    }

    /// The share of the positives that are missed, if there are any.
    pub fn false_negative_rate(&self) -> Option<f64> {
        share(self.false_negatives, self.true_positives)
    }

    /// The share of the negatives that are called positive, if there are any.
    pub fn false_positive_rate(&self) -> Option<f64> {
        share(self.false_positives, self.true_negatives)
    }

    /// The errors of both kinds.
    pub fn total(&self) -> usize {
        self.false_positives + self.false_negatives
    }
}

/// A set of sequences, scored by one rule.
#[derive(Clone, Debug, PartialEq)]
pub struct Classification {
    /// From the highest score down.
    cases: Vec<Case>,
    rule: Rule,
    models: usize,
}

impl Classification {
    /// Scores sequences, each of which comes with its true class. One without a symbol is left
    /// out, and so is one with too few models for the rule.
    pub fn new<'a>(
        set: impl IntoIterator<Item = (&'a Likelihoods, Option<usize>)>,
        rule: Rule,
        is_per_symbol: bool,
    ) -> Self {
        let (mut cases, mut models) = (Vec::new(), 0);
        for (index, (Likelihoods { length, bits }, class)) in set.into_iter().enumerate() {
            models = models.max(bits.len());
            if let Some((score, rival)) = rule.score(bits).filter(|_| *length > 0) {
                let score = if is_per_symbol { score / *length as f64 } else { score };
                let score = (score * PARTS_OF_A_BIT).round() / PARTS_OF_A_BIT;
                cases.push(Case { index, score, class, rival });
            }
        }
        cases.sort_by(|a, b| b.score.total_cmp(&a.score));
        Self { cases, rule, models }
    }

    /// The sequences, from the highest score down.
    pub fn cases(&self) -> &[Case] {
        &self.cases
    }

    /// Where the threshold starts: at even odds, or for P(x), which has no such point, at the median.
    pub fn usual_threshold(&self) -> f64 {
        let finite: Vec<f64> = self.finite_scores().collect();
        match self.rule {
            Rule::Probability if !finite.is_empty() => {
                finite[(finite.len() - 1) / 2].midpoint(finite[finite.len() / 2])
            }
            _ => 0.0,
        }
    }

    /// Both kinds of error, where a score above the threshold is called positive.
    pub fn errors_at(&self, threshold: f64) -> Errors {
        let mut errors = Errors::default();
        for case in &self.cases {
            *match (case.is_positive(), case.score > threshold) {
                (true, true) => &mut errors.true_positives,
                (false, true) => &mut errors.false_positives,
                (true, false) => &mut errors.false_negatives,
                (false, false) => &mut errors.true_negatives,
            } += 1;
        }
        errors
    }

    /// The number of sequences by true class, and then by call. The last row and column are for none.
    pub fn confusion_at(&self, threshold: f64) -> Vec<Vec<usize>> {
        let place = |class: Option<usize>| class.unwrap_or(self.models).min(self.models);
        let mut counts = vec![vec![0; self.models + 1]; self.models + 1];
        for case in &self.cases {
            counts[place(case.class)][place(case.call(threshold))] += 1;
        }
        counts
    }

    /// The highest threshold with the fewest errors, halfway between two scores where it can be.
    pub fn best_threshold(&self) -> Option<f64> {
        // Lowering the threshold past a positive mends an error, and past a negative makes one.
        let (mut change, mut best) = (0, (0, self.finite_scores().next()?));
        let mut ties = self.ties().filter(|tied| tied[0].score.is_finite()).peekable();
        while let Some(tied) = ties.next() {
            change +=
                tied.iter().map(|case| if case.is_positive() { -1 } else { 1 }).sum::<isize>();
            let score = tied[0].score;
            let below =
                ties.peek().map_or(score - 0.01 * score.abs().max(1.0), |next| next[0].score);
            if change < best.0 {
                best = (change, score.midpoint(below).min(score.next_down()));
            }
        }
        Some(best.1)
    }

    /// The ROC curve, if the set has both positives and negatives.
    pub fn roc(&self) -> Option<Roc> {
        Roc::of(self)
    }

    /// The scores in about `bins` bins that reach the usual threshold too.
    pub fn histogram(&self, bins: usize) -> Histogram {
        Histogram::of(self, bins)
    }

    pub(super) fn finite_scores(&self) -> impl Iterator<Item = f64> {
        self.cases.iter().map(|case| case.score).filter(|score| score.is_finite())
    }

    /// Runs of equal scores, which no threshold can part.
    pub(super) fn ties(&self) -> impl Iterator<Item = &[Case]> {
        self.cases.chunk_by(|a, b| a.score == b.score)
    }
}

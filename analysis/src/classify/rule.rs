use serde::{Deserialize, Serialize};

/// How a sequence's likelihoods make its score.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// log₂ P(x) under the first model.
    Probability,
    /// The log-odds of the first model against the second.
    LogOdds,
    /// The log-odds of the first model against the best of the others. At a threshold of 0, each
    /// sequence goes to the model that makes it likeliest.
    Best,
}

impl Rule {
    /// The score, and the class that a sequence gets if that is too low: none if the rule has no
    /// rival model, or no rival can give the sequence.
    pub(super) fn score(self, bits: &[f64]) -> Option<(f64, Option<usize>)> {
        let first = *bits.first()?;
        let rivals = match self {
            Self::Probability => return Some((first, None)),
            Self::LogOdds => bits.get(1..2)?,
            Self::Best => &bits[1..],
        };
        let earlier_best =
            |best: (usize, f64), next: (usize, f64)| if next.1 > best.1 { next } else { best };
        let (rival, best) = (1..).zip(rivals.iter().copied()).reduce(earlier_best)?;
        // What the first model cannot give is never positive, even if no other can give it.
        let score = if first == f64::NEG_INFINITY { first } else { first - best };
        Some((score, best.is_finite().then_some(rival)))
    }
}

//! What a structure is judged by: how well it fits, less what it costs. Logarithms are natural.

use serde::{Deserialize, Serialize};
use trellis_engine::model::RowId;

/// A model's score. Higher is better.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Score {
    /// What the model's size costs: ln of the prior but for a constant, or the penalty of BIC.
    pub ln_prior: f64,
    /// How well it fits the data.
    pub ln_likelihood: f64,
    /// Their sum.
    pub total: f64,
    /// Where the two come from.
    pub working: Working,
}

/// The numbers behind a score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Working {
    /// A posterior probability: the prior, and the rows that have a choice. Any other has probability 1.
    Posterior(Description, Vec<CountedRow>),
    /// The Bayesian information criterion, on the scale of ln P.
    Bic(Bic),
}

/// What it takes to write a structure down: a target for each arrow, and a symbol for each emission.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Description {
    /// The arrows, with those of Begin and End.
    pub arrows: usize,
    /// What each chooses among: the states and End.
    pub targets: usize,
    /// The emissions that are not 0.
    pub emissions: usize,
    /// What each chooses among: the symbols, and a mark that ends the list.
    pub symbols: usize,
    /// How much the prior counts.
    pub weight: f64,
}

impl Description {
    pub(super) fn ln_prior(&self) -> f64 {
        let cost = |entries: usize, choices: usize| entries as f64 * (choices as f64).ln();
        -self.weight * (cost(self.arrows, self.targets) + cost(self.emissions, self.symbols))
    }
}

/// How often the samples use each entry of a row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CountedRow {
    /// Which row of the step's model it is.
    pub row: RowId,
    /// Its n counts c, which sum to C.
    pub counts: Vec<usize>,
    /// C + n − 1.
    pub span: usize,
    /// ln of (n − 1)! Π c! / (C + n − 1)!: their probability, averaged over all that the row could be.
    pub ln_probability: f64,
}

/// The penalty is ½ × parameters × ln symbols.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bic {
    /// The probabilities that training is free to choose: one fewer in each row than it has.
    pub parameters: usize,
    /// The length of the data.
    pub symbols: usize,
}

impl Score {
    pub(super) fn new(ln_likelihood: f64, working: Working) -> Self {
        let ln_prior = match &working {
            Working::Posterior(description, _) => description.ln_prior(),
            Working::Bic(bic) => -0.5 * bic.parameters as f64 * (bic.symbols as f64).ln(),
        };
        Self { ln_prior, ln_likelihood, total: ln_prior + ln_likelihood, working }
    }

    /// What the prior, the likelihood and the total have gained since an earlier score.
    pub fn gains(&self, before: &Self) -> [f64; 3] {
        [
            self.ln_prior - before.ln_prior,
            self.ln_likelihood - before.ln_likelihood,
            self.total - before.total,
        ]
    }
}

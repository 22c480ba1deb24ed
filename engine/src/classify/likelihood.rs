use std::f64::consts::LN_2;

use serde::{Deserialize, Serialize};

use crate::genome::LongSequence;
use crate::job::Job;
use crate::tables::DecodingError;
use crate::tracks::{Kernel, pieces};

/// How likely each of some models makes one sequence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Likelihoods {
    /// The number of symbols outside gaps.
    pub length: usize,
    /// log₂ P(x) under each model, which is −∞ where the sequence is impossible.
    pub bits: Vec<f64>,
}

impl Likelihoods {
    /// Likelihoods that have been worked out elsewhere.
    pub fn new(length: usize, bits: Vec<f64>) -> Self {
        Self { length, bits }
    }

    /// Runs forward on every sequence with every model. The stretches between gaps count as
    /// independent, since along a gap a published row that sums to 1.001 would pass for evidence.
    pub fn of<'a>(
        sequences: &'a [&'a LongSequence],
        kernels: &'a [Kernel],
    ) -> Result<Job<'a, Vec<Self>>, DecodingError> {
        for sequence in sequences {
            kernels.iter().try_for_each(|kernel| kernel.check(sequence))?;
        }
        let symbols: usize = sequences.iter().map(|sequence| sequence.len()).sum();
        Ok(Job::new(symbols.saturating_mul(kernels.len()), async move |pace| {
            let mut all = Vec::new();
            for sequence in sequences {
                let mut one = Self::new(0, vec![0.0; kernels.len()]);
                for piece in pieces(sequence) {
                    one.length += piece.len();
                    let x = &sequence.codes()[piece];
                    for (kernel, bits) in kernels.iter().zip(&mut one.bits) {
                        *bits += kernel.total(x, &pace).await.ln() / LN_2;
                    }
                }
                all.push(one);
            }
            all
        }))
    }
}

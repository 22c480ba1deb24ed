use std::f64::consts::LN_2;

use serde::{Deserialize, Serialize};
use trellis_engine::genome::LongSequence;
use trellis_engine::job::Job;
use trellis_engine::tables::DecodingError;
use trellis_engine::tracks::{Kernel, pieces};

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
                    for (kernel, bits) in kernels.iter().zip(&mut one.bits) {
                        let total = kernel.probability_within(sequence, piece.clone(), &pace).await;
                        *bits += total.expect("every kernel has been checked").ln() / LN_2;
                    }
                }
                all.push(one);
            }
            all
        }))
    }
}

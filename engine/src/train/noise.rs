//! All that is random in training, from one seed.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::Estimator;
use crate::model::Family;

/// A stream of random numbers, which is the same for a seed on every machine.
pub struct Noise(ChaCha8Rng);

impl Noise {
    /// Starts the stream of a seed.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A number above 0 and below 1.
    pub fn uniform(&mut self) -> f64 {
        (f64::from(self.0.next_u32()) + 0.5) / (f64::from(u32::MAX) + 1.0)
    }

    /// Values that are uniform over all that the rules allow. Means are drawn around the data's.
    pub fn values(&mut self, estimator: &Estimator) -> Vec<f64> {
        let mut values = estimator.start();
        estimator.rows.iter().for_each(|row| _ = row.share(&mut values, |_| -self.uniform().ln()));
        estimator.set_distributions(&mut values, |_, track| {
            let [mean, sd] = estimator.spreads[track];
            match estimator.draft.tracks()[track].family {
                Family::Normal => [mean + sd * self.normal(), sd],
                Family::Poisson => [(mean + sd * self.normal()).abs(), sd],
                Family::Bernoulli => [self.uniform(), sd],
            }
        });
        values
    }

    /// The numbers below `count`, shuffled.
    pub fn order(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        (1..count)
            .rev()
            .for_each(|last| order.swap(last, (self.uniform() * (last + 1) as f64) as usize));
        order
    }

    fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (std::f64::consts::TAU * self.uniform()).cos()
    }

    /// A draw from the gamma distribution, by the method of Marsaglia and Tsang.
    fn gamma(&mut self, shape: f64) -> f64 {
        let d = shape + 2.0 / 3.0;
        loop {
            let z = self.normal();
            let v = (1.0 + z / (9.0 * d).sqrt()).powi(3);
            if v > 0.0 && self.uniform().ln() < z * z / 2.0 + d * (1.0 - v + v.ln()) {
                // That is a draw for shape + 1, which this brings down by one.
                return d * v * self.uniform().powf(shape.recip());
            }
        }
    }

    /// Each count drawn anew around its value. Once divided, a row is then a draw from the Dirichlet
    /// distribution of count / temperature + ½: its likelihood, flattened by the heat.
    pub(super) fn shaken(
        &mut self,
        estimator: &Estimator,
        counts: &[f64],
        temperature: f64,
    ) -> Vec<f64> {
        let mut shaken = counts.to_vec();
        for row in &estimator.rows {
            let indices = || row.free().flat_map(|slot| &slot.indices);
            if indices().any(|&index| counts[index] > 0.0) {
                indices().for_each(|&index| {
                    shaken[index] = temperature * self.gamma(counts[index] / temperature + 0.5)
                });
            }
        }
        shaken
    }
}

//! How far a posterior moves when one position is not observed.

use serde::{Deserialize, Serialize};
use trellis_engine::job::Job;
use trellis_engine::model::Pool;
use trellis_engine::tables::Decoding;

/// So many positions around the chosen one are looked at.
const POSITIONS: usize = 41;

/// What each of some neighbouring positions does to one posterior.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Influence {
    /// The posterior, with everything observed.
    pub posterior: f64,
    /// Each position, and the posterior with a `?` there.
    pub without: Vec<(usize, f64)>,
}

impl Influence {
    /// Each position, and what observing it adds to the posterior.
    pub fn shifts(&self) -> impl Iterator<Item = (usize, f64)> + Clone {
        self.without.iter().map(|&(position, without)| (position, self.posterior - without))
    }

    /// The entry of `without` that is furthest from the posterior.
    pub fn strongest(&self) -> Option<(usize, f64)> {
        let size = |(_, without): &(usize, f64)| (self.posterior - without).abs();
        self.without.iter().rev().copied().max_by(|one, other| size(one).total_cmp(&size(other)))
    }
}

/// The influences on a pool's posterior at a position. An alphabet without `?` has none.
pub fn influence<'a>(
    decoding: &'a Decoding,
    pool: &'a Pool,
    position: usize,
) -> Job<'a, Influence> {
    let last = (position + POSITIONS / 2).max(POSITIONS).min(decoding.length());
    Job::new(POSITIONS, async move |pace| {
        let posterior = |decoding: &Decoding| decoding.posterior(pool, position).to_f64();
        let mut without = Vec::new();
        for hidden in last.saturating_sub(POSITIONS) + 1..=last {
            let Some(gap) = decoding.draft().alphabet().unobserved() else { break };
            let mut sequence = decoding.sequence().to_vec();
            sequence[hidden - 1] = gap;
            let other = Decoding::new(decoding.model().clone(), sequence.into());
            without.extend(other.map(|other| (hidden, posterior(&other))));
            pace.did(1).await;
        }
        Influence { posterior: posterior(decoding), without }
    })
}

//! What a model does when it is left to run: where it spends its time, and how long it stays.
//!
//! Rows are scaled to sum to 1, as in a simulation. Time is counted in symbols, so silent states
//! take none.

mod chain;
mod lengths;

pub use lengths::Lengths;

use trellis_engine::model::{Model, Node, Pool, StateId};

use self::chain::Chain;
use crate::limits::ANALYSED_STATES;

/// Why a model's behaviour is not worked out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum BehaviourError {
    #[error("Shares and stays are worked out for models of up to {ANALYSED_STATES} states.")]
    TooLarge,
    #[error("A path can get stuck in {0}, which leads nowhere. Draw an arrow out of it.")]
    Stuck(String),
    #[error("No path emits anything. Draw an arrow to a state that emits.")]
    NothingEmitted,
}

/// A model's hidden chain, seen once a symbol. With End, it starts again each time it has ended.
#[derive(Clone, Debug)]
pub struct Behaviour {
    /// The states, and last one node for both Begin and End. No arrow leads to a silent state.
    chain: Chain,
    has_end: bool,
    /// Each node's share of a long run, and its visits before the run settles, up to a factor.
    long_run: Vec<f64>,
    early: Vec<f64>,
}

impl Behaviour {
    /// Works out a model's behaviour.
    pub fn of(model: &Model) -> Result<Self, BehaviourError> {
        let draft = model.draft();
        let outside = draft.state_ids().len();
        if outside > ANALYSED_STATES {
            return Err(BehaviourError::TooLarge);
        }
        let index = |node: Node| node.state().map_or(outside, |state| state.0);
        let mut chain = Chain::zeros(outside + 1);
        for from in draft.sources() {
            let sum: f64 = draft.transitions(from).map(|(_, a)| a.to_f64()).sum();
            for (to, a) in draft.transitions(from).filter(|_| sum > 0.0) {
                chain[(index(from), index(to))] = a.to_f64() / sum;
            }
        }
        let stuck = |node: usize| {
            BehaviourError::Stuck(
                draft
                    .node_name(if node == outside { Node::Begin } else { StateId(node).into() })
                    .into(),
            )
        };
        let reached = chain.reached_from(outside);
        if let Some(&node) = reached.iter().find(|&&node| chain.row(node).iter().all(|&a| a == 0.0))
        {
            return Err(stuck(node));
        }
        for &node in
            reached.iter().filter(|&&node| node < outside && !model.emits(StateId(node).into()))
        {
            chain.bypass(node).ok_or_else(|| stuck(node))?;
        }
        let (long_run, early) = chain.visits_from(outside);
        if long_run[..outside].iter().all(|&share| share == 0.0) {
            return Err(BehaviourError::NothingEmitted);
        }
        Ok(Self { chain, has_end: draft.has_end(), long_run, early })
    }

    fn outside(&self) -> usize {
        self.chain.size() - 1
    }

    /// The share of all symbols that a pool emits in the long run: its stationary probability.
    /// Where a run can settle in several parts of the model, this is the average over them.
    pub fn stationary(&self, pool: &Pool) -> f64 {
        let own: f64 = pool.states.iter().map(|state| self.long_run[state.0]).sum();
        own / self.long_run[..self.outside()].iter().sum::<f64>()
    }

    /// How many symbols in a row a pool emits once it is entered, unless it never is.
    pub fn stay(&self, pool: &Pool) -> Option<Lengths> {
        let inside: Vec<usize> = pool.states.iter().map(|state| state.0).collect();
        let others: Vec<usize> =
            (0..self.chain.size()).filter(|node| !inside.contains(node)).collect();
        // A pool that is entered only before the run settles has no entries in the long run.
        [&self.long_run, &self.early].into_iter().find_map(|visits| {
            let entries: Vec<f64> = inside
                .iter()
                .map(|&l| others.iter().map(|&k| visits[k] * self.chain[(k, l)]).sum())
                .collect();
            let total: f64 = entries.iter().sum();
            let shares = entries.iter().map(|entry| entry / total);
            (total > 0.0).then(|| Lengths::within(&self.chain, &inside, shares.collect(), 0.0))
        })
    }

    /// The length of a whole sequence, if the model has an End.
    pub fn sequence_length(&self) -> Option<Lengths> {
        let outside = self.outside();
        let inside: Vec<usize> =
            self.chain.reached_from(outside).into_iter().filter(|&node| node != outside).collect();
        let first = inside.iter().map(|&l| self.chain[(outside, l)]).collect();
        self.has_end
            .then(|| Lengths::within(&self.chain, &inside, first, self.chain[(outside, outside)]))
    }
}

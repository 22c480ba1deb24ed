use trellis_engine::limits::{CHAIN_ORDER, PSEUDOCOUNT, STATES};
use trellis_engine::model::ModelError;
use trellis_engine::number::grouped;

use crate::limits::CHAIN_ENTRIES;

/// Why there is no chain, or no model of it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum ChainError {
    #[error("A chain’s order goes up to {CHAIN_ORDER}, and this is {0}. Choose a lower order.")]
    HighOrder(usize),
    #[error(
        "A chain of order {order} on {symbols} symbols has more than {} probabilities. \
         Choose a lower order.",
        grouped(CHAIN_ENTRIES)
    )]
    TooManyEntries { order: usize, symbols: usize },
    #[error(
        "As a model this chain has {} states, and the limit is {}. Choose a lower order to open it.",
        grouped(*.0),
        grouped(STATES)
    )]
    TooManyStates(usize),
    #[error("The pseudocount is {0}. Give one from 0 to {most}.", most = grouped(PSEUDOCOUNT as usize))]
    Pseudocount(f64),
    #[error("The sequence was read with another alphabet than the chain’s. Read it with that one.")]
    OtherAlphabet,
    #[error("A context cannot name its state, so rename a symbol. {0}")]
    StateName(#[from] ModelError),
}

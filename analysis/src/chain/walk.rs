use std::ops::Range;

use serde::{Deserialize, Serialize};
use trellis_engine::genome::LongSequence;
use trellis_engine::job::Job;
use trellis_engine::model::Symbol;

use super::{ChainError, SLICE};
use crate::tracks::PairScores;

/// The log-odds of a sequence under two chains, S(x) = Σ log₂(a⁺/a⁻), pair by pair.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Walk {
    /// The symbols in the whole sequence.
    pub length: usize,
    /// S(x), in bits.
    pub bits: f64,
    /// The ambiguity codes in the whole sequence.
    pub ambiguous: usize,
    /// The steps that were asked for.
    pub steps: Vec<WalkStep>,
}

/// What one symbol adds to the score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WalkStep {
    /// Its place in the sequence, from 1.
    pub position: usize,
    /// The symbol before, unless this is the first or the chains have no memory.
    pub before: Option<Symbol>,
    /// The symbol.
    pub symbol: Symbol,
    /// Its log-odds. An ambiguity code has none. In chains with a memory, neither has the symbol
    /// after one, nor the first.
    pub bits: Option<f64>,
    /// The sum up to and including this step.
    pub total: f64,
}

impl Walk {
    /// Scores the whole sequence, and keeps the steps at the indices in `kept`.
    pub fn along<'a>(
        scores: &'a PairScores,
        sequence: &'a LongSequence,
        kept: Range<usize>,
    ) -> Result<Job<'a, Self>, ChainError> {
        if sequence.alphabet() != scores.alphabet() {
            return Err(ChainError::OtherAlphabet);
        }
        let (x, has_memory) = (sequence.codes(), scores.has_memory());
        Ok(Job::new(x.len(), async move |pace| {
            let mut walk = Self { length: x.len(), bits: 0.0, ambiguous: 0, steps: Vec::new() };
            let mut before = None;
            for (start, slice) in (0..).step_by(SLICE).zip(x.chunks(SLICE)) {
                for (index, &code) in (start..).zip(slice) {
                    let symbol = Symbol::new(code.into());
                    // Without a memory all rows are the same, so any will do.
                    let row = if has_memory { before } else { Some(symbol) };
                    let bits = row.and_then(|row| scores.bits(row, symbol));
                    walk.bits += bits.unwrap_or(0.0);
                    walk.ambiguous += usize::from(scores.alphabet().is_ambiguous(symbol));
                    if kept.contains(&index) {
                        let (position, total) = (index + 1, walk.bits);
                        walk.steps.push(WalkStep { position, before, symbol, bits, total });
                    }
                    before = has_memory.then_some(symbol);
                }
                pace.did(slice.len()).await;
            }
            walk
        }))
    }

    /// S(x) over the number of symbols that are not ambiguity codes, if there are any.
    pub fn bits_per_symbol(&self) -> Option<f64> {
        let known = self.length.saturating_sub(self.ambiguous);
        (known > 0).then(|| self.bits / known as f64)
    }

    /// How many times as likely the likelier chain makes the sequence, 2^|S|, as a reader sees it.
    pub fn odds_text(&self) -> String {
        let odds = trellis_engine::number::Wide::from_ln(self.bits.abs() * std::f64::consts::LN_2);
        trellis_engine::number::decimal_text(odds, 3)
    }
}

//! Guessing the hidden state at each symbol, against the algorithms.

use trellis_engine::model::{Model, Pooling, StateId};
use trellis_engine::tables::{Algorithm, Cell, Decoding};

/// A sequence whose true path is known, and what each algorithm would have guessed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Game {
    /// The model and the sequence.
    pub decoding: Decoding,
    /// The state that emitted each symbol.
    pub truth: Vec<StateId>,
    /// The most probable state given the symbols so far, which is all that a player sees. It is the
    /// largest cell of each forward column.
    pub forward: Vec<StateId>,
    /// The Viterbi path, which is given the whole sequence.
    pub viterbi: Vec<StateId>,
    /// The most probable state at each position, given the whole sequence.
    pub posterior: Vec<StateId>,
}

impl Game {
    /// The game of a seed, unless [`Model::sample`] gives none.
    pub fn new(model: Model, length: usize, seed: u64) -> Option<Self> {
        let sample = model.sample(length, seed).ok()?;
        let truth = sample.emitters(model.draft());
        let decoding = Decoding::new(model, sample.sequence).ok()?;
        let (best, states) = (decoding.best_path()?, decoding.draft().pools(Pooling::States));
        let so_far = |position| {
            let ln = |state: &StateId| decoding.ln(Algorithm::Forward, Cell::new(*state, position));
            // Of equals, `max_by` takes the last, and every other tie goes to the first.
            decoding.model().emitting().iter().copied().rev().max_by(|a, b| ln(a).total_cmp(&ln(b)))
        };
        let choices = decoding.posterior_path(&states, decoding.positions());
        Some(Self {
            forward: decoding.positions().map(so_far).collect::<Option<_>>()?,
            viterbi: decoding.positions().map(|position| best.emitter(position)).collect(),
            posterior: choices.iter().map(|choice| states[choice.winners[0]].states[0]).collect(),
            truth,
            decoding,
        })
    }

    /// How many guesses are right.
    pub fn score(&self, guesses: &[StateId]) -> usize {
        guesses.iter().zip(&self.truth).filter(|(guess, truth)| guess == truth).count()
    }
}

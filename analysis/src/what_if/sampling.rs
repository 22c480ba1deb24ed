//! Paths drawn from the posterior: a traceback through the forward table, with dice for pointers.

use std::collections::HashMap;

use trellis_engine::model::Pool;
use trellis_engine::number::Arithmetic;
use trellis_engine::tables::{Algorithm, Cell, Decoding};
use trellis_engine::train::Noise;

/// One step back of a path that is being drawn.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// The cell that the path is known to be in.
    pub from: Cell,
    /// The cell before it that was drawn.
    pub drawn: Cell,
}

/// Draws paths, one after another from a seed.
pub struct Sampler<'a> {
    decoding: &'a Decoding,
    noise: Noise,
    known: HashMap<Cell, Vec<(Cell, f64)>>,
}

impl<'a> Sampler<'a> {
    /// For a whole decoding.
    pub fn new(decoding: &'a Decoding, seed: u64) -> Self {
        Self { decoding, noise: Noise::new(seed), known: HashMap::new() }
    }

    /// The cells that can come before one, each with its term's share of the forward cell.
    pub fn chances(&mut self, cell: Cell) -> &[(Cell, f64)] {
        self.known.entry(cell).or_insert_with(|| {
            let explanation = self.decoding.explain(Algorithm::Forward, cell, Arithmetic::Wide);
            let terms = explanation.used_terms();
            terms
                .map(|term| (term.cell, term.product.over(&explanation.combined).wide().to_f64()))
                .collect()
        })
    }

    /// The next path, from the result back to Begin. The laps of a silent cycle are passed over.
    pub fn path(&mut self) -> Vec<Choice> {
        let (mut path, mut from) = (Vec::new(), self.decoding.result_cell(Algorithm::Forward));
        while from != Cell::BEGIN {
            let mut left = self.noise.uniform();
            let chances = self.chances(from);
            let reached = chances.iter().find(|(_, chance)| {
                left -= chance;
                left < 0.0
            });
            let Some(&(drawn, _)) = reached.or(chances.last()) else { break };
            path.push(Choice { from, drawn });
            from = drawn;
        }
        path
    }

    /// At each position, the share of the next so many paths that are in a pool.
    pub fn pile(&mut self, paths: usize, pool: &Pool) -> Vec<f64> {
        let (model, mut counts) = (self.decoding.model(), vec![0; self.decoding.length()]);
        for Choice { drawn, .. } in (0..paths).flat_map(|_| self.path()) {
            if model.emits(drawn.node)
                && drawn.node.state().is_some_and(|own| pool.states.contains(&own))
            {
                counts[drawn.column - 1] += 1;
            }
        }
        counts.into_iter().map(|count| f64::from(count) / paths.max(1) as f64).collect()
    }
}

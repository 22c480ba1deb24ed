//! From the counts of steps between emitting states back to the model's own transitions.
//!
//! A step from k to l stands for all the silent ways between them. Its count is shared among those
//! ways by their probabilities, so a transition m → n gets (k ⇝ m) · a_mn · (n ⇝ l) / (k ⇝ l) of it.

use super::expected::Tally;
use crate::kernels::Kernel;
use crate::model::{Model, Node, Parameter, StateId, Symbol, closure};
use crate::number::{Semiring, Sum, Wide};

/// A model's transitions, with End as the place after the last state.
struct Ways<'a> {
    model: &'a Model,
    /// For each block of silent states, the sums of the ways among them.
    within: Vec<Vec<Vec<Wide>>>,
}

impl Ways<'_> {
    fn row(&self, from: Node) -> impl Iterator<Item = (Node, usize, Wide)> {
        let (draft, end) = (self.model.draft(), self.model.draft().state_ids().len());
        draft
            .transitions(from)
            .map(move |(to, a)| (to, to.state().map_or(end, |state| state.0), a.wide()))
    }

    /// `worth` has count / (k ⇝ l) for each emitting l and for End, and gets the silent states' sums.
    fn share_out(&self, k: Node, mut worth: Vec<Wide>, add: &mut dyn FnMut(Parameter, f64)) {
        let blocks = || self.model.silent_blocks().iter().zip(&self.within);
        for (block, within) in blocks().rev() {
            let leaving =
                |&m: &StateId| Sum::total(self.row(m.into()).map(|(_, n, a)| a.times(&worth[n])));
            let exits: Vec<Wide> = block.states.iter().map(leaving).collect();
            for (m, ways) in block.states.iter().zip(within) {
                worth[m.0] = Sum::total(ways.iter().zip(&exits).map(|(way, exit)| way.times(exit)));
            }
        }
        let mut reach = vec![Wide::ZERO; worth.len()];
        let mut leave = |from: Node, here: Wide, reach: &mut [Wide]| {
            for (to, n, a) in self.row(from).filter(|_| !here.is_zero()) {
                reach[n] = reach[n].plus(&here.times(&a));
                add(Parameter::Transition(from, to), here.times(&a).times(&worth[n]).to_f64());
            }
        };
        leave(k, Wide::ONE, &mut reach);
        for (block, within) in blocks() {
            let entering: Vec<Wide> = block.states.iter().map(|m| reach[m.0]).collect();
            for (index, &m) in block.states.iter().enumerate() {
                let here = Sum::total(
                    entering.iter().zip(within).map(|(enter, ways)| enter.times(&ways[index])),
                );
                leave(m.into(), here, &mut reach);
            }
        }
    }
}

impl Kernel {
    /// Hands `add` the parts of each transition's expected count, and each state's count of each
    /// symbol, which can be an ambiguity code.
    pub(crate) fn unfold(&self, tally: Tally, add: &mut dyn FnMut(Parameter, f64)) {
        let tally = self.settled(tally);
        let (model, sums, end) = (&self.model, &self.steps.sums, self.steps.states());
        let within = model
            .silent_blocks()
            .iter()
            .map(|block| closure::<Sum, Wide>(model.draft(), &block.states).unwrap_or_default());
        let ways = Ways { model, within: within.collect() };
        let per = |count: f64, way: &Wide| Wide::from_f64(count).over(way).unwrap_or(Wide::ZERO);

        let starts =
            tally.first.iter().zip(&sums.start).chain([(&tally.empty_sequences, &sums.empty)]);
        ways.share_out(Node::Begin, starts.map(|(&count, way)| per(count, way)).collect(), add);
        for &k in model.emitting() {
            let mut worth = vec![Wide::ZERO; end + 1];
            for ((l, way), &count) in sums.onward[k.0].iter().zip(&tally.steps[k.0]) {
                worth[usize::from(*l)] = per(count, way);
            }
            worth[end] = per(tally.last[k.0], &sums.stop[k.0]);
            ways.share_out(k.into(), worth, add);
            for (symbol, counts) in
                tally.emitted.iter().enumerate().filter(|(_, counts)| counts[k.0] > 0.0)
            {
                add(Parameter::Emission(k, Symbol::new(symbol)), counts[k.0]);
            }
        }
    }
}

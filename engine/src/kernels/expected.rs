//! The E-step: how often each arrow and each emission is expected to be used.

use std::collections::BTreeMap;

use wide::f64x2;

use super::careful::split;
use super::emitters::Emitters;
use super::steps::Steps;
use super::sums::product;
use super::ways::Ways;
use super::weight::{Split, Weight};
use crate::genome::Observed;
use crate::job::Pace;
use crate::kernels::Kernel;
use crate::model::{Node, Parameter, StateId, Symbol};
use crate::number::Wide;

/// Expected counts, summed over sequences.
pub(crate) struct Tally {
    /// By state, those of its arrow from Begin, and of its arrow to End.
    from_begin: Vec<f64>,
    to_end: Vec<f64>,
    /// In the order of the arrows that leave each state.
    pub(super) arrows: Vec<Vec<f64>>,
    /// By symbol, then by state.
    pub(super) emitted: Vec<Vec<f64>>,
    /// For numbers: by state and then by track, the weighted sums of 1, x and x², where x is counted
    /// from that track's entry of `centres`.
    pub(crate) moments: Vec<[f64; 3]>,
    pub(super) centres: Vec<f64>,
    /// What lanes have yet to add to `arrows` and `emitted`, by how many symbols they are for.
    pub(super) in_lanes: BTreeMap<usize, Vec<f64x2>>,
}

/// Each of these is given one side that has been divided by P(x).
impl Tally {
    /// An arrow from k to l is expected f_k · a_kl · `rest`_l times.
    #[inline(always)]
    pub(super) fn add_arrows(&mut self, ways: &Ways<Split>, f: &[Split], rest: &[Split]) {
        let rows = f.iter().zip(&ways.leaving.arrows).zip(&mut self.arrows);
        for ((f, arrows), counts) in rows.filter(|((f, _), _)| !f.is_zero()) {
            for (&(l, a), count) in arrows.iter().zip(counts) {
                *count += f.times(a).times(rest[usize::from(l)]).to_f64();
            }
        }
    }

    #[inline(always)]
    pub(super) fn add_emissions(
        &mut self,
        x: Observed,
        emitters: &Emitters<Split>,
        i: usize,
        f: &[Split],
        b: &[Split],
    ) {
        let counts = &mut self.emitted[usize::from(x.codes[i])];
        for (k, _) in emitters.at(i) {
            let share = f[k].times(b[k]).to_f64();
            counts[k] += share;
            add_moments(&mut self.moments[k * x.tracks..], x.row(i), &self.centres, share);
        }
    }
}

/// Adds a row of numbers, with a weight, to one state's moments.
#[inline(always)]
pub(crate) fn add_moments(moments: &mut [[f64; 3]], row: &[f64], centres: &[f64], weight: f64) {
    for ((sums, value), centre) in moments.iter_mut().zip(row).zip(centres) {
        let x = value - centre;
        if !x.is_nan() {
            *sums = [sums[0] + weight, sums[1] + weight * x, sums[2] + weight * x * x];
        }
    }
}

fn add_products(counts: &mut [f64], left: &[Split], right: &[Split]) {
    for ((count, left), right) in counts.iter_mut().zip(left).zip(right) {
        *count += left.times(*right).to_f64();
    }
}

fn divided(column: &[Wide], total: Wide) -> Vec<Split> {
    column.iter().map(|cell| cell.over(&total).map_or(Split::ZERO, Split::of)).collect()
}

impl Steps {
    /// Shares the count of each [folded](Self::folded) step among the silent ways that it stands for, by
    /// their probabilities: an arrow m → n gets (k ⇝ m) · a_mn · (n ⇝ l) / (k ⇝ l) of the step from k to l.
    pub(super) fn unfold(&self, counts: &[Vec<f64>], tally: &mut Tally) {
        let rows = self.folded().iter().zip(counts).enumerate();
        for (k, (steps, counts)) in rows.filter(|(_, (steps, _))| !steps.is_empty()) {
            let mut rest = vec![Split::ZERO; self.states()];
            for ((l, way), &count) in steps.iter().zip(counts) {
                rest[usize::from(*l)] =
                    Wide::from_f64(count).over(way).map_or(Split::ZERO, Split::of);
            }
            self.sums.leaving.fill_silent(&mut rest, Split::ZERO);
            tally.add_arrows(&self.sums, &self.sums.reached_from(k), &rest);
        }
    }

    /// Counts the arrows from Begin up to `rest`.
    fn add_opening(&self, rest: &[Split], tally: &mut Tally) {
        add_products(&mut tally.from_begin, &self.sums.arriving.outer, rest);
        tally.add_arrows(&self.sums, &self.sums.arriving.outer_column(Split::ONE), rest);
    }

    /// Counts the arrows from the last symbol's `f` up to End.
    fn add_closing(&self, mut f: Vec<Split>, tally: &mut Tally) {
        self.sums.arriving.fill_silent(&mut f, Split::ZERO);
        add_products(&mut tally.to_end, &f, &self.sums.leaving.outer);
        tally.add_arrows(&self.sums, &f, &self.sums.leaving.outer_column(Split::ONE));
    }

    fn add_empty_sequence(&self, tally: &mut Tally) {
        let (Ways { arriving, leaving, .. }, scale) =
            (&self.sums, Split::of(self.ends.empty).inverse());
        self.add_opening(&leaving.outer_column(scale), tally);
        add_products(&mut tally.to_end, &arriving.outer_column(scale), &leaving.outer);
    }
}

impl Kernel {
    pub(crate) fn tally(&self, centres: Vec<f64>) -> Tally {
        let zeros = vec![0.0; self.steps.states()];
        Tally {
            arrows: self.steps.sums.leaving.arrows.iter().map(|row| vec![0.0; row.len()]).collect(),
            emitted: vec![zeros.clone(); self.steps.emission.len()],
            moments: vec![[0.0; 3]; zeros.len() * centres.len()],
            centres,
            from_begin: zeros.clone(),
            to_end: zeros,
            in_lanes: BTreeMap::new(),
        }
    }

    /// Adds a sequence's expected counts to `tally`, unless it is impossible, and returns P(x).
    pub(crate) async fn expect(&self, x: Observed<'_>, tally: &mut Tally, pace: &Pace) -> Wide {
        let (steps, blocks) = (&self.steps, self.blocks(x));
        if x.is_empty() {
            if !steps.ends.empty.is_zero() {
                steps.add_empty_sequence(tally);
            }
            return steps.ends.empty;
        }
        let ((backward, b), mut f) = (self.backward_marks(x, pace).await, self.first_column(x));
        let total = product(&f, &b);
        if total.is_zero() {
            return total;
        }
        let (b, mut rest) = (divided(&b, total), vec![Split::ZERO; b.len()]);
        let first = &steps.emitters_of(&steps.sums, x.part(0..1));
        steps.sums.fill_rest(&b, first, 0, &mut rest);
        steps.add_opening(&rest, tally);
        tally.add_emissions(x, first, 0, &split(&f), &b);
        for (block, b) in backward.chunks(steps.states()).enumerate() {
            let x = x.part(blocks.span(block));
            self.work(x, |columns| columns.expect(x, &mut f, b, tally));
            pace.did(2 * blocks.own(block).len()).await;
        }
        steps.add_closing(divided(&f, product(&f, &steps.ends.stop)), tally);
        total
    }

    /// Hands `add` each transition's expected count, and each state's count of each symbol, which can
    /// be an ambiguity code.
    pub(crate) fn each_count(&self, tally: &mut Tally, add: &mut dyn FnMut(Parameter, f64)) {
        for lanes in self.lanes.iter().chain(self.wider_lanes.get().into_iter().flatten()) {
            lanes.settle(tally);
        }
        let mut add_used = |parameter, count: f64| {
            if count > 0.0 {
                add(parameter, count);
            }
        };
        for (k, arrows) in self.model.draft().state_ids().zip(&self.steps.sums.leaving.arrows) {
            add_used(Parameter::Transition(Node::Begin, k.into()), tally.from_begin[k.0]);
            if self.steps.sums.has_end {
                add_used(Parameter::Transition(k.into(), Node::End), tally.to_end[k.0]);
            }
            for (&(l, _), &count) in arrows.iter().zip(&tally.arrows[k.0]) {
                add_used(Parameter::Transition(k.into(), StateId(l.into()).into()), count);
            }
            for (symbol, counts) in tally.emitted.iter().enumerate() {
                add_used(Parameter::Emission(k, Symbol::new(symbol)), counts[k.0]);
            }
        }
    }
}

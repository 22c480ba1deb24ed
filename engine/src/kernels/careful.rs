//! Blocks worked one arrow at a time, in numbers that cannot underflow. This does any block.

use std::collections::BTreeSet;

use super::Pooled;
use super::blocks::{Columns, Direction, first_best, least_tie};
use super::emitters::Emitters;
use super::expected::Tally;
use super::steps::Steps;
use super::ways::Ways;
use super::weight::{Split, Weight};
use crate::genome::Observed;
use crate::number::Wide;

impl<N: Weight> Ways<N> {
    /// Fills the silent cells of `f`, and from that the column of the next symbol.
    #[inline(always)]
    fn forward(&self, f: &mut [N], x: &Emitters<N>, i: usize, next: &mut [N]) {
        self.arriving.fill_silent(f, N::ZERO);
        for (l, e) in x.at(i) {
            next[l] = e.times(self.arriving.total(l, f));
        }
    }

    /// Every forward or Viterbi column of a block, from its first.
    fn table(&self, x: &Emitters<N>, mut table: Vec<N>) -> Vec<N> {
        let states = self.states();
        table.resize(x.len() * states, N::ZERO);
        for i in 1..x.len() {
            let (f, next) = table[(i - 1) * states..].split_at_mut(states);
            self.forward(f, x, i, next);
        }
        table
    }

    /// What an arrow into each state leads on to, from `b` at the next symbol: e·b, or a silent b.
    #[inline(always)]
    pub(super) fn fill_rest(&self, b: &[N], x: &Emitters<N>, i: usize, rest: &mut [N]) {
        rest.fill(N::ZERO);
        x.at(i).for_each(|(l, e)| rest[l] = e.times(b[l]));
        self.leaving.fill_silent(rest, N::ZERO);
    }

    /// Takes `b` back through a block. At each index but the first, `visit` sees b and the rest.
    #[inline(always)]
    fn backward(&self, x: &Emitters<N>, b: &mut [N], mut visit: impl FnMut(usize, &[N], &[N])) {
        let mut rest = b.to_vec();
        for i in (1..x.len()).rev() {
            self.fill_rest(b, x, i, &mut rest);
            visit(i, b, &rest);
            x.at(i - 1).for_each(|(k, _)| b[k] = self.leaving.total(k, &rest));
        }
    }
}

impl Ways<f64> {
    /// The first emitting state of a Viterbi column that has a best way into `l`.
    fn pointer(&self, v: &[f64], l: u16) -> u16 {
        let (mut first, mut seen, mut waiting) = (None, BTreeSet::new(), Vec::new());
        let mut next = Some(usize::from(l));
        while let Some(state) = next {
            let enough = least_tie(self.arriving.total(state, v)).max(f64::MIN);
            for &(k, a) in &self.arriving.arrows[state] {
                match self.is_silent[usize::from(k)] {
                    _ if v[usize::from(k)] + a < enough => {}
                    false => first = Some(first.map_or(k, |first| k.min(first))),
                    true => waiting.extend(seen.insert(k).then_some(usize::from(k))),
                }
            }
            next = waiting.pop();
        }
        first.unwrap_or(0)
    }
}

pub(super) fn split(column: &[Wide]) -> Vec<Split> {
    column.iter().map(|&cell| Split::of(cell)).collect()
}

fn store(cells: &[Split], x: &Emitters<Split>, i: usize, column: &mut [Wide]) {
    column.fill(Wide::ZERO);
    x.at(i).for_each(|(k, _)| column[k] = cells[k].wide());
}

impl Steps {
    /// Advances `f`, and returns all its columns, with `b` divided by P(x).
    fn forward_table(
        &self,
        x: &Emitters<Split>,
        f: &mut [Wide],
        b: &[Wide],
    ) -> (Vec<Split>, Vec<Split>) {
        let (table, b) = (self.sums.table(x, split(f)), split(b));
        let last = &table[table.len() - f.len()..];
        store(last, x, x.len() - 1, f);
        let scale = Split::total(last.iter().zip(&b).map(|(f, b)| f.times(*b))).inverse();
        let b = b.iter().map(|b| b.times(scale)).collect();
        (table, b)
    }
}

impl Columns for Steps {
    fn advance(&self, direction: Direction, x: Observed, column: &mut [Wide]) -> Option<()> {
        let (mut cells, x) = (split(column), &self.emitters_of(&self.sums, x));
        if direction == Direction::Backward {
            self.sums.backward(x, &mut cells, |_, _, _| {});
            store(&cells, x, 0, column);
            return Some(());
        }
        let mut next = cells.clone();
        for i in 1..x.len() {
            next.fill(Split::ZERO);
            self.sums.forward(&mut cells, x, i, &mut next);
            std::mem::swap(&mut cells, &mut next);
        }
        store(&cells, x, x.len() - 1, column);
        Some(())
    }

    fn posterior(
        &self,
        x: Observed,
        f: &mut [Wide],
        b: &[Wide],
        pooled: &Pooled,
        shares: &mut [f64],
    ) -> Option<()> {
        let x = &self.emitters_of(&self.sums, x);
        let (table, mut b) = self.forward_table(x, f, b);
        shares.fill(0.0);
        let mut add = |i: usize, b: &[Split]| {
            let (f, shares) = (&table[i * b.len()..], &mut shares[i * pooled.width..]);
            for (k, _) in x.at(i) {
                shares[pooled.of(k as u16)] += f[k].times(b[k]).to_f64();
            }
        };
        self.sums.backward(x, &mut b, |i, b, _| add(i, b));
        add(0, &b);
        Some(())
    }

    fn expect(&self, x: Observed, f: &mut [Wide], b: &[Wide], tally: &mut Tally) -> Option<()> {
        let emitters = &self.emitters_of(&self.sums, x);
        let (table, mut b) = self.forward_table(emitters, f, b);
        self.sums.backward(emitters, &mut b, |i, b, rest| {
            let (earlier, f) = table[(i - 1) * b.len()..].split_at(b.len());
            tally.add_arrows(&self.sums, earlier, rest);
            tally.add_emissions(x, emitters, i, f, b);
        });
        Some(())
    }

    fn viterbi(
        &self,
        x: Observed,
        v: &mut [f64],
        mark: usize,
        last: Option<u16>,
        path: &mut [u16],
    ) -> Option<f64> {
        let (states, ways) = (self.states(), &self.best().ways);
        let (left_out, x) = (self.ln_peak(x.part(1..mark + 1)), &self.emitters_of(ways, x));
        let table = ways.table(x, v.to_vec());
        let column = |i: usize| &table[i * states..][..states];
        v.fill(f64::NEG_INFINITY);
        x.at(mark).for_each(|(k, _)| v[k] = column(mark)[k]);
        let mut l = last.unwrap_or_else(|| first_best(column(x.len() - 1).iter().copied()) as u16);
        for i in (1..x.len()).rev() {
            path[i] = l;
            l = ways.pointer(column(i - 1), l);
        }
        path[0] = l;
        Some(left_out)
    }
}

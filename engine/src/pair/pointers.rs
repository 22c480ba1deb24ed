//! Viterbi's pointers, ties and all, in one byte for each (i, j).

use super::PairState::{M, X, Y};
use super::recurrence::{Row, terminate};
use super::weights::Weights;
use super::{PairCell, PairState};
use crate::number::{Max, Number, Semiring};

/// Counting stops where `f64` stops holding every whole number.
const MOST_COUNTED: u64 = 1 << 53;

/// The bit that says that `from`, at this (i, j), is a best way on to `to`. The kernel's lanes set
/// X's and Y's together, so those are neighbours.
pub(super) const fn bit(from: PairState, to: PairState) -> u8 {
    match (from, to) {
        (M, M) => 1,
        (X, M) => 2,
        (Y, M) => 4,
        (M, X) => 8,
        (M, Y) => 16,
        (X, X) => 32,
        (Y, Y) => 64,
        _ => 0,
    }
}

#[derive(Debug)]
pub(super) struct Pointers {
    pub width: usize,
    /// By rows. Those that lead to a cell of value 0 mean nothing.
    pub bits: Vec<u8>,
    /// The cells that the best paths end in.
    pub ends: Vec<PairCell>,
}

impl Pointers {
    pub fn of_table<N: Number>(model: &Weights<N>, v: &[Row<N>]) -> Self {
        let bits = v.iter().flatten().map(|cells| {
            let each = PairState::ALL.into_iter().flat_map(|to| {
                let terms = PairState::ALL.map(|k| (k, cells[k].times(&model.transition(k, to))));
                let best = Max::total(terms.iter().map(|(_, term)| term.clone()));
                terms.map(|(from, term)| if term == best { bit(from, to) } else { 0 })
            });
            each.sum()
        });
        let (i, j) = (v.len() - 1, v[0].len() - 1);
        let best = terminate::<Max, N>(model, &v[i]);
        let wins =
            |state: &PairState| !best.is_zero() && v[i][j][*state].times(&model.stop) == best;
        let ends = PairState::ALL.into_iter().filter(wins).map(|state| PairCell { state, i, j });
        Self { width: j + 1, bits: bits.collect(), ends: ends.collect() }
    }

    /// The best ways into a cell whose value is not 0.
    pub fn from(&self, cell: PairCell) -> impl DoubleEndedIterator<Item = PairCell> {
        let earlier =
            cell.before().map(|(i, j)| PairState::ALL.map(|state| PairCell { state, i, j }));
        earlier.into_iter().flatten().filter(move |from| {
            self.bits[from.i * self.width + from.j] & bit(from.state, cell.state) != 0
        })
    }

    /// Up to `most` best paths. The first prefers M, then X, at the end and at each step back.
    pub fn paths(&self, most: usize) -> Vec<Vec<PairState>> {
        let (mut paths, mut backwards) = (Vec::new(), Vec::new());
        let mut forks: Vec<_> = self.ends.iter().rev().map(|&end| (end, 0)).collect();
        while let Some((cell, depth)) = forks.pop().filter(|_| paths.len() < most) {
            backwards.truncate(depth);
            if cell == PairCell::BEGIN {
                paths.push(backwards.iter().rev().copied().collect());
            }
            backwards.push(cell.state);
            forks.extend(self.from(cell).rev().map(|from| (from, depth + 1)));
        }
        paths
    }

    /// How many best paths there are, up to 2⁵³.
    pub fn count(&self) -> u64 {
        // The ways from each cell to the end, for two rows, and the columns in which there are any.
        let mut ways = [(); 2].map(|()| vec![[0u64; 3]; self.width]);
        let Some(last) = self.ends.first() else { return 0 };
        self.ends.iter().for_each(|end| ways[end.i % 2][end.j][end.state as usize] = 1);
        let (mut leftmost, mut rightmost) = (last.j, last.j);
        for i in (0..=last.i).rev() {
            let (mut j, mut first_used) = (rightmost + 1, None);
            while j > leftmost && (i, j) != (0, 1) {
                j -= 1;
                let here = std::mem::take(&mut ways[i % 2][j]);
                for state in PairState::ALL.into_iter().filter(|&state| here[state as usize] > 0) {
                    first_used.get_or_insert(j);
                    for from in self.from(PairCell { state, i, j }) {
                        let sum = &mut ways[from.i % 2][from.j][from.state as usize];
                        *sum = (*sum + here[state as usize]).min(MOST_COUNTED);
                        leftmost = leftmost.min(from.j);
                    }
                }
            }
            rightmost = first_used.unwrap_or(rightmost);
        }
        ways[0][0][M as usize]
    }
}

//! The recurrences, written once for every kind of number.
//!
//! The letters are the textbook's: x is the sequence, i a column, k and l are states, a is a
//! transition and e an emission. Each table takes one term for every transition and position.
//!
//! A table can also be a few columns out of a genome's. `edge` is then the column that it carries on
//! from. For a whole sequence it is empty.

use super::excerpt::Stretch;
use super::table::{BEGIN, RowIndex, Table};
use super::weights::{Silent, Weights};
use crate::number::{Number, Semiring, Sum};

/// The forward table where `S` is `Sum`, and the Viterbi table where it is `Max`.
pub(super) fn forward<S: Semiring, N: Number>(
    model: &Weights<N>,
    silent: &[Silent<N>],
    x: &Stretch,
    edge: &[N],
) -> Table<N> {
    // Σ_k f_k(i) a_kl
    let arriving = |f: &Table<N>, l: RowIndex, i: usize| {
        let f_i = f.column(i);
        S::of_products(model.arrivals(l).iter().map(|(k, a)| (&f_i[k.0], a)))
    };

    let mut f = Table::zeros(model.rows().len(), x);
    if x.first == 0 {
        f[(BEGIN, 0)] = N::one();
    } else {
        f.give(x.first, edge);
    }
    for i in x.columns() {
        if i > x.first {
            for &l in &model.emitting {
                let e = model.emission(l, x.at(i));
                if !e.is_zero() {
                    f[(l, i)] = e.times(&arriving(&f, l, i - 1));
                }
            }
        }
        // A silent state uses up no symbol, so it is reached from its own column. The block's own
        // cells are still 0 here, which leaves just what enters it from outside.
        for block in silent {
            let entering: Vec<N> = block.rows.iter().map(|&m| arriving(&f, m, i)).collect();
            for (l, &row) in block.rows.iter().enumerate() {
                let ways = entering.iter().zip(&block.within);
                f[(row, i)] = S::total(ways.map(|(enter, within)| enter.times(&within[l])));
            }
        }
    }
    f.result = S::total(model.rows().map(|k| f[(k, x.last())].times(model.stop(k))));
    f
}

/// The backward table.
pub(super) fn backward<N: Number>(
    model: &Weights<N>,
    silent: &[Silent<N>],
    x: &Stretch,
    edge: &[N],
) -> Table<N> {
    // `ahead` holds e_l(x_{i+1}) b_l(i+1), which is the same for every k.
    let leaving = |b: &Table<N>, ahead: &[N], k: RowIndex, i: usize| {
        let onward = if i == x.length {
            model.stop(k).clone()
        } else {
            Sum::of_products(model.emitting_after(k).iter().map(|(l, a)| (a, &ahead[l.0])))
        };
        model.silent_after(k).iter().fold(onward, |sum, (l, a)| sum.plus(&a.times(&b[(*l, i)])))
    };

    let mut b = Table::zeros(model.rows().len(), x);
    let mut ahead = vec![N::zero(); model.rows().len()];
    for i in x.columns().rev() {
        for block in silent.iter().rev() {
            let exits: Vec<N> = block.rows.iter().map(|&m| leaving(&b, &ahead, m, i)).collect();
            for (&k, within) in block.rows.iter().zip(&block.within) {
                b[(k, i)] =
                    Sum::total(within.iter().zip(&exits).map(|(way, exit)| way.times(exit)));
            }
        }
        if i > x.first {
            for &k in &model.emitting {
                b[(k, i)] = leaving(&b, &ahead, k, i);
            }
            if i == x.last() {
                b.give(i, edge);
            }
            for &l in &model.emitting {
                ahead[l.0] = model.emission(l, x.at(i)).times(&b[(l, i)]);
            }
        }
    }
    b.result = leaving(&b, &ahead, BEGIN, x.first);
    b[(BEGIN, x.first)] = b.result.clone();
    b
}

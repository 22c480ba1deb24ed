//! The recurrences, written once for every kind of number.
//!
//! The letters are the textbook's: x is the sequence, i a column, k and l are states, a is a
//! transition and e an emission. Each table takes one term for every transition and position.

use super::table::{BEGIN, RowIndex, Table};
use super::weights::{Silent, Weights};
use crate::model::Symbol;
use crate::number::{Number, Semiring, Sum};

/// The forward table where `S` is `Sum`, and the Viterbi table where it is `Max`.
pub(super) fn forward<S: Semiring, N: Number>(
    model: &Weights<N>,
    silent: &[Silent<N>],
    x: &[Symbol],
) -> Table<N> {
    let mut f = Table::zeros(model.rows().len(), 0..=x.len());
    f[(BEGIN, 0)] = N::one();
    forward_column::<S, N>(model, silent, &mut f, 0, None);
    for i in 1..=x.len() {
        forward_column::<S, N>(model, silent, &mut f, i, Some(x[i - 1]));
    }
    f.result = S::total(model.rows().map(|k| f[(k, x.len())].times(model.stop(k))));
    f
}

/// f_l(i) = e_l(x_i) Σ_k f_k(i − 1) a_kl. Column 0 has no symbol.
pub(super) fn forward_column<S: Semiring, N: Number>(
    model: &Weights<N>,
    silent: &[Silent<N>],
    f: &mut Table<N>,
    i: usize,
    x_i: Option<Symbol>,
) {
    // Σ_k f_k(i) a_kl
    let arriving = |f: &Table<N>, l: RowIndex, i: usize| {
        let f_i = f.column(i);
        S::of_products(model.arrivals(l).iter().map(|(k, a)| (&f_i[k.0], a)))
    };

    if let Some(x_i) = x_i {
        for &l in &model.emitting {
            let e = model.emission(l, x_i);
            if !e.is_zero() {
                f[(l, i)] = e.times(&arriving(f, l, i - 1));
            }
        }
    }
    // A silent state uses up no symbol, so it is reached from its own column. The block's own
    // cells are still 0 here, which leaves just what enters it from outside.
    for block in silent {
        let entering: Vec<N> = block.rows.iter().map(|&m| arriving(f, m, i)).collect();
        for (l, &row) in block.rows.iter().enumerate() {
            let ways = entering.iter().zip(&block.within);
            f[(row, i)] = S::total(ways.map(|(enter, within)| enter.times(&within[l])));
        }
    }
}

/// The backward table.
pub(super) fn backward<N: Number>(
    model: &Weights<N>,
    silent: &[Silent<N>],
    x: &[Symbol],
) -> Table<N> {
    let mut b = Table::zeros(model.rows().len(), 0..=x.len());
    for i in (0..=x.len()).rev() {
        backward_column(model, silent, &mut b, i, x.get(i).copied());
    }
    b.result = b[(BEGIN, 0)].clone();
    b
}

/// b_k(i) = Σ_l a_kl e_l(x_{i+1}) b_l(i + 1). The last column has no next symbol.
pub(super) fn backward_column<N: Number>(
    model: &Weights<N>,
    silent: &[Silent<N>],
    b: &mut Table<N>,
    i: usize,
    next: Option<Symbol>,
) {
    // e_l(x_{i+1}) b_l(i + 1), which is the same for every k.
    let ahead: Option<Vec<N>> = next
        .map(|next| model.rows().map(|l| model.emission(l, next).times(&b[(l, i + 1)])).collect());
    let leaving = |b: &Table<N>, k: RowIndex| {
        let onward = match &ahead {
            Some(ahead) => {
                Sum::of_products(model.emitting_after(k).iter().map(|(l, a)| (a, &ahead[l.0])))
            }
            None => model.stop(k).clone(),
        };
        model.silent_after(k).iter().fold(onward, |sum, (l, a)| sum.plus(&a.times(&b[(*l, i)])))
    };

    for block in silent.iter().rev() {
        let exits: Vec<N> = block.rows.iter().map(|&m| leaving(b, m)).collect();
        for (&k, within) in block.rows.iter().zip(&block.within) {
            b[(k, i)] = Sum::total(within.iter().zip(&exits).map(|(way, exit)| way.times(exit)));
        }
    }
    // A path is in Begin before its first symbol, and in an emitting state only after it.
    for &k in if i == 0 { &[BEGIN][..] } else { &model.emitting } {
        b[(k, i)] = leaving(b, k);
    }
}

//! The recurrences, written once for every kind of number.
//!
//! Row i and column j are where i symbols of x and j of y have been emitted. A row needs only the
//! one beside it, so a long pair can do without most of them. A table takes time n·m.

use std::ops::Index;

use super::PairState;
use super::weights::Weights;
use crate::model::Symbol;
use crate::number::{Number, Semiring};

/// The cells of M, X and Y at one (i, j).
#[derive(Clone, Debug)]
pub(super) struct Cells<N> {
    m: N,
    x: N,
    y: N,
}

pub(super) type Row<N> = Vec<Cells<N>>;

impl<N> Index<PairState> for Cells<N> {
    type Output = N;

    fn index(&self, state: PairState) -> &N {
        [&self.m, &self.x, &self.y][state as usize]
    }
}

fn zeros<N: Number>(y: &[Symbol]) -> Row<N> {
    vec![Cells { m: N::zero(), x: N::zero(), y: N::zero() }; y.len() + 1]
}

/// A row of the forward tables where `S` is `Sum`, and of the Viterbi tables where it is `Max`.
/// `above` is row i − 1 with the symbol x_i, which row 0 does not have.
pub(super) fn forward_row<S: Semiring, N: Number>(
    model: &Weights<N>,
    above: Option<(&Row<N>, Symbol)>,
    y: &[Symbol],
) -> Row<N> {
    let Weights { stay, open, extend, close, p, q, .. } = model;
    let into_gap = |m: &N, gap: &N| S::combine(m.times(open), gap.times(extend));
    let into_match = |from: &Cells<N>| {
        S::combine(from.m.times(stay), S::combine(from.x.times(close), from.y.times(close)))
    };

    let mut f = zeros::<N>(y);
    if above.is_none() {
        f[0].m = N::one();
    }
    for j in 0..=y.len() {
        if let Some((above, a)) = above {
            f[j].x = q[a.index()].times(&into_gap(&above[j].m, &above[j].x));
            if j > 0 {
                f[j].m = p[a.index()][y[j - 1].index()].times(&into_match(&above[j - 1]));
            }
        }
        if j > 0 {
            f[j].y = q[y[j - 1].index()].times(&into_gap(&f[j - 1].m, &f[j - 1].y));
        }
    }
    f
}

/// P(x, y) or the best path's probability, from the last row.
pub(super) fn terminate<S: Semiring, N: Number>(model: &Weights<N>, last: &Row<N>) -> N {
    let Cells { m, x, y } = &last[last.len() - 1];
    S::total([m, x, y].into_iter().map(|cell| cell.times(&model.stop)))
}

/// A row of the backward tables. `below` is row i + 1 with x_{i+1}, which the last row does not have.
pub(super) fn backward_row<N: Number>(
    model: &Weights<N>,
    below: Option<(&Row<N>, Symbol)>,
    y: &[Symbol],
) -> Row<N> {
    let Weights { stay, open, extend, close, stop, p, q } = model;
    let mut b = zeros::<N>(y);
    for j in (0..=y.len()).rev() {
        // Each next state's emission, times all that follows it.
        let via_m = below
            .zip(y.get(j))
            .map(|((below, a), next)| p[a.index()][next.index()].times(&below[j + 1].m));
        let via_x = below.map(|(below, a)| q[a.index()].times(&below[j].x));
        let via_y = y.get(j).map(|next| q[next.index()].times(&b[j + 1].y));
        let [via_m, via_x, via_y] = [via_m, via_x, via_y].map(|via| via.unwrap_or_else(N::zero));
        b[j] = if below.is_none() && j == y.len() {
            Cells { m: stop.clone(), x: stop.clone(), y: stop.clone() }
        } else {
            Cells {
                m: stay.times(&via_m).plus(&open.times(&via_x.plus(&via_y))),
                x: close.times(&via_m).plus(&extend.times(&via_x)),
                y: close.times(&via_m).plus(&extend.times(&via_y)),
            }
        };
    }
    b
}

pub(super) fn forward<S: Semiring, N: Number>(
    model: &Weights<N>,
    x: &[Symbol],
    y: &[Symbol],
) -> Vec<Row<N>> {
    let mut rows = vec![forward_row::<S, N>(model, None, y)];
    for &a in x {
        rows.push(forward_row::<S, N>(model, rows.last().zip(Some(a)), y));
    }
    rows
}

pub(super) fn backward<N: Number>(model: &Weights<N>, x: &[Symbol], y: &[Symbol]) -> Vec<Row<N>> {
    let mut rows = vec![backward_row(model, None, y)];
    for &a in x.iter().rev() {
        rows.push(backward_row(model, rows.last().zip(Some(a)), y));
    }
    rows.reverse();
    rows
}

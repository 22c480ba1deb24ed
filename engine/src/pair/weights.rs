use super::PairState::{M, X, Y};
use super::{PairCell, PairModel, PairParameter, PairState};
use crate::model::{Draft, Node, Symbol};
use crate::number::{Number, Semiring, Sum};

/// A model's numbers in one kind of number. An ambiguity code has the sum over its meanings.
#[derive(Clone, Debug)]
pub(super) struct Weights<N> {
    /// M → M: 1 − 2δ − τ.
    pub stay: N,
    /// M → X and M → Y: δ.
    pub open: N,
    /// X → X and Y → Y: ε.
    pub extend: N,
    /// X → M and Y → M: 1 − ε − τ.
    pub close: N,
    /// τ, or 1 where there is no End.
    pub stop: N,
    pub p: Vec<Vec<N>>,
    pub q: Vec<N>,
}

impl<N: Number> Weights<N> {
    pub fn new(model: &PairModel, draft: &Draft) -> Self {
        let a = |from: PairState, to: Node| N::from_probability(draft.transition(from.into(), to));
        let typed = |parameter| N::from_probability(model.get(parameter));
        let alphabet = model.alphabet();
        let meanings: Vec<_> = alphabet.observable().map(|code| alphabet.meanings(code)).collect();
        let q = |among: &Vec<Symbol>| Sum::total(among.iter().map(|&a| typed(PairParameter::Q(a))));
        let p = |in_x: &[Symbol], in_y: &[Symbol]| {
            let pairs = in_x.iter().flat_map(|&a| in_y.iter().map(move |&b| (a, b)));
            Sum::total(pairs.map(|(a, b)| typed(PairParameter::P(a, b))))
        };
        Self {
            stay: a(M, M.into()),
            open: a(M, X.into()),
            extend: a(X, X.into()),
            close: a(X, M.into()),
            stop: if model.has_end() { a(M, Node::End) } else { N::one() },
            p: meanings.iter().map(|a| meanings.iter().map(|b| p(a, b)).collect()).collect(),
            q: meanings.iter().map(q).collect(),
        }
    }

    pub fn transition(&self, from: PairState, to: PairState) -> N {
        match (from, to) {
            (M, M) => self.stay.clone(),
            (M, _) => self.open.clone(),
            (_, M) => self.close.clone(),
            (X, X) | (Y, Y) => self.extend.clone(),
            _ => N::zero(),
        }
    }

    /// What a path emits on reaching a usable cell other than Begin.
    pub fn emission(&self, PairCell { state, i, j }: PairCell, x: &[Symbol], y: &[Symbol]) -> &N {
        match state {
            M => &self.p[x[i - 1].index()][y[j - 1].index()],
            X => &self.q[x[i - 1].index()],
            Y => &self.q[y[j - 1].index()],
        }
    }
}

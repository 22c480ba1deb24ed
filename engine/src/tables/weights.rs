use super::table::RowIndex;
use crate::model::{Model, Node, StateId, Symbol, closure};
use crate::number::{Number, Semiring, Wide};

/// Transitions that are not 0, each with the row at its other end.
type Arrows<N> = Vec<(RowIndex, N)>;

/// A model's probabilities in one kind of number, laid out for the recurrences.
#[derive(Debug)]
pub(super) struct Weights<N> {
    pub emitting: Vec<RowIndex>,
    into: Vec<Arrows<N>>,
    to_emitting: Vec<Arrows<N>>,
    to_silent: Vec<Arrows<N>>,
    stop: Vec<N>,
    /// By symbol, then by row.
    emission: Vec<Vec<N>>,
}

/// Silent states that are filled together, with the ways among them: `within[m][l]` leads from
/// the m-th to the l-th. For a state that is on no cycle, that is just 1.
#[derive(Debug)]
pub(super) struct Silent<N> {
    pub rows: Vec<RowIndex>,
    pub within: Vec<Vec<N>>,
}

impl<N: Number> Silent<N> {
    /// Every block of a model, each after those that lead into it.
    pub fn blocks<S: Semiring>(model: &Model) -> Vec<Self> {
        let blocks = model.silent_blocks().iter().map(|block| {
            let size = block.states.len();
            // Validation has solved every cycle, so only underflow in plain `f64` can fail here.
            let within = closure::<S, N>(model.draft(), &block.states);
            Self {
                rows: block.states.iter().map(|&state| state.into()).collect(),
                within: within.unwrap_or_else(|| vec![vec![N::zero(); size]; size]),
            }
        });
        blocks.collect()
    }
}

impl<N: Number> Weights<N> {
    pub fn new(model: &Model) -> Self {
        let draft = model.draft();
        let none = vec![Arrows::new(); draft.sources().count()];
        let (mut into, mut to_emitting, mut to_silent) = (none.clone(), none.clone(), none);
        for (k, from) in draft.sources().enumerate() {
            for (to, probability) in draft.transitions(from) {
                let Some(l) = RowIndex::of(to) else { continue };
                let a = N::from_probability(probability);
                into[l.0].push((RowIndex(k), a.clone()));
                let outgoing = if model.emits(to) { &mut to_emitting } else { &mut to_silent };
                outgoing[k].push((l, a));
            }
        }
        let stop = draft.sources().map(|node| match node {
            _ if draft.has_end() => N::from_probability(draft.transition(node, Node::End)),
            Node::State(_) if !model.emits(node) => N::zero(),
            _ => N::one(),
        });
        let emission = draft.alphabet().observable().map(|symbol| {
            let meanings = draft.alphabet().meanings(symbol);
            let is_unobserved = Some(symbol) == draft.alphabet().unobserved();
            let e = |state: StateId| {
                if let Some(row) = draft.alphabet().row(symbol) {
                    return N::from_wide(Wide::from_ln(draft.ln_density(state, row)));
                } else if is_unobserved {
                    return N::from_probability(&draft.emission(state, symbol));
                }
                let each =
                    meanings.iter().map(|&one| N::from_probability(&draft.emission(state, one)));
                draft.ambiguity().combine(each)
            };
            draft.sources().map(|node| node.state().map_or_else(N::zero, e)).collect()
        });
        Self {
            emitting: model.emitting().iter().map(|&state| state.into()).collect(),
            into,
            to_emitting,
            to_silent,
            stop: stop.collect(),
            emission: emission.collect(),
        }
    }

    /// Begin and every state.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = RowIndex> + use<N> {
        (0..self.stop.len()).map(RowIndex)
    }

    /// Each (k, a_kl), in the order of k.
    pub fn arrivals(&self, l: RowIndex) -> &[(RowIndex, N)] {
        &self.into[l.0]
    }

    /// Each (l, a_kl) with l emitting.
    pub fn emitting_after(&self, k: RowIndex) -> &[(RowIndex, N)] {
        &self.to_emitting[k.0]
    }

    /// Each (l, a_kl) with l silent.
    pub fn silent_after(&self, k: RowIndex) -> &[(RowIndex, N)] {
        &self.to_silent[k.0]
    }

    /// a_k,End. Without End a path stops at its last emission, so this is 1, or 0 for a silent k.
    pub fn stop(&self, k: RowIndex) -> &N {
        &self.stop[k.0]
    }

    /// e_k(symbol): the likelihood of a position in state k, be it a symbol, numbers, or not observed.
    pub fn emission(&self, k: RowIndex, symbol: Symbol) -> &N {
        &self.emission[symbol.index()][k.0]
    }
}

//! A model as steps from one emitting state straight to the next, whatever silent states lie between.

use std::cell::OnceCell;

use crate::model::{Model, Node, StateId, Symbol, closure};
use crate::number::{Max, Number, Semiring, Sum, Wide};

/// For each state, the steps that are not 0, each with the state at its other end.
pub(super) type Arrows<N> = Vec<Vec<(u16, N)>>;

/// The silent ways between emitting states, all added up or only the best.
pub(super) struct Ways<N> {
    pub start: Vec<N>,
    pub onward: Arrows<N>,
    pub stop: Vec<N>,
    /// The whole of the empty sequence.
    pub empty: N,
}

/// Every `Vec` by state has all of the model's states, and the silent ones stay 0.
pub(super) struct Steps {
    pub sums: Ways<Wide>,
    /// `sums.onward` with its arrows reversed.
    pub sums_back: Arrows<Wide>,
    /// By symbol, then by state.
    pub emission: Vec<Vec<Wide>>,
    /// The symbols that are no ambiguity codes.
    pub plain_symbols: usize,
    model: Model,
    /// Baum-Welch lays a model out in every round and never needs these, so they wait for Viterbi.
    best: OnceCell<BestSteps>,
}

/// What Viterbi needs, as natural logarithms.
pub(super) struct BestSteps {
    pub ways: Ways<f64>,
    /// `ways.onward` with its arrows reversed.
    pub back: Arrows<f64>,
    /// By symbol, then by state.
    pub emission: Vec<Vec<f64>>,
}

impl Steps {
    pub fn new(model: &Model) -> Self {
        let (draft, alphabet) = (model.draft(), model.draft().alphabet());
        // The ambiguity codes come after the symbols that they stand for.
        let mut emission: Vec<Vec<Wide>> = Vec::new();
        for symbol in alphabet.observable() {
            emission.push(if alphabet.is_ambiguous(symbol) {
                let meanings = alphabet.meanings(symbol);
                let of = |k: usize, meaning: &Symbol| emission[meaning.index()][k];
                let combined = |StateId(k)| {
                    draft.ambiguity().combine(meanings.iter().map(|meaning| of(k, meaning)))
                };
                draft.state_ids().map(combined).collect()
            } else {
                draft.state_ids().map(|k| draft.emission(k, symbol).wide()).collect()
            });
        }
        let sums = Ways::new::<Sum>(model);
        Self {
            sums_back: reversed(&sums.onward),
            plain_symbols: alphabet.symbols().len(),
            model: model.clone(),
            best: OnceCell::new(),
            sums,
            emission,
        }
    }

    pub fn best(&self) -> &BestSteps {
        self.best.get_or_init(|| {
            let best = Ways::new::<Max>(&self.model);
            let logs = |row: &Vec<Wide>| row.iter().map(|value| value.ln()).collect();
            let ln_arrows =
                |row: &Vec<(u16, Wide)>| row.iter().map(|&(l, a)| (l, a.ln())).collect();
            let ways = Ways {
                start: logs(&best.start),
                onward: best.onward.iter().map(ln_arrows).collect(),
                stop: logs(&best.stop),
                empty: best.empty.ln(),
            };
            BestSteps {
                back: reversed(&ways.onward),
                emission: self.emission.iter().map(logs).collect(),
                ways,
            }
        })
    }

    pub fn states(&self) -> usize {
        self.sums.start.len()
    }

    /// The states that can emit a symbol.
    pub fn emitters(&self, symbol: usize) -> impl Iterator<Item = u16> {
        (0..).zip(&self.emission[symbol]).filter(|(_, e)| !e.is_zero()).map(|(k, _)| k)
    }

    /// About the most work that a column takes without lanes.
    pub fn careful_terms(&self) -> usize {
        let leaving =
            |symbol| self.emitters(symbol).map(|k| self.sums.onward[usize::from(k)].len());
        (0..self.plain_symbols).map(|symbol| leaving(symbol).sum()).max().unwrap_or(0)
            + self.states()
    }
}

fn reversed<N: Copy>(arrows: &Arrows<N>) -> Arrows<N> {
    let mut back = vec![Vec::new(); arrows.len()];
    for (k, row) in (0..).zip(arrows) {
        row.iter().for_each(|&(l, a)| back[usize::from(l)].push((k, a)));
    }
    back
}

impl Ways<Wide> {
    fn new<S: Semiring>(model: &Model) -> Self {
        let (draft, end) = (model.draft(), model.draft().state_ids().len());
        let row = |from: Node| -> Vec<(usize, Wide)> {
            let place = |to: Node| to.state().map_or(end, |state| state.0);
            draft.transitions(from).map(|(to, a)| (place(to), a.wide())).collect()
        };
        let rows: Vec<_> = draft.state_ids().map(|k| row(k.into())).collect();
        let blocks = model.silent_blocks();
        let within: Vec<_> = blocks
            .iter()
            .map(|b| closure::<S, Wide>(draft, &b.states).unwrap_or_default())
            .collect();

        // The ways from one row to each emitting state and, at `end`, to End.
        let reach = |first: &[(usize, Wide)]| {
            let mut ways = vec![Wide::ZERO; end + 1];
            first.iter().for_each(|&(l, a)| ways[l] = a);
            for (block, within) in blocks.iter().zip(&within) {
                let entering: Vec<Wide> = block.states.iter().map(|m| ways[m.0]).collect();
                for (index, k) in block.states.iter().enumerate() {
                    let here =
                        S::total(entering.iter().zip(within).map(|(e, w)| e.times(&w[index])));
                    for (l, a) in rows[k.0].iter().filter(|_| !here.is_zero()) {
                        ways[*l] = S::combine(ways[*l], here.times(a));
                    }
                }
                block.states.iter().for_each(|k| ways[k.0] = Wide::ZERO);
            }
            let stop = ways.pop().filter(|_| draft.has_end()).unwrap_or(Wide::ONE);
            (ways, stop)
        };

        let (start, empty) = reach(&row(Node::Begin));
        let (mut onward, mut stop) = (vec![Vec::new(); end], vec![Wide::ZERO; end]);
        for &StateId(k) in model.emitting() {
            let (ways, to_end) = reach(&rows[k]);
            onward[k] = (0..).zip(ways).filter(|(_, a)| !a.is_zero()).collect();
            stop[k] = to_end;
        }
        Self { start, onward, stop, empty }
    }
}

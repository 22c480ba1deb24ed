use trellis_engine::model::{Alphabet, Draft, Pool, Pooling, StateId, Symbol};

type Table = Vec<Vec<f64>>;

/// The log-odds, in bits, of each symbol after each other under two halves of a model.
#[derive(Clone, Debug, PartialEq)]
pub struct PairScores {
    /// The half that a positive score speaks for, and the other.
    halves: [Pool; 2],
    alphabet: Alphabet,
    /// Each half's probability of each symbol after each other.
    chains: [Table; 2],
    pub(super) bits: Table,
}

impl PairScores {
    /// For a model of two groups, each of which is one state, or a chain with a state for each symbol.
    /// `favoured` gets the positive scores if it is one of the two. A pair that one half cannot give
    /// would score infinitely, and then there is no table.
    pub fn of_halves(draft: &Draft, favoured: Option<&Pool>) -> Option<Self> {
        draft.tracks().is_empty().then_some(())?;
        let mut halves: [Pool; 2] = draft.pools(Pooling::Groups).try_into().ok()?;
        if favoured.is_some_and(|pool| halves[1].states.contains(&pool.states[0])) {
            halves.swap(0, 1);
        }
        let symbols = || draft.alphabet().symbols();
        let table = |half| -> Option<Table> {
            let entry = |from, to| next_symbol(draft, half, from, to).filter(|a| a.is_normal());
            symbols().map(|from| symbols().map(|to| entry(from, to)).collect()).collect()
        };
        let chains = [table(&halves[0])?, table(&halves[1])?];
        let row = |(plus, minus): (&Vec<f64>, &Vec<f64>)| {
            plus.iter().zip(minus).map(|(plus, minus)| (plus / minus).log2()).collect()
        };
        let bits = chains[0].iter().zip(&chains[1]).map(row).collect();
        Some(Self { halves, alphabet: draft.alphabet().clone(), chains, bits })
    }

    /// The symbols that it scores.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether the symbol before matters. It does not where each half is one state.
    pub fn has_memory(&self) -> bool {
        self.halves.iter().any(|half| half.states.len() > 1)
    }

    /// Each half's probability of `to` after `from`, unless one of them is an ambiguity code.
    pub fn probabilities(&self, from: Symbol, to: Symbol) -> Option<[f64; 2]> {
        let entry = |table: &Table| table.get(from.index())?.get(to.index()).copied();
        Some([entry(&self.chains[0])?, entry(&self.chains[1])?])
    }

    /// The log-odds of `to` after `from`, unless one of them is an ambiguity code.
    pub fn bits(&self, from: Symbol, to: Symbol) -> Option<f64> {
        self.bits.get(from.index())?.get(to.index()).copied()
    }

    /// The half that a positive score speaks for, and the half that a negative one does.
    pub fn halves(&self) -> &[Pool; 2] {
        &self.halves
    }
}

/// The probability of `to` after `from`, for a path that stays in one half.
fn next_symbol(draft: &Draft, half: &Pool, from: Symbol, to: Symbol) -> Option<f64> {
    if let [only] = half.states[..] {
        return Some(draft.emission(only, to).to_f64());
    }
    let emitter = |symbol: Symbol| {
        let mut emitters =
            half.states.iter().filter(|&&state| !draft.emission(state, symbol).is_zero());
        emitters.next().filter(|_| {
            emitters.next().is_none() && half.states.len() == draft.alphabet().symbols().len()
        })
    };
    let (&k, &l) = (emitter(from)?, emitter(to)?);
    let a = |l: StateId| draft.transition(k.into(), l.into()).to_f64();
    // A published table is used as printed, even where a row misses 1.
    let stay = match draft.blocks() {
        Some(blocks) => {
            blocks[k.0 / half.states.len().max(draft.state_ids().len() / 2)].stay().to_f64()
        }
        None => half.states.iter().map(|&l| a(l)).sum(),
    };
    Some(a(l) / stay)
}

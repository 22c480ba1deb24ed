//! Drawing models and sequences whose numbers can be worked by hand.
//!
//! Worksheets and links name exercises by their seeds, so the order of these draws never changes.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use trellis_engine::model::{Alphabet, Node, Parts, Probability, State, StateId, row_of};
use trellis_engine::tables::Decoding;

use super::{Kind, Level};

pub(super) const COIN: &str = "H T";
pub(super) const DNA: &str = "A C G T";
pub(super) const STATE_NAMES: [&str; 3] = ["R", "S", "U"];
const SILENT_NAME: &str = "D";

pub(super) struct Dice(ChaCha8Rng);

/// What a drawn model and its sequence are like.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub emitting: usize,
    pub alphabet: &'static str,
    pub length: usize,
    pub has_end: bool,
    pub has_silent: bool,
    /// Whether each probability is a power of ½, and so has a whole log₂. Otherwise it is in tenths.
    pub in_halves: bool,
}

impl Shape {
    pub const COINS: Self = Self {
        emitting: 2,
        alphabet: COIN,
        length: 3,
        has_end: false,
        has_silent: false,
        in_halves: false,
    };
    pub const WITH_END: Self = Self { alphabet: DNA, length: 4, has_end: true, ..Self::COINS };
    pub const IN_HALVES: Self = Self { emitting: 3, in_halves: true, ..Self::WITH_END };
}

impl Dice {
    pub fn new(kind: Kind, level: Level, seed: u64) -> Self {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream((kind as usize * Level::ALL.len() + level as usize) as u64);
        Self(random)
    }

    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Probabilities above 0 that sum to 1.
    fn row(&mut self, count: usize, in_halves: bool) -> Vec<Probability> {
        if in_halves {
            let mut parts = vec![1];
            while parts.len() < count {
                let split = self.below(parts.len());
                parts[split] *= 2;
                parts.insert(self.below(parts.len() + 1), parts[split]);
            }
            return parts.into_iter().map(Probability::one_in).collect();
        }
        let mut cuts = vec![0, 10];
        while cuts.len() <= count {
            let cut = self.below(10);
            if let Err(place) = cuts.binary_search(&cut) {
                cuts.insert(place, cut);
            }
        }
        let tenths = cuts.windows(2).map(|pair| (pair[1] - pair[0]) as f64 / 10.0);
        tenths.map(Probability::nearest_hundredth).collect()
    }

    /// A model and a sequence, unless they would hide a mistake: by a symmetric pair of transitions,
    /// by two states that emit alike, or by one symbol throughout.
    pub fn decoding(&mut self, shape: Shape) -> Option<Decoding> {
        let alphabet = Alphabet::read(shape.alphabet).ok()?;
        let nodes: Vec<Node> = (0..shape.emitting + usize::from(shape.has_silent))
            .map(|index| StateId(index).into())
            .collect();
        let row_to = |dice: &mut Self, targets: Vec<Node>| {
            row_of(targets.iter().copied(), &dice.row(targets.len(), shape.in_halves))
        };
        let start = row_to(self, nodes.clone());
        let mut states = Vec::new();
        for (index, &own) in nodes.iter().enumerate() {
            let emits = index < shape.emitting;
            let targets = nodes.iter().copied().filter(|&to| emits || to != own);
            let to = row_to(self, targets.chain(shape.has_end.then_some(Node::End)).collect());
            let emit = emits.then(|| {
                row_of(alphabet.symbols(), &self.row(alphabet.symbols().len(), shape.in_halves))
            });
            let name = if emits { STATE_NAMES[index] } else { SILENT_NAME };
            let mut state = State::named(name.into());
            (state.to, state.emit) = (to, emit);
            states.push(state);
        }
        let symbols: Vec<_> = alphabet.symbols().collect();
        let sequence: Vec<_> = (0..shape.length).map(|_| self.pick(&symbols)).collect();
        let is_telling = states[0].emit != states[1].emit
            && states[0].to.get(&nodes[1]) != states[1].to.get(&nodes[0])
            && sequence.iter().any(|&symbol| symbol != sequence[0]);
        let mut parts = Parts::new(alphabet, start, states);
        parts.has_end = shape.has_end;
        let draft = parts.draft().ok()?;
        Decoding::new(draft.validate().ok().filter(|_| is_telling)?, sequence.into()).ok()
    }
}

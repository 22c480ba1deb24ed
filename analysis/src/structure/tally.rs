//! A structure with the counts of the samples' paths through it.
//!
//! Each sample is taken to keep its path when states merge. So a merge only adds counts together,
//! and scoring it needs no pass over the data.

use std::collections::BTreeSet;

use trellis_engine::model::{
    Alphabet, Draft, Node, Parts, Probability, RowId, State, StateId, Symbol,
};

use super::surgery::assembled;
use super::{CountedRow, Description, Score, Working};

/// A sample longer than this goes on in the next row of the diagram.
const COLUMNS: usize = 10;
/// More rows than this stand side by side.
const ROWS: usize = 8;
const PITCH: [i32; 2] = [105, 90];

/// ln n!, for every n that a row can need.
pub(super) struct Factorials(Vec<f64>);

impl Factorials {
    /// Past this many, Stirling's series is right to the last digit.
    const KEPT: usize = 1_000;

    pub fn new() -> Self {
        let sums = (0..Self::KEPT).scan(0.0, |sum, n| {
            *sum += (n.max(1) as f64).ln();
            Some(*sum)
        });
        Self(sums.collect())
    }

    fn ln(&self, n: usize) -> f64 {
        self.0.get(n).copied().unwrap_or_else(|| {
            let n = n as f64;
            n * n.ln() - n + 0.5 * (std::f64::consts::TAU * n).ln() + 1.0 / (12.0 * n)
        })
    }

    /// The probability of a row's counts under a flat Dirichlet prior on the entries that it has.
    fn ln_row<Key>(&self, row: &[Use<Key>]) -> f64 {
        let orders: f64 = row.iter().map(|entry| self.ln(entry.count)).sum();
        self.ln(row.len() - 1) + orders - self.ln(total(row) + row.len() - 1)
    }
}

/// How often a node goes to a target, or emits a symbol.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use<Key> {
    from: Node,
    key: Key,
    count: usize,
}

fn total<Key>(row: &[Use<Key>]) -> usize {
    row.iter().map(|entry| entry.count).sum()
}

fn rows<Key>(uses: &[Use<Key>]) -> impl Iterator<Item = &[Use<Key>]> {
    uses.chunk_by(|left, right| left.from == right.from)
}

/// Puts uses in order, and adds up those of the same entry.
fn pool<Key: Ord>(uses: &mut Vec<Use<Key>>) {
    uses.sort();
    uses.dedup_by(|next, kept| {
        let is_same = next.from == kept.from && next.key == kept.key;
        kept.count += if is_same { next.count } else { 0 };
        is_same
    });
}

/// What a state keeps for life: the number in its name, and its row and column in the diagram.
#[derive(Clone, Copy)]
struct Seat {
    number: usize,
    row: usize,
    column: usize,
}

#[derive(Clone, Default)]
pub(super) struct Tally {
    seats: Vec<Seat>,
    arrows: Vec<Use<Node>>,
    emissions: Vec<Use<Symbol>>,
    /// The states that there have ever been.
    made: usize,
}

impl Tally {
    pub fn states(&self) -> usize {
        self.seats.len()
    }

    /// Adds a chain from Begin to End that spells a sample, which was seen `count` times.
    pub fn add(&mut self, sample: &[u8], count: usize) {
        let top = self.seats.last().map_or(0, |seat| seat.row + 1);
        let mut from = Node::Begin;
        for (index, &code) in sample.iter().enumerate() {
            let state = Node::State(StateId(self.states()));
            let (line, along) = (index / COLUMNS, index % COLUMNS);
            let column = if line % 2 == 0 { along } else { COLUMNS - 1 - along };
            self.made += 1;
            self.seats.push(Seat { number: self.made, row: top + line, column });
            self.arrows.push(Use { from, key: state, count });
            self.emissions.push(Use { from: state, key: Symbol::new(code.into()), count });
            from = state;
        }
        self.arrows.push(Use { from, key: Node::End, count });
        pool(&mut self.arrows);
    }

    /// The structure in which `kept` has the arrows and emissions of the later state `gone` too.
    pub fn merged(&self, [kept, gone]: [StateId; 2]) -> Self {
        let moved = |node: Node| match node {
            Node::State(state) if state == gone => Node::State(kept),
            Node::State(state) if state > gone => Node::State(StateId(state.0 - 1)),
            other => other,
        };
        let mut merged = self.clone();
        merged.seats.remove(gone.0);
        for arrow in &mut merged.arrows {
            (arrow.from, arrow.key) = (moved(arrow.from), moved(arrow.key));
        }
        merged.emissions.iter_mut().for_each(|emission| emission.from = moved(emission.from));
        pool(&mut merged.arrows);
        pool(&mut merged.emissions);
        merged
    }

    fn description(&self, alphabet: &Alphabet, weight: f64) -> Description {
        Description {
            arrows: self.arrows.len(),
            targets: self.states() + 1,
            emissions: self.emissions.len(),
            symbols: alphabet.symbols().len() + 1,
            weight,
        }
    }

    fn ln_likelihood(&self, factorials: &Factorials) -> f64 {
        rows(&self.arrows).map(|row| factorials.ln_row(row)).sum::<f64>()
            + rows(&self.emissions).map(|row| factorials.ln_row(row)).sum::<f64>()
    }

    /// The total of [`score`](Self::score), without its working.
    pub fn ln_posterior(&self, alphabet: &Alphabet, weight: f64, factorials: &Factorials) -> f64 {
        self.description(alphabet, weight).ln_prior() + self.ln_likelihood(factorials)
    }

    pub fn score(&self, alphabet: &Alphabet, weight: f64, factorials: &Factorials) -> Score {
        fn counted<Key>(row: RowId, uses: &[Use<Key>], factorials: &Factorials) -> CountedRow {
            CountedRow {
                row,
                counts: uses.iter().map(|entry| entry.count).collect(),
                span: total(uses) + uses.len() - 1,
                ln_probability: factorials.ln_row(uses),
            }
        }
        let arrows =
            rows(&self.arrows).map(|row| counted(RowId::Transitions(row[0].from), row, factorials));
        let emissions = rows(&self.emissions).filter_map(|row| {
            Some(counted(RowId::Emissions(row[0].from.state()?), row, factorials))
        });
        let choices = arrows.chain(emissions).filter(|row| row.counts.len() > 1).collect();
        let working = Working::Posterior(self.description(alphabet, weight), choices);
        Score::new(self.ln_likelihood(factorials), working)
    }

    /// The model whose probabilities are the counts' shares of their rows.
    pub fn draft(&self, alphabet: &Alphabet) -> Draft {
        fn shares<Key: Copy + Ord, Row: FromIterator<(Key, Probability)>>(
            uses: &[Use<Key>],
            from: Node,
        ) -> Row {
            let row = rows(uses).find(|row| row[0].from == from).unwrap_or_default();
            let total = total(row);
            row.iter().map(|entry| (entry.key, Probability::ratio(entry.count, total))).collect()
        }
        let states = self.seats.iter().enumerate().map(|(index, seat)| {
            let mut state = State::named(format!("S{}", seat.number));
            state.to = shares(&self.arrows, StateId(index).into());
            state.emit = Some(shares(&self.emissions, StateId(index).into()));
            state
        });
        let start = shares(&self.arrows, Node::Begin);
        let mut parts = Parts::new(alphabet.clone(), start, states.collect());
        parts.has_end = true;
        self.place(&mut parts);
        assembled(parts)
    }

    /// States stay in their rows and columns, and those that have emptied close up.
    fn place(&self, parts: &mut Parts) {
        let rows: BTreeSet<usize> = self.seats.iter().map(|seat| seat.row).collect();
        let columns: BTreeSet<usize> = self.seats.iter().map(|seat| seat.column).collect();
        let bands = rows.len().div_ceil(ROWS).max(1);
        let height = rows.len().div_ceil(bands);
        for (state, seat) in parts.states.iter_mut().zip(&self.seats) {
            let (row, column) =
                (rows.range(..seat.row).count(), columns.range(..seat.column).count());
            let column = column + row / height * columns.len();
            state.at = Some([PITCH[0] * (column as i32 + 1), PITCH[1] * (row % height) as i32]);
        }
        let middle = PITCH[1] * (height as i32 - 1) / 2;
        parts.begin_at = Some([-20, middle]);
        parts.end_at = Some([PITCH[0] * (bands * columns.len() + 1) as i32 + 20, middle]);
    }
}

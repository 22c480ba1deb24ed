//! One column of the flanked profile's table from the column before: forward, or Viterbi with `Max`.

use super::weights::{Flanks, Weights};
use crate::number::{Number, Semiring};

/// The odds of the symbols so far, for each state that the path can be in.
#[derive(Clone)]
pub struct Column<N> {
    /// M, I and D of positions 0 to N.
    pub cells: Vec<[N; 3]>,
    /// In the flank before the first pass through the profile.
    pub before: N,
    /// Having just left the profile.
    pub leave: N,
    /// In a flank after some pass.
    pub after: N,
    /// About to enter the profile.
    pub enter: N,
}

/// The ways from three states into one. The delete state's comes last, as it is the last to be known.
#[inline(always)]
fn arrivals<S: Semiring, N: Number>([m, i, d]: &[N; 3], [from_m, from_i, from_d]: &[N; 3]) -> N {
    S::combine(S::combine(m.times(from_m), i.times(from_i)), d.times(from_d))
}

impl<N: Number + Copy> Column<N> {
    /// Column 0.
    pub fn first(weights: &Weights<N>, flanks: &Flanks<N>) -> Self {
        Self {
            cells: vec![[N::zero(); 3]; weights.ways.len()],
            before: N::one(),
            leave: N::zero(),
            after: N::zero(),
            enter: flanks.first,
        }
    }

    /// Becomes the next column, whose symbol has the index `code`.
    #[inline]
    pub fn advance<S: Semiring>(&mut self, weights: &Weights<N>, flanks: &Flanks<N>, code: u8) {
        // Position k − 1, in the column before and in this one.
        let (mut diagonal, mut above) = ([N::zero(); 3], [N::zero(); 3]);
        let (enter, mut matches) = (self.enter, N::zero());
        let positions = weights.ways.iter().zip(&weights.odds[usize::from(code)]);
        for (cell, (ways, [match_odds, insert_odds])) in self.cells.iter_mut().zip(positions) {
            let [into_m, into_i] = [enter.times(&ways.entries[0]), enter.times(&ways.entries[1])];
            let m = S::combine(arrivals::<S, N>(&diagonal, &ways.to_match), into_m);
            let i = S::combine(arrivals::<S, N>(cell, &ways.to_insert), into_i);
            let d = arrivals::<S, N>(&above, &ways.to_delete);
            above = [m.times(match_odds), i.times(insert_odds), d];
            diagonal = std::mem::replace(cell, above);
            matches = S::combine(matches, above[0]);
        }
        let at_the_end = arrivals::<S, N>(&above, &weights.last_exits);
        self.leave = S::combine(at_the_end, matches.times(&weights.early_exit));
        self.before = self.before.times(&flanks.stay);
        self.after = S::combine(self.leave, self.after.times(&flanks.stay));
        self.enter = S::combine(self.before.times(&flanks.first), self.after.times(&flanks.again));
    }
}

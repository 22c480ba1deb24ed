//! Whole sequences against a whole profile, as aligning and training need them.
//!
//! The general kernels fold the delete states away, which would cost N² a symbol. Forward and Viterbi
//! are those of `recurrence.rs`, and only backward is written here.

use super::recurrence::Column;
use super::weights::{Flanks, Weights};
use super::{Extent, Scorer};
use crate::genome::LongSequence;
use crate::job::Job;
use crate::number::{Number, Sum, Wide};
use crate::profile::{Kind, Profile};

const M: usize = Kind::Match as usize;
const I: usize = Kind::Insert as usize;
const D: usize = Kind::Delete as usize;

/// Plain floats are trusted while P(x) over the background's stays this near to 1.
const SAFE_RANGE: f64 = 1e250;

/// How often some sequences are expected to use each part of a profile.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProfileCounts<N = f64> {
    /// By position, and then by the [`Kind`] that it leaves and the one that it reaches.
    pub transitions: Vec<[[N; 3]; 3]>,
    /// The match states' emissions, by symbol or ambiguity code and then by position.
    pub emitted: Vec<Vec<N>>,
}

/// A profile that is laid out for sequences that go through all of it, once.
///
/// Its methods panic on a sequence that was read with a larger alphabet, as indexing does.
pub struct Aligner(Scorer);

impl Aligner {
    /// `background` has a probability above 0 for each symbol. It sets what the odds are against, and
    /// changes no path's share.
    pub fn new(profile: &Profile, background: &[f64]) -> Self {
        Self(Scorer::against(background, profile, Extent::Whole))
    }

    /// The kinds of the states between Begin and End on the Viterbi path, unless there is no path.
    pub fn best_path(&self, sequence: &LongSequence) -> Option<Vec<Kind>> {
        if sequence.is_empty() {
            let only_path = vec![Kind::Delete; self.0.profile.length()];
            return self.count(sequence, &mut self.no_counts()).map(|_| only_path);
        }
        let pass = Job::new(0, |pace| self.0.passes(sequence.codes(), pace)).finish().pop()?;
        Some(pass.steps.iter().map(|step| step.kind).collect())
    }

    /// The counts of no sequences.
    pub fn no_counts(&self) -> ProfileCounts {
        zeros(&self.0.plain)
    }

    /// Adds a sequence's expected counts, and returns the natural log of its odds against the
    /// background. A sequence that is impossible adds nothing, and has none.
    pub fn count(&self, sequence: &LongSequence, counts: &mut ProfileCounts) -> Option<f64> {
        let (Scorer { profile, plain, wide, .. }, x) = (&self.0, sequence.codes());
        let (own, [total, again]) = sums(profile, plain, x, |a| a);
        // A cell that is lost to underflow in one direction shows up as a difference between the two.
        if (SAFE_RANGE.recip()..SAFE_RANGE).contains(&total)
            && (total - again).abs() <= 1e-11 * total
            && own.transitions.as_flattened().as_flattened().iter().all(|sum| sum.is_finite())
        {
            add(counts, &own, |sum| sum / total);
            return Some(total.ln());
        }
        let (own, [total, _]) = sums(profile, wide, x, Wide::from_f64);
        add(counts, &own, |sum| sum.over(&total).map_or(0.0, Wide::to_f64));
        (!total.is_zero()).then(|| total.ln())
    }
}

fn zeros<N: Number + Copy>(weights: &Weights<N>) -> ProfileCounts<N> {
    ProfileCounts {
        transitions: vec![[[N::zero(); 3]; 3]; weights.ways.len()],
        emitted: vec![vec![N::zero(); weights.ways.len()]; weights.odds.len()],
    }
}

fn add<N: Copy>(counts: &mut ProfileCounts, sums: &ProfileCounts<N>, share: impl Fn(N) -> f64) {
    let own = counts.transitions.as_flattened_mut().as_flattened_mut().iter_mut();
    let theirs = sums.transitions.as_flattened().as_flattened().iter();
    let own = own.chain(counts.emitted.iter_mut().flatten());
    let theirs = theirs.chain(sums.emitted.iter().flatten());
    own.zip(theirs).for_each(|(count, &sum)| *count += share(sum));
}

#[inline(always)]
fn dot<N: Number + Copy>(left: [N; 3], right: [N; 3]) -> N {
    left[M].times(&right[M]).plus(&left[I].times(&right[I])).plus(&left[D].times(&right[D]))
}

/// Each count times P(x), and P(x) by forward and by backward.
fn sums<N: Number + Copy>(
    profile: &Profile,
    weights: &Weights<N>,
    x: &[u8],
    number: fn(f64) -> N,
) -> (ProfileCounts<N>, [N; 2]) {
    let positions = profile.positions().iter();
    let a: Vec<_> = positions.map(|at| at.transitions.map(|row| row.map(number))).collect();
    let (e, width, zero) = (&weights.odds, a.len(), N::zero());
    let into = |cells: [N; 3], j: usize, to: usize| dot(cells, a[j].map(|from| from[to]));

    // The recurrence has column 0 folded into its entries, and the counts need it spelt out.
    let mut f = Vec::with_capacity((x.len() + 1) * width);
    f.push([N::one(), zero, zero]);
    for j in 1..width {
        f.push([zero, zero, into(f[j - 1], j - 1, D)]);
    }
    let flanks = Flanks::new(Extent::Whole, x.len(), number);
    let mut column = Column::first(weights, &flanks);
    for &code in x {
        column.advance::<Sum>(weights, &flanks, code);
        f.extend_from_slice(&column.cells);
    }

    let mut sums = zeros(weights);
    let (mut later, mut b) = (vec![[zero; 3]; width], vec![[zero; 3]; width]);
    for (i, f) in f.chunks(width).enumerate().rev() {
        std::mem::swap(&mut later, &mut b);
        let next = x.get(i).map(|&code| &e[usize::from(code)]);
        for j in (0..width).rev() {
            // The rest of the sequence, from a step into each kind.
            let mut rest =
                [if (i, j) == (x.len(), width - 1) { N::one() } else { zero }, zero, zero];
            if let Some(e) = next {
                rest[I] = e[j][I].times(&later[j][I]);
                if j + 1 < width {
                    rest[M] = e[j + 1][M].times(&later[j + 1][M]);
                }
            }
            if j + 1 < width {
                rest[D] = b[j + 1][D];
            }
            for from in [M, I, D] {
                b[j][from] = dot(a[j][from], rest);
                for to in [M, I, D] {
                    let sum = &mut sums.transitions[j][from][to];
                    *sum = sum.plus(&f[j][from].times(&a[j][from][to].times(&rest[to])));
                }
            }
            if i > 0 {
                let sum = &mut sums.emitted[usize::from(x[i - 1])][j];
                *sum = sum.plus(&f[j][M].times(&b[j][M]));
            }
        }
    }
    (sums, [into(f[f.len() - 1], width - 1, M), b[0][M]])
}

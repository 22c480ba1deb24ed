//! The states that spell a gene on its own strand, a base at a time.
//!
//! A state in the middle of a codon remembers the base before it. So the three transitions through
//! a codon multiply to that codon's frequency, and no path leads through TAA, TAG or TGA.
//!
//! `examples/gene_models` builds on this file too, so it uses nothing else of the engine.

/// A base's place in A, C, G, T. Its complement is 3 minus that.
pub type Base = u8;

const A: Base = 0;
const G: Base = 2;
const T: Base = 3;

pub fn letter(base: Base) -> char {
    char::from(b"ACGT"[usize::from(base)])
}

/// One base of a gene. Places in a codon count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coding {
    Start { place: u8, base: Base },
    First(Base),
    Second { first: Base, base: Base },
    Third(Base),
    Stop { place: u8, base: Base },
}

use Coding::{First, Second, Start, Stop, Third};

impl Coding {
    /// Every state, in the order of a gene.
    pub fn all() -> impl Iterator<Item = Self> {
        let start = [(1, A), (1, G), (1, T), (2, T), (3, G)];
        let stop = [(1, T), (2, A), (2, G), (3, A), (3, G)];
        (start.map(|(place, base)| Start { place, base }).into_iter())
            .chain((0..4).map(First))
            .chain((0..16).map(|pair| Second { first: pair / 4, base: pair % 4 }))
            .chain((0..4).map(Third))
            .chain(stop.map(|(place, base)| Stop { place, base }))
    }

    /// The only path that spells `bases`, if they are a start codon, other codons and a stop codon.
    pub fn spell(bases: &[Base]) -> Option<Vec<Self>> {
        let ([start, body @ .., stop], []) = bases.as_chunks::<3>() else { return None };
        let mut path = Vec::with_capacity(bases.len());
        path.extend((1..).zip(*start).map(|(place, base)| Start { place, base }));
        for &[first, base, third] in body {
            path.extend([First(first), Second { first, base }, Third(third)]);
        }
        path.extend((1..).zip(*stop).map(|(place, base)| Stop { place, base }));
        let has_signals = matches!((start, stop), ([A | G | T, T, G], [T, A | G, A | G]));
        (has_signals && path.windows(2).all(|pair| pair[0].leads_to(pair[1]))).then_some(path)
    }

    pub fn leads_to(self, next: Self) -> bool {
        match (self, next) {
            (Start { place, .. }, Start { place: next, .. }) => next == place + 1,
            (Start { place: 3, .. } | Third(_), First(_)) => true,
            (First(base), Second { first, .. }) => base == first,
            (Second { first, base }, Third(third)) => {
                !matches!([first, base, third], [T, A, A | G] | [T, G, A])
            }
            (Third(_), Stop { place: 1, .. }) => true,
            // TGG is tryptophan.
            (Stop { base: G, .. }, Stop { base: G, .. }) => false,
            (Stop { place, .. }, Stop { place: next, .. }) => next == place + 1,
            _ => false,
        }
    }

    pub fn opens_gene(self) -> bool {
        matches!(self, Start { place: 1, .. })
    }

    pub fn closes_gene(self) -> bool {
        matches!(self, Stop { place: 3, .. })
    }

    pub fn base(self) -> Base {
        match self {
            First(base) | Third(base) => base,
            Start { base, .. } | Second { base, .. } | Stop { base, .. } => base,
        }
    }

    pub fn name(self) -> String {
        let base = letter(self.base());
        match self {
            Start { place, .. } => format!("s{place}{base}"),
            First(_) => format!("c1{base}"),
            Second { first, .. } => format!("c2{}{base}", letter(first)),
            Third(_) => format!("c3{base}"),
            Stop { place, .. } => format!("e{place}{base}"),
        }
    }

    pub fn label(self) -> String {
        let base = letter(self.base());
        match self {
            Start { place, .. } => format!("Start codon base {place}: {base}"),
            First(_) => format!("Codon base 1: {base}"),
            Second { first, .. } => format!("Codon base 2: {base} after {}", letter(first)),
            Third(_) => format!("Codon base 3: {base}"),
            Stop { place, .. } => format!("Stop codon base {place}: {base}"),
        }
    }

    /// An arch above y = 0: the start codon on the left, the codons' cycle, and the stop codon.
    pub fn spot(self) -> [i32; 2] {
        let row = -400 + 80 * i32::from(self.base());
        match self {
            Start { place, .. } => [-820 + 120 * i32::from(place), row],
            First(_) => [-300, row],
            Second { first, base } => [-600 + 80 * i32::from(4 * first + base), -600],
            Third(_) => [300, row],
            Stop { place, .. } => [340 + 120 * i32::from(place), row],
        }
    }
}

//! What a stretch of DNA or RNA is made of.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::genome::LongSequence;

/// The bases of a stretch of DNA or RNA. Ambiguity codes are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Content {
    /// The bases that are known.
    pub known: i32,
    /// How many are C.
    pub c: i32,
    /// How many are G.
    pub g: i32,
    /// How many are a C before a G.
    pub cg: i32,
}

impl Content {
    pub(super) fn of(sequence: &LongSequence, range: Range<usize>) -> Option<Self> {
        let (x, alphabet) = (&sequence.codes()[range], sequence.alphabet());
        let [c, g] =
            alphabet.is_nucleotides().then(|| ["C", "G"].map(|base| alphabet.recognise(base)))?;
        let (c, g) = (c?.index() as u8, g?.index() as u8);
        let count = |wanted: u8| x.iter().filter(|&&code| code == wanted).count() as i32;
        Some(Self {
            known: x.iter().filter(|&&code| code < 4).count() as i32,
            c: count(c),
            g: count(g),
            cg: x.windows(2).filter(|pair| (pair[0] == c) & (pair[1] == g)).count() as i32,
        })
    }

    /// The share of G and C, if any base is known.
    pub fn gc(self) -> Option<f64> {
        (self.known > 0).then(|| f64::from(self.c + self.g) / f64::from(self.known))
    }

    /// CG × length / (C × G), if there is a C and a G.
    pub fn cpg_ratio(self) -> Option<f64> {
        let expected = f64::from(self.c) * f64::from(self.g);
        (expected > 0.0).then(|| f64::from(self.cg) * f64::from(self.known) / expected)
    }
}

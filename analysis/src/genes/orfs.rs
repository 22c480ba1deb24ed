//! Open reading frames, and how surprising their lengths are.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use trellis_engine::genome::{LongSequence, Strand};
use trellis_engine::number::Wide;

use super::codons::{Reading, STRANDS, Signal};

/// An open reading frame: from the first start codon after a stop codon, to the next stop codon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Orf {
    /// The strand that it is read on.
    pub strand: Strand,
    /// 0, 1 or 2: the bases before the frame's first codon, from its own strand's 5′ end.
    pub frame: usize,
    /// Its bases, with the stop codon.
    pub range: Range<usize>,
    /// Its codons, with the start codon and without the stop codon.
    pub codons: usize,
    /// Whether it has a stop codon. If not, the sequence ends, or a codon such as NNN may be one.
    pub has_stop: bool,
    /// The chance that a codon is a stop, if bases are drawn by their shares of its strand.
    pub stop_chance: f64,
}

impl Orf {
    /// The chance that so many random codons hold no stop: (61/64)ⁿ.
    pub fn chance(&self) -> Wide {
        self.chance_without(3.0 / 64.0)
    }

    /// The same for bases that are as common as in the sequence. Stop codons are rich in A and T,
    /// so long ORFs come cheaply where those are rare.
    pub fn chance_by_composition(&self) -> Wide {
        self.chance_without(self.stop_chance)
    }

    fn chance_without(&self, stop: f64) -> Wide {
        Wide::from_f64(1.0 - stop).power(self.codons as u64)
    }
}

/// The whole of each ORF that touches `range` and has at least `least_codons`, from left to right.
/// Only DNA and RNA have any. The bases of the whole sequence are counted once in each call.
pub fn find_orfs(sequence: &LongSequence, range: Range<usize>, least_codons: usize) -> Vec<Orf> {
    let Some([a, c, g, t]) = composition(sequence) else { return Vec::new() };
    let mut orfs = Vec::new();
    for reading in STRANDS.iter().filter_map(|&strand| Reading::new(sequence, strand)) {
        let Some(wanted) = reading.window(&range) else { break };
        let strand = reading.strand;
        let (a, g, t) = if strand == Strand::Forward { (a, g, t) } else { (t, c, a) };
        let stop_chance = t * a * (a + 2.0 * g);
        for frame in 0..3 {
            scan(&reading, frame, &wanted, |open, has_stop| {
                let (codons, end) = (open.len() / 3, open.end + if has_stop { 3 } else { 0 });
                if codons >= least_codons && end > wanted.start {
                    let range = reading.turn(open.start..end);
                    orfs.push(Orf { strand, frame, range, codons, has_stop, stop_chance });
                }
            });
        }
    }
    orfs.sort_by_key(|orf| orf.range.start);
    orfs
}

/// Reports each stretch from a start codon up to what closes it, and whether that is a stop codon.
fn scan(
    reading: &Reading,
    frame: usize,
    wanted: &Range<usize>,
    mut report: impl FnMut(Range<usize>, bool),
) {
    let closes =
        |position| matches!(reading.signal(position), Some(Signal::Stop | Signal::Unknown));
    let mut position = wanted.start.saturating_sub(frame) / 3 * 3 + frame;
    while position >= 3 && !closes(position - 3) {
        position -= 3;
    }
    let mut start = None;
    while position < wanted.end || start.is_some() {
        match reading.signal(position) {
            Some(Signal::Start) => start = start.or(Some(position)),
            Some(signal) => {
                if let Some(start) = start.take() {
                    report(start..position, signal == Signal::Stop);
                }
            }
            None => {}
        }
        position += 3;
    }
}

/// The shares of A, C, G and T among the bases that are known.
fn composition(sequence: &LongSequence) -> Option<[f64; 4]> {
    let (bases, mut counts) = (sequence.alphabet().bases()?, [0usize; 5]);
    sequence.codes().iter().for_each(|&code| counts[usize::from(bases[usize::from(code)])] += 1);
    let known = (sequence.len() - counts[4]).max(1);
    Some([0, 1, 2, 3].map(|base| counts[base] as f64 / known as f64))
}

//! From the runs of a Viterbi path to genes.

use trellis_engine::genome::{Feature, LongSequence, Strand};

use super::codons::{Reading, Signal};
use super::{CDS, FORWARD_GROUP, REVERSE_GROUP};

/// The shortest run that is worth calling a gene. A state's stay is geometric, so the finder takes
/// short genes for the likeliest, and most of its runs below this length are false.
pub const LEAST_GENE_BASES: usize = 120;

/// The runs of `gene+` and `gene-` that have at least `least_bases`, as `CDS` features with a
/// strand. One that is cut off by a gap or by the sequence's end is marked as incomplete.
pub fn genes_among(runs: &[Feature], sequence: &LongSequence, least_bases: usize) -> Vec<Feature> {
    let forward = Reading::new(sequence, Strand::Forward);
    let reverse = Reading::new(sequence, Strand::Reverse);
    let gene = |run: &Feature| {
        let strand = strand_of_run(run)?;
        let reading = if strand == Strand::Forward { &forward } else { &reverse }.as_ref()?;
        let mut bases = reading.window(&run.span()).filter(|bases| bases.len() >= least_bases)?;
        let has_stop = bases.len() >= 3 && reading.signal(bases.end - 3) == Some(Signal::Stop);
        let is_whole =
            has_stop && bases.len() % 3 == 0 && reading.signal(bases.start) == Some(Signal::Start);
        if has_stop {
            // Without the piece of a codon that it may begin with, it translates in frame.
            bases.start += bases.len() % 3;
        }
        let mut gene = Feature::new(CDS, reading.turn(bases));
        (gene.strand, gene.is_incomplete, gene.score) = (Some(strand), !is_whole, run.score);
        Some(gene)
    };
    runs.iter().filter_map(gene).collect()
}

pub(super) fn strand_of_run(run: &Feature) -> Option<Strand> {
    match run.kind.as_str() {
        FORWARD_GROUP => Some(Strand::Forward),
        REVERSE_GROUP | "gene−" => Some(Strand::Reverse),
        _ => None,
    }
}

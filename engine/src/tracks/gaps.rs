use std::ops::Range;

use crate::genome::LongSequence;
use crate::limits::{self, GAP};
use crate::model::Model;
use crate::tables::DecodingError;

impl LongSequence {
    /// Whether it has a run of N that is long enough to be a gap in an assembly.
    pub fn has_gap(&self) -> bool {
        pieces(self).iter().map(Range::len).sum::<usize>() < self.len()
    }
}

/// The pieces, unless the columns that are kept for each would take too much memory.
pub(super) fn checked_pieces(
    sequence: &LongSequence,
    model: &Model,
) -> Result<Vec<Range<usize>>, DecodingError> {
    let most = limits::STRETCHES.min(limits::KEPT_CELLS / model.draft().state_ids().len());
    let pieces = pieces(sequence);
    if pieces.len() > most {
        Err(DecodingError::TooManyGaps { count: pieces.len(), most })
    } else {
        Ok(pieces)
    }
}

/// The stretches between the runs of N that are long enough to be gaps in an assembly.
pub fn pieces(sequence: &LongSequence) -> Vec<Range<usize>> {
    let (x, alphabet) = (sequence.codes(), sequence.alphabet());
    let unknown = alphabet.recognise("N").filter(|&n| alphabet.is_ambiguous(n));
    let Some(n) = unknown.map(|n| n.index() as u8).filter(|_| !x.is_empty()) else {
        return std::iter::once(0..x.len()).collect();
    };
    let (mut pieces, mut start, mut probe) = (Vec::new(), 0, 0);
    // No gap fits between two probes.
    while probe < x.len() {
        if x[probe] == n {
            let from = x[..probe].iter().rposition(|&code| code != n).map_or(0, |index| index + 1);
            probe += x[probe..].iter().take_while(|&&code| code == n).count();
            if probe - from >= GAP {
                pieces.push(start..from);
                start = probe;
            }
        }
        probe += GAP;
    }
    pieces.push(start..x.len());
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

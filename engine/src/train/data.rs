use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::TrainError;
use crate::genome::{Entry, LongSequence};
use crate::model::{Alphabet, Draft};
use crate::number::grouped;
use crate::tracks::pieces;

/// A record, or the part of one that is trained on as a sequence of its own.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Piece {
    /// What messages call it.
    pub name: String,
    /// Its record's place in the file, from 0.
    pub record: usize,
    /// Its indices in that record.
    pub range: Range<usize>,
}

/// The sequences to train on, and those that are held out.
#[derive(Clone, Debug, PartialEq)]
pub struct TrainingSet {
    pub(super) training: Vec<(Piece, LongSequence)>,
    pub(super) held_out: Vec<(Piece, LongSequence)>,
}

impl TrainingSet {
    /// Every record. Gaps of N cut one into pieces, as they do in decoding.
    pub fn new(entries: &[Entry]) -> Self {
        let all = entries.iter().enumerate().flat_map(|(record, Entry { name, sequence, .. })| {
            let whole = name.clone().unwrap_or_else(|| format!("Sequence {}", record + 1));
            pieces(sequence).into_iter().map(move |range| {
                let is_whole = range.len() == sequence.len();
                let name = if is_whole {
                    whole.clone()
                } else {
                    format!("{whole}, {}–{}", grouped(range.start + 1), grouped(range.end))
                };
                (Piece { name, record, range: range.clone() }, sequence.part(range))
            })
        });
        Self { training: all.collect(), held_out: Vec::new() }
    }

    /// Holds out a share of the data: the last of the sequences, or the end of the only one.
    pub fn hold_out(mut self, share: f64, draft: &Draft) -> Result<Self, TrainError> {
        let kept =
            |count: usize| count - ((share * count as f64).round() as usize).clamp(1, count - 1);
        match &mut self.training[..] {
            _ if share <= 0.0 => {}
            [] => {}
            [_] if draft.has_end() => return Err(TrainError::NothingToHoldOut),
            [(_, sequence)] if sequence.len() < 2 => {}
            [(piece, sequence)] => {
                let (cut, end) = (kept(sequence.len()), piece.range.end);
                piece.range.end = piece.range.start + cut;
                self.held_out.push((
                    Piece { range: piece.range.end..end, ..piece.clone() },
                    sequence.part(cut..sequence.len()),
                ));
                *sequence = sequence.part(0..cut);
            }
            _ => self.held_out = self.training.split_off(kept(self.training.len())),
        }
        Ok(self)
    }

    /// The pieces that are trained on.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = &Piece> {
        self.training.iter().map(|(piece, _)| piece)
    }

    /// The same set with each sequence that is trained on changed, or left out where that leaves
    /// nothing of it. A piece keeps its start.
    #[must_use]
    pub fn map(mut self, mut change: impl FnMut(&LongSequence) -> LongSequence) -> Self {
        self.training.retain_mut(|(piece, sequence)| {
            *sequence = change(sequence);
            piece.range.end = piece.range.start + sequence.len();
            !sequence.is_empty()
        });
        self
    }

    /// The sequences of its [`pieces`](Self::pieces).
    pub fn sequences(&self) -> impl ExactSizeIterator<Item = &LongSequence> {
        self.training.iter().map(|(_, sequence)| sequence)
    }

    /// The symbols that are trained on, and those that are held out.
    pub fn lengths(&self) -> [usize; 2] {
        [&self.training, &self.held_out]
            .map(|pieces| pieces.iter().map(|(_, sequence)| sequence.len()).sum())
    }

    /// Each symbol's share of what is trained on. One is added to each count, so that none is 0.
    /// For numbers it is the mean and the standard deviation of each track in turn.
    pub fn background(&self, draft: &Draft) -> Vec<f64> {
        if !draft.alphabet().is_numbers() {
            return symbol_shares(self.sequences(), draft.alphabet());
        }
        let spread = |track| {
            let all = || self.sequences().flat_map(|own| own.track(track)).filter(|x| !x.is_nan());
            let count = all().count().max(1) as f64;
            let mean = all().sum::<f64>() / count;
            let sd = (all().map(|x| (x - mean).powi(2)).sum::<f64>() / count).sqrt();
            // Numbers that are all alike give no scale, and a floor needs one.
            [mean, if sd > 1e-12 * mean.abs() { sd } else { 1.0 }]
        };
        (0..draft.tracks().len()).flat_map(spread).collect()
    }
}

/// Each symbol's share of some sequences. One is added to each count, so that none is 0.
pub fn symbol_shares<'a>(
    sequences: impl Iterator<Item = &'a LongSequence>,
    alphabet: &Alphabet,
) -> Vec<f64> {
    let mut counts = [1usize; 256];
    sequences.flat_map(LongSequence::codes).for_each(|&code| counts[usize::from(code)] += 1);
    let counts = &counts[..alphabet.symbols().len()];
    let total = counts.iter().sum::<usize>() as f64;
    counts.iter().map(|&count| count as f64 / total).collect()
}

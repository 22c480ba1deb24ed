//! Viterbi over a whole sequence, without a table of pointers.
//!
//! The best paths into all states soon merge as they go back. So each block is traced at once, from
//! the best state a little way past its end. The true traceback then only checks each block's last
//! state, and works the block again where that guess was wrong.

use super::blocks::first_best;
use crate::genome::Observed;
use crate::job::Pace;
use crate::kernels::Kernel;
use crate::model::StateId;
use crate::number::Wide;

/// The guess looks ahead by this share of a block.
const LOOKAHEAD: usize = 32;

/// Takes the index of a stretch's first symbol, and the path there. It can get a stretch twice, and
/// the second time counts.
type Keep<'a> = &'a mut dyn FnMut(usize, &[u16]);

/// What any block can be worked again from.
pub(crate) struct BestMarks {
    /// P(x, π*).
    pub probability: Wide,
    /// For each block, ln v at its first symbol, as a share of that block's `scales`.
    columns: Vec<f64>,
    scales: Vec<Wide>,
    /// For each block, the path's states at its first and its last symbol.
    ends: Vec<[u16; 2]>,
}

impl Kernel {
    /// Gives `keep` the best path, unless `x` is impossible. It counts two units of work a symbol.
    pub(crate) async fn best(
        &self,
        x: Observed<'_>,
        keep: Keep<'_>,
        pace: &Pace,
    ) -> Option<BestMarks> {
        let (ends, blocks) = (&self.steps.best().ends, self.blocks(x));
        let mut marks = BestMarks {
            probability: Wide::from_ln(ends.empty),
            columns: Vec::with_capacity(blocks.all().len() * self.steps.states()),
            scales: Vec::with_capacity(blocks.all().len()),
            ends: Vec::with_capacity(blocks.all().len()),
        };
        if x.is_empty() {
            return Some(marks).filter(|_| ends.empty.is_finite());
        }
        let (first, mut v) = (x.part(0..1), vec![f64::NEG_INFINITY; self.steps.states()]);
        let emitters = self.steps.emitters_of(&self.steps.best().ways, first);
        emitters.at(0).for_each(|(k, e)| v[k] = ends.start[k] + e);
        let (mut scale, mut path) = (Wide::from_ln(self.steps.ln_peak(first)), Vec::new());
        for block in blocks.all() {
            let largest = v.iter().copied().filter(|v| v.is_finite()).reduce(f64::max)?;
            v.iter_mut().for_each(|v| *v -= largest);
            scale = scale.times(&Wide::from_ln(largest));
            marks.columns.extend_from_slice(&v);
            marks.scales.push(scale);

            let (start, end) = (blocks.span(block).start, blocks.span(block).end - 1);
            let ahead = x.part(start..(end + 1 + self.block_length / LOOKAHEAD).min(x.len()));
            path.resize(ahead.len(), 0);
            let left_out = self.work(ahead, |columns| {
                columns.viterbi(ahead, &mut v, end - start, None, &mut path)
            });
            scale = scale.times(&Wide::from_ln(left_out));
            marks.ends.push([path[0], path[end - start]]);
            keep(start, &path[..blocks.own(block).len()]);
            pace.did(2 * blocks.own(block).len()).await;
        }

        let finishes = v.iter().zip(&ends.stop).map(|(v, stop)| v + stop);
        let finish = finishes.clone().filter(|v| v.is_finite()).reduce(f64::max)?;
        marks.probability = scale.times(&Wide::from_ln(finish));
        let mut last = first_best(finishes) as u16;
        for block in blocks.all().rev() {
            if marks.ends[block][1] != last {
                marks.ends[block][1] = last;
                let path = self.path_in(x, &marks, block, 0).0;
                marks.ends[block][0] = path[0];
                keep(blocks.own(block).start, &path[..blocks.own(block).len()]);
                pace.did(0).await;
            }
            last = marks.ends[block][0];
        }
        Some(marks)
    }

    /// The path through a block, and v at its index `mark`.
    fn path_in(
        &self,
        x: Observed<'_>,
        marks: &BestMarks,
        block: usize,
        mark: usize,
    ) -> (Vec<u16>, Vec<Wide>) {
        let (x, states) = (x.part(self.blocks(x).span(block)), self.steps.states());
        let (mut path, mut v) =
            (vec![0; x.len()], marks.columns[block * states..][..states].to_vec());
        let left_out = self.work(x, |columns| {
            columns.viterbi(x, &mut v, mark, Some(marks.ends[block][1]), &mut path)
        });
        let scale = marks.scales[block].times(&Wide::from_ln(left_out));
        (path, v.into_iter().map(|v| Wide::from_ln(v).times(&scale)).collect())
    }

    /// The Viterbi column of the symbol at an index, and the state that emits it on the best path.
    pub(super) fn viterbi_at(
        &self,
        x: Observed<'_>,
        marks: &BestMarks,
        index: usize,
    ) -> (Vec<Wide>, StateId) {
        let block = self.blocks(x).at(index);
        let mark = index - self.blocks(x).own(block).start;
        let (path, v) = self.path_in(x, marks, block, mark);
        (v, StateId(path[mark].into()))
    }
}

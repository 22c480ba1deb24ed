//! The E-step: how often each step between emitting states is expected to be taken.

use std::collections::BTreeMap;

use wide::f64x2;

use super::sums::product;
use crate::job::Pace;
use crate::kernels::Kernel;
use crate::number::Wide;

/// Expected counts, summed over sequences. Silent states are still folded into the steps.
pub(crate) struct Tally {
    /// By state: how often it emits the first symbol, and the last.
    pub(super) first: Vec<f64>,
    pub(super) last: Vec<f64>,
    /// In the order of `Ways::onward`.
    pub(super) steps: Vec<Vec<f64>>,
    /// By symbol, then by state.
    pub(super) emitted: Vec<Vec<f64>>,
    pub(super) empty_sequences: f64,
    /// What lanes have yet to add to `steps` and `emitted`, by how many symbols they are for.
    pub(super) in_lanes: BTreeMap<usize, Vec<f64x2>>,
}

impl Kernel {
    pub(crate) fn tally(&self) -> Tally {
        let zeros = vec![0.0; self.steps.states()];
        Tally {
            steps: self.steps.sums.onward.iter().map(|arrows| vec![0.0; arrows.len()]).collect(),
            emitted: vec![zeros.clone(); self.steps.emission.len()],
            first: zeros.clone(),
            last: zeros,
            empty_sequences: 0.0,
            in_lanes: BTreeMap::new(),
        }
    }

    /// The tally with all that lanes have counted in its `steps` and `emitted`.
    pub(super) fn settled(&self, mut tally: Tally) -> Tally {
        for lanes in self.lanes.iter().chain(self.wider_lanes.get().into_iter().flatten()) {
            lanes.settle(&mut tally);
        }
        tally
    }

    /// Adds a sequence's expected counts to `tally`, unless it is impossible, and returns P(x).
    pub(crate) async fn expect(&self, x: &[u8], tally: &mut Tally, pace: &Pace) -> Wide {
        let (ways, blocks) = (&self.steps.sums, self.blocks(x));
        let Some(&first) = x.first() else {
            tally.empty_sequences += f64::from(!ways.empty.is_zero());
            return ways.empty;
        };
        let ((backward, b), mut f) = (self.backward_marks(x, pace).await, self.first_column(first));
        let total = product(&f, &b);
        if total.is_zero() {
            return total;
        }
        let add_shares = |counts: &mut [f64], f: &[Wide], b: &[Wide]| {
            for ((count, f), b) in counts.iter_mut().zip(f).zip(b) {
                *count += f.times(b).over(&total).map_or(0.0, Wide::to_f64);
            }
        };
        add_shares(&mut tally.first, &f, &b);
        add_shares(&mut tally.emitted[usize::from(first)], &f, &b);
        for (block, b) in backward.chunks(self.steps.states()).enumerate() {
            self.work(|columns| columns.expect(&x[blocks.span(block)], &mut f, b, tally));
            pace.did(2 * blocks.own(block).len()).await;
        }
        add_shares(&mut tally.last, &f, &ways.stop);
        total
    }
}

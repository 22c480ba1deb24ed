//! The E-step in lanes.
//!
//! A step from k to l is expected f_k · a·e · b_l / P(x) times. The factor a·e is the same wherever the
//! same matrix is used, so only the sums of f_k · b_l / P(x) are kept, and it is multiplied in at the end.

use wide::bytemuck::cast_slice;
use wide::f64x2;

use super::{Column, Lanes, rescale};
use crate::kernels::expected::Tally;
use crate::number::Wide;

impl<const H: usize, const TILE: usize> Lanes<H, TILE> {
    /// Takes a forward column through a block, and adds its steps to the tally's sums for these lanes.
    #[inline(never)]
    pub(super) fn add_steps(
        &self,
        x: &[u8],
        f: &mut [Wide],
        b: &[Wide],
        tally: &mut Tally,
    ) -> Option<()> {
        let (runs, mut table) = (self.runs(x)?, self.table.borrow_mut());
        table.resize(2 * x.len(), [f64x2::ZERO; H]);
        let table = table.as_chunks_mut::<2>().0;
        self.sweep_both(x, f, b, |direction, i, column| table[i][direction as usize] = *column)?;

        // The sweep has passed every check, so the block cannot be given up half counted.
        let sums = tally
            .in_lanes
            .entry(self.layout.states.len())
            .or_insert_with(|| vec![f64x2::ZERO; self.layout.size() / 2]);
        let sums = sums.as_chunks_mut::<H>().0.as_chunks_mut::<2>().0.as_chunks_mut::<H>().0;
        let [mut earlier, _] = table[0];
        for run in runs {
            let columns = &table[run.start + 1..=run.end];
            for (pair, [f, b]) in x[run.start..=run.end].windows(2).zip(columns) {
                add_step(sums[self.layout.matrix(pair)].as_flattened_mut(), &earlier, f, b);
                earlier = *f;
            }
            // The table has each column as it was before rescaling, and the sweep went on from after.
            rescale(&mut earlier);
        }
        Some(())
    }

    /// Multiplies the tally's sums for these lanes by a·e, and moves them to its counts.
    pub(super) fn move_sums(&self, tally: &mut Tally) {
        let Some(sums) = tally.in_lanes.remove(&self.layout.states.len()) else { return };
        let (sums, arrows): (&[f64], _) = (cast_slice(&sums), &self.steps.sums.onward);
        self.layout.each_entry(arrows, |entry| {
            // The matrices will not do here, since their smallest entries have been raised.
            let (a, e) =
                (arrows[entry.from][entry.arrow].1, self.steps.emission[entry.symbol][entry.to]);
            let count = Wide::from_f64(sums[entry.index]).times(&a).times(&e).to_f64();
            tally.steps[entry.from][entry.arrow] += count;
            tally.emitted[entry.symbol][entry.to] += count;
        });
    }
}

/// Adds `earlier`_k · b_l / P(x) to each row k of `sums`. `f` is one step on from `earlier`, so f·b is
/// P(x) in the scales of both.
#[inline(always)]
fn add_step<const H: usize>(
    sums: &mut [Column<H>],
    earlier: &Column<H>,
    f: &Column<H>,
    b: &Column<H>,
) {
    let [even, odd] = (1..H).fold(f[0] * b[0], |total, h| total + f[h] * b[h]).to_array();
    let (factor, mut shares) = (f64x2::splat((even + odd).recip()), *earlier);
    // A state with no way on can overflow here, and ∞ × 0 would spoil the sums of its arrows. Where
    // there is no arrow a sum can still become ∞, but it is never read.
    for share in &mut shares {
        *share = (*share * factor).fast_min(f64x2::splat(f64::MAX));
    }
    for (row, &share) in sums.iter_mut().zip(cast_slice::<_, f64>(&shares)) {
        for (sum, &b) in row.iter_mut().zip(b) {
            *sum += f64x2::splat(share) * b;
        }
    }
}

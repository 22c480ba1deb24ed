//! The likelihood of each position of a block in each state, for working without lanes.

use std::borrow::Cow;

use super::steps::Steps;
use super::ways::Ways;
use super::weight::Weight;
use crate::genome::Observed;
use crate::model::StateId;

pub(super) struct Emitters<'a, N: Clone> {
    /// By symbol; or for numbers, which have no `codes`, by position.
    table: Cow<'a, [Vec<(u16, N)>]>,
    codes: Option<&'a [u8]>,
}

impl<N: Weight> Emitters<'_, N> {
    pub fn len(&self) -> usize {
        self.codes.map_or(self.table.len(), <[u8]>::len)
    }

    /// The states that can emit what is at an index, with their emissions.
    #[inline(always)]
    pub fn at(&self, index: usize) -> impl Iterator<Item = (usize, N)> + Clone {
        let row = self.codes.map_or(index, |codes| codes[index].into());
        self.table[row].iter().map(|&(k, e)| (k.into(), e))
    }
}

impl Steps {
    /// For Viterbi, densities lack their [`ln_peak`](Self::ln_peak), which would swamp their digits.
    pub fn emitters_of<'a, N: Weight>(
        &self,
        ways: &'a Ways<N>,
        x: Observed<'a>,
    ) -> Emitters<'a, N> {
        if x.tracks == 0 {
            return Emitters { table: ways.emitters[..].into(), codes: Some(x.codes) };
        }
        let at = |index| {
            let logs: Vec<(u16, f64)> = self.ln_densities(x.row(index)).collect();
            let peak = logs.iter().fold(f64::MIN, |peak, &(_, ln)| peak.max(ln));
            logs.into_iter().map(|(k, ln)| (k, N::of_density(ln, peak))).collect()
        };
        Emitters { table: (0..x.len()).map(at).collect(), codes: None }
    }

    /// Over some positions, the sum of the largest density's logarithm. It is 0 for symbols.
    pub fn ln_peak(&self, x: Observed) -> f64 {
        let peak = |row| self.ln_densities(row).map(|(_, ln)| ln).reduce(f64::max);
        x.numbers.chunks_exact(x.tracks.max(1)).filter_map(peak).sum()
    }

    fn ln_densities(&self, row: &[f64]) -> impl Iterator<Item = (u16, f64)> {
        let ln = |&StateId(k): &StateId| (k as u16, self.model.draft().ln_density(StateId(k), row));
        self.model.emitting().iter().map(ln).filter(|(_, ln)| ln.is_finite())
    }
}

use std::ops::RangeInclusive;

use super::chain::Chain;

const MOST_BINS: usize = 50;
const FEWEST_BINS: usize = 8;
/// The bins stop where less than this is left.
const TAIL: f64 = 0.005;
const WIDEST_BIN: u64 = 1_000_000_000_000;

/// The distribution of a length.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lengths {
    /// Stretches of lengths, each with its probability. After any bin for 0 they are equally wide.
    pub bins: Vec<(RangeInclusive<u64>, f64)>,
    /// The probability of a length past the last bin.
    pub beyond: f64,
    /// The mean, unless there is a chance of never stopping.
    pub mean: Option<f64>,
}

impl Lengths {
    /// The number of steps that a chain spends `inside`, which it enters by `first`, or with
    /// probability `empty` not at all.
    pub(super) fn within(chain: &Chain, inside: &[usize], first: Vec<f64>, empty: f64) -> Self {
        let others: Vec<usize> = (0..chain.size()).filter(|node| !inside.contains(node)).collect();
        let exits = inside.iter().map(|&k| others.iter().map(|&l| chain[(k, l)]).sum());
        let mut stride = Stride { width: 1, stays: chain.among(inside), leaves: exits.collect() };
        let mean = mean(&stride, &first, empty);

        // Widths go 1, 2, 5, 10, 20, 50…, until the bins hold nearly everything.
        let mut decade = stride.clone();
        let (mut bins, beyond) = loop {
            let (bins, beyond) = stride.bins(&first);
            let has_settled = mean.is_none()
                && bins.last().is_none_or(|(_, share)| *share < TAIL * 1e-3)
                && bins.iter().any(|(_, share)| *share > TAIL);
            let never_leaves = stride.leaves.iter().all(|&leave| leave == 0.0);
            if beyond < TAIL || has_settled || never_leaves || stride.width >= WIDEST_BIN {
                break (bins, beyond);
            }
            let ratio = stride.width / decade.width;
            stride = stride.then(&stride);
            if ratio == 2 {
                stride = stride.then(&decade);
            } else if ratio == 5 {
                decade = stride.clone();
            }
        };
        if empty > 0.0 {
            bins.insert(0, (0..=0, empty));
        }
        Self { bins, beyond, mean }
    }
}

/// `width` steps at once: where a run is after them if it has stayed, and its chance of having left.
#[derive(Clone)]
struct Stride {
    width: u64,
    stays: Chain,
    leaves: Vec<f64>,
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

impl Stride {
    fn then(&self, other: &Self) -> Self {
        let leaves = self
            .leaves
            .iter()
            .enumerate()
            .map(|(k, early)| early + dot(self.stays.row(k), &other.leaves));
        Self {
            width: self.width + other.width,
            stays: self.stays.then(&other.stays),
            leaves: leaves.collect(),
        }
    }

    fn bins(&self, first: &[f64]) -> (Vec<(RangeInclusive<u64>, f64)>, f64) {
        let (mut bins, mut here) = (Vec::new(), first.to_vec());
        while bins.len() < FEWEST_BINS
            || (bins.len() < MOST_BINS && here.iter().sum::<f64>() >= TAIL)
        {
            let start = bins.len() as u64 * self.width;
            bins.push((start + 1..=start + self.width, dot(&here, &self.leaves)));
            here = self.stays.step(&here);
        }
        (bins, here.iter().sum())
    }
}

/// If every stay is followed by one step outside, the mean stay is the ratio of the times spent.
fn mean(step: &Stride, first: &[f64], empty: f64) -> Option<f64> {
    let mut cycle = Chain::zeros(first.len() + 1);
    cycle[(0, 0)] = empty;
    for k in 0..first.len() {
        (cycle[(0, k + 1)], cycle[(k + 1, 0)]) = (first[k], step.leaves[k]);
        (0..first.len()).for_each(|l| cycle[(k + 1, l + 1)] = step.stays[(k, l)]);
    }
    let (shares, _) = cycle.visits_from(0);
    Some(shares[1..].iter().sum::<f64>() / shares[0]).filter(|mean| mean.is_finite())
}

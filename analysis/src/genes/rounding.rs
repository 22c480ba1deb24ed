//! Counts as probabilities that a person can read.
//!
//! `examples/gene_models` builds on this file too, so it uses nothing else of the engine.

const PLACES: usize = 12;
const WHOLE: u64 = 10u64.pow(PLACES as u32);

/// Each count's share of the total, to four places, or to two digits if that takes more. The
/// largest takes what the others leave, so that they sum to exactly 1.
pub fn decimal_shares(counts: &[f64]) -> Vec<String> {
    let total: f64 = counts.iter().sum();
    let mut shares: Vec<u64> = counts.iter().map(|count| rounded(count / total)).collect();
    let sum: u64 = shares.iter().sum();
    if let Some(largest) = shares.iter_mut().max() {
        *largest = WHOLE.saturating_sub(sum - *largest);
    }
    let written = |share: u64| format!("{}.{:0PLACES$}", share / WHOLE, share % WHOLE);
    let trimmed = |text: String| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    shares.into_iter().map(written).map(trimmed).collect()
}

fn rounded(share: f64) -> u64 {
    let parts = (share * WHOLE as f64).ceil() as u64;
    let second_digit = 10u64.pow(parts.max(10).ilog10() - 1);
    let step = second_digit.min(WHOLE / 10_000);
    (parts + step / 2) / step * step
}

//! What HMMER has to know of a profile's scores on random sequences, for its filters and E-values.
//!
//! Best-path scores follow a Gumbel distribution, and forward scores have an exponential tail, both with
//! a slope λ near ln 2. So only their locations have to be found by simulation.

use std::f64::consts::LN_2;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use crate::job::Pace;
use crate::number::{Max, Semiring, Sum};
use crate::profile::search::{Extent, Scorer, background, below};
use crate::profile::{Position, Profile};

/// The number and the length of the random sequences, for a best path and for forward.
const FOR_BEST: (usize, usize) = (200, 200);
const FOR_FORWARD: (usize, usize) = (1_000, 100);
/// The symbols that are scored in all.
pub const SYMBOLS: usize = 2 * FOR_BEST.0 * FOR_BEST.1 + FOR_FORWARD.0 * FOR_FORWARD.1;
/// The share of forward scores that counts as the tail.
const TAIL: f64 = 0.04;

/// The name, the location and λ of each of the three STATS lines.
pub async fn statistics(profile: &Profile, pace: &Pace) -> [(&'static str, f64, f64); 3] {
    let q = background(profile.alphabet());
    let emissions = profile.positions().iter().flat_map(|at| at.match_emissions.iter().zip(&q));
    let information: f64 =
        emissions.filter(|(e, _)| **e > 0.0).map(|(e, q)| e * (e / q).log2()).sum();
    // HMMER's correction for profiles that hold few bits.
    let slope = LN_2 + 1.44 / information.max(1.0);
    let gumbel_location = |scores: Vec<f64>| {
        let mean =
            scores.iter().map(|bits| (-slope * bits).exp()).sum::<f64>() / scores.len() as f64;
        -mean.ln() / slope
    };
    let (ungapped, gapped) = (scorer(profile, &q, false), scorer(profile, &q, true));
    let msv = gumbel_location(random_scores::<Max>(&ungapped, &q, FOR_BEST, pace).await);
    let viterbi = gumbel_location(random_scores::<Max>(&gapped, &q, FOR_BEST, pace).await);
    let mut scores = random_scores::<Sum>(&gapped, &q, FOR_FORWARD, pace).await;
    scores.sort_by(|a, b| b.total_cmp(a));
    let forward = scores[(TAIL * scores.len() as f64) as usize] + TAIL.ln() / slope;
    [("MSV", msv, slope), ("VITERBI", viterbi, slope), ("FORWARD", forward, slope)]
}

/// HMMER's inserts emit the background, whatever the file says. Its first filter has no gaps at all.
fn scorer(profile: &Profile, q: &[f64], has_gaps: bool) -> Scorer {
    let position = |position: &Position| Position {
        transitions: if has_gaps { position.transitions } else { [[1.0, 0.0, 0.0]; 3] },
        match_emissions: position.match_emissions.clone(),
        insert_emissions: q.to_vec(),
    };
    let positions = profile.positions().iter().map(position).collect();
    let changed = Profile::new(profile.alphabet().clone(), positions);
    Scorer::new(changed.as_ref().unwrap_or(profile), Extent::Fragments)
}

async fn random_scores<S: Semiring>(
    scorer: &Scorer,
    q: &[f64],
    (count, length): (usize, usize),
    pace: &Pace,
) -> Vec<f64> {
    let copies = |(code, q): (u8, &f64)| std::iter::repeat_n(code, (q * 1e4).round() as usize);
    let urn: Vec<u8> = (0..=u8::MAX).zip(q).flat_map(copies).collect();
    let (mut random, mut scores) = (ChaCha8Rng::seed_from_u64(1), Vec::new());
    while scores.len() < count {
        let codes: Vec<u8> = (0..length).map(|_| urn[below(urn.len(), &mut random)]).collect();
        scores.push(scorer.bits::<S>(&codes, pace).await);
    }
    scores
}

/// The share of each symbol in what a profile without I↔D emits, which the COMPO line holds.
pub fn composition(profile: &Profile) -> Vec<f64> {
    let (mut expected, mut in_match) = (vec![0.0; profile.alphabet().symbols().len()], 1.0);
    for Position { transitions: [m, i, d], match_emissions, insert_emissions } in
        profile.positions()
    {
        let inserted = if i[0] > 0.0 { in_match * m[1] / i[0] } else { 0.0 };
        for (visits, emissions) in [(in_match, match_emissions), (inserted, insert_emissions)] {
            expected.iter_mut().zip(emissions).for_each(|(sum, e)| *sum += visits * e);
        }
        in_match = in_match * (m[0] + m[1]) + (1.0 - in_match) * d[0];
    }
    let total: f64 = expected.iter().sum();
    expected.iter().map(|count| count / total).collect()
}

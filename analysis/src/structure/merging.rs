//! Bayesian model merging, after Stolcke and Omohundro.
//!
//! The first model spells out the samples and can produce nothing else. Each merge makes it shorter
//! to describe, which the prior likes, and lets it produce more, which the likelihood dislikes.

use serde::{Deserialize, Serialize};
use trellis_engine::genome::Entry;
use trellis_engine::job::{Job, Pace};
use trellis_engine::model::{Alphabet, StateId, Symbol};
use trellis_engine::train::TrainError;

use super::error::check;
use super::search::CANDIDATES;
use super::tally::{Factorials, Tally};
use super::{Change, Ending, Material, Pair, Search, Step, StructureError};
use crate::limits::{LEARNT_STATES, MERGED_SYMBOLS};

/// Scores are ranked in steps of this, so that rounding does not decide between equal merges.
const TIE: f64 = 1e-9;

/// How to merge.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Merging {
    /// What ln of the prior is multiplied by. More gives smaller models, which generalise more.
    /// Less lets a handful of samples keep unlike states apart.
    pub prior_weight: f64,
    /// It stops once so many merges in a row have not beaten the best score. One merge that loses
    /// often opens the way to another that gains more.
    pub lookahead: usize,
}

impl Default for Merging {
    fn default() -> Self {
        Self { prior_weight: 1.0, lookahead: 5 }
    }
}

struct Sample<'a> {
    name: String,
    codes: &'a [u8],
    count: usize,
}

/// The different samples, shortest first.
fn samples<'a>(
    entries: &'a [Entry],
    alphabet: &Alphabet,
) -> Result<Vec<Sample<'a>>, StructureError> {
    let (mut samples, mut symbols) = (Vec::<Sample>::new(), 0);
    for (index, entry) in entries.iter().enumerate() {
        let codes = entry.sequence.codes();
        let name = || entry.name.clone().unwrap_or_else(|| format!("Sequence {}", index + 1));
        if entry.sequence.alphabet() != alphabet {
            return Err(StructureError::OtherAlphabet(name()));
        }
        if let Some(known) = samples.iter_mut().find(|sample| sample.codes == codes) {
            known.count += 1;
            continue;
        }
        if codes.len() > LEARNT_STATES {
            return Err(StructureError::LongSample { name: name(), length: codes.len() });
        }
        let mut read = (1..).zip(codes.iter().map(|&code| Symbol::new(code.into())));
        if let Some((position, symbol)) = read.find(|&(_, symbol)| alphabet.is_ambiguous(symbol)) {
            let symbol = alphabet.name(symbol).into();
            return Err(StructureError::Ambiguous { name: name(), symbol, position });
        }
        symbols += codes.len();
        if symbols > MERGED_SYMBOLS {
            return Err(StructureError::ManySamples);
        }
        samples.push(Sample { name: name(), codes, count: 1 });
    }
    samples.sort_by_key(|sample| sample.codes.len());
    if symbols == 0 { Err(TrainError::NoData.into()) } else { Ok(samples) }
}

/// Merges states, best pair first, from a model that has one for each symbol of each different sample.
/// Samples that would make more than [`LEARNT_STATES`] states wait until merging has made room.
pub fn merge(entries: &[Entry], settings: Merging) -> Job<'_, Result<Search, StructureError>> {
    let symbols: usize = entries.iter().map(|entry| entry.sequence.len()).sum();
    Job::new(symbols.min(MERGED_SYMBOLS), async move |pace| {
        check("The prior’s weight", settings.prior_weight, 0.0..=1000.0)?;
        check("The lookahead", settings.lookahead as f64, 1.0..=LEARNT_STATES as f64)?;
        let alphabet = entries.first().ok_or(TrainError::NoData)?.sequence.alphabet();
        let mut waiting = samples(entries, alphabet)?.into_iter().peekable();
        let mut merger =
            Merger { alphabet, settings, factorials: Factorials::new(), steps: Vec::new(), pace };
        let mut tally = Tally::default();
        loop {
            let mut added = 0;
            while let Some(sample) =
                waiting.next_if(|sample| tally.states() + sample.codes.len() <= LEARNT_STATES)
            {
                tally.add(sample.codes, sample.count);
                added += 1;
            }
            if let Some(Sample { name, codes, .. }) = waiting.next_if(|_| added == 0) {
                let (length, states) = (codes.len(), tally.states());
                return Err(StructureError::NoRoom { name, length, states });
            }
            merger.record(Change::Samples(added), &tally);
            let (best, ending) = merger.climb(&mut tally).await;
            if waiting.peek().is_none() {
                let material = Material {
                    sequences: entries.len(),
                    symbols,
                    offered: symbols,
                    is_coding: false,
                };
                return Ok(Search::new(merger.steps, best, ending, material));
            }
            merger.steps.truncate(best + 1);
        }
    })
}

struct Merger<'a> {
    alphabet: &'a Alphabet,
    settings: Merging,
    factorials: Factorials,
    steps: Vec<Step>,
    pace: Pace,
}

impl Merger<'_> {
    fn record(&mut self, change: Change, tally: &Tally) {
        let score = tally.score(self.alphabet, self.settings.prior_weight, &self.factorials);
        self.steps.push(Step::new(change, &tally.draft(self.alphabet), score));
    }

    fn ln_posterior(&self, tally: &Tally) -> f64 {
        tally.ln_posterior(self.alphabet, self.settings.prior_weight, &self.factorials)
    }

    /// The best few merges. Of equal ones, the earliest states come first.
    fn candidates(&self, tally: &Tally) -> Vec<Pair> {
        let (count, before) = (tally.states(), self.ln_posterior(tally));
        let pairs = (0..count).flat_map(|kept| (kept + 1..count).map(move |gone| [kept, gone]));
        let mut pairs: Vec<Pair> = pairs
            .map(|pair| {
                let states = pair.map(StateId);
                let total = self.ln_posterior(&tally.merged(states));
                Pair { states, total, gain: total - before }
            })
            .collect();
        pairs.sort_by_key(|pair| -(pair.gain / TIE).round() as i64);
        pairs.truncate(CANDIDATES);
        pairs
    }

    /// Merges until the lookahead runs out. It leaves the best structure in `peak`, and gives its step.
    async fn climb(&mut self, peak: &mut Tally) -> (usize, Ending) {
        let (mut tally, mut best) = (peak.clone(), self.steps.len() - 1);
        while self.steps.len() - 1 - best < self.settings.lookahead {
            let pairs = self.candidates(&tally);
            let Some(&Pair { states, total, .. }) = pairs.first() else {
                return (best, Ending::OneState);
            };
            tally = tally.merged(states);
            self.record(Change::Merge(pairs), &tally);
            // Of two models that are equally probable, the smaller is kept.
            if total > self.steps[best].score.total - TIE {
                (*peak, best) = (tally.clone(), self.steps.len() - 1);
            }
            self.pace.did(1).await;
        }
        (best, Ending::NoGain(self.settings.lookahead))
    }
}

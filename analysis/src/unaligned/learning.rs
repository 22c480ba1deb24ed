//! Training a profile on sequences that are not aligned.

use serde::{Deserialize, Serialize};
use trellis_engine::job::{Job, Pace};
use trellis_engine::profile::search::ProfileCounts;
use trellis_engine::profile::{Kind, Position, Profile};
use trellis_engine::train::Noise;

use super::surgery::usage;
use super::{Family, FamilyError, Surgery, Usage};

const D: usize = Kind::Delete as usize;

/// Pseudocounts from M, I and D. They favour the main line, or a flat start would settle in the inserts.
const PRIOR: [[f64; 3]; 3] = [[15.0, 0.25, 0.25], [1.0, 1.0, 0.05], [1.0, 0.05, 1.0]];
/// Pseudocounts for each symbol of a match state, shared out by the background.
const EMISSION_PRIOR: f64 = 0.25;
/// A stretch of training ends when a round gains fewer bits a sequence than this, or after so many.
pub(super) const LEAST_GAIN: f64 = 0.02;
pub(super) const MOST_ROUNDS: usize = 60;
/// Subfamilies would each settle on a register of their own. So in the first rounds the transitions stay
/// as they start, and the emissions are blurred with the background, at first by this share.
const BLURRED_ROUNDS: usize = 20;
const FIRST_BLUR: f64 = 0.7;
const MOST_SURGERIES: usize = 8;

/// What has led to a stage.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Change {
    /// Nothing: it is the nearly flat profile of the sequences' mean length.
    Start,
    /// It is made from this word of the data, which did best of so many that were tried.
    Word(String, usize),
    /// So many rounds of Baum-Welch.
    Rounds(usize),
    /// Surgery, which has removed so many positions and added so many.
    Surgery(usize, usize),
    /// The motif has moved to the right by so many positions.
    Shift(isize),
}

/// A profile on the way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stage {
    /// What has led to it.
    pub change: Change,
    /// The profile.
    pub profile: Profile,
    /// A sequence's mean log-odds against the background, in bits.
    pub bits: f64,
    /// For each position from 0.
    pub usage: Vec<Usage>,
}

fn shares(weights: &[f64]) -> Vec<f64> {
    let total = weights.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    weights.iter().map(|weight| weight / total).collect()
}

/// Some weights as a position's transitions, without those that the profile's ends lack.
fn transitions(mut weights: [[f64; 3]; 3], position: usize, length: usize) -> [[f64; 3]; 3] {
    weights[D] = if position == 0 { [0.0; 3] } else { weights[D] };
    weights.map(|mut row| {
        row[D] = if position == length { 0.0 } else { row[D] };
        let row = shares(&row);
        [row[0], row[1], row[2]]
    })
}

impl Family<'_> {
    /// Insert states emit the background, so that only match states can learn what is conserved.
    pub(super) fn profile(
        &self,
        matches: Vec<Vec<f64>>,
        transitions: impl Fn(usize) -> [[f64; 3]; 3],
    ) -> Result<Profile, FamilyError> {
        let position = |(index, weights): (usize, Vec<f64>)| Position {
            transitions: transitions(index),
            match_emissions: shares(&weights),
            insert_emissions: self.background.clone(),
        };
        Ok(Profile::new(
            self.alphabet.clone(),
            [Vec::new()].into_iter().chain(matches).enumerate().map(position).collect(),
        )?)
    }

    fn fresh(&self, matches: Vec<Vec<f64>>) -> Result<Profile, FamilyError> {
        let length = matches.len();
        self.profile(matches, |position| transitions(PRIOR, position, length))
    }

    fn blurred(&self, profile: &Profile, blur: f64) -> Result<Profile, FamilyError> {
        let mixed = |position: &Position| {
            position
                .match_emissions
                .iter()
                .zip(&self.background)
                .map(|(own, usual)| (1.0 - blur) * own + blur * usual)
                .collect()
        };
        self.fresh(profile.positions()[1..].iter().map(mixed).collect())
    }

    /// Each match state's counts with their pseudocounts. An ambiguity code counts for its meanings.
    pub(super) fn match_counts(&self, profile: &Profile, counts: &ProfileCounts) -> Vec<Vec<f64>> {
        let prior: Vec<f64> = self
            .background
            .iter()
            .map(|share| share * EMISSION_PRIOR * self.background.len() as f64)
            .collect();
        let mut matches = vec![prior; profile.length()];
        for (code, emitted) in self.alphabet.observable().zip(&counts.emitted) {
            let meanings = self.alphabet.meanings(code);
            for ((weights, position), count) in matches
                .iter_mut()
                .zip(&profile.positions()[1..])
                .zip(&emitted[1..])
                .filter(|(_, count)| **count > 0.0)
            {
                let each: Vec<f64> = meanings
                    .iter()
                    .map(|symbol| position.match_emissions[symbol.index()])
                    .collect();
                meanings
                    .iter()
                    .zip(shares(&each))
                    .for_each(|(symbol, share)| weights[symbol.index()] += count * share);
            }
        }
        matches
    }

    pub(super) async fn stage(
        &self,
        change: Change,
        profile: &Profile,
        pace: &Pace,
    ) -> Result<Stage, FamilyError> {
        let (bits, paths) =
            (self.count(profile, pace).await?.1, self.paths(profile, &pace.aside()).await?);
        Ok(Stage { change, profile: profile.clone(), bits, usage: usage(&paths) })
    }

    /// A round of Baum-Welch, and the score before it.
    pub(super) async fn round(
        &self,
        profile: &Profile,
        pace: &Pace,
    ) -> Result<(Profile, f64), FamilyError> {
        let (counts, bits) = self.count(profile, pace).await?;
        let with_prior = |position: usize| {
            std::array::from_fn(|from| {
                std::array::from_fn(|to| PRIOR[from][to] + counts.transitions[position][from][to])
            })
        };
        let next = self.profile(self.match_counts(profile, &counts), |position| {
            transitions(with_prior(position), position, profile.length())
        })?;
        Ok((next, bits))
    }

    /// The profile after surgery, if any is called for and can be done. What is next to a cut gets
    /// fresh transitions, and a new position emits the background.
    fn operated(&self, Stage { profile, usage, .. }: &Stage) -> Option<(Change, Profile)> {
        let (mut matches, mut kept) = (Vec::new(), Vec::new());
        for (index, (position, Usage { surgery, .. })) in
            profile.positions().iter().zip(usage).enumerate()
        {
            if !surgery.removes {
                let is_untouched = surgery.adds == 0
                    && usage.get(index + 1).is_none_or(|next| !next.surgery.removes);
                matches.extend((index > 0).then(|| position.match_emissions.clone()));
                kept.push(if is_untouched { position.transitions } else { PRIOR });
            }
            matches.extend(vec![self.background.clone(); surgery.adds]);
            kept.extend(vec![PRIOR; surgery.adds]);
        }
        usage.iter().find(|usage| usage.surgery != Surgery::default())?;
        let (removed, length) =
            (usage.iter().filter(|usage| usage.surgery.removes).count(), matches.len());
        self.check(length).ok()?;
        let operated =
            self.profile(matches, |position| transitions(kept[position], position, length)).ok()?;
        Some((Change::Surgery(removed, length + removed - profile.length()), operated))
    }

    /// Trains a profile from the sequences' mean length, with surgery between stretches of Baum-Welch.
    /// The seed sets the noise on the first emissions.
    pub fn learn(&self, seed: u64) -> Job<'_, Result<Vec<Stage>, FamilyError>> {
        // Few runs need more rounds than this, and nobody knows beforehand.
        Job::new(MOST_ROUNDS, async move |pace| {
            let (length, mut noise) = (self.mean_length(), Noise::new(seed));
            if length > Profile::MOST_POSITIONS {
                return Err(trellis_engine::profile::ProfileError::Length(length).into());
            }
            self.check(length)?;
            let nearly_flat = (0..length).map(|_| {
                self.background.iter().map(|share| share * (0.9 + 0.2 * noise.uniform())).collect()
            });
            let (mut next, mut stages) =
                (Some((Change::Start, self.fresh(nearly_flat.collect())?)), Vec::new());
            while let Some((change, mut profile)) = next {
                stages.push(self.stage(change, &profile, &pace).await?);
                let (mut rounds, mut before) =
                    (if stages.len() == 1 { BLURRED_ROUNDS } else { 0 }, f64::NEG_INFINITY);
                for left in (1..=rounds).rev() {
                    profile = self
                        .round(
                            &self.blurred(&profile, FIRST_BLUR * left as f64 / rounds as f64)?,
                            &pace,
                        )
                        .await?
                        .0;
                    pace.did(1).await;
                }
                while rounds < MOST_ROUNDS {
                    let bits;
                    (profile, bits) = self.round(&profile, &pace).await?;
                    rounds += 1;
                    pace.did(1).await;
                    if bits - std::mem::replace(&mut before, bits) < LEAST_GAIN {
                        break;
                    }
                }
                let trained = self.stage(Change::Rounds(rounds), &profile, &pace).await?;
                next = self.operated(&trained).filter(|_| stages.len() < 2 * MOST_SURGERIES);
                stages.push(trained);
            }
            Ok(stages)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use trellis_engine::formats::read_sequence;
    use trellis_engine::genome::Entry;
    use trellis_engine::genome::LongSequence;
    use trellis_engine::model::Alphabet;
    use trellis_engine::model::Parameter;
    use trellis_engine::train::Plan;
    use trellis_engine::train::Rules;
    use trellis_engine::train::Trainer;
    use trellis_engine::train::TrainingSet;

    /// The second family is too long for plain floats.
    #[test]
    fn counts_are_those_of_the_general_trainer() {
        let alphabet = Alphabet::read("A C G T").unwrap();
        for texts in [
            ["ACGTNA", "", "GGRT"].map(String::from),
            ["ACGT".repeat(400), "T".into(), "CA".into()],
        ] {
            let entries = texts.map(|text| {
                Entry::new(
                    LongSequence::new(&read_sequence(&text, &alphabet).unwrap(), &alphabet)
                        .unwrap(),
                )
            });
            let (family, mut noise) = (Family::new(&entries).unwrap(), Noise::new(1));
            let profile = family
                .fresh((0..4).map(|_| (0..4).map(|_| noise.uniform()).collect()).collect())
                .unwrap();
            let counts =
                Job::new(1, async |pace| family.count(&profile, &pace).await).finish().unwrap().0;

            let draft = profile.draft();
            let trainer = Trainer::start(&draft, TrainingSet::new(&entries), &Rules::default())
                .finish()
                .unwrap();
            let mut plan = Plan::default();
            plan.rounds = 1;
            let run = trainer.run(plan).finish().unwrap();
            let expected = |parameter| {
                trainer
                    .estimator()
                    .index(parameter)
                    .map_or(0.0, |index| run.rounds()[0].update.as_ref().unwrap().counts[index])
            };
            let (matches, prior) = (family.match_counts(&profile, &counts), &family.background);
            for position in 0..=4 {
                for (from, to) in
                    Kind::ALL.into_iter().flat_map(|from| Kind::ALL.map(|to| (from, to)))
                {
                    let nodes =
                        profile.node(from, position).zip(profile.node(to, to.after(position)));
                    let expected =
                        nodes.map_or(0.0, |(from, to)| expected(Parameter::Transition(from, to)));
                    assert!(
                        (counts.transitions[position][from as usize][to as usize] - expected).abs()
                            < 1e-9
                    );
                }
                for (state, symbol) in alphabet.symbols().filter_map(|symbol| {
                    Some((profile.node(Kind::Match, position)?.state()?, symbol))
                }) {
                    let count = matches[position - 1][symbol.index()] - prior[symbol.index()];
                    assert!((count - expected(Parameter::Emission(state, symbol))).abs() < 1e-9);
                }
            }
        }
    }
}

//! A motif is a short profile without gaps, whose first and last insert states emit what is around it.

use trellis_engine::job::{Job, Pace};
use trellis_engine::model::{Alphabet, Sequence, Symbol};
use trellis_engine::profile::{Profile, ProfileError};
use trellis_engine::train::Noise;

use super::learning::{LEAST_GAIN, MOST_ROUNDS};
use super::{Change, Family, FamilyError, Stage};

/// Words are tried as starts until their tables have had this many cells, but no more than the most.
const START_CELLS: usize = 6_000_000;
const STARTS: std::ops::RangeInclusive<usize> = 8..=300;
/// So many of the best starts are trained to the end.
const FINALISTS: usize = 5;
const SHIFTS: [isize; 4] = [-1, 1, -2, 2];

impl Family<'_> {
    /// Both flanks loop alike, so every place for the motif is as likely as any other.
    fn motif(&self, matches: Vec<Vec<f64>>) -> Result<Profile, FamilyError> {
        let (width, flanks) =
            (matches.len(), self.mean_length().saturating_sub(matches.len()).max(1) as f64);
        let (flank, onward) =
            ([2.0 / (flanks + 2.0), flanks / (flanks + 2.0), 0.0], [1.0, 0.0, 0.0]);
        self.profile(matches, |position| match position {
            0 => [flank, flank, [0.0; 3]],
            _ if position == width => [flank, flank, onward],
            _ => [onward; 3],
        })
    }

    /// The motif after each of up to `most` rounds, and the last score that is known.
    async fn refined(
        &self,
        start: &Profile,
        most: usize,
        pace: &Pace,
    ) -> Result<(Vec<Profile>, f64), FamilyError> {
        let (mut rounds, mut before) = (Vec::<Profile>::new(), f64::NEG_INFINITY);
        while rounds.len() < most {
            let profile = rounds.last().unwrap_or(start);
            let (counts, bits) = self.count(profile, pace).await?;
            rounds.push(self.motif(self.match_counts(profile, &counts))?);
            if bits - std::mem::replace(&mut before, bits) < LEAST_GAIN / 4.0 {
                break;
            }
        }
        Ok((rounds, before))
    }

    /// Half of each position goes to the word's symbol.
    fn seeded(&self, word: &[u8]) -> Result<Profile, FamilyError> {
        let position = |&code: &u8| {
            (0..)
                .zip(&self.background)
                .map(|(symbol, share): (usize, _)| share + f64::from(symbol == usize::from(code)))
                .collect()
        };
        self.motif(word.iter().map(position).collect())
    }

    fn shifted(&self, motif: &Profile, by: isize) -> Result<Profile, FamilyError> {
        let matches = &motif.positions()[1..];
        let moved = |index: usize| {
            index
                .checked_add_signed(by)
                .and_then(|index| matches.get(index))
                .map_or(&self.background, |position| &position.match_emissions)
                .clone()
        };
        self.motif((0..matches.len()).map(moved).collect())
    }

    /// Looks for a motif that each sequence has once, on the strand that is given. Words of the data
    /// are tried as starts, and the stages are those of the one that ends highest.
    pub fn find_motif(&self, width: usize, seed: u64) -> Job<'_, Result<Vec<Stage>, FamilyError>> {
        let tries = (START_CELLS / self.symbols().saturating_mul(width).max(1))
            .clamp(*STARTS.start(), *STARTS.end());
        Job::new(tries, async move |pace| {
            if !(1..=Profile::MOST_POSITIONS).contains(&width) {
                return Err(ProfileError::Length(width).into());
            }
            self.check(width)?;
            if let Some(index) = self.sequences().position(|x| x.len() < width) {
                return Err(FamilyError::TooShort(self.name(index)));
            }
            // All the words of one sequence hold its copy of the motif, which words at random can miss.
            let sequences: Vec<&[u8]> = self.sequences().collect();
            let words = Noise::new(seed)
                .order(sequences.len())
                .into_iter()
                .flat_map(|index| sequences[index].windows(width));
            let mut starts = Vec::new();
            for word in words.take(tries) {
                starts.push((self.refined(&self.seeded(word)?, 2, &pace).await?.1, word));
                pace.did(1).await;
            }
            starts.sort_by(|left, right| right.0.total_cmp(&left.0));
            let mut best = (Vec::new(), f64::NEG_INFINITY, starts[0].1);
            for &(_, word) in starts.iter().take(FINALISTS) {
                let (rounds, bits) = self.refined(&self.seeded(word)?, MOST_ROUNDS, &pace).await?;
                best = if bits > best.1 + LEAST_GAIN { (rounds, bits, word) } else { best };
            }

            let (rounds, _, word) = best;
            let text =
                word.iter().map(|&code| self.alphabet.name(Symbol::new(code.into()))).collect();
            let mut stages = vec![
                self.stage(Change::Word(text, starts.len()), &self.seeded(word)?, &pace).await?,
            ];
            for profile in &rounds {
                stages.push(self.stage(Change::Rounds(1), profile, &pace).await?);
            }
            // Baum-Welch cannot slide a motif that is off by a position or two.
            while let Some(stage) = self.better_shift(&stages[stages.len() - 1], &pace).await? {
                stages.push(stage);
            }
            Ok(stages)
        })
    }

    async fn better_shift(&self, stage: &Stage, pace: &Pace) -> Result<Option<Stage>, FamilyError> {
        for by in SHIFTS {
            let (rounds, _) =
                self.refined(&self.shifted(&stage.profile, by)?, MOST_ROUNDS, pace).await?;
            let shifted = self.stage(Change::Shift(by), &rounds[rounds.len() - 1], pace).await?;
            if shifted.bits > stage.bits + LEAST_GAIN {
                return Ok(Some(shifted));
            }
        }
        Ok(None)
    }
}

/// Random sequences that each have a copy of a motif, with its index. Each symbol of a copy is drawn
/// at random in its place with the chance `noise`.
pub fn plant_motif(
    motif: &[Symbol],
    alphabet: &Alphabet,
    [count, length]: [usize; 2],
    noise: f64,
    seed: u64,
) -> Vec<(Sequence, usize)> {
    let (mut dice, symbols, length) =
        (Noise::new(seed), alphabet.symbols().len(), length.max(motif.len()));
    let planted = |_| {
        let start = (dice.uniform() * (length + 1 - motif.len()) as f64) as usize;
        let symbol = |index: usize| {
            let own = index
                .checked_sub(start)
                .and_then(|index| motif.get(index))
                .filter(|_| dice.uniform() >= noise);
            own.copied().unwrap_or_else(|| Symbol::new((dice.uniform() * symbols as f64) as usize))
        };
        ((0..length).map(symbol).collect(), start)
    };
    (0..count).map(planted).collect()
}

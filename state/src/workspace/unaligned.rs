//! What is done with sequences that are not aligned.

use serde::{Deserialize, Serialize};
use trellis_analysis::unaligned::plant_motif;
use trellis_engine::formats::{read_sequence, write_sequence};
use trellis_engine::profile::Profile;

use super::reducer::Outcome;
use super::{Feature, Workspace};

/// So many sequences of this length get a motif, of which this share of the symbols is drawn anew.
pub const PLANTED: ([usize; 2], f64) = ([20, 60], 0.15);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Aim {
    Align,
    Learn,
    Motif,
}

/// Scenes and examples store this. What they leave out is as it is at first.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Unaligned {
    /// Until one is chosen, a model that is a profile is aligned to, and any other gives way to training.
    pub aim: Option<Aim>,
    /// The stage that is shown, unless it is the last.
    pub step: Option<usize>,
    pub width: usize,
    pub seed: u64,
}

impl Default for Unaligned {
    fn default() -> Self {
        Self { aim: None, step: None, width: 10, seed: 1 }
    }
}

impl Feature for Unaligned {
    fn limited(self) -> Self {
        Self { width: self.width.clamp(1, Profile::MOST_POSITIONS), ..self }
    }

    fn forget_model(&mut self) {
        *self = Self::default();
    }
}

impl Workspace {
    /// Each record's name says where its copy is.
    pub(super) fn plant_motif(&mut self, text: &str, seed: u64) -> Outcome {
        let is_read = |alphabet| read_sequence(text, alphabet).is_ok_and(|motif| !motif.is_empty());
        let dna = super::incoming::dna();
        if !is_read(self.document.draft.alphabet())
            && is_read(&dna)
            && text.len() <= Profile::MOST_POSITIONS
        {
            self.carry_out(super::Action::ChooseModel("planted-motif".into()))?;
        }
        let (alphabet, (sizes, noise)) = (self.document.draft.alphabet(), PLANTED);
        let motif = read_sequence(text, alphabet).map_err(|error| error.to_string())?;
        if !(1..=Profile::MOST_POSITIONS).contains(&motif.len()) {
            return Err(trellis_engine::profile::ProfileError::Length(motif.len()).to_string());
        }
        let planted = plant_motif(&motif, alphabet, sizes, noise, seed);
        let records = planted.iter().map(|(sequence, start)| {
            format!(">planted_at_{}\n{}\n", start + 1, write_sequence(sequence, alphabet))
        });
        self.take_simulated(self.document.with_sequence(&records.collect::<String>()));
        self.settings.unaligned =
            Unaligned { aim: Some(Aim::Motif), width: motif.len(), ..self.settings.unaligned };
        Ok(())
    }
}

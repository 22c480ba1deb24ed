//! The E-step on a profile.

use trellis_engine::genome::Entry;
use trellis_engine::job::Pace;
use trellis_engine::profile::Profile;
use trellis_engine::profile::search::{Aligner, ProfileCounts};

use super::{Family, FamilyError};

impl Family<'_> {
    /// The expected counts, and the mean log-odds of a sequence against the background, in bits.
    pub(super) async fn count(
        &self,
        profile: &Profile,
        pace: &Pace,
    ) -> Result<(ProfileCounts, f64), FamilyError> {
        let aligner = Aligner::new(profile, &self.background);
        let (mut counts, mut ln_odds) = (aligner.no_counts(), 0.0);
        for (index, Entry { sequence, .. }) in self.entries.iter().enumerate() {
            let impossible = || FamilyError::Impossible(self.name(index));
            ln_odds += aligner.count(sequence, &mut counts).ok_or_else(impossible)?;
            pace.did(0).await;
        }
        Ok((counts, ln_odds / std::f64::consts::LN_2 / self.entries.len() as f64))
    }
}

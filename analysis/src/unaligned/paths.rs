//! The sequences' best paths through a profile.

use trellis_engine::genome::Entry;
use trellis_engine::job::Pace;
use trellis_engine::profile::search::Aligner;
use trellis_engine::profile::{Kind, Place, Profile};

use super::{Family, FamilyError};

/// The kinds of the states between Begin and End, which say their positions too.
pub(super) type Path = Vec<Kind>;

impl Family<'_> {
    /// Each sequence's Viterbi path. It counts a unit of work for each.
    pub(super) async fn paths(
        &self,
        profile: &Profile,
        pace: &Pace,
    ) -> Result<Vec<Path>, FamilyError> {
        let (aligner, mut paths) = (Aligner::new(profile, &self.background), Vec::new());
        for (index, Entry { sequence, .. }) in self.entries.iter().enumerate() {
            let impossible = || FamilyError::Impossible(self.name(index));
            paths.push(aligner.best_path(sequence).ok_or_else(impossible)?);
            pace.did(1).await;
        }
        Ok(paths)
    }
}

pub(super) fn places(path: &Path) -> Vec<Place> {
    let step = |position: &mut usize, &kind: &Kind| {
        *position = kind.after(*position);
        Some(Place { position: *position, kind })
    };
    path.iter().scan(0, step).collect()
}

/// For each position from 0, whether a path deletes it, and how many symbols it inserts after it.
pub(super) fn visits(path: &Path) -> Vec<(bool, usize)> {
    let mut visits = vec![(false, 0)];
    for &kind in path {
        match (kind, visits.last_mut()) {
            (Kind::Insert, Some((_, inserted))) => *inserted += 1,
            _ => visits.push((kind == Kind::Delete, 0)),
        }
    }
    visits
}

//! Model surgery: a profile's length follows what most of the sequences do with it.

use serde::{Deserialize, Serialize};

use super::paths::{Path, visits};

/// What the sequences' best paths do at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Usage {
    /// How many delete it.
    pub deleting: usize,
    /// How many insert after it.
    pub inserting: usize,
    /// What that calls for.
    pub surgery: Surgery,
}

/// What is to be done at one position.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Surgery {
    /// Whether more than half of the sequences delete it, so that it goes.
    pub removes: bool,
    /// The new positions after it: as many as more than half of the sequences insert.
    pub adds: usize,
}

/// For each position from 0.
pub(super) fn usage(paths: &[Path]) -> Vec<Usage> {
    let visits: Vec<_> = paths.iter().map(visits).collect();
    let at = |position: usize| {
        let deleting = visits.iter().filter(|visits| visits[position].0).count();
        let mut inserted: Vec<usize> = visits.iter().map(|visits| visits[position].1).collect();
        inserted.sort_unstable();
        let surgery =
            Surgery { removes: 2 * deleting > paths.len(), adds: inserted[(paths.len() - 1) / 2] };
        Usage {
            deleting,
            inserting: inserted.iter().filter(|&&length| length > 0).count(),
            surgery,
        }
    };
    (0..visits.first().map_or(0, Vec::len)).map(at).collect()
}

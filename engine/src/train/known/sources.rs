//! Labels from elsewhere than their own text.

use super::{Label, Labels};
use crate::genome::Entry;
use crate::model::{Draft, Pool, StateId};
use crate::tracks::{Truth, is_background, pieces};

impl Label {
    /// What capitals and lower case usually stand for. Lower case is the background, or else the
    /// first of the [`choices`](Self::choices), and capitals are the first of the others.
    pub fn of_cases(draft: &Draft) -> [Self; 2] {
        let mut choices = Self::choices(draft);
        let background = choices.iter().position(|(_, pool)| is_background(pool)).unwrap_or(0);
        let lower = if choices.is_empty() { Self::Unknown } else { choices.remove(background).0 };
        [choices.first().map_or(lower, |(label, _)| *label), lower]
    }
}

impl Labels {
    /// A path of states, with or without its silent ones.
    pub fn from_path(path: &[StateId]) -> Self {
        path.iter().copied().map(Label::State).collect()
    }

    /// From a record's features, which are matched to groups as in [`Truth::from_features`]. What
    /// lies outside them is the background, or else the first group that no feature names. A
    /// position that two groups claim is not known, and nor is a gap of N.
    pub fn from_annotation(entry: &Entry, kind: &str, draft: &Draft) -> Self {
        let is_named = |pool: &Pool| entry.features.iter().any(|feature| feature.kind == pool.name);
        let mut choices = Label::choices(draft);
        let kind_is_group = choices.iter().any(|(_, pool)| pool.name == kind);
        let outside = (choices.iter().position(|(_, pool)| is_background(pool)))
            .or_else(|| choices.iter().position(|(_, pool)| pool.name != kind && !is_named(pool)))
            .map_or(Label::Unknown, |index| choices.remove(index).0);
        choices.retain(|(_, pool)| !kind_is_group || is_named(pool));

        let (inside, pools): (Vec<Label>, Vec<Pool>) = choices.into_iter().unzip();
        let length = entry.sequence.len();
        let truth = Truth::from_features(&entry.features, kind, &pools, length);
        let (mut labels, mut reached) = (Self::default(), 0);
        for piece in pieces(&entry.sequence) {
            labels.push(Label::Unknown, piece.start - reached);
            reached = piece.end;
            truth.each_stretch(piece, |times, claims| match claims {
                [] => labels.push(outside, times),
                &[pool] => labels.push(inside[pool], times),
                _ => labels.push(Label::Unknown, times),
            });
        }
        labels.push(Label::Unknown, length - reached);
        labels
    }
}

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::calls::{Calls, OpenRun};
use super::mask::Mask;
use super::{Bin, Columns, Content, Envelope, Method, Segment, gaps};
use crate::genome::{Feature, LongSequence};
use crate::job::{Job, Pace};
use crate::kernels::{BestMarks, Kernel, Pooled, SumMarks};
use crate::limits;
use crate::limits::TIE_TOLERANCE;
use crate::model::{Draft, Model, Pool, Pooling};
use crate::number::Wide;
use crate::tables::{DecodingError, Excerpt};

/// Groups by these names are what segments stand out from.
const BACKGROUNDS: [&str; 2] = ["background", "intergenic"];

/// Viterbi counts two units of work, and the posterior three.
const WORK_PER_SYMBOL: usize = 5;

/// What to look for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SurveyOptions {
    /// Whether states count alone, or with their group.
    pub pooling: Pooling,
    /// The one state or group to show. Without it, all are shown but the background.
    pub only: Option<String>,
    /// Shorter segments are dropped.
    pub least_length: usize,
}

impl Default for SurveyOptions {
    fn default() -> Self {
        Self { pooling: Pooling::Groups, only: None, least_length: 1 }
    }
}

impl SurveyOptions {
    /// The pools that are shown, of which there are at most [`limits::SHOWN_POOLS`].
    pub fn shown(&self, draft: &Draft) -> Vec<Pool> {
        let mut pools = draft.pools(self.pooling);
        if pools.iter().any(|pool| Some(&pool.name) == self.only.as_ref()) {
            pools.retain(|pool| Some(&pool.name) == self.only.as_ref());
        } else if !pools.iter().all(is_background) {
            pools.retain(|pool| !is_background(pool));
        }
        pools.truncate(limits::SHOWN_POOLS);
        pools
    }
}

pub(crate) fn is_background(pool: &Pool) -> bool {
    BACKGROUNDS.iter().any(|name| pool.title.eq_ignore_ascii_case(name))
}

/// A stretch between gaps, which is decoded on its own.
struct Piece {
    range: Range<usize>,
    best: BestMarks,
    sums: SumMarks,
}

/// One model run on one long sequence. It keeps a few bits a symbol, and works the rest out again.
pub struct Survey {
    kernel: Kernel,
    sequence: LongSequence,
    pooled: Pooled,
    shown: Vec<Pool>,
    /// For each pool that is shown, its place among all.
    places: Vec<usize>,
    pieces: Vec<Piece>,
    curves: Vec<Envelope>,
    /// By method.
    pub(super) calls: [Calls; 2],
    pub(super) gaps: Mask,
}

impl Survey {
    /// Sets up the decoding of a sequence. Each side of a gap of N is decoded on its own.
    pub fn start(
        model: &Model,
        sequence: &LongSequence,
        options: &SurveyOptions,
    ) -> Job<'static, Result<Self, DecodingError>> {
        let (model, sequence, options) = (model.clone(), sequence.clone(), options.clone());
        Job::new(WORK_PER_SYMBOL * sequence.len(), async move |pace| {
            let kernel = Kernel::new(&model);
            kernel.check(&sequence)?;
            let pieces = gaps::checked_pieces(&sequence, &model)?;
            let (all, shown, length) = (
                model.draft().pools(options.pooling),
                options.shown(model.draft()),
                sequence.len(),
            );
            let mut survey = Self {
                pooled: Pooled::new(&model, &all),
                places: shown
                    .iter()
                    .filter_map(|pool| all.iter().position(|other| other == pool))
                    .collect(),
                curves: shown.iter().map(|_| Envelope::of_whole(length)).collect(),
                calls: [(); 2].map(|()| Calls::new(shown.len(), length, options.least_length)),
                gaps: Mask::new(length),
                pieces: Vec::with_capacity(pieces.len()),
                kernel,
                sequence,
                shown,
            };
            survey.gaps.set(0..length, true);
            for range in pieces {
                let gap = range.start - survey.pieces.last().map_or(0, |piece| piece.range.end);
                pace.did(WORK_PER_SYMBOL * gap).await;
                survey.add_piece(range, &pace).await?;
            }
            for segment in
                survey.calls.iter_mut().flat_map(|calls| calls.segments.iter_mut().flatten())
            {
                segment.content = Content::of(&survey.sequence, segment.range.clone());
                pace.did(0).await;
            }
            Ok(survey)
        })
    }

    async fn add_piece(&mut self, range: Range<usize>, pace: &Pace) -> Result<(), DecodingError> {
        let Self { kernel, pooled, places, curves, calls: [viterbi, posterior], .. } = self;
        let x = self.sequence.observed().part(range.clone());
        let impossible = || kernel.impossibility(x, range.start);
        let shown_as: Vec<_> =
            (0..pooled.width).map(|pool| places.iter().position(|&place| place == pool)).collect();
        let pool_of = shown_pool_of_states(kernel.model().draft(), &self.shown);
        let mut keep = |start, path: &[u16]| viterbi.mark(range.start + start, path, &pool_of);
        let best = kernel.best(x, &mut keep, pace).await.ok_or_else(impossible)?;

        let [mut on_path, mut winning] =
            [(); 2].map(|()| OpenRun { range: range.start..range.start, ..OpenRun::default() });
        let mut take = |start: usize, shares: &[f64]| {
            let (start, width) = (range.start + start, pooled.width);
            let end = start + shares.len() / width;
            for (curve, &place) in curves.iter_mut().zip(&*places) {
                curve.add(start, &shares[place..], width);
            }
            for (i, shares) in (start..).zip(shares.chunks_exact(width)) {
                if i == on_path.range.end {
                    let (pool, until) = viterbi.marked_run(i..range.end, end);
                    on_path.turn(viterbi, pool, i..until);
                }
                on_path.sum += on_path.pool.map_or(0.0, |pool| shares[places[pool]]);
                let winner = first_largest(shares);
                if shown_as[winner] != winning.pool {
                    winning.turn(posterior, shown_as[winner], i..i);
                }
                (winning.range.end, winning.sum) = (i + 1, winning.sum + shares[winner]);
            }
        };
        let sums = kernel.sums(x, pooled, &mut take, pace).await.ok_or_else(impossible)?;
        on_path.turn(viterbi, None, 0..0);
        winning.turn(posterior, None, 0..0);
        self.gaps.set(range.clone(), false);
        self.pieces.push(Piece { range, best, sums });
        Ok(())
    }

    /// The sequence.
    pub fn sequence(&self) -> &LongSequence {
        &self.sequence
    }

    /// The pools that are shown.
    pub fn shown(&self) -> &[Pool] {
        &self.shown
    }

    /// P(x), with the gaps left out.
    pub fn probability(&self) -> Wide {
        self.pieces.iter().fold(Wide::ONE, |product, piece| product.times(&piece.sums.probability))
    }

    /// P(x, π*), with the gaps left out.
    pub fn best_probability(&self) -> Wide {
        self.pieces.iter().fold(Wide::ONE, |product, piece| product.times(&piece.best.probability))
    }

    /// The number of positions that are in gaps.
    pub fn gap_length(&self) -> usize {
        self.gaps.count(0..self.sequence.len())
    }

    /// A method's segments from left to right, unless there are more than [`limits::SEGMENTS`].
    pub fn segments(&self, method: Method) -> Option<&[Segment]> {
        self.calls[method as usize].segments.as_deref()
    }

    /// The same as features, whose kind is their pool's name and whose score is the mean posterior.
    pub fn features(&self, method: Method) -> Option<Vec<Feature>> {
        let feature = |segment: &Segment| {
            let pool = &self.shown[segment.pool];
            Feature {
                score: Some(segment.mean_posterior),
                strand: pool.strand(),
                ..Feature::new(&pool.name, segment.range.clone())
            }
        };
        Some(self.segments(method)?.iter().map(feature).collect())
    }

    /// For each pool that is shown, how many segments a method finds, and how many positions they hold.
    pub fn totals(&self, method: Method) -> Vec<(usize, usize)> {
        let Calls { counts, masks, .. } = &self.calls[method as usize];
        counts
            .iter()
            .zip(masks)
            .map(|(&count, mask)| (count, mask.count(0..self.sequence.len())))
            .collect()
    }

    /// For each pool that is shown, the share of each column that a method gives to it.
    pub fn coverage(&self, method: Method, columns: Columns) -> Vec<Vec<f32>> {
        self.calls[method as usize]
            .masks
            .iter()
            .map(|mask| mask.coverage(columns, self.sequence.len()))
            .collect()
    }

    /// The share of each column that is in a gap.
    pub fn gap_coverage(&self, columns: Columns) -> Vec<f32> {
        self.gaps.coverage(columns, self.sequence.len())
    }

    /// For each pool that is shown, its posterior in each column.
    pub fn curves(&self, columns: Columns) -> Vec<Vec<Bin>> {
        self.curves
            .iter()
            .map(|curve| curve.coarsened(columns))
            .collect::<Option<_>>()
            .unwrap_or_else(|| {
                let length = self.sequence.len();
                let mut curves: Vec<_> =
                    self.places.iter().map(|_| Envelope::new(columns, length)).collect();
                self.shares_in(columns.range(length), &mut |start, shares| {
                    for (curve, &place) in curves.iter_mut().zip(&self.places) {
                        curve.add(start, &shares[place..], self.pooled.width);
                    }
                });
                curves.into_iter().map(|curve| curve.bins).collect()
            })
    }

    /// The posterior of one of the pools that are shown, at each position of a range. A gap has NaN.
    pub fn posterior(&self, pool: usize, range: Range<usize>) -> Vec<f64> {
        let mut values = vec![f64::NAN; (range.start..range.end.min(self.sequence.len())).len()];
        self.shares_in(range.clone(), &mut |start, shares| {
            let own = shares[self.places[pool]..].iter().step_by(self.pooled.width);
            values[start - range.start..]
                .iter_mut()
                .zip(own)
                .for_each(|(value, share)| *value = share.min(1.0));
        });
        values
    }

    fn shares_in(&self, range: Range<usize>, take: &mut dyn FnMut(usize, &[f64])) {
        let first = self.pieces.partition_point(|piece| piece.range.end <= range.start);
        for piece in self.pieces[first..].iter().take_while(|piece| piece.range.start < range.end) {
            let Range { start, end } = piece.range;
            let inside = range.start.max(start) - start..range.end.min(end) - start;
            if !inside.is_empty() {
                let mut take = |from, shares: &[f64]| take(start + from, shares);
                self.kernel.shares_in(
                    self.sequence.observed().part(start..end),
                    &piece.sums,
                    inside,
                    &self.pooled,
                    &mut take,
                );
            }
        }
    }

    /// What the tables need for up to `reach` columns on each side of an index, and the stretch
    /// between gaps that those tables are of. An index in a gap gets the nearest stretch.
    pub fn excerpt(&self, index: usize, reach: usize) -> Option<(Excerpt, Range<usize>)> {
        let pieces = self.pieces.iter().filter(|piece| !piece.range.is_empty());
        let nearest = |piece: &Piece| index.clamp(piece.range.start, piece.range.end - 1);
        let piece = pieces.min_by_key(|piece| nearest(piece).abs_diff(index))?;
        let (x, index) = (
            self.sequence.observed().part(piece.range.clone()),
            nearest(piece) - piece.range.start,
        );
        Some((self.kernel.excerpt(x, &piece.sums, &piece.best, index, reach), piece.range.clone()))
    }
}

fn first_largest(shares: &[f64]) -> usize {
    let beats = |best: usize, next: usize| shares[next] * (1.0 - TIE_TOLERANCE) > shares[best];
    (1..shares.len()).fold(0, |best, next| if beats(best, next) { next } else { best })
}

fn shown_pool_of_states(draft: &Draft, shown: &[Pool]) -> Vec<Option<u8>> {
    let pool_of =
        |state| shown.iter().position(|pool| pool.states.contains(&state)).map(|pool| pool as u8);
    draft.state_ids().map(pool_of).collect()
}

/// The runs of each group on the Viterbi path, from left to right, but for those of the background.
/// This is a survey without the posterior, so it takes a third of the time.
pub fn viterbi_segments(
    model: &Model,
    sequence: &LongSequence,
) -> Result<Vec<Feature>, DecodingError> {
    let (kernel, shown) = (Kernel::new(model), SurveyOptions::default().shown(model.draft()));
    kernel.check(sequence)?;
    let (mut calls, pool_of) =
        (Calls::new(shown.len(), sequence.len(), 1), shown_pool_of_states(model.draft(), &shown));
    for range in gaps::pieces(sequence) {
        let x = sequence.observed().part(range.clone());
        let mut keep = |start, path: &[u16]| calls.mark(range.start + start, path, &pool_of);
        let marks = Job::new(0, async |pace| kernel.best(x, &mut keep, &pace).await).finish();
        marks.ok_or_else(|| kernel.impossibility(x, range.start))?;
    }
    let mut features = Vec::new();
    for (pool, mask) in shown.iter().zip(&calls.masks) {
        let after = |run: &Range<usize>| mask.first_run(run.end..sequence.len());
        let runs = std::iter::successors(after(&(0..0)), after);
        features.extend(
            runs.map(|run| Feature { strand: pool.strand(), ..Feature::new(&pool.name, run) }),
        );
    }
    features.sort_by_key(|feature| feature.span().start);
    Ok(features)
}

//! Where the ends of a segment could be instead.

use std::ops::{Range, RangeInclusive};

use trellis_engine::model::{Model, Pool, StateId};
use trellis_engine::number::{Arithmetic, Wide};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Source};
use trellis_engine::tracks::{Method, Survey};

/// The share of an end's chances that its interval holds.
pub const CERTAINTY: f64 = 0.9;
/// An end is looked for up to this many positions away.
const REACH: usize = 1_000;

/// The positions, from 1, that a segment's first and its last lie within. An end is looked for as far
/// as the segment's middle, and half way to the next segment of its pool.
pub fn end_intervals(
    survey: &Survey,
    model: &Model,
    method: Method,
    range: &Range<usize>,
) -> Option<[RangeInclusive<usize>; 2]> {
    let all = survey.segments(method)?;
    let place = all.iter().position(|segment| segment.range == *range)?;
    let (own, middle) = (all[place].pool, range.start.midpoint(range.end));
    let before = all[..place].iter().rfind(|other| other.pool == own);
    let after = all[place + 1..].iter().find(|other| other.pool == own);
    let earliest = before.map_or(0, |other| other.range.end.midpoint(range.start + 1));
    let latest = after.map_or(usize::MAX, |other| range.end.midpoint(other.range.start));
    let ends = [(range.start, earliest..=middle, true), (range.end, middle + 1..=latest, false)];
    let [first, last] = ends.map(|(edge, edges, enters)| {
        let (excerpt, piece) = survey.excerpt(edge - usize::from(!enters), REACH)?;
        let decoding = Decoding::of_excerpt(model, &excerpt).ok()?;
        let crossing = Crossing::new(&decoding, &survey.shown()[own], enters);
        let near = decoding.columns().filter(|column| edges.contains(&(piece.start + column)));
        let chances =
            near.map(|column| (piece.start + column + usize::from(enters), crossing.after(column)));
        central(&chances.collect::<Vec<_>>())
    });
    Some([first?, last?])
}

/// The steps into a pool, or out of it, whatever silent states lie between.
struct Crossing<'a> {
    decoding: &'a Decoding,
    pool: &'a Pool,
    enters: bool,
    steps: Vec<(StateId, StateId, Wide)>,
}

impl<'a> Crossing<'a> {
    fn new(decoding: &'a Decoding, pool: &'a Pool, enters: bool) -> Self {
        let side = |inside: bool| {
            let emitting = decoding.model().emitting().iter().copied();
            emitting.filter(move |state| pool.states.contains(state) == inside)
        };
        let step = |(k, l): (StateId, StateId)| {
            let way = match decoding.draft().has_silent_states() {
                true => Source::SilentPaths(k.into(), l.into()),
                false => Source::Transition(k.into(), l.into()),
            };
            Some((k, l, decoding.factor(way, Arithmetic::Wide).value.wide()))
                .filter(|(.., a)| !a.is_zero())
        };
        let steps = side(!enters).flat_map(|k| side(enters).map(move |l| (k, l))).filter_map(step);
        Self { decoding, pool, enters, steps: steps.collect() }
    }

    /// The sum of ξ over those steps, between a column and the next. The sequence's own ends count too.
    fn after(&self, column: usize) -> f64 {
        let Self { decoding, pool, enters, .. } = *self;
        if column == 0 || column == decoding.length() {
            let share = decoding.posterior(pool, column.max(1)).to_f64();
            return if enters == (column == 0) { share } else { 0.0 };
        }
        let term = |&(k, l, a): &(StateId, StateId, Wide)| {
            let factors = [
                Source::Cell(Algorithm::Forward, Cell::new(k, column)),
                Source::Emission(l, decoding.symbol(column + 1)),
                Source::Cell(Algorithm::Backward, Cell::new(l, column + 1)),
            ];
            let values =
                factors.map(|source| decoding.factor(source, Arithmetic::Wide).value.wide());
            values
                .iter()
                .fold(a, |product, value| product.times(value))
                .over(&decoding.probability())
        };
        self.steps.iter().filter_map(term).map(Wide::to_f64).sum()
    }
}

/// What is left of some positions once as much of their chances is cut off on each side.
fn central(chances: &[(usize, f64)]) -> Option<RangeInclusive<usize>> {
    let tail = (1.0 - CERTAINTY) / 2.0 * chances.iter().map(|(_, chance)| chance).sum::<f64>();
    let past_tail = |order: &mut dyn Iterator<Item = &(usize, f64)>| {
        let mut sums = order.scan(0.0, |sum, &(position, chance)| {
            *sum += chance;
            Some((position, *sum))
        });
        Some(sums.find(|&(_, sum)| sum > tail)?.0)
    };
    Some(past_tail(&mut chances.iter())?..=past_tail(&mut chances.iter().rev())?)
}

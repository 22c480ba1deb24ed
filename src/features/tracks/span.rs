//! The part of the axis that is in view.

use std::ops::Range;

use trellis_engine::tracks::Columns;

use crate::widgets::chart::whole_step;

/// Zooming stops at this many positions.
const LEAST_EXTENT: f64 = 12.0;
/// A tile is up to five views wide, so this gives each pixel a column.
const TILE_COLUMNS: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub start: f64,
    pub extent: f64,
    /// That of the whole sequence.
    pub length: usize,
}

impl Span {
    /// A range that lies past the end is for another sequence, and gives the whole.
    pub fn new(view: Option<&Range<usize>>, length: usize) -> Self {
        let view = view
            .filter(|view| view.start < length)
            .map_or(0..length, |view| view.start..view.end.min(length));
        Self { start: view.start as f64, extent: view.len() as f64, length }.zoomed(1.0, 0.5)
    }

    /// Magnified `factor` times, around a point at `anchor` of its width.
    pub fn zoomed(self, factor: f64, anchor: f64) -> Self {
        let extent = (self.extent / factor).max(LEAST_EXTENT).min(self.length as f64);
        Self { start: self.start + anchor * (self.extent - extent), extent, ..self }.moved(0.0)
    }

    /// Moved to the right by a share of its width.
    pub fn moved(self, share: f64) -> Self {
        Self {
            start: (self.start + share * self.extent)
                .min(self.length as f64 - self.extent)
                .max(0.0),
            ..self
        }
    }

    pub fn centred(self, index: usize) -> Self {
        Self { start: index as f64 + 0.5 - self.extent / 2.0, ..self }.moved(0.0)
    }

    /// The index at a share of its width.
    pub fn index_at(self, share: f64) -> usize {
        ((self.start + share * self.extent) as usize).min(self.length.saturating_sub(1))
    }

    /// The reverse of [`Self::index_at`], for an index's left edge.
    pub fn share_of(self, index: usize) -> f64 {
        (index as f64 - self.start) / self.extent
    }

    pub fn range(self) -> Range<usize> {
        self.start.round() as usize..((self.start + self.extent).round() as usize).min(self.length)
    }

    /// The range, unless it is the whole sequence.
    pub fn view(self) -> Option<Range<usize>> {
        Some(self.range()).filter(|range| range.len() < self.length)
    }

    /// The columns to ask the worker for. They reach past both sides, and small moves keep them.
    pub fn tile(self) -> Columns {
        let half = (self.extent.ceil() as usize).next_power_of_two().div_ceil(2);
        let first = (self.start as usize / half).saturating_sub(1) * half;
        Columns::covering(first..(first + 5 * half).min(self.length), TILE_COLUMNS)
    }

    /// Round positions, counted from 1, of which about `most` are in view.
    pub fn ticks(self, most: f64) -> impl Iterator<Item = usize> {
        let step = whole_step(self.extent, most as usize);
        let range = self.range();
        ((range.start + 1).next_multiple_of(step)..=range.end).step_by(step)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let span = Span::new(Some(&(1_000..2_000)), 10_000).zoomed(4.0, 0.2);
        assert_eq!((span.range(), span.index_at(0.2)), (1_150..1_400, 1_200));
    }

    #[test]
    fn a_view_stays_inside_the_sequence() {
        assert_eq!(Span::new(Some(&(90..95)), 100).moved(9.0).range(), 88..100);
        assert_eq!(Span::new(Some(&(500..600)), 100).view(), None);
        assert_eq!(Span::new(None, 3).zoomed(100.0, 1.0).moved(-5.0).range(), 0..3);
    }

    #[test]
    fn a_tile_covers_its_view() {
        for (start, extent) in [(0, 12), (4_095, 4_096), (123_456, 4_097), (249_000_000, 999_999)] {
            let span = Span::new(Some(&(start..start + extent)), 250_000_000);
            let covered = span.tile().range(span.length);
            assert!(covered.start <= start && start + extent <= covered.end);
            assert!(span.tile().width() <= extent.div_ceil(1_000));
        }
    }

    #[test]
    fn ticks_are_round_positions() {
        let ticks: Vec<_> = Span::new(Some(&(99..300)), 300).ticks(5.0).collect();
        assert_eq!(ticks, [100, 150, 200, 250, 300]);
    }
}

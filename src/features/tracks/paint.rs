//! Draws a lane's picture, in CSS pixels and in the theme's colours.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use trellis_engine::tracks::{Bin, Columns};

use super::canvas::{Align, Canvas, Picture, TEXT_SIZE, Text};
use super::raster::Ink;
use super::span::Span;
use crate::widgets::text::text_width;

const LINE: f64 = 1.5;

/// The values at a lane's bottom, at its dashed line and at its top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub low: f32,
    pub rule: f32,
    pub high: f32,
}

impl Scale {
    pub const PROBABILITY: Self = Self { low: 0.0, rule: 0.5, high: 1.0 };
}

pub struct Painter<'a> {
    canvas: &'a Canvas,
    ink: Cell<Ink>,
    picture: RefCell<Picture>,
    columns: Columns,
    pub span: Span,
    pub width: f64,
    pub height: f64,
}

impl<'a> Painter<'a> {
    pub fn new(canvas: &'a Canvas, span: Span, columns: Columns) -> Self {
        let (ink, picture) = Default::default();
        Self { canvas, ink, picture, columns, span, width: canvas.width, height: canvas.height }
    }

    /// Replaces what is on the canvas with what has been drawn.
    pub fn finish(self) {
        self.canvas.show(self.picture.take());
    }

    pub fn text_width(text: &str) -> f64 {
        0.95 * text_width(text) + text.chars().filter(char::is_ascii_uppercase).count() as f64 * 2.5
    }

    /// The left edge of an index.
    pub fn x(&self, index: usize) -> f64 {
        self.span.share_of(index) * self.width
    }

    pub fn shows(&self, range: &Range<usize>) -> bool {
        self.x(range.end) > 0.0 && self.x(range.start) < self.width
    }

    /// The whole pixels that a range has on the canvas. There is at least one.
    pub fn pixels(&self, range: &Range<usize>) -> Range<f64> {
        let left = self.x(range.start).round().min(self.width - 1.0).max(0.0);
        left..self.x(range.end).round().min(self.width).max(left + 1.0)
    }

    /// Goes on in the colour of a CSS variable.
    pub fn ink(&self, variable: &str, opacity: f64) -> &Self {
        let [red, green, blue] = self.canvas.colour(variable).unwrap_or_default();
        self.ink.set([red, green, blue, 0]);
        self.fade(opacity);
        self
    }

    fn fade(&self, opacity: f64) {
        let [red, green, blue, _] = self.ink.get();
        self.ink.set([red, green, blue, (255.0 * opacity) as u8]);
    }

    pub fn block(&self, x: Range<f64>, y: Range<f64>) {
        self.picture.borrow_mut().blocks.push((x, y, self.ink.get()));
    }

    pub fn text(&self, text: &str, x: f64, middle: f64, align: Align) {
        self.sized_text(text, (x, middle), TEXT_SIZE, align);
    }

    pub fn sized_text(&self, text: &str, (x, middle): (f64, f64), size: f64, align: Align) {
        self.picture.borrow_mut().texts.push(Text {
            text: text.into(),
            x,
            middle,
            size,
            align,
            ink: self.ink.get(),
        });
    }

    /// The tile's columns in view, with those that share a pixel together. None is left out.
    fn cells<'v, T>(&self, values: &'v [T]) -> Vec<(Range<f64>, &'v [T])> {
        let (origin, width) = (self.columns.range(self.span.length).start, self.columns.width());
        let column_at = |share| self.span.index_at(share).saturating_sub(origin) / width;
        let edge = |column: usize| {
            self.x((origin + column * width).min(self.span.length))
                .floor()
                .min(self.width - 1.0)
                .max(0.0)
        };
        let (mut first, end, mut cells) =
            (column_at(0.0), (column_at(1.0) + 1).min(values.len()), Vec::new());
        let mut left = edge(first);
        for next in first + 1..end + 1 {
            let right = if next == end { self.width } else { edge(next) };
            if left < right {
                cells.push((left..right, &values[first..next]));
                (first, left) = (next, right);
            }
        }
        cells
    }

    /// A bar wherever anything is covered. A pixel that is covered in part is paler, but never blank.
    pub fn strip(&self, shares: &[f32], colour: &str, y: Range<f64>) {
        // Most sequences have no gaps, and most stretches no segments.
        if shares.iter().all(|&share| share == 0.0) {
            return;
        }
        let shade =
            |shares: &[f32]| (4.0 * shares.iter().sum::<f32>() / shares.len() as f32).ceil();
        let cells: Vec<_> =
            self.cells(shares).into_iter().map(|(x, shares)| (x, shade(shares))).collect();
        self.ink(colour, 1.0);
        for run in cells.chunk_by(|left, right| left.1 == right.1).filter(|run| run[0].1 > 0.0) {
            self.fade(0.4 + 0.15 * f64::from(run[0].1));
            self.block(run[0].0.start..run[run.len() - 1].0.end, y.clone());
        }
    }

    fn y(&self, value: f32, Scale { low, high, .. }: Scale) -> f64 {
        let share = f64::from((value - low) / (high - low)).clamp(0.0, 1.0);
        LINE / 2.0 + (1.0 - share) * (self.height - LINE)
    }

    pub fn rule(&self, scale: Scale) {
        let y = self.y(scale.rule, scale).floor();
        self.ink("--edge", 1.0);
        (0..self.width as usize)
            .step_by(8)
            .for_each(|x| self.block(x as f64..x as f64 + 4.0, y..y + 1.0));
    }

    /// Each pixel's numbers from the lowest to the highest, in the colour of the pool that covers most of it.
    pub fn points(&self, bins: &[Bin], pools: &[Vec<f32>], colours: &[String], scale: Scale) {
        const DOT: f64 = 3.0;
        let shares: Vec<_> = pools.iter().map(|shares| self.cells(shares)).collect();
        for (index, (x, bins)) in self.cells(bins).into_iter().enumerate() {
            let Some([low, _, high]) = bins.iter().copied().fold(Bin::EMPTY, Bin::with).spread()
            else {
                continue;
            };
            let share = |cells: &Vec<(_, &[f32])>| {
                cells.get(index).map_or(0.0, |(_, own)| own.iter().sum::<f32>() / own.len() as f32)
            };
            let owner = shares
                .iter()
                .map(share)
                .zip(colours)
                .filter(|(share, _)| *share >= 0.5)
                .map(|(_, colour)| colour)
                .next();
            let [top, bottom] =
                [high, low].map(|value| self.y(value, scale).clamp(DOT, self.height - DOT));
            let (middle, half) =
                (x.start.midpoint(x.end), ((x.end - x.start) / 2.0).clamp(0.5, DOT));
            let reach = half.max(1.0);
            self.ink(owner.map_or("--muted", String::as_str), 1.0)
                .block(middle - half..middle + half, top - reach..bottom + reach);
        }
    }

    /// A line through each pixel's mean, in a band from its lowest value to its highest, which also
    /// reaches to `base`.
    pub fn curve(&self, bins: &[Bin], colour: &str, scale: Scale, base: f32) {
        let merged = |bins: &[Bin]| bins.iter().copied().fold(Bin::EMPTY, Bin::with).spread();
        let to_pixels =
            |values: [f32; 3]| values.map(|value| (2.0 * self.y(value, scale)).round() / 2.0);
        let cells: Vec<_> = self
            .cells(bins)
            .into_iter()
            .map(|(x, bins)| (x, merged(bins).map(to_pixels)))
            .collect();
        let runs = || {
            cells
                .chunk_by(|left, right| left.1 == right.1)
                .map(|run| (run[0].0.start..run[run.len() - 1].0.end, run[0].1))
        };
        let base = self.y(base, scale);
        self.ink(colour, 0.35);
        for (x, [low, _, high]) in runs().filter_map(|(x, spread)| Some((x, spread?))) {
            self.block(x, high.min(base)..low.max(base));
        }
        self.fade(1.0);
        let mut before = None;
        for (x, spread) in runs() {
            let mean = spread.map(|[_, mean, _]| mean);
            if let Some(mean) = mean {
                let from = before.unwrap_or(mean);
                self.block(
                    x.start..x.start + 1.0,
                    mean.min(from) - LINE / 2.0..mean.max(from) + LINE / 2.0,
                );
                if x.start + 1.0 < x.end {
                    self.block(x.start + 1.0..x.end, mean - LINE / 2.0..mean + LINE / 2.0);
                }
            }
            before = mean;
        }
    }
}

//! Where a chart's axes are, in pixels from its top left corner.

use super::axis::Axis;
use super::series::Point;
use super::ticks::{Tick, ticks};
use crate::widgets::text::text_width;

/// plotters' coordinates are whole numbers, so it draws with this many to a pixel.
pub const FINENESS: f64 = 10.0;
/// Room for a dot or half a label at the end of an axis.
const EDGE: f64 = 6.0;
const LABEL_LINE: f64 = 20.0;
const TITLE_LINE: f64 = 17.0;
/// The least distances between ticks.
const X_SPACING: f64 = 52.0;
const Y_SPACING: f64 = 26.0;
/// More rules than this are clutter, however high the chart.
const MOST_Y_TICKS: usize = 9;

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub size: [f64; 2],
    /// The sides of the area inside the axes.
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
    pub(super) axes: [Axis; 2],
    pub(super) ticks: [Vec<Tick>; 2],
}

pub fn fine(pixels: f64) -> i32 {
    (pixels * FINENESS).round() as i32
}

fn label_width(label: &str) -> f64 {
    (0.93 * text_width(label)).ceil()
}

fn widest(ticks: &[Tick]) -> f64 {
    ticks.iter().map(|tick| label_width(&tick.label)).fold(0.0, f64::max)
}

impl Frame {
    /// The labels get the room that they need. Without any, the x axis is as wide as the chart.
    pub fn new(size: [f64; 2], x: Axis, y: Axis) -> Self {
        let line = |axis: &Axis| match axis.title {
            Some(_) if !axis.is_title_in_corner => TITLE_LINE,
            _ => 0.0,
        };
        let bottom = size[1] - if x.is_labelled() { LABEL_LINE + line(&x) } else { EDGE };
        let fitting = (((bottom - EDGE) / Y_SPACING) as usize).saturating_add(1).min(MOST_Y_TICKS);
        let legible = ((bottom - EDGE) / LABEL_LINE) as usize + 1;
        let mut y_ticks = ticks(&y, y.most_ticks.unwrap_or(fitting));
        if y.is_labelled() && y_ticks.len() > legible.max(2) {
            y_ticks.drain(1..y_ticks.len() - 1);
        }

        let labels = if y.is_labelled() { widest(&y_ticks) + 8.0 + line(&y) } else { 0.0 };
        let corner = x.title.as_deref().filter(|_| x.is_title_in_corner);
        let left = labels.max(corner.map_or(0.0, |title| label_width(title) + 14.0));
        let spaced =
            |spacing: f64| ticks(&x, x.most_ticks.unwrap_or(((size[0] - left) / spacing) as usize));
        let x_ticks = spaced(X_SPACING.max(widest(&spaced(X_SPACING)) + 16.0));
        let overhang = x_ticks.last().filter(|_| x.is_labelled()).map_or(0.0, |last| {
            let beyond = x.coordinate(last.value, (fine(size[0] - left), 0));
            (label_width(&last.label) / 2.0 - f64::from(beyond) / FINENESS).ceil().max(EDGE)
        });
        let right = size[0] - overhang;
        Self { size, left, top: EDGE, right, bottom, axes: [x, y], ticks: [x_ticks, y_ticks] }
    }

    /// The largest one of no more than this size whose axes are equally long.
    pub fn square(size: [f64; 2], x: Axis, y: Axis) -> Self {
        let whole = Self::new(size, x.clone(), y.clone());
        let excess = (whole.right - whole.left) - (whole.bottom - whole.top);
        Self::new([size[0] - excess.max(0.0), size[1] + excess.min(0.0)], x, y)
    }

    /// It has none until its element has been measured.
    pub fn has_room(&self) -> bool {
        self.right > self.left && self.bottom > self.top
    }

    /// The pixel at which plotters draws a point.
    pub fn pixel(&self, (x, y): Point) -> Point {
        let x = self.axes[0].coordinate(x, (fine(self.left), fine(self.right)));
        let y = self.axes[1].coordinate(y, (fine(self.bottom), fine(self.top)));
        (f64::from(x) / FINENESS, f64::from(y) / FINENESS)
    }

    /// The point at a pixel, or at the nearest one inside the axes.
    pub fn point_at(&self, (x, y): Point) -> Point {
        (
            self.axes[0].value_at((x - self.left) / (self.right - self.left).max(1.0)),
            self.axes[1].value_at((self.bottom - y) / (self.bottom - self.top).max(1.0)),
        )
    }
}

//! Every chart that has axes. A view describes a [`Chart`], and plotters draws it.
//!
//! ```text
//! Axis, Axis ─▶ Frame ─┐                                  ┌─▶ ChartView, on the page
//!                      ├─▶ Chart ─▶ plotters ─▶ Backend ──┤
//!               Series ┘                                  └─▶ Chart::svg, in a file
//! ```
//!
//! A cursor or a handle is a layer on top, which the [`Frame`] places. Moving it draws nothing else.

mod axis;
mod backend;
mod draw;
mod file;
mod fitted;
mod frame;
mod series;
#[cfg(test)]
mod tests;
mod ticks;
mod view;

pub use axis::{Axis, Scale};
pub use fitted::FittedChart;
pub use frame::Frame;
pub use series::{Mark, Point, Series};
pub use ticks::whole_step;
pub use view::ChartView;

#[derive(PartialEq)]
pub struct Chart {
    pub frame: Frame,
    /// Each is drawn over those before it.
    pub series: Vec<Series>,
}

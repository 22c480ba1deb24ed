//! Hands a chart to plotters. Every chart has the same coordinate type, so plotters is compiled once.

use std::cell::RefCell;
use std::convert::Infallible;
use std::ops::Range;
use std::rc::Rc;

use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::backend::{Backend, Shape};
use super::frame::fine;
use super::ticks::Tick;
use super::{Axis, Chart, Frame, Mark, Point, Series};

const TICK_LENGTH: f64 = 3.0;

type Plot<'a> = ChartContext<'a, Backend, Cartesian2d<Coordinate, Coordinate>>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<Infallible>>;

/// The shapes of an axis, or of a series.
pub struct Group<'a> {
    pub series: Option<&'a Series>,
    pub class: &'static str,
    pub shapes: Vec<Shape>,
}

/// An axis as plotters sees it.
struct Coordinate(Axis, Vec<Tick>);

impl Ranged for Coordinate {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, ends: (i32, i32)) -> i32 {
        self.0.coordinate(*value, ends)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let is_bold = !hint.weight().allow_light_points();
        self.1.iter().filter(|_| is_bold).map(|tick| tick.value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.0.low..self.0.high
    }
}

impl ValueFormatter<f64> for Coordinate {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.1.iter().find(|tick| tick.value == *value);
        tick.map(|tick| tick.label.clone()).unwrap_or_default()
    }
}

pub fn draw(chart: &Chart) -> Vec<Group<'_>> {
    // Only a backend can fail, and ours cannot.
    if chart.frame.has_room() { groups(chart).unwrap_or_default() } else { Vec::new() }
}

fn groups(Chart { frame, series }: &Chart) -> Drawn<Vec<Group<'_>>> {
    // plotters ends an axis on the last coordinate inside its area, so the area gets one more.
    let [width, height] = frame.size.map(|side| fine(side) as u32 + 1);
    let backend = Rc::new(RefCell::new(Backend::new((width, height))));
    let root = DrawingArea::from(&backend);
    let mut plot = build(&root, frame)?;
    let mut groups = Vec::new();
    let mut close = |class, series| {
        groups.push(Group { series, class, shapes: backend.borrow_mut().take_shapes() });
    };
    draw_y_axis(&mut plot, &frame.axes[1])?;
    close("axis y", None);
    draw_x_axis(&mut plot, &root, frame)?;
    close("axis x", None);
    for series in series {
        for mark in &series.marks {
            draw_mark(&mut plot, &backend, mark, &series.tips)?;
        }
        close(series.class, Some(series));
    }
    Ok(groups)
}

fn build<'a>(root: &'a DrawingArea<Backend, Shift>, frame: &Frame) -> Drawn<Plot<'a>> {
    let [x, y] = [0, 1].map(|side| Coordinate(frame.axes[side].clone(), frame.ticks[side].clone()));
    ChartBuilder::on(root)
        .margin_top(fine(frame.top))
        .margin_right(fine(frame.size[0] - frame.right))
        .x_label_area_size(fine(frame.size[1] - frame.bottom))
        .y_label_area_size(fine(frame.left))
        .build_cartesian_2d(x, y)
}

fn draw_x_axis(plot: &mut Plot, root: &DrawingArea<Backend, Shift>, frame: &Frame) -> Drawn {
    let (axis, mut mesh) = (&frame.axes[0], plot.configure_mesh());
    mesh.disable_y_axis().disable_y_mesh().set_all_tick_mark_size(fine(TICK_LENGTH));
    if !axis.has_grid {
        mesh.disable_x_mesh();
    }
    if !axis.is_labelled() {
        mesh.disable_x_axis();
    }
    match &axis.title {
        Some(title) if axis.is_title_in_corner => {
            let style =
                TextStyle::from(FontDesc::from(("", 0))).pos(Pos::new(HPos::Left, VPos::Top));
            root.draw_text(title, &style, (0, fine(frame.bottom + 2.0 * TICK_LENGTH) + 1))?;
        }
        Some(title) => _ = mesh.x_desc(title),
        None => {}
    }
    mesh.draw()
}

/// It has no line of its own: its labels stand at the ends of its rules.
fn draw_y_axis(plot: &mut Plot, axis: &Axis) -> Drawn {
    let mut mesh = plot.configure_mesh();
    mesh.disable_x_axis().disable_x_mesh().set_all_tick_mark_size(fine(TICK_LENGTH));
    mesh.axis_style(TRANSPARENT);
    if !axis.has_grid {
        mesh.disable_y_mesh();
    }
    if !axis.is_labelled() {
        mesh.disable_y_axis();
    }
    if let Some(title) = &axis.title {
        mesh.y_desc(title);
    }
    mesh.draw()
}

fn is_known(&(x, y): &Point) -> bool {
    !x.is_nan() && !y.is_nan()
}

fn draw_mark(plot: &mut Plot, backend: &RefCell<Backend>, mark: &Mark, tips: &[String]) -> Drawn {
    let known = |points: &[Point]| points.iter().copied().filter(is_known).collect::<Vec<_>>();
    // plotters draws each element as it takes it, so a tooltip that is set now goes to that one.
    let set_tip = |index: usize| backend.borrow_mut().tip = tips.get(index).cloned();
    match mark {
        Mark::Line(points, dashes) => {
            backend.borrow_mut().dashes = Some(dashes);
            plot.draw_series(LineSeries::new(known(points), BLACK))?;
            backend.borrow_mut().dashes = None;
        }
        Mark::Area(points) => _ = plot.draw_series(AreaSeries::new(known(points), 0.0, BLACK))?,
        Mark::Cloud(points) => {
            plot.draw_series(known(points).into_iter().map(|point| Pixel::new(point, BLACK)))?;
        }
        Mark::Dots(points, radius) => {
            let dots = points.iter().enumerate().filter(|(_, point)| is_known(point));
            plot.draw_series(dots.map(|(index, &point)| {
                set_tip(index);
                Circle::new(point, fine(*radius), BLACK)
            }))?;
        }
        Mark::Tiles(all) | Mark::Bars(all) => {
            let gap = if matches!(mark, Mark::Bars(_)) { fine(0.5) as u32 } else { 0 };
            let all = all.iter().enumerate().filter(|(_, corners)| corners.iter().all(is_known));
            plot.draw_series(all.map(|(index, &corners)| {
                set_tip(index);
                let mut rectangle = Rectangle::new(corners, BLACK);
                rectangle.set_margin(0, 0, gap, gap);
                rectangle
            }))?;
        }
    }
    Ok(())
}

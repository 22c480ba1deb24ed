use std::ops::{Add, Mul, Sub};

use trellis_engine::tables::Source;
use yew::prelude::*;

use crate::widgets::lighting::factor_key;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The direction at an angle, clockwise from the right.
    pub fn at_angle(radians: f64) -> Self {
        Self::new(radians.cos(), radians.sin())
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    pub fn unit(self) -> Self {
        Self::at_angle(self.angle())
    }

    /// Turned a quarter to the left.
    pub fn left(self) -> Self {
        Self::new(self.y, -self.x)
    }
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y }
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl std::fmt::Display for Point {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // Tenths as whole numbers print several times faster than floats do.
        write!(
            formatter,
            "{}e-1,{}e-1",
            (self.x * 10.0).round() as i64,
            (self.y * 10.0).round() as i64
        )
    }
}

/// A cubic Bézier curve: its start, two control points and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    /// A curve that is pulled towards one point.
    pub fn new(start: Point, bend: Point, end: Point) -> Self {
        let towards_bend = |from: Point| from + (bend - from) * (2.0 / 3.0);
        Self([start, towards_bend(start), towards_bend(end), end])
    }

    pub fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.0, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    /// The curve cut short for a head of some length, and that head's corners.
    pub fn shaft_and_head(self, head: f64) -> (Self, [Point; 3]) {
        let Self([start, first, second, tip]) = self;
        let along = (tip - second).unit();
        let (neck, wing) = (tip - along * head, along.left() * (head * 0.48));
        let second = if (tip - second).length() < head { neck } else { second };
        (Self([start, first, second, neck]), [tip, neck + wing, neck - wing])
    }

    /// The curve as an arrow, with a head of some length.
    pub fn drawn(self, head: f64) -> Html {
        Self::all_drawn([(self, None)], head)
    }

    /// Arrows that look alike, in as few shapes as can be. Only one that shows a factor has a shaft
    /// of its own, for the pointer to mark.
    pub fn all_drawn(arrows: impl IntoIterator<Item = (Self, Option<Source>)>, head: f64) -> Html {
        let (mut own, mut shafts, mut heads) = (Vec::new(), String::new(), String::new());
        for (curve, factor) in arrows {
            let (Self([start, first, second, neck]), [tip, left, right]) =
                curve.shaft_and_head(head);
            let shaft = format!("M{start}C{first} {second} {neck}");
            match factor.map(factor_key) {
                Some(key) => own.push(html! { <path class="shaft" d={shaft} data-factor={key} /> }),
                None => shafts += &shaft,
            }
            heads += &format!("M{tip}L{left}L{right}z");
        }
        own.extend((!shafts.is_empty()).then(|| html! { <path class="shaft" d={shafts} /> }));
        html! { <>{ for own }<path class="head" d={heads} /></> }
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    pub corner: Point,
    pub size: Point,
}

impl Frame {
    /// What holds some boxes, each a centre and a half size.
    pub fn around(boxes: impl Iterator<Item = (Point, Point)>) -> Self {
        let empty = (Point::new(f64::MAX, f64::MAX), Point::new(f64::MIN, f64::MIN));
        let (low, high) = boxes.fold(empty, |(low, high), (centre, half)| {
            let (from, to) = (centre - half, centre + half);
            (
                Point::new(low.x.min(from.x), low.y.min(from.y)),
                Point::new(high.x.max(to.x), high.y.max(to.y)),
            )
        });
        Self { corner: low, size: high - low }
    }

    pub fn centre(self) -> Point {
        self.corner + self.size * 0.5
    }

    pub fn holds(self, point: Point) -> bool {
        let offset = point - self.corner;
        (0.0..=self.size.x).contains(&offset.x) && (0.0..=self.size.y).contains(&offset.y)
    }

    /// Where a line from the centre to `towards` leaves it, and a little further.
    pub fn rim(self, towards: Point) -> Point {
        let direction = (towards - self.centre()).unit();
        self.centre()
            + direction
                * ((self.size.x / direction.x.abs()).min(self.size.y / direction.y.abs()) / 2.0
                    + 3.0)
    }
}

//! What a chart shows, in the units of its axes.

use trellis_engine::model::Colour;

use crate::widgets::palette::colour_style;

pub type Point = (f64, f64);

#[derive(Clone, PartialEq)]
pub enum Mark {
    /// With an SVG `stroke-dasharray`.
    Line(Vec<Point>, &'static str),
    /// What lies between a line and 0.
    Area(Vec<Point>),
    /// With their radius in pixels.
    Dots(Vec<Point>, f64),
    /// Thousands of dots as one shape. The stylesheet's `stroke-width` is their size.
    Cloud(Vec<Point>),
    /// Rectangles that touch, each given by two opposite corners.
    Tiles(Vec<[Point; 2]>),
    /// The same, with a pixel between neighbours.
    Bars(Vec<[Point; 2]>),
}

impl Mark {
    pub fn line(points: Vec<Point>) -> Self {
        Self::Line(points, "none")
    }
}

/// Marks of one colour, which are one group in the drawing.
#[derive(Clone, Default, PartialEq)]
pub struct Series {
    pub(super) class: &'static str,
    pub(super) style: String,
    pub(super) colour: Option<Colour>,
    pub(super) marks: Vec<Mark>,
    pub(super) tips: Vec<String>,
}

impl Series {
    /// It is painted in `--state`, which a stylesheet can set for its class.
    pub fn new(class: &'static str, marks: Vec<Mark>) -> Self {
        Self { class, marks, ..Self::default() }
    }

    /// Unseen rectangles that carry tooltips, for marks that are too small to point at.
    pub fn targets(tiles: Vec<[Point; 2]>, tips: Vec<String>) -> Self {
        Self::new("targets", vec![Mark::Tiles(tiles)]).with_tips(tips)
    }

    /// An inline style, usually one that sets `--state`.
    pub fn with_style(self, style: String) -> Self {
        Self { style, ..self }
    }

    /// A state's colour, which unlike a style also holds in a file.
    pub fn with_colour(self, colour: Colour) -> Self {
        Self { colour: Some(colour), ..self.with_style(colour_style(colour)) }
    }

    /// A tooltip for each of its dots, tiles or bars.
    pub fn with_tips(self, tips: Vec<String>) -> Self {
        Self { tips, ..self }
    }

    pub fn tips(&self) -> &[String] {
        &self.tips
    }
}

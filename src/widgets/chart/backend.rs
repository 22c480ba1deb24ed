//! What plotters draws on: a list of SVG shapes. It keeps none of plotters' colours or fonts,
//! because those are for the theme to say.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::fmt::{self, Display, Write};
use std::mem::take;

use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontTransform,
};

use super::frame::FINENESS;

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

pub struct Shape {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    /// The words of a `text`, or the tooltip of anything else.
    pub words: Option<String>,
}

#[derive(Default)]
pub struct Backend {
    size: (u32, u32),
    shapes: Vec<Shape>,
    /// Pixels and plain rectangles come in thousands, so each kind becomes one `path`.
    pixels: BTreeSet<BackendCoord>,
    rectangles: String,
    /// The tooltip of the next circle or rectangle.
    pub tip: Option<String>,
    /// The dashes of the next line.
    pub dashes: Option<&'static str>,
}

/// One of plotters' coordinates, which prints in pixels.
struct Pixels(i32);

impl Display for Pixels {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (f64::from(self.0) / FINENESS).fmt(formatter)
    }
}

fn lengths(lengths: &[(&'static str, i32)]) -> Vec<(&'static str, String)> {
    lengths.iter().map(|&(name, length)| (name, Pixels(length).to_string())).collect()
}

impl Backend {
    pub fn new(size: (u32, u32)) -> Self {
        Self { size, ..Self::default() }
    }

    /// All that has been drawn since the last call.
    pub fn take_shapes(&mut self) -> Vec<Shape> {
        let cloud = take(&mut self.pixels).into_iter().map(|(x, y)| format!("M{x} {y}h0"));
        for (class, path) in [("cloud", cloud.collect()), ("tiles", take(&mut self.rectangles))] {
            if !path.is_empty() {
                self.add("path", vec![("class", class.into()), ("d", path)], None);
            }
        }
        take(&mut self.shapes)
    }

    fn add(
        &mut self,
        tag: &'static str,
        attributes: Vec<(&'static str, String)>,
        words: Option<String>,
    ) {
        self.shapes.push(Shape { tag, attributes, words });
    }

    fn outline(&mut self, tag: &'static str, corners: &mut dyn Iterator<Item = BackendCoord>) {
        let mut points = String::new();
        corners.for_each(|(x, y)| _ = write!(points, "{},{} ", Pixels(x), Pixels(y)));
        let dashes = self.dashes.take().map(|dashes| ("stroke-dasharray", dashes.into()));
        self.add(tag, [("points", points)].into_iter().chain(dashes).collect(), None);
    }
}

impl DrawingBackend for Backend {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, _: BackendColor) -> Drawn {
        self.pixels.insert([x, y].map(|fine| (f64::from(fine) / FINENESS).round() as i32).into());
        Ok(())
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, _: &S) -> Drawn {
        let ends = [("x1", from.0), ("y1", from.1), ("x2", to.0), ("y2", to.1)];
        self.add("line", lengths(&ends), None);
        Ok(())
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        (left, top): BackendCoord,
        (right, bottom): BackendCoord,
        _: &S,
        _: bool,
    ) -> Drawn {
        // The gap between bars can be wider than a bar, which then stays as a hairline.
        let (width, height) = ((right - left).max(FINENESS as i32 / 2), bottom - top);
        if let Some(tip) = self.tip.take() {
            let sides = [("x", left), ("y", top), ("width", width), ("height", height)];
            self.add("rect", lengths(&sides), Some(tip));
        } else {
            let [x, y, width, height] = [left, top, width, height].map(Pixels);
            _ = write!(self.rectangles, "M{x} {y}h{width}v{height}H{x}z");
        }
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            self.outline("polyline", &mut path.into_iter());
        }
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        _: &S,
    ) -> Drawn {
        self.outline("polygon", &mut corners.into_iter());
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        (x, y): BackendCoord,
        radius: u32,
        _: &S,
        _: bool,
    ) -> Drawn {
        let tip = self.tip.take();
        self.add("circle", lengths(&[("cx", x), ("cy", y), ("r", radius as i32)]), tip);
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        (x, y): BackendCoord,
    ) -> Drawn {
        let anchor = match style.anchor().h_pos {
            HPos::Left => "start",
            HPos::Center => "middle",
            HPos::Right => "end",
        };
        // Not every program that opens an export knows `dominant-baseline`.
        let drop = match style.anchor().v_pos {
            VPos::Top => "0.85em",
            VPos::Center => "0.36em",
            VPos::Bottom => "-0.25em",
        };
        let mut attributes = lengths(&[("x", x), ("y", y)]);
        attributes.extend([("dy", drop.into()), ("text-anchor", anchor.into())]);
        if matches!(style.transform(), FontTransform::Rotate270) {
            attributes.push(("transform", format!("rotate(-90 {} {})", Pixels(x), Pixels(y))));
        }
        self.add("text", attributes, Some(text.into()));
        Ok(())
    }

    /// plotters would measure a text by adding it to the page, and needs that for no layout of ours.
    fn estimate_text_size<S: BackendTextStyle>(&self, _: &str, _: &S) -> Drawn<(u32, u32)> {
        Ok((0, 0))
    }
}

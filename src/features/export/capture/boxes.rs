//! A box's background and its borders.

use web_sys::Element;

use super::css::{Colour, Style, length, split};
use super::{Tracing, placed};
use crate::widgets::diagram::geometry::{Frame, Point};

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];
const WHITE: [u8; 3] = [255; 3];

impl Tracing {
    pub(super) fn decoration(&mut self, style: &Style, own: Frame, clip: Option<Frame>) {
        let least = own.size.x.min(own.size.y);
        let radius =
            length(&style.get("border-top-left-radius"), least).unwrap_or(0.0).min(least / 2.0);
        let rect = |frame: Frame, paint: &str| {
            format!(r#"<rect {} rx="{radius:.1}" {paint}/>"#, placed(frame))
        };
        match style.colour("background-color") {
            // White only hides what is under it, and is no reason to make the picture larger.
            Some(colour) if colour.rgb == WHITE => self.body += &rect(own, &colour.paint("fill")),
            Some(colour) => self.add(&rect(own, &colour.paint("fill")), own, clip),
            None => {}
        }
        self.gradient(style, own, clip);

        let pens = SIDES.map(|side| pen(style, side));
        if let Some((width, pen)) =
            pens[0].as_ref().filter(|_| pens.iter().all(|pen| *pen == pens[0]))
        {
            let inset = Point::new(*width, *width);
            let middle = Frame { corner: own.corner + inset * 0.5, size: own.size - inset };
            return self.add(&rect(middle, pen), own, clip);
        }
        let (Point { x: left, y: top }, Point { x: right, y: bottom }) =
            (own.corner, own.corner + own.size);
        for (side, (width, pen)) in
            pens.iter().enumerate().filter_map(|(side, pen)| Some((side, pen.as_ref()?)))
        {
            let half = width / 2.0;
            let line = match SIDES[side] {
                "top" => format!("M{left:.2} {:.2}H{right:.2}", top + half),
                "bottom" => format!("M{left:.2} {:.2}H{right:.2}", bottom - half),
                "left" => format!("M{:.2} {top:.2}V{bottom:.2}", left + half),
                _ => format!("M{:.2} {top:.2}V{bottom:.2}", right - half),
            };
            self.add(&format!(r#"<path d="{line}" {pen}/>"#), own, clip);
        }
    }

    /// The swatch of a legend, which is an empty `::before`. It has no place that can be asked for,
    /// so it goes at the start of the line.
    pub(super) fn marker(
        &mut self,
        element: &Element,
        style: &Style,
        own: Frame,
        clip: Option<Frame>,
    ) {
        let Some(marker) = Style::before(element).filter(|marker| marker.get("content") == "\"\"")
        else {
            return;
        };
        let height = marker.pixels("height").max(marker.pixels("border-top-width"));
        let size = Point::new(marker.pixels("width"), height);
        let middle =
            own.corner + Point::new(style.pixels("padding-left") + size.x / 2.0, own.size.y / 2.0);
        let size = size * marker.get("scale").parse().unwrap_or(1.0);
        self.decoration(&marker, Frame { corner: middle - size * 0.5, size }, clip);
    }

    /// One upright or level gradient, which is how bars, rules and ramps are drawn.
    fn gradient(&mut self, style: &Style, own: Frame, clip: Option<Frame>) -> Option<()> {
        let image = style.get("background-image");
        let arguments = split(image.strip_prefix("linear-gradient(")?.strip_suffix(')')?, ',');
        let pair = |property: &str, whole: Point| {
            let value = style.get(property);
            let (x, y) = value.split(',').next()?.split_once(' ')?;
            Some(Point::new(length(x, whole.x)?, length(y, whole.y)?))
        };
        let size = pair("background-size", own.size).unwrap_or(own.size);
        let area =
            Frame { corner: own.corner + pair("background-position", own.size - size)?, size };
        let (ends, extent) = match *arguments.first()? {
            "to right" => (r#"x2="1""#, size.x),
            "to top" => (r#"x2="0" y1="1""#, size.y),
            _ => (r#"x2="0" y2="1""#, size.y),
        };
        let stops = arguments.iter().filter_map(|stop| {
            let parts = split(stop, ' ');
            Some((Colour::read(parts.first()?)?, parts.get(1).and_then(|at| length(at, extent))))
        });
        let stops: Vec<(Colour, Option<f64>)> = stops.collect();
        // SVG would fade to the black that `transparent` is.
        let solid = stops.iter().find(|(colour, _)| colour.opacity > 0.0)?.0;
        let written = stops.iter().enumerate().map(|(index, &(colour, at))| {
            let offset = at
                .map_or(index as f64 / (stops.len() - 1).max(1) as f64, |at| at / extent.max(1.0));
            let hex = if colour.opacity > 0.0 { colour.hex() } else { solid.hex() };
            format!(
                r#"<stop offset="{offset:.4}" stop-color="{hex}" stop-opacity="{}"/>"#,
                colour.opacity
            )
        });
        let (id, written) = (self.new_id(), written.collect::<String>());
        let shape = format!(
            r#"<linearGradient id="{id}" {ends}>{written}</linearGradient><rect {} fill="url(#{id})"/>"#,
            placed(area)
        );
        self.add(&shape, area, clip);
        Some(())
    }
}

/// A border's width and the attributes that draw it, if it shows.
fn pen(style: &Style, side: &str) -> Option<(f64, String)> {
    let width = Some(style.pixels(&format!("border-{side}-width"))).filter(|&width| width > 0.0)?;
    let colour = style.colour(&format!("border-{side}-color"))?.paint("stroke");
    let is_solid = style.get(&format!("border-{side}-style")) == "solid";
    let dashes = if is_solid { "" } else { r#" stroke-dasharray="4 3""# };
    Some((width, format!(r#"fill="none" {colour} stroke-width="{width}"{dashes}"#)))
}

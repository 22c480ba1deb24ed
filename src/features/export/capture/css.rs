//! Computed styles, and the few kinds of value that a figure has.

use gloo::utils::window;
use web_sys::{CssStyleDeclaration, Element};

pub struct Style(CssStyleDeclaration);

impl Style {
    pub fn of(element: &Element) -> Option<Self> {
        window().get_computed_style(element).ok()?.map(Self)
    }

    pub fn before(element: &Element) -> Option<Self> {
        window().get_computed_style_with_pseudo_elt(element, "::before").ok()?.map(Self)
    }

    pub fn get(&self, property: &str) -> String {
        self.0.get_property_value(property).unwrap_or_default()
    }

    pub fn pixels(&self, property: &str) -> f64 {
        length(&self.get(property), 0.0).unwrap_or(0.0)
    }

    pub fn colour(&self, property: &str) -> Option<Colour> {
        Colour::read(&self.get(property)).filter(|colour| colour.opacity > 0.0)
    }

    pub fn shows(&self) -> bool {
        self.get("display") != "none"
            && self.get("visibility") == "visible"
            && self.get("opacity") != "0"
    }

    /// Siblings are painted in this order.
    pub fn layer(&self) -> i32 {
        let positioned = i32::from(self.get("position") != "static");
        2 * self.get("z-index").parse().unwrap_or(0) + positioned
    }
}

/// `12px`, or `40%` of `whole`.
pub fn length(value: &str, whole: f64) -> Option<f64> {
    match value.strip_suffix('%') {
        Some(percent) => Some(percent.parse::<f64>().ok()? * whole / 100.0),
        None => value.trim_end_matches("px").parse().ok(),
    }
}

/// A list cut at each `mark` that is outside all brackets.
pub fn split(list: &str, mark: char) -> Vec<&str> {
    let mut depth = 0;
    let is_cut = move |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character == mark
    };
    list.split(is_cut).map(str::trim).filter(|part| !part.is_empty()).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    pub rgb: [u8; 3],
    pub opacity: f64,
}

impl Colour {
    /// `rgb(…)`, `rgba(…)`, or the `color(srgb …)` that a mixture comes to.
    pub fn read(value: &str) -> Option<Self> {
        let (function, arguments) = value.strip_suffix(')')?.split_once('(')?;
        let unit = match function {
            "rgb" | "rgba" => 1.0,
            "color" => 255.0,
            _ => return None,
        };
        let numbers: Vec<f64> =
            arguments.split([' ', ',', '/']).filter_map(|n| n.parse().ok()).collect();
        let rgb = numbers.first_chunk::<3>()?.map(|part| (part * unit).round() as u8);
        Some(Self { rgb, opacity: numbers.get(3).copied().unwrap_or(1.0) })
    }

    pub fn hex(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    /// The attributes for a `fill` or a `stroke`, in the form that every program reads.
    pub fn paint(self, attribute: &str) -> String {
        let opacity =
            (self.opacity < 1.0).then(|| format!(r#" {attribute}-opacity="{}""#, self.opacity));
        format!(r#"{attribute}="{}"{}"#, self.hex(), opacity.unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn computed_values_are_read() {
        let paint = |value| Colour::read(value).map(|colour| colour.paint("fill"));
        assert_eq!(paint("rgb(11, 98, 184)").unwrap(), r##"fill="#0b62b8""##);
        assert_eq!(
            paint("color(srgb 1 0 0.2 / 0.5)").unwrap(),
            r##"fill="#ff0033" fill-opacity="0.5""##
        );
        assert_eq!(paint("none"), None);
        assert_eq!(split("to right, rgb(1, 2, 3) 40%", ','), ["to right", "rgb(1, 2, 3) 40%"]);
        assert_eq!(
            [length("40%", 50.0), length("3px", 50.0), length("auto", 50.0)],
            [Some(20.0), Some(3.0), None]
        );
    }
}

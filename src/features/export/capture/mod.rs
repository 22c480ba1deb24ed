//! A figure on the page as an SVG that stands alone.
//!
//! A figure is whatever has a `data-figure`, which is its name; elements that share a name are one
//! figure. The browser has laid it out already, so its boxes, lines of text, drawings and canvases are
//! copied to where they are, as plain shapes that any editor opens.

mod boxes;
mod css;
mod drawing;
mod words;

use gloo::utils::document;
use trellis_teaching::export::svg;
use trellis_teaching::export::svg::{escaped, text_width};
use wasm_bindgen::JsCast;
use web_sys::{DomRect, Element, HtmlCanvasElement, Node};

use self::css::Style;
use crate::browser::{catch_up, theme};
use crate::widgets::diagram::geometry::{Frame, Point};

/// What is only there to be used, or would say the figure's name a second time.
const CONTROLS: &str = ".buttons, .handle, .tabs, .working, .excerpt-bar, .readout, input.range, \
                        button.small, .menu, button.link, input[type=range], input[type=checkbox], \
                        .small-chart > figcaption";
const MARGIN: f64 = 14.0;
const TITLE_HEIGHT: f64 = 28.0;

fn marked() -> Vec<(String, Element)> {
    let all = document().query_selector_all("[data-figure]").ok();
    let nodes = all.iter().flat_map(|all| (0..all.length()).filter_map(|index| all.item(index)));
    let elements = nodes.map(JsCast::unchecked_into::<Element>);
    let shown = elements.filter(|element| element.get_bounding_client_rect().height() > 0.0);
    shown.filter_map(|element| Some((element.get_attribute("data-figure")?, element))).collect()
}

/// The names of the figures that show.
pub fn figures() -> Vec<String> {
    let mut names: Vec<String> = marked().into_iter().map(|(name, _)| name).collect();
    names.dedup();
    names
}

/// A figure in the light theme, under its name.
pub fn figure(name: &str) -> Option<String> {
    theme::set_exporting(true);
    catch_up::draw_now();
    let mut tracing = Tracing::default();
    for (_, element) in marked().iter().filter(|(own, _)| own == name) {
        tracing.stacked(|tracing| _ = tracing.element(element, None));
    }
    theme::set_exporting(false);

    let inked = Some(tracing.inked).filter(|inked| !inked.is_empty())?;
    let Frame { corner, size } =
        Frame::around(inked.iter().map(|each| (each.centre(), each.size * 0.5)));
    let top = corner.y - TITLE_HEIGHT;
    let title = format!(
        r#"<text x="{:.1}" y="{:.1}" font-weight="650">{}</text>"#,
        corner.x,
        top + 14.0,
        escaped(name)
    );
    let (width, height) = (size.x.max(text_width(name)), size.y + TITLE_HEIGHT);
    let rectangle = [corner.x - MARGIN, top - MARGIN, width + 2.0 * MARGIN, height + 2.0 * MARGIN];
    Some(svg::document(name, rectangle, &(title + &tracing.body)))
}

fn frame(rect: &DomRect) -> Frame {
    Frame { corner: Point::new(rect.x(), rect.y()), size: Point::new(rect.width(), rect.height()) }
}

/// The part of a box that is inside a clip, if any is.
fn within(frame: Frame, clip: Option<Frame>) -> Option<Frame> {
    let Some(clip) = clip else { return Some(frame) };
    let (end, limit) = (frame.corner + frame.size, clip.corner + clip.size);
    let corner = Point::new(frame.corner.x.max(clip.corner.x), frame.corner.y.max(clip.corner.y));
    let size = Point::new(end.x.min(limit.x), end.y.min(limit.y)) - corner;
    (size.x >= 0.0 && size.y >= 0.0).then_some(Frame { corner, size })
}

fn placed(Frame { corner, size }: Frame) -> String {
    format!(
        r#"x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}""#,
        corner.x, corner.y, size.x, size.y
    )
}

fn children(node: &Node) -> impl Iterator<Item = Node> {
    std::iter::successors(node.first_child(), Node::next_sibling)
}

#[derive(Default)]
struct Tracing {
    body: String,
    /// Where there is something to see, which the picture is cropped to.
    inked: Vec<Frame>,
    ids: usize,
    /// Positioned elements with their layers, which wait to be painted over the plain ones.
    raised: Vec<(i32, String)>,
}

impl Tracing {
    fn add(&mut self, shape: &str, frame: Frame, clip: Option<Frame>) {
        if let Some(seen) = within(frame, clip) {
            self.body.extend([shape, "\n"]);
            self.inked.push(seen);
        }
    }

    fn new_id(&mut self) -> String {
        self.ids += 1;
        format!("part{}", self.ids)
    }

    /// Traces something, and over it the positioned elements that are anywhere inside it.
    fn stacked(&mut self, trace: impl FnOnce(&mut Self)) {
        let outer = std::mem::take(&mut self.raised);
        trace(self);
        let mut raised = std::mem::replace(&mut self.raised, outer);
        raised.sort_by_key(|(layer, _)| *layer);
        self.body.extend(raised.into_iter().map(|(_, shapes)| shapes));
    }

    fn element(&mut self, element: &Element, clip: Option<Frame>) -> Option<()> {
        let style = Style::of(element)?;
        if !style.shows() || element.matches(CONTROLS).unwrap_or(false) {
            return None;
        }
        let own = frame(&element.get_bounding_client_rect());
        let is_faded = style.get("opacity") != "1";
        if is_faded {
            self.body += &format!(r#"<g opacity="{}">"#, style.get("opacity"));
        }
        match element.local_name().as_str() {
            "select" | "input" => self.field(element, &style, own, clip),
            name => {
                self.decoration(&style, own, clip);
                self.marker(element, &style, own, clip);
                match name {
                    "svg" => self.drawing(element, &style, own, clip),
                    "canvas" => _ = self.canvas(element.unchecked_ref(), own, clip),
                    _ => _ = self.contents(element, &style, own, clip),
                }
            }
        }
        self.body += if is_faded { "</g>" } else { "" };
        Some(())
    }

    fn canvas(
        &mut self,
        canvas: &HtmlCanvasElement,
        own: Frame,
        clip: Option<Frame>,
    ) -> Option<()> {
        let image = format!(
            r#"<image {} preserveAspectRatio="none" href="{}"/>"#,
            placed(own),
            canvas.to_data_url().ok()?
        );
        self.add(&image, own, clip);
        Some(())
    }

    fn contents(
        &mut self,
        element: &Element,
        style: &Style,
        own: Frame,
        clip: Option<Frame>,
    ) -> Option<()> {
        let clips = style.get("overflow-x") != "visible" && style.get("display") != "inline";
        let clip = if clips { Some(within(own, clip)?) } else { clip };
        if clips {
            let id = self.new_id();
            self.body += &format!(
                r#"<clipPath id="{id}"><rect {}/></clipPath><g clip-path="url(#{id})">"#,
                placed(own)
            );
        }
        // What is inside a plain element is stacked with that element's siblings, as on the page.
        if clips || style.layer() != 0 || style.get("opacity") != "1" {
            self.stacked(|tracing| tracing.children(element, style, clip));
        } else {
            self.children(element, style, clip);
        }
        self.body += if clips { "</g>" } else { "" };
        Some(())
    }

    fn children(&mut self, element: &Element, style: &Style, clip: Option<Frame>) {
        let layer = |node: &Node| node.dyn_ref().and_then(Style::of).map_or(0, |own| own.layer());
        let mut nodes: Vec<_> = children(element).map(|node| (layer(&node), node)).collect();
        nodes.sort_by_key(|(layer, _)| *layer.min(&0));
        for (layer, node) in nodes {
            let start = self.body.len();
            _ = match node.dyn_ref() {
                Some(child) => self.element(child, clip),
                None => self.words(&node, style, clip),
            };
            if layer > 0 {
                self.raised.push((layer, self.body.split_off(start)));
            }
        }
    }
}

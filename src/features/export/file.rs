//! The forms of a file, and handing one over.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use gloo::file::{Blob, ObjectUrl};
use gloo::timers::future::TimeoutFuture;
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::offers::{Item, Offer, Source};
use super::{capture, text};
use crate::browser::assets;
use crate::browser::files::download_file;

/// A PNG has twice the pixels of its SVG, within what every browser's canvas can hold.
const PNG_SCALE: f64 = 2.0;
const PNG_SIDE: f64 = 16_000.0;
const PNG_PIXELS: f64 = 16e6;
const STEM_CHARS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Svg,
    Png,
    Csv,
    Latex,
    Tikz,
    Dot,
    Beamer,
    Python,
    R,
    Matlab,
    Json,
}

impl Form {
    /// Its button, the end of its file's name, and its media type.
    fn facts(self) -> [&'static str; 3] {
        match self {
            Self::Svg => ["SVG", ".svg", "image/svg+xml"],
            Self::Png => ["PNG", ".png", "image/png"],
            Self::Csv => ["CSV", ".csv", "text/csv"],
            Self::Latex => ["LaTeX", ".tex", ""],
            Self::Tikz => ["TikZ", ".tex", ""],
            Self::Dot => ["DOT", ".dot", ""],
            Self::Beamer => ["Beamer", ".tex", ""],
            Self::Python => ["hmmlearn", ".py", ""],
            Self::R => ["R", ".R", ""],
            Self::Matlab => ["MATLAB", ".m", ""],
            Self::Json => ["Save model", ".json", ""],
        }
    }

    pub fn name(self) -> &'static str {
        self.facts()[0]
    }

    /// A name that a shell and LaTeX take as it is. MATLAB runs only a file that is named like a
    /// variable, and Python's would hide a module of the same name.
    pub fn file_name(self, stem: &str) -> String {
        let ending = self.facts()[1];
        if self == Self::Json {
            return format!("{stem}{ending}");
        }
        let is_code = matches!(self, Self::Python | Self::R | Self::Matlab);
        let is_kept =
            |c: char| if is_code { c.is_ascii_alphanumeric() } else { c.is_alphanumeric() };
        let words = stem.split(|c| !is_kept(c)).filter(|word| !word.is_empty());
        let words: Vec<&str> = is_code.then_some("hmm").into_iter().chain(words).collect();
        let name = words.join(if is_code { "_" } else { "-" }).to_lowercase();
        name.chars().take(STEM_CHARS).chain(ending.chars()).collect()
    }
}

/// Downloads an offer, and gives the file's name.
pub async fn hand_over(source: &Source, offer: &Offer, form: Form) -> Result<String, String> {
    // The dialog gets to say that it is working.
    TimeoutFuture::new(0).await;
    let content = match offer.item {
        Item::Figure => capture::figure(&offer.name),
        item => source.text(item, form),
    };
    let content = content.ok_or(text::FIGURE_GONE)?;
    let bytes = match form {
        Form::Svg => with_font(content).await.into_bytes(),
        Form::Png => png(&with_font(content).await).await.ok_or(text::NO_PNG)?,
        _ => content.into_bytes(),
    };
    let name = form.file_name(&source.stem(offer));
    download_file(&name, Blob::new_with_options(&bytes[..], Some(form.facts()[2])));
    Ok(name)
}

#[wasm_bindgen]
extern "C" {
    type Response;
    #[wasm_bindgen(method, getter)]
    fn ok(this: &Response) -> bool;
    #[wasm_bindgen(method, js_name = arrayBuffer)]
    fn array_buffer(this: &Response) -> Promise;

    type Image;
    #[wasm_bindgen(constructor)]
    fn new() -> Image;
    #[wasm_bindgen(method, setter)]
    fn set_src(this: &Image, address: &str);
    #[wasm_bindgen(method)]
    fn decode(this: &Image) -> Promise;
    #[wasm_bindgen(method, getter)]
    fn width(this: &Image) -> f64;
    #[wasm_bindgen(method, getter)]
    fn height(this: &Image) -> f64;

    type Context;
    #[wasm_bindgen(method, catch, js_name = drawImage)]
    fn draw(
        this: &Context,
        image: &Image,
        x: u32,
        y: u32,
        width: u32,
        height: u32,
    ) -> Result<(), JsValue>;
}

/// The picture with its type inside it. If that cannot be fetched, the reader's own will do.
async fn with_font(svg: String) -> String {
    let font = async {
        let request = gloo::utils::window().fetch_with_str(&assets::address("fonts/inter.woff2"));
        let response =
            Some(request.await.ok()?.unchecked_into::<Response>()).filter(Response::ok)?;
        Some(STANDARD.encode(Uint8Array::new(&response.array_buffer().await.ok()?).to_vec()))
    };
    let Some(font) = font.await else { return svg };
    let face = format!(
        "</title>\n<style>@font-face{{font-family:Inter;font-weight:400 700;\
         src:url(data:font/woff2;base64,{font})}}</style>"
    );
    svg.replacen("</title>", &face, 1)
}

async fn png(svg: &str) -> Option<Vec<u8>> {
    let address = ObjectUrl::from(Blob::new_with_options(svg, Some(Form::Svg.facts()[2])));
    let image = Image::new();
    image.set_src(&address);
    image.decode().await.ok()?;
    let (width, height) = (image.width(), image.height());
    let scale =
        PNG_SCALE.min(PNG_SIDE / width.max(height)).min((PNG_PIXELS / width / height).sqrt());
    let canvas: HtmlCanvasElement =
        gloo::utils::document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width((width * scale).ceil() as u32);
    canvas.set_height((height * scale).ceil() as u32);
    let context: Context = canvas.get_context("2d").ok()??.unchecked_into();
    context.draw(&image, 0, 0, canvas.width(), canvas.height()).ok()?;
    STANDARD.decode(canvas.to_data_url().ok()?.strip_prefix("data:image/png;base64,")?).ok()
}

//! Sheets as SVG, and what any SVG document needs.

use std::ops::Range;

use super::sheet::{Entry, Sheet, Table};
use crate::present::Math;

/// The colour of text.
pub const INK: &str = "#1b1f2e";
/// The colour of what matters less.
pub const MUTED: &str = "#5d6478";
/// The colour of rules.
pub const LINE: &str = "#c6cbd9";

const MARGIN: f64 = 14.0;
const GAP: f64 = 6.0;
const MOST_WIDTH: f64 = 1_100.0;

/// Any text, for an element or a quoted attribute.
pub fn escaped(text: &str) -> String {
    let is_xml = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let text: String = text.chars().map(|c| if is_xml(c) { c } else { ' ' }).collect();
    html_escape::encode_double_quoted_attribute(&text).into()
}

/// A whole file with a white page, which shows the rectangle `[x, y, width, height]` of `body`.
pub fn document(title: &str, rectangle: [f64; 4], body: &str) -> String {
    let [x, y, width, height] = rectangle.map(f64::round);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"{x} {y} {width} {height}\" role=\"img\" font-family=\"Inter, Helvetica, Arial, sans-serif\" \
         font-size=\"14\" fill=\"{INK}\">\n<title>{}</title>\n\
         <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n",
        escaped(title)
    )
}

/// About how wide a text is at 14 pixels, erring on the wide side.
pub fn text_width(text: &str) -> f64 {
    let width = |character: char| match character {
        '.' | ',' | '/' | ' ' | '(' | ')' | 'i' | 'l' | '⁰'..='ⁿ' => 5.4,
        'M' | 'W' | 'm' | 'w' | '%' | '@' | '…' | '←'.. => 14.0,
        'A'..='Z' => 10.2,
        _ => 8.8,
    };
    text.chars().map(width).sum()
}

impl Sheet {
    /// A picture. Wide tables are cut into runs of columns, one under the other.
    pub fn svg(&self) -> String {
        let mut page = Page { body: String::new(), width: 0.0, bottom: 0.0 };
        page.line(&self.title, &escaped(&self.title), r#"font-weight="650""#);
        self.tables.iter().for_each(|table| page.table(table));
        if let Some(result) = self.result_line() {
            page.line(&result.plain_text(), &spans(&result), "");
        }
        if let Some(part) = self.part() {
            page.line(part, &escaped(part), &format!(r#"font-size="12" fill="{MUTED}""#));
        }
        let frame = [-MARGIN, -MARGIN, page.width + 2.0 * MARGIN, page.bottom + MARGIN + GAP];
        document(&self.title, frame, &page.body)
    }
}

/// A picture that grows downwards.
struct Page {
    body: String,
    width: f64,
    bottom: f64,
}

impl Page {
    fn text(&mut self, x: f64, y: f64, attributes: &str, content: &str) {
        self.body += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{content}</text>\n");
    }

    fn line(&mut self, plain: &str, content: &str, attributes: &str) {
        self.text(0.0, self.bottom + 14.0, attributes, content);
        (self.width, self.bottom) = (self.width.max(1.05 * text_width(plain)), self.bottom + 26.0);
    }

    fn table(&mut self, table: &Table) {
        let pointers = table.entries().filter_map(|entry| entry.pointers.as_deref());
        let widths = (table.entries().map(|entry| text_width(&entry.short_number())))
            .chain(table.columns.iter().map(|heading| text_width(&heading.short_name())))
            .chain(pointers.map(|pointers| 0.75 * text_width(pointers)));
        let width = widths.fold(44.0, f64::max) + 12.0 + GAP;
        let names = table.rows.iter().map(|(heading, _)| text_width(&heading.on_one_line()));
        let margin = names.fold(0.9 * text_width(&table.name.plain_text()), f64::max) + 14.0;
        for run in table.runs(width, MOST_WIDTH - margin) {
            self.run(table, run, margin, width);
        }
    }

    fn run(&mut self, table: &Table, columns: Range<usize>, margin: f64, width: f64) {
        let left = |column: usize| margin + (column - columns.start) as f64 * width;
        let baseline = self.bottom + if table.has_positions() { 30.0 } else { 16.0 };
        self.text(0.0, baseline, "", &spans(&table.name));
        for column in columns.clone() {
            let (heading, x) = (&table.columns[column], left(column) + (width - GAP) / 2.0);
            if let Some(position) = heading.position {
                let small = format!(r#"text-anchor="middle" font-size="11" fill="{MUTED}""#);
                self.text(x, baseline - 18.0, &small, &position.to_string());
            }
            let name = escaped(&heading.short_name());
            self.text(x, baseline, r#"text-anchor="middle" font-weight="650""#, &name);
        }
        let height =
            if table.entries().any(|entry| entry.pointers.is_some()) { 38.0 } else { 28.0 };
        self.bottom = baseline + 10.0;
        for (heading, entries) in &table.rows {
            let name = escaped(&heading.on_one_line());
            self.text(0.0, self.bottom + height / 2.0 + 5.0, r#"font-weight="650""#, &name);
            for column in columns.clone() {
                self.cell(&entries[column], left(column), [width - GAP, height]);
            }
            self.bottom += height + GAP;
        }
        (self.width, self.bottom) = (self.width.max(left(columns.end) - GAP), self.bottom + 8.0);
    }

    fn cell(&mut self, entry: &Entry, x: f64, [width, height]: [f64; 2]) {
        let (fill, edge, ink) = match entry {
            Entry { is_current: true, .. } => (INK, INK, "#fff"),
            Entry { is_on_path: true, .. } => ("#eff1f7", INK, INK),
            Entry { is_source: true, .. } => ("#e6f0fb", "#0b62b8", "#0b62b8"),
            _ => ("#fff", LINE, INK),
        };
        let (y, middle) = (self.bottom, x + width / 2.0);
        let stroke = match entry.number {
            None => r#" stroke-dasharray="3 3""#,
            Some(_) if entry.is_on_path => r#" stroke-width="2""#,
            Some(_) => "",
        };
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height}\" rx=\"6\" \
             fill=\"{fill}\" stroke=\"{edge}\"{stroke}/>\n"
        );
        let centred = format!(r#"text-anchor="middle" fill="{ink}""#);
        if entry.number.is_some() {
            let baseline = if entry.pointers.is_some() { 17.0 } else { height / 2.0 + 5.0 };
            self.text(middle, y + baseline, &centred, &escaped(&entry.short_number()));
        }
        if let Some(pointers) = &entry.pointers {
            self.text(
                middle,
                y + 32.0,
                &format!(r#"{centred} font-size="10.5""#),
                &escaped(pointers),
            );
        }
    }
}

/// A table's name or its result, inside a `text` element.
fn spans(math: &Math) -> String {
    // Not every program knows `baseline-shift`, so a space without width leads back to the line.
    let script = |parts: &[Math; 2], drop: i32| {
        let (base, script, back) = (spans(&parts[0]), spans(&parts[1]), -drop);
        format!(
            r#"{base}<tspan dy="{drop}" font-size="10.5">{script}</tspan><tspan dy="{back}">&#8203;</tspan>"#
        )
    };
    match math {
        Math::Row(parts) => parts.iter().map(spans).collect(),
        Math::Variable(letter) => {
            format!(r#"<tspan font-style="italic">{}</tspan>"#, escaped(letter))
        }
        Math::Sub(parts) => script(parts, 4),
        Math::Sup(parts) => script(parts, -4),
        other => escaped(&other.plain_text()),
    }
}

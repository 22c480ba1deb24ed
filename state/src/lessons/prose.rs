//! Markdown as a tree of harmless elements. Raw HTML stays text, and a picture is its description.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::lessons::faults;

const MOST_NESTING: usize = 24;
/// A value stands between these while the Markdown is read, so that a name such as `*` stays a name.
const MARKS: [char; 2] = ['\u{E000}', '\u{E001}'];

pub type Prose = Vec<Node>;

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Text(String),
    /// By its name in HTML.
    Element(&'static str, Prose),
    /// To the web, or to a place in the app.
    Link(String, Prose),
    /// To the glossary.
    Term(String, Prose),
}

/// A fault, and its line within the text, from 0.
pub type Misread = (usize, String);

/// Reads a text in which `value` gives what stands for each `{{…}}`.
pub fn read(
    text: &str,
    value: impl Fn(&str) -> Result<String, String>,
    is_term: impl Fn(&str) -> bool,
) -> Result<Prose, Misread> {
    let (marked, values) = mark_values(text, value)?;
    let filled = |text: &str| {
        let pieces = text.split(MARKS).enumerate().map(|(index, piece)| {
            let value =
                piece.parse().ok().filter(|_| index % 2 == 1).and_then(|at: usize| values.get(at));
            value.map_or(piece, String::as_str)
        });
        Node::Text(pieces.collect())
    };
    let (mut open, mut nodes): (Vec<(Tag, Prose)>, Prose) = (Vec::new(), Vec::new());
    for (event, range) in
        Parser::new_ext(&marked, Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION)
            .into_offset_iter()
    {
        let here = |message: String| (marked[..range.start].matches('\n').count(), message);
        let node = match event {
            Event::Start(_) if open.len() == MOST_NESTING => {
                return Err(here(faults::TOO_DEEP.into()));
            }
            Event::Start(tag) => {
                open.push((tag, std::mem::take(&mut nodes)));
                continue;
            }
            Event::End(_) => {
                let Some((tag, before)) = open.pop() else { continue };
                let is_heading = matches!(open.last(), Some((Tag::TableHead, _)));
                match closed(tag, std::mem::replace(&mut nodes, before), is_heading) {
                    Node::Term(term, _) if !is_term(&term) => {
                        return Err(here(faults::unknown_term(&term)));
                    }
                    node => node,
                }
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => filled(&text),
            Event::Code(text) => Node::Element("code", vec![filled(&text)]),
            Event::HardBreak => Node::Element("br", Vec::new()),
            Event::Rule => Node::Element("hr", Vec::new()),
            _ => Node::Text(" ".into()),
        };
        nodes.push(node);
    }
    Ok(nodes)
}

/// The text with a numbered mark for each value, and the values.
fn mark_values(
    text: &str,
    value: impl Fn(&str) -> Result<String, String>,
) -> Result<(String, Vec<String>), Misread> {
    let (mut marked, mut values) = (String::new(), Vec::new());
    for (number, line) in text.replace(MARKS, "").lines().enumerate() {
        let mut rest = line;
        while let Some((before, after)) = rest.split_once("{{") {
            let (inside, after) = after.split_once("}}").ok_or((number, faults::unclosed("}}")))?;
            marked += &format!("{before}{}{}{}", MARKS[0], values.len(), MARKS[1]);
            values.push(value(inside).map_err(|message| (number, message))?);
            rest = after;
        }
        marked += rest;
        marked.push('\n');
    }
    Ok((marked, values))
}

fn closed(tag: Tag, inside: Prose, is_heading: bool) -> Node {
    let name = match tag {
        Tag::Link { dest_url, .. } => return link(&dest_url, inside),
        Tag::TableHead => return Node::Element("thead", vec![Node::Element("tr", inside)]),
        Tag::Paragraph | Tag::HtmlBlock => "p",
        Tag::Heading { .. } => "h4",
        Tag::BlockQuote(_) => "blockquote",
        Tag::CodeBlock(_) => "pre",
        Tag::List(Some(_)) => "ol",
        Tag::List(None) => "ul",
        Tag::Item => "li",
        Tag::Table(_) => "table",
        Tag::TableRow => "tr",
        Tag::TableCell if is_heading => "th",
        Tag::TableCell => "td",
        Tag::Emphasis => "em",
        Tag::Strong => "strong",
        _ => "span",
    };
    Node::Element(name, inside)
}

fn link(address: &str, inside: Prose) -> Node {
    let is_safe =
        ["https://", "http://", "mailto:", "#/"].iter().any(|start| address.starts_with(start));
    match address.strip_prefix('#') {
        _ if is_safe => Node::Link(address.into(), inside),
        Some(term) => Node::Term(term.into(), inside),
        None => Node::Element("span", inside),
    }
}

/// The words alone.
#[cfg(test)]
pub fn plain(prose: &[Node]) -> String {
    let words = |node: &Node| match node {
        Node::Text(text) => text.clone(),
        Node::Element(_, inside) | Node::Link(_, inside) | Node::Term(_, inside) => plain(inside),
    };
    prose.iter().map(words).collect()
}

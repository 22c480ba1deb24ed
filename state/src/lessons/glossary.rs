//! The terms that lessons link to: a heading and a paragraph each.

use super::prose;
use super::prose::Prose;

#[derive(Debug, Default)]
pub struct Glossary(pub Vec<(String, Prose)>);

impl Glossary {
    pub fn read(text: &str) -> Self {
        let entry = |entry: &str| {
            let (term, meaning) = entry.split_once('\n')?;
            Some((term.trim().into(), prose::read(meaning, |text| Ok(text.into()), |_| true).ok()?))
        };
        Self(text.split("\n## ").skip(1).filter_map(entry).collect())
    }

    /// A link names a term as Markdown names a heading: `#silent-state`.
    pub fn find(&self, anchor: &str) -> Option<&(String, Prose)> {
        self.0.iter().find(|(term, _)| term.replace(' ', "-").eq_ignore_ascii_case(anchor))
    }
}

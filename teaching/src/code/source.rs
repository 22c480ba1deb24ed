//! A section of a listing, with each `if` on a capitalised switch settled.

use super::{Language, Listing};
use crate::present::NumberView;

const PYTHON: &str = include_str!("../../listings/algorithms.py");
const R: &str = include_str!("../../listings/algorithms.R");

/// A line that is left. An empty one stands for a gap.
pub(super) struct SourceLine {
    pub indent: usize,
    pub text: String,
    /// The steps that it has a part in.
    pub marks: Vec<&'static str>,
    pub is_pseudocode: bool,
}

/// An `if` on a switch, while its branches are read.
struct Branching {
    indent: usize,
    is_open: bool,
    was_open: bool,
}

impl Listing<'_> {
    pub(super) fn has_cycles(&self) -> bool {
        self.model.draft().state_ids().any(|state| self.model.cycle_of(state).is_some())
    }

    /// A condition such as `not SILENT`, unless it is one of the algorithm's own.
    fn holds(&self, condition: &str) -> Option<bool> {
        if let Some((one, other)) = condition.split_once(" or ").or(condition.split_once(" || ")) {
            return Some(self.holds(one)? || self.holds(other)?);
        }
        if let Some(opposite) = condition.strip_prefix("not ").or(condition.strip_prefix('!')) {
            return self.holds(opposite).map(|holds| !holds);
        }
        match condition {
            "LOGS" => Some(self.view.log_name().is_some()),
            "SCALED" => Some(self.view == NumberView::Scaled),
            "FRACTIONS" => Some(self.view == NumberView::Fraction),
            "END" => Some(self.model.draft().has_end()),
            "SILENT" => Some(self.model.draft().has_silent_states()),
            "NUMBERS" => Some(self.model.draft().alphabet().is_numbers()),
            "GAPS" => Some(self.has_gaps),
            _ => None,
        }
    }

    /// Whether a line such as `if LOGS:` or `} else if (SCALED) {` opens its branch.
    fn opens(&self, line: &str) -> Option<bool> {
        let rest =
            ["if ", "elif ", "} else if "].iter().find_map(|word| line.strip_prefix(word))?;
        self.holds(rest.trim_matches(['(', ')', ' ', '{', ':']))
    }

    pub(super) fn section(&self, name: &str) -> Vec<SourceLine> {
        let (file, unit) = if self.language == Language::R { (R, 2) } else { (PYTHON, 4) };
        let heading = format!("# == {name}");
        let lines = file.lines().skip_while(|line| *line != heading).skip(1);
        let (mut kept, mut open, mut has_gap) = (Vec::new(), Vec::<Branching>::new(), false);
        for line in lines.take_while(|line| !line.starts_with("# == ")) {
            let (text, indent) = (line.trim(), line.len() - line.trim_start().len());
            if text.is_empty() {
                has_gap = !kept.is_empty();
                continue;
            }
            open.retain(|branching| branching.indent <= indent);
            let own = open.pop_if(|branching| branching.indent == indent);
            let goes_on = ["el", "} else"].iter().any(|word| text.starts_with(word));
            match (own, self.opens(text)) {
                (Some(Branching { was_open, .. }), opens) if goes_on => {
                    let is_open = !was_open && opens.unwrap_or(true);
                    open.push(Branching { indent, is_open, was_open: was_open || is_open });
                }
                (Some(_), _) if text == "}" => {}
                (_, Some(is_open)) => open.push(Branching { indent, is_open, was_open: is_open }),
                _ if open.iter().all(|branching| branching.is_open) => {
                    kept.extend(std::mem::take(&mut has_gap).then(|| self.line(0, "")).flatten());
                    kept.extend(self.line(indent - unit * open.len(), text));
                }
                _ => has_gap = false,
            }
        }
        kept
    }

    fn line(&self, indent: usize, line: &'static str) -> Option<SourceLine> {
        let mut parts = line.split(" @");
        let text = parts.next()?.trim_end_matches([' ', '#']);
        let (marks, has_silent) = (parts.collect(), self.model.draft().has_silent_states());
        let Some(words) = text.strip_prefix("#: ") else {
            let text = if has_silent { text.into() } else { text.replace("emitting", "states") };
            let text = if self.has_cycles() { text } else { text.replace("sweep", "silent") };
            return Some(SourceLine { indent, text, marks, is_pseudocode: false });
        };
        let condition = words.strip_prefix('[').and_then(|rest| rest.split_once("] "));
        let words = match condition {
            Some((condition, rest)) => self.holds(condition)?.then_some(rest)?,
            None => words,
        };
        let indent = indent + words.len() - words.trim_start().len();
        let text = if has_silent { words.into() } else { words.replace("emitting ", "") };
        Some(SourceLine { indent, text: text.trim().into(), marks, is_pseudocode: true })
    }
}

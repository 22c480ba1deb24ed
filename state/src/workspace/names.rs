//! What parts of the work are called.

use trellis_engine::number::grouped;
use trellis_teaching::present::NumberView;

use super::Tab;
use crate::text::{excerpt, shortened};

pub const UNNAMED: &str = "Profile of an alignment";

pub fn profile_of(name: &str) -> String {
    format!("Profile of {}", shortened(name, 60))
}

pub const PINNED: &str = "The copy";
pub(super) const OWN_DATA: &str = "your data";
pub const UNIFORM: &str = "Uniform";
pub const UNTITLED: &str = "Untitled model";
pub const NUMBER_VIEWS: [(NumberView, &str); 7] = [
    (NumberView::Probability, "Probabilities"),
    (NumberView::Fraction, "Exact fractions"),
    (NumberView::Log2, "log₂"),
    (NumberView::Ln, "ln"),
    (NumberView::Log10, "log₁₀"),
    (NumberView::Scaled, "Scaled columns"),
    (NumberView::Plain, "Plain floating point"),
];

pub fn tab(tab: Tab) -> &'static str {
    match tab {
        Tab::Viterbi => "Viterbi",
        Tab::Forward => "Forward",
        Tab::Backward => "Backward",
        Tab::Posterior => "Posterior",
        Tab::Paths => "All paths",
        Tab::Xi => "ξ",
        Tab::Filter => "Filtering",
    }
}

pub(super) fn several(first: &str, others: usize) -> String {
    match others {
        0 => excerpt(first),
        _ => format!("{} and {} more", shortened(first, 24), grouped(others)),
    }
}

pub fn learnt_from(source: &str) -> String {
    format!("Learnt from {}", shortened(source, 60))
}

pub(super) fn motif_in(source: &str) -> String {
    format!("Motif in {}", shortened(source, 60))
}

pub(super) fn trained_on(model: &str, source: &str) -> String {
    format!("{model}, trained on {}", shortened(source, 40))
}

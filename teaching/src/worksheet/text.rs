//! The words on a worksheet, which are the same in every medium.

use super::{Part, Variant, Worksheet};

pub(super) const TITLE: &str = "Hidden Markov models";

impl Worksheet {
    /// What stands before a variant's link.
    pub const ONLINE: &str = "Check your answers at";
}

impl Variant {
    /// What tells its pages from the others, such as `Variant 7: solutions`.
    pub fn heading(&self, part: Part) -> String {
        match (self.seed, part) {
            (Some(seed), Part::Exercises) => format!("Variant {seed}"),
            (Some(seed), Part::Solutions) => format!("Variant {seed}: solutions"),
            (None, Part::Exercises) => "Exercises".into(),
            (None, Part::Solutions) => "Solutions".into(),
        }
    }
}

pub(super) fn continued(caption: &str) -> String {
    format!("{caption}, continued")
}

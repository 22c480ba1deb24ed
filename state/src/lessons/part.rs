//! The parts of the screen that a lesson can point at.

use crate::lessons::faults;

/// Each name, with what selects it.
const PARTS: [(&str, &str); 27] = [
    ("model", ".model-panel"),
    ("diagram", ".model-panel .diagram"),
    ("transitions", ".model-panel [aria-label='Transitions']"),
    ("emissions", ".model-panel [aria-label='Emissions']"),
    ("stays", ".model-panel :is(.stay, .stays)"),
    ("tabs", "[aria-label='Algorithm']"),
    ("sequence", ":is(.sequence, .pair-fields)"),
    ("numbers", "select[aria-label='Numbers']"),
    ("table", ":is(.trellis, .pair-grid)"),
    ("buttons", ".transport .buttons"),
    ("explanation", "[aria-label='Explanation']"),
    ("path", ":is(.path-field, [aria-label='Sequences and their paths'])"),
    ("paths", ".path-list"),
    ("factors", ".path-score"),
    ("chains", ".chain-tables"),
    ("walk", ".pair-strip"),
    ("tracks", "[aria-label='Tracks in view']"),
    ("segments", "[aria-label='Segments']"),
    ("accuracy", ".accuracy"),
    ("counts", "[aria-label='Counts and probabilities']"),
    ("pseudocounts", ":is(.quick-prior, input[aria-label='Pseudocount'])"),
    ("curve", "[aria-label='The likelihood, round by round']"),
    ("posterior", "[aria-label='The posterior']"),
    ("runs", ".toolbar .menu:nth-last-of-type(3) > button"),
    ("alignment", ".board"),
    ("logo", "[aria-label='Sequence logo']"),
    ("nothing", ":not(*)"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    /// In CSS, from the screen down.
    pub selector: String,
}

impl Part {
    /// A name, or `cell L,4`.
    pub(super) fn read(text: &str) -> Result<Self, String> {
        let selector = match text.strip_prefix("cell ") {
            Some(cell) => {
                // A state's name is the lecturer's text, so every letter of it is escaped.
                let letters = cell.chars().filter(|letter| !letter.is_whitespace());
                let name: String =
                    letters.map(|letter| format!("\\{:06x}", u32::from(letter))).collect();
                format!(":is([data-cell='{name}'], [data-empty='{name}'])")
            }
            None => {
                let found = PARTS.iter().find(|(name, _)| *name == text);
                found
                    .ok_or_else(|| faults::unknown_part(text, &PARTS.map(|(name, _)| name)))?
                    .1
                    .into()
            }
        };
        Ok(Self { selector: format!(".screen {selector}") })
    }

    pub(super) fn is_of_model(&self) -> bool {
        self.selector.contains(".model-panel")
    }
}

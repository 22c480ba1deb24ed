//! The parts of the screen that a page can show or point at. Views name theirs with `data-part`.

use crate::lessons::faults;

/// Those of the model's panel.
const OF_MODEL: &str = "model picker diagram transitions emissions stays lengths generator curves";
const OF_VIEWS: &str = "views tabs controls view numbers sequence notes table givens posterior \
    decodings buttons next finish explanation formula code current path paths best factors chains two-chains \
    log-odds walk verdict tracks \
    readout segments accuracy counts pseudocounts curve runs alignment rows row-path profile logo observed what-if nothing";
const LANES: &str = "lane-overview lane-ruler lane-letters lane-posterior lane-viterbi lane-pinned \
    lane-winners lane-truth lane-orfs lane-log-odds lane-gc lane-cpg-ratio";

#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Named(&'static str),
    /// As `data-cell` has it, such as `L,4`.
    Cell(String),
}

impl Part {
    /// A name, or `cell L,4`.
    pub(super) fn read(text: &str) -> Result<Self, String> {
        match text.strip_prefix("cell ") {
            Some(cell) => Ok(Self::Cell(cell.split_whitespace().collect())),
            None => known(text).map(Self::Named),
        }
    }

    /// The part that has to show for this one to be seen.
    pub fn name(&self) -> &'static str {
        if let Self::Named(name) = self { name } else { "table" }
    }

    pub(super) fn is_of_model(&self) -> bool {
        OF_MODEL.split(' ').any(|name| name == self.name())
    }
}

/// What `@parts` lists.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shown {
    pub needed: Vec<&'static str>,
    /// Those in brackets, for which a phone has no room.
    pub optional: Vec<&'static str>,
}

impl Shown {
    /// Reads `table buttons (diagram emissions)`.
    pub(super) fn read(text: &str) -> Result<Self, String> {
        let names = |text: &str| -> Result<Vec<_>, String> {
            text.split([' ', '\t', ',']).filter(|name| !name.is_empty()).map(known).collect()
        };
        let (needed, optional) = match text.split_once('(') {
            Some((needed, rest)) => (needed, rest.strip_suffix(')').ok_or(faults::BAD_PARTS)?),
            None => (text, ""),
        };
        let shown = Self { needed: names(needed)?, optional: names(optional)? };
        if shown == Self::default() { Err(faults::BAD_PARTS.into()) } else { Ok(shown) }
    }
}

fn known(name: &str) -> Result<&'static str, String> {
    let all: Vec<&str> =
        [OF_VIEWS, OF_MODEL, LANES].iter().flat_map(|names| names.split(' ')).collect();
    all.iter().copied().find(|known| *known == name).ok_or_else(|| faults::unknown_part(name, &all))
}

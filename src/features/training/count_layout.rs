//! How many whole rows and columns of the counts fit their room, and how large they can be.

use std::collections::BTreeSet;

use trellis_analysis::what_if::Knob;
use trellis_engine::model::{Draft, Measure, Node, Parameter, Symbol};
use trellis_teaching::present::measure_letter;

use crate::widgets::text::text_width;

/// The two lines of headings, and the space between two rows, in pixels.
const HEAD: f64 = 34.0;
const ROW_GAP: f64 = 4.0;
/// The least and the most: for one of a cell's two lines, and for the type.
const LINE: [f64; 2] = [20.0, 42.0];
const TYPE: [f64; 2] = [12.0, 20.0];
/// The size of the type that `text_width` measures.
const MEASURED_TYPE: f64 = 13.0;
const PADDING: f64 = 4.0;
const WIDEST_COLUMN: f64 = 96.0;
/// Longer names are shortened.
const WIDEST_NAME: f64 = 88.0;
/// The words that say what a cell's two lines are.
const NOUNS: f64 = 70.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Column {
    To(Node),
    Emits(Symbol),
    /// A track, and one number of its distributions.
    Measure(usize, Measure),
}

impl Column {
    pub fn of(knob: Knob) -> Self {
        match knob {
            Knob::Probability(Parameter::Transition(_, to)) => Self::To(to),
            Knob::Probability(Parameter::Emission(_, symbol)) => Self::Emits(symbol),
            Knob::Track(own) => Self::Measure(own.track, own.measure),
        }
    }

    pub fn is_emission(self) -> bool {
        !matches!(self, Self::To(_))
    }

    pub fn name(self, draft: &Draft) -> String {
        match self {
            Self::To(node) => draft.node_name(node).into(),
            Self::Emits(symbol) => draft.alphabet().name(symbol).into(),
            Self::Measure(_, measure) if draft.tracks().len() == 1 => {
                measure_letter(measure).into()
            }
            Self::Measure(track, measure) => {
                format!("{} {}", measure_letter(measure), draft.tracks()[track].name)
            }
        }
    }
}

pub fn rows_per_page(height: f64) -> usize {
    (((height - HEAD) / (2.0 * LINE[0] + ROW_GAP)) as usize).max(1)
}

/// The columns of some rows, and the sizes that they are drawn at.
pub struct Layout {
    /// All on one page, or else the transitions and the emissions on pages of their own.
    pub pages: Vec<Vec<Column>>,
    pub has_nouns: bool,
    pub style: String,
}

impl Layout {
    /// `widest` is the width of the longest number, as `text_width` has it.
    pub fn new(
        draft: &Draft,
        rows: &[Node],
        columns: BTreeSet<Column>,
        widest: f64,
        [width, height]: [f64; 2],
    ) -> Self {
        let name = |name: &str| (8.0 * name.chars().count() as f64 + 6.0).min(WIDEST_NAME);
        let label = rows.iter().map(|&node| name(draft.node_name(node)) + 2.0).fold(28.0, f64::max);
        // Shorter numbers get as much room, so that the columns stand still from step to step.
        let per_type = widest.max(text_width("0.000")) / MEASURED_TYPE;
        let names = columns.iter().map(|column| name(&column.name(draft)));
        let least = names.fold(per_type * TYPE[0] + PADDING, f64::max);

        let columns = Vec::from_iter(columns);
        let fitting = (((width - label - PADDING) / least) as usize).max(1);
        let pages: Vec<Vec<Column>> = if columns.len() <= fitting {
            vec![columns]
        } else {
            let kinds = columns.chunk_by(|left, right| left.is_emission() == right.is_emission());
            let even = |count: usize| count.div_ceil(count.div_ceil(fitting));
            kinds.flat_map(|kind| kind.chunks(even(kind.len()))).map(Vec::from).collect()
        };
        let most = pages.iter().map(Vec::len).max().unwrap_or(0).max(1) as f64;
        let has_nouns = width - label - NOUNS >= most * least * 1.3;
        let room = width - label - PADDING - if has_nouns { NOUNS } else { 0.0 };
        let column = (room / most).min(WIDEST_COLUMN).max(least).floor();
        let line = ((height - HEAD) / rows.len().max(1) as f64 - ROW_GAP) / 2.0;
        let line = line.clamp(LINE[0], LINE[1]).floor();
        let size = (0.55 * line).min((column - 3.0 * PADDING) / per_type).clamp(TYPE[0], TYPE[1]);
        let style = format!(
            "--label:{label}px;--nouns:{NOUNS}px;--column:{column}px;--height:{line}px;font-size:{size:.1}px"
        );
        Self { pages, has_nouns, style }
    }
}

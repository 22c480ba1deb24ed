//! How many whole rows and columns of the counts fit their room, and how large they can be.

use std::collections::BTreeSet;

use trellis_analysis::what_if::Knob;
use trellis_engine::model::{Draft, Measure, Node, Parameter, Symbol};
use trellis_teaching::present::measure_letter;

use crate::widgets::text::text_width;

/// The two lines of headings, and the space between two rows, in pixels.
const HEAD: f64 = 34.0;
const ROW_GAP: f64 = 4.0;
/// Between the transitions and the emissions, and the same where they share their row labels.
const APART: [f64; 2] = [14.0, 4.0];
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

/// The transitions or the emissions of some rows, or as many of their columns as fit.
#[derive(Clone)]
pub struct Matrix {
    pub rows: Vec<Node>,
    pub columns: Vec<Column>,
    pub has_labels: bool,
    pub has_nouns: bool,
}

impl Matrix {
    pub fn is_emission(&self) -> bool {
        self.columns[0].is_emission()
    }
}

/// The matrices of some rows, and the sizes that they are drawn at.
pub struct Layout {
    /// Both on one page, or else each on pages of its own.
    pub pages: Vec<Vec<Matrix>>,
    pub style: String,
}

/// What any arrangement of the same numbers starts from.
struct Room {
    width: f64,
    height: f64,
    label: f64,
    least_column: f64,
    /// The width of the longest number, in type of one pixel.
    per_type: f64,
}

impl Layout {
    /// `widest` is the width of the longest number, as `text_width` has it. Matrices that have to be
    /// `together` share their row labels before they take a page each.
    pub fn new(
        draft: &Draft,
        rows: &[Node],
        knobs: &[Knob],
        widest: f64,
        together: bool,
        [width, height]: [f64; 2],
    ) -> Self {
        let name = |name: &str| (8.0 * name.chars().count() as f64 + 6.0).min(WIDEST_NAME);
        let label = rows.iter().map(|&node| name(draft.node_name(node)) + 2.0).fold(28.0, f64::max);
        // Shorter numbers get as much room, so that the columns stand still from step to step.
        let per_type = widest.max(text_width("0.000")) / MEASURED_TYPE;
        let columns = Vec::from_iter(BTreeSet::from_iter(knobs.iter().copied().map(Column::of)));
        let names = columns.iter().map(|column| name(&column.name(draft)));
        let least_column = names.fold(per_type * TYPE[0] + PADDING, f64::max);
        let room = Room { width: width - PADDING, height, label, least_column, per_type };

        let matrix = |columns: &[Column]| {
            let is_of_kind =
                |knob: &&Knob| Column::of(**knob).is_emission() == columns[0].is_emission();
            let has_row =
                |node: &Node| knobs.iter().filter(is_of_kind).any(|own| own.node() == *node);
            let rows = rows.iter().copied().filter(has_row).collect();
            Matrix { rows, columns: columns.into(), has_labels: true, has_nouns: false }
        };
        let kinds = || columns.chunk_by(|left, right| left.is_emission() == right.is_emission());
        let both: Vec<Matrix> = kinds().map(matrix).collect();
        let sharing = both.iter().enumerate().map(|(index, matrix)| Matrix {
            // Their last rows are level, so the second can leave out Begin but no silent state.
            rows: (rows.iter().copied())
                .skip_while(|node| index > 0 && !matrix.rows.contains(node))
                .collect(),
            has_labels: index == 0,
            ..matrix.clone()
        });
        let sharing = together.then(|| room.side_by_side(sharing.collect(), APART[1])).flatten();
        let apart = room.stacked(both.clone()).or_else(|| room.side_by_side(both, APART[0]));
        apart.or(sharing).unwrap_or_else(|| {
            let fitting = (((room.width - label) / least_column) as usize).max(1);
            let even = |count: usize| count.div_ceil(count.div_ceil(fitting));
            room.paged(kinds().flat_map(|kind| kind.chunks(even(kind.len()))).map(matrix).collect())
        })
    }
}

impl Room {
    fn side_by_side(&self, mut matrices: Vec<Matrix>, gap: f64) -> Option<Layout> {
        let labels = matrices.iter().filter(|matrix| matrix.has_labels).count() as f64;
        let columns = matrices.iter().map(|matrix| matrix.columns.len()).sum();
        let (column, has_nouns) = self.column(labels * self.label + gap, columns);
        matrices.first_mut()?.has_nouns = has_nouns;
        let line = self.line(HEAD, most(&matrices, |matrix| matrix.rows.len()));
        let flow = format!("flex-direction:row;align-items:end;gap:{gap}px");
        (column >= self.least_column).then(|| self.layout(vec![matrices], column, line, &flow))
    }

    fn stacked(&self, mut matrices: Vec<Matrix>) -> Option<Layout> {
        let column = self.shared_column(&mut matrices);
        let heads = matrices.len() as f64 * (HEAD + APART[1]);
        let line = self.line(heads, matrices.iter().map(|matrix| matrix.rows.len()).sum());
        let flow = format!("flex-direction:column;align-items:start;gap:{}px", 2.0 * APART[1]);
        (column >= self.least_column && line >= LINE[0] + 2.0)
            .then(|| self.layout(vec![matrices], column, line, &flow))
    }

    fn paged(&self, mut matrices: Vec<Matrix>) -> Layout {
        let column = self.shared_column(&mut matrices);
        for matrix in &mut matrices {
            matrix.has_nouns |=
                matrix.columns.len() as f64 * column + self.label + NOUNS <= self.width;
        }
        let line = self.line(HEAD, most(&matrices, |matrix| matrix.rows.len()));
        self.layout(matrices.into_iter().map(|matrix| vec![matrix]).collect(), column, line, "")
    }

    /// For matrices that each have the whole width. It gives them their nouns, if those fit.
    fn shared_column(&self, matrices: &mut [Matrix]) -> f64 {
        let (column, has_nouns) = self.column(self.label, most(matrices, |own| own.columns.len()));
        matrices.iter_mut().for_each(|matrix| matrix.has_nouns = has_nouns);
        column
    }

    /// The width of so many columns beside what is `taken`, and whether that leaves room for nouns.
    fn column(&self, taken: f64, count: usize) -> (f64, bool) {
        let each = |nouns: f64| (self.width - taken - nouns) / count.max(1) as f64;
        let has_nouns = each(NOUNS) >= 1.15 * self.least_column;
        (each(if has_nouns { NOUNS } else { 0.0 }), has_nouns)
    }

    fn line(&self, taken: f64, rows: usize) -> f64 {
        ((self.height - taken) / rows.max(1) as f64 - ROW_GAP) / 2.0
    }

    fn layout(&self, pages: Vec<Vec<Matrix>>, column: f64, line: f64, flow: &str) -> Layout {
        let column = column.min(WIDEST_COLUMN).max(self.least_column).floor();
        let (label, line) = (self.label, line.min(0.7 * column).clamp(LINE[0], LINE[1]).floor());
        let type_size =
            (0.55 * line).min((column - 3.0 * PADDING) / self.per_type).clamp(TYPE[0], TYPE[1]);
        let style = format!(
            "--label:{label}px;--nouns:{NOUNS}px;--column:{column}px;--height:{line}px;font-size:{type_size:.1}px;{flow}"
        );
        Layout { pages, style }
    }
}

fn most(matrices: &[Matrix], count: fn(&Matrix) -> usize) -> usize {
    matrices.iter().map(count).max().unwrap_or(0)
}

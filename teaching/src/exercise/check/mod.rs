//! Checking a table from homework or from a program: its first wrong cell, and the likely cause.

mod layout;
mod read;

use std::collections::HashMap;

use trellis_engine::limits::CHECKED_BYTES;
use trellis_engine::model::StateId;
use trellis_engine::number::grouped;
use trellis_engine::tables::{Algorithm, Cell, Decoding, Schedule, Source, Step};

use self::layout::Layout;
use self::read::{Pasted, Written};
use super::answer::{Answer, Reading};
use super::calculation::Span;
use super::marking::{Earlier, NumberKey};
use super::recipe::Recipe;
use super::{Blank, Mark, Mistake, Verdict};
use crate::limits::CHECKED_STATES;
use crate::present::{Format, Notation, NumberView};

/// A way to read the table is judged on this many cells.
const TRIAL_CELLS: usize = 12;
/// A number that hides less than this share in its rounding comes from a program.
const PROGRAM_DIGITS: f64 = 1e-6;
/// Below this logarithm, floating point has 0.
const LN_UNDERFLOW: f64 = -708.0;
/// Each view that a table may be in, and whether its logarithms are negated.
const FORMS: [(NumberView, bool); 8] = [
    (NumberView::Probability, false),
    (NumberView::Ln, false),
    (NumberView::Log2, false),
    (NumberView::Log10, false),
    (NumberView::Scaled, false),
    (NumberView::Ln, true),
    (NumberView::Log2, true),
    (NumberView::Log10, true),
];

/// Why a table cannot be checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum CheckError {
    #[error(
        "The table has more than {} characters. Paste its first columns: the first wrong cell is all that is needed.",
        grouped(CHECKED_BYTES)
    )]
    TooLarge,
    #[error(
        "Tables are checked for models of up to {CHECKED_STATES} states, and for sequences that Tables shows whole. Use a smaller case."
    )]
    LargeCase,
    #[error(
        "The model cannot emit this sequence, so it has no posterior. Check the model and the sequence first."
    )]
    Impossible,
    #[error(
        "Line {line} has “{cell}”, which is not a number. Correct it, or leave its place empty."
    )]
    NoNumber { line: usize, cell: String },
    #[error(
        "Line {0} has “…” where the print-out left numbers out. Print the whole table, or its first columns."
    )]
    Elided(usize),
    #[error(
        "No table for {states} states was found in {rows} rows of up to {columns} numbers. It needs a row or a column for each state. Is the right model open?"
    )]
    Shape { states: usize, rows: usize, columns: usize },
}

/// A cell as it was pasted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CheckedCell {
    /// Which one it was taken for. It can be the table's result.
    pub cell: Cell,
    /// Its text.
    pub text: String,
    /// Whether it is right, to its own rounding.
    pub agrees: bool,
}

/// The first cell that is wrong, in the order of filling.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Its index among the cells.
    pub index: usize,
    /// Its right value and working, in the table's own view.
    pub blank: Blank,
    /// Its likely causes.
    pub mark: Mark,
}

/// How a pasted table was read, and how it compares with ours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TableCheck {
    /// What its numbers are.
    pub view: NumberView,
    /// Whether they are logarithms with their signs turned, as costs are.
    pub is_negated: bool,
    /// Whether it has a column for each state, rather than a row.
    pub is_transposed: bool,
    /// Whether it starts from the last position.
    pub is_reversed: bool,
    /// The states, in its order.
    pub states: Vec<StateId>,
    /// The cells that it has, in the order of filling.
    pub cells: Vec<CheckedCell>,
    /// How many of our cells it lacks.
    pub missing: usize,
    /// How many of its numbers belong to no cell.
    pub strays: usize,
    /// The first wrong cell, if there is one.
    pub finding: Option<Finding>,
}

struct Checker<'a> {
    decoding: &'a Decoding,
    algorithm: Algorithm,
    schedule: Schedule,
    keys: HashMap<(usize, Cell), NumberKey>,
}

/// The numbers of a table, each with its cell, read in the form with an index.
type Attempt<'a> = (usize, &'a [(Cell, &'a Written)]);

impl Checker<'_> {
    fn cells(&self) -> impl Iterator<Item = Cell> {
        (0..self.schedule.last()).filter_map(|number| match self.schedule.step(number) {
            Step::Fill(cell) if cell != Cell::BEGIN => Some(cell),
            _ => None,
        })
    }

    fn read(form: usize, written: &Written) -> Option<(Answer, Option<Reading>)> {
        let (view, is_negated) = FORMS[form];
        let answer =
            written.answer.map(|answer| if is_negated { answer.negated() } else { answer })?;
        Some((answer, answer.reading(view)))
    }

    fn key(&mut self, form: usize, cell: Cell) -> &NumberKey {
        let Self { decoding, algorithm, schedule, keys } = self;
        keys.entry((form, cell)).or_insert_with(|| {
            let view = FORMS[form].0;
            let explanation = decoding.explain(*algorithm, cell, view.arithmetic());
            let blank_of = |source| match source {
                Source::Cell(table, cell) if table == *algorithm => schedule.filled_at(cell),
                _ => None,
            };
            Recipe::new(&explanation, decoding.draft(), Format { view, digits: 10 }, &blank_of)
                .key_in(decoding)
        })
    }

    /// Marks cell after cell, for as long as `go_on` says.
    fn walk(
        &mut self,
        (form, numbers): Attempt,
        mut go_on: impl FnMut(Verdict, Vec<Mistake>) -> bool,
    ) {
        let mut earlier = Earlier::default();
        for &(cell, written) in numbers {
            let truth =
                self.decoding.value(self.algorithm, cell, FORMS[form].0.arithmetic()).wide().ln();
            let read = Self::read(form, written);
            let (verdict, mistakes) = match read {
                None => (Verdict::Wrong, Vec::new()),
                Some((_, Some(reading)))
                    if reading.ln == f64::NEG_INFINITY
                        && truth.is_finite()
                        && truth < LN_UNDERFLOW =>
                {
                    (Verdict::Wrong, vec![Mistake::Underflow])
                }
                Some((_, Some(reading)))
                    if reading.span.meets(Span::at(truth), 0.0) && reading.spread() < 0.06 =>
                {
                    (Verdict::Right, Vec::new())
                }
                Some((answer, reading)) => {
                    let key = self.key(form, cell);
                    let is_off = |reading: Reading| {
                        let is_program =
                            !answer.rounding().is_zero() && reading.spread() < PROGRAM_DIGITS;
                        is_program
                            && !key
                                .right
                                .span(&earlier.right)
                                .meets(reading.span, 10.0 * PROGRAM_DIGITS)
                    };
                    // Just above 0, floating point has lost its digits already.
                    let is_lost = truth.is_finite()
                        && truth < LN_UNDERFLOW
                        && FORMS[form].0.log_name().is_none();
                    match key.judge(answer, &earlier) {
                        (verdict, _)
                            if is_lost
                                && (verdict == Verdict::Wrong || reading.is_some_and(is_off)) =>
                        {
                            (Verdict::Wrong, vec![Mistake::Underflow])
                        }
                        (Verdict::Right, _) if reading.is_some_and(is_off) => {
                            (Verdict::Wrong, vec![Mistake::RoundedInput])
                        }
                        judged => judged,
                    }
                }
            };
            if let Some((step, reading)) =
                self.schedule.filled_at(cell).zip(read.and_then(|(_, reading)| reading))
            {
                earlier.note(step, verdict, truth, reading.ln);
            }
            if !go_on(verdict, mistakes) {
                return;
            }
        }
    }

    /// How well a reading explains the first cells, by right answers or by known mistakes.
    fn fit(&mut self, attempt: Attempt) -> usize {
        let mut fit = 0;
        let mut values = attempt.1.iter().map(|(_, written)| written.is_value());
        self.walk(attempt, |verdict, mistakes| {
            let is_form =
                |mistake: &Mistake| (Mistake::WrongLogBase..=Mistake::LogSign).contains(mistake);
            let points = match verdict {
                Verdict::Right => 4,
                Verdict::Carried | Verdict::TooRough => 3,
                _ if mistakes.iter().all(is_form) => 0,
                _ => 3,
            };
            // A 0 or a 1 is right in too many places to say much.
            fit += if values.next() == Some(true) { 2 * points } else { points };
            true
        });
        fit
    }
}

impl TableCheck {
    /// Checks a table that was pasted from a spreadsheet, CSV, Markdown or LaTeX, or as NumPy, R or
    /// MATLAB print it. Its orientation, its headings and its kind of number are found by trying.
    pub fn new(
        text: &str,
        decoding: &Decoding,
        algorithm: Algorithm,
        notation: &Notation,
    ) -> Result<Self, CheckError> {
        let (states, length) = (decoding.draft().state_ids().len(), decoding.length());
        if text.len() > CHECKED_BYTES {
            return Err(CheckError::TooLarge);
        } else if states > CHECKED_STATES || !decoding.is_whole() {
            return Err(CheckError::LargeCase);
        } else if algorithm == Algorithm::Posterior && decoding.probability().is_zero() {
            return Err(CheckError::Impossible);
        }
        let pasted = Pasted::read(text, decoding.draft())?;
        let schedule = Schedule::new(decoding, algorithm, false);
        let mut checker = Checker { decoding, algorithm, schedule, keys: HashMap::new() };
        let columns = pasted.rows.iter().map(Vec::len).max().unwrap_or(0);
        let reach = columns.max(pasted.rows.len());
        let is_in_reach = |cell: &Cell| cell.column <= reach || cell.column + reach >= length;
        let cells: Vec<Cell> = checker.cells().filter(is_in_reach).collect();
        let numbers = |layout: &Layout, most| -> Vec<(Cell, &Written)> {
            cells
                .iter()
                .filter_map(|&cell| Some((cell, layout.get(&pasted, cell, length)?)))
                .take(most)
                .collect()
        };

        let mut best = None;
        for layout in Layout::all(&pasted, decoding, algorithm) {
            let (first, strays) =
                (numbers(&layout, TRIAL_CELLS.max(2 * states)), layout.strays(&pasted, length));
            for form in
                (0..FORMS.len()).filter(|&form| decoding.supports(FORMS[form].0.arithmetic()))
            {
                let is_readable = |(_, written): &&(Cell, &Written)| {
                    Checker::read(form, written)
                        .and_then(|(_, reading)| reading)
                        .is_some_and(|reading| reading.ln <= 0.0)
                };
                let rank = (
                    checker.fit((form, &first)),
                    std::cmp::Reverse(strays),
                    first.iter().filter(is_readable).count(),
                );
                if !first.is_empty() && best.as_ref().is_none_or(|(best, _, _)| rank > *best) {
                    best = Some((rank, layout.clone(), form));
                }
            }
        }
        let (_, layout, form) =
            best.ok_or(CheckError::Shape { states, rows: pasted.rows.len(), columns })?;
        let (view, is_negated) = FORMS[form];
        let mut numbers = numbers(&layout, usize::MAX);
        let missing = checker.cells().count() - numbers.len();
        let result = pasted.result.as_ref().filter(|_| algorithm != Algorithm::Posterior);
        numbers.extend(result.map(|written| (decoding.result_cell(algorithm), written)));

        let (mut sound, mut causes) = (0, None);
        checker.walk((form, &numbers), |verdict, mistakes| {
            causes = (verdict == Verdict::Wrong).then_some(mistakes);
            sound += usize::from(causes.is_none());
            causes.is_none()
        });
        let finding = causes.and_then(|mistakes| {
            let digits = if mistakes == [Mistake::RoundedInput] { 8 } else { 4 };
            let blank = Blank::of_cell(
                decoding,
                algorithm,
                numbers[sound].0,
                Format { view, digits },
                notation,
            )?;
            Some(Finding { index: sound, blank, mark: Mark::new(Verdict::Wrong, mistakes) })
        });
        let checked = numbers.iter().enumerate().map(|(index, &(cell, written))| {
            let truth = Span::at(decoding.value(algorithm, cell, view.arithmetic()).wide().ln());
            let reading = Checker::read(form, written).and_then(|(_, reading)| reading);
            let is_near = reading
                .is_some_and(|reading| reading.span.meets(truth, reading.spread().min(0.005)));
            CheckedCell {
                cell,
                text: written.text.clone(),
                agrees: index < sound || (index > sound && is_near),
            }
        });
        Ok(Self {
            view,
            is_negated,
            is_transposed: layout.is_transposed,
            is_reversed: layout.is_reversed,
            strays: layout.strays(&pasted, length),
            states: layout.states,
            cells: checked.collect(),
            missing,
            finding,
        })
    }
}

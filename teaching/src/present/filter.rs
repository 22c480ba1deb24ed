//! Forward read as filtering. Each position has two columns: the prediction, and that weighed by what is seen.

use std::ops::RangeInclusive;

use trellis_engine::model::StateId;
use trellis_engine::number::{Arithmetic, Value};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation, Step};

use super::view::relation;
use super::worked::number;
use super::{Format, Formulas, Letter, Math, NumberView, Role, Worked};

/// A sum of more terms than this is not written out.
const WRITTEN_TERMS: usize = 4;

/// One of a position's two steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    /// The belief before the position is seen.
    Predict,
    /// The belief after.
    Weigh,
}

/// The table's shape and its steps, which go down each column in turn. Step 0 fills nothing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FilterTable {
    /// The states that emit. An impossible sequence has no beliefs, and so no rows.
    pub rows: Vec<StateId>,
    /// The positions.
    pub positions: RangeInclusive<usize>,
}

impl FilterTable {
    /// The table of a decoding.
    pub fn new(decoding: &Decoding) -> Self {
        let has_cells = decoding.length() > 0 && decoding.supports(Arithmetic::Scaled);
        let rows = if has_cells { decoding.model().emitting().into() } else { Vec::new() };
        Self { rows, positions: decoding.positions() }
    }

    /// Its columns.
    pub fn slots(&self) -> usize {
        2 * (self.positions.end() + 1 - self.positions.start())
    }

    /// The number of the last step.
    pub fn last(&self) -> usize {
        self.rows.len() * self.slots()
    }

    /// A slot's position, and which of its steps that is.
    pub fn column(&self, slot: usize) -> (usize, Half) {
        (self.positions.start() + slot / 2, [Half::Predict, Half::Weigh][slot % 2])
    }

    /// The number of the step that fills a row in a slot.
    pub fn filled_at(&self, row: usize, slot: usize) -> usize {
        slot.saturating_mul(self.rows.len()).saturating_add(row + 1)
    }

    /// The row and the slot that a step fills.
    pub fn place(&self, number: usize) -> Option<(usize, usize)> {
        let index = number.min(self.last()).checked_sub(1)?;
        Some((index % self.rows.len(), index / self.rows.len()))
    }

    /// The step with a number.
    pub fn step(&self, number: usize) -> Step {
        self.place(number).map_or(Step::Ready, |(row, slot)| match self.column(slot) {
            (position, Half::Predict) => Step::Predict(Cell::new(self.rows[row], position)),
            (position, Half::Weigh) => Step::Fill(Cell::new(self.rows[row], position)),
        })
    }

    /// The number of a step, or of the nearest one if there is no such step any more.
    pub fn number(&self, step: Step) -> usize {
        let (cell, half) = match step {
            Step::Predict(cell) => (cell, Half::Predict),
            Step::Fill(cell) => (cell, Half::Weigh),
            Step::Done => return self.last(),
            _ => return 0,
        };
        let row = self.rows.partition_point(|&state| cell.node > state.into());
        let slot = cell.column.saturating_sub(*self.positions.start()).saturating_mul(2);
        self.filled_at(row, slot.saturating_add(half as usize)).min(self.last())
    }

    /// How a cell comes about. Scaled forward has both steps in it: its sum is the prediction, and its
    /// outer factors are the weighing.
    pub fn explain(decoding: &Decoding, cell: Cell, half: Half) -> Explanation {
        let mut explanation = decoding.explain(Algorithm::Forward, cell, Arithmetic::Scaled);
        match half {
            Half::Predict => {
                (explanation.value, explanation.outer) = (explanation.combined.clone(), Vec::new())
            }
            Half::Weigh => explanation.terms.clear(),
        }
        explanation
    }
}

impl Formulas<'_> {
    /// The belief in a state at a position, such as P(π_2 = R | x_1:1) for a prediction.
    pub fn belief(&self, cell: Cell, half: Half) -> Math {
        let event = Math::joined(
            [
                self.notation.bare(Letter::Path).with_subscript(self.position(cell.column)),
                self.node(cell.node),
            ],
            "=",
        );
        let seen = cell.column - usize::from(half == Half::Predict);
        let range =
            Math::name(&format!("{}:{}", self.decoding.position(1), self.decoding.position(seen)));
        let given = (seen > 0).then(|| self.notation.bare(Letter::Sequence).with_subscript(range));
        Math::variable("P").of(Math::joined([event].into_iter().chain(given), "|"))
    }

    /// A prediction, worked through. These formulas have to be in the scaled view.
    pub fn prediction(&self, explanation: &Explanation, digits: usize) -> Worked {
        self.work_as(self.belief(explanation.cell, Half::Predict), explanation, digits)
    }

    /// A weighing: its formula, its numbers, and the sum that it divides by.
    pub fn weighing(&self, explanation: &Explanation, digits: usize) -> Option<[Math; 3]> {
        let (cell, [emission, scale]) = (explanation.cell, &explanation.outer[..]) else {
            return None;
        };
        let format = Format { view: NumberView::Probability, digits };
        let finer = |value: &Value| format.with_digits(digits + 1).show(value);
        let factors = |own: &Explanation| {
            [own.outer[0].value.clone(), own.combined.clone()].map(|value| finer(&value))
        };
        let marks = [
            (Role::Emission, vec![emission.source]),
            (Role::Cell, Vec::new()),
            (Role::Other, vec![scale.source]),
        ];
        let quotient = |parts: [Math; 3], times| {
            let marked = parts
                .into_iter()
                .zip(marks.clone())
                .map(|(part, (role, sources))| part.marked(role, sources));
            self.product(marked.zip([false, false, true]), times)
        };
        let letters = [
            self.source(emission.source),
            self.belief(cell, Half::Predict),
            self.source(scale.source),
        ];
        let general =
            Math::joined([self.cell(Algorithm::Forward, cell), quotient(letters, "·")], "=");

        let ([e, predicted], total, result) =
            (factors(explanation), finer(&scale.value), format.show(&explanation.value));
        let is_rounded = e.rounded || predicted.rounded || total.rounded;
        let numbers = Math::Row(vec![
            Math::Operator(relation(is_rounded)),
            quotient([&e, &predicted, &total].map(number), "×"),
            Math::Operator(relation(is_rounded || result.rounded)),
            number(&result).marked(Role::Result, Vec::new()),
        ]);

        let states = self.decoding.model().emitting();
        let each = states.iter().filter(|_| (2..=WRITTEN_TERMS).contains(&states.len()));
        let terms: Vec<_> = each
            .map(|&state| {
                factors(&FilterTable::explain(
                    self.decoding,
                    Cell::new(state, cell.column),
                    Half::Weigh,
                ))
            })
            .collect();
        let is_rounded = terms.iter().flatten().any(|factor| factor.rounded);
        let mut sum = vec![self.source(scale.source).marked(Role::Other, vec![scale.source])];
        if !terms.is_empty() {
            let products = terms.iter().map(|pair| Math::joined(pair.iter().map(number), "×"));
            sum.extend([Math::Operator(relation(is_rounded)), Math::joined(products, "+")]);
        }
        sum.extend([Math::Operator(relation(is_rounded || total.rounded)), number(&total)]);
        Some([general, numbers, Math::Row(sum)])
    }
}

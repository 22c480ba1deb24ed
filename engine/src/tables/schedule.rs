//! The order in which a table is stepped through. Steps are numbered by arithmetic, not stored.

use super::{Algorithm, Cell, Decoding};
use crate::model::{Node, StateId};

/// A place in an algorithm's run. It keeps its meaning when the model or the sequence changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Nothing is filled yet.
    Ready,
    /// A cell is filled.
    Fill(Cell),
    /// The table's result is worked out.
    Terminate,
    /// The traceback reaches the state that is this many before the path's last.
    Trace(usize),
    /// Everything is done.
    Done,
    /// In the table of ξ, the step from one state to another is weighed at a column.
    Weigh(StateId, StateId, usize),
    /// In filtering, a cell is predicted from the column before. [`Fill`](Self::Fill) then weighs it.
    Predict(Cell),
}

impl Step {
    /// The cell that the step is at, and the cell that explains it. They differ in a traceback,
    /// which follows the pointer of the cell before.
    pub fn cells(self, decoding: &Decoding, algorithm: Algorithm) -> (Option<Cell>, Option<Cell>) {
        let result = Some(decoding.result_cell(algorithm));
        let from_end = |back: usize| {
            let best = decoding.best_path()?;
            Some(best.cell(best.states().len().checked_sub(back + 1)?))
        };
        match self {
            Self::Fill(cell) => (Some(cell), Some(cell)),
            Self::Terminate => (result, result),
            Self::Trace(back) => (from_end(back), back.checked_sub(1).map_or(result, from_end)),
            Self::Ready | Self::Done | Self::Weigh(..) | Self::Predict(_) => (None, None),
        }
    }
}

/// A part of an algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The first column that is filled.
    Initialise,
    /// The other columns.
    Recursion,
    /// The result.
    Terminate,
    /// Viterbi's way back.
    Traceback,
    /// Backward's comparison with forward.
    Check,
    /// The posterior's cells.
    Combine,
    /// The posterior's path.
    Decode,
}

/// Every step of one algorithm on one decoding, numbered from 0 for [`Step::Ready`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    algorithm: Algorithm,
    /// The first column with a symbol and the last, which are 1 and L unless this is an excerpt.
    first: usize,
    length: usize,
    /// Whether the algorithm's own first column is among them.
    initialises: bool,
    /// The rows that are filled in column 0, and in each other column, in order.
    column_zero: Vec<Node>,
    column: Vec<Node>,
    terminates: bool,
    traced: usize,
}

impl Schedule {
    /// The steps of an algorithm. Column 0 is stepped if `with_column_zero` is set, and always
    /// where the model has silent states.
    pub fn new(decoding: &Decoding, algorithm: Algorithm, with_column_zero: bool) -> Self {
        let model = decoding.model();
        let emitting = model.emitting().iter().map(|&state| Node::State(state));
        let mut blocks: Vec<_> = model.silent_blocks().iter().collect();
        if algorithm == Algorithm::Backward {
            blocks.reverse();
        }
        let silent: Vec<Node> =
            blocks.iter().flat_map(|block| &block.states).map(|&k| k.into()).collect();
        let column = match algorithm {
            Algorithm::Backward => silent.iter().copied().chain(emitting).collect(),
            _ => emitting.chain(silent.iter().copied()).collect(),
        };
        let from_begin = matches!(algorithm, Algorithm::Viterbi | Algorithm::Forward);
        let begin = (from_begin && (with_column_zero || !silent.is_empty())).then_some(Node::Begin);
        let best = (algorithm == Algorithm::Viterbi).then(|| decoding.best_path()).flatten();
        let [has_start, has_end] =
            [0, decoding.length()].map(|column| decoding.columns().contains(&column));
        let (first, length) = decoding.positions().into_inner();
        let mut schedule = Self {
            algorithm,
            first,
            length,
            initialises: if from_begin { has_start } else { has_end },
            column_zero: begin.into_iter().chain(silent).filter(|_| has_start).collect(),
            column,
            terminates: algorithm != Algorithm::Posterior
                && if from_begin { has_end } else { has_start },
            traced: best.filter(|_| decoding.is_whole()).map_or(0, |best| best.states().len()),
        };
        // An impossible sequence has no posterior.
        if algorithm == Algorithm::Posterior && decoding.probability().is_zero() {
            schedule.column_zero.clear();
            schedule.column.clear();
        }
        schedule
    }

    fn is_backward(&self) -> bool {
        self.algorithm == Algorithm::Backward
    }

    fn cells(&self) -> usize {
        self.column_zero.len() + (self.length + 1 - self.first) * self.column.len()
    }

    /// The number of the last step, [`Step::Done`]. Forward is done as it terminates.
    pub fn last(&self) -> usize {
        let closing = usize::from(self.algorithm != Algorithm::Forward || !self.terminates);
        self.cells() + usize::from(self.terminates) + self.traced + closing
    }

    /// The number of the step before a column's first.
    fn before_column(&self, column: usize) -> usize {
        match column {
            _ if self.is_backward() => (self.length - column) * self.column.len(),
            0 => 0,
            _ => self.column_zero.len() + (column - self.first) * self.column.len(),
        }
    }

    fn nearest(&self, column: usize) -> usize {
        column.max(if self.first > 1 { self.first } else { 0 }).min(self.length)
    }

    fn rows(&self, column: usize) -> &[Node] {
        if column == 0 { &self.column_zero } else { &self.column }
    }

    /// The order in which the cells of a column are filled.
    pub fn order_in_column(&self) -> &[Node] {
        &self.column
    }

    /// The number of the step that fills a cell, if one does.
    pub fn filled_at(&self, cell: Cell) -> Option<usize> {
        let result =
            if self.is_backward() { Cell::BEGIN } else { Cell::new(Node::End, self.length) };
        if cell == result {
            return self.terminates.then_some(self.cells() + 1);
        }
        let rank = self.rows(cell.column).iter().position(|&node| node == cell.node)?;
        (self.nearest(cell.column) == cell.column)
            .then(|| self.before_column(cell.column) + rank + 1)
    }

    /// The number of a step, or of the nearest one if there is no such step any more.
    pub fn number(&self, step: Step) -> usize {
        match step {
            Step::Ready | Step::Weigh(..) | Step::Predict(_) => 0,
            Step::Fill(cell) => {
                let column = self.nearest(cell.column);
                let end_of_column = self.before_column(column) + self.rows(column).len();
                self.filled_at(Cell { column, ..cell }).unwrap_or(end_of_column)
            }
            Step::Terminate => self.cells() + 1,
            Step::Trace(back) => (self.cells() + 2).saturating_add(back).min(self.last()),
            Step::Done => self.last(),
        }
    }

    /// The step with a number, or the last one if the number is too large.
    pub fn step(&self, number: usize) -> Step {
        let Some(index) = number.checked_sub(1) else { return Step::Ready };
        match index.checked_sub(self.cells()) {
            None => Step::Fill(self.cell(index)),
            Some(0) if self.terminates => Step::Terminate,
            Some(past) if (1..=self.traced).contains(&past) => Step::Trace(past - 1),
            Some(_) => Step::Done,
        }
    }

    fn cell(&self, index: usize) -> Cell {
        let (height, head) = (self.column.len().max(1), self.column_zero.len());
        let column = if self.is_backward() {
            self.length.saturating_sub(index / height)
        } else {
            index.checked_sub(head).map_or(0, |index| index / height + self.first)
        };
        Cell::new(self.rows(column)[index - self.before_column(column)], column)
    }

    /// The number of the step that completes a column.
    pub fn column_end(&self, column: usize) -> usize {
        self.before_column(column) + self.rows(column).len()
    }

    /// The step after `number` that next completes a column. Past the table it is just the next.
    pub fn next_column(&self, number: usize) -> usize {
        match self.step(number + 1) {
            Step::Fill(cell) => self.column_end(cell.column),
            _ => (number + 1).min(self.last()),
        }
    }

    /// The step before `number` that last completed a column.
    pub fn previous_column(&self, number: usize) -> usize {
        match self.step(number) {
            Step::Fill(cell) => self.before_column(cell.column),
            _ => number.min(self.last()).saturating_sub(1),
        }
    }

    /// How many states of the Viterbi path, from its end, are known at a step.
    pub fn traced_at(&self, number: usize) -> usize {
        number.saturating_sub(self.cells() + 1).min(self.traced)
    }

    /// The algorithm's parts that have steps, in order, each with the number of its first.
    pub fn phases(&self) -> Vec<(Phase, usize)> {
        let first_column = match self.algorithm {
            Algorithm::Backward => self.length,
            _ => self.nearest(usize::from(self.column_zero.is_empty())),
        };
        let (recursion, terminate) = (
            if self.initialises { self.column_end(first_column) + 1 } else { 1 },
            self.cells() + 1,
        );
        let mut starts = vec![
            (Phase::Initialise, 1),
            (Phase::Recursion, recursion),
            (Phase::Terminate, terminate),
        ];
        starts.truncate(2 + usize::from(self.terminates));
        match self.algorithm {
            Algorithm::Viterbi if self.traced > 0 => starts.push((Phase::Traceback, terminate + 1)),
            Algorithm::Backward if self.terminates => starts.push((Phase::Check, terminate + 1)),
            Algorithm::Posterior => starts = vec![(Phase::Combine, 1), (Phase::Decode, terminate)],
            _ => {}
        }
        starts.reverse();
        starts.dedup_by_key(|(_, start)| *start);
        starts.reverse();
        starts
    }
}

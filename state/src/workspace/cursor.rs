use trellis_engine::tables::{Cell, Schedule, Step};
use trellis_teaching::present::{FilterTable, XiTable};

/// Where the user is in a table. Clicking an earlier cell explains it without emptying the later
/// ones, so the step that is explained and the last one that shows are kept apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub(crate) step: Step,
    pub(super) revealed: Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Next,
    Back,
    NextColumn,
    BackColumn,
    Reset,
    Finish,
    Scrub(usize),
    Inspect(Cell),
    /// Explains the step with a number, and empties no later one.
    Look(usize),
}

/// The steps of a table, numbered from 0.
pub trait Steps {
    fn last(&self) -> usize;
    fn number(&self, step: Step) -> usize;
    fn step(&self, number: usize) -> Step;
    fn next_column(&self, number: usize) -> usize;
    fn previous_column(&self, number: usize) -> usize;
}

impl Steps for Schedule {
    fn last(&self) -> usize {
        self.last()
    }

    fn number(&self, step: Step) -> usize {
        self.number(step)
    }

    fn step(&self, number: usize) -> Step {
        self.step(number)
    }

    fn next_column(&self, number: usize) -> usize {
        self.next_column(number)
    }

    fn previous_column(&self, number: usize) -> usize {
        self.previous_column(number)
    }
}

impl Steps for XiTable {
    fn last(&self) -> usize {
        self.last()
    }

    fn number(&self, step: Step) -> usize {
        self.number(step)
    }

    fn step(&self, number: usize) -> Step {
        self.step(number)
    }

    fn next_column(&self, number: usize) -> usize {
        (number + 1).next_multiple_of(self.rows.len().max(1))
    }

    fn previous_column(&self, number: usize) -> usize {
        self.place(number).map_or(0, |(row, _)| number - row - 1)
    }
}

impl Steps for FilterTable {
    fn last(&self) -> usize {
        self.last()
    }

    fn number(&self, step: Step) -> usize {
        self.number(step)
    }

    fn step(&self, number: usize) -> Step {
        self.step(number)
    }

    fn next_column(&self, number: usize) -> usize {
        (number + 1).next_multiple_of(self.rows.len().max(1))
    }

    fn previous_column(&self, number: usize) -> usize {
        self.place(number).map_or(0, |(row, _)| number - row - 1)
    }
}

impl Cursor {
    pub const READY: Self = Self { step: Step::Ready, revealed: Step::Ready };
    pub const DONE: Self = Self { step: Step::Done, revealed: Step::Done };

    /// The numbers of the step that is explained, and of the last one that shows.
    pub fn numbers(self, schedule: &impl Steps) -> (usize, usize) {
        let step = schedule.number(self.step);
        (step, schedule.number(self.revealed).max(step))
    }

    /// Whether no step shows beyond the one that is explained.
    pub(crate) fn is_at_front(self) -> bool {
        self.step == self.revealed
    }

    pub(super) fn moved(self, movement: Move, schedule: &impl Steps) -> Self {
        let (step, revealed) = self.numbers(schedule);
        let onward = |to: usize| (to, revealed.max(to));
        let back = |to: usize| (to, if step == revealed { to } else { revealed });
        let (step, revealed) = match movement {
            Move::Next => onward(step + 1),
            Move::NextColumn => onward(schedule.next_column(step)),
            Move::Inspect(cell) => onward(schedule.number(Step::Fill(cell))),
            Move::Look(number) => onward(number),
            Move::Back => back(step.saturating_sub(1)),
            Move::BackColumn => back(schedule.previous_column(step)),
            Move::Reset => (0, 0),
            Move::Finish => return Self::DONE,
            Move::Scrub(number) => (number, number),
        };
        // A finished table stays finished when the sequence grows.
        let named =
            |number| if number >= schedule.last() { Step::Done } else { schedule.step(number) };
        Self { step: named(step), revealed: named(revealed) }
    }
}

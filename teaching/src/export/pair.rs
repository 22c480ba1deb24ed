//! A pair HMM's three tables at one step.

use trellis_engine::pair::{PairCell, PairSchedule, PairState, PairStep, PairTables};
use trellis_engine::tables::{Algorithm, Explanation, Source};

use super::sheet::{Entry, Heading, Medium, Sheet, Table, View, page, pointers};
use super::text;
use crate::present::{Format, NumberView, PairFormulas};

/// Where a pointer of M, X and Y goes.
const ARROWS: [&str; 3] = ["↖", "↑", "←"];
/// Three tables share a slide.
const SLIDE_ROOM: (usize, usize) = (5, 4);

/// One step of one algorithm. The posterior has no steps, and is always full.
pub(super) struct PairMoment<'a> {
    pub format: Format,
    pub formulas: PairFormulas<'a>,
    pub step: PairStep,
    pub current: Option<PairCell>,
    pub explanation: Option<Explanation>,
    tables: &'a PairTables,
    algorithm: Algorithm,
    schedule: Option<PairSchedule>,
    revealed: usize,
    looked_at: Option<PairCell>,
    traced: Vec<PairCell>,
}

impl Sheet {
    /// The tables of M, X and Y as they stand at a step. Of large ones, it is the part with the
    /// step's cell.
    pub fn of_pair(tables: &PairTables, algorithm: Algorithm, view: View, medium: Medium) -> Self {
        PairMoment::new(tables, algorithm, view).sheet(medium)
    }
}

impl<'a> PairMoment<'a> {
    pub fn new(tables: &'a PairTables, algorithm: Algorithm, view: View<'a>) -> Self {
        let mut format = view.format;
        if !tables.supports(format.view.arithmetic()) {
            format.view = NumberView::Probability;
        }
        let schedule =
            (algorithm != Algorithm::Posterior).then(|| PairSchedule::new(tables, algorithm));
        let last = schedule.as_ref().map_or(0, PairSchedule::last);
        let step_at = |number: usize| {
            schedule.as_ref().map_or(PairStep::Done, |schedule| schedule.step(number.min(last)))
        };
        let revealed = view.revealed.max(view.step).min(last);
        let path = schedule.as_ref().map_or(&[][..], PairSchedule::traced);
        let step = step_at(view.step);
        let current = match step {
            PairStep::Fill(cell) => Some(cell),
            PairStep::Trace(column) => Some(path[column]),
            _ => None,
        };
        let traced = match step_at(revealed) {
            PairStep::Trace(column) => path[column..].to_vec(),
            PairStep::Done => path.to_vec(),
            _ => Vec::new(),
        };
        let explanation = (current.is_some() || step == PairStep::Terminate)
            .then(|| tables.explain(algorithm, current, format.view.arithmetic()));
        let formulas = PairFormulas::new(tables, view.notation, format.view);
        let looked_at = view.pair_cell.filter(|_| schedule.is_none());
        Self {
            looked_at,
            format,
            formulas,
            step,
            current,
            explanation,
            tables,
            algorithm,
            schedule,
            revealed,
            traced,
        }
    }

    pub fn sheet(&self, medium: Medium) -> Sheet {
        let (pair, is_backward) = (self.tables.pair(), self.algorithm == Algorithm::Backward);
        let (n, m) = pair.lengths();
        let at_end = matches!(self.step, PairStep::Ready | PairStep::Terminate)
            && (self.step == PairStep::Ready) == is_backward;
        let corner = if at_end { (n, m) } else { (0, 0) };
        let (i, j) = self.current.or(self.looked_at).map_or(corner, |cell| (cell.i, cell.j));
        let (height, width) = if medium == Medium::Slide { SLIDE_ROOM } else { medium.room(n + 1) };
        let rows = page(&(0..n + 1), height, i, !is_backward);
        let columns = page(&(0..m + 1), width, j, !is_backward);

        let symbols = |i, j| pair.column(PairCell { state: PairState::M, i, j });
        let table = |state: PairState| {
            let row = |i: usize| {
                let entries = columns.clone().map(|j| self.entry(PairCell { state, i, j }));
                (Heading::at(i, symbols(i, 0)[0]), entries.collect())
            };
            Table {
                name: self.formulas.table(self.algorithm, state),
                columns: columns.clone().map(|j| Heading::at(j, symbols(0, j)[1])).collect(),
                rows: rows.clone().map(row).collect(),
            }
        };
        let has_result = self.schedule.as_ref().is_some_and(|schedule| {
            !matches!(schedule.step(self.revealed), PairStep::Ready | PairStep::Fill(_))
        });
        Sheet {
            title: text::title(self.algorithm, self.format.view),
            tables: PairState::ALL.map(table).into(),
            result: has_result.then(|| {
                let value = self.tables.value(self.algorithm, None, self.format.view.arithmetic());
                (self.formulas.result(self.algorithm), self.format.show(&value))
            }),
            part: text::part([&rows, &(0..n + 1)], [&columns, &(0..m + 1)]),
        }
    }

    fn entry(&self, cell: PairCell) -> Entry {
        let Self { tables, algorithm, format, .. } = *self;
        let is_filled =
            self.schedule.as_ref().is_none_or(|schedule| match schedule.filled_at(cell) {
                // Backward never asks for the cells that no path uses. The others start with them at 0.
                _ if !cell.is_usable() => algorithm != Algorithm::Backward && self.revealed > 0,
                filled_at => filled_at.is_none_or(|at| at <= self.revealed),
            });
        if !is_filled {
            return Entry::default();
        }
        let source = Source::Cell(algorithm, tables.flatten(cell));
        let mut factors = self.explanation.iter().flat_map(Explanation::used_factors);
        let has_pointers = algorithm == Algorithm::Viterbi && cell.is_usable();
        let targets = if has_pointers { tables.pointers(Some(cell)) } else { Vec::new() };
        let value = tables.value(algorithm, Some(cell), format.view.arithmetic());
        Entry {
            pointers: pointers(
                ARROWS[cell.state as usize],
                targets.iter().map(|to| to.state.name()),
            ),
            is_current: self.current == Some(cell),
            is_source: factors.any(|factor| factor.source == source),
            is_on_path: self.traced.contains(&cell),
            ..Entry::of(format.show(&value).text)
        }
    }
}

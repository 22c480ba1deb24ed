//! The tables that have steps of their own: ξ, and filtering.

use std::ops::Range;

use trellis_engine::tables::{Cell, Decoding};

use super::sheet::{Entry, Heading, Medium, Sheet, Table, View, page};
use super::text;
use crate::present::{FilterTable, Format, Formulas, Half, Letter, Math, NumberView, XiTable};

/// A table whose rows and slots count from 0.
struct Stepped<'a> {
    title: &'static str,
    name: Math,
    rows: Vec<String>,
    slots: usize,
    /// What its first column is called in a sentence.
    first: usize,
    current: Option<(usize, usize)>,
    heading: &'a dyn Fn(usize) -> Heading,
    number: &'a dyn Fn(usize, usize) -> Option<String>,
}

impl Stepped<'_> {
    /// Of a large table, it is the part with the step's cell.
    fn sheet(self, medium: Medium) -> Sheet {
        let ((row, slot), (height, width)) =
            (self.current.unwrap_or_default(), medium.room(self.rows.len()));
        let (all_rows, all_slots) = (0..self.rows.len(), 0..self.slots);
        let (rows, slots) =
            (page(&all_rows, height, row, false), page(&all_slots, width, slot, false));
        let entry = |row, slot| Entry {
            number: (self.number)(row, slot),
            is_current: self.current == Some((row, slot)),
            ..Entry::default()
        };
        let line = |row: usize| {
            (Heading::named(&self.rows[row]), slots.clone().map(|slot| entry(row, slot)).collect())
        };
        let shifted = |range: &Range<usize>, by: usize| range.start + by..range.end + by;
        Sheet {
            title: self.title.into(),
            part: text::part(
                [&shifted(&rows, 1), &shifted(&all_rows, 1)],
                [&shifted(&slots, self.first), &shifted(&all_slots, self.first)],
            ),
            tables: vec![Table {
                name: self.name.clone(),
                columns: slots.clone().map(self.heading).collect(),
                rows: rows.map(line).collect(),
            }],
            result: None,
        }
    }
}

fn heading(decoding: &Decoding, column: usize) -> Heading {
    let symbol = (column > 0).then(|| decoding.draft().alphabet().name(decoding.symbol(column)));
    Heading::at(decoding.position(column), symbol)
}

impl Sheet {
    /// The table of ξ as it stands at a step.
    pub fn of_xi(decoding: &Decoding, view: View, medium: Medium) -> Self {
        let (table, draft) = (XiTable::new(decoding), decoding.draft());
        let formulas = Formulas::new(decoding, view.notation, view.format.view);
        let format = Format { view: formulas.view(), ..view.format };
        let number = |row, slot| {
            let value = || {
                XiTable::value(decoding, table.rows[row], table.columns.start + slot, format.view)
            };
            (table.filled_at(row, slot) <= view.revealed).then(|| format.show(&value()).text)
        };
        let stepped = Stepped {
            title: text::XI,
            name: formulas.logged(view.notation.bare(Letter::Xi)),
            rows: table
                .rows
                .iter()
                .map(|&row| draft.parameter_name(XiTable::parameter(row)))
                .collect(),
            slots: table.columns.len(),
            first: decoding.position(table.columns.start),
            current: table.place(view.step).filter(|_| view.step < table.last()),
            heading: &|slot| heading(decoding, table.columns.start + slot),
            number: &number,
        };
        stepped.sheet(medium)
    }

    /// The table of beliefs as it stands at a step.
    pub fn of_filter(decoding: &Decoding, view: View, medium: Medium) -> Self {
        let (table, draft) = (FilterTable::new(decoding), decoding.draft());
        let format = Format { view: NumberView::Probability, ..view.format };
        let number = |row: usize, slot| {
            let (position, half) = table.column(slot);
            let value =
                || FilterTable::explain(decoding, Cell::new(table.rows[row], position), half).value;
            (table.filled_at(row, slot) <= view.revealed).then(|| format.show(&value()).text)
        };
        let stepped = Stepped {
            title: text::FILTERING,
            name: Math::name(text::BELIEF),
            rows: table.rows.iter().map(|&state| draft.state(state).name().into()).collect(),
            slots: table.slots(),
            first: 1,
            current: table.place(view.step).filter(|_| view.step < table.last()),
            heading: &|slot| match table.column(slot) {
                (column, Half::Predict) => {
                    Heading::at(decoding.position(column), Some(text::PREDICTED))
                }
                (column, Half::Weigh) => heading(decoding, column),
            },
            number: &number,
        };
        stepped.sheet(medium)
    }
}

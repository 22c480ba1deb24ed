//! What makes a matrix behave like a spreadsheet: a selected block, arrow keys and the clipboard.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use trellis_engine::formats::read_block;
use trellis_engine::model::Probability;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::super::text;
use super::{Changes, Entry};
use crate::browser::events::target_within;

/// A row and a column.
pub type At = (usize, usize);

/// A block of cells, from the one that has the focus to the one that was reached last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Selection {
    pub focus: At,
    pub reach: At,
}

impl Selection {
    pub fn of(at: At) -> Self {
        Self { focus: at, reach: at }
    }

    pub fn is_block(self) -> bool {
        self.focus != self.reach
    }

    pub fn rows(self) -> RangeInclusive<usize> {
        self.focus.0.min(self.reach.0)..=self.focus.0.max(self.reach.0)
    }

    pub fn columns(self) -> RangeInclusive<usize> {
        self.focus.1.min(self.reach.1)..=self.focus.1.max(self.reach.1)
    }
}

pub fn cell_of(event: &Event) -> Option<At> {
    let at = target_within(event, "[data-at]")?.get_attribute("data-at")?;
    let (row, column) = at.split_once(',')?;
    row.parse().ok().zip(column.parse().ok())
}

/// Where a copied block's labels put its rows or its columns, if it has labels.
fn by_label(
    labels: Option<Vec<String>>,
    headings: &[String],
) -> Result<Option<Vec<usize>>, String> {
    let place = |label: &String| {
        let alike = || headings.iter().position(|heading| heading.eq_ignore_ascii_case(label));
        headings
            .iter()
            .position(|heading| heading == label)
            .or_else(alike)
            .ok_or_else(|| text::unknown_label(label))
    };
    labels.map(|labels| labels.iter().map(place).collect()).transpose()
}

/// The selection as it is now. Keys can come faster than the matrix is drawn.
#[derive(Clone)]
pub struct Latest(Rc<RefCell<Option<Selection>>>, UseForceUpdateHandle);

#[hook]
pub fn use_selection() -> Latest {
    Latest(use_mut_ref(|| None), use_force_update())
}

impl Latest {
    fn get(&self) -> Option<Selection> {
        *self.0.borrow()
    }

    pub fn set(&self, selection: Option<Selection>) {
        if self.0.replace(selection) != selection {
            self.1.force_update();
        }
    }
}

/// A matrix as its keys and its clipboard see it.
#[derive(Clone)]
pub struct Sheet {
    pub size: At,
    /// The headings of the rows, and of the columns.
    pub labels: Rc<[Vec<String>; 2]>,
    pub entry: Callback<At, Option<Entry>>,
    pub selection: Latest,
    pub fault: UseStateSetter<Option<String>>,
    pub on_change: Callback<Changes>,
    pub on_finish: Callback<()>,
}

impl Sheet {
    pub fn selected(&self) -> Option<Selection> {
        let is_inside = |(row, column): At| row < self.size.0 && column < self.size.1;
        self.selection
            .get()
            .filter(|selection| is_inside(selection.focus) && is_inside(selection.reach))
    }

    pub fn reach(&self, reach: At) {
        self.selection.set(self.selected().map(|selection| Selection { reach, ..selection }));
    }

    /// Left and right move the caret while there is text to move through.
    pub fn key(&self, event: &KeyboardEvent) -> Option<()> {
        let caret = |input: HtmlInputElement| {
            Some((
                input.selection_start().ok()??,
                input.selection_end().ok()??,
                input.value().encode_utf16().count() as u32,
            ))
        };
        let (selection, (start, end, length)) =
            (self.selected()?, event.target_dyn_into().and_then(caret).unwrap_or_default());
        let (is_whole, shift) = (end - start == length, event.shift_key());
        let (down, right) = match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
            "Delete" | "Backspace" if selection.is_block() => {
                event.prevent_default();
                self.fill(selection, Probability::zero());
                return Some(());
            }
            "ArrowUp" => (-1, 0),
            "Enter" if shift => return None,
            "ArrowDown" | "Enter" => (1, 0),
            "ArrowLeft" if is_whole || (end == 0 && !shift) => (0, -1),
            "ArrowRight" if is_whole || (start == length && !shift) => (0, 1),
            _ => return None,
        };
        event.prevent_default();
        let (row, column) = if shift { selection.reach } else { selection.focus };
        let next = (row.checked_add_signed(down)?, column.checked_add_signed(right)?);
        (next.0 < self.size.0 && next.1 < self.size.1).then_some(())?;
        if shift {
            self.reach(next);
        } else {
            self.entry.emit(next)?;
            self.selection.set(Some(Selection::of(next)));
        }
        Some(())
    }

    /// One cell's text is left to the browser.
    pub fn copy(&self, event: &ClipboardEvent, cut: bool) -> Option<()> {
        let block = self.selected().filter(|selection| selection.is_block())?;
        let text = |at: At| {
            self.entry.emit(at).map_or_else(|| "0".into(), |entry| entry.value.to_string())
        };
        let line =
            |row| block.columns().map(|column| text((row, column))).collect::<Vec<_>>().join("\t");
        event
            .clipboard_data()?
            .set_data("text/plain", &block.rows().map(line).collect::<Vec<_>>().join("\n"))
            .ok()?;
        event.prevent_default();
        cut.then(|| self.fill(block, Probability::zero()))
    }

    pub fn paste(&self, event: &ClipboardEvent) -> Option<()> {
        let (selection, text) =
            (self.selected()?, event.clipboard_data()?.get_data("text/plain").ok()?);
        let single = text.parse::<Probability>();
        if !selection.is_block()
            && (single.is_ok() || !text.trim().contains(['\t', '\n', '\r', ' ', ';', ',']))
        {
            return None;
        }
        event.prevent_default();
        match single {
            Ok(value) => self.fill(selection, &value),
            Err(_) => self.fault.set(self.put(selection, &text).err()),
        }
        Some(())
    }

    fn put(&self, selection: Selection, text: &str) -> Result<(), String> {
        let block = read_block(text).map_err(|error| error.to_string())?;
        let (top, left) = (*selection.rows().start(), *selection.columns().start());
        let (size, room) =
            ((block.cells.len(), block.cells[0].len()), (self.size.0 - top, self.size.1 - left));
        let rows =
            by_label(block.rows, &self.labels[0])?.unwrap_or_else(|| (top..top + size.0).collect());
        let columns = by_label(block.columns, &self.labels[1])?
            .unwrap_or_else(|| (left..left + size.1).collect());
        let span = |places: &[usize]| {
            (places.iter().copied().min().unwrap_or(0), places.iter().copied().max().unwrap_or(0))
        };
        let ((top, bottom), (left, right)) = (span(&rows), span(&columns));
        if bottom >= self.size.0 || right >= self.size.1 {
            return Err(text::block_too_large(size, room));
        }
        let cells = rows.into_iter().zip(block.cells).flat_map(|(row, values)| {
            columns.iter().zip(values).map(move |(&column, value)| (row, column, value))
        });
        let (possible, impossible): (Changes, Changes) =
            cells.partition(|&(row, column, _)| self.entry.emit((row, column)).is_some());
        if impossible.iter().any(|(.., value)| !value.is_zero()) {
            return Err(trellis_engine::model::ModelError::NoSuchArrow.to_string());
        }
        self.change(possible);
        self.selection.set(Some(Selection { focus: (top, left), reach: (bottom, right) }));
        Ok(())
    }

    fn fill(&self, block: Selection, value: &Probability) {
        let cells = block.rows().flat_map(|row| block.columns().map(move |column| (row, column)));
        self.change(
            cells
                .filter(|&at| self.entry.emit(at).is_some())
                .map(|(row, column)| (row, column, value.clone()))
                .collect(),
        );
    }

    fn change(&self, changes: Changes) {
        self.on_change.emit(changes);
        self.on_finish.emit(());
    }
}

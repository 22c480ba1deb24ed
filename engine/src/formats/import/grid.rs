use std::ops::RangeInclusive;

use super::ImportError;
use super::words::{self, Part};
use crate::model::{Probability, RowStatus, status, total};

/// All that was found in a text.
#[derive(Debug, Default)]
pub(super) struct Sheet {
    pub grids: Vec<Grid>,
    pub others: Vec<Other>,
    pub states: Option<Vec<String>>,
    pub symbols: Option<Vec<String>>,
    /// Lists of names that do not say what they name.
    pub lists: Vec<Vec<String>>,
    pub sequence: Option<String>,
    pub tracks: Option<super::tracks::TrackTable>,
}

/// A block that holds no probabilities.
#[derive(Clone, Debug)]
pub(super) struct Other {
    pub lines: RangeInclusive<usize>,
    pub content: Content,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    /// Whole numbers, which can be a sequence.
    Run(Vec<String>),
    /// What cannot be read, and is probably meant as a part of the model.
    Spoilt(ImportError),
    /// The same where nothing suggests that, such as a calculation by hand.
    Stray(ImportError),
}

/// A rectangle of probabilities with at least one entry, and the words around it.
#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    pub title: String,
    pub line: usize,
    pub last_line: usize,
    pub rows: Option<Vec<String>>,
    pub columns: Option<Vec<String>>,
    /// Names for the rows and the columns that stand in comments, and count only if there are no others.
    pub hints: [Option<Vec<String>>; 2],
    /// Whether the user wants it the other way round.
    pub is_turned: bool,
    pub cells: Vec<Vec<Probability>>,
}

pub(super) fn fits_one<'a>(entries: impl IntoIterator<Item = &'a Probability>) -> bool {
    status(total(entries)) != RowStatus::Off
}

impl Grid {
    pub fn height(&self) -> usize {
        self.cells.len()
    }

    pub fn width(&self) -> usize {
        self.cells.first().map_or(0, Vec::len)
    }

    pub fn is_vector(&self) -> bool {
        (self.height() == 1) != (self.width() == 1)
    }

    pub fn transposed(&self) -> Self {
        let cells = (0..self.width())
            .map(|column| self.cells.iter().map(|row| row[column].clone()).collect());
        Self {
            title: self.title.clone(),
            rows: self.columns.clone(),
            columns: self.rows.clone(),
            hints: [self.hints[1].clone(), self.hints[0].clone()],
            cells: cells.collect(),
            ..*self
        }
    }

    /// Some rows and columns, in the order given.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let labels = |labels: &Option<Vec<String>>, kept: &[usize]| {
            labels.as_ref().map(|labels| kept.iter().map(|&index| labels[index].clone()).collect())
        };
        let cells = rows
            .iter()
            .map(|&row| columns.iter().map(|&column| self.cells[row][column].clone()).collect());
        Self {
            title: self.title.clone(),
            rows: labels(&self.rows, rows),
            columns: labels(&self.columns, columns),
            hints: [labels(&self.hints[0], rows), labels(&self.hints[1], columns)],
            cells: cells.collect(),
            ..*self
        }
    }

    /// The same without one row or one column.
    pub fn without(&self, row: Option<usize>, column: Option<usize>) -> Self {
        let kept = |count, gone| Vec::from_iter((0..count).filter(|&index| Some(index) != gone));
        self.select(&kept(self.height(), row), &kept(self.width(), column))
    }

    /// Its numbers as they were written, to stand for symbols.
    pub fn words(&self) -> Vec<String> {
        self.cells.iter().flatten().map(|cell| cell.as_str().into()).collect()
    }

    pub fn rows_fit(&self) -> bool {
        self.cells.iter().all(fits_one)
    }

    /// What its title says that it is, or for a vector its one label. A title about the start can
    /// stand over more than the start, so that counts only for a vector.
    pub fn part(&self) -> Option<Part> {
        let only_label =
            [&self.rows, &self.columns].into_iter().flatten().find(|labels| labels.len() == 1);
        let by_label = only_label
            .and_then(|label| words::part(&label[0], true))
            .filter(|part| matches!(part, Part::Start | Part::End));
        let fits = |part: &Part| match part {
            Part::Start | Part::End => self.height() == 1 || self.width() == 1,
            Part::Transitions => !self.is_vector() || self.columns.is_some() && self.rows.is_some(),
            _ => true,
        };
        by_label.or_else(|| words::part(&self.title, true).filter(fits))
    }

    /// The place among `states` of each row, by its label if it has one.
    pub fn places(&self, states: &[String]) -> Result<Vec<usize>, ImportError> {
        let Some(labels) = &self.rows else {
            let whole = self.height() == states.len();
            return whole
                .then(|| (0..states.len()).collect())
                .ok_or_else(|| self.misfit(states.len()));
        };
        let mut places = Vec::new();
        for name in labels {
            let (line, name) = (self.line, name.clone());
            match find(states, &name) {
                Some(place) if places.contains(&place) => {
                    return Err(ImportError::Repeated { line, name });
                }
                Some(place) => places.push(place),
                None => {
                    return Err(ImportError::UnknownState {
                        line,
                        name,
                        known: crate::model::shortlist(states.iter().map(String::as_str)),
                    });
                }
            }
        }
        Ok(places)
    }

    /// The first row that is no column, where other rows are: these are transitions with a slip in a name.
    pub fn unmatched_row(&self) -> Option<ImportError> {
        let (rows, columns) = (self.rows.as_ref()?, self.columns.as_ref()?);
        let states = rows.iter().filter(|row| !words::is_start(row) && !words::is_end(row));
        let (matched, unmatched): (Vec<_>, Vec<_>) =
            states.partition(|row| find(columns, row).is_some());
        let name = unmatched.first().filter(|_| !matched.is_empty())?.to_string();
        let columns = crate::model::shortlist(columns.iter().map(String::as_str));
        Some(ImportError::UnmatchedRow { line: self.line, name, columns })
    }

    pub fn misfit(&self, states: usize) -> ImportError {
        ImportError::Shapes(format!("{states} states, and {}", shapes(std::slice::from_ref(self))))
    }
}

/// Where a name is. Case matters only where it tells two apart.
pub(super) fn find(names: &[String], name: &str) -> Option<usize> {
    names.iter().position(|known| known == name).or_else(|| {
        let mut alike = (0..names.len()).filter(|&index| names[index].eq_ignore_ascii_case(name));
        alike.next().filter(|_| alike.next().is_none())
    })
}

/// `2 × 2 at line 1, 3 × 6 at line 4`.
pub(super) fn shapes(grids: &[Grid]) -> String {
    let each: Vec<String> = grids
        .iter()
        .map(|grid| format!("{} × {} at line {}", grid.height(), grid.width(), grid.line))
        .collect();
    crate::model::shortlist(each.iter().map(String::as_str))
}

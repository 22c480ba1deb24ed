//! A multiple alignment, and the way between its rows and paths through a profile.

use super::alignment_error::row_title;
use super::{AlignmentError, Convention, Kind, Place};
use crate::model::{Alphabet, Symbol};

/// One sequence of an alignment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlignedRow {
    /// Its name, or else its number.
    pub name: String,
    /// By column. `None` is a gap.
    pub cells: Vec<Option<Symbol>>,
}

impl AlignedRow {
    /// The sequence without its gaps.
    pub fn sequence(&self) -> Vec<Symbol> {
        self.cells.iter().flatten().copied().collect()
    }

    /// The state that each column stands for. A gap in an insert column stands for none.
    pub fn places<'a>(&'a self, is_match: &'a [bool]) -> impl Iterator<Item = Option<Place>> + 'a {
        let mut position = 0;
        self.cells.iter().zip(is_match).map(move |(cell, &is_match)| {
            position += usize::from(is_match);
            let kind = match (is_match, cell) {
                (true, Some(_)) => Kind::Match,
                (true, None) => Kind::Delete,
                (false, Some(_)) => Kind::Insert,
                (false, None) => return None,
            };
            Some(Place { position, kind })
        })
    }
}

/// A sequence with its path through a profile, from after Begin to before End.
#[derive(Clone, Copy, Debug)]
pub struct Traced<'a> {
    /// What its row is to be called.
    pub name: &'a str,
    /// What the path emits.
    pub sequence: &'a [Symbol],
    /// The path.
    pub path: &'a [Place],
}

impl Traced<'_> {
    fn is_whole(&self, length: usize) -> bool {
        let step = |from, to: &Place| (to.kind.after(from) == to.position).then_some(to.position);
        self.path.iter().try_fold(0, step) == Some(length)
            && self.path.iter().filter(|place| place.kind != Kind::Delete).count()
                == self.sequence.len()
    }
}

/// For each position from 0, the most symbols that any of the paths inserts after it.
fn insert_columns(length: usize, traced: &[Traced]) -> Vec<usize> {
    let mut inserts = vec![0; length + 1];
    for run in traced.iter().flat_map(|row| row.path.chunk_by(Place::eq)) {
        if run[0].kind == Kind::Insert {
            inserts[run[0].position] = inserts[run[0].position].max(run.len());
        }
    }
    inserts
}

/// Rows of equal length: at least one, of at least one column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alignment {
    alphabet: Alphabet,
    rows: Vec<AlignedRow>,
}

impl Alignment {
    /// From rows whose symbols are of this alphabet.
    pub fn new(alphabet: Alphabet, rows: Vec<AlignedRow>) -> Result<Self, AlignmentError> {
        let mut lengths: Vec<usize> = rows.iter().map(|row| row.cells.len()).collect();
        lengths.sort_unstable();
        // The odd one out is to blame, even if it comes first.
        let usual = lengths.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        let find = |is_usual| rows.iter().position(|row| (row.cells.len() == usual) == is_usual);
        if let Some((odd, other)) = find(false).zip(find(true)) {
            return Err(AlignmentError::Ragged {
                row: row_title(odd, &rows[odd].name),
                found: rows[odd].cells.len(),
                other: row_title(other, &rows[other].name),
                expected: usual,
            });
        }
        if usual == 0 { Err(AlignmentError::Empty) } else { Ok(Self { alphabet, rows }) }
    }

    /// The alignment that some paths through a profile of `length` positions mean, and which of its
    /// columns are match columns. Inserted symbols stand to the left, and are not aligned to each other.
    pub fn from_paths(
        alphabet: Alphabet,
        length: usize,
        traced: &[Traced],
    ) -> Result<(Self, Vec<bool>), AlignmentError> {
        if let Some(index) = traced.iter().position(|row| !row.is_whole(length)) {
            return Err(AlignmentError::Path(row_title(index, traced[index].name)));
        }
        let inserts = insert_columns(length, traced);
        let (mut is_match, mut match_column) = (vec![false; inserts[0]], vec![0]);
        for &count in &inserts[1..] {
            match_column.push(is_match.len());
            is_match.push(true);
            is_match.resize(is_match.len() + count, false);
        }
        let row = |row: &Traced| {
            let (mut cells, mut symbols) = (Vec::new(), row.sequence.iter().copied());
            for place in row.path {
                if place.kind != Kind::Insert {
                    cells.resize(match_column[place.position], None);
                }
                cells.push(if place.kind == Kind::Delete { None } else { symbols.next() });
            }
            cells.resize(is_match.len(), None);
            AlignedRow { name: row.name.into(), cells }
        };
        Ok((Self::new(alphabet, traced.iter().map(row).collect())?, is_match))
    }

    /// The columns that [`from_paths`](Self::from_paths) would make.
    pub fn width_of_paths(length: usize, traced: &[Traced]) -> usize {
        length + insert_columns(length, traced).iter().sum::<usize>()
    }

    /// The symbols of its rows.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Its rows.
    pub fn rows(&self) -> &[AlignedRow] {
        &self.rows
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.rows[0].cells.len()
    }

    /// How many rows have a symbol in a column, which counts from 0.
    pub fn filled(&self, column: usize) -> usize {
        self.rows.iter().filter(|row| matches!(row.cells.get(column), Some(Some(_)))).count()
    }

    /// For each column, whether it is a match column: whether at least `threshold` of it is symbols,
    /// or for Rosalind less than `threshold` of it gaps. A column of gaps alone never is.
    pub fn match_columns(&self, threshold: f64, convention: Convention) -> Vec<bool> {
        let share = |count: usize| count as f64 / self.rows.len() as f64;
        let is_match = |filled| match convention {
            _ if filled == 0 => false,
            Convention::Rosalind => share(self.rows.len() - filled) < threshold,
            _ => share(filled) >= threshold,
        };
        (0..self.width()).map(|column| is_match(self.filled(column))).collect()
    }

    /// The same rows, where each insertion that touches a deletion has given it a symbol.
    pub(super) fn without_insert_delete_steps(&self, is_match: &[bool]) -> Self {
        let mut moved = self.clone();
        for row in &mut moved.rows {
            let steps = row
                .places(is_match)
                .enumerate()
                .filter_map(|(column, place)| Some((column, place?.kind)));
            let mut steps = steps.collect::<Vec<_>>().into_iter().peekable();
            while let Some((column, kind)) = steps.next() {
                let is_opposite = |&(_, next): &(usize, Kind)| {
                    next != kind && next != Kind::Match && kind != Kind::Match
                };
                if let Some((other, _)) = steps.next_if(is_opposite) {
                    row.cells.swap(column, other);
                }
            }
        }
        moved
    }

    /// Each symbol's share of the alignment, with one more of each so that none is 0.
    pub fn background(&self) -> Vec<f64> {
        let mut counts = vec![1.0; self.alphabet.symbols().len()];
        for symbol in self.rows.iter().flat_map(|row| row.cells.iter().flatten()) {
            counts.get_mut(symbol.index()).into_iter().for_each(|count| *count += 1.0);
        }
        let total: f64 = counts.iter().sum();
        counts.into_iter().map(|count| count / total).collect()
    }
}

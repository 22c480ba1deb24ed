//! Matrices in text from a spreadsheet or a slide.

use super::super::cells;
use super::super::cells::is_number;
use super::grid::{Content, Grid, Other, Sheet};
use super::lines::{Line, counts_up, lines};
use super::words::Part;
use super::{ImportError, asides, entries, words};
use crate::limits;
use crate::model::Probability;

/// Lines of numbers, and the lines of words just above them.
#[derive(Default)]
struct Block {
    headings: Vec<Line>,
    /// Whether the last of them stands over the numbers, as no title would.
    has_indented_heading: bool,
    lines: Vec<Line>,
}

pub(super) fn read(text: &str) -> Result<Sheet, ImportError> {
    let (source, mut texts): (Vec<&str>, _) = (text.lines().collect(), Vec::new());
    let (mut rest, mut sheet) = (source.clone(), Sheet::default());
    sheet.tracks = super::tracks::TrackTable::take(&mut rest)?;
    asides::take(&mut rest, &mut sheet);
    sheet.grids.extend(entries::take(&mut rest)?);
    for (number, line) in (1..).zip(rest) {
        // A long list leaves as many empty lines.
        if line.is_empty()
            && texts.last().is_some_and(|(_, last): &(usize, String)| last.is_empty())
        {
            continue;
        }
        let is_taken = read_start(line, number, &mut sheet);
        texts.extend(
            cells::without_markup(if is_taken { "" } else { line })
                .into_iter()
                .map(|row| (number, row)),
        );
        if texts.len() > 4 * limits::STATES {
            return Err(ImportError::TooLarge);
        }
    }
    let separator = cells::separator(&texts);
    let mut rows: Vec<(usize, Vec<String>)> =
        texts.iter().map(|(number, line)| (*number, cells::split(line, separator))).collect();
    let width = rows.iter().map(|(_, row)| row.len()).max().unwrap_or(0);
    if width > 4 * limits::STATES {
        return Err(ImportError::TooLarge);
    }
    // Beside a state named +, a dash is a name too.
    if rows.iter().flat_map(|(_, row)| row).all(|cell| cell != "+") {
        rows.iter_mut()
            .flat_map(|(_, row)| row)
            .filter(|cell| cells::is_dash(cell))
            .for_each(|cell| *cell = "0".into());
    }
    drop_remarks(&mut rows, separator);
    // An empty column parts tables that stand side by side.
    let is_used = |&column: &usize| {
        rows.iter().any(|(_, row)| row.get(column).is_some_and(|cell| !cell.is_empty()))
    };
    let used: Vec<usize> = (0..width).filter(is_used).collect();
    for strip in used.chunk_by(|left, right| left + 1 == *right) {
        for mut block in blocks(lines(&rows, strip, separator), separator != ' ')? {
            let lines = block.lines[0].number..=block.lines[block.lines.len() - 1].number;
            let heading = block.headings.last().map_or("", |heading| source[heading.number - 1]);
            block.has_indented_heading = heading.starts_with("  ");
            match block.grids(separator != ' ') {
                Ok(grids) => sheet.grids.extend(grids),
                Err(error) => sheet.others.push(Other { lines, content: Content::Spoilt(error) }),
            }
        }
    }
    Ok(sheet)
}

/// Empties a last column that has only words, on the rows of several tables and between them.
fn drop_remarks(rows: &mut [(usize, Vec<String>)], separator: char) {
    let last = rows
        .iter()
        .filter_map(|(_, row)| row.iter().rposition(|cell| !cell.is_empty()))
        .max()
        .unwrap_or(0);
    let filled = || {
        rows.iter()
            .map(|(_, row)| row)
            .filter(|row| row.get(last).is_some_and(|cell| !cell.is_empty()))
    };
    let beside_numbers = filled().filter(|row| row.iter().any(|cell| is_number(cell))).count();
    let has_gap = filled().any(|row| last > 1 && row[last - 1].is_empty());
    if separator != ' '
        && has_gap
        && beside_numbers > 1
        && filled().all(|row| !row[last].contains(char::is_numeric))
    {
        rows.iter_mut().for_each(|(_, row)| row.truncate(last));
    }
}

/// Takes a line such as `π = (0.8, 0.2)`, whose separators need not be the tables'.
fn read_start(line: &str, number: usize, sheet: &mut Sheet) -> bool {
    let Some((name, rest)) = line
        .split_once(['(', '[', '=', ':'])
        .filter(|(name, _)| words::part(name, true) == Some(Part::Start))
    else {
        return false;
    };
    let rest = rest.replace(['(', ')', '[', ']', '='], " ");
    let read = |separator| {
        cells::split(&rest, separator)
            .iter()
            .map(|cell| cell.parse().ok())
            .collect::<Option<Vec<Probability>>>()
    };
    let Some(entries) = [',', ' '].into_iter().filter_map(read).find(|entries| entries.len() > 1)
    else {
        return false;
    };
    sheet.grids.push(Grid {
        title: name.into(),
        line: number,
        last_line: number,
        cells: vec![entries],
        ..Grid::default()
    });
    true
}

/// Whether a line without numbers is a state's row all the same, such as one whose fractions a
/// spreadsheet has turned into dates. It is then reported rather than passed over.
fn is_spoilt_row(line: &Line, above: &[Line]) -> bool {
    let Some(previous) =
        above.last().filter(|previous| !line.after_gap && previous.cells.len() > 1)
    else {
        return false;
    };
    let is_state = |name: &String| {
        above.iter().any(|row| row.cells[0] == *name && !name.is_empty() && !row.is_heading())
    };
    (previous.cells.len()..=previous.cells.len() + usize::from(previous.is_heading()))
        .contains(&line.cells.len())
        && line.label().is_some_and(is_state)
        && !line.cells.iter().all(is_state)
}

fn blocks(lines: Vec<Line>, is_delimited: bool) -> Result<Vec<Block>, ImportError> {
    let (mut blocks, mut block) = (Vec::new(), Block::default());
    for (index, line) in lines.iter().enumerate() {
        let next = lines.get(index + 1).filter(|next| !next.is_heading());
        let repeats = |next: &Line| {
            next.label().is_some()
                && block.lines.iter().any(|other| other.cells[0] == next.cells[0])
        };
        let starts = block.lines.is_empty() || line.after_gap || next.is_some_and(repeats);
        // “Table 1” has the shape of a row, but stands alone.
        let is_caption = line.label().is_some()
            && line.cells.len() == 2
            && line.cells[1] == "1"
            && words::is_title_word(&line.cells[0]);
        let is_heading = (line.is_heading() && !is_spoilt_row(line, &lines[..index]))
            || is_caption
            || (starts && next.is_some_and(|next| line.names_two_columns(next)));
        if !block.lines.is_empty() && (is_heading || !block.continues_with(line, is_delimited)?) {
            blocks.push(std::mem::take(&mut block));
        }
        if is_heading { &mut block.headings } else { &mut block.lines }.push(line.clone());
    }
    blocks.extend((!block.lines.is_empty()).then_some(block));
    Ok(blocks)
}

impl Block {
    fn continues_with(&self, line: &Line, is_delimited: bool) -> Result<bool, ImportError> {
        let (first, width) = (&self.lines[0], line.cells.len());
        if line.label().is_some() && self.lines.iter().any(|other| other.cells[0] == line.cells[0])
        {
            return Ok(false);
        }
        // Under a header, a spreadsheet's row can end in empty cells.
        let header =
            self.headings.last().filter(|heading| is_delimited && heading.filled().count() > 1);
        if width == first.cells.len() || header.is_some_and(|header| width <= header.cells.len()) {
            return Ok(true);
        }
        if line.after_gap
            || line.label().is_none()
            || line.label().is_some_and(|label| words::is_start(label))
            || first.label().is_none_or(|label| words::is_start(label))
        {
            return Ok(false);
        }
        Err(ImportError::Ragged {
            line: line.number,
            found: width - 1,
            expected: first.cells.len() - 1,
        })
    }

    /// The last heading's cells, if they name the columns rather than the table.
    fn header(&self, is_delimited: bool) -> Option<Vec<String>> {
        let mut cells = self.headings.last()?.cells.clone();
        let width = self.lines.iter().map(|line| line.cells.len()).max()?;
        // A header that was typed can have spaces where the rows have tabs.
        let is_typed = !is_delimited || cells.iter().filter(|cell| !cell.is_empty()).count() == 1;
        if is_delimited && is_typed && !(cells.len() == 2 && width == 2) {
            cells = cells::split(&cells.join(" "), ' ');
        }
        let names = &cells[cells.len().saturating_sub(width.saturating_sub(1).max(1))..];
        let is_sentence = cells.len() > 1
            && !self.has_indented_heading
            && cells[0].chars().count() > 3
            && cells[0].starts_with(char::is_uppercase)
            && cells[1..]
                .iter()
                .all(|word| word.chars().count() > 1 && word.starts_with(char::is_lowercase));
        let repeats_rows =
            self.lines.iter().any(|line| line.label().is_some_and(|label| names.contains(label)));
        let reads_as_title =
            cells.iter().any(|word| words::is_title_word(word) || word.starts_with('#'))
                || names
                    .iter()
                    .any(|name| words::matrix_part(name).is_some() || name.ends_with([':', '=']))
                || (is_sentence && !words::is_corner(&cells[0]))
                || (cells.len() == 1 && words::part(&cells[0], true).is_some() && width <= 2);
        let fits = cells.len() + 1 >= width && (cells.len() <= width || !is_typed);
        let is_formula = cells.iter().any(|cell| cell.contains('=') && cell.contains(['(', ')']));
        (fits && !is_formula && !(is_typed && reads_as_title && !repeats_rows)).then_some(cells)
    }

    fn grids(mut self, is_delimited: bool) -> Result<Vec<Grid>, ImportError> {
        let mut header = self.header(is_delimited);
        self.headings.truncate(self.headings.len() - usize::from(header.is_some()));
        let all = || self.lines.iter().map(|line| &line.cells).chain(&header);
        let width = all().map(Vec::len).max().unwrap_or(0);
        let indent = all()
            .map(|cells| cells.iter().take_while(|cell| cell.is_empty()).count())
            .min()
            .unwrap_or(0);
        for line in &mut self.lines {
            line.cells.resize(width, String::new());
            line.cells.drain(..indent);
        }
        header.iter_mut().for_each(|header| drop(header.drain(..indent)));
        let width = header
            .as_mut()
            .filter(|header| is_delimited && header.len() == width - indent)
            .map_or(width - indent, |header| self.sort_out_words(header));

        if width == 0 {
            return Ok(Vec::new());
        }
        let firsts = self.lines.iter().map(|line| &line.cells[0]);
        let has_corner = header.as_ref().is_some_and(|header| {
            header.len() < width
                || header[0].is_empty()
                || words::is_corner(&header[0])
                || (words::is_start(&header[0]) && firsts.clone().all(String::is_empty))
        });
        let is_numbered = counts_up(firsts.clone())
            && firsts.clone().any(|cell| cell.parse::<Probability>().is_err());
        let is_labelled = width > 1
            && (has_corner || is_numbered || self.lines.iter().any(|line| line.label().is_some()));
        let corner = header
            .as_mut()
            .filter(|header| is_labelled && header.len() == width)
            .map(|header| header.remove(0));
        let is_turned = corner.as_deref().is_some_and(words::is_to_from)
            && header.as_ref().is_some_and(|header| header.len() + 1 == width);
        let header = header.filter(|header| header.len() + usize::from(is_labelled) == width);

        let kept: Vec<usize> = (0..width - usize::from(is_labelled))
            .filter(|&column| header.as_ref().is_none_or(|header| !words::is_sum(&header[column])))
            .collect();
        let entry = |line: &Line, column: usize| {
            let cell = &line.cells[column + usize::from(is_labelled)];
            let place = || {
                header.as_ref().map_or_else(
                    || format!("entry {}", column + 1),
                    |header| format!("under {}", header[column]),
                )
            };
            if cell.is_empty() { "0" } else { cell }.parse().map_err(|cause| match line.number {
                line if words::is_date(cell) => ImportError::Date { line, found: cell.clone() },
                line => ImportError::Entry { line, place: place(), cause },
            })
        };
        let cells =
            self.lines.iter().map(|line| kept.iter().map(|&column| entry(line, column)).collect());
        // R prints [1,] and [,1] where a matrix has no names.
        let names = |names: Vec<String>| {
            Some(names)
                .filter(|names| names.iter().any(|name| !name.is_empty() && !name.starts_with('[')))
        };
        let titles = self
            .headings
            .iter()
            .map(|line| line.cells.join(" ").trim().to_owned())
            .chain(corner.filter(|corner| words::matrix_part(corner).is_some()));
        let grid = Grid {
            title: titles
                .rev()
                .find(|title| words::part(title, true).is_some())
                .unwrap_or_default(),
            line: self.lines[0].number,
            last_line: self.lines[self.lines.len() - 1].number,
            rows: is_labelled.then(|| firsts.cloned().collect()).and_then(names),
            columns: header
                .as_ref()
                .map(|header| kept.iter().map(|&column| header[column].clone()).collect())
                .and_then(names),
            cells: cells.collect::<Result<_, _>>()?,
            ..Grid::default()
        };
        Ok(if kept.is_empty() {
            Vec::new()
        } else {
            self.parted(if is_turned { grid.transposed() } else { grid })
        })
    }

    /// Of the columns that hold only words, the first names the rows and moves to the front. The
    /// others are remarks, and go. Answers how many columns are left.
    fn sort_out_words(&mut self, header: &mut Vec<String>) -> usize {
        let cells = |column: usize| self.lines.iter().map(move |line| &line.cells[column]);
        let is_words = |&column: &usize| {
            cells(column).all(|cell| !is_number(cell)) && cells(column).any(|cell| !cell.is_empty())
        };
        let (words, numbers): (Vec<usize>, Vec<usize>) = (0..header.len()).partition(is_words);
        let has_own_labels = words::is_corner(&header[0])
            || header[0].is_empty()
            || cells(0).any(|cell| !is_number(cell) && !cell.is_empty());
        let labels = words.first().filter(|&&column| {
            column == 0 || (!has_own_labels && cells(column).all(|cell| !cell.is_empty()))
        });
        let kept: Vec<usize> = labels.copied().into_iter().chain(numbers).collect();
        // With one row, a word among the numbers is more likely a slip.
        if self.lines.len() > 1 {
            for cells in self.lines.iter_mut().map(|line| &mut line.cells).chain([&mut *header]) {
                *cells = kept.iter().map(|&column| cells[column].clone()).collect();
            }
        }
        header.len()
    }

    /// An empty line can part two matrices of one width, or just space out the rows of one.
    fn parted(&self, grid: Grid) -> Vec<Grid> {
        if grid.rows.is_some() || grid.columns.is_some() || grid.part() == Some(Part::Emissions) {
            return vec![grid];
        }
        let rows: Vec<usize> = (0..grid.height()).collect();
        let pieces: Vec<&[usize]> = rows.chunk_by(|_, &next| !self.lines[next].after_gap).collect();
        let are_matrices = pieces.iter().filter(|piece| piece.len() == 1).count() <= 1
            && pieces.iter().all(|piece| piece.len() == 1 || piece.len() >= grid.width());
        if !are_matrices {
            return vec![grid];
        }
        let columns: Vec<usize> = (0..grid.width()).collect();
        let piece = |rows: &[usize]| Grid {
            title: if rows[0] == 0 { grid.title.clone() } else { String::new() },
            line: self.lines[rows[0]].number,
            last_line: self.lines[rows[rows.len() - 1]].number,
            ..grid.select(rows, &columns)
        };
        pieces.into_iter().map(piece).collect()
    }
}

//! Finding the numbers in a pasted table, whatever printed it. What they mean is settled later.

use trellis_engine::formats::cells::{is_dash, split as split_cells, without_markup};
use trellis_engine::model::{Draft, StateId};
use trellis_engine::number::Wide;

use super::CheckError;
use crate::exercise::answer::Answer;
use crate::exercise::text::quoted;

/// In order of preference. A space stands for any run of white space.
const SEPARATORS: [char; 6] = ['\t', ';', '|', '&', ' ', ','];
/// The separator is chosen on this many lines.
const SAMPLE: usize = 20;

#[derive(Clone)]
pub(super) struct Written {
    pub text: String,
    /// Without one it is NaN.
    pub answer: Option<Answer>,
}

impl Written {
    /// Whether it is no position, symbol, 0 or 1, and so must be a part of the table proper.
    pub fn is_value(&self) -> bool {
        !self.text.bytes().all(|byte| byte.is_ascii_digit())
    }
}

#[derive(Default)]
pub(super) struct Pasted {
    /// Each line that has numbers, without its words. A place that was left empty is `None`.
    pub rows: Vec<Vec<Option<Written>>>,
    /// The states that label the rows, and those that label the columns, in their order.
    pub labels: [Vec<StateId>; 2],
    /// A number on a line of its own, such as `P(x) = 0.013`.
    pub result: Option<Written>,
}

fn number(cell: &str) -> Option<Written> {
    // A pointer may follow: 0.013 (F).
    let is_pointer = |rest: &str| !rest.trim().starts_with(|c: char| c.is_numeric() || c == '-');
    let start = cell
        .split_once([' ', '('])
        .filter(|(_, rest)| is_pointer(rest))
        .map_or(cell, |(start, _)| start);
    let texts = [cell, start.trim_matches(|c| "←↖↑↙↓→↗↘*".contains(c))];
    if cell.eq_ignore_ascii_case("nan") {
        return Some(Written { text: cell.into(), answer: None });
    }
    let read =
        |text: &str| Some(Written { answer: Some(Answer::read(text).ok()?), text: text.into() });
    // In a heading, `i=1` is a word.
    texts
        .into_iter()
        .filter(|text| !text.contains('=') || !text.starts_with(char::is_alphabetic))
        .find_map(read)
}

/// The state that a label such as `F`, `Fair` or `v_F(i)` names.
fn state_in(label: &str, draft: &Draft) -> Option<StateId> {
    let named = |word: &str| {
        let has_title = |&state: &StateId| draft.state(state).title().eq_ignore_ascii_case(word);
        draft.find_state(word).or_else(|| draft.state_ids().find(has_title))
    };
    let words = label.split(|c: char| c.is_whitespace() || "_()[]{}$,:='\"".contains(c));
    let mut states = words.filter(|word| !word.starts_with(char::is_numeric)).filter_map(named);
    named(label).or_else(|| states.next_back())
}

/// Nested lists, as NumPy, Python and JSON print them, with one innermost list on each line.
fn unnested(text: &str) -> Option<String> {
    let start = text.find('[').filter(|&start| text[start + 1..].trim_start().starts_with('['))?;
    let lists = text[start..].split('[').filter_map(|part| Some(part.split_once(']')?.0));
    let plain = |list: &str| list.replace("np.float64(", "").replace([',', ')', '\n', '\r'], " ");
    Some(lists.map(plain).collect::<Vec<_>>().join("\n"))
}

fn separator(lines: &[(usize, String)]) -> char {
    let score = |separator: char| {
        let cells = lines.iter().take(SAMPLE).flat_map(|(_, line)| split_cells(line, separator));
        // Cutting 0,25 at its comma gives two numbers, but no value.
        let score = |cell: String| {
            number(&cell).map_or(0, |number| if number.is_value() { 100 } else { 1 })
        };
        // Nor is what lies between two such commas a subtraction.
        let is_whole =
            |cell: &String| separator != ',' || !cell.contains(" -") && !cell.contains(" −");
        cells.filter(is_whole).map(score).sum::<usize>()
    };
    let is_present = |&separator: &char| {
        separator == ' ' || lines.iter().any(|(_, line)| line.contains(separator))
    };
    // One that cannot be part of a number is the separator wherever it gives any values at all.
    let mut present = SEPARATORS.into_iter().filter(is_present).map(|each| (each, score(each)));
    let certain = present.clone().find(|&(each, score)| !" ,".contains(each) && score >= 200);
    let best = certain.or_else(|| present.by_ref().rev().max_by_key(|&(_, score)| score));
    best.map_or(' ', |(separator, _)| separator)
}

impl Pasted {
    pub fn read(text: &str, draft: &Draft) -> Result<Self, CheckError> {
        let text = unnested(text).unwrap_or_else(|| {
            text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
        });
        let lines = text.lines().enumerate().flat_map(|(index, line)| {
            let line = line
                .replace("\\infty", "∞")
                .replace("\\times", "×")
                .replace("\\cdot", "×")
                .replace('$', "");
            without_markup(&line).into_iter().map(move |line| (index + 1, line))
        });
        let lines: Vec<(usize, String)> =
            lines.filter(|(_, line)| !line.trim().is_empty()).collect();
        let (separator, mut pasted) = (separator(&lines), Self::default());
        // A wide table is printed in blocks. R and pandas repeat its labels, and MATLAB announces each.
        let (mut labels, mut block_row, mut factor) =
            (Vec::<Option<String>>::new(), None, String::new());
        for (line_number, line) in &lines {
            let line = line.trim_end().trim_end_matches('\\');
            if line.trim_start().starts_with("Column")
                && (line.contains(" through ") || block_row.is_some())
            {
                block_row = Some(0);
            } else if pasted.rows.is_empty()
                && line.trim_start().starts_with("1.0e")
                && line.ends_with('*')
            {
                factor = line.trim().trim_start_matches("1.0").trim_end_matches([' ', '*']).into();
            } else if let Some(result) = result_in(line, draft) {
                pasted.result = Some(result);
            } else if let Some((label, row)) =
                pasted.read_line(*line_number, &split_cells(line, separator), &factor, draft)?
            {
                let earlier =
                    label.as_ref().and_then(|_| labels.iter().position(|other| *other == label));
                match block_row.or(earlier).and_then(|index| pasted.rows.get_mut(index)) {
                    Some(start) => start.extend(row),
                    None => {
                        pasted.labels[0]
                            .extend(label.as_deref().and_then(|label| state_in(label, draft)));
                        labels.push(label);
                        pasted.rows.push(row);
                    }
                }
                block_row = block_row.map(|row| row + 1);
            }
        }
        pasted.round_zeros();
        Ok(pasted)
    }

    /// A line's numbers if it has any, and its label if that is one which no other row can have.
    #[expect(clippy::type_complexity, reason = "a label and a row, if there is one")]
    fn read_line(
        &mut self,
        line: usize,
        cells: &[String],
        factor: &str,
        draft: &Draft,
    ) -> Result<Option<(Option<String>, Vec<Option<Written>>)>, CheckError> {
        let numbers: Vec<Option<Written>> =
            cells.iter().map(|cell| number(&format!("{cell}{factor}"))).collect();
        let has_values = numbers.iter().flatten().any(Written::is_value);
        let named: Vec<StateId> = cells.iter().filter_map(|cell| state_in(cell, draft)).collect();
        let is_heading = !has_values && named.len() > 1 && named.len() == draft.state_ids().len();
        if is_heading && self.labels[1].is_empty() {
            self.labels[1] = named;
        }
        let (mut label, mut row, mut is_past_label) = (None, Vec::new(), false);
        for (cell, number) in cells.iter().zip(numbers) {
            let is_row_name = cell.ends_with(",]") || state_in(cell, draft).is_some();
            match number {
                Some(number) => {
                    is_past_label |= number.is_value();
                    row.push(Some(number));
                }
                None if cell.is_empty() || is_dash(cell) || cell == "NA" => row.push(None),
                None if cell == "..." || cell == "…" => return Err(CheckError::Elided(line)),
                None if is_row_name
                    && row.iter().all(Option::is_none)
                    && draft.alphabet().find(cell).is_none() =>
                {
                    label = label.or(Some(cell.clone()));
                }
                None if has_values && !is_row_name && looks_numeric(cell, is_past_label) => {
                    return Err(CheckError::NoNumber { line, cell: quoted(cell) });
                }
                None => {}
            }
        }
        Ok(row.iter().any(Option::is_some).then_some((label, row)))
    }

    /// A table with a fixed number of places may print a bare 0 for what is too small for them.
    fn round_zeros(&mut self) {
        let values = || self.rows.iter().flatten().flatten().filter(|number| number.is_value());
        let is_fixed = values().all(|number| !number.text.contains(['e', 'E', '×', '/', '^']));
        let roundings = values()
            .filter_map(|number| Some(number.answer?.rounding()))
            .filter(|half| !half.is_zero());
        let finest = roundings
            .reduce(|a, b| if b < a { b } else { a })
            .filter(|_| is_fixed)
            .unwrap_or(Wide::ZERO);
        let answers =
            self.rows.iter_mut().flatten().flatten().filter_map(|number| number.answer.as_mut());
        answers
            .filter(|answer| answer.is_zero())
            .for_each(|answer| *answer = answer.with_rounding(finest));
    }
}

/// Whether a word was meant as a number: `0.0o3`, or `#DIV/0!` among the values.
fn looks_numeric(cell: &str, is_among_values: bool) -> bool {
    let start = cell.trim_start_matches(['-', '−']);
    (start.starts_with(char::is_numeric) && start.contains(['.', ',']))
        || (is_among_values && cell.starts_with(|c: char| c == '#' || c.is_numeric()))
}

fn result_in(line: &str, draft: &Draft) -> Option<Written> {
    let cells: Vec<&str> = line
        .split(['\t', ';', '=', '≈', ':', ' ', '|'])
        .map(|cell| cell.trim_matches([',', '"']))
        .collect();
    let lower = line.trim_start().to_lowercase();
    let is_named = lower.contains("p(")
        || ["end", "total", "result"].iter().any(|word| lower.starts_with(word));
    let last = cells.iter().rfind(|cell| !cell.is_empty())?;
    let last = if number(last).is_some() { last } else { last.rsplit(',').next()? };
    let values = cells.iter().filter_map(|cell| number(cell)).filter(Written::is_value).count();
    let is_alone =
        values <= 1 && line.matches('.').count() <= 1 && state_in(cells[0], draft).is_none();
    number(last).filter(|number| is_named && is_alone && number.is_value())
}

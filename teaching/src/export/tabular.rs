//! Sheets as LaTeX.

use std::ops::Range;

use super::latex;
use super::latex::PREAMBLE;
use super::sheet::{Entry, Heading, Sheet, Table};

/// About how many digits fit across the page, and how many a column's padding is worth.
const LINE_DIGITS: f64 = 104.0;
const PADDING_DIGITS: f64 = 4.0;
/// A longer fraction has its numerator above its denominator.
const LEVEL_FRACTION_CHARS: usize = 9;

impl Sheet {
    /// A document for pdfLaTeX. Wide tables are cut into runs of columns, each a plain `tabular`
    /// that can be copied elsewhere. The current cell is bold, and the traced path is boxed.
    pub fn latex(&self) -> String {
        let mut blocks = vec![format!(r"\textbf{{{}}}", latex::text(&self.title))];
        for table in &self.tables {
            let digits = |text: &str| text.chars().count() as f64;
            let entries = table.entries().map(|entry| {
                digits(&entry.short_number()) + entry.pointers.as_deref().map_or(0.0, digits) + 1.0
            });
            let headings = table.columns.iter().map(|heading| 1.3 * digits(&heading.short_name()));
            let widest = entries.chain(headings).fold(4.0, f64::max) + PADDING_DIGITS;
            let names = table.rows.iter().map(|(heading, _)| 1.3 * digits(&heading.on_one_line()));
            let margin = names.fold(digits(&table.name.plain_text()), f64::max) + PADDING_DIGITS;
            let runs = table.runs(widest, LINE_DIGITS - margin);
            blocks.extend(
                runs.map(|run| {
                    tabular(table, run, |row, column| marked(&table.rows[row].1[column]))
                }),
            );
        }
        blocks.extend(self.result_line().map(|result| format!("${}$", latex::math(&result))));
        blocks.extend(self.part().map(latex::text));
        format!(
            "\\documentclass{{article}}\n{PREAMBLE}\\usepackage[a4paper,margin=15mm]{{geometry}}\n\
             \\pagestyle{{empty}}\n\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{12pt}}\n\
             \\renewcommand{{\\arraystretch}}{{1.4}}\n\
             \\begin{{document}}\n\\small\n\n{}\n\n\\end{{document}}\n",
            blocks.join("\n\n")
        )
    }
}

/// Some columns of a table. `cell` writes the entry at a row and a column.
pub(super) fn tabular(
    table: &Table,
    columns: Range<usize>,
    cell: impl Fn(usize, usize) -> String,
) -> String {
    let line = |margin: String, cells: Vec<String>| {
        [margin].into_iter().chain(cells).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let head = |write: fn(&Heading) -> String| table.columns[columns.clone()].iter().map(write);
    let mut written = format!("\\begin{{tabular}}{{l|{}}}\n", "c".repeat(columns.len()));
    if table.has_positions() {
        let positions = head(|each| format!(r"\scriptsize {}", each.position.unwrap_or(0)));
        written += &(line(String::new(), positions.collect()).trim_end().to_owned() + "[-0.5ex]\n");
    }
    let names = head(|heading| latex::text(&heading.short_name()));
    written += &line(format!("${}$", latex::math(&table.name)), names.collect());
    written += "\\hline\n";
    for (row, (heading, _)) in table.rows.iter().enumerate() {
        let cells = columns.clone().map(|column| cell(row, column));
        written += &line(latex::text(&heading.on_one_line()), cells.collect());
    }
    written + r"\end{tabular}"
}

/// The number, with its pointers after it or under it.
pub(super) fn contents(entry: &Entry, is_stacked: bool) -> String {
    let shown = entry.short_number();
    let number = match shown.split_once('/').filter(|_| shown.len() > LEVEL_FRACTION_CHARS) {
        Some((top, bottom)) => {
            format!(r"$\frac{{{}}}{{{}}}$", latex::number(top), latex::number(bottom))
        }
        None => format!("${}$", latex::number(&shown)),
    };
    match entry.pointers.as_deref().map(latex::text) {
        Some(pointers) if is_stacked => {
            format!(r"\shortstack{{{number}\\\tiny {pointers}}}")
        }
        Some(pointers) => format!(r"{number}\,{{\tiny {pointers}}}"),
        None => number,
    }
}

fn marked(entry: &Entry) -> String {
    let contents = contents(entry, false);
    let contents = if entry.is_current { format!(r"{{\boldmath {contents}}}") } else { contents };
    match entry.number {
        None => String::new(),
        Some(_) if entry.is_on_path => format!(r"\fbox{{{contents}}}"),
        Some(_) => contents,
    }
}

//! A worksheet as a document for pdfLaTeX.

use super::{Part, Variant, Worksheet, pieces};
use crate::exercise::{Entry, Exercise, Table};
use crate::export::latex::{PREAMBLE, math, text};

/// The layout is all in these commands, for a lecturer to change in one place.
const LAYOUT: &str = r"\usepackage[margin=18mm,includehead]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\pagestyle{myheadings}
\raggedright
\raggedbottom
% A variant's first page: the title, and which variant and part it is.
\newcommand{\sheet}[2]{\clearpage\setcounter{page}{1}\setcounter{section}{0}\markright{\upshape#2}%
  {\Large\bfseries#1\par}}
\newcommand{\student}{\medskip Name: \rule{8cm}{0.4pt}\par}
% An exercise goes on to the next page if it does not fit on this one.
\newcommand{\exercise}[1]{\par\filbreak\section{#1}}
\newcommand{\blank}{\makebox[19mm]{\rule[-3mm]{0pt}{9mm}}}
% A table under its caption. Tables stand side by side where there is room, and never overflow.
\newsavebox{\tablebox}
\newcommand{\captioned}[2]{\sbox{\tablebox}{\renewcommand{\arraystretch}{1.2}#2}%
  \ifdim\wd\tablebox>\linewidth\sbox{\tablebox}{\resizebox{\linewidth}{!}{\usebox{\tablebox}}}\fi
  \leavevmode\vtop{\hbox{\strut\small\bfseries#1}\kern2pt\hbox{\usebox{\tablebox}}\kern6pt}\hspace{8mm}}
\newcommand{\working}[1]{{\small\hangindent=8mm\lineskiplimit=2pt\lineskip=3pt$\displaystyle#1$\par}}
";

impl Worksheet {
    /// A whole document, with each of `parts` for all the variants in turn.
    pub fn latex(&self, parts: &[Part]) -> String {
        let pages = parts
            .iter()
            .flat_map(|&part| self.variants.iter().map(move |variant| self.pages(variant, part)));
        let pages: String = pages.collect();
        format!(
            "\\documentclass[a4paper]{{article}}\n{PREAMBLE}{LAYOUT}\\begin{{document}}\n{pages}\n\\end{{document}}\n"
        )
    }

    fn pages(&self, variant: &Variant, part: Part) -> String {
        let mut pages =
            format!("\n\\sheet{{{}}}{{{}}}\n", text(&self.title), text(&variant.heading(part)));
        if part == Part::Exercises {
            pages += "\\student\n";
            if let Some(address) = self.address(variant) {
                pages += &format!(
                    "{{\\small {} \\texttt{{{}}}\\par}}\n",
                    Self::ONLINE,
                    breakable(&address)
                );
            }
        }
        pages.extend(variant.exercises.iter().map(|exercise| section(exercise, part)));
        pages
    }
}

fn breakable(address: &str) -> String {
    let parts: Vec<String> = address.split_inclusive(['/', '?', '&', ',']).map(text).collect();
    parts.join(r"\allowbreak{}")
}

/// The solutions repeat the statement and what is given, so that a marker needs nothing else.
fn section(exercise: &Exercise, part: Part) -> String {
    let tables = |tables: &[Table]| -> String {
        let all = tables.iter().flat_map(|table| pieces(table, exercise));
        all.map(|piece| tabular(&piece, exercise, part)).collect()
    };
    let mut paragraphs: Vec<String> =
        exercise.statement.iter().map(|line| text(line) + "\n").collect();
    paragraphs.extend([tables(&exercise.given), tables(&exercise.tables)]);
    if part == Part::Solutions {
        let working =
            exercise.blanks.iter().filter(|blank| !blank.working.is_empty()).map(|blank| {
                format!("\\working{{{}}}\n", blank.working.iter().map(math).collect::<String>())
            });
        paragraphs.push(working.collect());
    }
    format!("\n\\exercise{{{}}}\n{}", text(exercise.kind.title()), paragraphs.join("\n"))
}

fn tabular(table: &Table, exercise: &Exercise, part: Part) -> String {
    let entry = |entry: &Entry| match (entry, part) {
        (Entry::Text(given), _) => text(given),
        (Entry::Blank(_), Part::Exercises) => r"\blank".into(),
        (Entry::Blank(blank), Part::Solutions) => {
            format!(r"\textbf{{{}}}", text(&exercise.blanks[*blank].answer))
        }
        // A cell that is not asked for must not look like a blank.
        _ => r"\textcolor{gray}{--}".into(),
    };
    let line = |heading: &str, cells: Vec<String>| {
        format!("  {} & {} \\\\ \\hline\n", text(heading), cells.join(" & "))
    };
    let head = (!table.columns.is_empty())
        .then(|| line("", table.columns.iter().map(|heading| text(heading)).collect()));
    let rows =
        table.rows.iter().map(|row| line(&row.heading, row.entries.iter().map(entry).collect()));
    let count = table.rows.first().map_or(table.columns.len(), |row| row.entries.len());
    format!(
        "\\captioned{{{}}}{{\\begin{{tabular}}{{|l|{}}} \\hline\n{}\\end{{tabular}}}}%\n",
        text(&table.caption),
        "c|".repeat(count.max(1)),
        head.into_iter().chain(rows).collect::<String>()
    )
}

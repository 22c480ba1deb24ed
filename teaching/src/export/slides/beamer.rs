//! Slides as a Beamer document. A frame's table is written once, and its overlays fill it.

use super::{Slide, Slides};
use crate::export::latex;
use crate::export::latex::PREAMBLE;
use crate::export::sheet::{Entry, Sheet};
use crate::export::tabular::{contents, tabular};

/// Beamer sets a whole frame again for each overlay, so a long one is slow.
const FRAME_OVERLAYS: usize = 40;
/// A table of so few rows has the height to put its pointers under its numbers.
const FEW_ROWS: usize = 5;

const MACROS: &str = r"\setbeamertemplate{navigation symbols}{}
\setbeamercolor{frametitle}{fg=black}
\setbeamersize{text margin left=8mm,text margin right=8mm}
\usefonttheme[onlymath]{serif}
\renewcommand{\arraystretch}{1.4}
\setlength{\fboxsep}{2pt}

% \entry{shown}{current}{used}{on the path}{contents}: the first four are lists of overlays.
\newcommand{\entry}[5]{%
  \def\entryedge{black!5}\def\entryfill{black!5}\def\entryink{black}%
  \only<#3>{\def\entryfill{cell!12}\def\entryink{cell}}%
  \only<#4>{\def\entryedge{black}}%
  \only<#2>{\def\entryfill{black!85}\def\entryink{white}}%
  \raisebox{0pt}[\dimexpr\height+2pt]{%
    \fcolorbox{\entryedge}{\entryfill}{\color{\entryink}\visible<#1>{#5}}}}

% \fit{height}{contents} shrinks what is too wide or too high.
\newsavebox{\fitted}
\newcommand{\fit}[2]{%
  \sbox{\fitted}{#2}%
  \ifdim\wd\fitted>\textwidth \sbox{\fitted}{\resizebox{\textwidth}{!}{\usebox{\fitted}}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted>#1 \sbox{\fitted}{\resizebox*{!}{#1}{\usebox{\fitted}}}\fi
  \usebox{\fitted}}

% \step{overlay}{title}{formulas and sentence}
\newcommand{\step}[3]{\only<#1>{\fit{0.38\textheight}{\parbox[t]{\textwidth}{%
  \raggedright\small\setlength{\parskip}{4pt}\textbf{#2}\par #3}}}}
";

impl Slides {
    /// A Beamer document for pdfLaTeX, with one overlay for each step. A table that does not fit
    /// moves on from frame to frame.
    pub fn beamer(&self) -> String {
        let pages = self.0.chunk_by(|one, next| one.sheet.part == next.sheet.part);
        let frames: Vec<String> =
            pages.flat_map(|slides| slides.chunks(FRAME_OVERLAYS)).map(frame).collect();
        format!(
            "\\documentclass[aspectratio=169,t]{{beamer}}\n{PREAMBLE}{MACROS}\n\
             \\begin{{document}}\n\n{}\n\\end{{document}}\n",
            frames.join("\n")
        )
    }
}

fn frame(slides: &[Slide]) -> String {
    let Sheet { title, tables, part, .. } = &slides[0].sheet;
    let tabulars = tables.iter().enumerate().map(|(index, table)| {
        tabular(table, 0..table.columns.len(), |row, column| {
            let entries = slides.iter().map(|slide| &slide.sheet.tables[index].rows[row].1[column]);
            overlaid(&entries.collect::<Vec<_>>(), table.rows.len() <= FEW_ROWS)
        })
    });
    let part = part.as_deref().map(|part| format!(r" \hfill{{\scriptsize {}}}", latex::text(part)));
    let steps: String = (1..).zip(slides).map(|(overlay, slide)| step(overlay, slide)).collect();
    format!(
        "\\begin{{frame}}\n\\frametitle{{{}{}}}\n\\setlength{{\\tabcolsep}}{{2pt}}\n\
         \\centerline{{\\fit{{0.46\\textheight}}{{%\n{}}}}}\n\\medskip\n{steps}\\end{{frame}}\n",
        latex::text(title),
        part.unwrap_or_default(),
        tabulars.collect::<Vec<_>>().join("\\quad\n"),
    )
}

/// One cell, from what it is on each overlay.
fn overlaid(entries: &[&Entry], is_stacked: bool) -> String {
    let Some(filled) = entries.iter().find(|entry| entry.number.is_some()) else {
        return r"\hspace{3em}".into();
    };
    let when = |holds: fn(&Entry) -> bool| {
        let overlays: Vec<usize> =
            (1..).zip(entries).filter(|(_, entry)| holds(entry)).map(|(at, _)| at).collect();
        let runs = overlays.chunk_by(|one, next| one + 1 == *next).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        if overlays.is_empty() { "0".into() } else { runs.collect::<Vec<_>>().join(",") }
    };
    format!(
        r"\entry{{{}}}{{{}}}{{{}}}{{{}}}{{{}}}",
        when(|entry| entry.number.is_some()),
        when(|entry| entry.is_current),
        when(|entry| entry.is_source),
        when(|entry| entry.is_on_path),
        contents(filled, is_stacked),
    )
}

fn step(overlay: usize, Slide { sheet, words: (title, sentence), lines }: &Slide) -> String {
    // The step that works the result out has it in its own formula.
    let has_cell =
        sheet.tables.iter().any(|table| table.entries().any(|e| e.is_current || e.is_source));
    let result = sheet.result_line().filter(|_| !has_cell);
    let lines =
        result.iter().chain(lines).map(|line| format!("  ${}$\\par\n", latex::coloured_math(line)));
    format!(
        "\\step{{{overlay}}}{{{}}}{{%\n{}  {}}}%\n",
        latex::text(title),
        lines.collect::<String>(),
        latex::text(sentence)
    )
}

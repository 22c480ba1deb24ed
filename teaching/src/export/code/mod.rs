//! A model as a program for another library.

mod flat;
mod matlab;
mod notes;
mod numbers;
mod python;
mod r;

use trellis_engine::model::{Draft, Model, Symbol};

use self::flat::Flat;

/// A library that a model can be rebuilt in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Library {
    /// hmmlearn, for Python.
    Hmmlearn,
    /// The package HMM, for R.
    R,
    /// MATLAB's Statistics and Machine Learning Toolbox.
    Matlab,
}

impl Library {
    /// Why it cannot take a model, if it cannot.
    pub fn refusal(self, draft: &Draft) -> Option<&'static str> {
        (draft.alphabet().is_numbers() && self != Self::Hmmlearn).then_some(notes::ONLY_SYMBOLS)
    }

    /// A program that rebuilds the model, and decodes `sequence` unless that is empty. The model
    /// is converted where the library lacks something, and comments say how. Ask for its
    /// [`refusal`](Self::refusal) first.
    pub fn program(self, model: &Model, sequence: &[Symbol]) -> String {
        if model.draft().alphabet().is_numbers() {
            return numbers::program(model, sequence);
        }
        let flat = Flat::new(model, sequence);
        match self {
            Self::Hmmlearn => python::program(&flat),
            Self::R => r::program(&flat),
            Self::Matlab => matlab::program(&flat),
        }
    }
}

/// Paragraphs as comments, with an empty comment between them.
fn comments(mark: char, paragraphs: &[String]) -> String {
    let paragraphs = paragraphs.iter().map(|paragraph| {
        let lines = filled(paragraph.split(' '), " ");
        lines.iter().map(|line| format!("{mark} {line}\n")).collect::<String>()
    });
    paragraphs.collect::<Vec<_>>().join(&format!("{mark}\n"))
}

/// Items in lines that are not too long to read.
fn filled(items: impl IntoIterator<Item = impl AsRef<str>>, between: &str) -> Vec<String> {
    const WIDTH: usize = 84;
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        let item = item.as_ref();
        match lines.last_mut() {
            Some(line) if line.len() + between.len() + item.len() <= WIDTH => {
                line.extend([between, item])
            }
            _ => lines.push(item.into()),
        }
    }
    lines
}

/// Items with commas between them, and `line_break` wherever a line is full.
pub(crate) fn list(items: impl IntoIterator<Item = impl AsRef<str>>, line_break: &str) -> String {
    filled(items, ", ").join(line_break)
}

/// A string for Python or R, in ASCII so that it means the same in any locale.
pub(crate) fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ => format!("\\U{:08x}", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

//! Counting along paths that are known.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use trellis_engine::genome::Entry;
use trellis_engine::limits;
use trellis_engine::model::{Draft, Parameter};
use trellis_engine::number::grouped;
use trellis_engine::train::{Basis, Estimator, KnownCounts, Labelled, Labels, Rules, TrainError};

use super::unknown::for_files;
use crate::input::{read_text, title};

/// The sequences with the paths of a file, which has them in the same order.
pub fn read_paths(file: &Path, entries: &[Entry], draft: &Draft) -> Result<Vec<Labelled>> {
    let text = read_text(file, limits::FILE_BYTES)?;
    split(&text, entries)
        .and_then(|paths| label(entries, &paths, draft))
        .with_context(|| title(file))
}

/// The paths' texts: FASTA records, or else lines. The path of a lone sequence can take many lines.
fn split(text: &str, entries: &[Entry]) -> Result<Vec<String>> {
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    if !text.trim_start().starts_with('>') {
        return Ok(if entries.len() == 1 {
            vec![text.into()]
        } else {
            lines.map(Into::into).collect()
        });
    }
    let mut paths: Vec<String> = Vec::new();
    for line in lines {
        if let Some(header) = line.strip_prefix('>') {
            let expected = entries.get(paths.len()).and_then(|entry| entry.name.as_deref());
            if let Some((name, expected)) = header.split_whitespace().next().zip(expected)
                && name != expected
            {
                bail!(
                    "Path {} is for {name}, but that sequence is {expected}. Put the paths in the order of the sequences.",
                    paths.len() + 1
                );
            }
            paths.push(String::new());
        } else if let Some(path) = paths.last_mut() {
            path.extend([line, "\n"]);
        }
    }
    Ok(paths)
}

/// Each sequence with the path that a text gives it.
pub fn label(entries: &[Entry], paths: &[impl AsRef<str>], draft: &Draft) -> Result<Vec<Labelled>> {
    ensure!(
        paths.len() == entries.len(),
        "The paths number {}, and the sequences {}. Give a line or a FASTA record for each sequence.",
        grouped(paths.len()),
        grouped(entries.len())
    );
    let each = entries.iter().zip(paths).enumerate().map(|(record, (entry, path))| {
        let mut labelled = Labelled::new(entry, record, Labels::default());
        labelled.labels =
            Labels::read(path.as_ref(), draft).with_context(|| labelled.name.clone())?;
        Ok(labelled)
    });
    each.collect()
}

/// The model that the paths' counts give.
pub fn count(draft: &Draft, sequences: &[Labelled], rules: &Rules) -> Result<Draft> {
    let known = KnownCounts::count(draft, sequences).finish()?;
    if known.symbols == 0 {
        return Err(for_files(TrainError::NoData));
    }
    let estimator = Estimator::new(draft, rules, &known.background)?;
    if known.uncounted > 0 {
        eprintln!(
            "Note: Ambiguity codes and symbols without a state are not counted: {} of {}.",
            grouped(known.uncounted),
            grouped(known.symbols)
        );
    }
    note_empty_rows(&estimator, &known.counts);
    Ok(estimator.counted_draft(&known.counts))
}

fn note_empty_rows(estimator: &Estimator, counts: &[f64]) {
    let (before, mut seen) = (estimator.start(), None);
    for &parameter in estimator.parameters() {
        if !estimator.is_free(parameter) || seen.replace(parameter.row()) == Some(parameter.row()) {
            continue;
        }
        let fate =
            match estimator.division(parameter, counts, &before).map(|division| division.basis) {
                Some(Basis::Kept) => "keep their values",
                Some(Basis::Evened) => "become uniform",
                _ => continue,
            };
        let kind =
            if matches!(parameter, Parameter::Emission(..)) { "emissions" } else { "transitions" };
        let name = estimator.model().node_name(parameter.node());
        eprintln!("Note: The {kind} of {name} have no counts, so they {fate}.");
    }
}

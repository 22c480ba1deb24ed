//! A multiple alignment from Viterbi paths: what shares a match state shares a column.

use std::fmt::Write;

use serde::{Deserialize, Serialize};
use trellis_engine::job::Job;
use trellis_engine::model::Symbol;
use trellis_engine::profile::{AlignedRow, Alignment, Place, Profile, Traced};

use super::paths::places;
use super::{Family, FamilyError};
use crate::limits::ALIGNED_CELLS;

/// One sequence of a multiple alignment.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WrittenRow {
    /// Its name.
    pub name: String,
    /// A match column has a capital, or `-` for a delete state. An insert column has lower case or `.`.
    pub letters: String,
    /// The symbols that come before position 1.
    pub lead: usize,
}

/// Sequences aligned to a profile. What they insert is only padded, not aligned.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MultipleAlignment {
    /// The sequences, in order.
    pub rows: Vec<WrittenRow>,
    /// For each column, its position of the profile, unless it is an insert column.
    pub columns: Vec<Option<usize>>,
}

impl MultipleAlignment {
    fn written(alignment: &Alignment, is_match: &[bool]) -> Self {
        let room = is_match.iter().take_while(|is_match| !**is_match).count();
        let letter = |(cell, &is_match): (&Option<Symbol>, &bool)| match (
            cell.and_then(|symbol| alignment.alphabet().name(symbol).chars().next()),
            is_match,
        ) {
            (Some(letter), true) => letter.to_ascii_uppercase(),
            (Some(letter), false) => letter.to_ascii_lowercase(),
            (None, true) => '-',
            (None, false) => '.',
        };
        let row = |AlignedRow { name, cells }: &AlignedRow| {
            let lead = cells[..room].iter().flatten().count();
            // What comes before the profile is set against it.
            let cells = cells[lead..room].iter().chain(&cells[..lead]).chain(&cells[room..]);
            WrittenRow {
                name: name.clone(),
                letters: cells.zip(is_match).map(letter).collect(),
                lead,
            }
        };
        let mut positions = 1..;
        let columns = is_match.iter().map(|is_match| is_match.then(|| positions.next()).flatten());
        Self { rows: alignment.rows().iter().map(row).collect(), columns: columns.collect() }
    }

    /// As aligned FASTA.
    pub fn fasta(&self) -> String {
        self.rows.iter().fold(String::new(), |text, WrittenRow { name, letters, .. }| {
            text + ">" + name + "\n" + letters + "\n"
        })
    }

    /// As Stockholm, with the match columns marked. A name that is taken gets its row's number.
    pub fn stockholm(&self) -> String {
        let mut taken = std::collections::BTreeSet::new();
        let names = (1..).zip(&self.rows).map(|(number, row)| {
            if taken.insert(&row.name) && !row.name.starts_with(['#', '/']) {
                row.name.clone()
            } else {
                format!("{number}_{}", row.name)
            }
        });
        let marks: String =
            self.columns.iter().map(|column| if column.is_some() { 'x' } else { '.' }).collect();
        let lines: Vec<(String, &str)> = names
            .zip(self.rows.iter().map(|row| &row.letters[..]))
            .chain([("#=GC RF".into(), &marks[..])])
            .collect();
        let (width, mut text) = (
            lines.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0),
            String::from("# STOCKHOLM 1.0\n\n"),
        );
        lines.iter().for_each(|(name, letters)| _ = writeln!(text, "{name:width$} {letters}"));
        text + "//\n"
    }
}

impl Family<'_> {
    /// Aligns every sequence to a profile. A symbol that is a word shows as its first letter.
    pub fn align<'a>(
        &'a self,
        profile: &'a Profile,
    ) -> Job<'a, Result<MultipleAlignment, FamilyError>> {
        Job::new(self.sequences().len(), async move |pace| {
            if profile.alphabet() != self.alphabet {
                return Err(FamilyError::OtherAlphabet);
            }
            self.check(profile.length())?;
            let rows =
                self.paths(profile, &pace).await?.into_iter().zip(self.sequences()).enumerate();
            let rows: Vec<(String, Vec<Symbol>, Vec<Place>)> = rows
                .map(|(index, (path, x))| {
                    (
                        self.name(index),
                        x.iter().map(|&code| Symbol::new(code.into())).collect(),
                        places(&path),
                    )
                })
                .collect();
            let traced: Vec<Traced> =
                rows.iter().map(|(name, sequence, path)| Traced { name, sequence, path }).collect();
            let width = Alignment::width_of_paths(profile.length(), &traced);
            if width.saturating_mul(traced.len()) > ALIGNED_CELLS {
                return Err(FamilyError::TooWide);
            }
            let (alignment, is_match) =
                Alignment::from_paths(self.alphabet.clone(), profile.length(), &traced)
                    .expect("a family has a sequence, and Viterbi's paths are whole");
            Ok(MultipleAlignment::written(&alignment, &is_match))
        })
    }
}

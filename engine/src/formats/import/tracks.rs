//! The emissions of a model of numbers: a table with columns such as `ratio mean` and `reads rate`,
//! as Trellis exports it, or chances of a yes.

use super::ImportError;
use super::grid::Grid;
use crate::formats::cells;
use crate::model::{Alphabet, Distribution, Draft, Family, Measure, Probability, Track, uniform};

const CORNER: &str = "Distributions";

#[derive(Debug)]
pub(super) struct TrackTable {
    /// Its place and the names of its rows. Its cells are not used.
    frame: Grid,
    tracks: Vec<Track>,
    rows: Vec<Vec<Distribution>>,
}

/// The tracks that the columns after the corner name, if each has its whole distribution.
fn tracks_of(mut columns: &[String]) -> Option<Vec<Track>> {
    let mut tracks = Vec::new();
    while let Some(first) = columns.first() {
        let (name, _) = first.rsplit_once(' ')?;
        let headings = |family: Family| -> Vec<String> {
            family.measures().iter().map(|own| format!("{name} {}", own.key())).collect()
        };
        let family = Family::ALL.into_iter().find(|&own| columns.starts_with(&headings(own)))?;
        columns = &columns[family.measures().len()..];
        tracks.push(Track::new(name, family));
    }
    Some(tracks).filter(|tracks| !tracks.is_empty())
}

fn row(line: usize, cells: &[String], tracks: &[Track]) -> Result<Vec<Distribution>, ImportError> {
    let mut cells = cells.iter();
    let mut set = |so_far: Distribution, track: &Track, measure: Measure| {
        let fault = |cause: String| ImportError::Measure {
            line,
            place: format!("{} {}", track.name, measure.key()),
            cause,
        };
        let cell = cells.next().map_or("", String::as_str);
        let value = cell.replace(',', ".").replace('−', "-").parse::<f64>();
        let value = value.map_err(|_| fault(format!("“{cell}” is not a number. Correct it.")))?;
        so_far.with(measure, value).map_err(|error| fault(error.to_string()))
    };
    let of_track = |track: &Track| {
        let (mut measures, first) =
            (track.family.measures().iter(), Distribution::standard(track.family));
        measures.try_fold(first, |so_far, &measure| set(so_far, track, measure))
    };
    tracks.iter().map(of_track).collect()
}

impl TrackTable {
    /// Takes such a table out of some lines, and leaves empty lines in its place.
    pub fn take(lines: &mut [&str]) -> Result<Option<Self>, ImportError> {
        let split = |line: &str, separator| {
            let mut cells = cells::split(line, separator);
            cells.truncate(
                cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1),
            );
            cells
        };
        let header = |(at, line): (usize, &&str)| {
            let separator = ['\t', ';', ','].into_iter().find(|&own| line.contains(own))?;
            let cells = split(line, separator);
            // A heading such as `start p` over any other table names no track.
            let (_, columns) = cells.split_first().filter(|(corner, _)| *corner == CORNER)?;
            Some((at, separator, tracks_of(columns)?))
        };
        let Some((at, separator, tracks)) = lines.iter().enumerate().find_map(header) else {
            return Ok(None);
        };
        let (mut names, mut rows) = (Vec::new(), Vec::new());
        lines[at] = "";
        for (number, line) in (1..).zip(lines).skip(at + 1) {
            let cells = split(std::mem::take(line), separator);
            let Some((name, cells)) = cells.split_first() else { break };
            names.push(name.clone());
            rows.push(row(number, cells, &tracks)?);
        }
        Ok(Some(Self {
            frame: Grid { line: at + 2, rows: Some(names), ..Grid::default() },
            tracks,
            rows,
        }))
    }

    /// A yes-or-no track for each column of chances.
    pub fn of_chances(grid: Grid, names: Option<Vec<String>>) -> Self {
        let numbered = || (1..=grid.width()).map(|number| format!("track{number}")).collect();
        let names = names.or_else(|| grid.columns.clone()).unwrap_or_else(numbered);
        let row = |chances: &Vec<Probability>| {
            chances.iter().map(|p| Distribution::near(Family::Bernoulli, p.to_f64(), 0.0)).collect()
        };
        Self {
            tracks: names.iter().map(|name| Track::new(name, Family::Bernoulli)).collect(),
            rows: grid.cells.iter().map(row).collect(),
            frame: grid,
        }
    }

    /// Gives a model these tracks. A state without a row is silent.
    pub fn fill(self, draft: &mut Draft, states: &[String]) -> Result<(), ImportError> {
        (draft.alphabet, draft.noun) = (Alphabet::of_tracks(self.tracks)?, None);
        super::emissions::silence(draft);
        for (place, row) in self.frame.places(states)?.into_iter().zip(self.rows) {
            draft.states[place].distributions = row;
            draft.states[place].emit = Some(uniform(draft.alphabet.symbols().collect()));
        }
        Ok(())
    }
}

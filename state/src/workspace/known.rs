//! A document's sequences with their paths, wherever those come from, and their counts.

use std::ops::RangeInclusive;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::{read_numbers, read_spelt, split_records};
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::model::{Alphabet, Draft, Sequence};
use trellis_engine::train::{
    CountingStep, CountingSteps, KnownCounts, Label, Labelled, Labels, PathFault,
};

use super::{Document, notices};

/// A symbol: its record's place, and its own in that, both from 0.
pub type Spot = (usize, usize);

/// What gives the paths, unless the user has typed or painted their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathSource {
    Nothing,
    Simulation,
    /// With the labels of capitals and of lower case.
    Capitals([Label; 2]),
    Annotation,
}

/// Why there are no counts.
#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    /// A record or its path cannot be read.
    Text {
        record: usize,
        message: String,
    },
    Fault(PathFault),
}

enum Counted {
    Stepwise(CountingSteps),
    ByWorker(KnownCounts),
}

pub struct Known {
    draft: Rc<Draft>,
    /// None, if the worker has kept them for their length.
    pub sequences: Vec<Labelled>,
    pub source: PathSource,
    typed: Option<Rc<str>>,
    counted: Result<Counted, Trouble>,
}

type Found = Result<(PathSource, Vec<Labelled>), Trouble>;

fn labelled(
    record: usize,
    name: Option<&str>,
    symbols: &Sequence,
    alphabet: &Alphabet,
) -> Option<Labelled> {
    let mut entry = Entry::new(LongSequence::new(symbols, alphabet)?);
    entry.name = name.map(String::from);
    Some(Labelled::new(&entry, record, Labels::unknown(symbols.len())))
}

fn in_text(Document { draft, sequence, true_path, .. }: &Document) -> Found {
    let (mut records, alphabet) = (split_records(sequence, draft.alphabet()), draft.alphabet());
    let mut sequences = Vec::new();
    if alphabet.is_numbers() {
        let entries = read_numbers(sequence, alphabet)
            .map_err(|error| Trouble::Text { record: 0, message: error.to_string() })?;
        let unknown = |(record, entry): (usize, &Entry)| {
            Labelled::new(entry, record, Labels::unknown(entry.sequence.len()))
        };
        sequences.extend(entries.iter().enumerate().map(unknown));
        records.clear();
    }
    for (record, text) in records.iter().enumerate() {
        let symbols = text
            .read(alphabet)
            .map_err(|error| Trouble::Text { record, message: error.to_string() })?;
        sequences.extend(labelled(record, text.name(), &symbols, alphabet));
    }
    if let (Some(path), [only]) = (true_path, &mut sequences[..]) {
        only.labels = Labels::from_path(path);
        return Ok((PathSource::Simulation, sequences));
    }
    // Case says nothing where it is all one, or is the alphabet's own.
    let capitals: Vec<bool> = records.iter().flat_map(|record| record.capitals(alphabet)).collect();
    let has_capital = |symbol| alphabet.name(symbol).contains(char::is_uppercase);
    let capital_names = alphabet.symbols().filter(|&symbol| has_capital(symbol)).count();
    let has_one_case = [0, alphabet.symbols().len()].contains(&capital_names);
    if !(has_one_case && capitals.contains(&true) && capitals.contains(&false)) {
        return Ok((PathSource::Nothing, sequences));
    }
    let cases = Label::of_cases(draft);
    for (labelled, record) in sequences.iter_mut().zip(&records) {
        labelled.labels = Labels::from_cases(record, cases, draft);
    }
    Ok((PathSource::Capitals(cases), sequences))
}

fn from_worker(records: &[PathRecord], draft: &Draft) -> Vec<Labelled> {
    let each = |(record, PathRecord { name, sequence, path }): (usize, &PathRecord)| {
        let (alphabet, symbols) = read_spelt(sequence, draft.alphabet()).ok()?;
        let mut labelled = labelled(record, name.as_deref(), &symbols, &alphabet)?;
        labelled.labels = Labels::read(path, draft).unwrap_or(labelled.labels);
        Some(labelled)
    };
    records.iter().enumerate().filter_map(each).collect()
}

impl Known {
    /// `answer` is the worker's, where the workspace has a task for it.
    pub fn new(document: &Document, answer: Option<&AnnotatedPaths>) -> Self {
        let (draft, typed) = (Rc::clone(&document.draft), document.paths.clone());
        let is_annotated = answer.is_some_and(|answer| answer.kind.is_some());
        let source = if is_annotated { PathSource::Annotation } else { PathSource::Nothing };
        let found = match answer.map(|answer| &answer.records) {
            None => in_text(document).map_err(Err),
            Some(PathRecords::Short(records)) => Ok((source, from_worker(records, &draft))),
            Some(PathRecords::Counted(counts)) => {
                Err(counts.clone().map(Counted::ByWorker).map_err(Trouble::Fault))
            }
        };
        let (source, mut sequences) = match found {
            Ok(found) => found,
            Err(counted) => return Self { draft, sequences: Vec::new(), source, typed, counted },
        };
        let unread = typed.as_deref().and_then(|typed| relabel(&mut sequences, typed, &draft));
        let count = || CountingSteps::new(&draft, &sequences).map_err(Trouble::Fault);
        let counted = unread.map_or_else(count, Err).map(Counted::Stepwise);
        Self { draft, sequences, source, typed, counted }
    }

    pub fn is_typed(&self) -> bool {
        self.typed.is_some()
    }

    pub fn total(&self) -> Result<&KnownCounts, &Trouble> {
        self.counted.as_ref().map(|counted| match counted {
            Counted::Stepwise(steps) => steps.total(),
            Counted::ByWorker(total) => total,
        })
    }

    pub fn steps(&self) -> &[CountingStep] {
        match &self.counted {
            Ok(Counted::Stepwise(steps)) => steps.steps(),
            _ => &[],
        }
    }

    pub fn counts_after(&self, taken: usize) -> Vec<f64> {
        match &self.counted {
            Ok(Counted::Stepwise(steps)) => steps.counts_after(taken),
            Ok(Counted::ByWorker(total)) => total.counts.clone(),
            Err(_) => Vec::new(),
        }
    }

    /// One sequence's path as text, as it was typed if it was.
    pub fn line(&self, record: usize) -> String {
        match &self.typed {
            Some(typed) => typed.lines().nth(record).unwrap_or_default().into(),
            None => {
                self.sequences.get(record).map(|own| self.written(&own.labels)).unwrap_or_default()
            }
        }
    }

    fn written(&self, labels: &Labels) -> String {
        if labels.are_unknown() { String::new() } else { labels.write(&self.draft) }
    }

    fn lines(&self) -> Vec<String> {
        let mut lines: Vec<String> = match &self.typed {
            Some(typed) => typed.lines().map(String::from).collect(),
            None => self.sequences.iter().map(|own| self.written(&own.labels)).collect(),
        };
        lines.resize(self.sequences.len(), String::new());
        lines
    }

    /// The paths once one is typed anew. Further lines are for the sequences after it, and the last
    /// sequence takes all that are left, since a long path comes wrapped.
    pub fn with_typed(&self, record: usize, text: &str) -> Rc<str> {
        let mut lines = self.lines();
        let replaced = lines.iter_mut().skip(record);
        let pasted = text.trim_end_matches('\n').splitn(replaced.len(), '\n');
        replaced.zip(pasted).for_each(|(line, new)| *line = new.replace('\n', " "));
        lines.join("\n").into()
    }

    /// The paths once a stretch is painted, which can run from one sequence into the next.
    pub fn with_painted(&self, stretch: RangeInclusive<Spot>, paint: Label) -> Rc<str> {
        let (mut lines, (first, last)) = (self.lines(), stretch.into_inner());
        for (record, own) in self.sequences.iter().enumerate().take(last.0 + 1).skip(first.0) {
            let length = own.sequence.len();
            let start = if record == first.0 { first.1 } else { 0 };
            let end = if record == last.0 { last.1 + 1 } else { length };
            lines[record] =
                self.written(&own.labels.painted(start..end, paint, length, &self.draft));
        }
        lines.join("\n").into()
    }
}

/// Gives each sequence the labels of its line, and answers with the first line that cannot be read.
fn relabel(sequences: &mut [Labelled], typed: &str, draft: &Draft) -> Option<Trouble> {
    let (mut lines, mut trouble) = (typed.lines(), None);
    for (record, own) in sequences.iter_mut().enumerate() {
        let length = own.sequence.len();
        let labels = Labels::read_or_unknown(lines.next().unwrap_or_default(), length, draft);
        own.labels = labels.unwrap_or_else(|error| {
            trouble.get_or_insert(Trouble::Text {
                record,
                message: notices::in_file(&own.name, &error),
            });
            Labels::unknown(length)
        });
    }
    trouble
}

#[derive(Serialize, Deserialize)]
pub struct AnnotatedPaths {
    /// The kinds of feature, the commonest first, and the one that was taken.
    pub kinds: Vec<String>,
    pub kind: Option<String>,
    pub records: PathRecords,
}

#[derive(Serialize, Deserialize)]
pub enum PathRecords {
    /// Few enough symbols for the page to step along.
    Short(Vec<PathRecord>),
    Counted(Result<KnownCounts, PathFault>),
}

/// A record and its annotation's path, as text.
#[derive(Serialize, Deserialize)]
pub struct PathRecord {
    pub name: Option<String>,
    pub sequence: String,
    pub path: String,
}

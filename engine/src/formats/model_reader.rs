use std::collections::{HashMap, HashSet};
use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::error::Category;
use serde_json::value::RawValue;

use super::{FORMAT, NUMBERS_FORMAT};
use crate::limits;
use crate::model::{
    Alphabet, Ambiguity, Block, Colour, Distribution, Draft, ModelError, Node, Noun, Probability,
    ProbabilityError, Row, Spot, State, StateId, Track, check_name, check_state_count,
    check_state_name, set_entry, shortlist, uniform,
};

/// Why a text is not a model file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum ModelFileError {
    #[error("The model file is larger than {} MB. Use a smaller model.", limits::MODEL_BYTES / 1_000_000)]
    TooLarge,
    #[error("This is not a model file, which is JSON and starts with {{\"format\": {FORMAT}.")]
    NotAModel,
    #[error("The model file stops short at line {line}. Check that all of it was copied.")]
    CutOff { line: usize },
    #[error(
        "Line {line}, column {column} of the model file is not JSON: {cause}. \
         Check the commas, quotes and brackets there; a fraction needs quotes, as in \"1/6\"."
    )]
    Syntax { line: usize, column: usize, cause: String },
    #[error("Line {line}, column {column} of the model file: {cause}.")]
    Shape { line: usize, column: usize, cause: String },
    #[error("The model file does not say its format. Add \"format\": {FORMAT} at the top.")]
    NoFormat,
    #[error("The model file has format {0}, from a newer Trellis. Update Trellis to open it.")]
    NewerFormat(u64),
    #[error("In {place}: {cause}")]
    Probability { place: String, cause: ProbabilityError },
    #[error("In {place}: there is no “{name}”. Use one of {known}.")]
    UnknownName { place: String, name: String, known: String },
    #[error("In {place}: “{name}” is given twice. Remove one.")]
    RepeatedEntry { place: String, name: String },
    #[error(
        "The \"blocks\" need two square tables, each for half of the states, and a model without \
         End. Correct them, or remove \"blocks\"."
    )]
    BlockShape,
    #[error(
        "The \"blocks\" give {derived} from {from} to {to}, but the state says {given}. \
         Remove \"blocks\" to keep the state’s number."
    )]
    BlockMismatch { from: String, to: String, derived: String, given: String },
    #[error(
        "The model file needs either an \"alphabet\" of symbols, or \"tracks\" of numbers and \
         \"format\": {NUMBERS_FORMAT}."
    )]
    NoAlphabet,
    #[error("In {place}: “{name}” is missing. Write it like {example}.")]
    MissingEntry { place: String, name: String, example: String },
    #[error("In {place}: {cause}")]
    Distribution { place: String, cause: ModelError },
    #[error(transparent)]
    Model(#[from] ModelError),
}

impl From<serde_json::Error> for ModelFileError {
    fn from(error: serde_json::Error) -> Self {
        let (line, column, text) = (error.line(), error.column(), error.to_string());
        let cause = text.rsplit_once(" at line ").map_or(&text[..], |(cause, _)| cause).to_owned();
        match error.classify() {
            Category::Eof => Self::CutOff { line },
            Category::Data => Self::Shape { line, column, cause },
            Category::Syntax | Category::Io => Self::Syntax { line, column, cause },
        }
    }
}

#[derive(Deserialize)]
struct Version {
    format: Option<std::num::NonZeroU64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File<'a> {
    format: u64,
    name: Option<String>,
    alphabet: Option<Vec<String>>,
    tracks: Option<Vec<Track>>,
    #[serde(default)]
    excerpt: bool,
    noun: Option<Noun>,
    #[serde(default)]
    ambiguity: Ambiguity,
    #[serde(borrow)]
    start: Entries<'a>,
    states: Vec<FileState<'a>>,
    blocks: Option<[FileBlock<'a>; 2]>,
    begin_at: Option<Spot>,
    end_at: Option<Spot>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = r#"a state like {"name": "F", "to": {…}, "emit": {…}}"#)]
struct FileState<'a> {
    name: String,
    label: Option<String>,
    group: Option<String>,
    colour: Option<Colour>,
    at: Option<Spot>,
    #[serde(borrow, default)]
    to: Entries<'a>,
    end: Option<&'a RawValue>,
    emit: Option<Entries<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = r#"a block like {"stay": 0.9, "table": [[…], …]}"#)]
struct FileBlock<'a> {
    #[serde(borrow)]
    stay: &'a RawValue,
    table: Vec<Vec<&'a RawValue>>,
}

/// A JSON object with its repeats, and with its numbers as they were written.
#[derive(Default)]
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Entries<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct EntryVisitor;
        impl<'de> Visitor<'de> for EntryVisitor {
            type Value = Entries<'de>;
            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(r#"probabilities by name, like {"F": 0.95, "L": 0.05}"#)
            }
            fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
                let entries = std::iter::from_fn(|| map.next_entry().transpose());
                entries.collect::<Result<_, _>>().map(Entries)
            }
        }
        deserializer.deserialize_map(EntryVisitor)
    }
}

/// Reads a model file, which `docs/formats.md` describes.
pub fn read_model(text: &str) -> Result<Draft, ModelFileError> {
    let text = text.trim_start_matches('\u{feff}');
    if text.len() > limits::MODEL_BYTES {
        return Err(ModelFileError::TooLarge);
    }
    if !text.trim_start().starts_with('{') {
        return Err(ModelFileError::NotAModel);
    }
    // The version comes first, or a newer file's fields would be reported as misspelt.
    match serde_json::from_str::<Version>(text)?.format.map(u64::from) {
        None => Err(ModelFileError::NoFormat),
        Some(format) if format > NUMBERS_FORMAT => Err(ModelFileError::NewerFormat(format)),
        Some(_) => draft_from(serde_json::from_str(text)?),
    }
}

fn draft_from(file: File) -> Result<Draft, ModelFileError> {
    let alphabet = match (file.alphabet, file.tracks) {
        (Some(names), None) => Alphabet::new(names)?,
        (None, Some(tracks)) if file.format == NUMBERS_FORMAT => Alphabet::of_tracks(tracks)?,
        _ => return Err(ModelFileError::NoAlphabet),
    };
    let symbols = Names(alphabet.symbols().map(|symbol| (alphabet.name(symbol), symbol)).collect());
    let targets = state_names(&file.states)?;
    let mut states = Vec::new();
    for entry in &file.states {
        let place = |field: &str| format!("\"{field}\" of state {}", entry.name);
        let mut state = State::named(entry.name.clone());
        state.label = optional_name(entry.label.as_deref())?;
        state.group = optional_name(entry.group.as_deref())?;
        state.colour = entry.colour;
        state.to = targets.row(&entry.to, &place("to"))?;
        if let Some(end) = entry.end {
            set_entry(&mut state.to, Node::End, probability(end, || place("end"))?);
        }
        match &entry.emit {
            Some(emit) if alphabet.is_numbers() => {
                state.distributions = distributions(emit, alphabet.tracks(), &place("emit"))?;
                state.emit = Some(uniform(alphabet.symbols().collect()));
            }
            Some(emit) => state.emit = Some(symbols.row(emit, &place("emit"))?),
            None => {}
        }
        states.push(state);
    }
    if let Some(noun) = &file.noun {
        check_name(&noun.one).and(check_name(&noun.many))?;
    }
    let mut draft = Draft {
        name: optional_name(file.name.as_deref())?,
        noun: file.noun,
        ambiguity: file.ambiguity,
        is_excerpt: file.excerpt && !alphabet.is_numbers(),
        start: targets.row(&file.start, "\"start\"")?,
        has_end: file.states.iter().any(|state| state.end.is_some()),
        ..Draft::new(alphabet, states)
    };
    let spots = draft.state_ids().map(Node::State).zip(file.states.iter().map(|state| state.at));
    for (node, spot) in spots.chain([(Node::Begin, file.begin_at), (Node::End, file.end_at)]) {
        draft.place(node, spot)?;
    }
    if let Some([first, second]) = &file.blocks {
        draft.blocks = Some([block(first, &draft)?, block(second, &draft)?]);
        check_blocks(&draft)?;
    }
    Ok(draft)
}

fn optional_name(name: Option<&str>) -> Result<Option<String>, ModelError> {
    crate::model::optional_name(name.unwrap_or_default())
}

fn state_names<'a>(states: &'a [FileState]) -> Result<Names<'a, Node>, ModelError> {
    check_state_count(states.iter().map(|state| &state.name[..]))?;
    let mut names = HashMap::new();
    for (index, state) in states.iter().enumerate() {
        check_state_name(&state.name)?;
        if names.insert(&state.name[..], Node::State(StateId(index))).is_some() {
            return Err(ModelError::RepeatedState(state.name.clone()));
        }
    }
    Ok(Names(names))
}

/// The states or the symbols, by name.
struct Names<'a, Key>(HashMap<&'a str, Key>);

impl<Key: Copy + Ord> Names<'_, Key> {
    fn row(&self, entries: &Entries, place: &str) -> Result<Row<Key>, ModelFileError> {
        let (mut row, mut seen) = (Row::new(), HashSet::new());
        for (name, value) in &entries.0 {
            let &key = self.0.get(&name[..]).ok_or_else(|| self.unknown(name, place))?;
            if !seen.insert(name) {
                return Err(ModelFileError::RepeatedEntry {
                    place: place.into(),
                    name: name.clone(),
                });
            }
            set_entry(&mut row, key, probability(value, || format!("{place}, at {name}"))?);
        }
        Ok(row)
    }

    fn unknown(&self, name: &str, place: &str) -> ModelFileError {
        let mut known: Vec<(Key, &str)> = self.0.iter().map(|(name, key)| (*key, *name)).collect();
        known.sort();
        ModelFileError::UnknownName {
            place: place.into(),
            name: name.chars().take(limits::NAME_CHARS).collect(),
            known: shortlist(known.into_iter().map(|(_, name)| name)),
        }
    }
}

/// The value of each of some names, of which none can be missing.
fn each_of<'a>(
    entries: &Entries<'a>,
    names: &[&str],
    place: &str,
    example: impl Fn(usize) -> String,
) -> Result<Vec<&'a RawValue>, ModelFileError> {
    let known = Names(names.iter().copied().zip(0..).collect::<HashMap<_, usize>>());
    let mut values = vec![None; names.len()];
    for (name, value) in &entries.0 {
        let &index = known.0.get(&name[..]).ok_or_else(|| known.unknown(name, place))?;
        if values[index].replace(*value).is_some() {
            return Err(ModelFileError::RepeatedEntry { place: place.into(), name: name.clone() });
        }
    }
    let missing = |index: usize| ModelFileError::MissingEntry {
        place: place.into(),
        name: names[index].into(),
        example: example(index),
    };
    values
        .into_iter()
        .enumerate()
        .map(|(index, value)| value.ok_or_else(|| missing(index)))
        .collect()
}

fn distributions(
    emit: &Entries,
    tracks: &[Track],
    place: &str,
) -> Result<Vec<Distribution>, ModelFileError> {
    let example = |track: &Track| {
        let usual = super::model_writer::distribution(Distribution::standard(track.family));
        format!("\"{}\": {usual}", track.name)
    };
    let names: Vec<&str> = tracks.iter().map(|track| &track.name[..]).collect();
    let values = each_of(emit, &names, place, |index| example(&tracks[index]))?;
    let read = |(track, value): (&Track, &RawValue)| {
        let (place, measures) = (format!("{place}, at {}", track.name), track.family.measures());
        let keys: Vec<&str> = measures.iter().map(|measure| measure.key()).collect();
        let entries = serde_json::from_str(value.get()).unwrap_or_default();
        let numbers = each_of(&entries, &keys, &place, |_| example(track))?;
        measures.iter().zip(numbers).try_fold(
            Distribution::standard(track.family),
            |own, (&measure, text)| {
                let number = text
                    .get()
                    .parse()
                    .or_else(|_| probability(text, || place.clone()).map(|p| p.to_f64()))?;
                own.with(measure, number)
                    .map_err(|cause| ModelFileError::Distribution { place: place.clone(), cause })
            },
        )
    };
    tracks.iter().zip(values).map(read).collect()
}

fn probability(
    value: &RawValue,
    place: impl Fn() -> String,
) -> Result<Probability, ModelFileError> {
    let quoted = value.get().starts_with('"').then(|| serde_json::from_str::<String>(value.get()));
    let text = quoted.transpose()?;
    let parsed = text.as_deref().unwrap_or(value.get()).parse();
    parsed.map_err(|cause| ModelFileError::Probability { place: place(), cause })
}

fn block(file: &FileBlock, draft: &Draft) -> Result<Block, ModelFileError> {
    let size = file.table.len();
    if 2 * size != draft.states.len()
        || draft.has_end
        || file.table.iter().any(|row| row.len() != size)
    {
        return Err(ModelFileError::BlockShape);
    }
    let entry = |value: &&RawValue| probability(value, || "\"blocks\"".into());
    let table = file.table.iter().map(|row| row.iter().map(entry).collect());
    Ok(Block { stay: entry(&file.stay)?, table: table.collect::<Result<_, _>>()? })
}

fn check_blocks(draft: &Draft) -> Result<(), ModelFileError> {
    for (from, to, derived) in draft.block_transitions() {
        let given = draft.transition(from.into(), to.into());
        if given.exact() != derived.exact() {
            return Err(ModelFileError::BlockMismatch {
                from: draft.state(from).name().into(),
                to: draft.state(to).name().into(),
                derived: derived.to_string(),
                given: given.to_string(),
            });
        }
    }
    Ok(())
}

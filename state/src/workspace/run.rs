use std::ops::Range;
use std::rc::Rc;

use trellis_engine::formats::{SequenceError, read_numbers, read_spelt, split_records};
use trellis_engine::genome::LongSequence;
use trellis_engine::model::{Alphabet, Draft, ModelError, Sample, Sequence, Symbol};
use trellis_engine::tables::{Decoding, DecodingError};
use trellis_engine::tracks::pieces;

use super::{Document, Part, notices};
use crate::shared::Shared;

/// Tables are filled again on every keystroke, without a worker. These keep that quick.
pub(super) const MOST_SYMBOLS: usize = 100_000;
/// Each position of numbers has densities of its own to be worked out.
const MOST_ROWS: usize = 20_000;
const MOST_CELLS: usize = 1_000_000;
const MOST_TERMS: usize = 20_000_000;

/// Why there is no table to show.
#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Model(ModelError),
    Sequence(SequenceError),
    /// The sequence is of numbers, which the model's alphabet would pass over.
    Numbers,
    Decoding(DecodingError),
    /// The worker has still to read the file.
    Unread,
    /// The worker has to cut some columns out.
    TooLong {
        length: usize,
    },
}

type RecordList = Rc<[(Option<String>, usize)]>;

/// What follows from a document.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The name of each record, and its length if it is in a file.
    pub records: RecordList,
    pub symbols: Result<Sequence, Problem>,
    /// What names them, which for numbers has their rows.
    pub alphabet: Alphabet,
    /// The numbers, or an even selection of very many, for a histogram.
    pub numbers: Option<Shared<LongSequence>>,
    pub decoding: Result<Shared<Decoding>, Problem>,
    /// What the decoding is of, if the sequence has gaps or the worker has cut some columns out.
    pub part: Option<Part>,
    /// The stretches between gaps, if there are gaps and the sequence is short enough for the page.
    pieces: Rc<[Range<usize>]>,
}

impl Run {
    pub(super) fn new(document: &Document) -> Self {
        let (draft, text, alphabet) =
            (&document.draft, &document.sequence, document.draft.alphabet());
        if document.file.is_some() {
            return Self::of_symbols(draft, Rc::new([]), Err(Problem::Unread));
        }
        if alphabet.is_numbers() {
            let entries = read_numbers(text, alphabet);
            let names = entries.iter().flatten().map(|entry| (entry.name.clone(), 0));
            let names = names.chain(entries.is_err().then_some((None, 0))).collect();
            let spelt = entries
                .map(|all| all[document.record.min(all.len() - 1)].sequence.spelt(0..usize::MAX));
            return Self::of_symbols(draft, names, spelt.map_err(Problem::Sequence));
        }
        let records = split_records(text, alphabet);
        let symbols = match records[document.record.min(records.len() - 1)].read(alphabet) {
            Ok(symbols) if symbols.is_empty() && super::is_series(text, alphabet) => {
                Err(Problem::Numbers)
            }
            read => read.map(|symbols| (alphabet.clone(), symbols)).map_err(Problem::Sequence),
        };
        Self::of_symbols(
            draft,
            records.iter().map(|record| (record.name().map(String::from), 0)).collect(),
            symbols,
        )
    }

    /// The run of a record that the worker has read.
    pub(super) fn of_records(draft: &Draft, records: &super::Records) -> Self {
        let spelt = match &records.text {
            Some(text) => read_spelt(text, draft.alphabet()).map_err(Problem::Sequence),
            None => Err(Problem::TooLong { length: records.length }),
        };
        let numbers =
            LongSequence::of_numbers(records.numbers.clone(), draft.alphabet()).map(Shared::new);
        Self { numbers, ..Self::of_symbols(draft, Rc::clone(&records.all), spelt) }
    }

    fn of_symbols(
        draft: &Draft,
        records: RecordList,
        spelt: Result<(Alphabet, Sequence), Problem>,
    ) -> Self {
        let alphabet = spelt.as_ref().map_or(draft.alphabet(), |(alphabet, _)| alphabet).clone();
        let symbols = spelt.map(|(_, symbols)| symbols);
        let numbers = symbols.as_ref().ok().filter(|_| alphabet.is_numbers());
        let numbers =
            numbers.and_then(|symbols| LongSequence::new(symbols, &alphabet)).map(Shared::new);
        let (decoding, pieces) = (Err(Problem::Unread), Rc::default());
        Self { records, symbols, alphabet, numbers, decoding, part: None, pieces }.around(draft, 0)
    }

    /// Decodes the stretch between gaps that is nearest to an index.
    fn around(self, draft: &Draft, index: usize) -> Self {
        let at_hand = self.symbols.as_deref().unwrap_or_default();
        let pieces = pieces_at_hand(draft, at_hand);
        let part = Part::nearest(&pieces, index, at_hand.len());
        Self {
            decoding: decode(draft, &self.alphabet, &self.symbols, part.as_ref()),
            part,
            pieces,
            ..self
        }
    }

    /// The same symbols under another model with their alphabet.
    pub(super) fn with_model(&self, draft: &Draft) -> Self {
        self.clone().around(draft, self.offset())
    }

    /// Goes over to the stretch that is nearest to a position, if the page has the stretches.
    pub(super) fn turn_to(&mut self, draft: &Draft, position: usize) {
        let index = position.saturating_sub(1);
        let nearest = Part::nearest(&self.pieces, index, self.length().unwrap_or(0));
        if nearest.is_some() && nearest != self.part {
            *self = self.clone().around(draft, index);
        }
    }

    /// Whether the worker has cut the decoding out.
    pub(super) fn is_cut(&self) -> bool {
        self.part.is_some() && self.pieces.is_empty()
    }

    /// The run for a changed document. A large file is not read again for a change of numbers.
    pub(super) fn updated(&self, before: &Document, after: &Document) -> Self {
        if before.has_same_sequence(after) && before.draft.alphabet() == after.draft.alphabet() {
            self.with_model(&after.draft)
        } else {
            Self::new(after)
        }
    }

    /// The number of symbols, if they could be read.
    pub fn length(&self) -> Option<usize> {
        match &self.symbols {
            Ok(symbols) => Some(symbols.len()),
            Err(Problem::TooLong { length }) => Some(*length),
            Err(_) => None,
        }
    }

    /// The positions before the tables' column 1.
    pub fn offset(&self) -> usize {
        self.part.as_ref().map_or(0, |part| part.stretch.start)
    }
}

/// A simulated sequence that the Tables screen can take. With End, the model chooses the length.
pub fn sample(draft: &Draft, length: usize, seed: u64) -> Result<Sample, String> {
    let most = longest_sequence(draft);
    if length > most && !draft.has_end() {
        return Err(notices::simulation_too_long(length, most, &draft.noun()));
    }
    let model = draft.validate().map_err(|error| error.to_string())?;
    model
        .sample(if draft.has_end() { most } else { length }, seed)
        .map_err(|error| error.to_string())
}

/// The longest sequence that the Tables screen takes with a model.
pub fn longest_sequence(draft: &Draft) -> usize {
    let transitions: usize = draft.sources().map(|from| draft.transitions(from).count()).sum();
    let silent = draft.state_ids().filter(|&state| draft.state(state).is_silent()).count();
    let terms = transitions + silent * silent.min(trellis_engine::limits::CYCLE_STATES);
    let most = if draft.alphabet().is_numbers() { MOST_ROWS } else { MOST_SYMBOLS };
    most.min(MOST_CELLS / draft.state_ids().len()).min(MOST_TERMS / terms.max(1))
}

/// None if there is no gap, or if the worker has to find them.
fn pieces_at_hand(draft: &Draft, symbols: &[Symbol]) -> Rc<[Range<usize>]> {
    let sequence = LongSequence::new(symbols, draft.alphabet())
        .filter(|sequence| sequence.has_gap() && sequence.len() <= longest_sequence(draft));
    sequence.map(|sequence| pieces(&sequence)).unwrap_or_default().into()
}

fn decode(
    draft: &Draft,
    alphabet: &Alphabet,
    symbols: &Result<Sequence, Problem>,
    part: Option<&Part>,
) -> Result<Shared<Decoding>, Problem> {
    let model = draft.validate().map_err(Problem::Model)?.with_rows_of(alphabet);
    let sequence = symbols.clone()?;
    let length = sequence.len();
    let decoding = match part {
        _ if length > longest_sequence(draft) => None,
        Some(part) => Decoding::new(model, sequence[part.stretch.clone()].into())
            .ok()
            .map(|decoding| part.placed(decoding)),
        None => match Decoding::new(model, sequence) {
            Err(error @ DecodingError::FarOut { .. }) => return Err(Problem::Decoding(error)),
            decoding => decoding.ok(),
        },
    };
    decoding.map(Shared::new).ok_or(Problem::TooLong { length })
}

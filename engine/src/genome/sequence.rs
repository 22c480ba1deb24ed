use std::ops::Range;
use std::sync::Arc;

use crate::model::{Alphabet, Sequence, Symbol};

/// A sequence at one byte a symbol, with its alphabet, and with its numbers if it is of those. It is
/// cheap to clone.
#[derive(Clone, Debug)]
pub struct LongSequence {
    alphabet: Alphabet,
    /// Each symbol's index. A `Vec` moves into an `Arc` without the copy that a slice would need.
    codes: Arc<Vec<u8>>,
    numbers: Arc<Vec<f64>>,
}

impl PartialEq for LongSequence {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&f64, &f64)| one.to_bits() == other.to_bits();
        (&self.alphabet, &self.codes) == (&other.alphabet, &other.codes)
            && self.numbers.iter().zip(&*other.numbers).all(is_same)
    }
}

impl Eq for LongSequence {}

impl LongSequence {
    /// Packs symbols, unless some were read with a larger alphabet.
    pub fn new(symbols: &[Symbol], alphabet: &Alphabet) -> Option<Self> {
        if alphabet.is_numbers() {
            let gap = vec![f64::NAN; alphabet.tracks().len()];
            let row = |&symbol| {
                alphabet.row(symbol).or((Some(symbol) == alphabet.unobserved()).then_some(&gap))
            };
            let rows: Vec<&[f64]> = symbols.iter().map(row).collect::<Option<_>>()?;
            return Some(Self::from_numbers(rows.concat(), alphabet));
        }
        let known = alphabet.observable().len();
        let codes = symbols.iter().map(|s| (s.index() < known).then_some(s.index() as u8));
        Some(Self::from_codes(codes.collect::<Option<_>>()?, alphabet))
    }

    /// A sequence of numbers: for each position one for each track, with NaN where it was not
    /// observed. There is none if a row is not whole, or has a number that its track cannot hold.
    pub fn of_numbers(numbers: Vec<f64>, alphabet: &Alphabet) -> Option<Self> {
        let tracks = alphabet.tracks();
        let mut cells = numbers.iter().zip(tracks.iter().cycle());
        let is_sound = numbers.len().checked_rem(tracks.len()) == Some(0)
            && cells.all(|(&value, track)| value.is_nan() || track.family.allows(value));
        is_sound.then(|| Self::from_numbers(numbers, alphabet))
    }

    pub(crate) fn from_codes(codes: Vec<u8>, alphabet: &Alphabet) -> Self {
        Self { alphabet: alphabet.clone(), codes: Arc::new(codes), numbers: Arc::default() }
    }

    pub(crate) fn from_numbers(numbers: Vec<f64>, alphabet: &Alphabet) -> Self {
        let rows = numbers.chunks_exact(alphabet.tracks().len());
        let codes = rows.map(|row| u8::from(row.iter().all(|value| value.is_nan()))).collect();
        let (alphabet, _) = alphabet.with_rows(Vec::new());
        Self { alphabet, codes: Arc::new(codes), numbers: Arc::new(numbers) }
    }

    /// The alphabet that it was read with.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.codes.len()
    }

    /// Whether it has no symbols.
    pub fn is_empty(&self) -> bool {
        self.codes.is_empty()
    }

    /// The symbols of a stretch, as far as it is inside the sequence. Of numbers they say only which
    /// positions were observed: [`spelt`](Self::spelt) has the numbers too.
    pub fn symbols(&self, range: Range<usize>) -> Sequence {
        let codes = self.codes.iter().take(range.end).skip(range.start);
        codes.map(|&code| Symbol::new(code.into())).collect()
    }

    /// A stretch as symbols, with the alphabet that names them. Numbers get a code for each row.
    pub fn spelt(&self, range: Range<usize>) -> (Alphabet, Sequence) {
        if !self.alphabet.is_numbers() {
            return (self.alphabet.clone(), self.symbols(range));
        }
        let range = range.start.min(self.len())..range.end.min(self.len());
        self.alphabet.with_rows(self.observed().part(range).numbers.into())
    }

    /// A stretch as a sequence of its own. The whole is shared rather than copied.
    pub fn part(&self, range: Range<usize>) -> Self {
        if range.len() == self.len() {
            return self.clone();
        }
        let Observed { codes, numbers, .. } = self.observed().part(range);
        Self { numbers: Arc::new(numbers.into()), ..Self::from_codes(codes.into(), &self.alphabet) }
    }

    /// Each symbol's [index](Symbol::index).
    pub fn codes(&self) -> &[u8] {
        &self.codes
    }

    /// Its numbers, as [`of_numbers`](Self::of_numbers) takes them. A sequence of symbols has none.
    pub fn numbers(&self) -> &[f64] {
        &self.numbers
    }

    /// The numbers of one track, with NaN where none was observed.
    pub fn track(&self, track: usize) -> impl Iterator<Item = f64> + Clone {
        self.numbers.iter().copied().skip(track).step_by(self.alphabet.tracks().len().max(1))
    }

    pub(crate) fn observed(&self) -> Observed<'_> {
        Observed {
            codes: &self.codes,
            numbers: &self.numbers,
            tracks: self.alphabet.tracks().len(),
        }
    }
}

/// A stretch of a sequence, borrowed.
#[derive(Clone, Copy)]
pub(crate) struct Observed<'a> {
    pub codes: &'a [u8],
    pub numbers: &'a [f64],
    pub tracks: usize,
}

impl<'a> Observed<'a> {
    pub fn len(self) -> usize {
        self.codes.len()
    }

    pub fn is_empty(self) -> bool {
        self.codes.is_empty()
    }

    pub fn part(self, range: Range<usize>) -> Self {
        let numbers = &self.numbers[range.start * self.tracks..range.end * self.tracks];
        Self { codes: &self.codes[range], numbers, ..self }
    }

    pub fn row(self, index: usize) -> &'a [f64] {
        &self.numbers[index * self.tracks..][..self.tracks]
    }
}

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::track::Numbers;
use super::{Family, ModelError, Track, check_name};
use crate::limits;
use crate::number::{Max, Number, Semiring, Sum};

/// One of an alphabet's symbols, or an ambiguity code that stands for several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Symbol(u32);

impl Symbol {
    /// The symbol at a place in an alphabet. An [`Alphabet`] panics on one that it does not have.
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its place in the alphabet, from 0. Ambiguity codes come after the symbols.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Observed symbols. It is cheap to clone.
pub type Sequence = Arc<[Symbol]>;

/// What one symbol of a sequence is called: a roll, a base.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = r#"a noun like {"one": "roll", "many": "rolls"}"#)]
#[non_exhaustive]
pub struct Noun {
    /// The singular.
    pub one: String,
    /// The plural.
    pub many: String,
}

/// What a state's emission of an ambiguity code, such as N, is taken to be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ambiguity {
    /// The sum over the symbols that the code can mean.
    #[default]
    Sum,
    /// That of the meaning which the state is most likely to emit.
    MostProbable,
}

impl Ambiguity {
    /// A code's emission, from those of its meanings.
    pub(crate) fn combine<N: Number>(self, each: impl Iterator<Item = N>) -> N {
        if self == Self::Sum { Sum::total(each) } else { Max::total(each) }
    }
}

/// The IUPAC codes for bases that are not known exactly.
const AMBIGUOUS_BASES: [(&str, &str); 11] = [
    ("N", "ACGT"),
    ("R", "AG"),
    ("Y", "CT"),
    ("S", "CG"),
    ("W", "AT"),
    ("K", "GT"),
    ("M", "AC"),
    ("B", "CGT"),
    ("D", "AGT"),
    ("H", "ACT"),
    ("V", "ACG"),
];

/// The same for amino acids. Selenocysteine and pyrrolysine count as cysteine and lysine, as in HMMER.
const AMBIGUOUS_RESIDUES: [(&str, &str); 6] =
    [("X", "ACDEFGHIKLMNPQRSTVWY"), ("B", "DN"), ("Z", "EQ"), ("J", "IL"), ("U", "C"), ("O", "K")];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Nucleotides,
    Protein,
    Die,
    Coin,
    Other,
}

/// What stands for a position that was not observed.
const UNOBSERVED: &str = "?";
/// The one symbol of an alphabet of numbers.
const SOME_NUMBER: &str = "number";
/// The symbols of such an alphabet's rows come after that and `?`.
const FIRST_ROW: usize = 2;

/// The symbols that a model can emit, in order, or else its [tracks](Self::tracks) of numbers.
///
/// An alphabet of numbers has a single symbol, which says only that something was observed. That of
/// a [`Decoding`](crate::tables::Decoding) or a [`Sample`](super::Sample) also has a code for each
/// position's [numbers](Self::row), so that those are emitted, named and explained as symbols are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<String>", into = "Vec<String>")]
pub struct Alphabet {
    /// Shared, since every record of a file carries its alphabet.
    names: Arc<[String]>,
    kind: Kind,
    numbers: Option<Arc<Numbers>>,
}

impl TryFrom<Vec<String>> for Alphabet {
    type Error = ModelError;

    fn try_from(names: Vec<String>) -> Result<Self, ModelError> {
        let track = |name: &String| {
            let (key, name) = name.split_once(' ')?;
            Some(Track::new(name, Family::ALL.into_iter().find(|family| family.key() == key)?))
        };
        let tracks: Option<Vec<Track>> = names.iter().map(track).collect();
        tracks.filter(|tracks| !tracks.is_empty()).map_or_else(|| Self::new(names), Self::of_tracks)
    }
}

impl From<Alphabet> for Vec<String> {
    fn from(alphabet: Alphabet) -> Self {
        // No symbol has a space, so a track cannot be taken for one.
        let track = |track: &Track| format!("{} {}", track.family.key(), track.name);
        match alphabet.tracks() {
            [] => alphabet.names.to_vec(),
            tracks => tracks.iter().map(track).collect(),
        }
    }
}

impl Alphabet {
    pub(crate) fn new(names: Vec<String>) -> Result<Self, ModelError> {
        if names.is_empty() {
            return Err(ModelError::NoSymbols);
        }
        if names.len() > limits::SYMBOLS {
            return Err(ModelError::TooManySymbols(names.len()));
        }
        for (index, name) in names.iter().enumerate() {
            check_name(name)?;
            if name.contains(char::is_whitespace) {
                return Err(ModelError::SpaceInSymbol(name.clone()));
            }
            if names[..index].contains(name) {
                return Err(ModelError::RepeatedSymbol(name.clone()));
            }
        }
        let mut sorted: Vec<String> = names.iter().map(|name| name.to_uppercase()).collect();
        sorted.sort();
        let kind = match sorted.join(" ").as_str() {
            "A C G T" | "A C G U" => Kind::Nucleotides,
            "A C D E F G H I K L M N P Q R S T V W Y" => Kind::Protein,
            "1 2 3 4 5 6" => Kind::Die,
            "H T" => Kind::Coin,
            _ => Kind::Other,
        };
        Ok(Self { names: names.into(), kind, numbers: None })
    }

    /// The alphabet of a model of numbers.
    pub fn of_tracks(tracks: Vec<Track>) -> Result<Self, ModelError> {
        if !(1..=limits::TRACKS).contains(&tracks.len()) {
            return Err(ModelError::TrackCount(tracks.len()));
        }
        for (index, Track { name, .. }) in tracks.iter().enumerate() {
            check_name(name)?;
            if name.contains([',', ';', '"']) || !name.starts_with(char::is_alphabetic) {
                return Err(ModelError::TrackName(name.clone()));
            }
            if tracks[..index].iter().any(|other| other.name.to_lowercase() == name.to_lowercase())
            {
                return Err(ModelError::RepeatedTrack(name.clone()));
            }
        }
        let numbers = Some(Arc::new(Numbers::new(tracks, Vec::new())));
        Ok(Self { numbers, ..Self::new(vec![SOME_NUMBER.into()])? })
    }

    /// Its tracks. An alphabet of symbols has none.
    pub fn tracks(&self) -> &[Track] {
        self.numbers.as_ref().map_or(&[], |numbers| &numbers.tracks)
    }

    /// Whether it is of numbers rather than of symbols.
    pub fn is_numbers(&self) -> bool {
        self.numbers.is_some()
    }

    /// The numbers that a code stands for, one for each track. One that was not observed is NaN.
    pub fn row(&self, symbol: Symbol) -> Option<&[f64]> {
        self.numbers.as_ref()?.row(symbol.index().checked_sub(FIRST_ROW)?)
    }

    /// The same tracks with a code for each of some rows, and those codes in order.
    pub(crate) fn with_rows(&self, rows: Vec<f64>) -> (Self, Sequence) {
        let code = |(index, row): (usize, &[f64])| {
            let is_observed = row.iter().any(|value| !value.is_nan());
            Symbol::new(if is_observed { FIRST_ROW + index } else { FIRST_ROW - 1 })
        };
        let codes = rows.chunks_exact(self.tracks().len().max(1)).enumerate().map(code).collect();
        let numbers = self.is_numbers().then(|| Arc::new(Numbers::new(self.tracks().into(), rows)));
        (Self { numbers, ..self.clone() }, codes)
    }

    /// The code `?`, for a position that was not observed. There is none if `?` is a symbol, or if
    /// there are as many symbols as there can be.
    pub fn unobserved(&self) -> Option<Symbol> {
        let is_free = self.kind != Kind::Other
            || (self.names.len() < limits::SYMBOLS && self.find(UNOBSERVED).is_none());
        is_free.then(|| Symbol::new(self.names.len() + self.codes().len()))
    }

    /// Reads symbols with spaces or commas between them: `H T`, or `walk, shop, clean`.
    /// `very hot, mild` is refused, since it means two symbols and a symbol cannot have a space.
    pub fn read(text: &str) -> Result<Self, ModelError> {
        if let Some(phrase) = text.lines().find_map(listed_phrase) {
            return Err(ModelError::SpaceInSymbol(
                phrase.chars().take(limits::NAME_CHARS).collect(),
            ));
        }
        let words =
            text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
        Self::new(words.map(String::from).collect())
    }

    /// The symbols, without ambiguity codes.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        (0..self.names.len()).map(Symbol::new)
    }

    /// How a symbol is written.
    ///
    /// # Panics
    /// If the symbol is from a larger alphabet.
    pub fn name(&self, symbol: Symbol) -> &str {
        match (self.names.get(symbol.index()), &self.numbers) {
            (Some(name), _) => name,
            _ if Some(symbol) == self.unobserved() => UNOBSERVED,
            (_, Some(numbers)) => {
                numbers.row_name(symbol.index() - FIRST_ROW).unwrap_or(SOME_NUMBER)
            }
            _ => self.codes()[symbol.index() - self.names.len()].0,
        }
    }

    /// The symbol with exactly this name.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.names.iter().position(|known| known == name).map(Symbol::new)
    }

    /// The symbols that `symbol` stands for: itself, unless it is an ambiguity code.
    pub fn meanings(&self, symbol: Symbol) -> Vec<Symbol> {
        if symbol.index() < self.names.len() {
            return vec![symbol];
        }
        let Some((_, meanings)) = self.codes().get(symbol.index() - self.names.len()) else {
            return self.symbols().collect();
        };
        self.symbols().filter(|&known| meanings.contains(&as_dna(self.name(known)))).collect()
    }

    /// Whether `symbol` is a code: `?`, or an ambiguity code such as N in DNA or X in protein.
    pub fn is_ambiguous(&self, symbol: Symbol) -> bool {
        symbol.index() >= self.names.len()
    }

    /// Whether some symbol has several characters, so that sequences need spaces.
    pub fn has_words(&self) -> bool {
        self.names.iter().any(|name| name.chars().nth(1).is_some())
    }

    /// Whether its symbols are the four bases of DNA or RNA.
    pub fn is_nucleotides(&self) -> bool {
        self.kind == Kind::Nucleotides
    }

    /// Whether its symbols are the twenty amino acids.
    pub fn is_protein(&self) -> bool {
        self.kind == Kind::Protein
    }

    /// For each symbol's index, its place in A, C, G, T, and 4 for an ambiguity code.
    pub fn bases(&self) -> Option<[u8; 256]> {
        let mut bases = [4; 256];
        for symbol in self.is_nucleotides().then(|| self.symbols())? {
            bases[symbol.index()] = "ACGT".find(&as_dna(self.name(symbol)))? as u8;
        }
        Some(bases)
    }

    /// The symbols, and then the ambiguity codes and `?`.
    pub fn observable(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        let rows = self.numbers.as_ref().map_or(0, |own| own.rows.len() / own.tracks.len());
        let codes = self.codes().len() + usize::from(self.unobserved().is_some()) + rows;
        (0..self.names.len() + codes).map(Symbol::new)
    }

    /// Each ambiguity code, with the symbols that it stands for.
    fn codes(&self) -> &'static [(&'static str, &'static str)] {
        match self.kind {
            Kind::Nucleotides => &AMBIGUOUS_BASES,
            Kind::Protein => &AMBIGUOUS_RESIDUES,
            _ => &[],
        }
    }

    /// The symbol that someone means by `typed`. Case matters only where it tells two apart.
    pub fn recognise(&self, typed: &str) -> Option<Symbol> {
        self.find(typed).or_else(|| {
            let fold = if self.kind == Kind::Nucleotides { as_dna } else { str::to_uppercase };
            let typed = fold(typed);
            let mut matches = self.observable().filter(|&known| fold(self.name(known)) == typed);
            matches.next().filter(|_| matches.next().is_none())
        })
    }

    /// Databases number the lines of DNA and protein, so digits there are not symbols.
    pub(crate) fn skips_digits(&self) -> bool {
        matches!(self.kind, Kind::Nucleotides | Kind::Protein)
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn usual_noun(&self) -> Noun {
        let (one, many) = match self.kind {
            Kind::Nucleotides => ("base", "bases"),
            Kind::Protein => ("residue", "residues"),
            Kind::Die => ("roll", "rolls"),
            Kind::Coin => ("toss", "tosses"),
            Kind::Other if self.is_numbers() => ("observation", "observations"),
            Kind::Other => ("symbol", "symbols"),
        };
        Noun { one: one.into(), many: many.into() }
    }
}

/// An item of several words, in a list with commas. Single letters, as in `A G, C T`, are no phrase.
fn listed_phrase(line: &str) -> Option<&str> {
    let items = || line.split(',').map(str::trim).filter(|item| !item.is_empty());
    let is_phrase = |item: &&str| {
        item.contains(char::is_whitespace)
            && item.split_whitespace().any(|word| word.chars().nth(1).is_some())
    };
    items().nth(1).and_then(|_| items().find(is_phrase))
}

/// Programs that mask repeats write X where others write N.
fn as_dna(base: &str) -> String {
    base.to_uppercase().replace('U', "T").replace('X', "N")
}

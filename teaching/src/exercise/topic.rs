//! The kinds and levels of exercise, and their names in links and commands.

use std::fmt;
use std::str::FromStr;

use trellis_engine::limits;

use super::ExerciseError;
use super::text::quoted;

/// What an exercise asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the titles say it")]
pub enum Kind {
    Path,
    Viterbi,
    Forward,
    Backward,
    Traceback,
    Posterior,
    Counting,
    BaumWelch,
    Profile,
    Pair,
}

impl Kind {
    /// In the order of a course.
    pub const ALL: [Self; 10] = [
        Self::Path,
        Self::Viterbi,
        Self::Traceback,
        Self::Forward,
        Self::Backward,
        Self::Posterior,
        Self::Counting,
        Self::BaumWelch,
        Self::Profile,
        Self::Pair,
    ];

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Path => ("path", "Score a path"),
            Self::Viterbi => ("viterbi", "Fill a Viterbi table"),
            Self::Forward => ("forward", "Fill a forward table"),
            Self::Backward => ("backward", "Fill a backward table"),
            Self::Traceback => ("traceback", "Trace back"),
            Self::Posterior => ("posterior", "Compute a posterior"),
            Self::Counting => ("counting", "Count with pseudocounts"),
            Self::BaumWelch => ("baum-welch", "Do one Baum-Welch update"),
            Self::Profile => ("profile", "Build a profile"),
            Self::Pair => ("pair", "Fill a pair table"),
        }
    }

    /// Its name in links and commands, such as `baum-welch`.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        self.names().1
    }

    /// Whether [`Exercise::of_model`](super::Exercise::of_model) can make it.
    pub fn takes_model(self) -> bool {
        !matches!(self, Self::Counting | Self::Profile | Self::Pair)
    }
}

impl FromStr for Kind {
    type Err = ExerciseError;

    fn from_str(text: &str) -> Result<Self, ExerciseError> {
        let known = Self::ALL.into_iter().find(|kind| kind.key().eq_ignore_ascii_case(text.trim()));
        known.ok_or_else(|| ExerciseError::UnknownKind(quoted(text)))
    }
}

/// How hard an exercise is. It is written as its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// The bare rule.
    One,
    /// Longer, and mostly with an End.
    Two,
    /// With logarithms, silent states or more to work out.
    Three,
}

impl Level {
    /// From the easiest.
    pub const ALL: [Self; 3] = [Self::One, Self::Two, Self::Three];

    /// From 1 to 3.
    pub fn number(self) -> usize {
        self as usize + 1
    }

    /// This level's out of three.
    pub(super) fn of<T: Copy>(self, choices: [T; 3]) -> T {
        choices[self as usize]
    }
}

impl fmt::Display for Level {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(formatter)
    }
}

impl FromStr for Level {
    type Err = ExerciseError;

    fn from_str(text: &str) -> Result<Self, ExerciseError> {
        let known = Self::ALL.into_iter().find(|level| level.to_string() == text.trim());
        known.ok_or_else(|| ExerciseError::UnknownLevel(quoted(text)))
    }
}

/// A kind at a level, written `viterbi:2`. Without a level it is the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Topic {
    /// The kind.
    pub kind: Kind,
    /// The level.
    pub level: Level,
}

impl Topic {
    /// Reads a set, such as `viterbi:1,forward:2`.
    pub fn read_list(text: &str) -> Result<Vec<Self>, ExerciseError> {
        let parts = text.split(',').filter(|part| !part.trim().is_empty());
        match parts.clone().count() {
            1..=limits::EXERCISES => parts.map(str::parse).collect(),
            count => Err(ExerciseError::SetSize(count)),
        }
    }

    /// The reverse of [`read_list`](Self::read_list).
    pub fn write_list(topics: &[Self]) -> String {
        topics.iter().map(Self::to_string).collect::<Vec<_>>().join(",")
    }
}

impl fmt::Display for Topic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.kind.key(), self.level)
    }
}

impl FromStr for Topic {
    type Err = ExerciseError;

    fn from_str(text: &str) -> Result<Self, ExerciseError> {
        let (kind, level) = text.split_once(':').unwrap_or((text, "1"));
        Ok(Self { kind: kind.parse()?, level: level.parse()? })
    }
}

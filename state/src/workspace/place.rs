//! The screens, their views, and the tabs of Tables.

use serde::{Deserialize, Serialize};
use trellis_engine::tables::Algorithm;

use super::notices;

/// A screen, or one of its views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&str")]
pub enum Screen {
    Tables,
    Tracks,
    Chains,
    Classify,
    Training,
    Counting,
    Structure,
    Pair,
    Profile,
    Unaligned,
    Search,
    Practice,
    Check,
    Casino,
    Worksheets,
}

impl Screen {
    /// Each with its path in links.
    pub const ALL: [(Self, &str); 15] = [
        (Self::Tables, "tables"),
        (Self::Tracks, "sequences"),
        (Self::Chains, "sequences/chains"),
        (Self::Classify, "sequences/classify"),
        (Self::Training, "train"),
        (Self::Counting, "train/counting"),
        (Self::Structure, "train/structure"),
        (Self::Pair, "align"),
        (Self::Profile, "align/profile"),
        (Self::Unaligned, "align/many"),
        (Self::Search, "align/search"),
        (Self::Practice, "practice"),
        (Self::Check, "practice/check"),
        (Self::Casino, "practice/casino"),
        (Self::Worksheets, "practice/worksheets"),
    ];

    /// Whether it works on the open model's symbols, and has nothing to show of numbers.
    pub fn needs_symbols(self) -> bool {
        use Screen as S;
        matches!(self, S::Chains | S::Classify | S::Profile | S::Unaligned | S::Search)
    }

    /// The view that its screen opens on.
    pub fn home(self) -> Self {
        let first = <&str>::from(self).split('/').next();
        Self::ALL.iter().find(|(_, path)| Some(*path) == first).map_or(self, |(home, _)| *home)
    }
}

impl From<Screen> for &str {
    fn from(screen: Screen) -> Self {
        Screen::ALL[screen as usize].1
    }
}

impl TryFrom<String> for Screen {
    type Error = String;

    fn try_from(path: String) -> Result<Self, String> {
        let known = Self::ALL.iter().find(|(_, known)| *known == path);
        known.map(|(screen, _)| *screen).ok_or_else(|| notices::unknown_screen(&path))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Viterbi,
    Forward,
    Backward,
    Posterior,
    Paths,
    /// It is a part of Posterior, and has no tab of its own.
    Xi,
    /// The same for Forward.
    Filter,
}

impl Tab {
    pub const ALL: [Self; 7] = [
        Self::Viterbi,
        Self::Forward,
        Self::Backward,
        Self::Posterior,
        Self::Paths,
        Self::Xi,
        Self::Filter,
    ];
    pub const IN_TOOLBAR: [Self; 5] =
        [Self::Viterbi, Self::Forward, Self::Backward, Self::Posterior, Self::Paths];

    /// The one in the toolbar that it is under.
    pub fn heading(self) -> Self {
        match self {
            Self::Xi => Self::Posterior,
            Self::Filter => Self::Forward,
            own => own,
        }
    }

    /// Its name in links.
    pub fn key(self) -> &'static str {
        ["viterbi", "forward", "backward", "posterior", "paths", "xi", "filtering"][self as usize]
    }

    pub fn with_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tab| tab.key() == key)
    }

    pub fn algorithm(self) -> Option<Algorithm> {
        match self {
            Self::Viterbi => Some(Algorithm::Viterbi),
            Self::Forward => Some(Algorithm::Forward),
            Self::Backward => Some(Algorithm::Backward),
            Self::Posterior => Some(Algorithm::Posterior),
            Self::Paths | Self::Xi | Self::Filter => None,
        }
    }
}

use std::ops::RangeInclusive;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::model::{Draft, Pool, Pooling};
use trellis_engine::tables::Algorithm;
use trellis_teaching::present::{Notation, NumberView};

use super::{
    Chains, Chosen, Classify, Counting, NamedRules, PairView, Play, Practice, Search, SheetPlan,
    Structure, Tracks, Training, Unaligned, notices,
};
use crate::workspace::examples::Example;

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
}

impl Tab {
    pub const ALL: [Self; 5] =
        [Self::Viterbi, Self::Forward, Self::Backward, Self::Posterior, Self::Paths];

    /// Its name in links.
    pub fn key(self) -> &'static str {
        ["viterbi", "forward", "backward", "posterior", "paths"][self as usize]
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
            Self::Paths => None,
        }
    }
}

/// Whose posterior is plotted.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub pooling: Pooling,
    /// One state or group by name. Without one, or once it is gone, all are plotted.
    pub only: Option<String>,
}

impl Plot {
    /// Two curves would mirror each other, so of two pools the first is enough.
    pub fn for_draft(draft: &Draft) -> Self {
        let pools = draft.pools(Pooling::Groups);
        Self { pooling: Pooling::Groups, only: (pools.len() == 2).then(|| pools[0].name.clone()) }
    }

    pub fn for_example(example: &Example) -> Self {
        Self { pooling: Pooling::Groups, only: example.plot.clone() }
    }

    pub fn single<'a>(&self, pools: &'a [Pool]) -> Option<&'a Pool> {
        pools.iter().find(|pool| Some(&pool.name) == self.only.as_ref())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub screen: Screen,
    pub tab: Tab,
    pub tracks: Tracks,
    pub chains: Chains,
    pub classify: Classify,
    pub search: Search,
    pub training: Training,
    pub counting: Counting,
    pub rules: NamedRules,
    pub unaligned: Unaligned,
    pub structure: Structure,
    pub pair: PairView,
    pub practice: Practice,
    pub worksheet: SheetPlan,
    pub game: Play,
    pub profile: Chosen,
    /// The position that Tables shows the columns around, in a sequence too long to show whole.
    pub around: usize,
    pub numbers: NumberView,
    pub digits: usize,
    pub notation: Notation,
    pub column_zero: bool,
    pub plot: Plot,
    /// The user's own path in All paths, as typed.
    pub path: String,
    pub by_column: bool,
    pub step_millis: u32,
    pub simulated_length: usize,
    /// A copy of the model to compare with.
    pub pinned: Option<Rc<Draft>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            screen: Screen::Tables,
            tab: Tab::Viterbi,
            tracks: Tracks::default(),
            chains: Chains::default(),
            classify: Classify::default(),
            search: Search::default(),
            training: Training::default(),
            counting: Counting::default(),
            rules: NamedRules::default(),
            unaligned: Unaligned::default(),
            structure: Structure::default(),
            pair: PairView::default(),
            practice: Practice::default(),
            worksheet: SheetPlan::default(),
            game: Play::default(),
            profile: Chosen::default(),
            around: 1,
            numbers: NumberView::default(),
            digits: 4,
            notation: Notation::default(),
            column_zero: false,
            plot: Plot { pooling: Pooling::Groups, only: None },
            path: String::new(),
            by_column: false,
            step_millis: 1000,
            simulated_length: 30,
            pinned: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Screen(Screen),
    /// Goes to Tables too.
    Tab(Tab),
    Tracks(Tracks),
    Chains(Chains),
    Classify(Classify),
    Search(Search),
    Training(Training),
    Counting(Counting),
    Rules(NamedRules),
    Unaligned(Unaligned),
    Structure(Structure),
    Pair(PairView),
    Practice(Practice),
    Worksheet(SheetPlan),
    Game(Play),
    Profile(Chosen),
    Numbers(NumberView),
    Digits(usize),
    Notation(Notation),
    ColumnZero(bool),
    Plot(Plot),
    Path(String),
    ByColumn(bool),
    StepMillis(u32),
    SimulatedLength(usize),
}

impl Settings {
    pub const DIGITS: RangeInclusive<usize> = 2..=10;
    pub const PATH_CHARS: usize = 5_000;

    /// Those that an example opens with.
    pub fn for_example(example: &Example) -> Self {
        Self {
            plot: Plot::for_example(example),
            tracks: example.tracks.clone(),
            training: example.training.clone(),
            rules: example.rules.clone(),
            unaligned: example.unaligned,
            structure: example.structure,
            ..Self::default()
        }
    }

    /// The setting that leads to where these are.
    pub fn place(&self) -> Setting {
        if self.screen == Screen::Tables {
            Setting::Tab(self.tab)
        } else {
            Setting::Screen(self.screen)
        }
    }

    pub fn set(&mut self, setting: Setting) {
        match setting {
            Setting::Screen(screen) => self.screen = screen,
            Setting::Tab(tab) => (self.screen, self.tab) = (Screen::Tables, tab),
            Setting::Tracks(tracks) => self.tracks = tracks.limited(),
            Setting::Chains(chains) => self.chains = chains.limited(),
            Setting::Classify(classify) => self.classify = classify.limited(),
            Setting::Search(search) => self.search = search.limited(),
            Setting::Training(training) => self.training = training.limited(),
            Setting::Counting(counting) => self.counting = counting,
            Setting::Unaligned(unaligned) => self.unaligned = unaligned.limited(),
            Setting::Rules(rules) => self.rules = rules,
            Setting::Structure(structure) => self.structure = structure,
            Setting::Pair(view) => self.pair = view.limited(),
            Setting::Practice(practice) => self.practice = practice.limited(),
            Setting::Worksheet(plan) => self.worksheet = plan.limited(),
            Setting::Game(play) => self.game = play.limited(),
            Setting::Profile(chosen) => self.profile = chosen,
            Setting::Numbers(view) => self.numbers = view,
            Setting::Digits(digits) => {
                self.digits = digits.clamp(*Self::DIGITS.start(), *Self::DIGITS.end())
            }
            Setting::Notation(notation) => self.notation = notation,
            Setting::ColumnZero(shown) => self.column_zero = shown,
            Setting::Plot(plot) => self.plot = plot,
            Setting::Path(text) => self.path = text.chars().take(Self::PATH_CHARS).collect(),
            Setting::ByColumn(by_column) => self.by_column = by_column,
            Setting::StepMillis(millis) => self.step_millis = millis.clamp(25, 10_000),
            Setting::SimulatedLength(length) => self.simulated_length = length.max(1),
        }
    }
}

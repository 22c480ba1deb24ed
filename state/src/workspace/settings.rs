//! How the work is being looked at. Each feature has one struct, and one line in the table below.

use std::ops::RangeInclusive;
use std::rc::Rc;

use trellis_engine::model::Draft;
use trellis_teaching::present::{Notation, NumberView};

use super::examples::Example;
use super::fields::{FieldReader, FieldWriter};
use super::{
    Chains, Chosen, Classify, CodePane, Counting, NamedRules, PairView, Parts, Play, Plot,
    Practice, Screen, Search, SheetPlan, Structure, Tab, Tracks, Training, Unaligned, Yours,
};

/// What one feature remembers. Its serde form is its part of the scene, so a new setting is one field.
pub trait Feature: Clone + Default + Into<Setting> + 'static {
    /// The nearest settings that are within its limits.
    fn limited(self) -> Self {
        self
    }

    /// Lets go of what was about the model that has been replaced.
    fn forget_model(&mut self) {}

    /// The same for the sequence.
    fn forget_sequence(&mut self) {}
}

/// Gives each line a field of `Settings`, a `Setting` that changes it, a part for Undo, and a field of
/// the scene with the same name.
macro_rules! settings {
    (
        features { $($feature:ident: $variant:ident($type:ty), $part:ident;)* }
        options { $($(#[$doc:meta])* $option:ident: $choice:ident($kind:ty) = $usual:expr,
            $option_part:ident $(, $limit:expr)?;)* }
    ) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct Settings {
            pub tab: Tab,
            pub notation: Notation,
            pub plot: Plot,
            /// A copy of the model to compare with.
            pub pinned: Option<Rc<Draft>>,
            $(pub $feature: $type,)*
            $($(#[$doc])* pub $option: $kind,)*
        }

        #[derive(Clone, Debug, PartialEq)]
        pub enum Setting {
            /// Goes to Tables too.
            Tab(Tab),
            Notation(Notation),
            Plot(Plot),
            $($variant($type),)*
            $($choice($kind),)*
        }

        $(impl From<$type> for Setting {
            fn from(feature: $type) -> Self {
                Self::$variant(feature)
            }
        })*

        impl Default for Settings {
            fn default() -> Self {
                Self {
                    tab: Tab::Viterbi,
                    notation: Notation::default(),
                    plot: Plot::default(),
                    pinned: None,
                    $($feature: Default::default(),)*
                    $($option: $usual,)*
                }
            }
        }

        super::parts::parts! {
            $($part: settings.$feature;)*
            $($option_part: settings.$option;)*
        }

        impl Setting {
            pub(super) fn parts(&self) -> Parts {
                match self {
                    Self::Tab(_) => Parts::PLACE,
                    Self::Notation(_) => Parts::NOTATION,
                    Self::Plot(_) => Parts::PLOT,
                    $(Self::$variant(_) => Parts::$part,)*
                    $(Self::$choice(_) => Parts::$option_part,)*
                }
            }
        }

        impl Settings {
            pub fn set(&mut self, setting: Setting) {
                match setting {
                    Setting::Tab(tab) => (self.screen, self.tab) = (Screen::Tables, tab),
                    Setting::Notation(notation) => self.notation = notation,
                    Setting::Plot(plot) => self.plot = plot,
                    $(Setting::$variant(feature) => self.$feature = feature.limited(),)*
                    $(Setting::$choice(value) => self.$option = $($limit)?(value),)*
                }
            }

            pub(super) fn forget_model(&mut self) {
                $(self.$feature.forget_model();)*
                self.path.clear();
            }

            pub(super) fn forget_sequence(&mut self) {
                $(self.$feature.forget_sequence();)*
                self.around = 1;
            }

            pub(super) fn write(&self, scene: &mut FieldWriter) {
                let usual = Self::default();
                $(scene.put_unless(stringify!($feature), &self.$feature, &usual.$feature);)*
                $(scene.put_unless(stringify!($option), &self.$option, &usual.$option);)*
            }

            pub(super) fn read(scene: &mut FieldReader) -> Result<Self, String> {
                let mut settings = Self::default();
                let stored = [
                    $(scene.take(stringify!($feature))?.map(Setting::$variant),)*
                    $(scene.take(stringify!($option))?.map(Setting::$choice),)*
                ];
                stored.into_iter().flatten().for_each(|setting| settings.set(setting));
                Ok(settings)
            }
        }
    };
}

settings! {
    features {
        tracks: Tracks(Tracks), TRACKS;
        chains: Chains(Chains), CHAINS;
        classify: Classify(Classify), CLASSIFY;
        training: Training(Training), TRAINING;
        counting: Counting(Counting), COUNTING;
        rules: Rules(NamedRules), RULES;
        structure: Structure(Structure), STRUCTURE;
        pair_view: Pair(PairView), PAIR_VIEW;
        profile: Profile(Chosen), PROFILE;
        unaligned: Unaligned(Unaligned), UNALIGNED;
        search: Search(Search), SEARCH;
        practice: Practice(Practice), PRACTICE;
        game: Game(Play), GAME;
        worksheet: Worksheet(SheetPlan), WORKSHEET;
        code: Code(CodePane), CODE;
        yours: Yours(Yours), YOURS;
        what_if: WhatIf(super::WhatIf), WHAT_IF;
    }
    options {
        screen: Screen(Screen) = Screen::Tables, SCREEN;
        /// The position that Tables shows the columns around, in a sequence too long to show whole.
        around: Around(usize) = 1, AROUND;
        numbers: Numbers(NumberView) = NumberView::default(), NUMBERS;
        digits: Digits(usize) = 4, DIGITS, within(Settings::DIGITS);
        column_zero: ColumnZero(bool) = false, COLUMN_ZERO;
        /// Whether the posterior plot has the filtered curve too.
        plots_filtered: PlotsFiltered(bool) = false, PLOTS_FILTERED;
        /// Whether a cell's emission of numbers is explained, in place of the cell.
        opens_emission: OpensEmission(bool) = false, OPENS_EMISSION;
        /// Whether Tables squeezes all its columns into view.
        fits_table: FitsTable(bool) = false, FITS_TABLE;
        /// The user's own path in All paths, as typed.
        path: Path(String) = String::new(), TYPED_PATH, limited_path;
        by_column: ByColumn(bool) = false, BY_COLUMN;
        step_millis: StepMillis(u32) = 1000, STEP_MILLIS, within(25..=10_000);
        simulated_length: SimulatedLength(usize) = 30, SIMULATED_LENGTH, within(1..=usize::MAX);
    }
}

fn within<T: Ord + Copy>(range: RangeInclusive<T>) -> impl Fn(T) -> T {
    move |value| value.clamp(*range.start(), *range.end())
}

fn limited_path(text: String) -> String {
    text.chars().take(Settings::PATH_CHARS).collect()
}

impl Settings {
    pub const DIGITS: RangeInclusive<usize> = 2..=10;
    pub const PATH_CHARS: usize = 5_000;

    /// Takes what an example brings. The stretch in view belongs to the sequence, and stays.
    pub(super) fn take_example(&mut self, example: &Example) {
        self.plot = Plot::for_example(example);
        self.tracks = Tracks { view: self.tracks.view.take(), ..example.tracks.clone() };
        (self.training, self.rules) = (example.training.clone(), example.rules.clone());
        (self.unaligned, self.structure) = (example.unaligned, example.structure);
    }

    /// The setting that leads to where these are.
    pub fn place(&self) -> Setting {
        if self.screen == Screen::Tables {
            Setting::Tab(self.tab)
        } else {
            Setting::Screen(self.screen)
        }
    }
}

//! The parts of a scene, and which of them each action may change.
//!
//! Undo gives back the parts that an action has changed, and a visit the parts that it has borrowed.
//! Every test also checks that an action has changed no part that it does not name.

use std::ops::{BitOr, Sub};

use trellis_engine::model::Edit;

use super::{Action, Cue, PairEdit, Screen, Setting};

/// A set of parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Parts(pub(super) u64);

/// Declares the parts: those listed here, and those that the table in `settings.rs` passes in.
macro_rules! parts {
    (@all $($name:ident: $($($field:ident).+),+;)*) => {
        #[expect(non_camel_case_types, clippy::upper_case_acronyms, reason = "they number the constants")]
        enum Bit { $($name,)* }

        impl Parts {
            $(pub const $name: Self = Self(1 << Bit::$name as u32);)*
            pub const ALL: Self = Self($(Self::$name.0)|*);

            /// Those in which two scenes differ.
            pub fn between(one: &super::Snapshot, other: &super::Snapshot) -> Self {
                let mut parts = Self::NONE;
                $(if $(one.$($field).+ != other.$($field).+)||+ {
                    parts = parts | Self::$name;
                })*
                parts
            }

            pub fn copy(self, from: &super::Snapshot, to: &mut super::Snapshot) {
                $(if self.meets(Self::$name) {
                    $(to.$($field).+.clone_from(&from.$($field).+);)+
                })*
            }

            pub fn names(self) -> Vec<&'static str> {
                let all = [$((Self::$name, stringify!($name))),*].into_iter();
                all.filter(|(part, _)| self.meets(*part)).map(|(_, name)| name).collect()
            }
        }
    };
    ($($settings:tt)*) => {
        super::parts::parts! {
            @all
            ENTRY: document.id, document.origin;
            MODEL: document.draft, document.example;
            SEQUENCE: document.sequence, document.file, document.annotation, document.record;
            KNOWN_PATHS: document.true_path, document.paths;
            ALIGNMENT: document.alignment;
            PAIR: document.pair;
            VISIT: home, example_of;
            STEPS: cursors;
            TAB: settings.tab;
            NOTATION: settings.notation;
            PLOT: settings.plot;
            PIN: settings.pinned;
            $($settings)*
        }
    };
}
pub(super) use parts;

impl Parts {
    pub const NONE: Self = Self(0);
    pub(super) const PLACE: Self = Self::of(&[Self::SCREEN, Self::TAB]);
    pub(super) const CURSORS: Self = Self::of(&[Self::STEPS, Self::AROUND]);

    /// What the user has made. A change to it is a step for Undo.
    pub const WORK: Self = Self::of(&[
        Self::ENTRY,
        Self::MODEL,
        Self::SEQUENCE,
        Self::KNOWN_PATHS,
        Self::ALIGNMENT,
        Self::PAIR,
        Self::PIN,
        Self::TYPED_PATH,
        Self::RULES,
        Self::VISIT,
    ]);

    /// The sequence, with all that points into it.
    const NEW_SEQUENCE: Self = Self::of(&[
        Self::SEQUENCE,
        Self::KNOWN_PATHS,
        Self::CURSORS,
        Self::TRACKS,
        Self::CHAINS,
        Self::CLASSIFY,
        Self::SEARCH,
        Self::YOURS,
        Self::WHAT_IF,
    ]);

    /// The model, with all that names its states or follows from its numbers.
    const NEW_MODEL: Self = Self::of(&[
        Self::ENTRY,
        Self::MODEL,
        Self::KNOWN_PATHS,
        Self::PIN,
        Self::TYPED_PATH,
        Self::RULES,
        Self::VISIT,
        Self::CURSORS,
        Self::PLOT,
        Self::TRACKS,
        Self::CLASSIFY,
        Self::SEARCH,
        Self::TRAINING,
        Self::COUNTING,
        Self::UNALIGNED,
        Self::STRUCTURE,
        Self::CODE,
        Self::YOURS,
        Self::WHAT_IF,
    ]);

    /// What a visit puts aside, and gives back at its end.
    pub(super) const BORROWED: Self = Self::of(&[Self::NEW_MODEL, Self::NEW_SEQUENCE, Self::PLACE]);

    /// The same for a view's example, which can bring an alignment.
    pub(super) const LENT: Self = Self::of(&[Self::BORROWED, Self::ALIGNMENT, Self::PROFILE]);

    /// The work whose changes can be seen in a view.
    pub(super) fn shown_on(view: Screen) -> Self {
        match view {
            Screen::Pair => Self::PAIR,
            Screen::Profile => Self::ALIGNMENT,
            Screen::Practice | Screen::Casino => Self::NONE,
            _ => Self::WORK - Self::PAIR - Self::ALIGNMENT,
        }
    }

    const fn of(all: &[Self]) -> Self {
        match all {
            [] => Self::NONE,
            [first, rest @ ..] => Self(first.0 | Self::of(rest).0),
        }
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Parts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for Parts {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl Action {
    /// All that it may change, beside ending the visit to an example. There is no catch-all arm, so that a new action has to say.
    pub fn parts(&self) -> Parts {
        use Parts as P;
        match self {
            // What names a state follows it to a new name, and the sequence follows a symbol.
            Self::Edit(edit) => {
                let follows = P::KNOWN_PATHS
                    | P::TYPED_PATH
                    | P::RULES
                    | P::PIN
                    | P::PLOT
                    | P::TRAINING
                    | P::WHAT_IF
                    | P::COUNTING;
                let of_symbols = match edit {
                    Edit::RenameSymbol(..) => P::NEW_SEQUENCE,
                    Edit::SetAlphabet(_) => P::NEW_SEQUENCE | P::ENTRY,
                    _ => P::NONE,
                };
                P::MODEL | follows | of_symbols
            }
            Self::EditPair(PairEdit::Example(_) | PairEdit::UseModel(_)) => {
                P::PAIR | P::PAIR_VIEW | P::ENTRY
            }
            Self::EditPair(_) => P::PAIR | P::PAIR_VIEW,
            Self::TypeSequence(_) | Self::ChooseRecord(_) => P::NEW_SEQUENCE,
            Self::SetSequences(_) | Self::Simulate { .. } | Self::SimulateSet { .. } => {
                P::NEW_SEQUENCE | P::ENTRY
            }
            // A motif of DNA brings its alphabet.
            Self::PlantMotif(..) => P::NEW_MODEL | P::ALIGNMENT | P::NEW_SEQUENCE | P::UNALIGNED,
            Self::UseFile(_) => P::NEW_SEQUENCE | P::PLACE | P::ENTRY,
            Self::RemoveAnnotation => P::SEQUENCE | P::TRACKS | P::ENTRY,
            Self::SetPaths { paths: None, is_typing: false } => P::KNOWN_PATHS | P::ENTRY,
            Self::SetPaths { .. } => P::KNOWN_PATHS,
            Self::ChooseModel(_) => P::NEW_MODEL | P::ALIGNMENT,
            Self::UseFinder(..) => P::NEW_MODEL,
            Self::UseTrained { .. } => {
                P::ENTRY | P::MODEL | P::KNOWN_PATHS | P::TRAINING | P::VISIT
            }
            Self::NewModel(_) | Self::BuildProfile(_) | Self::UseProfile(_) => {
                P::NEW_MODEL | P::NEW_SEQUENCE | P::ALIGNMENT
            }
            Self::ChooseExample(_) | Self::DecodeRow(..) | Self::FitNumbers => {
                P::BORROWED | P::ALIGNMENT
            }
            Self::Visit(_) | Self::VisitTrial(..) | Self::EndVisit => P::BORROWED,
            Self::KeepVisit => P::ENTRY | P::VISIT,
            Self::Pin(_) => P::PIN,
            Self::ShowSource(_) | Self::ForgetClass | Self::ChooseClassSet(_) => P::NONE,
            Self::TakeIn(_) => P::LENT | P::WORKSHEET,
            Self::ShowMistake(_) => P::LENT | P::PRACTICE,
            Self::ChooseCell(_) => P::TYPED_PATH,
            Self::GoTo(_) => P::PLACE | P::CURSORS,
            Self::Move(_) | Self::TakeRecords(..) | Self::TakeCut(..) => P::CURSORS,
            // Going to a view can start a visit, or end one.
            Self::Set(Setting::Screen(_)) => P::LENT,
            Self::Set(setting) => setting.parts(),
            // Each of these can bring a whole scene.
            Self::OpenFile { .. }
            | Self::OpenText { .. }
            | Self::OpenFiles(_)
            | Self::OpenLink(_)
            | Self::Restore(_)
            | Self::Read(_)
            | Self::ShowLessonScene(_)
            | Self::KeepLessonScene
            | Self::Undo
            | Self::Redo
            | Self::Present(Cue::StartList(..) | Cue::Scene(_) | Cue::Leave) => P::ALL,
            Self::Present(Cue::Start | Cue::Stage(_) | Cue::Answer | Cue::Plan(_))
            | Self::OpenLessonPage(_)
            | Self::FinishTyping
            | Self::Play(_)
            | Self::Notify(_) => P::NONE,
        }
    }
}

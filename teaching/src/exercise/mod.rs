//! Exercises that can be worked by hand, and the marking of answers to them.
//!
//! An [`Exercise`] is data: a statement, tables that are given, and tables with blanks. A screen or
//! a worksheet draws it without knowing its kind. Each [`Blank`] knows how its number is calculated
//! from the earlier ones, rightly and under each known [`Mistake`].
//!
//! ```
//! use trellis_teaching::exercise::{Exercise, Verdict};
//!
//! let exercise = Exercise::generate("viterbi:1".parse()?, 7, &Default::default());
//! let answers: Vec<&str> = exercise.blanks.iter().map(|blank| blank.answer.as_str()).collect();
//! assert!(exercise.mark(&answers).iter().all(|mark| mark.verdict == Verdict::Right));
//! # Ok::<(), trellis_teaching::exercise::ExerciseError>(())
//! ```

mod answer;
mod baum_welch;
mod blank;
mod calculation;
mod cell;
mod check;
mod counting;
mod division;
mod draw;
mod error;
mod expected;
mod game;
mod judge;
mod marking;
mod mistake;
mod pair;
mod path;
mod profile;
mod recipe;
mod round;
mod rounding;
mod sample;
mod sheet;
mod slip;
mod text;
mod topic;
mod trace;
mod trellis;
mod typed;
mod uses;

pub use blank::{Blank, Hint};
pub use check::{CheckError, CheckedCell, CountCheck, Finding, Quantity, TableCheck};
pub use error::ExerciseError;
pub use game::Game;
pub use marking::{Mark, Verdict};
pub use mistake::Mistake;
pub(crate) use round::Round;
pub use sheet::{Entry, Form, Table, TableRow};
pub use slip::Slip;
pub use topic::{Kind, Level, Topic};
pub use typed::TypedNumber;
pub use uses::Uses;

use trellis_engine::limits::EXERCISE_LENGTH;
use trellis_engine::model::{Draft, StateId, Symbol};
use trellis_engine::tables::Decoding;

use self::draw::Dice;
use crate::limits::EXERCISE_STATES;
use crate::present::{Notation, NumberView};

/// One problem, with its solution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Exercise {
    /// What it asks for.
    pub kind: Kind,
    /// Paragraphs of plain text, which can hold users' names and signs such as →, π and log₂.
    pub statement: Vec<String>,
    /// The model or the data: tables without blanks.
    pub given: Vec<Table>,
    /// The tables to work in. Some can be filled already.
    pub tables: Vec<Table>,
    /// In the order of working.
    pub blanks: Vec<Blank>,
    /// The model whose numbers are given, for a screen to draw.
    pub model: Option<Draft>,
    /// The one sequence that this model emits, if there is one.
    pub sequence: Vec<Symbol>,
    /// The path that is to be scored, if there is one.
    pub path: Vec<StateId>,
}

impl Exercise {
    fn new(kind: Kind, statement: Vec<String>, given: Vec<Table>) -> Self {
        let (tables, blanks, sequence, path) = Default::default();
        Self { kind, statement, given, tables, blanks, model: None, sequence, path }
    }

    /// An exercise in which a model and a sequence are given.
    fn on(decoding: &Decoding, kind: Kind, statement: Vec<String>) -> Self {
        Self {
            model: Some(decoding.draft().clone()),
            sequence: decoding.sequence().to_vec(),
            ..Self::new(kind, statement, Table::of_model(decoding))
        }
    }

    /// Adds a blank after the others.
    fn ask(&mut self, blank: Blank) -> usize {
        self.blanks.push(blank);
        self.blanks.len() - 1
    }

    /// The exercise of a seed, which is the same in every release. Its numbers are drawn until no
    /// known mistake comes so near a right answer that it could pass for rounding.
    pub fn generate(Topic { kind, level }: Topic, seed: u64, notation: &Notation) -> Self {
        let dice = &mut Dice::new(kind, level, seed);
        loop {
            let drawn = match kind {
                Kind::Path => path::draw(level, dice, notation),
                Kind::Viterbi | Kind::Forward | Kind::Backward | Kind::Posterior => {
                    trellis::draw(kind, level, dice, notation)
                }
                Kind::Traceback => trace::draw(level, dice, notation),
                Kind::Counting => counting::draw(level, dice, notation),
                Kind::BaumWelch => baum_welch::draw(level, dice, notation),
                Kind::Profile => profile::draw(level, dice, notation),
                Kind::Pair => pair::draw(level, dice, notation),
            };
            if let Some(drawn) = drawn.filter(|drawn| drawn.blanks.iter().all(Blank::is_clear)) {
                return drawn;
            }
        }
    }

    /// The seed of a set's exercise, counted from 0. The first has the set's own.
    pub fn seed_in_set(seed: u64, index: usize) -> u64 {
        seed.wrapping_add((index as u64).wrapping_mul(1_000_003))
    }

    /// The exercises of a set.
    pub fn generate_set(topics: &[Topic], seed: u64, notation: &Notation) -> Vec<Self> {
        let one = |(index, &topic)| Self::generate(topic, Self::seed_in_set(seed, index), notation);
        topics.iter().enumerate().map(one).collect()
    }

    /// An exercise on one's own model and sequence, for a kind that [takes one](Kind::takes_model).
    pub fn of_model(
        kind: Kind,
        decoding: &Decoding,
        notation: &Notation,
    ) -> Result<Self, ExerciseError> {
        let (draft, view) = (decoding.draft(), NumberView::Probability);
        let (states, length) = (draft.state_ids().len(), decoding.length());
        if !kind.takes_model() {
            return Err(ExerciseError::TakesNoModel(kind));
        } else if draft.alphabet().is_numbers() {
            return Err(ExerciseError::Numbers);
        } else if states > EXERCISE_STATES {
            return Err(ExerciseError::ManyStates(states));
        } else if !(1..=EXERCISE_LENGTH).contains(&length) || !decoding.is_whole() {
            return Err(ExerciseError::Length(length));
        } else if matches!(kind, Kind::Traceback | Kind::BaumWelch) && draft.has_silent_states() {
            return Err(ExerciseError::SilentStates);
        }
        let best = decoding.best_path().ok_or(ExerciseError::Impossible)?;
        match kind {
            Kind::Path => path::exercise(decoding, best.states(), view, notation)
                .ok_or(ExerciseError::Impossible),
            Kind::Traceback => Ok(trace::exercise(decoding, view, notation)),
            Kind::BaumWelch => baum_welch::exercise(decoding, Level::Three, notation),
            _ => Ok(trellis::exercise(kind, decoding, &[], view, notation)),
        }
    }
}

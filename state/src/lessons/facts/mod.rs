//! The engine's results about a scene, by the names that lessons use.

mod pair;
mod sequences;
mod tables;
mod training;

use std::cell::{Cell, OnceCell};
use std::fmt::Display;

use trellis_engine::model::{Draft, Node, Parameter, Pool, Pooling, StateId, Symbol};

use super::Files;
use super::value::Value;
use crate::lessons::faults;
use crate::workspace::{Screen, Workspace};

pub use self::pair::{pair_cell, pair_parameter};

/// A lesson is worked out on the page, so all its scenes together may take this many terms.
const MOST_TERMS: usize = 150_000_000;

/// Nothing, where the name is not one of a group's.
type Found = Result<Option<Value>, String>;

type Group<F> = fn(&F, &str, &[&str]) -> Found;

/// The work that a lesson has taken so far.
#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, terms: usize) -> Result<(), String> {
        self.0.set(self.0.get().saturating_add(terms));
        if self.0.get() > MOST_TERMS { Err(faults::TOO_MUCH_WORK.into()) } else { Ok(()) }
    }

    /// Spends so many passes of a model over a symbol.
    pub fn spend_on(&self, draft: &Draft, symbols: usize) -> Result<(), String> {
        self.spend(draft.parameters().len().saturating_mul(symbols))
    }
}

/// What is dear to work out, and is kept for as long as the scene stays.
#[derive(Default)]
pub struct Memory {
    surveyed: OnceCell<Result<sequences::Surveyed, String>>,
    trained: OnceCell<Result<training::Trained, String>>,
}

pub struct Facts<'a> {
    pub workspace: &'a Workspace,
    pub memory: &'a Memory,
    pub files: &'a Files,
    pub budget: &'a Budget,
}

impl Facts<'_> {
    pub fn get(&self, name: &str, arguments: &[&str]) -> Result<Value, String> {
        let groups: &[Group<Self>] = if self.workspace.settings.screen == Screen::Pair {
            &[Self::of_pair]
        } else {
            &[Self::of_model, Self::of_tables, Self::of_sequence, Self::of_training]
        };
        let found = groups.iter().find_map(|group| group(self, name, arguments).transpose());
        found.unwrap_or_else(|| Err(faults::unknown_value(name, arguments)))
    }

    fn draft(&self) -> &Draft {
        &self.workspace.document.draft
    }

    /// A group, or else a state.
    fn pool(&self, name: &str) -> Result<Pool, String> {
        let pools = [Pooling::Groups, Pooling::States].map(|pooling| self.draft().pools(pooling));
        let found = pools.into_iter().flatten().find(|pool| pool.name == name);
        found.ok_or_else(|| faults::no_such_state(name, self.draft()))
    }
}

pub fn told(error: impl Display) -> String {
    error.to_string()
}

pub fn whole(text: &str) -> Result<usize, String> {
    text.trim().parse().map_err(|_| faults::not_whole(text))
}

pub fn state(draft: &Draft, name: &str) -> Result<StateId, String> {
    draft.find_state(name.trim()).ok_or_else(|| faults::no_such_state(name, draft))
}

pub fn node(draft: &Draft, name: &str) -> Result<Node, String> {
    let found =
        draft.targets().chain([Node::Begin]).find(|&node| draft.node_name(node) == name.trim());
    found.ok_or_else(|| faults::no_such_state(name, draft))
}

pub fn symbol(draft: &Draft, name: &str) -> Result<Symbol, String> {
    let found =
        draft.alphabet().symbols().find(|&symbol| draft.alphabet().name(symbol) == name.trim());
    found.ok_or_else(|| faults::no_such_symbol(name))
}

/// `F to L`, or `L emits 6`.
pub fn parameter(draft: &Draft, text: &str) -> Result<Parameter, String> {
    match text.split_whitespace().collect::<Vec<_>>()[..] {
        [from, "to", to] => Ok(Parameter::Transition(node(draft, from)?, node(draft, to)?)),
        [from, "emits", name] => Ok(Parameter::Emission(state(draft, from)?, symbol(draft, name)?)),
        _ => Err(faults::no_parameter(text)),
    }
}

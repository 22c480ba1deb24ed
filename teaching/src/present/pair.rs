//! The pair HMM's formulas, in the reader's notation and number view.

use trellis_engine::model::{Node, Symbol};
use trellis_engine::pair::{PairCell, PairState, PairTables};
use trellis_engine::tables::{Algorithm, Cell, Explanation, Factor, Rule, Source};

use super::{Formulas, Letter, Math, Notation, NumberView, Role, Worked};

/// The letter of each of `PairParameter::TRANSITIONS`.
pub const PAIR_LETTERS: [&str; 4] = ["δ", "ε", "τ", "η"];

/// Writes formulas for one pair.
#[derive(Clone, Copy, Debug)]
pub struct PairFormulas<'a> {
    tables: &'a PairTables,
    notation: &'a Notation,
    common: Formulas<'a>,
}

impl<'a> PairFormulas<'a> {
    /// A writer that falls back on probabilities where the view cannot be used.
    pub fn new(tables: &'a PairTables, notation: &'a Notation, view: NumberView) -> Self {
        let view = if tables.supports(view.arithmetic()) { view } else { NumberView::Probability };
        Self { tables, notation, common: Formulas::new(tables.states(), notation, view) }
    }

    /// The writer of what all models' formulas share, such as their operators.
    pub fn common(&self) -> &Formulas<'a> {
        &self.common
    }

    /// Works an explanation through, with its value shown to `digits` digits.
    pub fn work(&self, explanation: &Explanation, digits: usize) -> Worked {
        self.common.work_from(self.formula(explanation), explanation, digits)
    }

    /// What a table is called, such as v_M(i, j).
    pub fn table(&self, algorithm: Algorithm, state: PairState) -> Math {
        self.common.logged(self.entry(algorithm, state, [Math::variable("i"), Math::variable("j")]))
    }

    /// What a table's result is called.
    pub(crate) fn result(&self, algorithm: Algorithm) -> Math {
        self.common.logged(self.source(Source::Cell(algorithm, Cell::new(Node::End, 0))))
    }

    /// There are at most three terms, so each is written out.
    fn formula(&self, explanation: &Explanation) -> Math {
        let Explanation { algorithm, cell, rule, .. } = *explanation;
        let part = |factor: &Factor| {
            let written = self.common.logged(self.source(factor.source));
            (
                written.marked(Role::of(factor.source, algorithm), vec![factor.source]),
                factor.divides(),
            )
        };
        let mut sides = vec![self.source(Source::Cell(algorithm, cell))];
        if (algorithm, cell.node) == (Algorithm::Backward, Node::End) {
            sides.push(self.source(Source::Cell(algorithm, self.tables.flatten(PairCell::BEGIN))));
        }
        let mut sides: Vec<Math> = sides.into_iter().map(|side| self.common.logged(side)).collect();
        if rule != Rule::Given {
            let terms = explanation.terms.iter();
            let terms =
                terms.map(|term| (None, self.common.product(term.factors.iter().map(part), " ")));
            let body = self.common.combined(algorithm, terms.collect());
            sides.push(self.common.around(explanation.outer.iter().map(part).collect(), body, "·"));
        }
        Math::joined(sides, "=")
    }

    pub(crate) fn source(&self, source: Source) -> Math {
        let symbol = |symbol: Symbol| Math::name(self.tables.draft().alphabet().name(symbol));
        match source {
            Source::Cell(algorithm, cell) => match self.tables.locate(cell) {
                Some(PairCell { state, i, j }) => {
                    self.entry(algorithm, state, [i, j].map(Math::number))
                }
                None if algorithm == Algorithm::Viterbi => {
                    let best =
                        self.notation.bare(Letter::Path).with_superscript(Math::Operator("*"));
                    Math::variable("P").of(Math::joined([both_sequences(), best], ","))
                }
                None => self.source(Source::Total),
            },
            Source::Transition(from, to) => self.transition(from, to),
            Source::Emission(_, a) => Math::variable("q").of(symbol(a)),
            Source::PairEmission(a, b) => {
                Math::variable("p").of(Math::joined([a, b].map(symbol), ","))
            }
            _ => Math::variable("P").of(both_sequences()),
        }
    }

    fn entry(&self, algorithm: Algorithm, state: PairState, at: [Math; 2]) -> Math {
        let (state, at) = (Math::name(state.name()), Math::joined(at, ","));
        let letter = match algorithm {
            Algorithm::Viterbi => Letter::Viterbi,
            Algorithm::Forward => Letter::Forward,
            Algorithm::Backward => Letter::Backward,
            _ => {
                let event = Math::Row(vec![
                    state,
                    Math::Operator(" "),
                    Math::name("at"),
                    Math::Operator(" "),
                    at,
                ]);
                return Math::variable("P").of(Math::joined([event, both_sequences()], "|"));
            }
        };
        self.notation.write(letter, false, &[('k', state), ('i', at)])
    }

    /// In δ, ε and τ, unless the notation has one of those for a table, as Rabiner's has δ.
    fn transition(&self, from: Node, to: Node) -> Math {
        let tables = [Letter::Viterbi, Letter::Forward, Letter::Backward];
        if tables.iter().any(|&table| ["δ", "ε", "τ"].contains(&self.notation.letter(table))) {
            let [from, to] = [from, to].map(|node| Math::name(self.tables.draft().node_name(node)));
            return self.notation.transition(from, to);
        }
        let [delta, epsilon, tau] = ["δ", "ε", "τ"].map(Math::variable);
        let rest = |taken: Math| {
            let end = self.tables.draft().has_end().then(|| tau.clone());
            Math::joined([Math::number(1), taken].into_iter().chain(end), "−").bracketed()
        };
        match (PairState::of(from), PairState::of(to)) {
            (_, None) => tau.clone(),
            (Some(PairState::M), Some(PairState::M)) => {
                rest(Math::Row(vec![Math::number(2), delta]))
            }
            (Some(PairState::M), _) => delta,
            (_, Some(PairState::M)) => rest(epsilon),
            _ => epsilon,
        }
    }
}

fn both_sequences() -> Math {
    Math::joined(["x", "y"].map(Math::variable), ",")
}

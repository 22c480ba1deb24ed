//! Each rule's formula, in the reader's notation and number view.

use trellis_engine::model::Node;
use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation, Factor, Rule, Source};

use super::{Letter, Math, Notation, NumberView, Role};

/// Writes formulas for one decoding.
#[derive(Clone, Copy, Debug)]
pub struct Formulas<'a> {
    pub(super) decoding: &'a Decoding,
    pub(super) notation: &'a Notation,
    pub(super) view: NumberView,
}

/// A factor in a formula, and whether it divides.
pub(crate) type Part = (Math, bool);

impl<'a> Formulas<'a> {
    /// A writer for one notation and view. Like the decoding, it falls back on probabilities where
    /// the view cannot be used.
    pub fn new(decoding: &'a Decoding, notation: &'a Notation, view: NumberView) -> Self {
        let view =
            if decoding.supports(view.arithmetic()) { view } else { NumberView::Probability };
        Self { decoding, notation, view }
    }

    /// The view that it writes in.
    pub fn view(&self) -> NumberView {
        self.view
    }

    /// P(x).
    pub fn total(&self) -> Math {
        self.logged(Math::variable("P").of(self.notation.bare(Letter::Sequence)))
    }

    /// x.
    pub fn sequence(&self) -> Math {
        self.notation.bare(Letter::Sequence)
    }

    /// P(x, π), or P(x, π*) for the best path.
    pub fn joint(&self, best: bool) -> Math {
        let both = Math::joined([self.notation.bare(Letter::Sequence), self.path(best)], ",");
        self.logged(Math::variable("P").of(both))
    }

    /// P(π | x), or P(π* | x) for the best path.
    pub fn conditional(&self, best: bool) -> Math {
        self.logged(self.given_sequence(self.path(best)))
    }

    /// P(π).
    pub fn prior(&self) -> Math {
        self.logged(Math::variable("P").of(self.path(false)))
    }

    /// P(x | π).
    pub fn likelihood(&self) -> Math {
        let given = Math::joined([self.notation.bare(Letter::Sequence), self.path(false)], "|");
        self.logged(Math::variable("P").of(given))
    }

    /// What a cell is called, such as v_L(4).
    pub fn cell(&self, algorithm: Algorithm, cell: Cell) -> Math {
        match algorithm {
            Algorithm::Viterbi if cell.node == Node::End => self.joint(true),
            _ if cell == self.decoding.result_cell(algorithm) => self.total(),
            _ => self.logged(self.entry(algorithm, self.node(cell.node), cell.column)),
        }
    }

    /// What any cell of a table is called, such as v_k(i).
    pub(crate) fn any_cell(&self, algorithm: Algorithm) -> Math {
        let [k, i] = ["k", "i"].map(Math::variable);
        let letter = match algorithm {
            Algorithm::Viterbi => Letter::Viterbi,
            Algorithm::Forward => Letter::Forward,
            Algorithm::Backward => Letter::Backward,
            _ => {
                let event = Math::joined([self.path(false).with_subscript(i), k], "=");
                return self.logged(self.given_sequence(event));
            }
        };
        let is_scaled = self.view == NumberView::Scaled;
        self.logged(self.notation.write(letter, is_scaled, &[('k', k), ('i', i)]))
    }

    /// The letter of the forward or the backward table, with its hat where it is scaled.
    pub fn table_letter(&self, algorithm: Algorithm) -> String {
        let letter =
            if algorithm == Algorithm::Backward { Letter::Backward } else { Letter::Forward };
        self.notation.write(letter, self.view == NumberView::Scaled, &[]).plain_text()
    }

    /// The traceback's rule, from `later` (a cell or the result) back to `earlier`.
    pub fn trace(&self, later: Cell, earlier: Cell) -> Math {
        let emits = |cell: Cell| self.decoding.model().emits(cell.node);
        let here = emits(earlier).then(|| self.path_at(earlier.column, true));
        let source = match later.node {
            Node::End => {
                let k = Math::variable("k");
                let last = self.entry(Algorithm::Viterbi, k.clone(), later.column);
                let stop = self
                    .decoding
                    .draft()
                    .has_end()
                    .then(|| self.transition(k.clone(), self.node(Node::End)));
                let term = self.product(
                    [last].into_iter().chain(stop).map(|part| (self.logged(part), false)),
                    " ",
                );
                Math::Row(vec![
                    Math::Under(Box::new([Math::name("argmax"), k])),
                    self.guarded(term),
                ])
            }
            node => {
                let indices = [('k', self.node(node)), ('i', self.position(later.column))];
                self.notation.write(Letter::Pointer, false, &indices)
            }
        };
        let found = self.node(earlier.node).marked(Role::Result, Vec::new());
        Math::joined(here.into_iter().chain([source, found]), "=")
    }

    /// A posterior's letter and its meaning, such as γ_F(3) = P(π_3 = F | x).
    pub fn gamma(&self, cell: Cell) -> Math {
        let indices = [('k', self.node(cell.node)), ('i', self.position(cell.column))];
        let letter = self.logged(self.notation.write(Letter::Gamma, false, &indices));
        Math::joined([letter, self.cell(Algorithm::Posterior, cell)], "=")
    }

    /// The set of a Viterbi cell's predecessors, such as ptr_3(L) = {F, L}, if it has several.
    pub fn tied_pointers(&self, explanation: &Explanation) -> Option<Math> {
        let Explanation { algorithm, cell, ref terms, .. } = *explanation;
        let tied: Vec<Node> =
            terms.iter().filter(|term| term.chosen).map(|term| term.cell.node).collect();
        let indices = [('k', self.node(cell.node)), ('i', self.position(cell.column))];
        let set = Math::name(&format!("{{{}}}", self.decoding.draft().list_names(tied.clone())));
        (algorithm == Algorithm::Viterbi && tied.len() > 1).then(|| {
            Math::joined([self.notation.write(Letter::Pointer, false, &indices), set], "=")
        })
    }

    /// The formula of an explanation, with its own state and position put in.
    pub fn formula(&self, explanation: &Explanation) -> Math {
        self.formula_of(self.cell(explanation.algorithm, explanation.cell), explanation)
    }

    /// The same with `name` on its left.
    pub(super) fn formula_of(&self, name: Math, explanation: &Explanation) -> Math {
        let Explanation { algorithm, rule, .. } = *explanation;
        let mut sides = vec![name];
        if (algorithm, rule) == (Algorithm::Backward, Rule::Result)
            && self.view != NumberView::Scaled
        {
            sides.push(self.logged(self.entry(algorithm, self.node(Node::Begin), 0)));
        }
        if rule != Rule::Given {
            let outer = explanation.outer.iter().map(|factor| {
                (
                    self.mark(self.source(factor.source), algorithm, vec![factor.source]),
                    factor.divides(),
                )
            });
            sides.push(self.around(outer.collect(), self.body(explanation), "·"));
        }
        Math::joined(sides, "=")
    }

    /// The terms, as sums or maxima over a running state.
    fn body(&self, explanation: &Explanation) -> Math {
        let Explanation { algorithm, rule, .. } = *explanation;
        if matches!(rule, Rule::First | Rule::Share) {
            let factors = explanation
                .terms
                .iter()
                .filter(|term| term.chosen || rule == Rule::First)
                .flat_map(|term| &term.factors);
            return self.product(
                factors
                    .map(|f| (self.mark(self.source(f.source), algorithm, vec![f.source]), false)),
                " ",
            );
        }
        // Backward has up to three kinds of term: to End, to an emitting state, to a silent one.
        let shape =
            |term: &trellis_engine::tables::Term| (term.cell.node == Node::End, term.cell.column);
        let mut shapes: Vec<_> = explanation.terms.iter().map(shape).collect();
        shapes.sort_by(|left, right| right.cmp(left));
        shapes.dedup();
        let sums = shapes.iter().filter_map(|&kind| {
            let terms: Vec<_> =
                explanation.terms.iter().filter(|term| shape(term) == kind).collect();
            let (first, to_end) = (terms.first()?, kind.0);
            let factors = first.factors.iter().enumerate().map(|(slot, factor)| {
                let sources =
                    terms.iter().filter(|term| !term.is_zero).map(|term| term.factors[slot].source);
                let general = self.general(factor.source, explanation, to_end);
                let marked = self
                    .logged(general)
                    .marked(Role::of(factor.source, algorithm), sources.collect());
                (marked, factor.divides())
            });
            let running = if algorithm == Algorithm::Backward { "l" } else { "k" };
            let mut range: Vec<Math> =
                (!to_end).then(|| Math::variable(running)).into_iter().collect();
            range.extend((rule == Rule::Cycle).then(|| Math::variable("m")));
            let mut range = (!range.is_empty()).then(|| Math::joined(range, ","));
            if let Some(range) = range.as_mut().filter(|_| {
                let skips_silent =
                    |factor: &Factor| matches!(factor.source, Source::SilentPaths(..));
                (algorithm == Algorithm::Backward || first.factors.iter().any(skips_silent))
                    && !to_end
                    && first.cell != Cell::BEGIN
                    && self.decoding.draft().has_silent_states()
            }) {
                let which = if self.decoding.model().emits(first.cell.node) {
                    "emitting"
                } else {
                    "silent"
                };
                *range = Math::Row(vec![range.clone(), Math::Operator(" "), Math::name(which)]);
            }
            Some((range, self.product(factors, " ")))
        });
        self.combined(algorithm, sums.collect())
    }

    /// Terms combined: each is a product, summed or maximised over a range if it has one.
    pub(super) fn combined(&self, algorithm: Algorithm, terms: Vec<(Option<Math>, Math)>) -> Math {
        let over = |operator: Math, range: Option<Math>, term: Math| match range {
            Some(range) => Math::Row(vec![Math::Under(Box::new([operator, range])), term]),
            None => term,
        };
        match &terms[..] {
            [] => return Math::number(if self.view.log_name().is_some() { "−∞" } else { "0" }),
            [(None, term)] => return term.clone(),
            [(Some(range), term)] if algorithm == Algorithm::Viterbi => {
                return over(Math::name("max"), Some(range.clone()), self.guarded(term.clone()));
            }
            _ => {}
        }
        if algorithm == Algorithm::Viterbi {
            return Math::name("max")
                .of(Math::joined(terms.into_iter().map(|(_, term)| term), ";"));
        }
        let several = terms.len() > 1;
        let summands = terms
            .into_iter()
            .map(|(range, term)| over(Math::Operator("∑"), range, self.view.unlogged(term)));
        let sum = Math::joined(summands, "+");
        if several && self.view.log_name().is_some() {
            self.logged(sum.bracketed())
        } else {
            self.logged(sum)
        }
    }

    /// `body`, after the factors that multiply it and before those that divide it.
    pub(super) fn around(&self, outer: Vec<Part>, body: Math, sign: &'static str) -> Math {
        if outer.is_empty() {
            return body;
        }
        let is_open_sum = matches!(&body, Math::Row(parts) if parts.contains(&Math::Operator("+")));
        let body =
            if is_open_sum && self.view.log_name().is_none() { body.bracketed() } else { body };
        let (divisors, multipliers): (Vec<Part>, Vec<Part>) =
            outer.into_iter().partition(|(_, divides)| *divides);
        self.product(multipliers.into_iter().chain([(body, false)]).chain(divisors), sign)
    }

    /// A product, which in logarithms is a sum.
    pub(crate) fn product(&self, parts: impl Iterator<Item = Part>, sign: &'static str) -> Math {
        let mut row = Vec::new();
        for (part, divides) in parts {
            let operator = self.operator(divides, sign);
            let negative = part.plain_text().starts_with('−');
            if !row.is_empty() {
                row.push(Math::Operator(operator));
            }
            row.push(if negative && !row.is_empty() { part.bracketed() } else { part });
        }
        Math::Row(row)
    }

    /// The sign before a factor: `times` or `÷`, or in logarithms `+` or `−`.
    pub fn operator(&self, divides: bool, times: &'static str) -> &'static str {
        match (self.view.log_name().is_some(), divides) {
            (false, false) => times,
            (false, true) => "÷",
            (true, false) => "+",
            (true, true) => "−",
        }
    }

    /// In logarithms a term is a sum, and needs brackets after `max`.
    fn guarded(&self, term: Math) -> Math {
        if self.view.log_name().is_some() { term.bracketed() } else { term }
    }

    pub(crate) fn logged(&self, quantity: Math) -> Math {
        self.view.logged(quantity)
    }

    fn mark(&self, quantity: Math, algorithm: Algorithm, sources: Vec<Source>) -> Math {
        let role = sources.first().map_or(Role::Other, |&source| Role::of(source, algorithm));
        self.logged(quantity).marked(role, sources)
    }

    /// A factor of one particular term.
    pub(crate) fn source(&self, source: Source) -> Math {
        match source {
            Source::Cell(algorithm, cell) => {
                self.entry(algorithm, self.node(cell.node), cell.column)
            }
            Source::Transition(from, to) => self.transition(self.node(from), self.node(to)),
            Source::Emission(state, symbol) => self.emission(self.node(state.into()), symbol),
            Source::Cycle(from, to) => cycle_sum(self.node(from.into()), self.node(to.into())),
            Source::SilentPaths(from, to) => self.silent_paths(self.node(from), self.node(to)),
            Source::Scale(_, column) => self.scale(column),
            Source::AllScales(_) => match self.decoding.length() {
                length @ (0 | 1) => self.scale(length),
                length => Math::Row(vec![self.scale(1), Math::Operator("⋯"), self.scale(length)]),
            },
            Source::Total if self.view == NumberView::Scaled => {
                Math::variable("s").with_subscript(Math::name("End"))
            }
            Source::Total => Math::variable("P").of(self.notation.bare(Letter::Sequence)),
            // What is left is a pair's emission.
            _ => Math::variable("p"),
        }
    }

    /// A factor of the general term, with a variable for the state that differs from term to term.
    fn general(&self, source: Source, explanation: &Explanation, to_end: bool) -> Math {
        let own = self.node(explanation.cell.node);
        let gate = if explanation.rule == Rule::Cycle { Math::variable("m") } else { own.clone() };
        let backward = explanation.algorithm == Algorithm::Backward;
        let other = match (to_end, backward) {
            (true, _) => self.node(Node::End),
            (false, true) => Math::variable("l"),
            (false, false) => Math::variable("k"),
        };
        match source {
            Source::Cell(algorithm, cell) => self.entry(algorithm, other, cell.column),
            Source::Transition(..) if backward => self.transition(gate, other),
            Source::Transition(..) => self.transition(other, gate),
            Source::Emission(_, symbol) => self.emission(other, symbol),
            Source::SilentPaths(..) if backward => self.silent_paths(own, other),
            Source::SilentPaths(..) => self.silent_paths(other, own),
            Source::Cycle(..) if backward => cycle_sum(own, gate),
            Source::Cycle(..) => cycle_sum(gate, own),
            _ => self.source(source),
        }
    }

    pub(super) fn node(&self, node: Node) -> Math {
        Math::name(self.decoding.draft().node_name(node))
    }

    fn entry(&self, algorithm: Algorithm, state: Math, column: usize) -> Math {
        let letter = match algorithm {
            Algorithm::Viterbi => Letter::Viterbi,
            Algorithm::Forward => Letter::Forward,
            Algorithm::Backward => Letter::Backward,
            _ => return self.posterior(state, column),
        };
        self.notation.write(
            letter,
            self.view == NumberView::Scaled,
            &[('k', state), ('i', self.position(column))],
        )
    }

    fn posterior(&self, state: Math, column: usize) -> Math {
        let draft = self.decoding.draft();
        let named = draft.find_state(&state.plain_text());
        if named.is_some_and(|named| draft.state(named).is_silent()) {
            return Math::name("visits").with_subscript(state).of(self.position(column));
        }
        self.given_sequence(Math::joined([self.path_at(column, false), state], "="))
    }

    fn transition(&self, from: Math, to: Math) -> Math {
        self.notation.transition(from, to)
    }

    /// The letter of a transition, raised by D for the silent (delete) states.
    fn silent_paths(&self, from: Math, to: Math) -> Math {
        match self.notation.write(Letter::Transition, false, &[('k', from), ('l', to)]) {
            Math::Sub(parts) => {
                let [letter, indices] = *parts;
                letter.with_superscript(Math::name("D")).with_subscript(indices)
            }
            whole => whole.with_superscript(Math::name("D")),
        }
    }

    fn emission(&self, state: Math, symbol: trellis_engine::model::Symbol) -> Math {
        let symbol = Math::name(self.decoding.draft().alphabet().name(symbol));
        self.notation.write(Letter::Emission, false, &[('k', state), ('b', symbol)])
    }

    fn path(&self, best: bool) -> Math {
        let path = self.notation.bare(Letter::Path);
        if best { path.with_superscript(Math::Operator("*")) } else { path }
    }

    fn path_at(&self, column: usize, best: bool) -> Math {
        self.path(best).with_subscript(self.position(column))
    }

    fn given_sequence(&self, event: Math) -> Math {
        Math::variable("P").of(Math::joined([event, self.notation.bare(Letter::Sequence)], "|"))
    }

    fn scale(&self, column: usize) -> Math {
        Math::variable("s").with_subscript(self.position(column))
    }

    pub(super) fn position(&self, column: usize) -> Math {
        Math::number(self.decoding.position(column))
    }
}

fn cycle_sum(from: Math, to: Math) -> Math {
    Math::variable("N").with_subscript(Math::joined([from, to], ","))
}

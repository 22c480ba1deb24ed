//! Where in a listing a step is, and what its variables hold there.

use trellis_engine::model::{Measure, Node, Parameter, TrackParameter};
use trellis_engine::number::{Value, grouped};
use trellis_engine::tables::{Algorithm, Cell, Decoding, Explanation, Rule, Source, Step};
use trellis_engine::train::{Average, Division};

use super::{Language, Listing, Routine};
use crate::export::csv::in_ascii;
use crate::narration::title_of;
use crate::present::{Format, abbreviated};

/// A longer list ends in an ellipsis.
const LISTED_NUMBERS: usize = 8;

/// A variable with its value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// As the code has it.
    pub name: String,
    /// As the language would print it.
    pub value: String,
    /// What an index stands for, such as `roll 4`.
    pub meaning: Option<String>,
    /// Whether it gives the step's answer away.
    pub is_telling: bool,
}

/// One step, as a listing sees it.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// What its lines are marked with.
    pub(super) mark: &'static str,
    pub(super) sources: Vec<Source>,
    /// The indices, and then the numbers.
    pub variables: Vec<Variable>,
}

impl Moment {
    /// Before the first step.
    pub const READY: Self = Self { mark: "ready", sources: Vec::new(), variables: Vec::new() };
}

impl Listing<'_> {
    fn index(&self, name: &str, from_zero: usize, plain: String, meaning: String) -> Variable {
        let (value, meaning) = match self.language {
            Language::Pseudocode => (plain, None),
            language => {
                ((from_zero + usize::from(language == Language::R)).to_string(), Some(meaning))
            }
        };
        Variable { name: name.into(), value, meaning, is_telling: false }
    }

    /// With silent states, the code has a row for Begin and a column 0.
    fn first_index(&self) -> usize {
        usize::from(self.model.draft().has_silent_states())
    }

    fn state(&self, name: &str, node: Node) -> Option<Variable> {
        let draft = self.model.draft();
        let row = node.state().map_or(0, |state| state.0 + 1) + self.first_index();
        let row = row.checked_sub(1).filter(|_| node != Node::End)?;
        Some(self.index(name, row, draft.node_name(node).into(), title_of(draft, node).into()))
    }

    fn column(&self, column: usize, position: usize) -> Option<Variable> {
        let meaning = match column {
            0 => "the start".into(),
            _ => format!("{} {}", self.model.draft().noun().one, grouped(position)),
        };
        let index = (column + self.first_index()).checked_sub(1)?;
        Some(self.index("i", index, position.to_string(), meaning))
    }

    /// Pseudocode has no names for numbers. Its formula is worked beside it.
    fn number(&self, name: &str, value: String) -> Option<Variable> {
        let (name, value) = match self.language {
            Language::Pseudocode => return None,
            Language::Python => (name.into(), value),
            Language::R => (name.replace("][", ", "), value.replace("inf", "Inf")),
        };
        Some(Variable { name, value, meaning: None, is_telling: true })
    }

    fn list(&self, name: &str, mut numbers: Vec<String>) -> Option<Variable> {
        if numbers.len() > LISTED_NUMBERS {
            numbers.splice(LISTED_NUMBERS.., ["…".into()]);
        }
        let (open, close) = if self.language == Language::R { ("c(", ')') } else { ("[", ']') };
        self.number(name, format!("{open}{}{close}", numbers.join(", ")))
    }

    fn written(&self, value: &Value, digits: usize) -> String {
        in_ascii(&abbreviated(&Format { view: self.view, digits }.show(value).text))
    }

    /// A step of a table.
    pub fn at_step(&self, decoding: &Decoding, step: Step, digits: usize) -> Moment {
        let Routine::Table(algorithm) = self.routine else { return Moment::READY };
        let (current, Some(explained)) = step.cells(decoding, algorithm) else {
            return Moment {
                mark: if step == Step::Done { "done" } else { "ready" },
                ..Moment::READY
            };
        };
        let explanation = decoding.explain(algorithm, explained, self.view.arithmetic());
        let Explanation { cell, rule, ref value, .. } = explanation;
        let mark = match (step, algorithm, rule) {
            (Step::Trace(0), ..) => "last",
            (Step::Trace(_), ..) => "trace",
            (Step::Terminate, ..) => "result",
            (_, Algorithm::Backward, _) if cell.column == decoding.length() => "last",
            (_, Algorithm::Backward | Algorithm::Posterior, _) | (.., Rule::Emitting) => "cell",
            (.., Rule::Given) => "begin",
            (.., Rule::First) => "first",
            _ => "silent",
        };
        let position = self.column(cell.column, decoding.position(cell.column));
        let mut variables = Vec::new();
        if let (Step::Trace(back), Some(found)) = (step, current) {
            variables.extend([position.filter(|_| back > 0), self.state("k", found.node)]);
        } else {
            let (row, name) = match algorithm {
                Algorithm::Viterbi if mark == "result" => ("", "best"),
                _ if mark == "result" => ("", "total"),
                Algorithm::Viterbi => ("l", "v[i][l]"),
                Algorithm::Forward => ("l", "f[i][l]"),
                Algorithm::Backward => ("k", "b[i][k]"),
                _ => ("k", "gamma[i][k]"),
            };
            if mark != "result" {
                variables.extend([position, self.state(row, cell.node)]);
            }
            variables.push(self.ways(&explanation, digits + 1));
            let scale =
                explanation.outer.iter().find(|factor| matches!(factor.source, Source::Scale(..)));
            variables
                .extend(scale.map(|scale| self.number("s[i]", self.written(&scale.value, digits))));
            // The code leaves the scales out of its total.
            let is_unscaled = name == "total" && !explanation.outer.is_empty();
            let value = if is_unscaled { &explanation.combined } else { value };
            variables.push(self.number(name, self.written(value, digits)));
        }
        let sources = explanation.used_factors().map(|factor| factor.source).collect();
        Moment { mark, sources, variables: variables.into_iter().flatten().collect() }
    }

    /// The terms in the order of the code's list, where it has one.
    fn ways(&self, explanation: &Explanation, digits: usize) -> Option<Variable> {
        let Explanation { algorithm, cell, rule, arithmetic, ref terms, .. } = *explanation;
        let draft = self.model.draft();
        let nodes: Vec<Node> = match (algorithm, rule) {
            (_, Rule::Given | Rule::First | Rule::Share | Rule::Cycle) => return None,
            (Algorithm::Backward, Rule::Last) if !draft.has_silent_states() => return None,
            (Algorithm::Backward, _) if cell == Cell::BEGIN && draft.has_silent_states() => {
                return None;
            }
            (Algorithm::Backward, _) => {
                let onward = terms.iter().map(|term| term.cell.node);
                let onward = onward.filter(|&node| node == Node::End || self.model.emits(node));
                onward.chain(self.silent_order().into_iter().map(Node::from)).collect()
            }
            _ => draft.sources().skip(1 - self.first_index()).collect(),
        };
        let product = |node: Node| {
            let term = terms.iter().find(|term| term.cell.node == node);
            self.written(&term.map_or(Value::zero(arithmetic), |term| term.product.clone()), digits)
        };
        self.list("ways", nodes.into_iter().take(LISTED_NUMBERS + 1).map(product).collect())
    }

    /// The E-step at one count, with the column and the value of one of its terms.
    pub fn at_count(
        &self,
        parameter: Parameter,
        term: Option<(usize, f64)>,
        digits: usize,
    ) -> Moment {
        let (from, has_silent) = (parameter.node(), self.model.draft().has_silent_states());
        let (mut column, value) = term.unzip();
        let (mark, name, states) = match parameter {
            Parameter::Emission(..) => ("emission", "gamma", vec![self.state("k", from)]),
            Parameter::Transition(_, Node::End) => ("end", "", vec![self.state("k", from)]),
            Parameter::Transition(Node::Begin, to) if !has_silent => {
                column = column.map(|_| 1);
                ("start", "gamma", vec![self.state("k", to)])
            }
            Parameter::Transition(_, to) => {
                let mark = if self.model.emits(to) { "step" } else { "silent" };
                (mark, "xi", vec![self.state("k", from), self.state("l", to)])
            }
        };
        let position = column.and_then(|column| self.column(column, column));
        let value = value.filter(|_| !name.is_empty());
        let value = value.and_then(|value| self.number(name, self.plain(value, digits)));
        let variables = [position].into_iter().chain(states).chain([value]).flatten().collect();
        Moment { mark, sources: vec![parameter.into()], variables }
    }

    /// The M-step at one probability.
    pub fn at_division(&self, division: &Division, digits: usize) -> Moment {
        let has_silent = self.model.draft().has_silent_states();
        let (mark, node, total) = match division.parameter {
            Parameter::Emission(state, _) => ("new_emission", state.into(), "sum(E[k])"),
            Parameter::Transition(from, Node::End) => ("new_end", from, "leaving"),
            Parameter::Transition(Node::Begin, to) if !has_silent => {
                ("new_start", to, "sum(Start)")
            }
            Parameter::Transition(from, _) => ("new_step", from, "leaving"),
        };
        let total =
            if self.language == Language::R { total.replace("[k]", "[k, ]") } else { total.into() };
        let variables =
            [self.state("k", node), self.number(&total, self.plain(division.total, digits))];
        Moment { mark, sources: Vec::new(), variables: variables.into_iter().flatten().collect() }
    }

    /// The M-step at one number of a distribution.
    pub fn at_average(&self, average: &Average, digits: usize) -> Moment {
        let TrackParameter { state, track, measure } = average.parameter;
        let name = &self.model.draft().tracks()[track].name;
        let variables = [
            self.state("k", state.into()),
            Some(self.index("t", track, name.clone(), name.clone()))
                .filter(|_| self.language != Language::Pseudocode),
            self.number("weight", self.plain(average.weight, digits)),
        ];
        let mark = if measure == Measure::Sd { "new_sd" } else { "new_mean" };
        Moment { mark, sources: Vec::new(), variables: variables.into_iter().flatten().collect() }
    }

    fn plain(&self, number: f64, digits: usize) -> String {
        in_ascii(&Format { view: self.view, digits }.for_counts().show_plain(number).text)
    }
}

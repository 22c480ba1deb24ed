//! The formulas of counting and dividing.

use trellis_engine::model::{Draft, Node, Parameter};
use trellis_engine::number::Wide;
use trellis_engine::tables::Source;
use trellis_engine::train::{Basis, Division, Factors};

use super::view::relation;
use super::{Format, Letter, Math, Notation, NumberView, Role};

/// A longer row's terms are not written out, but only their sum.
const WRITTEN_TERMS: usize = 6;

/// A formula, and its right side again with the numbers put in.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Equation {
    /// In letters.
    pub general: Math,
    /// In numbers, from the sign on.
    pub numbers: Math,
}

/// Writes the formulas of training for one model.
pub struct TrainingFormulas<'a> {
    draft: &'a Draft,
    notation: &'a Notation,
    capitals: Notation,
    format: Format,
}

impl<'a> TrainingFormulas<'a> {
    /// A writer for one notation, whose numbers have so many significant digits.
    pub fn new(draft: &'a Draft, notation: &'a Notation, digits: usize) -> Self {
        let capitals = notation.of_counts();
        Self { draft, notation, capitals, format: Format { view: NumberView::Probability, digits } }
    }

    /// A count or a probability as text. A count keeps all the digits before its point.
    pub fn number(&self, number: f64) -> String {
        self.shown(number).0
    }

    /// The same for a narrow cell, where a tiny number keeps only one digit.
    pub fn brief(&self, number: f64) -> String {
        if number > 0.0 && number < 1e-6 {
            return "≈ 0".into();
        }
        let digits = if number < 1e-3 {
            1
        } else if number < 0.1 {
            self.format.digits.min(2)
        } else {
            return self.number(number);
        };
        self.format.with_digits(digits).show_plain(number).text
    }

    fn shown(&self, number: f64) -> (String, bool) {
        if number.fract() == 0.0 || number >= 10f64.powi(self.format.digits as i32 - 1) {
            return (format!("{:.0}", number.abs()), number.fract() != 0.0);
        }
        let shown = self.format.show_plain(number);
        (shown.text, shown.rounded)
    }

    fn node(&self, node: Node) -> Math {
        Math::name(self.draft.node_name(node))
    }

    /// With `running`, a variable stands for the target or the symbol.
    fn letter(&self, notation: &Notation, parameter: Parameter, running: Option<&str>) -> Math {
        let running = running.map(Math::variable);
        match parameter {
            Parameter::Transition(from, to) => {
                notation.transition(self.node(from), running.unwrap_or_else(|| self.node(to)))
            }
            Parameter::Emission(state, symbol) => {
                let symbol =
                    running.unwrap_or_else(|| Math::name(self.draft.alphabet().name(symbol)));
                notation.write(
                    Letter::Emission,
                    false,
                    &[('k', self.node(state.into())), ('b', symbol)],
                )
            }
        }
    }

    fn marked(part: Math, parameter: Parameter) -> Math {
        let role = if matches!(parameter, Parameter::Transition(..)) {
            Role::Transition
        } else {
            Role::Emission
        };
        part.marked(role, vec![parameter.into()])
    }

    /// What a count is called, such as A_FL.
    pub fn count(&self, parameter: Parameter) -> Math {
        self.letter(&self.capitals, parameter, None)
    }

    /// A whole count. One that `has_grown` shows what it was before.
    pub fn tally(&self, parameter: Parameter, count: f64, has_grown: bool) -> Math {
        let number = |value: f64| Math::number(self.number(value));
        let growth = has_grown.then(|| Math::joined([number(count - 1.0), number(1.0)], "+"));
        let name = Self::marked(self.count(parameter), parameter);
        let result = number(count).marked(Role::Result, Vec::new());
        Math::joined([name].into_iter().chain(growth).chain([result]), "=")
    }

    fn ending(&self, mut sides: Vec<Math>, is_rounded: bool, result: f64) -> Math {
        let (text, rounded) = self.shown(result);
        sides.extend([
            Math::Operator(relation(rounded || is_rounded)),
            Math::number(text).marked(Role::Result, Vec::new()),
        ]);
        Math::Row(sides)
    }

    /// A number after its sign, to end a formula with.
    pub fn result(&self, number: f64) -> Math {
        self.ending(Vec::new(), false, number)
    }

    /// A count over its row's total.
    pub fn division(&self, division: &Division) -> Equation {
        let Division { parameter, count, pseudocount, ref terms, total, room, result, .. } =
            *division;
        let name = self.letter(self.notation, parameter, None);
        if division.basis != Basis::Counts {
            return Equation { general: name, numbers: self.ending(Vec::new(), false, result) };
        }
        let has_prior = pseudocount > 0.0;
        let running = if matches!(parameter, Parameter::Transition(..)) { "l" } else { "c" };
        let plus = |count: Math, extra: Math| {
            Math::joined([count].into_iter().chain(has_prior.then_some(extra)), "+")
        };
        let term = plus(self.letter(&self.capitals, parameter, Some(running)), Math::variable("r"));
        let sum = Math::Row(vec![
            sum_over(Math::variable(running)),
            if has_prior { term.bracketed() } else { term },
        ]);
        let scaled = |fraction: [Math; 2], room: Math| {
            Math::joined(
                (division.room != 1.0)
                    .then_some(room)
                    .into_iter()
                    .chain([Math::Fraction(Box::new(fraction))]),
                "×",
            )
        };
        let unlocked = Math::joined([Math::number(1), Math::name("locked")], "−").bracketed();
        let general = scaled(
            [plus(Self::marked(self.count(parameter), parameter), Math::variable("r")), sum],
            unlocked,
        );

        let number = |value: f64| Math::number(self.number(value));
        let bottom = if terms.len() <= WRITTEN_TERMS { terms.clone() } else { vec![total] };
        let is_rounded =
            bottom.iter().chain(&[count, pseudocount, room]).any(|&value| self.shown(value).1);
        let top = plus(Self::marked(number(count), parameter), number(pseudocount));
        let numbers =
            scaled([top, Math::joined(bottom.into_iter().map(number), "+")], number(room));
        Equation {
            general: Math::joined([name, general], "="),
            numbers: self.ending(
                vec![Math::Operator(relation(is_rounded)), numbers],
                is_rounded,
                result,
            ),
        }
    }

    /// The factors of a term at the column `i`, in letters. `next` is the column after it.
    fn letters(&self, parameter: Parameter, i: &Math, next: &Math, symbol: Math) -> Vec<Math> {
        let cell = |letter, node: Node, column: &Math, role| {
            self.notation
                .write(letter, false, &[('k', self.node(node)), ('i', column.clone())])
                .marked(role, Vec::new())
        };
        let mut parts = vec![cell(Letter::Forward, parameter.node(), i, Role::Cell)];
        let Parameter::Transition(_, to) = parameter else {
            parts.push(cell(Letter::Backward, parameter.node(), i, Role::BackwardCell));
            return parts;
        };
        parts.push(Self::marked(self.letter(self.notation, parameter, None), parameter));
        let emits = to.state().is_some_and(|state| !self.draft.state(state).is_silent());
        parts.extend(emits.then(|| {
            self.notation
                .write(Letter::Emission, false, &[('k', self.node(to)), ('b', symbol)])
                .marked(Role::Emission, Vec::new())
        }));
        parts.extend(
            to.state().map(|_| {
                cell(Letter::Backward, to, if emits { next } else { i }, Role::BackwardCell)
            }),
        );
        parts
    }

    fn over_total(parts: Vec<Math>, between: &'static str, total: Math) -> Math {
        Math::joined(
            [Math::joined(parts, between), total.marked(Role::Other, vec![Source::Total])],
            "÷",
        )
    }

    fn total(&self) -> Math {
        Math::variable("P").of(self.notation.bare(Letter::Sequence))
    }

    /// An expected count as a sum over positions.
    pub fn expected_count(&self, parameter: Parameter) -> Math {
        let (i, x) = (Math::variable("i"), self.notation.bare(Letter::Sequence));
        let next = Math::Row(vec![i.clone(), Math::name("+"), Math::number(1)]);
        let range = match parameter {
            Parameter::Emission(_, symbol) => Math::Row(vec![
                x.clone().with_subscript(i.clone()),
                Math::name("="),
                Math::name(self.draft.alphabet().name(symbol)),
            ]),
            Parameter::Transition(..) => i.clone(),
        };
        let term = Self::over_total(
            self.letters(parameter, &i, &next, x.with_subscript(next.clone())),
            " ",
            self.total(),
        );
        Math::joined([self.count(parameter), Math::Row(vec![sum_over(range), term])], "=")
    }

    /// One term of that sum.
    pub fn term(&self, parameter: Parameter, column: usize, factors: &Factors) -> Equation {
        let symbol = match factors.emission {
            Some((symbol, _)) if !self.draft.alphabet().is_numbers() => {
                Math::name(self.draft.alphabet().name(symbol))
            }
            _ => self.notation.bare(Letter::Sequence).with_subscript(Math::number(column + 1)),
        };
        let mut letters =
            self.letters(parameter, &Math::number(column), &Math::number(column + 1), symbol);
        letters
            .extend(factors.share.map(|_| Math::name("share").marked(Role::Emission, Vec::new())));
        let values = [
            Some((factors.forward, Role::Cell)),
            factors.transition.map(|a| (a, Role::Transition)),
            factors.emission.map(|(_, e)| (e, Role::Emission)),
            factors.backward.map(|b| (b, Role::BackwardCell)),
            factors.share.map(|share| (Wide::from_f64(share), Role::Emission)),
        ];
        let show = |value: Wide| self.format.show(&value.into());
        let is_rounded = values
            .iter()
            .flatten()
            .map(|(value, _)| *value)
            .chain([factors.total])
            .any(|value| show(value).rounded);
        let numbers = values
            .into_iter()
            .flatten()
            .map(|(value, role)| Math::number(show(value).text).marked(role, Vec::new()));
        let product =
            Self::over_total(numbers.collect(), "×", Math::number(show(factors.total).text));
        Equation {
            general: Self::over_total(letters, " ", self.total()),
            numbers: self.ending(
                vec![Math::Operator(relation(is_rounded)), product],
                is_rounded,
                factors.value(),
            ),
        }
    }
}

fn sum_over(range: Math) -> Math {
    Math::Under(Box::new([Math::Operator("∑"), range]))
}

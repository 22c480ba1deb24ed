//! The formulas of a model of numbers: a density with its numbers put in, and the averages of training.

use trellis_engine::model::{Distribution, Family, Measure, StateId, Symbol};
use trellis_engine::number::Wide;
use trellis_engine::tables::Source;
use trellis_engine::train::{Average, Basis};

use super::view::relation;
use super::{Format, Formulas, Letter, Math, Notation, NumberView, Role};

/// The letter of a distribution's number.
pub fn measure_letter(measure: Measure) -> &'static str {
    match measure {
        Measure::Mean => "μ",
        Measure::Sd => "σ",
        Measure::Rate => "λ",
        _ => "p",
    }
}

/// A number of either sign, to some significant digits but with all of its whole ones.
pub fn signed(value: f64, digits: usize) -> String {
    let sign = if value < 0.0 { "−" } else { "" };
    match value.abs() {
        size if size >= 10f64.powi(digits as i32 - 1) => format!("{sign}{size:.0}"),
        size => format!(
            "{sign}{}",
            Format { view: NumberView::Probability, digits }.show_plain(size).text
        ),
    }
}

/// A mean or a width in a narrow cell.
pub fn brief_measure(value: f64) -> String {
    signed(value, if value.abs() < 0.1 { 2 } else { 3 })
}

fn over(top: Math, bottom: Math) -> Math {
    Math::Fraction(Box::new([top, bottom]))
}

/// A family's density, with whatever stands for x and for the distribution's numbers.
fn density(family: Family, x: Math, own: impl Fn(Measure) -> Math, times: &'static str) -> Math {
    let (minus, two) = (Math::name("−"), Math::number(2));
    let product = |parts: Vec<Math>| Math::joined(parts, times);
    let divided = |top: Math, bottom: Math| Math::joined([top, bottom], "÷");
    match family {
        Family::Normal => {
            let distance = Math::joined([x, own(Measure::Mean)], "−").bracketed();
            let z = Math::joined([distance, own(Measure::Sd)], "/").bracketed();
            let exponent = Math::Row(vec![Math::name("−½"), z.with_superscript(two)]);
            divided(
                Math::name("exp").of(exponent),
                product(vec![own(Measure::Sd), Math::name("√(2π)")]).bracketed(),
            )
        }
        Family::Poisson => {
            let decay = Math::name("exp").of(Math::Row(vec![minus, own(Measure::Rate)]));
            divided(
                product(vec![own(Measure::Rate).with_superscript(x.clone()), decay]),
                Math::Row(vec![x, Math::name("!")]),
            )
        }
        _ => {
            let rest = |part: Math| Math::joined([Math::number(1), part], "−");
            let no = rest(own(Measure::P)).bracketed().with_superscript(rest(x.clone()));
            product(vec![own(Measure::P).with_superscript(x), no])
        }
    }
}

impl Formulas<'_> {
    /// One track's density at a number: its formula, and then that with its numbers.
    pub fn density(own: Distribution, x: f64, digits: usize) -> [Math; 2] {
        let typed = |value: f64| {
            let number = Math::number(signed(value, 10));
            if value < 0.0 { number.bracketed() } else { number }
        };
        let general = density(
            own.family(),
            Math::variable("x"),
            |measure| Math::variable(measure_letter(measure)),
            " ",
        );
        let numbers = density(
            own.family(),
            Math::number(signed(x, 10)),
            |measure| typed(own.get(measure)),
            "×",
        );
        let result = Format { view: NumberView::Probability, digits }.show_ln(own.ln_density(x));
        let ending = Math::number(&result.text).marked(Role::Emission, Vec::new());
        [
            general,
            Math::Row(vec![
                Math::Operator("="),
                numbers,
                Math::Operator(result.relation()),
                ending,
            ]),
        ]
    }

    /// A state's emission of a row, as the product over the tracks that were observed.
    pub fn product_of_tracks(&self, state: StateId, symbol: Symbol, digits: usize) -> Math {
        let (draft, source) = (self.decoding.draft(), Source::Emission(state, symbol));
        let (row, format) = (
            draft.alphabet().row(symbol).unwrap_or_default(),
            Format { view: NumberView::Probability, digits },
        );
        let observed = draft.distributions(state).iter().zip(row).filter(|(_, x)| !x.is_nan());
        let factors: Vec<_> = observed
            .map(|(own, &x)| format.show(&Wide::from_ln(own.ln_density(x)).into()))
            .collect();
        let total = format.show(&draft.emission(state, symbol).wide().into());
        let mut parts = vec![self.source(source).marked(Role::Emission, vec![source])];
        if factors.len() > 1 {
            parts.push(Math::Operator(relation(factors.iter().any(|factor| factor.rounded))));
            parts.push(Math::joined(factors.iter().map(|factor| Math::number(&factor.text)), "×"));
        }
        parts.extend([
            Math::Operator(total.relation()),
            Math::number(&total.text).marked(Role::Result, Vec::new()),
        ]);
        Math::Row(parts)
    }

    /// How a mean or a standard deviation is estimated: its formula, and then its numbers.
    pub fn average(
        average: &Average,
        state: &str,
        notation: &Notation,
        digits: usize,
    ) -> [Math; 2] {
        let (measure, i) = (average.parameter.measure, Math::variable("i"));
        let letter =
            |measure| Math::variable(measure_letter(measure)).with_subscript(Math::name(state));
        let gamma =
            notation.write(Letter::Gamma, false, &[('k', Math::name(state)), ('i', i.clone())]);
        let sum = |term: Math| Math::Row(vec![Math::Operator("∑"), term]);
        let x = notation.bare(Letter::Sequence).with_subscript(i);
        let squared = |part: Math| {
            if measure == Measure::Sd { part.with_superscript(Math::number(2)) } else { part }
        };
        let term = if measure == Measure::Sd {
            squared(Math::joined([x, letter(Measure::Mean)], "−").bracketed())
        } else {
            x
        };
        let quotient = over(sum(Math::joined([gamma.clone(), term], " ")), sum(gamma));
        let name = |part: Math| squared(part).marked(Role::Emission, Vec::new());
        let general = Math::joined([name(letter(measure)), quotient], "=");
        let result = Math::number(signed(average.result, digits)).marked(Role::Result, Vec::new());
        if average.basis != Basis::Counts || average.is_at_floor {
            let name = letter(measure).marked(Role::Emission, Vec::new());
            return [name, Math::Row(vec![Math::Operator("≈"), result])];
        }
        let [top, bottom] =
            [average.sum, average.weight].map(|value| Math::number(signed(value, digits + 1)));
        [
            general,
            Math::Row(vec![
                Math::Operator("≈"),
                over(top, bottom),
                Math::Operator("≈"),
                squared(result),
            ]),
        ]
    }
}

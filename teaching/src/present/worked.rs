//! An explanation with its numbers put in.

use trellis_engine::model::{Node, StateId};
use trellis_engine::number::Wide;
use trellis_engine::tables::{Algorithm, Explanation, Factor, Rule, Source, Term};

use super::calculator::choose_digits;
use super::view::relation;
use super::{Format, Formulas, Math, NumberView, Role, Shown};

/// Up to this many factors are written out on the line with the numbers. The terms have the rest.
const FACTORS_ON_A_LINE: usize = 6;

/// One competing term.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WorkedTerm {
    /// The term.
    pub term: Term,
    /// Its factors as text, in the same order.
    pub factors: Vec<Shown>,
    /// Its product. It counts as rounded if any factor is.
    pub product: Shown,
    /// Its size beside the largest term, from 0 to 1.
    pub size: f64,
}

/// A formula worked through, with enough digits for each line to follow from the one before.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Worked {
    /// The formula.
    pub formula: Math,
    /// The formula with numbers, in stages that each start with `=` or `≈` and end at the value.
    pub stages: Vec<Math>,
    /// The terms that are not 0.
    pub terms: Vec<WorkedTerm>,
    /// The nodes whose terms are 0.
    pub zeros: Vec<Node>,
    /// The value.
    pub value: Shown,
}

impl Formulas<'_> {
    /// An entry of a silent cycle's N as a geometric series, such as `N_S1,S2 = 0.2 ÷ (1 − 0.008) ≈
    /// 0.2016`. It is never in logarithms, which have no way to subtract.
    pub fn laps(&self, from: StateId, to: StateId, digits: usize) -> Option<Math> {
        let laps = self.decoding.laps(from, to, self.view.arithmetic())?;
        let show = |value, digits| Format { view: NumberView::Probability, digits }.show(value);
        // Near 1, a lap's leading nines say nothing about what is left of it.
        let nines = -(1.0 - laps.lap.wide().to_f64()).log10().floor() as usize;
        let (first, lap, total) = (
            show(&laps.first, digits + 2),
            show(&laps.lap, digits + 1 + nines),
            show(&laps.total, digits),
        );
        let exit = Math::joined([Math::number(1), number(&lap)], "−").bracketed();
        let rounded = first.rounded || lap.rounded;
        Some(Math::Row(vec![
            self.source(Source::Cycle(from, to)).marked(Role::Other, vec![Source::Cycle(from, to)]),
            Math::Operator(relation(rounded)),
            Math::joined([number(&first), exit], "÷"),
            Math::Operator(relation(rounded || total.rounded)),
            number(&total),
        ]))
    }

    /// Works an explanation through, with its value shown to `digits` digits.
    pub fn work(&self, explanation: &Explanation, digits: usize) -> Worked {
        self.work_from(self.formula(explanation), explanation, digits)
    }

    pub(super) fn work_from(
        &self,
        formula: Math,
        explanation: &Explanation,
        digits: usize,
    ) -> Worked {
        let is_share = explanation.rule == Rule::Share;
        let only_term = explanation.terms.len() == 1;
        let (listed, zeros): (Vec<&Term>, Vec<&Term>) = explanation
            .terms
            .iter()
            .partition(|term| !term.is_zero || only_term || (is_share && term.chosen));
        let format = Format { view: self.view, digits };
        let shown = choose_digits(explanation, &listed, format, self.decoding.draft());
        let largest = listed
            .iter()
            .map(|term| term.product.wide())
            .fold(Wide::ZERO, |a, b| if b > a { b } else { a });
        let terms: Vec<WorkedTerm> = (listed.into_iter().zip(shown.factors).zip(shown.products))
            .map(|((term, factors), product)| WorkedTerm {
                size: term.product.wide().over(&largest).map_or(0.0, Wide::to_f64),
                product: Shown {
                    rounded: product.rounded
                        || (!term.is_zero && factors.iter().any(|f| f.rounded)),
                    ..product
                },
                term: term.clone(),
                factors,
            })
            .collect();

        let algorithm = explanation.algorithm;
        let parts = |factors: &[Factor], shown: &[Shown]| -> Vec<(Math, bool)> {
            let marked = factors.iter().zip(shown).map(|(factor, shown)| {
                (
                    number(shown).marked(Role::of(factor.source, algorithm), vec![factor.source]),
                    factor.divides(),
                )
            });
            marked.collect()
        };
        let outer = || parts(&explanation.outer, &shown.outer);
        let outer_rounded = shown.outer.iter().any(|factor| factor.rounded);
        let counted: Vec<&WorkedTerm> =
            terms.iter().filter(|term| !is_share || term.term.chosen).collect();

        let decides =
            |term: &Term| !term.is_zero && (term.chosen || algorithm != Algorithm::Viterbi);

        let mut stages: Vec<(Math, bool)> = Vec::new();
        let factor_count: usize = counted.iter().map(|term| term.factors.len()).sum();
        let says_more = factor_count > 1 || !explanation.outer.is_empty();
        if !counted.is_empty() && factor_count <= FACTORS_ON_A_LINE && says_more {
            let products = counted
                .iter()
                .map(|t| (None, self.product(parts(&t.term.factors, &t.factors).into_iter(), "×")));
            let rounded = outer_rounded
                || counted
                    .iter()
                    .filter(|term| decides(&term.term))
                    .flat_map(|term| &term.factors)
                    .any(|factor| factor.rounded);
            stages.push((
                self.around(outer(), self.combined(algorithm, products.collect()), "×"),
                rounded,
            ));
        } else if (2..=FACTORS_ON_A_LINE + 2).contains(&counted.len())
            && algorithm != Algorithm::Viterbi
            && explanation.outer.is_empty()
        {
            let products = counted.iter().map(|term| (None, number(&term.product)));
            stages.push((
                self.combined(algorithm, products.collect()),
                counted.iter().any(|term| term.product.rounded),
            ));
        }
        if !explanation.outer.is_empty() && (counted.len() != 1 || stages.is_empty()) {
            stages.push((
                self.around(outer(), number(&shown.combined), "×"),
                outer_rounded || shown.combined.rounded,
            ));
        }
        stages.push((number(&shown.value).marked(Role::Result, Vec::new()), shown.value.rounded));

        // Once something is rounded, nothing after it is exactly equal, unless it is multiplied by 0.
        // In plain floating point, a 0 can be an underflow.
        let is_zero = explanation.value.wide().is_zero() && self.view != NumberView::Plain;
        let stages = stages.into_iter().scan(false, |inexact, (stage, rounded)| {
            *inexact |= rounded && !is_zero;
            Some(Math::Row(vec![Math::Operator(relation(*inexact)), stage]))
        });
        Worked {
            formula,
            stages: stages.collect(),
            zeros: zeros.iter().map(|term| term.cell.node).collect(),
            value: shown.value,
            terms,
        }
    }
}

/// A fraction is stacked, so that 1/6 ÷ 19/144 can be read only one way.
pub(crate) fn number(shown: &Shown) -> Math {
    match shown.text.split_once('/') {
        Some((top, bottom)) => Math::Fraction(Box::new([Math::number(top), Math::number(bottom)])),
        None => Math::number(&shown.text),
    }
}

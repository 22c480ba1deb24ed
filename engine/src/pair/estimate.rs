//! The parameters that make some aligned pairs most likely: counts, and then divisions.

use super::PairState::{M, X, Y};
use super::aligned::read_pairs;
use super::{PairError, PairModel, PairParameter, PairState};
use crate::limits::PSEUDOCOUNT;
use crate::model::{Probability, Symbol};
use crate::number::{Exact, Number, Wide, decimal_text};

/// An estimate is rounded to this many digits where its fraction would be longer than `LONGEST`.
const DIGITS: usize = 6;
const LONGEST: usize = 15;

/// What some aligned pairs hold. An alignment's path is known, so nothing is hidden.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PairCounts {
    /// The aligned pairs.
    pub pairs: usize,
    /// From M, X and Y to M, X, Y and End. Begin counts as M.
    pub transitions: [[usize; 4]; 3],
    /// The columns of two gaps, which are passed over, each as its upper row and its column from 1.
    pub empty_columns: Vec<(usize, usize)>,
    /// Likewise where a gap follows one in the other row. The model has no such step to count.
    pub touching_gaps: Vec<(usize, usize)>,
    symbols: usize,
    p: Vec<f64>,
    q: Vec<f64>,
    model: PairModel,
}

/// One count over another, pseudocounts included.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quotient {
    /// How often it happened.
    pub part: f64,
    /// How often it could have.
    pub whole: f64,
}

impl Quotient {
    fn exact(self) -> Option<Exact> {
        let exact = |count: f64| Exact::from_digits(&format!("{:.0}", count * 1e9), -9);
        exact(self.part)?.over(&exact(self.whole)?)
    }
}

impl PairCounts {
    /// Counts plain rows or aligned FASTA, two rows a pair. `-` and `.` are gaps, and case does not
    /// matter. An ambiguity code shares its count out in proportion to the model's emissions.
    pub fn read(text: &str, model: &PairModel) -> Result<Self, PairError> {
        let pairs = read_pairs(text, model)?;
        let mut counts = Self {
            pairs: pairs.len(),
            transitions: [[0; 4]; 3],
            empty_columns: Vec::new(),
            touching_gaps: Vec::new(),
            symbols: 0,
            p: vec![0.0; model.p.len()],
            q: vec![0.0; model.q.len()],
            model: model.clone(),
        };
        let mut columns = std::collections::BTreeMap::<_, usize>::new();
        for (row, [x, y]) in (1..).step_by(2).zip(&pairs) {
            let mut before = M;
            for (column, (&a, &b)) in (1..).zip(x.iter().zip(y)) {
                let Some(state) = state_of(a, b) else {
                    counts.empty_columns.push((row, column));
                    continue;
                };
                if before.leads_to(state) {
                    counts.transitions[before as usize][state as usize] += 1;
                } else {
                    counts.touching_gaps.push((row, column));
                }
                *columns.entry((a, b)).or_default() += 1;
                counts.symbols += 1 + usize::from(state == M);
                before = state;
            }
            counts.transitions[before as usize][3] += 1;
        }
        columns.into_iter().for_each(|((a, b), times)| counts.add_emission(a, b, times as f64));
        Ok(counts)
    }

    fn add_emission(&mut self, a: Option<Symbol>, b: Option<Symbol>, times: f64) {
        let meanings = |code| self.model.alphabet().meanings(code).into_iter().map(Symbol::index);
        let size = self.q.len();
        let (entries, counts, weights): (Vec<usize>, _, _) = match a.zip(b) {
            Some((a, b)) => {
                let entries = meanings(a).flat_map(|a| meanings(b).map(move |b| a * size + b));
                (entries.collect(), &mut self.p, &self.model.p)
            }
            None => (a.or(b).into_iter().flat_map(meanings).collect(), &mut self.q, &self.model.q),
        };
        let sum: f64 = entries.iter().map(|&entry| weights[entry].to_f64()).sum();
        for &entry in &entries {
            let even = 1.0 / entries.len() as f64;
            counts[entry] += times * if sum > 0.0 { weights[entry].to_f64() / sum } else { even };
        }
    }

    /// The division behind a parameter, with a pseudocount on every transition and emission.
    ///
    /// All states share τ, so it is the ends among all steps. δ and ε divide up the 1 − τ that is
    /// left, and their quotients are still to be multiplied by that. A τ or an η of 0 stays 0.
    pub fn quotient(&self, parameter: PairParameter, pseudocount: f64) -> Quotient {
        let r = if pseudocount > 0.0 { pseudocount.min(PSEUDOCOUNT) } else { 0.0 };
        let a = |from: PairState, to: usize| self.transitions[from as usize][to] as f64 + r;
        let (stays, opens) = (a(M, 0), a(M, 1) + a(M, 2));
        let (closes, extends) = (a(X, 0) + a(Y, 0), a(X, 1) + a(Y, 2));
        let (ends, sequences) = (a(M, 3) + a(X, 3) + a(Y, 3), 2.0 * self.pairs as f64 + r);
        let emission = |table: &[f64], entry: usize| {
            (table[entry] + r, table.iter().sum::<f64>() + r * table.len() as f64)
        };
        let (part, whole) = match parameter {
            PairParameter::Tau | PairParameter::Eta if self.model.get(parameter).is_zero() => {
                (0.0, 0.0)
            }
            PairParameter::Delta => (opens, 2.0 * (opens + stays)),
            PairParameter::Epsilon => (extends, extends + closes),
            PairParameter::Tau => (ends, ends + stays + opens + closes + extends),
            PairParameter::Eta => (sequences, sequences + self.symbols as f64 + r),
            PairParameter::P(a, b) => emission(&self.p, a.index() * self.q.len() + b.index()),
            PairParameter::Q(a) => emission(&self.q, a.index()),
        };
        Quotient { part, whole }
    }

    /// The estimated model. What has no count at all keeps its value, as far as τ leaves room.
    pub fn estimate(&self, pseudocount: f64) -> PairModel {
        let mut model = self.model.clone();
        let exact = |parameter| self.quotient(parameter, pseudocount).exact();
        let rest = Exact::one().minus(&exact(PairParameter::Tau).unwrap_or_else(Exact::zero));
        let symbols = model.alphabet().symbols();
        let p = symbols.clone().flat_map(|a| symbols.clone().map(move |b| PairParameter::P(a, b)));
        for parameter in
            p.chain(symbols.clone().map(PairParameter::Q)).chain(PairParameter::TRANSITIONS)
        {
            let old = model.get(parameter).exact().clone();
            let room = |ways| rest.over(&Exact::whole(ways)).unwrap_or_else(Exact::zero);
            let value = match (parameter, exact(parameter)) {
                (PairParameter::Delta | PairParameter::Epsilon, Some(share)) => share.times(&rest),
                (PairParameter::Delta, None) => old.min(room(2)),
                (PairParameter::Epsilon, None) => old.min(room(1)),
                (_, Some(share)) => share,
                (_, None) => continue,
            };
            // A rounded transition could take a row past 1.
            let may_round = !PairParameter::TRANSITIONS.contains(&parameter);
            let value = Probability::from_exact(value);
            let is_long = may_round && value.as_str().len() > LONGEST;
            model.set(
                parameter,
                if is_long { rounded(value.wide()).unwrap_or(value) } else { value },
            );
        }
        model
    }
}

fn state_of(a: Option<Symbol>, b: Option<Symbol>) -> Option<PairState> {
    match (a, b) {
        (Some(_), Some(_)) => Some(M),
        (Some(_), None) => Some(X),
        (None, Some(_)) => Some(Y),
        (None, None) => None,
    }
}

fn rounded(value: Wide) -> Option<Probability> {
    decimal_text(value, DIGITS).parse().ok()
}

//! How often the paths use one of the model's numbers: ξ, γ, and the expected counts that they sum to.

use super::{Algorithm, Cell, Decoding, Explanation, Rule, Source};
use crate::model::{Ambiguity, Node, Parameter};
use crate::number::{Arithmetic, Value};

impl Decoding {
    /// The factors of all paths that use a parameter at a column, if any path could. A transition
    /// belongs to the column that it leaves, an ambiguity code to each of its meanings, and `?` to none.
    pub fn use_sources(&self, parameter: Parameter, column: usize) -> Option<Vec<Source>> {
        let (from, model) = (parameter.node(), self.model());
        let exists =
            if from == Node::Begin { column == 0 } else { column > 0 || !model.emits(from) };
        let forward = exists.then(|| Source::Cell(Algorithm::Forward, Cell::new(from, column)))?;
        let backward =
            |node: Node, column| Source::Cell(Algorithm::Backward, Cell::new(node, column));
        match parameter {
            Parameter::Emission(_, symbol) => {
                let (alphabet, seen) = (self.draft().alphabet(), self.symbol(column));
                let is_meant = Some(seen) != alphabet.unobserved()
                    && alphabet.meanings(seen).contains(&symbol);
                is_meant.then(|| vec![forward, backward(from, column)])
            }
            Parameter::Transition(_, to @ Node::State(state)) if model.emits(to) => {
                let next = Some(column + 1).filter(|&next| next <= self.length())?;
                Some(vec![
                    forward,
                    parameter.into(),
                    self.emission_at(state, next),
                    backward(to, next),
                ])
            }
            Parameter::Transition(_, to @ Node::State(_)) => {
                Some(vec![forward, parameter.into(), backward(to, column)])
            }
            Parameter::Transition(..) => {
                (column == self.length()).then(|| vec![forward, parameter.into()])
            }
        }
    }

    /// The share of P(x) that those paths have: ξ for a transition, and γ for an emission.
    pub fn explain_use(
        &self,
        parameter: Parameter,
        column: usize,
        arithmetic: Arithmetic,
    ) -> Option<Explanation> {
        let (arithmetic, sources) = (self.usable(arithmetic), self.use_sources(parameter, column)?);
        let scaled = arithmetic == Arithmetic::Scaled;
        let emits = sources.iter().any(|source| matches!(source, Source::Emission(..)));
        let cell = Cell::new(parameter.node(), column);
        let term = self.term((cell, sources), &[cell], arithmetic);
        let scale = (scaled && emits).then_some(Source::Scale(Algorithm::Backward, column + 1));
        let outer = scale.into_iter().chain(self.share_divisor(scaled));
        let outer: Vec<_> = outer.map(|source| self.factor(source, arithmetic)).collect();
        Some(Explanation {
            algorithm: Algorithm::Posterior,
            rule: Rule::Share,
            value: outer.iter().fold(term.product.clone(), |value, factor| factor.apply(&value)),
            combined: term.product.clone(),
            terms: vec![term],
            cell,
            arithmetic,
            outer,
        })
    }

    /// How many times a path uses a parameter, on average over all paths. The decoding has to be whole.
    pub fn expected_count(&self, parameter: Parameter, arithmetic: Arithmetic) -> Value {
        let arithmetic = match self.usable(arithmetic) {
            Arithmetic::Scaled => Arithmetic::Wide,
            usable => usable,
        };
        let weights = self.columns().filter_map(|column| {
            let factors = self.use_sources(parameter, column)?.into_iter();
            let factors = factors.map(|source| self.factor(source, arithmetic));
            let share = self.share_of_code(parameter, column, arithmetic);
            Some(factors.fold(share, |product, factor| factor.apply(&product)))
        });
        let sum = weights.fold(Value::zero(arithmetic), |sum, weight| sum.plus(&weight));
        sum.over(&self.result(Algorithm::Forward, arithmetic))
    }

    /// An ambiguity code counts for each meaning by that meaning's share of the code's emission.
    fn share_of_code(&self, parameter: Parameter, column: usize, arithmetic: Arithmetic) -> Value {
        let Parameter::Emission(state, symbol) = parameter else { return Value::one(arithmetic) };
        let (draft, seen) = (self.draft(), self.symbol(column));
        let (own, all) = (draft.emission(state, symbol), draft.emission(state, seen));
        let is_first_largest = || {
            let mut meanings = draft.alphabet().meanings(seen).into_iter();
            meanings.find(|&other| draft.emission(state, other).wide() >= all.wide())
                == Some(symbol)
        };
        match draft.ambiguity() {
            Ambiguity::Sum if !all.is_zero() => {
                Value::of(&own, arithmetic).over(&Value::of(&all, arithmetic))
            }
            _ if is_first_largest() => Value::one(arithmetic),
            _ => Value::zero(arithmetic),
        }
    }
}

//! The E-step: counts over all paths, or along the best ones.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Estimator, Method, Piece, TrainError};
use crate::genome::LongSequence;
use crate::job::{Job, Pace};
use crate::kernels::Kernel;
use crate::limits;
use crate::model::{Ambiguity, Draft, Node, Parameter, StateId, Symbol};
use crate::number::{Semiring, Sum, Wide};
use crate::tables::{Decoding, DecodingError};

pub(super) type Pieces<'a> = &'a [(Piece, LongSequence)];

pub(super) fn named(piece: &Piece) -> impl Fn(DecodingError) -> TrainError {
    |cause| TrainError::Sequence { name: piece.name.clone(), cause }
}

/// What a path uses, each with the number of symbols that have been emitted by then.
pub(crate) fn path_uses<'a>(
    draft: &'a Draft,
    path: &'a [StateId],
    x: &'a [u8],
) -> impl Iterator<Item = (Parameter, usize)> + 'a {
    let (mut here, mut column) = (Node::Begin, 0);
    let nodes =
        path.iter().map(|&state| Node::State(state)).chain(draft.has_end().then_some(Node::End));
    nodes.flat_map(move |to| {
        let step = (Parameter::Transition(std::mem::replace(&mut here, to), to), column);
        let emitter = to.state().filter(|&state| !draft.state(state).is_silent());
        let emission = emitter.zip(x.get(column)).map(|(state, &code)| {
            column += 1;
            (Parameter::Emission(state, Symbol::new(code.into())), column)
        });
        std::iter::once(step).chain(emission)
    })
}

/// The counts of some sequences.
pub(super) struct Counted {
    pub counts: Vec<f64>,
    /// Σ ln P(x).
    pub ln_likelihood: f64,
    /// A hash of the best paths, where those were counted along.
    pub paths: Option<u64>,
}

/// A model with some values, ready to count with.
pub(super) struct Counter<'a> {
    estimator: &'a Estimator,
    values: &'a [f64],
    pub kernel: Kernel,
}

impl<'a> Counter<'a> {
    pub fn new(estimator: &'a Estimator, values: &'a [f64]) -> Result<Self, TrainError> {
        Ok(Self { estimator, values, kernel: Kernel::new(&estimator.draft(values).validate()?) })
    }

    fn value(&self, parameter: Parameter) -> f64 {
        self.estimator.index(parameter).map_or(0.0, |index| self.values[index])
    }

    /// What a use of `used` counts for, by index. An ambiguity code counts for its meanings, each by
    /// its share of the code's emission, and `?` for nothing.
    pub fn shares(&self, used: Parameter, mut add: impl FnMut(usize, f64)) {
        let draft = self.estimator.model();
        let (state, code) = match used {
            Parameter::Emission(_, code) if Some(code) == draft.alphabet().unobserved() => return,
            Parameter::Emission(state, code) if draft.alphabet().is_ambiguous(code) => {
                (state, code)
            }
            _ => return self.estimator.index(used).into_iter().for_each(|index| add(index, 1.0)),
        };
        let meanings = draft
            .alphabet()
            .meanings(code)
            .into_iter()
            .filter_map(|symbol| self.estimator.index(Parameter::Emission(state, symbol)));
        let mut meanings: Vec<usize> = meanings.filter(|&index| self.values[index] > 0.0).collect();
        if draft.ambiguity() == Ambiguity::MostProbable {
            meanings.sort_by(|&left, &right| self.values[right].total_cmp(&self.values[left]));
            meanings.truncate(1);
        }
        let total: f64 = meanings.iter().map(|&index| self.values[index]).sum();
        meanings.into_iter().for_each(|index| add(index, self.values[index] / total));
    }

    pub async fn ln_likelihood(&self, pieces: Pieces<'_>, pace: &Pace) -> f64 {
        let mut sum = 0.0;
        for (_, sequence) in pieces {
            sum += self.kernel.total(sequence.observed(), &pace.aside()).await.ln();
        }
        sum
    }

    pub async fn count(
        &self,
        method: Method,
        pieces: Pieces<'_>,
        pace: &Pace,
    ) -> Result<Counted, TrainError> {
        let mut counts = vec![0.0; self.estimator.counts_length()];
        let add = |counts: &mut [f64], used, count: f64| {
            self.shares(used, |index, share| counts[index] += share * count)
        };
        if let Method::Viterbi(most) = method {
            let mut hasher = DefaultHasher::new();
            for (piece, sequence) in pieces {
                for (path, weight) in
                    self.best_paths(sequence, most, pace).await.map_err(named(piece))?
                {
                    let x = sequence.observed();
                    for (used, column) in path_uses(self.estimator.model(), &path, x.codes) {
                        match used {
                            Parameter::Emission(state, _) if x.tracks > 0 => self
                                .estimator
                                .add_row(&mut counts, state, x.row(column - 1), weight),
                            _ => add(&mut counts, used, weight),
                        }
                    }
                    path.hash(&mut hasher);
                }
            }
            return Ok(Counted {
                counts,
                ln_likelihood: self.ln_likelihood(pieces, pace).await,
                paths: Some(hasher.finish()),
            });
        }
        let (mut tally, mut ln_likelihood) = (self.kernel.tally(self.estimator.centres()), 0.0);
        for (piece, sequence) in pieces {
            let total = self.kernel.expect(sequence.observed(), &mut tally, &pace.aside()).await;
            if total.is_zero() {
                return Err(named(piece)(
                    self.kernel.impossibility(sequence.observed(), piece.range.start),
                ));
            }
            ln_likelihood += total.ln();
        }
        self.kernel.each_count(&mut tally, &mut |used, count| add(&mut counts, used, count));
        self.estimator.moments_mut(&mut counts).copy_from_slice(&tally.moments);
        Ok(Counted { counts, ln_likelihood, paths: None })
    }

    /// The best few paths, each with its share of their probability.
    pub async fn best_paths(
        &self,
        sequence: &LongSequence,
        most: usize,
        pace: &Pace,
    ) -> Result<Vec<(Vec<StateId>, f64)>, DecodingError> {
        let (model, x) = (self.kernel.model(), sequence.observed());
        if most <= 1 && !model.draft().has_silent_states() {
            let mut path = vec![StateId(0); x.len()];
            let mut keep = |start: usize, part: &[u16]| {
                path[start..]
                    .iter_mut()
                    .zip(part)
                    .for_each(|(state, &k)| *state = StateId(k.into()))
            };
            let marks = Job::new(x.len(), async |pace| self.kernel.best(x, &mut keep, &pace).await)
                .within(pace)
                .await;
            return marks.map(|_| vec![(path, 1.0)]).ok_or_else(|| self.kernel.impossibility(x, 0));
        }
        let paths = Decoding::of_sequence(model, sequence)?
            .best_paths(most.clamp(1, limits::TRAINING_PATHS));
        pace.did(0).await;
        let factor = |used, column: usize| match used {
            Parameter::Emission(state, _) if x.tracks > 0 => {
                Wide::from_ln(model.draft().ln_density(state, x.row(column - 1)))
            }
            Parameter::Emission(_, code) if model.draft().alphabet().is_ambiguous(code) => {
                model.draft().parameter(used).wide()
            }
            _ => Wide::from_f64(self.value(used)),
        };
        let joint = |path: &Vec<StateId>| {
            path_uses(model.draft(), path, x.codes)
                .fold(Wide::ONE, |product, (used, column)| product.times(&factor(used, column)))
        };
        let joints: Vec<Wide> = paths.iter().map(joint).collect();
        let total = Sum::total(joints.iter().copied());
        Ok(paths
            .into_iter()
            .zip(joints)
            .map(|(path, joint)| (path, joint.over(&total).map_or(0.0, Wide::to_f64)))
            .collect())
    }
}

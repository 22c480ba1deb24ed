//! A count, opened up position by position. These come from the readable tables, not from the kernels.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::counts::{Counter, named, path_uses};
use super::{Method, TrainError, Trainer};
use crate::job::{Job, Pace};
use crate::model::{Parameter, Pooling, Symbol, row_text};
use crate::number::{Arithmetic, Wide};
use crate::tables::{Algorithm, Cell, Decoding, Source};
use crate::tracks::{Survey, SurveyOptions};

/// One term of an expected count: f · a · e · b / P(x). What a term lacks is `None`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factors {
    /// The forward value where the step starts.
    pub forward: Wide,
    /// The transition, unless it is an emission that is counted.
    pub transition: Option<Wide>,
    /// The symbol that the step emits, and its probability.
    pub emission: Option<(Symbol, Wide)>,
    /// The backward value where the step ends, unless that is End.
    pub backward: Option<Wide>,
    /// Where an ambiguity code is counted as one of its meanings, that meaning's share.
    pub share: Option<f64>,
    /// P(x).
    pub total: Wide,
}

impl Factors {
    /// The term.
    pub fn value(&self) -> f64 {
        let others = [
            self.transition,
            self.emission.map(|(_, e)| e),
            self.backward,
            self.share.map(Wide::from_f64),
        ];
        let product =
            others.iter().flatten().fold(self.forward, |product, factor| product.times(factor));
        product.over(&self.total).map_or(0.0, Wide::to_f64)
    }
}

/// What some neighbouring columns of one sequence add to a count. A transition belongs to the column
/// that it leaves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Terms {
    /// The columns. The lists below have an entry for each.
    pub columns: Range<usize>,
    /// Its symbol, but for column 0.
    pub symbols: Vec<Option<Symbol>>,
    /// What it adds.
    pub values: Vec<f64>,
    /// How that comes about, unless it is 0 by its place or is counted along best paths.
    pub factors: Vec<Option<Factors>>,
    /// The whole sequence's count.
    pub sequence_count: f64,
    /// Of a sequence of numbers, each column's row as text. Column 0 has an empty one.
    #[serde(default)]
    pub rows: Vec<String>,
}

impl Terms {
    /// The column that adds the most.
    pub fn largest(&self) -> usize {
        let places = (0..self.values.len()).rev();
        self.columns.start
            + places
                .max_by(|&left, &right| self.values[left].total_cmp(&self.values[right]))
                .unwrap_or(0)
    }

    /// The parts of a count: from these columns, from the rest of the sequence, and from other sequences.
    pub fn parts(&self, count: f64) -> [f64; 3] {
        let shown: f64 = self.values.iter().sum();
        // What is left of a subtraction of equals is rounding.
        [shown, self.sequence_count - shown, count - self.sequence_count]
            .map(|part| if part > 1e-9 * count { part } else { 0.0 })
    }
}

/// The posteriors along a stretch of one sequence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Glance {
    /// The positions, from 1.
    pub positions: Range<usize>,
    /// For each group or lone state, in the order of [`Draft::pools`](crate::model::Draft::pools).
    pub posteriors: Vec<Vec<f64>>,
}

fn factors(
    decoding: &Decoding,
    parameter: Parameter,
    column: usize,
    share: impl Fn(Symbol) -> f64,
) -> Option<Factors> {
    let sources = decoding.use_sources(parameter, column)?;
    let value = |source| decoding.factor(source, Arithmetic::Wide).value.wide();
    let mut term = Factors {
        forward: value(sources[0]),
        transition: None,
        emission: None,
        backward: None,
        share: None,
        total: decoding.probability(),
    };
    for &source in &sources[1..] {
        match source {
            Source::Transition(..) => term.transition = Some(value(source)),
            Source::Emission(_, symbol) => term.emission = Some((symbol, value(source))),
            _ => term.backward = Some(value(source)),
        }
    }
    if let Parameter::Emission(..) = parameter {
        let symbol = decoding.symbol(column);
        let share = Some(share(symbol)).filter(|&share| share > 0.0)?;
        term.share = decoding.draft().alphabet().is_ambiguous(symbol).then_some(share);
    }
    Some(term)
}

impl Trainer {
    /// Tables that hold `columns` of a piece, and the one after.
    async fn tables(
        &self,
        counter: &Counter<'_>,
        piece: usize,
        columns: &Range<usize>,
        pace: &Pace,
    ) -> Result<Decoding, TrainError> {
        let ((piece, sequence), model) = (&self.set.training[piece], counter.kernel.model());
        if sequence.len() <= 4 * columns.len() {
            return Decoding::of_sequence(model, sequence).map_err(named(piece));
        }
        let survey = Survey::start(model, sequence, &SurveyOptions::default())
            .within(pace)
            .await
            .map_err(named(piece))?;
        let (excerpt, _) = survey
            .excerpt(columns.start.midpoint(columns.end), columns.len() / 2 + 4)
            .ok_or(TrainError::NoData)?;
        Decoding::of_excerpt(model, &excerpt).map_err(named(piece))
    }

    /// A piece's index, and `width` of its columns from `first` on, both brought within the data.
    fn window(&self, piece: usize, columns: Range<usize>, least: usize) -> (usize, Range<usize>) {
        let piece = piece.min(self.set.training.len() - 1);
        let end = self.set.training[piece].1.len() + 1;
        let first = columns.start.min(end.saturating_sub(columns.len())).max(least);
        (piece, first..(first + columns.len()).min(end))
    }

    /// What some columns of a piece add to a parameter's count, under a model with these values.
    pub fn terms<'a>(
        &'a self,
        values: &'a [f64],
        method: Method,
        parameter: Parameter,
        piece: usize,
        columns: Range<usize>,
    ) -> Job<'a, Result<Terms, TrainError>> {
        Job::new(1, async move |pace| {
            let (piece, columns) = self.window(piece, columns, 0);
            let (counter, own) =
                (Counter::new(&self.estimator, values)?, &self.set.training[piece..=piece]);
            let (index, x) = (self.estimator.index(parameter), own[0].1.codes());
            let share_of = |used| {
                let mut own = 0.0;
                counter.shares(used, |other, share| {
                    own += if Some(other) == index { share } else { 0.0 }
                });
                own
            };
            let counts = counter.count(method, own, &pace).await?.counts;
            let mut terms = Terms {
                symbols: columns
                    .clone()
                    .map(|column| Some(Symbol::new(x[column.checked_sub(1)?].into())))
                    .collect(),
                rows: (columns.clone().filter(|_| own[0].1.alphabet().is_numbers()))
                    .map(|column| {
                        column.checked_sub(1).map(|index| row_text(own[0].1.observed().row(index)))
                    })
                    .map(Option::unwrap_or_default)
                    .collect(),
                values: vec![0.0; columns.len()],
                factors: vec![None; columns.len()],
                sequence_count: index.map_or(0.0, |index| counts[index]),
                columns: columns.clone(),
            };
            if let Method::Viterbi(most) = method {
                for (path, weight) in
                    counter.best_paths(&own[0].1, most, &pace).await.map_err(named(&own[0].0))?
                {
                    let uses = path_uses(self.estimator.model(), &path, x)
                        .filter(|(_, column)| columns.contains(column));
                    uses.for_each(|(used, column)| {
                        terms.values[column - columns.start] += weight * share_of(used)
                    });
                }
            } else if index.is_some() {
                let decoding = self.tables(&counter, piece, &columns, &pace).await?;
                let share = |symbol| {
                    parameter
                        .node()
                        .state()
                        .map_or(0.0, |state| share_of(Parameter::Emission(state, symbol)))
                };
                terms.factors =
                    columns.map(|column| factors(&decoding, parameter, column, share)).collect();
                terms.values = terms
                    .factors
                    .iter()
                    .map(|factors| factors.as_ref().map_or(0.0, Factors::value))
                    .collect();
            }
            Ok(terms)
        })
    }

    /// The posteriors at some positions of a piece, under a model with these values.
    pub fn glance<'a>(
        &'a self,
        values: &'a [f64],
        piece: usize,
        positions: Range<usize>,
    ) -> Job<'a, Result<Glance, TrainError>> {
        Job::new(1, async move |pace| {
            let (piece, positions) = self.window(piece, positions, 1);
            let decoding = self
                .tables(&Counter::new(&self.estimator, values)?, piece, &positions, &pace)
                .await?;
            let posterior = |state, position| {
                decoding
                    .value(Algorithm::Posterior, Cell::new(state, position), Arithmetic::Wide)
                    .wide()
                    .to_f64()
            };
            let pools = decoding.draft().pools(Pooling::Groups);
            let curves = pools.iter().map(|pool| {
                positions
                    .clone()
                    .map(|position| {
                        pool.states.iter().map(|&state| posterior(state, position)).sum()
                    })
                    .collect()
            });
            Ok(Glance { posteriors: curves.collect(), positions })
        })
    }
}

//! Counting along paths that are known.

mod fault;
mod labels;
mod routes;
mod sources;
mod trial;
mod walk;

pub use fault::{FaultKind, PathFault};
pub use labels::{Label, Labels, LabelsError};
pub use trial::{Trial, Verdict};
pub use walk::CountingStep;

use std::collections::BTreeSet;

use self::walk::Walker;
use super::TrainingSet;
use crate::genome::{Entry, LongSequence};
use crate::job::Job;
use crate::kernels::add_moments;
use crate::model::{Draft, Node, Parameter, StateId};

/// Labels that are followed between two pauses of a job.
const SLICE: usize = 1 << 13;

/// A sequence, with what is known of its path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Labelled {
    /// What messages call it.
    pub name: String,
    /// Its symbols, in the model's alphabet.
    pub sequence: LongSequence,
    /// Its path.
    pub labels: Labels,
}

impl Labelled {
    /// The record at some place in its file, from 0, which names it if it has no name.
    pub fn new(entry: &Entry, record: usize, labels: Labels) -> Self {
        let name = entry.name.clone().unwrap_or_else(|| format!("Sequence {}", record + 1));
        Self { name, sequence: entry.sequence.clone(), labels }
    }
}

/// How often some paths use each of a model's parameters.
///
/// ```
/// use trellis_engine::train::{Estimator, KnownCounts, Labelled, Labels, Rules};
/// use trellis_engine::{formats, genome::{Entry, LongSequence}};
///
/// let draft = formats::read_model(r#"{"format": 1, "alphabet": ["H", "T"], "start": {"C": 1},
///     "states": [{"name": "C", "to": {"C": 1}, "emit": {"H": 0.5, "T": 0.5}}]}"#)?;
/// let tosses = formats::read_sequence("HHHT", draft.alphabet())?;
/// let entry = Entry::new(LongSequence::new(&tosses, draft.alphabet()).expect("the same alphabet"));
/// let sequences = [Labelled::new(&entry, 0, Labels::read("C*4", &draft)?)];
///
/// let known = KnownCounts::count(&draft, &sequences).finish()?;
/// assert_eq!(known.counts, [1.0, 3.0, 3.0, 1.0]);
/// let trained = Estimator::new(&draft, &Rules::default(), &known.background)?.counted_draft(&known.counts);
/// assert!(formats::write_model(&trained).contains("3/4"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct KnownCounts {
    /// In the order of [`Draft::parameters`], as an [`Estimator`](super::Estimator) takes them.
    pub counts: Vec<f64>,
    /// Each symbol's share of the sequences, which an estimator takes too.
    pub background: Vec<f64>,
    /// The symbols in all the sequences.
    pub symbols: usize,
    /// Those whose emission is not counted: ambiguity codes, and symbols without a label.
    pub uncounted: usize,
}

impl KnownCounts {
    /// Counts along sequences of any length.
    pub fn count<'a>(
        draft: &'a Draft,
        sequences: &'a [Labelled],
    ) -> Job<'a, Result<Self, PathFault>> {
        Self::visiting(draft, sequences, |_| {})
    }

    /// The states that nothing is counted for: no step in, no step out, and no emission.
    pub fn unvisited(&self, draft: &Draft) -> Vec<StateId> {
        let mut unvisited: BTreeSet<Node> = draft.state_ids().map(Node::State).collect();
        let counted = draft.parameters().into_iter().zip(&self.counts);
        for (parameter, _) in counted.filter(|(_, count)| **count > 0.0) {
            unvisited.remove(&parameter.node());
            if let Parameter::Transition(_, to) = parameter {
                unvisited.remove(&to);
            }
        }
        unvisited.into_iter().filter_map(Node::state).collect()
    }

    fn visiting<'a>(
        draft: &'a Draft,
        sequences: &'a [Labelled],
        mut visit: impl FnMut(CountingStep) + 'a,
    ) -> Job<'a, Result<Self, PathFault>> {
        let symbols = sequences.iter().map(|labelled| labelled.sequence.len()).sum();
        Job::new(symbols, async move |pace| {
            let entries: Vec<Entry> =
                sequences.iter().map(|labelled| Entry::new(labelled.sequence.clone())).collect();
            let background = TrainingSet::new(&entries).background(draft);
            let (adder, mut uncounted) = (Adder::new(draft, sequences, &background), symbols);
            let mut counts = adder.zeros();
            let mut walker = Walker::new(draft, |step: CountingStep| {
                adder.add(&step, &mut counts);
                uncounted -= usize::from(step.emission.is_some());
                visit(step);
            });
            let mut followed = 0;
            for (record, labelled) in sequences.iter().enumerate() {
                walker.begin(record, labelled)?;
                for label in labelled.labels.each() {
                    walker.follow(label)?;
                    followed += 1;
                    if followed % SLICE == 0 {
                        pace.did(SLICE).await;
                    }
                }
                walker.end()?;
            }
            drop(walker);
            Ok(Self { counts, background, symbols, uncounted })
        })
    }
}

/// What turns steps into counts.
#[derive(Clone, Debug, PartialEq)]
struct Adder {
    parameters: Vec<Parameter>,
    sequences: Vec<LongSequence>,
    /// Each track's mean, and how many sums all the states have.
    centres: Vec<f64>,
    sums: usize,
}

impl Adder {
    fn new(draft: &Draft, sequences: &[Labelled], background: &[f64]) -> Self {
        let centres: Vec<f64> =
            background.iter().copied().step_by(2).take(draft.tracks().len()).collect();
        Self {
            parameters: draft.parameters(),
            sequences: sequences.iter().map(|labelled| labelled.sequence.clone()).collect(),
            sums: 3 * centres.len() * draft.state_ids().len(),
            centres,
        }
    }

    fn zeros(&self) -> Vec<f64> {
        vec![0.0; self.parameters.len() + self.sums]
    }

    fn add(&self, step: &CountingStep, counts: &mut [f64]) {
        let indices = step.uses().filter_map(|used| self.parameters.binary_search(&used).ok());
        indices.for_each(|index| counts[index] += 1.0);
        if let Some(Parameter::Emission(state, _)) = step.emission {
            let row = self.sequences[step.record].observed().row(step.position - 1);
            let moments = counts[self.parameters.len()..].as_chunks_mut().0;
            add_moments(&mut moments[state.0 * row.len()..], row, &self.centres, 1.0);
        }
    }
}

/// The counting of short sequences, with every step kept.
#[derive(Clone, Debug, PartialEq)]
pub struct CountingSteps {
    adder: Adder,
    steps: Vec<CountingStep>,
    total: KnownCounts,
}

impl CountingSteps {
    /// Follows the paths, one sequence after another.
    pub fn new(draft: &Draft, sequences: &[Labelled]) -> Result<Self, PathFault> {
        let mut steps = Vec::new();
        let total = KnownCounts::visiting(draft, sequences, |step| steps.push(step)).finish()?;
        Ok(Self { adder: Adder::new(draft, sequences, &total.background), steps, total })
    }

    /// One for each symbol, each silent state, and each arrival at End.
    pub fn steps(&self) -> &[CountingStep] {
        &self.steps
    }

    /// The counts after the last step.
    pub fn total(&self) -> &KnownCounts {
        &self.total
    }

    /// The counts once so many steps have been taken.
    pub fn counts_after(&self, taken: usize) -> Vec<f64> {
        let mut counts = self.adder.zeros();
        self.steps.iter().take(taken).for_each(|step| self.adder.add(step, &mut counts));
        counts
    }
}

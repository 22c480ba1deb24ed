//! The recurrences again, tuned for sequences too long for a table.
//!
//! The sequence is cut into blocks, and only the column at the start of each is kept (`sums.rs`,
//! `best.rs`). A block is worked in SIMD lanes of plain floats, with the silent states folded into the
//! steps between emitting ones (`lanes/`). Where lanes are too few or could lose a state, it is worked
//! along the model's own arrows, in numbers that cannot underflow (`split_lanes.rs`, or else
//! `careful.rs`).

mod best;
mod blocks;
mod careful;
mod emitters;
mod expected;
mod lanes;
mod layout;
mod split_lanes;
mod steps;
mod sums;
mod ways;
mod weight;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use self::blocks::{Blocks, Columns};
use self::split_lanes::SplitLanes;
use self::steps::Steps;
use crate::genome::{LongSequence, Observed};
use crate::job::{Job, Pace};
use crate::limits;
use crate::model::{Family, Model, Pool, Pooling, StateId, Symbol};
use crate::number::{Semiring, Sum, Wide};
use crate::tables::{DecodingError, Excerpt, Impossibility, check_densities};

pub(crate) use best::BestMarks;
pub(crate) use expected::add_moments;
pub(crate) use sums::SumMarks;

/// A block should take about this many terms, so that a job pauses often enough.
const BLOCK_TERMS: usize = 4_000_000;
const BLOCK_LENGTHS: Range<usize> = 64..2048;

/// A model, laid out for long sequences.
pub struct Kernel {
    model: Model,
    steps: Rc<Steps>,
    /// Absent where too many states can emit the same symbol.
    lanes: Option<Box<dyn Columns>>,
    /// For ambiguity codes too, which take more matrices and often more states. These are laid out when
    /// first needed.
    wider_lanes: OnceCell<Option<Box<dyn Columns>>>,
    /// For the blocks that lanes give up, and laid out at the first.
    split_lanes: OnceCell<Option<SplitLanes>>,
    block_length: usize,
    longest: usize,
}

/// The Viterbi path of a long sequence.
#[derive(Clone, Debug, PartialEq)]
pub struct LongPath {
    probability: Wide,
    emitters: Vec<u16>,
}

impl LongPath {
    /// P(x, π*).
    pub fn probability(&self) -> Wide {
        self.probability
    }

    /// The state that emits each symbol.
    pub fn emitters(&self) -> impl ExactSizeIterator<Item = StateId> {
        self.emitters.iter().map(|&state| StateId(state.into()))
    }
}

/// How the states' posteriors are added up.
pub(crate) struct Pooled {
    /// For each state, its pool. States that are in none share one more.
    of_state: Vec<u16>,
    /// The values at each position.
    pub width: usize,
}

impl Pooled {
    pub fn new(model: &Model, pools: &[Pool]) -> Self {
        let mut of_state = vec![pools.len() as u16; model.draft().state_ids().len()];
        for (index, pool) in pools.iter().enumerate() {
            pool.states.iter().for_each(|state| of_state[state.0] = index as u16);
        }
        let has_rest = model.emitting().iter().any(|k| usize::from(of_state[k.0]) == pools.len());
        Self { of_state, width: pools.len() + usize::from(has_rest) }
    }

    pub fn of(&self, state: u16) -> usize {
        self.of_state[usize::from(state)].into()
    }
}

/// The largest |x|, where NaN does not count. Eight at a time, so that none waits for another.
fn largest_size(numbers: &[f64]) -> f64 {
    let larger = |top: f64, x: f64| if x.abs() > top { x.abs() } else { top };
    let (chunks, rest) = numbers.as_chunks::<8>();
    let tops = chunks
        .iter()
        .fold([0.0; 8], |tops, chunk| std::array::from_fn(|i| larger(tops[i], chunk[i])));
    tops.iter().chain(rest).copied().fold(0.0, larger)
}

impl Kernel {
    /// Lays a model out.
    pub fn new(model: &Model) -> Self {
        let steps = Rc::new(Steps::new(model));
        let (lanes, width) = match model.draft().alphabet().is_numbers() {
            true => lanes::for_numbers(&steps).unzip(),
            false => lanes::for_symbols(steps.plain_symbols, &steps).unzip(),
        };
        let careful_terms = steps.careful_terms();
        let terms = width.map_or(careful_terms, |width| width * width);
        let block_length =
            (BLOCK_TERMS / careful_terms).clamp(BLOCK_LENGTHS.start, BLOCK_LENGTHS.end);
        let by_memory = (limits::KEPT_CELLS / steps.states()) as u64 * block_length as u64;
        let by_time = limits::TERMS / terms as u64;
        let longest = by_memory.min(by_time).min(limits::FILE_SYMBOLS as u64) as usize;
        Self {
            model: model.clone(),
            steps,
            lanes,
            wider_lanes: OnceCell::new(),
            split_lanes: OnceCell::new(),
            block_length,
            longest,
        }
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Refuses a sequence of another alphabet, or one that would take too long or too much memory.
    pub fn check(&self, sequence: &LongSequence) -> Result<(), DecodingError> {
        if sequence.alphabet() != self.model.draft().alphabet() {
            Err(DecodingError::OtherAlphabet)
        } else if sequence.len() > self.longest {
            Err(DecodingError::TooLong { length: sequence.len(), most: self.longest })
        } else if self.is_far_out(sequence) {
            let x = sequence.observed();
            check_densities(&self.model, x.numbers.chunks_exact(x.tracks), 0)
        } else {
            Ok(())
        }
    }

    /// Whether the sequence would be too far out if every number were as large as its largest.
    fn is_far_out(&self, sequence: &LongSequence) -> bool {
        let (draft, size) = (self.model.draft(), largest_size(sequence.numbers()));
        let worst = |track: usize| {
            let ends = match draft.tracks()[track].family {
                Family::Normal => [-size, size],
                _ => [0.0, size.ceil()],
            };
            let all = self.model.emitting().iter().map(|&state| draft.distributions(state)[track]);
            all.flat_map(|own| ends.map(|x| own.ln_density(x))).fold(0.0, f64::min)
        };
        (0..draft.tracks().len()).map(worst).sum::<f64>() * (sequence.len() as f64)
            < -limits::LN_DENSITIES
    }

    /// P(x), the sum over all paths.
    pub fn probability(&self, sequence: &LongSequence) -> Result<Wide, DecodingError> {
        let whole = 0..sequence.len();
        Job::new(0, async |pace| self.probability_within(sequence, whole, &pace).await).finish()
    }

    /// P(x) of a stretch, as part of a [`Job`]. It reports a unit of work for each symbol.
    pub async fn probability_within(
        &self,
        sequence: &LongSequence,
        stretch: Range<usize>,
        pace: &Pace,
    ) -> Result<Wide, DecodingError> {
        self.check(sequence)?;
        Ok(self.total(sequence.observed().part(stretch), pace).await)
    }

    /// The Viterbi path, or why there is none.
    pub fn viterbi(&self, sequence: &LongSequence) -> Result<LongPath, DecodingError> {
        self.check(sequence)?;
        let x = sequence.observed();
        let mut emitters = vec![0; x.len()];
        let mut keep =
            |start: usize, path: &[u16]| emitters[start..][..path.len()].copy_from_slice(path);
        let marks = Job::new(x.len(), async |pace| self.best(x, &mut keep, &pace).await).finish();
        let probability = marks.ok_or_else(|| self.impossibility(x, 0))?.probability;
        Ok(LongPath { probability, emitters })
    }

    /// Hands `take` every emitting state's posterior at every position, and returns P(x). It gets
    /// them in order, a stretch of positions at a time, with the states of one position together.
    pub fn posterior(
        &self,
        sequence: &LongSequence,
        take: &mut dyn FnMut(&[f64]),
    ) -> Result<Wide, DecodingError> {
        self.check(sequence)?;
        let x = sequence.observed();
        let pooled = Pooled::new(&self.model, &self.model.draft().pools(Pooling::States));
        let work = async |pace| self.sums(x, &pooled, &mut |_, shares| take(shares), &pace).await;
        let marks = Job::new(x.len(), work).finish();
        Ok(marks.ok_or_else(|| self.impossibility(x, 0))?.probability)
    }

    fn blocks(&self, x: Observed) -> Blocks {
        Blocks::new(x.len(), self.block_length)
    }

    /// Works a block in lanes if they can do it, and else with care.
    fn work<T: Default>(
        &self,
        x: Observed,
        mut attempt: impl FnMut(&dyn Columns) -> Option<T>,
    ) -> T {
        let in_lanes = self.lanes.as_deref().and_then(&mut attempt);
        let in_lanes = in_lanes.or_else(|| attempt(self.wider_lanes(x)?));
        let split_lanes = || self.split_lanes.get_or_init(|| SplitLanes::new(&self.steps));
        let in_lanes = in_lanes.or_else(|| attempt(split_lanes().as_ref()?));
        in_lanes.or_else(|| attempt(&*self.steps)).unwrap_or_default()
    }

    /// They are of use only where a block has a code.
    fn wider_lanes(&self, x: Observed) -> Option<&dyn Columns> {
        let has_code = x.codes.iter().any(|&code| usize::from(code) >= self.steps.plain_symbols);
        (has_code && x.tracks == 0).then_some(())?;
        let lay_out = || Some(lanes::for_symbols(self.steps.emission.len(), &self.steps)?.0);
        self.wider_lanes.get_or_init(lay_out).as_deref()
    }

    /// What the tables need for up to `reach` columns on each side of an index.
    pub(crate) fn excerpt(
        &self,
        x: Observed,
        sums: &SumMarks,
        best: &BestMarks,
        index: usize,
        reach: usize,
    ) -> Excerpt {
        let first = index.saturating_sub(reach);
        let last = (index + 1 + Excerpt::MARGIN).saturating_add(reach).min(x.len());
        let before = first.checked_sub(1);
        Excerpt {
            length: x.len(),
            first,
            codes: x.codes[first..last].to_vec(),
            numbers: x.part(first..last).numbers.to_vec(),
            viterbi: before.map(|index| self.viterbi_at(x, best, index).0).unwrap_or_default(),
            forward: before.map(|index| self.forward_at(x, sums, index)).unwrap_or_default(),
            backward: if last < x.len() { self.backward_at(x, sums, last - 1) } else { Vec::new() },
            last_emitter: self.viterbi_at(x, best, last - 1).1.0,
            best: best.probability,
            total: sums.probability,
            all_scales: Sum::total(self.forward_at(x, sums, x.len() - 1).into_iter()),
        }
    }

    /// Why `x`, which comes after `offset` other symbols, is impossible.
    pub(crate) fn impossibility(&self, x: Observed, offset: usize) -> DecodingError {
        let (passed, alive) = self.last_alive(x);
        let (alphabet, row) = self
            .model
            .draft()
            .alphabet()
            .with_rows(x.part(passed..x.len().min(passed + 1)).numbers.into());
        let next =
            row.first().copied().or(x.codes.get(passed).map(|&code| Symbol::new(code.into())));
        DecodingError::Impossible(Impossibility::new(
            &self.model.draft().with_rows_of(&alphabet),
            offset + passed,
            alive,
            next,
        ))
    }
}

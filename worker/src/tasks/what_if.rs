//! The What if questions that decode or train again and again.

use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::what_if::{self, Influence, Knob, Size, Sweep};
use trellis_engine::formats::{read_model, read_spelt, write_model, write_sequence};
use trellis_engine::model::{Draft, Pool, Pooling, StateId};
use trellis_engine::tables::Decoding;
use trellis_engine::tracks::Method;
use trellis_state::workspace::{Data, Study};

use super::Task;
use crate::caches::entries::load;
use crate::caches::study::studied;
use crate::caches::{Cache, cached};
use crate::context::{Context, Outcome, told};
use crate::text;

/// The posterior that a question is about: a pool's at one position of a whole decoding.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    model: String,
    sequence: Rc<str>,
    states: Vec<StateId>,
    position: usize,
}

impl Subject {
    pub fn new(draft: &Draft, decoding: &Decoding, pool: &Pool, position: usize) -> Self {
        let sequence = write_sequence(decoding.sequence(), decoding.draft().alphabet()).into();
        Self { model: write_model(draft), sequence, states: pool.states.clone(), position }
    }

    fn open(&self) -> Outcome<(Decoding, Pool)> {
        let model = read_model(&self.model).map_err(told)?.validate().map_err(told)?;
        let (alphabet, symbols) =
            read_spelt(&self.sequence, model.draft().alphabet()).map_err(told)?;
        let mut pools =
            [Pooling::States, Pooling::Groups].into_iter().flat_map(|by| model.draft().pools(by));
        let pool = pools
            .find(|pool| pool.states == self.states)
            .filter(|_| (1..=symbols.len()).contains(&self.position));
        Ok((
            Decoding::new(model.with_rows_of(&alphabet), symbols).map_err(told)?,
            pool.ok_or(text::NO_SUCH_CELL)?,
        ))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SweepKnob(pub Subject, pub Knob);

impl Task for SweepKnob {
    type Output = Sweep;

    async fn work(self, context: &Context) -> Outcome<Sweep> {
        let (decoding, pool) = self.0.open()?;
        context
            .finish(text::DECODING, what_if::sweep(&decoding, self.1, &pool, self.0.position))
            .await
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindInfluence(pub Subject);

impl Task for FindInfluence {
    type Output = Influence;

    async fn work(self, context: &Context) -> Outcome<Influence> {
        let (decoding, pool) = self.0.open()?;
        context.finish(text::DECODING, what_if::influence(&decoding, &pool, self.0.position)).await
    }
}

/// Asks for the intervals of some segments' ends.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct PlaceEnds {
    pub study: Rc<Study>,
    pub method: Method,
    pub segments: Vec<Range<usize>>,
}

impl Task for PlaceEnds {
    type Output = Vec<Option<[RangeInclusive<usize>; 2]>>;

    async fn work(self, context: &Context) -> Outcome<Self::Output> {
        let (studied, mut all) = (studied(&self.study, context).await?, Vec::new());
        let model = read_model(&self.study.model).map_err(told)?.validate().map_err(told)?;
        for range in &self.segments {
            all.push(what_if::end_intervals(&studied.survey, &model, self.method, range));
            context.pause().await?;
        }
        Ok(all)
    }
}

/// Trains models of 1 to 8 states on all the records, from a seed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CompareSizes(pub Data, pub u64);

thread_local! {
    /// Someone who has been to another screen comes back to the same models.
    static COMPARED: Cache<CompareSizes, Vec<Size>> = Cache::default();
}

impl Task for CompareSizes {
    type Output = Vec<Size>;

    async fn work(self, context: &Context) -> Outcome<Vec<Size>> {
        let loaded = load(&self.0, context).await?;
        let job = what_if::compare_sizes(&loaded.entries, &self.0.alphabet, self.1);
        let make = async { context.finish(text::TRAINING_SIZES, job).await?.map_err(told) };
        Ok(cached(&COMPARED, self.clone(), make).await?.to_vec())
    }
}

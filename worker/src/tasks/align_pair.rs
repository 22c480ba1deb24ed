//! Aligning a long pair.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::pair::{Pair, PairModel, PairReport, ReportOptions};

use super::Task;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Reports on a pair that is too long for the page to wait for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AlignPair {
    /// The pair HMM's file.
    pub model: String,
    pub sequences: [Rc<str>; 2],
    pub options: ReportOptions,
}

impl Task for AlignPair {
    type Output = Option<PairReport>;

    async fn work(self, context: &Context) -> Outcome<Option<PairReport>> {
        let (model, [x, y]) = (PairModel::read(&self.model).map_err(told)?, &self.sequences);
        let pair = Pair::read(&model, x, y).map_err(told)?;
        context.finish(text::ALIGNING, pair.report(self.options)).await
    }
}

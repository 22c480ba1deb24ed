//! What an expected count is the sum of.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::model::Parameter;
use trellis_engine::train::{Method, Terms};
use trellis_state::workspace::Course;

use super::Task;
use crate::caches::trainer::trainer;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Asks for the terms of a count in some columns.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct OpenCount {
    pub course: Rc<Course>,
    pub values: Vec<f64>,
    pub method: Method,
    pub parameter: Parameter,
    pub piece: usize,
    pub columns: Range<usize>,
}

impl Task for OpenCount {
    type Output = Terms;

    async fn work(self, context: &Context) -> Outcome<Terms> {
        let trainer = trainer(&self.course, context).await?;
        let job =
            trainer.terms(&self.values, self.method, self.parameter, self.piece, self.columns);
        context.finish(text::DECODING, job).await?.map_err(told)
    }
}

//! The posterior during training.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::train::Glance;
use trellis_state::workspace::Course;

use super::Task;
use crate::caches::trainer::trainer;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Asks for the posterior at some positions.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TakeGlance {
    pub course: Rc<Course>,
    pub values: Vec<f64>,
    pub piece: usize,
    pub positions: Range<usize>,
}

impl Task for TakeGlance {
    type Output = Glance;

    async fn work(self, context: &Context) -> Outcome<Glance> {
        let trainer = trainer(&self.course, context).await?;
        context
            .finish(text::DECODING, trainer.glance(&self.values, self.piece, self.positions))
            .await?
            .map_err(told)
    }
}

//! The likelihood over two parameters.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::model::Parameter;
use trellis_engine::train::Surface;
use trellis_state::workspace::Course;

use super::Task;
use crate::caches::trainer::trainer;
use crate::context::{Context, Outcome};
use crate::text;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MapSurface {
    pub course: Rc<Course>,
    pub values: Vec<f64>,
    pub axes: [Parameter; 2],
}

const SURFACE_CELLS: usize = 40;

impl Task for MapSurface {
    type Output = Surface;

    async fn work(self, context: &Context) -> Outcome<Surface> {
        let trainer = trainer(&self.course, context).await?;
        context.finish(text::MAPPING, trainer.surface(&self.values, self.axes, SURFACE_CELLS)).await
    }
}

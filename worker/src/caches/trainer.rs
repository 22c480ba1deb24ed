use std::rc::Rc;

use trellis_engine::formats::read_model;
use trellis_engine::train::{Trainer, TrainingSet};
use trellis_state::workspace::Course;

use super::cache::{Cache, cached};
use super::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

thread_local! {
    static TRAINER: Cache<Rc<Course>, Trainer> = Cache::default();
}

/// Lets go of all that holds on to a sequence.
pub fn forget() {
    TRAINER.take();
}

pub async fn trainer(course: &Rc<Course>, context: &Context) -> Outcome<Rc<Trainer>> {
    let make = async {
        let draft = read_model(&course.model).map_err(told)?;
        let set = TrainingSet::new(&load(&course.data, context).await?.entries)
            .hold_out(course.held_out, &draft)
            .map_err(told)?;
        context
            .finish(text::CHECKING, Trainer::start(&draft, set, &course.rules))
            .await?
            .map_err(told)
    };
    cached(&TRAINER, Rc::clone(course), make).await
}

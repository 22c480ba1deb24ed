//! The log-odds of two chains along a record.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::chain::Walk;
use trellis_analysis::tracks::PairScores;
use trellis_engine::formats::read_model;
use trellis_engine::model::Pooling;
use trellis_state::workspace::Data;

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Scores one record under the two halves of a model.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WalkPairs {
    pub data: Data,
    pub model: Rc<str>,
    /// The name of the half that gets the positive scores.
    pub favoured: String,
    /// The indices whose steps come back.
    pub kept: Range<usize>,
}

impl Task for WalkPairs {
    type Output = Walk;

    async fn work(self, context: &Context) -> Outcome<Walk> {
        let loaded = load(&self.data, context).await?;
        let draft = read_model(&self.model).map_err(told)?;
        let favoured =
            draft.pools(Pooling::Groups).into_iter().find(|pool| pool.name == self.favoured);
        let scores = PairScores::of_halves(&draft, favoured.as_ref()).ok_or(text::NO_CHAINS)?;
        let sequence = &loaded.entry(self.data.record).sequence;
        context
            .finish(text::SCORING, Walk::along(&scores, sequence, self.kept).map_err(told)?)
            .await
    }
}

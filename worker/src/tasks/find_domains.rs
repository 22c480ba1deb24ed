//! Where a record matches a profile.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::profile::search::{Domain, Extent, Scorer};
use trellis_state::workspace::Data;

use super::Task;
use super::search_records::read_profile;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Aligns one record to a profile.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindDomains {
    pub data: Data,
    pub profile: Rc<str>,
    pub extent: Extent,
}

impl Task for FindDomains {
    type Output = Vec<Domain>;

    async fn work(self, context: &Context) -> Outcome<Vec<Domain>> {
        let scorer = Scorer::new(&read_profile(&self.profile)?, self.extent);
        let loaded = load(&self.data, context).await?;
        let job = scorer.domains(&loaded.entry(self.data.record).sequence).map_err(told)?;
        context.finish(text::DECODING, job).await
    }
}

//! Aligning every record to a profile.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::unaligned::{Family, MultipleAlignment};
use trellis_engine::profile::Profile;
use trellis_state::workspace::Data;

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct AlignAll(pub Data, pub Rc<Profile>);

impl Task for AlignAll {
    type Output = MultipleAlignment;

    async fn work(self, context: &Context) -> Outcome<MultipleAlignment> {
        let loaded = load(&self.0, context).await?;
        let family = Family::new(&loaded.entries).map_err(told)?;
        context.finish(text::ALIGNING, family.align(&self.1)).await?.map_err(told)
    }
}

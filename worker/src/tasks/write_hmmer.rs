//! A profile as HMMER reads it.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::profile::hmmer::write_hmmer;

use super::Task;
use super::search_records::read_profile;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Writes a HMMER3 file. The answer is its text, and a note of what it could not hold.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteHmmer {
    pub name: String,
    pub profile: Rc<str>,
}

impl Task for WriteHmmer {
    type Output = (String, Option<String>);

    async fn work(self, context: &Context) -> Outcome<(String, Option<String>)> {
        let job = write_hmmer(&self.name, &read_profile(&self.profile)?).map_err(told)?;
        let file = context.finish(text::WRITING, job).await?;
        Ok((file.text, file.note))
    }
}

//! Searching with profiles. Each comes as its model file.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::read_model;
use trellis_engine::genome::Entry;
use trellis_engine::profile::Profile;
use trellis_engine::profile::search::{Control, Extent, Ranking, Scorer};
use trellis_state::workspace::Data;

use super::Task;
use crate::caches::entries::load;
use crate::context::{Context, Outcome, told};
use crate::text;

/// Ranks every record of some data.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SearchRecords {
    pub data: Data,
    pub profiles: Vec<Rc<str>>,
    pub extent: Extent,
    pub control: Control,
}

#[derive(Serialize, Deserialize)]
pub struct Searched {
    /// Each record's name and description.
    pub headers: Vec<(Option<String>, String)>,
    pub ranking: Ranking,
}

/// No more of a description would fit on the screen.
const DESCRIPTION_CHARS: usize = 120;

pub fn read_profile(file: &str) -> Outcome<Profile> {
    Profile::of(&read_model(file).map_err(told)?).map_err(told)
}

impl Task for SearchRecords {
    type Output = Searched;

    async fn work(self, context: &Context) -> Outcome<Searched> {
        let scorers =
            self.profiles.iter().map(|file| Ok(Scorer::new(&read_profile(file)?, self.extent)));
        let scorers = scorers.collect::<Outcome<Vec<_>>>()?;
        let entries = &load(&self.data, context).await?.entries;
        let sequences: Vec<_> = entries.iter().map(|entry| &entry.sequence).collect();
        let job = Ranking::of(&sequences, &scorers, self.control).map_err(told)?;
        let ranking = context.finish(text::SCORING, job).await?;
        let header = |Entry { name, description, .. }: &Entry| {
            (name.clone(), description.chars().take(DESCRIPTION_CHARS).collect())
        };
        Ok(Searched { headers: entries.iter().map(header).collect(), ranking })
    }
}

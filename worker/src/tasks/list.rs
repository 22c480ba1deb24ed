//! A page of the list of segments.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_engine::tracks::{Content, Method, Segment};
use trellis_state::workspace::{SortKey, Study};

use super::Task;
use crate::caches::study::studied;
use crate::context::{Context, Outcome};
use crate::text;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct List {
    pub study: Rc<Study>,
    pub method: Method,
    pub key: SortKey,
    pub is_descending: bool,
    pub rows: Range<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Page {
    pub total: usize,
    pub segments: Vec<Segment>,
}

fn value(segment: &Segment, key: SortKey) -> Option<f64> {
    match key {
        SortKey::Start => Some(segment.range.start as f64),
        SortKey::Pool => Some(segment.pool as f64),
        SortKey::Length => Some(segment.range.len() as f64),
        SortKey::Posterior => Some(segment.mean_posterior),
        SortKey::Gc => segment.content.and_then(Content::gc),
        SortKey::CpgRatio => segment.content.and_then(Content::cpg_ratio),
    }
}

impl Task for List {
    type Output = Page;

    async fn work(self, context: &Context) -> Outcome<Page> {
        let studied = studied(&self.study, context).await?;
        let all = studied.survey.segments(self.method).ok_or_else(text::too_many_segments)?;
        // Segments without a value come last either way.
        let sign = if self.is_descending { -1.0 } else { 1.0 };
        let mut ranked: Vec<_> = all
            .iter()
            .map(|segment| {
                (value(segment, self.key).map_or(f64::INFINITY, |value| sign * value), segment)
            })
            .collect();
        ranked.sort_by(|left, right| left.0.total_cmp(&right.0));
        let rows = ranked.iter().take(self.rows.end).skip(self.rows.start);
        Ok(Page {
            total: all.len(),
            segments: rows.map(|(_, segment)| (*segment).clone()).collect(),
        })
    }
}

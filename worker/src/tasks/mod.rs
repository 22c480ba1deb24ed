//! What the page can ask of the worker, and what comes back.
//!
//! A task says all that its answer depends on. So an answer is never about an earlier model, and a
//! worker that has been restarted needs no setting up. What tasks share, the worker caches.

mod chains;
mod counting;
mod data;
mod genes;
mod pair;
mod search;
mod structure;
mod study;
mod train;
mod unaligned;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

pub use chains::{CountWords, Member, ScoreSet, Set, Simulation, WalkPairs};
pub use counting::{AnnotatedPaths, CountPaths, PathRecord, PathRecords};
pub use data::{Data, DataFile, ReadRecords, Records, Source, StoreFile, StoredFile};
pub use genes::{CheckGenes, Finder, GeneCheck, TrainFinder};
pub use pair::AlignPair;
pub use search::{FindDomains, SearchRecords, Searched, WriteHmmer};
pub use structure::{LearnStructure, Recipe};
pub use study::{
    Cut, CutOut, Decode, Draw, Export, ExportFormat, Findings, List, Page, Report, SortKey, Study,
    Tile,
};
pub use train::{Course, MapSurface, OpenCount, TakeGlance, Train, Trained};
pub use unaligned::{AlignAll, LearnProfile};

pub trait Task: Clone + PartialEq + Into<Request> + 'static {
    type Output: Serialize + DeserializeOwned + 'static;
}

/// Hands a macro every task with its output, so that the page and the worker go by one list.
#[macro_export]
macro_rules! with_tasks {
    ($use:ident) => {
        $use! {
            StoreFile => StoredFile,
            ReadRecords => Records,
            Decode => Report,
            Draw => Tile,
            List => Page,
            Cut => CutOut,
            Export => (),
            SearchRecords => Searched,
            FindDomains => Vec<trellis_engine::profile::search::Domain>,
            WriteHmmer => (String, Option<String>),
            TrainFinder => Finder,
            LearnStructure => trellis_analysis::structure::Search,
            CheckGenes => GeneCheck,
            CountPaths => AnnotatedPaths,
            Train => Trained,
            LearnProfile => Vec<trellis_analysis::unaligned::Stage>,
            AlignAll => trellis_analysis::unaligned::MultipleAlignment,
            OpenCount => trellis_engine::train::Terms,
            TakeGlance => trellis_engine::train::Glance,
            MapSurface => trellis_engine::train::Surface,
            WalkPairs => trellis_analysis::chain::Walk,
            CountWords => trellis_analysis::chain::Counts,
            ScoreSet => Vec<Member>,
            AlignPair => Option<trellis_engine::pair::PairReport>,
        }
    };
}

macro_rules! declare {
    ($($task:ident => $output:ty,)*) => {
        #[derive(Serialize, Deserialize)]
        pub enum Request {
            $($task(Box<$task>),)*
        }

        $(
            impl Task for $task {
                type Output = $output;
            }

            impl From<$task> for Request {
                fn from(task: $task) -> Self {
                    Self::$task(Box::new(task))
                }
            }
        )*
    };
}
with_tasks!(declare);

/// A message to the worker. The number tells one task from another.
#[derive(Serialize, Deserialize)]
pub enum Order {
    Start(u32, Request),
    Cancel(u32),
}

/// A message to the page.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Orders that are sent before this are lost.
    Ready,
    /// The worker has crashed or run out of memory, and has to be started anew.
    Lost,
    Progress(u32, Progress),
    /// The task's output, encoded, or what to tell the user.
    Done(u32, Result<Vec<u8>, String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// What is being done, such as “Reading”.
    pub stage: String,
    pub share: f64,
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).unwrap_or_default()
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}

/// A message for `postMessage`. A file goes beside it as a handle, and is not copied.
pub fn pack(message: &impl Serialize, file: Option<&Blob>) -> JsValue {
    let bytes = js_sys::Uint8Array::from(&encode(message)[..]);
    js_sys::Array::of2(&bytes, file.map_or(&JsValue::NULL, AsRef::as_ref)).into()
}

pub fn unpack<T: DeserializeOwned>(message: JsValue) -> Option<(T, Option<Blob>)> {
    let parts: js_sys::Array = message.dyn_into().ok()?;
    let bytes = parts.get(0).dyn_into::<js_sys::Uint8Array>().ok()?.to_vec();
    Some((decode(&bytes)?, parts.get(1).dyn_into().ok()))
}

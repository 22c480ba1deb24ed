//! What the page can ask of the worker, and what comes back.
//!
//! A task says all that its answer depends on. So an answer is never about an earlier model, and a
//! worker that has been restarted needs no setting up. What tasks share, the worker caches.

mod align_all;
mod align_pair;
mod check_genes;
mod count_paths;
mod count_words;
mod cut;
mod decode;
mod draw;
mod export;
mod find_domains;
mod learn_profile;
mod learn_structure;
mod list;
mod map_surface;
mod mark_class;
mod open_count;
mod read_model;
mod read_records;
mod read_workbook;
mod score_set;
mod search_records;
mod store_file;
mod take_glance;
mod train;
mod train_finder;
mod walk_pairs;
mod what_if;
mod write_hmmer;
mod write_kit;

pub use align_all::AlignAll;
pub use align_pair::AlignPair;
pub use check_genes::{CheckGenes, GeneCheck};
pub use count_paths::CountPaths;
pub use count_words::CountWords;
pub use decode::{Decode, Findings, Report};
pub use draw::{Draw, Tile};
pub use export::{Export, ExportFormat};
pub use find_domains::FindDomains;
pub use learn_profile::LearnProfile;
pub use learn_structure::{LearnStructure, Recipe};
pub use list::{List, Page};
pub use map_surface::MapSurface;
pub use mark_class::MarkClass;
pub use open_count::OpenCount;
pub use read_workbook::ReadWorkbook;
pub use score_set::{Member, ScoreSet, Set};
pub use search_records::{SearchRecords, Searched};
pub use store_file::StoreFile;
pub use take_glance::TakeGlance;
pub use train::{Train, Trained};
pub use train_finder::{Finder, TrainFinder};
pub use walk_pairs::WalkPairs;
pub use what_if::{CompareSizes, FindInfluence, PlaceEnds, Subject, SweepKnob};
pub use write_hmmer::WriteHmmer;
pub use write_kit::WriteKit;

pub use crate::caches::annotation::Scoring;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use trellis_state::workspace::{Cut, ReadModel, ReadRecords};

use crate::context::{Context, Outcome};
use crate::messages::encode;

pub trait Task: Clone + PartialEq + Into<Request> + 'static {
    type Output: Serialize + DeserializeOwned + 'static;

    /// Runs in the worker.
    fn work(self, context: &Context) -> impl Future<Output = Outcome<Self::Output>>;
}

macro_rules! tasks {
    ($($task:ident,)*) => {
        #[derive(Serialize, Deserialize)]
        pub enum Request {
            $($task(Box<$task>),)*
        }

        impl Request {
            pub(crate) async fn answer(self, context: &Context) -> Outcome<Vec<u8>> {
                match self {
                    $(Self::$task(task) => Ok(encode(&task.work(context).await?)),)*
                }
            }
        }

        $(impl From<$task> for Request {
            fn from(task: $task) -> Self {
                Self::$task(Box::new(task))
            }
        })*
    };
}

tasks! {
    AlignAll,
    AlignPair,
    CheckGenes,
    CountPaths,
    CountWords,
    Cut,
    Decode,
    Draw,
    Export,
    FindDomains,
    LearnProfile,
    LearnStructure,
    List,
    MapSurface,
    MarkClass,
    OpenCount,
    ReadModel,
    ReadRecords,
    ReadWorkbook,
    ScoreSet,
    SearchRecords,
    StoreFile,
    TakeGlance,
    Train,
    TrainFinder,
    WalkPairs,
    WriteHmmer,
    WriteKit,
    CompareSizes,
    FindInfluence,
    PlaceEnds,
    SweepKnob,
}

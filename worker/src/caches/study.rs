//! What a study is made of. Each part is worked out again only when something that it needs changes.

use std::rc::Rc;

use trellis_analysis::genes::{Orf, find_orfs};
use trellis_analysis::tracks::{Composition, PairScores};
use trellis_engine::formats::read_model;
use trellis_engine::genome::{Entry, LongSequence};
use trellis_engine::tracks::{Envelope, Survey, SurveyOptions};
use trellis_state::workspace::{Data, Study};

use super::annotation::Annotated;
use super::cache::{Cache, cached};
use super::entries::{Loaded, load};
use crate::context::{Context, Outcome, told};
use crate::text;

type SurveyKey = (Data, Rc<str>, SurveyOptions);

thread_local! {
    static SURVEY: Cache<SurveyKey, Survey> = Cache::default();
    static PINNED: Cache<SurveyKey, Survey> = Cache::default();
    static COMPOSITION: Cache<(Data, usize, Option<PairScores>), Composition> = Cache::default();
    static ORFS: Cache<(Data, Option<usize>), Vec<Orf>> = Cache::default();
    static STUDIED: Cache<Rc<Study>, Studied> = Cache::default();
}

/// Lets go of all that holds on to a sequence.
pub fn forget() {
    drop((STUDIED.take(), SURVEY.take(), PINNED.take(), COMPOSITION.take(), ORFS.take()));
}

pub struct Studied {
    pub loaded: Rc<Loaded>,
    record: usize,
    pub survey: Rc<Survey>,
    pub pinned: Option<Rc<Survey>>,
    pub composition: Rc<Composition>,
    pub orfs: Rc<Vec<Orf>>,
    /// Each track of numbers, over the whole sequence.
    pub observed: Vec<Envelope>,
    pub annotated: Annotated,
}

impl Studied {
    pub fn entry(&self) -> &Entry {
        self.loaded.entry(self.record)
    }
}

/// Fills an empty curve with some positions of a track.
pub fn envelope(
    sequence: &LongSequence,
    track: usize,
    mut curve: Envelope,
    range: std::ops::Range<usize>,
) -> Envelope {
    let tracks = sequence.alphabet().tracks().len();
    let rows = &sequence.numbers()[range.start * tracks..range.end * tracks];
    curve.add(range.start, rows.get(track..).unwrap_or_default(), tracks);
    curve
}

fn unannotated(data: &Data) -> Data {
    Data { annotation: None, ..data.clone() }
}

/// The surveys by the model, and by the pinned one if that can decode the sequence.
pub async fn surveys(
    study: &Study,
    entry: &Entry,
    context: &Context,
) -> Outcome<(Rc<Survey>, Option<Rc<Survey>>)> {
    let survey = async |cache, model: &Rc<str>, stage| {
        let make = async {
            STUDIED.take();
            let model = read_model(model).map_err(told)?.validate().map_err(told)?;
            context
                .finish(stage, Survey::start(&model, &entry.sequence, &study.options))
                .await?
                .map_err(told)
        };
        cached(cache, (unannotated(&study.data), Rc::clone(model), study.options.clone()), make)
            .await
    };
    let own = survey(&SURVEY, &study.model, text::DECODING).await?;
    let pinned = match &study.pinned {
        Some(model) => survey(&PINNED, model, text::DECODING_PINNED).await.ok(),
        None => PINNED.take().and(None),
    };
    context.pause().await?;
    Ok((own, pinned))
}

pub async fn studied(study: &Rc<Study>, context: &Context) -> Outcome<Rc<Studied>> {
    let make = async {
        let loaded = load(&study.data, context).await?;
        let entry @ Entry { sequence, .. } = loaded.entry(study.data.record);
        let (survey, pinned) = surveys(study, entry, context).await?;
        let (pools, length, data) = (survey.shown(), sequence.len(), unannotated(&study.data));

        let draft = read_model(&study.model).map_err(told)?;
        let scores = PairScores::of_halves(&draft, pools.first());
        let sliding = context
            .finish(text::SLIDING, Composition::start(sequence, study.window, scores.as_ref()));
        let composition =
            cached(&COMPOSITION, (data.clone(), study.window, scores), sliding).await?;
        let finding = async {
            Ok(study
                .least_orf
                .map(|least| find_orfs(sequence, 0..length, least))
                .unwrap_or_default())
        };
        let orfs = cached(&ORFS, (data, study.least_orf), finding).await?;

        let annotated = Annotated::new(study, &loaded, &draft, pools);
        let whole = |track| envelope(sequence, track, Envelope::of_whole(length), 0..length);
        Ok(Studied {
            observed: (0..draft.tracks().len()).map(whole).collect(),
            record: study.data.record,
            loaded,
            survey,
            pinned,
            composition,
            orfs,
            annotated,
        })
    };
    cached(&STUDIED, Rc::clone(study), make).await
}

/// Has the next study look at its annotation again.
pub fn reconsider() {
    STUDIED.take();
}

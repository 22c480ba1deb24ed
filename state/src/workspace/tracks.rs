//! How the Sequences screen looks at a sequence.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::tracks::Measure;
use trellis_engine::formats::write_model;
use trellis_engine::limits;
use trellis_engine::model::{Draft, Pooling, StateId};
use trellis_engine::tracks::{Method, SurveyOptions};

use super::data::Data;
use super::{Feature, Workspace};

/// A track that can be hidden. Its name in links and scenes is in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Track {
    Overview,
    Ruler,
    Letters,
    Posterior,
    Viterbi,
    Pinned,
    /// The segments that the posterior gives.
    Winners,
    Truth,
    Orfs,
    LogOdds,
    Gc,
    CpgRatio,
}

impl Track {
    pub const ALL: [Self; 12] = [
        Self::Overview,
        Self::Ruler,
        Self::Letters,
        Self::Posterior,
        Self::Viterbi,
        Self::Pinned,
        Self::Winners,
        Self::Truth,
        Self::Orfs,
        Self::LogOdds,
        Self::Gc,
        Self::CpgRatio,
    ];

    pub fn of_method(method: Method) -> Self {
        if method == Method::Viterbi { Self::Viterbi } else { Self::Winners }
    }

    pub fn of_measure(measure: Measure) -> Self {
        match measure {
            Measure::Gc => Self::Gc,
            Measure::CpgRatio => Self::CpgRatio,
            _ => Self::LogOdds,
        }
    }
}

/// Scenes and examples store this. What they leave out is as it is at first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tracks {
    /// The indices in view, unless all are.
    pub view: Option<Range<usize>>,
    pub window: usize,
    /// Shorter segments are dropped.
    pub least_length: usize,
    pub hidden: Vec<Track>,
    /// These three follow the model and the annotation until they are chosen.
    pub shows_orfs: Option<bool>,
    pub kind: Option<String>,
    pub is_truth: Option<bool>,
    pub least_orf: usize,
    /// Whose segments are listed, and in what order.
    pub method: Method,
    pub sort: SortKey,
    pub is_descending: bool,
    /// Whether the list has an interval for each end of a segment.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub lists_intervals: bool,
    pub simulated_length: usize,
}

impl Default for Tracks {
    fn default() -> Self {
        Self {
            view: None,
            window: 200,
            least_length: 1,
            hidden: Vec::new(),
            shows_orfs: None,
            kind: None,
            is_truth: None,
            least_orf: 60,
            method: Method::Viterbi,
            sort: SortKey::Start,
            is_descending: false,
            lists_intervals: false,
            simulated_length: 300,
        }
    }
}

impl Feature for Tracks {
    fn limited(self) -> Self {
        Self {
            view: self.view.filter(|view| !view.is_empty()),
            window: self.window.clamp(2, limits::WINDOW),
            least_length: self.least_length.max(1),
            least_orf: self.least_orf.max(Self::LEAST_ORF),
            simulated_length: self.simulated_length.max(1),
            ..self
        }
    }

    fn forget_model(&mut self) {
        *self = Self { view: self.view.take(), ..Self::default() };
    }

    fn forget_sequence(&mut self) {
        self.view = None;
        self.forget_annotation();
    }
}

impl Tracks {
    /// Shorter ORFs are so many that a genome's would fill the memory.
    pub const LEAST_ORF: usize = 20;

    pub(super) fn forget_annotation(&mut self) {
        (self.kind, self.is_truth) = (None, None);
    }

    pub fn shows(&self, track: Track) -> bool {
        !self.hidden.contains(&track)
    }

    pub fn show(&mut self, track: Track, is_shown: bool) {
        self.hidden.retain(|hidden| *hidden != track);
        match track {
            Track::Orfs => self.shows_orfs = Some(is_shown),
            _ => self.hidden.extend((!is_shown).then_some(track)),
        }
    }

    /// The ruler stays, since no track can be read without it.
    pub(super) fn show_only(&mut self, shown: &[Track]) {
        for track in Track::ALL {
            self.show(track, track == Track::Ruler || shown.contains(&track));
        }
    }

    /// The method whose segments are listed: the chosen one, or else whichever has its track shown.
    pub fn listed_method(&self) -> Option<Method> {
        let methods = [self.method, Method::Viterbi, Method::Posterior];
        methods.into_iter().find(|method| self.shows(Track::of_method(*method)))
    }

    pub fn shows_orfs(&self, draft: &Draft) -> bool {
        draft.alphabet().is_nucleotides()
            && self.shows(Track::Orfs)
            && self.shows_orfs.unwrap_or_else(|| finds_genes(draft))
    }
}

/// Whether a model has a group for the genes of a strand.
pub fn finds_genes(draft: &Draft) -> bool {
    draft.pools(Pooling::Groups).iter().any(|pool| pool.strand().is_some())
}

impl Workspace {
    pub fn survey_options(&self) -> SurveyOptions {
        let (mut options, plot) = (SurveyOptions::default(), &self.settings.plot);
        (options.pooling, options.only) = (plot.pooling, plot.only.clone());
        options.least_length = self.settings.tracks.least_length;
        options
    }

    /// What the worker needs to draw the tracks.
    pub fn study(&self) -> Rc<Study> {
        let (document, tracks) = (&self.document, &self.settings.tracks);
        Rc::new(Study {
            data: document.data(),
            model: write_model(&document.draft).into(),
            pinned: self.settings.pinned.as_ref().map(|pinned| write_model(pinned).into()),
            options: self.survey_options(),
            true_path: document.true_path.clone(),
            window: tracks.window,
            kind: tracks.kind.clone(),
            is_truth: tracks.is_truth,
            least_orf: tracks.shows_orfs(&document.draft).then_some(tracks.least_orf),
        })
    }
}

/// All that the tracks depend on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Study {
    pub data: Data,
    /// Model files.
    pub model: Rc<str>,
    pub pinned: Option<Rc<str>>,
    pub options: SurveyOptions,
    pub true_path: Option<Rc<[StateId]>>,
    pub window: usize,
    /// The kind of feature to show, and whether it is the truth. `None` leaves each to the names.
    pub kind: Option<String>,
    pub is_truth: Option<bool>,
    /// The codons of the shortest ORF to show, if any are to be.
    pub least_orf: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SortKey {
    #[default]
    Start,
    Pool,
    Length,
    Posterior,
    Gc,
    CpgRatio,
}

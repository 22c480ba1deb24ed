//! The pair HMM with its sequences, and how the Pair view looks at them.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use trellis_engine::formats::split_records;
use trellis_engine::limits;
use trellis_engine::model::Probability;
use trellis_engine::pair::{Pair, PairCell, PairModel, PairParameter, Preset};

use super::reducer::Outcome;
use super::{Document, Feature, Screen, Workspace, notices};

const GLOBINS: &str = include_str!("../../../static/data/globins.fa");
const ALIGNED_DNA: &str = "GATTACAGGT\nGAT--CAGCT\n\nCCGTA-ATGC\nCCATAGATGC\n";
const ALIGNED_PROTEIN: &str = "KTYFPHF-DLSH-----GSAQVKGHGKKV\nQRFFESFGDLSTPDAVMGNPKVKAHGKKV\n";

/// The user's work on this view.
#[derive(Clone, Debug, PartialEq)]
pub struct PairWork {
    pub model: PairModel,
    /// As typed, by [`PairText`].
    texts: [Rc<str>; 3],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PairText {
    X,
    Y,
    /// The aligned pairs to estimate from.
    Aligned,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PairEdit {
    Numbers(Vec<(PairParameter, Probability)>),
    Type(PairText, String),
    UseModel(PairModel),
    Normalise,
    /// One of the example pairs, from 0.
    Example(usize),
}

/// What a scene holds of the work.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PairFile {
    model: Box<RawValue>,
    x: Rc<str>,
    y: Rc<str>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    aligned: Option<Rc<str>>,
}

impl Default for PairWork {
    fn default() -> Self {
        Self::example(0)
    }
}

impl PairWork {
    pub const EXAMPLES: usize = 3;

    pub fn example(index: usize) -> Self {
        let (preset, (x, y), aligned) = match index {
            0 => (Preset::Dna, ("CAGT", "CGT"), ALIGNED_DNA),
            1 => (Preset::Dna, ("GATTACA", "GATACA"), ALIGNED_DNA),
            _ => (
                Preset::Protein,
                GLOBINS.split_at(GLOBINS.rfind('>').unwrap_or(0)),
                ALIGNED_PROTEIN,
            ),
        };
        Self { model: PairModel::preset(preset), texts: [x, y, aligned].map(Rc::from) }
    }

    pub fn text(&self, which: PairText) -> &Rc<str> {
        &self.texts[which as usize]
    }

    /// Whether it has numbers or a text that are no example's, and that `next` lacks.
    pub(super) fn is_lost_in(&self, next: &Self) -> bool {
        if self == next {
            return false;
        }
        let left: Vec<Self> =
            (0..Self::EXAMPLES).map(Self::example).chain([next.clone()]).collect();
        let is_left = |which: usize| left.iter().any(|work| work.texts[which] == self.texts[which]);
        !(left.iter().any(|work| work.model == self.model) && (0..self.texts.len()).all(is_left))
    }

    pub(super) fn write(&self) -> Option<PairFile> {
        let [x, y, aligned] = Some(self).filter(|work| **work != Self::default())?.texts.clone();
        let aligned = Some(aligned).filter(|aligned| &**aligned != ALIGNED_DNA);
        Some(PairFile { model: RawValue::from_string(self.model.write()).ok()?, x, y, aligned })
    }

    pub(super) fn read(file: Option<PairFile>) -> Result<Rc<Self>, String> {
        let Some(PairFile { model, x, y, aligned }) = file else { return Ok(Rc::default()) };
        let model = PairModel::read(model.get()).map_err(|error| error.to_string())?;
        Ok(Rc::new(Self { model, texts: [x, y, aligned.unwrap_or_else(|| ALIGNED_DNA.into())] }))
    }

    /// Takes two FASTA records as x and y. Protein brings its own model where DNA's cannot read it.
    fn take_records(&mut self, text: &str) -> bool {
        let records = split_records(text, self.model.alphabet());
        let [x, y] = &records[..] else { return false };
        let (x, y, protein) = (x.text(), y.text(), PairModel::preset(Preset::Protein));
        let is_unreadable = || Pair::read(&PairModel::preset(self.model.origin()), x, y).is_err();
        if is_unreadable() && Pair::read(&protein, x, y).is_ok() {
            self.model = protein;
        }
        (self.texts[0], self.texts[1]) = (x.into(), y.into());
        true
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PairTab {
    #[default]
    Viterbi,
    Forward,
    Backward,
    Posterior,
    Alignments,
    Estimate,
}

/// Scenes store this. What they leave out is as it is at first.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PairView {
    pub tab: PairTab,
    /// For Viterbi, forward and backward: the step that is explained, and the last that shows.
    pub steps: [(usize, usize); 3],
    /// The cell whose posterior is explained.
    pub cell: Option<PairCell>,
    /// Whether samples are listed rather than the best alignments, and which of the list is shown.
    pub shows_samples: bool,
    pub chosen: usize,
    pub seed: u32,
    pub pseudocount: f64,
}

impl Default for PairView {
    fn default() -> Self {
        let (tab, steps) = Default::default();
        Self { tab, steps, cell: None, shows_samples: false, chosen: 0, seed: 1, pseudocount: 1.0 }
    }
}

impl Feature for PairView {
    fn limited(self) -> Self {
        // The estimate takes counts to nine places.
        let pseudocount = (self.pseudocount.clamp(0.0, limits::PSEUDOCOUNT) * 1e9).round() / 1e9;
        Self { pseudocount, ..self }
    }
}

impl PairView {
    /// A step past any table's last, so that a finished table stays finished as its sequences grow.
    pub const FINISHED: usize = u32::MAX as usize;
}

impl Workspace {
    pub(super) fn edit_pair(&mut self, edit: PairEdit) -> Outcome {
        let mut work = PairWork::clone(&self.document.pair);
        match edit {
            PairEdit::Numbers(numbers) => {
                numbers.into_iter().for_each(|(parameter, value)| work.model.set(parameter, value));
            }
            PairEdit::Type(_, text) if text.len() > limits::PAIR_ALIGNED_BYTES => {
                return Err(notices::too_much_text());
            }
            PairEdit::Type(which, text)
                if which != PairText::Aligned && work.take_records(&text) => {}
            PairEdit::Type(which, text) => {
                work.texts[which as usize] = text.into();
            }
            PairEdit::UseModel(model) => work.model = model,
            PairEdit::Normalise => work.model = work.model.normalised(),
            PairEdit::Example(index) => {
                work = PairWork::example(index);
                self.settings.pair_view =
                    PairView { tab: self.settings.pair_view.tab, ..PairView::default() };
            }
        }
        self.change(Document { pair: Rc::new(work), ..self.document.clone() });
        Ok(())
    }

    /// Opens a file or a paste, if it is a pair HMM, or sequences while the Pair view is open.
    pub(super) fn open_for_pair(&mut self, text: &str) -> Option<Outcome> {
        let first_key = text.trim_start().strip_prefix('{').map(str::trim_start);
        if first_key.is_some_and(|rest| rest.starts_with("\"trellis_pair\"")) {
            let model = PairModel::read(text).map_err(|error| error.to_string());
            self.settings.screen = Screen::Pair;
            return Some(model.and_then(|model| self.edit_pair(PairEdit::UseModel(model))));
        }
        let is_rows =
            || text.chars().all(|c| c.is_alphabetic() || c.is_whitespace() || "-.*".contains(c));
        let is_fasta = text.trim_start().starts_with('>');
        (self.settings.screen == Screen::Pair && (is_fasta || is_rows())).then_some(())?;
        if self.settings.pair_view.tab == PairTab::Estimate {
            return Some(self.edit_pair(PairEdit::Type(PairText::Aligned, text.into())));
        }
        let records = match &text.split_whitespace().collect::<Vec<_>>()[..] {
            [x, y] if !is_fasta => format!(">x\n{x}\n>y\n{y}"),
            _ => text.into(),
        };
        Some(match split_records(&records, self.document.pair.model.alphabet()).len() {
            2 => self.edit_pair(PairEdit::Type(PairText::X, records)),
            found => Err(notices::not_two_sequences(found)),
        })
    }
}

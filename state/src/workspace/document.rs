use std::rc::Rc;

use trellis_engine::model::{Draft, Edit, StateId};

use super::{Aligned, names};
use crate::workspace::data::{Data, DataFile, Source};
use crate::workspace::examples::Example;

/// A model and a sequence. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub draft: Rc<Draft>,
    /// The sequence as it was typed or opened, which can be a FASTA file of many records.
    pub sequence: Rc<str>,
    /// A file that the worker reads, which stands in place of `sequence`.
    pub file: Option<DataFile>,
    pub annotation: Option<DataFile>,
    pub record: usize,
    /// The states that emitted a simulated sequence.
    pub true_path: Option<Rc<[StateId]>>,
    /// The paths that the user has typed or painted, a line for each record.
    pub paths: Option<Rc<str>>,
    /// The alignment that the model was built from.
    pub alignment: Option<Rc<Aligned>>,
    pub pair: Rc<super::PairWork>,
    /// The example that the model started from.
    pub example: Option<&'static Example>,
    /// Tells this piece of work from those opened before and after it. Edits keep it.
    pub id: u32,
    pub origin: Origin,
}

/// Where a document came from, which decides when and where it is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// An example or a link. It is saved once it is changed.
    Borrowed,
    /// A file, a paste or a new model. It is saved at once.
    Own,
    /// The browser's storage.
    Saved { key: u64, revision: u64 },
}

impl Document {
    pub fn from_example(example: &'static Example) -> Self {
        Self {
            draft: Rc::new(example.draft()),
            sequence: example.sequence().into(),
            file: example.file(),
            annotation: None,
            record: 0,
            true_path: example.true_path(),
            paths: example.paths.as_deref().map(Rc::from),
            alignment: Aligned::of_example(example),
            pair: Rc::default(),
            example: Some(example),
            id: 0,
            origin: Origin::Borrowed,
        }
    }

    /// An example in its place. The user's pair and alignment are no part of that, and stay.
    pub(super) fn with_example(&self, example: &'static Example) -> Self {
        let fresh = Self::from_example(example);
        let alignment = fresh.alignment.clone().or_else(|| self.own_alignment());
        Self { pair: Rc::clone(&self.pair), alignment, ..fresh }
    }

    /// Its alignment, unless that only came with its example.
    pub(super) fn own_alignment(&self) -> Option<Rc<Aligned>> {
        let given = self.example.and_then(Example::recipe);
        self.alignment.clone().filter(|aligned| Some(&aligned.recipe) != given.as_ref())
    }

    /// Whether its sequence, paths or annotation are no example's.
    pub(super) fn has_own_data(&self) -> bool {
        self.example.is_none_or(|example| {
            !self.has_sequence_of(example)
                || self.paths.as_deref() != example.paths.as_deref()
                || self.annotation.is_some()
        })
    }

    /// Whether its model and its data are an example's, so that nothing is lost in replacing them.
    pub(super) fn is_untouched(&self) -> bool {
        !self.has_own_data()
            && self.record == 0
            && self.example.is_some_and(|example| example.draft() == *self.draft)
    }

    pub(super) fn has_sequence_of(&self, example: &Example) -> bool {
        *self.sequence == *example.sequence() && self.file == example.file()
    }

    /// Whether its example's sequence has given way to another.
    pub fn has_other_data(&self) -> bool {
        self.example.is_some_and(|example| !self.has_sequence_of(example))
    }

    /// What its example says to look for, unless that is about data which are no longer here.
    pub fn hint(&self) -> Option<&'static str> {
        let holds = |example: &&Example| {
            self.has_sequence_of(example)
                || (example.is_simulated() && self.true_path.is_some())
                || (example.hint_suits_any_data && !self.has_own_file())
        };
        self.example.filter(holds).map(|example| example.hint.as_str())
    }

    /// What its data are called: by their example, their file or their records.
    pub(super) fn data_name(&self) -> String {
        let example = self.example.filter(|example| self.has_sequence_of(example));
        (example.map(|example| example.title.clone()))
            .or_else(|| self.own_data_name())
            .unwrap_or_else(|| names::OWN_DATA.into())
    }

    /// Its file's name, or those of its records.
    pub(super) fn own_data_name(&self) -> Option<String> {
        let of_records = || {
            let fasta = self.sequence.trim().strip_prefix('>')?;
            Some(names::several(fasta.split_whitespace().next()?, fasta.matches("\n>").count()))
        };
        self.file.as_ref().map(|file| file.name.clone()).or_else(of_records)
    }

    /// The model's name, or its example's.
    pub fn title(&self) -> &str {
        let name = self.draft.name();
        let misnaming =
            self.example.filter(|example| self.has_other_data() && name == Some(&example.title));
        (misnaming.and_then(Example::profile_title))
            .or(name)
            .or(self.example.map(|example| &example.title[..]))
            .unwrap_or(names::UNTITLED)
    }

    /// Its model as a file should have it, with the name that it is listed under.
    pub fn titled_draft(&self) -> Rc<Draft> {
        let title = self.title();
        let is_misnamed = self.draft.name().unwrap_or(names::UNTITLED) != title;
        let renamed = is_misnamed.then(|| self.draft.edited(&Edit::SetName(title.into())));
        renamed.and_then(Result::ok).map_or_else(|| Rc::clone(&self.draft), Rc::new)
    }

    /// Its sequence, as the worker knows it.
    pub fn data(&self) -> Data {
        Data {
            source: self
                .file
                .clone()
                .map_or_else(|| Source::Text(Rc::clone(&self.sequence)), Source::File),
            annotation: self.annotation.clone(),
            alphabet: self.draft.alphabet().clone(),
            record: self.record,
        }
    }

    /// The same, for work on all the records, which does not depend on the one that is open.
    pub fn all_records(&self) -> Data {
        Data { record: 0, ..self.data() }
    }

    pub fn has_same_sequence(&self, other: &Self) -> bool {
        (&self.sequence, &self.file, self.record) == (&other.sequence, &other.file, other.record)
    }

    /// Whether the sequence is a file of the user's, rather than typed or an example's.
    pub fn has_own_file(&self) -> bool {
        let is_fasta = || {
            self.sequence.starts_with('>')
                && Example::at_hand().all(|example| example.sequence() != &*self.sequence)
        };
        self.file.as_ref().map_or_else(is_fasta, |file| file.bundled_path().is_none())
    }

    /// The user's files and pastes that it only names.
    pub fn own_files(&self) -> impl Iterator<Item = &DataFile> {
        self.file.iter().chain(&self.annotation).filter(|file| file.bundled_path().is_none())
    }

    /// Annotation that came before its sequence: it is on no file of the user's, or is named like the one that comes.
    pub(super) fn annotation_waiting_for(&self, name: Option<&str>) -> Option<DataFile> {
        let stem = |name: &str| name.split('.').next().map(String::from);
        self.annotation.clone().filter(|file| {
            file.bundled_path().is_none()
                && (!self.has_own_file() || name.and_then(stem) == stem(&file.name))
        })
    }

    pub fn with_sequence(&self, text: &str) -> Self {
        Self {
            sequence: text.into(),
            file: None,
            annotation: None,
            record: 0,
            true_path: None,
            paths: None,
            ..self.clone()
        }
    }
}

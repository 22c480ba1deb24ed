//! The user's alignment, and the profile that it gives.

use std::collections::HashSet;
use std::rc::Rc;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use trellis_engine::formats::write_sequence;
use trellis_engine::limits;
use trellis_engine::model::{Alphabet, Draft, Edit};
use trellis_engine::profile::{AlignmentError, AlignmentFile, Build, Convention, Kind, Likeness};
use trellis_engine::train::Pseudocounts;

use super::reducer::{Outcome, find_example};
use super::{
    Cursor, Document, Feature, Notice, Origin, Plot, Screen, Setting, Tab, Workspace, names,
    notices,
};
use crate::workspace::examples::Example;

/// All that a profile is built from. Scenes store this, and what they leave out is as it is at first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Recipe {
    /// The model's name.
    pub name: String,
    /// The alignment, as it was typed or opened.
    pub text: Arc<str>,
    /// Without one, the letters decide.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alphabet: Option<Alphabet>,
    pub threshold: f64,
    /// The match columns, from 1, where they were chosen rather than left to the threshold.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub columns: Option<Vec<usize>>,
    pub pseudocounts: Pseudocounts,
    pub convention: Convention,
}

impl Default for Recipe {
    fn default() -> Self {
        Self {
            name: names::UNNAMED.into(),
            text: "".into(),
            alphabet: None,
            threshold: 0.5,
            columns: None,
            pseudocounts: Pseudocounts::Each(1.0),
            convention: Convention::Textbook,
        }
    }
}

/// The row and the state that the Profile view explains. Either can lie past the alignment's end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Chosen {
    pub row: usize,
    pub position: usize,
    pub kind: Kind,
}

impl Default for Chosen {
    fn default() -> Self {
        Self { row: 0, position: 1, kind: Kind::Match }
    }
}

impl Feature for Chosen {}

/// What the engine makes of a recipe. An alignment can be read and yet give no profile.
pub struct Built {
    pub file: AlignmentFile,
    pub is_match: Vec<bool>,
    pub build: Result<Build, AlignmentError>,
}

impl Built {
    /// Where Begin, each match state and End stand, with the alignment's columns counted from 1.
    pub fn match_slots(&self) -> Vec<usize> {
        let columns =
            (1..).zip(&self.is_match).filter_map(|(column, is_match)| is_match.then_some(column));
        [0].into_iter().chain(columns).chain([self.is_match.len() + 1]).collect()
    }
}

impl Recipe {
    pub fn built(&self) -> Result<Built, AlignmentError> {
        let file = AlignmentFile::read(&self.text, self.alphabet.as_ref())?;
        let is_match = match &self.columns {
            Some(chosen) => {
                (1..=file.alignment.width()).map(|column| chosen.contains(&column)).collect()
            }
            None => file.alignment.match_columns(self.threshold, self.convention),
        };
        let build = Build::new(&file.alignment, &is_match, self.pseudocounts, self.convention);
        Ok(Built { file, is_match, build })
    }

    fn checked(&self) -> Result<Built, String> {
        if !(0.0..=1.0).contains(&self.threshold) {
            return Err(AlignmentError::Threshold(self.threshold).to_string());
        }
        if !(0.0..=limits::PSEUDOCOUNT).contains(&self.pseudocounts.amount()) {
            return Err(trellis_engine::train::TrainError::Pseudocount.to_string());
        }
        self.built().map_err(|error| error.to_string())
    }

    /// The profile under its name.
    pub fn draft(&self, built: &Built) -> Option<Draft> {
        let draft = built.build.as_ref().ok()?.draft();
        Some(draft.edited(&Edit::SetName(self.name.clone())).unwrap_or_else(|_| draft.clone()))
    }

    pub fn with_columns(&self, is_match: impl Iterator<Item = bool>) -> Self {
        let columns =
            (1..).zip(is_match).filter_map(|(column, is_match)| is_match.then_some(column));
        Self { columns: Some(columns.collect()), ..self.clone() }
    }

    /// The first row's name, or its letters if it has only a number, and how many rows follow.
    pub(super) fn first_row(&self) -> Option<(String, usize)> {
        let alignment = AlignmentFile::read(&self.text, self.alphabet.as_ref()).ok()?.alignment;
        let (first, others) = alignment.rows().split_first()?;
        let letters = || write_sequence(&first.sequence(), alignment.alphabet());
        Some((if first.name == "1" { letters() } else { first.name.clone() }, others.len()))
    }

    pub(super) fn row_sequences(&self) -> HashSet<String> {
        let file = AlignmentFile::read(&self.text, self.alphabet.as_ref());
        file.as_ref().map(row_sequences).unwrap_or_default()
    }

    /// The same settings for another text, which `file` has read. A Rosalind problem brings its own,
    /// chosen columns hold only while there are as many, a name while a row stays, and an example's
    /// name only for all its rows.
    pub fn with_text(&self, text: &str, file: &AlignmentFile) -> Self {
        let old = AlignmentFile::read(&self.text, self.alphabet.as_ref());
        let is_as_wide =
            old.as_ref().is_ok_and(|old| old.alignment.width() == file.alignment.width());
        let is_examples = Example::all().iter().any(|example| example.title == self.name);
        let keeps_a_row =
            old.is_ok_and(|old| !row_sequences(&old).is_disjoint(&row_sequences(file)));
        let recipe = Self {
            name: match &file.name {
                _ if text == &*self.text || (!is_examples && keeps_a_row) => self.name.clone(),
                Some(name) => names::profile_of(name),
                None => names::UNNAMED.into(),
            },
            text: text.into(),
            columns: self.columns.clone().filter(|_| is_as_wide),
            ..self.clone()
        };
        let own_columns = file.marked_columns.as_ref().filter(|_| file.has_insertions_by_case);
        let recipe = match own_columns {
            Some(marks) if text != &*self.text => recipe.with_columns(marks.iter().copied()),
            _ => recipe,
        };
        match &file.problem {
            Some(problem) => Self {
                threshold: problem.threshold,
                pseudocounts: Pseudocounts::Each(problem.pseudocount),
                convention: Convention::Rosalind,
                ..recipe
            },
            None => recipe,
        }
    }
}

/// A recipe with its profile, which is the document's model until that is edited or trained.
#[derive(Debug, PartialEq)]
pub struct Aligned {
    pub recipe: Recipe,
    pub draft: Option<Rc<Draft>>,
}

impl Aligned {
    /// The example that shows while there is no alignment.
    const FIRST: &str = "profile";

    fn new(recipe: Recipe, built: &Built) -> Rc<Self> {
        Rc::new(Self { draft: recipe.draft(built).map(Rc::new), recipe })
    }

    pub(super) fn read(recipe: Recipe) -> Result<Rc<Self>, String> {
        let built = recipe.built().map_err(|error| error.to_string())?;
        Ok(Self::new(recipe, &built))
    }

    pub(super) fn of_example(example: &Example) -> Option<Rc<Self>> {
        Some(Rc::new(Self { recipe: example.recipe()?, draft: Some(Rc::new(example.draft())) }))
    }
}

/// Whether a text is to be opened as an alignment. Rows without gaps are one only where one is `wanted`.
pub fn holds_alignment(text: &str, draft: &Draft, wanted: bool) -> bool {
    let has_gap_symbols =
        ["-", ".", "_", "~"].iter().any(|gap| draft.alphabet().find(gap).is_some());
    // FASTA without gaps is an alignment only if it has several rows of one length.
    let could_align =
        || AlignmentFile::read(text, None).is_ok_and(|file| file.alignment.rows().len() > 1);
    let is_sentence = || !text.trim().contains(['\n', '\r']) && text.trim().contains(' ');
    let wanted = wanted && !is_sentence() && (!text.trim_start().starts_with('>') || could_align());
    match AlignmentFile::likeness(text) {
        Likeness::Sure => wanted || !has_gap_symbols,
        Likeness::Possible => wanted,
        Likeness::None => false,
    }
}

impl Workspace {
    /// The recipe that the Profile view shows.
    pub fn recipe(&self) -> Recipe {
        let own = self.document.alignment.as_ref().map(|aligned| aligned.recipe.clone());
        own.or_else(|| Example::named(Aligned::FIRST)?.recipe()).unwrap_or_default()
    }

    /// The profile on the screen, where that is not the open model.
    pub fn other_profile_shown(&self) -> Option<Draft> {
        let is_other = self.settings.screen == Screen::Profile && !self.uses_profile();
        let recipe = is_other.then(|| self.recipe())?;
        recipe.draft(&recipe.built().ok()?)
    }

    /// Whether the other screens work with the profile that the Profile view shows.
    pub fn uses_profile(&self) -> bool {
        let Document { alignment, draft, .. } = &self.document;
        alignment.as_ref().is_some_and(|aligned| aligned.draft.as_ref() == Some(draft))
    }

    /// Whether the model is only what the alignment gives, and so goes on following it. An alignment
    /// that gives no profile has left the one before it.
    fn follows_alignment(&self) -> bool {
        let Document { alignment, draft, .. } = &self.document;
        self.uses_profile()
            || alignment.as_ref().is_some_and(|aligned| {
                aligned.draft.is_none() && draft.name() == Some(&aligned.recipe.name)
            })
    }

    /// A model or data of the user's own stay, until the user asks for the profile.
    pub(super) fn build_profile(&mut self, recipe: Recipe) -> Outcome {
        if self.follows_alignment() || self.document.is_untouched() {
            return self.use_profile(recipe, None);
        }
        let built = recipe.checked()?;
        self.change(Document {
            alignment: Some(Aligned::new(recipe, &built)),
            ..self.document.clone()
        });
        Ok(())
    }

    /// Makes a recipe's profile the model. With a `row`, that is the sequence, and Tables opens on it.
    pub(super) fn use_profile(&mut self, recipe: Recipe, row: Option<usize>) -> Outcome {
        let (built, follows) = (recipe.checked()?, self.follows_alignment());
        let before = match &self.document {
            document if follows => document.clone(),
            document if document.alignment.is_none() && document.is_untouched() => {
                document.with_example(find_example(Aligned::FIRST)?)
            }
            document => Document { example: None, ..document.clone() },
        };
        let is_unsuited = (before.draft.alphabet() != built.file.alignment.alphabet()
            && !before.has_own_file())
            || (recipe.text != self.recipe().text
                && (built.file.problem.is_some() || self.is_on_row_left_behind(&built.file)));
        let text = Arc::clone(&recipe.text);
        let mut document = with_profile(&before, recipe, &built);
        let given = document.example.and_then(Example::recipe);
        document.example.take_if(|_| given.is_some_and(|given| given.text != text));
        if row.is_some() || is_unsuited {
            document = with_row(&document, &built, row);
        }
        if follows {
            self.change(document);
        } else {
            // The button that decodes a row does not say that it changes the model.
            let displaces = row.is_some() && !self.saved().own().document.is_untouched();
            self.start_on_profile(Document { origin: Origin::Own, ..document });
            if displaces {
                self.notice = Some(super::Notice::Info(super::notices::PROFILE_TAKEN.into()));
            }
        }
        if row.is_some() {
            self.settings.set(Setting::Tab(Tab::Viterbi));
            self.put_cursors(Cursor::DONE);
        }
        Ok(())
    }

    /// Whether the sequence is only a row of the alignment that another, with no row of it, replaces.
    fn is_on_row_left_behind(&self, next: &AlignmentFile) -> bool {
        let rows = self.recipe().row_sequences();
        rows.contains(&*self.document.sequence) && rows.is_disjoint(&row_sequences(next))
    }

    pub(super) fn open_alignment(&mut self, name: Option<&str>, text: &str) -> Outcome {
        let text = &*AlignmentFile::text_of_file(name.unwrap_or_default(), text);
        let file = AlignmentFile::read(text, None).map_err(|error| error.to_string())?;
        let stem = name.map(|name| name.rsplit_once('.').map_or(name, |(stem, _)| stem));
        let name = file.name.as_deref().or(stem).map_or(names::UNNAMED.into(), names::profile_of);
        let recipe = Recipe { name, ..Recipe::default().with_text(text, &file) };
        let built = recipe.built().map_err(|error| error.to_string())?;
        let own = Document { example: None, origin: Origin::Own, ..self.document.clone() };
        let has_question =
            file.problem.is_some_and(|problem| problem.sequence.is_some()) && built.build.is_ok();
        let keeps_sequence = !has_question && own.has_own_file();
        let document = with_profile(&own, recipe, &built);
        self.start_on_profile(if keeps_sequence {
            document
        } else {
            with_row(&document, &built, None)
        });
        let mut notes = file.notes;
        if has_question {
            self.settings.set(Setting::Tab(Tab::Viterbi));
            self.put_cursors(Cursor::DONE);
            notes.push(notices::ROSALIND_PATH.into());
        } else {
            self.settings.screen = Screen::Profile;
        }
        self.notice = Some(Notice::Info(notes.join(" ")));
        Ok(())
    }

    fn start_on_profile(&mut self, document: Document) {
        let plot = Plot::for_draft(&document.draft);
        self.start_on(document, plot);
    }
}

/// An alignment's rows without their gaps.
fn row_sequences(AlignmentFile { alignment, .. }: &AlignmentFile) -> HashSet<String> {
    alignment
        .rows()
        .iter()
        .map(|row| write_sequence(&row.sequence(), alignment.alphabet()))
        .collect()
}

/// Where a recipe gives no profile, the model stays as it is.
fn with_profile(document: &Document, recipe: Recipe, built: &Built) -> Document {
    let aligned = Aligned::new(recipe, built);
    let draft = aligned.draft.clone().unwrap_or_else(|| Rc::clone(&document.draft));
    let true_path = document.true_path.clone().filter(|_| draft == document.draft);
    Document { draft, true_path, alignment: Some(aligned), ..document.clone() }
}

/// A row's sequence, or without one a Rosalind problem's own, or else the first row's.
fn with_row(document: &Document, built: &Built, row: Option<usize>) -> Document {
    let AlignmentFile { alignment, problem, .. } = &built.file;
    let asked =
        problem.as_ref().filter(|_| row.is_none()).and_then(|problem| problem.sequence.clone());
    let of_row = || {
        Some(write_sequence(
            &alignment.rows().get(row.unwrap_or(0))?.sequence(),
            alignment.alphabet(),
        ))
    };
    match asked.or_else(of_row) {
        Some(sequence) if document.draft.alphabet() == alignment.alphabet() => {
            document.with_sequence(&sequence)
        }
        _ => document.clone(),
    }
}

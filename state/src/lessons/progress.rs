//! How far the learner has come in each lesson, as the browser keeps it.

use std::collections::BTreeMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::Lesson;
use crate::workspace::Storage;

const PREFIX: &str = "trellis.lesson.";
const FORMAT: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    Chose(usize),
    Typed(String),
    Did,
    /// The learner asked for the answer.
    Shown,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    trellis_lesson: u64,
    pub title: String,
    /// From 0.
    pub page: usize,
    pub pages: usize,
    pub is_finished: bool,
    /// By page, in the order of its questions.
    answers: BTreeMap<usize, Vec<Answer>>,
    /// The lesson itself, if it came from a file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<Rc<str>>,
}

impl Progress {
    pub fn load(storage: &impl Storage, name: &str) -> Option<Self> {
        let progress: Self =
            serde_json::from_str(&storage.get(&format!("{PREFIX}{name}"))?).ok()?;
        (progress.trellis_lesson == FORMAT).then_some(progress)
    }

    /// That of every lesson that has been opened, by name.
    pub fn all(storage: &impl Storage) -> BTreeMap<String, Self> {
        let named = |key: String| {
            let name = key.strip_prefix(PREFIX)?;
            Some((name.into(), Self::load(storage, name)?))
        };
        storage.names().into_iter().filter_map(named).collect()
    }

    pub fn save(&self, storage: &impl Storage, name: &str) -> Result<(), String> {
        let text = serde_json::to_string(self).map_err(|error| error.to_string())?;
        storage.put(&format!("{PREFIX}{name}"), &text)
    }

    /// The name to keep a lesson's text under. One that is kept already stays where it is. One with the
    /// title of the file before it is a new draft of that, and any other must not take its place.
    pub fn free_name(storage: &impl Storage, name: &str, text: &str) -> String {
        let mut same = Self::all(storage);
        same.retain(|_, kept| kept.text.as_deref() == Some(text));
        if let Some(first) = same.keys().next() {
            return if same.contains_key(name) { name } else { first }.into();
        }
        let title = |text: &str| {
            text.lines().find(|line| line.starts_with("# ")).map(|line| line.trim().to_owned())
        };
        let is_taken = |name: &String| {
            Self::load(storage, name)
                .and_then(|kept| kept.text)
                .is_some_and(|kept| title(&kept) != title(text))
        };
        let mut names =
            std::iter::once(name.into()).chain((2..).map(|number| format!("{name}-{number}")));
        names.find(|name| !is_taken(name)).unwrap_or_default()
    }

    /// Fits it to the lesson as that is now. An author who opens a changed file stays on their page.
    pub fn fitted(mut self, lesson: &Lesson, text: Option<Rc<str>>) -> Self {
        let (pages, title) = (lesson.pages.len(), lesson.title.clone());
        if (&text, pages) != (&self.text, self.pages) {
            (self.answers, self.is_finished) = Default::default();
        }
        Self { trellis_lesson: FORMAT, title, page: self.page.min(pages - 1), pages, text, ..self }
    }

    pub fn answers(&self, page: usize) -> &[Answer] {
        self.answers.get(&page).map_or(&[], Vec::as_slice)
    }

    /// Takes the answer to a page's next question. One to an earlier question is too late.
    pub fn answer(&mut self, page: usize, question: usize, answer: Answer) {
        let answers = self.answers.entry(page).or_default();
        answers.extend((answers.len() == question).then_some(answer));
    }

    /// Turns to a page. A lesson is finished once its last has been reached, and no question is left open.
    pub fn turn_to(&mut self, lesson: &Lesson, page: usize) {
        self.page = page;
        let last = lesson.pages.len() - 1;
        let has_seen_last = page == last || self.answers.contains_key(&last);
        self.is_finished |= has_seen_last && self.first_open_page(lesson).is_none();
    }

    /// The first page that has a question left open.
    pub fn first_open_page(&self, lesson: &Lesson) -> Option<usize> {
        (0..lesson.pages.len()).find(|&page| !self.is_answered(lesson, page))
    }

    pub fn start_again(&mut self) {
        (self.answers, self.is_finished, self.page) = Default::default();
    }

    /// Whether all the questions of a page have been.
    pub fn is_answered(&self, lesson: &Lesson, page: usize) -> bool {
        lesson
            .pages
            .get(page)
            .is_some_and(|own| self.answers(page).len() >= own.questions().count())
    }
}

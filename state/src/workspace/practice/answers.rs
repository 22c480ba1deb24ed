//! A learner's answers. Each exercise has an entry of its own in the browser's storage.

use serde::{Deserialize, Serialize};
use trellis_teaching::class::{Given, Go, Task};
use trellis_teaching::exercise::{Exercise, Mark, Verdict};

use crate::workspace::Storage;
use crate::workspace::notices;

const PREFIX: &str = "trellis.practice.";
/// The version that this release writes, and the newest that it reads.
const FORMAT: u64 = 1;
/// The answers to this many exercises are kept, and as many tries at each blank.
pub const KEPT: usize = 300;

/// What was done at one blank.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Response {
    pub text: String,
    /// Each answer that could be marked, and whether it earned its point when it was given.
    pub tries: Vec<(String, bool)>,
    pub hints: usize,
    /// What has been typed, and not yet given as an answer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub draft: Option<String>,
}

impl Response {
    pub fn is_right_first_time(&self) -> bool {
        self.tries.first().is_some_and(|(_, earned)| *earned)
    }

    /// Whether the present answer was sound when it was given.
    pub fn was_sound(&self) -> bool {
        self.tries.last().is_some_and(|(text, earned)| *earned && *text == self.text)
    }
}

/// One go at an exercise.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Round {
    responses: Vec<Response>,
    /// Once the solution has been shown, these numbers take no more answers.
    pub is_shown: bool,
}

impl Round {
    /// A go in which each of these was the first try.
    pub fn of_tries(exercise: &Exercise, texts: &[String]) -> Self {
        let marks = exercise.mark(texts);
        let response = |(text, mark): (&String, Mark)| {
            let tries =
                Vec::from_iter((!text.is_empty()).then(|| (text.clone(), mark.verdict.earns())));
            Response { text: text.clone(), tries, ..Response::default() }
        };
        Self { responses: texts.iter().zip(marks).map(response).collect(), is_shown: false }
    }

    /// This go as a record has it. `place` is the exercise's in its set, from 1.
    pub fn recorded(&self, place: usize, task: Task, exercise: &Exercise) -> Go {
        let given = self.responses.iter().map(|response| Given {
            tries: response.tries.iter().map(|(text, _)| text.clone()).collect(),
            answer: response.text.clone(),
            hints: response.hints,
            ..Given::default()
        });
        Go::new(place, task, exercise, given.collect(), self.is_shown)
    }

    pub fn response(&self, blank: usize) -> Response {
        self.responses.get(blank).cloned().unwrap_or_default()
    }

    fn response_mut(&mut self, blank: usize) -> &mut Response {
        self.responses.resize_with(self.responses.len().max(blank + 1), Response::default);
        &mut self.responses[blank]
    }

    pub fn texts(&self) -> Vec<&str> {
        self.responses.iter().map(|response| response.text.as_str()).collect()
    }

    /// The blanks that were right at the first try, or followed rightly from an earlier slip.
    pub fn score(&self) -> usize {
        self.responses.iter().filter(|response| response.is_right_first_time()).count()
    }

    /// Takes an answer, and says whether it is sound.
    pub fn answer(&mut self, exercise: &Exercise, blank: usize, text: &str) -> bool {
        if self.is_shown {
            return false;
        }
        self.response_mut(blank).draft = None;
        let is_new = std::mem::replace(&mut self.response_mut(blank).text, text.into()) != text;
        let verdict = exercise.mark(&self.texts())[blank].verdict;
        let tries = &mut self.response_mut(blank).tries;
        if is_new && (verdict.earns() || verdict == Verdict::Wrong) && tries.len() < KEPT {
            tries.push((text.into(), verdict.earns()));
        }
        verdict.earns()
    }

    /// Keeps what has been typed into a blank, without marking it.
    pub fn keep_draft(&mut self, blank: usize, text: &str) {
        let response = self.response_mut(blank);
        response.draft = (response.text != text).then(|| text.into());
    }

    pub fn take_hint(&mut self, exercise: &Exercise, blank: usize) {
        let hints = &mut self.response_mut(blank).hints;
        *hints = hints.saturating_add(1).min(exercise.blanks[blank].hints.len());
    }
}

/// Every go at one exercise of a set. Each has numbers of its own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Answers {
    trellis_practice: u64,
    saved_at: u64,
    pub earlier: Vec<Round>,
    pub round: Round,
    /// An exercise on its own gets new numbers from a new seed. This is the seed that it had before.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed_before: Option<u64>,
    /// Whether the learner has gone back to the first go, which is the one that a set is marked by.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_back_at_first: bool,
}

impl Answers {
    pub fn start_round(&mut self) {
        self.earlier.push(std::mem::take(&mut self.round));
        self.is_back_at_first = false;
    }

    /// The number of the go that is on the screen, from 0.
    pub fn open_number(&self) -> usize {
        if self.is_back_at_first { 0 } else { self.earlier.len() }
    }

    pub fn open(&self) -> &Round {
        self.earlier.get(self.open_number()).unwrap_or(&self.round)
    }

    pub fn open_mut(&mut self) -> &mut Round {
        let number = self.open_number();
        self.earlier.get_mut(number).unwrap_or(&mut self.round)
    }

    pub fn load(storage: &impl Storage, name: &str) -> Self {
        let stored = storage.get(&format!("{PREFIX}{name}")).and_then(|text| Self::read(&text));
        stored.filter(|stored| stored.trellis_practice <= FORMAT).unwrap_or_default()
    }

    fn read(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }

    /// The error is the message for the user.
    pub fn save(&self, storage: &impl Storage, name: &str) -> Result<(), String> {
        let name = format!("{PREFIX}{name}");
        match storage.get(&name).map(|text| serde_json::from_str::<serde_json::Value>(&text)) {
            None => make_room(storage),
            Some(Ok(stored)) if stored["trellis_practice"].as_u64() > Some(FORMAT) => {
                return Err(notices::NEWER_ANSWERS.into());
            }
            Some(_) => {}
        }
        let stamped = Self { trellis_practice: FORMAT, saved_at: storage.now(), ..self.clone() };
        let written = serde_json::to_string(&stamped).map_err(|error| error.to_string())?;
        storage.put(&name, &written).map_err(|_| notices::ANSWERS_NOT_KEPT.into())
    }
}

/// Lets go of the exercise that was worked on longest ago, if there are too many.
fn make_room(storage: &impl Storage) {
    let names: Vec<String> =
        storage.names().into_iter().filter(|name| name.starts_with(PREFIX)).collect();
    if names.len() >= KEPT {
        let age = |name: &&String| Some(Answers::read(&storage.get(name)?)?.saved_at);
        names.iter().min_by_key(age).into_iter().for_each(|oldest| storage.remove(oldest));
    }
}

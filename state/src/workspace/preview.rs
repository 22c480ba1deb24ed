//! What opening a text would do, for the user to see and correct before anything changes.

use std::rc::Rc;

use trellis_engine::formats::{Choices, Importer, Reading, read_sequence};
use trellis_engine::profile::AlignmentFile;

use super::open::{Kind, check_model, understood};
use super::{Action, Notice, Screen, Workspace, is_for_worker, notices, present};

/// A text of matrices that has been opened, or refused.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenedText {
    pub name: Option<String>,
    pub text: Rc<str>,
    /// Its file, if the encoding had to be guessed.
    pub bytes: Option<Rc<[u8]>>,
    /// A sequence that was chosen with it.
    pub(super) beside: Option<Rc<str>>,
    pub(super) is_shown: bool,
    /// The notice that is about it.
    pub(super) message: String,
}

pub struct Preview {
    /// If the text is taken for a model.
    pub reading: Option<Reading>,
    /// What is understood, a sentence each, or what is in the way.
    pub verdict: Result<Vec<String>, String>,
    /// What would be opened as it is, though it looks wrong.
    pub doubts: Vec<String>,
}

impl Workspace {
    /// The text whose preview is open.
    pub fn shown_source(&self) -> Option<&OpenedText> {
        self.source.as_ref().filter(|source| source.is_shown)
    }

    /// Whether the notice is about a text that has a preview.
    pub fn is_notice_about_source(&self) -> bool {
        let is_it = |message: &String| {
            self.source.as_ref().is_some_and(|source| source.message == *message)
        };
        matches!(&self.notice, Some(Notice::Info(message) | Notice::Error(message)) if is_it(message))
    }

    pub fn preview(&self, name: Option<&str>, text: &Rc<str>, choices: &Choices) -> Preview {
        let draft = self.draft_for_opening();
        let said = |verdict| Preview { reading: None, verdict, doubts: Vec::new() };
        if is_for_worker(text.as_bytes(), text.len(), draft) {
            return said(Ok(vec![notices::FOUND_FILE.into()]));
        }
        let kind = self.kind_of(text);
        if matches!(kind, Kind::Model) && !text.contains("\"trellis_pair\"") {
            let importer = Importer::default().onto(Some(draft)).with_choices(choices);
            let beside = self.shown_source().and_then(|source| source.beside.as_deref());
            let reading =
                importer.beside_sequence(beside).of_file(name.unwrap_or_default()).look(text);
            let model = reading.model.as_ref().map_err(ToString::to_string);
            let doubts = model.iter().flat_map(|model| {
                let rows = model.draft.uneven_rows().into_iter().take(3);
                let sequence = beside.or(model.sequence.as_deref());
                let unread =
                    sequence.and_then(|text| read_sequence(text, model.draft.alphabet()).err());
                rows.map(|check| model.draft.describe_row(check.row))
                    .chain(unread.map(|error| error.to_string()))
            });
            let doubts = doubts.collect();
            let verdict = model.and_then(|model| check_model(model).map(|()| understood(model)));
            return Preview { reading: Some(reading), verdict, doubts };
        }
        // All the rest is tried on a copy, so that the preview cannot differ from the real thing.
        let mut trial = Self { notice: None, ..self.clone() };
        trial.apply(Action::OpenText { name: None, text: Rc::clone(text), choices: None });
        let notes = match (trial.notice.take(), kind) {
            (Some(Notice::Error(message)), _) => return said(Err(message)),
            (_, Kind::Lecture) => vec![present::text::FOUND_LIST.into()],
            (_, Kind::Scene | Kind::Link(_)) => vec![notices::FOUND_SCENE.into()],
            _ if trial.settings.screen == Screen::Pair => vec![notices::FOUND_FOR_PAIR.into()],
            (_, Kind::Alignment) => {
                AlignmentFile::read(text, None).map(|file| file.notes).unwrap_or_default()
            }
            (Some(Notice::Info(message)), _) => vec![message],
            _ => vec![match read_sequence(text, draft.alphabet()) {
                Ok(symbols) => notices::found_sequence(symbols.len(), &draft.noun()),
                Err(_) => notices::FOUND_OTHER_SEQUENCE.into(),
            }],
        };
        said(Ok(notes))
    }
}

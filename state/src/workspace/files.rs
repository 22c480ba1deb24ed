//! The files of one gesture, which are opened together or not at all.

use std::mem::discriminant;
use std::rc::Rc;

use trellis_engine::formats::{Importer, decode_text, is_encoding_guessed, join_parts, read_model};
use trellis_engine::profile::AlignmentFile;

use super::incoming::{as_fasta, is_lesson};
use super::open::{Kind, check_size};
use super::reducer::Outcome;
use super::{Notice, Reading, Workspace, notices};

struct TextFile<'a> {
    name: &'a str,
    bytes: &'a [u8],
    text: Rc<str>,
}

/// In the order of opening.
#[derive(Default)]
struct Sorted<'a> {
    others: Vec<TextFile<'a>>,
    whole_models: Vec<TextFile<'a>>,
    model_parts: Vec<TextFile<'a>>,
    sequences: Vec<TextFile<'a>>,
}

impl<'a> TextFile<'a> {
    fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self, String> {
        check_size(bytes.len())?;
        let text = decode_text(bytes).map_err(|error| notices::in_file(name, &error))?;
        Ok(Self { name, bytes, text: AlignmentFile::text_of_file(name, &text).into() })
    }

    /// Whether it is a model in a format of its own, to which nothing can be joined.
    fn is_whole_model(&self) -> bool {
        let reading = Importer::default().look(&self.text);
        reading.blocks.is_empty() && reading.model.is_ok()
    }
}

impl Workspace {
    pub(super) fn open_file(&mut self, name: &str, bytes: &[u8]) -> Outcome {
        self.open_text_file(&TextFile::new(name, bytes)?)
    }

    fn open_text_file(&mut self, TextFile { name, bytes, text }: &TextFile) -> Outcome {
        if is_lesson(name, text) {
            self.reading = Some(Reading::of_file(name, Rc::clone(text)));
            return Ok(());
        }
        let outcome = self.open_text(Some(name.to_string()), Rc::clone(text), None);
        if let Some(source) =
            self.source.as_mut().filter(|source| source.text == *text && is_encoding_guessed(bytes))
        {
            source.bytes = Some((*bytes).into());
            if let (Ok(()), Some(Notice::Info(message))) = (&outcome, &mut self.notice) {
                *message = format!("{message} {}", notices::ENCODING_GUESSED);
                source.message.clone_from(message);
            }
        }
        outcome
    }

    pub(super) fn open_files(&mut self, files: &[(String, Vec<u8>)]) -> Outcome {
        let mut sorted = Sorted::default();
        let files = files.iter().map(|(name, bytes)| TextFile::new(name, bytes));
        let files = files.collect::<Result<Vec<_>, _>>()?;
        let of_numbers = files
            .iter()
            .filter_map(|file| read_model(&file.text).ok())
            .find(|draft| draft.alphabet().is_numbers());
        for file in files {
            let name = file.name;
            let pile = match self.kind_of(&file.text) {
                _ if is_lesson(name, &file.text) => &mut sorted.others,
                _ if of_numbers
                    .as_ref()
                    .is_some_and(|draft| super::is_series(&file.text, draft.alphabet())) =>
                {
                    &mut sorted.sequences
                }
                Kind::Model if file.is_whole_model() => &mut sorted.whole_models,
                Kind::Model => &mut sorted.model_parts,
                Kind::Sequence => &mut sorted.sequences,
                _ => &mut sorted.others,
            };
            pile.push(file);
        }
        let mut trial = self.clone();
        let outcome = trial.open_sorted(&sorted);
        if outcome.is_ok() {
            *self = trial;
        } else if trial.shown_source().is_some() {
            self.source = trial.source;
        }
        outcome
    }

    /// The notice that is left is the one about the model, if there is a model.
    fn open_sorted(&mut self, files: &Sorted) -> Outcome {
        let beside = files.sequences.first().map(|file| &*file.text);
        files.others.iter().try_for_each(|file| self.open_text_file(file))?;
        let mut models: Vec<_> = (files.whole_models.iter())
            .map(|file| (Some(file.name.to_owned()), Rc::clone(&file.text)))
            .collect();
        models.extend(match &files.model_parts[..] {
            [] => None,
            [file] => Some((Some(file.name.to_owned()), Rc::clone(&file.text))),
            parts => {
                Some((None, join_parts(parts.iter().map(|file| (file.name, &*file.text))).into()))
            }
        });
        let left_out: Vec<&str> = (models.iter().rev().skip(1).rev())
            .filter_map(|(name, _)| name.as_deref())
            .chain(self.displaced(&files.others))
            .collect();
        let left_out = (!left_out.is_empty()).then(|| notices::left_out(&left_out));
        let mut about_model = None;
        for (name, text) in models {
            self.open_model(name, text, None, beside)?;
            about_model = self.notice.take();
        }
        match &files.sequences[..] {
            [] => {}
            [file] => self.open_text_file(file)?,
            several => {
                let records = several.iter().map(|file| as_fasta(file.name, &file.text));
                self.open_text(None, records.collect::<String>().into(), None)?;
            }
        }
        // Numbers that their own model cannot read leave everything as it was.
        if let Some(Notice::Info(message)) =
            self.notice.clone().filter(|_| self.has_offer() && about_model.is_some())
        {
            return Err(message);
        }
        self.notice = left_out.map(Notice::Info).or(about_model).or(self.notice.take());
        Ok(())
    }

    /// The names of the files that a later one of their kind takes the place of.
    fn displaced<'a>(&self, files: &[TextFile<'a>]) -> Vec<&'a str> {
        let kind = |file: &TextFile| {
            (!is_lesson(file.name, &file.text)).then(|| discriminant(&self.kind_of(&file.text)))
        };
        let kinds: Vec<_> = files.iter().map(kind).collect();
        let is_displaced = |&index: &usize| kinds[index + 1..].contains(&kinds[index]);
        (0..files.len()).filter(is_displaced).map(|index| files[index].name).collect()
    }
}

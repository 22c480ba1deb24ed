use std::rc::Rc;

use trellis_engine::formats::{
    Choices, FileKind, Imported, Importer, holds_model, read_sequence, sniff, write_model,
    write_sequence,
};
use trellis_engine::limits;
use trellis_engine::model::{Draft, Edit, ModelError, RowStatus};
use trellis_engine::train::Method;

use super::Source;
use super::incoming::{check_sequence, is_mostly_readable, looks_like_dna};
use super::numbers::slip_in_column;
use super::numbers::{is_series, model_to_offer};
use super::reducer::Outcome;
use super::{
    Cursor, Document, Lecture, Notice, OpenedText, Origin, Plot, Screen, Setting, Snapshot, Tab,
    Training, Workspace, holds_alignment, notices, sample,
};
use trellis_engine::formats::read_numbers;

/// The largest file, or paste, that the app reads.
pub const FILE_BYTES: usize = 20_000_000;

/// A longer sequence stays a file, which the worker reads.
const SEQUENCE_BYTES: usize = 1_000_000;

/// Whether something is for the worker to read, going by its first bytes and its size.
pub fn is_for_worker(head: &[u8], size: usize, draft: &Draft) -> bool {
    let is_alignment = || {
        holds_alignment(&String::from_utf8_lossy(&head[..head.len().min(1 << 16)]), draft, false)
    };
    match sniff(head) {
        FileKind::Fasta | FileKind::Other if size > SEQUENCE_BYTES && is_alignment() => false,
        FileKind::Fasta => size > SEQUENCE_BYTES,
        FileKind::Other if size > SEQUENCE_BYTES => {
            let text = String::from_utf8_lossy(&head[..head.len().min(1 << 16)]);
            !Snapshot::is_scene(&text)
                && !Lecture::is_lecture(&text)
                && (is_series(&text, draft.alphabet()) || !holds_model(&text, draft.alphabet()))
        }
        kind => kind != FileKind::Other,
    }
}

pub(super) fn check_size(bytes: usize) -> Outcome {
    if bytes > FILE_BYTES { Err(notices::file_too_large()) } else { Ok(()) }
}

/// The length of the sequence that a model gets when the one that was there does not suit it.
const STAND_IN_LENGTH: usize = 8;

pub(super) fn stand_in(draft: &Draft) -> String {
    let samples = (0..20).filter_map(|seed| sample(draft, STAND_IN_LENGTH, seed).ok());
    let nearest = samples.min_by_key(|sample| sample.sequence.len().abs_diff(STAND_IN_LENGTH));
    nearest.map(|sample| write_sequence(&sample.sequence, &sample.alphabet)).unwrap_or_default()
}

/// What a text is.
pub(super) enum Kind {
    Lecture,
    Scene,
    Link(String),
    Model,
    Alignment,
    Sequence,
}

/// A model with a flaw opens, to be mended. One past a limit could not be used at all.
pub(super) fn check_model(imported: &Imported) -> Outcome {
    match imported.draft.validate() {
        Err(error @ ModelError::LargeCycle(_)) => Err(error.to_string()),
        // It is saved as a model file, so a larger one would be gone after a reload.
        _ if write_model(&imported.draft).len() > limits::MODEL_BYTES => {
            Err(notices::model_too_large())
        }
        _ => Ok(()),
    }
}

pub(super) fn understood(imported: &Imported) -> Vec<String> {
    if imported.notes.is_empty() {
        vec![notices::found_model_file(&imported.draft)]
    } else {
        imported.notes.clone()
    }
}

fn placed(name: Option<&str>, message: String) -> String {
    name.map_or(message.clone(), |name| notices::in_file(name, &message))
}

impl Workspace {
    pub(super) fn kind_of(&self, text: &str) -> Kind {
        let link = text.trim().split_once("#/").filter(|(_, path)| {
            !text.trim().contains(char::is_whitespace)
                && Screen::ALL.iter().any(|(_, known)| path.starts_with(known))
        });
        let is_wanted = self.settings.screen == Screen::Profile;
        let draft = self.draft_for_opening();
        match link {
            _ if Lecture::is_lecture(text) => Kind::Lecture,
            _ if Snapshot::is_scene(text) => Kind::Scene,
            Some((_, rest)) => Kind::Link(format!("/{rest}")),
            _ if is_series(text, draft.alphabet()) || slip_in_column(text).is_some() => {
                Kind::Sequence
            }
            _ if holds_alignment(text, draft, is_wanted) => Kind::Alignment,
            _ if holds_model(text, draft.alphabet()) => Kind::Model,
            _ => Kind::Sequence,
        }
    }

    pub(super) fn open_text(
        &mut self,
        name: Option<String>,
        text: Rc<str>,
        choices: Option<&Choices>,
    ) -> Outcome {
        let file = name.clone();
        let placed = |message| placed(file.as_deref(), message);
        check_size(text.len()).map_err(placed)?;
        // A sequence that was chosen with a model has waited for its preview to be confirmed.
        let beside = self
            .source
            .take()
            .filter(|source| source.is_shown && choices.is_some())
            .and_then(|source| source.beside);
        if text.trim().is_empty() {
            return Err(placed(notices::NOTHING_TO_OPEN.into()));
        }
        if let Some(outcome) = self.open_for_pair(&text) {
            return outcome.map_err(placed);
        }
        match self.kind_of(&text) {
            Kind::Lecture => self.open_lecture(&text).map_err(placed),
            Kind::Link(link) => self.open_link(&link),
            Kind::Scene => Snapshot::read(&text).map(|scene| self.restore(scene)).map_err(placed),
            Kind::Alignment => self.open_alignment(name.as_deref(), &text).map_err(placed),
            Kind::Sequence => self.open_sequence(name.as_deref(), &text).map_err(placed),
            Kind::Model => {
                self.open_model(name, text, choices, beside.as_deref())?;
                let about_model = self.notice.take();
                beside.iter().try_for_each(|sequence| self.open_sequence(None, sequence))?;
                self.notice = about_model;
                Ok(())
            }
        }
    }

    fn open_sequence(&mut self, name: Option<&str>, text: &str) -> Outcome {
        let alphabet = self.document.draft.alphabet().clone();
        let cause = alphabet.is_numbers().then(|| read_sequence(text, &alphabet).err()).flatten();
        if let Some(draft) = model_to_offer(text, &alphabet) {
            self.make_offer(
                name,
                draft,
                Source::Text(text.into()),
                cause.map(|cause| cause.to_string()),
            );
            return Ok(());
        } else if let Some(cause) = cause.filter(|_| is_series(text, &alphabet)) {
            return Err(cause.to_string());
        }
        slip_in_column(text).map_or(Ok(()), Err)?;
        check_sequence(text, &alphabet)?;
        let annotation = self
            .document
            .annotation_waiting_for(name)
            .filter(|_| text.trim_start().starts_with('>'));
        self.change(Document { annotation, ..self.document.with_sequence(text) });
        self.put_cursors(Cursor::DONE);
        if self.settings.screen == Screen::Profile {
            self.settings.screen = Screen::Unaligned;
            self.notice = Some(Notice::Info(notices::NOT_ALIGNED.into()));
        }
        if !alphabet.is_nucleotides() && looks_like_dna(text) && is_mostly_readable(text, &alphabet)
        {
            self.notice = Some(Notice::Info(notices::dna_read_as(&alphabet)));
        }
        self.offer_for_digits(text);
        if let Some(Ok(entries)) = alphabet.is_numbers().then(|| read_numbers(text, &alphabet)) {
            let notes = Some(entries[0].notes.join(" ")).filter(|notes| !notes.is_empty());
            self.notice = notes.map(Notice::Info).or(self.notice.take());
        }
        Ok(())
    }

    /// A text of matrices that gives no model, or a doubtful one, is shown, unless it comes from being shown.
    pub(super) fn open_model(
        &mut self,
        name: Option<String>,
        text: Rc<str>,
        choices: Option<&Choices>,
        beside: Option<&str>,
    ) -> Outcome {
        let (base, is_confirmed, unaided) =
            (Rc::clone(&self.document.draft), choices.is_some(), Choices::default());
        let importer = Importer::default()
            .onto(Some(&base))
            .with_choices(choices.unwrap_or(&unaided))
            .beside_sequence(beside);
        let reading = importer.of_file(name.as_deref().unwrap_or_default()).look(&text);
        let (is_of_blocks, lacks_names) = (reading.takes_choices(), reading.first_symbol.is_some());
        let checked = reading.model.map_err(|error| error.to_string()).and_then(|imported| {
            check_model(&imported)?;
            let off = imported
                .draft
                .uneven_rows()
                .into_iter()
                .find(|check| check.status == RowStatus::Off);
            let unread = beside
                .filter(|_| lacks_names)
                .and_then(|text| check_sequence(text, imported.draft.alphabet()).err());
            let doubt = off.map(|check| imported.draft.describe_row(check.row)).or(unread);
            doubt.filter(|_| is_of_blocks && !is_confirmed).map_or(Ok(imported), Err)
        });
        let message =
            checked.map(|imported| self.take_model(name.as_deref(), imported, beside.is_some()));
        let (is_shown, Ok(said) | Err(said)) = (message.is_err(), message);
        let message = placed(name.as_deref(), said);
        self.source = is_of_blocks.then(|| OpenedText {
            name,
            text,
            bytes: None,
            beside: beside.map(Rc::from),
            is_shown,
            message: message.clone(),
        });
        if is_shown {
            return Err(message);
        }
        self.notice = Some(Notice::Info(message));
        Ok(())
    }

    /// Answers with what was understood. A stand-in for the sequence goes unmentioned if one `follows`.
    fn take_model(&mut self, name: Option<&str>, imported: Imported, follows: bool) -> String {
        let mut notes = understood(&imported);
        let stem = name.map(|name| name.rsplit_once('.').map_or(name, |(stem, _)| stem));
        let title = stem.filter(|_| imported.draft.name().is_none() && !imported.notes.is_empty());
        let named =
            title.and_then(|title| imported.draft.edited(&Edit::SetName(title.into())).ok());
        if self.start_own(Rc::new(named.unwrap_or(imported.draft)), imported.sequence.as_deref()) {
            notes.extend((!follows).then(|| notices::STAND_IN.into()));
        } else if imported.sequence.is_some() {
            self.put_cursors(Cursor::DONE);
        }
        let rounds = imported.iterations.and_then(|count| count.parse::<usize>().ok());
        if imported.is_for_counting {
            self.document.paths = imported.path.map(Rc::from);
            self.count_as_rosalind();
        } else if let Some(rounds) = rounds.filter(|&rounds| rounds <= limits::ROUNDS) {
            // Only its name tells BA10I from BA10K.
            let is_viterbi = stem.is_some_and(|stem| stem.to_lowercase().contains("ba10i"));
            let methods = vec![if is_viterbi { Method::Viterbi(1) } else { Method::BaumWelch }];
            self.count_as_rosalind();
            self.settings.training = Training {
                methods,
                rounds,
                least_gain: 0.0,
                least_change: 0.0,
                step: None,
                ..Training::default()
            };
            self.settings.screen = Screen::Training;
            notes.push(notices::trains_as_rosalind(rounds, is_viterbi));
        } else if let Some(path) = imported.path {
            self.settings.set(Setting::Path(path));
            self.settings.set(Setting::Tab(Tab::Paths));
        }
        notes.join(" ")
    }

    /// Starts on a model of the user's own. Answers whether the sequence had to be made up.
    pub(super) fn start_own(&mut self, draft: Rc<Draft>, sequence: Option<&str>) -> bool {
        let plot = Plot::for_draft(&draft);
        let mut document = Document {
            draft,
            true_path: None,
            alignment: self.document.own_alignment(),
            example: None,
            origin: Origin::Own,
            ..self.document.clone()
        };
        let alphabet = document.draft.alphabet();
        // DNA skips digits, so rolls would pass as an empty sequence.
        let is_other_kind = alphabet.is_numbers() != self.document.draft.alphabet().is_numbers();
        // Rolls without spaces would pass as one large number.
        let is_one_number = is_other_kind
            && read_sequence(&document.sequence, alphabet).is_ok_and(|x| x.len() == 1);
        let suits = sequence.is_some()
            || (document.file.is_some()
                && (alphabet.is_nucleotides() || alphabet == self.document.draft.alphabet()))
            || (!is_one_number
                && (read_sequence(&document.sequence, alphabet)
                    .is_ok_and(|symbols| !symbols.is_empty())
                    || is_mostly_readable(&document.sequence, alphabet)));
        let stand_in = (!suits).then(|| stand_in(&document.draft));
        if let Some(text) = sequence.or(stand_in.as_deref()) {
            document = document.with_sequence(text);
        }
        self.start_on(document, plot);
        !suits
    }
}

//! Sequences that the worker holds: taking in their files, and the parts of them that Tables shows.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use trellis_analysis::genes::LEAST_GENE_BASES;
use trellis_engine::formats::read_model;
use trellis_engine::tables::{Cell, Decoding, Excerpt};

use super::data::Data;
use super::reducer::Outcome;
use super::run::{MOST_SYMBOLS, longest_sequence};
use super::tracks::Study;
use super::{
    Cursor, Document, Move, Notice, Origin, Part, Plot, Problem, Run, Screen, Tab, Workspace,
    notices,
};
use crate::shared::Shared;
use crate::workspace::data::StoredFile;

/// Tables shows this many columns on each side of a position in a long sequence.
const REACH: usize = 500;

impl Workspace {
    pub(super) fn use_file(
        &mut self,
        StoredFile { file, is_annotation, is_kept, offer }: StoredFile,
    ) {
        if let Some(draft) = offer.and_then(|model| read_model(&model).ok()) {
            let name = file.name.clone();
            return self.make_offer(Some(&name), draft, super::Source::File(file), None);
        }
        let is_awaited = [&self.document.file, &self.document.annotation]
            .into_iter()
            .flatten()
            .any(|known| known.key == file.key);
        let name = file.name.clone();
        self.attempt += 1;
        if is_annotation {
            self.change(Document {
                annotation: Some(file),
                true_path: None,
                paths: None,
                ..self.document.clone()
            });
            self.settings.tracks.forget_annotation();
            if !is_awaited && !self.document.has_own_file() && self.document.file.is_none() {
                self.notice = Some(Notice::Info(notices::annotation_waits(&name)));
            }
        } else if !is_awaited {
            let annotation = self.document.annotation_waiting_for(Some(&name));
            self.change(Document {
                file: Some(file),
                annotation,
                ..self.document.with_sequence("")
            });
            self.put_cursors(Cursor::DONE);
        }
        if !is_awaited && self.settings.screen == Screen::Tables {
            self.settings.screen = Screen::Tracks;
        }
        if !is_kept {
            self.notice = Some(Notice::Lasting(notices::file_not_kept(&name)));
        }
    }

    /// What the worker has to read before anything can be shown.
    pub fn wanted_records(&self) -> Option<ReadRecords> {
        (self.run.symbols == Err(Problem::Unread))
            .then(|| ReadRecords { data: self.document.data(), most: MOST_SYMBOLS })
    }

    pub(super) fn take_records(&mut self, task: &ReadRecords, records: &Records) {
        if self.wanted_records().as_ref() == Some(task) {
            self.run = Run::of_records(&self.document.draft, records);
            self.pin(self.settings.pinned.clone());
            self.inspect_wanted();
        }
    }

    /// The columns that Tables is waiting for.
    pub fn wanted_cut(&self) -> Option<Cut> {
        let reach = REACH.min(longest_sequence(&self.document.draft) / 2);
        matches!(self.run.decoding, Err(Problem::TooLong { .. })).then(|| Cut {
            study: self.study(),
            index: self.settings.around.saturating_sub(1),
            reach,
        })
    }

    pub(super) fn take_cut(&mut self, task: &Cut, cut: &CutOut) {
        if self.wanted_cut().as_ref() != Some(task) {
            return;
        }
        let pinned =
            self.pinned_run.as_mut().zip(self.settings.pinned.as_ref()).zip(cut.pinned.as_ref());
        for ((run, draft), excerpt) in
            [((&mut self.run, &self.document.draft), &cut.excerpt)].into_iter().chain(pinned)
        {
            if let Some(decoding) =
                draft.validate().ok().and_then(|model| Decoding::of_excerpt(&model, excerpt).ok())
            {
                (run.decoding, run.part) =
                    (Ok(Shared::new(cut.part.placed(decoding))), Some(cut.part.clone()));
            }
        }
        self.inspect_wanted();
    }

    /// Opens a position of the whole sequence in Tables.
    pub(super) fn go_to(&mut self, position: usize) {
        if self.settings.screen != Screen::Tables {
            (self.settings.screen, self.settings.tab) = (Screen::Tables, Tab::Posterior);
            self.put_cursors(Cursor::DONE);
        }
        self.notice.take_if(|notice| matches!(notice, Notice::Info(_)));
        self.settings.around = position;
        if self.run.is_cut() {
            self.run = self.run.with_model(&self.document.draft);
        }
        self.wanted_cell = Some((None, position));
        self.inspect_wanted();
    }

    /// Keeps the tables on the stretch between gaps that the settings point into.
    pub(super) fn turn_to_stretch(&mut self) {
        self.run.turn_to(&self.document.draft, self.settings.around);
        if let Some((run, draft)) = self.pinned_run.as_mut().zip(self.settings.pinned.as_ref()) {
            run.turn_to(draft, self.settings.around);
        }
    }

    /// Puts the cursor on the cell that was asked for, once there is a table.
    pub(super) fn inspect_wanted(&mut self) {
        self.turn_to_stretch();
        let Ok(decoding) = &self.run.decoding else { return };
        let Some((node, position)) = self.wanted_cell.take().filter(|_| decoding.length() > 0)
        else {
            return;
        };
        let (first, last) = decoding.positions().into_inner();
        let column = position.saturating_sub(self.run.offset()).clamp(first, last);
        let shown = self.run.offset() + column;
        if shown != position
            && self.run.length().is_some_and(|length| (1..=length).contains(&position))
        {
            self.notice = Some(Notice::Info(notices::in_a_gap(position, shown)));
        }
        if let Some(node) = node.or_else(|| Some(decoding.best_path()?.emitter(column).into())) {
            // Every table goes there, so that changing the tab stays at the position.
            let open = self.settings.tab;
            for tab in Tab::ALL {
                self.settings.tab = tab;
                self.move_cursor(Move::Inspect(Cell::new(node, column)));
            }
            self.settings.tab = open;
        }
    }

    /// Starts on a gene finder that has been trained on the sequence, which stays.
    pub(super) fn use_finder(&mut self, model: &str, note: String) -> Outcome {
        let draft = Rc::new(read_model(model).map_err(|error| error.to_string())?);
        let (plot, mut tracks) = (Plot::for_draft(&draft), self.settings.tracks.clone());
        self.start_on(
            Document {
                draft,
                true_path: None,
                example: None,
                origin: Origin::Own,
                ..self.document.clone()
            },
            plot,
        );
        tracks.least_length = LEAST_GENE_BASES;
        (self.settings.tracks, self.notice) = (tracks, Some(Notice::Info(note)));
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadRecords {
    pub data: Data,
    /// A record of up to this many symbols comes back as text.
    pub most: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Records {
    /// The name and the length of each.
    pub all: Rc<[(Option<String>, usize)]>,
    /// The length of the one that was asked for, and its symbols.
    pub length: usize,
    pub text: Option<String>,
    /// Of a record of numbers, an even selection of its rows.
    pub numbers: Vec<f64>,
}

/// Asks for the tables' columns around an index. Only the study's data and models count.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    pub study: Rc<Study>,
    pub index: usize,
    pub reach: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CutOut {
    pub excerpt: Excerpt,
    pub pinned: Option<Excerpt>,
    pub part: Part,
}

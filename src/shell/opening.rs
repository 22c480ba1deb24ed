//! Files and text that are chosen, dropped or pasted anywhere on the page.

use std::collections::VecDeque;
use std::rc::Rc;

use gloo::file::futures::read_as_bytes;
use gloo::file::{Blob, File};
use trellis_analysis::archive::is_zip;
use trellis_analysis::workbook::is_workbook;
use trellis_engine::formats::{FileKind, holds_model, sniff, unpack};
use trellis_engine::model::Draft;
use trellis_state::workspace::stored::backup::Backup;
use trellis_state::workspace::{
    Action, DataFile, FILE_BYTES, Notice, ReadModel, Reading, Screen, Workspace, holds_alignment,
    is_for_worker, notices as workspace_notices,
};
use trellis_teaching::class::Record;
use trellis_worker::tasks::{ReadWorkbook, StoreFile};
use web_sys::{ClipboardEvent, DataTransfer, FileList};
use yew::prelude::*;

use super::large_model::use_large_model;
use super::{backup, text};
use crate::browser::callbacks::use_stable;
use crate::browser::events::{target_within, use_window_event};
use crate::features::class;
use crate::jobs::{Stage, status, use_job};
use crate::shell::saving::Saving;

/// This much of a file tells what it is.
const HEAD_BYTES: u64 = 1 << 16;
/// A larger gzip file is not unpacked to see whether it is a model.
const PACKED_BYTES: u64 = 1_000_000;

/// The way in for everything that the user brings. What is large or annotated goes to the worker.
pub struct Opening {
    /// Takes the place of the app's own `send`.
    pub send: Callback<Action>,
    pub on_files: Callback<Option<FileList>>,
    /// The progress of a file on its way in.
    pub status: Html,
}

/// The files of one gesture, by who reads them.
#[derive(Clone, Default)]
struct Gesture {
    small: Vec<(String, Vec<u8>)>,
    large: Vec<(String, Blob)>,
    workbook: Option<(String, Blob)>,
}

/// What is in a gzipped model, alignment or lesson. Gzipped sequences are for the worker.
async fn unpacked(file: &File, head: &[u8], draft: &Draft) -> Option<Vec<u8>> {
    (sniff(head) == FileKind::Gzip && file.size() <= PACKED_BYTES).then_some(())?;
    let inside = unpack(&read_as_bytes(file).await.ok()?, FILE_BYTES).ok()?.into_owned();
    let text = String::from_utf8_lossy(&inside[..inside.len().min(HEAD_BYTES as usize)]);
    let is_model = sniff(&inside) == FileKind::Other && holds_model(&text, draft.alphabet());
    let is_lesson = Reading::is_lesson_file(file.name().trim_end_matches(".gz"));
    (is_model || is_lesson || holds_alignment(&text, draft, false)).then_some(inside)
}

/// Whether some files are a class's work. `takes_in` says which half of For a class is open, if that is.
async fn are_handed_in(files: &[File], takes_in: Option<bool>) -> bool {
    for file in files {
        let head = read_as_bytes(&file.slice(0, HEAD_BYTES)).await.unwrap_or_default();
        if takes_in.is_some_and(|takes_in| takes_in || is_zip(&file.name()))
            || Record::is_record(&head)
        {
            return true;
        }
    }
    false
}

impl Gesture {
    /// Sorts a file in. A backup is restored at once.
    async fn add(
        &mut self,
        file: &File,
        draft: &Draft,
        send: &Callback<Action>,
    ) -> Result<(), String> {
        let (name, head) = (file.name(), read_as_bytes(&file.slice(0, HEAD_BYTES)).await);
        let (head, size) = (
            head.map_err(|_| text::unreadable(&name))?,
            usize::try_from(file.size()).unwrap_or(usize::MAX),
        );
        if Backup::is_backup(&head) {
            send.emit(Action::Notify(Some(backup::restore(file).await)));
        } else if let Some(bytes) = unpacked(file, &head, draft).await {
            self.small.push((name.trim_end_matches(".gz").into(), bytes));
        } else if !Reading::is_lesson_file(&name)
            && !is_workbook(&name)
            && is_for_worker(&head, size, draft)
        {
            self.large.push((name, Blob::clone(file)));
        } else if size > FILE_BYTES {
            return Err(workspace_notices::in_file(&name, &workspace_notices::file_too_large()));
        } else if is_workbook(&name) {
            if self.workbook.replace((name, Blob::clone(file))).is_some() {
                return Err(text::ONE_WORKBOOK.into());
            }
        } else {
            let bytes = read_as_bytes(file).await.map_err(|_| text::unreadable(&name))?;
            self.small.push((name, bytes));
        }
        Ok(())
    }

    /// A model comes before its sequence, and that before its annotation.
    fn open(mut self, send: &Callback<Action>, upload: &Callback<Vec<(String, Blob)>>) {
        match <[_; 1]>::try_from(self.small) {
            Ok([(name, bytes)]) => send.emit(Action::OpenFile { name, bytes }),
            Err(files) if files.is_empty() => {}
            Err(files) => send.emit(Action::OpenFiles(files)),
        }
        self.large
            .sort_by_key(|(name, _)| [".bed", ".gff"].iter().any(|ending| name.contains(ending)));
        upload.emit(self.large);
    }
}

/// Opens a gesture's files, once the worker has turned any workbook among them into text.
#[hook]
fn use_gestures(
    send: &Callback<Action>,
    upload: &Callback<Vec<(String, Blob)>>,
) -> Callback<Gesture> {
    let (waiting, count, redraw) =
        (use_mut_ref(Gesture::default), use_mut_ref(|| 0), use_force_update());
    let (name, file) = waiting.borrow().workbook.clone().unzip();
    let job = use_job(
        name.map(|name| ReadWorkbook { name }),
        *count.borrow(),
        file.as_ref().map(AsRef::as_ref),
    );
    let outcome = match &job.stage {
        Stage::Done => job.output().map(|text| Ok(String::clone(text))),
        Stage::Failed(message) => Some(Err(message.clone())),
        _ => None,
    };
    use_effect_with((outcome, *count.borrow()), {
        let (waiting, send, upload) = (waiting.clone(), send.clone(), upload.clone());
        move |(outcome, _)| {
            let Some(outcome) = outcome else { return };
            let mut gesture = waiting.take();
            match (gesture.workbook.take(), outcome) {
                (Some((name, _)), Ok(text)) => {
                    gesture.small.push((name, text.clone().into()));
                    gesture.open(&send, &upload);
                }
                (Some(_), Err(message)) => {
                    send.emit(Action::Notify(Some(Notice::Error(message.clone()))))
                }
                (None, _) => {}
            }
        }
    });
    use_callback((send.clone(), upload.clone()), move |gesture: Gesture, (send, upload)| {
        if gesture.workbook.is_none() {
            return gesture.open(send, upload);
        }
        waiting.replace(gesture);
        *count.borrow_mut() += 1;
        redraw.force_update();
    })
}

fn has_files(data: &DataTransfer) -> bool {
    data.types().includes(&"Files".into(), 0)
}

/// A field keeps its own text, except that a whole model is no sequence. A spreadsheet puts a
/// picture on the clipboard beside its text, so the text comes first.
fn take(
    event: &Event,
    data: Option<DataTransfer>,
    draft: &Draft,
    send: &Callback<Action>,
    on_files: &Callback<Option<FileList>>,
) {
    let Some(data) = data.filter(|_| !event.default_prevented()) else { return };
    let text = data.get_data("text/plain").unwrap_or_default();
    let is_for_field =
        target_within(event, "input:not([type=range], [type=checkbox]), textarea, dialog")
            .is_some()
            && !(target_within(event, ".sequence").is_some()
                && (is_for_worker(text.as_bytes(), text.len(), draft)
                    || holds_alignment(&text, draft, false)
                    || (holds_model(&text, draft.alphabet())
                        && !trellis_state::workspace::is_series(&text, draft.alphabet()))));
    if has_files(&data) && (text.trim().is_empty() || event.type_() == "drop") {
        event.prevent_default();
        on_files.emit(data.files());
    } else if !is_for_field && !text.trim().is_empty() {
        event.prevent_default();
        send.emit(Action::OpenText { name: None, text: text.into(), choices: None });
    }
}

/// Has the worker take in files one after another. Returns the way to add some, and their progress.
#[hook]
fn use_uploads(
    draft: &Rc<Draft>,
    saving: &Saving,
    send: &Callback<Action>,
) -> (Callback<Vec<(String, Blob)>>, Option<Html>) {
    let (queue, redraw) = (use_mut_ref(VecDeque::<(StoreFile, Blob)>::new), use_force_update());
    let taken = use_mut_ref(|| 0);
    let (task, file) = queue.borrow().front().cloned().unzip();
    let job = use_job(task, *taken.borrow(), file.as_ref().map(AsRef::as_ref));
    let action = match &job.stage {
        Stage::Idle | Stage::Working(_) => None,
        Stage::Done => job.output().map(|file| Action::UseFile((**file).clone())),
        Stage::Failed(message) => Some(Action::Notify(Some(Notice::Error(message.clone())))),
        Stage::Cancelled => Some(Action::Notify(None)),
    };
    use_effect_with((action, *taken.borrow()), {
        let (queue, taken, send) = (queue.clone(), taken.clone(), send.clone());
        move |(action, _)| {
            if let Some(action) = action {
                queue.borrow_mut().pop_front();
                *taken.borrow_mut() += 1;
                send.emit(action.clone());
            }
        }
    });
    let add = use_callback(
        (saving.clone(), draft.alphabet().clone()),
        move |files: Vec<(String, Blob)>, (saving, alphabet)| {
            let tasks = files.into_iter().map(|(name, file)| {
                (
                    StoreFile { name, in_use: saving.files_in_use(), alphabet: alphabet.clone() },
                    file,
                )
            });
            queue.borrow_mut().extend(tasks);
            redraw.force_update();
        },
    );
    (add, matches!(job.stage, Stage::Working(_)).then(|| status(&job)))
}

#[hook]
pub fn use_opening(store: &Workspace, saving: &Saving, send: &Callback<Action>) -> Opening {
    let (draft, settings) = (store.draft_for_opening(), &store.settings);
    let takes_in = (settings.screen == Screen::Worksheets).then_some(settings.worksheet.takes_in);
    let ((upload, uploading), (read_model, reading)) =
        (use_uploads(store.draft_for_opening(), saving, send), use_large_model(send));
    let status = uploading.or(reading).map(|status| html! { <div class="banner">{ status }</div> });
    let gestures = (Rc::clone(draft), send.clone(), use_gestures(send, &upload), takes_in);
    let parts = (Rc::clone(draft), send.clone(), upload, read_model);
    let on_files = use_callback(gestures, |files: Option<FileList>, gestures| {
        let files =
            files.map(|files| gloo::file::FileList::from(files).to_vec()).unwrap_or_default();
        let (draft, send, open, takes_in) = gestures.clone();
        yew::platform::spawn_local(async move {
            if are_handed_in(&files, takes_in).await {
                return send.emit(class::take_in(&files).await);
            }
            let mut gesture = Gesture::default();
            for file in &files {
                if let Err(message) = gesture.add(file, &draft, &send).await {
                    return send.emit(Action::Notify(Some(Notice::Error(message))));
                }
            }
            open.emit(gesture);
        });
    });
    let on_files = use_stable(on_files);
    let send = use_callback(parts, |action, (draft, send, upload, read_model)| match action {
        Action::OpenText { text, .. } if is_for_worker(text.as_bytes(), text.len(), draft) => {
            upload.emit(vec![(DataFile::name_for_paste(&text), Blob::new(&*text))]);
        }
        Action::OpenText { ref text, .. } if let Some(task) = ReadModel::if_large(text, draft) => {
            read_model.emit(task);
        }
        action => send.emit(action),
    });
    let send = use_stable(send);

    let parts = (Rc::clone(draft), send.clone(), on_files.clone());
    use_window_event("dragover", Callback::from(|event: DragEvent| event.prevent_default()));
    let on_drop = use_callback(parts.clone(), |event: DragEvent, (draft, send, on_files)| {
        take(&event, event.data_transfer(), draft, send, on_files)
    });
    use_window_event("drop", on_drop);
    let on_paste = use_callback(parts, |event: ClipboardEvent, (draft, send, on_files)| {
        take(&event, event.clipboard_data(), draft, send, on_files)
    });
    use_window_event("paste", on_paste);
    Opening { send, on_files, status: status.unwrap_or_default() }
}

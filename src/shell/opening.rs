//! Files and text that are chosen, dropped or pasted anywhere on the page.

use std::collections::VecDeque;
use std::rc::Rc;

use gloo::file::futures::read_as_bytes;
use gloo::file::{Blob, File};
use trellis_engine::formats::holds_model;
use trellis_engine::model::Draft;
use trellis_state::workspace::stored::backup::Backup;
use trellis_state::workspace::{
    Action, FILE_BYTES, Notice, Reading, holds_alignment, is_for_worker,
    notices as workspace_notices,
};
use trellis_worker::tasks::StoreFile;
use web_sys::{ClipboardEvent, DataTransfer, FileList};
use yew::prelude::*;

use super::{backup, text};
use crate::browser::callbacks::use_stable;
use crate::browser::events::{target_within, use_window_event};
use crate::jobs::{Stage, status, use_job};
use crate::shell::saving::Saving;

/// This much of a file tells what it is.
const HEAD_BYTES: u64 = 1 << 16;

/// The way in for everything that the user brings. What is large or annotated goes to the worker.
pub struct Opening {
    /// Takes the place of the app's own `send`.
    pub send: Callback<Action>,
    pub on_files: Callback<Option<FileList>>,
    /// The progress of a file on its way in.
    pub status: Html,
}

/// Opens a model, a scene, a backup or a short sequence. Anything else comes back, for the worker.
async fn open(file: &File, draft: &Draft, send: &Callback<Action>) -> Option<(String, Blob)> {
    let head = read_as_bytes(&file.slice(0, HEAD_BYTES)).await;
    if head.as_ref().is_ok_and(|head| Backup::is_backup(head)) {
        send.emit(Action::Notify(Some(backup::restore(file).await)));
        return None;
    }
    let size = usize::try_from(file.size()).unwrap_or(usize::MAX);
    if !Reading::is_lesson_file(&file.name())
        && head.is_ok_and(|head| is_for_worker(&head, size, draft))
    {
        return Some((file.name(), Blob::clone(file)));
    }
    let refuse = |message| Action::Notify(Some(Notice::Error(message)));
    send.emit(if size > FILE_BYTES {
        refuse(workspace_notices::in_file(&file.name(), &workspace_notices::file_too_large()))
    } else {
        match read_as_bytes(file).await {
            Ok(bytes) => Action::OpenFile { name: file.name(), bytes },
            Err(_) => refuse(text::unreadable(&file.name())),
        }
    });
    None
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
                    || holds_model(&text, draft.alphabet())));
    if has_files(&data) && (text.trim().is_empty() || event.type_() == "drop") {
        event.prevent_default();
        on_files.emit(data.files());
    } else if !is_for_field && !text.trim().is_empty() {
        event.prevent_default();
        send.emit(Action::OpenText { name: None, text: text.into(), first_square: None });
    }
}

/// Has the worker take in files one after another. Returns the way to add some, and their progress.
#[hook]
fn use_uploads(saving: &Saving, send: &Callback<Action>) -> (Callback<Vec<(String, Blob)>>, Html) {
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
    let add = use_callback(saving.clone(), move |files: Vec<(String, Blob)>, saving| {
        let tasks = files
            .into_iter()
            .map(|(name, file)| (StoreFile { name, in_use: saving.files_in_use() }, file));
        queue.borrow_mut().extend(tasks);
        redraw.force_update();
    });
    (
        add,
        if matches!(job.stage, Stage::Working(_)) {
            html! { <div class="banner">{ status(&job) }</div> }
        } else {
            Html::default()
        },
    )
}

#[hook]
pub fn use_opening(draft: &Rc<Draft>, saving: &Saving, send: &Callback<Action>) -> Opening {
    let (upload, status) = use_uploads(saving, send);
    let parts = (Rc::clone(draft), send.clone(), upload);
    let on_files = use_callback(parts.clone(), |files: Option<FileList>, parts| {
        let (files, (draft, send, upload)) = (files.map(gloo::file::FileList::from), parts.clone());
        // One after another, so that a model, its sequence and their annotation can come together.
        yew::platform::spawn_local(async move {
            let mut large = Vec::new();
            for file in files.iter().flat_map(|files| files.iter()) {
                large.extend(open(file, &draft, &send).await);
            }
            large.sort_by_key(|(name, _)| {
                [".bed", ".gff"].iter().any(|ending| name.contains(ending))
            });
            upload.emit(large);
        });
    });
    let on_files = use_stable(on_files);
    let send = use_callback(parts, |action, (draft, send, upload)| match action {
        Action::OpenText { text, .. } if is_for_worker(text.as_bytes(), text.len(), draft) => {
            upload.emit(vec![(text::PASTED.into(), Blob::new(&*text))]);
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
    Opening { send, on_files, status }
}

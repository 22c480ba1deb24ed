//! Writes a backup file, and restores one. The files in it stay blobs, which never enter the app's memory.

use gloo::file::futures::read_as_bytes;
use gloo::file::{Blob, File};
use js_sys::{Array, Date};
use trellis_state::workspace::stored::backup::{Backup, HEAD_BYTES, ListedFile};
use trellis_state::workspace::stored::{keys_in_use, text as stored_text};
use trellis_state::workspace::{Notice, notices};
use trellis_worker::files;

use super::{example_files, text};
use crate::browser::files::download_file;
use crate::browser::storage::{LocalStorage, without_warning};

/// The error says what the file lacks, or that there is none.
pub async fn download(mut backup: Backup) -> Result<(), String> {
    let (keys, parts) = (backup.keys(), Array::new());
    for key in &keys {
        if let Some(file) = files::stored(key).await {
            backup.files.push(ListedFile { key: key.clone(), bytes: file.size() as u64 });
            parts.push(&file);
        }
    }
    parts.unshift(&backup.first_line().into());
    let whole = web_sys::Blob::new_with_blob_sequence(&parts).ok();
    let today = String::from(Date::new_0().to_iso_string().slice(0, 10));
    whole
        .and_then(|whole| download_file(&text::backup_name(&today), whole.into()))
        .ok_or(text::NO_BACKUP)?;
    match keys.len() - backup.files.len() {
        0 => Ok(()),
        lacking => Err(text::backup_lacks(lacking)),
    }
}

pub async fn restore(file: &File) -> Notice {
    restored(file)
        .await
        .unwrap_or_else(|cause| Notice::Error(notices::in_file(&file.name(), &cause)))
}

async fn restored(file: &File) -> Result<Notice, String> {
    let head = read_as_bytes(&file.slice(0, HEAD_BYTES)).await;
    let (backup, mut start) = Backup::read(&head.map_err(|_| text::UNREADABLE)?, file.size())?;
    let mut parts = Vec::new();
    for (number, listed) in (1..).zip(&backup.files) {
        let part = web_sys::Blob::from(Blob::slice(file, start, start + listed.bytes));
        if files::hash(&part).await.ok_or(text::UNREADABLE)? != listed.hash() {
            return Err(stored_text::wrong_hash(number));
        }
        parts.push((&listed.key, part));
        start += listed.bytes;
    }
    // The files come first, so that no entry names one that is not there yet.
    let in_use: Vec<String> = keys_in_use(&LocalStorage).into_iter().chain(backup.keys()).collect();
    let mut refused = 0;
    for (key, part) in parts {
        refused += usize::from(!files::store(key, &part, &in_use).await);
    }
    let restored = without_warning(|| backup.restore(&LocalStorage));
    // If this fails, opening the model that needs an example says so.
    _ = example_files::fetch_for_saved_work(Vec::new()).await;
    let message = stored_text::restored(&restored);
    Ok(match (refused, restored.without_room) {
        (0, 0) => Notice::Info(message),
        (0, _) => Notice::Error(message),
        _ => Notice::Error(text::files_not_restored(&message, refused)),
    })
}

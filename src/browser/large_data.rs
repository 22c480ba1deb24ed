//! Carries the large values of saved scenes to and from IndexedDB, where the user's files are too.

use std::rc::Rc;

use gloo::file::Blob;
use gloo::file::futures::read_as_bytes;
use trellis_state::workspace::stored::{keys_in_use, large_data};
use trellis_worker::files;

use super::storage::LocalStorage;

/// Gives back those that the browser has taken.
pub async fn store(values: Vec<Rc<str>>) -> Vec<Rc<str>> {
    let mut stored = Vec::new();
    for value in values {
        let (key, file) = (large_data::key_of(&value), Blob::new(&*value));
        if files::store(&key, file.as_ref(), &keys_in_use(&LocalStorage)).await {
            stored.push(value);
        }
    }
    stored
}

/// Hands the state those that are there. Opening an entry reports any that is not.
pub async fn fetch(keys: impl IntoIterator<Item = String>) {
    for key in keys {
        if let Some(file) = files::stored(&key).await
            && let Ok(bytes) = read_as_bytes(&file.into()).await
        {
            large_data::supply(String::from_utf8_lossy(&bytes).into());
        }
    }
}

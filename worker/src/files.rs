//! Users' files, by the hash of their content: at hand for this visit, and in IndexedDB for later ones.
//! The page stores the large values of saved scenes here too, and reaches the files for a backup.

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::{Array, Date, Error, Uint8Array};
use rexie::{ObjectStore, Rexie, TransactionMode};
use trellis_state::workspace::DataFile;
use trellis_state::workspace::stored::large_data;
use wasm_bindgen::prelude::*;
use web_sys::Blob;
use xxhash_rust::xxh3::Xxh3Default;

use crate::context::{Context, Outcome};
use crate::text;

const DATABASE: &str = "trellis";
/// Its values are `[file, milliseconds since 1970]`.
const STORE: &str = "files";
const HOUR_MILLIS: f64 = 3600.0 * 1000.0;
const WEEK_MILLIS: f64 = 7.0 * 24.0 * HOUR_MILLIS;
const CHUNK_BYTES: f64 = (1 << 21) as f64;

thread_local! {
    static AT_HAND: RefCell<BTreeMap<String, Blob>> = RefCell::default();
}

async fn database() -> rexie::Result<Rexie> {
    Rexie::builder(DATABASE).version(1).add_object_store(ObjectStore::new(STORE)).build().await
}

/// Answers whether the browser has kept the file for later.
pub(crate) async fn keep(key: &str, file: &Blob, in_use: &[String]) -> bool {
    AT_HAND.with_borrow_mut(|files| files.insert(key.into(), file.clone()));
    store(key, file, in_use).await
}

/// How long a file stays that no saved work names. Every edit of a large value leaves one behind.
fn grace_millis(key: &str) -> f64 {
    if key.starts_with(large_data::KEY_PREFIX) { HOUR_MILLIS } else { WEEK_MILLIS }
}

/// Puts a file in IndexedDB, and removes old ones that are not in use. Answers whether that worked.
pub async fn store(key: &str, file: &Blob, in_use: &[String]) -> bool {
    let stored = async {
        let transaction = database().await?.transaction(&[STORE], TransactionMode::ReadWrite)?;
        let store = transaction.store(STORE)?;
        for (other, entry) in store.scan(None, None, None, None).await? {
            let age = Date::now() - Array::from(&entry).get(1).as_f64().unwrap_or(f64::INFINITY);
            let is_stale = |key: String| age > grace_millis(&key) && !in_use.contains(&key);
            if other.as_string().is_some_and(is_stale) {
                store.delete(other).await?;
            }
        }
        store.put(&Array::of2(file, &Date::now().into()), Some(&key.into())).await?;
        transaction.done().await
    };
    stored.await.is_ok_and(|result| result.is_committed())
}

pub async fn stored(key: &str) -> Option<Blob> {
    let transaction =
        database().await.ok()?.transaction(&[STORE], TransactionMode::ReadOnly).ok()?;
    Array::from(&transaction.store(STORE).ok()?.get(key.into()).await.ok()??).get(0).dyn_into().ok()
}

#[wasm_bindgen]
extern "C" {
    /// Has the page fetch a file of the build: see `static/start/worker.js`.
    #[wasm_bindgen(catch, js_name = trellisDownload)]
    async fn download(path: &str) -> Result<JsValue, JsValue>;
}

async fn find(file: &DataFile) -> Outcome<Blob> {
    if let Some(path) = file.bundled_path() {
        let cause = |error: JsValue| error.unchecked_into::<Error>().message().into();
        return download(path).await.map(JsCast::unchecked_into).map_err(cause);
    }
    match AT_HAND.with_borrow(|files| files.get(&file.key).cloned()) {
        Some(blob) => Ok(blob),
        None => stored(&file.key).await.ok_or_else(|| text::missing(file)),
    }
}

async fn chunk(file: &Blob, start: f64) -> Option<Vec<u8>> {
    let chunk = file.slice_with_f64_and_f64(start, start + CHUNK_BYTES).ok()?;
    Some(Uint8Array::new(&chunk.array_buffer().await.ok()?).to_vec())
}

/// The hash that a file is stored under, unless it cannot be read.
pub async fn hash(file: &Blob) -> Option<String> {
    let (mut hash, mut start) = (Xxh3Default::new(), 0.0);
    while start < file.size() {
        hash.update(&chunk(file, start).await?);
        start += CHUNK_BYTES;
    }
    Some(format!("{:032x}", hash.digest128()))
}

/// Hands `take` the bytes of a scene's file.
pub(crate) async fn read(
    file: &DataFile,
    context: &Context,
    take: &mut dyn FnMut(&[u8]) -> Outcome<()>,
) -> Outcome<()> {
    let blob = find(file).await.map_err(|message| context.mishap(message))?;
    stream(&file.name, &blob, text::READING, context, take).await
}

/// Hands `take` a file's bytes, a chunk at a time.
pub(crate) async fn stream(
    name: &str,
    file: &Blob,
    stage: &str,
    context: &Context,
    take: &mut dyn FnMut(&[u8]) -> Outcome<()>,
) -> Outcome<()> {
    let mut start = 0.0;
    while start < file.size() {
        let bytes =
            chunk(file, start).await.ok_or_else(|| context.mishap(text::unreadable(name)))?;
        // A little of a gzip file can be a lot of work.
        for piece in bytes.chunks(1 << 16) {
            take(piece)?;
            start += piece.len() as f64;
            context.reached(stage, start / file.size()).await?;
        }
    }
    Ok(())
}

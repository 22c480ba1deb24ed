//! Users' files, by the hash of their content: at hand for this visit, and in IndexedDB for later ones.

use std::cell::RefCell;
use std::collections::BTreeMap;

use js_sys::{Array, Date, Error, Uint8Array};
use rexie::{ObjectStore, Rexie, TransactionMode};
use trellis_state::workspace::DataFile;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

use crate::context::{Context, Outcome};
use crate::text;

const DATABASE: &str = "trellis";
/// Its values are `[file, milliseconds since 1970]`.
const STORE: &str = "files";
const WEEK_MILLIS: f64 = 7.0 * 24.0 * 3600.0 * 1000.0;
const CHUNK_BYTES: f64 = (1 << 21) as f64;

thread_local! {
    static AT_HAND: RefCell<BTreeMap<String, Blob>> = RefCell::default();
}

async fn database() -> rexie::Result<Rexie> {
    Rexie::builder(DATABASE).version(1).add_object_store(ObjectStore::new(STORE)).build().await
}

/// Answers whether the browser has kept the file for later.
pub async fn keep(key: &str, file: &Blob, in_use: &[String]) -> bool {
    AT_HAND.with_borrow_mut(|files| files.insert(key.into(), file.clone()));
    let stored = async {
        let transaction = database().await?.transaction(&[STORE], TransactionMode::ReadWrite)?;
        let store = transaction.store(STORE)?;
        for (other, entry) in store.scan(None, None, None, None).await? {
            let age = Date::now() - Array::from(&entry).get(1).as_f64().unwrap_or(f64::INFINITY);
            if age > WEEK_MILLIS && other.as_string().is_some_and(|other| !in_use.contains(&other))
            {
                store.delete(other).await?;
            }
        }
        store.put(&Array::of2(file, &Date::now().into()), Some(&key.into())).await?;
        transaction.done().await
    };
    stored.await.is_ok_and(|result| result.is_committed())
}

async fn stored(key: &str) -> Option<Blob> {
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

pub async fn find(file: &DataFile) -> Outcome<Blob> {
    if let Some(path) = file.bundled_path() {
        let cause = |error: JsValue| error.unchecked_into::<Error>().message().into();
        return download(path).await.map(JsCast::unchecked_into).map_err(cause);
    }
    match AT_HAND.with_borrow(|files| files.get(&file.key).cloned()) {
        Some(blob) => Ok(blob),
        None => stored(&file.key).await.ok_or_else(|| text::missing(&file.name)),
    }
}

/// Hands `take` a file's bytes, a chunk at a time.
pub async fn stream(
    name: &str,
    file: &Blob,
    stage: &str,
    context: &Context,
    take: &mut dyn FnMut(&[u8]) -> Outcome<()>,
) -> Outcome<()> {
    let mut start = 0.0;
    while start < file.size() {
        let chunk =
            async { file.slice_with_f64_and_f64(start, start + CHUNK_BYTES)?.array_buffer().await };
        let bytes = Uint8Array::new(&chunk.await.map_err(|_| text::unreadable(name))?).to_vec();
        // A little of a gzip file can be a lot of work.
        for piece in bytes.chunks(1 << 16) {
            take(piece)?;
            start += piece.len() as f64;
            context.reached(stage, start / file.size()).await?;
        }
    }
    Ok(())
}

//! The files that are fetched when they are needed, and the worker. `static/start/` gets them, and
//! says why when it cannot.

use std::collections::BTreeSet;

use js_sys::{Error, Promise, Uint8Array};
use trellis_state::workspace::example_files;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, Worker};

#[wasm_bindgen]
extern "C" {
    /// Where a file of the build is.
    #[wasm_bindgen(js_namespace = trellisAssets)]
    pub fn address(path: &str) -> String;

    #[wasm_bindgen(js_namespace = trellisAssets)]
    fn download(path: &str) -> Promise;

    #[wasm_bindgen(js_name = trellisLaunchWorker)]
    fn launch_worker() -> Promise;
}

fn message(error: JsValue) -> String {
    error.unchecked_into::<Error>().message().into()
}

/// A file of the build, or a sentence for the user that names the cause.
pub async fn fetch(path: &str) -> Result<Vec<u8>, String> {
    bytes(download(path)).await
}

async fn bytes(download: Promise) -> Result<Vec<u8>, String> {
    let file: Blob = download.await.map_err(message)?.unchecked_into();
    Ok(Uint8Array::new(&file.array_buffer().await.map_err(message)?).to_vec())
}

/// Fetches examples' files, and hands them to the state.
pub async fn fetch_examples(paths: Vec<&'static str>) -> Result<(), String> {
    // All are asked for before any is waited for.
    let paths = BTreeSet::from_iter(paths).into_iter();
    let downloads: Vec<_> = paths.map(|path| (path, download(path))).collect();
    for (path, download) in downloads {
        example_files::supply(path, String::from_utf8_lossy(&bytes(download).await?).into());
    }
    Ok(())
}

/// A worker that is ready for orders, or a sentence for the user that names the cause.
pub async fn start_worker() -> Result<Worker, String> {
    launch_worker().await.map(JsCast::unchecked_into).map_err(message)
}

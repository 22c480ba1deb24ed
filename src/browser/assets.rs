//! The files that are fetched when they are needed, and the worker. `static/start/` gets them, and
//! says why when it cannot.

use js_sys::{Error, Promise, Uint8Array};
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
    let file: Blob = download(path).await.map_err(message)?.unchecked_into();
    Ok(Uint8Array::new(&file.array_buffer().await.map_err(message)?).to_vec())
}

/// A worker that is ready for orders, or a sentence for the user that names the cause.
pub async fn start_worker() -> Result<Worker, String> {
    launch_worker().await.map(JsCast::unchecked_into).map_err(message)
}

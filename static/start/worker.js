// The worker's side of its start. The first message has its WebAssembly, and a port on which the page
// takes requests for files. The Rust program takes over the later messages.

// A copy in memory has the bindings in front of this script.
if (typeof wasm_bindgen === "undefined") importScripts("trellis-worker.js");

self.onmessage = ({ data: wasm, ports: [page] }) => {
  globalThis.trellisDownload = (path) =>
    new Promise((resolve, reject) => {
      const reply = new MessageChannel();
      reply.port1.onmessage = ({ data }) => (data.file ? resolve(data.file) : reject(new Error(data.cause)));
      page.postMessage(path, [reply.port2]);
    });
  wasm_bindgen({ module_or_path: wasm }).catch(reportError);
};

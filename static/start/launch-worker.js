// The page's side of starting the worker. The page fetches every file for it, so that it works the
// same on a site, in a sandbox and in trellis.html.
"use strict";
{
  const SCRIPT = "worker.js";
  const BINDINGS = "trellis-worker.js";
  const WASM = "trellis-worker_bg.wasm";

  /** @param {MessageEvent<string>} request */
  function answer({ data: path, ports: [reply] }) {
    trellisAssets.download(path).then(
      (file) => reply.postMessage({ file }),
      (error) => reply.postMessage({ cause: error.message }),
    );
  }

  /**
   * @param {string} address
   * @param {ArrayBuffer} wasm
   * @returns {Promise<Worker>} Once it has said that it is ready.
   */
  const run = (address, wasm) =>
    new Promise((resolve, reject) => {
      const worker = new Worker(address);
      const downloads = new MessageChannel();
      downloads.port1.onmessage = answer;
      worker.onmessage = () => {
        worker.onmessage = worker.onerror = null;
        resolve(worker);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        reject(event);
      };
      worker.postMessage(wasm, [downloads.port2]);
    });

  /**
   * A worker's script has to be of the page's origin, and of a script's type. A copy in memory always
   * is, but a Content-Security-Policy can forbid it, so it is the second choice.
   * @param {ArrayBuffer} wasm
   */
  async function runCopy(wasm) {
    const parts = await Promise.all([BINDINGS, SCRIPT].map((path) => trellisAssets.download(path)));
    const address = URL.createObjectURL(new Blob(parts, { type: "text/javascript" }));
    try {
      return await run(address, wasm);
    } catch {
      throw new Error(await trellisCauses.ofRefusedWorker());
    } finally {
      URL.revokeObjectURL(address);
    }
  }

  globalThis.trellisLaunchWorker = async () => {
    const wasm = await (await trellisAssets.download(WASM)).arrayBuffer();
    const address = trellisAssets.address(SCRIPT);
    return address.startsWith(`${origin}/`) ? run(address, wasm).catch(() => runCopy(wasm)) : runCopy(wasm);
  };
}

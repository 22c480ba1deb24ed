// Fetches the files of the build, for the page and for its worker. An error's message names the cause.
"use strict";
{
  const folder = /** @type {HTMLScriptElement} */ (document.currentScript).src;

  /**
   * @param {Response} response
   * @param {(bytes: number, total?: number) => void} onProgress
   */
  async function read(response, onProgress) {
    // The length is that of what is sent, and the bytes are counted after they have been unpacked.
    const isPlain = response.type === "basic" && !response.headers.has("Content-Encoding");
    const total = (isPlain && Number(response.headers.get("Content-Length"))) || undefined;
    const reader = response.body?.getReader();
    const chunks = [];
    let bytes = 0;
    for (let next; (next = await reader?.read())?.value;) {
      chunks.push(next.value);
      onProgress((bytes += next.value.length), total);
    }
    return new Blob(chunks);
  }

  /** @param {Blob} file */
  const isWebPage = async (file) => /^\s*<(!doctype html|html)/i.test(await file.slice(0, 100).text());

  globalThis.trellisAssets = {
    // trellis.html replaces this, since its files are in the page.
    address: (path) => new URL(path, folder).href,

    async download(path, onProgress = () => {}) {
      const address = trellisAssets.address(path);
      const failed = async () => {
        throw new Error(await trellisCauses.ofFailedRequest(address, path));
      };
      const response = await fetch(address).catch(failed);
      if (!response.ok) throw new Error(trellisCauses.ofStatus(path, response.status));
      const file = await read(response, onProgress).catch(() => {
        throw new Error(trellisCauses.ofBrokenDownload(path));
      });
      if (await isWebPage(file)) throw new Error(trellisCauses.ofWebPage(path));
      return file;
    },
  };
}

// Has the app of `trellis.html` find its files in the page.

const ADDRESSES = /** @type {Record<string, string>} */ (/** @type {unknown} */ (undefined));

globalThis.trellisAssets.address = (path) => ADDRESSES[path] ?? path;

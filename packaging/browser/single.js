// Has the app of `trellis.html` find its files in the page, where each is a `data:` address in pieces.
{
  /** @type {Map<string | null, string>} */
  const addresses = new Map();
  for (const piece of document.querySelectorAll("script[data-file]")) {
    const path = piece.getAttribute("data-file");
    addresses.set(path, (addresses.get(path) ?? "") + piece.textContent);
  }
  globalThis.trellisAssets.address = (path) => addresses.get(path) ?? path;
}

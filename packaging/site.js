// The static site: Trunk's build and the service worker. The build's files are in a folder that is
// named after their content, so that a page can only ever get those of its own build.

import { createHash } from "node:crypto";
import { append, browserScript, fileOf } from "./build.js";

/**
 * @param {import("./build.js").Build} build
 * @returns {Map<string, Buffer | string>} The files by their paths.
 */
export function site(build) {
  const hash = createHash("sha256").update(build.page);
  for (const part of [...build.files].flat()) hash.update(part);
  const folder = hash.digest("hex").slice(0, 12);

  /** @type {Map<string, Buffer | string>} */
  const placed = new Map([...build.files].map(([path, file]) => [`${folder}/${path}`, file]));
  const paths = [...placed.keys()];
  const essential = paths.filter((path) => /\.(js|css|wasm)$/.test(path));
  const page = append(
    build.page.replace(/ (src|href)="\.\//g, ` $1="${folder}/`),
    "head",
    // A server that compresses does not say how long the file is.
    `<meta name="trellis-wasm-bytes" content="${fileOf(build, build.wasm).length}">`,
    '<meta name="trellis-service-worker" content="offline.js">',
  );
  return placed
    .set("offline.js", browserScript("offline.js", { BUILD: folder, FILES: paths, ESSENTIAL: essential }))
    .set("index.html", page);
}

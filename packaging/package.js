// Turns a build of Trunk's into `site/` and `trellis.html`.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { fileOf, readBuild } from "./build.js";
import { singlePage } from "./single.js";
import { site } from "./site.js";

const [from, to] = process.argv.slice(2);
const build = readBuild(from);
const files = site(build);

rmSync(join(to, "site"), { recursive: true, force: true });
for (const [path, file] of files) {
  mkdirSync(dirname(join(to, "site", path)), { recursive: true });
  writeFileSync(join(to, "site", path), file);
}
writeFileSync(join(to, "trellis.html"), singlePage(build));
console.log(`Wrote ${join(to, "site")} and ${join(to, "trellis.html")}`);

/** @param {string} path */
const gzipped = (path) => (gzipSync(fileOf(build, path)).length / 1e6).toFixed(2);
console.log(
  `Gzipped, the app is ${gzipped(build.wasm)} MB and the worker ${gzipped("trellis-worker_bg.wasm")} MB.`,
);

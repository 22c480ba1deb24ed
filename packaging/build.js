// Reads what Trunk has built.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/**
 * @typedef {object} Build
 * @property {string} page index.html.
 * @property {Map<string, Buffer>} files All the others, by their paths.
 * @property {string} wasm The path of the app's WebAssembly.
 */

const STYLESHEET = /<link rel="stylesheet" href="\.\/([^"]+)"[^>]*>\s*/g;
const COMMENTS_AND_INDENTS = /\/\*.*?\*\/|^ +/gms;

/**
 * The stylesheets become one, because nothing is shown until all of them have come.
 * @param {string} folder
 * @returns {Build}
 */
export function readBuild(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, "/"));
  const files = new Map(paths.sort().map((path) => [path, readFileSync(join(folder, path))]));
  /** @param {string} path */
  const take = (path) => {
    const text = fileOf({ files }, path).toString();
    files.delete(path);
    return text;
  };
  const built = take("index.html");
  const styles = [...built.matchAll(STYLESHEET)].map(([, path]) => take(path)).join("");
  files.set("styles.css", Buffer.from(styles.replace(COMMENTS_AND_INDENTS, "")));
  files.set("LICENSE.txt", readFileSync("LICENSE"));
  const page = append(built.replace(STYLESHEET, ""), "head", '<link rel="stylesheet" href="./styles.css">');
  return { page, files, wasm: page.match(/"trellis-wasm" content="([^"]+)"/)?.[1] ?? "for the app" };
}

/**
 * @param {Pick<Build, "files">} build
 * @param {string} path
 */
export function fileOf({ files }, path) {
  const file = files.get(path);
  if (!file) throw new Error(`The build has no file ${path}. Has Trunk's output changed?`);
  return file;
}

/**
 * @param {string} page
 * @param {"head" | "body"} element
 * @param {string[]} tags
 */
export const append = (page, element, ...tags) =>
  page.replace(`</${element}>`, (end) => [...tags, end].join("\n"));

/**
 * A script of `packaging/browser`, with values for the constants that it declares as `undefined`.
 * @param {string} name
 * @param {Record<string, unknown>} [values]
 */
export function browserScript(name, values = {}) {
  const text = readFileSync(new URL(`browser/${name}`, import.meta.url), "utf8");
  return text.replace(
    /^const (\w+) = .*undefined\)+;$/gm,
    (_, key) => `const ${key} = ${JSON.stringify(values[key])};`,
  );
}

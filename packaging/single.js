// The whole app as one page, which needs no server.

import { append, browserScript, fileOf } from "./build.js";

/** @type {Record<string, string>} */
const TYPES = { js: "text/javascript", svg: "image/svg+xml", woff2: "font/woff2" };

const WITHOUT_SCRIPT =
  "<p>Its script has not run: JavaScript is turned off, or this site forbids scripts inside a page. " +
  "Save this file, and open it from your disk.</p>";

/** @param {string} text */
const inlineScript = (text) => `<script>${text.replaceAll("</script", "<\\/script")}</script>`;

/**
 * WebKit's time to read an element grows faster than its length, so a file is cut into many.
 * @param {string} path
 * @param {string} text
 */
const inPieces = (path, text) =>
  (text.match(/.{1,65536}/g) ?? []).map(
    (piece) => `<script type="text/plain" data-file="${path}">${piece}</script>`,
  );

/** @param {import("./build.js").Build} build */
export function singlePage(build) {
  const rest = new Set(build.files.keys());
  /** @param {string} path */
  const take = (path) => {
    rest.delete(path);
    return fileOf(build, path).toString();
  };
  /** @param {string} path */
  const dataAddress = (path) => {
    const type = TYPES[path.slice(path.lastIndexOf(".") + 1)] ?? "application/octet-stream";
    return `data:${type};base64,${fileOf(build, path).toString("base64")}`;
  };
  const styles = take("styles.css").replace(
    /url\("(fonts\/[^"]+)"\)/g,
    (_, path) => `url("${dataAddress(path)}")`,
  );
  const page = build.page
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${styles}</style>`)
    .replace(/ href="\.\/([^"]+)"/g, (_, path) => ` href="${dataAddress(path)}"`)
    .replace(/<script src="\.\/([^"]+)"[^>]*><\/script>/g, (_, path) => inlineScript(take(path)))
    .replace(/(<div class="without-script">).*?(<\/div>)/s, `$1${WITHOUT_SCRIPT}$2`);
  const pieces = [...rest].flatMap((path) => inPieces(path, dataAddress(path)));
  // The files go last, so that the page shows while they are read.
  return append(page, "body", ...pieces, inlineScript(browserScript("single.js")));
}

// A file server such as a university has, for the tests of loading, hosting and offline use.

import { existsSync, readFileSync } from "node:fs";
import { serveSite, SITE } from "../bench/site.js";
import { expect, test as base } from "./app.js";

const SUB_PATH = "courses/bio 101/hmm/";
const TYPES = { html: "text/html", js: "text/javascript", css: "text/css" };

/** The name of the folder that has the site's files. */
export const buildFolder = () => readFileSync(`${SITE}/index.html`, "utf8").match(/"([0-9a-f]{12})\//)[1];

/**
 * `server` has the site under a sub-path, and `app` opens it there. A test can change at any time:
 * - `types`, by the ending of a file's name, and `headers`;
 * - `folder`, whose name is all that tells one build from another;
 * - `intercept(path, response, body)`, which returns something if it has taken the request over.
 */
export const test = base.extend({
  server: async ({ app }, use) => {
    const built = buildFolder();
    const server = { types: { ...TYPES }, headers: {}, folder: built, intercept: () => false };
    const { address, close } = await serveSite((request, response) => {
      const path = decodeURI(request.url).replace(`/${SUB_PATH}`, "") || "index.html";
      const isPage = ["index.html", "offline.js"].includes(path);
      const file = `${SITE}/${path.replace(server.folder, built)}`;
      const type = server.types[path.split(".").pop()] ?? "application/octet-stream";
      response.setHeaders(
        new Headers({ "Content-Type": type, "Cache-Control": "no-store", ...server.headers }),
      );
      if (!(isPage || path.startsWith(server.folder)) || !existsSync(file))
        return response.writeHead(404).end();
      const body = isPage ? readFileSync(file, "utf8").replaceAll(built, server.folder) : readFileSync(file);
      if (!server.intercept(path, response, body)) response.end(body);
    });
    app.address = encodeURI(address + SUB_PATH);
    await use(Object.assign(server, { close }));
    close();
  },
});

/** For `intercept`: answers with this status for the paths that match. */
export const refuse = (pattern, status) => (path, response) =>
  pattern.test(path) && response.writeHead(status).end();

export async function expectCasino(app) {
  await app.press("Next ›");
  await expect(app.cell("F,1")).toHaveText("0.08333");
}

/** This takes the worker, and a data file that the worker reads. */
export async function chooseGene(app) {
  await app.press("Sequences");
  await app.field("Example").selectOption({ label: "Exons and introns in a human gene" });
}

export const expectSegments = (app) =>
  expect(app.page.locator(".segment-list tbody tr").first()).toBeVisible({ timeout: 20_000 });

/** Uses a file of each kind that is fetched after the start. */
export async function expectAllParts(app) {
  await chooseGene(app);
  await expect(app.page.locator(".sequence")).toContainText("2,016", { timeout: 20_000 });
  await expectSegments(app);
  await app.press("Lessons");
  await expect(app.page.getByRole("link", { name: "The casino, and a path" })).toBeVisible();
  await expect(app.alert).toHaveCount(0);
}

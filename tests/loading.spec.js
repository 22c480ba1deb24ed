import { readFileSync } from "node:fs";
import { createGzip } from "node:zlib";
import { expect } from "./app.js";
import { refuse, test } from "./server.js";

const APP = /trellis-app.*\.wasm$/;
const LINK = "#/tables/viterbi?example=casino&seq=66&step=end";

/** Has the server send half of the app, gzipped. Resolves to the ways in which it can go on. */
const sendHalf = (server) =>
  new Promise((resolve) => {
    server.intercept = (path, response, body) => {
      if (!APP.test(path)) return false;
      const [gzip, half] = [createGzip({ level: 1 }), Math.ceil(body.length / 2)];
      gzip.pipe(response.setHeader("Content-Encoding", "gzip"));
      gzip.write(body.subarray(0, half));
      gzip.flush();
      server.intercept = () => false;
      resolve({ finish: () => gzip.end(body.subarray(half)), breakOff: () => response.destroy() });
      return true;
    };
  });

async function openHalfway({ app, page, server }) {
  const download = sendHalf(server);
  await page.goto(app.address + LINK, { waitUntil: "commit" });
  await expect(page.getByText("50%")).toBeVisible();
  return download;
}

const expectLinkedScene = (app) => expect(app.cell("L,2")).toHaveText("0.1125");

test("the page says what it is, and how far a gzipped download has come", async ({ app, page, server }) => {
  const download = await openHalfway({ app, page, server });
  await expect(page.getByRole("main")).toContainText("hidden Markov models");
  await expect(page.getByText("Its script has not run")).toBeHidden();
  expect(
    await page.getByRole("progressbar", { name: "Loading" }).evaluate((bar) => bar.position),
  ).toBeCloseTo(0.5);
  download.finish();
  await expectLinkedScene(app);
});

test("a download that breaks off is tried again at the same address", async ({ app, page, server }) => {
  (await openHalfway({ app, page, server })).breakOff();
  await expect(app.alert).toContainText("broke off");
  await app.press("Try again");
  await expectLinkedScene(app);
  await expect(app.alert).toHaveCount(0);
});

test("a download that stalls can be tried again", async ({ app, page, server }) => {
  await page.clock.install();
  await openHalfway({ app, page, server });
  await expect(app.button("Try again")).toBeHidden();
  await page.clock.fastForward("01:00");
  await app.press("Try again");
  await expectLinkedScene(app);
});

const FAILURES = [
  ["the connection fails", (path, response) => APP.test(path) && response.destroy(), "Check the connection"],
  ["the server is busy", refuse(APP, 503), "Try again in a while"],
  [
    "the app is cut short",
    (path, response, body) => APP.test(path) && response.end(body.subarray(0, 9999)),
    "damaged",
  ],
  [
    "a sign-in page comes",
    (path, response) => APP.test(path) && response.end("<!DOCTYPE html>"),
    "sent a web page",
  ],
  ["the bindings are missing", refuse(/trellis-app.*\.js$/, 404), /404 for trellis-app.*\.js/],
  ["a start-up script is missing", refuse(/assets.*\.js$/, 404), /404 for assets/],
  ["the script that names causes is missing", refuse(/causes.*\.js$/, 404), /causes.* did not arrive/],
  ["the styles are missing", refuse(/\.css$/, 404), "404 for styles.css"],
];
for (const [failure, intercept, message] of FAILURES) {
  test(`when ${failure}, the page says so and can try again`, async ({ app, page, server }) => {
    server.intercept = intercept;
    await page.goto(app.address + LINK);
    await expect(app.alert).toContainText("Trellis could not be loaded");
    await expect(app.alert).toContainText(message);
    server.intercept = () => false;
    await app.press("Try again");
    await expectLinkedScene(app);
  });
}

test("a browser without WebAssembly is told so", async ({ app, page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(app.address);
  await expect(app.alert).toContainText("This browser cannot run Trellis");
  await expect(app.alert).toContainText("It lacks WebAssembly");
});

test("a browser without zoom is told the versions that the documentation gives", async ({ app, page }) => {
  await page.addInitScript(() => (CSS.supports = (property) => property !== "zoom"));
  await page.goto(app.address);
  await expect(app.alert).toContainText("It lacks CSS zoom, or");
  const versions = (await app.alert.innerText()).match(/\d+(\.\d)?/g);
  const table = readFileSync("docs/hosting.md", "utf8").matchAll(
    /^\| (?:Chrome|Firefox|Safari).*? \| ([\d.]+) \|/gm,
  );
  expect(versions).toEqual([...table].map(([, version]) => version));
});

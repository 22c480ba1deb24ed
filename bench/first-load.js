// Times the opening of links on a slow line. docs/performance.md has the method.

import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serveSite, SITE } from "./site.js";

/** 1.6 Mbit/s, in bytes a second, with 150 ms for each request. */
const LINE = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 90_000 };
const TYPES = new Map([
  ["html", "text/html"],
  ["js", "text/javascript"],
  ["css", "text/css"],
]);
const PATIENCE = { timeout: 300_000 };

/** @param {boolean} isGzipped */
function serve(isGzipped) {
  /** @type {Map<string, Buffer>} A server that compresses has done so before the request. */
  const bodies = new Map();
  for (const path of readdirSync(SITE, { recursive: true, encoding: "utf8" })) {
    if (!statSync(`${SITE}/${path}`).isFile()) continue;
    const file = readFileSync(`${SITE}/${path}`);
    bodies.set(path, isGzipped ? gzipSync(file) : file);
  }
  return serveSite((request, response) => {
    const path = request.url?.slice(1) || "index.html";
    if (!bodies.has(path)) return void response.writeHead(404).end();
    if (isGzipped) response.setHeader("Content-Encoding", "gzip");
    response.setHeader("Content-Type", TYPES.get(path.split(".").at(-1) ?? "") ?? "application/octet-stream");
    response.end(bodies.get(path));
  });
}

/** Runs in the page, before its own scripts. It notes when things first show, and the longest task. */
function watch() {
  const times = { progress: 0, app: 0, task: 0 };
  Object.assign(globalThis, { times });
  new PerformanceObserver((tasks) => {
    times.task = Math.max(times.task, ...tasks.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask", buffered: true });
  requestAnimationFrame(function look(now) {
    if (document.querySelector("#loading-bar[value]")) times.progress ||= now;
    if (document.querySelector(".screen")) times.app = performance.now();
    else requestAnimationFrame(look);
  });
}

/**
 * The fragment of a link that holds a whole scene, as Share makes it.
 * @param {import("@playwright/test").Browser} browser
 * @param {string} address
 */
async function shareLink(browser, address) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${address}#/tables/forward?example=casino&step=end`);
  await page.getByLabel("Transition from F to L", { exact: true }).fill("0.07");
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.close();
  return new URL(link).hash;
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} name
 * @param {string} link
 */
async function measure(browser, name, link) {
  const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1366, height: 768 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", LINE);
  await page.addInitScript(watch);
  await page.goto(link, { waitUntil: "commit" });
  await page.waitForFunction("globalThis.times?.app > 0", null, PATIENCE);
  await page.waitForLoadState("networkidle", PATIENCE);
  const { progress, app, task } = await page.evaluate("times");
  const paint = await page.evaluate(
    () => performance.getEntriesByName("first-contentful-paint")[0].startTime,
  );
  await page.close();
  const [paint_ms, progress_ms, ms, longest_task_ms] = [paint, progress, app, task].map(Math.round);
  return { name, paint_ms, progress_ms, ms, longest_task_ms };
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} address
 */
export async function measureFirstLoad(browser, address) {
  const share = await shareLink(browser, address);
  const [gzipped, plain] = [await serve(true), await serve(false)];
  try {
    return [
      await measure(browser, "load-share", gzipped.address + share),
      await measure(browser, "load-practice", `${gzipped.address}#/practice?set=viterbi:1,forward:2&seed=7`),
      await measure(browser, "load-share-uncompressed", plain.address + share),
    ];
  } finally {
    gzipped.close();
    plain.close();
  }
}

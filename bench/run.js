// Runs the suites that are named as options, or else the usual ones.

import { chromium } from "@playwright/test";
import handler from "serve-handler";
import { measureFirstLoad } from "./first-load.js";
import { measureGenomes } from "./genome.js";
import { measureKernels, printKernels } from "./kernels.js";
import { measureProfile, printProfile } from "./profile.js";
import { measurePair } from "./pair.js";
import { launchOptions, serveSite } from "./site.js";
import { measureTables, printFrames } from "./tables.js";
import { measureTracks } from "./tracks.js";

/** @typedef {{ name: string, ms: number, peer_ms?: number }} Result */

const options = process.argv.slice(2);
const isJson = options.includes("--json");

/**
 * @template {Result} T
 * @param {(browser: import("@playwright/test").Browser, address: string) => Promise<T[]>} measure
 * @param {(results: T[]) => void} print
 * @returns {(browser: import("@playwright/test").Browser, address: string) => Promise<Result[]>}
 */
const suite = (measure, print) => async (browser, address) => {
  const results = await measure(browser, address);
  if (!isJson) print(results);
  return results;
};

const SUITES = [
  { option: "--tables", isUsual: true, run: suite(measureTables, printFrames) },
  { option: "--tracks", isUsual: true, run: suite(measureTracks, printFrames) },
  { option: "--kernels", isUsual: true, isOfKernels: true, run: suite(measureKernels, printKernels) },
  { option: "--profile", isUsual: true, isOfKernels: true, run: suite(measureProfile, printProfile) },
  { option: "--pair", isUsual: true, isOfKernels: true, run: suite(measurePair, console.table) },
  { option: "--first-load", isUsual: false, run: suite(measureFirstLoad, console.table) },
  { option: "--genome", isUsual: false, run: suite(measureGenomes, console.table) },
];

const known = ["--json", ...SUITES.map(({ option }) => option)];
const unknown = options.find((option) => !known.includes(option));
if (unknown) {
  console.error(`The benchmark has no option ${unknown}. Use any of ${known.join(", ")}.`);
  process.exit(2);
}
const named = SUITES.filter(({ option }) => options.includes(option));

const site = await serveSite();
const kernels = await serveSite((request, response) =>
  handler(request, response, { public: "target/bench" }),
);
const browser = await chromium.launch(launchOptions);
try {
  if (!isJson) console.log(`Chromium ${browser.version()}; times in milliseconds`);
  const results = [];
  for (const { run, isOfKernels } of named.length > 0 ? named : SUITES.filter(({ isUsual }) => isUsual)) {
    results.push(...(await run(browser, (isOfKernels ? kernels : site).address)));
  }
  if (isJson)
    console.log(JSON.stringify(results.map(({ name, ms, peer_ms = null }) => ({ name, ms, peer_ms }))));
} finally {
  await browser.close();
  site.close();
  kernels.close();
}

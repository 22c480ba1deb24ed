// Opens ever longer chromosomes on the Sequences screen. docs/performance.md has the method.

import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { matrices, normalNumbers, simulatedDna } from "./inputs.js";

/** @typedef {import("@playwright/test").Browser} Browser */
/**
 * @typedef {object} Result
 * @property {string} name
 * @property {number} ms
 * @property {number} ns_a_base
 * @property {number} worker_mb
 * @property {number | null} tab_mb
 * @property {number} silence_ms The longest that the worker sent nothing, and so could not be cancelled.
 */

const MILLIONS = [10, 50, 250];
/** Past `FILE_SYMBOLS` in engine/src/limits.rs. */
const TOO_MANY_MILLIONS = 310;
/** This much is simulated, and then repeated. */
const STRETCH_MILLIONS = 10;
const NUMBER_MILLIONS = 10;
const MINUTES = 60_000;
/** @type {(name: string, other: string, mean: number) => object} */
const level = (name, other, mean) => ({
  name,
  to: { [name]: 0.975, [other]: 0.025 },
  emit: { x: { mean, sd: 1 } },
});
const TWO_LEVELS = {
  format: 2,
  tracks: [{ name: "x", family: "normal" }],
  start: { low: 0.5, high: 0.5 },
  states: [level("low", "high", 0), level("high", "low", 2)],
};
/**
 * The numbers' own model, and one that does not fit them and so finds a segment every few positions.
 * @type {Record<string, string>}
 */
const MODELS = {
  numbers: `hmm=${encodeURIComponent(JSON.stringify(TWO_LEVELS))}`,
  misfit: "example=deletion",
};

/** @type {(file: string, millions: number) => void} */
function writeChromosome(file, millions) {
  const model = matrices(readFileSync("static/examples/cpg.json", "utf8"));
  const stretch = simulatedDna(model, STRETCH_MILLIONS * 1e6)
    .toString()
    .replace(/.{80}/g, "$&\n");
  writeFileSync(file, ">chromosome\n");
  for (let written = 0; written < millions; written += STRETCH_MILLIONS) appendFileSync(file, stretch);
}

/** Runs in the page, before the app. It marks the time of every message from a worker. */
function markMessages() {
  globalThis.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} parameters */
    constructor(...parameters) {
      super(...parameters);
      this.addEventListener("message", () => performance.mark("message"));
    }
  };
}

/**
 * The most bytes that any tab's process has held, where the system tells.
 * @param {Browser} browser
 * @returns {Promise<number | null>}
 */
async function peakOfTabs(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const files = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => `/proc/${id}/status`);
  const peaks = files
    .filter(existsSync)
    .map((file) => readFileSync(file, "utf8").match(/VmHWM:\s*(\d+)/)?.[1] ?? 0);
  return peaks.length > 0 ? 1024 * Math.max(...peaks.map(Number)) : null;
}

/** @type {(file: string) => void} */
function writeNumbers(file) {
  const million = `${normalNumbers(2, 1e6).join("\n")}\n`;
  writeFileSync(file, "");
  for (let written = 0; written < NUMBER_MILLIONS; written++) appendFileSync(file, million);
}

/** @type {(browser: Browser, address: string, file: string, millions: number, kind: string) => Promise<Result>} */
async function measure(browser, address, file, millions, kind) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(markMessages);
  await page.goto(`${address}#/sequences?${MODELS[kind] ?? "example=cpg"}&seq=`);
  await page.locator(".screen").waitFor();
  const start = await page.evaluate(() => performance.now());
  await page.locator("input[type=file]").first().setInputFiles(file);
  const [segments, refusal] = [page.locator("[data-result=segments]"), page.getByRole("alert")];
  const outcome = segments.or(refusal).first();
  await outcome.waitFor({ timeout: 10 * MINUTES });
  const shown = await outcome.innerText();
  const isRight = kind === "refusal" ? shown.includes("more than") : await segments.isVisible();
  if (!isRight) throw new Error(`With ${millions} million positions, the page says: ${shown}`);

  const times = await page.evaluate(() =>
    performance.getEntriesByName("message").map((mark) => mark.startTime),
  );
  const ms = times[times.length - 1] - start;
  // WebAssembly's memory never shrinks, so its size is its peak.
  const worker = await page.workers()[0].evaluate("wasm_bindgen.initSync().memory.buffer.byteLength");
  const tab = await peakOfTabs(browser);
  await page.close();
  return {
    name: `${kind}-${millions}`,
    ms: Math.round(ms),
    ns_a_base: Math.round(ms / millions),
    worker_mb: Math.round(Number(worker) / 1e6),
    tab_mb: tab && Math.round(tab / 1e6),
    silence_ms: Math.round(Math.max(...times.slice(1).map((time, index) => time - times[index]))),
  };
}

/** @type {(browser: Browser, address: string) => Promise<Result[]>} */
export async function measureGenomes(browser, address) {
  const folder = mkdtempSync(join(tmpdir(), "trellis-"));
  const file = join(folder, "chromosome.fa");
  try {
    writeNumbers(file);
    const results = [];
    for (const kind of Object.keys(MODELS))
      results.push(await measure(browser, address, file, NUMBER_MILLIONS, kind));
    for (const millions of [...MILLIONS, TOO_MANY_MILLIONS]) {
      writeChromosome(file, millions);
      results.push(
        await measure(
          browser,
          address,
          file,
          millions,
          millions === TOO_MANY_MILLIONS ? "refusal" : "genome",
        ),
      );
    }
    return results;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

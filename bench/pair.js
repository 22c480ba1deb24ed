// Times the pair HMM in a browser beside Biopython. docs/performance.md has the method.

import { checkLogarithm } from "./agreement.js";
import { generator } from "./inputs.js";
import { startWorker } from "./kernels.js";
import { startScript } from "./peer.js";

/** @typedef {{ name: string, ms: number, peer_ms?: number }} Result */
/**
 * The class in bench/kernels/src/main.rs.
 * @typedef {{ parameters: () => Float64Array, align: () => string[], report: () => number }} PairTrial
 */
/** @typedef {{ parameters: number[], x: string, y: string, rows: string[] }} Order */
/** @typedef {{ ms: number, scoreMs: number, bits: number, ourBits: number }} Answer */

const RESIDUES = "ARNDCQEGHILKMFPSTWYV";
const LENGTH = 1000;
const RUNS = 15;

/** Two proteins of one length that are about 60% the same, with some gaps between them. */
function relatives() {
  const random = generator(62);
  const residue = () => RESIDUES[Math.floor(random() * RESIDUES.length)];
  let [x, y] = ["", ""];
  while (Math.min(x.length, y.length) < LENGTH) {
    const [shared, luck] = [residue(), random()];
    x += shared + (luck < 0.02 ? residue() + residue() : "");
    y += (random() < 0.6 ? shared : residue()) + (luck > 0.98 ? residue() + residue() : "");
  }
  return { x: x.slice(0, LENGTH), y: y.slice(0, LENGTH) };
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} address
 * @returns {Promise<Result[]>}
 */
export async function measurePair(browser, address) {
  const [page, { x, y }] = [await browser.newPage(), relatives()];
  /** @type {{ run: (order: Order) => Promise<Answer>, close: () => void }} */
  const peer = startScript("bench/pair.py");
  try {
    const worker = await startWorker(page, address);
    /** @type {import("@playwright/test").JSHandle<PairTrial>} */
    const trial = await worker.evaluateHandle(`new wasm_bindgen.PairTrial("${x}", "${y}")`);
    const parameters = await trial.evaluate((trial) => [...trial.parameters()]);
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      const ours = await trial.evaluate((trial) => {
        const start = performance.now();
        const [rows, aligned] = [trial.align(), performance.now()];
        return { rows, bits: trial.report(), ms: aligned - start, reportMs: performance.now() - aligned };
      });
      const theirs = await peer.run({ parameters, x, y, rows: ours.rows.slice(0, 2) });
      checkLogarithm("pair", ours.bits, theirs.bits);
      checkLogarithm("pair, as Biopython scores our alignment", theirs.ourBits, theirs.bits);
      times.push([ours.ms, theirs.ms, theirs.scoreMs, ours.reportMs]);
    }
    const [ms, peerMs, scoreMs, reportMs] = times
      .reduce((best, next) => best.map((time, index) => Math.min(time, next[index])))
      .map((time) => Number(time.toFixed(1)));
    return [
      { name: "pair", ms, peer_ms: peerMs },
      { name: "pair-against-score-only", ms, peer_ms: scoreMs },
      { name: "pair-report", ms: reportMs },
    ];
  } finally {
    peer.close();
    await page.close();
  }
}

// Times the kernels of the app's worker beside hmmlearn. docs/performance.md has the method.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkLogarithm, checkPaths, checkProbabilities } from "./agreement.js";
import {
  denseModel,
  matrices,
  normalModel,
  normalNumbers,
  randomDna,
  simulatedDna,
  specialisedChain,
  specialisedModel,
} from "./inputs.js";
import { startPeer } from "./peer.js";

/** @typedef {import("@playwright/test").Worker} PageWorker */
/** @typedef {import("./peer.js").Algorithm} Algorithm */
/** @typedef {{ name: string, ms: number, peer_ms: number, target: number }} Result */
/**
 * The class in bench/kernels/src/main.rs.
 * @typedef {Record<Exclude<Algorithm, "baum-welch">, () => number> & Training & Answers} Trial
 * @typedef {{ baumWelch: (onRound: () => void) => number, lastModel: () => string }} Training
 * @typedef {Record<"lastPosterior" | "lastPath", () => ArrayLike<number>>} Answers
 */

/** @type {Algorithm[]} */
const ALGORITHMS = ["forward", "posterior", "viterbi", "baum-welch"];
const RUNS = 15;
const DENSE_TARGET = 2;
const MEAN_TARGET = 3.5;
const CPG_TARGET = 10;
const NORMAL_TARGET = 3;
const TRAINING_TARGET = 3;

function cases() {
  /** @typedef {{ label: string, file: string, observed: string, target: number, algorithms?: Algorithm[] }} Case */
  /** @type {(states: number, length: number) => Case} */
  const dense = (states, length) => ({
    label: `${states}`,
    file: denseModel(states),
    observed: randomDna(length),
    target: DENSE_TARGET,
  });
  /** @type {(states: number, length: number) => Case} */
  const tiny = (states, length) => ({
    ...dense(states, length),
    label: `${states}-tiny`,
    file: specialisedModel(states),
    algorithms: ["baum-welch"],
  });
  /** @type {(states: number) => Case} */
  const normal = (states) => ({
    label: `normal-${states}`,
    file: normalModel(states),
    observed: normalNumbers(states, 1e6).join(" "),
    target: NORMAL_TARGET,
    algorithms: ["posterior", "viterbi", "baum-welch"],
  });
  // On random bases, hmmlearn's scaling would lose this model's best paths, and give another ln P.
  const ring = specialisedChain(8);
  const observed = simulatedDna(matrices(ring), 1e6).toString();
  const chain = { ...tiny(8, 1e6), label: "8-tiny-chain", file: ring, observed };
  const file = readFileSync("static/examples/cpg.json", "utf8");
  /** @type {Case} */
  const cpg = {
    label: "cpg",
    file,
    observed: simulatedDna(matrices(file), 1e6).toString(),
    target: CPG_TARGET,
  };
  return [
    dense(2, 1e6),
    dense(8, 1e6),
    dense(32, 1e5),
    cpg,
    tiny(2, 1e6),
    tiny(8, 1e6),
    tiny(32, 1e5),
    chain,
    normal(2),
    normal(8),
  ];
}

/**
 * Starts the engine's kernels in a worker, from a page that has nothing else on it.
 * @param {import("@playwright/test").Page} page
 * @param {string} address
 * @returns {Promise<PageWorker>}
 */
export async function startWorker(page, address) {
  await page.goto(address);
  const start = () =>
    new Promise((resolve, reject) => {
      const [script, wasm] = [".js", "_bg.wasm"].map(
        (ending) => new URL(`trellis-bench${ending}`, location.href),
      );
      const source = `importScripts("${script}"); wasm_bindgen({ module_or_path: "${wasm}" }).then(() => postMessage(0));`;
      const worker = new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      Object.assign(globalThis, { worker });
      worker.onmessage = () => resolve(null);
      worker.onerror = () => reject(new Error("The worker did not start."));
    });
  return (await Promise.all([page.waitForEvent("worker"), page.evaluate(start)]))[0];
}

/**
 * @param {PageWorker} worker
 * @param {ReturnType<typeof startPeer>} peer
 * @param {string} folder For what passes to the peer and back.
 * @param {ReturnType<typeof cases>[number]} task
 * @returns {Promise<Result[]>}
 */
async function measure(worker, peer, folder, { label, file, observed, target, algorithms = ALGORITHMS }) {
  const [model, observedFile, answerFile] = [
    matrices(file),
    join(folder, "observed"),
    join(folder, "answer"),
  ];
  writeFileSync(observedFile, observed);
  /** @type {import("@playwright/test").JSHandle<Trial>} */
  const trial = await worker.evaluateHandle(`new wasm_bindgen.Trial(${JSON.stringify(file)}, "${observed}")`);
  const results = [];
  for (const algorithm of algorithms) {
    const result = {
      name: `${algorithm}-${label}`,
      ms: Infinity,
      peer_ms: Infinity,
      target: algorithm === "baum-welch" ? TRAINING_TARGET : target,
    };
    // Taking turns shares out whatever else the machine is doing.
    for (let run = 1; run <= RUNS; run++) {
      const ours = await trial.evaluate((trial, algorithm) => {
        const start = performance.now();
        let roundEnd;
        const ln =
          algorithm === "baum-welch"
            ? trial.baumWelch(() => (roundEnd = performance.now()))
            : trial[algorithm]();
        return { ln, ms: (roundEnd ?? performance.now()) - start };
      }, algorithm);
      const theirs = await peer.run({
        model,
        algorithm,
        observed: observedFile,
        isNormal: label.startsWith("normal"),
        answer: run === RUNS ? answerFile : null,
      });
      checkLogarithm(result.name, ours.ln, theirs.ln);
      result.ms = Math.min(result.ms, Number(ours.ms.toFixed(1)));
      result.peer_ms = Math.min(result.peer_ms, Number(theirs.ms.toFixed(1)));
    }
    const answer = new Float64Array(new Uint8Array(readFileSync(answerFile)).buffer);
    if (algorithm === "posterior") {
      checkProbabilities(result.name, await trial.evaluate((trial) => trial.lastPosterior()), answer);
    } else if (algorithm === "viterbi") {
      checkPaths(result.name, await trial.evaluate((trial) => trial.lastPath()), answer, model, observed);
    } else if (algorithm === "baum-welch") {
      const { start, transitions, emissions } = matrices(await trial.evaluate((trial) => trial.lastModel()));
      checkProbabilities(result.name, [start, ...transitions, ...emissions].flat(), answer);
    }
    results.push(result);
  }
  return results;
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @param {string} address
 * @returns {Promise<Result[]>}
 */
export async function measureKernels(browser, address) {
  const page = await browser.newPage();
  const [peer, folder] = [startPeer(), mkdtempSync(join(tmpdir(), "trellis-"))];
  try {
    const worker = await startWorker(page, address);
    const results = [];
    for (const task of cases()) results.push(...(await measure(worker, peer, folder, task)));
    return results;
  } finally {
    peer.close();
    rmSync(folder, { recursive: true });
    await page.close();
  }
}

/** @param {Result[]} results */
export function printKernels(results) {
  /** @param {Result} result */
  const ratio = ({ ms, peer_ms }) => peer_ms / ms;
  console.table(results.map((result) => ({ ...result, "times as fast": Number(ratio(result).toFixed(1)) })));
  const dense = results.filter(({ target }) => target === DENSE_TARGET);
  const mean = dense.reduce((product, result) => product * ratio(result), 1) ** (1 / dense.length);
  console.log(
    `In decoding, the dense models' geometric mean is ${mean.toFixed(1)}, and its target ${MEAN_TARGET}.`,
  );
}

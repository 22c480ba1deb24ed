// A peer such as hmmlearn, in a process of its own that waits while the browser is timed.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** @typedef {"forward" | "posterior" | "viterbi" | "baum-welch"} Algorithm */
/**
 * @typedef {object} Order
 * @property {import("./inputs.js").Matrices} model
 * @property {Algorithm} algorithm
 * @property {string} observed A file of bases, or of numbers with spaces between them.
 * @property {boolean} isNormal Whether they are numbers.
 * @property {string | null} answer A file to write the posteriors, the path or the model to, as 64-bit floats.
 */

/** Settings that would keep NumPy from choosing the best code for the processor. */
const HANDICAPS = /^(OPENBLAS|OMP|MKL|NVPL|NPY)_/;

/** @returns {{ run: (order: Order) => Promise<{ ms: number, ln: number }>, close: () => void }} */
export function startPeer() {
  return startScript("bench/peer.py");
}

/**
 * @template In, Out
 * @param {string} script
 * @returns {{ run: (order: In) => Promise<Out>, close: () => void }}
 */
export function startScript(script) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !HANDICAPS.test(name)));
  const python = spawn(".tools/python/bin/python", [script], {
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
  return {
    async run(order) {
      python.stdin.write(`${JSON.stringify(order)}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`${script} has stopped. Its own message is above.`);
      return JSON.parse(value);
    },
    close: () => python.stdin.end(),
  };
}

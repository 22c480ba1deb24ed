// Whether two programs have given the same answer. Each check throws if they have not.

const TOLERANCE = 1e-9;
/** hmmlearn's Viterbi adds up logarithms of over a million, which are rounded to 2·10⁻¹⁰ each time. */
const TIE_TOLERANCE = 1e-7;

/** @type {(name: string, ours: number, theirs: number) => void} */
export function checkLogarithm(name, ours, theirs) {
  if (!(Math.abs(ours / theirs - 1) <= TOLERANCE))
    throw new Error(`${name}: ln P is ${ours}, not ${theirs}.`);
}

/** @type {(name: string, ours: ArrayLike<number>, theirs: Float64Array) => void} */
export function checkProbabilities(name, ours, theirs) {
  checkLengths(name, ours, theirs);
  const index = theirs.findIndex((share, index) => !(Math.abs(ours[index] - share) <= TOLERANCE));
  if (index >= 0) throw new Error(`${name}: value ${index} is ${ours[index]}, not ${theirs[index]}.`);
}

/**
 * Two best paths can part, but only for a stretch in which they tie.
 * @param {string} name
 * @param {ArrayLike<number>} ours
 * @param {Float64Array} theirs
 * @param {import("./inputs.js").Matrices} model
 * @param {string} observed Bases, or numbers with spaces between them.
 */
export function checkPaths(name, ours, theirs, { start, transitions, emissions }, observed) {
  checkLengths(name, ours, theirs);
  const numbers = observed.includes(" ") ? observed.split(" ").map(Number) : null;
  /** @type {(row: number[], i: number) => number} */
  const emission = (row, i) =>
    numbers
      ? -(((numbers[i] - row[0]) / row[1]) ** 2) / 2 - Math.log(row[1])
      : Math.log(row["ACGT".indexOf(observed[i])]);
  /** @type {(path: ArrayLike<number>, i: number) => number} */
  const step = (path, i) =>
    Math.log((i === 0 ? start : transitions[path[i - 1]])[path[i]]) + emission(emissions[path[i]], i);
  let lead = 0;
  for (let i = 0; i < ours.length; i++) {
    lead += step(ours, i) - step(theirs, i);
    if (ours[i] !== theirs[i] && i + 1 < ours.length) continue;
    if (!(Math.abs(lead) <= TIE_TOLERANCE))
      throw new Error(`${name}: the paths differ before position ${i + 1}.`);
    lead = 0;
  }
}

/** @type {(name: string, ours: ArrayLike<number>, theirs: ArrayLike<number>) => void} */
function checkLengths(name, ours, theirs) {
  if (ours.length !== theirs.length) throw new Error(`${name}: ${ours.length} values, not ${theirs.length}.`);
}

// Seeded models and sequences.

const BASES = ["A", "C", "G", "T"];

/**
 * The Park–Miller generator, giving numbers between 0 and 1.
 * @param {number} seed
 * @returns {() => number}
 */
export function generator(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/**
 * A model file in which no transition and no emission is 0, so that no term can be skipped.
 * @param {number} count
 * @returns {string}
 */
export function denseModel(count) {
  const random = generator(count);
  const names = Array.from({ length: count }, (_, index) => `S${index + 1}`);
  /** @param {string[]} keys */
  const row = (keys) => {
    const weights = keys.map(() => 1 + Math.floor(random() * 99));
    const total = weights.reduce((sum, weight) => sum + weight);
    return Object.fromEntries(keys.map((key, index) => [key, `${weights[index]}/${total}`]));
  };
  const states = names.map((name) => ({ name, to: row(names), emit: row(BASES) }));
  return JSON.stringify({ format: 1, alphabet: BASES, start: row(names), states });
}

/**
 * The same as long training leaves it: each state all but never emits one of the bases.
 * @param {number} count
 * @returns {string}
 */
export function specialisedModel(count) {
  const model = JSON.parse(denseModel(count));
  for (let index = 0; index < count; index++) {
    const shares = [`1e-${[130, 200, 290][index % 3]}`, "0.2", "0.3", "0.5"];
    model.states[index].emit = Object.fromEntries(
      shares.map((share, at) => [BASES[(index + at) % 4], share]),
    );
  }
  return JSON.stringify(model);
}

/**
 * The same with its states in a ring, where only the first two can stay. A state that is all but
 * impossible then leaves the next one so too.
 * @param {number} count
 * @returns {string}
 */
export function specialisedChain(count) {
  const model = JSON.parse(specialisedModel(count));
  for (let index = 0; index < count; index++) {
    const [own, next] = [index, (index + 1) % count].map((at) => model.states[at].name);
    model.states[index].to = index < 2 ? { [own]: 0.8, [next]: 0.2 } : { [next]: 1 };
  }
  return JSON.stringify(model);
}

/**
 * @param {number} length
 * @returns {string}
 */
export function randomDna(length) {
  const random = generator(length);
  return Array.from({ length }, () => BASES[Math.floor(random() * 4)]).join("");
}

/** @typedef {{ start: number[], transitions: number[][], emissions: number[][] }} Matrices */

/**
 * The numbers of a model file of DNA that has no silent states and no End.
 * @param {string} file
 * @returns {Matrices}
 */
export function matrices(file) {
  /** @typedef {Record<string, number | string>} Row */
  /** @type {{ tracks?: unknown, start: Row, states: { name: string, to: Row, emit: Row & { x: Row } }[] }} */
  const { tracks, start, states } = JSON.parse(file);
  const names = states.map(({ name }) => name);
  /** @type {(row: Row, keys: string[]) => number[]} */
  const numbers = (row, keys) =>
    keys.map((key) => {
      const [numerator, denominator = 1] = `${row[key] ?? 0}`.split("/").map(Number);
      return numerator / denominator;
    });
  return {
    start: numbers(start, names),
    transitions: states.map(({ to }) => numbers(to, names)),
    emissions: states.map(({ emit }) => (tracks ? numbers(emit.x, ["mean", "sd"]) : numbers(emit, BASES))),
  };
}

/**
 * A dense model of one normal track, whose means are two standard deviations apart.
 * @param {number} count
 * @returns {string}
 */
export function normalModel(count) {
  /** @type {{ start: object, states: object[] }} */
  const { start, states } = JSON.parse(denseModel(count));
  return JSON.stringify({
    format: 2,
    tracks: [{ name: "x", family: "normal" }],
    start,
    states: states.map((state, k) => ({ ...state, emit: { x: { mean: 2 * k, sd: 1 + k / 100 } } })),
  });
}

/**
 * Numbers around the means of such a model, which change about every 20 positions.
 * @param {number} count
 * @param {number} length
 * @returns {string[]}
 */
export function normalNumbers(count, length) {
  const random = generator(1);
  let mean = 0;
  return Array.from({ length }, () => {
    if (random() < 0.05) mean = 2 * Math.floor(random() * count);
    return (mean + Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random())).toFixed(4);
  });
}

/**
 * Bases that a model emits, so that each of its states has something to find.
 * @param {Matrices} model
 * @param {number} length
 * @returns {Buffer}
 */
export function simulatedDna({ start, transitions, emissions }, length) {
  const random = generator(1);
  /** @param {number[]} row */
  const draw = (row) => {
    let index = 0;
    for (let left = random() - row[0]; left > 0 && index < row.length - 1; left -= row[index]) index++;
    return index;
  };
  const letters = Buffer.from(BASES.join(""));
  const dna = Buffer.alloc(length);
  for (let i = 0, state = draw(start); i < length; i++, state = draw(transitions[state])) {
    dna[i] = letters[draw(emissions[state])];
  }
  return dna;
}

/**
 * A function that every peer can take: ascending sites, a cubic on uniform knots, and the rule `error`.
 * @typedef {import("markerfit").FunctionProblem & { x: Float64Array, y: Float64Array, knots: { count: number } }} Graph
 */

/** @param {number} count */
export function oneFit(count) {
  return reweighting(count, 1);
}

/**
 * Samples a noisy zigzag of 13 straight pieces. For more than one iteration its 12 corners are markers.
 * @param {number} count
 * @param {number} maxIterations
 * @returns {Graph}
 */
export function reweighting(count, maxIterations) {
  const random = seededRandom();
  const x = Float64Array.from({ length: count }, (_, i) => (i + 0.5 * random()) / count);
  const y = x.map((site) => zigzag(site) + noise(random));
  const knots = /** @type {const} */ ({ count: 50, placement: "uniform" });
  return { kind: "function", x, y, degree: 3, knots, rule: { name: "error" }, ...marked(count, maxIterations) };
}

/**
 * The same points in a random order.
 * @param {Graph} problem one without markers
 * @returns {Graph}
 */
export function shuffled(problem) {
  const random = seededRandom();
  const [x, y] = [problem.x.slice(), problem.y.slice()];
  for (let i = x.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [x[i], x[j], y[i], y[j]] = [x[j], x[i], y[j], y[i]];
  }
  return { ...problem, x, y };
}

/**
 * Ten iterations on a noisy cog, with a knot for every hundred points.
 * @param {number} count
 * @param {boolean} closed
 * @returns {import("markerfit").Problem}
 */
export function outline(count, closed) {
  const random = seededRandom();
  const turns = Float64Array.from({ length: count }, (_, i) => i / count);
  /** @param {(angle: number) => number} wave */
  const axis = (wave) => turns.map((turn) => (3 + zigzag((12 / 13) * turn)) * wave(2 * Math.PI * turn) + noise(random));
  const knots = /** @type {const} */ ({ count: count / 100, placement: "averaging" });
  return { kind: "curve", x: axis(Math.cos), y: axis(Math.sin), closed, knots, ...marked(count, 10) };
}

/**
 * One fit of scattered, noisy heights on 32 × 32 bicubic cells.
 * @param {number} count
 * @returns {import("markerfit").SurfaceProblem}
 */
export function heightField(count) {
  const random = seededRandom();
  const x = Float64Array.from({ length: count }, random);
  const y = Float64Array.from({ length: count }, random);
  const z = x.map((_, i) => Math.sin(7 * x[i]) * Math.cos(5 * y[i]) + noise(random));
  return { kind: "surface", x, y, z, cells: [32, 32] };
}

/** @returns {Promise<import("markerfit").SurfaceProblem>} */
export async function threePeaks() {
  return (await import("../scripts/experiments/examples.mjs")).surfaceNamed("Three peaks");
}

/**
 * The tolerance is out of reach, so it is tested at every iteration and the run still goes to the limit.
 * @param {number} count
 * @param {number} maxIterations
 */
function marked(count, maxIterations) {
  if (maxIterations === 1) return { typeI: [], maxIterations };
  const typeI = Array.from({ length: 12 }, (_, corner) => Math.round((count * (corner + 1)) / 13));
  return { typeI, tolI: 1e-9, maxIterations };
}

/** @param {number} site */
function zigzag(site) {
  return Math.abs(((13 * site) % 2) - 1);
}

/** @param {() => number} random */
function noise(random) {
  return 0.02 * (random() - 0.5);
}

/** Park and Miller's generator, so that every run has the same data. */
export function seededRandom(seed = 1) {
  const modulus = 2 ** 31 - 1;
  let state = (seed * 16807) % modulus;
  return () => {
    state = (state * 48271) % modulus;
    return state / modulus;
  };
}

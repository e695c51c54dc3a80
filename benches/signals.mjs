// Known functions on [0, 1], and noisy samples of them, to score the automatic fit on.
import { seededRandom } from "./cases.mjs";

/**
 * @typedef {object} Signal
 * @property {string} name
 * @property {(x: number) => number} truth
 * @property {number} count
 * @property {number | ((x: number) => number)} noise its standard deviation
 * @property {(share: number, random: () => number) => number} [site] evenly spaced without it
 * @property {number} [memory] the correlation of neighbouring errors
 */

const { abs, cos, exp, floor, log, PI, sin, sqrt, tanh } = Math;
/** @type {(x: number, centre: number, width: number) => number} */
const bell = (x, centre, width) => exp(-(((x - centre) / width) ** 2));
/** @type {(x: number, centre: number, width: number) => number} */
const line = (x, centre, width) => 1 / (1 + ((x - centre) / width) ** 2);
/** @type {NonNullable<Signal["site"]>} */
const anywhere = (_, random) => random();

/** @type {Signal[]} */
export const signals = [
  { name: "straight line", truth: (x) => 2 * x - 1, count: 100, noise: 0.2 },
  { name: "saturation", truth: (x) => x / (0.12 + x), count: 60, noise: 0.03, site: anywhere },
  { name: "two waves", truth: (x) => sin(9 * x) + 0.4 * cos(23 * x), count: 400, noise: 0.2 },
  { name: "ring-down", truth: (x) => exp(-5 * x) * sin(70 * x), count: 800, noise: 0.04 },
  { name: "sweep", truth: (x) => sin(60 * x ** 3), count: 1000, noise: 0.15 },
  { name: "switch", truth: (x) => tanh(50 * (x - 0.42)), count: 300, noise: 0.1, site: anywhere },
  {
    name: "spectrum",
    truth: (x) => 0.3 * x + line(x, 0.2, 0.006) + 0.5 * line(x, 0.55, 0.02) + 0.8 * line(x, 0.6, 0.004),
    count: 1400,
    noise: 0.02,
  },
  { name: "bump on a slope", truth: (x) => x + bell(x, 0.7, 0.03), count: 250, noise: 0.08 },
  { name: "roof", truth: (x) => 1 - abs(2.5 * x - 1), count: 200, noise: 0.04 },
  { name: "cusp", truth: (x) => sqrt(abs(x - 0.63)), count: 500, noise: 0.02 },
  { name: "stairs", truth: (x) => floor(4.3 * x), count: 600, noise: 0.15 },
  { name: "charge and reset", truth: (x) => 1 - exp(-9 * (x % 0.37)), count: 700, noise: 0.05 },
  { name: "logarithm, log sites", truth: (x) => log(x), count: 120, noise: 0.1, site: (share) => 1000 ** (share - 1) },
  { name: "growing noise", truth: (x) => sin(11 * x), count: 500, noise: (x) => 0.02 + 0.5 * x * x },
  { name: "correlated noise", truth: (x) => cos(8 * x), count: 1000, noise: 0.15, memory: 0.7 },
  {
    name: "wave with gaps",
    truth: (x) => sin(13 * x),
    count: 200,
    noise: 0.1,
    site: (share) => 0.7 * share + 0.1 * floor(3.999 * share),
  },
];

/**
 * @param {Signal} signal
 * @param {number} seed
 */
export function draw({ truth, count, noise, site = (share) => share, memory = 0 }, seed) {
  const random = seededRandom(seed);
  const normal = () => sqrt(-2 * log(random())) * cos(2 * PI * random());
  const x = Float64Array.from({ length: count }, (_, index) => site(index / (count - 1), random)).sort();
  let error = normal();
  const y = x.map((at) => {
    error = memory * error + sqrt(1 - memory ** 2) * normal();
    return truth(at) + error * (typeof noise === "number" ? noise : noise(at));
  });
  return { x, y, truth: x.map(truth) };
}

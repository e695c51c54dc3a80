import { fit } from "markerfit";
import { oneFit, seededRandom } from "./cases.mjs";
import { difference } from "./compare.mjs";
import { withPeer } from "./peer.mjs";
import { raceTenfold } from "./scaling.mjs";
import { addTimes, short } from "./table.mjs";
import { race, timerOf } from "./timing.mjs";

const [COUNT, KNOTS, SOLVES] = [1e5, 50, 50];
/** The two medians round their loss off differently. */
const SAME_MEDIAN = 2e-3;

/** @type {import("markerfit").AnyRule[]} */
const RULES = [
  { name: "irls" },
  { name: "irls", p: 1.5 },
  { name: "huber" },
  { name: "bisquare" },
  { name: "quantile" },
  { name: "baseline" },
];

/** A rule that comes to rest sooner is set beside as many solves of the peer. */
export async function raceRules() {
  const [{ x, y: clean }, random] = [oneFit(COUNT), seededRandom(5)];
  const y = Float64Array.from(clean, (value) => value + (random() < 0.1 ? random() : 0));
  const problem = /** @type {const} */ ({ kind: "function", x, y, knots: { count: KNOTS, placement: "uniform" } });
  await withPeer("pybaselines", "baselines_peer.py", async (peer) => {
    for (const rule of RULES) {
      const call = () => fit({ ...problem, rule, maxIterations: SOLVES });
      const { iterations, fitted } = call();
      const theirs = await peer.solve({ x, y, knots: KNOTS, solves: iterations });
      if (rule.name === "quantile") difference("pybaselines: the median", fitted.y, theirs, SAME_MEDIAN);
      const [ours, times] = await race([timerOf(call), peer.timeCalls]);
      addTimes(`${Object.values(rule).join(" ")}, ${iterations} solves`, ours, peer.name, times);
    }
  });
}

export async function raceShapes() {
  console.log();
  const [{ x }, random] = [oneFit(COUNT), seededRandom(6)];
  // Steps, whose flat stretches bind the most conditions.
  const y = Float64Array.from(x, (site) => Math.tanh(40 * (site - 0.3)) + Math.tanh(25 * (site - 0.7)) + random());
  const free = /** @type {const} */ ({ kind: "function", x, y, knots: { count: 200, placement: "uniform" } });
  const monotone = /** @type {const} */ ({ ...free, constraints: { monotone: "increasing" } });
  const [quick, slow] = await race([timerOf(() => fit(free)), timerOf(() => fit(monotone))]);
  addTimes(`one fit, ${short(COUNT)} points, 200 knots`, quick, "monotone", slow);
}

export async function raceOptimal() {
  await raceTenfold([COUNT / 100, COUNT / 10].map((count) => ({ name: "optimal, all marked", make: allKept, count })));
}

/**
 * A cusp that the knots cannot follow, to be met halfway between the ordinary fit's worst error and the least.
 * @param {number} count
 * @returns {import("markerfit").AutoFunctionProblem}
 */
function allKept(count) {
  const x = Float64Array.from({ length: count }, (_, index) => index / (count - 1));
  const y = x.map((site) => Math.sin(9 * site) + Math.hypot(site - 0.43, 0.002));
  const problem = /** @type {const} */ ({ kind: "function", x, y, knots: { count: KNOTS, placement: "uniform" } });
  const marked = { ...problem, typeI: Uint32Array.from(x.keys()), rule: /** @type {const} */ ({ name: "optimal" }) };
  const least = fit({ ...marked, tolI: 1e-9 }).leastTolI ?? 0;
  return { ...marked, tolI: (least + fit(problem).maxError) / 2 };
}

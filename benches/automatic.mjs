import { fit } from "markerfit";
import { withPeer } from "./peer.mjs";
import { draw, signals } from "./signals.mjs";
import { addTimes, short } from "./table.mjs";
import { race, timerOf } from "./timing.mjs";

const DRAWS = 5;

/** @param {{ x: Float64Array, y: Float64Array }} points */
const automatic = ({ x, y }) => fit({ kind: "function", x, y, knots: "auto" });

export async function raceAutomatic() {
  await withPeer("SciPy", "smoothing_peer.py", async (scipy) => {
    for (const signal of signals.filter(({ count }) => count >= 500)) {
      const points = draw(signal, 1);
      await scipy.solve(points);
      const [ours, theirs] = await race([timerOf(() => automatic(points)), scipy.timeCalls]);
      addTimes(`automatic: ${signal.name}, ${short(signal.count)} points`, ours, scipy.name, theirs);
    }
  });
}

/** Prints a Markdown table of each side's root mean square distance from the truth. */
export async function compareAccuracy() {
  await withPeer("SciPy", "smoothing_peer.py", async (scipy) => {
    console.log("\n| Function | Points | markerfit | SciPy | Ratio |\n| --- | --- | --- | --- | --- |");
    let logs = 0;
    for (const signal of signals) {
      let [ours, theirs] = [0, 0];
      for (let seed = 1; seed <= DRAWS; seed++) {
        const { truth, ...points } = draw(signal, seed);
        ours += meanSquare(automatic(points).fitted.y, truth) / DRAWS;
        theirs += meanSquare(await scipy.solve(points), truth) / DRAWS;
      }
      const ratio = Math.sqrt(ours / theirs);
      logs += Math.log(ratio);
      const distances = [ours, theirs].map((square) => Math.sqrt(square).toPrecision(3));
      console.log(`| ${[signal.name, short(signal.count), ...distances, ratio.toFixed(2)].join(" | ")} |`);
    }
    console.log(`| geometric mean | | | | ${Math.exp(logs / signals.length).toFixed(2)} |`);
  });
}

/**
 * @param {ArrayLike<number>} fitted
 * @param {Float64Array} truth
 */
function meanSquare(fitted, truth) {
  return truth.reduce((sum, value, index) => sum + (fitted[index] - value) ** 2, 0) / truth.length;
}

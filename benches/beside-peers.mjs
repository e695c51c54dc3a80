import { fit } from "markerfit";
import { withoutGismo } from "../scripts/python.mjs";
import { oneFit, reweighting, threePeaks } from "./cases.mjs";
import { compareFits, compareRuns, compareSurface } from "./compare.mjs";
import { withPeer } from "./peer.mjs";
import { loadSplinefit } from "./splinefit-peer.mjs";
import { addTimes, short } from "./table.mjs";
import { median, race, timerOf } from "./timing.mjs";

/** @typedef {import("./compare.mjs").Peer} Peer */

export async function raceFits() {
  const splinefit = await loadSplinefit();
  await withPeer("SciPy", "scipy_peer.py", async (scipy) => {
    for (const count of [1e4, 1e5, 1e6]) {
      const problem = oneFit(count);
      await checkScipy(problem, scipy);
      remark("splinefit", compareFits(fit(problem), splinefit(problem)));
      const [ours, ...peers] = await race([
        timerOf(() => fit(problem)),
        scipy.timeCalls,
        timerOf(() => splinefit(problem)),
      ]);
      const [names, times] = [[scipy.name, "splinefit"], peers.map(median)];
      console.log(`  ${names.map((name, peer) => `${name} ${short(times[peer])} ms`).join(", ")}`);
      const fastest = times.indexOf(Math.min(...times));
      addTimes(`one fit, ${short(count)} points`, ours, names[fastest], peers[fastest]);
    }
  });
}

export async function raceLoops() {
  const loops = [
    { count: 400, iterations: 1400 },
    { count: 1e5, iterations: 200 },
  ];
  await withPeer("SciPy", "scipy_peer.py", async (scipy) => {
    for (const { count, iterations } of loops) {
      const problem = reweighting(count, iterations);
      await checkScipy(problem, scipy);
      const [ours, theirs] = await race([timerOf(() => fit(problem)), scipy.timeCalls]);
      addTimes(`${short(iterations)} iterations, ${short(count)} points`, ours, scipy.name, theirs);
    }
  });
}

export async function raceSurfaces() {
  const reason = withoutGismo();
  if (reason) return console.log(`\nsurfaces are skipped: ${reason}`);
  await withPeer("G+Smo", "gismo_peer.py", async (gismo) => {
    const problem = await threePeaks();
    remark("G+Smo", await compareSurface(problem, gismo));
    const [ours, theirs] = await race([timerOf(() => fit(problem)), gismo.timeCalls]);
    addTimes("three peaks, five levels", ours, gismo.name, theirs);
  });
}

/**
 * @param {import("./cases.mjs").Graph} problem
 * @param {Peer} scipy
 */
async function checkScipy(problem, scipy) {
  const theirs = await scipy.solve(problem);
  for (const trial of theirs.trials) console.log(`  ${trial}`);
  remark("SciPy", compareRuns(fit(problem), theirs));
}

/**
 * @param {string} peer
 * @param {number} difference
 */
function remark(peer, difference) {
  console.log(`  ${peer} agrees to ${difference.toExponential(1)}`);
}

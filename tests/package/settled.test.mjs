import assert from "node:assert/strict";
import { test } from "node:test";
import { chooseKnots, fit, init, startRun } from "markerfit";
import { codesOf, farthest, grid, randomFrom } from "./made-data.mjs";

await init();

const { normal } = randomFrom(1);
const x = grid(80, 0, 10);
const typeII = [11, 12, 30, 47];
const lifted = (value, point) => value + (typeII.includes(point) ? 3 : 0);
const y = x.map((site) => Math.sin(site) + 0.02 * normal()).map(lifted);
const markers = { typeI: [70], typeII, tolI: 0.3, stopWhen: "settled" };
const wave = { kind: "function", x, y, knots: { count: 9 }, ...markers };
const [u, v] = [(point) => point % 12, (point) => Math.floor(point / 12)].map((at) => grid(144).map((_, i) => at(i)));
const z = u.map((u, point) => lifted(Math.sin(u / 4) + v[point] / 9, point));
const field = { kind: "surface", x: u, y: v, z, cells: [2, 2], ...markers };

/** How far a result is from the fit at its weights without the type II points, over the values' extent. */
function pull(problem, { weights, fitted }) {
  const without = weights.map((weight, point) => (typeII.includes(point) ? 0 : weight));
  const clean = fit({ ...problem, typeI: [], typeII: [], weights: without }).fitted;
  const axes = Object.keys(fitted);
  const distances = weights.map((_, at) => Math.hypot(...axes.map((axis) => fitted[axis][at] - clean[axis][at])));
  return (
    Math.max(...distances) / Math.max(...axes.map((axis) => Math.max(...problem[axis]) - Math.min(...problem[axis])))
  );
}

test("a run ends at the first iteration at which the type II points have lost their pull", () => {
  for (const problem of [wave, { ...wave, kind: "curve", u: x }, field]) {
    for (const name of ["error", "constant", "optimal"]) {
      const run = startRun({ ...problem, rule: { name } });
      while (run.step());
      const last = run.at(run.iterations);
      assert.equal(last.stop, "tolerance");
      assert.ok(pull(problem, last) <= 1e-3 && pull(problem, run.at(run.iterations - 1)) > 1e-3, name);
      assert.equal(last.weights[70], 1);
      run.free();
    }
    assert.equal(fit({ ...problem, stopWhen: "both" }).iterations, 1);
  }
});

test("every iteration replays to the bits that it had", () => {
  const run = startRun({ ...wave, tolI: 0.002, rule: { name: "constant" } });
  const live = [run.at(1)];
  while (run.step()) live.push(run.at(run.iterations));
  assert.ok(live.at(-1).maxErrorI <= 0.002 && live.at(-1).weights[70] > 1);
  for (const seen of live.toReversed()) assert.deepEqual(run.at(seen.iterations), seen);
  run.free();
});

test("without type II points it is the same as both", () => {
  const problem = { ...wave, typeII: [], typeI: [30, 70], rule: { name: "constant" } };
  assert.deepEqual(fit(problem), fit({ ...problem, stopWhen: "both" }));
});

test("a run that ends unsettled says so", () => {
  const result = fit({ ...wave, maxIterations: 2 });
  assert.deepEqual([result.stop, codesOf(result)], ["max-iterations", ["unsettled"]]);
});

test("refinement does not end while the type II points pull", () => {
  const problem = { ...field, adaptive: { epsilon: 2 } };
  assert.equal(fit({ ...problem, stopWhen: "both" }).iterations, 1);
  const result = fit(problem);
  assert.deepEqual([result.stop, result.iterations], ["tolerance", 2]);
  assert.ok(pull(field, result) <= 1e-3);
});

test("the knots chosen for a settled run follow the truth", () => {
  const problem = { ...wave, tolII: 0.1 };
  const { met, interiorKnots } = chooseKnots(problem);
  const result = fit({ ...problem, knots: { interior: interiorKnots } });
  assert.ok(met && result.stop === "tolerance" && interiorKnots.length <= 6);
  assert.ok(farthest(result.fitted.y, x.map(Math.sin)) < 0.12);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { confidenceBand, evaluate, fit, init } from "markerfit";
import { assertHatMatrix } from "./hat-matrix.mjs";
import { codesOf, farthest, grid, randomFrom } from "./made-data.mjs";

await init();

const { normal, uniform } = randomFrom(2);
// The start plus the period is not the end, in floating point.
const domain = [-0.7, 0.1];
const truth = (site) => Math.exp(Math.sin((2 * Math.PI * site) / 0.8));
const x = [...domain, ...grid(38).map(() => -0.7 + 0.8 * uniform())];
const cycle = { kind: "function", x, y: x.map((site) => truth(site) + 0.1 * normal()), closed: true };

test("a periodic function follows the truth, joins smoothly and repeats", () => {
  const sites = grid(200, ...domain);
  const { spline, dofs } = fit({ ...cycle, x: sites, y: sites.map(truth), knots: { count: 19, placement: "uniform" } });
  assert.deepEqual([dofs, spline.closed, spline.knots[3], spline.knots.at(-4)], [20, true, ...domain]);
  const far = grid(90, -3, 4);
  assert.ok(farthest(evaluate(spline, far).y, far.map(truth)) < 1e-3);
  for (const derivative of [0, 1, 2]) {
    const [before, after] = evaluate(spline, [0.1 - 1e-10, -0.7], { derivative }).y;
    assert.ok(Math.abs(before - after) < 1e-6);
  }
});

test("the two ends of the period are one site", () => {
  const problem = { kind: "function", x: [0, 1, 2, 3], y: [1, 5, -2, 3], closed: true };
  for (const degree of [1, 2, 3, 5]) {
    for (const count of [3, 4, 9]) {
      const knots = { count, placement: "uniform" };
      const result = fit({ ...problem, degree, knots });
      const merged = fit({ ...problem, x: [0, 1, 2, 0], domain: [0, 3], degree, knots });
      assert.ok(farthest(result.fitted.y, [2, 5, -2, 2]) < 1e-9);
      assert.ok(farthest(result.spline.coefficients[0], merged.spline.coefficients[0]) < 1e-7);
      assert.ok(codesOf(result).includes("too-few-points") && !codesOf(result).includes("ill-conditioned"));
    }
  }
});

test("bands and cross-validation agree with the hat matrix", () => {
  for (const degree of [1, 2, 3, 5]) {
    for (const count of [2, 7, 12]) assertHatMatrix({ ...cycle, degree, knots: { count } });
  }
  assertHatMatrix({ ...cycle, knots: { placement: "sites" } });
  const { lower, upper } = confidenceBand({ ...cycle, lambda: "gcv" }, { sites: domain });
  assert.ok(Math.abs(lower[0] - lower[1]) + Math.abs(upper[0] - upper[1]) < 1e-12);
});

test("a corner inside the period is exact, and one at its end is refused", () => {
  const sites = grid(21);
  const arch = { ...cycle, x: sites, y: sites.map((site) => ((site + 0.5) % 1) * (1 - ((site + 0.5) % 1))) };
  assert.ok(fit({ ...arch, knots: { count: 0 }, corners: [10] }).maxError < 1e-12);
  for (const corner of [0, 20]) {
    assert.throws(() => fit({ ...arch, corners: [corner] }), { code: "invalid-option", message: /inside the period/ });
  }
  assert.throws(() => fit({ ...arch, ends: { start: {} } }), /left out for a periodic function/);
});

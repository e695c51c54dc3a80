import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, fit, init } from "markerfit";
import { assertHatMatrix } from "./hat-matrix.mjs";
import { codesOf, farthest, grid, randomFrom } from "./made-data.mjs";

await init();

const { normal, uniform } = randomFrom(3);
const x = grid(30, 0, 2);
const wave = { kind: "function", x, y: x.map((site) => 5 + Math.cos(3 * site) + 0.1 * normal()) };
const free = (slope) => ({ value: "free", slope });
const slopes = ({ spline }, sites) => evaluate(spline, sites, { derivative: 1 });

test("the slope is exact, and no other value at that end fits better", () => {
  for (const degree of [1, 2, 3, 5]) {
    for (const [side, other, site] of [
      ["start", "end", 0],
      ["end", "start", 2],
    ]) {
      for (const opposite of [undefined, {}, { slope: 1 }, free(1)]) {
        const problem = { ...wave, degree, knots: { count: 1 + (degree % 3) } };
        const withEnd = (end) => fit({ ...problem, ends: { [side]: end, [other]: opposite } });
        const result = withEnd(free(-2));
        assert.ok(Math.abs(slopes(result, [site]).y[0] + 2) < 1e-12);
        if (degree === 1 && opposite?.slope) continue;
        const [value] = evaluate(result.spline, [site]).y;
        assert.ok(farthest(withEnd({ value, slope: -2 }).fitted.y, result.fitted.y) < 1e-10);
        for (const step of [-1e-4, 1e-4]) assert.ok(withEnd({ value: value + step, slope: -2 }).rmse > result.rmse);
      }
    }
  }
});

test("with gaps, few points, smoothing and markers it is the fit pinned at the value that it found", () => {
  for (let trial = 0; trial < 400; trial++) {
    const sites = grid(2 + (trial % 7)).map(() => Math.round(10 * uniform()) / 10);
    const [degree, count] = [1 + (trial % 4), 3 + (trial % 5)];
    const problem = {
      ...{ kind: "function", x: sites, y: sites.map(normal), domain: [0, 1], degree, lambda: trial % 3 ? 0 : 1e-3 },
      ...{ knots: { count, placement: "uniform" }, typeI: [0], maxIterations: 3 },
    };
    const result = fit({ ...problem, ends: { start: free(1), end: free(-3) } });
    const [start, end] = evaluate(result.spline, [0, 1]).y;
    const ends = { start: { value: start, slope: 1 }, end: { value: end, slope: -3 } };
    const pinned = fit({ ...problem, ends, typeI: [], weights: result.weights });
    const [coefficients] = result.spline.coefficients;
    const size = Math.max(1, ...coefficients.map(Math.abs));
    assert.ok(farthest(slopes(result, [0, 1]).y, [1, -3]) < 1e-12 * size, `trial ${trial}`);
    assert.ok(farthest(coefficients, pinned.spline.coefficients[0]) < 1e-6 * size, `trial ${trial}`);
    assert.ok(!codesOf(result).includes("ill-conditioned"), `trial ${trial}`);
  }
});

test("one point and a slope give a line, and great smoothing between two slopes a parabola", () => {
  const sites = grid(9, 0, 2);
  for (const lambda of [0, 1]) {
    for (const at of [0, 0.7, 2]) {
      const problem = { kind: "function", x: [at], y: [1], domain: [0, 2], knots: { count: 4 }, lambda };
      const { spline } = fit({ ...problem, ends: { start: free(3) } });
      const line = sites.map((site) => 1 + 3 * (site - at));
      assert.ok(farthest(evaluate(spline, sites).y, line) < 1e-6);
    }
  }
  const stiff = fit({ ...wave, lambda: 1e30, ends: { start: free(0), end: free(2) } });
  assert.ok(farthest(slopes(stiff, sites).y, sites) < 1e-6);
  assert.ok(Math.abs(wave.y.reduce((sum, value, point) => sum + value - stiff.fitted.y[point], 0)) < 1e-3);
});

test("a curve takes a velocity without a place", () => {
  const u = grid(20);
  const curve = { kind: "curve", u, x: u.map((t) => 4 + t ** 3), y: u.map((t) => 2 * t - t * t), knots: { count: 2 } };
  assert.ok(fit({ ...curve, ends: { start: free([0, 2]), end: free([3, 0]) } }).maxError < 1e-13);
  const turned = slopes(fit({ ...curve, ends: { end: free([-1, 5]) } }), [1]);
  assert.ok(farthest([turned.x[0], turned.y[0]], [-1, 5]) < 1e-12);
});

test("bands and cross-validation agree with the hat matrix", () => {
  for (const ends of [{ start: free(0) }, { end: free(1) }, { start: free(0), end: free(1) }]) {
    for (const degree of [1, 3]) assertHatMatrix({ ...wave, degree, ends });
  }
});

test("free without a slope pins nothing, and a line cannot take two slopes", () => {
  assert.deepEqual(fit({ ...wave, ends: { start: { value: "free" } } }), fit(wave));
  const line = { ...wave, degree: 1, knots: { count: 0 }, ends: { start: free(0), end: free(1) } };
  assert.throws(() => fit(line), { code: "invalid-option", message: /two slopes/ });
  assert.throws(() => fit({ ...wave, ends: { end: { value: "loose" } } }), /ends.end.value is "loose".*"free"/);
});

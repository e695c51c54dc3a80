import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, init } from "markerfit";
import {
  bean,
  cornersOf,
  curveOf,
  dome,
  farthest,
  gear,
  HOUSE,
  helix,
  offTruth,
  pointsAt,
  polyline,
  random,
  sample,
  stroke,
  times,
  trace,
} from "./outlines.mjs";

await init();

const closed = true;
const below = (value, limit) => assert.ok(value <= limit, `${value} is above ${limit}`);
function shuffled(points) {
  const { uniform } = random(5);
  return points
    .map((point) => [uniform(), point])
    .sort((a, b) => a[0] - b[0])
    .map(([, point]) => point);
}

test("noisy outlines come back within the noise, with their corners and no others", () => {
  for (const [outline, corners] of [
    [bean, 0],
    [dome, 2],
    [gear, 0],
  ]) {
    const result = fit(curveOf(sample(outline, 500, { closed, noise: 0.002 }), { closed }));
    below(offTruth(result, outline), 0.006);
    below(Math.abs(result.noise / 0.002 - 1), 0.2);
    assert.equal(cornersOf(result).length, corners);
  }
});

test("the corners of exact points are found between them, at any degree", () => {
  for (const degree of [1, 2, 3, 5]) {
    const result = fit(curveOf(sample(polyline(HOUSE), 100, { closed }), { closed, degree }));
    below(offTruth(result, polyline(HOUSE)), 0.01);
    assert.equal(result.dofs, 5 * degree + (degree > 1 ? 1 : 0));
  }
});

test("a freehand house has five corners and straight walls", () => {
  for (const [seed, count] of [
    [1, 150],
    [2, 250],
    [3, 400],
  ]) {
    const result = fit(curveOf(stroke(HOUSE, count, { seed }), { closed }));
    const corners = pointsAt(result, cornersOf(result));
    assert.equal(corners.length, 5);
    below(farthest(trace(result), [...corners, corners[0]]), 0.05);
    below(offTruth(result, polyline(HOUSE)), 6);
  }
});

test("a few points are passed through, and a sparse helix is followed between its points", () => {
  const { uniform } = random(3);
  for (let count = 1; count <= 12; count++) {
    const points = times(count, () => [uniform(), uniform()]);
    for (const closed of [false, true]) below(fit(curveOf(points, { closed })).maxError, 1e-6);
  }
  below(offTruth(fit(curveOf(sample(helix, 60))), helix), 0.015);
});

test("a tolerance is met with few coefficients, between the points too", () => {
  const result = fit(curveOf(sample(dome, 300, { closed }), { closed, tolII: 1e-3 }));
  below(result.maxError, 1e-3);
  below(offTruth(result, dome), 1.5e-3);
  below(result.dofs, 10);
});

test("what was chosen gives the same fit, and units change nothing", () => {
  const points = sample(dome, 200, { noise: 0.003 });
  for (const options of [{}, { closed }, { closed, corners: [0, 120] }]) {
    const result = fit(curveOf(points, options));
    const { parameters: u, interiorKnots: interior, lambda } = result;
    assert.deepEqual(fit(curveOf(points, { ...options, u, knots: { interior }, lambda })).fitted, result.fitted);
    for (const unit of [2 ** -600, 2 ** 600]) {
      const scaled = points.map((point) => point.map((value) => value * unit));
      assert.deepEqual(fit(curveOf(scaled, options)).interiorKnots, interior);
    }
  }
});

test("type II points have no say, and a type I point is reached without ringing", () => {
  const points = sample(bean, 300, { closed, noise: 0.001 });
  points[100] = points[100].map((value) => 1.2 * value);
  const options = { closed, rule: { name: "optimal" }, tolI: 1e-4 };
  below(offTruth(fit(curveOf(points, { ...options, typeII: [100] })), bean), 0.002);
  const kept = fit(curveOf(points, { ...options, typeI: [100] }));
  below(kept.maxErrorI, 1e-4);
  below(kept.maxError, 0.005);
});

test("given parameters and pinned ends stay", () => {
  const points = sample(helix, 200, { noise: 0.01 });
  const u = times(200, (index) => index / 199);
  assert.deepEqual(Array.from(fit(curveOf(points, { u })).parameters), u);
  const { errors } = fit(curveOf(points, { ends: { start: {}, end: {} } }));
  below(Math.max(errors[0], errors[199]), 1e-12);
});

test("points in no order give the same outline, and results in their own order", () => {
  for (const [outline, count, closed] of [
    [bean, 300, true],
    [dome, 5000, true],
    [helix, 300, false],
  ]) {
    const points = shuffled(sample(outline, count, { closed, noise: 0.002 }));
    const result = fit(curveOf(points, { closed, ordered: false }));
    below(offTruth(result, outline), 0.01);
    below(Math.max(...points.map(([x], index) => Math.abs(x - result.fitted.x[index]))), 0.015);
  }
  below(
    offTruth(
      fit(curveOf(shuffled(sample(bean, 200, { closed })), { closed, ordered: false, knots: { count: 30 } })),
      bean,
    ),
    0.003,
  );
});

test("points that are not one curve are refused", () => {
  const { uniform } = random(2);
  const loop = sample(bean, 200, { closed, noise: 0.001 });
  const arm = (angle) => times(80, (index) => [Math.cos(angle) * (index + 1), Math.sin(angle) * (index + 1)]);
  const clouds = [
    [...loop, ...loop.map(([x, y]) => [x + 1.3, y])],
    times(1000, () => [uniform(), uniform()]),
    [0, 2, 4].flatMap(arm),
  ];
  for (const cloud of clouds) {
    for (const closed of [false, true])
      assert.throws(() => fit(curveOf(shuffled(cloud), { closed, ordered: false })), { code: "not-a-curve" });
  }
});

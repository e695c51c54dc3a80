import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, fit, init } from "markerfit";
import { search } from "#wasm";
import { distance, scattered } from "./scattered.mjs";

await init();
const auto = (problem) => fit({ ...problem, cells: "auto" });
const wave = (x, y) => Math.sin(5 * x) * Math.cos(3 * y);
const cone = (x, y) => Math.exp(-12 * Math.hypot(x - 0.4, y - 0.55));
const { problem, truth } = scattered(600, wave, 0.05);
const plain = auto(problem);

test("every basis and degree removes most of the noise, and measures it", () => {
  for (const space of [{}, { basis: "box" }, { degree: 1 }, { degree: 2 }, { degree: 5 }]) {
    const { fitted, noise, surface } = auto({ ...problem, ...space });
    assert.ok(distance(truth, fitted.z) < 0.025, JSON.stringify(space));
    assert.ok(Math.abs(noise / 0.05 - 1) < 0.1);
    assert.equal(surface.degree, space.degree ?? (space.basis ? 4 : 3));
  }
});

test("a peak is refined, and what was chosen gives the same fit", () => {
  const peak = scattered(1500, cone, 0.005).problem;
  for (const given of [peak, { ...peak, parameterization: "plane" }]) {
    const { surface, lambda, penalty, fitted } = auto(given);
    assert.ok(surface.boxes.length > 0);
    assert.deepEqual(fit({ ...given, cells: surface.cells, boxes: surface.boxes, lambda, penalty }).fitted, fitted);
  }
});

test("no unit matters, whether λ is chosen or given", () => {
  const [x, y, z] = [
    problem.x.map((x) => 300 + 900 * x),
    problem.y.map((y) => y * 1e-7),
    problem.z.map((z) => z * 1e90),
  ];
  for (const given of [{}, { lambda: 1e-4 }]) {
    const [first, second] = [auto({ ...problem, ...given }), auto({ ...problem, x, y, z, ...given })];
    assert.ok(
      distance(
        first.fitted.z,
        second.fitted.z.map((z) => z / 1e90),
      ) < 1e-8,
    );
    assert.equal(second.lambda, given.lambda ?? first.lambda);
  }
});

test("the noise is that of a point of weight 1", () => {
  const heavy = auto({ ...problem, weights: problem.x.map(() => 100) });
  assert.ok(Math.abs(heavy.noise / plain.noise - 10) < 1e-6);
  assert.ok(distance(heavy.fitted.z, plain.fitted.z) < 1e-8);
});

test("exact data are followed", () => {
  assert.ok(auto(scattered(600, wave, 0).problem).maxError < 1e-4);
});

test("type II points have no say", () => {
  const typeII = [5, 50, 300];
  const chosen = (lift) => {
    const z = problem.z.map((z, point) => (typeII.includes(point) ? z + lift : z));
    return search({ ...problem, z, typeII, cells: "auto" }, () => {}).chosen;
  };
  assert.deepEqual(chosen(40), chosen(0));
});

test("a type I point is met without moving the surface elsewhere", () => {
  const z = problem.z.with(7, problem.z[7] + 1);
  const { maxErrorI, fitted } = auto({ ...problem, z, typeI: [7], tolI: 1e-3, rule: { name: "optimal" } });
  assert.ok(maxErrorI <= 1e-3);
  const isFar = (_, point) => Math.hypot(problem.x[point] - problem.x[7], problem.y[point] - problem.y[7]) > 0.15;
  assert.ok(distance(truth.filter(isFar), fitted.z.filter(isFar)) < 0.025);
});

test("tolII is met with fewer coefficients the looser it is, and between the points too", () => {
  const exact = scattered(1500, cone, 0).problem;
  const [loose, tight] = [0.05, 0.005].map((tolII) => auto({ ...exact, tolII }));
  assert.ok(loose.maxError <= 0.05 && tight.maxError <= 0.005);
  assert.ok(loose.dofs < tight.dofs && tight.dofs < 500, `${loose.dofs}, ${tight.dofs}`);
  const u = Array.from({ length: 900 }, (_, at) => ((at % 30) + 0.5) / 30);
  const v = u.map((_, at) => (Math.floor(at / 30) + 0.5) / 30);
  assert.ok(
    distance(
      u.map((u, at) => cone(u, v[at])),
      evaluate(tight.surface, { u, v }).z,
    ) < 0.005,
  );
});

test("a tolerance that no surface meets is reported", () => {
  const torn = { kind: "surface", x: [0, 1, 0, 1, 1], y: [0, 0, 1, 1, 1], z: [0, 0, 0, 0, 1], tolII: 0.1 };
  assert.equal(search({ ...torn, cells: "auto" }, () => {}).met, false);
});

test("the search shows its progress, coarse first", () => {
  const shown = [];
  search({ ...problem, cells: "auto" }, ({ cells }, done) => shown.push({ cells, done }));
  assert.ok(shown.length >= 2 && shown.length <= 12 && shown[0].cells[0] <= 2);
  assert.ok(shown.every(({ done }, at) => done <= 1 && done >= (shown[at - 1]?.done ?? 0)));
});

test("one point, equal points, a line and a plane come back as they are", () => {
  const line = Array.from({ length: 20 }, (_, at) => at);
  const cases = [
    [[1], [2], [3]],
    [
      [1, 1, 1],
      [2, 2, 2],
      [3, 3, 3],
    ],
    [
      [0, 1, 0],
      [0, 0, 1],
      [1, 2, 5],
    ],
    [line, line, line],
    [line, line.map((at) => at % 3), line.map((at) => at + (at % 3))],
  ];
  for (const [x, y, z] of cases) {
    const { maxError, noise } = auto({ kind: "surface", x, y, z });
    assert.ok(maxError < 1e-6 && noise < 1e-3, `${x}: ${maxError}, ${noise}`);
  }
});

test("a large cloud is searched in bins", () => {
  const large = scattered(40_000, wave, 0.2);
  const { fitted, noise } = auto(large.problem);
  assert.ok(distance(large.truth, fitted.z) < 0.012 && Math.abs(noise / 0.2 - 1) < 0.02);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, fit, init, startRun } from "markerfit";
import { codesOf, farthest, grid, randomFrom } from "./made-data.mjs";

await init();

const SIGMA = 0.03;
const x = grid(400, 0, 8);
const distance = (values, truth) =>
  Math.hypot(...truth.map((value, at) => values[at] - value)) / Math.sqrt(truth.length);

test("the automatic fit spends no knots on what a robust rule rejects", () => {
  const truth = x.map((site) => Math.sin(site) + Math.exp(-(((site - 5) / 0.3) ** 2)));
  for (const seed of [1, 2, 3]) {
    const { normal, uniform } = randomFrom(seed);
    const clean = truth.map((value) => value + SIGMA * normal());
    const y = clean.map((value) => value + (uniform() < 0.15 ? Math.sign(normal()) * (1 + 3 * uniform()) : 0));
    const unspoiled = fit({ kind: "function", x, y: clean, knots: "auto" });
    for (const name of ["huber", "bisquare"]) {
      const result = fit({ kind: "function", x, y, knots: "auto", rule: { name } });
      assert.ok(distance(result.fitted.y, truth) < 0.5 * SIGMA, `${name}, seed ${seed}`);
      assert.ok(result.dofs <= 1.5 * unspoiled.dofs, `${name}: ${result.dofs} beside ${unspoiled.dofs}`);
    }
  }
});

test("so does that of a height field", () => {
  const { normal, uniform } = randomFrom(4);
  const [u, v] = [0, 1].map(() => Array.from({ length: 700 }, uniform));
  const truth = u.map((site, point) => Math.sin(3 * site) * Math.cos(2 * v[point]));
  const z = truth.map((value) => value + SIGMA * normal() + (uniform() < 0.1 ? 1 + uniform() : 0));
  const result = fit({ kind: "surface", x: u, y: v, z, cells: "auto", rule: { name: "bisquare" } });
  assert.ok(distance(result.fitted.z, truth) < 0.5 * SIGMA);
});

test("an automatic quantile follows a spread that grows", () => {
  const [{ normal }, sites] = [randomFrom(5), grid(2000)];
  const y = sites.map((site) => site ** 2 + (0.05 + 0.3 * site) * normal());
  const { fitted } = fit({ kind: "function", x: sites, y, knots: "auto", rule: { name: "quantile", tau: 0.9 } });
  // Nine tenths of a normal distribution lie below 1.2816 deviations.
  const truth = sites.map((site) => site ** 2 + (0.05 + 0.3 * site) * 1.2816);
  assert.ok(distance(fitted.y, truth) < 0.04);
});

test("an automatic baseline runs under the peaks, and the table of points takes it off", () => {
  const { normal } = randomFrom(6);
  const ground = x.map((site) => 2 + Math.sin(site / 2));
  const peaks = x.map((site) =>
    [1.5, 4, 4.5, 6.8].reduce((sum, at) => sum + 3 * Math.exp(-(((site - at) / 0.1) ** 2)), 0),
  );
  const y = ground.map((value, point) => value + peaks[point] + SIGMA * normal());
  const run = startRun({ kind: "function", x, y, knots: "auto", rule: { name: "baseline" } });
  while (run.step());
  assert.ok(distance(run.at().fitted.y, ground) < SIGMA);
  const [header, ...rows] = run
    .pointsCsv()
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const lessBaseline = rows.map((row) => Number(row[header.indexOf("less_baseline")]));
  assert.ok(farthest(lessBaseline, peaks) < 5 * SIGMA);
  run.free();
});

test("a shape holds under the automatic fit and a robust rule", () => {
  const { normal, uniform } = randomFrom(7);
  const truth = x.map((site) => 1 / (1 + Math.exp(-6 * (site - 3))));
  const y = truth.map((value) => value + SIGMA * normal() - (uniform() < 0.1 ? 1 : 0));
  const constraints = { monotone: "increasing", min: 0, max: 1 };
  const { spline, fitted } = fit({ kind: "function", x, y, knots: "auto", rule: { name: "bisquare" }, constraints });
  const values = evaluate(spline, grid(5000, 0, 8)).y;
  assert.ok(values.every((value, at) => value >= 0 && value <= 1 && (at === 0 || value >= values[at - 1] - 1e-12)));
  assert.ok(distance(fitted.y, truth) < 0.5 * SIGMA);
});

test("a fit that breaks the shape of its points offers the constraint, which ends the note", () => {
  const sites = grid(9);
  const cases = [
    [[0, 0, 0, 0.1, 5, 0.1, 0, 0, 0], "constraints.min", { min: 0 }],
    [[1, 1.1, 1.2, 1.3, 5, 5.1, 5.2, 5.3, 5.4], "constraints.monotone", { monotone: "increasing" }],
  ];
  for (const [y, option, constraints] of cases) {
    const problem = { kind: "function", x: sites, y, knots: { count: 5 } };
    const { remedies } = fit(problem).diagnostics.find(({ code }) => code === "shape");
    assert.equal(remedies[0].option, option);
    assert.ok(!codesOf(fit({ ...problem, constraints })).includes("shape"));
  }
});

test("constraints that cannot hold are named", () => {
  const problem = { kind: "function", x, y: x };
  const refuses = (more, code, message) => assert.throws(() => fit({ ...problem, ...more }), { code, message });
  refuses({ constraints: { min: 2, max: 1 } }, "contradiction", /constraints\.min \(2\) and constraints\.max \(1\)/);
  refuses({ closed: true, constraints: { curvature: "convex" } }, "contradiction", /convex.*periodic/);
  refuses({ constraints: { max: 5 }, ends: { end: { value: 7 } } }, "contradiction", /max \(5\) and the pinned ends/);
  refuses({ constraints: { monotone: "up" } }, "invalid-option", /increasing/);
});

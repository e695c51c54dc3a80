import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, fit, init } from "markerfit";
import { codesOf, farthest, grid, randomFrom } from "./made-data.mjs";

await init();

const { normal, uniform, shuffled } = randomFrom(4);
const noteOf = (problem, code) => fit(problem).diagnostics.find((note) => note.code === code);
const graph = (x, value) => ({ kind: "function", x, y: x.map(value) });
const curve = (points) => ({ kind: "curve", x: points.map(([x]) => x), y: points.map(([, y]) => y) });
const bump = (offset, width) => Math.exp(-((offset / width) ** 2));
const polar = (turn, radius) => [Math.cos, Math.sin].map((part) => radius * part(2 * Math.PI * turn));
const scattered = (count) => grid(count).map(uniform);
function field(count, value) {
  const [x, y] = [scattered(count), scattered(count)];
  return { kind: "surface", x, y, z: x.map((x, point) => value(x, y[point], point)) };
}

test("a fit that misses cycles or a peak says so, with the noise, in any order and any units", () => {
  const cycles = (site) => Math.sin(240 * site) + 0.05 * normal();
  const peak = (site) => site + bump(site - 0.43, 0.004) + 0.05 * normal();
  for (const [count, value] of [
    [700, cycles],
    [2000, peak],
    [20000, peak],
  ]) {
    for (const x of [grid(count), grid(count, 1, 0), scattered(count)]) {
      const problem = { ...graph(x, value), knots: { count: 40 } };
      const { message, values, remedies } = noteOf(problem, "above-noise");
      assert.match(message, /noise/);
      assert.ok(values.error > 0.25 && values.noise > 0.025 && values.noise < 0.1, JSON.stringify(values));
      assert.deepEqual(remedies[0], { option: "knots", change: "set", choices: ["auto"] });
      const scaled = noteOf({ ...problem, y: problem.y.map((y) => y * 1e-140) }, "above-noise");
      assert.ok(Math.abs(scaled.values.noise / values.noise / 1e-140 - 1) < 1e-6);
    }
  }
});

test("so do a curve and a height field", () => {
  const gear = grid(900).map((turn) => polar(turn, 1 + 0.1 * Math.sin(200 * turn) + 0.002 * normal()));
  assert.ok(noteOf({ ...curve(gear), knots: { count: 20 } }, "above-noise"));
  for (const count of [900, 12000]) {
    const hill = field(count, (x, y) => bump(Math.hypot(x - 0.4, y - 0.6), 0.1) + 0.01 * normal());
    const { values, remedies } = noteOf({ ...hill, cells: [2, 2] }, "above-noise");
    assert.ok(values.error > 0.2 && values.noise < 0.05);
    assert.deepEqual(remedies[0], { option: "cells", change: "set", choices: ["auto"] });
  }
});

test("good fits, outliers, uneven noise and small errors get no note", () => {
  const noises = {
    none: () => 0,
    even: () => 0.1 * normal(),
    growing: (site) => site ** 3 * normal(),
    burst: (site) => (Math.abs(site - 0.5) < 0.04 ? 0.5 : 0.01) * normal(),
    rounding: (site) => Math.round(8 * Math.sin(7 * site)) / 8 - Math.sin(7 * site),
    outlier: (_, point) => 0.003 * normal() + (point === 17 ? 5 : 0),
    outliers: (_, point) => 0.01 * normal() + (point % 23 === 11 ? 4 : 0),
  };
  for (const [name, noise] of Object.entries(noises)) {
    for (const count of [60, 300, 6000]) {
      const problem = graph(grid(count), (site, point) => Math.sin(7 * site) + noise(site, point));
      assert.deepEqual(codesOf(fit(problem)), [], `${name}, ${count}`);
      const surface = field(count + 500, (x, y, point) => Math.sin(3 * x) * y + noise(x, point));
      assert.ok(!noteOf({ ...surface, cells: [3, 3] }, "above-noise"), `${name}, ${count}`);
    }
  }
  const line = { degree: 1, knots: { count: 0 } };
  assert.ok(noteOf({ ...graph(grid(50), Math.exp), ...line }, "above-noise"));
  assert.deepEqual(codesOf(fit({ ...graph(grid(50), Math.exp), ...line, tolII: 0.2 })), []);
  assert.deepEqual(codesOf(fit({ ...graph(grid(9), Math.exp), ...line })), []);
  const uneven = scattered(300).toSorted((a, b) => a - b);
  assert.deepEqual(codesOf(fit({ ...curve(uneven.map((turn) => polar(turn, 1))), closed: true })), []);
});

test("an overshoot between the points is a swing, and a bridge over a missing crest is not", () => {
  const x = [0, 0.1, 0.2, 0.3, 0.4, 0.41, 0.8, 0.9, 1];
  const table = {
    ...graph(x, (site) => (site === 0.41 ? 0.15 : site === 0 ? 1 : 0)),
    knots: { interior: x.slice(2, -2) },
  };
  const { spline, diagnostics } = fit(table);
  const highest = Math.max(...evaluate(spline, grid(50, 0.41, 0.8)).y);
  assert.ok(highest > 0.5 && highest < 3);
  const [{ code, values, remedies }] = diagnostics;
  assert.ok(code === "swing" && values.intervals[0] <= 0.41 && values.intervals.at(-1) >= 0.8);
  assert.deepEqual(remedies[0], { option: "knots", change: "set", choices: ["auto"] });

  const flanks = grid(200, 0, 12).filter((site) => Math.abs(site - 7.85) > 1.2);
  assert.ok(!noteOf({ ...graph(flanks, Math.sin), knots: { count: 14, placement: "uniform" } }, "swing"));
});

test("a height field swings between its points, but not by rising beyond them", () => {
  const keep = (problem, test) => ({
    ...problem,
    weights: problem.x.map((x, i) => +test(Math.hypot(x - 0.5, problem.y[i] - 0.5))),
  });
  const bowl = field(1500, (x, y) => (x - 0.5) ** 2 + (y - 0.5) ** 2);
  const disc = keep(bowl, (radius) => radius < 0.5);
  assert.ok(!noteOf({ ...disc, z: disc.z.map((z) => Math.min(z, 0.25)), cells: [3, 3] }, "swing"));
  const rim = field(1500, (x, y) => Math.max(0, 0.5 - Math.hypot(x - 0.5, y - 0.5)));
  const holed = {
    ...keep(rim, (radius) => radius > 0.3),
    z: rim.z.map((z) => Math.min(z, 0.2)),
    cells: [1, 1],
    degree: 4,
  };
  const [centre] = evaluate(fit(holed).surface, { u: [0.5], v: [0.5] }).z;
  assert.ok(centre > 1.4 * 0.2 && centre < 3 * 0.2, String(centre));
  assert.equal(noteOf(holed, "swing").remedies[0].option, "cells");
});

test("a marker that makes the spline ring is offered knots that end it", () => {
  const x = grid(401);
  for (const truth of [
    (site) => site + bump(site - 0.5, 0.004),
    (site) => bump(site - 0.5, 0.015),
    (site) => Math.exp(-30 * Math.abs(site - 0.5)),
  ]) {
    const marked = { typeI: [200], tolI: 0.002, rule: { name: "optimal" }, knots: { count: 16 } };
    const problem = { ...graph(x, (site) => truth(site) + 0.003 * normal()), ...marked };
    const rung = fit(problem);
    const { values, remedies } = rung.diagnostics.find(({ code }) => code === "ringing");
    assert.deepEqual(
      remedies.map(({ option }) => option),
      ["knots.interior", "knots"],
    );
    const mended = fit({ ...problem, knots: { interior: [...rung.interiorKnots, ...values.knots] } });
    assert.ok(farthest(mended.fitted.y, x.map(truth)) < 0.1 * farthest(rung.fitted.y, x.map(truth)));
    assert.ok(!codesOf(mended).includes("ringing") && mended.stop === "tolerance");
  }
  const calm = { ...graph(x, (site) => Math.sin(6 * site) + 0.05 * normal()), typeI: [50, 300], tolI: 1e-3 };
  assert.deepEqual(codesOf(fit({ ...calm, rule: { name: "optimal" } })), []);
});

test("shuffled and sorted outlines look unordered; stars, laps and noisy ones do not", () => {
  for (const count of [30, 400, 5000]) {
    const ring = grid(count, 0.01, 0.99).map((turn) => polar(turn, 1 + 0.2 * Math.sin(9 * turn)));
    for (const points of [shuffled(ring), ring.toSorted(([a], [b]) => a - b)]) {
      const { remedies } = noteOf(curve(points), "unordered");
      assert.deepEqual(remedies, [{ option: "ordered", change: "set", choices: ["false"] }]);
      assert.ok(!noteOf({ ...curve(points), u: grid(count) }, "unordered"));
    }
    assert.ok(!noteOf(curve(ring.map((point) => point.map((value) => value + 0.06 * normal()))), "unordered"));
  }
  const star = grid(15).map((turn, point) => polar(turn, point % 2 ? 0.4 : 1));
  const laps = grid(200, 0, 23).map((turn) => polar(turn, 1));
  for (const points of [star, laps]) assert.ok(!noteOf(curve(points), "unordered"));
});
